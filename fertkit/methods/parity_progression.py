"""The share of women at each parity who go on to have another child."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.equations import parity_progression as equations
from fertkit.errors import Doubt, InputError, whole_number
from fertkit.histories import BirthHistories
from fertkit.histories.birth_order import Intervals, intervals_by_parity
from fertkit.nouns import as_floats
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import Cohort, Parities, Schedule

FEW_WOMEN, HIGHEST_PARITY, HIGHEST_TOTAL = 25, 40, 9
FAR_OFF = 0.05
"""A weakness of the data gets a warning when it touches more than this share of the total."""


class ParityProgression(Result):
    """Parity progression ratios, and the children per woman that they add up to."""

    title = "Parity progression"

    ratios: Floats
    """a(k): the share of women with k children who have another, from k = 0."""
    total: float
    """Children per woman: a(0) + a(0) a(1) + ..."""
    women: Floats
    """The women behind each ratio: those who reached that parity, or were at it in the window."""
    months: int | None
    """The length of the window, or None for a list of women by completed parity."""

    def summary(self) -> dict[str, str]:
        window = f"the period 1-{self.months} months before the interview"
        steps = {f"From {k} to {k + 1}": f"{a:.3f}" for k, a in enumerate(self.ratios[:4])}
        return {
            "Ratios of": "a cohort" if self.months is None else window,
            **steps,
            "Children per woman": f"{self.total:.3f}",
        }

    def _columns(self) -> Columns:
        """One row a parity. The last column adds up to the total."""
        return {
            "parity": range(len(self.ratios)),
            "women": self.women,
            "ratio": self.ratios,
            "share reaching the next": np.cumprod(self.ratios),
        }


def parity_progression(data: Any, months: int = 60) -> ParityProgression:
    """Give the share of women at each parity who go on to have another child.

    From women by completed parity, a(k) = women with more than k children / women with at least
    k. From birth histories, a(k) is the share who progress in a life table of the woman-months
    in the window: by age 50 for a first birth, and within 120 months for later ones.

    Parameters
    ----------
    data : list of float, or BirthHistories
        The numbers (or shares) of women with 0, 1, 2, ... children at the end of childbearing,
        for cohort ratios. Or the histories of all women, married or not, for period ratios.
    months : int
        For birth histories, the length of the window in months. It ends with the month before
        the interview.

    Returns
    -------
    ParityProgression
        `.ratios`, from a(0) to the step to the highest parity reached, and `.total`, in children
        per woman.

    References
    ----------
    Henry, L. (1953). Fécondité des mariages: nouvelle méthode de mesure. INED.

    Feeney, G. and Yu, J. (1987). Period parity progression measures of fertility in China.
    Population Studies 41(1).

    Examples
    --------
    >>> result = fk.parity_progression([100, 180, 540, 135, 45])
    >>> result.ratios.round(2).tolist(), round(result.total, 3)
    ([0.9, 0.8, 0.25, 0.25], 1.845)
    """
    # Check
    months = whole_number("months", months, 1, 420)
    if isinstance(data, BirthHistories):
        return _period(data, months)
    women = _counts(data)

    # Compute
    ratios, reached = equations.cohort_ratios(women), equations.at_least(women)[:-1]
    total = equations.total(ratios)

    # Caution
    notes = tuple(_cohort_cautions(women, ratios, reached, total))
    return ParityProgression(ratios=ratios, total=total, women=reached, months=None, notes=notes)


def _counts(data: Any) -> Floats:
    """Check a list of women by parity, and end it at the highest parity that anyone has."""
    wanted = "Give the numbers of women with 0, 1, 2, ... children, or a survey's BirthHistories."
    if isinstance(data, Parities | Schedule | Cohort):
        raise InputError(f"{type(data).__name__} holds averages, which give no ratios. {wanted}")
    if (women := as_floats(data)).ndim != 1:
        raise InputError(f"data is not one list of numbers. {wanted}")
    if (wrong := ~np.isfinite(women) | (women < 0)).any():
        raise InputError(
            f"The number of women at parity {wrong.argmax()} is {women[wrong][0]:g}. "
            "Give a number, 0 or more, for every parity."
        )
    if hasattr(data, "iloc") and (index := data.index).dtype.kind in "iuf":  # As from value_counts.
        labelled = index.name is not None or 0 in index
        if labelled and list(index) != list(range(len(index))):
            raise InputError(
                f"These counts are labelled {', '.join(f'{k:g}' for k in index[:8])}, but every "
                "parity is needed, in order from 0. Write data.reindex(range(21), fill_value=0)."
            )
    if not women[1:].any():
        raise InputError(f"None of these women has a child. {wanted}")
    women = np.trim_zeros(women, "b")
    if len(women) > HIGHEST_PARITY + 1:
        raise InputError(
            f"This list runs to parity {len(women) - 1}. If it has one value for each woman, "
            "count them first with np.bincount. Leave out codes for 'not known', such as 99."
        )
    return women


def _cohort_cautions(women: Floats, ratios: Floats, reached: Floats, total: float) -> Iterator[str]:
    yield (
        "These ratios hold only for women who have finished childbearing. For younger women "
        "they are too low."
    )
    # Shares and percentages do not say how many women there were.
    if not np.isclose(women.sum(), [1, 100], rtol=0.02).any():
        yield from _few_women(ratios, reached, "Take more women, such as a wider age group.")
    if women[-1] > FAR_OFF * women.sum() and women[-1] > women[-2] / 2:
        yield Doubt(
            f"{women[-1] / women.sum():.0%} of the women are in the last class. If it means "
            f"'{len(ratios)} or more', the ratios are right but the total is too low. Give each "
            "higher parity separately."
        )
    if not women[0]:
        yield Doubt(
            "No woman here is childless. If they were left out, the first ratio and the total "
            "are too high. Start the list with the number of women who have no children."
        )
    if total > HIGHEST_TOTAL:
        yield Doubt(
            f"A total of {total:.1f} children per woman is higher than in any country. The "
            "list must count the women with 0, 1, 2, ... children. If it has one value for "
            "each woman, count them first with np.bincount."
        )


def _period(histories: BirthHistories, months: int) -> ParityProgression:
    # Check
    if histories.ever_married:
        raise InputError(
            "Only women who had ever married were interviewed, so the share of all women who have "
            "a first birth is not known. Use a survey of all women, or fk.birth_intervals for "
            "the steps after the first birth."
        )
    steps = list(intervals_by_parity(histories))
    inside = [step.last >= step.ago - months for step in steps]
    taken = [k for k, step in enumerate(steps) if (step.closed & inside[k]).any()]
    if not taken:
        raise InputError(
            f"These women have no births in the last {months} months. "
            "Take more months or more women."
        )
    steps = steps[: taken[-1] + 1]

    # Compute
    limits = [equations.FIRST_BIRTH_BY] + [equations.NEXT_BIRTH_BY] * taken[-1]
    ratios = np.array(
        [
            equations.period_ratio(ago - months, last, closed, weight, through)
            for (ago, last, closed, weight), through in zip(steps, limits, strict=True)
        ]
    )

    # Caution
    women = np.array([seen.sum() for seen in inside[: len(steps)]])
    notes = [
        *_few_women(ratios, women, "Take more months or a larger group of women."),
        *_ages_missed(histories, steps[0], months),
        "These ratios describe the window, and no real cohort. They fall when births are "
        "postponed, and they leave out intervals of over ten years.",
    ]
    total, about = equations.total(ratios), passed_on(histories, notes)
    return ParityProgression(ratios=ratios, total=total, women=women, months=months, **about)


def _few_women(ratios: Floats, women: Floats, remedy: str) -> list[str]:
    """Say which ratios rest on few women, and warn if the total depends on them."""
    if not (few := np.flatnonzero(women < FEW_WOMEN)).size:
        return []
    text = f"The ratios are based on under {FEW_WOMEN} women at parity {', '.join(map(str, few))}"
    births = np.cumprod(ratios)
    if not few[0] or births[few[0] :].sum() > 2 * FAR_OFF * births.sum():
        return [Doubt(f"{text}, so they and the total may be far off. {remedy}")]
    return [f"{text}, but those steps add little to the total."]


def _ages_missed(histories: BirthHistories, childless: Intervals, months: int) -> Iterator[str]:
    """Warn if the window does not show the ages at which women have their children."""
    youngest, oldest = (childless.ago.min() - months) // 12, (childless.ago.max() - 1) // 12
    if youngest > 16 or oldest < 39:
        yield Doubt(
            f"In this window these {len(histories):,} women were seen only at ages "
            f"{max(youngest, 0)}-{oldest}. Period ratios need all the childbearing ages, so these "
            "may be far off. Use women of all ages from 15 to 49."
        )
