"""The relational Gompertz model, fitted to parities and last year's births by Zaba's method."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations import gompertz, three_point
from fertkit.equations import relational_gompertz as equations
from fertkit.errors import Doubt, InputError
from fertkit.methods import evidence
from fertkit.methods.census import chosen_groups, estimate, gompits_at_ends, require_census
from fertkit.results import Columns, Result
from fertkit.schedules import Parities, Schedule
from fertkit.standard import parity_gompits

POINTS = SEVEN_GROUPS[:-1]
USUAL_POINTS = POINTS[:4]
_REMEDY = (
    "The standard may not suit this population: give a similar schedule as standard=. Otherwise "
    "choose points that lie along one line, or compare with fk.brass_pf."
)


@dataclass(frozen=True, eq=False)
class Points:
    """One set of six points on the diagnostic plot. `y` is z - e, and NaN where there is none."""

    ratio: Floats
    g: Floats
    y: Floats
    used: NDArray[np.bool_]
    c: float


class RelationalGompertz(Result):
    """A shape (`alpha`, `beta`) from the chosen points, and a level (`total`) from the parities.

    In `schedule`, the first group takes all births before age 20.
    """

    title = "Relational Gompertz (Zaba)"

    alpha: float
    beta: float
    total: float
    intercept: float
    rate_points: Points
    parity_points: Points
    reported: Schedule
    standard_schedule: Schedule | None
    """The standard that was given, or None for Booth's."""
    schedule: Schedule

    @property
    def tfr(self) -> float:
        """The estimated total fertility rate, which is `total`."""
        return self.total

    def summary(self) -> dict[str, str]:
        return {
            "alpha": f"{self.alpha:z.3f}",
            "beta": f"{self.beta:.3f}",
            "reported TFR": f"{self.reported.tfr:.2f}",
            "estimated TFR": f"{self.total:.2f}",
        }

    def _columns(self) -> Columns:
        sets = (self.rate_points, self.parity_points)
        return {
            "point": [f"{kind} {group}" for kind in ("rate", "parity") for group in POINTS],
            "ratio": np.concatenate([points.ratio for points in sets]),
            "g": np.concatenate([points.g for points in sets]),
            "z - e": np.concatenate([points.y for points in sets]),
            "used": ["yes" if used else "no" for points in sets for used in points.used],
        }


