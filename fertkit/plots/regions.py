"""Pictures of regions projected beside their nation, and of how the projection turned out."""

import numpy as np

from fertkit.methods.regions import RegionalProjection
from fertkit.plots import lessons, marks
from fertkit.plots.charts import TFR, YEAR, Chart, Panel, usual_chart

__getattr__ = lessons.figures_of(__name__, "logistic")


@usual_chart.register
def chart(projection: RegionalProjection) -> Chart:
    """Draw the regions beside their nation. Of many, only the highest and lowest are named."""
    ends = [projection.year, *projection.years]
    years = np.linspace(min(ends), max(ends), 60)
    paths, nation = projection.tfr_at(years), projection.nation
    ranked = sorted(paths, key=lambda name: -projection.ratios[name])
    named = ranked if len(ranked) <= 6 else [ranked[0], ranked[-1]]
    drawn = [marks.line(years, nation.tfr_at(years), "Nation", marks.INK, linewidth=3.5, zorder=4)]
    for name, colour, dashes in marks.with_looks(named, marks.DASHES[1:]):
        drawn.append(marks.line(years, paths[name], name, colour, linestyle=dashes))
    for path in (paths[name] for name in ranked if name not in named):
        drawn.append(marks.line(years, path, "Other regions", marks.PALE, linewidth=1, zorder=2))
    drawn.append(marks.hline(nation.floor, "Lower limit", marks.GREY, linestyle=":", linewidth=1.8))
    gap = paths[ranked[0]] - paths[ranked[-1]]
    alt = (
        f"Regions projected in proportion to the nation's decline. The gap from the highest to the "
        f"lowest is {gap[0]:.2f} children in {years[0]:g} and {gap[-1]:.2f} in {years[-1]:g}."
    )
    across = (years[0], max(years[-1], years[0] + 1))
    return Panel(drawn, YEAR, TFR, xlim=across).chart(alt, projection)
