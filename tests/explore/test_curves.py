from functools import wraps

import numpy as np
import pytest

import fertkit as fk
from fertkit.explore import _curves
from tests.explore.driving import gives_its_result, settings

TERRITORY = fk.datasets.schedule("published_schedules", year=2012)


def assert_draws(explorer, schedule):
    np.testing.assert_array_equal(explorer.plotted("Observed")[1], schedule.rates)
    residuals = explorer.view.chart.panels[1]
    for label, mark in zip(["Model", "Rival"], residuals.marks[1:], strict=True):
        fit = fk.fit_curve(schedule, explorer.choices[label.lower()])
        ages = fit.single_ages.groups.midpoints
        drawn = np.interp(ages, *explorer.plotted(label))
        np.testing.assert_allclose(drawn, fit.single_ages.rates, atol=1e-12)
        np.testing.assert_allclose(mark.y, fit.residuals, atol=1e-12)
        assert abs(mark.y).max() < residuals.ylim[1]


@pytest.mark.parametrize("control", ["model", "rival"])
def test_each_menu_draws_every_model(explorer, control):
    explorer.set(population="Northern Territory, 2012")
    for model in settings(explorer.controls[control]):
        assert_draws(explorer.set(**{control: model}), TERRITORY)


def test_each_schedule_is_drawn(explorer):
    schedules = [
        fk.datasets.schedule("published_schedules", year=1980),
        TERRITORY,
        TERRITORY.regroup(),
        fk.datasets.schedule("polynomial_t1_asfr", residence="Total"),
    ]
    for name, schedule in zip(explorer.controls["population"].options, schedules, strict=False):
        assert_draws(explorer.set(population=name), schedule)
    assert "needs at least 8 rates" in explorer.set(rival="peristera_adjusted").message


def test_own_schedule():
    schedule = fk.Schedule([0.05, 0.2, 0.18, 0.1, 0.04, 0.01, 0], simulated=True)
    explorer = fk.explore.curves(schedule)
    assert_draws(explorer, schedule)
    assert explorer.view.chart.simulated
    assert gives_its_result(explorer)


def test_only_a_first_visit_fits(monkeypatch):
    fitted = []

    @wraps(fk.fit_curve)
    def counted(schedule, model):
        fitted.append(model)
        return fk.fit_curve(schedule, model)

    monkeypatch.setattr(_curves, "fit_curve", counted)
    fk.explore.curves().set(model="gamma").set(model="hadwiger").set(rival="gamma")
    assert fitted == ["hadwiger", "gompertz", "gamma"]
