"""The file's own cells, with those that were read marked, and boxes in which to name others."""

from collections.abc import Callable, Iterable
from contextlib import suppress

import ipywidgets as widgets

from fertkit.display import as_html
from fertkit.errors import InputError
from fertkit.explore._own_data_tables import Population
from fertkit.explore.controls import script
from fertkit.readers.tables.addresses import Spot, address_of, letters, rectangle
from fertkit.readers.tables.cells import Book, Sheet
from fertkit.readers.tables.choosing import women_for

MOST_ROWS, MOST_COLUMNS, HEAD = 70, 60, 6
PARTS = {"ages": "A", "figures": "F", "women": "W"}
Marks = dict[str, list[Spot]]

_HELP = (
    "The cells that were read are marked <b>A</b> (ages), <b>F</b> (figures) and <b>W</b> (women). "
    "To use others, click in a box below, and then type a range or drag over the cells."
)


def marks_of(population: Population) -> list[tuple[Sheet, Marks]]:
    """Give the cells of each part that was read, or of the first part if none could be."""
    data, found = population.read[0], []
    for name in [name for name in population.parts if name in data] or list(population.parts)[:1]:
        pick, women = population.parts[name].pick, None
        with suppress(InputError):
            women = women_for(pick)
        if name in data and women and f"divided by {women.quoted}" not in data[name].notes[0]:
            women = None  # They stand beside rates or means, and were not needed.
        spots = pick.series.age_spots, pick.series.spots, women.spots if women else ()
        found.append((pick.series.block.sheet, dict(zip(PARTS, map(list, spots), strict=True))))
    return found


def _window(size: int, most: int, start: int) -> list[int]:
    """Give the rows or columns to show: all of a few, or the first and some from `start`."""
    start = max(min(start, size - most + HEAD), HEAD)
    return [*range(min(HEAD, size)), *range(start, min(start + most - HEAD, size))]


def grid_html(sheet: Sheet, marks: Iterable[Marks], first_row: int) -> str:
    """Write a sheet as a spreadsheet shows it. A mark is a letter, a border and a colour."""
    marked = {spot: part for one in marks for part, spots in one.items() for spot in spots}
    figures = [spot for spot, part in marked.items() if part == "figures"] or [(0, 0)]
    top, left = min(figures)
    rows = _window(len(sheet.rows), MOST_ROWS, first_row - 1 if first_row > 1 else top - 1)
    columns = _window(max((len(sheet.rows[i]) for i in rows), default=0), MOST_COLUMNS, left - 1)

    def cell(i: int, j: int) -> str:
        text = sheet.rows[i][j] if j < len(sheet.rows[i]) else ""
        text = as_html(text if len(text) <= 60 else f"{text[:59]}…")
        if part := marked.get((i, j)):
            return f'<td class="fk-{part}"><abbr title="{part}">{PARTS[part]}</abbr> {text}</td>'
        return f"<td>{text}</td>"

    head = "".join(f'<th scope="col">{letters(j)}</th>' for j in columns)
    body = "".join(
        f'<tr><th scope="row">{i + 1}</th>{"".join(cell(i, j) for j in columns)}</tr>' for i in rows
    )
    return (
        '<div class="fk-sheet" tabindex="0" role="region" aria-label="The cells of the file">'
        f"<table><thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


class Cells:
    """The panel. It calls `changed` when the student names other cells or another sheet."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed, self.pointed = changed, False
        self._shown: Population | None = None
        look = {"style": {"description_width": "initial"}, "layout": {"width": "170px"}}
        self.boxes = {
            part: widgets.Text(
                description=part.capitalize(), continuous_update=False, **look
            ).add_class("fk-box")
            for part in PARTS
        }
        self.sheet = widgets.Dropdown(description="Sheet", **look)
        self.first_row = widgets.IntText(1, description="From row", **look)
        self.guess = widgets.Button(description="Guess again", layout={"width": "110px"})
        self.grid, self.status = widgets.HTML(), widgets.HTML()
        tools = [*self.boxes.values(), self.guess, self.sheet, self.first_row]
        row = widgets.HBox(tools, layout={"flex_flow": "row wrap"})
        parts = [widgets.HTML(_HELP), row, self.grid, self.status, script("cells")]
        self.widget = widgets.VBox(parts).add_class("fk-cells")
        for box in self.boxes.values():
            box.observe(lambda _: self.point(True), "value")
        self.guess.on_click(lambda _: self.point(False))
        self.sheet.observe(lambda _: self.point(True) if self.pointed else self._draw(), "value")
        self.first_row.observe(lambda _: self._draw(), "value")
        self.open(None)

    @property
    def keywords(self) -> dict[str, object]:
        """The student's choice, as a reader takes it."""
        cells = {part: box.value.strip() for part, box in self.boxes.items() if box.value.strip()}
        if not self.pointed or not cells:
            return {}
        if "figures" not in cells:
            raise InputError("Now click in the box Figures, and name the cells of the figures.")
        sheet = {"sheet": self.sheet.value} if self.sheet.value else {}
        return {**sheet, "cells": cells["figures"] if len(cells) == 1 else cells}

    def fill(self, texts: dict[str, str], sheet: Sheet | None = None) -> None:
        """Write in the boxes, and turn to a sheet, without reading the table again."""
        self._held = True
        for part, box in self.boxes.items():
            box.value = texts.get(part, "")
        self.sheet.value = sheet.name if sheet else self.sheet.value
        self._held = False

    def point(self, pointed: bool) -> None:
        """Read the cells in the boxes, or else guess again."""
        if not self._held:
            self.pointed = pointed
            self._changed()

    def open(self, book: Book | None) -> None:
        """Show another file, or nothing."""
        self._held, self._marks = True, list[tuple[Sheet, Marks]]()
        self._sheets = {sheet.name: sheet for sheet in book.sheets} if book else {}
        self.sheet.options, self.first_row.value = list(self._sheets), 1
        self.sheet.value = next(iter(self._sheets), None)
        self.sheet.layout.display = None if len(self._sheets) > 1 else "none"
        self.widget.layout.display = None if book else "none"
        self._held = False

    def show(self, population: Population, source: str) -> None:
        """Mark what was read. Under it, give the code that reads it from `source`, or the fault."""
        if population is self._shown:
            return
        self._shown, self._marks = population, marks_of(population)
        if not self.pointed:
            sheet, marks = self._marks[0] if self._marks else (None, {})
            self.fill({part: address_of(spots) for part, spots in marks.items()}, sheet)
        try:
            lines = [as_html(population.code(name, source)) for name in population.data]
            self.status.value = "".join(f"<p><code>{line}</code></p>" for line in lines)
        except InputError as error:
            self.status.value = f"<p><b>Not read.</b> {as_html(str(error))}</p>"
        self._draw()

    def _draw(self) -> None:
        if self._held or (sheet := self._sheets.get(self.sheet.value)) is None:
            return
        marks = [marks for own, marks in self._marks if own.name == sheet.name]
        if self.pointed and not marks:
            marks = [{part: _named(box.value) for part, box in self.boxes.items()}]
        self.first_row.layout.display = None if len(sheet.rows) > MOST_ROWS else "none"
        self.grid.value = grid_html(sheet, marks, self.first_row.value)


def _named(addresses: str) -> list[Spot]:
    """Give the cells in a box, as far as they can be shown."""
    spots: list[Spot] = []
    with suppress(InputError):
        for rows, columns in map(rectangle, addresses.split()):
            spots += [(i, j) for i in rows[:MOST_ROWS] for j in columns[:MOST_COLUMNS]]
    return spots
