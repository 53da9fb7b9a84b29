"""The cohort paper's fits, trend and comparison of curves, from NFHS files."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

import fertkit as fk
from fertkit.errors import InputError
from fertkit.histories.dates import year_of
from fertkit.methods.cohort_trend import CohortTrend
from fertkit.papers.cohort import SHARES
from fertkit.papers.survey_groups import Found, Job, Rounds

_TABLE_1 = ("women", "F", "a", "b", "median_age", "efp_start", "efp_end")
_TABLE_2 = ("F1", "F2", "a1", "a2", "b1", "b2")
_GOMPERTZ = "The Gompertz errors are those of the rates implied by the fits of Tables 1 and 2."


class _Cohorts:
    """The paper's 20 cohorts by crossing year, each from its own survey to its own last age."""

    def __init__(self, rounds: Rounds) -> None:
        self.rounds = rounds
        self.design = fk.datasets.load("cohort_design").set_index("crossing_year")
        self.cohort, self.trend = cache(self._cohort), cache(self._trend)

    def _cohort(self, year: int, group: str) -> tuple[fk.Cohort, int, list[str]]:
        survey, born, last = self.design.loc[year, ["survey", "birth_year", "last_exact_age"]]
        women, notes = self.rounds.women(survey, group=group)
        whole = women.cohort(born)
        if whole.ages[-1] < last:
            raise InputError(f"The {survey} file does not follow the women of {born} to {last}.")
        kept = whole.ages <= last
        cohort = fk.Cohort(whole.ages[kept], whole.children[kept], simulated=whole.simulated)
        return cohort, int((year_of(women.born) == born).sum()), [*notes, *whole.notes]

    def _trend(self) -> tuple[CohortTrend, list[str]]:
        found = {year: self.cohort(year, "") for year in self.design.index.tolist()}
        trend = fk.fit_cohort_trend({year: cohort for year, (cohort, _, _) in found.items()})
        return trend, [note for _, _, notes in found.values() for note in notes]

    def fit(self, year: int, columns: Sequence[str], group: str = "") -> Found:
        cohort, women, notes = self.cohort(year, group)
        fit = fk.fit_cohort_gompertz(cohort)
        found = {"women": women, "F": fit.total, "a": fit.share_by_15, "b": fit.span}
        found |= {column: fit.age_at(share) for column, share in SHARES.items()}
        return [found[column] for column in columns], [*notes, *fit.notes]

    def table_2(self, name: str) -> Found:
        trend, notes = self.trend()
        return [trend.parameters[name]], notes

    def table_3(self, year: int, model: str) -> Found:
        cohort, _, notes = self.cohort(year, "")
        rates = np.diff(cohort.children)
        if model == "gompertz":
            fitted = fk.fit_cohort_gompertz(cohort).children_by(cohort.ages)
        elif model == "gompertz_six_parameter":
            trend, notes = self.trend()
            fitted = trend.curve(year).children_by(cohort.ages)
        else:
            return [1000 * fk.fit_curve(fk.Schedule(rates, cohort.ages[:-1]), model).sse], notes
        # In print the six-parameter curve twice beats the single one, which therefore cannot
        # have been fitted to the rates themselves.
        gaps = rates - np.diff(fitted)
        return [1000 * float(gaps @ gaps)], [*notes, _GOMPERTZ]

    def after_42(self) -> Found:
        cohort, _, notes = self.cohort(1993, "")
        if not (total := cohort.children[-1]):
            raise InputError("The women born in 1943 have no births in this file.")
        return [100 * (1 - cohort.children[cohort.ages == 42][0] / total)], notes


def jobs(rounds: Rounds) -> Iterator[Job]:
    """List Tables 1-3, and the two examples in the text."""
    cohorts = _Cohorts(rounds)
    models = fk.datasets.load("cohort_t3_sse_x1000").columns[1:]
    for year in cohorts.design.index.tolist():
        yield Job("Table 1", str(year), _TABLE_1, partial(cohorts.fit, year, _TABLE_1))
        for model in models:
            yield Job("Table 3", str(year), [model], partial(cohorts.table_3, year, model))
    for name in _TABLE_2:
        yield Job("Table 2", name, ["estimate"], partial(cohorts.table_2, name))
    row, quoted = "uneducated women of 2007", ["F", "efp_start", "efp_end"]
    yield Job("Text", row, quoted, partial(cohorts.fit, 2007, quoted, "Uneducated"))
    yield Job("Text", "births by 48 of the 1993 cohort", ["percent after 42"], cohorts.after_42)
