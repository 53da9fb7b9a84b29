"""Lesson 01's explorer: a period and a cohort on a Lexis surface."""

from collections.abc import Mapping
from functools import lru_cache

from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, both, run
from fertkit.explore.menus import FIRST_YEAR, LAST_YEAR, OWN, un
from fertkit.methods.lexis import cohort_schedule, period_edges
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel
from fertkit.plots.lexis import HeatMap, Periods, any_simulated, surface_panel
from fertkit.plots.schedules import age_limits, trace
from fertkit.schedules import Schedule


def lexis(periods: Mapping[int, Schedule] | None = None) -> Explorer:
    """Pick a country, a period and a cohort, and compare the two schedules.

    Parameters
    ----------
    periods : dict of Schedule, optional
        Your own schedules, by the first year of each period. The default is a searchable menu of
        every country, from `fk.country`.

    Returns
    -------
    Explorer
        Its controls are `country`, `year` and `born`. Its result is the period's schedule and the
        cohort's.

    References
    ----------
    Preston, Heuveline and Guillot (2001), Demography, chapters 2 and 5.

    Examples
    --------
    >>> period, cohort = fk.explore.lexis().set(year=1990, born=1965).result
    >>> cohort.label
    'women born around 1965'
    """
    own = periods is not None
    edges = period_edges(periods) if periods is not None else range(FIRST_YEAR, LAST_YEAR + 2)
    first, last, step = edges[0], edges[-2], edges[1] - edges[0]
    youngest = 15 if periods is None else periods[first].groups.edges[0]

    @lru_cache(maxsize=8)
    def surface(country: str) -> tuple[Coded[Periods], HeatMap, str]:
        if periods is not None:
            return Coded(periods, "periods"), HeatMap(periods), OWN
        place = un(country)
        years = place.then("schedules")
        return years, HeatMap(years.value), f"{place.value.name} ({place.value.revision})"

    def view(country: str, year: int, born: int) -> View:
        years, shades, name = surface(country)
        if periods:
            chosen = Coded(periods[year], f"periods[{year}]")
        else:
            chosen = un(country).then("schedule", year)
        found = both(chosen, run(cohort_schedule, years, born=born))
        period, cohort = found.value
        curves = [
            trace(period, "Period", marks.BLUE),
            trace(cohort, "Cohort", marks.RED, marker="s", linestyle="--"),
        ]
        panels = [
            surface_panel(years.value, shades, year=year, born=born),
            Panel(curves, AGE, RATE, xlim=age_limits(period), ylim=(0, 1.08 * shades.top)),
        ]
        when = f"the year {year}" if step == 1 else f"the period {year}-{year + step}"
        alt = (
            f"{name}: {when} and the women born around {born}, on the Lexis surface (left) and as "
            "schedules (right)."
        )
        readout = {
            "Period TFR": f"{period.tfr:.2f}",
            f"Cohort's children by age {cohort.groups.edges[-1]}": f"{cohort.tfr:.2f}",
        }
        chart = Chart(panels, alt, simulated=any_simulated(years.value))
        return View(found.value, chart, readout, found.code, [*cohort.notes, *period.notes])

    oldest, latest = first - youngest, last - youngest if own else 2004
    made = {
        "country": controls.menu("Country", [OWN]) if own else controls.country(),
        "year": controls.slider("Period", first, last, last if own else 2015, step),
        "born": controls.slider("Cohort born", oldest, latest, oldest, step),
    }
    sweden = {"country": "Sweden", "year": 1999, "born": 1970}
    states = {
        "The women born in 1970 had higher rates when young": {"year": 2015, "born": 1970},
        "A young cohort has not completed its fertility": {"year": 2015, "born": 1990},
        "In Sweden in 1999, the TFR was below the cohort's family size": sweden,
    }
    return Explorer(made, view, states=states, own={"periods": periods}, columns=3)
