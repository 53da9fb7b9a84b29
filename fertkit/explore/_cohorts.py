"""Lesson 04's explorer: which cohorts are fitted, and up to what age."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from fertkit import datasets
from fertkit.ages import Floats
from fertkit.errors import InputError, require_choice
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.methods.cohort_gompertz import GompertzFit, cohort_gompertz, fit_cohort_gompertz
from fertkit.methods.cohort_trend import crossing_years, fit_cohort_trend
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Limits, Panel
from fertkit.plots.cohort_gompertz import CROSSING, EXACT_AGE, smooth_ages
from fertkit.plots.cohort_trend import PARAMETERS, year_ticks
from fertkit.schedules import Cohort
from fertkit.simulate.cohorts import sample_cohort

YOUNGEST = 25
_MENU = {"F, the total": "F", "a, the share by 15": "a", "b, the span": "b"}
_DIGITS = {"F": 2, "a": 4, "b": 1}
_PAPER = {"samples": "Simulated samples", "drawn": "The paper's curves"}
_REAL = {"sweden": "Sweden", "england": "England and Wales"}
_NAMES = {**_PAPER, **{key: f"{name} (HFD)" for key, name in _REAL.items()}, "cohorts": "Your data"}
_LOOKS = {"First cohort": (marks.BLUE, "o", "-"), "Last cohort": (marks.RED, "s", "--")}
_STATES = {
    "Observed to age 42, the estimates hardly change": {"last_age": 42},
    "Observed only to age 25, the estimates of F vary widely": {"last_age": 25},
    "With no sampling error, age 25 gives each F, but not the trend": {
        "last_age": 25,
        "data": "drawn",
    },
    "The last five cohorts show a slower fall": {"years": (2008, 2012)},
}


def cohorts(cohorts: Mapping[int, Cohort] | None = None) -> Explorer:
    """Pick cohorts and the last observed age, and see each one's fit and their trend.

    Parameters
    ----------
    cohorts : dict of Cohort, optional
        Your own cohorts, by the year in which each turns 50. The default is a menu: the curves of
        Pasupuleti and Pathak's Table 1, simulated samples from them, and real single-age cohorts of
        Sweden and of England and Wales.

    Returns
    -------
    Explorer
        Its controls are `data`, `show`, `years` and `last_age`. Its result is that of
        `fk.fit_cohort_trend`, or of `fk.fit_cohort_gompertz` for a single year.

    References
    ----------
    Human Fertility Database (HFD), Max Planck Institute for Demographic Research and Vienna
    Institute of Demography, www.humanfertility.org.

    Examples
    --------
    >>> fk.explore.cohorts().set(years=(1999, 2005), last_age=42).result.label
    '7 cohorts, 1999-2005'
    """
    paper = _from_the_paper() if cohorts is None else {}
    names: Mapping[str, Any] = paper or {"cohorts": cohorts}
    sources = [*names, *(_REAL if paper else ())]

    @cache
    def source(data: str) -> Coded[Any]:
        return _real(_REAL[data]) if data in _REAL else Coded(names[data], data)

    @cache
    def alone(data: str, last_age: int) -> dict[int, GompertzFit | str]:
        given = source(data).value
        return {year: _fit_or_why(given[year], last_age) for year in crossing_years(given)}

    def values(data: str, last_age: int, show: str) -> Floats:
        name = PARAMETERS[show][0]
        return np.array([getattr(fit, name, np.nan) for fit in alone(data, last_age).values()])

    everyone = crossing_years(source(sources[0]).value)
    opening = int(np.ceil(max(cohort.ages[-1] for cohort in source(sources[0]).value.values())))
    oldest = max(opening, 50) if paper else opening
    x = smooth_ages(oldest)

    def view(years: tuple[int, int], last_age: int, data: str, show: str) -> View:
        (first, last), (name, axis) = years, PARAMETERS[show]
        given, fits, found = source(data), alone(data, last_age), values(data, last_age, show)
        left, readout = [], {}
        for year, label in zip(years, _LOOKS, strict=True):
            require_choice("The year of turning 50", year, fits)
            if isinstance(fit := fits[year], str):
                raise InputError(f"The cohort of {year}: {fit}")
            left += _one_cohort(given.value[year], fit, x, label)
            readout[f"{show} in {year}"] = f"{getattr(fit, name):.{_DIGITS[show]}f}"
        if first == last:
            one = Coded(given.value[first], f"{given.code}[{first}]")
            result: Coded[Any] = run(fit_cohort_gompertz, one, last_age=last_age)
            line = [np.nan, np.nan]
        else:
            result = run(fit_cohort_trend, given, years=years, last_age=last_age)
            line = [getattr(result.value.curve(year), name) for year in years]
            change = result.value.parameters[f"{show}2"]
            readout[f"Trend in {show}, each year"] = f"{change:+z.{_DIGITS[show] + 1}f}"
        crossing = np.array(list(fits))
        chosen = (crossing >= first) & (crossing <= last)
        full = values("drawn" if data in _PAPER else data, oldest, show)
        label = "Paper's value" if data in _PAPER else "Fitted to all ages"
        right = [
            marks.dots(crossing[chosen], found[chosen], "Each fitted alone", markersize=5),
            marks.dots(crossing[~chosen], found[~chosen], "", marks.PALE, markersize=5),
            marks.line(years, line, "Trend", marks.GREEN),
            marks.rings(crossing, full, label, marks.GREY, markersize=9, markeredgewidth=1),
        ]
        up, margin = _steady(full, np.append(found, line)), max(1, 0.05 * np.ptp(crossing))
        across = crossing[0] - margin, crossing[-1] + margin
        top = np.ceil(1.1 * max(cohort.children[-1] for cohort in given.value.values()) + 0.01)
        panels = [
            Panel(left, EXACT_AGE, CHILDREN, "", (14, x[-1]), (0, top)),
            Panel(right, CROSSING, axis, "", across, up, xticks=year_ticks(*crossing[[0, -1]])),
        ]
        who = f"{first} and in {last}" if first < last else f"{first}"
        alt = (
            f"{_NAMES[data]}. Left: the women who turn 50 in {who}, fitted up to age {last_age} at "
            f"most; pale dots are hidden from the fit. Right: {show} for every cohort."
        )
        return View.of(result, Chart(panels, alt, simulated=result.value.simulated), readout)

    def offer_years(data: str) -> None:
        """Keep the years chosen if the new data have the same cohorts; otherwise take them all."""
        options = tuple((str(year), year) for year in crossing_years(source(data).value))
        if options != tuple(made["years"].options):
            made["years"].options = options
            made["years"].index = 0, len(options) - 1

    made = {
        "data": controls.menu("Data", {_NAMES[name]: name for name in sources}),
        "show": controls.menu("Right panel", _MENU),
        "years": controls.span("Turning 50 in", everyone, (everyone[0], everyone[-1])),
        "last_age": controls.slider("Last observed age", min(YOUNGEST, oldest), oldest, opening),
    }
    states = _STATES if paper else ()
    return Explorer(made, view, states=states, names=names, follow={"data": offer_years})


def _real(country: str) -> Coded[dict[int, Cohort]]:
    """Give a country's cohorts from the Human Fertility Database, by the year of turning 50."""
    found = run(datasets.cohorts, "hfd_cohorts", country=country)
    return Coded(
        {born + 50: cohort for born, cohort in found.value.items()},
        f"{{born + 50: cohort for born, cohort in {found.code}.items()}}",
    )


