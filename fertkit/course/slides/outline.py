"""Run a notebook, and sort its cells into slides by their slide types."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import nbformat

from fertkit.course.refresh import execute, read_notebook
from fertkit.course.slides import capture
from fertkit.course.slides.content import (
    GAP,
    Block,
    Drawing,
    Formula,
    Paragraph,
    Picture,
    Run,
    Slide,
    Table,
    Warn,
    plain,
    printable,
)
from fertkit.course.slides.markup import Reader, decoded, listing


@dataclass
class Lecture:
    title: str
    slides: list[Slide] = field(default_factory=list)
    figures: list[tuple[str, Picture]] = field(default_factory=list)
    """Every picture, skipped cells' too, with the heading that it stands under."""


def read(path: Path, warn: Warn) -> Lecture:
    """Run the notebook at `path`, which is left as it is, and give its slides."""
    notebook = read_notebook(path)
    if any(cell.cell_type == "code" for cell in notebook.cells):
        notebook.cells.insert(0, nbformat.v4.new_code_cell(capture.SET_UP))
        execute(notebook, path)
        del notebook.cells[0]
    sorter = _Sorter(Lecture(path.stem))
    for number, cell in enumerate(notebook.cells, start=1):
        kind = cell.metadata.get("slideshow", {}).get("slide_type") or ""

        def warn_here(message: str, number: int = number, kind: str = kind) -> None:
            if kind != "skip":
                warn(f"cell {number}: {message}")

        reader = Reader(path.parent, cell.get("attachments", {}), warn_here)
        sorter.add(kind, [_described(item, warn_here) for item in _items(cell, reader)])
    return sorter.finish()


def _described(item: Block | Slide, warn: Warn) -> Block | Slide:
    if isinstance(item, Picture) and not item.alt:
        warn("a picture has no alt text. Label its axes, or write ![what it shows](file).")
        return replace(item, alt="A picture with no description")
    return item


def _items(cell: Any, reader: Reader) -> Sequence[Block | Slide]:
    """Give a cell's text, or its outputs: after the code, unless one is a figure or a table."""
    if cell.cell_type == "markdown":
        return reader.markdown(cell.source)
    items = [item for output in cell.get("outputs", ()) for item in _output(output, reader)]
    if cell.source.strip() and not any(isinstance(item, Picture | Table | Slide) for item in items):
        items.insert(0, listing(cell.source, printed=cell.cell_type != "code"))
    return items


def _output(output: Any, reader: Reader) -> Sequence[Block | Slide]:
    data = output.get("data", {})
    if output.output_type == "error":
        return [listing(f"{output.ename}: {output.evalue}", printed=True)]
    if output.get("name") == "stderr":
        reader.warn(f"its warning is not shown on the slide: {output.text.strip()}")
        return []
    if figure := data.get(capture.MIME):
        shapes = [Drawing.read(svg.encode("utf-8")) for svg in figure["shapes"]]
        picture = Picture(shapes, _signed(figure["alt"]), _signed(figure["caption"]))
        return [_state(picture, figure["state"])] if "state" in figure else [picture]
    for kind in ("image/svg+xml", "image/png", "image/jpeg", "image/gif"):
        if kind in data:
            return reader.picture(decoded(data[kind]), output.metadata.get(kind, {}).get("alt", ""))
    if "text/html" in data:
        return _around_table(reader.html(data["text/html"]))
    if text := data.get("text/markdown") or data.get("text/latex"):
        return reader.markdown(text)
    if any(kind != "text/plain" for kind in data):
        reader.warn("a widget or other live output cannot go on a slide. Show a figure instead.")
        return []
    text = output.get("text") or data.get("text/plain", "")
    # What matplotlib's calls return, such as "[<matplotlib.lines.Line2D at 0x...>]", is noise.
    if not text.strip() or (data and re.match(r"[\[(]*(<matplotlib\.|<Axes|Text\()", text)):
        return []
    return [listing(text, printed=True)]


