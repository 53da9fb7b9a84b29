"""The TFR of each of the last 15 years, from one count of children and women."""

import math
from collections.abc import Iterator, Sized
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.equations import reverse_survival as equations
from fertkit.errors import Doubt, InputError, require_type
from fertkit.methods import by_age
from fertkit.methods.implied_tfr import POSSIBLE_TFR
from fertkit.results import Columns, Result
from fertkit.schedules import Schedule

MOST_AGES = 15
SPIKE = 0.1
"""How far one year's TFR may stand above both its neighbours' mean before there is a warning."""
SHORTFALL = 0.12
"""How far the last two years may fall below the earlier trend before there is a warning."""


class ReverseSurvival(Result):
    """`births` and `tfr` for each child age, which lies `years_ago` before the count."""

    title = "Reverse survival"

    years_ago: Floats
    births: Floats
    tfr: Floats
    children: Floats
    child_survival: Floats
    women_then: Floats
    """The women aged 15-19 to 45-49, one row for each of `years_ago`."""
    births_at_tfr_one: Floats

    def summary(self) -> dict[str, str]:
        figures = {}
        for start in range(0, len(self.tfr), 5):
            block = self.tfr[start : start + 5]
            ages = f"{start}-{start + len(block) - 1}" if len(block) > 1 else start
            figures[f"Mean TFR, from children aged {ages}"] = f"{block.mean():.2f}"
        return figures

    def _columns(self) -> Columns:
        return {
            "age": map(str, range(len(self.tfr))),
            "years ago": self.years_ago,
            "children": self.children,
            "survival": self.child_survival,
            "births": self.births,
            "women 15-49": self.women_then.sum(axis=1),
            "births at TFR 1": self.births_at_tfr_one,
            "TFR": self.tfr,
        }


def reverse_survival(
    children: Any, women: Any, pattern: Schedule, *, child_survival: Any, women_survival: Any
) -> ReverseSurvival:
    """Estimate the TFR in each year before a census from the children whom it counted.

    Births = children / survival. The women are carried back to the same years in the same way,
    and the TFR is the births over those that the women would have had at a TFR of 1.

    Parameters
    ----------
    children : list of float
        The number of children of both sexes at each single age from 0; at most 15 ages.
    women : list of float
        The number of women in five-year groups from 15-19, in the same unit. They must run to
        50-54 for up to 5 child ages, to 55-59 for up to 10, and to 60-64 for up to 15.
    pattern : Schedule
        Rates at 15-19 to 45-49. Only their shape is used, and it is held constant.
    child_survival : list of float
        For each child age, the share of that year's births who are still alive, from 0 to 1.
    women_survival : list of float
        For each group of women, the share of newborn girls alive in it: 5Lx / (5 l0).

    Returns
    -------
    ReverseSurvival
        With `.years_ago`, `.births` and `.tfr`, each with one value for each child age.

    References
    ----------
    Timæus and Moultrie (2013). Estimation of fertility by reverse survival. In Moultrie and
    others, Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> india = fk.country("India")
    >>> result = fk.reverse_survival(
    ...     india.children(2011),
    ...     india.women(2011, oldest=64),
    ...     india.schedule(2005),
    ...     child_survival=india.child_survival(2011),
    ...     women_survival=india.survival(2005, oldest=64),
    ... )
    >>> result.tfr[[0, 10]].round(1).tolist(), len(result.warnings)
    ([2.1, 4.0], 2)
    """
    # Check
    ages, groups = _ages(children, women)
    C = by_age.counts_by_age("children", children, ages)
    W = by_age.counts_by_age("women", women, groups)
    L = by_age.survival_by_age("child_survival", child_survival, ages)
    S = by_age.survival_by_age("women_survival", women_survival, groups)
    require_type("pattern", pattern, Schedule)
    pattern.require_seven_groups("Reverse survival")
    if not W.all():
        raise InputError(
            f"There are no women at {groups[W.argmin()]}. Give a count for each group."
        )

    # Compute
    years_ago = equations.years_ago(C)
    births = equations.births(C, L)
    women_then = equations.women_then(W, S, years_ago)
    at_tfr_one = equations.births_at_tfr_one(women_then, pattern.rates)
    tfr = equations.tfr(births, at_tfr_one)

    # Caution
    doubts = [*by_age.rise("Women's survival", S, groups), *by_age.low("Child survival", L, ages)]
    return ReverseSurvival(
        years_ago=years_ago,
        births=births,
        tfr=tfr,
        children=C,
        child_survival=L,
        women_then=women_then,
        births_at_tfr_one=at_tfr_one,
        label=by_age.source(children),
        simulated=pattern.simulated,
        notes=(*doubts, *_cautions(tfr, L)),
    )


