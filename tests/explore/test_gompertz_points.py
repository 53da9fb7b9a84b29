import numpy as np
from numpy.testing import assert_allclose

import fertkit as fk
from tests.explore.driving import run_its_code


def test_the_line_is_the_least_squares_line_of_the_ticked_points(explorer):
    explorer.set(census="Fertility is falling")
    for name, box in list(explorer.controls.items())[2:]:
        box.value = not box.value
        sets = explorer.plotted("Rate points"), explorer.plotted("Parity points")
        assert len(sets[name.startswith("parity")][0]) == (5 if box.value else 3)
        x, y = explorer.plotted("Fitted line")
        assert_allclose(y, np.polyval(np.polyfit(*np.hstack(sets), 1), x))
        box.value = not box.value


def test_each_census_gives_the_total_that_is_plotted(explorer):
    totals = []
    for _, census in explorer.controls["census"].options:
        totals.append(5 * explorer.set(census=census).plotted("Estimated rates")[1].sum())
        assert_allclose(totals[-1], eval(explorer.view.code, {"fk": fk}).total)
    assert np.sign(np.round(np.subtract(totals, 5), 1)).tolist() == [0, -1, 1, 1]


def test_no_parity_point_is_a_message(explorer):
    explorer.set(**{f"parity_{x}": False for x in (15, 20, 25, 30)})
    assert "Choose more points" in explorer.message


def test_own_data():
    parities = fk.Parities([0.3, 1.4, 2.6, 3.6, 4.3, 4.8, 4.7])
    schedule = fk.Schedule([0.09, 0.19, 0.19, 0.15, 0.11, 0.05, 0.01])
    explorer = fk.explore.gompertz_points(parities, schedule).set(
        mother_age="birth", parity_40=True
    )
    expected = fk.fit_relational_gompertz(parities, schedule, mother_age="birth")
    assert_allclose(explorer.plotted("Estimated rates")[1], expected.schedule.rates)
    assert run_its_code(explorer).total == expected.total
    assert "no parity point at 40-44" in " ".join(explorer.view.notes)
