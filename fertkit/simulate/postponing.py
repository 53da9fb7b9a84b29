"""A population whose births move to other ages, while every cohort has the same family size."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc

from fertkit.ages import AgeGroups, Floats, frozen
from fertkit.errors import InputError, require_choice, require_number
from fertkit.schedules import Schedule

AGES = AgeGroups(tuple(range(10, 61)))
YEARS = np.arange(51)
START = 10
"""The year in which births begin to move."""
ORDERS = {"1": (0.9, 16), "2": (0.75, 19), "3+": (0.35, 21)}
"""Each order's births per woman, and the age at which they begin before any have moved."""
SPAN = 24
"""The years of age over which the births of one order are spread."""
LEADING_AGE = 25
"""When cohorts postpone, the last to keep the old timing is this old in the year `START`."""


@dataclass(frozen=True, eq=False, repr=False)
class Postponement:
    """Simulated rates by year, birth order and single age."""

    rates: Floats
    total: float
    """The truth: the number of children that every cohort has per woman."""

    def schedules(self, year: int) -> dict[str, Schedule]:
        """Give one year's schedule for each birth order. Years run from 0 to 50."""
        require_choice("year", year, YEARS.tolist())
        return {
            order: Schedule(rates, AGES, label=f"year {year:g}, order {order}", simulated=True)
            for order, rates in zip(ORDERS, self.rates[int(year)], strict=True)
        }

    def around(self, year: int) -> list[dict[str, Schedule]]:
        """Give the year before, the year itself and the year after, for `fk.tempo_adjust`."""
        require_choice("year", year, YEARS[1:-1].tolist())
        return [self.schedules(year + step) for step in (-1, 0, 1)]

    def __repr__(self) -> str:
        return f"Simulated rates for years 0 to 50. Every cohort has {self.total:.2f} children."


def postponement(
    *,
    pace: float = 0.2,
    years: float = 20,
    by: str = "period",
    women: float | None = None,
    seed: int = 0,
) -> Postponement:
    """Simulate 51 years in which births move to later ages, but every cohort has two children.

    Parameters
    ----------
    pace : float
        Years of age by which births move in each year (or from each cohort to the next), from
        year 10 on. A negative pace brings them forward.
    years : float
        For how many years, or cohorts, the movement goes on.
    by : "period" or "cohort"
        "period" moves the births of every age at once, as Bongaarts and Feeney assume. With
        "cohort", each cohort has all its births later than the one before it.
    women : float, optional
        The women at each single age, whose births are then drawn at random. By default the
        rates are exact.
    seed : int
        Makes the random births repeatable.

    Returns
    -------
    Postponement
        `.schedules(year)`, `.around(year)` and the true `.total`, in children per woman.

    References
    ----------
    Bongaarts and Feeney (1998), On the quantum and tempo of fertility, Population and
    Development Review 24(2).

    Examples
    --------
    >>> result = fk.tempo_adjust(*fk.simulate.postponement(pace=0.25).around(20))
    >>> round(result.tfr, 2), round(result.adjusted, 2)
    (1.5, 2.0)
    """
    require_choice("by", by, ("period", "cohort"))
    moved = require_number("pace", pace, -0.5, 0.9) * require_number("years", years, 0, 40)
    if not -6 <= moved <= 15:
        raise InputError(
            f"Births would move by {moved:g} years in all, beyond the ages of childbearing. "
            "Keep pace x years between -6 and 15."
        )
    sizes, first_ages = np.array(list(ORDERS.values())).T[..., np.newaxis]

    def born_by(age: Floats, time: ArrayLike) -> Floats:
        """Births per woman so far, by time, order and age."""
        t = np.reshape(time, (-1, 1, 1))
        clock = t if by == "period" else t - age + LEADING_AGE
        shift = pace * np.clip(clock - START, 0, years)
        return sizes * betainc(3, 4, np.clip((age - shift - first_ages) / SPAN, 0, 1))

    # A rate is what one cohort adds between one birthday and the next.
    rates = np.maximum(born_by(AGES.ends, YEARS + 1) - born_by(AGES.starts, YEARS), 0)
    if women is not None:
        size = require_number("women", women, 100, 1e9)
        rng = np.random.default_rng(int(require_number("seed", seed, 0)))
        rates = rng.poisson(rates * size) / size
    return Postponement(frozen(rates), float(sizes.sum()))