def _ages(children: Any, women: Any) -> tuple[list[str], list[str]]:
    """Give the children's ages and the women's groups, if there are enough of the women's."""
    years = _length("children", children)
    if not 1 <= years <= MOST_AGES:
        raise InputError(
            f"children has {years} values. Give from 1 to {MOST_AGES}, by single age from 0. "
            "Older children have often left home, and their mothers' numbers are less certain."
        )
    needed, given = 7 + math.ceil(years / 5), _length("women", women)
    if given < needed:
        raise InputError(
            f"women has {given} groups, but children aged up to {years - 1} need {needed}, from "
            f"15-19 to {5 * needed + 10}-{5 * needed + 14}, since their mothers have grown older. "
            "Add the older women (oldest=64 in fk.country), or give fewer child ages."
        )
    return list(map(str, range(years))), [f"{a}-{a + 4}" for a in range(15, 15 + 5 * given, 5)]


def _length(name: str, values: Any) -> int:
    if isinstance(values, str) or not (np.iterable(values) and isinstance(values, Sized)):
        raise InputError(
            f"{name} is a {type(values).__name__}. Give a list with one number for each age."
        )
    return len(values)


def _cautions(tfr: Floats, L: Floats) -> Iterator[str]:
    if L[-1] > L[0]:
        yield Doubt(
            f"Child survival is {L[0]:.3f} at age 0 but {L[-1]:.3f} at age {len(L) - 1}. Unless "
            "mortality has risen sharply, it should fall with age. Give the share alive since "
            "birth, starting with age 0."
        )
    if not POSSIBLE_TFR[0] <= tfr.mean() <= POSSIBLE_TFR[1]:
        yield Doubt(
            f"A TFR of {tfr.mean():.2f} is outside the range of national populations. Check that "
            "the children are by single age and of both sexes, in the same unit as the women."
        )
    elif len(tfr) >= 3:
        yield from _miscounted_ages(tfr)
    yield (
        "The method assumes that nobody migrated, that all ages were counted equally well, and "
        "that the age pattern of fertility and adult mortality did not change."
    )


def _miscounted_ages(tfr: Floats) -> Iterator[Doubt]:
    """Compare ages 0-1 with the trend of ages 5 and over (or with 2-4), and look for heaping."""
    expected, basis = tfr[2:5].mean(), "the level of the years just before"
    if len(tfr) >= 10:
        trend = np.polynomial.Polynomial.fit(np.arange(5, len(tfr)), tfr[5:], 1)
        expected, basis = trend(0.5), "the trend of the older children"
    if tfr[:2].mean() < (1 - SHORTFALL) * expected:
        yield Doubt(
            f"The TFR from children aged 0 and 1 is {1 - tfr[:2].mean() / expected:.0%} below "
            f"{basis}. The decline may be real, but censuses often miss young children or report "
            "them as older. Check against a survey or birth registration."
        )
    spikes = 1 + np.flatnonzero(tfr[1:-1] > (1 + SPIKE) * (tfr[:-2] + tfr[2:]) / 2)
    if spikes.size:
        yield Doubt(
            f"The TFR jumps for children aged {', '.join(map(str, spikes))}. Such spikes usually "
            "come from age heaping (rounded ages), not from births. Use means over several years."
        )
