"""Rebuild a student's notebook so that it has each of the assignment's cells exactly once."""

from dataclasses import dataclass, field, replace
from typing import Any

from nbformat import NotebookNode, v4

STUB = "raise NotImplementedError()"
ID_CELL = "fertkit-id"
_ID_CODE = """from fertkit.course.assignments import id_for_marking

my_id = id_for_marking(globals().get("my_id"))"""


@dataclass(eq=False)
class Cell:
    """A cell as it was handed in, or as it is in the gradebook."""

    kind: str
    source: str
    name: str | None = None
    about: dict[str, Any] = field(default_factory=dict)
    """nbgrader's metadata. Only the assignment's own cells have it."""
    attachments: Any = None

    @property
    def lines(self) -> list[str]:
        return [line.strip() for line in self.source.splitlines() if line.strip()]

    @property
    def is_test(self) -> bool:
        return self.is_fixed and self.about["grade"]

    @property
    def is_fixed(self) -> bool:
        """Whether this is one of the assignment's cells that a student should not change."""
        return bool(self.about) and not self.about["solution"]

    @property
    def is_written(self) -> bool:
        """Whether this is a student's code, and more than comments and the line that was there."""
        code = [line for line in self.lines if line != STUB and not line.startswith("#")]
        return self.kind == "code" and not self.is_fixed and bool(code)

    def node(self) -> NotebookNode:
        make = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell}
        cell = make.get(self.kind, v4.new_raw_cell)(self.source)
        if self.about:
            cell.metadata["nbgrader"] = self.about
        if self.attachments and self.kind == "markdown":
            cell["attachments"] = self.attachments
        return cell


def _identify(cells: list[Cell], master: list[Cell]) -> list[Cell]:
    """Name the cells whose metadata an editor has dropped, by their first lines."""
    named = {cell.name for cell in cells}
    lost = {one.lines[0]: one for one in master if one.is_fixed and one.lines}
    lost = {line: one for line, one in lost.items() if one.name not in named}
    found = []
    for cell in cells:
        one = lost.get(cell.lines[0]) if cell.lines and cell.name is None else None
        name = one.name if one and set(cell.lines) <= set(one.lines) else cell.name
        found.append(replace(cell, name=name))
    return found


def _once_each(cells: list[Cell], master: list[Cell], notes: list[str]) -> list[Cell]:
    """Give each name to one cell. Other copies stay in place if the student wrote in them."""
    extra, changed = [], []
    for one in master:
        copies = [cell for cell in cells if cell.name == one.name]
        if len(copies) > 1:
            notes.append(f"Cell {one.name} was there {len(copies)} times.")
        if not copies:
            continue
        if not one.is_fixed:
            answer = next((cell for cell in copies if cell.is_written), copies[0])
            if answer.kind != one.kind:
                notes.append(f"Cell {one.name} was {answer.kind}, and was read as {one.kind}.")
            answer.kind, answer.about = one.kind, one.about
            continue
        cells.insert(cells.index(copies[0]), one)
        edited = [cell for cell in copies if not set(cell.lines) <= set(one.lines)]
        extra += [cell for cell in copies if cell not in edited]
        if edited:
            changed.append(str(one.name))
    if changed:
        notes.append(f"Edited cells have their originals put back above: {', '.join(changed)}.")
    return [cell for cell in cells if cell not in extra]


def _put_back(cells: list[Cell], master: list[Cell], notes: list[str]) -> None:
    """Put each missing cell before the next one of the assignment's that is there."""
    present, place = {cell.name: cell for cell in cells if cell.about}, len(cells)
    if missing := [str(one.name) for one in master if one.name not in present]:
        notes.append(f"These cells were missing, and were put back: {', '.join(missing)}.")
    for one in reversed(master):
        if one.name in present:
            place = cells.index(present[one.name])
        else:
            cells.insert(place, one)


def _test_after_answer(cells: list[Cell], answer: str | None, test: Cell) -> None:
    """If no answer stands above a test, move the test to the end of its question."""
    at = next(i for i, cell in enumerate(cells) if cell.about and cell.name == answer)
    limits = [i for i, cell in enumerate(cells) if cell.is_fixed and not cell.is_test]
    start = max((i for i in limits if i < at), default=0)
    end = min((i for i in limits if i > at), default=len(cells))
    now = cells.index(test)
    written = [i for i in range(start, end) if cells[i].is_written]
    if now < at or (written and now < written[0]) or (written and STUB in cells[at].lines):
        cells.insert(end, replace(test))
        cells.remove(test)


def rebuild(handed_in: list[Cell], master: list[Cell]) -> tuple[NotebookNode, list[str]]:
    """Give the notebook to mark, and a sentence for each thing that had to be put right.

    All that the student wrote stays, in their order, so it runs as it did for them.
    """
    notes: list[str] = []
    cells = _once_each(_identify(handed_in, master), master, notes)
    _put_back(cells, master, notes)
    answer = None
    for one in master:
        if not one.is_fixed:
            answer = one.name
        elif one.is_test and answer:
            _test_after_answer(cells, answer, one)

    nodes = [cell.node() for cell in cells]
    for place, cell in enumerate(cells):
        if cell.is_fixed and cell.kind == "code" and "checked_id(my_id)" in cell.source:
            nodes.insert(place, v4.new_code_cell(_ID_CODE, id=ID_CELL))
            break
    return v4.new_notebook(cells=nodes), notes
