"""Fit slides to pages of 1280 by 720 pixels, and split those that hold too much."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby, pairwise

from fertkit.course.slides import maths, measure
from fertkit.course.slides.content import (
    GAP,
    Block,
    Drawing,
    Formula,
    Listing,
    Paragraph,
    Picture,
    Run,
    Runs,
    Slide,
    Table,
    Warn,
    plain,
)

WIDTH, HEIGHT, MARGIN = 1280, 720, 64
ROOM = WIDTH - 2 * MARGIN
BAND = 330
"""The height of the cover's coloured band."""
PAD = 14
"""The space round a listing."""
SIZES = (32, 30, 28, 26, 24)
"""Sizes of body text. A pixel is three quarters of a point."""
_ROOMY, _GOOD_CODE, _SMALLEST = 36, 22, 18
_GOOD_SCALE, _LEAST_SCALE, _MOST_SCALE = 130, 100, 165
"""Pixels to an inch of a figure. At 130, its 12-point labels are as large as 16-point text."""


@dataclass(frozen=True)
class Area:
    x: float
    y: float
    width: float
    height: float


TITLE, BODY = Area(MARGIN, 24, ROOM, 80), Area(MARGIN, 116, ROOM, 560)
COVER_TITLE, COVER_BODY = Area(96, 60, 1088, BAND - 96), Area(96, BAND + 44, 1088, 302)


@dataclass(frozen=True)
class Box:
    """One block in its place, or several paragraphs in a row. `size` is that of the type."""

    blocks: Sequence[Block]
    area: Area
    size: int
    drawing: Drawing | None = None
    columns: Sequence[float] = ()
    rows: Sequence[float] = ()

    def centres(self, paragraph: Paragraph) -> bool:
        """Labels and small print are centred, like their table or figure, except in a column."""
        return paragraph.role != "body" and (self.area.x > MARGIN + 1 or self.area.width == ROOM)


@dataclass(frozen=True)
class Page:
    title: Runs
    title_size: int
    boxes: Sequence[Box]
    notes: Sequence[Block]
    cover: bool


def paginate(slides: Sequence[Slide], warn: Warn) -> list[Page]:
    """Lay out each slide on one page if it fits at a legible size, and otherwise on several."""
    pages: list[Page] = []
    for slide in slides:
        whole = [_wrapped(block, _GOOD_CODE) for block in slide.blocks]
        if whole != slide.blocks and _arrange(whole, BODY) is None:
            whole = [_wrapped(block, _SMALLEST) for block in slide.blocks]
        cover = slide.cover and _arrange(whole, COVER_BODY) is not None
        title, area = slide.title, COVER_BODY if cover else BODY
        if not _title_size([*title, Run(" (continued)")], cover):
            warn(f'the heading "{plain(title)[:40]}…" is too long, so it is set as text.')
            title, whole = [Run(f"{plain(title)[:40]}…")], [Paragraph(title), *whole]
            cover, area = False, BODY
        blocks = [part for block in whole for part in _divided(block, area)]
        first = len(pages)
        while blocks or len(pages) == first:
            shown = _fitting(blocks, area)
            boxes, blocks = _arrange(shown, area) or [], blocks[len(shown) :]
            notes = slide.notes if _captioned(shown) else [*_captions(shown), *slide.notes]
            heading = [*title, Run(" (continued)")] if len(pages) > first else title
            pages.append(Page(heading, _title_size(heading, cover), boxes, notes, cover))
            if any(isinstance(b.blocks[0], Formula) and b.size < _SMALLEST + 2 for b in boxes):
                warn(f"slide {len(pages)} has a formula too long to read. Break it into lines.")
        if len(pages) > first + 1:
            warn(
                f'"{plain(title)}" is too full for one slide, so it is spread over slides '
                f"{first + 1}-{len(pages)}. Shorten it, or give one of its cells the type 'notes'."
            )
    return pages


def _title_size(title: Runs, cover: bool) -> int:
    area = COVER_TITLE if cover else TITLE
    bold = [replace(run, bold=True) for run in title]
    sizes = (64, 56, 48, 40) if cover else (42, 38, 34, 30)
    fitting = (size for size in sizes if measure.text_height(bold, size, area.width) <= area.height)
    return next(fitting, 0)


def _fitting(blocks: list[Block], area: Area) -> list[Block]:
    """Take as many blocks as fit, but keep output with its code and a table with its label."""
    count = 1  # Each block has been divided until it fits by itself.
    while count < len(blocks) and _arrange(blocks[: count + 1], area):
        count += 1
    if 1 < count < len(blocks):
        last, following = blocks[count - 1 : count + 1]
        labels = isinstance(last, Paragraph) and last.role == "label"
        prints = isinstance(last, Listing) and isinstance(following, Listing) and following.printed
        if (labels or prints) and _arrange([last, following], area):
            count -= 1
    return blocks[:count]


