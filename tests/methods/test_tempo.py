import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fertkit as fk
from fertkit.papers.checks.histories import DEMOR


def demor():
    return [[fk.Schedule(np.divide(f, 100), range(15, 45, 5)) for f in year] for year in DEMOR]


def korea(*years):
    return [fk.datasets.schedules("korea_birth_order", by="order", year=year) for year in years]


def peaks(*centres, width=4.0, total=0.8):
    """Two birth orders at each of three dates, with these mean ages."""
    x = np.arange(10, 55) + 0.5
    widths = np.broadcast_to(width, 3)
    shapes = [np.exp(-0.5 * ((x - c) / w) ** 2) for c, w in zip(centres, widths, strict=True)]
    return [[fk.Schedule(total * f / f.sum(), range(10, 55))] * 2 for f in shapes]


def test_the_example_of_demor_without_its_rounding():
    result = fk.tempo_adjust(*demor())
    assert result.tfr == pytest.approx(2.15)
    assert result.adjusted == pytest.approx(3.225633, abs=5e-7)
    assert result.change.shape == result.by_order.shape == (2,)
    assert result.table["adjusted TFR"].sum() == pytest.approx(result.adjusted)


def test_korea_in_2015_from_the_full_published_rates(reference):
    rates = pd.read_csv(
        reference / "published/hfd_korea_birth_order.csv", index_col=["year", "age"]
    )
    full = fk.tempo_adjust(
        *([fk.Schedule(rates.loc[y, k]) for k in rates.columns[1:]] for y in (2014, 2015, 2016))
    )
    assert (full.tfr, full.adjusted) == pytest.approx((1.2378, 1.5199), abs=1e-4)
    assert fk.tempo_adjust(*korea(2014, 2015, 2016)).adjusted == pytest.approx(1.5199, abs=5e-4)


def test_no_year_of_koreas_registered_births_earns_a_warning():
    years = korea(*range(2000, 2024))
    results = [fk.tempo_adjust(*years[i : i + 3]) for i in range(22)]
    assert not any(result.warnings for result in results)
    assert (results[0].label, results[0].orders) == ("2001", ("1", "2", "3", "4", "5+"))


@given(st.floats(-0.25, 0.45), st.integers(14, 26), st.integers(1, 3))
def test_it_recovers_the_cohort_total_under_steady_postponement(pace, year, step):
    truth = fk.simulate.postponement(pace=pace)
    dates = [truth.schedules(year + k * step) for k in (-1, 0, 1)]
    result = fk.tempo_adjust(*dates, years=2 * step)
    assert result.tfr == pytest.approx(truth.total * (1 - pace), abs=1e-3)
    assert result.adjusted == pytest.approx(truth.total, abs=1e-3)
    assert result.simulated
    assert not result.warnings


@given(st.floats(-0.2, 0.5), st.integers(0, 30), st.sampled_from(["period", "cohort"]))
def test_a_simulated_cohort_has_the_stated_total(pace, years, by):
    truth = fk.simulate.postponement(pace=pace, years=years, by=by)
    assert np.trace(truth.rates.sum(axis=1)) == pytest.approx(truth.total)


def test_random_births_are_repeatable_and_average_to_the_truth():
    first, again, other = (fk.simulate.postponement(women=1e4, seed=s).rates for s in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)
    assert first.sum() == pytest.approx(fk.simulate.postponement().rates.sum(), rel=0.005)


@pytest.mark.parametrize(
    ("dates", "words"),
    [
        (peaks(27.7, 28, 28.3), "more than one birth"),
        (peaks(27.4, 28, 28.6, total=0.3), "unusually fast"),
        (peaks(28, 28.4, 28.3), "unsteady"),
        (peaks(28, 28, 28, width=[3.7, 4, 4.3]), "standard deviation"),
        ([date[:1] for date in peaks(28, 28, 28, total=2)], "only one schedule"),
    ],
)
def test_evidence_against_the_answer_gives_a_warning(dates, words):
    warnings = fk.tempo_adjust(*dates).warnings
    assert warnings
    assert all(words in warning for warning in warnings)


def test_the_datas_own_warning_is_kept():
    before, during, after = peaks(28, 28, 28)
    doubted = fk.Schedule(after[0].rates, after[0].groups, notes=[fk.errors.Doubt("Few births.")])
    assert fk.tempo_adjust(before, during, [doubted, after[1]]).warnings == ("Few births.",)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda b, d, a: (b[0], d[0], a[0]), r"write \[schedule\]"),
        (lambda b, d, a: ([], [], []), "list of schedules"),
        (lambda b, d, a: (b, d, a[:1]), "2, 2 and 1 schedules"),
        (lambda b, d, a: (b, d, [[0.1] * 7] * 2), "must be Schedule"),
        (lambda b, d, a: (b, d, [s.regroup() for s in a]), "different age groups"),
        (lambda b, d, a: ({1: b[0], 2: b[1]}, d, {2: a[1], 1: a[0]}), "same order"),
        (lambda b, d, a: peaks(27, 28, 29.1), "needs less than 1.*Check years"),
    ],
)
def test_bad_schedules_are_refused(change, words):
    with pytest.raises(fk.InputError, match=words):
        fk.tempo_adjust(*change(*peaks(28, 28, 28)))


@pytest.mark.parametrize("years", [0, -2, 2015, "2", float("nan")])
def test_bad_years_are_refused(years):
    with pytest.raises(fk.InputError, match="years"):
        fk.tempo_adjust(*demor(), years=years)


@pytest.mark.parametrize("options", [{"pace": 0.8}, {"by": "age"}, {"women": 3}, {"years": -1}])
def test_an_impossible_simulation_is_refused(options):
    with pytest.raises(fk.InputError, match=next(iter(options))):
        fk.simulate.postponement(**options)
