import pytest
from numpy.testing import assert_allclose

import fertkit as fk
from fertkit.simulate import Population, take_census
from tests.explore.driving import run_its_code, settings


def test_every_control_reaches_the_plotted_estimates(explorer):
    start = explorer.choices
    for name, control in explorer.controls.items():
        for value in settings(control, 2):
            faults = explorer.set(**{**start, name: value}).choices
            pace, years, groups = (faults.pop(key) for key in ("decline", "years", "groups"))
            a = take_census(Population(decline=pace), births_missed=faults["births_missed"])
            b = take_census(Population(decline=pace), years, **faults)
            options = {"years": years, "groups": groups}
            arriaga = fk.arriaga(b.parities, b.schedule, earlier=a.parities, **options)
            cohort = fk.intersurvey_pf(a.parities, a.schedule, b.parities, b.schedule, **options)
            assert_allclose(explorer.plotted("Arriaga, two dates"), [[years - 0.5], [arriaga.tfr]])
            midway = explorer.plotted("Synthetic inter-survey cohort")
            assert_allclose(midway, [[years / 2], [cohort.tfr]])
            assert_allclose(explorer.plotted("Truth")[1], [5, 5 - pace * years])


def test_own_censuses_at_any_interval():
    a, b = (take_census(Population(decline=0.1), year) for year in (0, 8))
    data = a.parities, a.schedule, b.parities, b.schedule
    explorer = fk.explore.two_censuses(*data, years=8)
    assert explorer.plotted("Estimate")[0][-1] == pytest.approx(b.true_tfr, rel=0.01)
    assert run_its_code(explorer).tfr == explorer.result.tfr
    assert "Inter-survey cohort gives no estimate" in " ".join(explorer.view.notes)
    with pytest.raises(fk.InputError, match="time between the censuses"):
        fk.explore.two_censuses(*data)
