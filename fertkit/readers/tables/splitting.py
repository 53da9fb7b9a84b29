"""Cut text into cells: at its delimiter, at spaces, or by where its printed columns stand."""

import csv
import io
import re
import sys

from fertkit.errors import InputError
from fertkit.readers.tables.age_labels import age
from fertkit.readers.tables.figures import readings, tidy_text
from fertkit.readers.tables.grid import Rows, filled, has_three, reach
from fertkit.readers.text.lines import check_line_lengths, possible_delimiters

MOST_LINES, MOST_TEXT_CELLS = 1_000_000, 20_000_000
LONGEST_PRINTED = 5000
"""Lines. Longer files were written by programs, which leave no cell blank."""

Piece = re.Match[str]
Span = tuple[int, int]

_PIECE = re.compile(r"\S+(?: \S+)*")
_LEADER = r"(?<=[^._\s])(?: ?[._]){4,400} ?(?=\s*[^._\s])"
_PROGRAM_LINE = re.compile(r" *(?:[A-Z_]{2,8} +)?[0-9][0-9.]*+(?: +(?:[0-9][0-9.]*+[-+]?|\.))++ *")
"""Numbers after at most one code, as in most lines of a large download."""
_PHRASE = (
    r"(?i)\b(?:TFR|GFR|total(?: fertility rate)?) \(?\d\d[-–]\d\d\)?"
    r"|(?:under|below|less than|[<>≤≥]=?) \d\d\b|\b\d\d (?:\+|(?:and|or|&) \w+)"
    r"|(?<![\d.,])\d+ ?(?:[-–—]|to|à|a|bis) ?\d+(?![\d.,])(?: (?:years|yrs|ans|años))?"
    r"|\bages? (?:groups?|of (?:the )?\w+|\(\w+\))|\b(?:mother's|exact) age|\bbirth cohort"
    r"|(?:mean |average )?(?:(?:number|no\.) of )?(?:children ever born|women|births|parity|CEB)"
    r"(?: (?:in (?:the )?)?(?:last|past) (?:year|12 months))?"
)


def split(name: str, text: str) -> tuple[Rows, str]:
    """Give the rows, and what separates their cells: " " stands for any run of spaces."""
    _check_limits(name, text)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\x00", "").lstrip("\ufeff")
    if not text.strip():
        raise InputError("The table is empty. Check that it was saved, or paste it again.")
    text = re.sub(r"\n```.*", "\n", re.sub(r'^("?sep=|```).*', "", text, count=1))
    sample = text[:100_000].split("\n")[:400]
    for mark in possible_delimiters(sample):
        if _separates(mark, sample):
            return _split_keys(_delimited(text, mark)), mark
    lines = text.split("\n")
    dotted = sum(bool(re.search(_LEADER, line)) for line in sample)
    if dotted > sum(bool(re.search(r"\d\s*$", line)) for line in sample) / 3:
        lines = [re.sub(_LEADER, lambda dots: " " * len(dots[0]), line, count=1) for line in lines]
    rows = list(map(_split_spaces, lines))
    aligned = _by_position(lines, rows)
    return (aligned, "") if aligned else (rows, " ")


def _check_limits(name: str, text: str) -> None:
    marks = max(map(text.count, "\t;|,"))
    lines = max(text.count("\n"), text.count("\r"))
    if marks < lines:  # Runs of spaces. The start of the text tells how many there are.
        marks = len(text[:100_000].split()) * len(text) // 100_000
    if lines > MOST_LINES or marks > MOST_TEXT_CELLS:
        raise InputError(
            f"{name} has more than the limit of {MOST_LINES:,} lines or {MOST_TEXT_CELLS:,} cells. "
            "Download or keep only the countries and years that you need."
        )
    check_line_lengths(text, name)


