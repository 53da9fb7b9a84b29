"""Pictures of Coale and Trussell's model."""

import numpy as np

from fertkit.methods.coale_trussell import GROUPS, NATURAL, CoaleTrussell
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, RATE, Chart, Limits, Panel, usual_chart

__getattr__ = lessons.figures_of(__name__, "coale_trussell")

AGES = (20, 50)
NATURAL_LINE = marks.dashed(GROUPS.midpoints, NATURAL, "Natural fertility", marks.GREY)


def panels(
    fit: CoaleTrussell, top: float | None = None, logs: Limits = (None, None)
) -> list[Panel]:
    """Draw the rates by age, and the same on the scale where the model is a straight line."""
    ages, rates = fit.data.groups.midpoints, fit.data.rates
    seen = rates > 0
    by_age = [
        marks.dots(ages, rates, "Observed"),
        marks.line(ages, fit.fitted, "Model"),
        NATURAL_LINE,
    ]
    straight = [
        marks.dots(fit.v[seen], np.log(rates[seen] / fit.natural[seen])),
        marks.line(fit.v, np.log(fit.M) + fit.m * fit.v),
        marks.hline(0, linestyle="--", linewidth=2.2),
    ]
    return [
        Panel(by_age, AGE, RATE, xlim=AGES, ylim=(0, top)),
        Panel(straight, "v (20-24 at left, 45-49 at right)", "ln(f / n)", "", (0.1, -1.8), logs),
    ]


@usual_chart.register
def chart(fit: CoaleTrussell) -> Chart:
    """Draw the fit by age, and as a straight line."""
    whose = f"{fit.label}: " if fit.label else ""
    alt = (
        f"{whose}M {fit.M:.2f}, m {fit.m:z.2f}. Left: the rates by age. Right: the logarithm of "
        "each rate over the natural one, where the model is a straight line."
    )
    return Chart(panels(fit), alt, simulated=fit.simulated)
