import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import settings


def test_each_slider_moves_the_curve_by_the_papers_formula_in_one_frame():
    explorer, frames = fk.explore.cohort_by_hand(), set()
    for control in explorer.controls.values():
        for value in settings(control):
            control.value = value
            total, a, b = explorer.choices.values()
            x, y = explorer.plotted("Your curve")
            power = (np.log(0.95) / np.log(0.05)) ** ((x - 15) / b)
            np.testing.assert_allclose(y, total * a**power)
            frames.add(explorer.view.chart.frame_key())
    assert len(frames) == 1


def test_the_states_close_in_on_the_lessons_target(explorer):
    readouts = [explorer.set(**state.choices).view.readout for state in explorer.states]
    errors = [float(readout["Your SSE"]) for readout in readouts]
    assert errors == sorted(errors, reverse=True)
    assert float(readouts[-1]["Least possible"]) <= errors[-1] < 0.02


@pytest.mark.parametrize("three", [(1.5, 0.0005, 19.0), (8.0, 0.08, 38.0), (2.0, 1e-7, 16.0)])
def test_the_sliders_can_reach_your_own_cohort(three):
    cohort = fk.cohort_gompertz(*three).cohort()
    explorer = fk.explore.cohort_by_hand(cohort)
    np.testing.assert_array_equal(explorer.plotted("Data")[1], cohort.children)
    explorer.set(**dict(zip(explorer.controls, three, strict=True)))
    assert explorer.view.readout["Your SSE"] == "0.000"
