"""The Lexis surface, and period fertility beside cohort fertility."""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, to_hex

from fertkit.methods.lexis import period_edges
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, RATE, YEAR, Panel, doubled
from fertkit.schedules import Schedule

__getattr__ = lessons.figures_of(__name__, "lexis")

Periods = Mapping[int, Schedule]
_GREYS = ListedColormap(colormaps["Greys"](np.linspace(0, 0.75, 64)))


def any_simulated(periods: Periods) -> bool:
    """Say whether a picture of these periods shows simulated rates."""
    return any(period.simulated for period in periods.values())


class HeatMap:
    """A backdrop that shades each age and period by its rate. The rate `top` is darkest."""

    def __init__(self, periods: Periods) -> None:
        self.periods = periods
        self.top = max(float(period.rates.max()) for period in periods.values())

    def key(self) -> list[marks.Mark]:
        """Give entries for the legend that show what the shades mean."""
        steps = np.arange(1, 8) * doubled(0.025, self.top / 4)
        rates = list(steps[steps <= self.top]) or [self.top]
        words = [f"{rate:g}" for rate in rates]
        words[-1] += f" {RATE.lower()}"
        shades = (to_hex(_GREYS(rate / self.top)) for rate in rates)
        return [marks.area(0, 0, w, shade, alpha=1) for w, shade in zip(words, shades, strict=True)]

    def __call__(self, ax: Axes) -> None:
        edges = period_edges(self.periods)
        rates = np.transpose([self.periods[year].rates for year in edges[:-1]])
        ages = self.periods[edges[0]].groups.edges
        ax.pcolormesh(edges, ages, rates, cmap=_GREYS, vmin=0, vmax=self.top, rasterized=True)


heat_map = HeatMap
"""The name by which earlier programs call it."""


def surface_panel(periods: Periods, backdrop: HeatMap, *, year: int, born: int) -> Panel:
    """Mark one period's column and one cohort's diagonal on the surface."""
    edges = period_edges(periods)
    groups = periods[year].groups
    ages = np.array([groups.edges[0], groups.edges[-1]], dtype=float)
    middle = year + (edges[1] - edges[0]) / 2
    drawn = [
        marks.line(middle, ages, "Period", marks.BLUE, linewidth=5),
        marks.line(born + ages, ages, "Cohort", marks.RED, linewidth=5, dashes=(2, 0.7)),
        *backdrop.key(),
    ]
    limits = (edges[0], edges[-1]), (ages[0], ages[1])
    return Panel(drawn, YEAR, AGE, "", *limits, backdrop=backdrop, width=1.2)
