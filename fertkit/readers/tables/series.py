"""What the layout stage finds: rows or columns of figures by age, and where they stand."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import InputError
from fertkit.readers.tables.addresses import Spot
from fertkit.readers.tables.age_labels import Age
from fertkit.readers.tables.cells import Sheet
from fertkit.readers.tables.figures import lacks_figure, readings, tidy
from fertkit.readers.tables.words import Role, role

Population = tuple[tuple[str, str], ...]


class Block(NamedTuple):
    """What the series of one table share."""

    sheet: Sheet
    title: str
    direction: str
    notes: Sequence[str] = ()
    pointed: bool = False
    """Whether the user pointed at these cells."""


@dataclass(frozen=True, eq=False)
class Series:
    """One row or column of figures by age. `keys` tell it from the others."""

    keys: dict[str, str]
    block: Block
    ages: tuple[Age, ...]
    cells: list[str]
    age_spots: Sequence[Spot]
    spots: Sequence[Spot]
    """The cells of the sheet that the figures come from."""
    totals: dict[str, str] = field(default_factory=dict)
    role: Role = ""
    named_by: str = "column"
    """The key that says what the figures are."""
    women: "Series | None" = None
    """The women, if the user pointed at them."""

    @property
    def name(self) -> str:
        return self.keys.get(self.named_by, "")

    @property
    def meaning(self) -> Role:
        """What it holds, by its heading or failing that by the table's title."""
        if self.role or not self.block.title:
            return self.role
        titled = role(re.sub(r"(?i)\bby\b.*?(?=\(|per |$)", "", self.block.title))
        return "" if titled in ("women", "other") else titled

    @property
    def described(self) -> str:
        return f"{self.name} {self.block.title}"

    @property
    def quoted(self) -> str:
        return f"“{self.name}”" if self.name else "the figures"

    @cached_property
    def population(self) -> Population:
        return without(self.keys, self.named_by)

    @cached_property
    def rough(self) -> Floats:
        """A rough reading of the figures, youngest first, to judge what kind they are."""
        return np.array([min(found.values()) for found in self._readings])

    @cached_property
    def counts(self) -> Floats:
        """The same, but with 1,234 and 1.234 taken to be over a thousand."""
        return np.array([max(found.values()) for found in self._readings])

    @property
    def _readings(self) -> list[dict[str, float]]:
        pairs = zip(self.ages, self.cells, strict=True)
        cells = sorted((a.low - (a.kind == "under"), c) for a, c in pairs if a.high - a.low < 24)
        return [found for _, cell in cells if (found := readings(cell))]

    @cached_property
    def is_whole(self) -> bool:
        """Whether every figure can be read as a whole number, as counts can."""
        found = filter(None, map(readings, self.cells))
        return all(any(map(float.is_integer, each.values())) for each in found)


def agree(one: Floats, other: Floats) -> bool:
    """Say whether two runs of counts are the same, but for rounding."""
    return len(one) == len(other) and np.allclose(one, other, rtol=0.02, atol=2)


def without(keys: dict[str, str], key: str) -> Population:
    return tuple(item for item in keys.items() if item[0] != key)


def families(series: Iterable[Series]) -> dict[Population, list[Series]]:
    """Give the series of each population."""
    found = defaultdict(list)
    for one in series:
        found[one.population].append(one)
    return found


def holding(series: Iterable[Series], *roles: Role) -> list[Series]:
    return [one for one in series if one.role in roles]


def numbers(
    cells: Sequence[tuple[Series, str, str]], *, large: bool, decimal: str | None = None
) -> list[float]:
    """Read figures that go together, each given as its series, its age and its text.

    In doubt, 1,234 is over 1,000 only if the figures are `large`.
    """
    options = [readings(cell) for _, _, cell in cells]
    shared = set(decimal or ".,").intersection(*options)
    if len(shared) == 1:
        (mark,) = shared
        return [option[mark] for option in options]
    for (one, age, cell), option in zip(cells, options, strict=True):
        if not option or (decimal and decimal not in option):
            style = f" with the decimal mark {decimal!r}" if option else ""
            raise InputError(
                f"At age {age}, {one.quoted} is {cell!r}, which is not a number{style}. Correct it."
            )
    if not shared and large:
        point, comma = (next(c for *_, c in cells if list(readings(c)) == [mark]) for mark in ".,")
        raise InputError(
            f"The figures {point} and {comma} use points and commas differently. Write them alike."
        )
    return [(max if large else min)(option.values(), key=abs) for option in options]


def added(parts: Sequence[Series]) -> Series:
    """Add up counts that have the same ages, such as boys and girls."""
    first, sums = parts[0], []
    for i, label in enumerate(first.ages):
        cells = [(one, label.text, one.cells[i]) for one in parts]
        blank = any(lacks_figure(one.cells[i]) for one in parts)
        sums.append("" if blank else tidy(sum(numbers(cells, large=True))))
    keys = first.keys | {first.named_by: " plus ".join(one.name for one in parts)}
    spots = [spot for one in parts for spot in one.spots]
    return replace(first, keys=keys, cells=sums, spots=spots, totals={})


def noted(series: Series, *notes: str) -> Series:
    """Give a copy of a series with more notes."""
    return replace(series, block=series.block._replace(notes=[*series.block.notes, *notes]))


def keyed(names: Iterable[str], cells: Iterable[str]) -> dict[str, str]:
    """Give the keys that these cells make. A year saved as 2005.0 becomes 2005."""
    pairs = zip(names, cells, strict=True)
    return {name: re.sub(r"^(\d+)\.0+$", r"\1", cell) for name, cell in pairs if cell}
