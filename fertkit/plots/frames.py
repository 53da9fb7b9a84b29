"""Draw a chart's axes, titles and legend straight in pixels.

Matplotlib's own axes and layout take over 100 ms, which a student feels at every change of limits.
"""

import math
import textwrap
import warnings
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache, partial
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox, BboxTransform, IdentityTransform
from numpy.typing import ArrayLike

from fertkit.plots import marks
from fertkit.plots.charts import Chart, Panel, round_ticks
from fertkit.plots.marks import Mark
from fertkit.plots.style import GRID, MISSING_LETTERS, fonts

DPI = 80
FIGURE = Figure(figsize=(1 / DPI, 1 / DPI), dpi=DPI)
"""The figure to which artists belong. It tells them the resolution, and is not drawn."""
_SCRAP = RendererAgg(900, 340, DPI)
_TICK, _GAP, _SAMPLE, _ROW = 4, 16, 24, 21
"""In pixels: a tick, the space after a panel, a line in the legend, and a row of the legend."""


class _Lettering:
    """Words as a small picture. `style` holds the keywords of a matplotlib Text."""

    def __init__(self, text: str, fontsize: float = 11, **style: Any) -> None:
        words = Text(0, 0, text, figure=FIGURE, fontfamily=fonts(), fontsize=fontsize, usetex=False)
        words.set(color=marks.INK, fontweight="normal", fontstyle="normal", parse_math=False)
        words.set(**style)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", MISSING_LETTERS)
            box = words.get_window_extent(_SCRAP).padded(1) if text else Bbox(np.zeros((2, 2)))
            self.left, self.bottom = math.floor(box.x0), math.floor(box.y0)
            words.set_position((-self.left, -self.bottom))
            _SCRAP.clear()
            words.draw(_SCRAP)
        upwards = np.asarray(_SCRAP.buffer_rgba())[::-1]
        pixels = upwards[: math.ceil(box.y1) - self.bottom, : math.ceil(box.x1) - self.left]
        self.pixels = pixels.copy()
        self.height, self.width, _ = pixels.shape

    def draw(self, renderer: RendererAgg, x: float, y: float) -> None:
        if self.pixels.size and math.isfinite(x + y):
            place = round(x) + self.left, round(y) + self.bottom
            renderer.draw_image(renderer.new_gc(), *place, self.pixels)


lettering = lru_cache(maxsize=2000)(_Lettering)
"""Shaping letters is the slow part of drawing, so it is done once."""


@cache
def _axes() -> Axes:
    return FIGURE.add_axes((0, 0, 1, 1))


def _draw(renderer: RendererAgg, mark: Mark) -> None:
    """Draw a mark whose points are in pixels."""
    artist = mark.artist()
    artist.set_figure(FIGURE)
    artist.set_transform(IdentityTransform())
    artist.draw(renderer)


def _ticks(given: Mapping[float, str] | None, limits: tuple[float, float]) -> dict[float, str]:
    """Give the ticks that lie within the limits, with their words."""
    low, high = sorted(limits)
    if given is None:
        places = round_ticks().tick_values(low, high)
        digits = max(0, -int(np.floor(np.log10(places[1] - places[0]) + 1e-6)))
        form = f"z.{digits}f" if digits < 6 else "z.3g"
        given = {x: format(x if abs(x) > 1e-14 else 0.0, form).replace("-", "−") for x in places}
    slack = 1e-9 * (high - low)
    return {x: words for x, words in given.items() if low - slack <= x <= high + slack}


