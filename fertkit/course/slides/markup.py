"""Read Markdown, HTML and code into blocks. No tag, style or script of the source is kept."""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, unquote_to_bytes

import lxml.html
from markdown_it import MarkdownIt
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments.lexers.python import PythonLexer
from pygments.token import Token

from fertkit.course.slides import maths
from fertkit.course.slides.content import (
    Block,
    Drawing,
    Formula,
    Listing,
    Paragraph,
    Picture,
    Run,
    Runs,
    Table,
    Warn,
    plain,
    printable,
)

_STYLES: dict[str, dict[str, Any]] = {
    **dict.fromkeys(["b", "strong", "summary", "dt"], {"bold": True}),
    **dict.fromkeys(["i", "em", "blockquote"], {"italic": True}),
    **dict.fromkeys(["code", "kbd", "tt"], {"code": True}),
    "sub": {"script": "sub"},
    "sup": {"script": "sup"},
}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BREAKS = {"p", "div", "hr", "blockquote", "details", "summary", "dt", "dd", "figcaption", "center"}
_UNSHOWABLE = {"script", "iframe", "video", "audio", "object", "embed", "canvas"}
_COLOURS = {
    Token.Comment: "666666",
    Token.Keyword: "0072B2",
    Token.Operator.Word: "0072B2",
    Token.String: "00704F",
    Token.Number: "B04A00",
}


def _formula_tag(_renderer: Any, tokens: Any, i: int, *_: Any) -> str:
    return f'<span data-tex="{escape(tokens[i].content.strip())}" class="{tokens[i].type}"></span>'


_MARKDOWN = MarkdownIt("commonmark").enable("table")
_MARKDOWN.use(dollarmath_plugin, double_inline=True, allow_labels=False).use(amsmath_plugin)
for _rule in ("math_inline", "math_inline_double", "math_block", "amsmath"):
    _MARKDOWN.add_render_rule(_rule, _formula_tag)


def listing(text: str, *, printed: bool = False) -> Listing:
    """Give Python code in its colours, or printed text as it stands."""
    text = printable(text).expandtabs(4).strip("\n").rstrip()
    if printed:
        return Listing([[Run(line, code=True)] for line in text.split("\n")], printed=True)
    lines: list[list[Run]] = [[]]
    for token, value in PythonLexer(ensurenl=False).get_tokens(text):
        colour = next((colour for kind, colour in _COLOURS.items() if token in kind), "")
        first, *others = (Run(part, code=True, colour=colour) for part in value.split("\n"))
        lines[-1].append(first)
        lines += [[run] for run in others]
    return Listing(lines)


def decoded(stored: str) -> bytes:
    """Give an image that is stored as SVG text or in base 64, or nothing if it is damaged."""
    try:
        return stored.encode() if "<" in stored else base64.b64decode(stored)
    except ValueError:
        return b""


def _trimmed(runs: Runs) -> list[Run]:
    """Collapse white space as a browser would."""
    kept: list[Run] = []
    for run in runs:
        if not kept or kept[-1].text[-1] in " \n":
            run = replace(run, text=run.text.lstrip(" "))
        if run.text:
            kept.append(run)
    while kept and not kept[-1].text.strip():
        kept.pop()
    return [*kept[:-1], replace(kept[-1], text=kept[-1].text.rstrip())] if kept else []


def _is_wordy(cells: list[str]) -> bool:
    """Say whether most of a column's filled cells start with a word."""
    return 2 * sum(cell[:1].isalpha() for cell in cells) > sum(map(bool, cells))


