"""Pictures of the cohort Gompertz curve: its parts, its fit, and how far a fit can be trusted."""

import numpy as np

from fertkit.ages import Floats
from fertkit.display import titled
from fertkit.methods.cohort_gompertz import GompertzCurve, GompertzFit
from fertkit.plots import lessons, marks
from fertkit.plots.charts import CHILDREN, EXACT_AGE, RATE, Chart, Panel, usual_chart

__getattr__ = lessons.figures_of(__name__, "cohort_gompertz")

CROSSING = "Year of turning 50"


def smooth_ages(last: float = 50) -> Floats:
    """Give the ages at which to draw a curve: every half year from 15 to 50, or further."""
    return np.arange(15, max(50, last) + 0.25, 0.5)


def age_dots(ages: Floats, children: Floats, label: str) -> marks.Mark:
    """Draw values by age, smaller where there are many."""
    return marks.data_dots(ages, children, label, clip_on=False)


@usual_chart.register
def chart(curve: GompertzCurve) -> Chart:
    """Draw a fit with its residuals, or a curve with its three parameters marked."""
    if isinstance(curve, GompertzFit):
        return _fit(curve)
    total, start, end = curve.total, curve.age_at(0.05), curve.age_at(0.95)
    x = smooth_ages(end)
    by_15 = total * curve.share_by_15
    between = np.linspace(max(start, 15), end, 50)
    span = "b: from 5% to 95% of F"
    drawn = [
        marks.band(between, 0, curve.children_by(between), span, marks.SKY, alpha=0.25),
        marks.line(x, curve.children_by(x)),
        marks.hline(total, "F: the asymptote", marks.RED, linestyle="--", linewidth=2),
        marks.dots(15, by_15, "a: the share by 15", marks.GREEN, marker="D", clip_on=False),
    ]

    def rates(ages: Floats) -> Floats:
        return curve.children_by(ages + 0.5) - curve.children_by(ages - 0.5)

    slope = [
        marks.band(between, 0, rates(between), span, marks.SKY, alpha=0.25),
        marks.line(x, rates(x)),
    ]
    panels = [
        Panel(drawn, EXACT_AGE, CHILDREN, "The curve", (15, x[-1])),
        Panel(slope, EXACT_AGE, RATE, "Its slope: the rates", (15, x[-1])),
    ]
    alt = (
        f"{titled('Gompertz curve', curve.label, curve.simulated)}. It rises from {by_15:.2f} "
        f"children at 15 towards F = {total:.2f}. Nine-tenths of that come in the "
        f"b = {curve.span:.1f} years from age {start:.1f} to {end:.1f}."
    )
    return Chart(panels, alt, simulated=curve.simulated)


def _fit(fit: GompertzFit) -> Chart:
    x, residuals = smooth_ages(fit.ages[-1]), fit.observed - fit.fitted
    drawn = [
        age_dots(fit.ages, fit.observed, "Data"),
        marks.line(x, fit.children_by(x), "Fitted curve"),
        marks.hline(fit.total, "Its asymptote, F", marks.RED, linestyle="--", linewidth=2),
    ]
    misses = [
        marks.hline(0),
        marks.segments((fit.ages, 0), (fit.ages, residuals)),
        age_dots(fit.ages, residuals, ""),
    ]
    worst = np.argmax(abs(residuals))
    reach, across = max(0.05, 1.2 * abs(residuals[worst])), (14, x[-1] + 1)
    panels = [
        Panel(drawn, EXACT_AGE, CHILDREN, "The fit", across, width=1.3),
        Panel(misses, EXACT_AGE, "Observed − fitted", "Residuals", across, (-reach, reach)),
    ]
    alt = (
        f"{titled(fit.title, fit.label, fit.simulated)}. F is {fit.total:.2f}, and the largest "
        f"residual is {abs(residuals[worst]):.2f} children."
    )
    return Chart(panels, alt, simulated=fit.simulated)
