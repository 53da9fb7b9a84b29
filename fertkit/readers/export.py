"""Save a table for a spreadsheet."""

import csv
import io
import math
import re
from itertools import zip_longest
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fertkit.display import Shown, flatten
from fertkit.errors import Doubt, InputError
from fertkit.results import Result

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"-\d*\.?\d+(e[+-]?\d+)?", re.IGNORECASE)
_LIKE_A_DATE = re.compile(r"(0?[1-9]|1[0-2])-\d\d?")


def save_table(table: Any, path: str | Path, *, overwrite: bool = False) -> Path:
    """Save a table, or the `.table` of a noun or result, unrounded, as .csv or .xlsx.

    Simulated data get a column that says so. Any warnings stand in a last column headed WARNING.
    An Excel file has a second sheet with the warnings, the headline figures and the notes.

    Parameters
    ----------
    table : DataFrame, Series, Schedule, Parities, Cohort or a method's result
        What to save.
    path : str or Path
        The file, whose name ends in .csv or .xlsx.
    overwrite : bool
        Whether to replace a file that is there already.

    Returns
    -------
    Path
        The file that was written.

    References
    ----------
    docs/own-data.md, under Saving.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = fk.save_table(fk.Parities([0.2, 1.1], [15, 20]), pathlib.Path(folder, "p.csv"))
    ...     path.read_text("utf-8-sig").split()
    ['age,parity', '15-19,0.2', '20-24,1.1']
    """
    if not isinstance(path, str | Path):
        raise InputError('Give the table first and then a file name: save_table(table, "t.csv").')
    path = Path(path).expanduser()
    kind = path.suffix.lower()
    if kind not in (".csv", ".xlsx"):
        raise InputError(f"Cannot save {path.name}. End the name in .csv or .xlsx.")
    rows = _rows(table)
    content = _csv(rows) if kind == ".csv" else _xlsx(rows, _about(table))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb" if overwrite else "xb") as file:
            file.write(content)
    except OSError as error:
        if path.is_file() and not overwrite:
            advice = f"{path} exists already. Choose another name, or add overwrite=True."
        else:
            advice = (
                f"Cannot write {path}: {error.strerror}. If it is open in Excel, close it; "
                "otherwise choose another name or folder."
            )
        raise InputError(advice) from None
    return path


def _rows(subject: Any) -> list[list[Any]]:
    table = getattr(subject, "table", None) if isinstance(subject, Shown) else subject
    if not isinstance(table, pd.DataFrame | pd.Series):
        raise InputError(
            f"Cannot save a {type(subject).__name__} as a table. Give a DataFrame, a Schedule, "
            "Parities, a Cohort or the result of a method."
        )
    table = flatten(table)
    headings = list(table.columns)
    body = [list(map(_cell, row)) for row in table.itertuples(index=False)]
    if isinstance(subject, Shown) and getattr(subject, "simulated", False):
        headings, body = [*headings, "data"], [[*row, "simulated"] for row in body]
    if warnings := _warnings(subject):
        # A column, and not rows below the table, so that every program still reads the figures.
        last = max(len(body) - 1, 0)
        cells = [*map(Doubt, warnings[:last]), Doubt(" ".join(warnings[last:]))]
        headings = [*headings, Doubt("WARNING")]
        body = [[*row, cell or None] for row, cell in zip_longest(body, cells[: len(body)])]
    return [headings, *body]


def _warnings(subject: Any) -> list[str]:
    notes = getattr(subject, "notes", ()) if isinstance(subject, Shown) else ()
    return [note for note in notes if isinstance(note, Doubt)]


def _cell(value: Any) -> Any:
    if isinstance(value, np.generic):
        value = value.item()
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return None
    return value if isinstance(value, Real) and math.isfinite(value) else str(value)


def _about(subject: Any) -> list[list[Any]]:
    if not isinstance(subject, Shown):
        return []
    grid = subject._grid()
    summary = subject.summary() if isinstance(subject, Result) else {}
    warnings = [[Doubt("Warning"), warning] for warning in _warnings(subject)]
    notes = [["Note", note] for note in grid.notes if not isinstance(note, Doubt)]
    return [[grid.heading], *warnings, *map(list, summary.items()), *notes]


def _as_text(cell: Any) -> Any:
    """Stop a spreadsheet from taking text for a formula, or the ages 10-14 for a date."""
    if not isinstance(cell, str) or _PLAIN_NUMBER.fullmatch(cell):
        return cell
    if _LIKE_A_DATE.fullmatch(cell):
        return cell.replace("-", "–")
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _csv(rows: list[list[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_as_text, row) for row in rows)
    # Without the byte-order mark, Excel on Windows takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _xlsx(rows: list[list[Any]], about: list[list[Any]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font, PatternFill

    book = Workbook()
    book.remove(book.active)
    for name, lines in {"table": rows, **({"about": about} if about else {})}.items():
        sheet = book.create_sheet(name)
        for i, line in enumerate(lines, 1):
            for j, value in enumerate(line, 1):
                cell = sheet.cell(i, j)
                if isinstance(value, str):
                    cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub(" ", value), "s"
                    cell.number_format = "@"
                else:
                    cell.value = value
                if isinstance(value, Doubt):
                    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="FFE0B3")
                if i == 1:
                    width = 120 if isinstance(value, Doubt) else max(12, len(value) + 2)
                    sheet.column_dimensions[cell.column_letter].width = width
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
