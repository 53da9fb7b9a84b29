"""Lesson 02: the two forms of polynomial, and where they fail."""

import numpy as np

from fertkit.ages import Floats
from fertkit.display import number, titled
from fertkit.errors import InputError, require_type
from fertkit.methods.polynomial import FORMS, PolynomialFit, fit_polynomial
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel
from fertkit.plots.polynomial import curve_ages, describe, describe_miss, observed, rates_panel
from fertkit.plots.schedules import age_limits
from fertkit.schedules import Schedule

_STYLES = {"reciprocal": (marks.BLUE, "-"), "age": (marks.RED, "--")}


def _curve(fit: PolynomialFit, ages: Floats) -> marks.Mark:
    colour, dashes = _STYLES[fit.form]
    label = f"Degree {fit.degree} in {FORMS[fit.form]}"
    return marks.line(ages, fit.predict(ages), label, colour, linestyle=dashes)


def both_forms(schedule: Schedule) -> Chart:
    """Draw the cubics in age and in 1/age through the same rates."""
    plain, reciprocal = (fit_polynomial(schedule, form=form) for form in FORMS)
    ages = curve_ages(schedule)
    drawn = [observed(schedule), _curve(plain, ages), _curve(reciprocal, ages)]
    alt = (
        f"{titled('Two curves', schedule.label, schedule.simulated)}. "
        f"The largest residual is {abs(plain.residuals).max():.3f} for the dashed curve, "
        f"and {abs(reciprocal.residuals).max():.3f} for the solid one."
    )
    return rates_panel(schedule, drawn).chart(alt, schedule)


def residuals(schedule: Schedule) -> Chart:
    """Draw each residual of the cubic in age as a stroke from the curve to its rate."""
    fit = fit_polynomial(schedule, form="age")
    x, worst = schedule.groups.midpoints, np.abs(fit.residuals).argmax()
    strokes = marks.segments((x, fit.fitted), (x, schedule.rates), "Residual", linewidth=3)
    drawn = [observed(schedule), _curve(fit, curve_ages(schedule)), strokes]
    alt = (
        f"{describe(fit)}. The largest residual is {fit.residuals[worst]:+.3f}, "
        f"at {schedule.ages[worst]}."
    )
    return rates_panel(schedule, drawn).chart(alt, fit)


def two_axes(schedule: Schedule) -> Chart:
    """Draw the rates against age, and against -1/age, which keeps the young on the left."""
    require_type("schedule", schedule, Schedule)
    x, rates = schedule.groups.midpoints, schedule.rates
    peak = rates.argmax()
    plain, stretched = (
        [marks.line(u, rates, "", marks.INK, marker="o", linewidth=1.2)] for u in (x, -1 / x)
    )
    first, last = age_limits(schedule)
    ticks = {-1 / age: str(age) for age in (10, 15, 20, 25, 30, 40, 50) if first <= age <= last}
    panels = [
        Panel(plain, AGE, RATE, "Evenly spaced", (first, last)),
        Panel(stretched, AGE, "", "Spaced as 1/age", (-1 / first, -1 / last), xticks=ticks),
    ]
    along, across = ((u[peak] - u[0]) / (u[-1] - u[0]) for u in (x, 1 / x))
    alt = (
        f"The same rates on two scales. From the youngest group to the oldest, the peak comes "
        f"{along:.0%} of the way along in age, and {across:.0%} of the way along in 1/age."
    )
    return Chart(panels, alt, simulated=schedule.simulated, height=3.6)


def left_out(fit: PolynomialFit, *groups: str) -> Chart:
    """Draw, for each age group named, the curve that is fitted when that group is hidden."""
    if not isinstance(fit, PolynomialFit):
        raise InputError("This picture needs a fit. Make one with fk.fit_polynomial(schedule).")
    panels: list[Panel] = []
    schedule, facts = fit.observed, []
    ages = curve_ages(schedule)
    rows = [schedule.groups.index(group) for group in groups or schedule.ages[:1]]
    reach = np.array([0, *schedule.rates, *fit.left_out[rows]])
    ylim = (reach.min() - 0.15 * np.ptp(reach), reach.max() + 0.15 * np.ptp(reach))
    for i in rows:
        group, x, rate = schedule.ages[i], schedule.groups.midpoints[i], schedule.rates[i]
        hidden, predicted = (x, rate), (x, fit.left_out[i])
        drawn = [
            marks.hline(0),
            observed(schedule),
            marks.rings(*hidden, "Hidden"),
            marks.line(ages, fit.predict(ages, without=group), "Fitted to the others"),
            marks.segments(hidden, predicted, "Prediction error", marks.RED, linewidth=2.5),
        ]
        ylabel = "" if panels else RATE
        panels.append(Panel(drawn, AGE, ylabel, f"Without {group}", age_limits(schedule), ylim))
        facts.append(describe_miss(fit, i))
    return Chart(panels, " ".join([f"{describe(fit)}.", *facts]), simulated=fit.simulated)


def beyond_the_data(schedule: Schedule) -> Chart:
    """Follow both cubics past the midpoints, from age 14 to 55."""
    fits = [fit_polynomial(schedule, form=form) for form in FORMS]
    ages, x = np.linspace(14, 55, 124), schedule.groups.midpoints
    top = 2 * schedule.rates.max()
    drawn = [
        marks.band(x[[0, -1]], -top, top, "Span of the data", marks.GREY, alpha=0.12),
        marks.hline(0),
        observed(schedule),
        *(_curve(fit, ages) for fit in fits),
    ]
    alt = (
        f"At exact age 15 the curve in 1/age gives {number(float(fits[1].predict(15)), 2)} births "
        f"per woman-year. At 55 the curve in age gives {number(float(fits[0].predict(55)), 2)}."
    )
    return Panel(drawn, AGE, RATE, xlim=(14, 55), ylim=(-top, 0.75 * top)).chart(alt, schedule)
