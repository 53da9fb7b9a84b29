"""Rows of text cells: their size, and the words that stand between a table's figures."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from fertkit.errors import InputError
from fertkit.readers.tables.addresses import POINT
from fertkit.readers.tables.figures import readings

Rows = list[list[str]]


def cell_at(row: list[str], j: int) -> str:
    return row[j] if j < len(row) else ""


def filled(row: list[str]) -> int:
    """Count the cells that are not empty."""
    return len(row) - row.count("")


def has_three(items: Iterable[object]) -> bool:
    return len(list(islice(filter(None, items), 3))) == 3


def is_lone(row: list[str]) -> bool:
    return filled(row) == 1


def joined(rows: Iterable[list[str]]) -> str:
    return " ".join(cell for row in rows for cell in row if cell)


def reach(row: list[str]) -> int:
    """Count the cells up to the last that is filled."""
    size = len(row)
    while size and not row[size - 1]:
        size -= 1
    return size


def padded(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def width_of(lines: Rows) -> int:
    """Count a table's columns, without the flags and remarks that follow only some rows."""
    least = min(map(reach, lines))
    ends = (j + 1 for row in lines for j in range(least, len(row)) if readings(row[j]))
    return max(ends, default=least)


def is_numbering(row: list[str]) -> bool:
    """Say whether a row only numbers the columns, as (1), (2), (3)."""
    for n, cell in enumerate(filter(None, row), 1):
        if cell.strip("()-") != str(n):
            return False
    return filled(row) > 1


def sections(rows: Rows, above: Rows, lines: list[int]) -> Iterator[str]:
    """Name each line's section by words that stand alone, such as a country and then a year."""
    levels = [joined([row]) for row in above if is_lone(row)] or [""]
    for before, i in pairwise([lines[0], *lines]):
        # New words replace the lowest levels: a new year leaves the country as it is.
        new = [joined([row]) for row in rows[before + 1 : i] if is_lone(row)][-len(levels) :]
        levels[len(levels) - len(new) :] = new
        yield " / ".join(filter(None, levels))


def check_fit(rows: Rows, lines: Iterable[int], least: int, most: int) -> None:
    """Refuse a row that has a figure beyond the headings, or fewer cells than `least`."""
    for i in lines:
        if 1 < (size := reach(rows[i])) < least or any(map(readings, rows[i][most:])):
            raise InputError(
                f"Row {i + 1} has {size} cells ({' | '.join(rows[i][:9])}), where "
                f"{least if size < least else most} were expected, so its figures cannot be "
                "matched to headings. Give each column a heading and each cell a figure, with no "
                f"comma or space inside a number; or {POINT}."
            )


def distinct(headings: list[str]) -> list[str]:
    """Name the blank headings by position, and number the repeated ones."""
    counts = Counter(headings)
    return [
        f"column {j}" if not name else f"{name} / column {j}" if counts[name] > 1 else name
        for j, name in enumerate(headings, 1)
    ]
