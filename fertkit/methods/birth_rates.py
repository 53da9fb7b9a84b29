"""The crude birth rate, and what makes two of them differ."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.equations import birth_rates as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.methods import by_age
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import Schedule

USUAL_SHARE = (0.12, 0.36)
"""The share of a population who are women of childbearing age, with room on both sides."""


class BirthRate(Result):
    """A year's `births`, and the crude birth `rate` per person-year (shown per 1,000)."""

    title = "Crude birth rate"

    births: float
    rate: float
    schedule: Schedule
    women: Floats
    population: float

    @property
    def composition(self) -> Floats:
        """The women of each age group as a share of all people."""
        return equations.composition(self.women, self.population)

    @property
    def gfr(self) -> float:
        """The general fertility rate: births per woman-year over all the schedule's ages."""
        return float(self.births / self.women.sum())

    def summary(self) -> dict[str, str]:
        return {
            "Births in the year": f"{self.births:,.{0 if self.births >= 1000 else 2}f}",
            "Births per 1,000 people": f"{1000 * self.rate:.2f}",
            "Births per 1,000 women of these ages": f"{1000 * self.gfr:.1f}",
            "Women of these ages, % of all people": f"{100 * self.composition.sum():.1f}",
        }

    def _columns(self) -> Columns:
        rates = self.schedule.rates
        return {
            "age": self.schedule.ages,
            "rate": rates,
            "women": self.women,
            "births": equations.births(rates, self.women),
            "women per 1,000 people": 1000 * self.composition,
            "births per 1,000 people": 1000 * equations.births(rates, self.composition),
        }


def crude_birth_rate(schedule: Schedule, women: Any, population: float) -> BirthRate:
    """Give a year's births, and the births per person.

    Births = sum of rate x women, and the crude birth rate = births / population. With the women
    and population of a standard, the result is the directly standardised birth rate.

    Parameters
    ----------
    schedule : Schedule
        Births per woman-year.
    women : list of float
        The number of women in each of the schedule's age groups, at the middle of the year.
    population : float
        The number of people of both sexes and all ages, in the same unit as `women`.

    Returns
    -------
    BirthRate
        With `.births`, and `.rate` per person-year, which is shown per 1,000.

    References
    ----------
    Preston, Heuveline and Guillot (2001). Demography, chapters 2 and 5.

    Examples
    --------
    >>> india = fk.country("India")
    >>> women, people = india.women(2020), india.population(2020)
    >>> result = fk.crude_birth_rate(india.schedule(2020), women, people)
    >>> round(1000 * result.rate, 2)
    16.7
    """
    # Check
    require_type("schedule", schedule, Schedule)
    counted = by_age.counts_by_age("women", women, schedule.ages)
    population = require_number("population", population, 0)
    if counted.sum() > population * (1 + 1e-12):
        raise InputError(
            f"There are {by_age.count(counted.sum())} women in a population of "
            f"{by_age.count(population)}. "
            "Give the people of both sexes and all ages, in the same unit."
        )

    # Compute
    composition = equations.composition(counted, population)

    # Caution
    label, source = schedule.label, by_age.source(women)
    if source.rpartition(" (")[0] != label.rpartition(" (")[0] and source:
        label = f"{label or 'given rates'} applied to the women of {source}"
    doubts = list(by_age.partial(schedule, "births"))
    if not doubts and not USUAL_SHARE[0] <= (share := composition.sum()) <= USUAL_SHARE[1]:
        doubt = Doubt(
            f"These women are {share:.1%} of the population, where about 25% is usual. Check "
            "that the population covers both sexes and all ages, in the same unit as the women."
        )
        doubts = [doubt]
    return BirthRate(
        births=float(equations.births(schedule.rates, counted).sum()),
        rate=equations.crude_rate(schedule.rates, composition),
        schedule=schedule,
        women=counted,
        population=population,
        **passed_on(schedule, [*by_age.empty(counted, schedule.ages), *doubts], label=label),
    )


