"""Zaba's diagnostic plot, beside the schedule that its line gives."""

from dataclasses import replace
from typing import Any

import numpy as np

from fertkit.methods.relational_gompertz import POINTS, RelationalGompertz
from fertkit.plots import marks
from fertkit.plots.brass_pf import rates_panel
from fertkit.plots.charts import Chart, Panel, doubled, usual_chart
from fertkit.plots.schedules import trace
from fertkit.schedules import Schedule


@usual_chart.register
def chart(
    fit: RelationalGompertz, *, truth: Schedule | None = None, top: float | None = None
) -> Chart:
    """Draw the points and their line (left) and the rates (right, up to `top` if they fit).

    The points are drawn as z - e - g, their height above the standard's own line, since on
    Zaba's axes a gap that matters is thinner than the line.
    """
    drawn = []
    sets = (
        (fit.rate_points, "Rate points", marks.GREEN, "^", "bottom"),
        (fit.parity_points, "Parity points", marks.RED, "D", "top"),
    )
    heights = [0.0]
    for points, name, colour, shape, _ in sets:
        y = points.y - points.g
        heights += list(abs(y[np.isfinite(y) & (points.g < 1)]))
        hollow = {"linewidth": 0.8, "marker": shape, "markersize": 8, "markerfacecolor": "white"}
        drawn += [
            marks.line(points.g, y, "", colour, **hollow),
            marks.dots(points.g[points.used], y[points.used], name, colour, marker=shape, ms=8),
        ]
    ends = np.array([-2, 5.0])
    drawn.append(marks.line(ends, fit.intercept + (fit.beta - 1) * ends, "Fitted line", marks.INK))
    reach = doubled(0.3, 1.7 * max(heights))
    for (points, _, colour, _, side), edge in zip(sets, (-reach, reach), strict=True):
        place: dict[str, Any] = {"ha": "center", "va": side, "fontsize": 10, "rotation": 90}
        drawn += [
            marks.text(g, 0.98 * edge, name, colour, **place)
            for g, name in zip(points.g, POINTS, strict=True)
            if ends[0] < g < ends[1]
        ]
    limits = (-2, 5), (-reach, reach)
    panel = Panel(drawn, "g (older groups to the right)", "z − e − g", "", *limits, width=1.3)
    true = [trace(truth, "True rates", marks.ORANGE, marker="", lw=6, zorder=2)] if truth else []
    rates = rates_panel(fit.reported.rates, fit.schedule, *true)
    if top is not None and max(mark.y.max() for mark in rates.marks) < top:
        rates = replace(rates, ylim=(0, top))
    alt = (
        f"The line is fitted to the filled points (left); the oldest may be outside the picture. "
        f"It gives a TFR of {fit.total:.2f} (right)."
    )
    return Chart([panel, rates], alt, simulated=fit.simulated, height=4.4)
