import pytest

import fertkit as fk
from tests.plots.reading import labelled

FIT = fk.fit_logistic({2000: 5, 2020: 3}, floor=2, ceiling=6)
REGIONS = fk.project_regions(FIT, {"South": 3.5, "North": 5.6}, year=2000, to=2020, simulated=True)


def test_the_projection_starts_at_the_last_tfr():
    projection = labelled(fk.plot(FIT))["Projection"]
    assert (projection.x[0], projection.y[0]) == pytest.approx((2020, 3))
    assert (projection.x[-1], projection.y[-1]) == pytest.approx((2050, 2 + 4 / 82))


def test_a_straight_line_reaches_zero():
    chart = fk.plots.logistic.straight_line({1990: 5, 2000: 4, 2010: 2}, since=2000)
    assert "zero in 2020" in chart.alt


def test_a_backtest_rings_the_last_year_that_it_saw():
    tfrs = {2000: 5, 2020: 3, 2030: 2.6}
    fits = {"Early": FIT, "All": fk.fit_logistic(tfrs, floor=2, ceiling=6)}
    drawn = fk.plots.logistic.compare(fits, tfrs=tfrs).panels[0].marks
    assert [(*mark.x, *mark.y) for mark in drawn if not mark.label] == [(2020, 3)]


def test_regions_run_from_their_tfrs_to_their_projections():
    chart = fk.plot(REGIONS)
    assert labelled(chart)["North"].y[[0, -1]] == pytest.approx([5.6, 3.2])
    assert chart.simulated


def test_the_widest_miss_is_named():
    chart = fk.plots.regions.against(REGIONS, {"North": 3.1, "South": 2.0})
    assert labelled(chart)["Found in 2020"].x.tolist() == [2.0, 3.1]
    assert "South: 2.50 projected, 2.00 found" in chart.alt
    with pytest.raises(fk.InputError, match="South"):
        fk.plots.regions.against(REGIONS, {"North": 3.1})
