"""The UN's estimates for any country, with no file to download."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import pandas as pd

from fertkit import datasets
from fertkit.ages import SEVEN_GROUPS
from fertkit.country_names import iso3_of, listed, plain, spellings
from fertkit.display import Grid, number
from fertkit.populations import People, available
from fertkit.schedules import Schedule

__all__ = ["Country", "available", "country", "names"]

NOTICEABLE = 0.01
"""Births outside ages 15-49 get a note from this many children per woman."""


@cache
def _fertility() -> pd.DataFrame:
    return datasets.load("wpp_fertility").set_index(["iso3", "year"])


@dataclass(frozen=True, repr=False)
class Country(People):
    """One country's estimates from the UN's World Population Prospects (WPP).

    `fk.country` makes one. `name` is the UN's name for it, and `revision` is the edition of its
    fertility rates, such as "WPP 2022". A few countries also have people by age and survival.
    """

    iso2: str
    revision: str
    notes: tuple[str, ...] = ()

    @property
    def years(self) -> range:
        """The calendar years that have fertility rates."""
        years = self._rates.index
        return range(years[0], years[-1] + 1)

    @property
    def tfr(self) -> pd.Series:
        """The total fertility rate by year, over ages 10-54. Its name gives the revision.

        >>> print(f"{fk.country('Nepal').tfr[2023]:.3f}")
        1.984
        """
        return (5 * self._rates.sum(axis="columns")).rename(f"TFR, {self.name} ({self.revision})")

    def schedule(self, year: int) -> Schedule:
        """Give one year's fertility rates in the seven groups from 15-19 to 45-49.

        Parameters
        ----------
        year : int
            A calendar year in `years`.

        Returns
        -------
        Schedule
            Births per woman-year. Its label names the revision. Where girls under 15 and women
            over 49 add 0.01 or more to the TFR, a note says how much.

        Examples
        --------
        >>> fk.country("Kenya").schedule(2021).label
        'Kenya 2021 (WPP 2022)'
        """
        year = self._year(year, self.years, "fertility")
        return self._schedule(year, self._rates.loc[year].to_numpy())

    def schedules(self) -> dict[int, Schedule]:
        """Give every year's schedule, which together make a Lexis surface.

        Returns
        -------
        dict
            A `Schedule` for each of `years`, as `fk.cohort_schedule` takes them.

        Examples
        --------
        >>> len(fk.country("India").schedules())
        74
        """
        rows = zip(self.years, self._rates.to_numpy(), strict=True)
        return {year: self._schedule(year, rates) for year, rates in rows}

    @cached_property
    def _rates(self) -> pd.DataFrame:
        return _fertility().loc[self.iso3] / 1000

    def _schedule(self, year: int, rates: Any) -> Schedule:
        notes = list(self.notes)
        if (outside := 5 * (rates[0] + rates[-1])) >= NOTICEABLE:
            notes.append(
                f"Births at ages 10-14 and 50-54 are left out. They add {outside:.2f} children "
                f"per woman, which makes the UN's TFR {5 * rates.sum():.2f}."
            )
        label = f"{self.name} {year} ({self.revision})"
        return Schedule(rates[1:-1], SEVEN_GROUPS, label=label, notes=notes)

    def _grid(self) -> Grid:
        tfr = self.tfr
        years = [*self.years[:-1:10], self.years[-1]]
        rows = [["year", *map(str, years)], ["TFR", *(number(tfr[year], 2) for year in years)]]
        heading = f"{self.name} ({self.iso3}): UN estimates, {self.revision}"
        notes = list(self.notes)
        if self.pyramid_years:
            more = [f"{what} ({when})" for what, when in available().loc[self.name].items() if when]
            notes.append(f"The course also has {'; '.join(more)}.")
        return Grid(heading, (), rows, notes)


def country(name: str) -> Country:
    """Give the UN's estimates for a country or area.

    Parameters
    ----------
    name : str
        The UN's name, an everyday name ("South Korea") or an ISO code of two or three letters.
        Capitals, accents and punctuation do not matter.

    Returns
    -------
    Country
        With `.schedule(year)`, `.schedules()` and `.tfr` by year, from 1950. India and Nepal run
        to 2023 (WPP 2024), and all others to 2021 (WPP 2022). The countries of
        `fk.countries.available()` also have `.women(year)`, `.population(year)`, `.pyramid(year)`
        and some of them `.survival(year)`.

    References
    ----------
    United Nations, Population Division (2022, 2024). World Population Prospects.

    Examples
    --------
    >>> kenya = fk.country("ke")
    >>> kenya.name, round(kenya.schedule(1975).tfr, 1)
    ('Kenya', 7.8)
    """
    iso3 = iso3_of(name)
    row = listed().loc[iso3]
    notes = (row["note"],) if row["note"] else ()
    return Country(row["name"], iso3, row["iso2"], f"WPP {row['revision']}", notes)


def names(*, everyday: bool = False) -> list[str]:
    """List the countries and areas, for a menu or a loop.

    Parameters
    ----------
    everyday : bool
        Also list the other names that `fk.country` knows, such as "South Korea".

    Returns
    -------
    list of str
        In alphabetical order. `fk.country` accepts each of them.

    References
    ----------
    United Nations, World Population Prospects 2022 and 2024.

    Examples
    --------
    >>> len(fk.countries.names()), "Turkey" in fk.countries.names(everyday=True)
    (236, True)
    """
    return sorted(spellings() if everyday else listed()["name"], key=plain)
