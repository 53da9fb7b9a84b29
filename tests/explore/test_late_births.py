import numpy as np
import pytest

import fertkit as fk


def test_the_shaded_area_is_the_late_children_and_the_dot_is_on_the_curve(explorer):
    for population in ("Uttar Pradesh, 2005-06", "Northern Territory, 2012", "Kenya"):
        for cutoff in range(25, 46):
            late = explorer.set(population=population, cutoff=cutoff).result
            x, y = explorer.plotted("Late births")
            assert x.min() == cutoff
            assert np.diff(x) @ y[1:] == pytest.approx(late.alpha * late.data.tfr)
            assert explorer.plotted("Their mean age")[0][0] == late.mu
            assert 10 ** explorer.plotted("Index")[1][cutoff - 25] == pytest.approx(late.index)
            shortcut = 10 ** explorer.plotted("Approximation")[1][cutoff - 25]
            assert shortcut == pytest.approx(late.approximation)
        assert repr(eval(explorer.view.code, {"fk": fk})) == repr(late)


def test_own_schedule_with_no_late_births_says_so_and_recovers():
    explorer = fk.explore.late_births(fk.Schedule([0.1, 0.2, 0.1, 0.1, 0, 0, 0]))
    assert "no late births" in explorer.message
    assert explorer.set(cutoff=30).result.alpha == pytest.approx(0.2)
    assert explorer.view.code == "fk.late_fertility_index(schedule, cutoff=30)"
