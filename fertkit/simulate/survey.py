"""A simulated survey of women and their births, drawn from a population whose rates are known."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import InputError, require_number, require_type, whole_number
from fertkit.histories import BirthHistories
from fertkit.histories.dates import Ints
from fertkit.simulate.population import Population

WOMEN_A_CLUSTER = 25
URBAN_SHARE, URBAN_LEVEL = 0.25, 0.7
"""Towns hold a quarter of the women, at 70% of the whole population's rates."""
RURAL_LEVEL = (1 - URBAN_SHARE * URBAN_LEVEL) / (1 - URBAN_SHARE)

_RELIGIONS = {1: "hindu", 2: "muslim", 96: "other"}
_RELIGION_SHARES, _RELIGION_LEVELS = np.array([0.7, 0.2, 0.1]), np.array([1.0, 1.15, 0.7])
_LITERATE_LEVEL = 0.75
_FIRST_MONTH, _LAST_MONTH = 120, 600


def take_survey(
    population: Population,
    *,
    women: int = 8000,
    seed: int = 0,
    year: int = 2015,
    t: float = 0.0,
    ever_married: bool = False,
    regions: Sequence[str] = ("north", "east", "west", "south"),
) -> BirthHistories:
    """Interview simulated women aged 15-49, in March to July of one year.

    Clusters of about 25 are drawn within strata of region and residence. Towns hold a quarter of
    the women but half of the sample, which the weights correct. Fertility differs by cluster,
    region (v024), residence (v025), religion (v130) and literacy (v155). These differences are
    invented, and average out to the population's rates.

    Parameters
    ----------
    population : Population
        The true fertility.
    women : int
        The number of women to draw.
    seed : int
        The same seed gives the same random draws.
    year : int
        The calendar year of the interviews.
    t : float
        The population's time at the survey, in years from its year 0.
    ever_married : bool
        Whether to leave the never-married out, so that fewer than `women` remain, and to add the
        all-women factors that stand in for them.
    regions : list of str
        The names of the regions, from the highest fertility to the lowest.

    Returns
    -------
    BirthHistories
        The women and their births, labelled simulated.

    References
    ----------
    Croft, T. N. and others. Guide to DHS Statistics. ICF.

    Examples
    --------
    >>> survey = fk.simulate.take_survey(fk.simulate.Population(4.0), women=5000, seed=1)
    >>> len(survey), survey.simulated
    (5000, True)
    """
    require_type("population", population, Population)
    names = [] if isinstance(regions, str) else [str(name) for name in regions]
    if not names or len(set(names)) < len(names):
        raise InputError(f"regions is {regions!r}. Give a list of different names.")
    size = whole_number("women", women, 4 * WOMEN_A_CLUSTER * len(names), 5_000_000)
    may = 12 * (whole_number("year", year, 1951, 2099) - 1900) + 5
    rng = np.random.default_rng(whole_number("seed", seed, 0, 2**32))

    clusters = size // WOMEN_A_CLUSTER
    cluster = np.arange(size) * clusters // size
    stratum = cluster * 2 * len(names) // clusters
    region, urban = stratum // 2, stratum % 2 == 0
    weight = rng.uniform(0.6, 1.4, clusters)[cluster]
    weight *= np.where(urban, URBAN_SHARE, 1 - URBAN_SHARE) / np.bincount(stratum, weight)[stratum]
    interview = may + rng.integers(-2, 3, clusters)[cluster]
    ages = np.arange(180, _LAST_MONTH)
    pyramid = np.exp(-0.02 * ages / 12)
    born = interview - rng.choice(ages, size, p=pyramid / pyramid.sum())

    religion = rng.choice(len(_RELIGIONS), size, p=_RELIGION_SHARES)
    literacy = np.where(urban, 0.8, 0.5)
    literate = rng.random(size) < literacy
    by_region = np.linspace(1.2, 0.8, len(names))
    level = (
        np.where(urban, URBAN_LEVEL, RURAL_LEVEL)
        * (by_region / by_region.mean())[region]
        * _RELIGION_LEVELS[religion]
        * (np.where(literate, _LITERATE_LEVEL, 1) / (1 - (1 - _LITERATE_LEVEL) * literacy))
        * rng.uniform(0.6, 1.4, clusters)[cluster]
    )
    now = require_number("t", t)
    birth_date, mother = _births(population, born, interview, level, now - may / 12, rng)

    union = born + np.round(12 * (13 + rng.gamma(3, 2 + 0.8 * urban + 0.6 * literate)))
    union[rng.random(size) < 0.03] = np.inf
    np.minimum.at(union, mother, birth_date - rng.integers(9, 25, size)[mother])
    married = union <= interview

    weight *= size / weight.sum()
    columns = {
        "v024": region + 1,
        "v025": np.where(urban, 1, 2),
        "v130": np.array(list(_RELIGIONS))[religion],
        "v155": 2 * literate,
        "v501": married.astype(int),
    }
    if ever_married:
        age = (interview - born) // 12
        for name, part in {"awfactt": 0 * region, "awfactu": urban, "awfactr": region}.items():
            columns[name] = _factors(age, part, weight, married)
    keep = married | (not ever_married)
    return BirthHistories(
        interview=interview[keep],
        born=born[keep],
        birth_date=birth_date,
        mother=(np.cumsum(keep) - 1)[mother],
        first_union=np.where(married, union, np.nan)[keep],
        weight=np.round(weight[keep] / weight[keep].mean(), 6),
        cluster=cluster[keep],
        stratum=stratum[keep],
        columns={name: column[keep] for name, column in columns.items()},
        value_labels={
            "v024": dict(enumerate(names, 1)),
            "v025": {1: "urban", 2: "rural"},
            "v130": _RELIGIONS,
            "v155": {0: "cannot read at all", 2: "able to read whole sentence"},
            "v501": {0: "never in union", 1: "married"},
        },
        ever_married=ever_married,
        label=f"simulated survey of {year}",
        simulated=True,
    )


