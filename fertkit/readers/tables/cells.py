"""Stage 2, cells: from a source's content to sheets of text cells."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from fertkit.errors import InputError
from fertkit.readers.tables import workbooks
from fertkit.readers.tables.addresses import address_of
from fertkit.readers.tables.age_labels import age
from fertkit.readers.tables.figures import readings, tidy
from fertkit.readers.tables.grid import Rows, filled
from fertkit.readers.tables.source import Source
from fertkit.readers.tables.splitting import split
from fertkit.readers.tables.words import AGE_WORD, mentions
from fertkit.readers.text.decoding import decode
from fertkit.readers.text.formats import format_of


class Sheet(NamedTuple):
    rows: Rows
    separator: str = ""
    """What split the text into cells: a space for any run of spaces, and "" for a workbook."""
    name: str = ""
    """Empty unless the file has several sheets."""


@dataclass(frozen=True)
class Book:
    name: str
    sheets: list[Sheet]
    notes: tuple[str, ...] = ()


def to_cells(source: Source, encoding: str | None = None, sheet: str | None = None) -> Book:
    """Give the cells of the sheet asked for, or of every sheet."""
    name, content = source.name, source.content
    kind = format_of(content[:400]) if isinstance(content, bytes) else "text"
    if isinstance(content, bytes) and kind in ("zip", "xls"):
        sheets = workbooks.read_workbook(name, content, sheet)
        return Book(name, [_sheet(name, title, values) for title, values in sheets.items()])
    if kind == "document":
        raise InputError(
            f"{name} is a PDF, picture, web page or JSON file, not a table. Open it, copy the "
            "table and paste it, or save it from Excel as .xlsx or .csv."
        )
    workbooks.sheets_called(name, [""], sheet)
    if isinstance(content, bytes) and kind in ("Stata", "SPSS"):
        content = workbooks.read_labelled(name, content, kind)
    if isinstance(content, pd.DataFrame | pd.Series):
        return Book(name, [Sheet(_frame_rows(content))])
    text, notes = decode(name, content, encoding) if isinstance(content, bytes) else (content, ())
    return Book(name, [Sheet(*split(name, text))], notes)


def _sheet(name: str, title: str, values: workbooks.Values) -> Sheet:
    rows = [[tidy(cell) if cell != "" else "" for cell in row] for row in values]
    if all(filled(row) < 2 for row in rows) and any(map(any, rows)):
        lines = ("".join(map(str, row)).replace("\n", " ") for row in values)
        parts, separator = split(name, "\n".join(lines))  # A CSV opened as one column.
        if sum(sum(bool(readings(cell)) for cell in row[1:]) for row in parts) > 2:
            return Sheet(parts, separator, title)
    return Sheet(rows, "", title)


@contextmanager
def blaming_formulas(book: Book) -> Iterator[None]:
    """Formulas with no values fail in many ways, so name them beside whatever went wrong."""
    try:
        yield
    except InputError as error:
        for sheet in book.sheets:
            for i, row in enumerate([] if sheet.separator else sheet.rows):
                if workbooks.UNSAVED in row:
                    raise type(error)(
                        f"{book.name} has formulas with no saved values, from cell "
                        f"{address_of([(i, row.index(workbooks.UNSAVED))])}. Open it in Excel or "
                        "LibreOffice, recalculate it, save it, and read it again. As it stands: "
                        f"{error}"
                    ) from None
        raise


def _frame_rows(frame: pd.DataFrame | pd.Series) -> Rows:
    if isinstance(frame, pd.Series):
        frame = frame.to_frame("value" if frame.name is None else frame.name)
    counting = pd.api.types.is_integer_dtype(frame.index) and not any(frame.index.names)
    has_ages = any(mentions(name, AGE_WORD) and not age(name) for name in map(str, frame.columns))
    if not counting or (not has_ages and _ages_or_years(frame.index)):
        names = [name or "" for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    header = [
        " / ".join(filter(None, map(tidy, name))) if isinstance(name, tuple) else tidy(name)
        for name in frame.columns
    ]
    if list(frame.columns) == list(range(len(header))):
        header = []
    header = [re.sub(r"^Unnamed: \d+$", "", heading) for heading in header]
    return [header, *(list(map(tidy, row)) for row in frame.itertuples(index=False))]


def _ages_or_years(index: pd.Index) -> bool:
    """Tell an unnamed index that means something from the row numbers of a filtered table."""
    low, high = (index.min(), index.max()) if len(index) else (0, 0)
    return bool(1800 <= low <= high <= 2200 or 10 <= low <= 20 < high <= 60)
