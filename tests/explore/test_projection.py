import numpy as np
import pandas as pd
import pytest

import fertkit as fk
from tests.explore.driving import gives_its_result, settings


@pytest.mark.parametrize("country", ["Nepal", "Kenya"])
def test_the_curve_follows_every_control(explorer, country):
    tfrs = fk.country(country).tfr
    explorer.set(country=country)
    start = explorer.choices
    for name in ("years", "floor", "fit_floor", "ceiling", "fit_ceiling"):
        for value in settings(explorer.controls[name]):
            now = explorer.set(**{**start, name: value}).choices
            bounds = {key: now[key] for key in ("floor", "ceiling") if not now[f"fit_{key}"]}
            used = tfrs.loc[now["years"][0] : now["years"][1]]
            try:
                fit = fk.fit_logistic(tfrs, years=now["years"], **bounds)
            except fk.InputError as error:
                assert explorer.message == str(error)
                continue
            np.testing.assert_allclose(explorer.plotted("Fitted years")[1], used)
            assert len(explorer.plotted("Other years")[0]) == len(tfrs) - len(used)
            x, y = explorer.plotted("Projection")
            np.testing.assert_allclose(y, fit.tfr_at(x), atol=1e-4)


def test_the_states_show_what_their_titles_say(explorer):
    moved = explorer.result.tfr_at([2010, 2050]) - explorer.set(floor=1).result.tfr_at([2010, 2050])
    assert abs(moved[0]) < 0.1 and 0.4 < moved[1] < 0.5
    assert explorer.set(**explorer.states[1].choices).result.floor > 4
    assert explorer.controls["floor"].disabled
    assert explorer.set(**explorer.states[2].choices).result.floor == 0


def test_the_limits_follow_the_country_unless_the_user_chose_them(explorer):
    assert explorer.set(country="Kenya").result.ceiling > fk.country("Kenya").tfr.max()
    assert explorer.set(country="Sweden").result.ceiling < 3
    assert explorer.set(floor=1.1).set(country="India").result.floor == 1.1
    assert explorer.set(country="South Korea").result.floor < 0.9
    assert explorer.set(floor=1.2, country="Nepal").result.floor == 1.2
    assert "below every TFR" in explorer.set(floor=2.1).message


def test_years_between_the_options_move_inwards(explorer):
    assert explorer.set(years=(1952.5, 1992.5)).choices["years"] == (1953, 1992)
    with pytest.raises(fk.InputError, match="Choose from"):
        explorer.set(years=(1900, 1992))


@pytest.mark.parametrize("values", [[2.631, 2.001], [1.2, 0.9, 0.7], [7.9, 7.5, 6.8], [1.3, 1.6]])
def test_your_own_series_opens_on_a_fit(values):
    tfrs = pd.Series(values, index=2001 + 10 * np.arange(len(values)))
    explorer = fk.explore.projection(tfrs)
    assert explorer.plotted("Fitted years")[1].tolist() == values
    assert gives_its_result(explorer)
