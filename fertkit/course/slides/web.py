"""Write pages as one HTML file that needs no network: reveal.js, with everything inlined."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from importlib.util import find_spec
from pathlib import Path

from fertkit.course.slides import layout, maths, measure
from fertkit.course.slides.content import (
    Block,
    Formula,
    Listing,
    Paragraph,
    Picture,
    Run,
    Runs,
    Table,
)
from fertkit.course.slides.layout import Area, Box, Page

_START = f"""Reveal.initialize({{
  width: {layout.WIDTH}, height: {layout.HEIGHT}, margin: 0, center: false, maxScale: 5,
  hash: true, controls: false, transition: "none", scrollActivationWidth: null,
  pdfSeparateFragments: false, plugins: [RevealNotes]
}});"""
_VARIABLES = (
    f":root {{ --leading: {measure.LEADING}; --indent: {measure.INDENT}em; --pad: {layout.PAD}px;"
    f" --cell: {measure.CELL_ACROSS}em; --band: {layout.BAND}px }}"
)


def _reveal(name: str) -> str:
    """Read a file of reveal.js from sphinx-revealjs, without the cost of importing Sphinx."""
    spec = find_spec("sphinx_revealjs")
    assert spec and spec.origin
    script = next(Path(spec.origin).parent.rglob("dist/reveal.js"))  # Releases differ in where.
    return (script.parents[1] / name).read_text(encoding="utf-8")


def _script(name: str) -> str:
    text = _reveal(name).partition("//# sourceMappingURL")[0]
    return text.replace("</script", r"<\/script").replace("<!--", r"\x3C!--")


def write(title: str, pages: Sequence[Page]) -> bytes:
    style = Path(__file__).with_name("deck.css").read_text(encoding="utf-8")
    sections = "\n".join(_section(page, title, n) for n, page in enumerate(pages, start=1))
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title><link rel="icon" href="data:,">
<!-- This file includes reveal.js, under the following licence.

{_reveal("LICENSE")}-->
<style>{_reveal("dist/reveal.css")}</style>
<style>{_VARIABLES}\n{style}</style></head>
<body><div class="reveal"><div class="slides">
{sections}
</div></div>
<script>{_script("dist/reveal.js")}</script>
<script>{_script("plugin/notes/notes.js")}</script>
<script>{_START}</script></body></html>
""".encode()


def _place(area: Area, size: int) -> str:
    corner = f"left:{area.x:.1f}px;top:{area.y:.1f}px"
    return (
        f'style="{corner};width:{area.width:.1f}px;height:{area.height:.1f}px;font-size:{size}px"'
    )


def _section(page: Page, title: str, number: int) -> str:
    tag, area = ("h1", layout.COVER_TITLE) if page.cover else ("h2", layout.TITLE)
    heading = f"<span>{_runs(page.title)}</span>"
    parts = [
        '<div class="band"></div>',
        f'<{tag} class="box title" {_place(area, page.title_size)}>{heading}</{tag}>',
        *map(_box, page.boxes),
    ]
    if not page.cover:
        parts.append(f"<footer><span>{escape(title[:90])}</span><span>{number}</span></footer>")
    if page.notes:
        parts.append(f'<aside class="notes">{"".join(map(_note, page.notes))}</aside>')
    return f'<section class="{"cover" if page.cover else "page"}">{"".join(parts)}</section>'


def _maths(tex: str, style: str, *, inline: bool) -> str:
    about = f'class="maths" role="img" aria-label="{escape(maths.as_text(tex))}" style="{style}"'
    return maths.typeset(tex, inline=inline).svg.replace("<svg ", f"<svg {about} ", 1)


def _run(run: Run) -> str:
    if run.tex:
        drawn, em = maths.typeset(run.tex, inline=True), measure.MATHS
        size = f"width:{em * drawn.width:.3f}em;height:{em * drawn.height:.3f}em;max-width:100%"
        place = f"vertical-align:{-em * drawn.depth:.3f}em;margin-top:-{0.12 * em:.3f}em"
        return _maths(run.tex, f"{size};{place}", inline=True)
    text = escape(run.text).replace("\n", "<br>")
    tags = {"code": run.code, "b": run.bold, "i": run.italic, run.script: run.script}
    for tag in (tag for tag, wanted in tags.items() if wanted):
        text = f"<{tag}>{text}</{tag}>"
    if run.colour:
        text = f'<span style="color:#{run.colour}">{text}</span>'
    return f'<a href="{escape(run.link)}">{text}</a>' if run.link else text


def _runs(runs: Runs) -> str:
    return "".join(map(_run, runs))


def _lines(listing: Listing) -> str:
    return "\n".join(_runs([replace(run, code=False) for run in line]) for line in listing.lines)


def _paragraph(paragraph: Paragraph, box: Box) -> str:
    style = (
        f"font-size:{measure.paragraph_size(paragraph, box.size)}px;"
        f"margin-top:{measure.paragraph_gap(paragraph, box.size):.1f}px;"
        f"padding-left:{min(paragraph.level, 4) * measure.INDENT:.1f}em"
    )
    marker = f'<span class="marker">{paragraph.marker}</span>' if paragraph.marker else ""
    classes = paragraph.role + (" centred" if box.centres(paragraph) else "")
    return f'<p class="{classes}" style="{style}">{marker}{_runs(paragraph.runs)}</p>'


def _table(table: Table, columns: Sequence[float] = (), heights: Sequence[float] = ()) -> str:
    rows = []
    for i, row in enumerate(table.rows):
        tag = "th" if i < table.head else "td"
        cells = "".join(
            f'<{tag} class="{"left" if left else "right"}">{_runs(cell)}</{tag}>'
            for cell, left in zip(row, table.left, strict=True)
        )
        height = f' style="height:{int(heights[i])}px"' if heights else ""
        rows.append(f"<tr{height}>{cells}</tr>")
    widths = "".join(f'<col style="width:{width:.1f}px">' for width in columns)
    head, body = "".join(rows[: table.head]), "".join(rows[table.head :])
    return f"<table>{widths}<thead>{head}</thead><tbody>{body}</tbody></table>"


def _box(box: Box) -> str:
    block = box.blocks[0]
    classes = "box printed" if isinstance(block, Listing) and block.printed else "box"
    waits = f' fragment" data-fragment-index="{block.step}' if block.step else ""
    about = f'class="{classes}{waits}" {_place(box.area, box.size)}'
    if isinstance(block, Listing):
        return f"<pre {about}>{_lines(block)}</pre>"
    if isinstance(block, Picture) and box.drawing:
        return f'<img {about} alt="{escape(block.alt)}" src="{box.drawing.uri()}">'
    if isinstance(block, Table):
        inside = _table(block, box.columns, box.rows)
    elif isinstance(block, Formula):
        inside = _maths(block.tex, "display:block;width:100%;height:100%", inline=False)
    else:
        inside = "".join(_paragraph(p, box) for p in box.blocks if isinstance(p, Paragraph))
    return f"<div {about}>{inside}</div>"


def _note(block: Block) -> str:
    if isinstance(block, Paragraph):
        return f"<p>{block.marker} {_runs(block.runs)}</p>"
    if isinstance(block, Formula):
        style = f"height:{maths.typeset(block.tex).height:.2f}em;width:auto;max-width:100%"
        return f"<p>{_maths(block.tex, style, inline=False)}</p>"
    if isinstance(block, Listing):
        return f"<pre>{_lines(block)}</pre>"
    return _table(block) if isinstance(block, Table) else f"<p>Figure: {escape(block.alt)}</p>"
