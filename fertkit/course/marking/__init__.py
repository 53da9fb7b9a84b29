"""Make `nbgrader autograde` cope with what a real class hands in.

A course's nbgrader_config.py names `Marker` as the exporter, the part of nbgrader that reads each
notebook. It finds the notebook (`finding`), puts its cells in order (`cells`), and ends with a list
of the submissions that need a look. The submitted files are only read.
"""

import atexit
import sys
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.exporters import NotebookExporter
from nbgrader.api import Gradebook
from nbgrader.apps import AutogradeApp

from fertkit.course.marking.cells import ID_CELL, Cell, rebuild
from fertkit.course.marking.finding import find_notebook, read_cells
from fertkit.errors import InputError

HEADING = "**Notes from automatic marking**"
"""Begins the first cell of a marked notebook that needs a look. Each further line is one note."""


def _master(stored: Any, source: Path) -> list[Cell]:
    """Give the assignment's cells as the gradebook has them, with the hidden tests."""
    points = {cell.name: cell.max_score for cell in [*stored.grade_cells, *stored.task_cells]}
    roles = {"grade": stored.grade_cells, "solution": stored.solution_cells}
    roles["task"] = stored.task_cells
    cells = []
    for cell in stored.source_cells:
        about: dict[str, Any]
        about = {role: cell.name in [one.name for one in those] for role, those in roles.items()}
        about |= {"grade_id": cell.name, "locked": cell.locked, "schema_version": 3}
        about |= {"points": points[cell.name]} if cell.name in points else {}
        cells.append(Cell(cell.cell_type, cell.source, cell.name, about))
    order = [cell.name for cell in read_cells(source)]
    if all(cell.name in order for cell in cells):
        cells.sort(key=lambda cell: order.index(cell.name))
    return cells


def _what_happened(notebook: Any) -> list[str]:
    """Give a sentence for each way in which the run lost marks, other than a wrong answer."""
    notes, failed, stopped = [], [], False
    for number, cell in enumerate(notebook.cells, 1):
        about, outputs = cell.metadata.get("nbgrader", {}), cell.get("outputs", [])
        name = about.get("grade_id", f"number {number}")
        errors = {out.ename: out.evalue for out in outputs if out.output_type == "error"}
        if cell.id == ID_CELL:
            notes += [out.text for out in outputs if out.output_type == "stream"]
        elif errors.keys() & {"CellTimeoutError", "KeyboardInterrupt"}:
            notes.append(f"Cell {name} ran for too long, and was stopped.")
        elif errors and about.get("locked") and not about["grade"] and not stopped:
            notes.append(f"Cell {name} failed: {next(iter(errors.values()))[:300]}")
            stopped = True
        if about.get("grade") and not about["solution"]:
            failed.append(bool(errors))
            if not errors and any(out.get("name") == "stderr" for out in outputs):
                notes.append(f"Test {name} passed, but earned nothing because it gave a warning.")
    if failed and all(failed) and not stopped:
        notes.append("No calculation earned a mark.")
    return notes


