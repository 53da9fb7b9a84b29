"""Build the ledger, and hold it against the differences that are already known.

Each paper has a module of its own name with `entries()` and `CAUSES`, and a file in `pinned/`
that lists its known differences: table, row, column, computed value and a key of `CAUSES`.
"""

import csv
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path

import pandas as pd

from fertkit.display import Grid, Table, number, show
from fertkit.errors import require_choice
from fertkit.papers import outside
from fertkit.papers.entries import Entry, LedgerError, Row

PAPERS = {
    "polynomial": "Singh, Gupta and Singh (2015)",
    "gompertz": "Singh, Maurya and Rai (2023)",
    "cohort": "Pasupuleti and Pathak (undated)",
    "control": "Singh, Maheshwari and Gupta (2020)",
    "arriaga": "Kumar and Yadav (2024)",
}
STATUSES = ("reproduced", "differs", "needs-data")
TESTS = ("fit to data", "formula", "arithmetic")
PINNED = Path(__file__).parent / "pinned"


def _pins(paper: str) -> dict[tuple[str, str, str], dict[str, str]]:
    with (PINNED / f"{paper}.csv").open(encoding="utf-8", newline="") as file:
        return {(pin["table"], pin["row"], pin["column"]): pin for pin in csv.DictReader(file)}


def _surprise(entry: Entry, pin: dict[str, str] | None) -> str:
    """Say what is unexpected about an entry, if anything is."""
    figures = f"printed {entry.printed}, computed {entry.computed:.8g}"
    if pin is None:
        return "" if entry.needs or entry.matches else f"{figures}, and no cause is on record"
    if entry.needs or entry.matches:
        return f"{figures}, but it is on record as a difference"
    if not math.isclose(entry.computed, float(pin["computed"]), rel_tol=1e-5, abs_tol=1e-10):
        return f"{figures}, but the difference on record has {pin['computed']}"
    return ""


def _rows(paper: str) -> Iterator[Row]:
    module = import_module(f"fertkit.papers.{paper}")
    pins = _pins(paper)
    for entry in module.entries():
        pin = pins.pop((entry.table, entry.row, entry.column), None)
        if entry.needs:
            status, note = "needs-data", entry.needs
        elif entry.matches:
            status, note = "reproduced", entry.note
        else:
            status, note = "differs", module.CAUSES[pin["cause"]] if pin else "Not yet explained."
        yield {
            "paper": paper,
            "table": entry.table,
            "row": entry.row,
            "column": entry.column,
            "printed": float(entry.printed),
            "computed": float(entry.computed),
            "tolerance": float(entry.tolerance),
            "status": status,
            "basis": entry.basis,
            "method": entry.method,
            "note": note,
            "surprise": _surprise(entry, pin),
        }
    if pins:
        raise LedgerError(f"{paper}: a difference is on record for no result: {next(iter(pins))}")


@cache
def _audit(paper: str) -> Table:
    return pd.DataFrame(sorted(_rows(paper), key=lambda row: row["table"]))


def _select(paper: str | None, table: str | None = None) -> Table:
    if paper is not None:
        require_choice("paper", paper, PAPERS)
    rows = pd.concat([_audit(key) for key in ([paper] if paper else PAPERS)], ignore_index=True)
    if table is not None:
        require_choice("table", table, rows["table"].unique().tolist())
        rows = rows[rows["table"] == table]
    return rows


def ledger(paper: str | None = None) -> Table:
    """List every printed result of one paper, or of all five, with its computed value.

    Parameters
    ----------
    paper : str, optional
        "polynomial", "gompertz", "cohort", "control" or "arriaga". The default is all five.

    Returns
    -------
    DataFrame
        One row a result: `paper`, `table`, `row`, `column`, `printed`, `computed`, and these.

        - `tolerance`: half a unit of the last printed digit, plus what rounded inputs can do.
        - `status`: reproduced, differs (`note` gives the likely cause) or needs-data (`note`
          names the data).
        - `basis`: inputs where the figure was computed from the paper's data, and results where
          only from its other results.
        - `method`: the public function that computed it; empty where it is only arithmetic.

    References
    ----------
    `fk.papers.PAPERS` names the five papers, and docs/papers.md cites them in full.

    Examples
    --------
    >>> sorted(fk.papers.ledger("polynomial")["status"].unique())
    ['differs', 'reproduced']
    """
    return _select(paper).drop(columns="surprise")


