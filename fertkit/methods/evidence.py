"""Warnings for the census methods, from what the data themselves say about the level.

Each age group's parity implies a TFR: the parity, over the share of births that the reported rates
place before that age. This needs no model. If the data are sound and fertility has been constant,
all the groups and the estimate agree. docs/accuracy.md shows how well the rule works.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from fertkit.ages import SEVEN_GROUPS, Floats, frozen
from fertkit.equations.standard import parity_shares
from fertkit.errors import Doubt
from fertkit.methods.census import OTHER_GROUPS, TRUE_EDGES
from fertkit.schedules import Parities, Schedule
from fertkit.standard import antigompit, parity_gompits

AGREEMENT = 1.07
"""Two figures disagree if one is more than this many times the other. It lies between the 3% that
is a good estimate and the 10% that is a bad one."""

MISFIT = 0.1
"""A fitted curve misses the data if it is out by this share of a lifetime's births at some age."""

ONE_CENSUS = (
    "Fertility has probably been falling, and then the estimate is too high. Rely on the younger "
    "women, or bring in an earlier census with fk.arriaga.",
    "Older women may have left out children. If instead the parities leave out childless women, "
    "or births now come later, the estimate is too high. Check who was counted (see fk.el_badry), "
    "and compare the estimates from different age groups.",
)
"""What it means if the implied TFR rises with age, and if it falls."""

TWO_CENSUSES = (
    "The two censuses may differ in whom they reached or how fully children were reported, or "
    "fertility did not change steadily. Check the order of the censuses and the years between "
    "them, and compare the estimates from different age groups.",
) * 2


def disagree(a: float, b: float) -> bool:
    """Say whether two figures are too far apart."""
    return max(a, b) > AGREEMENT * min(a, b)


@lru_cache(maxsize=8)  # One census often goes through several methods.
def reported_shares(schedule: Schedule, mother_age: str) -> Floats:
    """Give the share of their births that each group's women have had, by the reported rates."""
    return frozen(parity_shares(TRUE_EDGES[mother_age], np.append(0, schedule.cumulative)))


def factor_doubts(
    factor: float, P: Parities, f: Schedule, mother_age: str, causes: tuple[str, ...] = ONE_CENSUS
) -> Iterator[Doubt]:
    """Give the `level_doubts` of reported rates that a P/F factor has raised or lowered."""
    shares = reported_shares(f, mother_age)
    return level_doubts(factor * f.tfr, P.values, shares, OTHER_GROUPS, causes)


def level_doubts(
    tfr: float, P: Floats, shares: Floats, remedy: str, causes: tuple[str, ...] = ONE_CENSUS
) -> Iterator[Doubt]:
    """Warn if the age groups disagree about the TFR, or if the estimate disagrees with them.

    The groups are those from 20-24 to 35-39. One that has had under a fifth of its births is passed
    over, since its share is too uncertain. Older women often leave out children, which does little
    harm. So a fall with age counts only if it is over 10%, and women over 40 count only if they
    imply a TFR over 10% higher. The estimate is compared with 30-34 and 35-39.
    """
    implied = (P / np.maximum(shares, 1e-9)).tolist()
    rows = [i for i in range(1, 5) if shares[i] >= 0.2] or [4]
    mean = sum(implied[i] for i in rows) / len(rows)
    rows += [i for i in (5, 6) if implied[i] > 1.1 * mean]
    lowest, highest = (pick(rows, key=lambda i: implied[i]) for pick in (min, max))
    low, high = implied[lowest], implied[highest]
    if high > (AGREEMENT if highest > lowest else 1.1) * low:
        young, old = sorted([lowest, highest])
        yield Doubt(
            f"The age groups disagree, because P/F {'rises' if old == highest else 'falls'} "
            f"with age: the parities imply a TFR of {implied[young]:.2f} at "
            f"{SEVEN_GROUPS[young]}, but {implied[old]:.2f} at {SEVEN_GROUPS[old]}. "
            f"{causes[old != highest]}"
        )
        far = disagree(tfr, min(max(tfr, low), high))
    else:
        low, high = sorted(implied[3:5])
        far = disagree(tfr, low) or disagree(tfr, high)
    if far:
        span = " to ".join(dict.fromkeys([f"{low:.2f}", f"{high:.2f}"]))
        yield Doubt(
            f"The estimated TFR is {tfr:.2f}, but the parities and the reported age pattern "
            f"themselves imply {span}. {remedy}"
        )


def parity_doubts(
    parities: Parities, fitted: Floats, total: float, standard: Schedule | None
) -> Iterator[Doubt]:
    """Warn if a curve that was fitted to parities alone disagrees with them.

    Women aged 45-49 have almost finished childbearing, so under constant fertility their parity is
    the TFR. Without them, women aged 40-44 are taken to add a quarter of their last rise.
    """
    P, last = parities.values, parities.ages[-1]
    finished = max(P.max(), P[-1] + (P[-1] - P[-2]) / 4 * (last == "40-44"))
    remedy = "Try other anchors, a level from an older group, or a similar schedule as standard=."
    if total > 1.5 * P.max():
        yield Doubt(
            f"The total is far above the highest parity ({P.max():.2f}), so it rests on the model "
            f"more than on the data. {remedy}"
        )
    elif last not in SEVEN_GROUPS[-2:]:
        yield Doubt(
            f"The oldest women are aged {last}, so the total is an extrapolation that these data "
            "cannot check. Add the parities of older women, or compare several standards."
        )
    elif disagree(total, finished):
        yield Doubt(
            f"The total is {total:.2f}, but the oldest women's parities point to {finished:.2f}. "
            f"Unless they left out children, the curve does not suit these data. {remedy}"
        )
    elif (misses := abs(fitted - P)).max() > MISFIT * finished:
        i = misses.argmax()
        yield Doubt(
            f"The curve gives a parity of {fitted[i]:.2f} at {parities.ages[i]}, where {P[i]:.2f} "
            f"was reported, so its age pattern is doubtful. {remedy}"
        )
    # If fertility is constant, the last rise is small beside the one before: 0.3 of it for Booth.
    before, rise = P[-2:] - P[-3:-1]
    early, late = np.diff(antigompit(parity_gompits(standard)[-3:]))
    usual = min(max(late / max(early, 1e-9), 0.3), 1)
    if last == "45-49" and rise > max((usual + 0.2) * before, 0.02 * P[-1]):
        yield Doubt(
            f"Parity still rises by {rise:.2f} from 40-44 to 45-49, when few women give birth. So "
            "older women probably had more children, and the total is above today's TFR. Compare "
            "it with recent births (fk.brass_pf), or use two censuses (fk.arriaga)."
        )
