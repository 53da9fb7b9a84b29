"""The columns of a table whose ages run down: their headings, and what each is for."""

import re
from itertools import pairwise

from fertkit.errors import InputError
from fertkit.readers.tables import grid, words
from fertkit.readers.tables.addresses import POINT
from fertkit.readers.tables.age_labels import age
from fertkit.readers.tables.figures import is_blank, readings
from fertkit.readers.tables.grid import Rows, cell_at, padded, reach
from fertkit.readers.tables.words import first_year, is_total, mentions, names_age, plain, role

_SERIAL = re.compile(r"\d+(\.0?)?")
_WHOLE = re.compile(r"\d+(\.0+)?")


def headings_of(
    rows: Rows, at: int, body: list[int], top: int, separator: str
) -> tuple[list[str], str, int]:
    """Give the headings, the title and the first row after them. Refuse any that do not fit."""
    lines = [rows[i] for i in body]
    width = max(grid.width_of([row for row in lines if any(row[at + 1 :])] or lines), at + 1)
    last = (cell_at(row, width - 1) for row in lines)
    full = sum(not cell[0].isalpha() for cell in last if cell) > len(lines) / 2
    headings, title, used = _headings_above(rows[top : body[0]], at, width, separator, full)
    headings = grid.distinct(headings)
    grid.check_fit(rows, body, width * (separator == " "), len(headings))
    if len(headings) <= at:
        raise InputError(
            f"The ages are in column {at + 1}, but there are only {len(headings)} headings. Give "
            f"each column a heading, with no comma or space inside a number; or {POINT}."
        )
    unheaded = headings[at + 1 : at + 2] == [f"column {at + 2}"]
    spare = unheaded and len(headings) == max(map(reach, lines)) + 1
    if spare and any(readings(cell_at(row, at + 1)) for row in lines):
        raise InputError(
            f"The first figures have no heading, and the heading “{headings[-1]}” has no figures, "
            f"so the headings seem to be one cell too far to the right. Move them, or {POINT}."
        )
    return headings, title + " (ARDY)" * ("ardy" in plain(headings[at]).split()), top + used


def _headings_above(
    above: Rows, at: int, width: int, separator: str, full: bool
) -> tuple[list[str], str, int]:
    """Give the headings and the title in the rows above the ages, and the first row after them.

    The table is `full` if most rows have a figure in the last of its `width` columns.
    """
    above = [padded(row, max(len(row), at + 1)) if row else row for row in above]
    found = [i for i, row in enumerate(above) if row and _is_heading(row, at)]
    if not found:
        lone = next(filter(None, reversed(above)), [""])
        named = width == 2 and len(lone) == 1 and len(lone[0]) < 25 and role(lone[0])
        return ["", lone[0]] if named else [""] * width, _title(above), 0
    last = found[-1]
    if separator == " ":
        heads, unused = _spaced(above[last], at, width, full)
        return heads, f"{_title(above[:last])} {unused}".strip(), last + 1
    top, stack = _stack(above, found, at)
    return _merged(stack, at, width, full and separator != ","), _title(above[:top]), last + 1


def _stack(above: Rows, found: list[int], at: int) -> tuple[int, Rows]:
    """Give the first of the rows that make up the headings, and those rows."""
    top, stack = found[-1], [above[found[-1]]]
    named = [i for i in found[-5:] if names_age(above[i][at]) and len(above[i][at]) <= 30]
    for i in reversed(found[-5:-1]):
        # A blank row ends the headings, unless that of the ages is still to come.
        to_come = bool(named) and named[-1] <= i and not any(above[i + 1 : top])
        if (i < top - 1 and not to_come) or _is_title(above[i], stack, at):
            break
        top, stack = i, [above[i], *stack]
    return top, stack


def _is_heading(row: list[str], at: int) -> bool:
    cells = [cell for j, cell in enumerate(row) if j != at and cell]
    figures = [cell for cell in cells if readings(cell) and not first_year(cell)]
    if is_total(row[at]) and any(map(readings, cells)):
        return False
    wide = len(cells) > 1 or (cells and (row[at] or not row[0]))
    parities = figures[:3] in (["0", "1", "2"], ["1", "2", "3"])
    return bool(wide) and (not figures or parities or names_age(row[at]))


