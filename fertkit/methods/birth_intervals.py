"""How long women wait for their next birth: a life table of birth intervals."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from fertkit.ages import Floats
from fertkit.equations import birth_intervals as equations
from fertkit.equations.birth_intervals import Flags, Ints
from fertkit.errors import Doubt, InputError, require_type, whole_number
from fertkit.histories import BirthHistories
from fertkit.histories.birth_order import intervals_by_parity
from fertkit.results import Columns, Result, passed_on

FEW_INTERVALS, FEW_AT_RISK = 50, 25
SHORTEST = 7
"""Two separate deliveries can hardly be fewer months apart than this."""
HIGH_PARITY = 4


class BirthIntervals(Result):
    """The life table from one birth to the next. Arrays have one value a month, from d = 0."""

    title = "Birth intervals"

    parity: int
    years: int
    intervals: int
    """The number of intervals followed, open or closed, unweighted."""
    births: Floats
    """Weighted births in each month."""
    at_risk: Floats
    """Weighted women at risk in each month."""
    progressed: Floats
    """The share who have had the next birth by the end of each month."""
    median: int | None
    """Months until half of the women have had the next birth; None if the data end first."""
    quintum: float | None
    """The share who have had it within 60 months; None if the data end first."""

    def summary(self) -> dict[str, str]:
        median = "not reached" if self.median is None else f"{self.median} months"
        quintum = "not known" if self.quintum is None else f"{self.quintum:.3f}"
        return {
            "From": f"birth {self.parity}, in the last {12 * self.years} months",
            "Intervals": f"{self.intervals:,}",
            f"Median time to birth {self.parity + 1}": median,
            "Share within 60 months (quintum)": quintum,
        }

    def _columns(self) -> Columns:
        """The life table, one row for each month since the birth."""
        return {
            "month": range(len(self.births)),
            "at risk": self.at_risk,
            "births": self.births,
            "q": equations.chances(self.births, self.at_risk),
            "progressed": self.progressed,
        }


def birth_intervals(histories: BirthHistories, parity: int = 2, years: int = 10) -> BirthIntervals:
    """Follow women from one birth to the next with a weighted (Kaplan-Meier) life table.

    A woman who has had no further birth stays at risk through the month before her interview.
    Each twin has its own birth number, and the interval of zero months between twins is dropped.

    Parameters
    ----------
    histories : BirthHistories
        The women and the dates of all their births.
    parity : int
        The number of the birth that starts the interval, 1 or more.
    years : int
        That birth must fall in this many years before the month of the interview.

    Returns
    -------
    BirthIntervals
        `.intervals`, `.progressed` (a share for each month), `.median` (months) and `.quintum`
        (the share progressed at 60 months). The last two are None if the data end first.

    References
    ----------
    Rodríguez, G. and Hobcraft, J. (1980). Illustrative Analysis: Life Table Analysis of Birth
    Intervals in Colombia. World Fertility Survey Scientific Reports 16.

    Examples
    --------
    >>> four = fk.BirthHistories(
    ...     interview=1386, born=[1000] * 4, mother=[0, 0, 1, 1, 2, 3],
    ...     birth_date=[1300, 1324, 1300, 1336, 1300, 1355],
    ... )
    >>> result = fk.birth_intervals(four, parity=1)
    >>> result.intervals, result.median, result.quintum
    (4, 36, 0.625)
    """
    # Check
    require_type("histories", histories, BirthHistories)
    if isinstance(parity, int) and parity == 0:
        raise InputError(
            "parity is 0, but an interval starts at a birth. Give 1 or more. For the share who "
            "have a first birth, use fk.parity_progression."
        )
    parity, years = whole_number("parity", parity, 1, 40), whole_number("years", years, 1, 100)
    last, closed, weight = _followed(histories, parity, years)

    # Compute
    births, at_risk = equations.life_table(np.zeros_like(last), last, closed, weight)
    progressed = equations.progressed(equations.chances(births, at_risk))
    result = BirthIntervals(
        parity=parity,
        years=years,
        intervals=len(last),
        births=births,
        at_risk=at_risk,
        progressed=progressed,
        median=equations.median(progressed),
        quintum=equations.quintum(progressed),
    )

    # Caution
    return replace(result, **passed_on(histories, _cautions(result, last, closed)))


def _followed(histories: BirthHistories, parity: int, years: int) -> tuple[Ints, Flags, Floats]:
    """Give the length, the ending and the weight of each interval that began in these years."""
    for ago, last, closed, weight in islice(intervals_by_parity(histories), parity, parity + 1):
        if (keep := (ago <= 12 * years) & ~(closed & (last == 0))).any():
            return last[keep], closed[keep], weight[keep]
    raise InputError(
        f"No interval starts from birth number {parity} in the last {12 * years} months. "
        "Choose a lower parity or more years, or take more women."
    )


def _cautions(result: BirthIntervals, last: Ints, closed: Flags) -> Iterator[str]:
    median, quintum = result.median, result.quintum
    remedy = "Take more years, a lower parity or a larger group of women."
    reached = max(median or 0, 0 if quintum is None else 60)
    lost = np.count_nonzero(~closed & (last < reached))
    if len(last) < FEW_INTERVALS:
        yield Doubt(f"This is based on only {len(last)} intervals, so it may be far off. {remedy}")
    elif (left := np.count_nonzero(last >= reached)) < FEW_AT_RISK and lost > left:
        yield Doubt(
            f"Only {left} women were followed as far as month {reached}, so the later part of "
            f"the life table may be far off. {remedy}"
        )
    if (short := np.count_nonzero(closed & (last < SHORTEST))) > max(0.05 * closed.sum(), 4):
        yield Doubt(
            f"{short:,} of the {closed.sum():,} closed intervals are under {SHORTEST} months, "
            "which is too short for a pregnancy. Check the dates of birth in the file."
        )
    figures = {"median": median, "quintum": quintum}
    if names := " or the ".join(name for name, value in figures.items() if value is None):
        yield (
            f"The longest interval is {last.max()} months, and {1 - result.progressed[-1]:.0%} of "
            f"the women have had no further birth by then, so these data do not give the {names}."
        )
    if result.parity >= HIGH_PARITY:
        yield (
            f"Women who reach birth {result.parity} tend to be those who have children quickly, "
            "so take care in comparing this result with those for earlier births."
        )
    yield (
        "This life table includes women who have had no further birth. The medians in DHS reports "
        "use closed intervals only, and so are shorter."
    )
