"""Age groups: from labels or lower bounds to the exact ages at which they start and end."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np

from fertkit.equations import Floats as Floats
from fertkit.errors import InputError

SEVEN_GROUPS = ("15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49")
YOUNGEST, OLDEST = 8, 70

_LABEL = re.compile(r"\s*(\d+)\s*(?:(?:[-–—]|to)\s*(\d+))?\s*")
_DASH = re.compile(r"\s*(?:[-–—]|to)\s*")


def frozen(values: np.ndarray) -> np.ndarray:
    """Give a view of an array through which it cannot be changed."""
    view = values.view()
    view.flags.writeable = False
    return view


@dataclass(frozen=True)
class AgeGroups:
    """Consecutive age groups. Group i runs from exact age ``edges[i]`` to ``edges[i + 1]``."""

    edges: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.edges) - 1

    @cached_property
    def labels(self) -> tuple[str, ...]:
        return tuple(f"{a}-{b - 1}" if b - a > 1 else f"{a}" for a, b in pairwise(self.edges))

    @property
    def starts(self) -> Floats:
        return np.array(self.edges[:-1], dtype=float)

    @property
    def ends(self) -> Floats:
        return np.array(self.edges[1:], dtype=float)

    @property
    def widths(self) -> Floats:
        return self.ends - self.starts

    @property
    def midpoints(self) -> Floats:
        return (self.starts + self.ends) / 2

    def index(self, label: str, name: str = "The age group") -> int:
        """Give the position of a group such as ``"20-24"``."""
        tidy = _DASH.sub("-", str(label).strip())
        if tidy not in self.labels:
            raise InputError(
                f"{name} {label!r} is not in the data. Choose from: {', '.join(self.labels)}."
            )
        return self.labels.index(tidy)


GROUPS = AgeGroups(tuple(range(15, 51, 5)))


def age_groups(ages: Iterable[Any] | AgeGroups | None = None) -> AgeGroups:
    """Read labels (``"15-19"``) or lower bounds; the last bound takes the width before it."""
    if ages is None or isinstance(ages, AgeGroups):
        return GROUPS if ages is None else ages
    if isinstance(ages, str | Real):
        raise InputError(f"ages is {ages!r}. Give a list, such as ['15-19', '20-24'] or [15, 20].")
    given = list(ages)
    spans = [_span(age) for age in given]
    if not spans:
        raise InputError("There are no age groups. Give at least one, such as ['15-19'].")
    starts = [start for start, _ in spans]
    for i, (before, after) in enumerate(pairwise(starts)):
        if after <= before:
            raise InputError(
                f"Age {given[i + 1]} comes after {given[i]}. List each age once, youngest first."
            )
    if all(last is None for _, last in spans):
        end = 2 * starts[-1] - starts[-2] if len(starts) > 1 else starts[0] + 1
    else:
        end = _end_of_labels(given, [(a, a if b is None else b) for a, b in spans])
    if starts[0] < YOUNGEST or end > OLDEST:
        raise InputError(
            f"The ages run from {starts[0]} to {end}, beyond the childbearing years. "
            f"Give mothers' ages in years, between {YOUNGEST} and {OLDEST}."
        )
    return AgeGroups((*starts, end))


def _span(age: Any) -> tuple[int, int | None]:
    if isinstance(age, Real) and float(age).is_integer():
        return int(float(age)), None
    if isinstance(age, str) and (match := _LABEL.fullmatch(age)):
        start, last = int(match[1]), int(match[2]) if match[2] else None
        if last is None or last >= start:
            return start, last
    raise InputError(
        f"Cannot read the age {age}. Write a group as '15-19', or give its lower bound, 15."
    )


def _end_of_labels(given: list[Any], spans: list[tuple[int, int]]) -> int:
    """Check that the labels join up, either as 15-19, 20-24 or as 15-20, 20-25."""
    steps = [after[0] - before[1] for before, after in pairwise(spans)]
    step = 0 if steps and not any(steps) else 1
    for i, found in enumerate(steps):
        if found != step:
            fault = "leave a gap" if found > step else "overlap"
            raise InputError(
                f"The age groups {given[i]} and {given[i + 1]} {fault}. "
                "Each group must start where the one before it ends."
            )
    return max(spans[-1][1] + step, spans[-1][0] + 1)
