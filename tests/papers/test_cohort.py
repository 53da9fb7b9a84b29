import numpy as np
import pytest

import fertkit as fk
from fertkit.papers import cohort


def test_the_counts_by_table_are_as_on_record():
    counts = fk.papers.ledger("cohort").groupby(["table", "status"]).size().to_dict()
    assert counts == {
        ("Table 1", "reproduced"): 60,
        ("Table 1", "needs-data"): 80,
        ("Table 2", "reproduced"): 6,
        ("Table 3", "needs-data"): 160,
        ("Text", "reproduced"): 10,
        ("Text", "differs"): 2,
        ("Text", "needs-data"): 4,
    }


def test_each_result_names_its_own_survey():
    rows = fk.papers.ledger("cohort").set_index(["table", "row", "column"])
    assert "NFHS-2" in rows["note"]["Table 1", "2005", "F"]
    assert "NFHS-3" in rows["note"]["Table 3", "2006", "gamma"]
    assert set(rows.query("status != 'needs-data'")["basis"]) == {"results"}


@pytest.mark.parametrize(
    ("column", "figure", "table"), [("b", "23.55", "Table 1"), ("F", "5.40", "Table 2")]
)
def test_a_changed_figure_loses_a_match(monkeypatch, column, figure, table):
    load = fk.datasets.load

    def changed(name, **options):
        rows = load(name, **options)
        if name == "cohort_t1_fits":
            rows.loc[rows["crossing_year"] == "1999", column] = figure
        return rows

    monkeypatch.setattr(fk.datasets, "load", changed)
    assert any(e.table == table and not e.needs and not e.matches for e in cohort.entries())


def test_the_jump_in_median_age_between_surveys_is_beyond_sampling_noise():
    """Lesson 04 quotes both figures."""
    paper = fk.datasets.load("cohort_t1_fits").set_index("crossing_year")

    def medians(year, last_age):
        truth = fk.cohort_gompertz(*paper.loc[year, ["F", "a", "b"]]).cohort(last_age=last_age)
        women, seeds = paper.loc[year, "women"], range(1000 * year, 1000 * year + 300)
        samples = (fk.simulate.sample_cohort(truth, women=women, seed=seed) for seed in seeds)
        return np.array([fk.fit_cohort_gompertz(sample).age_at(0.5) for sample in samples])

    steps = medians(2006, 48) - medians(2005, 42)
    assert steps.mean() == pytest.approx(1.07, abs=0.03)
    assert steps.std() == pytest.approx(0.15, abs=0.015)
