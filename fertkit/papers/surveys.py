"""Set the printed results that need NFHS data beside those from a reader's own files."""

import math
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path

import pandas as pd

from fertkit.display import Grid, Table, show
from fertkit.errors import InputError, require_choice
from fertkit.histories import BirthHistories
from fertkit.papers import survey_cohort, survey_control, survey_gompertz
from fertkit.papers.audit import ledger
from fertkit.papers.entries import Row
from fertkit.papers.survey_groups import FIRST_YEARS, SIMULATED, Rounds
from fertkit.readers.surveys.read import read_survey

_JOBS = {
    "gompertz": survey_gompertz.jobs,
    "cohort": survey_cohort.jobs,
    "control": survey_control.jobs,
}
_BETWEEN_NOTES = " | "


def compare(files: Mapping[str, str | Path]) -> Table:
    """Compute what the gompertz, cohort and control papers took from the NFHS women's files.

    `files` maps "NFHS-1" to "NFHS-4" to paths; any may be left out. Each row of the table is a
    row of the ledger: `paper`, `table`, `row`, `column` and `printed`, then `computed` and `note`.
    Where nothing could be computed, `computed` is empty and the note says why.

    >>> survey = fk.simulate.take_survey(fk.simulate.Population(), year=2015)
    >>> path = fk.simulate.write_survey(survey, getfixture("tmp_path") / "practice.dta")
    >>> table = compare({"NFHS-4": path}).dropna()
    >>> table["row"].iloc[0], table["note"].iloc[0][:15]
    ('India, NFHS-4', 'Simulated women')
    """
    for name, path in files.items():
        require_choice("The survey's name", name, FIRST_YEARS)
        # Checked first, since reading one real file can take minutes.
        if not Path(path).expanduser().exists():
            raise InputError(f"There is no file {path} for {name}. Check the path.")
    rounds = Rounds({name: _read(name, path) for name, path in files.items()})
    return pd.DataFrame(row for paper in _JOBS for row in _rows(paper, rounds))


def _read(name: str, path: str | Path) -> BirthHistories:
    if name == "NFHS-1":
        try:
            return read_survey(path, keep=["v108"])  # Literacy, before v155 replaced it.
        except InputError as error:
            if "v108" not in str(error):
                raise
    return read_survey(path)


def _rows(paper: str, rounds: Rounds) -> Iterator[Row]:
    found = {}
    for job in _JOBS[paper](rounds):
        try:
            values, notes = job.compute()
        except InputError as error:
            values, notes = [math.nan] * len(job.columns), [f"Not computed. {error}"]
        note = _BETWEEN_NOTES.join(dict.fromkeys(notes))
        for column, value in zip(job.columns, values, strict=True):
            found[job.table, job.row, column] = float(value), note
    for entry in ledger(paper).to_dict("records"):
        key = entry["table"], entry["row"], entry["column"]
        if key in found or entry["status"] == "needs-data":
            beyond = f"Not computed: this takes more than a women's file. {entry['note']}"
            value, note = found.get(key, (math.nan, beyond))
            kept = {name: entry[name] for name in ("paper", "table", "row", "column", "printed")}
            yield {**kept, "computed": value, "note": note}


def report(table: Table) -> str:
    """Write out the table of `compare`: each computed result, the notes, and a count by table.

    >>> print(report(compare({})))
    Printed results beside those from your files
    ...
    0 of ... results were computed.
    """
    done = table["computed"].notna()
    numbers: dict[str, int] = {}

    def marks(note: str) -> str:
        parts = filter(None, note.split(_BETWEEN_NOTES))
        return ",".join(str(numbers.setdefault(part, len(numbers) + 1)) for part in parts)

    simulated = table["note"].str.contains(SIMULATED, regex=False).sum()
    warning = [f"SIMULATED DATA are behind {simulated} of these results."] if simulated else []
    parts = ["Printed results beside those from your files", *warning]
    for (paper, name), rows in table[done].groupby(["paper", "table"], sort=False):
        lines = [
            [row.row, row.column, f"{row.printed:.8g}", f"{row.computed:z.5g}", marks(row.note)]
            for row in rows.itertuples()
        ]
        columns = ["row", "column", "printed", "computed", "notes"]
        parts.append(repr(Grid(f"{paper}, {name}", columns, lines, words=(0, 1, 4))))
    missing = table.loc[~done, "note"].value_counts(sort=False)
    remarks = [f"[{number}] {note}" for note, number in numbers.items()]
    remarks += [f"{count} result(s): {note}" for note, count in missing.items()]
    parts.append("\n".join(textwrap.fill(line, 96, subsequent_indent="    ") for line in remarks))
    counts = pd.DataFrame({"computed": done, "not computed": ~done})
    parts.append(repr(show(counts.groupby([table["paper"], table["table"]], sort=False).sum())))
    return "\n\n".join([*parts, *warning, f"{done.sum()} of {len(table)} results were computed."])
