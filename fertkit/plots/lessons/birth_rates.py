"""Lesson 13: why a population below replacement still grows."""

import numpy as np

from fertkit.ages import Floats
from fertkit.countries import Country
from fertkit.equations.reproduction import daughters
from fertkit.methods.reproduction import Reproduction, reproduction
from fertkit.plots import marks
from fertkit.plots.charts import TFR, Chart, Panel
from fertkit.plots.pyramids import pyramid_panel


def _reproduction(country: Country, year: int) -> Reproduction:
    return reproduction(country.schedule(year), country.survival(year), country.sex_ratio(year))


def below_replacement(country: Country, year: int) -> Chart:
    """Draw a country's TFR against the replacement level, beside its age pyramid in one year."""
    years = np.array(country.years)
    periods = years[2::5]
    needed = [_reproduction(country, period).replacement_tfr for period in periods]
    drawn = [
        marks.line(years, country.tfr, "TFR", marks.INK),
        marks.dashed(periods, needed, "Replacement level"),
    ]
    panels = [
        Panel(drawn, "Year", TFR, country.name, (years[0], years[-1] + 2), width=1.3),
        pyramid_panel(country.pyramid(year), f"People in {year}"),
    ]
    alt = (
        f"{country.name}'s TFR was {country.tfr.iloc[0]:.1f} in {years[0]} and "
        f"{country.tfr.iloc[-1]:.1f} in {years[-1]}, when replacement needed {needed[-1]:.1f}. "
        f"The pyramid shows its {country.population(year) / 1e6:,.0f} million people in {year} "
        f"({country.revision})."
    )
    return Chart(panels, alt, height=3.8)


def projected_women(country: Country, year: int, steps: int) -> Floats:
    """Project the girls and women in five-year steps, with constant rates and no migration."""
    alive = country.survival(year, youngest=0, oldest=99).to_numpy()
    girls = daughters(country.schedule(year).rates, np.full(7, 5), country.sex_ratio(year))
    # The last two groups of the pyramid, 75-79 and 80+, both move into 80+.
    moving = np.r_[alive[1:16] / alive[:15], alive[16:].sum() / alive[15:].sum()]
    path = [country.pyramid(year)["women"].to_numpy(float)]
    for _ in range(steps):
        now = path[-1]
        older = np.r_[0, moving * np.r_[now[:15], now[15:].sum()]]
        older[0] = alive[0] * girls @ (now[3:10] + older[3:10]) / 2
        path.append(older)
    return np.array(path)


def momentum(country: Country, year: int) -> Chart:
    """Draw the projected number of girls and women, beside growth at the intrinsic rate."""
    totals = projected_women(country, year, 20).sum(axis=1) / 1e6
    years = year + 5 * np.arange(len(totals))
    stable = totals[0] * np.exp(_reproduction(country, year).growth_rate * (years - year))
    drawn = [
        marks.line(years, totals, f"From the real age structure of {year}"),
        marks.dashed(years, stable, "At the intrinsic rate"),
    ]
    peak = totals.argmax()
    panel = Panel(drawn, "Year", "Girls and women (millions)", xlim=(year, years[-1]))
    alt = (
        f"A projection with {country.name}'s fertility and mortality of {year} held constant, and "
        f"no migration. It starts with {totals[0]:.0f} million girls and women, and is highest in "
        f"{years[peak]}, with {totals[peak]:.0f} million."
    )
    return panel.chart(alt, height=3.6)
