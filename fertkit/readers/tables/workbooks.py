"""The values in the sheets of an Excel or OpenDocument workbook, or of a Stata or SPSS file."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

from fertkit.errors import InputError
from fertkit.readers.tables.addresses import Spot, column_of, letters
from fertkit.readers.tables.source import check_size
from fertkit.readers.tables.words import listed, plain

Values = list[list[Any]]

MOST_CELLS = 5_000_000
"""In the sheets that are read, each counted from A1 to its last row and column with a value."""
UNSAVED = "#FORMULA"
"""Stands for a formula whose value the file does not hold."""

_FILLED = rb' r="([A-Z]{1,3})(\d+)"[^<>]*><(?:\w+:)?[vfi]'
_FAULTY = (
    rb'<(?:\w+:)?c (?=[^<>]*?r="([A-Z]+)(\d+)")([^<>]*)(?<!/)>'
    rb"(<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</[\w:]+>))?(?:<(?:\w+:)?v>([^<]*))?"
)
_ODS_TAG = rb"<table:(?:covered-)?table(-row|-cell|)[ >/][^<>]*"


def read_workbook(name: str, content: bytes, sheet: str | None) -> dict[str, Values]:
    """Give the sheet asked for, or every sheet. The only sheet of a workbook is called ""."""
    with _faults(
        f"Cannot open {name} as an Excel workbook. If it is a zip file, unpack it. "
        "Otherwise open it in your spreadsheet program and save it as .xlsx or .csv, with no "
        "password."
    ):
        titles, sheets = (_zipped if content.startswith(b"PK") else _xls)(name, content, sheet)
    return sheets if len(titles) > 1 else {"": sheets[titles[0]]}


def sheets_called(name: str, titles: list[str], sheet: str | None) -> list[str]:
    """Give the titles that `sheet` asks for: all of them if it is None."""
    found = [title for title in titles if sheet is None or plain(title) == plain(str(sheet))]
    if not found:
        names = listed(map(repr, filter(None, titles)), 30) or "none; leave sheet= out"
        raise InputError(f"{name} has no sheet {sheet!r}. Its sheets: {names}.")
    return found


def _zipped(name: str, content: bytes, sheet: str | None) -> tuple[list[str], dict[str, Values]]:
    from python_calamine import CalamineWorkbook

    titles, faulty = _look_over(name, zipfile.ZipFile(io.BytesIO(content)), sheet)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    titles, sheets = titles or book.sheet_names, {}
    for title in sheets_called(name, titles, sheet):
        rows: Values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        for (i, j), text in faulty.get(title, {}).items():
            rows += ([] for _ in range(i + 1 - len(rows)))
            rows[i] += [""] * (j + 1 - len(rows[i]))
            rows[i][j] = text
        sheets[title] = rows
    return titles, sheets


def _xls(name: str, content: bytes, sheet: str | None) -> tuple[list[str], dict[str, Values]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return "#error" if cell.ctype in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN) else cell.value

    return book.sheet_names(), {
        title: [list(map(value, row)) for row in book.sheet_by_name(title).get_rows()]
        for title in sheets_called(name, book.sheet_names(), sheet)
    }


def read_labelled(name: str, content: bytes, kind: str) -> pd.DataFrame:
    """Give a Stata or SPSS table with its value labels in place of their codes."""
    import pyreadstat

    reader: Any = pyreadstat.read_dta if kind == "Stata" else pyreadstat.read_sav
    damaged = f"{name} is a cut-off or damaged {kind} file. Download it again, or save it as CSV."
    with TemporaryDirectory() as folder, _faults(damaged):
        (path := Path(folder, "table")).write_bytes(content)
        about = reader(str(path), metadataonly=True)[1]
        _check_cells(name, (about.number_rows or 0) * about.number_columns)
        limit = MOST_CELLS // about.number_columns + 1  # An SPSS file need not count its rows.
        frame, about = reader(str(path), apply_value_formats=True, row_limit=limit)
    _check_cells(name, frame.size)
    for column, stored in about.readstat_variable_types.items():
        if stored == "float" and frame[column].dtype == float:  # Or 0.0844 would be 0.08439999.
            frame[column] = frame[column].astype(np.float32).astype(str).astype(float)
    return frame


@contextmanager
def _faults(message: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged file can raise anything, even a panic of Rust's.
        raise InputError(message) from error


def _check_cells(name: str, cells: int, detail: str = "") -> None:
    if cells > MOST_CELLS:
        raise InputError(
            f"{name} has more than the limit of {MOST_CELLS:,} cells{detail}. Copy the table "
            "that you need into a new file. For a survey's records, use fk.read_survey."
        )


def _look_over(
    name: str, archive: zipfile.ZipFile, sheet: str | None
) -> tuple[list[str], dict[str, dict[Spot, str]]]:
    """Refuse a workbook that would fill the memory if it were loaded.

    Of an .xlsx, give the titles, and the errors and unsaved formulas, which would load as blanks.
    """
    shared = (part for part in archive.infolist() if not re.search("sheets/|media/", part.filename))
    check_size(f"Unpacked, {name}", sum(part.file_size for part in shared))
    if "content.xml" in archive.namelist() or not (parts := _sheet_parts(archive)):
        _check_extents(name, _ods_extents(archive.read("content.xml")))
        return [], {}
    wanted = sheets_called(name, list(parts), sheet)
    size = sum(archive.getinfo(parts[title]).file_size for title in wanted)
    check_size(f"Unpacked, {name}", size, " Or choose one sheet with sheet=." * (len(wanted) > 1))
    sheets = {title: archive.read(parts[title]) for title in wanted}
    _check_extents(name, map(_xlsx_extent, sheets.values()))
    return list(parts), {title: _faulty_cells(xml) for title, xml in sheets.items()}


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Give the file in the zip that holds each sheet of an .xlsx."""
    from xml.etree import ElementTree

    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {
        link.attrib["Id"]: "xl/" + link.attrib["Target"].removeprefix("/").removeprefix("xl/")
        for link in links
        if link.attrib["Type"].endswith("/worksheet")
    }
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    return {
        sheet.attrib["name"]: targets[link]
        for sheet in sheets
        for key, link in sheet.items()
        if key.endswith("}id") and link in targets
    }


