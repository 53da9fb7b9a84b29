"""Pasupuleti and Pathak's Gompertz curve for the children of one cohort."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import OLDEST, Floats
from fertkit.equations import cohort_gompertz as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.methods.fitting import Fit
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import HIGHEST_PARITY, Cohort

ORIGIN = 15
LONGEST_SPAN = 100
SAFE_AGE = 42
"""The paper fits no cohort that was last seen before this age."""
YOUNG_AGE = 35
"""Before this age, nothing in a cohort's births tells a good forecast from a bad one."""
_LAST_AGES, _YEARS_LEFT = (35, 40, 45, 50), ((2.9, 1.5, 0.6, 0), (8.5, 6, 3, 0))
"""By last age, the fewest and the most births still to come, in years of the expected next rate.
They were set on the real cohorts and schedules of docs/accuracy.md."""


class GompertzCurve(Result):
    """A cohort's children by exact age, from the paper's F, a and b."""

    title = "Cohort Gompertz curve"

    total: float
    """F, the level that the curve approaches."""
    share_by_15: float
    """a, the share of F that is born by exact age 15."""
    span: float
    """b, the years from 5% to 95% of F."""

    def children_by(self, age: ArrayLike) -> Floats:
        """Give the children per woman by an exact age, or by each of several.

        >>> round(float(fk.cohort_gompertz(5.55, 0.02177, 26.01).children_by(50)), 2)
        5.46
        """
        if not (np.asarray(age).dtype.kind in "iuf" and np.isfinite(age).all()):
            for one in np.ravel(np.asarray(age, dtype=object)):
                require_number("The age", one)
        with np.errstate(over="ignore"):
            x = np.asarray(age, dtype=float)
            return equations.children(x, self.total, self.share_by_15, self.span)

    def age_at(self, share: float) -> float:
        """Give the exact age at which a share p of F is reached: 15 + b ln(ln p / ln a) / ln r.

        >>> round(fk.cohort_gompertz(5.55, 0.02177, 26.01).age_at(0.5), 1)
        25.9
        """
        return equations.age_at(_require_share("share", share), self.share_by_15, self.span)

    def cohort(self, *, last_age: int = 50) -> Cohort:
        """Read the curve at every birthday from 15 to `last_age`.

        >>> len(fk.cohort_gompertz(5.55, 0.02177, 26.01).cohort(last_age=48).ages)
        34
        """
        ages = np.arange(ORIGIN, int(require_number("last_age", last_age, ORIGIN, OLDEST)) + 1)
        return Cohort(ages, self.children_by(ages), label=self.label, simulated=self.simulated)

    def summary(self) -> dict[str, str]:
        return {
            "Total, F": f"{self.total:.2f}",
            "Share by 15, a": f"{self.share_by_15:.4f}",
            "Span in years, b": f"{self.span:.1f}",
            "Median age": f"{self.age_at(0.5):.1f}",
            "Ages at 5% and 95%": f"{self.age_at(0.05):.1f} to {self.age_at(0.95):.1f}",
        }

    def _columns(self) -> Columns:
        """The share of F and the children at every fifth birthday."""
        ages = range(ORIGIN, 51, 5)
        children = self.children_by(ages)
        return {"age": ages, "share": children / self.total, "children": children}


class GompertzFit(GompertzCurve, Fit):
    """The curve that lies closest to a cohort's children by age."""

    title = "Cohort Gompertz fit"

    ages: Floats
    """The exact ages that were fitted."""
    observed: Floats

    def _columns(self) -> Columns:
        """Observed and fitted children, and the residual, at each age."""
        ages = self.ages if np.any(self.ages % 1) else self.ages.astype(int)
        return {"age": ages, **self._beside(self.observed)}


def cohort_gompertz(
    total: float, share_by_15: float, span: float, *, label: str = ""
) -> GompertzCurve:
    """Make the curve F a^(r^((x - 15)/b)) from its three parameters, with r = ln 0.95 / ln 0.05.

    Parameters
    ----------
    total : float
        F, the level that the curve approaches, in children per woman.
    share_by_15 : float
        a, the share of F that is born by exact age 15: above 0 and below 1.
    span : float
        b, the years from 5% to 95% of F: from 1 to 100.
    label : str
        A name for the cohort, shown in headings and figures.

    Returns
    -------
    GompertzCurve
        `.children_by(age)`, `.age_at(share)` and `.cohort()`, beside the three parameters.

    References
    ----------
    Pasupuleti and Pathak (undated). They take the span from Meyer, Yung and Ausubel (1999).

    Examples
    --------
    >>> curve = fk.cohort_gompertz(4.15, 0.0166, 21.73)
    >>> round(curve.age_at(0.05), 2), round(curve.age_at(0.95), 2)
    (16.67, 38.4)
    """
    return GompertzCurve(
        total=require_number("total", total, 0.01, HIGHEST_PARITY),
        share_by_15=_require_share("share_by_15", share_by_15),
        span=require_number("span", span, 1, LONGEST_SPAN),
        label=str(label),
    )


