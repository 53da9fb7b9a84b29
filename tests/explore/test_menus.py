"""The menus of countries and of standards, in each explorer that has them."""

import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import gives_its_result

MENUS = {
    "lexis": "country",
    "polynomials": "population",
    "gompertz_by_hand": "target",
    "curves": "population",
    "late_births": "population",
    "fertility_control": "population",
    "projection": "country",
}
every_menu = pytest.mark.parametrize(("name", "menu"), MENUS.items())


@every_menu
def test_a_country_is_found_however_it_is_typed(name, menu):
    explorer = getattr(fk.explore, name)()
    assert set(fk.countries.names()) <= set(explorer.controls[menu].options)
    for typed in ("ken", " KENYA "):
        assert "Kenya" in explorer.set(**{menu: typed}).view.chart.caption
    assert "WPP 2022" in explorer.view.chart.caption
    assert gives_its_result(explorer.set(**{menu: "Côte d'Ivoire"}))
    with pytest.raises(fk.InputError, match="Did you mean 'India'"):
        explorer.set(**{menu: "Indai"})
    with pytest.raises(fk.InputError):
        explorer.set(**{menu: ["Kenya"]})
    for typed, advice in [("Indai", "Did you mean 'India'"), ("", "Give its name")]:
        explorer.controls[menu].value = typed
        assert advice in explorer.message


@pytest.mark.slow
@every_menu
def test_every_country_is_drawn(name, menu):
    explorer = getattr(fk.explore, name)()
    for i, country in enumerate(fk.countries.names()):
        year = {"year": 1950 + 7 * i % 72} if "year" in explorer.controls else {}
        assert explorer.set(**{menu: country}, **year).message == "", country


@pytest.mark.parametrize("name", ["polynomials", "gompertz_by_hand", "curves", "late_births"])
@pytest.mark.parametrize("rates", [[0.1] * 7, np.full(7, 0.1)])
def test_bare_rates_are_refused(name, rates):
    with pytest.raises(fk.InputError, match="must be Schedule"):
        getattr(fk.explore, name)(rates)


def test_the_year_is_for_countries_alone():
    explorer = fk.explore.polynomials()
    assert explorer.controls["year"].disabled
    rates = explorer.set(population="Niger", year=1984).plotted("Observed")[1]
    np.testing.assert_array_equal(rates, fk.country("Niger").schedule(1984).rates)
    assert not explorer.controls["year"].disabled
    assert "from 1950 to 2021" in explorer.set(year=2023).message


@pytest.mark.parametrize(
    ("name", "value", "label"),
    [
        ("polynomials", "Nepal, 2015-2020 (UN)", "Observed"),
        ("fertility_control", "Nepal, 2015-20", "Observed"),
        ("gompertz_by_hand", "Nepal, 2015-2020 (UN)", "Target"),
    ],
)
def test_a_five_year_period_by_name_gives_the_2019_revision(name, value, label):
    explorer = getattr(fk.explore, name)().set(**{MENUS[name]: value})
    old = fk.datasets.schedule("un_rates", country="Nepal", period_start=2015)
    np.testing.assert_allclose(explorer.plotted(label)[1][-6:], old.rates[-6:])
    assert "2019 revision" in explorer.view.chart.caption


@pytest.mark.parametrize("name", ["anchors", "gompertz_by_hand", "gompertz_points"])
def test_a_standard_of_your_own_or_from_the_menu(name):
    make = getattr(fk.explore, name)
    usual, own = make(), make(standard=fk.country("Niger").schedule(2020))
    assert "standard=standard" in own.view.code
    assert own.view.readout != usual.view.readout
    assert gives_its_result(own)
    assert own.view.readout == usual.set(standard="Niger, 2020").view.readout
    assert 'standard=fk.country("Niger").schedule(2020)' in usual.view.code
    assert own.set(standard="Booth's standard").view.code == make().view.code


def test_the_curve_passes_through_the_anchors_whatever_the_standard():
    explorer = fk.explore.anchors().set(standard="India, 1990", level="40-44")
    ages, parities = explorer.plotted("Anchors")
    np.testing.assert_allclose(np.interp(ages, *explorer.plotted("Model")), parities)


def test_the_census_explorer_gives_its_standard_to_the_gompertz_model():
    usual = fk.explore.census_errors().result.estimates
    own = fk.explore.census_errors(standard=fk.country("Sweden").schedule(2020))
    assert gives_its_result(own)
    assert own.result.estimates["Brass P/F"] == usual["Brass P/F"]
    assert own.result.estimates.get("Gompertz") != usual["Gompertz"]