def _from_the_paper() -> dict[str, Mapping[int, Cohort]]:
    """Make `samples` and `drawn` just as the lesson does, so that the line of code runs there."""
    drawn, samples = {}, {}
    for row in datasets.load("cohort_t1_fits").merge(datasets.load("cohort_design")).itertuples():
        year = row.crossing_year
        drawn[year] = cohort_gompertz(row.F, row.a, row.b).cohort(last_age=row.last_exact_age)
        samples[year] = sample_cohort(drawn[year], women=row.women, seed=year)
    return {"samples": samples, "drawn": drawn}


def _fit_or_why(cohort: Cohort, last_age: int) -> GompertzFit | str:
    try:
        return fit_cohort_gompertz(cohort, last_age=last_age)
    except InputError as error:
        return str(error)


def _one_cohort(cohort: Cohort, fit: GompertzFit, x: Floats, label: str) -> list[marks.Mark]:
    (colour, shape, dashes), hidden = _LOOKS[label], cohort.ages > fit.ages[-1]
    look = {"marker": shape, "markersize": 4}
    return [
        marks.line(x, fit.children_by(x), label, colour, linewidth=1.6, linestyle=dashes),
        marks.dots(fit.ages, fit.observed, "", colour, **look),
        marks.dots(cohort.ages[hidden], cohort.children[hidden], "", "#B5B5B5", **look, zorder=2),
    ]


def _steady(usual: Floats, shown: Floats) -> Limits:
    """Give limits with room round the usual values, which stay put until something leaves them."""
    usual, shown = usual[np.isfinite(usual)], shown[np.isfinite(shown)]
    if not usual.size:
        return None, None
    room = max(np.ptp(usual), 0.05 * usual.max())
    low, high = max(0, usual.min() - room), usual.max() + room
    return (low, high) if low <= shown.min() and shown.max() <= high else (None, None)
