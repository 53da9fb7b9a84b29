"""Pictures of rates from birth histories, with their sampling errors."""

import numpy as np

from fertkit.histories import SurveyRates
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, AGES, RATE, Chart, Panel, usual_chart
from fertkit.plots.schedules import trace
from fertkit.schedules import Schedule

__getattr__ = lessons.figures_of(__name__, "birth_histories")


def with_errors(rates: SurveyRates, label: str) -> list[marks.Mark]:
    """Draw the rates, and a bar of two standard errors above and below each."""
    x, f = rates.schedule.groups.midpoints, rates.schedule.rates
    drawn = [trace(rates.schedule, label, marks.BLUE, markersize=4.5, linewidth=1.6)]
    if rates.rate_se is not None:
        low, high = np.maximum(f - 2 * rates.rate_se, 0), f + 2 * rates.rate_se
        drawn.append(marks.segments((x, low), (x, high), "95% confidence interval", marks.BLUE))
    return drawn


def window_panel(rates: SurveyRates, years: int) -> Panel:
    """Show the window on a Lexis diagram, with the ages that a survey of women under 50 misses."""
    near, far = rates.before / 12, (rates.before + rates.months) / 12
    drawn = [
        marks.area([0, years, years], [50, 50, 50 - years], "Not interviewed", marks.GREY),
        marks.area([near, near, far, far], [15, 50 - near, 50 - far, 15], "Window", alpha=0.45),
    ]
    return Panel(drawn, "Years before the interview", AGE, "", (years, 0), AGES, width=0.7)


@usual_chart.register
def chart(rates: SurveyRates, truth: Schedule | None = None) -> Chart:
    """Draw a survey's rates and their errors, over the true rates if those are known."""
    drawn = with_errors(rates, "Survey")
    alt = f"Rates {rates.window}: {rates.tfr_name} {rates.tfr:.2f}"
    alt += "." if rates.tfr_se is None else f", standard error {rates.tfr_se:.2f}."
    if truth is not None:
        drawn.append(trace(truth, "Truth", marks.RED, linestyle="--", marker="", zorder=2.5))
        alt += f" The true TFR is {truth.tfr:.2f}."
    return Panel(drawn, AGE, RATE, xlim=AGES).chart(alt, rates)
