"""Fertility rates from birth histories: births and exposure in a window before each interview."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fertkit.ages import AgeGroups, Floats, age_groups
from fertkit.equations import survey_rates as equations
from fertkit.equations import youngest_rates
from fertkit.equations.sampling_errors import jackknife_se, without_each_cluster
from fertkit.errors import Doubt, InputError, require_choice, whole_number
from fertkit.histories.dates import Ints
from fertkit.histories.women import Women
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import HIGHEST_RATE, Schedule

FIRST_AGE, GFR_END, END_AGE = 15, 45, 50
FEW_YEARS, VERY_FEW_YEARS = 250, 125
"""NFHS reports put a rate in brackets below the first number, and hide it below the second."""
WIDE = 0.3
"""A confidence interval gets a warning if it reaches further than this share of the TFR."""


class SurveyRates(Result):
    """Rates for a window of months, with standard errors (None if there is only one cluster)."""

    title = "Fertility from birth histories"

    schedule: Schedule
    births: Floats
    """Weighted births in each age group."""
    exposure: Floats
    """Weighted woman-years in each age group."""
    unweighted_exposure: Floats
    rate_se: Floats | None
    tfr_se: float | None
    replicates: Floats
    """The TFR without each cluster in turn."""
    gfr: float
    """The general fertility rate: all births per woman-year at ages 15-44."""
    months: int
    before: int
    since: str | None = None
    """For marital rates, "first_union"; otherwise None."""

    @property
    def tfr(self) -> float:
        """The total fertility rate, over the ages that the window reaches."""
        return self.schedule.tfr

    @property
    def window(self) -> str:
        """The window in words."""
        return f"{self.before + 1}-{self.before + self.months} months before the interview"

    @property
    def tfr_name(self) -> str:
        """The TFR's name, with its ages unless they are 15-49."""
        first, *_, end = self.schedule.groups.edges
        name = "Marital TFR" if self.since else "TFR"
        return name if (first, end) == (FIRST_AGE, END_AGE) else f"{name} at ages {first}-{end - 1}"

    def summary(self) -> dict[str, str]:
        figures = {"Window": self.window, self.tfr_name: f"{self.tfr:.3f}"}
        if self.tfr_se is not None:
            low, high = max(self.tfr - 2 * self.tfr_se, 0), self.tfr + 2 * self.tfr_se
            figures["Standard error"] = f"{self.tfr_se:.3f}"
            figures["95% confidence interval"] = f"{low:.2f} to {high:.2f}"
        general = "General marital fertility rate" if self.since else "General fertility rate"
        return {**figures, general: f"{self.gfr:.3f}"}

    def _columns(self) -> Columns:
        counts = {"age": self.schedule.ages, "births": self.births, "woman-years": self.exposure}
        errors = {} if self.rate_se is None else {"standard error": self.rate_se}
        return {**counts, "rate": self.schedule.rates, **errors}


