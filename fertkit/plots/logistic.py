"""Pictures of a projected TFR: one curve, or several."""

import numpy as np

from fertkit.ages import Floats
from fertkit.display import titled
from fertkit.methods.logistic import LogisticFit
from fertkit.plots import lessons, marks
from fertkit.plots.charts import TFR, YEAR, Chart, Panel, usual_chart

__getattr__ = lessons.figures_of(__name__, "logistic")


def horizon(years: Floats) -> tuple[float, float]:
    """Give the years to draw: round decades, to some thirty years past the last TFR."""
    return float(years[0] // 10 * 10), float(np.round(years[-1] / 10) * 10 + 30)


def curve_marks(fit: LogisticFit, first: float, last: float) -> list[marks.Mark]:
    """Draw the curve, dashed past the last year fitted, and its two bounds."""
    past, future = np.linspace(first, fit.years[-1], 80), np.linspace(fit.years[-1], last, 60)
    start, end = ((year, [fit.floor, fit.ceiling]) for year in (first, last))
    return [
        marks.line(past, fit.tfr_at(past), "Curve"),
        marks.dashed(future, fit.tfr_at(future), "Projection", marks.BLUE),
        marks.segments(start, end, "Lower and upper limits", marks.RED, linestyle=":"),
    ]


@usual_chart.register
def chart(result: LogisticFit) -> Chart:
    """Draw a fit with its projection."""
    first, last = horizon(result.years)
    drawn = [
        marks.data_dots(result.years, result.observed, "Data"),
        *curve_marks(result, first, last),
    ]
    alt = (
        f"{titled(result.title, result.label, result.simulated)}. Its upper limit is "
        f"{result.ceiling:.2f} and its lower limit {result.floor:.2f}. It is halfway in "
        f"{result.midpoint:.0f}, and gives {result.tfr_at(last):.2f} for {last:.0f}."
    )
    return Panel(drawn, YEAR, TFR, xlim=(first, last)).chart(alt, result)
