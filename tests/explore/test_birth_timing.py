import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import settings


def test_every_control_reaches_the_sample_and_the_picture(explorer):
    for name, control in explorer.controls.items():
        for value in settings(control):
            now = explorer.set(**{name: value}).choices
            sample = {key: now[key] for key in ("women", "ages", "seed")}
            fit = fk.birth_timing(
                fk.simulate.timed_births(now["phi"], **sample), now["ages"], rule=now["rule"]
            )
            assert eval(explorer.view.code, {"fk": fk}).phi == fit.phi
            for label, phi in (("Truth", now["phi"]), ("Estimate", fit.phi)):
                x, y = explorer.plotted(label)
                np.testing.assert_allclose(y, phi * (x / 7) ** (phi - 1))
            first = explorer.plotted("Births")[1][1]
            assert first == pytest.approx(14 * fit.monthly[:6].sum() / fit.births)
            interval = explorer.plotted("95% confidence interval")[0]
            assert np.ptp(interval) == pytest.approx(4 * fit.se)


def test_own_histories_have_a_window_to_set_and_no_truth():
    histories = fk.simulate.timed_births(0.8, ages="25-34")
    explorer = fk.explore.birth_timing(histories).set(ages="30-34", years=5)
    assert explorer.result.phi == fk.birth_timing(histories, "30-34", 5).phi
    assert explorer.view.code == 'fk.birth_timing(histories, ages="30-34", years=5)'
    assert "Truth" not in [mark.label for mark in explorer.view.chart.panels[0].marks]
    assert "The 0 women aged 40-49" in explorer.set(ages="40-49").message
