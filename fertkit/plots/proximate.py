"""Why fertility differs: the mean age at marriage, Coale's indices and Bongaarts's model."""

import numpy as np

from fertkit.equations.proximate import TF
from fertkit.methods.princeton import PrincetonIndices
from fertkit.methods.proximate import ProximateDeterminants
from fertkit.methods.singulate import SingulateMeanAge
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Panel, categories, usual_chart


@usual_chart.register
def years_single(result: SingulateMeanAge) -> Chart:
    """Draw the share never married by age. The area above those who never marry gives the mean."""
    edges = np.repeat([0, *range(15, 55, 5)], 2)[1:-1]
    single, u = 100 * np.repeat([1, *result.single[:7]], 2), 100 * result.never_married
    drawn = [
        marks.band(edges, u, single, "Years single of those who marry", alpha=0.35),
        marks.band([0, 50], 0, u, "Never marry", marks.ORANGE, alpha=0.8),
        marks.dots(17.5 + 5 * np.arange(len(result.single)), 100 * result.single, "Age groups"),
        marks.vline(result.mean_age, "Mean age", marks.RED, linewidth=2),
    ]
    alt = (
        f"The share never married falls from {result.single[0]:.0%} at 15-19 to "
        f"{result.never_married:.1%} at age 50. Those who marry do so at a mean age of "
        f"{result.mean_age:.1f}."
    )
    panel = Panel(drawn, "Age (years)", "Never married (%)", result.label, (0, 55), (0, 104))
    return panel.chart(alt)


@usual_chart.register
def marriage_and_fertility(result: PrincetonIndices) -> Chart:
    """Place the population by Im and Ig, among curves on which their product is constant."""
    top = max(1.0, 1.1 * result.marital)
    drawn = []
    for product in (0.1, 0.2, 0.4, 0.6):
        Im = np.linspace(product / top, 1, 60)
        drawn += [
            marks.line(Im, product / Im, "Equal values of Im x Ig", marks.PALE, linewidth=1.5),
            marks.text(1.01, product, f"{product:g}", marks.GREY),
        ]
    point = result.marriage, result.marital
    drawn.append(marks.dots(*point, result.label or "These data", marks.RED, markersize=11))
    alt = (
        f"Im is {result.marriage:.2f} and Ig is {result.marital:.2f}. Overall fertility, If, is "
        f"{result.overall:.2f} of the Hutterites'."
    )
    panel = Panel(drawn, "Im, marriage", "Ig, marital fertility", xlim=(0, 1.07), ylim=(0, top))
    return panel.chart(alt)


def steps(result: ProximateDeterminants, observed: float, label: str = "Observed TFR") -> Panel:
    """Draw the children who remain after each index, and those whom it removes."""
    remaining = TF * np.cumprod([1, *result.indices.values()])
    x = np.arange(len(remaining))
    names = [f"x {index}{'*' * result.rests_on_assumption(index)}" for index in result.indices]
    drawn = [
        marks.bars(x, remaining, 0.7, "Remaining", zorder=2.2, alpha=1),
        marks.bars(x[1:], remaining[:-1], 0.7, "Removed by this step", marks.PALE, zorder=2),
        marks.hline(observed, label, marks.RED, linewidth=2, linestyle="--", zorder=3),
    ]
    across = categories("x", x, ["Total\nfecundity", *names])
    top = max(16, 1.05 * remaining.max(), 1.05 * observed)
    key = "* Depends on an assumed value" if result.assumed else ""
    return Panel(drawn, key, CHILDREN, result.label, ylim=(0, top), width=1.5, **across)


@usual_chart.register
def chart(result: ProximateDeterminants) -> Chart:
    """Draw the steps from total fecundity to the predicted TFR, beside the observed TFR."""
    observed = result.inputs["tfr"]
    alt = (
        f"Infecundability (Ci), contraception (Cc), abortion (Ca) and marriage (Cm) take {TF} "
        f"children down to {result.predicted_tfr:.1f}. The observed TFR is {observed:.1f}."
    )
    if result.assumed:
        alt += f" Assumed values: {', '.join(result.assumed)}."
    return steps(result, observed).chart(alt, result)