def fit_relational_gompertz(
    parities: Parities,
    schedule: Schedule,
    *,
    mother_age: str = "survey",
    rate_points: Iterable[str] = USUAL_POINTS,
    parity_points: Iterable[str] = USUAL_POINTS,
    standard: Schedule | None = None,
) -> RelationalGompertz:
    """Fit G(alpha + beta Ys) to ratios of neighbouring groups, in which the level cancels.

    A point is named by its lower group: z = gompit(P(i) / P(i+1)), or the same of the cumulated
    rates. With Zaba's constants, z - e = alpha + c (beta - 1)^2 / 2 + beta g, a straight line
    fitted by least squares. The total is the mean of P(i) / G(alpha + beta Ys(i)) over the groups
    that the chosen parity points use.

    Parameters
    ----------
    parities : Parities
        Mean children ever born per woman, for the seven groups 15-19 to 45-49.
    schedule : Schedule
        Last year's reported rates for the same groups, in births per woman-year.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or survey, as is usual, or by
        her age at the birth.
    rate_points, parity_points : list of str
        The points of each kind to fit, from 15-19 to 40-44. At least one must be a parity point.
    standard : Schedule, optional
        The standard, for single ages or any groups; only its shape matters. The default is Booth's,
        which is made for high fertility. Where births are late or bunched, give the same population
        at an earlier date, or a similar one.

    Returns
    -------
    RelationalGompertz
        `.alpha`, `.beta`, `.total` (children per woman) and the fitted `.schedule`. `.warnings`
        says if the level or the age pattern disagrees with the data.

    References
    ----------
    Zaba (1981). Use of the relational Gompertz model in analysing fertility data collected in
    retrospective surveys. Centre for Population Studies Working Paper 81-2.
    Booth (1984). Transforming Gompertz's function for fertility analysis. Population Studies 38(3).
    Moultrie and others (2013). Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> census = fk.simulate.take_census(fk.simulate.Population(5.0), births_missed=0.3)
    >>> fit = fk.fit_relational_gompertz(census.parities, census.schedule)
    >>> round(fit.beta, 1), round(fit.total, 1)
    (1.0, 5.0)
    """
    # Check
    require_census("The relational Gompertz method", parities, schedule, mother_age)
    Ys_rates, Ys_parities = gompits_at_ends(standard, mother_age), parity_gompits(standard)
    rates, lost_rates = _points("rate", schedule.cumulative, Ys_rates, rate_points)
    means, lost_means = _points("parity", parities.values, Ys_parities, parity_points)
    notes = [*lost_rates, *lost_means]
    g = np.append(rates.g[rates.used], means.g[means.used])
    y = np.append(rates.y[rates.used], means.y[means.used])
    if not means.used.any() or len(g) < 2:
        needs = "A line needs two points, and the level needs one of them to be a parity point."
        raise InputError(" ".join([*notes, needs, "Choose more points."]))

    # Compute
    alpha, beta, intercept = equations.shape(g, y, (rates.c + means.c) / 2)
    behind = np.append(means.used, False) | np.append(False, means.used)
    if beta < 0.05 or (model := gompertz.shares(alpha, beta, Ys_parities))[behind].min() < 1e-9:
        raise InputError(
            f"These points give alpha {alpha:.2f} and beta {beta:.2f}, which describe no fertility "
            "schedule. Choose points that lie along a rising line, or a similar schedule as "
            "standard=."
        )
    total = three_point.total(parities.values[behind], Ys_parities[behind], alpha, beta)
    fitted = gompertz.rates(alpha, beta, total, gompits_at_ends(standard))

    # Caution
    if abs(alpha) > 0.3 or not 0.8 <= beta <= 1.25:
        notes.append(
            f"With alpha {alpha:z.2f} and beta {beta:.2f} the shape is far from the standard. The "
            "method is most reliable for alpha within 0.3 of 0 and beta from 0.8 to 1.25."
        )
    shares = evidence.reported_shares(schedule, mother_age)
    notes += evidence.level_doubts(total, parities.values, shares, _REMEDY)
    i = abs(model - shares).argmax()
    if abs(model[i] - shares[i]) > evidence.MISFIT:
        words = (
            f"By the fitted rates, women aged {SEVEN_GROUPS[i]} have had {model[i]:.0%} of their "
            f"births, but by the reported rates {shares[i]:.0%}. {_REMEDY}"
        )
        notes.append(Doubt(words))
    return RelationalGompertz(
        alpha=alpha,
        beta=beta,
        total=total,
        intercept=intercept,
        rate_points=rates,
        parity_points=means,
        reported=schedule,
        standard_schedule=standard,
        **estimate(fitted, [parities, schedule], notes),
    )


def _points(
    kind: str, cumulated: Floats, Ys: Floats, wanted: Iterable[str]
) -> tuple[Points, list[str]]:
    chosen = chosen_groups(f"{kind}_points", wanted)
    if SEVEN_GROUPS[-1] in chosen:
        raise InputError(
            f"45-49 cannot be in {kind}_points, since a point compares a group with the next. "
            f"Choose from: {', '.join(POINTS)}."
        )
    ratio, z = equations.points(cumulated)
    g, e, c = equations.constants(Ys)
    y = z - e
    notes = [
        f"There is no {kind} point at {POINTS[i]}, because "
        f"{'its' if np.isnan(z[i]) else 'in the standard its'} figure is 0 or does not rise to "
        f"{SEVEN_GROUPS[i + 1]}."
        for i in np.flatnonzero(np.isnan(y))
    ]
    used = ~np.isnan(y) & [point in chosen for point in POINTS]
    return Points(ratio, g, y, used, c), notes
