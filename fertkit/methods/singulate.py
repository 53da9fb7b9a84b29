"""Hajnal's singulate mean age at marriage."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.display import number
from fertkit.equations import singulate
from fertkit.errors import Doubt, InputError
from fertkit.methods.by_age import shares_by_age
from fertkit.results import Columns, Result

GROUPS = (*SEVEN_GROUPS, "50-54")
RISE = 0.01
"""A rise in the share never married, from one age group to the next, that earns a warning."""
LATE_FALL = 0.03
"""A fall in that share between 40-44 and age 50 that earns a warning."""
EARLY = 0.6
"""With fewer than this share single at 15-19, many will have married before 15."""


class SingulateMeanAge(Result):
    """The mean age at first marriage of a synthetic cohort, among those who marry by age 50."""

    title = "Singulate mean age at marriage"

    single: Floats
    """The share never married in each age group from 15-19."""
    mean_age: float
    never_married: float
    """u: the share never married at exact age 50."""

    def summary(self) -> dict[str, str]:
        return {
            "mean age at marriage (years)": number(self.mean_age, 1),
            "never married by age 50": f"{self.never_married:.1%}",
        }

    def _columns(self) -> Columns:
        # Ages 50-54 help to estimate u, but add no years before 50.
        years = [15, *(5 * self.single[:7]), np.nan][: len(self.single) + 1]
        ages = ["0-14", *GROUPS[: len(self.single)]]
        return {"age": ages, "never married": [1, *self.single], "years single": years}


def singulate_mean_age(single: ArrayLike, *, label: str = "") -> SingulateMeanAge:
    """Estimate the mean age at first marriage from the shares never married in one census.

    Mean age = (15 + 5 x the sum of the first seven shares - 50 u) / (1 - u), where u, the share
    never married at 50, is the mean of 45-49 and 50-54, or 45-49 alone if there are seven shares.

    Parameters
    ----------
    single : list of float
        The share never married, from 0 to 1, at 15-19 to 45-49 and, if you have it, 50-54.
        Widowed, divorced and separated people have been married, so they do not count.
    label : str
        The population's name, for headings.

    Returns
    -------
    SingulateMeanAge
        `.mean_age`, in years, and `.never_married`, the share u.

    References
    ----------
    Hajnal (1953), Age at marriage and proportions marrying, Population Studies 7(2).

    Examples
    --------
    >>> turkish_men = [0.95739, 0.71798, 0.25827, 0.08621, 0.04323, 0.03060, 0.02364, 0.02298]
    >>> round(fk.singulate_mean_age(turkish_men).mean_age, 2)
    25.0
    """
    # Check
    S = shares_by_age("single", single, SEVEN_GROUPS, GROUPS)
    u = singulate.never_married(S)
    if u >= S[0]:
        raise InputError(
            f"The share never married is {S[0]:.3g} at 15-19 and {u:.3g} at age 50, but it must "
            "fall with age. Give the youngest group first. If these are the shares ever married, "
            "subtract each from 1."
        )

    # Compute
    mean_age = singulate.mean_age(S)
    if not 15 <= mean_age <= 50:
        raise InputError(
            f"These shares give a mean age of {mean_age:.1f}, which is impossible for marriages "
            "at 15 to 50. Check that they are the shares never married, in order of age."
        )

    # Caution
    return SingulateMeanAge(
        single=S, mean_age=mean_age, never_married=u, label=str(label), notes=tuple(_cautions(S, u))
    )


def _cautions(S: Floats, u: float) -> Iterator[str]:
    if rises := [GROUPS[i + 1] for i in np.flatnonzero(np.diff(S) > RISE)]:
        yield Doubt(
            f"The share never married rises with age at {', '.join(rises)}, which cannot happen "
            "in one cohort. The cohorts have married differently, or the sample is small, or "
            "widowed and divorced people were recorded as single. Compare with another census."
        )
    if S[5] - u > LATE_FALL:
        yield Doubt(
            f"The share never married still falls from {S[5]:.1%} at 40-44 to {u:.1%} at 50. "
            "Unless first marriages are common at these ages, younger cohorts are marrying less "
            "than older ones did, and the mean age is too high. Compare with another census."
        )
    if S[0] < EARLY:
        yield Doubt(
            f"Only {S[0]:.0%} are single at 15-19, so many probably married before 15. The "
            "formula counts everyone as single until 15, and so gives too high a mean age. To "
            "adjust it, subtract 5 x the share ever married at 10-14, divided by (1 - u)."
        )
    yield (
        "Each age group is a different cohort. If the age at marriage is changing, this mean "
        "describes no real cohort and no single year."
    )
