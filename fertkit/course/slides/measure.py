"""How much room things take, in pixels of a 1280 by 720 slide.

Both decks are set in Arial, whose letters are as wide as Helvetica's, and matplotlib ships those
widths. So the fit does not depend on the fonts of the machine that builds the deck.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import matplotlib

from fertkit.course.slides import maths
from fertkit.course.slides.content import Paragraph, Run, Runs, Table, plain

LEADING = 1.28
"""The height of a line, in ems. The other constants are in ems too."""
INDENT, MONO, MATHS = 1.3, 0.605, 1.1
CELL_ACROSS, CELL_DOWN = 0.55, 0.14
_SAFETY = 1.02
_TURN = Run("      ↪", code=True, colour="666666")


@cache
def _widths(bold: bool) -> dict[str, float]:
    name = "Helvetica-Bold.afm" if bold else "Helvetica.afm"
    metrics = Path(matplotlib.get_data_path(), "fonts", "pdfcorefonts", name).read_text("latin-1")
    found = re.findall(r"^C (\d+) ; WX (\d+)", metrics, re.MULTILINE)
    widths = {chr(int(code)): int(width) / 1000 for code, width in found if int(code) < 127}
    return widths | {"\xa0": widths[" "], "’": widths["'"], "²": 0.34, "–": 0.56}


def _letters(run: Run) -> float:
    if run.tex:  # A formula is drawn in one deck and typed in the other, so allow for both.
        typed = sum(map(_letters, maths.as_runs(run.tex)))
        return max(typed, MATHS * maths.typeset(run.tex, inline=True).width)
    if run.code:
        return MONO * len(run.text)
    widths = _widths(run.bold)
    ems = sum(
        widths.get(letter, 0.7 if letter.isalpha() and letter < "\u0900" else 1.0)
        for letter in run.text
        if not unicodedata.combining(letter)
    )
    return 0.75 * ems if run.script else ems


def width(runs: Runs) -> float:
    """Give the width in ems."""
    return _SAFETY * sum(map(_letters, runs))


def words(runs: Runs) -> list[list[Run]]:
    """Cut text where a line may break. Each word keeps the space after it."""
    found: list[list[Run]] = [[]]
    for run in runs:
        for text in [run.text] if run.tex else re.findall(r"\n|[^ \n]* +|[^ \n]+", run.text):
            found[-1].append(replace(run, text=text))
            if text[-1] in " \n" and not run.tex:
                found.append([])
    return [word for word in found if word]


def _bare(word: Runs) -> float:
    return width([*word[:-1], replace(word[-1], text=word[-1].text.rstrip())])


def _line_height(line: Runs) -> float:
    drawn = [maths.typeset(run.tex, inline=True) for run in line if run.tex]
    above = max([0.98, *(MATHS * (each.height - each.depth - 0.12) for each in drawn)])
    return above + max([LEADING - 0.98, *(MATHS * each.depth for each in drawn)])


def text_height(runs: Runs, size: float, room: float) -> float:
    """Give the height of text that is wrapped to the width `room`."""
    room /= size
    lines: list[list[Run]] = [[]]
    used, broken = 0.0, 0
    for word in words(runs):
        bare = _bare(word)
        if used and used + bare > room:
            lines, used = [*lines, []], 0.0
        lines[-1] += word
        used += width(word)
        if bare > room:
            broken += int(bare // max(room - 1, 1))
        if word[-1].text == "\n":
            lines, used = [*lines, []], 0.0
    return size * (sum(map(_line_height, lines)) + LEADING * broken)


def turned(line: Runs, columns: int) -> list[Runs]:
    """Break a line of code, at a space if one is near, and mark where it goes on."""
    text, parts = plain(line), list[Runs]()
    if len(text) <= columns:
        return [line]
    letters = [replace(run, text=letter) for run in line for letter in run.text]
    lead: list[Run] = []
    while len(text) > (room := columns - len(plain(lead))):
        breaks = (text.rfind(gap, room // 2, room) for gap in ("  # ", ", ", " "))
        cut = next((place + 1 for place in breaks if place > 0), room)
        parts.append([*lead, *letters[:cut]])
        text, letters, lead = text[cut:], letters[cut:], [_TURN]
    return [*parts, [*lead, *letters]]


def paragraph_size(paragraph: Paragraph, size: int) -> int:
    """Give a paragraph's type size on a slide whose body text has this size."""
    return {"small": min(size - 4, 22), "label": min(size - 2, 26)}.get(paragraph.role, size)


def paragraph_gap(paragraph: Paragraph, size: int) -> float:
    return 0.3 * size if paragraph.role == "small" else 1.5 * (size - 17)


def table_rows(table: Table) -> list[list[Runs]]:
    """Give the cells as they are set, with the headings in bold."""
    return [
        [[replace(run, bold=run.bold or i < table.head) for run in cell] for cell in row]
        for i, row in enumerate(table.rows)
    ]


def table_grid(table: Table, size: int, room: float) -> tuple[Sequence[float], Sequence[float]]:
    """Give the widths of columns and heights of rows. Headings wrap first, and then other cells."""
    rows, pad = table_rows(table), 2 * CELL_ACROSS * size
    least, body, most = [], [], []
    for column in zip(*rows, strict=True):
        longest = max((_bare(word) for cell in column for word in words(cell)), default=1.0)
        least.append(pad + 1 + min(size * longest, 0.45 * room))
        wholes = [pad + 1 + size * width(cell) for cell in column]
        body.append(max([least[-1], *wholes[table.head :]]))
        most.append(max([least[-1], *wholes]))
    low, high = (body, most) if sum(body) <= room else (least, body)
    share = min(1.0, max(0.0, (room - sum(low)) / (sum(high) - sum(low) or 1)))
    widths = [a + share * (b - a) for a, b in zip(low, high, strict=True)]
    heights = [
        max(text_height(cell, size, w - pad) for cell, w in zip(row, widths, strict=True))
        + 2 * CELL_DOWN * size
        for row in rows
    ]
    return widths, heights
