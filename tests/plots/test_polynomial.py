import numpy as np
import pytest

import fertkit as fk
from tests.plots.reading import labelled

UP = fk.datasets.schedule("polynomial_t1_asfr", residence="Total")
X = UP.groups.midpoints


def test_each_form_is_drawn_under_its_own_name():
    for draw in (fk.plots.polynomial.both_forms, fk.plots.polynomial.beyond_the_data):
        chart = draw(UP)
        assert len(chart.panels) == 1
        for label, power in [("Degree 3 in age", 1), ("Degree 3 in 1/age", -1)]:
            curve = labelled(chart)[label]
            expected = np.polyval(np.polyfit(X**power, UP.rates, 3), curve.x**power)
            np.testing.assert_allclose(curve.y, expected, atol=1e-9)


def test_strokes_are_as_long_as_the_residuals():
    strokes = labelled(fk.plots.polynomial.residuals(UP))["Residual"].y
    expected = UP.rates - np.polyval(np.polyfit(X, UP.rates, 3), X)
    np.testing.assert_allclose(strokes[1::3] - strokes[::3], expected)


def test_a_miss_runs_from_the_hidden_rate_to_its_prediction():
    chart = fk.plots.polynomial.left_out(fk.fit_polynomial(UP), "15-19")
    (panel,) = chart.panels
    predicted = np.polyval(np.polyfit(1 / X[1:], UP.rates[1:], 3), 1 / X[0])
    assert labelled(chart)["Prediction error"].y[:2] == pytest.approx([0.096, predicted])
    assert panel.limits[1][0] < predicted


def test_the_stretched_axis_keeps_the_young_on_the_left_and_is_marked_in_ages():
    panel = fk.plots.polynomial.two_axes(UP).panels[1]
    np.testing.assert_allclose(panel.marks[0].x, -1 / X)
    assert panel.xticks[-1 / 20] == "20"


def test_the_wrong_noun_is_refused():
    with pytest.raises(fk.InputError, match="must be Schedule"):
        fk.plots.polynomial.two_axes(UP.rates)
    with pytest.raises(fk.InputError, match="fk.fit_polynomial"):
        fk.plots.polynomial.left_out(UP)


def test_simulated_rates_are_labelled():
    rates = fk.Schedule(UP.rates, simulated=True)
    for chart in (fk.plot(fk.fit_polynomial(rates)), fk.plots.polynomial.two_axes(rates)):
        assert chart.simulated and "simulated" in chart.caption.lower()
