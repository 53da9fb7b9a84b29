"""Where a birth rate comes from, why two of them differ, and a woman's daughters."""

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.methods.birth_rates import BirthRate, Decomposition
from fertkit.methods.reproduction import Reproduction
from fertkit.plots import marks
from fertkit.plots.charts import RATE, WOMAN, Chart, Panel, categories, usual_chart

WOMEN = "Women per 1,000 people"
BIRTHS = "Births per 1,000 people"


def _by_age(groups: AgeGroups, values: Floats, label: str, color: str) -> marks.Mark:
    return marks.bars(groups.midpoints, values, 0.85 * groups.widths, label, color)


def _span(groups: AgeGroups) -> tuple[int, int]:
    return groups.edges[0], groups.edges[-1]


@usual_chart.register
def birth_rate_chart(result: BirthRate) -> Chart:
    """Draw the women, their rates, and the births that are the product of the two."""
    groups, rates = result.schedule.groups, result.schedule.rates
    women = 1000 * result.composition
    parts = [
        ("Women", WOMEN, women, marks.GREY),
        ("× rates", RATE, rates, marks.GREY),
        ("= births", BIRTHS, women * rates, marks.BLUE),
    ]
    panels = [
        Panel([_by_age(groups, values, "", color)], WOMAN, unit, title, _span(groups))
        for title, unit, values, color in parts
    ]
    alt = (
        f"Women of these ages are {women.sum():.0f} of every 1,000 people, and their TFR is "
        f"{result.schedule.tfr:.2f}. Their births add up to a crude birth rate of "
        f"{1000 * result.rate:.1f} per 1,000."
    )
    return Chart(panels, alt, simulated=result.simulated, height=3.4)


@usual_chart.register
def decomposition_chart(result: Decomposition) -> Chart:
    """Draw both populations' rates and women, and the two effects."""
    groups = result.first.schedule.groups
    names = [result.first.label or "the first", result.second.label or "the second"]
    if names[0] == names[1]:
        names = [f"First: {names[0]}", f"Second: {names[1]}"]
    rates, women = [], []
    parts = zip((result.first, result.second), names, marks.DASHES, strict=False)
    for (part, name, dash), color, marker in marks.with_looks(parts):
        look = {"linestyle": dash, "marker": marker, "markersize": 5}
        rates.append(marks.line(groups.midpoints, part.schedule.rates, name, color, **look))
        women.append(marks.line(groups.midpoints, 1000 * part.composition, name, color, **look))
    effects = 1000 * np.array([result.rate_effect, result.composition_effect])
    bars = [marks.bars([0, 1], effects, 0.7, color=marks.GREY), marks.hline(0, color=marks.INK)]
    kinds = categories("x", [0, 1], ["Rate", "Composition"])
    panels = [
        Panel(rates, WOMAN, RATE, "Rates", _span(groups)),
        Panel(women, WOMAN, WOMEN, "Composition", _span(groups)),
        Panel(bars, "Effect", BIRTHS, "Second minus first", ylim=(None, None), **kinds),
    ]
    alt = (
        f"The crude birth rates are {1000 * result.first.rate:.1f} per 1,000 for {names[0]} and "
        f"{1000 * result.second.rate:.1f} for {names[1]}. The rate effect is {effects[0]:+z.1f}, "
        f"and the composition effect is {effects[1]:+z.1f}."
    )
    return Chart(panels, alt, simulated=result.simulated, height=3.6)


@usual_chart.register
def reproduction_chart(result: Reproduction) -> Chart:
    """Draw a woman's daughters by age, and the steps from the TFR to the NRR."""
    groups = result.schedule.groups
    daughters = [
        _by_age(groups, result.daughters, "If no girl died", marks.PALE),
        _by_age(groups, result.net_daughters, "Allowing for deaths", marks.BLUE),
    ]
    totals = [
        marks.bars([0, 1], [result.schedule.tfr, result.grr], 0.7, color=marks.PALE),
        marks.bars(2, result.nrr, 0.7),
        marks.hline(1, "Replacement (NRR = 1)", marks.RED, linestyle="--"),
    ]
    measures = categories("x", [0, 1, 2], ["TFR", "GRR", "NRR"])
    panels = [
        Panel(daughters, WOMAN, "Daughters per woman", "", _span(groups), width=1.5),
        Panel(totals, "Measure", "Children or daughters", **measures),
    ]
    alt = (
        f"A TFR of {result.schedule.tfr:.2f} children gives {result.grr:.2f} daughters per woman, "
        f"and {result.nrr:.2f} after allowing for deaths. Replacement needs a TFR of "
        f"{result.replacement_tfr:.2f}."
    )
    return Chart(panels, alt, simulated=result.simulated, height=3.6)
