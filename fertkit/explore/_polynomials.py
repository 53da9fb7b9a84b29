"""Lesson 02's explorer: the form and degree of a polynomial, and a rate to hide from it."""

from fertkit.display import number
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import run
from fertkit.explore.menus import Populations, shipped
from fertkit.methods.polynomial import FORMS, fit_polynomial, highest_degree
from fertkit.plots import marks
from fertkit.plots.charts import Chart
from fertkit.plots.polynomial import (
    confidence_band,
    curve_ages,
    describe,
    describe_miss,
    observed,
    rates_panel,
)
from fertkit.plots.schedules import steady_top
from fertkit.schedules import Schedule

_PAPER = {
    "Uttar Pradesh": "Total",
    "Uttar Pradesh, urban": "Urban",
    "Uttar Pradesh, rural": "Rural",
}
_NONE = "none"


def polynomials(schedule: Schedule | None = None) -> Explorer:
    """Pick a polynomial's form and degree, and see its fit, its limits and its predictions.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own rates, in births per woman-year. The default is a searchable menu of Uttar Pradesh
        and every country.

    Returns
    -------
    Explorer
        Its controls are `population`, `year`, `form`, `degree` and `hide`. Its result is that of
        `fk.fit_polynomial`.

    References
    ----------
    See `fk.fit_polynomial`.

    Examples
    --------
    >>> round(fk.explore.polynomials().set(form="age", degree=3).result.r2, 4)
    0.9308
    """
    paper = {name: shipped("polynomial_t1_asfr", residence=place) for name, place in _PAPER.items()}
    populations = Populations(schedule, paper)
    first = populations.first.value
    highest, ages = highest_degree(first), curve_ages(first)

    def view(population: str, form: str, degree: int, hide: str, year: int = 0) -> View:
        source, name = populations.pick(population, year)
        found = run(fit_polynomial, source, form=form, degree=degree)
        fit, rates = found.value, found.value.observed
        other = fit_polynomial(rates, form="reciprocal" if form == "age" else "age", degree=degree)
        alt = f"{describe(fit, name)}. The dotted curve is in {FORMS[other.form]}."
        # The marks stay in the legend while nothing is hidden, so that the frame need not change.
        hidden = [] if hide == _NONE else [rates.groups.index(hide)]
        blind = (ages, fit.predict(ages, without=hide)) if hidden else (ages[:0], ages[:0])
        for i in hidden:
            alt += f" {describe_miss(fit, i)}"
        drawn = [
            observed(rates),
            marks.line(ages, fit.predict(ages), "Fitted curve"),
            confidence_band(fit),
            marks.line(ages, other.predict(ages), "The other form", marks.GREY, linestyle=":"),
            marks.rings(rates.groups.midpoints[hidden], rates.rates[hidden], "Hidden rate"),
            marks.dashed(*blind, "Fitted without it"),
        ]
        figures = fit.summary()
        readout = {name: figures[name] for name in ("R²", "CVPP", "leave-one-out R²")}
        readout["R² of the other form"] = number(other.r2, 4)
        peak = 0.8 * steady_top(0.9 * rates.rates.max())
        chart = Chart([rates_panel(rates, drawn, peak)], alt, simulated=rates.simulated)
        return View.of(found, chart, readout)

    forms = {"Powers of age": "age", "Powers of 1/age": "reciprocal"}
    made = {
        **populations.controls,
        "form": controls.menu("Form", forms, "reciprocal"),
        "degree": controls.slider("Degree", 1, highest + 1, min(3, highest)),
        "hide": controls.menu("Hide the rate at", [_NONE, *first.ages]),
    }
    urban, brazil = {"population": "Uttar Pradesh, urban"}, {"population": "Brazil", "year": 2020}
    states = {
        "A cubic in age dips below zero": {"form": "age"},
        "Degree 5 passes very close to every rate": {**urban, "degree": 5},
        "Degree 5 predicts a hidden rate badly": {**urban, "degree": 5, "hide": "15-19"},
        "In Brazil in 2020, powers of age fit better": {**brazil, "form": "age"},
    }
    return Explorer(made, view, states=states, own={"schedule": schedule})
