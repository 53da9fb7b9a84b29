"""What can be drawn in a panel. A mark is plain data, so an explorer can redraw it cheaply.

Each function takes a `label` for the legend, a `color`, and matplotlib's keywords for its artist.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import cycle
from typing import Any, Literal, TypeVar

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from numpy.typing import ArrayLike

from fertkit.ages import Floats

# Okabe and Ito's colour-blind-safe palette. Data are INK, a fit is BLUE, its rival is RED.
INK, GREY, PALE = "#222222", "#777777", "#CCCCCC"
BLUE, RED, GREEN = "#0072B2", "#D55E00", "#009E73"
ORANGE, PURPLE, SKY = "#E69F00", "#CC79A7", "#56B4E9"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, INK, GREY)
MARKERS, DASHES = "osD^v", ("-", "--", "-.", ":")
T = TypeVar("T")


def with_looks(series: Iterable[T], looks: Iterable[Any] = MARKERS) -> Iterator[tuple[T, str, Any]]:
    """Give each of several series a colour of its own, and a marker (or another of `looks`)."""
    return zip(series, cycle(COLOURS), cycle(looks))


@dataclass(frozen=True, eq=False)
class Mark:
    kind: Literal["line", "area", "text", "vline", "hline"]
    x: Floats
    y: Floats
    label: str
    style: dict[str, Any]

    def artist(self, ax: Axes | None = None) -> Artist:
        """Make the artist: for these axes, or with none for the legend."""
        made: Artist
        if self.kind == "area":
            made = Polygon(np.column_stack([self.x, self.y]), label=self.label, **self.style)
        elif self.kind == "text":
            made = Text(self.x[0], self.y[0], parse_math=False, **self.style)
        else:
            made = Line2D(self.x, self.y, label=self.label, **self.style)
        if ax is not None:
            if self.kind == "vline":
                made.set_transform(ax.get_xaxis_transform())
            elif self.kind == "hline":
                made.set_transform(ax.get_yaxis_transform())
            ax.add_artist(made)
            made.set_in_layout(False)
        return made

    def move(self, artist: Any) -> Artist:
        """Put this mark's points into the artist of an earlier one of the same kind and style."""
        if self.kind == "area":
            artist.set_xy(np.column_stack([self.x, self.y]))
        elif self.kind == "text":
            artist.set_position((self.x[0], self.y[0]))
        else:
            artist.set_data(self.x, self.y)
        return artist


def _mark(kind: Any, x: ArrayLike, y: ArrayLike, label: str, style: dict[str, Any]) -> Mark:
    xs, ys = np.broadcast_arrays(np.array(x, float, ndmin=1), np.array(y, float, ndmin=1))
    return Mark(kind, xs, ys, label, style)


def line(x: ArrayLike, y: ArrayLike, label: str = "", color: str = BLUE, **style: Any) -> Mark:
    """A line through the points. NaN breaks it, so one mark can hold many lines."""
    return _mark("line", x, y, label, {"color": color, "linewidth": 2.2, "zorder": 3, **style})


def dashed(x: ArrayLike, y: ArrayLike, label: str, color: str = RED, **style: Any) -> Mark:
    """A line to compare with another."""
    return line(x, y, label, color, linestyle="--", **style)


def dots(x: ArrayLike, y: ArrayLike, label: str = "", color: str = INK, **style: Any) -> Mark:
    """Separate points."""
    plain = {"linestyle": "none", "marker": "o", "markersize": 6.5, "zorder": 4}
    return line(x, y, label, color, **{**plain, **style})


def data_dots(x: Floats, y: ArrayLike, label: str, **style: Any) -> Mark:
    """Observed values, drawn smaller where there are many."""
    return dots(x, y, label, markersize=6.5 if len(x) < 15 else 4, **style)


def rings(x: ArrayLike, y: ArrayLike, label: str = "", color: str = RED, **style: Any) -> Mark:
    """Rings that pick out some of the dots."""
    ring = {"markersize": 14, "markerfacecolor": "none", "markeredgewidth": 2}
    return dots(x, y, label, color, **{**ring, **style})


def segments(
    start: tuple[ArrayLike, ArrayLike],
    end: tuple[ArrayLike, ArrayLike],
    label: str = "",
    color: str = GREY,
    **style: Any,
) -> Mark:
    """Straight pieces from each (x, y) of `start` to that of `end`: error bars, residuals."""
    x0, y0, x1, y1, gap = np.broadcast_arrays(*map(np.atleast_1d, (*start, *end)), np.nan)
    x, y = np.column_stack([x0, x1, gap]).ravel(), np.column_stack([y0, y1, gap]).ravel()
    return line(x, y, label, color, **{"linewidth": 1.5, **style})


def error_bars(dots: Mark, se: ArrayLike, **style: Any) -> list[Mark]:
    """Some dots, with a bar of two standard errors above and below each."""
    low, high = dots.y - 2 * np.asarray(se), dots.y + 2 * np.asarray(se)
    return [segments((dots.x, low), (dots.x, high), color=dots.style["color"], **style), dots]


def area(x: ArrayLike, y: ArrayLike, label: str = "", color: str = BLUE, **style: Any) -> Mark:
    """A filled outline."""
    fill = {"facecolor": color, "alpha": 0.2, "linewidth": 0, "zorder": 2}
    return _mark("area", x, y, label, {**fill, **style})


def band(
    x: ArrayLike, low: ArrayLike, high: ArrayLike, label: str = "", color: str = BLUE, **style: Any
) -> Mark:
    """The area between two curves."""
    xs, lows, highs = np.broadcast_arrays(x, low, high)
    return area(np.r_[xs, xs[::-1]], np.r_[lows, highs[::-1]], label, color, **style)


def bars(
    x: ArrayLike,
    height: ArrayLike,
    width: ArrayLike,
    label: str = "",
    color: str = BLUE,
    **style: Any,
) -> Mark:
    """Bars that stand on zero, centred on x."""
    xs, tops, widths = np.broadcast_arrays(np.atleast_1d(x), height, width)
    left, right, zero = xs - widths / 2, xs + widths / 2, np.zeros(len(xs))
    across = np.column_stack([left, left, right, right]).ravel()
    up = np.column_stack([zero, tops, tops, zero]).ravel()
    return area(across, up, label, color, **{"alpha": 0.6, **style})


def vline(x: float, label: str = "", color: str = GREY, **style: Any) -> Mark:
    """A rule from the bottom of the panel to its top."""
    rule = {"color": color, "linewidth": 1.2, "linestyle": "--", "zorder": 2.5}
    return _mark("vline", x, [0, 1], label, {**rule, **style})


def hline(y: float, label: str = "", color: str = GREY, **style: Any) -> Mark:
    """A rule across the panel."""
    rule = {"color": color, "linewidth": 1.2, "zorder": 2.5}
    return _mark("hline", [0, 1], y, label, {**rule, **style})


def text(x: float, y: float, words: str, color: str = INK, **style: Any) -> Mark:
    """Words at a point. They are slow to draw: an explorer puts its figures in its readout."""
    plain = {"text": words, "color": color, "fontsize": 11, "va": "center", "zorder": 5}
    return _mark("text", x, y, "", {**plain, **style})
