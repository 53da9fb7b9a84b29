"""The gompertz paper's parities and subgroup fits, from NFHS files."""

from collections.abc import Iterator
from functools import partial

import fertkit as fk
from fertkit.ages import SEVEN_GROUPS
from fertkit.papers.survey_groups import Found, Job, Rounds

_SIGN = "Tables 4-7 print alpha with its sign reversed, so expect the opposite sign."


def jobs(rounds: Rounds) -> Iterator[Job]:
    """List Table 1, Tables 4-7, and the TFRs that the text quotes."""

    def parities(survey: str, place: str, group: str = "") -> tuple[fk.Parities, list[str]]:
        women, notes = rounds.women(survey, place, group)
        # The paper's parities for NFHS-1 and NFHS-2 are those of ever-married women.
        return women.without_factors().parities(), notes

    def table_1(survey: str, place: str) -> Found:
        found, notes = parities(survey, place)
        return found.values.tolist(), [*notes, *found.notes]

    def fitted(survey: str, place: str, group: str) -> Found:
        found, notes = parities(survey, place, group)
        fit = fk.fit_three_point_gompertz(found)
        values = [*fit.schedule.rates, fit.schedule.tfr, fit.alpha, fit.beta, fit.total]
        return values, [*notes, *found.notes, _SIGN]

    places = fk.datasets.load("gompertz_t1_parities")[["region", "survey"]].drop_duplicates()
    for place, survey in places.itertuples(index=False):
        yield Job("Table 1", f"{place}, {survey}", SEVEN_GROUPS, partial(table_1, survey, place))
        if survey in ("NFHS-1", "NFHS-4"):
            yield Job("Text", f"{place}, {survey}", ["TFR"], partial(rounds.tfr, survey, place))
    for row in fk.datasets.load("gompertz_t4_t7_subgroups").itertuples():
        yield Job(
            f"Table {row.table}",
            f"{row.region}, {row.survey}, {row.group}",
            [*SEVEN_GROUPS, "TMFR", "alpha", "beta", "F"],
            partial(fitted, row.survey, row.region, row.group),
        )
