"""Write pages as a PowerPoint file, in which text, code, tables and equations can be edited."""

import copy
import io
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Pt

from fertkit.course.slides import layout, maths, measure, office_maths, template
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
)
from fertkit.course.slides.layout import Box, Page
from fertkit.course.slides.template import bounds, element, emu

_SPACING = measure.LEADING / 1.2
"""PowerPoint's single spacing is 1.2 ems."""
_NO_GRID = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"


def write(title: str, pages: Sequence[Page], warn: Warn) -> bytes:
    deck = template.presentation()
    about = deck.core_properties
    about.title, about.author, about.last_modified_by, about.comments = title[:255], "", "", ""
    about.created = about.modified = datetime.now(UTC).replace(tzinfo=None)
    for page in pages:
        _slide(deck, page, title, warn)
    buffer = io.BytesIO()
    deck.save(buffer)
    return buffer.getvalue()


def _slide(deck: Any, page: Page, title: str, warn: Warn) -> None:
    texts = [box for box in page.boxes if isinstance(box.blocks[0], Paragraph)]
    name = template.COVER if page.cover else template.CONTENT if texts else template.TITLE_ONLY
    slide = deck.slides.add_slide(deck.slide_layouts.get_by_name(name))
    _add_runs(slide.shapes.title.text_frame.paragraphs[0], page.title, page.title_size)
    if page.cover and not texts:
        slide.shapes._spTree.remove(slide.placeholders[1].element)
    for box in page.boxes:
        block = box.blocks[0]
        if isinstance(block, Listing):
            _listing(slide, block, box)
        elif isinstance(block, Table):
            _table(slide, block, box)
        elif isinstance(block, Formula):
            _formula(slide, block.tex, box, warn)
        elif isinstance(block, Picture) and box.drawing:
            _picture(slide, box.drawing, box, "Figure", block.alt)
        elif box is texts[0]:
            body = slide.placeholders[1]
            body.left, body.top, body.width, body.height = bounds(box.area)
            slide.shapes._spTree.append(body.element)  # A screen reader follows this order.
            _text(body, box)
        else:
            _text(slide.shapes.add_textbox(*bounds(box.area)), box)
    if not page.cover:
        _footer(slide, title[:90], len(deck.slides))
    if page.notes:
        slide.notes_slide.notes_text_frame.text = "\n\n".join(map(_note, page.notes))


def _footer(slide: Any, title: str, number: int) -> None:
    for placeholder in slide.slide_layout.placeholders:
        if template.kind_of(placeholder) in (template.FOOTER, template.NUMBER):
            made = copy.deepcopy(placeholder.element)
            made.nvSpPr.cNvPr.id = slide.shapes._next_shape_id
            slide.shapes._spTree.append(made)
    *_, footer, counter = slide.shapes
    # LibreOffice restyles a footer that has no place of its own.
    footer.left, footer.top, footer.width, footer.height = bounds(template.PLACES[template.FOOTER])
    footer.text = title
    counter.element.xpath(".//a:t")[0].text = str(number)


def _add_runs(paragraph: Any, runs: Runs, size: float, colour: Any = None) -> None:
    paragraph.font.size = Pt(0.75 * size)
    for run in runs:
        for part in maths.as_runs(run.tex) if run.tex else [run]:
            if part.text == "\n":
                paragraph.add_line_break()
                continue
            made = paragraph.add_run()
            made.text, font = part.text, made.font
            font.size = Pt(0.75 * size * (1.06 if run.tex else 1))
            font.bold, font.italic = run.bold or None, part.italic or None
            if part.colour:
                font.color.rgb = RGBColor.from_string(part.colour)
            elif colour or run.bold:
                font.color.theme_color = colour or MSO_THEME_COLOR.TEXT_2
            if part.code or run.tex:
                font.name = "Consolas" if part.code else "Times New Roman"
            if part.script:
                font._element.set("baseline", "30000" if part.script == "sup" else "-25000")
            if part.link:
                made.hyperlink.address = part.link


def _paragraphs(shape: Any, count: int, margin: float) -> list[Any]:
    frame = shape.text_frame
    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
    frame.margin_left = frame.margin_top = emu(margin)
    frame.margin_right = frame.margin_bottom = 0
    paragraphs = [frame.paragraphs[0], *(frame.add_paragraph() for _ in range(count - 1))]
    for paragraph in paragraphs:
        paragraph.line_spacing, paragraph.space_before = _SPACING, Pt(0)
    return paragraphs


