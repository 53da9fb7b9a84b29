import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import settings

N = np.array([0.460, 0.431, 0.395, 0.322, 0.167, 0.024])
V = np.array([0, -0.279, -0.667, -1.042, -1.414, -1.671])


def test_the_line_is_the_model_and_the_dots_are_the_chosen_schedule(explorer):
    for M in settings(explorer.controls["M"]):
        for m in settings(explorer.controls["m"]):
            explorer.set(M=M, m=m)
            np.testing.assert_allclose(explorer.plotted("Model")[1], M * N * np.exp(m * V))
            straight = explorer.view.chart.panels[1].marks[1]
            np.testing.assert_allclose(straight.y, np.log(M) + m * V, atol=1e-9)
    for population in settings(explorer.controls["population"]):
        explorer.set(population=population)
        source = explorer.view.code.removeprefix("fk.fit_coale_trussell(").rpartition(").at")[0]
        rates = eval(source, {"fk": fk}).regroup().rates[1:]
        np.testing.assert_allclose(explorer.plotted("Observed")[1], rates)


def test_the_sliders_reach_the_best_fit_of_your_own_schedule():
    schedule = fk.Schedule(1.4 * N * np.exp(2.8 * V), range(20, 50, 5))
    explorer = fk.explore.fertility_control(schedule).set(M=1.4, m=2.8)
    assert explorer.result.misfit == pytest.approx(0)
    assert explorer.view.code == "fk.fit_coale_trussell(schedule).at(M=1.4, m=2.8)"
