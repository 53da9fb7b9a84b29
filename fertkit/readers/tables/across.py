"""Cut a sheet whose ages run across a row into series."""

import re
from collections import defaultdict
from itertools import pairwise, product

from fertkit.errors import InputError
from fertkit.readers.tables import grid, words
from fertkit.readers.tables.age_labels import Age, age, ages_in
from fertkit.readers.tables.cells import Sheet
from fertkit.readers.tables.figures import readings
from fertkit.readers.tables.grid import Rows, has_three, padded, reach
from fertkit.readers.tables.series import Block, Series, keyed
from fertkit.readers.tables.words import AGE_WORD, first_year, is_total, listed, mentions


def tables_across(sheet: Sheet, top: int) -> list[list[Series]]:
    """Read ages across row `top`. A fresh row of ages starts another table."""
    rows = sheet.rows
    if any(map(_is_group, rows[top])):
        tops = [i for i, row in enumerate(rows) if has_three(map(_is_group, row))]
    else:
        tops = [i for i, row in enumerate(rows) if row[1:] == rows[top][1:]]
    tables, start = [], 0
    for first, end in pairwise([*tops, len(rows)]):
        lines = [i for i in range(first + 1, end) if has_three(map(readings, rows[i]))]
        lines = [i for i in lines if not grid.is_numbering(rows[i])]
        above = list(filter(None, rows[start:first]))
        tables.append(_table(sheet, above, first, lines) if lines else [])
        start = max((i + 1 for i in range(first, end) if any(map(readings, rows[i]))), default=end)
    return tables


def _is_group(cell: str) -> bool:
    return bool((found := age(cell)) and found.kind == "range")


def _table(sheet: Sheet, above: Rows, top: int, lines: list[int]) -> list[Series]:
    rows, spaced = sheet.rows, sheet.separator == " "
    header = _header(rows[top], [rows[i] for i in lines], spaced)
    over = above[-1] if above and not spaced and not _is_title(above[-1]) else []
    header = padded(header, max(len(header), reach(over)))
    over = padded(over, len(header))
    grid.check_fit(rows, lines, len(header) * spaced, len(header))
    ages = {j: found for j, found in enumerate(ages_in(header)) if found}
    names = grid.distinct([own or upper for own, upper in zip(header, over, strict=True)])
    table = {i: padded(rows[i], len(header)) for i in lines}
    keys, totals, notes = _other_columns(table, names, ages)
    if sums := _sums_of_years(table, keys):
        notes.append(f"Rows left out: {listed(sums.values())}.")
        table = {i: row for i, row in table.items() if i not in sums}
    block = Block(sheet, grid.joined(above), f"across row {top + 1}", notes)
    bands, series = _bands(ages, over), []
    labels = {band: tuple(map(ages.__getitem__, places)) for band, places in bands.items()}
    heads = {band: list(product([top], places)) for band, places in bands.items()}
    for (i, row), shared in zip(table.items(), _row_keys(rows, top, table, keys), strict=True):
        printed = {names[j]: row[j] for j in totals if len(bands) == 1}
        for band, places in bands.items():
            named = shared | {"column": band} if band else shared
            cells, spots = [row[j] for j in places], list(product([i], places))
            series.append(Series(named, block, labels[band], cells, heads[band], spots, printed))
    return series


def _is_title(row: list[str]) -> bool:
    return bool(re.match(words.TABLE_NUMBER, row[0]) or (grid.is_lone(row) and len(row[0]) > 20))


def _header(row: list[str], lines: Rows, spaced: bool) -> list[str]:
    """Set the headings over their columns, where the corner was lost or split into words."""
    header, width, first = row[: reach(row)], grid.width_of(lines), lines[0][0]
    corner = next(j for j, cell in enumerate(header) if age(cell))
    if width == len(header) + 1 and corner == 0 and (first_year(first) or not first[:1].isdigit()):
        return ["", *header]
    lead = width - len(header) + corner
    if spaced and corner > 1 and lead in (0, 1):
        return [" ".join(header[:corner])] * lead + header[corner:]
    return header


def _bands(ages: dict[int, Age], over: list[str]) -> dict[str, list[int]]:
    """Where the ages repeat under headings such as "Urban" and "Rural", give each its columns."""
    repeated = len({label._replace(text="") for label in ages.values()}) < len(ages)
    lows = [label.low for label in ages.values()]
    restarts = sum(a > b for a, b in pairwise(lows)) == sum(bool(over[j]) for j in ages) - 1 > 0
    bands, band = defaultdict(list), ""
    for j, label in ages.items():
        band = (over[j] or band) if repeated or restarts else ""
        bands[" / ".join(filter(None, [band, label.rest]))].append(j)
    # Broad ages such as 0-14, 15-64 and 65+ are those of another indicator.
    useful = {j for j, a in ages.items() if a.high - a.low < 20 and 10 <= a.low < 55}
    fine = {band: places for band, places in bands.items() if len(useful & set(places)) > 2}
    return fine or bands


def _other_columns(
    table: dict[int, list[str]], names: list[str], ages: dict[int, Age]
) -> tuple[dict[int, str], list[int], list[str]]:
    """Give the columns that tell populations apart, those of totals, and a note of the unused."""
    keys: dict[int, str] = {}
    totals, unused = [], []
    for j, name in enumerate(names):
        if j in ages:
            continue
        cells = [row[j] for row in table.values()]
        if is_total(name) or mentions(name, words.UNKNOWN):
            totals.append(j)
        elif _is_key(name, cells):
            unnamed = re.fullmatch(r"column \d+", name) or mentions(name, AGE_WORD)
            keys[j] = "row" if unnamed and "row" not in [*names, *keys.values()] else name
        if j not in keys and any(cells):
            unused.append(name)
    return keys, totals, [f"Columns left out: {listed(unused)}."] if unused else []


def _is_key(heading: str, cells: list[str]) -> bool:
    if re.match(r"[<>]?\d\d?\D", heading) and len(heading) < 16 and any(map(readings, cells)):
        raise InputError(f"Cannot read the age {heading!r} in the headings. Write it like 15-19.")
    fractions = (readings(cell) and not re.fullmatch(r"\d+(\.0+)?\D*", cell) for cell in cells)
    return not mentions(heading, words.REMARK) and not any(fractions)


def _sums_of_years(table: dict[int, list[str]], keys: dict[int, str]) -> dict[int, str]:
    """Find rows of totals under years. They are no population, though a total of regions is."""
    names = {i: row[min(keys)] for i, row in table.items() if keys}
    others = {i: name for i, name in names.items() if not first_year(name)}
    return others if len(others) < len(table) and all(map(is_total, others.values())) else {}


def _row_keys(
    rows: Rows, top: int, table: dict[int, list[str]], keys: dict[int, str]
) -> list[dict[str, str]]:
    """Give each row's keys. If two rows would have the same, add their sections and lines."""
    found, carried = [], ""
    for row in table.values():
        cells = [row[j] for j in keys]
        if len(keys) > 1:  # A merged cell holds its text in its first row alone.
            carried = cells[0] = cells[0] or carried
        found.append(keyed(keys.values(), cells))
    written = {tuple(row[j] for j in keys) for row in table.values()}
    if min(len(written), len({tuple(shared.items()) for shared in found})) < len(table):
        names = grid.sections(rows, rows[top + 1 : min(table)], list(table))
        for shared, i, section in zip(found, table, names, strict=True):
            shared |= {"section": section, "line": str(i + 1)}
    return found
