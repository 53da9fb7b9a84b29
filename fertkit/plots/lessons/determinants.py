"""Lesson 15's figures: fertility beside the Hutterites', and beside the use of contraception."""

from collections.abc import Collection

from fertkit.display import Table
from fertkit.equations.princeton import H
from fertkit.plots import marks
from fertkit.plots.charts import AGE, AGES, RATE, TFR, Chart, Panel
from fertkit.schedules import Schedule


def beside_the_hutterites(schedule: Schedule) -> Chart:
    """Draw seven rates beneath those of married Hutterite women."""
    schedule.require_seven_groups("This figure")
    x = schedule.groups.midpoints
    drawn = [
        marks.line(x, H, "Married Hutterite women (Coale's standard)", marks.RED, marker="s"),
        marks.line(x, schedule.rates, schedule.label or "These data", marker="o"),
    ]
    alt = (
        f"The Hutterite rates add up to {5 * H.sum():.1f} children per woman, and the lower "
        f"curve to {schedule.tfr:.1f}."
    )
    return Panel(drawn, AGE, RATE, xlim=AGES).chart(alt, schedule)


def states(table: Table, named: Collection[str]) -> Chart:
    """Draw the columns `tfr` against `any_method`, and write the names of some rows."""
    use, tfr = table["any_method"], table["tfr"]
    drawn = [
        marks.dots(use, tfr, color=marks.BLUE),
        *(marks.text(use[name], tfr[name] - 0.2, name, ha="center") for name in named),
    ]
    alt = (
        f"In these {len(table)} states, the use of contraception runs from {use.min():.0f}% to "
        f"{use.max():.0f}%, and the TFR from {tfr.min():.1f} to {tfr.max():.1f}."
    )
    xlabel = "Married women who use contraception (%)"
    return Panel(drawn, xlabel, TFR, xlim=(10, 80)).chart(alt)
