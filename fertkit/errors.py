"""The error that bad input raises, and the checks that every method shares."""

import math
from collections.abc import Collection
from numbers import Real
from typing import Any

from fertkit.tracebacks import short_report


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy."""

    def _render_traceback_(self) -> list[str]:
        """IPython shows these lines in place of the traceback."""
        return short_report(self)


class Doubt(str):
    """A note which says that this answer may be far off, and what to try.

    It is ordinary text. Put among a result's `notes`, it is also one of its `warnings`.
    """

    __slots__ = ()


def require_choice(name: str, value: Any, choices: Collection[Any]) -> None:
    """Refuse a value that is not one of the choices, and list them."""
    if not isinstance(value, str | Real | None) or value not in list(choices):
        listed = ", ".join(repr(choice) for choice in choices)
        raise InputError(f"{name} cannot be {value!r}. Choose one of: {listed}.")


def require_number(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
    """Give the value as a float, if it is a finite number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        quotes = ", without quotes" if isinstance(value, str) else ""
        raise InputError(f"{name} is {value!r}. Give it as a finite number{quotes}.")
    if not low <= float(value) <= high:
        if math.isinf(high):
            wanted = f"of at least {low:g}"
        elif math.isinf(low):
            wanted = f"of at most {high:g}"
        else:
            wanted = f"from {low:g} to {high:g}"
        raise InputError(f"{name} is {float(value):g}. Give a number {wanted}.")
    return float(value)


def whole_number(name: str, value: Any, low: float, high: float) -> int:
    """Give the value as an int, if it is a whole number from `low` to `high`."""
    if not require_number(name, value, low, high).is_integer():
        raise InputError(f"{name} is {value}. Give a whole number.")
    return int(value)


def require_type(name: str, value: Any, kind: type) -> None:
    """Refuse, say, a bare list or a Schedule where a method needs Parities."""
    if not isinstance(value, kind):
        raise InputError(
            f"{name} must be {kind.__name__}, but this is {type(value).__name__}. Check the "
            f"order of the arguments, or make one with fk.{kind.__name__}(...)."
        )