def _delimited(text: str, mark: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        return [list(map(tidy_text, row)) for row in reader]
    except csv.Error:
        raise InputError(
            f"A cell that ends in line {reader.line_num:,} is longer than the limit of "
            f"{csv.field_size_limit():,} characters. Look for a quotation mark that is never "
            "closed."
        ) from None


def _is_data(cell: str) -> bool:
    return bool(readings(cell) or age(cell))


def _broken(rows: Rows) -> int:
    """Count the cells that have digits but are neither a figure nor an age."""
    return sum(not _is_data(cell) and bool(re.search(r"\d", cell)) for row in rows for cell in row)


def _separates(mark: str, lines: list[str]) -> bool:
    """Say whether a mark cuts out whole ages and figures, and is not there for another reason."""
    rows = _delimited("\n".join(lines), mark)
    if not has_three(_is_data(cell) for row in rows if len(row) > 1 for cell in row):
        return False
    if mark == "\t":
        return not _lined_up(rows)
    return mark != "," or not _commas_are_in_numbers(lines)


def _commas_are_in_numbers(lines: list[str]) -> bool:
    """Tell "15-19  3,014  0,12", which spaces separate, from "15 to 19,3014,12"."""
    tight = [line for line in lines if "," in line and not re.search(r"(?<!\d),|,(?!\d)", line)]
    if not _broken(_delimited("\n".join(tight), ",")):
        return False
    split = {line: _split_spaces(line) for line in lines if "," in line}
    aged = [line for line, row in split.items() if has_three(map(_is_data, row)) or age(row[0])]
    inside = [line for line in aged if line in tight]
    spaced = _broken([split[line] for line in inside])
    return len(inside) >= len(aged) / 2 and spaced < _broken(_delimited("\n".join(inside), ","))


def _lined_up(rows: Rows) -> bool:
    """Say whether tabs were typed, sometimes two at once, only to make the columns line up."""
    table = [row for row in rows if filled(row) > 1]
    ends, sizes = set(map(reach, table)), list(map(filled, table))
    short_head = len(sizes) > 1 and sizes[0] + 1 == sizes[1]
    cornerless = short_head and not table[0][0] and "" in table[1][1 : max(ends) - 1]
    uneven = len(ends) > 1 or (len({tuple(map(bool, row)) for row in table}) > 1 and table[0][0])
    return bool(uneven) and len(set(sizes[cornerless:])) == 1


def _split_keys(rows: Rows) -> Rows:
    r"""Undo Eurostat's packing of keys into a first column headed `age,geo\TIME_PERIOD`."""
    if not (rows and rows[0] and re.fullmatch(r"\w+(,\w+)+\\\w+", rows[0][0])):
        return rows
    keys, across = rows[0][0].split("\\")
    header = [*keys.split(","), *(f"{across}={cell}" for cell in rows[0][1:])]
    return [header, *([*row[0].split(","), *row[1:]] for row in rows[1:] if row)]


def _split_spaces(line: str) -> list[str]:
    """Split at spaces, but not inside "15 to 19", "age group" or a row's name."""
    if _PROGRAM_LINE.fullmatch(line):
        return list(map(sys.intern, line.split()))
    line = re.sub(r"(?<=\d)[\xa0\u202f\u2009](?=\d{3}\b)", "", line.strip())
    if " " in line and re.search(r"[a-zà<>≤≥–—]| - | \+|TFR|GFR|[A-Z]{4}", line):
        line = re.sub(_PHRASE, lambda match: match[0].replace(" ", "\0"), line)
    spaced = re.split(r"\s{2,}|\t", line)
    if len(spaced) > 1 and not re.search(r"\d", re.sub(r"(?i)1,?000|12 ?m", "", line)):
        return [tidy_text(cell.replace("\0", " ")) for cell in spaced]
    cells = [tidy_text(cell.replace("\0", " ")) for cell in line.split()]
    words = next((i for i, cell in enumerate(cells) if re.search(r"\d", cell)), 0)
    named = words > 1 and all(re.fullmatch(r"[(\[]?[\d.,]+[*)\]]*", c) for c in cells[words:])
    return [" ".join(cells[:words]), *cells[words:]] if named else cells


def _by_position(lines: list[str], split: Rows) -> Rows | None:
    """Give the cells, if the lines are set in columns and the `split` at spaces is uneven."""
    if len(lines) > LONGEST_PRINTED or any("\t" in line for line in lines):
        return None
    pieces = [list(_PIECE.finditer(line)) for line in lines]
    data = [i for i, line in enumerate(pieces) if any(readings(piece[0]) for piece in line[1:])]
    unspaced = (row for row, line in zip(split, pieces, strict=True) if len(line) == 1)
    if len(data) < 2 or any(map(_is_row, unspaced)):
        return None
    body = [pieces[i] for i in data]
    columns, heads = _columns(body), [i for i in range(data[0]) if len(pieces[i]) > 1]
    needed = _needs_positions(pieces, split[: data[-1] + 1], columns, heads, data[0])
    if not (needed and _keeps_to(columns, body)):
        return None
    return [_cells(line, columns, above_heading=i + 1 in heads) for i, line in enumerate(pieces)]


def _needs_positions(
    pieces: list[list[Piece]], split: Rows, columns: list[Span], heads: list[int], first: int
) -> bool:
    """Say whether the rows are uneven or the headings stacked, and the headings line up."""
    top = max(heads, default=first)
    if len(pieces[top]) <= 2 and len(columns) >= 5 and top + 1 != first:
        top = first  # Two pieces, set apart from a wide table, are a title.
    stacked = 0 < top < first and _is_upper_heading(pieces[top - 1], columns)
    sizes = {len(row) for row in split[top:] if len(row) > 1} | {len(pieces[top])}
    return (len(sizes) > 1 or stacked) and _stands_over(pieces[top], columns)


def _is_row(cells: list[str]) -> bool:
    return len(cells) > 1 and bool(age(cells[0])) and all(map(readings, cells[1:]))


def _is_upper_heading(line: list[Piece], columns: list[Span]) -> bool:
    """Tell words set over some columns from a title, which is longer or starts further left."""
    return bool(line) and line[0].start() > columns[0][1] and all(len(p[0]) < 40 for p in line)


def _stands_over(line: list[Piece], columns: list[Span]) -> bool:
    """Say whether there is a heading for each column, or they line up with their columns."""
    lined_up = sum(
        any(a == start or b == end or abs(a + b - start - end) < 3 for a, b in columns)
        for start, end in map(re.Match.span, line)
    )
    return len(line) == len(columns) or lined_up == min(len(line), len(columns))


def _cells(line: list[Piece], columns: list[Span], above_heading: bool) -> list[str]:
    spans_some = above_heading and _is_upper_heading(line, columns)
    if len(line) == len(columns) or (len(line) < 2 and not spans_some):
        return [tidy_text(piece[0]) for piece in line]
    return _placed(line, columns, spanning=above_heading)


def _columns(lines: list[list[Piece]]) -> list[Span]:
    """Give where each column starts and ends."""
    columns: list[Span] = []
    for start, end in sorted({piece.span() for line in lines for piece in line}):
        if columns and start < columns[-1][1]:
            columns[-1] = columns[-1][0], max(end, columns[-1][1])
        else:
            columns.append((start, end))
    return columns


def _keeps_to(columns: list[Span], lines: list[list[Piece]]) -> bool:
    """Say whether each figure has a column to itself."""
    two_figures = r"\d \d+[.,]\d|[.,]\d+ \d|\d\d[-–]\d\d \d"
    joined = any(re.search(two_figures, piece[0]) for line in lines for piece in line)
    apart = all(filled(_placed(line, columns)) == len(line) for line in lines)
    return apart and not joined and len(columns) <= max(map(len, lines)) + 1


def _placed(line: list[Piece], columns: list[Span], spanning: bool = False) -> list[str]:
    """Put each piece in its nearest column; a `spanning` heading in all that it stands over."""
    cells = [""] * len(columns)
    gaps = {p: [max(start - p.end(), p.start() - end) for start, end in columns] for p in line}
    for piece in sorted(line, key=lambda piece: min(gaps[piece])):
        least = min(gaps[piece])
        widest = least if not spanning else -1 if least < 0 else least + 3
        for j, gap in enumerate(gaps[piece]):
            if gap <= widest and not cells[j]:
                cells[j] = tidy_text(piece[0])
    return cells
