"""Lesson 04's first explorer: fit F, a and b to one cohort by eye."""

import ipywidgets as widgets
import numpy as np

from fertkit.countries import country
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import run
from fertkit.methods.cohort_gompertz import cohort_gompertz, fit_cohort_gompertz
from fertkit.methods.lexis import cohort_schedule
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, RATE, Chart, Panel
from fertkit.plots.cohort_gompertz import EXACT_AGE, age_dots, smooth_ages
from fertkit.schedules import HIGHEST_PARITY, Cohort

_INDIA = "India, born around 1950 (WPP 2024)"
_STATES = {
    "F sets the height": {"total": 4.7},
    "A larger b spreads the births over more years": {"total": 4.7, "span": 22.4},
    "A smaller a moves the births to later ages": {
        "total": 4.7,
        "span": 22.4,
        "share_by_15": 0.012,
    },
}


def cohort_by_hand(cohort: Cohort | None = None) -> Explorer:
    """Move F, a and b until the Gompertz curve passes through a cohort's data.

    Parameters
    ----------
    cohort : Cohort, optional
        Your own mean children by exact age. The default is India's women born around 1950, from the
        UN's estimates.

    Returns
    -------
    Explorer
        Its controls are `total` (F, in children), `share_by_15` (a) and `span` (b, in years). Its
        result is that of `fk.cohort_gompertz`.

    References
    ----------
    See `fk.fit_cohort_gompertz`.

    Examples
    --------
    >>> fk.explore.cohort_by_hand().set(total=4.6).result.total
    4.6
    """
    if cohort is None:
        periods = country("India").schedules()
        lived = cohort_schedule(periods, born=1950)
        data = Cohort(lived.groups.edges, [0, *lived.cumulative], label=_INDIA)
    else:
        data = cohort
    best = fit_cohort_gompertz(data)
    ages, children, least = best.ages, best.observed, best.sse
    x = smooth_ages(ages[-1])
    widths = np.diff(ages)
    rates = np.diff(children) / widths
    points = age_dots(ages, children, "Data")
    bars = marks.bars(ages[:-1] + widths / 2, rates, 0.94 * widths, "Data's rates", marks.PALE)
    highest, across = min(HIGHEST_PARITY, float(np.ceil(1.3 * best.total))), (14, x[-1] + 1)

    def view(total: float, share_by_15: float, span: float) -> View:
        found = run(cohort_gompertz, total, share_by_15, span)
        curve = found.value
        y, fitted = curve.children_by(x), curve.children_by(ages)
        left = [
            points,
            marks.line(x, y, "Your curve"),
            marks.segments((ages, children), (ages, fitted), "Residuals", marks.RED),
            marks.hline(total, "F", marks.BLUE, linestyle="--"),
        ]
        right = [bars, marks.line((x[1:] + x[:-1]) / 2, np.diff(y) / np.diff(x))]
        panels = [
            Panel(left, EXACT_AGE, CHILDREN, "", across, (0, 1.03 * highest)),
            Panel(right, EXACT_AGE, RATE, "", across, (0, 1.6 * rates.max())),
        ]
        readout = {
            "Your SSE": f"{np.sum((children - fitted) ** 2):.3f}",
            "Least possible": f"{least:.3f}",
            "Median age": f"{curve.age_at(0.5):.1f}",
        }
        alt = (
            f"{data.label or 'Your cohort'}: children by age (left) and rates (right), beside the "
            f"curve with F = {total:g}, a = {share_by_15:g} and b = {span:g}."
        )
        return View.of(found, Chart(panels, alt, simulated=data.simulated), readout)

    shortest, longest = min(12.0, best.span // 1), max(36.0, float(np.ceil(best.span)))
    made = {
        "total": controls.slider("F", 0.05, highest, round(0.8 * best.total, 1), 0.05),
        "share_by_15": _share_slider(best.share_by_15),
        "span": controls.slider("b", shortest, longest, 17.0, 0.1),
    }
    return Explorer(made, view, states=_STATES if cohort is None else (), columns=3)


def _share_slider(best: float) -> widgets.ValueWidget:
    """Give a slider for a. Late childbearing makes a tiny, and then it steps through decades."""
    even = controls.slider("a", 0.001, min(0.999, max(0.05, round(2 * best, 2))), 0.02, 0.001)
    if best > 0.003:
        return even
    shares = [float(f"{digit}e{power}") for power in range(-10, -1) for digit in (1, 2, 3, 5, 7)]
    return controls.steps("a", {f"{share:g}": share for share in shares}, 0.02)
