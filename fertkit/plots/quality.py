"""Pictures of the checks of quality."""

import numpy as np

from fertkit.display import titled
from fertkit.methods.quality import Quality
from fertkit.plots import lessons, marks
from fertkit.plots.charts import Chart, Panel, usual_chart
from fertkit.plots.schedules import AXES, Noun, age_limits, steady_top, trace
from fertkit.schedules import Cohort

__getattr__ = lessons.figures_of(__name__, "quality")

_CHECKS = {
    "Rates": ("Smoothness", "Oldest ages", "Heaping"),
    "Parities": ("Parity rises", "Pace", "Teenagers", "Levelling off"),
    "Cohort": ("Cohort's pace",),
}


@usual_chart.register
def chart(quality: Quality) -> Chart:
    """Draw the data, with a ring round each figure that a check points to."""
    panels = []
    held: list[Noun | None] = [quality.schedule, quality.parities, quality.cohort]
    for noun, (title, names), axes in zip(held, _CHECKS.items(), AXES.values(), strict=True):
        if noun is None:
            continue
        data = trace(noun, "Your data")
        labels = [f"{age:g}" for age in noun.ages] if isinstance(noun, Cohort) else noun.ages
        ringed = np.isin(labels, [a for c in quality.warnings if c.name in names for a in c.ages])
        rings = marks.rings(data.x[ringed], data.y[ringed], "Look again", clip_on=False)
        drawn = [data, rings] if ringed.any() else [data]
        if noun is quality.parities and quality.implied is not None:
            drawn.append(marks.dashed(data.x, quality.implied, "Implied by the rates", marks.BLUE))
        top = steady_top(data.y.max(), drawn[-1].y.max())
        panels.append(Panel(drawn, *axes[1:], title, age_limits(noun), (0, top)))
    warned = "; ".join(f"{check.name} ({check.found})" for check in quality.warnings)
    found = f"Look again at: {warned}." if warned else f"All {len(quality.checks)} checks passed."
    alt = f"{titled('The data as read', quality.label, quality.simulated)}. {found}"
    return Chart(panels, alt, simulated=quality.simulated, height=3.6)
