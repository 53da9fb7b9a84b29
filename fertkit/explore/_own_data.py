"""Lesson 12's explorer: upload, paste or open a table, check it, run a method and save the work."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from fertkit.display import as_html
from fertkit.errors import InputError
from fertkit.explore import _own_data_tables as tables
from fertkit.explore import controls
from fertkit.explore._own_data_cells import Cells
from fertkit.explore._own_data_tables import Population, literal
from fertkit.explore._own_data_views import BY_NAME, CHECKS, SURVIVAL, Work
from fertkit.explore.base import FAULT, Explorer, View
from fertkit.methods.quality import check_quality
from fertkit.readers.export import save_table
from fertkit.readers.tables.cells import Book, to_cells
from fertkit.readers.tables.source import Source, load
from fertkit.schedules import Cohort, Parities, Schedule

UPLOAD_LIMIT = (
    "Up to <b>60 MB</b> if you started with <code>fertkit lab</code>, otherwise <b>10 MB</b>. "
    "Jupyter loses a larger upload with no warning: give its path instead."
)
MOTHER_AGES = {"at the birth": "birth", "at the census": "survey"}
FORMATS = {
    "Table as CSV": "csv",
    "Table as Excel": "xlsx",
    "Figure as PNG": "png",
    "Figure as SVG": "svg",
}
STATES = {
    "First the checks: parities and rates disagree": {},
    "A curve through the urban rates": {
        "population": "Urban Uttar Pradesh",
        "method": "Hadwiger curve",
    },
    "P/F treats a decline as under-reporting": {"method": "Brass P/F"},
}
_KEPT = ("per", "ages", "decimal", "encoding", "missing")
"""The options that still apply once the student has pointed at cells."""


def own_data(*data: Any, **select: Any) -> "OwnData":
    """Upload, paste or open a table; see how it was read; run a method; save the results.

    The file's own cells are shown, with those that were read marked. If the reading is wrong or
    the table is refused, point at other cells; the line of code then shows that choice.

    Parameters
    ----------
    *data : str, Path, DataFrame, Schedule, Parities or Cohort
        A path, pasted text or a DataFrame; or a schedule, parities or a cohort (one of each kind).
        With none, the explorer starts on an example.
    **select : optional
        The keywords of `fk.read_schedule`, such as `year=2005` or `cells="B4:C10"`.

    Returns
    -------
    Explorer
        With the controls `population` and `method`. If you call it `mine`, what it shows is
        `mine.schedule`, `mine.parities`, `mine.cohort` and `mine.result`.

    References
    ----------
    Lesson 12, and docs/own-data.md.

    Examples
    --------
    >>> mine = fk.explore.own_data().set(population="Urban Uttar Pradesh", method="Polynomial")
    >>> round(mine.schedule.tfr, 3), mine.view.code
    (2.955, 'fk.fit_polynomial(mine.schedule)')
    """
    return OwnData(data, select)


def _row(*children: widgets.Widget) -> widgets.HBox:
    layout = {"max_width": "900px", "align_items": "center", "margin": "2px 0"}
    return widgets.HBox(children, layout=layout)


def _button(words: str, action: Callable[[], object]) -> widgets.Button:
    button = widgets.Button(description=words, layout={"width": "130px", "flex": "0 0 auto"})
    button.on_click(lambda _: action())
    return button


class OwnData(Explorer):
    """The explorer, whose ways in are `upload`, `paste`, `path`, `options` and `cells`."""

    def __init__(self, data: tuple[Any, ...], select: dict[str, Any]) -> None:
        self.source: Source | None = None
        self._source_code, self._select = "mine.source", select
        self._book: tuple[object, Book] | None = None
        self._work = cache(Work)
        self.cells = Cells(self._reread)
        ways_in = self._ways_in()
        if data and all(isinstance(noun, Schedule | Parities | Cohort) for noun in data):
            if select:
                raise InputError(
                    f"These data have been read already, so leave out {next(iter(select))}=."
                )
            check_quality(*data)
            self._populations = tables.given(*data)
        elif len(data) > 1:
            raise InputError("Give one table, or a schedule and parities that you have read.")
        else:
            self._load(*(data or (tables.example(), "the example")))
            self._populations = self._read_table()
        self.mother_age = controls.menu("Mother's age", MOTHER_AGES, "survey" if data else "birth")
        self.survival = controls.menu("Survival as in", SURVIVAL)
        self.own_figure = controls.tick("Show the method's own figure")
        self._report = widgets.HTML(layout={"max_width": "900px"})
        made = {
            "population": controls.wide(controls.menu("Data", list(self._populations)), 2),
            "method": controls.menu("Method", [CHECKS, *BY_NAME]),
        }
        super().__init__(
            made,
            self._view,
            states=() if data else STATES,
            names={"mine": self},
            columns=3,
            options=[self.mother_age, self.survival, self.own_figure],
            above=[*ways_in, self.cells.widget],
            extras=[self._report, *self._way_out()],
        )

    def _ways_in(self) -> list[widgets.Widget]:
        wide = {"flex": "1 1 auto", "width": "auto"}
        self.upload = widgets.FileUpload(layout={"width": "130px", "flex": "0 0 auto"})
        self.paste = widgets.Textarea(placeholder="Or paste a table here", rows=2, layout=wide)
        self.path = widgets.Text(placeholder="Or give a file's path", layout=wide)
        self.options = widgets.Text(
            description="Options",
            placeholder='Only if a message asks: per=1000, ages="15-44". Then press Enter',
            continuous_update=False,
            style={"description_width": "initial"},
            layout=wide,
        )
        self.buttons = {
            "paste": _button("Read the text", lambda: self.read(self.paste.value + "\n")),
            "path": _button("Open the file", lambda: self.read(Path(self.path.value))),
            "save": _button("Save", self.save),
        }
        self.upload.observe(self._uploaded, "value")
        self.options.observe(self._reread, "value")
        return [
            _row(self.upload, widgets.HTML(f'<div style="line-height:1.3">{UPLOAD_LIMIT}</div>')),
            _row(self.paste, self.buttons["paste"], self.path, self.buttons["path"]),
            _row(self.options),
        ]

    def _way_out(self) -> list[widgets.Widget]:
        self.name = widgets.Text("my-results", description="Save as", layout={"flex": "1 1 auto"})
        self.format = controls.menu("Format", FORMATS, width=210)
        self.saved = widgets.HTML()
        return [_row(self.name, self.format, self.buttons["save"]), self.saved]

    @property
    def schedule(self) -> Schedule:
        """The rates that are chosen now."""
        return self._noun("schedule")

    @property
    def parities(self) -> Parities:
        """The mean parities that are chosen now."""
        return self._noun("parities")

    @property
    def cohort(self) -> Cohort:
        """The cohort that is chosen now."""
        return self._noun("cohort")

    def _noun(self, name: str) -> Any:
        if name not in (data := self._populations[self.choices["population"]].data):
            raise InputError(f"The data chosen in the explorer have no {name}.")
        return data[name]

    def read(self, source: Any, name: str = "") -> None:
        """Show another table. The options and cells were about the last one, and are cleared."""
        self.source, self._book, self._select, self._held = None, None, {}, True
        self.options.value, self.mother_age.value = "", "survey"
        self.cells.pointed = False
        self.cells.open(None)
        try:
            self._load(source, name)
        except InputError as error:
            self._offer({}, str(error))
        self._reread()

    def point(self, ages: str = "", figures: str = "", women: str = "") -> "OwnData":
        """Read these ranges, as if they were typed in the boxes. With none, guess again."""
        self.cells.fill({"ages": ages, "figures": figures, "women": women})
        self.cells.point(bool(ages or figures or women))
        return self

    def _uploaded(self, _change: object) -> None:
        if self.upload.value:
            file = self.upload.value[0]
            self.upload.value = ()  # So that the same file, corrected, can be sent again.
            self.read(bytes(file["content"]), file["name"])

    def _load(self, source: Any, name: str = "") -> None:
        loaded = load(source)
        self.source = replace(loaded, name=name or loaded.name)
        on_disk = isinstance(source, str | Path) and isinstance(loaded.content, bytes)
        path = Path(str(source).strip().strip("\"'")).as_posix() if on_disk else ""
        self._source_code = literal(path) if path else "mine.source"

    def _read_table(self) -> dict[str, Population]:
        assert self.source
        keywords = self._select | tables.parse_options(self.options.value)
        key = keywords.get("encoding"), keywords.get("sheet")
        if not self._book or self._book[0] != key:
            self._book = key, to_cells(self.source, *key)
            self.cells.open(self._book[1])
        book = self._book[1]
        if pointed := self.cells.keywords:
            keywords = {key: keywords[key] for key in _KEPT if key in keywords} | pointed
            sheets = [sheet for sheet in book.sheets if sheet.name == pointed.get("sheet", "")]
            book = replace(book, sheets=sheets)
        return tables.populations(book, keywords)

    def _reread(self, _change: object = None) -> None:
        if self.source is None:
            return
        populations, fault = {}, FAULT
        self._show(None, "Reading the table…")
        try:
            populations = self._read_table()
        except InputError as error:
            fault = str(error)
        finally:
            self._offer(populations, fault)

    def _offer(self, populations: dict[str, Population], fault: str) -> None:
        """Fill the menu with a table's populations, or else report its fault."""
        self._populations = populations or {"nothing read": Population(fault=fault)}
        self._work.cache_clear()
        labels = list(self._populations)
        readable = (label for label in labels[:60] if self._populations[label].read[0])
        self._held = True
        self.controls["population"].options = [(label, label) for label in labels]
        self.saved.value = ""
        self.set(population=next(readable, labels[0]), method=CHECKS)

    def _view(self, population: str, method: str) -> View:
        chosen = self._populations[population]
        if self.source:
            self.cells.show(chosen, self._source_code)
        try:
            work = self._work(chosen, self._source_code, self.mother_age.value)
        except InputError:
            self._report.value = ""
            raise
        self._report.value = work.report if method == CHECKS else ""
        self.mother_age.disabled = work.mother_age is None
        self.survival.disabled = method != "Reproduction"
        view, overlay = work.views(method, None if self.survival.disabled else self.survival.value)
        self.own_figure.disabled = overlay is None
        return view if overlay is None or self.own_figure.value else overlay

    def save(self) -> Path | None:
        """Save the table or figure shown. If the name is taken, a number is added to it."""
        try:
            if self.view is None:
                raise InputError("There is nothing to save until the message above is settled.")
            path = _free_path(self.name.value, self.format.value)
            if self.format.value in ("csv", "xlsx"):
                save_table(self.view.result, path)
            else:
                self.view.chart.save(path)
        except (OSError, ValueError) as error:
            self.saved.value = f'<b role="alert">Not saved. {as_html(str(error))}</b>'
            return None
        self.saved.value = f"Saved {as_html(str(path.resolve()))}"
        return path


def _free_path(name: str, kind: str) -> Path:
    stem = re.sub(r"(?i)\.(csv|xlsx|png|svg)$", "", name.strip().strip('"'))
    if not stem or re.search(r'[<>"|?*]|:(?![\\/])|[\\/]$', stem):
        raise InputError('Give a file name, with none of < > : " | ? * in it.')
    paths = (Path(f"{stem}{f'-{n}' * (n > 1)}.{kind}").expanduser() for n in count(1))
    return next(path for path in paths if not path.exists())