def fit_cohort_gompertz(cohort: Cohort, *, last_age: float | None = None) -> GompertzFit:
    """Find F, a and b by least squares on the children born by each exact age from 15.

    Parameters
    ----------
    cohort : Cohort
        Children per woman by exact age, at four or more ages from 15 on.
    last_age : float, optional
        The last exact age to use, in years, as if the women had been interviewed then.

    Returns
    -------
    GompertzFit
        `.total` (F, in children per woman), `.share_by_15` (a), `.span` (b, in years), `.sse`,
        `.children_by(age)` and `.age_at(share)`. F is an asymptote: `.children_by(50)` is nearer
        to the completed family size.

    References
    ----------
    Pasupuleti and Pathak (undated). They take the span from Meyer, Yung and Ausubel (1999).
    Formulas: equations/cohort_gompertz.py.

    Examples
    --------
    >>> cohort = fk.Cohort([15, 20, 25, 30, 35, 40], [0.12, 0.97, 2.49, 3.85, 4.70, 5.15])
    >>> fit = fk.fit_cohort_gompertz(cohort)
    >>> round(fit.total, 1), round(fit.age_at(0.5))
    (5.6, 26)
    """
    # Check
    ages, children = points_to_fit(cohort, last_age)

    # Compute
    with np.errstate(all="ignore"):
        total, share, span = require_possible(equations.fit(ages, children), ages[-1])
    fitted = equations.children(ages, total, share, span)

    # Caution
    return GompertzFit(
        total=total,
        share_by_15=share,
        span=span,
        ages=ages,
        observed=children,
        fitted=fitted,
        residuals=children - fitted,
        **passed_on(cohort, _cautions(ages, children, total)),
    )


def family_sizes(ages: Floats, children: Floats) -> list[float]:
    """Give a low and a high forecast of the completed family size, made without the Gompertz curve.

    The rate of the last five years is taken to fall again by the same ratio as it last fell.
    """
    x, y = [12, *ages.tolist()], [0, *children.tolist()]
    ten_ago, five_ago = np.interp([x[-1] - 10, x[-1] - 5], x, y).tolist()
    before, last = (five_ago - ten_ago) / 5, (y[-1] - five_ago) / 5
    expected = last * min(last / before, 1) if before > 0 else 0
    return [y[-1] + np.interp(x[-1], _LAST_AGES, n) * expected for n in _YEARS_LEFT]


def _cautions(ages: Floats, children: Floats, total: float) -> Iterator[str]:
    last, born = ages[-1], children[-1]
    fewest, most = family_sizes(ages, children)
    if last < SAFE_AGE:
        yield (
            f"These women were last seen at {last:g}, with {born:.2f} children, so F is a "
            f"forecast. The paper's authors ask for data to age {SAFE_AGE} at least."
        )
    if last < YOUNG_AGE:
        yield Doubt(
            f"With data that end before age {YOUNG_AGE}, F is more than 10% too high or too low "
            "for about half of real cohorts. Follow the cohort to a later age, or use an older one."
        )
    elif total > 1.1 * fewest:
        yield Doubt(
            f"F is {total:.2f}, but the women had {born:.2f} children by age {last:g} and may "
            f"finish with as few as {fewest:.2f}. The curve continues to rise after "
            "childbearing ends, so F is not their family size. Use .children_by(50), which is "
            "closer to it."
        )
    elif total < max(0.9 * most, 0.97 * born):
        yield Doubt(
            f"F is only {total:.2f}, but the women had {born:.2f} children by age {last:g} and may "
            f"finish with as many as {most:.2f}. The curve stops rising too early for them. "
            "Look at the residuals in .table, and follow the women to a later age if you can."
        )


def points_to_fit(cohort: Cohort, last_age: float | None) -> tuple[Floats, Floats]:
    """Give the ages from 15 to `last_age` and their children, if they can fix a curve."""
    require_type("The cohort", cohort, Cohort)
    last = OLDEST if last_age is None else require_number("last_age", last_age, ORIGIN, OLDEST)
    used = (cohort.ages >= ORIGIN) & (cohort.ages <= last)
    ages, children = cohort.ages[used], cohort.children[used]
    if len(ages) < 4:
        raise InputError(
            f"Fitting three parameters takes at least four ages from 15 on, and there are "
            f"{len(ages)}. Follow the cohort to a later age."
        )
    if (rises := np.count_nonzero(children[1:] > children[:-1])) < 3:
        raise InputError(
            f"The number of children rises at only {rises} of the ages up to {ages[-1]:g}, and a "
            "curve needs three. Use a larger sample, or follow the cohort to a later age."
        )
    return ages, children


def require_possible(found: Floats, last_age: float) -> tuple[float, float, float]:
    """Give a search's F, a and b, if they could belong to a cohort."""
    total, share, span = found.tolist()
    if not (total <= HIGHEST_PARITY and span <= LONGEST_SPAN):
        raise InputError(
            f"Up to age {last_age:g} the children show no sign of levelling off, so no total can "
            "be found. Follow the cohort to a later age, or use a larger sample."
        )
    if not 0 < share < 1 or span < 1:
        raise InputError(
            "The births are concentrated in too few years for a Gompertz curve. Use a larger "
            "sample, and give the running total of children by each age."
        )
    return total, share, span


def _require_share(name: str, value: Any) -> float:
    if not 0 < (share := require_number(name, value)) < 1:
        raise InputError(
            f"{name} is {share:g}. Give a share above 0 and below 1, such as 0.05 for 5%: "
            "the curve never reaches 0 or F."
        )
    return share
