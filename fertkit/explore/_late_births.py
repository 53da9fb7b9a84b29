"""Lesson 06's explorers: the late-fertility index, and Coale and Trussell's M and m by hand."""

from functools import lru_cache, partial
from typing import Any

import numpy as np

from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import Populations, shipped
from fertkit.methods.coale_trussell import NATURAL, fit_coale_trussell
from fertkit.methods.late_fertility import PAPER_CUTOFF, late_fertility_index
from fertkit.plots import marks
from fertkit.plots.charts import Chart, Panel
from fertkit.plots.coale_trussell import panels
from fertkit.plots.late_fertility import describe, late_panel
from fertkit.plots.schedules import steady_top
from fertkit.schedules import Schedule

_TICKS = {float(power): f"{10.0**power:g}" for power in range(-4, 1)}
_OFF_THE_SCALE = 1e-9


def _offered(schedule: Schedule | None) -> Populations:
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
    populations = _offered(schedule)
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


def fertility_control(schedule: Schedule | None = None) -> Explorer:
    """Set the level M and the control m by hand, and try to match a schedule.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own rates, ideally births per married woman-year. The default is a searchable menu of
        published schedules and every country, which are rates of all women.

    Returns
    -------
    Explorer
        Its controls are `population`, `year`, `M` and `m`. Its result is the Coale-Trussell model
        with your M and m.

    References
    ----------
    Coale and Trussell (1974), Model fertility schedules, Population Index 40(2).

    Examples
    --------
    >>> fk.explore.fertility_control().set(M=0.5, m=0).result.fitted.tolist()[0]
    0.23
    """
    populations = _offered(schedule)
    fit_once = lru_cache(maxsize=16)(partial(run, fit_coale_trussell))

    # The sliders reach the best fit of every country, or of your own rates, where `at` allows.
    opening = fit_once(populations.first).value
    most_M = min(max(1.2, float(np.ceil(10 * opening.M) / 10)), 10.0)
    least_m = max(min(-1.5, float(np.floor(opening.m))), -5.0)
    most_m = min(max(3.5, float(np.ceil(opening.m))), 10.0)

    def view(population: str, M: float, m: float, year: int = 0) -> View:
        source, name = populations.pick(population, year)
        found = fit_once(source).then("at", M=M, m=m)
        best, guess = fit_once(source).value, found.value
        top = 1.05 * max(most_M * NATURAL[0], best.data.rates.max())
        ratios = np.log((best.data.rates / best.natural)[best.data.rates > 0])
        low = min(-3.0, np.floor(ratios.min() - 0.3))
        high = max(0.5, np.ceil(2 * ratios.max() + 0.6) / 2)
        alt = (
            f"{name}, beside the model with M {M:.2f} and m {m:z.2f}: by age (left), and on "
            "the scale where the model is a straight line (right)."
        )
        readout = {
            "Your SSE (right panel)": f"{guess.misfit:.3f}",
            "Least possible": f"{best.misfit:.3f}",
        }
        chart = Chart(panels(guess, top, (low, high)), alt, simulated=guess.simulated)
        return View(guess, chart, readout, found.code, best.notes)

    made = {
        **populations.controls,
        "M": controls.slider("M (level)", 0.02, most_M, 1.0, 0.02),
        "m": controls.slider("m (control)", least_m, most_m, 0.0, 0.02),
    }
    M, m = (round(2 * round(value / 2, 2), 2) for value in (opening.M, opening.m))
    states = {
        "Natural fertility is far above Uttar Pradesh": {},
        "M lowers the line but cannot tilt it": {"M": M},
        "With m as well, the line fits": {"M": M, "m": m},
    }
    return Explorer(made, view, states=states, own={"schedule": schedule})
