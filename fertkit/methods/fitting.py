"""What the methods that fit a curve share: checks of input, residuals, and signs of a poor fit."""

from collections.abc import Iterator, Mapping
from numbers import Integral
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import Doubt, InputError, require_number
from fertkit.results import Columns, Result
from fertkit.schedules import Schedule

TFR_GAP = 0.05
"""A curve warns when its TFR is further than this share from the TFR of the rates."""
POOR_R2 = 0.8


class Fit(Result):
    """A curve that was fitted by least squares. `fitted` holds its value at each observation."""

    fitted: Floats
    residuals: Floats
    """Observed minus fitted values."""

    @property
    def sse(self) -> float:
        """The sum of squared residuals."""
        return float(self.residuals @ self.residuals)

    def _beside(self, observed: Floats) -> Columns:
        return {"observed": observed, "fitted": self.fitted, "residual": self.residuals}


def poor_fit(observed: Schedule, fitted: Floats, remedy: str) -> Iterator[Doubt]:
    """Warn of fitted rates that miss the level of the observed rates, or else their shape."""
    tfr = np.maximum(fitted, 0) @ observed.groups.widths
    sse, spread = ((observed.rates - fitted) ** 2).sum(), observed.rates.var() * len(fitted)
    if abs(tfr / observed.tfr - 1) > TFR_GAP:
        yield Doubt(
            f"The fitted rates give a TFR of {tfr:.2f}, but the observed rates give "
            f"{observed.tfr:.2f}. {remedy}"
        )
    elif sse > (1 - POOR_R2) * spread > 1e-12:
        yield Doubt(f"The curve fits these rates poorly: R² is {1 - sse / spread:z.2f}. {remedy}")


def require_numbers(values: Any, low: float, high: float, message: str) -> Floats:
    """Give one number or several as an array, if each is from `low` to `high`."""
    array = np.asarray(values)
    if array.dtype.kind not in "iuf" or not np.all((array >= low) & (array <= high)):
        raise InputError(message.format(values))
    return array


def by_year(given: Any) -> bool:
    """Say whether this is a dict whose keys are whole years."""
    return isinstance(given, Mapping) and all(isinstance(year, Integral) for year in given)


def within_years(given: Any, years: Any, example: str) -> np.ndarray:
    """Mark those of the given years that lie in `years`, a (first, last) pair or None for all."""
    if years is None:
        return np.full(len(given), True)
    if not isinstance(years, tuple | list) or len(years) != 2:
        raise InputError(f"years is {years!r}. Give the first and the last: {example}.")
    first, last = (require_number("Each of the years", year) for year in years)
    return (np.asarray(given) >= first) & (np.asarray(given) <= last)