class Marker(NotebookExporter):
    """Gives nbgrader a sound notebook for each student, in place of the file that was handed in.

    nbgrader makes its exporter once it has listed the submissions and before it marks any. It then
    calls `from_filename` twice for each: to clean the submitted file, and to run the cleaned copy.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._autograde: Any = options["parent"]
        self._course = self._autograde.coursedir
        self._masters: dict[Path, list[Cell]] = {}  # By the path that the notebook should have.
        self._notes: dict[Path, list[str]] = {}
        self._unmarked: dict[Path, str] = {}
        with Gradebook(self._course.db_url, self._course.course_id) as gradebook:
            for assignment in gradebook.assignments:
                if fnmatch(assignment.name, self._course.assignment_id):
                    self._list_submissions(assignment)
        # nbgrader has no hook for the end of a run. Formgrader shows the notes in each notebook.
        if self._masters and isinstance(self._autograde.parent, AutogradeApp):
            atexit.register(self._report)

    def _folder(self, step: str, student: str, assignment: str) -> Path:
        """Give a student's folder at a step: "source", "submitted" or "autograded"."""
        directory = getattr(self._course, f"{step}_directory")
        return Path(self._course.format_path(directory, student, assignment))

    def _list_submissions(self, assignment: Any) -> None:
        """Replace nbgrader's list, which goes by file names, with one that goes by content."""
        course, to_mark = self._course, self._autograde.assignments
        source = self._folder("source", ".", assignment.name)
        masters = {
            f"{stored.name}.ipynb": _master(stored, source / f"{stored.name}.ipynb")
            for stored in assignment.notebooks
            if fnmatch(stored.name, course.notebook_id)
        }
        submitted = Path(course.root, course.submitted_directory)
        for student in sorted(submitted.glob(course.student_id)):
            if student.name[0] == "." or student.name in course.student_id_exclude.split(","):
                continue
            folder = self._folder("submitted", student.name, assignment.name)
            to_mark.pop(str(folder), None)
            for name, master in masters.items():
                self._masters[folder / name] = master
                try:
                    if not folder.is_dir():
                        raise InputError(f"There is no folder {student.name}/{assignment.name}.")
                    find_notebook(folder / name, master)
                    to_mark.setdefault(str(folder), []).append(str(folder / name))
                except (InputError, OSError) as error:
                    self._unmarked[folder / name] = str(error)

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        about = resources["nbgrader"]
        folder = self._folder("submitted", about["student"], about["assignment"])
        path = folder / Path(filename).name
        if path not in self._masters:
            return super().from_filename(filename, resources, **options)
        try:
            if Path(filename) == path:
                cells, chosen = find_notebook(path, self._masters[path])
                notebook, changed = rebuild(cells, self._masters[path])
                self._notes[path] = chosen + changed
                return self.from_notebook_node(notebook, resources, **options)
            text, resources = super().from_filename(filename, resources, **options)
        except Exception as error:
            self._unmarked[path] = (
                f"Marking stopped with {type(error).__name__}. Look for a cell that ends Python, "
                "fills the memory or cannot be interrupted."
            )
            # nbgrader stops the whole run for some kinds of error, but goes on after this kind.
            raise RuntimeError(self._unmarked[path]) from error
        if not path.exists():
            self._await_written_marks(about)
        notebook = nbformat.reads(text, 4)
        if notes := self._notes[path] + _what_happened(notebook):
            lines = [HEADING, "", *(f"    {' '.join(note.split())}" for note in notes)]
            notebook.cells.insert(0, nbformat.v4.new_markdown_cell("\n".join(lines)))
        return nbformat.writes(notebook), resources

    def _await_written_marks(self, about: dict[str, str]) -> None:
        """Undo the 0 that nbgrader gives the written answers of a notebook with another name."""
        with Gradebook(self._course.db_url, self._course.course_id) as gradebook:
            names = about["notebook"], about["assignment"], about["student"]
            tasks = [cell.name for cell in gradebook.find_notebook(*names[:2]).task_cells]
            for grade in (gradebook.find_grade(task, *names) for task in tasks):
                grade.auto_score, grade.needs_manual_grade = None, grade.manual_score is None
            gradebook.db.commit()

    def _needs_a_look(self, path: Path) -> list[str]:
        """Read the notes from the marked notebook, so that a second run gives the same list."""
        assignment, student = path.parent.name, path.parent.parent.name
        marked = self._folder("autograded", student, assignment) / path.name
        if path in self._unmarked or not (cells := read_cells(marked)):
            reason = self._unmarked.get(path, "nbgrader's messages above give the reason.")
            return [f"NOT MARKED. {reason}"]
        notes = cells[0].lines[1:] if cells[0].lines[:1] == [HEADING] else []
        saved = (file.stat().st_mtime for file in path.parent.glob("*.ipynb"))
        if max(saved, default=0) > marked.stat().st_mtime:
            notes.append("A notebook has changed since it was marked. Mark it again with --force.")
        return notes

    def _report(self) -> None:
        found = {path: notes for path in self._masters if (notes := self._needs_a_look(path))}
        lines = [f"\nSubmissions that need a look: {len(found)} of {len(self._masters)}."]
        for path, notes in found.items():
            lines.append(f"{path.parent.parent.name} ({path.stem})")
            lines += [f"  - {note}" for note in notes]
        encoding = sys.stdout.encoding or "utf-8"  # An old console cannot print every name.
        print("\n".join(lines).encode(encoding, "backslashreplace").decode(encoding))
