"""El-Badry's line, and what it does to the parities."""

import numpy as np

from fertkit.methods.census import GROUPS
from fertkit.methods.el_badry import ElBadry
from fertkit.plots import marks
from fertkit.plots.charts import AGES, WOMAN, Chart, Panel, usual_chart


@usual_chart.register
def chart(result: ElBadry) -> Chart:
    """Draw the blanks against the childless, and how far each reported parity was too high."""
    x, y = 100 * result.childless, 100 * result.unknown
    ends = np.array([0, x.max()])
    line = [
        marks.line(ends, 100 * result.intercept + result.slope * ends, "Fitted line"),
        marks.dots(x, y, "Age groups"),
        marks.text(x[0], y[0], "15-19  ", ha="right", va="bottom"),
    ]
    before, after = result.reported.values, result.parities.values
    excess = 100 * np.divide(before - after, after, out=np.zeros(7), where=after > 0)
    bars = [marks.bars(GROUPS.midpoints, excess, 4, color=marks.RED)]
    top = max(1.1 * max(excess), 1)
    panels = [
        Panel(line, "Recorded as childless (%)", "Parity not stated (%)", xlim=(0, None)),
        Panel(bars, WOMAN, "Parity too high by (%)", xlim=AGES, ylim=(0, top)),
    ]
    alt = f"The line meets the axis at {result.intercept:z.1%} (left). " + (
        f"Leaving the blanks out made mean parity {excess[1]:.0f}% too high at 20-24 (right)."
        if result.corrected
        else "No correction was made."
    )
    return Chart(panels, alt, simulated=result.simulated)
