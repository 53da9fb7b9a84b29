"""A census of a simulated population, with the reporting errors that real censuses make."""

from typing import Any

import numpy as np
from scipy.special import binom

from fertkit.ages import GROUPS, SEVEN_GROUPS, Floats
from fertkit.errors import InputError, require_choice, require_number
from fertkit.results import Columns, Result
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.population import MONTHS_OF_AGE, Population

EXACT_WOMEN = 100_000
"""The women in each age group of a census that has no sampling noise."""

_CHANCES = (GROUPS.ends - 12) // 1.5
_PARITY = np.arange(_CHANCES[-1] + 1)[:, None]
_WAYS = binom(_CHANCES, _PARITY)
_OMISSION_BY_AGE = np.array([0, 0, 0, 0, 1, 2, 3]) / 3


class Census(Result):
    """What a census recorded, and the population that it was taken of.

    `parities` leave out the women whose parity is not stated. `women_by_parity` has the counts
    behind them, in the form that `fk.el_badry` takes.

    >>> census = fk.simulate.take_census(fk.simulate.Population(5.0, decline=0.1), 10)
    >>> round(census.true_tfr, 2)
    4.05
    """

    title = "Census"

    population: Population
    year: float
    mother_age: str
    women: Floats
    births: Floats
    women_by_parity: dict[Any, Floats]
    parities: Parities
    schedule: Schedule

    @property
    def true_tfr(self) -> float:
        """The true TFR in the twelve months before the census."""
        return self.population.tfr_at(self.year - 0.5)

    def summary(self) -> dict[str, str]:
        """Give what the census reported. The truth is left out, to be estimated."""
        return {
            "TFR from last year's births": f"{self.schedule.tfr:.2f}",
            "mean parity at 45-49": f"{self.parities.values[-1]:.2f}",
            "parity not stated": f"{self.women_by_parity['unknown'].sum() / self.women.sum():.1%}",
        }

    def _columns(self) -> Columns:
        """Give the counts, rounded to whole people, and the rates and parities."""
        counts = {
            "women": self.women,
            "childless": self.women_by_parity[0],
            "not stated": self.women_by_parity["unknown"],
            "births": self.births,
        }
        whole = {name: np.rint(column).astype(int) for name, column in counts.items()}
        return {"age": SEVEN_GROUPS, **whole, "f": self.schedule.rates, "P": self.parities.values}


def take_census(
    population: Population,
    year: float = 0,
    *,
    births_missed: float = 0.0,
    children_omitted: float = 0.0,
    not_stated: float = 0.0,
    childless_blank: float = 0.0,
    mother_age: str = "survey",
    women: int | None = None,
    seed: int | np.random.Generator = 0,
) -> Census:
    """Ask a population for its children ever born and its births in the last twelve months.

    Parity is binomial, with one chance of a birth for every 18 months since age 12.

    Parameters
    ----------
    population : Population
        The true fertility.
    year : float
        The time of the census, in years from the population's year 0.
    births_missed : float
        The share of last year's births that are not reported, at every age. A negative share counts
        too many.
    children_omitted : float
        The share of their children that women aged 45-49 leave out. Women of 40-44 leave out two
        thirds of that share, and women of 35-39 one third.
    not_stated : float
        The share of all women whose parity is left blank.
    childless_blank : float
        The share of the other childless women who get a blank instead of a 0.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or at the birth.
    women : int, optional
        The number of women in all seven groups together. If it is given, their answers are drawn at
        random; otherwise the figures are exact expectations.
    seed : int or numpy.random.Generator
        The same seed gives the same random draws.

    Returns
    -------
    Census
        `.parities`, `.schedule`, `.women_by_parity` and `.true_tfr`.

    References
    ----------
    United Nations (1983). Manual X: Indirect Techniques for Demographic Estimation, chapter II,
    describes these reporting errors.

    Examples
    --------
    >>> census = fk.simulate.take_census(fk.simulate.Population(5.0), births_missed=0.2)
    >>> round(census.schedule.tfr, 2), census.true_tfr
    (3.99, 5.0)
    """
    if not isinstance(population, Population):
        raise InputError(
            f"A census is taken of a population, but this is {type(population).__name__}. "
            "Make one with fk.simulate.Population(5.0)."
        )
    year = require_number("year", year)
    require_number("The share births_missed", births_missed, -0.9, 0.9)
    require_number("The share children_omitted", children_omitted, 0, 0.9)
    require_number("The share not_stated", not_stated, 0, 0.9)
    require_number("The share childless_blank", childless_blank, 0, 0.9)
    require_choice("mother_age", mother_age, ("survey", "birth"))

    lifetime = population.children_by(MONTHS_OF_AGE, year).mean(axis=1)
    if mother_age == "survey":
        rates = lifetime - population.children_by(MONTHS_OF_AGE - 1, year - 1).mean(axis=1)
    else:
        rates = population.schedule(year - 0.5).rates
    rates = np.maximum(rates, 0) * (1 - births_missed)
    chance = lifetime * (1 - children_omitted * _OMISSION_BY_AGE) / _CHANCES
    if max(chance.max(), rates.max()) >= 1:
        raise InputError(
            "These women would have children faster than is possible. Choose a lower TFR, or "
            "alpha nearer 0 and beta nearer 1."
        )
    shares = (1 - not_stated) * _WAYS * chance**_PARITY * (1 - chance) ** (_CHANCES - _PARITY)
    blank = not_stated + childless_blank * shares[0]
    shares[0] *= 1 - childless_blank
    shares = np.vstack([shares, blank])

    if women is None:
        counts, births = EXACT_WOMEN * shares, EXACT_WOMEN * rates
    else:
        counts, births = _draw(shares, rates, women, seed)
    counts.flags.writeable = False
    stated, everyone = counts[:-1], counts.sum(axis=0)
    label = f"year {year:g}"
    means = (_PARITY * stated).sum(axis=0) / stated.sum(axis=0)
    return Census(
        population=population,
        year=year,
        mother_age=mother_age,
        women=everyone,
        births=births,
        women_by_parity={**dict(enumerate(stated)), "unknown": counts[-1]},
        parities=Parities(means, label=label, simulated=True),
        schedule=Schedule(births / everyone, label=label, simulated=True),
        label=label,
        simulated=True,
    )


def _draw(shares: Floats, rates: Floats, women: int, seed: Any) -> tuple[Floats, Floats]:
    if not require_number("women", women, 70, 1e10).is_integer():
        raise InputError(f"women is {women}. Give a whole number.")
    if not (
        isinstance(seed, np.random.Generator) or (isinstance(seed, int | np.integer) and seed >= 0)
    ):
        raise InputError(f"seed is {seed!r}. Give a whole number, 0 or more.")
    rng = np.random.default_rng(seed)
    sizes = int(women) // 7 + (np.arange(7) < int(women) % 7)
    counts = rng.multinomial(sizes, (shares / shares.sum(axis=0)).T).T.astype(float)
    births = rng.binomial(sizes, rates).astype(float)
    if not (counts[:-1].sum(axis=0).all() and counts[1:-1].any() and births.any()):
        raise InputError(
            f"Among {women} women there were no births, or no stated parity in some age group. "
            "Ask more women."
        )
    return counts, births
