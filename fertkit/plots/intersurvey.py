"""Pictures of the synthetic inter-survey cohort."""

from fertkit.methods.census import GROUPS
from fertkit.methods.intersurvey import IntersurveyPF
from fertkit.plots import lessons, marks
from fertkit.plots.brass_pf import ratio_panel
from fertkit.plots.charts import AGES, CHILDREN, WOMAN, Chart, Panel, usual_chart
from fertkit.plots.schedules import trace

__getattr__ = lessons.figures_of(__name__, "census")


def cohorts_panel(result: IntersurveyPF) -> Panel:
    x, n = GROUPS.midpoints, result.years // 5
    start, end = (x[:-n], result.first.values[:-n]), (x[n:], result.second.values[n:])
    drawn = [
        marks.dots(x, result.first.values, "First census", marks.RED, marker="s"),
        marks.dots(x, result.second.values, "Second census", marks.BLUE),
        marks.segments(start, end, f"The same women, {result.years} years later"),
        trace(result.parities, "Synthetic cohort", marks.GREEN, marker="^", linestyle="--"),
    ]
    return Panel(drawn, WOMAN, CHILDREN, xlim=AGES)


@usual_chart.register
def chart(result: IntersurveyPF) -> Chart:
    """Draw the synthetic cohort and its P/F ratios."""
    ratios = ratio_panel(result.ratios, result.groups, result.factor, "P/F")
    alt = (
        f"The synthetic cohort (left) and its P/F ratios (right). A factor of "
        f"{result.factor:.2f} gives a TFR of {result.tfr:.2f} between the censuses."
    )
    return Chart([cohorts_panel(result), ratios], alt, simulated=result.simulated, height=4.3)
