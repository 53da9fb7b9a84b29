"""The pictures and explorers of lessons 14 and 15 draw the results' own figures."""

import numpy as np
import pytest

import fertkit as fk
from tests.plots.reading import labelled


def test_the_shaded_area_gives_the_singulate_mean():
    result = fk.singulate_mean_age([0.9, 0.6, 0.3, 0.2, 0.1, 0.1, 0.1])
    band = labelled(fk.plot(result))["Years single of those who marry"]
    area = abs(band.x @ np.roll(band.y, 1) - band.y @ np.roll(band.x, 1)) / 2
    assert area / 100 / (1 - result.never_married) == pytest.approx(result.mean_age)


def test_an_index_above_one_stays_inside_the_picture():
    result = fk.princeton_indices([100] * 7, [0.3] * 7, 150)
    chart = fk.plot(result)
    assert labelled(chart)["These data"].y[0] == result.marital < chart.panels[0].limits[1][1]


def test_the_tempo_bars_are_the_adjusted_totals():
    result = fk.tempo_adjust(*fk.simulate.postponement(pace=-0.2).around(20))
    chart = fk.plot(result)
    assert np.isin(result.by_order, labelled(chart)["Tempo-adjusted"].y).all()
    assert chart.panels[1].limits[1][0] < -0.2
    assert chart.caption.startswith("Simulated")


@pytest.mark.parametrize("women", [[10, 90], [5] * 20])
def test_any_number_of_ratios_can_be_drawn(women, tmp_path):
    result = fk.parity_progression(women)
    chart = fk.plot(result)
    chart.save(tmp_path / "ratios.png")
    assert np.isin(result.ratios, chart.panels[0].marks[0].y).all()


def test_a_life_table_that_ends_early_has_no_median_or_quintum():
    three = fk.BirthHistories(
        interview=1386, born=[1000] * 3, mother=[0, 0, 1, 2], birth_date=[1350, 1370, 1350, 1355]
    )
    chart = fk.plot(fk.birth_intervals(three, parity=1))
    assert [mark.label for mark in chart.panels[0].marks] == ["Life table"]


def test_the_explorers_curve_passes_through_the_librarys_answer():
    explorer = fk.explore.postponement().set(pace=0.3, by="cohort", women=10_000)
    years, adjusted = explorer.plotted("Tempo-adjusted TFR")
    assert adjusted[years == 20] == pytest.approx(explorer.result.adjusted)


def test_with_no_delay_the_explorer_has_the_census_shares():
    explorer = fk.explore.determinants()
    np.testing.assert_allclose(explorer.plotted("Assumed"), explorer.plotted("Census of 2011"))
    assert (
        explorer.set(delay=-2).result > explorer.set(delay=0).result > explorer.set(delay=10).result
    )


def test_simulated_data_are_labelled_in_the_figures_of_lessons_14_and_16():
    lessons, kenya = fk.plots.lessons, fk.country("Kenya")
    years = dict(enumerate(fk.simulate.postponement().around(20)))
    result = fk.reverse_survival(**fk.simulate.count_by_age(kenya.schedules()).inputs)
    assert lessons.postponement.fewer_and_later(years).simulated
    assert lessons.postponement.observed_and_adjusted(years).simulated
    assert lessons.pyramids.against_the_un(result, kenya, 2020).simulated