def _wrapped(block: Block, size: int) -> Block:
    """Turn over the lines of a listing that are too long for this size of type."""
    if not isinstance(block, Listing):
        return block
    size = _SMALLEST if block.printed else size  # Printed columns are best left whole.
    columns = int((ROOM - 2 * PAD) / (measure.MONO * size))
    lines = [part for line in block.lines for part in measure.turned(line, columns)]
    return replace(block, lines=lines)


def _divided(block: Block, area: Area) -> list[Block]:
    """Halve a block until each part fits on a page by itself."""
    if _arrange([block], area) is not None:
        return [block]
    return [part for half in _halves(block) for part in _divided(half, area)]


def _halves(block: Block) -> list[Block]:
    if isinstance(block, Listing):
        half = len(block.lines) // 2
        return [replace(block, lines=part) for part in (block.lines[:half], block.lines[half:])]
    if isinstance(block, Table):
        return _table_halves(block)
    if isinstance(block, Picture):
        return [replace(block, caption=""), Paragraph([Run(block.caption)], "small")]
    assert isinstance(block, Paragraph), "A formula is scaled, so it always fits."
    pieces = measure.words(block.runs)
    if len(pieces) == 1:
        pieces = [[replace(run, text=letter, tex="")] for run in block.runs for letter in run.text]
    half = len(pieces) // 2
    first, second = list(chain(*pieces[:half])), list(chain(*pieces[half:]))
    return [replace(block, runs=first), replace(block, runs=second, marker="")]


def _table_halves(table: Table) -> list[Block]:
    """Halve the columns or the rows, repeating the first column or the headings."""
    count = len(table.left)
    if count > 2 and sum(measure.table_grid(table, _SMALLEST, ROOM)[0]) > ROOM + 1:
        half = (count + 1) // 2
        return [
            replace(
                table,
                rows=[[row[i] for i in kept] for row in table.rows],
                left=[table.left[i] for i in kept],
            )
            for kept in (range(half), [0, *range(half, count)])
        ]
    head, body = table.rows[: table.head], table.rows[table.head :]
    if len(body) < 2:
        return [Paragraph(cell, step=table.step) for row in table.rows for cell in row if cell]
    half = (len(body) + 1) // 2
    return [replace(table, rows=[*head, *part]) for part in (body[:half], body[half:])]


def _captions(blocks: Sequence[Block]) -> list[Block]:
    pictures = (block for block in blocks if isinstance(block, Picture) and block.caption)
    return [Paragraph([Run(each.caption)], "small", step=each.step) for each in pictures]


def _captioned(blocks: Sequence[Block]) -> bool:
    """A caption is shown unless the slide has words of its own; then it goes to the notes."""
    return all(isinstance(b, Picture) or getattr(b, "role", "") == "label" for b in blocks)


def _arrange(blocks: Sequence[Block], area: Area) -> list[Box] | None:
    """Give the arrangement in which the less legible of the text and the figure is largest."""
    pictures = [block for block in blocks if isinstance(block, Picture)]
    if len(pictures) > 1:
        return None
    if _captioned(blocks):
        blocks = [*blocks, *_captions(blocks)]
    roomy = area is BODY and not pictures and _stack(blocks, _ROOMY, replace(area, height=440))
    best, best_score = None, (0.0, 0.0)
    for size in (_ROOMY, *SIZES) if roomy else SIZES:
        if best and best_score[0] >= size / SIZES[1]:
            break
        for drawing in pictures[0].shapes if pictures else [None]:
            for boxes, handicap in _candidates(blocks, size, area, drawing):
                scores = [size / SIZES[1]]
                scores += [b.area.width / b.drawing.width / _GOOD_SCALE for b in boxes if b.drawing]
                score = (min(scores) - handicap, sum(scores))
                if best is None or score > best_score:
                    best, best_score = boxes, score
    return best


def _candidates(
    blocks: Sequence[Block], size: int, area: Area, drawing: Drawing | None
) -> Iterator[tuple[list[Box], float]]:
    """Try the blocks one above another, and then with a figure or table to the right of words."""
    if (boxes := _stack(blocks, size, area, drawing)) is not None:
        yield boxes, 0.0
    shown = [block for block in blocks if isinstance(block, Picture | Table)]
    if len(shown) != 1 or blocks[0] is shown[0]:
        return
    place = next(i for i, block in enumerate(blocks) if block is shown[0])
    if isinstance(shown[0], Table) and getattr(blocks[place - 1], "role", "") == "label":
        place -= 1
    left, right = list(blocks[:place]), list(blocks[place:])
    if drawing:
        left, right = [line for block in left + right[1:] for line in _listed(block)], right[:1]
    for width in (350, 440) if left else ():
        one = _stack(left, size, Area(area.x, area.y + 16, width, area.height - 16))
        rest = Area(area.x + width + 32, area.y, area.width - width - 32, area.height)
        if one and (other := _stack(right, size, rest, drawing)):
            yield one + other, 0.04