class _Words:
    """The words round one panel, and the room that they need."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        across, up = map(_ticks, (panel.xticks, panel.yticks), panel.limits)
        self.across = {x: lettering(words, ha="center", va="top") for x, words in across.items()}
        self.up = {y: lettering(words, ha="right", va="center_baseline") for y, words in up.items()}
        self.title = lettering(panel.title, 12, fontweight="bold", va="bottom")
        self.xlabel = lettering(panel.xlabel, 12, ha="center", va="top")
        self.ylabel = lettering(panel.ylabel, 12, rotation=90, ha="left", va="center")
        widest = max((words.width for words in self.up.values()), default=0)
        self.left = self.ylabel.width + max(widest, 24) + _TICK + 8
        self.ticks = max((words.height for words in self.across.values()), default=0) + _TICK + 4

    def draw(self, renderer: RendererAgg, box: Bbox) -> None:
        place = to_pixels(self.panel.limits, box).transform
        xs = np.array([place((x, 0))[0] for x in self.across])
        ys = np.array([place((0, y))[1] for y in self.up])
        x0, y0, x1, y1 = box.extents
        rule = partial(marks.segments, linewidth=0.8, snap=True)
        _draw(renderer, rule((xs, y0), (xs, y1), color=GRID))
        _draw(renderer, rule((x0, ys), (x1, ys), color=GRID))
        _backdrop(renderer, self.panel, box)
        _draw(renderer, rule((np.r_[x0, xs], y0), (np.r_[x1, xs], np.r_[y0, 0 * xs + y0 - _TICK])))
        _draw(renderer, rule((x0, np.r_[y0, ys]), (np.r_[x0, 0 * ys + x0 - _TICK], np.r_[y1, ys])))
        under = list(zip(xs, self.across.values(), strict=True))
        crowded = any(abs(b - a) < (v.width + w.width) / 2 for (a, v), (b, w) in pairwise(under))
        for x, words in under[:: 2 if crowded and self.panel.xticks is None else 1]:
            words.draw(renderer, x, y0 - _TICK - 3)
        for y, words in zip(ys, self.up.values(), strict=True):
            words.draw(renderer, x0 - _TICK - 3, y)
        self.title.draw(renderer, x0, y1 + 4)
        self.xlabel.draw(renderer, (x0 + x1) / 2, y0 - self.ticks)
        middle = min((y0 + y1) / 2, renderer.height - self.ylabel.height / 2)
        self.ylabel.draw(renderer, x0 - self.left + 2, middle)


def to_pixels(limits: ArrayLike, box: Bbox) -> BboxTransform:
    """Give the transform that lays the limits of x and of y on the edges of a box."""
    return BboxTransform(Bbox(np.transpose(limits)), box)


def _backdrop(renderer: RendererAgg, panel: Panel, box: Bbox) -> None:
    if panel.backdrop is None:
        return
    ax = _axes()
    ax.set_position(box)  # The figure is one pixel square, so its fractions are pixels.
    before = set(ax.get_children())
    panel.backdrop(ax)
    ax.set(xlim=panel.limits[0], ylim=panel.limits[1])
    for artist in [child for child in ax.get_children() if child not in before]:
        artist.draw(renderer)
        artist.remove()


def _legend(renderer: RendererAgg, chart: Chart) -> float:
    """Draw the legend in centred rows along the bottom, and give its height."""
    entries = [
        (mark, lettering(textwrap.shorten(label, 100, placeholder="…"), va="center_baseline"))
        for label, mark in chart.legend_marks().items()
    ]
    spaces = np.array([_SAMPLE + 6 + words.width + _GAP for _, words in entries])
    rows: list[Any] = []
    for count in range(1, len(entries) + 1):
        rows = np.array_split(range(len(entries)), count)
        if all(spaces[row].sum() <= renderer.width for row in rows):
            break
    for i, row in enumerate(reversed(rows)):
        x, y = (renderer.width - spaces[row].sum() + _GAP) / 2, _ROW * (i + 0.5) + 1
        for k in row:
            mark, words = entries[k]
            _draw(renderer, _sample(mark, x, y))
            words.draw(renderer, x + _SAMPLE + 6, y)
            x += spaces[k]
    return _ROW * len(rows) + 4


def _sample(mark: Mark, x: float, y: float) -> Mark:
    if mark.kind == "area":
        across, up = _SAMPLE * np.array([0, 1, 1, 0]), np.array([-5, -5, 5, 5])
        return replace(mark, x=x + across, y=y + up)
    across = x + _SAMPLE * np.array([0, 0.5, 1])
    return Mark("line", across, np.full(3, y), "", {**mark.style, "markevery": [1]})


def draw_frame(renderer: RendererAgg, chart: Chart) -> list[Bbox]:
    """Draw all but the marks on a white page, and give each panel's place in pixels."""
    np.asarray(renderer.buffer_rgba()).fill(255)
    sides = [_Words(panel) for panel in chart.panels]
    bottom = _legend(renderer, chart) + max(s.ticks + s.xlabel.height for s in sides)
    stamp = lettering("Simulated data" * chart.simulated, fontstyle="italic", ha="right", va="top")
    stamp.draw(renderer, renderer.width - _GAP, renderer.height - 2)
    free = renderer.width - sum(side.left + _GAP for side in sides)
    shares = np.array([panel.width for panel in chart.panels])
    widths = np.floor(free * shares / shares.sum())
    titles = max(side.title.height for side in sides)
    shared_line = sides[-1].title.width + stamp.width < widths[-1]
    top = renderer.height - 5 - (max(titles, stamp.height, 4) if shared_line else titles + _ROW)
    boxes, x = [], 0
    for side, width in zip(sides, widths, strict=True):
        boxes.append(Bbox.from_extents(x + side.left, bottom, x + side.left + width, top))
        side.draw(renderer, boxes[-1])
        x += side.left + width + _GAP
    return boxes