def count_rates(
    women: Women, months: int, width: int, before: int, since: str | None, ages: str
) -> SurveyRates:
    """Count births and woman-years by cluster and age group, and divide."""
    months = whole_number("months", months, 1, 420)
    before = whole_number("before", before, 0, 420)
    width = whole_number("width", width, 1, END_AGE - FIRST_AGE)
    if not isinstance(ages, str):
        raise InputError(f'ages is {ages!r}. Give one range, as in ages="10-49", and a width.')
    first, end = age_groups([ages]).edges
    edges = np.append(np.arange(first, end, width), end)
    require_choice("since", since, (None, "first_union"))

    # Ages in months fit in 16 bits, which makes a large survey several times quicker to count.
    start, stop = np.array(equations.window(women.interview, women.born, months, before), np.int16)
    at_risk, notes = women.weight * women.all_women_factor, list(women.notes)
    if since:
        at_risk, notes = women.weight, list(women.marital_notes)
        start = _since_union(women, start, stop, notes)
    age = women.birth_date - women.born[women.mother]
    recent = np.flatnonzero(equations.in_window(age, start[women.mother], stop[women.mother]))
    age, mother = age[recent], women.mother[recent]
    cluster, own = women.cluster, np.flatnonzero(np.bincount(women.cluster))

    def totals(edges: Ints) -> tuple[Floats, Floats]:
        y = equations.woman_years(start, stop, at_risk, cluster, 12 * edges)
        b = equations.births(age, women.weight[mother], cluster[mother], 12 * edges, len(y))
        return b[own], y[own]

    births, years = b, y = totals(edges)
    if years[:, edges[:-1] < FIRST_AGE].any():
        single = np.arange(first, end + 1)
        if ((share := _share_seen(women, single[:-1], months, before, notes)) < 1).any():
            b, y = youngest_rates.adjusted(*totals(single), share, (single[:-1] - first) // width)
    gfr_years = equations.months_lived(start, stop, 12 * FIRST_AGE, 12 * GFR_END) @ at_risk / 12
    seen = _ages_seen(edges, b.sum(axis=0), y.sum(axis=0), float(gfr_years))
    groups = AgeGroups(tuple(edges[seen.start : seen.stop + 1].tolist()))
    rates = equations.rates(b[:, seen], y[:, seen])
    tfr, without = rates @ groups.widths, without_each_cluster(b[:, seen], y[:, seen])
    tfr_se = float(jackknife_se(without @ groups.widths, tfr)) if len(b) > 1 else None

    counted = women.weight > 0
    lived = (equations.months_lived(start, stop, 12 * a, 12 * z) for a, z in pairwise(groups.edges))
    unweighted = np.array([(each * counted).sum() / 12 for each in lived])
    notes += _cautions(groups, edges, unweighted, int(stop.max()), months)
    notes += _doubts(groups, rates, unweighted, tfr_se)
    label = ", ".join(filter(None, [women.label, since and "since first union"]))
    schedule = Schedule(rates, groups, notes=notes, label=label, simulated=women.simulated)
    return SurveyRates(
        schedule=schedule,
        births=births[:, seen].sum(axis=0),
        exposure=years[:, seen].sum(axis=0),
        unweighted_exposure=unweighted,
        rate_se=None if tfr_se is None else jackknife_se(without, rates),
        tfr_se=tfr_se,
        replicates=without @ groups.widths,
        gfr=float(women.weight[mother].sum() / gfr_years),
        months=months,
        before=before,
        since=since,
        **passed_on(schedule),
    )


def _since_union(women: Women, start: Ints, stop: Ints, notes: list[str]) -> Ints:
    """Open each window no earlier than the month of first union, and never if she has had none."""
    if np.isnan(women.first_union).all():
        raise InputError(
            "Marital rates need the date of first union, and none of these women has one. Name "
            "its column with fk.read_survey(path, columns={'first_union': ...})."
        )
    notes.append(
        "These rates count births and time since the first union, whether or not it lasted. Their "
        "total is for a woman in a union from the first age on, and is not the TFR of all women."
    )
    if undated := np.count_nonzero(np.isnan(women.first_union) & (women.parity > 0)):
        notes.append(f"Women with children but no date of first union ({undated:,}) are left out.")
    return np.maximum(start, np.fmin(women.first_union - women.born, stop)).astype(start.dtype)


def _share_seen(women: Women, ages: Ints, months: int, before: int, notes: list[str]) -> Floats:
    """Give the share of each single age that the window shows: under 1 below those interviewed."""
    # A few girls who were interviewed by mistake do not make their age one that was surveyed.
    youngest = min(int(np.quantile(women.age, 0.01, method="higher")), FIRST_AGE)
    share = youngest_rates.share_seen(ages, youngest, months, before)
    if (share < 1).any():
        notes.append(
            f"Girls under {youngest} were not interviewed, so this window shows mostly the older "
            f"part of ages {ages[0]}-{youngest - 1}. The rate of a group is adjusted for that as "
            "in DHS reports, and then differs from its births over its woman-years."
        )
    if not share.all():
        notes.append(
            f"Ages under {ages[share > 0][0]} are not seen, and are taken to have no births."
        )
    return share


def _ages_seen(edges: Ints, births: Floats, years: Floats, gfr_years: float) -> slice:
    """Find the run of age groups that have exposure, and refuse counts too thin to give rates."""
    remedy = "Take more women, a longer or more recent window, or wider age groups."
    if not births.any() or not gfr_years:
        lack = (
            "time at ages 15-44" if births.any() else f"births at ages {edges[0]}-{edges[-1] - 1}"
        )
        raise InputError(f"These women have no {lack} in this window. {remedy}")
    first, last = np.flatnonzero(years)[[0, -1]]
    labels = AgeGroups(tuple(edges.tolist())).labels
    for i in range(first, last + 1):
        if not years[i]:
            raise InputError(f"None of these women was aged {labels[i]} in this window. {remedy}")
        if births[i] > HIGHEST_RATE * years[i]:
            raise InputError(
                f"At age {labels[i]} there are {births[i]:.2g} births in {years[i]:.2g} "
                f"woman-years, too little time to give a rate. {remedy}"
            )
    return slice(first, last + 1)


def _cautions(groups: AgeGroups, asked: Ints, years: Floats, oldest: int, months: int) -> list[str]:
    notes = []
    first, *_, end = groups.edges
    if (first, end) != (asked[0], asked[-1]):
        notes.append(
            f"In this window the women interviewed were seen only at ages {first}-{end - 1}. "
            "The total leaves out the other ages, so compare it only with totals for the same ages."
        )
    if oldest <= 12 * (end - 1):
        notes.append(
            f"Nobody was seen above age {(oldest - 1) // 12}, so the rate at {groups.labels[-1]} "
            "rests on the younger part of that group."
        )
    if groups.widths.max() > 5:
        notes.append(
            "In groups over five years wide, the total depends on how many women there are at "
            "each age. Use width=5 for a TFR to compare with a report's."
        )
    if months > 60 and oldest <= 12 * END_AGE:
        notes.append(
            "Older ages are seen only in the later part of so long a window, "
            "since the oldest women interviewed were younger in its early years."
        )
    if (few := np.flatnonzero(years < FEW_YEARS)).size:
        runs = np.split(few, np.flatnonzero(np.diff(few) > 1) + 1)
        places = [
            " to ".join(dict.fromkeys(groups.labels[i] for i in run[[0, -1]])) for run in runs
        ]
        notes.append(
            f"There are few women: each rate at {', '.join(places)} rests on under {FEW_YEARS} "
            "woman-years, so it is uncertain."
        )
    return notes


def _doubts(groups: AgeGroups, rates: Floats, years: Floats, se: float | None) -> Iterator[str]:
    """Warn if the total itself may be far off, and not only a rate that adds little to it."""
    children, remedy = rates * groups.widths, "Take a larger group of women, or a longer window."
    tfr = children.sum()
    if children[5 * years / groups.widths < VERY_FEW_YEARS].sum() > tfr / 2:
        yield Doubt(
            f"Most of this total comes from ages with few women, under {VERY_FEW_YEARS} "
            f"woman-years for a five-year age group, so it may be far off. {remedy}"
        )
    if se is None:
        yield "These women are all in one cluster, so there is no standard error."
    elif 2 * se > WIDE * tfr:
        yield Doubt(
            f"The 95% confidence interval is wide, from {max(tfr - 2 * se, 0):.2f} to "
            f"{tfr + 2 * se:.2f}, so the total may be far off. {remedy}"
        )
