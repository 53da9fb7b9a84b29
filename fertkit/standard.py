"""The standard of the relational Gompertz model: Booth's, or any schedule that you choose."""

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import Floats
from fertkit.equations import standard as equations
from fertkit.equations.gompertz import antigompit, gompit, shares
from fertkit.errors import InputError, require_type
from fertkit.schedules import Schedule

__all__ = [
    "PARITY_GOMPITS",
    "PARITY_SHARES",
    "antigompit",
    "booth",
    "gompit",
    "gompits",
    "parity_gompits",
    "share_by",
]

_AGES = np.arange(11.0, 50.0)
_GOMPITS = np.array([
    -3.17091, -2.74255, -2.36854, -2.04079, -1.75210, -1.49286, -1.25061, -1.04479, -0.85927,
    -0.69130, -0.53325, -0.38524, -0.24423, -0.10783, 0.02564, 0.15853, 0.29147, 0.42515,
    0.56101, 0.70000, 0.84272, 0.99014, 1.14407, 1.30627, 1.47872, 1.66426, 1.86597, 2.08894,
    2.33992, 2.62602, 2.95500, 3.32873, 3.75984, 4.25499, 4.80970, 5.41311, 6.12864, 7.07022,
    8.64839,
])  # fmt: skip
_TO_LAST_HALF_YEAR = np.append(_AGES, 49.5), np.append(_GOMPITS, 13.8155)

PARITY_SHARES = np.array([0.05217, 0.25495, 0.49570, 0.70668, 0.86813, 0.96790, 0.99774])
"""Booth's mean share within each group from 15-19 to 45-49: its parities over its TFR."""

PARITY_GOMPITS = gompit(PARITY_SHARES)


def booth(age: ArrayLike) -> Floats:
    """Give the gompit of Booth's standard, in Zaba's modification, at exact ages.

    The table runs from 11 to 49, and is interpolated linearly. At 49.5 the gompit is 13.8155, as
    in Tools for Demographic Estimation. Outside the table, the share of births is interpolated.

    Parameters
    ----------
    age : float or array
        Exact ages, in years.

    Returns
    -------
    array
        Ys, which is minus infinity up to age 10 and infinity from age 50.

    References
    ----------
    Booth (1984). Transforming Gompertz's function for fertility analysis. Population Studies 38(3).
    Zaba (1981). Use of the relational Gompertz model in analysing fertility data collected in
    retrospective surveys. Centre for Population Studies Working Paper 81-2.
    Moultrie and others (2013). Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> fk.standard.booth([30, 49.5, 50]).round(4).tolist()
    [0.7, 13.8155, inf]
    """
    return _from_table(age, *_TO_LAST_HALF_YEAR)


def _from_table(age: ArrayLike, ages: Floats, Ys: Floats) -> Floats:
    age = np.asarray(age, dtype=float)
    outer = gompit(np.interp(age, [10, *ages, 50], [0, *antigompit(Ys), 1]))
    return np.where((age < 11) | (age > 49), outer, np.interp(age, ages, Ys))


def gompits(age: ArrayLike, standard: Schedule | None = None) -> Floats:
    """Give a standard's gompit Ys at exact ages.

    Parameters
    ----------
    age : float or array
        Exact ages, in years.
    standard : Schedule, optional
        Rates for single ages or any groups; Booth's standard by default. Only their shape up to
        age 50 matters. Their cumulative shares are joined by a smooth curve that never falls.

    Returns
    -------
    array
        Ys, which is minus infinity before the standard's first birth and infinity after its last.

    References
    ----------
    Fritsch and Butland (1984). A method for constructing local monotone piecewise cubic
    interpolants. SIAM Journal on Scientific and Statistical Computing 5(2).

    Examples
    --------
    >>> even = fk.Schedule([0.1, 0.1], ages=["20-29", "30-39"])
    >>> fk.standard.gompits([20, 30, 40], even).round(4).tolist()
    [-inf, 0.3665, inf]
    """
    return booth(age) if standard is None else gompit(equations.share_by(age, *_points(standard)))


def parity_gompits(standard: Schedule | None = None) -> Floats:
    """Give the standard for mean parities: the gompit of the mean share within each age group.

    Parameters
    ----------
    standard : Schedule, optional
        As in `gompits`.

    Returns
    -------
    array
        Seven gompits, for 15-19 to 45-49.

    References
    ----------
    Zaba (1981), as for `booth`.

    Examples
    --------
    >>> round(float(fk.standard.parity_gompits()[2]), 3)
    0.354
    """
    if standard is None:
        return PARITY_GOMPITS.copy()
    return gompit(equations.parity_shares(*_points(standard)))


def share_by(
    age: ArrayLike, *, alpha: float = 0.0, beta: float = 1.0, standard: Schedule | None = None
) -> Floats:
    """Give G(alpha + beta Ys(age)): the share of a lifetime's births that come by an exact age.

    Booth's few births at age 49 (0.02% of all) are spread evenly over that year.

    Parameters
    ----------
    age : float or array
        Exact ages, in years.
    alpha, beta : float
        The model's parameters, which have no unit. 0 and 1 give the standard itself.
    standard : Schedule, optional
        As in `gompits`.

    Returns
    -------
    array
        The share, from 0 to 1.

    References
    ----------
    Booth (1984), as for `booth`.

    Examples
    --------
    >>> round(float(fk.standard.share_by(30)), 3)
    0.609
    """
    Ys = _from_table(age, _AGES, _GOMPITS) if standard is None else gompits(age, standard)
    return shares(alpha, beta, Ys)


def _points(standard: Schedule) -> tuple[Floats, Floats]:
    """Give the exact ages at which a standard's cumulative fertility is known, and its values."""
    require_type("standard", standard, Schedule)
    ages, F = np.array(standard.groups.edges, dtype=float), np.append(0, standard.cumulative)
    if np.interp(50, ages, F) <= np.interp(15, ages, F):
        raise InputError(
            "The standard has no births at ages 15-49. Give a schedule that has, or leave "
            "standard out to use Booth's."
        )
    return ages, F