def _signed(text: str) -> str:
    """Give negative numbers a true minus sign, after which no line can break."""
    return re.sub(r"(?<![^\s(])-(?=\d)", "−", printable(text))


def _around_table(blocks: list[Block]) -> list[Block]:
    """Mark the words before an output's table as its label, and those after as small print."""
    tables = [i for i, block in enumerate(blocks) if isinstance(block, Table)]
    for i, block in enumerate(blocks):
        if tables and isinstance(block, Paragraph):
            blocks[i] = replace(block, role="label" if i < tables[0] else "small")
    return blocks


def _state(picture: Picture, state: dict[str, Any]) -> Slide:
    """Make the slide for one setting of an explorer."""
    readout: list[Run] = []
    for pair in state["readout"]:
        name, value = (_signed(text).replace(" ", "\xa0") for text in pair)
        readout += [GAP, Run(f"{name}:\xa0"), Run(value, bold=True)]
    blocks: list[Block] = [Paragraph(readout[1:], "label"), picture] if readout else [picture]
    notes: list[Block] = [Paragraph([Run(printable(f"Note: {note}"))]) for note in state["notes"]]
    title = [Run(printable(state["title"]))] if state["title"] else []
    return Slide(title, blocks, [*notes, listing(state["code"])])


@dataclass
class _Sorter:
    lecture: Lecture
    heading: str = ""
    states: list[Slide] = field(default_factory=list)
    """The slides of the explorer just met. The notes that follow belong to all of them."""
    step: int = 0

    def add(self, kind: str, items: list[Block | Slide]) -> None:
        slides = self.lecture.slides
        if kind in ("slide", "subslide") or not slides:
            self._start()
        self.step += kind == "fragment"
        for item in items:
            self._keep_figure(item)
            if kind == "skip":
                continue
            if kind == "notes":
                for slide in self.states or slides[-1:]:
                    slide.notes += item.blocks if isinstance(item, Slide) else [item]
            elif isinstance(item, Slide):
                slides.append(item)
                self.states.append(item)
            else:
                self._place(item, typed=bool(kind))

    def _start(self) -> None:
        self.lecture.slides.append(Slide())
        self.states, self.step = [], 0

    def _keep_figure(self, item: Block | Slide) -> None:
        if isinstance(item, Paragraph) and item.role == "heading":
            self.heading = plain(item.runs)
        title = plain(item.title) if isinstance(item, Slide) else ""
        for block in item.blocks if isinstance(item, Slide) else [item]:
            if isinstance(block, Picture):
                self.lecture.figures.append((title or self.heading, block))

    def _place(self, block: Block, *, typed: bool) -> None:
        """Add a block. In a cell with no slide type, a heading starts a slide."""
        slides = self.lecture.slides
        if self.states:
            self._start()
        if isinstance(block, Paragraph) and block.role == "heading":
            if not typed and (slides[-1].title or slides[-1].blocks):
                self._start()
            if not slides[-1].title and not slides[-1].blocks:
                slides[-1].title = block.runs
                return
            block = Paragraph([replace(run, bold=True) for run in block.runs])
        slides[-1].blocks.append(replace(block, step=self.step))

    def finish(self) -> Lecture:
        """Drop empty slides, give those with no heading the one before, and choose the cover."""
        lecture, slides, waiting = self.lecture, list[Slide](), list[Block]()
        for slide in lecture.slides:
            waiting += slide.notes
            if slide.title or slide.blocks:
                title = slide.title or (slides[-1].title if slides else [Run(lecture.title)])
                wordy = all(isinstance(block, Paragraph | Formula) for block in slide.blocks)
                cover = not slides and bool(slide.title) and wordy
                slides.append(Slide(title, slide.blocks, waiting, cover))
                waiting = []
        if not slides:
            return replace(lecture, slides=[])
        slides[-1].notes += waiting
        return Lecture(plain(slides[0].title), slides, lecture.figures)
