import pytest
from numpy.testing import assert_allclose

import fertkit as fk
from fertkit.simulate import Population, take_census
from tests.explore.driving import run_its_code, settings


def test_every_control_reaches_the_plotted_ratios_and_errors(explorer):
    explorer.set(childless_blank=0.2, decline=0.02)
    start = explorer.choices
    for name, control in explorer.controls.items():
        for value in settings(control, 2):
            faults = explorer.set(**{**start, name: value}).choices
            groups = faults.pop("groups")
            people = Population(**{k: faults.pop(k) for k in ("tfr", "decline", "alpha", "beta")})
            census = take_census(people, **faults)
            brass = fk.brass_pf(census.parities, census.schedule, groups=groups)
            mended = fk.brass_pf(fk.el_badry(census).parities, census.schedule, groups=groups)
            assert_allclose(explorer.plotted("P/F")[1], brass.ratios)
            totals = census.true_tfr + explorer.plotted("Estimate")[0]
            assert_allclose(totals[[0, 2, 4]], [census.schedule.tfr, brass.tfr, mended.tfr])


def test_own_data_has_no_truth():
    parities = fk.Parities([0.3, 1.4, 2.6, 3.6, 4.3, 4.8, 5.0])
    schedule = fk.Schedule([0.09, 0.19, 0.19, 0.15, 0.11, 0.05, 0.01])
    explorer = fk.explore.census_errors(parities, schedule).set(mother_age="birth")
    expected = fk.brass_pf(parities, schedule, mother_age="birth").tfr
    assert explorer.plotted("Estimate")[0][2] == expected
    assert run_its_code(explorer).tfr == expected
    assert not explorer.view.chart.simulated
    with pytest.raises(fk.InputError, match="schedule must be"):
        fk.explore.census_errors(parities)
