"""The TFR from two numbers that any age pyramid gives: young children, and women."""

from collections.abc import Iterator
from typing import Any

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations import implied_tfr as equations
from fertkit.errors import Doubt, InputError, require_number
from fertkit.methods import by_age
from fertkit.results import Columns, Result

HIGHEST_RATIO = 2.0
POSSIBLE_TFR = (0.6, 10.0)
HIGH_TFR = 3.0
"""Above this, child mortality is seldom low enough to be ignored."""
HIGH_Q5 = 0.25
DISAGREEMENT = 0.1
"""How far the two estimates may differ, as a share of the iTFR, before there is a warning."""


class ImpliedTFR(Result):
    """The child-woman ratio, and two estimates of the TFR over the five years before the count."""

    title = "Implied TFR"

    child_woman_ratio: float
    itfr: float
    xtfr: float
    peak_share: float
    """The share of the women who are aged 25-34."""
    children: float
    women: Floats
    q5: float

    def summary(self) -> dict[str, str]:
        return {
            "Children under five per woman": f"{self.child_woman_ratio:.3f}",
            "Women aged 25-34, % of 15-49": f"{100 * self.peak_share:.1f}",
            "iTFR": f"{self.itfr:.2f}",
            "xTFR": f"{self.xtfr:.2f}",
        }

    def _columns(self) -> Columns:
        return {
            "estimate": ["iTFR", "xTFR"],
            "child-woman ratio": self.child_woman_ratio,
            "multiplier": [equations.itfr(1, 1), equations.xtfr(1, self.peak_share, 1)],
            "share alive": equations.share_alive(self.q5),
            "TFR": [self.itfr, self.xtfr],
        }


def implied_tfr(children: float, women: Any, q5: float = 0) -> ImpliedTFR:
    """Estimate the TFR of the last five years from the children under five and the women.

    With the ratio of children to women aged 15-49, and the share p of those women aged 25-34,
    iTFR = 7 x ratio and xTFR = (10.65 - 12.55 p) x ratio. Both are divided by 1 - 0.75 q5.

    Parameters
    ----------
    children : float
        The number of children under five, of both sexes.
    women : list of float
        The number of women in the seven groups 15-19 to 45-49, in the same unit as `children`.
    q5 : float
        The probability of dying before age five, from 0 to 1. The default ignores child deaths.

    Returns
    -------
    ImpliedTFR
        With `.child_woman_ratio` (children per woman), and `.itfr` and `.xtfr`.

    References
    ----------
    Hauer and Schmertmann (2020). Population pyramids yield accurate estimates of total fertility
    rates. Demography 57, 221-241.

    Examples
    --------
    >>> sweden = [310522, 295948, 278479, 283926, 312257, 325130, 305370]
    >>> round(fk.implied_tfr(548222, sweden).xtfr, 2)
    1.9
    """
    # Check
    children = require_number("children (the total under five)", children, 0)
    counted = by_age.counts_by_age("women", women, SEVEN_GROUPS)
    q5 = require_number("q5", q5, 0)
    if q5 >= 1:
        raise InputError(
            f"q5 is {q5:g}, but it is a probability below 1. "
            "Divide a percentage by 100, or deaths per 1,000 births by 1,000."
        )
    if children > HIGHEST_RATIO * counted.sum():
        raise InputError(
            f"There are {by_age.count(children)} children under five for "
            f"{by_age.count(counted.sum())} women, which no population has. Give both in the same "
            "unit, and only the children aged 0-4."
        )
    if equations.xtfr(1, peak := equations.peak_share(counted), 1) <= 0:
        raise InputError(
            f"{peak:.0%} of the women are aged 25-34, and the xTFR has no meaning for such a "
            "population. Check the seven counts, which run from 15-19 to 45-49."
        )

    # Compute
    ratio = equations.child_woman_ratio(children, counted)
    alive = equations.share_alive(q5)
    itfr, xtfr = equations.itfr(ratio, alive), equations.xtfr(ratio, peak, alive)

    # Caution
    return ImpliedTFR(
        child_woman_ratio=ratio,
        itfr=itfr,
        xtfr=xtfr,
        peak_share=peak,
        children=children,
        women=counted,
        q5=q5,
        label=by_age.source(women),
        notes=(*by_age.empty(counted, SEVEN_GROUPS), *_cautions(itfr, xtfr, peak, q5)),
    )


def _cautions(itfr: float, xtfr: float, peak: float, q5: float) -> Iterator[str]:
    if not POSSIBLE_TFR[0] <= itfr <= POSSIBLE_TFR[1]:
        yield Doubt(
            f"A TFR of {itfr:.2f} is outside the range of national populations. Check that the "
            "children are those aged 0-4 of both sexes, in the same unit as the women."
        )
    elif q5 == 0 and itfr > HIGH_TFR:
        yield Doubt(
            "Child deaths are ignored, but they are usually common where fertility is this high, "
            "so both estimates are probably too low. Give q5; a q5 of 0.1 would add 8%."
        )
    if q5 > HIGH_Q5:
        yield Doubt(
            f"A q5 of {q5:g} means that {q5:.0%} of children die before age five, which is very "
            "rare today. If your figure is a percentage, divide it by 100."
        )
    if abs(xtfr - itfr) > DISAGREEMENT * itfr:
        yield Doubt(
            f"{peak:.0%} of the women are aged 25-34, where 29% is usual, so the two estimates "
            "disagree. Prefer the xTFR, and check whether migration has shaped this pyramid."
        )
    yield (
        "These are averages over the five years before the count. "
        "If some children were not counted, they are too low by the same share."
    )
