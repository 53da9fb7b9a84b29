"""What a schedule, parities and a cohort share: the checks of their figures, and their layout."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fertkit.ages import GROUPS, SEVEN_GROUPS, AgeGroups, Floats, age_groups, frozen
from fertkit.display import Grid, Shown, number
from fertkit.errors import InputError

Ages = Iterable[Any] | AgeGroups | None


def as_list(values: Any, what: str) -> list[Any]:
    if isinstance(values, str | dict | pd.DataFrame) or not np.iterable(values):
        raise InputError(
            f"Cannot take each {what} from a {type(values).__name__}. Give a list of numbers or "
            "one column of a table; fk.read_schedule and fk.read_parities read whole tables."
        )
    return list(values)


def as_floats(values: Any) -> Floats:
    """Give numbers as an array. Anything else gives one NaN, for the caller to refuse."""
    try:
        return np.array(values, dtype=float)
    except (TypeError, ValueError):
        return np.array(np.nan)


def one_or_many(values: Any) -> list[Any]:
    """Give a list, from one name or number or from several."""
    return [values] if isinstance(values, str) or not np.iterable(values) else list(values)


def checked_figures(
    values: Any, labels: Sequence[str], what: str, highest: float, remedy: str
) -> Floats:
    """Check that there is one figure for each age, from zero to `highest`, and freeze them."""
    given = as_list(values, what)
    if len(given) != len(labels):
        raise InputError(
            f"There are {len(given)} values for {len(labels)} ages ({labels[0]} to {labels[-1]}). "
            f"Give one {what} for each, or say which ages they belong to with ages=[...]."
        )
    figures = np.empty(len(given))
    for i, (label, value) in enumerate(zip(labels, given, strict=True)):
        try:
            figures[i] = value
        except (TypeError, ValueError):
            raise InputError(f"The {what} at {label} is {value!r}. Give a number.") from None
        if math.isnan(figure := figures.item(i)):
            raise InputError(
                f"The {what} at {label} is missing (NaN). Fill it in, with 0 if there were no "
                "births, or leave that age out."
            )
        if figure < 0:
            raise InputError(
                f"The {what} at {label} is {figure:g}, but it cannot be negative. "
                "Check that figure against its source."
            )
        if figure > highest:
            raise InputError(f"The {what} at {label} is {figure:g}, too high. {remedy}")
    return frozen(figures)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Noun(Shown):
    label: str
    simulated: bool
    notes: tuple[str, ...]

    def _fill(self, label: str, notes: Iterable[str], **values: Any) -> None:
        vars(self).update(values, label=str(label), notes=tuple(dict.fromkeys(notes)))


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Grouped(Noun):
    groups: AgeGroups

    @property
    def ages(self) -> tuple[str, ...]:
        """The age groups' labels. `groups` has their starts, ends, widths and midpoints."""
        return self.groups.labels

    def require_seven_groups(self, method: str) -> None:
        """Refuse any age groups but 15-19 to 45-49, for a method whose constants assume them."""
        if self.ages != SEVEN_GROUPS:
            remedy = "Give all seven."
            if hasattr(self, "regroup") and set(GROUPS.edges) <= set(self.groups.edges):
                remedy = "schedule.regroup() gives them."
            raise InputError(
                f"{method} needs the seven age groups 15-19 to 45-49, but these data have "
                f"{len(self.ages)}, from {self.ages[0]} to {self.ages[-1]}. {remedy}"
            )


def groups_for(values: Any, ages: Ages) -> AgeGroups:
    """Take the ages from a Series that is indexed by them, unless they are given."""
    if ages is None and isinstance(values, pd.Series):
        index = values.index
        if "age" in str(index.name).lower() or all(isinstance(age, str) for age in index):
            return age_groups(index)
    return age_groups(ages)


def across(
    heading: str, name: str, ages: Sequence[str], values: Floats, digits: int, notes: Sequence[str]
) -> Grid:
    """Set the ages across the page, in bands of twelve."""
    width = min(len(ages), 12)
    rows = []
    for start in range(0, len(ages), width):
        band = slice(start, start + width)
        blanks = [""] * (width - len(ages[band]))
        rows.append(["age", *ages[band], *blanks])
        rows.append([name, *(number(value, digits) for value in values[band]), *blanks])
    return Grid(heading, (), rows, notes)
