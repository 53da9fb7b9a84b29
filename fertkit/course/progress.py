"""The record of right answers, kept in the student's folder, and `fk.progress`, which shows it.

The record has one line of JSON for each right answer: ``{"format": 1, "exercise": "3.1"}``. Lines
are only ever added. So two open lessons cannot undo each other's work, and damage to the file
loses only the lines that it touches.
"""

import json
import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from fertkit.course.lessons import RECORD as COPIES
from fertkit.course.lessons import all_lessons
from fertkit.display import Grid, Shown

RECORD = ".fertkit-progress.jsonl"
FORMAT = 1
_ID = r"\d+\.\d+[a-z]?"
_unsaved: dict[Path, set[str]] = {}


def _path() -> Path:
    """Give the record of the lessons folder that we are in, or else of the current folder."""
    here = Path.cwd()
    return next((at for at in (here, *here.parents) if (at / COPIES).exists()), here) / RECORD


def _read(path: Path) -> tuple[set[str], int]:
    """Give the exercises on record, and the number of lines that cannot be read."""
    try:
        lines = [line for line in path.read_bytes().splitlines() if line.strip()]
    except FileNotFoundError:
        return set(), 0
    except OSError:
        return set(), 1
    found = []
    for line in lines:
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            entry = json.loads(line)
            if entry["format"] == FORMAT and re.fullmatch(_ID, entry["exercise"]):
                found.append(entry["exercise"])
    return set(found), len(lines) - len(found)


def record(exercise: str) -> None:
    """Add a right answer. If the folder cannot be written to, remember it in this kernel."""
    with suppress(OSError):  # The current folder may have been deleted.
        path = _path()
        if exercise in _read(path)[0]:
            return
        # The first newline parts this entry from a line that was cut short.
        line = f"\n{json.dumps({'format': FORMAT, 'exercise': exercise})}\n"
        try:
            with path.open("ab", buffering=0) as file:
                file.write(line.encode())
        except OSError:
            _unsaved.setdefault(path, set()).add(exercise)


def _lesson(path: Path) -> tuple[str, list[str]]:
    """Give a lesson's title and the ids of its checked exercises."""
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    code = [cell["source"] for cell in cells if "exercise" in cell["metadata"].get("tags", ())]
    title = "".join(cells[0]["source"]).splitlines()[0].lstrip("# ")
    return title, re.findall(rf'fk\.check\("({_ID})"', "".join(map("".join, code)))


@dataclass(frozen=True, repr=False)
class Progress(Shown):
    right: frozenset[str]
    """The ids of the exercises that have been answered correctly."""
    notes: tuple[str, ...]

    def _grid(self) -> Grid:
        rows = []
        for path in all_lessons():
            title, exercises = _lesson(path)
            done = sorted(i for i in self.right if int(i.split(".")[0]) == int(path.name[:2]))
            to_do = [i for i in exercises if i not in self.right]
            count = f"{len(done)} of {len(done) + len(to_do)}"
            rows.append([title, count, " ".join(f"✓{i}" for i in done), " ".join(to_do)])
        columns = ["Lesson", "Right", "Answered correctly", "Still to do"]
        heading = f"Exercises answered correctly so far: {len(self.right)}"
        return Grid(heading, columns, rows, self.notes, words=range(4))


def progress() -> Progress:
    """Show which exercises of which lessons you have answered correctly so far.

    The record is the file ``.fertkit-progress.jsonl`` in your lessons folder. An exercise stays
    right once it has been right. To start again, delete that file.

    Returns
    -------
    Progress
        A table with one row for each lesson. Its `.right` is the set of the exercises' ids.

    References
    ----------
    Lesson 0, "Start here".

    Examples
    --------
    >>> fk.progress()
    Exercises answered correctly so far: ...
    """
    path = _path()
    right, damaged = _read(path)
    notes = []
    if damaged:
        notes.append(
            f"Part of your record, {RECORD}, is damaged or was written by a newer fertkit. If an "
            "exercise is missing here, run its cell again and it will be counted."
        )
    if path in _unsaved or not os.access(path if path.exists() else path.parent, os.W_OK):
        notes.append(
            "This folder is read-only, so new right answers are forgotten when the notebook is "
            "closed. To keep them, copy the lessons to a folder of your own: fertkit lab FOLDER."
        )
    return Progress(frozenset(right | _unsaved.get(path, set())), tuple(notes))
