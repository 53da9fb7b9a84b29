"""Lesson 06's explorer of the late-fertility index: a schedule and a cut-off age."""

from functools import lru_cache
from typing import Any

import numpy as np

from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import Populations, shipped
from fertkit.methods.late_fertility import PAPER_CUTOFF, late_fertility_index
from fertkit.plots import marks
from fertkit.plots.charts import Chart, Panel
from fertkit.plots.late_fertility import describe, late_panel
from fertkit.plots.schedules import steady_top
from fertkit.schedules import Schedule

_TICKS = {float(power): f"{10.0**power:g}" for power in range(-4, 1)}
_OFF_THE_SCALE = 1e-9


def offered(schedule: Schedule | None) -> Populations:
    """Give the menu of both of lesson 06's explorers."""
    territory = shipped("published_schedules", population="Northern Territory", year=2012)
    examples = {
        "Uttar Pradesh, 2005-06": shipped("polynomial_t1_asfr", residence="Total"),
        "Northern Territory, 2012": territory,
    }
    return Populations(schedule, examples)


def late_births(schedule: Schedule | None = None) -> Explorer:
    """Move the cut-off age, and watch the late-fertility index and its three components.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own rates, in births per woman-year. The default is a searchable menu of published
        schedules and every country.

    Returns
    -------
    Explorer
        Its controls are `population`, `year` and `cutoff`. Its result is that of
        `fk.late_fertility_index`.

    References
    ----------
    See `fk.late_fertility_index`.

    Examples
    --------
    >>> round(fk.explore.late_births().set(cutoff=30).result.alpha, 3)
    0.245
    """
    populations = offered(schedule)
    edges = populations.first.value.groups.edges
    first = max(edges[0], min(25, edges[-1] - 1))
    last = max(first, min(45, edges[-1] - 1))

    @lru_cache(maxsize=16)
    def by_age(source: Coded[Schedule]) -> tuple[list[int], Any, Any]:
        """Give every cut-off age, with the logarithms of the index and of its approximation."""
        data = source.value
        end = data.groups.ends[np.flatnonzero(data.rates)[-1]]
        ages = [age for age in range(first, last + 1) if age < end]
        lates = [late_fertility_index(data, cutoff=age) for age in ages]
        indices = [[late.index for late in lates], [late.approximation for late in lates]]
        exact, approximate = np.log10(np.maximum(indices, _OFF_THE_SCALE))
        return ages, exact, approximate

    def view(population: str, cutoff: int, year: int = 0) -> View:
        source, name = populations.pick(population, year)
        found = run(late_fertility_index, source, cutoff=cutoff)
        late, data = found.value, source.value
        ages, exact, shortcut = by_age(source)
        drawn = [
            marks.line(ages, exact, "Index"),
            marks.dashed(ages, shortcut, "Approximation", marks.ORANGE),
            marks.dots(cutoff, np.log10(late.index), color=marks.BLUE, markersize=9),
        ]
        labels = "Cut-off age (years)", "Index (log scale)", ""
        by_cutoff = Panel(drawn, *labels, (first - 1, last + 1), (-4.3, 0), yticks=_TICKS)
        facts = describe(late).removeprefix(f"{late.label}: ")
        alt = f"{name}: {facts} On the right is the index at every cut-off."
        readout = {
            "TFR": f"{data.tfr:.2f}",
            "alpha": f"{late.alpha:.3f}",
            "beta": f"{late.beta:.3f}",
            "Gini": f"{late.gini:.3f}",
            "Index": f"{late.index:.5f}",
            "Approximation": f"{late.approximation:.5f}",
        }
        top = steady_top(0.85 * data.rates.max())
        chart = Chart([late_panel(late, top), by_cutoff], alt, simulated=late.simulated)
        return View.of(found, chart, readout)

    made = {
        **populations.controls,
        "cutoff": controls.slider("Cut-off age", first, last, min(max(PAPER_CUTOFF, first), last)),
    }
    india = {"population": "India", "year": 2020}
    states = {
        "Before the decline, many births come late": {**india, "year": 1970},
        "After the decline, few births come late": india,
        "A lower cut-off age gives a higher index": {**india, "cutoff": 30},
    }
    return Explorer(made, view, states=states, own={"schedule": schedule})
