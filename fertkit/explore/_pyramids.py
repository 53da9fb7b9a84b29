"""Lesson 16's explorers: the TFR of a real pyramid, and reverse survival against a known truth."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from fertkit.countries import Country, country
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import pyramid_years
from fertkit.methods.implied_tfr import implied_tfr
from fertkit.methods.reverse_survival import reverse_survival
from fertkit.plots import marks
from fertkit.plots.charts import Chart
from fertkit.plots.pyramids import estimates_panel, pyramid_panel, reverse_panels
from fertkit.simulate.age_census import count_by_age

_history = lru_cache(maxsize=8)(Country.schedules)


def pyramids() -> Explorer:
    """Choose a real age pyramid, and compare the TFR that it implies with the UN's.

    Returns
    -------
    Explorer
        With the controls `population` and `q5`. Its result is that of `fk.implied_tfr`.

    References
    ----------
    Lesson 16, after Hauer and Schmertmann (2020).

    Examples
    --------
    >>> round(fk.explore.pyramids().set(population="Nigeria 2020", q5=0.12).result.xtfr, 1)
    5.1
    """
    offered = pyramid_years()

    def view(population: str, q5: float) -> View:
        name, year = offered[population]
        named = run(country, name)
        place, pyramid = named.value, named.value.pyramid(year)
        children = Coded(pyramid.loc["0-4"].sum(), f'{named.code}.pyramid({year}).loc["0-4"].sum()')
        found = run(implied_tfr, children, named.then("women", year), q5=q5)
        result = found.value
        published = place.tfr.loc[year - 4 : year].mean()
        line = marks.hline(published, "UN's TFR, five-year mean", marks.RED, linewidth=2)
        panels = [pyramid_panel(pyramid), replace(estimates_panel(result, [line]), ylim=(0, 7))]
        alt = (
            f"The pyramid of {result.label} gives an iTFR of {result.itfr:.2f} and an xTFR of "
            f"{result.xtfr:.2f}. The UN's TFR for the same years is {published:.2f}."
        )
        readout = {**result.summary(), f"UN's TFR ({place.revision})": f"{published:.2f}"}
        return View(result, Chart(panels, alt), readout, found.code)

    made = {
        "population": controls.menu("Population", list(offered), "India 2020"),
        "q5": controls.slider("Child mortality, q5", 0.0, 0.2, 0.0, 0.01),
    }
    states = {
        "Child deaths make the estimates too low": {"population": "Nigeria 2020"},
        "Migration makes the iTFR too high": {"population": "Qatar 2020"},
    }
    return Explorer(made, view, states=states)


def missed_children() -> Explorer:
    """Simulate a census of any country, add errors, and compare reverse survival with the truth.

    Returns
    -------
    Explorer
        With the controls `population` (the country whose fertility is used), `missed` (per cent
        of infants) and `heaping` (per cent of the children next to a round age). Its result is
        that of `fk.reverse_survival`.

    References
    ----------
    Lesson 16, after Timæus and Moultrie (2013).

    Examples
    --------
    >>> len(fk.explore.missed_children().set(missed=20, heaping=10).result.warnings)
    2
    """

    def view(population: str, missed: int, heaping: int) -> View:
        place = country(population)
        history = Coded(_history(place), f'fk.country("{place.iso3}").schedules()')
        counted = run(count_by_age, history, missed=missed / 100, heaping=heaping / 100)
        census, result = counted.value, reverse_survival(**counted.value.inputs)
        truth = marks.dashed(-result.years_ago, census.true_tfr, "True TFR", marks.INK)
        # The limits leave room for the largest errors, so that they stay still as a slider moves.
        born = (census.true_children / census.child_survival).max() / 1000
        tops = np.ceil(1.65 * born / 10) * 10, np.ceil(1.65 * census.true_tfr.max())
        panels = [
            replace(panel, ylim=(0, top))
            for panel, top in zip(reverse_panels(result, [truth]), tops, strict=True)
        ]
        readout = {
            "Last year, estimated": f"{result.tfr[0]:.2f}",
            "Last year, true": f"{census.true_tfr[0]:.2f}",
            "Mean of 15 years, estimated": f"{result.tfr.mean():.2f}",
            "Mean of 15 years, true": f"{census.true_tfr.mean():.2f}",
        }
        alt = (
            f"A simulated census with the fertility of {place.name} ({place.revision}), with "
            f"{missed}% of infants missed and {heaping}% heaping. Last year's TFR is estimated as "
            f"{result.tfr[0]:.2f}, and its true value is {census.true_tfr[0]:.2f}."
        )
        code = f"fk.reverse_survival(**{counted.code}.inputs)"
        return View(result, Chart(panels, alt, simulated=True), readout, code)

    made = {
        "population": controls.wide(controls.country("Fertility of", "Kenya"), 2),
        "missed": controls.slider("Infants missed (%)", 0, 30, 0, 2),
        "heaping": controls.slider("Heaping (%)", 0, 30, 0, 2),
    }
    states = {
        "Missed children look like a recent decline": {"missed": 20},
        "Heaping makes spikes": {"heaping": 16},
    }
    return Explorer(made, view, states=states)