def _check_extents(name: str, extents: Iterator[Spot]) -> None:
    total = 0
    for rows, columns in extents:
        total += rows * columns
        corner = f"row {rows:,} and column {letters(max(columns - 1, 0))}"
        _check_cells(name, total, f": one sheet has values as far as {corner}")


def _xlsx_extent(xml: bytes) -> Spot:
    rows, columns = 0, set[bytes]()
    for start in range(0, len(xml), 2**21):
        if found := re.compile(_FILLED).findall(xml, start, start + 2**21 + 1000):
            names, numbers = zip(*found, strict=True)
            rows = max(rows, *map(int, set(numbers)))
            columns.update(names)
    return rows, max((column_of(column.decode()) + 1 for column in columns), default=0)


def _ods_extents(xml: bytes) -> Iterator[Spot]:
    """One tag of an .ods may stand for a million rows, so count what the tags say."""
    row = column = rows = columns = 0
    for tag in re.finditer(_ODS_TAG, xml):
        repeated = re.search(rb'repeated="(\d+)"', tag[0])
        count = int(repeated[1]) if repeated else 1
        if not tag[1]:
            yield rows, columns
            row = rows = columns = 0
        elif tag[1] == b"-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value-type" in tag[0]:
                rows, columns = row, max(columns, column)
    yield rows, columns


def _faulty_cells(xml: bytes) -> dict[Spot, str]:
    if not re.search(rb'[<:]f[ >]| t="e"', xml):
        return {}
    faulty, formulas = {}, {}
    for cell in re.finditer(_FAULTY, xml):
        column, row, attributes, formula, value = cell.groups()
        spot = int(row) - 1, column_of(column.decode())
        if b't="e"' in attributes:
            faulty[spot] = (value or b"#error").decode()
        elif formula and b't="str"' not in attributes:
            formulas[spot] = value
    # Some programs that cannot calculate save 0 for every formula.
    zeros = len(formulas) > 5 and set(formulas.values()) == {b"0"}
    return faulty | {spot: UNSAVED for spot, value in formulas.items() if zeros or not value}
