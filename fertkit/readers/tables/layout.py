"""Stage 3, layout: find the ages in each sheet, and cut the figures into series by age."""

import re
from dataclasses import replace
from itertools import pairwise, zip_longest
from random import Random

from fertkit.errors import InputError
from fertkit.readers.tables.across import tables_across
from fertkit.readers.tables.addresses import POINT
from fertkit.readers.tables.age_labels import age
from fertkit.readers.tables.cells import Book, Sheet
from fertkit.readers.tables.down import tables_down
from fertkit.readers.tables.figures import readings
from fertkit.readers.tables.grid import Rows, filled
from fertkit.readers.tables.series import Series
from fertkit.readers.tables.words import AGE_WORD, UNKNOWN, mentions, parity

HEAD = 60
"""A row of ages is looked for within this many rows of the top."""


def find_series(book: Book) -> list[Series]:
    """Give every series of every sheet."""
    found = []
    for sheet in book.sheets:
        try:
            tables = _tables(sheet)
        except InputError as error:
            if len(book.sheets) == 1:
                raise
            message = f"Sheet {sheet.name!r}: {error} Or choose another with sheet=."
            raise InputError(message) from None
        for n, table in enumerate(tables, 1):
            for one in [one for one in table if not _is_aside(one)] or table:
                place = {"sheet": sheet.name}
                if len(tables) > 1:
                    place |= {"table": str(n), "title": one.block.title[-60:]}
                place = {key: value for key, value in place.items() if value}
                found.append(replace(one, keys=place | one.keys) if place else one)
    if not found:
        raise InputError(
            f"Found no ages with figures in {book.name}. The table needs a column or a row of "
            "three or more age groups, such as 15-19, 20-24, 25-29, and figures beside them. "
            f"If it has them, {POINT}."
        )
    return found


def _is_aside(series: Series) -> bool:
    """Say whether a series is another indicator for an age or two, such as "Mothers at 15-19"."""
    words = series.ages[0].rest
    return len(series.ages) < 3 and bool(words) and not (parity(words) or mentions(words, UNKNOWN))


def _tables(sheet: Sheet) -> list[list[Series]]:
    rows = [[] if _is_rule(row) else row for row in sheet.rows]
    _join_broken_ages(rows)
    sample = rows if len(rows) < 3000 else rows[:1000] + Random(0).sample(rows, 2000)
    sample = [row for row in sample if filled(row) > 1]
    width = min(max(map(len, sample), default=0), HEAD)
    down = [_score([row[j] for row in sample if len(row) > j]) for j in range(width)]
    across = [_score(row) for row in rows[:HEAD]]
    best = max([*down, *across], default=())
    if not best:
        return []
    sheet = sheet._replace(rows=rows)
    if best in down:
        return tables_down(sheet, down.index(best))
    return tables_across(sheet, across.index(best))


def _join_broken_ages(rows: Rows) -> None:
    """Join two rows of headings if ages run over both, as "45 and" above "over" does."""

    def groups(row: list[str]) -> int:
        return len({a for a in map(age, row[:200]) if a and a.kind != "bare" and not a.rest})

    for i, (upper, lower) in enumerate(pairwise(rows[:HEAD])):
        if not any(readings(cell) and not age(cell) for cell in upper + lower):
            both = [f"{a} {b}".strip() for a, b in zip_longest(upper, lower, fillvalue="")]
            if groups(both) > max(groups(upper), groups(lower), 3):
                rows[i], rows[i + 1] = both, []


def _is_rule(row: list[str]) -> bool:
    text = "".join(row)
    return not text.strip("-=+:_|") and bool(re.search("^$|[-=_]{3}", text))


def _score(cells: list[str]) -> tuple[float, ...]:
    """Rank a row or column as the one with the ages; () if it cannot be."""
    if len(ages := list(filter(None, map(age, cells)))) < 3:
        return ()
    fertile = {found for found in ages if 10 <= found.low <= 50}
    groups = len({a.low for a in fertile if a.kind == "range"})
    starts = sorted({a.low for a in fertile})
    steps = [b - a for a, b in pairwise(starts)]
    even = max(steps.count(1), steps.count(5))
    if groups < 3 and (even < max(3, 0.6 * len(steps)) or len(ages) < len(cells) / 10):
        return ()
    named = any(mentions(cell, AGE_WORD) for cell in cells[:HEAD] if len(cell) < 50)
    share = len(ages) / max(sum(bool(readings(c) or age(c)) for c in cells), 1)
    if groups < 3 and share < 0.7:
        return ()
    likely = sum(10 <= found.low <= 55 for found in ages) / len(ages)
    return groups >= 3, named, round(share * likely, 1), -starts[0]