def _text(shape: Any, box: Box) -> None:
    blocks = [block for block in box.blocks if isinstance(block, Paragraph)]
    starts: dict[int, str] = {}
    for i, (made, block) in enumerate(zip(_paragraphs(shape, len(blocks), 0), blocks, strict=True)):
        size = measure.paragraph_size(block, box.size)
        made.space_before = Pt(0.75 * measure.paragraph_gap(block, box.size) if i else 0)
        made.alignment = PP_ALIGN.CENTER if box.centres(block) else PP_ALIGN.LEFT
        level, indent = min(block.level, 4), measure.INDENT * size
        made.level = max(level - 1, 0)
        form = made._p.get_or_add_pPr()
        form.set("marL", str(emu(level * indent)))
        form.set("indent", str(emu(-indent if block.marker else 0)))
        # PowerPoint counts on from `startAt` through a run of numbered paragraphs.
        numbered = block.marker[:-1].isdigit()
        starts = {depth: n for depth, n in starts.items() if depth < level + numbered}
        if block.marker:
            form.append(element("a:buClr", inside='<a:schemeClr val="accent1"/>'))
        if numbered:
            start = max(int(starts.setdefault(level, block.marker[:-1])), 1)
            form.append(element("a:buAutoNum", f'type="arabicPeriod" startAt="{start}"'))
        else:
            form.append(element("a:buChar", 'char="•"') if block.marker else element("a:buNone"))
        grey = "555555" if block.role == "small" else ""
        _add_runs(made, [replace(run, colour=grey) for run in block.runs], size)


def _listing(slide: Any, listing: Listing, box: Box) -> None:
    shape = slide.shapes.add_textbox(*bounds(box.area))
    shape.name = "Output" if listing.printed else "Code"
    shape.fill.solid()
    shape.fill.fore_color.rgb = RGBColor.from_string("FDF5E3" if listing.printed else "F1F4F7")
    paragraphs = _paragraphs(shape, len(listing.lines), layout.PAD)
    for made, line in zip(paragraphs, listing.lines, strict=True):
        _add_runs(made, line if plain(line) else [Run(" ", code=True)], box.size)


def _table(slide: Any, table: Table, box: Box) -> None:
    made = slide.shapes.add_table(len(box.rows), len(box.columns), *bounds(box.area)).table
    made._tbl.xpath(".//a:tableStyleId")[0].text = _NO_GRID
    made.first_row = bool(table.head)
    for column, width in zip(made.columns, box.columns, strict=True):
        column.width = emu(width)
    for i, row in enumerate(measure.table_rows(table)):
        made.rows[i].height = emu(box.rows[i])
        heads = i < table.head
        for j, runs in enumerate(row):
            cell = made.cell(i, j)
            cell.margin_left = cell.margin_right = emu(measure.CELL_ACROSS * box.size)
            cell.margin_top = cell.margin_bottom = 0
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            if heads or (i - table.head) % 2 == 0:
                cell.fill.solid()
                shade = MSO_THEME_COLOR.TEXT_2 if heads else MSO_THEME_COLOR.BACKGROUND_2
                cell.fill.fore_color.theme_color = shade
            paragraph = cell.text_frame.paragraphs[0]
            paragraph.alignment = PP_ALIGN.LEFT if table.left[j] else PP_ALIGN.RIGHT
            colour = MSO_THEME_COLOR.BACKGROUND_1 if heads else None
            _add_runs(paragraph, runs or [Run(" ")], box.size, colour)


def _formula(slide: Any, tex: str, box: Box, warn: Warn) -> None:
    picture = _picture(slide, maths.typeset(tex).drawing(), box, "Formula", maths.as_text(tex))
    try:
        # Cambria Math is wider than the picture's type, so it is set a little smaller.
        office_maths.make_editable(picture, tex, 0.75 * 0.9 * box.size)
    except Exception as error:  # The converter's errors share no base class.
        warn(f"the formula {tex} cannot be made editable ({error}), so it is a picture.")


def _picture(slide: Any, drawing: Drawing, box: Box, name: str, alt: str) -> Any:
    content = drawing.content
    if drawing.kind == "svg+xml":
        formula, shown_dpi = name == "Formula", box.area.width / drawing.width
        content = drawing.png(round((4 if formula else 2) * shown_dpi), clear=formula)
    made = slide.shapes.add_picture(io.BytesIO(content), *bounds(box.area))
    made.name = name
    made.element.nvPicPr.cNvPr.set("descr", alt)
    return made.element


def _note(block: Block) -> str:
    if isinstance(block, Paragraph):
        return f"{block.marker} {plain(block.runs)}".strip()
    if isinstance(block, Formula):
        return maths.as_text(block.tex)
    if isinstance(block, Listing):
        return "\n".join(map(plain, block.lines))
    if isinstance(block, Table):
        return "\n".join("\t".join(map(plain, row)) for row in block.rows)
    return f"Figure: {block.alt}"
