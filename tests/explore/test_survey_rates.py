import numpy as np
import pytest

import fertkit as fk
from tests.explore.driving import settings


@pytest.mark.parametrize("control", ["months", "before", "women", "width"])
def test_the_rates_bars_and_window_follow_each_control(explorer, control):
    survey = explorer.names["survey"]
    for value in settings(explorer.controls[control]):
        choices = explorer.set(**{control: value}).choices
        women = choices.pop("women")
        if women == ("v501", "never in union"):
            assert "no births" in explorer.message
            continue
        rates = (survey.groupby(women[0])[women[1]] if women else survey).rates(**choices)
        np.testing.assert_array_equal(explorer.plotted("Chosen rates")[1], rates.schedule.rates)
        tops = explorer.plotted("95% confidence interval")[1][1::3]
        np.testing.assert_allclose(tops, rates.schedule.rates + 2 * rates.rate_se)
        years = explorer.plotted("Window")[0]
        assert (12 * years.min(), 12 * np.ptp(years)) == (choices["before"], choices["months"])


def test_own_survey_with_an_awkward_column():
    s = fk.simulate.take_survey(fk.simulate.Population(), women=1000)
    columns = {"class": np.where(s.columns["v025"] == 1, "it's <b>", "b")}
    dates = {name: getattr(s, name) for name in ("interview", "born", "birth_date", "mother")}
    own = fk.BirthHistories(**dates, columns=columns)
    explorer = fk.explore.survey_rates(own).set(women=("class", "it's <b>"))
    assert eval(explorer.view.code, {"survey": own}).tfr == explorer.result.tfr
    assert not explorer.view.chart.simulated
