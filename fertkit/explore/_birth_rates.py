"""Lesson 13's explorers: two populations' birth rates, and what replacement depends on."""

from dataclasses import replace
from functools import cache

from fertkit.countries import country
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import pyramid_years, un
from fertkit.methods.birth_rates import BirthRate, crude_birth_rate, decompose
from fertkit.methods.reproduction import reproduction
from fertkit.plots.birth_rates import decomposition_chart, reproduction_chart

_LIFE_TABLES = {
    "Japan 2020-25": ("Japan", 2020),
    "India 2020-25": ("India", 2020),
    "Nepal 2020-25": ("Nepal", 2020),
    "India 1990-95": ("India", 1990),
    "Nigeria 2020-25": ("Nigeria", 2020),
    "India 1950-55": ("India", 1950),
    "Nigeria 1950-55": ("Nigeria", 1950),
}


@cache
def _birth_rate(name: str, year: int) -> Coded[BirthRate]:
    parts = (run(country, name).then(part, year) for part in ("schedule", "women", "population"))
    return run(crude_birth_rate, *parts)


def birth_rates() -> Explorer:
    """Choose two populations, and see why their crude birth rates differ.

    Returns
    -------
    Explorer
        With the controls `first` and `second`. Its result is that of `fk.decompose`.

    References
    ----------
    Lesson 13, after Kitagawa (1955).

    Examples
    --------
    >>> explorer = fk.explore.birth_rates().set(first="Japan 2020", second="China 2020")
    >>> explorer.result.difference > 0 > explorer.result.rate_effect
    True
    """
    offered = pyramid_years()

    def view(first: str, second: str) -> View:
        found = run(decompose, _birth_rate(*offered[first]), _birth_rate(*offered[second]))
        result, chart = found.value, decomposition_chart(found.value)
        return View(result, chart, result.summary(), found.code, result.notes[:-1])

    made = {
        "first": controls.menu("First", list(offered), "Japan 2020"),
        "second": controls.menu("Second", list(offered), "India 2020"),
    }
    states = {
        "India's fertility fell, but its share of women rose": {"first": "India 1990"},
        "Standardisation reverses the ranking": {"second": "China 2020"},
    }
    return Explorer(made, view, states=states)


def replacement() -> Explorer:
    """Combine any country's fertility with a life table, and see what replacement takes.

    Returns
    -------
    Explorer
        With the controls `population` (a country), `year`, `mortality` and `sex_ratio` (boys
        born for each girl). Its result is that of `fk.reproduction`.

    References
    ----------
    Lesson 13, after Dublin and Lotka (1925).

    Examples
    --------
    >>> explorer = fk.explore.replacement().set(mortality="Nigeria 1950-55")
    >>> round(explorer.result.replacement_tfr, 1)
    3.6
    """
    tables = {key: un(name).then("survival", year) for key, (name, year) in _LIFE_TABLES.items()}

    def view(population: str, year: int, mortality: str, sex_ratio: float) -> View:
        place, survival = country(population), tables[mortality]
        rates = Coded(place.schedule(year), f'fk.country("{place.iso3}").schedule({year})')
        found = run(reproduction, rates, survival, sex_ratio=sex_ratio)
        result = found.value
        readout = {
            "TFR": f"{result.schedule.tfr:.2f}",
            "GRR": f"{result.grr:.2f}",
            "NRR": f"{result.nrr:.2f}",
            "Replacement TFR": f"{result.replacement_tfr:.2f}",
            "Intrinsic growth": f"{100 * result.growth_rate:+z.2f}% a year",
        }
        note = f"Fertility of {result.label}, with the survival of {survival.value.name}."
        # The limits suit the country's highest TFR, so they stay still as the year moves.
        chart, top = reproduction_chart(result), int(place.tfr.max()) + 1
        by_age, totals = chart.panels
        panels = [replace(by_age, ylim=(0, 0.21 * top)), replace(totals, ylim=(0, top))]
        return View(result, replace(chart, panels=panels), readout, found.code, [note])

    made = {
        "population": controls.country("Fertility of", "India"),
        "year": controls.slider("Year", 1950, 2021, 2020),
        "mortality": controls.menu("Mortality of", list(_LIFE_TABLES), "India 2020-25"),
        "sex_ratio": controls.slider("Boys per girl", 1.0, 1.2, 1.07, 0.01),
    }
    states = {
        "With the mortality of 1950, more births are needed": {"mortality": "India 1950-55"},
        "With few deaths, replacement is just over two": {
            "mortality": "Japan 2020-25",
            "sex_ratio": 1.05,
        },
    }
    return Explorer(made, view, states=states)