def unexpected(paper: str | None = None) -> list[str]:
    """Describe each result that has lost its match, or whose known difference has moved.

    Parameters
    ----------
    paper : str, optional
        "polynomial", "gompertz", "cohort", "control" or "arriaga". The default is all five,
        and also each method's check against figures from elsewhere.

    Returns
    -------
    list of str
        One line for each surprise. It is empty if everything is as on record.

    References
    ----------
    `fk.papers.PAPERS` names the five papers, and docs/papers.md cites them in full.

    Examples
    --------
    >>> fk.papers.unexpected("polynomial")
    []
    """
    surprises = [
        f"{row.paper}, {row.table}, {row.row}, {row.column}: {row.surprise}"
        for row in _select(paper).itertuples()
        if row.surprise
    ]
    return surprises if paper else surprises + outside.disagreements(outside.method_checks())


def tally(rows: Table, by: str) -> Table:
    """Count the ledger's rows by status, and the reproduced ones by what they test."""
    fit, formula, arithmetic = TESTS
    tests = rows["basis"].map({"inputs": fit, "results": formula})
    tests = tests.where(rows["method"] != "", arithmetic).where(rows["status"] == "reproduced")
    counts = {name: rows["status"] == name for name in STATUSES}
    counts |= {name: tests == name for name in TESTS}
    return pd.DataFrame(counts).groupby(rows[by], sort=False).sum()


def summary(paper: str, title: str = "") -> Grid:
    """Count a paper's results by table and status."""
    return show(tally(ledger(paper), "table")[list(STATUSES)], title=title)


def in_words(paper: str | None = None) -> str:
    """Say how many results reproduce, and what those matches test."""
    reproduced, differs, needs, fit, formula, arithmetic = tally(ledger(paper), "paper").sum()
    return (
        f"Of {reproduced + differs + needs:,} printed results, {reproduced:,} reproduce, "
        f"{differs:,} differ, and {needs:,} cannot be recomputed without data that are not "
        f"printed. Of those that reproduce, {fit:,} fit a method to the paper's data, {formula:,} "
        f"apply a method's formula to its other results, and {arithmetic:,} are plain arithmetic."
    )


def check(paper: str) -> Grid:
    """Recompute a paper and count its results by table; raise `LedgerError` on a surprise.

    Parameters
    ----------
    paper : str
        "polynomial", "gompertz", "cohort", "control" or "arriaga".

    Returns
    -------
    Grid
        The counts by table and status, with a note on what the matches test.

    References
    ----------
    `fk.papers.PAPERS` names the five papers, and docs/papers.md cites them in full.

    Examples
    --------
    >>> fk.papers.check("polynomial")
    Printed results of Singh, Gupta and Singh (2015)
    table  reproduced  differs  needs-data
    ...
    """
    if surprises := unexpected(paper):
        raise LedgerError(
            f"{len(surprises)} result(s) are not as on record. If a dataset or a method was "
            "changed, undo that; otherwise please report this.\n" + "\n".join(surprises[:10])
        )
    counts = summary(paper, f"Printed results of {PAPERS[paper]}")
    return replace(counts, notes=[in_words(paper)])


def differences(paper: str, *, table: str | None = None) -> Grid:
    """Show each cause of difference in a paper once, with its count and its widest example.

    Parameters
    ----------
    paper : str
        "polynomial", "gompertz", "cohort", "control" or "arriaga".
    table : str, optional
        One of the paper's tables, such as "Table 2". The default is all.

    Returns
    -------
    Grid
        One row a cause: its count, and one result with its printed and computed values.

    References
    ----------
    `fk.papers.PAPERS` names the five papers, and docs/papers.md cites them in full.

    Examples
    --------
    >>> fk.papers.differences("polynomial")
    Where Singh, Gupta and Singh (2015) and fertkit differ
    ...
    """
    rows = _select(paper, table)
    lines = []
    for cause, group in rows[rows["status"] == "differs"].groupby("note", sort=False):
        gaps = (group["computed"] - group["printed"]).abs() / group["tolerance"]
        widest = group.loc[gaps.round(3).idxmax()]
        place = f"{widest['table']}, {widest['row']}, {widest['column']}"
        printed = f"{widest['printed']:.8g}"
        decimals = len(printed.partition(".")[2])
        figures = [printed, number(widest["computed"], decimals + 1)]
        lines.append([str(cause), str(len(group)), place, *figures])
    columns = ["likely cause", "results", "for example", "printed", "computed"]
    return Grid(f"Where {PAPERS[paper]} and fertkit differ", columns, lines, words=(0, 2))