def _is_title(row: list[str], below: Rows, at: int) -> bool:
    titled = row[at] or (grid.is_lone(row) and re.match(words.TABLE_NUMBER, "".join(row)))
    return any(names_age(one[at]) for one in below) and bool(titled) and grid.filled(row) < 3


def _spaced(row: list[str], at: int, width: int, full: bool) -> tuple[list[str], str]:
    """Match a line's words to the columns. If they are too many, give them back as a title."""
    line = " ".join(row)
    if _starts_early(row, at) and reach(row) >= width:
        return [""] * width, line
    if len(row) < width == len(line.split()):
        return line.split(), ""
    if reach(row) > width:
        named = width == 2 and names_age(row[at])
        return [row[0], " ".join(row[1:])] if named else [""] * width, line
    return _merged([row], at, width, full), ""


def _merged(stack: Rows, at: int, width: int, may_shift: bool) -> list[str]:
    """Join rows of headings, such as "Urban" over "Women" and "Births", into one."""
    size = max(map(reach, stack))
    may_shift = may_shift and not at
    if size == width - 1 and (_starts_early(stack[-1], at) or (may_shift and _lacks_corner(stack))):
        stack, size = [["", *row] for row in stack], width
    size = max(size, width) if len(stack) > 1 else size
    columns = [list(parts) for parts in zip(*(padded(row, size) for row in stack), strict=True)]
    for j in range(1, size):
        if at not in (j - 1, j):
            _fill_from_left(columns[j], columns[j - 1])
    return [" / ".join(dict.fromkeys(filter(None, parts))) for parts in columns]


def _starts_early(row: list[str], at: int) -> bool:
    """Say whether "Age" stands before the ages, as it does when R gives row numbers no heading."""
    first = plain(row[0]).removesuffix(" group")
    return at == 1 and bool(words.whole(words.AGE_WORD).fullmatch(first)) and not names_age(row[1])


def _lacks_corner(stack: Rows) -> bool:
    """Say whether the first heading is that of the first figures, and not of the ages."""
    first, *others = stack[-1][: reach(stack[-1])]
    unlike = bool(others) and all(map(first_year, others)) and not first_year(first)
    return bool(first) and not unlike and not any(names_age(row[0]) for row in stack)


def _fill_from_left(column: list[str], left: list[str]) -> None:
    """A merged cell holds its text in its first column alone."""
    own = next((i for i, cell in enumerate(column) if cell), 0)
    column[:own] = left[:own]
    for i in range(own + 1, len(column)):
        if not column[i] and own and (words.stated_per(left[i]) or any(column[i:])):
            column[i] = left[i]


def _title(rows: Rows) -> str:
    return grid.joined(r for r in rows if not (r[1:] and is_total(r[0]) and readings(r[1])))


def column_kinds(table: Rows, headings: list[str], at: int) -> tuple[list[int], list[int]]:
    """Give the columns that tell populations apart, and those of figures. Fill in merged cells."""
    labels = [row[at] for row in table]
    populations = len(table) / len(set(labels))
    keys, values = [], []
    for j, heading in enumerate(headings):
        cells, lowest = [row[j] for row in table], heading.split(" / ")[-1]
        unused = j == at or not any(cells) or mentions(lowest, words.REMARK)
        if unused or _restates_age(labels, cells, plain(lowest)):
            continue
        if _holds_figures(heading, cells, populations):
            values += [] if _is_record(heading, cells) else [j]
        elif populations > 1 or len(set(cells) - {""}) == 1 and cells[0]:
            _fill_down(table, j)
            if len({(row[j], row[at]) for row in table}) >= 2.5 * len({row[j] for row in table}):
                keys.append(j)
    return [j for j in keys if not _is_flag(table, j, [at, *keys])], values


