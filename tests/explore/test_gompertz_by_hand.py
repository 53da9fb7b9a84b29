import numpy as np
import pytest

import fertkit as fk
from fertkit.ages import SEVEN_GROUPS
from tests.explore.driving import settings


@pytest.mark.parametrize("control", ["alpha", "beta", "total"])
def test_each_slider_moves_the_line_and_the_rates(explorer, control):
    for value in settings(explorer.controls[control]):
        chosen = {"alpha": 0, "beta": 1, "total": 5, control: value}
        alpha, beta, total = chosen.values()
        line = explorer.set(**chosen).view.chart.panels[0].marks[1]
        np.testing.assert_allclose(line.y, alpha + beta * line.x)
        shares = np.exp(-np.exp(-alpha - beta * fk.standard.booth(range(20, 51, 5))))
        np.testing.assert_allclose(5 * explorer.plotted("Your model")[1].cumsum(), total * shares)


def test_each_printed_target_is_matched_by_its_parameters_with_alpha_reversed(explorer):
    for row in fk.datasets.load("gompertz_t4_t7_subgroups").to_dict("records"):
        target = f"{row['region']}, {row['survey']}, {row['group']}"
        explorer.set(target=target, alpha=-row["alpha"], beta=row["beta"], total=row["F"])
        printed = explorer.plotted("Target")[1]
        assert printed.tolist() == [row[age] for age in SEVEN_GROUPS]
        np.testing.assert_allclose(explorer.plotted("Your model")[1], printed, atol=7e-4)
        assert float(explorer.view.readout["Largest residual in F(x)"]) <= 0.01


def test_nepal_can_be_matched_as_closely_as_the_lesson_asks(explorer):
    explorer.set(**explorer.states[-1].choices)
    nepal = fk.country("Nepal").schedule(2000)
    assert explorer.plotted("Target")[1].tolist() == nepal.rates.tolist()
    assert abs(explorer.result.cumulative - nepal.cumulative).max() < 0.1


def test_impossible_rates_give_a_message(explorer):
    assert "births a year" in explorer.set(alpha=1.5, beta=0.5, total=8).message


def test_own_single_age_schedule_with_empty_ages():
    rates = [0, *np.full(30, 0.06), 0, 0, 0, 0]
    explorer = fk.explore.gompertz_by_hand(fk.Schedule(rates, ages=range(15, 50)))
    assert explorer.plotted("Target")[1].tolist() == rates
    assert explorer.result.tfr == pytest.approx(1.8)
    assert np.isfinite(explorer.view.chart.panels[0].marks[0].y).sum() == 29
