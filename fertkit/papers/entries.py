"""One printed result beside its computed value, and how close the two must be."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

import fertkit as fk
from fertkit.ages import Floats

Row = dict[Any, Any]
"""One row of a table, by column."""


class LedgerError(AssertionError):
    """A printed result no longer reproduces, or a known difference has moved."""


@dataclass(frozen=True)
class Entry:
    """A printed result. `table`, `row` and `column` identify it within its paper."""

    table: str
    row: str
    column: str
    printed: str
    """The figure as printed: its last digit sets the tolerance."""
    computed: float = math.nan
    slack: float = 0.0
    """What the rounding of the inputs can do. For anything wider, `note` gives the reason."""
    basis: Literal["inputs", "results"] = "inputs"
    needs: str = ""
    """The data that the result needs, where the paper does not print them."""
    note: str = ""
    method: str = ""
    """The public function that computed the figure. Empty where the check is only arithmetic."""

    @property
    def tolerance(self) -> float:
        return half_unit(self.printed) + self.slack

    @property
    def matches(self) -> bool:
        # The factor lets an exact tie in the last digit round either way in floating point.
        return abs(self.computed - float(self.printed)) <= self.tolerance * (1 + 1e-9)


def half_unit(printed: str) -> float:
    """Give half a unit of the last printed digit: 0.005 for "2.60", 5e-8 for "7.00E-05"."""
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)


def rounding_effect(
    compute: Callable[[Floats], ArrayLike], inputs: ArrayLike, half_units: ArrayLike
) -> Floats:
    """Give how far each output can move when every input moves within its rounding.

    Each input is moved alone, both ways, and the larger changes are added up.
    """
    centre = np.asarray(inputs, dtype=float)
    base = np.asarray(compute(centre), dtype=float)
    total = np.zeros_like(base)
    for step in np.diag(np.broadcast_to(half_units, centre.shape)):
        up, down = (np.asarray(compute(centre + sign * step), dtype=float) for sign in (1, -1))
        total += np.maximum(abs(up - base), abs(down - base))
    return total


def from_printed(compute: Callable[[Floats], Any], printed: Sequence[str]) -> tuple[Any, Any]:
    """Compute from printed figures, and give also how far their rounding can move the answer."""
    given = np.array(printed, dtype=float)
    return compute(given), rounding_effect(compute, given, list(map(half_unit, printed)))


def printed_rows(dataset: str) -> list[Row]:
    """Give the rows of a paper's table as text, which keeps each figure's printed digits."""
    return fk.datasets.load(dataset, as_text=True).to_dict("records")
