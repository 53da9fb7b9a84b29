"""Cut a sheet whose ages run down a column into series."""

import re
from bisect import bisect
from collections import defaultdict
from itertools import product
from typing import NamedTuple

from fertkit.errors import Doubt, InputError
from fertkit.readers.tables import grid, words
from fertkit.readers.tables.age_labels import Age, age, ages_in
from fertkit.readers.tables.cells import Sheet
from fertkit.readers.tables.columns import column_kinds, headings_of
from fertkit.readers.tables.figures import is_blank, readings
from fertkit.readers.tables.grid import Rows, cell_at, is_lone
from fertkit.readers.tables.series import Block, Series, keyed
from fertkit.readers.tables.words import is_total, listed, parity, role

Owner = tuple[str, ...]
"""What tells a row's population: its key cells, its label's other words, and its section."""


class Line(NamedTuple):
    age: Age
    labelled_in: int
    """The row that has the age's label, which may stand above several rows."""


def tables_down(sheet: Sheet, at: int) -> list[list[Series]]:
    """Read ages down column `at`. A fresh row of headings starts another table."""
    rows = [[] if grid.is_numbering(row) and cell_at(row, at) else row for row in sheet.rows]
    lines = _age_rows(rows, at)
    bodies: list[dict[int, Line]] = [{}]
    for i, row in enumerate(rows):
        if i in lines:
            bodies[-1][i] = lines[i]
        elif _is_header(row, at):
            bodies.append({})
    bodies = list(filter(None, bodies))
    tops = [0, *(max(body) + 1 for body in bodies)]
    ends = [*(min(body) for body in bodies[1:]), len(sheet.rows)]
    return [_table(sheet, rows, at, *parts) for parts in zip(bodies, tops, ends, strict=False)]


def _table(
    sheet: Sheet, rows: Rows, at: int, body: dict[int, Line], top: int, end: int
) -> list[Series]:
    headings, title, start = headings_of(rows, at, list(body), top, sheet.separator)
    table = {i: grid.padded(rows[i], len(headings)) for i in body}
    for i, line in body.items():
        table[i][at] = rows[line.labelled_in][at]
    keys, values = column_kinds(list(table.values()), headings, at)
    owners = _owners(rows, body, table, keys, start)
    others = _other_rows(rows, at, owners, range(start, end), keys, values)
    totals, notes = _totals(others, len(headings) * (sheet.separator == " "))
    if headings[-1] == "WARNING":  # As save_table writes them.
        notes += [Doubt(row[-1]) for row in table.values() if row[-1]]
    block = Block(sheet, title, f"down the column “{headings[at]}”", notes)
    members = defaultdict(list)
    for i, owner in owners.items():
        members[owner].append(i)
    names, found = [*(headings[j] for j in keys), "row", "section"], []
    columns = {j: _column(headings[j]) for j in values}
    for owner, lines in members.items():
        shared = keyed(names, owner)
        labels, above = zip(*map(body.__getitem__, lines), strict=True)
        age_spots = list(product(above, [at]))
        for j, own in columns.items():
            printed = {name: cell_at(row, j) for name, row in totals[owner].items()}
            cells, spots = [table[i][j] for i in lines], list(product(lines, [j]))
            found.append(Series(shared | own, block, labels, cells, age_spots, spots, printed))
    return found


def _column(heading: str) -> dict[str, str]:
    named = re.fullmatch(r"(\w+)=(\d{4})", heading)
    return {named[1]: named[2]} if named else keyed(["column"], [heading])


def _totals(
    others: list[tuple[Owner, str, list[str]]], width: int
) -> tuple[dict[Owner, dict[str, list[str]]], list[str]]:
    """Give each owner its totals and its unknown ages, and a note of all rows that have no age."""
    totals: dict[Owner, dict[str, list[str]]] = defaultdict(dict)
    for owner, name, row in others:
        # Between spaces, only whole rows will do.
        fits = not width or grid.reach(row) >= width and not any(map(readings, row[width:]))
        if fits and (is_total(name) or words.mentions(name, words.UNKNOWN)):
            totals[owner].setdefault(name, row)
    names = dict.fromkeys(name for _, name, _ in others)
    return totals, [f"Rows left out: {listed(names)}."] if names else []


