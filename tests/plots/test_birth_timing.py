import numpy as np

import fertkit as fk
from tests.plots.reading import labelled


def test_repeated_samples_are_marked_by_whether_they_reach_the_truth():
    fits = [fk.birth_timing(fk.simulate.timed_births(phi)) for phi in (0.8, 1.5, 0.8)]
    chart = fk.plots.birth_timing.repeated(fits, truth=0.8)
    drawn = labelled(chart)
    assert drawn["Interval includes the truth"].x.tolist() == [1, 3]
    assert drawn["Interval misses the truth"].y.tolist() == [fits[1].phi]
    assert chart.caption.startswith("Simulated data.")


def test_the_month_rules_have_the_bias_that_theory_gives():
    edges = np.arange(85) / 84
    end, middle, interval = fk.plots.birth_timing.month_rules().panels[0].marks[1:]
    shares = np.diff(edges ** end.x[:, None])
    noise = 0.01  # Three standard errors of the largest phi, from 140,000 births.
    for mark, back in ((end, 0), (middle, 0.5)):
        expected = -1 / (shares @ np.log(edges[1:] - back / 84)) - mark.x
        np.testing.assert_allclose(mark.y, expected, atol=noise)
    np.testing.assert_allclose(interval.y, 0, atol=noise)
