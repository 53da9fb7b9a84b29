"""The usual way to make an explorer, `interact` with pyplot, drawing the same figure as ours."""

from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt

from fertkit.errors import InputError
from fertkit.explore.base import Explorer
from fertkit.plots.charts import styled
from fertkit.plots.frames import DPI
from fertkit.plots.redraw import HEIGHT, WIDTH


def with_interact(explorer: Explorer) -> widgets.interactive:
    """Take over an explorer's controls. The fitting is the same; only the drawing differs."""
    for control in explorer.controls.values():
        control.unobserve(explorer.update, "value")

    def draw(**_: Any) -> None:
        if explorer._held:  # One control is moving the others: draw once, when it has finished.
            return
        try:
            view = explorer.make_view(**explorer.choices)
        except InputError as error:
            print(error)
            return
        with styled():
            figure = view.chart.draw(plt.figure())
            figure.set(size_inches=(WIDTH / DPI, HEIGHT / DPI), dpi=DPI)
            plt.show()

    return widgets.interactive(draw, **explorer.controls)