def _listed(block: Block) -> list[Block]:
    """Give each figure of a readout a paragraph of its own."""
    if not isinstance(block, Paragraph) or block.role != "label":
        return [block]
    parts = (runs for gap, runs in groupby(block.runs, lambda run: run is GAP) if not gap)
    return [
        replace(block, runs=[replace(run, text=run.text.replace("\xa0", " ")) for run in runs])
        for runs in parts
    ]


def _groups(blocks: Sequence[Block]) -> list[list[Block]]:
    def key(pair: tuple[int, Block]) -> tuple[int, int]:
        return -1 if isinstance(pair[1], Paragraph) else pair[0], pair[1].step

    return [[block for _, block in group] for _, group in groupby(enumerate(blocks), key)]


def _stack(
    blocks: Sequence[Block], size: int, area: Area, drawing: Drawing | None = None
) -> list[Box] | None:
    """Set blocks from the top down. A picture takes the height that the others leave."""
    groups = _groups(blocks)
    boxes = [_box(group, size, area) for group in groups]
    least = _SMALLEST if area.width == ROOM else _GOOD_CODE
    if any(isinstance(box.blocks[0], Listing) and box.size < least for box in boxes):
        return None
    gaps = [0.0] + [_gap(a[-1], b[0], size) for a, b in pairwise(groups)]
    spare = area.height - sum(box.area.height for box in boxes) - sum(gaps)
    if spare < 0 or any(box.area.width > area.width + 1 for box in boxes):
        return None
    y, placed = area.y, []
    if not drawing:
        y += min(spare / 3, 56)
    for box, gap in zip(boxes, gaps, strict=False):
        if drawing and isinstance(box.blocks[0], Picture):
            scale = min(area.width / drawing.width, spare / drawing.height, _MOST_SCALE)
            alone = min(BODY.width / drawing.width, BODY.height / drawing.height)
            if scale < min(_LEAST_SCALE, 0.72 * alone):
                return None
            scaled = Area(0, 0, scale * drawing.width, scale * drawing.height)
            box = Box(box.blocks, scaled, size, drawing)
        x = area.x + (area.width - box.area.width) / 2
        placed.append(replace(box, area=replace(box.area, x=x, y=y + gap)))
        y += gap + box.area.height
    return placed


def _gap(above: Block, below: Block, size: int) -> float:
    if isinstance(above, Listing) and isinstance(below, Listing) and below.printed:
        return 0
    close = getattr(above, "role", "") == "label" or getattr(below, "role", "") == "small"
    return 12 if close or isinstance(below, Picture) else min(2.5 * (size - 18), 36)


def _box(group: list[Block], size: int, area: Area) -> Box:
    """Measure a group of blocks; `_stack` gives it its place."""
    block, room = group[0], area.width
    if isinstance(block, Listing):
        longest = max(1, *(len(plain(line)) for line in block.lines))
        code_size = min(size - 4, int((room - 2 * PAD) / (measure.MONO * longest)))
        height = len(block.lines) * measure.LEADING * code_size + 2 * PAD
        return Box(group, Area(0, 0, room, height), code_size)
    if isinstance(block, Table):
        for smaller in range(size - 4, max(size - 8, _SMALLEST) - 1, -2):
            columns, rows = measure.table_grid(block, smaller, room)
            if sum(columns) <= room + 1:
                break
        return Box(group, Area(0, 0, sum(columns), sum(rows)), smaller, None, columns, rows)
    if isinstance(block, Formula):
        drawn = maths.typeset(block.tex)
        em = min(1.25 * size, ROOM / drawn.width, COVER_BODY.height / drawn.height - 0.01)
        em = max(min(em, room / drawn.width), min(em, size))
        return Box(group, Area(0, 0, em * drawn.width, em * drawn.height), int(em))
    height = 0.0
    for paragraph in (each for each in group if isinstance(each, Paragraph)):
        own = measure.paragraph_size(paragraph, size)
        indent = min(paragraph.level, 4) * measure.INDENT * own
        height += measure.paragraph_gap(paragraph, size) if height else 0
        height += measure.text_height(paragraph.runs, own, room - indent)
    return Box(group, Area(0, 0, room, height), size)