@dataclass
class Reader:
    """Reads one cell. Images are looked for among its attachments, and from `folder`."""

    folder: Path
    attachments: Mapping[str, Mapping[str, str]]
    warn: Warn
    _blocks: list[Block] = field(default_factory=list)
    _runs: list[Run] = field(default_factory=list)
    _form: Paragraph = Paragraph(())

    def markdown(self, text: str) -> list[Block]:
        return self.html(_MARKDOWN.render(text))

    def html(self, text: str) -> list[Block]:
        self._blocks = []
        self._apart(lxml.html.document_fromstring(f"<body>{printable(text)}</body>").body, Run(""))
        return self._blocks

    def picture(self, content: bytes, alt: str) -> list[Block]:
        try:
            return [Picture([Drawing.read(content)], alt)]
        except (ValueError, OSError):
            return self._lacking(alt, "an image cannot be read. Save it as PNG, JPEG or SVG.")

    def _lacking(self, alt: str, message: str) -> list[Block]:
        self.warn(message)
        return [Paragraph([Run(f"[Missing image: {alt or 'no description'}]", italic=True)])]

    def _image(self, source: str, alt: str) -> list[Block]:
        name = unquote(source)
        if source.startswith("data:"):
            head, _, data = source.partition(",")
            content = decoded(unquote(data)) if "base64" in head else unquote_to_bytes(data)
            return self.picture(content, alt)
        if bundle := self.attachments.get(name.removeprefix("attachment:")):
            return self.picture(decoded(next(iter(bundle.values()))), alt)
        if not re.match(r"\w\w+:|//|\\\\", name) and (self.folder / name).is_file():
            return self.picture((self.folder / name).read_bytes(), alt)
        remedy = "Paste it into the cell, or keep it beside the notebook; nothing is downloaded."
        return self._lacking(alt, f"the image {name} is not at hand. {remedy}")

    def _close(self, *blocks: Block) -> None:
        """End the paragraph that is being gathered, and add these blocks after it."""
        if runs := _trimmed(self._runs):
            self._blocks.append(replace(self._form, runs=runs))
            self._form = replace(self._form, marker="")
        self._runs = []
        self._blocks += blocks

    def _text(self, text: str | None, style: Run) -> None:
        if text:
            self._runs.append(replace(style, text=re.sub(r"[ \t\n]+", " ", text)))

    def _inside(self, element: Any, style: Run) -> None:
        self._text(element.text, style)
        number = int(start) if (start := element.get("start", "")).isdigit() else 1
        for child in element:
            if child.tag == "li":
                marker = f"{number}." if element.tag == "ol" else "•"
                self._apart(child, style, marker=marker, level=self._form.level + 1)
                number += 1
            elif isinstance(child.tag, str):
                self._walk(child, style)
            self._text(child.tail, style)

    def _apart(self, element: Any, style: Run, **form: Any) -> None:
        self._close()
        outer, self._form = self._form, replace(self._form, **form)
        self._inside(element, style)
        self._close()
        self._form = replace(outer, marker="")

    def _walk(self, element: Any, style: Run) -> None:
        tag = element.tag
        style = replace(style, **_STYLES.get(tag, {}))
        if tag == "a" and re.match(r"https?://|mailto:", element.get("href", "")):
            style = replace(style, link=element.get("href"))
        if tex := element.get("data-tex"):
            self._formula(tex, style, inline=element.get("class") == "math_inline")
        elif tag in _UNSHOWABLE:
            self.warn(f"a slide cannot hold <{tag}>, so it is left out. Use a picture instead.")
        elif tag == "img":
            self._close(*self._image(element.get("src", ""), element.get("alt", "")))
        elif tag == "svg":
            self.warn("a slide cannot hold <svg> written in a cell. Save it as a file and link it.")
        elif tag == "pre":
            python = any("python" in code.get("class", "") for code in element.iter("code"))
            self._close(listing(element.text_content(), printed=not python))
        elif tag == "table":
            self._table(element)
        elif tag == "br":
            self._runs.append(Run("\n"))
        elif tag in _HEADINGS:
            self._apart(element, style, role="heading")
        elif tag in _BREAKS:
            self._apart(element, style)
        elif tag != "style":
            self._inside(element, style)

    def _formula(self, tex: str, style: Run, *, inline: bool) -> None:
        try:
            maths.typeset(tex, inline=inline)
        except ValueError as error:
            self.warn(f"the formula {tex} cannot be drawn ({error}), so its TeX is shown.")
            self._runs.append(Run(tex, code=True))
            return
        if inline:
            self._runs.append(replace(style, text=maths.as_text(tex) or " ", tex=tex))
        else:
            self._close(Formula(tex))

    def _cell(self, element: Any) -> Runs:
        reader = Reader(self.folder, self.attachments, self.warn)
        reader._apart(element, Run(""))
        runs: list[Run] = []
        for block in reader._blocks:
            if isinstance(block, Paragraph):
                runs += [Run("\n"), *block.runs]
            elif isinstance(block, Formula):
                runs += [Run("\n"), Run(maths.as_text(block.tex), tex=block.tex)]
            else:
                self.warn("a table's cell can hold only text and formulas. Move the rest out.")
        return runs[1:]

    def _table(self, element: Any) -> None:
        """Read a table. A merged cell's text goes to its first place, and the others are blank."""
        cells: dict[tuple[int, int], Runs] = {}
        aligned: dict[int, bool] = {}
        lines = element.xpath("./tr | ./*/tr")
        for row, line in enumerate(lines):
            column = 0
            for cell in line.xpath("./th | ./td"):
                while (row, column) in cells:
                    column += 1
                spans = [cell.get(name, "") for name in ("rowspan", "colspan")]
                down, across = (int(span) if span.isdigit() else 1 for span in spans)
                cells |= {(row + i, column + j): () for i in range(down) for j in range(across)}
                cells[row, column] = self._cell(cell)
                if side := re.search(r"text-align: ?(left|right)", cell.get("style", "")):
                    aligned[column] = side[1] == "left"
        for caption in element.xpath("./caption"):
            self._apart(caption, Run("", bold=True), role="label")
        if not cells:
            return
        columns = range(1 + max(column for _, column in cells))
        rows = [[cells.get((row, column), ()) for column in columns] for row in range(len(lines))]
        head = len(element.xpath("./thead/tr"))
        wordy = [_is_wordy([plain(row[i]) for row in rows[head:]]) for i in columns]
        self._close(Table(rows, head, [aligned.get(i, i == 0 or wordy[i]) for i in columns]))
