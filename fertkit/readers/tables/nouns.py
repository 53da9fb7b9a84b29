"""Stage 5, noun: make a schedule, parities or a cohort of a series."""

import re
from typing import Any

import numpy as np

from fertkit.ages import AgeGroups
from fertkit.errors import Doubt, InputError
from fertkit.readers.tables import evidence, measures, words
from fertkit.readers.tables.choosing import Options, Pick
from fertkit.readers.tables.figures import is_blank
from fertkit.readers.tables.measures import Figures
from fertkit.readers.tables.series import Series, numbers
from fertkit.readers.tables.tiling import Incomplete
from fertkit.readers.tables.words import first_year, mentions, plain
from fertkit.schedules import Cohort, Parities, Schedule

FERTILE = (15, 50)


def _about(pick: Pick, figures: Figures, checks: list[str]) -> dict[str, Any]:
    """Give a noun's label, and its notes: how it was read, and then what the `checks` found."""
    series = pick.series
    sheet = f", sheet “{series.keys['sheet']}”" if "sheet" in series.keys else ""
    notes = [
        f"Read from {pick.book.name}{sheet}: ages {series.block.direction}; {figures.how}.",
        *pick.book.notes,
        *series.block.notes,
        *figures.notes,
    ]
    text = " ".join([series.block.title, *series.keys.values()])
    if re.search(r"\bREACH\b|\bARDY\b|[Aa]ge reached", text):
        notes.append("These are ages reached during the year, so the mean age is 0.5 too high.")
    whose = plain(f"{figures.how} {series.block.title} {series.keys.get('section', '')}")
    # A census table of "women and ever married women" has both.
    if words.whole(words.MARRIED).search(re.sub(r"women and (\w+ )?married", "", whose)):
        notes.append("These figures seem to be for married women, not for all women.")
    simulated = bool(re.search(r"(?i)\bsimulated\b", text))
    return {"label": pick.label, "simulated": simulated, "notes": notes + checks}


def _check_reach(figures: Figures, options: Options) -> None:
    """Refuse a table that stops short of the childbearing ages, unless the user said which."""
    start, end = figures.groups.edges[0], figures.groups.edges[-1]
    if start <= 15 and end >= 50:
        return
    short = f"The ages run only from {start} to {end - 1}, so part of 15-49 is missing."
    if options.ages is None:
        raise Incomplete(
            f'{short} Add the missing ages, or say that these are all: ages="{start}-{end - 1}".'
        )
    figures.notes.append(short)


def birth_year(series: Series) -> int | None:
    """Give the year in which a series' women were born, if it is headed as a cohort."""
    for key, value in series.keys.items():
        if (year := first_year(value)) and "crossing" in plain(key):
            return year - 50
        if year and mentions(key, words.COHORT):
            return year
    return None


def schedule(pick: Pick, options: Options) -> Schedule:
    series = pick.series
    try:
        figures = measures.rates(pick, options, FERTILE)
    except Incomplete as error:
        if (born := birth_year(series)) is None:
            raise
        raise Incomplete(
            f"The cohort born in {born} is incomplete, so it has no total. {error} "
            "fk.read_cohort reads a cohort that is still having children."
        ) from None
    _check_reach(figures, options)
    values, groups = figures.values, figures.groups
    if groups.edges[-1] >= 45 and values[-1] > 0.8 * values.max() > 0 and not options.per:
        raise InputError(
            f"{series.quoted}: the figure at {groups.labels[-1]} is about the highest, but "
            "fertility falls to almost nothing by 50. Check it. For children ever born use "
            "fk.read_parities; to insist that these are rates, add per=1 or per=1000."
        )
    notes = []
    if birth_year(series):
        notes.append("These are a cohort's rates, so the TFR is its completed fertility.")
    if figures.from_counts:
        notes += evidence.doubts_on_counts(series, values, options.per)
    else:
        notes += evidence.doubts_on_rates(series, values, groups, options.per)
    notes += evidence.against_columns(pick, values, "rate", "births")
    if options.ages is None and series.totals:
        notes += evidence.against_tfr(series, float(values @ groups.widths))
    return Schedule(values, groups, **_about(pick, figures, notes))


