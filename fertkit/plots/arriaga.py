"""Pictures of Arriaga's method, and of its use on Nepal's censuses."""

from fertkit.methods.arriaga import Arriaga
from fertkit.methods.census import GROUPS
from fertkit.plots import lessons, marks
from fertkit.plots.brass_pf import rates_panel, ratio_panel
from fertkit.plots.charts import Chart, usual_chart

__getattr__ = lessons.figures_of(__name__, "census")


@usual_chart.register
def chart(result: Arriaga) -> Chart:
    """Draw the factors, and the rates: reported, from parities and adjusted."""
    x = GROUPS.midpoints
    implied = marks.dashed(x, result.from_parities, "Rates from parities", marks.GREEN, marker="^")
    panels = [
        ratio_panel(result.factors, result.groups, result.factor, "Factor"),
        rates_panel(result.pattern, result.schedule, implied),
    ]
    alt = (
        f"Arriaga's factors by age (left). The one chosen, {result.factor:.2f}, takes the TFR "
        f"from {5 * result.pattern.sum():.2f} to {result.tfr:.2f} (right)."
    )
    return Chart(panels, alt, simulated=result.simulated)
