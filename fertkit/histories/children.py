"""Children ever born, from birth histories: by age at the interview, and along a cohort's life."""

from collections.abc import Sequence

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.display import Table
from fertkit.equations.sampling_errors import linearised_se
from fertkit.errors import Doubt, InputError, whole_number
from fertkit.histories.dates import FIRST_YEAR, Ints, year_of
from fertkit.histories.survey_rates import END_AGE, FIRST_AGE
from fertkit.histories.women import Women
from fertkit.results import passed_on, worksheet
from fertkit.schedules import Cohort, Parities

FEW_WOMEN, VERY_FEW_WOMEN = 50, 25
"""NFHS reports put a figure in brackets below the first number, and hide it below the second."""
LAST_WHOLE_COHORT = 48


def _cluster_totals(women: Women, groups: AgeGroups) -> tuple[Floats, Floats, Ints]:
    """Give children and women by cluster and age group, and the women interviewed by group."""
    group = np.searchsorted(groups.edges, women.age, side="right") - 1
    keep = (group >= 0) & (group < len(groups)) & (women.weight > 0)
    group, weight, cluster = group[keep], women.weight[keep], women.design.cluster[keep]
    counts = np.bincount(group, minlength=len(groups))
    if not counts.all():
        raise InputError(
            f"None of these women is aged {groups.labels[counts.argmin()]}. "
            "Take more women, or name the age groups you want with ages=[...]."
        )
    children = women.design.totals(cluster, group, weight * women.parity[keep], len(groups))
    base = women.design.totals(cluster, group, weight * women.all_women_factor[keep], len(groups))
    return children, base, counts


def _few(note: str, count: int) -> str:
    far = f" A mean of only {count} may be far off. Take a larger group of women."
    return Doubt(note + far) if count < VERY_FEW_WOMEN else note


def mean_parities(women: Women, groups: AgeGroups) -> Parities:
    children, base, counts = _cluster_totals(women, groups)
    notes = []
    if few := [label for label, n in zip(groups.labels, counts, strict=True) if n < FEW_WOMEN]:
        note = f"There are few women, under {FEW_WOMEN} at {', '.join(few)}, so take care there."
        notes.append(_few(note, counts.min()))
    return Parities(children.sum(axis=0) / base.sum(axis=0), groups, **passed_on(women, notes))


def parity_worksheet(women: Women, groups: AgeGroups) -> Table:
    children, base, counts = _cluster_totals(women, groups)
    if (thin := np.count_nonzero(base, axis=0) < 2).any():
        raise InputError(
            f"The women aged {groups.labels[thin.argmax()]} are all in one cluster, so their mean "
            "has no standard error. Take more women or wider ages; .parities() gives the means."
        )
    columns = {
        "interviewed": counts,
        "women": base.sum(axis=0),
        "children": children.sum(axis=0),
        "parity": children.sum(axis=0) / base.sum(axis=0),
        "standard error": linearised_se(children, base, women.design.stratum),
    }
    table = worksheet(groups.labels, columns)
    return table.rename_axis("age (simulated)") if women.simulated else table


def follow_cohort(women: Women, birth_year: int) -> Cohort:
    birth_year = whole_number("birth_year", birth_year, FIRST_YEAR, 2100)
    last = women.first_year - birth_year - 1
    years = year_of(women.born)
    member = (years == birth_year) & (women.weight > 0)
    if last < FIRST_AGE or not member.any():
        raise InputError(
            f"No woman here was born in {birth_year} and was {FIRST_AGE} by {women.first_year}. "
            f"Choose a year of birth from {years.min()} to {women.first_year - FIRST_AGE - 1}, "
            "or take more women."
        )
    theirs = member[women.mother]
    mother = women.mother[theirs]
    if (undated := women.parity[member].sum() - len(mother)) > 0.01 * len(mother):
        raise InputError(
            f"The women born in {birth_year} have {undated:,} children with no date of birth. "
            "A cohort needs whole birth histories: use a file with every birth column."
        )
    ages = np.arange(FIRST_AGE, min(last, END_AGE) + 1)
    age_at_birth = (women.birth_date[theirs] - women.born[mother]) // 12
    by_age = np.bincount(age_at_birth, women.weight[mother], END_AGE).cumsum()
    base = women.weight[member] @ women.all_women_factor[member]
    notes = list(women.notes)
    if member.sum() < FEW_WOMEN:
        note = f"There are few women: only {member.sum()} were born in {birth_year}."
        notes.append(_few(note, member.sum()))
    if last > LAST_WHOLE_COHORT and women.age.max() < END_AGE:
        notes.append(f"Some women born in {birth_year} had turned 50 and were not interviewed.")
    label = ", ".join(filter(None, [women.label, f"women born in {birth_year}"]))
    children = by_age[ages - 1] / base
    return Cohort(ages, children, label=label, simulated=women.simulated, notes=notes)


def follow_cohorts(surveys: Sequence[Women], followed_to: int) -> dict[int, Cohort]:
    youngest = whole_number("followed_to", followed_to, FIRST_AGE, LAST_WHOLE_COHORT)
    source = {}
    # A later survey has followed the same cohort for longer, so it replaces an earlier one.
    for survey in sorted(surveys, key=lambda survey: survey.first_year):
        for age in range(youngest, LAST_WHOLE_COHORT + 1):
            source[survey.first_year - age - 1] = survey
    return {year + END_AGE: follow_cohort(source[year], year) for year in sorted(source)}
