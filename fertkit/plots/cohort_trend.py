"""The six-parameter trend beside each cohort's own fit."""

from contextlib import suppress

from fertkit.errors import InputError
from fertkit.methods.cohort_gompertz import GompertzCurve, fit_cohort_gompertz
from fertkit.methods.cohort_trend import CohortTrend
from fertkit.plots import marks
from fertkit.plots.charts import Chart, Panel, usual_chart
from fertkit.plots.cohort_gompertz import CROSSING
from fertkit.schedules import Cohort

PARAMETERS = {
    "F": ("total", "Total, F (children)"),
    "a": ("share_by_15", "Share by 15, a"),
    "b": ("span", "Span, b (years)"),
}
"""Each of the paper's letters, with its attribute and its axis label."""


def year_ticks(first: int, last: int) -> dict[float, str]:
    """Give the first, middle and last year, since a narrow panel has room for no more."""
    return {year: str(year) for year in (first, (first + last) // 2, last)}


@usual_chart.register
def chart(trend: CohortTrend) -> Chart:
    """Draw F, a and b by cohort: the trend's three lines, and each cohort fitted alone."""
    alone: dict[int, GompertzCurve] = {}
    for year, points in trend.points.items():
        # The trend can carry a cohort that is too young to be fitted alone.
        with suppress(InputError):
            alone[year] = fit_cohort_gompertz(Cohort(*points))
    first, last = trend.years[0], trend.years[-1]
    early, late = ends = trend.curve(first), trend.curve(last)
    margin, ticks = 0.08 * (last - first), year_ticks(first, last)
    limits = (first - margin, last + margin), (None, None)
    panels = []
    for name, title in PARAMETERS.values():
        values = [getattr(fit, name) for fit in alone.values()]
        drawn = [
            marks.dots(list(alone), values, "Each cohort fitted alone", markersize=5),
            marks.line([first, last], [getattr(end, name) for end in ends], "Six-parameter trend"),
        ]
        panels.append(Panel(drawn, CROSSING, "", title, *limits, ticks))
    alt = (
        f"On the trend from {first} to {last}, F goes from {early.total:.2f} to {late.total:.2f}, "
        f"a from {early.share_by_15:.3f} to {late.share_by_15:.3f}, and b from {early.span:.1f} "
        f"to {late.span:.1f}."
    )
    return Chart(panels, alt, simulated=trend.simulated, height=3.6)
