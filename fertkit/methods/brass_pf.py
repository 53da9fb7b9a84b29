"""Brass's P/F ratio method: the shape from last year's births, the level from parities."""

from collections.abc import Iterable
from typing import Any

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations.brass_pf import parity_equivalents
from fertkit.methods import census, evidence
from fertkit.methods.census import GROUPS, YOUNG, chosen_groups, require_census
from fertkit.results import Columns
from fertkit.schedules import Parities, Schedule

__all__ = ["GROUPS", "YOUNG", "BrassPF", "brass_pf", "chosen_groups", "require_census"]

NAME = "Brass's P/F method"


class BrassPF(census.Adjustment):
    """The reported rates, raised or lowered by `factor`.

    `equivalents` are the F of each group and `ratios` the P/F. `pattern` is the reported schedule
    at the mothers' true ages. An unchosen group with no P/F holds NaN, and a note says so.
    """

    title = "Brass P/F"

    parities: Parities
    reported: Schedule
    equivalents: Floats
    ratios: Floats

    def summary(self) -> dict[str, str]:
        return {
            "reported TFR": f"{self.reported.tfr:.2f}",
            f"factor from {', '.join(self.groups)}": f"{self.factor:.3f}",
            "adjusted TFR": f"{self.tfr:.2f}",
        }

    def _columns(self) -> Columns:
        return {
            "age": SEVEN_GROUPS,
            "P": self.parities.values,
            "f": self.reported.rates,
            "F": self.equivalents,
            "P/F": self.ratios,
            "f at true ages": self.pattern,
            "adjusted f": self.schedule.rates,
        }


def brass_pf(
    parities: Parities,
    schedule: Schedule,
    *,
    mother_age: str = "survey",
    groups: Iterable[str] = YOUNG,
) -> BrassPF:
    """Scale last year's rates so that they add up to the parities of young women.

    F(i) = phi(i-1) + a f(i) + b f(i+1) + c phi(7) is the parity that the rates imply, where
    phi(i) = 5 (f(1) + ... + f(i)). The factor is the mean of P/F over `groups`. The method assumes
    constant fertility, and the same share of births missed (or added) at every age.

    Parameters
    ----------
    parities : Parities
        Mean children ever born per woman, for the seven groups 15-19 to 45-49.
    schedule : Schedule
        Last year's reported rates for the same groups, in births per woman-year.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or survey, as is usual, or by
        her age at the birth.
    groups : list of str
        The age groups whose ratios are averaged to give the factor.

    Returns
    -------
    BrassPF
        `.factor`, `.tfr` and the adjusted `.schedule`. `.warnings` says if the age groups disagree
        about the level, as they do when fertility has been falling.

    References
    ----------
    Brass (1964). Uses of census or survey data for the estimation of vital rates. United Nations.
    United Nations (1983). Manual X: Indirect Techniques for Demographic Estimation, chapter II.

    Examples
    --------
    >>> P, f = fk.datasets.parities("bangladesh_1974"), fk.datasets.schedule("bangladesh_1974")
    >>> result = fk.brass_pf(P, f)
    >>> round(result.factor, 2), round(result.tfr, 2)
    (1.5, 7.24)
    """
    # Check
    require_census(NAME, parities, schedule, mother_age)

    # Compute
    fields, notes = adjust(parities, schedule, mother_age, groups)

    # Caution
    notes += evidence.factor_doubts(fields["factor"], parities, schedule, mother_age)
    notes += _trend(fields["ratios"])
    rates = fields["factor"] * fields["pattern"]
    return BrassPF(**fields, **census.estimate(rates, [parities, schedule], notes))


def adjust(
    P: Parities, f: Schedule, mother_age: str, groups: Iterable[str]
) -> tuple[dict[str, Any], list[str]]:
    """Work through P/F, and give the result's fields and notes."""
    chosen = chosen_groups("groups", groups)
    F = parity_equivalents(f.rates, mother_age)
    ratios, factor, notes = census.mean_ratio(P.values, F, chosen)
    pattern, moved = census.at_true_ages(f, mother_age)
    fields = {"parities": P, "reported": f, "equivalents": F, "ratios": ratios, "pattern": pattern}
    return {**fields, "groups": chosen, "factor": factor}, [*notes, *moved]


def _trend(ratios: Floats) -> list[str]:
    early, late = ratios[1], ratios[4]
    change = f"from {early:.2f} at 20-24 to {late:.2f} at 35-39"
    if late > 1.1 * early:
        return [f"P/F rises {change}. If fertility has been falling, the adjusted TFR is too high."]
    if late < 0.9 * early:
        return [
            f"P/F falls {change}. Older women may have left children out, childless women may be "
            "missing from the parities, or births may be coming later than they did."
        ]
    return []
