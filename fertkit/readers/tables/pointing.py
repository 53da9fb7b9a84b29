"""The layout that the user gives with `cells=`, in place of the one that would be guessed."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Any

from fertkit.ages import AgeGroups
from fertkit.errors import InputError
from fertkit.readers.tables.addresses import Spot, address_of, rectangle
from fertkit.readers.tables.age_labels import Age, ages_in
from fertkit.readers.tables.cells import Book, Sheet
from fertkit.readers.tables.figures import is_blank, readings
from fertkit.readers.tables.grid import Rows, distinct, is_lone, is_numbering, joined
from fertkit.readers.tables.layout import find_series
from fertkit.readers.tables.series import Block, Series, added
from fertkit.readers.tables.tiling import Span
from fertkit.readers.tables.words import first_year, is_total, parity

PARTS = ("ages", "figures", "women")
MOST_POINTED = 100_000
_CHECK = "Check the letters and numbers."


def pointed_series(book: Book, cells: Any, ages: Span | None) -> list[Series]:
    """Read the cells named in each sheet where they make sense. `ages` can stand in for labels."""
    parts, found, faults = _parts(cells), [], []
    block = parts.get("block")
    for sheet in book.sheets:
        try:
            series = _block(book, sheet, block) if block else _apart(sheet, parts, ages)
        except InputError as error:
            faults.append(error)
        else:
            place = {"sheet": sheet.name} if sheet.name else {}
            found += [replace(one, keys=place | one.keys) for one in series]
    if not found:
        raise faults[0]
    return found


def _parts(cells: Any) -> dict[str, str]:
    if isinstance(cells, str) and len(ranges := re.split(r"[,;]", cells)) <= 3:
        if len(ranges) > 1:
            cells = dict(zip(PARTS, ranges, strict=False))
        elif len(cells.split()) == 1 and min(map(len, rectangle(cells.strip()))) > 1:
            return {"block": cells.strip()}
        else:
            cells = {"figures": cells}
    if not isinstance(cells, Mapping) or not cells.get("figures") or set(cells) - set(PARTS):
        raise InputError(
            'Give cells="B4:C10" for a block of ages and figures, or name them apart: '
            'cells={"ages": "A4:A10", "figures": "C4:C10", "women": "B4:B10"}. '
            "Leave out the women if the figures are rates or means."
        )
    return {part: str(address) for part, address in cells.items() if address}


def _text(rows: Rows, spot: Spot) -> str:
    i, j = spot
    return rows[i][j] if i < len(rows) and j < len(rows[i]) else ""


def _block(book: Book, sheet: Sheet, address: str) -> list[Series]:
    """Read a block as if nothing else were in the sheet, but for the headings above it."""
    lines, columns = rectangle(address)
    rows: Rows = [[] for _ in sheet.rows[: lines.start]]
    for row in sheet.rows[lines.start : lines.stop]:
        rows.append([""] * min(columns.start, len(row)) + row[columns.start : columns.stop])
    try:
        found = find_series(replace(book, sheets=[Sheet(rows)]))
    except InputError as error:
        raise InputError(
            f"In {address}: {str(error).partition(' If it has them')[0]} If the ages cannot be "
            'read, name only the figures and say what ages they cover: cells="C4:C10", '
            'ages="15-49".'
        ) from None
    series = []
    for one in found:
        keys, title = one.keys, one.block.title or _title(sheet.rows, lines.start)
        if re.fullmatch(r"column \d+", one.name) or not keys:
            keys = keys | {"column": _heading(sheet.rows, list(one.spots)) or one.name}
        block = one.block._replace(sheet=sheet, title=title, pointed=True)
        series.append(replace(one, keys=keys, block=block))
    return series


def _apart(sheet: Sheet, parts: dict[str, str], span: Span | None) -> list[Series]:
    rows = sheet.rows
    labels = _lines(parts["ages"], 0)[0] if "ages" in parts else []
    figures = _lines(parts["figures"], len(labels))
    women = _lines(parts["women"], len(figures[0]))[:1] if "women" in parts else []
    ages = _ages(rows, labels, figures[0]) if labels else _even_groups(span, len(figures[0]))
    if not any(readings(_text(rows, spot)) for spot in figures[0]):
        raise InputError(f"There are no figures in {parts['figures']}. {_CHECK}")
    where = f"in {address_of(labels)}" if labels else f"taken as {ages[0].text} and so on"
    where += f", figures in {parts['figures']}"
    block = Block(sheet, _title(rows, figures[0][0][0]), where, pointed=True)
    lines, series = [*figures, *women], []
    names = distinct([_heading(rows, spots) or address_of(spots) for spots in lines])
    for spots, name in zip(lines, names, strict=True):
        used = [spots[n] for n in ages]
        cells = [_text(rows, spot) for spot in used]
        series.append(Series({"column": name}, block, tuple(ages.values()), cells, labels, used))
    if not women:
        return series
    *counts, base = series
    if len(counts) > 1 and all(parity(one.name.split(" / ")[-1]) for one in counts):
        return [*counts, replace(base, role="women")]
    return [replace(added(counts) if len(counts) > 1 else counts[0], women=base)]


def _lines(addresses: str, count: int) -> list[list[Spot]]:
    """Give the cells as columns or rows of `count` cells each; as one line if `count` is 0."""
    boxes = [rectangle(address) for address in re.split(r"[\s,;]+", addresses.strip())]
    if (size := sum(len(rows) * len(columns) for rows, columns in boxes)) > MOST_POINTED:
        raise InputError(f"{addresses} is {size:,} cells. Name only those of one table.")
    rows, columns = boxes[0]
    if count in (0, size) and all(min(map(len, box)) == 1 for box in boxes):
        return [[spot for box in boxes for spot in product(*box)]]
    if all(len(box[0]) == count for box in boxes):
        return [[(i, j) for i in rows] for rows, columns in boxes for j in columns]
    if all(len(box[1]) == count for box in boxes):
        return [[(i, j) for j in columns] for rows, columns in boxes for i in rows]
    wanted = f"one for each of the {count} ages" if count else "one row or one column"
    raise InputError(f"{addresses} is {len(rows)} by {len(columns)} cells. Name {wanted}.")


def _ages(rows: Rows, labels: list[Spot], figures: list[Spot]) -> dict[int, Age]:
    """Give the ages by position. Headings, totals and blank rows among them are passed over."""
    texts, found = [_text(rows, spot) for spot in labels], {}
    for n, label in enumerate(ages_in(texts)):
        figure = _text(rows, figures[n])
        if label:
            found[n] = label
        elif readings(figure) and not is_total(texts[n]) and (n or not first_year(figure)):
            raise InputError(
                f"Cannot read {texts[n]!r} in {address_of([labels[n]])} as an age. Name only the "
                'figures of the age groups, and say what ages they cover, as in ages="15-49".'
            )
    if not found:
        raise InputError(f"There are no ages in {address_of(labels)}. {_CHECK}")
    return found


def _even_groups(span: Span | None, count: int) -> dict[int, Age]:
    low, high = span or (15, 50)
    width, spare = divmod(high - low, count)
    if spare or width not in ((1, 5, 10) if span else (1, 5)):
        raise InputError(
            f"{count} figures do not make equal groups of the ages {low}-{high - 1}. Name the "
            'cells of the ages too, or say what ages the figures cover, as in ages="15-44".'
        )
    labels = AgeGroups(tuple(range(low, high + 1, width))).labels
    return dict(enumerate(filter(None, ages_in(labels))))


def _heading(rows: Rows, spots: list[Spot]) -> str:
    """Give the nearest words above a column of cells, or to the left of a row."""
    (i, j), across = spots[0], spots[0][0] == spots[-1][0]
    before = product([i], range(j + 1)) if across else product(range(min(i + 1, len(rows))), [j])
    found: list[str] = []
    for spot in reversed(list(before)):
        cell, row = _text(rows, spot), rows[spot[0]] if spot[0] < len(rows) else []
        worded = not (is_blank(cell) or readings(cell))
        label = spot != spots[0] and (first_year(cell) or ",0,1,2," in f",{','.join(row)},")
        if cell and (worded or label) and not is_numbering(row):
            found.insert(0, cell)
        elif found:
            break
    return " / ".join(found[-3:])


def _title(rows: Rows, top: int) -> str:
    return joined(filter(is_lone, rows[max(top - 8, 0) : top]))
