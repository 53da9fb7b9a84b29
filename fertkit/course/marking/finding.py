"""Find, among the files that a student handed in, the notebook to mark."""

import json
from pathlib import Path
from typing import Any

from fertkit.course.marking.cells import Cell
from fertkit.errors import InputError

LARGEST_NOTEBOOK = 200 * 2**20


def _cell(stored: dict[str, Any]) -> Cell:
    about = (stored.get("metadata") or {}).get("nbgrader")
    name = about.get("grade_id") if isinstance(about, dict) else None
    source = "".join(stored.get("source") or "").encode(errors="replace").decode()
    name = name if isinstance(name, str) else None
    return Cell(str(stored.get("cell_type")), source, name, attachments=stored.get("attachments"))


def read_cells(path: Path) -> list[Cell]:
    """Give a notebook's cells, whatever else is wrong with it, or none if it cannot be read."""
    try:
        if path.stat().st_size > LARGEST_NOTEBOOK:
            return []
        return [_cell(stored) for stored in json.loads(path.read_bytes())["cells"]]
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return []


def _resembles(cells: list[Cell], master: list[Cell]) -> bool:
    """Go by the text, since all the assignments use the same names for their cells."""
    wanted = {one.lines[0] for one in master if one.is_fixed and one.lines}
    return 3 * len(wanted & {cell.lines[0] for cell in cells if cell.lines}) >= len(wanted)


def _answers(cells: list[Cell], master: list[Cell]) -> int:
    fixed = {one.name for one in master if one.is_fixed}
    return sum(cell.is_written for cell in cells if cell.name not in fixed)


def find_notebook(expected: Path, master: list[Cell]) -> tuple[list[Cell], list[str]]:
    """Give the cells of the notebook that should be at `expected`, and notes on the choice.

    Of several, take the one with most answers; then the one with the right name; then the newest.
    """
    folder = expected.parent
    files = {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not any(part[0] == "." for part in path.relative_to(folder).parts)
    }
    # A browser or a mail program may have added .json or .txt to the name.
    notebooks = {name: read_cells(path) for name, path in files.items() if _may_be_notebook(name)}
    damaged = [name for name, cells in notebooks.items() if not cells and ".ipynb" in name.lower()]
    notes = [f"{name} is empty or damaged, and cannot be read as a notebook." for name in damaged]
    alike = [name for name, cells in notebooks.items() if cells and _resembles(cells, master)]
    if not alike and notebooks.get(expected.name):
        alike = [expected.name]
        notes.append(f"{expected.name} has little of this assignment's text. Is it another one?")
    if not alike:
        holds = f"It holds: {', '.join(list(files)[:8])}." if files else "It is empty."
        reasons = notes or ["The folder has no notebook of this assignment.", holds]
        raise InputError(" ".join(reasons))

    def rank(name: str) -> tuple[int, bool, float]:
        return _answers(notebooks[name], master), name == expected.name, files[name].stat().st_mtime

    best, *others = sorted(alike, key=rank, reverse=True)
    if others:
        notes.append(f"Of several notebooks, {best} was marked, and not {', '.join(others)}.")
    elif best != expected.name:
        notes.append(f"The notebook was named {best}.")
    return notebooks[best], notes


def _may_be_notebook(name: str) -> bool:
    return ".ipynb" in name.lower() or Path(name).suffix.lower() in (".json", ".txt", "")