def _births(
    population: Population,
    born: Ints,
    interview: Ints,
    level: Floats,
    origin: float,
    rng: np.random.Generator,
) -> tuple[Ints, Ints]:
    """Draw births at `level` times the population's rates, at least nine months apart.

    On a clock that counts expected births, the gaps are a fixed pause plus an exponential wait,
    with mean 1. Started in its steady state, such a process has exactly the rates asked for.
    """
    ages = np.arange(_FIRST_MONTH, _LAST_MONTH)
    months = np.arange(born.min(), born.max() + 1)[:, None] + ages
    rates = population.rate((ages + 0.5) / 12, origin + np.minimum(months, interview.max()) / 12)
    # One running total through every month of birth in turn, so that one search serves all women.
    clock = np.append(0, np.cumsum(rates / 12))
    start = (born - born.min()) * len(ages)
    last = start + interview - born - _FIRST_MONTH
    end = (clock[last] + clock[last + 1]) / 2
    pause = np.minimum(0.75 * level * rates.max(axis=1)[born - born.min()], 0.95)

    woman = np.arange(len(born))
    draw = rng.random(len(born))
    gap = np.where(draw < pause, draw, pause + rng.exponential(1 - pause))
    reading = clock[start] + gap / level
    dates, mothers = [], []
    while len(woman):
        due = reading < end[woman]
        woman, reading = woman[due], reading[due]
        month = np.searchsorted(clock, reading, side="right") - 1 - start[woman]
        dates.append(born[woman] + _FIRST_MONTH + month)
        mothers.append(woman)
        reading = reading + (pause[woman] + rng.exponential(1 - pause[woman])) / level[woman]
    return np.concatenate(dates), np.concatenate(mothers)


def _factors(age: Ints, part: Any, weight: Floats, married: Any) -> Floats:
    """Give 100 x all women over ever-married women, by single age within each part.

    An age with no ever-married woman is pooled with the next that has one.
    """
    factors = np.full(len(age), 100.0)
    for which in np.unique(part[married]):
        inside = part == which
        seen = np.unique(age[inside & married])
        cell = np.minimum(np.searchsorted(seen, age[inside]), len(seen) - 1)
        everyone = np.bincount(cell, weight[inside])
        factors[inside] = (100 * everyone / np.bincount(cell, (weight * married)[inside]))[cell]
    return np.round(factors)
