"""The late-fertility index: how much childbearing comes after age 35, and how late."""

from collections.abc import Iterator

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.display import number
from fertkit.equations import late_fertility as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import Schedule

PAPER_CUTOFF = 35


class LateFertility(Result):
    """How much childbearing comes after a cut-off age, how long after, and how spread out."""

    title = "Late-fertility index"

    data: Schedule
    late: AgeGroups
    """The age groups from the cut-off on."""
    children: Floats
    """Children per woman in each of those groups."""
    cutoff: int
    shares: Floats
    """Each group's share of the late births."""
    still_to_come: Floats
    """S: the share of the late births that come after each group."""
    alpha: float
    """The share of the TFR that comes from the cut-off age on."""
    mu: float
    """The mean age of mothers at the late births."""
    beta: float
    """The age gap ratio, (mu - cut-off) / mu."""
    gini: float
    """The Gini coefficient of mothers' ages at the late births."""
    index: float
    """alpha beta^(1 - gini). The lower it is, the earlier childbearing ends."""
    approximation: float
    """The paper's shortcut, which needs no Gini coefficient. It is never below 0."""

    def summary(self) -> dict[str, str]:
        return {
            f"alpha, share of births from age {self.cutoff}": number(self.alpha, 4),
            "mu, mean age at those births": number(self.mu, 2),
            "beta, age gap ratio": number(self.beta, 4),
            "Gini coefficient": number(self.gini, 4),
            "index": number(self.index, 5),
            "index by the shortcut": number(self.approximation, 5),
        }

    def _columns(self) -> Columns:
        return {
            "age": self.late.labels,
            "midpoint": self.late.midpoints,
            "children": self.children,
            "share": self.shares,
            "still to come": self.still_to_come,
        }


def late_fertility_index(schedule: Schedule, *, cutoff: int = PAPER_CUTOFF) -> LateFertility:
    """Give the index alpha beta^(1 - Gini) of the births from the exact age `cutoff` on.

    alpha is their share of the TFR, mu their mean age, and beta = (mu - cutoff) / mu. Each group's
    births are placed at its midpoint. A lower index means that childbearing ends earlier.

    Parameters
    ----------
    schedule : Schedule
        Rates in births per woman-year, normally for ages 15-49.
    cutoff : int
        The exact age, in whole years, from which a birth counts as late.

    Returns
    -------
    LateFertility
        `.alpha`, `.mu` (years), `.beta`, `.gini`, `.index`, and the shortcut `.approximation`.

    References
    ----------
    The index is from Sen (1986) and Suchindran (1994), who build on Anderson and Silver (1992).
    Singh, Maheshwari and Gupta (2020) call it Measure II, and propose the shortcut. Their
    equation 10 writes S for all births; it is taken here for the late ones, since only then does
    it give a Gini coefficient. Formulas: equations/late_fertility.py.

    Examples
    --------
    >>> up = fk.datasets.schedule("polynomial_t1_asfr", residence="Total")
    >>> late = fk.late_fertility_index(up)
    >>> round(late.alpha, 4), round(late.index, 5), round(late.approximation, 5)
    (0.0983, 0.01122, 0.01123)
    """
    # Check
    require_type("schedule", schedule, Schedule)
    edges = schedule.groups.edges
    age = require_number("cutoff", cutoff, edges[0], edges[-1] - 1)
    if not age.is_integer():
        raise InputError(f"cutoff is {age:g}. Give a whole age, such as {int(age)}.")
    late = AgeGroups((int(age), *(edge for edge in edges if edge > age)))
    children = schedule.rates[-len(late) :] * late.widths
    if not children.any():
        last = schedule.ages[np.flatnonzero(schedule.rates)[-1]]
        raise InputError(
            f"Every rate from age {age:g} is 0, so there are no late births to describe. "
            f"Choose a lower cutoff: the last births are at {last}."
        )

    # Compute
    p, x = children / children.sum(), late.midpoints
    S = equations.still_to_come(p)
    alpha, mu = equations.alpha(children, schedule.tfr), equations.mu(p, x)
    beta, gini = equations.beta(mu, age), equations.gini(S, x, mu)

    # Caution
    return LateFertility(
        data=schedule,
        late=late,
        children=children,
        cutoff=int(age),
        shares=p,
        still_to_come=S,
        alpha=alpha,
        mu=mu,
        beta=beta,
        gini=gini,
        index=equations.index(alpha, beta, gini),
        approximation=equations.shortcut(alpha, beta),
        **passed_on(schedule, _cautions(schedule, late)),
    )


def _cautions(schedule: Schedule, late: AgeGroups) -> Iterator[str]:
    edges, age = schedule.groups.edges, late.edges[0]
    if edges[0] > 15 or edges[-1] < 50:
        yield Doubt(
            f"The rates cover ages {edges[0]}-{edges[-1] - 1} only, so the index cannot be "
            "compared with one from ages 15-49. Add the missing ages if you can."
        )
    if age not in edges:
        yield Doubt(
            f"The cut-off splits the group {schedule.ages[-len(late)]}, whose rate is taken to "
            "be the same at each of its ages. Where rates fall with age, this makes the index too "
            "high. Use single ages, or a cut-off at which a group starts."
        )
    if age != PAPER_CUTOFF:
        yield f"The shortcut was made for a cut-off of {PAPER_CUTOFF}, not {age:g}."
