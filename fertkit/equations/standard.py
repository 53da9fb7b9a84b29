"""Turn any schedule into a standard for the relational Gompertz model. Lessons 3 and 9.

The schedule gives cumulative fertility F at the exact ages where its groups start and end. Between
them, a piecewise cubic that never falls (PCHIP) is drawn. The standard is Ys(x) = gompit(share(x)).
"""

import numpy as np
from numpy.typing import ArrayLike

from fertkit.equations import Floats

# The middle of every month of age, in one row for each group from 15-19 to 45-49.
_MONTHS = (np.arange(15 * 12, 50 * 12).reshape(7, 60) + 0.5) / 12


def share_by(x: ArrayLike, ages: Floats, F: Floats) -> Floats:
    """The share of births that come by exact age x: F(x) / F(50). Later births are left out."""
    from scipy.interpolate import PchipInterpolator  # Slow to load, so only when it is needed.

    curve = PchipInterpolator(ages, F)
    last = min(ages[-1], 50)
    return np.clip(curve(np.clip(x, ages[0], last)) / curve(last), 0, 1).round(14)


def parity_shares(ages: Floats, F: Floats) -> Floats:
    """The mean share within each five-year group: the schedule's mean parities over its TFR."""
    return share_by(_MONTHS, ages, F).mean(axis=1)
