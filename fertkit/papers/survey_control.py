"""The control paper's two measures and TFRs, from NFHS files."""

from collections.abc import Callable, Iterator
from functools import cache, partial

import fertkit as fk
from fertkit.papers.control import MEASURES, SUBGROUP_COLUMNS, SURVEYS
from fertkit.papers.survey_groups import Found, Job, Rounds

_LATE_AGES = "35-49"
_TABLE_1_AGES = f"Table 1 names no ages for Measure I but 'beyond 35', so {_LATE_AGES} is used."


def jobs(rounds: Rounds) -> Iterator[Job]:
    """List Tables 1-9."""

    @cache
    def measure(name: str, place: str, survey: str) -> Found:
        if name == "TFR":
            return rounds.tfr(survey, place)
        women, notes = rounds.women(survey, place)
        if name == "Measure I":
            fit = fk.birth_timing(women, _LATE_AGES)
            return [fit.phi], [*notes, *fit.notes, _TABLE_1_AGES]
        late = fk.late_fertility_index(women.rates().schedule)
        return [late.index], [*notes, *late.notes]

    @cache
    def subgroup(place: str, ages: str, group: str, survey: str) -> Found:
        women, notes = rounds.women(survey, place, group)
        fit = fk.birth_timing(women, ages)
        everyone = fk.birth_timing(rounds.women(survey, place)[0], ages)
        return [100 * fit.women / everyone.women, fit.phi, fit.se], [*notes, *fit.notes]

    for state in fk.datasets.load("control_t1_states")["state"]:
        for name in MEASURES.values():
            yield from _both_rounds("Table 1", state, [name], name, partial(measure, name, state))
    for row in fk.datasets.load("control_t2_t9_subgroups").itertuples():
        ages = row.age_group.replace("40-50", "40-49")
        compute = partial(subgroup, row.state, ages, row.group)
        names = list(SUBGROUP_COLUMNS.values())
        yield from _both_rounds(f"Table {row.table}", row.group, names, "phi", compute)


def _both_rounds(
    table: str, row: str, names: list[str], changed: str, compute: Callable[[str], Found]
) -> Iterator[Job]:
    """Give the columns `names` for each round, and the percentage fall in one of them."""

    def change() -> Found:
        (first, notes), (second, more) = map(compute, SURVEYS.values())
        i = names.index(changed)
        return [100 * (1 - second[i] / first[i])], [*notes, *more]

    for survey in SURVEYS.values():
        yield Job(table, row, [f"{name}, {survey}" for name in names], partial(compute, survey))
    yield Job(table, row, [f"{changed}, % change"], change)