def _owners(
    rows: Rows, body: dict[int, Line], table: dict[int, list[str]], keys: list[int], start: int
) -> dict[int, Owner]:
    """Where ages repeat under lone words such as "Urban" and "Rural", give each row its words."""
    owners = {i: (*(table[i][j] for j in keys), line.age.rest) for i, line in body.items()}
    repeated = len({(owners[i], line.age) for i, line in body.items()}) < len(body)
    first = min(body)
    above = list(filter(is_lone, rows[start:first])) if start else []
    if not repeated and len(above) < 2:
        return {i: (*owner, "") for i, owner in owners.items()}
    names = grid.sections(rows, above or rows[max(first - 2, 0) : first], list(body))
    return {i: (*owners[i], name) for i, name in zip(body, names, strict=True)}


def _other_rows(
    rows: Rows, at: int, owners: dict[int, Owner], span: range, keys: list[int], values: list[int]
) -> list[tuple[Owner, str, list[str]]]:
    """Give the rows that have figures and no age, such as totals, with their owners and names."""
    first, last = min(owners), max(owners)
    rests = {owner[-2] for owner in owners.values()}
    nested = any(map(parity, rests))
    found, current, lines = [], owners[first], list(owners)
    for i in span:
        row, label = rows[i], cell_at(rows[i], at)
        if i in owners:
            current = owners[i]
        elif i < last and is_lone(row):  # A total under a section's name belongs to that section.
            current = owners[lines[bisect(lines, i)]]
        elif i > last and _is_header(row, at):
            break
        elif any(readings(cell_at(row, j)) for j in values):
            if i > first and not nested:
                _refuse_bad_age(label, i)
            name, own = label or next(filter(None, row)), [cell_at(row, j) for j in keys]
            *shared, rest, section = current
            rest *= len(rests) == 1 or role(rest) == "rate"
            owner = (*(own if all(own) else shared), rest, section)
            found.append((owner, name if label or not readings(name) else f"row {i + 1}", row))
    return found


def _refuse_bad_age(label: str, i: int) -> None:
    if re.fullmatch(r"[<>]?\d.{0,14}", label) and not is_total(label):
        raise InputError(
            f"Cannot read the age {label!r} in row {i + 1}. Write it like 15-19, or "
            "delete the row if it is not an age group."
        )


def _age_rows(rows: Rows, at: int) -> dict[int, Line]:
    """Give the rows that have an age in column `at`, or that stand under one."""
    labels = [cell_at(row, at) for row in rows]
    lines = {
        i: Line(found, i)
        for i, found in enumerate(ages_in(labels))
        if found and not _is_prose(rows[i], at, found)
    }
    groups = [i for i, line in lines.items() if line.age.kind == "range" and line.age.low >= 10]
    if sum((1, False) in map(parity, labels[i + 1 : i + 4]) for i in groups[:20]) > 2:
        return _with_parity_rows(rows, labels, lines)
    return _with_merged_rows(rows, at, lines)


def _with_merged_rows(rows: Rows, at: int, lines: dict[int, Line]) -> dict[int, Line]:
    """A merged cell holds its age in its first row alone."""
    bare = [i for i, row in enumerate(rows) if not cell_at(row, at) and cell_at(row, at + 1)]
    firsts = [cell_at(rows[i - 1], at + 1) for i in bare if i - 1 in lines]
    if len(firsts) > len(lines) / 2 and len(set(firsts)) == 1:
        for i in bare:
            if i - 1 in lines:
                lines[i] = lines[i - 1]
    return lines


def _with_parity_rows(rows: Rows, labels: list[str], lines: dict[int, Line]) -> dict[int, Line]:
    """Read "None", "1 child" and so on as parts of the age group above them."""
    found, above, seen = {}, None, set[str]()
    for i, label in enumerate(labels):
        children = parity(label)
        if i in lines and not (children and (children[0] < 40 or not children[1])):
            found[i] = above = lines[i]
            seen = set()
        elif label in seen:  # The same rows again, for all ages together.
            above = None
        elif above and label and not is_total(label) and any(map(readings, rows[i])):
            found[i] = above._replace(age=above.age._replace(rest=label))
            seen.add(label)
    return found


def _is_prose(row: list[str], at: int, found: Age) -> bool:
    """Say whether a row is a title or footnote that only mentions an age, or is numbered."""
    if found.kind == "bare" and found.low < 10:
        return not any(map(readings, row[at + 1 : at + 2]))
    worded = (found.text != row[at] or not age(row[at])) and not any(map(readings, row))
    return worded and (grid.filled(row) < 2 or not all(map(is_blank, row[at + 1 :])))


def _is_header(row: list[str], at: int) -> bool:
    """Say whether a row heads a new table."""
    label = cell_at(row, at)
    others = [cell for cell in row if cell != label and not is_blank(cell)]
    worded = all(not readings(cell) or words.first_year(cell) for cell in others)
    return bool(others) and worded and (words.names_age(label) or not label)
