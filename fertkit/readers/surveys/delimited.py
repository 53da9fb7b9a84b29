"""Read some columns of a survey that was saved as CSV or other delimited text."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from io import TextIOWrapper
from itertools import chain, islice
from typing import Any

import numpy as np

from fertkit.errors import InputError
from fertkit.readers.surveys.values import Read
from fertkit.readers.text.decoding import as_western, wide_encoding
from fertkit.readers.text.lines import bounded_lines, commonest_delimiter

_EMPTY = re.compile(r"|\.[a-z]?|na|nan|n/a|#n/a|null|#null!", re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_THOUSANDS = re.compile(r"0|[1-9]\d{0,2}(([,.\s])\d{3}(\2\d{3})*)?")
_TITLE_LINES, _LOOKED_AT, _BLOCK_ROWS = 20, 20_000, 10_000


@contextmanager
def open_text(
    stream: Any, start: bytes, name: str, report: Callable[[], None]
) -> Iterator[tuple[list[str], Read]]:
    """Give the headings, and a function that reads columns: as floats if they can be, else text."""
    wide = wide_encoding(start[:400]) if start.strip(b"\0") else None
    unknown = (
        f"{name} is not a Stata or SPSS file, and holds bytes that are not text. "
        "Download the Stata version, or save the table as CSV UTF-8."
    )
    if b"\0" in start and not wide:
        raise InputError(unknown)
    try:
        with TextIOWrapper(stream, wide or "utf-8-sig", "surrogateescape", "") as file:
            lines = bounded_lines(file, name)
            first = list(islice(lines, _TITLE_LINES))
            skipped, delimiter = _header(first, name)
            rest = chain(first[skipped:], lines)
            table = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
            header = [as_western(cell) for cell in next(table)]

            def columns_of(wanted: Sequence[str]) -> list[Any]:
                rows = _rows(table, header, wanted, skipped, name)
                return _columns(rows, len(wanted), delimiter != ",", report)

            yield header, columns_of
    except UnicodeError:
        raise InputError(unknown) from None
    except csv.Error as error:
        raise InputError(
            f"{name} is cut off or has a stray quotation mark ({error}). "
            "Download or export it again."
        ) from None


def _header(first: list[str], name: str) -> tuple[int, str]:
    """Find the delimiter, and the line of headings: the first that is rich in words."""
    lines = [line[:_LOOKED_AT] for line in first]
    if not any(line.strip() for line in lines):
        raise InputError(f"{name} is empty. Download or export it again.")
    delimiter = commonest_delimiter(lines)
    words = [
        sum(bool(re.match(r'[\s"]*[^\W\d]', cell)) for cell in line.split(delimiter))
        for line in lines
    ]
    return next(i for i, n in enumerate(words) if n >= max(words) / 2), delimiter


def _rows(
    table: Any, header: list[str], wanted: Sequence[str], skipped: int, name: str
) -> Iterator[list[str]]:
    places = [header.index(column) for column in wanted]
    named = max(i for i, cell in enumerate(header) if cell.strip()) + 1
    for cells in table:
        if not any(map(str.strip, cells)):
            continue
        if len(cells) < named or any(map(str.strip, cells[len(header) :])):
            raise InputError(
                f"Line {table.line_num + skipped:,} of {name} has {len(cells)} cells, but the "
                f"heading has {len(header)}. If the file was cut off, download or export it "
                "again; otherwise correct or remove that line."
            )
        yield [cells[i] for i in places]


def _columns(
    rows: Iterator[list[str]], count: int, decimal_comma: bool, report: Callable[[], None]
) -> list[Any]:
    # Each different cell is kept once, with a number for it in every row that holds it.
    seen: list[dict[str, int]] = [{} for _ in range(count)]
    blocks: list[list[Any]] = [[np.empty(0, np.int32)] for _ in range(count)]
    while block := list(islice(rows, _BLOCK_ROWS)):
        for cells, known, parts in zip(zip(*block, strict=True), seen, blocks, strict=True):
            parts.append(np.array([known.setdefault(c, len(known)) for c in cells], np.int32))
        report()
    return [
        _values(list(known), decimal_comma)[np.concatenate(parts)]
        for known, parts in zip(seen, blocks, strict=True)
    ]


def _values(cells: list[str], decimal_comma: bool) -> Any:
    text = [None if _EMPTY.fullmatch(cell.strip()) else as_western(cell).strip() for cell in cells]
    figures = [cell.replace(",", ".") if cell and decimal_comma else cell for cell in text]
    if all(cell is None or _NUMBER.fullmatch(cell) for cell in figures):
        return np.array(figures, dtype=float)
    if all(cell is None or _THOUSANDS.fullmatch(cell) for cell in text):
        return np.array([cell and re.sub(r"\D", "", cell) for cell in text], dtype=float)
    return np.array(text, dtype=object)