def parities(pick: Pick, options: Options) -> Parities:
    figures = measures.means(pick, options._replace(ages=options.ages or FERTILE), FERTILE)
    _check_reach(figures, options)
    series, values, groups = pick.series, figures.values, figures.groups
    if values[-1] < 0.5 * values.max() and not options.per:
        raise InputError(
            f"{series.quoted}: the figures fall from {values.max():g} to {values[-1]:g}, but "
            "children ever born rise with age. Check them. For rates use fk.read_schedule; to "
            "insist that these are mean parities, add per=1."
        )
    notes: list[str] = [*evidence.against_columns(pick, values, "parity", "children")]
    notes += evidence.against_distribution(pick, values)
    if groups.edges[1] <= 20 and values[0] >= 1:
        note = Doubt(
            f"The mean at {groups.labels[0]} is {values[0]:.2f}, as if every woman were a mother. "
            "Check that childless women are counted too."
        )
        notes.append(note)
    return Parities(values, groups, **_about(pick, figures, notes))


def cohort(pick: Pick, options: Options) -> Cohort:
    series = pick.series
    born, notes = birth_year(series), []
    dated = {key: year for key, value in series.keys.items() if (year := first_year(value))}
    if born is None and dated:
        key, born = next(iter(dated.items()))
        if mentions(key, words.TIME) and not mentions(series.block.title, words.COHORT):
            raise InputError(
                f"“{key}” marks periods, not cohorts. Use fk.read_schedules and then "
                'fk.cohort_schedule. If these are years of birth, head them "Cohort".'
            )
        notes.append(f"{born} was taken as the year in which these women were born.")
    rough, kind = series.rough, series.meaning
    rising = bool(np.all(np.diff(rough) >= 0))
    if not kind and rising and not 0.6 < rough.max(initial=0) <= 20:
        raise InputError(
            f"It is unclear whether these ({series.quoted}) are rates or running totals. "
            "Head them ASFR or Cumulative."
        )
    if kind in ("cumulative", "children", "parity") or (not kind and rising):
        ages, children, figures = _running_totals(pick, options)
    else:
        figures = measures.rates(pick, options, (15, 16))
        ages = np.array(figures.groups.edges, dtype=float)
        children = np.r_[0, np.cumsum(figures.values * figures.groups.widths)]
        figures = figures._replace(how=f"{figures.how}, added up to each exact age")
        if ages[-1] >= 45 and figures.values[-1] > 0.8 * figures.values.max():
            raise InputError("These are not rates, which fall by 45, nor totals, which never fall.")
        if ages[0] > 15:
            raise Incomplete(f"The cohort is incomplete: it has no rates before age {ages[0]:g}.")
    if ages[-1] < 20:
        raise Incomplete(f"The cohort is incomplete: it is followed only to age {ages[-1]:g}.")
    if ages[-1] < 50:
        notes.append(f"This cohort is followed only to exact age {ages[-1]:g}.")
    if born and pick.label in ("", str(born)):
        pick = pick._replace(label=f"women born in {born}")
    return Cohort(ages[ages >= 15], children[ages >= 15], **_about(pick, figures, notes))


def _running_totals(pick: Pick, options: Options) -> tuple[Any, Any, Figures]:
    series = pick.series
    if any(label.kind == "range" for label in series.ages):
        if series.meaning != "cumulative":
            raise InputError(
                "Children by age group look like the parities of a census, which are of many "
                "cohorts: use fk.read_parities. For one cohort, give exact ages (15, 20, 25)."
            )
        figures = measures.means(pick, options, (15, 16))
        how = f"{figures.how} by the end of each age group"
        return figures.groups.ends, figures.values, figures._replace(how=how)
    low, high = options.ages or (0, 70)
    pairs = zip(series.ages, series.cells, strict=True)
    cells = sorted((a.low, c) for a, c in pairs if not is_blank(c) and low <= a.low <= high)
    if not cells:
        raise Incomplete("There are no figures at the ages asked for.")
    ages = np.array([age for age, _ in cells])
    per = options.per or words.stated_per(f"{series.name} {series.block.title}") or 1
    used = [(series, f"{age:g}", cell) for age, cell in cells]
    children = np.array(numbers(used, large=per >= 1000, decimal=options.decimal)) / per
    unit = "woman" if per == 1 else f"{per:,g} women"
    how = f"{series.quoted} as children per {unit} by each exact age"
    return ages, children, Figures(AgeGroups(()), children, how, [])
