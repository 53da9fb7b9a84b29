"""Any method's estimate over the data, on axes that stay still from one method to the next."""

from typing import Any

from fertkit.display import titled
from fertkit.methods.quality import Quality
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, WOMAN, Chart, Panel
from fertkit.plots.schedules import age_limits, steady_top, trace
from fertkit.schedules import Schedule

_ESTIMATE: dict[str, Any] = {"label": "From the method", "color": marks.BLUE}
_DATA: dict[str, Any] = {"label": "Your data", "linestyle": "none", "zorder": 4, "clip_on": False}


def over_the_data(data: Quality, estimate: Schedule, method: str) -> Chart:
    """Draw the estimated rates over the data, and their running total over any parities."""
    rates, parities = data.schedule, data.parities
    xlim = age_limits(*(noun for noun in (rates, parities) if noun))
    drawn = [trace(estimate, marker="", **_ESTIMATE)]
    drawn += [trace(rates, **_DATA)] if rates else []
    top = steady_top((rates or estimate).rates.max(), estimate.rates.max())
    panels = [Panel(drawn, AGE, RATE, "Rates", xlim, (0, top))]
    if parities:
        drawn = [trace(parities, **_DATA)]
        # Rates that start after the data do leave out births, so their total is not a parity.
        if estimate.groups.edges[0] <= max(15, parities.groups.edges[0]):
            drawn.append(marks.line(estimate.groups.edges, [0, *estimate.cumulative], **_ESTIMATE))
        top = steady_top(parities.values.max(), estimate.tfr)
        panels.append(Panel(drawn, WOMAN, "Mean children ever born", "Parities", xlim, (0, top)))
    first, *_, last = estimate.groups.edges
    alt = (
        f"{titled(method, data.label, data.simulated)}. Its rates add up to "
        f"{estimate.tfr:.2f} children at ages {first} to {last - 1}."
    )
    return Chart(panels, alt, simulated=data.simulated, height=3.6)
