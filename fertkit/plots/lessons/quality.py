"""Lesson 12: what one typing mistake does."""

from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel
from fertkit.plots.schedules import age_limits, trace
from fertkit.schedules import Schedule


def slipped_point(right: Schedule, name: str) -> Chart:
    """Draw a schedule beside the same rates with one decimal point slipped."""
    rates = right.rates.copy()
    rates[2] /= 10
    wrong = Schedule(rates, right.groups)
    drawn = [
        trace(wrong, f"As typed: TFR {wrong.tfr:.2f}", marks.RED, marker="s", linestyle="--"),
        trace(right, f"As published: TFR {right.tfr:.2f}"),
    ]
    alt = (
        f"{name}. One misplaced decimal point, at ages {right.ages[2]}, turns a TFR of "
        f"{right.tfr:.2f} into {wrong.tfr:.2f}."
    )
    return Panel(drawn, AGE, RATE, xlim=age_limits(right)).chart(alt, right)
