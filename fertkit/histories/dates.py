"""Century-month codes, and the numbers that birth histories are given as."""

import calendar
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.equations.birth_intervals import Ints as Ints
from fertkit.errors import InputError

FIRST_YEAR = 1500
FIRST_CODE, LAST_CODE = 12 * (FIRST_YEAR - 1900) + 1, 2400
CODES = "Dates are century-month codes, 12 x (year - 1900) + month: June 2015 is 1386."


def year_of(code: Any) -> Any:
    """Give the calendar year of a century-month code."""
    return 1900 + (code - 1) // 12


def month_name(code: int) -> str:
    """Write a century-month code as, say, "June 2015"."""
    return f"{calendar.month_name[(code - 1) % 12 + 1]} {year_of(code)}"


def numbers(name: str, values: Any, size: int | None = None) -> Floats:
    """Give a row of numbers. With `size`, one number stands for all."""
    try:
        row = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} holds something other than numbers. Give numbers.") from None
    if row.ndim == 0 and size is not None:
        return np.full(size, row)
    if row.ndim != 1 or size not in (None, len(row)):
        wanted = "a list of numbers" if size is None else f"{size:,} values, or one for all"
        raise InputError(f"{name} has the shape {row.shape}. Give {wanted}.")
    return row


def is_code(values: Floats) -> Any:
    """Mark the values that can be century-month codes. 0 is December 1899."""
    return (values >= FIRST_CODE) & (values <= LAST_CODE) & (values == np.floor(values))
