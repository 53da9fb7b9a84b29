"""Lesson 14's figures: a TFR that falls while mothers grow older."""

from collections.abc import Mapping
from typing import Any

from fertkit.methods.tempo import tempo_adjust
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Panel
from fertkit.schedules import Schedule

ByYear = Mapping[int, Mapping[Any, Schedule]]


def _totals(rates: ByYear) -> list[float]:
    return [sum(schedule.tfr for schedule in orders.values()) for orders in rates.values()]


def fewer_and_later(rates: ByYear) -> Chart:
    """Draw the TFR and the mean age at first birth, from schedules by year and birth order."""
    years, totals = list(rates), _totals(rates)
    ages = [next(iter(orders.values())).mean_age for orders in rates.values()]
    xlim = (years[0], years[-1] + 1)
    fewer = [marks.hline(1), marks.line(years, totals)]
    later = [marks.line(years, ages, color=marks.RED)]
    panels = [
        Panel(fewer, "Year", CHILDREN, "TFR", xlim),
        Panel(later, "Year", "Age (years)", "Mean age at first birth", xlim, (None, None)),
    ]
    alt = (
        f"From {years[0]} to {years[-1]}, the TFR went from {totals[0]:.2f} to {totals[-1]:.2f} "
        f"(left), and the mean age at first birth from {ages[0]:.1f} to {ages[-1]:.1f} (right)."
    )
    return Chart(panels, alt, any(s.simulated for run in rates.values() for s in run.values()))


def observed_and_adjusted(rates: ByYear) -> Chart:
    """Draw the TFR of every year, and the adjusted TFR of all but the first and last."""
    years = list(rates)
    inner = years[1:-1]
    results = [tempo_adjust(rates[year - 1], rates[year], rates[year + 1]) for year in inner]
    adjusted = [result.adjusted for result in results]
    drawn = [
        marks.line(years, _totals(rates), "Observed TFR", marks.INK),
        marks.line(inner, adjusted, "Tempo-adjusted TFR", marker="o"),
    ]
    alt = (
        f"The adjusted TFR goes from {adjusted[0]:.2f} in {inner[0]} to {adjusted[-1]:.2f} in "
        f"{inner[-1]}, when the observed TFR is {results[-1].tfr:.2f}."
    )
    return Panel(drawn, "Year", CHILDREN, xlim=(years[0], years[-1] + 1)).chart(alt, *results)
