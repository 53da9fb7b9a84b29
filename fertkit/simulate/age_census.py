"""A census by age of a population whose past fertility is known."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import InputError, require_number, require_type
from fertkit.results import Columns, Result
from fertkit.schedules import Schedule

GIRLS = 1 / 2.05
OLDEST = 65
MISSED_BY_AGE = np.array([1, 0.8, 0.6, 0.4, 0.2] + [0] * 10)
"""Children missed at each age, relative to infants."""
ROUND_AGES = (5, 8, 10, 12)


class AgeCensus(Result):
    """Simulated counts of children and women, with the `true_tfr` behind each child age."""

    title = "Census by age"

    children: Floats
    women: Floats
    child_survival: Floats
    women_survival: Floats
    pattern: Schedule
    true_children: Floats
    true_tfr: Floats

    @property
    def inputs(self) -> dict[str, Any]:
        """The arguments of reverse survival: ``fk.reverse_survival(**census.inputs)``."""
        names = ("children", "women", "pattern", "child_survival", "women_survival")
        return {name: getattr(self, name) for name in names}

    def summary(self) -> dict[str, str]:
        return {
            "Children under 15 counted": f"{self.children.sum():,.0f}",
            "Children under 15 alive": f"{self.true_children.sum():,.0f}",
            "Women aged 15-64": f"{self.women.sum():,.0f}",
        }

    def _columns(self) -> Columns:
        columns = {"counted": self.children, "alive": self.true_children, "true TFR": self.true_tfr}
        return {"age": map(str, range(15)), **columns}


def count_by_age(
    schedules: Mapping[int, Schedule], *, q5: float = 0.05, missed: float = 0, heaping: float = 0
) -> AgeCensus:
    """Project a population year by year under known fertility, and count it at the end.

    Mortality is assumed and constant, and nobody migrates. There is no sampling error.

    Parameters
    ----------
    schedules : dict of Schedule
        Seven-group schedules for at least 15 consecutive years, such as those of `fk.country`.
    q5 : float
        The probability of dying before age five, from 0 to 0.4. Adult mortality rises with it.
    missed : float
        The share of infants that the census misses. It falls in equal steps to none at age 5.
    heaping : float
        The share of children one year from the ages 5, 8, 10 and 12 who are given such an age.

    Returns
    -------
    AgeCensus
        Children aged 0 to 14 and a million women aged 15-19 to 60-64, with their true survival.
        Its `pattern` is the schedule of the eighth year before the census.

    References
    ----------
    Lesson 16, which tests reverse survival against this known truth.

    Examples
    --------
    >>> census = fk.simulate.count_by_age(fk.country("Kenya").schedules())
    >>> bool(np.allclose(fk.reverse_survival(**census.inputs).tfr, census.true_tfr, rtol=0.02))
    True
    """
    history = _history(schedules)
    alive = _survival(require_number("q5", q5, 0, 0.4))
    missed = require_number("missed", missed, 0, 1)
    heaping = require_number("heaping", heaping, 0, 1)

    living = _births(history, alive)[:OLDEST] * alive
    women = GIRLS * living[15:].reshape(-1, 5).sum(axis=1)
    scale = 1e6 / women.sum()
    middle = history[-8]
    return AgeCensus(
        children=_heaped(scale * living[:15] * (1 - missed * MISSED_BY_AGE), heaping),
        women=scale * women,
        child_survival=alive[:15],
        women_survival=alive[15:].reshape(-1, 5).mean(axis=1),
        pattern=Schedule(middle.rates, label=middle.label, simulated=True),
        true_children=scale * living[:15],
        true_tfr=np.array([schedule.tfr for schedule in history[:-16:-1]]),
        simulated=True,
    )


def _history(schedules: Mapping[int, Schedule]) -> list[Schedule]:
    dated = isinstance(schedules, Mapping) and all(
        isinstance(y, int | np.integer) for y in schedules
    )
    if not dated or len(schedules) < 15 or max(schedules) - min(schedules) >= len(schedules):
        raise InputError(
            "Give a dict of schedules for at least 15 consecutive years, such as "
            'fk.country("Kenya").schedules().'
        )
    for year, schedule in schedules.items():
        require_type(f"The schedule of {year}", schedule, Schedule)
        schedule.require_seven_groups("A census by age")
    return [schedules[year] for year in sorted(schedules)]


def _survival(q5: float) -> Floats:
    """Give an assumed share alive at each age: most child deaths come early, as in real tables."""
    age = np.arange(OLDEST) + 0.5
    childhood = 1 - q5 * np.minimum(age / 5, 1) ** 0.25
    after = np.maximum(age - 5, 0)
    return childhood * np.exp(-(0.01 + q5) * (0.02 * after + 0.01 * np.expm1(0.09 * after)))


def _births(history: list[Schedule], alive: Floats) -> Floats:
    """Give each year's births, newest first. Before the first year they grew steadily."""
    nrr = GIRLS * np.repeat(history[0].rates, 5) @ alive[15:50]
    births = nrr ** (-np.arange(OLDEST) / history[0].mean_age)
    for schedule in history:
        # The women aged x at mid-year: the mean of those at its start and at its end.
        women = GIRLS * alive[15:50] * (births[15:50] + births[14:49]) / 2
        births = np.r_[np.repeat(schedule.rates, 5) @ women, births]
    return births


def _heaped(children: Floats, share: float) -> Floats:
    counted = children.copy()
    for age in range(len(children)):
        if targets := [other for other in (age - 1, age + 1) if other in ROUND_AGES]:
            counted[age] -= share * children[age]
            counted[targets] += share * children[age] / len(targets)
    return counted
