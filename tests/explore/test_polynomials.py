from itertools import product

import numpy as np

import fertkit as fk
from tests.explore.driving import settings

X = np.arange(17.5, 50, 5)


def assert_curve(explorer, label, x, rates, power, degree):
    ages, heights = explorer.plotted(label)
    expected = np.polynomial.Polynomial.fit(x**power, rates, degree)(ages**power)
    np.testing.assert_allclose(heights, expected, atol=1e-7)


def test_every_form_and_degree_draws_numpys_polynomial(explorer):
    for (form, power), degree in product([("age", 1), ("reciprocal", -1)], range(1, 6)):
        explorer.set(form=form, degree=degree)
        rates = explorer.plotted("Observed")[1]
        assert_curve(explorer, "Fitted curve", X, rates, power, degree)
        assert_curve(explorer, "The other form", X, rates, -power, degree)
        ages, edge = explorer.plotted("95% confidence limits")
        np.testing.assert_allclose(edge[:106], explorer.result.limits(ages[:106])[0])


def test_every_population_draws_the_rates_that_its_code_loads(explorer):
    seen = set()
    for population in settings(explorer.controls["population"]):
        rates = explorer.set(population=population).plotted("Observed")[1]
        np.testing.assert_array_equal(rates, eval(explorer.view.code).observed.rates)
        seen.add(tuple(rates))
    assert len(seen) == 6


def test_every_hidden_rate_is_ringed_and_left_out_of_its_curve(explorer):
    assert explorer.plotted("Hidden rate")[0].size == 0
    rates = explorer.plotted("Observed")[1]
    for i, group in enumerate(explorer.result.observed.ages):
        assert explorer.set(hide=group).plotted("Hidden rate")[0].tolist() == [X[i]]
        assert_curve(explorer, "Fitted without it", np.delete(X, i), np.delete(rates, i), -1, 3)


def test_too_high_a_degree_gives_a_message(explorer):
    assert "Choose a degree from 1 to 5" in explorer.set(degree=6).message
    assert explorer.result is None
    assert explorer.set(degree=5).message == ""


def test_own_single_age_schedule():
    schedule = fk.datasets.schedule("published_schedules", population="Queensland", year=1980)
    explorer = fk.explore.polynomials(schedule).set(degree=7, hide="26")
    assert_curve(explorer, "Fitted curve", schedule.groups.midpoints, schedule.rates, -1, 7)
    assert repr(eval(explorer.view.code)) == repr(explorer.result)
    assert "from 1 to 10" in explorer.set(degree=11).message
