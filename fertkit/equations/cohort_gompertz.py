"""The cohort Gompertz curve (lesson 04): children by exact age x = F a^u.

F is the level that the curve approaches, a the share of F that is born by age 15, and b the
number of years from 5% to 95% of F.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import leastsq

from fertkit.equations import Floats

Function = Callable[[Floats], Floats]

r = np.log(0.95) / np.log(0.05)


def children(x: Floats, F: Floats | float, a: Floats | float, b: Floats | float) -> Floats:
    """Children by exact age x: F a^u, where u = r^((x - 15)/b) and r = ln 0.95 / ln 0.05."""
    u = np.exp(np.log(r) * (x - 15) / b)
    return F * np.exp(np.log(a) * u)


def age_at(p: float, a: float, b: float) -> float:
    """The age at which a share p of F is reached: 15 + b ln(ln p / ln a) / ln r."""
    return float(15 + b * np.log(np.log(p) / np.log(a)) / np.log(r))


def fit(x: Floats, y: Floats) -> Floats:
    """F, a and b by least squares on the children y born by the ages x."""

    def slopes(z: Floats) -> Floats:
        ln_u = np.log(r) * (x - 15) / np.exp(z[2])
        tail = np.exp(ln_u - z[1])
        curve = np.exp(z[0]) * np.exp(-tail)
        return np.array([curve, curve * tail, curve * tail * ln_u])

    def residuals(z: Floats) -> Floats:
        return slopes(z)[0] - y  # The slope in ln F is the curve itself.

    return _parameters(_search(residuals, _first_guess(x, y), slopes))


def fit_trend(x: Floats, y: Floats, t: Floats, start: tuple[Floats, Floats]) -> Floats:
    """F, a and b of the first and the last cohort, when each is a straight line in the year t.

    Each point (x, y) belongs to the cohort of its year t. The search starts from one cohort's
    (x, y). A line between two possible cohorts gives only possible ones, so it needs no limits.
    """
    along = (t - t.min()) / np.ptp(t)
    weights = np.array([1 - along, along])

    def residuals(z: Floats) -> Floats:
        return children(x, *(_parameters(z.reshape(3, 2)) @ weights)) - y

    def slopes(z: Floats) -> Floats:
        ends = _parameters(z.reshape(3, 2))
        F, a, b = ends @ weights
        ln_u = np.log(r) * (x - 15) / b
        u = np.exp(ln_u)
        by_line = F * a**u * np.array([1 / F, u / a, -np.log(a) * u * ln_u / b])
        ends[1] *= np.exp(-z[2:4])
        return (by_line[:, None] * ends[:, :, None] * weights).reshape(6, -1)

    z = _search(residuals, np.repeat(_first_guess(*start), 2), slopes)
    return _parameters(z.reshape(3, 2)).T


def _parameters(z: Floats) -> Floats:
    """F, a and b. The search moves z = (ln F, gompit a, ln b), which can take any values."""
    return np.exp([z[0], -np.exp(-z[1]), z[2]])


def _first_guess(x: Floats, y: Floats) -> Floats:
    """z from the ages at a quarter and at three-quarters of the rise in y."""
    F, levels = 1.05 * y[-1], y[0] + np.array([0.25, 0.75]) * (y[-1] - y[0])
    (early, late), (low, high) = np.interp(levels, y, x), -np.log(-np.log(levels / F))
    slope = (high - low) / (late - early)
    return np.array([np.log(F), low - slope * (early - 15), np.log(-np.log(r) / slope)])


def _search(residuals: Function, z: Floats, slopes: Function) -> Floats:
    """The z with the least sum of squared residuals, or NaN if the search does not settle."""
    z, *_, status = leastsq(
        residuals, z, Dfun=slopes, col_deriv=True, full_output=True, ftol=1e-12, xtol=1e-12
    )
    return z if status != 5 else z * np.nan
