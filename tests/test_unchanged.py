"""The comparison with an earlier commit must notice every kind of change."""

from dataclasses import replace

import pytest

import fertkit as fk
from benchmarks.unchanged import changes, parts

REFUSED = {"refusal": "No."}


@pytest.fixture(scope="module")
def fit():
    return fk.brass_pf(fk.datasets.parities("malawi_2008"), fk.datasets.schedule("malawi_2008"))


def test_an_answer_agrees_with_itself_and_may_gain_parts(fit):
    answer = dict(parts(fit))
    assert {".factor", ".schedule.rates", ".table[P/F]", ".notes"} <= set(answer)
    assert not changes(answer, answer | {".new": "A part that was added."})


def test_changed_figures_and_words_are_told_apart(fit):
    def after(**fields):
        return set(changes(dict(parts(fit)), dict(parts(replace(fit, **fields)))))

    assert after(factor=fit.factor * (1 + 1e-8)) == {"figures"}
    assert after(schedule=fk.Schedule(fit.schedule.rates * 1.001)) >= {"figures"}
    assert after(notes=("Another note.",)) == {"words"}


def test_a_lost_part_or_a_new_refusal_counts_as_a_changed_figure(fit):
    answer = dict(parts(fit))
    assert set(changes(answer, {k: v for k, v in answer.items() if k != ".tfr"})) == {"figures"}
    assert set(changes(answer, REFUSED)) == {"figures"}
    assert set(changes(REFUSED, answer)) == {"now answers"}
    assert set(changes(REFUSED, {"refusal": "No, because..."})) == {"words"}
