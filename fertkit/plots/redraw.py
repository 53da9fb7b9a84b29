"""Redraw a changing chart quickly: keep each frame's pixels, and draw only the marks on top."""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.transforms import Bbox, BboxTransform

from fertkit.plots.charts import Chart
from fertkit.plots.frames import DPI, FIGURE, draw_frame, lettering, to_pixels
from fertkit.plots.marks import Mark
from fertkit.plots.png import quick_png

WIDTH, HEIGHT = 880, 320
"""The size of a live picture, in pixels."""
FRAMES_KEPT = 8


class Redrawer:
    """Turns one chart after another into PNG bytes. `artists` are the marks last drawn."""

    def __init__(self) -> None:
        self._renderer = RendererAgg(WIDTH, HEIGHT, DPI)
        self._frames: dict[Hashable, tuple[list[Bbox], Any]] = {}
        self._kept: dict[Hashable, Artist] = {}

    @property
    def artists(self) -> list[Artist]:
        return list(self._kept.values())

    def png(self, chart: Chart, height: int = HEIGHT) -> bytes:
        if height != self._renderer.height:
            self._renderer, self._frames = RendererAgg(WIDTH, height, DPI), {}
        placed = list(_placed(chart, self._frame(chart)))
        # Moving an artist that looks the same is quicker than making one.
        spare, self._kept = self._kept, {}
        for i, (mark, box, transform) in enumerate(placed):
            if mark.kind != "text":
                key = i, mark.kind, mark.label, repr(mark.style)
                self._kept[key] = mark.move(spare[key]) if key in spare else mark.artist()
                self._kept[key].set_figure(FIGURE)
                self._kept[key].set_transform(transform)
                self._kept[key].set_clip_box(box)
        for artist in sorted(self.artists, key=Artist.get_zorder):
            artist.draw(self._renderer)
        for mark, _, transform in placed:
            if mark.kind == "text":
                place = transform.transform((mark.x[0], mark.y[0]))
                lettering(**mark.style).draw(self._renderer, *place)
        return quick_png(np.asarray(self._renderer.buffer_rgba()))

    def _frame(self, chart: Chart) -> list[Bbox]:
        """Put the chart's frame on the page, from memory if it was drawn lately."""
        page, key = np.asarray(self._renderer.buffer_rgba()), chart.frame_key()
        if key in self._frames:
            boxes, pixels = self._frames.pop(key)
            page[:] = pixels
        else:
            boxes, pixels = draw_frame(self._renderer, chart), page.copy()
        self._frames[key] = boxes, pixels
        if len(self._frames) > FRAMES_KEPT:
            del self._frames[next(iter(self._frames))]
        return boxes


def _placed(chart: Chart, boxes: list[Bbox]) -> Iterator[tuple[Mark, Bbox, BboxTransform]]:
    """Give each mark with its panel's box, and the transform from its points to pixels."""
    for panel, box in zip(chart.panels, boxes, strict=True):
        across, up = panel.limits
        usual = to_pixels(panel.limits, box)
        for mark in panel.marks:
            ends = {"hline": ((0, 1), up), "vline": (across, (0, 1))}.get(mark.kind)
            yield mark, box, to_pixels(ends, box) if ends else usual