class Decomposition(Result):
    """The second crude birth rate minus the first, in two parts. All are per person-year."""

    title = "Decomposition of two birth rates"

    difference: float
    rate_effect: float
    composition_effect: float
    standardised: tuple[float, float]
    """The two birth rates if both populations had their mean composition."""
    rate_effects: Floats
    composition_effects: Floats
    first: BirthRate
    second: BirthRate

    def summary(self) -> dict[str, str]:
        return {
            "Crude rates per 1,000": _pair(self.first.rate, self.second.rate),
            "Standardised rates": _pair(*self.standardised),
            "Second minus first": f"{1000 * self.difference:+z.2f}",
            "Rate effect": f"{1000 * self.rate_effect:+z.2f}",
            "Composition effect": f"{1000 * self.composition_effect:+z.2f}",
        }

    def _columns(self) -> Columns:
        """The worksheet. Women and effects are per 1,000 people."""
        return {
            "age": self.first.schedule.ages,
            "first rate": self.first.schedule.rates,
            "second rate": self.second.schedule.rates,
            "first women": 1000 * self.first.composition,
            "second women": 1000 * self.second.composition,
            "rate effect": 1000 * self.rate_effects,
            "composition effect": 1000 * self.composition_effects,
        }


def _pair(first: float, second: float) -> str:
    return f"{1000 * first:.2f} and {1000 * second:.2f}"


def decompose(first: BirthRate, second: BirthRate) -> Decomposition:
    """Split the difference between two crude birth rates into fertility and composition.

    With c = women / population and changes taken as second minus first, the rate effect is the
    sum of mean(c) x change(f), and the composition effect is the sum of mean(f) x change(c).

    Parameters
    ----------
    first, second : BirthRate
        Results of `fk.crude_birth_rate`, with the same age groups.

    Returns
    -------
    Decomposition
        With `.difference`, `.rate_effect`, `.composition_effect` and the pair `.standardised`,
        all per person-year and shown per 1,000.

    References
    ----------
    Kitagawa (1955). Components of a difference between two rates. Journal of the American
    Statistical Association 50, 1168-1194.

    Examples
    --------
    >>> india = fk.country("India")
    >>> then, now = (
    ...     fk.crude_birth_rate(india.schedule(year), india.women(year), india.population(year))
    ...     for year in (1990, 2020)
    ... )
    >>> round(1000 * fk.decompose(then, now).composition_effect, 1)
    1.0
    """
    # Check
    for name, given in (("first", first), ("second", second)):
        if not isinstance(given, BirthRate):
            raise InputError(
                f"{name} must be a result of fk.crude_birth_rate(schedule, women, population), "
                f"but this is {type(given).__name__}."
            )
    if (one := first.schedule.ages) != (other := second.schedule.ages):
        raise InputError(
            f"The first has {len(one)} age groups ({one[0]} to {one[-1]}) and the second "
            f"{len(other)} ({other[0]} to {other[-1]}). Give both the same groups: "
            "schedule.regroup() joins rates, and the women must be added up in the same way."
        )

    # Compute
    f1, c1 = first.schedule.rates, first.composition
    f2, c2 = second.schedule.rates, second.composition
    by_rates = equations.rate_effects(f1, c1, f2, c2)
    by_composition = equations.composition_effects(f1, c1, f2, c2)
    mean = (c1 + c2) / 2

    # Caution
    names = first.label or "the first population", second.label or "the second population"
    return Decomposition(
        difference=second.rate - first.rate,
        rate_effect=float(by_rates.sum()),
        composition_effect=float(by_composition.sum()),
        standardised=(equations.crude_rate(f1, mean), equations.crude_rate(f2, mean)),
        rate_effects=by_rates,
        composition_effects=by_composition,
        first=first,
        second=second,
        label=" and ".join(names) if first.label or second.label else "",
        simulated=first.simulated or second.simulated,
        notes=tuple(_cautions(first, second, names, by_rates.sum())),
    )


def _cautions(
    first: BirthRate, second: BirthRate, names: tuple[str, str], rate_effect: float
) -> Iterator[str]:
    for name, given in zip(names, (first, second), strict=True):
        yield from (Doubt(f"For {name}: {warning}") for warning in given.warnings)
    change = second.schedule.rates - first.schedule.rates
    by_standard = 1000 * np.array([change @ first.composition, change @ second.composition])
    if by_standard.prod() < 0:
        yield Doubt(
            "Which population has the higher fertility depends on the standard: the rate "
            f"effect is {by_standard[0]:+.2f} per 1,000 with the first's composition and "
            f"{by_standard[1]:+.2f} with the second's. Compare the rates age by age instead."
        )
    elif rate_effect * (second.rate - first.rate) < 0:
        yield (
            "The population with the higher crude rate has the lower standardised rate, "
            "because more of its people are women at the ages of high fertility."
        )
    yield "The effects are parts of an arithmetic difference. They are not causes."
