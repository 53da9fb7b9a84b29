"""Lesson 01: the Lexis surface, and period beside cohort fertility."""

import numpy as np

from fertkit.errors import require_choice
from fertkit.methods.lexis import cohort_schedule, period_edges
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, YEAR, Chart, Panel
from fertkit.plots.lexis import HeatMap, Periods, surface_panel


def surface(periods: Periods, *, year: int, born: int) -> Chart:
    """Draw the Lexis surface with one period and one cohort marked."""
    cohort_schedule(periods, born=born)  # Refuses a cohort that is not on the surface.
    require_choice("year", year, sorted(periods))
    alt = (
        "Fertility rates by year and age, darker where higher. The vertical line is the period "
        f"{year}, and the diagonal follows the women born around {born} as they grow older."
    )
    panel = surface_panel(periods, HeatMap(periods), year=year, born=born)
    return panel.chart(alt, *periods.values(), height=4.4)


def period_and_cohort(periods: Periods, *, title: str = "") -> Chart:
    """Draw the TFR of each period beside the completed families of women then aged 45-49."""
    edges = period_edges(periods)
    middles = np.add(edges[:-1], edges[1:]) / 2
    groups = periods[edges[0]].groups
    finished = middles[middles - groups.midpoints[-1] + groups.midpoints[0] >= edges[0]]
    families = [cohort_schedule(periods, born=t - groups.midpoints[-1]).tfr for t in finished]
    totals = [periods[year].tfr for year in edges[:-1]]
    # A marker for every single year would hide the line.
    dot, square = ("o", "s") if len(totals) < 30 else ("", "")
    drawn = [marks.line(middles, totals, "Total fertility rate", marker=dot)]
    alt = (
        f"The total fertility rate went from {totals[0]:.2f} in {edges[0]} to {totals[-1]:.2f} in "
        f"{edges[-2]}."
    )
    if families:
        label = f"Children born to women then aged {groups.labels[-1]}"
        drawn.append(marks.dashed(finished, families, label, marker=square))
        alt += (
            f" By then, women aged {groups.labels[-1]} had given birth to "
            f"{families[-1]:.2f} children on average."
        )
    panel = Panel(drawn, YEAR, CHILDREN, str(title), xlim=(edges[0], edges[-1]))
    return panel.chart(alt, *periods.values())
