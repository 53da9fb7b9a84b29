"""Singh, Maheshwari and Gupta (2020): two measures of fertility control, NFHS-1 and NFHS-4.

The paper prints neither rates nor birth dates, so only its percentage changes can be recomputed.
`fertkit.papers.surveys` computes the rest from a reader's own NFHS files.
"""

from collections.abc import Iterator
from dataclasses import replace

from fertkit.papers.entries import Entry, from_printed, printed_rows

CAUSES = {
    "loose": (
        "The text says 'about', and drops or raises the decimals of a change that Table 1 "
        "prints correctly."
    ),
}

SURVEYS = {"nfhs1": "NFHS-1", "nfhs4": "NFHS-4"}
MEASURES = {"measure1": "Measure I", "measure2": "Measure II", "tfr": "TFR"}
SUBGROUP_COLUMNS = {"percent": "N%", "phi": "phi", "se": "SE"}

_DECIMAL_PLACE = "As printed in our copy, it looks a decimal place out."
_SUM_OF_90 = "As printed in our copy, the literate and illiterate shares add up to 90, not 100."
_REMARKS = {
    ("Table 3", "Hindu", "SE, NFHS-1"): _DECIMAL_PLACE,
    ("Table 4", "Rural", "SE, NFHS-1"): _DECIMAL_PLACE,
    ("Table 8", "Hindu", "SE, NFHS-4"): _DECIMAL_PLACE,
    ("Table 3", "Illiterate", "N%, NFHS-4"): _SUM_OF_90,
    ("Table 3", "Literate", "N%, NFHS-4"): _SUM_OF_90,
}

# The changes that the discussion quotes: the figure quoted, and the cell that it stands for.
_QUOTED = [
    ("21", "Table 1", "Assam", "Measure I"),
    ("20", "Table 1", "Orissa", "Measure I"),
    ("19", "Table 1", "Tamil Nadu", "Measure I"),
    ("13", "Table 1", "Maharashtra", "Measure I"),
    ("11", "Table 1", "Haryana", "Measure I"),
    ("5", "Table 1", "Uttar Pradesh", "Measure I"),
    ("84", "Table 1", "Andhra Pradesh", "Measure II"),
    ("80", "Table 1", "West Bengal", "Measure II"),
    ("50", "Table 1", "Uttar Pradesh", "Measure II"),
    ("65", "Table 1", "Madhya Pradesh", "Measure II"),
    ("44", "Table 1", "Rajasthan", "Measure II"),
    ("47", "Table 1", "Haryana", "TFR"),
    ("43", "Table 1", "Punjab", "TFR"),
    ("43", "Table 1", "Uttar Pradesh", "TFR"),
    ("38", "Table 2", "Literate", "phi"),
    ("24", "Table 6", "Literate", "phi"),
]


def _change(table: str, row: str, name: str, printed: str, before: str, after: str) -> Entry:
    fall, slack = from_printed(lambda v: 100 * (v[0] - v[1]) / v[0], [before, after])
    return Entry(table, row, f"{name}, % change", printed, fall, slack, "results")


def _needed(table: str, row: str, column: str, printed: str, data: str) -> Entry:
    needs = f"Needs {data}. {_REMARKS.get((table, row, column), '')}".strip()
    return Entry(table, row, column, printed, needs=needs)


def _states() -> Iterator[Entry]:
    for row in printed_rows("control_t1_states"):
        state = row["state"]
        for key, name in MEASURES.items():
            data = "birth histories" if key == "measure1" else "age-specific rates"
            values = [row[f"{key}_{suffix}"] for suffix in SURVEYS]
            for survey, value in zip(SURVEYS.values(), values, strict=True):
                source = f"the {survey} {data} of {state}"
                yield _needed("Table 1", state, f"{name}, {survey}", value, source)
            yield _change("Table 1", state, name, row[f"{key}_change"], *values)


def _subgroups() -> Iterator[Entry]:
    for row in printed_rows("control_t2_t9_subgroups"):
        table, group = f"Table {row['table']}", row["group"]
        for suffix, survey in SURVEYS.items():
            source = f"the {survey} birth histories of {row['state']}"
            for key, name in SUBGROUP_COLUMNS.items():
                yield _needed(table, group, f"{name}, {survey}", row[f"{key}_{suffix}"], source)
        yield _change(table, group, "phi", row["change"], row["phi_nfhs1"], row["phi_nfhs4"])


def _text(tables: list[Entry]) -> Iterator[Entry]:
    cells = {(entry.table, entry.row, entry.column): entry for entry in tables}
    before = float(cells["Table 1", "India", "TFR, NFHS-1"].printed)
    after = float(cells["Table 1", "India", "TFR, NFHS-4"].printed)
    yield Entry("Text", "India", "TFR in 1992-93", "3.4", before, 0.005, "results")
    yield Entry("Text", "India", "TFR in 2015-16", "2.2", after, 0.005, "results")
    yield Entry("Text", "India", "fall in TFR", "1.2", before - after, 0.01, "results")
    for printed, table, row, name in _QUOTED:
        cell = cells[table, row, f"{name}, % change"]
        yield replace(cell, table="Text", row=f"{row} ({table})", printed=printed)
    shortcut = {"correlation": "0.9996", "slope": "1.1744", "intercept": "-0.0107"}
    for column, printed in shortcut.items():
        source = "the schedules of Suchindran (1994), to which the shortcut was fitted"
        yield _needed("Text", "Shortcut of equation 12", column, printed, source)


def entries() -> list[Entry]:
    """List the results of Tables 1-9 and of the text."""
    tables = [*_states(), *_subgroups()]
    return [*tables, *_text(tables)]
