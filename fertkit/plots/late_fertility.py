"""Pictures of late childbearing, and of the control paper's table of states."""

import numpy as np

from fertkit.methods.late_fertility import LateFertility
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel, usual_chart
from fertkit.plots.schedules import age_limits

__getattr__ = lessons.figures_of(__name__, "late_fertility")


def late_panel(late: LateFertility, top: float | None = None) -> Panel:
    """Draw the schedule as steps, whose area is the TFR, and shade the late part of it."""
    data = late.data

    def steps(edges: tuple[int, ...], rates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.repeat(edges, 2), np.r_[0, np.repeat(rates, 2), 0]

    tail = steps(late.late.edges, late.children / late.late.widths)
    drawn = [
        marks.line(*steps(data.groups.edges, data.rates), "Rates", marks.INK, linewidth=1.8),
        marks.area(*tail, "Late births", marks.RED, alpha=0.5),
        marks.vline(late.cutoff, "Cut-off age"),
        marks.vline(late.mu, "Their mean age", marks.BLUE, linestyle=":", linewidth=2.2),
    ]
    return Panel(drawn, AGE, RATE, xlim=age_limits(data), ylim=(0, top), width=1.3)


def describe(late: LateFertility) -> str:
    """Say in a sentence what the shaded part holds."""
    whose = f"{late.label}: " if late.label else ""
    return (
        f"{whose}{late.alpha:.1%} of births come from age {late.cutoff} on, at a mean age of "
        f"{late.mu:.1f}."
    )


@usual_chart.register
def chart(late: LateFertility) -> Chart:
    """Draw the schedule with its late births shaded."""
    alt = f"{describe(late)} The late-fertility index is {late.index:.4f}."
    return late_panel(late).chart(alt, late)
