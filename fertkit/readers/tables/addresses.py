"""Cell addresses as a spreadsheet shows them, such as B4 and B4:C10."""

import re

from fertkit.errors import InputError

Spot = tuple[int, int]
"""A cell's row and column, counted from 0."""

POINT = 'point at the cells to read, as in cells="B4:C10"'
_CELL = r"([A-Z]{1,3})([1-9]\d{0,6})"


def letters(column: int) -> str:
    """Name a column: 0 is A, and 26 is AA."""
    return (letters(column // 26 - 1) if column > 25 else "") + chr(65 + column % 26)


def column_of(name: str) -> int:
    return sum(26**i * (ord(letter) - 64) for i, letter in enumerate(reversed(name))) - 1


def rectangle(address: str) -> tuple[range, range]:
    """Give the rows and the columns of a range, or of one cell."""
    if not (found := re.fullmatch(f"{_CELL}(?::{_CELL})?", address.upper().replace("$", ""))):
        raise InputError(
            f"{address!r} is not a range of cells. Write its first and last cell as a spreadsheet "
            'does, with the letter of the column before the number of the row: "B4:C10".'
        )
    top, bottom = sorted((int(found[2]), int(found[4] or found[2])))
    left, right = sorted((column_of(found[1]), column_of(found[3] or found[1])))
    return range(top - 1, bottom), range(left, right + 1)


def address_of(spots: list[Spot]) -> str:
    """Write cells as one range if they fill it, and otherwise one by one."""
    names = [f"{letters(j)}{i + 1}" for i, j in sorted(set(spots))]
    if len(names) < 2:
        return "".join(names)
    rows, columns = rectangle(whole := f"{names[0]}:{names[-1]}")
    fills = len(rows) * len(columns) == len(names) and all(j in columns for _, j in spots)
    return whole if fills else " ".join(names)
