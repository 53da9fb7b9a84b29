import numpy as np
import pytest

import fertkit as fk
from tests.plots.reading import labelled

HER = fk.BirthHistories(interview=1386, born=[1060], birth_date=[1293, 1356], mother=0)
POPULATION = fk.simulate.Population()


def test_a_lifeline_splits_its_window_at_the_birthday():
    drawn = labelled(fk.plots.birth_histories.lifeline(HER, months=36))
    np.testing.assert_allclose(12 * drawn["10 months at 20-24"].y, [290, 300])
    np.testing.assert_allclose(12 * drawn["26 months at 25-29"].y, [300, 326])
    np.testing.assert_allclose(drawn["Birth"].x, [2007 + 8 / 12, 2012 + 11 / 12])


def test_births_lie_on_the_lifelines():
    chart = fk.plot(fk.simulate.take_survey(POPULATION, women=500))
    lines, births = labelled(chart)["Lifeline"], labelled(chart)["Birth"]
    assert set(np.round(12 * (births.x - births.y))) <= set(np.round(12 * lines.x[::3]))
    assert chart.simulated and len(lines.x) == 3 * 20


def test_repeated_surveys_are_sorted_into_hits_and_misses():
    runs = [fk.simulate.take_survey(fk.simulate.Population(tfr)).rates() for tfr in (5, 3)]
    chart = fk.plots.survey_rates.repeated(runs, 5.0)
    assert labelled(chart)["Interval misses the truth"].y.tolist() == [runs[1].tfr]
    assert "1 of the intervals" in chart.alt
    np.testing.assert_array_equal(labelled(fk.plot(runs[0]))["Survey"].y, runs[0].schedule.rates)
    with pytest.raises(fk.InputError, match="list of"):
        fk.plots.survey_rates.repeated([], 5.0)