def _is_flag(table: Rows, j: int, telling: list[int]) -> bool:
    """Say whether a column marks only some rows, which the other columns tell apart already."""
    others = (tuple(row[k] for k in telling if k != j) for row in table)
    return not all(row[j] for row in table) and len(set(others)) == len(table)


def _fill_down(table: Rows, j: int) -> None:
    if table[0][j] and not any(a[j] and b[j] for a, b in pairwise(table)):
        for before, row in pairwise(table):
            row[j] = row[j] or before[j]


def _restates_age(labels: list[str], cells: list[str], heading: str) -> bool:
    """Say whether a column gives the ages again: as bounds, midpoints, widths or serial numbers."""
    pairs = dict(zip(labels, cells, strict=True))
    groups = [(age(label), age(cell)) for label, cell in pairs.items()]
    if sum(bool(other and other.kind == "range") for _, other in groups) > 2:
        if any(one and other and one.low != other.low for one, other in groups):
            raise InputError(
                "Two columns of different ages stand side by side. Put the tables one under the "
                f"other, or {POINT}."
            )
        return True
    if _is_serial(labels, cells, heading):
        return not role(heading)
    near = all(one and other and 0 <= other.low - one.low <= 5 for one, other in groups)
    about_age = len(heading) < 12 and words.whole(words.AGE_WORD).match(heading)
    likely = near or (bool(about_age) and role(heading) in ("", "other"))
    return likely and len(set(zip(labels, cells, strict=True))) == len(pairs)


def _is_serial(labels: list[str], cells: list[str], heading: str) -> bool:
    """Say whether a column numbers the rows, as pandas and R do, even if some were then dropped."""
    if not all(map(_SERIAL.fullmatch, cells)):
        return False
    serial = [cell.partition(".")[0] for cell in cells]
    if len(set(serial)) < len(serial) and labels[0] == labels[1]:
        return False  # Years or parities within an age.
    steps = [int(b) - int(a) for a, b in pairwise(serial)]
    unnamed = re.fullmatch(r"column 1|x|x1|unnamed 0|index|1", heading)
    return steps.count(1) >= 0.8 * len(steps) or bool(unnamed and min(steps) > 0)


def _is_record(heading: str, cells: list[str]) -> bool:
    """Say whether a column's numbers are a database's codes, by its heading or their sameness."""
    if role(heading) or not all(cell.isdecimal() or not cell for cell in cells):
        return False
    first = [int(cell or 0) for cell in cells[:7]]
    flat = len(set(first)) > 2 and min(first) > 0.995 * max(first)
    return flat or (mentions(words.uncamel(heading), words.RECORD) and len(heading) > 2)


def _holds_figures(heading: str, cells: list[str], populations: float) -> bool:
    """Tell a column of rates or counts from one of names or parities."""
    seen = set(cells) - {""}
    filled = [cell for cell in seen if not is_blank(cell)]
    numeric = [cell for cell in filled if readings(cell.removesuffix("%"))]
    if len(numeric) < len(filled) / 2:
        return role(heading) in ("rate", "births") and len(seen) > len(cells) / 2
    if populations > 1.5 and role(heading) in ("parity", "children") and {"0", "1", "2"} <= seen:
        whole = list(filter(_WHOLE.fullmatch, filled))
        return len(whole) < len(numeric) or sum(float(cell) > 40 for cell in whole) > 4
    return not filled or not _are_codes(heading, cells, filled, populations)


def _are_codes(heading: str, cells: list[str], filled: list[str], populations: float) -> bool:
    """Say whether a column's numbers are years or codes, which change only with the population."""
    text, years = plain(heading.split(" / ")[-1]), all(map(first_year, filled))
    if years and mentions(text, words.COHORT):
        return True
    if role(heading) or filled == ["0"] or text[:1].isdigit() or "=" in heading:
        return False
    whole = all(map(_WHOLE.fullmatch, filled))
    coded = years or (whole and (mentions(text, words.TIME) or mentions(text, words.CODE)))
    if coded and len(filled) <= 2 * populations:
        return True
    runs = 1 + sum(a != b for a, b in pairwise(filter(None, cells)))
    return runs <= (populations + 0.5 if populations > 1.5 else 1)
