"""Pictures of the P/F method, and the panels that the other census methods share."""

import numpy as np

from fertkit.ages import Floats
from fertkit.methods.brass_pf import BrassPF
from fertkit.methods.census import GROUPS
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, AGES, RATE, WOMAN, Chart, Panel, usual_chart
from fertkit.plots.schedules import trace
from fertkit.schedules import Schedule

__getattr__ = lessons.figures_of(__name__, "census")


def ratio_panel(ratios: Floats, groups: tuple[str, ...], factor: float, name: str) -> Panel:
    """Draw a ratio by age, with rings on the groups whose mean is the factor."""
    used = [GROUPS.labels.index(group) for group in groups]
    drawn = [
        marks.hline(1),
        marks.line(GROUPS.midpoints, ratios, name, marks.INK, marker="o"),
        marks.rings(GROUPS.midpoints[used], ratios[used], "Groups used"),
        marks.hline(factor, "Their mean", marks.RED, linestyle="--"),
    ]
    limits = (0.5 if np.nanmin(ratios) > 0.55 else 0, 2.5 if np.nanmax(ratios) < 2.45 else None)
    return Panel(drawn, WOMAN, name, xlim=AGES, ylim=limits)


def rates_panel(
    reported: Floats, estimated: Schedule, *others: marks.Mark, name: str = "Reported rates"
) -> Panel:
    """Draw the reported rates under the estimated ones."""
    hollow = {"marker": "o", "markerfacecolor": "white", "linestyle": ":"}
    drawn = [
        marks.line(GROUPS.midpoints, reported, name, marks.GREY, **hollow),
        trace(estimated, "Estimated rates", marks.BLUE, marker="s"),
        *others,
    ]
    lowest = min(np.min(mark.y) for mark in drawn)
    return Panel(drawn, AGE, RATE, xlim=AGES, ylim=(0 if lowest >= 0 else None, None))


@usual_chart.register
def chart(result: BrassPF) -> Chart:
    """Draw the P/F ratios, and the rates before and after adjustment."""
    panels = [
        ratio_panel(result.ratios, result.groups, result.factor, "P/F"),
        rates_panel(result.pattern, result.schedule, name="Reported, at true ages"),
    ]
    alt = (
        f"P/F by age (left). Its mean over the ringed groups, {result.factor:.2f}, takes the TFR "
        f"from {result.reported.tfr:.2f} to {result.tfr:.2f} (right)."
    )
    return Chart(panels, alt, simulated=result.simulated)
