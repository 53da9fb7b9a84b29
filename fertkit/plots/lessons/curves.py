"""Lesson 05: local minima, grouped data and the paper's mixtures."""

import numpy as np

from fertkit import datasets
from fertkit.errors import require_type
from fertkit.methods.curve_search import error_by_bump_age
from fertkit.methods.curves import fit_curve
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel
from fertkit.plots.curves import LOOKS, SSE, curve_marks, observed_marks
from fertkit.plots.schedules import age_limits
from fertkit.schedules import Schedule


def local_minima(schedule: Schedule) -> Chart:
    """Draw a Hadwiger mixture's SSE against the age of a narrow second peak (b of 6 or more).

    >>> rates = fk.datasets.schedule("published_schedules", year=1980)
    >>> fk.plots.lessons.curves.local_minima(rates)
    <Chart: ...lowest near age 19...>
    """
    single = 1000 * fit_curve(schedule, "hadwiger").sse
    ages = np.arange(15, 45.1, 0.25)
    errors = 1000 * error_by_bump_age(schedule, ages, least_b=6)
    dips = 1 + np.flatnonzero(errors[1:-1] < 0.9999 * np.minimum(errors[:-2], errors[2:]))
    lowest = errors.argmin()
    dips = dips[dips != lowest]
    drawn = [
        marks.line(ages, errors, "Mixture"),
        marks.hline(single, "One Hadwiger curve", linestyle="--"),
        marks.dots(ages[lowest], errors[lowest], "Global minimum", markersize=9),
        marks.rings(ages[dips], errors[dips], "Local minimum"),
    ]
    panel = Panel(drawn, "Age of the second peak (years)", SSE, "", (15, 45), (0, 1.15 * single))
    alt = (
        "The SSE of a Hadwiger mixture as a narrow second peak is moved along the ages, with the "
        f"other five parameters refitted each time. It is lowest near age {ages[lowest]:.0f}"
    )
    if dips.size:
        alt += f", and has a local minimum near {' and '.join(f'{age:.0f}' for age in ages[dips])}"
    return panel.chart(f"{alt}.", schedule)


valleys = local_minima
"""The name by which earlier copies of the lesson call it."""


def from_groups(schedule: Schedule, first: str, second: str) -> Chart:
    """Fit two models to a single-age schedule's five-year groups, and draw them on its own rates.

    >>> rates = fk.datasets.schedule("published_schedules", year=1980)
    >>> fk.plots.curves.from_groups(rates, "gamma", "brass")
    <Chart: ...Gamma -88; Brass polynomial -52.>
    """
    require_type("schedule", schedule, Schedule)
    grouped = schedule.regroup()
    fits = [fit_curve(grouped, model) for model in (first, second)]
    seen, unseen = observed_marks(grouped), observed_marks(schedule)
    for fit, (colour, dash, _) in zip(fits, LOOKS, strict=False):
        curve = curve_marks(fit, fit.name, colour, dash, with_humps=False)
        seen, unseen = seen + curve, unseen + curve
    limits = age_limits(schedule), (0, 1.15 * schedule.rates.max())
    panels = [
        Panel(seen, AGE, RATE, "The groups that were fitted", *limits),
        Panel(unseen, AGE, RATE, "The single ages", *limits),
    ]
    scores = "; ".join(f"{fit.name} {fit.aic:.0f}" for fit in fits)
    alt = (
        f"{schedule.label or 'The schedule'}: two curves fitted to the groups (left), and the "
        f"same curves on the single ages (right). AIC on the groups: {scores}."
    )
    return Chart(panels, alt, simulated=schedule.simulated)


def printed_mixtures() -> Chart:
    """Draw the SSEs that the cohort paper prints for the Hadwiger curve and its mixture.

    >>> fk.plots.curves.printed_mixtures()
    <Chart: ...14 of 20...>
    """
    table = datasets.load("cohort_t3_sse_x1000")
    years, one, two = table[["crossing_year", "hadwiger", "hadwiger_mixture"]].to_numpy().T
    worse = two > one
    drawn = [
        marks.segments((years, one), (years, two)),
        marks.dots(years, one, "One Hadwiger curve"),
        marks.dots(years[~worse], two[~worse], "Mixture, better", marks.BLUE, marker="v"),
        marks.dots(years[worse], two[worse], "Mixture, worse", marks.RED, marker="^"),
    ]
    panel = Panel(drawn, "Year in which the cohort turned 50", SSE, xlim=(1992, 2013))
    alt = (
        "SSEs printed in Table 3 of Pasupuleti and Pathak. The mixture has the larger SSE in "
        f"{worse.sum()} of {len(table)} cohorts."
    )
    return panel.chart(alt)
