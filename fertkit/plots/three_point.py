"""Pictures of the relational Gompertz model and its three-point fit."""

from collections.abc import Sequence

import numpy as np

from fertkit.ages import SEVEN_GROUPS
from fertkit.display import titled
from fertkit.methods.three_point import ThreePointFit
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, CHILDREN, EXACT_AGE, RATE, Chart, Panel, usual_chart
from fertkit.plots.schedules import trace
from fertkit.schedules import Schedule
from fertkit.standard import gompit, gompits, share_by

__getattr__ = lessons.figures_of(__name__, "three_point")

STANDARD_AXIS, GOMPIT_AXIS = "Gompit of the standard, Ys", "Gompit of the schedule, Y"
MODEL_AGES = np.arange(12.0, 51.0)


def fit_panels(
    fit: ThreePointFit,
    *,
    tops: tuple[float | None, float | None] = (None, None),
    beside: Sequence[marks.Mark] = (),
) -> list[Panel]:
    """Draw each parity at the age where it was read, with the fitted curve; then the rates."""
    groups, values = fit.parities.groups, fit.parities.values
    x = groups.ends if fit.standard_at == "end" else groups.midpoints
    anchors, level = [groups.index(age) for age in fit.anchors], groups.index(fit.level)
    shares = share_by(MODEL_AGES, alpha=fit.alpha, beta=fit.beta, standard=fit.standard_schedule)
    cumulative = [
        marks.dots(x, values, "Mean parity"),
        marks.rings(x[anchors], values[anchors], "Anchors"),
        marks.rings(x[level], values[level], "Level", marks.GREEN, marker="s", markersize=18),
        marks.line(MODEL_AGES, fit.total * shares, "Model"),
    ]
    rates = [trace(fit.schedule, "", marks.BLUE), *beside]
    return [
        Panel(cumulative, EXACT_AGE, CHILDREN, "Children so far", (12, 52), (0, tops[0])),
        Panel(rates, AGE, RATE, "Implied rates", (15, 50), (0, tops[1])),
    ]


def describe(fit: ThreePointFit) -> str:
    """Say what was fitted, and where its rates peak."""
    rates = fit.schedule.rates
    peak = " and ".join(np.compress(rates > rates.max() - 0.001, SEVEN_GROUPS))
    return (
        f"{titled('Three-point fit', fit.label, fit.simulated)}. Parities are placed at the "
        f"{fit.standard_at} of each group. Rates peak at {peak}."
    )


@usual_chart.register
def chart(fit: ThreePointFit) -> Chart:
    """Draw the parities with the curve through them, and the rates that follow."""
    alt = f"{describe(fit)} The total is {fit.total:.2f}."
    return Chart(fit_panels(fit), alt, simulated=fit.simulated)


def gompit_dots(schedule: Schedule, label: str, standard: Schedule | None = None) -> marks.Mark:
    """Draw the gompit of each cumulative share against the standard's, where both are finite."""
    shares = np.minimum(schedule.cumulative / schedule.tfr, 1)
    x, y = gompits(schedule.groups.ends, standard), gompit(shares)
    known = np.isfinite(x) & (shares > 0) & (shares < 1 - 1e-9)
    return marks.dots(x[known], y[known], label)
