"""Pictures of polynomial fits."""

import numpy as np

from fertkit.ages import Floats
from fertkit.display import number, titled
from fertkit.methods.polynomial import FORMS, PolynomialFit
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel, usual_chart
from fertkit.plots.schedules import age_limits
from fertkit.schedules import Schedule

__getattr__ = lessons.figures_of(__name__, "polynomial")


def curve_ages(schedule: Schedule) -> Floats:
    """Give the exact ages at which to draw a curve: from the first group's start to the end."""
    return np.linspace(schedule.groups.edges[0], schedule.groups.edges[-1], 106)


def observed(schedule: Schedule) -> marks.Mark:
    """Draw the rates as dots at their midpoints."""
    return marks.data_dots(schedule.groups.midpoints, schedule.rates, "Observed")


def confidence_band(fit: PolynomialFit) -> marks.Mark:
    """Shade the area between the confidence limits."""
    ages = curve_ages(fit.observed)
    return marks.band(ages, *fit.limits(ages), "95% confidence limits")


def rates_panel(schedule: Schedule, drawn: list[marks.Mark], peak: float | None = None) -> Panel:
    """Frame the data, with room below zero; a curve that runs wild leaves the picture."""
    peak = float(schedule.rates.max()) if peak is None else peak
    limits = age_limits(schedule), (-0.3 * peak, 1.25 * peak)
    return Panel([marks.hline(0), *drawn], AGE, RATE, "", *limits)


def describe(fit: PolynomialFit, label: str | None = None) -> str:
    """Name the curve and its data."""
    return titled(f"Degree {fit.degree} in {FORMS[fit.form]}", label or fit.label, fit.simulated)


def describe_miss(fit: PolynomialFit, row: int) -> str:
    """Say what the other rates predict for one age group."""
    group, rate = fit.observed.ages[row], fit.observed.rates[row]
    return f"{group}: predicted {number(fit.left_out[row])}, observed {rate:.3f}."


@usual_chart.register
def chart(fit: PolynomialFit) -> Chart:
    """Draw the rates, the curve and its confidence limits."""
    ages = curve_ages(fit.observed)
    curve = marks.line(ages, fit.predict(ages), "Fitted curve")
    panel = rates_panel(fit.observed, [observed(fit.observed), curve, confidence_band(fit)])
    alt = f"{describe(fit)}, with 95% confidence limits. R² is {fit.r2:.3f}."
    return panel.chart(alt, fit)
