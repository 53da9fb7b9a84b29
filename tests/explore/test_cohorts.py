import nbformat
import numpy as np
import pytest

import fertkit as fk
from fertkit.course.lessons import find_lesson
from tests.explore.driving import gives_its_result

PAPER = fk.datasets.load("cohort_t1_fits").merge(fk.datasets.load("cohort_design"))


@pytest.mark.parametrize("show", ["F", "a", "b"])
def test_the_papers_curves_give_table_1_back(explorer, show):
    explorer.set(data="drawn", show=show, last_age=25)
    np.testing.assert_allclose(explorer.plotted("Each fitted alone")[1], PAPER[show], rtol=1e-6)
    np.testing.assert_allclose(explorer.plotted("Paper's value")[1], PAPER[show], rtol=1e-6)
    assert not explorer.view.chart.simulated


def test_every_last_age_refits_the_samples_in_one_frame(explorer):
    samples, frames = explorer.names["samples"], set()
    for age in range(25, 49):
        explorer.set(last_age=age)
        fits = [fk.fit_cohort_gompertz(sample, last_age=age) for sample in samples.values()]
        assert explorer.plotted("Each fitted alone")[1].tolist() == [fit.total for fit in fits]
        x, y = explorer.plotted("Last cohort")
        np.testing.assert_array_equal(y, fits[-1].children_by(x))
        _, seen, hidden = explorer.view.chart.panels[0].marks[:3]
        assert (seen.x[-1], len(hidden.x)) == (age, 48 - age)
        assert explorer.view.chart.simulated
        assert explorer.plotted("Trend")[1].max() < explorer.view.chart.panels[1].limits[1][1]
        frames.add(explorer.view.chart.frame_key())
    assert len(frames) == 1


def test_every_first_year_moves_the_trend(explorer):
    samples = explorer.names["samples"]
    for first in range(1993, 2012):
        explorer.set(years=(first, 2012))
        trend = fk.fit_cohort_trend({year: samples[year] for year in range(first, 2013)})
        x, y = explorer.plotted("Trend")
        assert x.tolist() == [first, 2012]
        assert y == pytest.approx([trend.curve(year).total for year in x])
        x, y = explorer.plotted("First cohort")
        np.testing.assert_array_equal(y, fk.fit_cohort_gompertz(samples[first]).children_by(x))


def test_one_year_gives_its_own_fit(explorer):
    explorer.set(years=(2000, 2000), data="drawn")
    assert explorer.result.total == pytest.approx(4.79)
    assert np.isnan(explorer.plotted("Trend")[1]).all()
    assert gives_its_result(explorer)


@pytest.mark.parametrize(
    ("data", "country"), [("sweden", "Sweden"), ("england", "England and Wales")]
)
def test_real_cohorts_bring_their_own_years(explorer, data, country):
    real = fk.datasets.cohorts("hfd_cohorts", country=country)
    x, y = explorer.set(data=data, last_age=32).plotted("Each fitted alone")
    assert x.tolist() == [born + 50 for born in real]
    assert y.tolist() == [fk.fit_cohort_gompertz(one, last_age=32).total for one in real.values()]
    assert not explorer.view.chart.simulated
    for years in [(2000, 2010), (2000, 2000)]:
        assert repr(eval(explorer.set(years=years).view.code, {"fk": fk})) == repr(explorer.result)
    assert explorer.set(years=(1999, 2005), data="samples").result.label == "7 cohorts, 1999-2005"


def test_the_line_of_code_gives_the_same_result_in_the_lesson(explorer):
    cells = nbformat.read(find_lesson("04"), 4).cells
    names = {"fk": fk, "paper": PAPER}
    exec(next(cell.source for cell in cells if cell.source.startswith("drawn, samples")), names)
    for data in ("samples", "drawn"):
        assert eval(explorer.set(data=data).view.code, names).sse == explorer.result.sse


def test_own_cohorts_and_one_that_is_too_young():
    own = {year: fk.cohort_gompertz(year / 1000, 1e-4, 20).cohort() for year in (2000, 2010, 2020)}
    own[2050] = fk.Cohort([15, 16], [0, 0.01])
    explorer = fk.explore.cohorts(own)
    assert explorer.message.startswith("The cohort of 2050")
    explorer.set(years=(2000, 2020))
    assert explorer.plotted("Each fitted alone")[1] == pytest.approx([2.0, 2.01, 2.02])
    assert explorer.view.code.startswith("fk.fit_cohort_trend(cohorts,")
    assert fk.explore.cohorts({2000: own[2000]}).result.total == pytest.approx(2)
    with pytest.raises(fk.InputError, match="dict by the year"):
        fk.explore.cohorts(own[2000])


def test_german_cohorts_of_the_human_fertility_database(reference):
    path = reference / "downloads" / "DEUTNPasfrVH.txt"
    cohorts = fk.read_cohorts(path, cohort=range(1950, 1966))
    totals = fk.explore.cohorts(cohorts).plotted("Each fitted alone")[1]
    np.testing.assert_allclose(totals, [one.children[-1] for one in cohorts.values()], rtol=0.05)
