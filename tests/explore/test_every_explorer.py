"""What must hold for every explorer. Each one's own file tests the numbers that it plots."""

import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import enable, gives_its_result, settings

pytestmark = pytest.mark.parametrize("name", fk.explore.__all__)


def test_every_control_changes_what_is_shown(name):
    explorer = getattr(fk.explore, name)()
    start = explorer.choices
    assert explorer.message == ""
    for key, control in explorer.controls.items():
        enable(explorer, key)
        shown = set()
        for value in settings(control):
            control.value = value
            assert bool(explorer.message) == (explorer.result is None)
            shown.add(explorer.message or bytes(explorer.image.value))
            assert "nan" not in repr(explorer).lower().split()
        assert len(shown) > 1 or len(settings(control)) < 2, key
        explorer.set(**start)


def test_each_state_draws_its_chart_and_its_code_gives_its_result(name):
    explorer = getattr(fk.explore, name)()
    start = explorer.choices
    assert 2 <= len(explorer.states) <= 4
    for state in explorer.states:
        explorer.set(**{**start, **state.choices})
        assert explorer.message == ""
        assert "\n" not in explorer.view.code
        assert gives_its_result(explorer)
        mark = next(m for panel in explorer.view.chart.panels for m in panel.marks if m.label)
        np.testing.assert_array_equal(explorer.plotted(mark.label)[1][: len(mark.y)], mark.y)
