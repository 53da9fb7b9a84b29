"""Check a schedule, parities or a cohort before modelling them, and say which methods suit them.

The limits are this course's rules of thumb. Those for rates are set so that they pass nearly all
of the UN's national schedules since 1950 (see docs/own-data.md). A warning asks for a second look.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.display import Grid, titled
from fertkit.errors import Doubt, InputError, require_choice
from fertkit.methods.brass_pf import NAME, adjust
from fertkit.methods.census import MOTHER_AGES, YOUNG, estimate, require_census
from fertkit.methods.suitability import Advice, advise
from fertkit.results import Columns, Result, pooled
from fertkit.schedules import Cohort, Parities, Schedule

USUAL_BEND = (0.7, 6.0)
"""A five-year rate over the geometric mean of its neighbours."""
FASTEST_RATE = 0.45
ROUND_AGES = ("25", "30", "35", "40")

_WHO = "and whether all women are counted."
_CONCERNS = {
    "Ages": "The TFR lacks the other ages of 15-49.",
    "Level": f"National TFRs lie between 0.7 and 9. Check the units, {_WHO}",
    "Timing": f"National means lie between 23 and 35. Check the ages, {_WHO}",
    "Smoothness": (
        "Is it, or a rate beside it, mistyped? If not, suspect a small sample or two peaks."
    ),
    "Oldest ages": "Few women give birth after 45. Ages may be misstated, or a figure mistyped.",
    "Heaping": "Ages 25, 30, 35 and 40 stand out, so ages were probably rounded. Use .regroup().",
    "Parity rises": "Older women may have left out children who died or moved away.",
    "Pace": "That is faster than whole populations bear children. Check the figure.",
    "Teenagers": "So high a figure suggests that only ever-married women were counted.",
    "Levelling off": (
        "Few births come so late, so older cohorts had more children: fertility has fallen."
    ),
    "Followed to": "Many births are still to come, so any total is a forecast.",
    "Cohort's pace": "That is faster than whole cohorts bear children. Check the figure.",
}
"""What each check says if it fails."""


class Check(NamedTuple):
    """One check. `concern` is empty if it passed; `ages` are the labels to look at."""

    name: str
    found: str
    concern: str = ""
    ages: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name}: {self.found}. {self.concern or 'Passed.'}"


class Quality(Result):
    """The checks of one population's data, and the advice on each method."""

    title = "Checks of quality"

    schedule: Schedule | None
    parities: Parities | None
    cohort: Cohort | None
    checks: tuple[Check, ...]
    implied: Floats | None
    """The parities that the rates imply, if there are both."""

    @cached_property
    def advice(self) -> tuple[Advice, ...]:
        """The verdict on each method, with its reason."""
        data = {"schedule": self.schedule, "parities": self.parities, "cohort": self.cohort}
        return advise(data, {check.name for check in self.warnings})

    @property
    def warnings(self) -> tuple[Check, ...]:  # type: ignore[override]
        """The checks that ask for a second look. As text, each is also one of the `notes`."""
        return tuple(check for check in self.checks if check.concern)

    @property
    def methods(self) -> Grid:
        """Which methods suit these data, and why."""
        rows = [[a.method.name, str(a.method.lesson), a.verdict, a.reason] for a in self.advice]
        heading = titled("Methods", self.label, self.simulated)
        return Grid(heading, ["method", "lesson", "suits", "why"], rows, words=(0, 2, 3))

    def summary(self) -> dict[str, str]:
        return {"checks": str(len(self.checks)), "warnings": str(len(self.warnings))}

    def _columns(self) -> Columns:
        return {
            "check": (check.name for check in self.checks),
            "found": [check.found for check in self.checks],
            "verdict": [check.concern or "Passed." for check in self.checks],
        }

    def _grid(self) -> Grid:
        rows = [[c.name, c.found, f"⚠ {c.concern}" if c.concern else "ok"] for c in self.checks]
        heading = titled(self.title, self.label, self.simulated)
        return Grid(heading, ["check", "found", "verdict"], rows, words=(0, 1, 2))


def check_quality(*data: Schedule | Parities | Cohort, mother_age: str = "survey") -> Quality:
    """Check a schedule, parities or a cohort; or a schedule and parities from the same source.

    Rates are checked for level, timing, smoothness and late births, and single ages for heaping.
    Parities must rise, but no faster than women can give birth. Given both, the P/F ratio compares
    them.

    Parameters
    ----------
    *data : Schedule, Parities or Cohort
        One population's data, at most one of each kind.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or survey, as is usual, or by
        her age at the birth.

    Returns
    -------
    Quality
        The `.checks`, those that failed as `.warnings`, and the `.methods` that suit the data.

    References
    ----------
    Moultrie and others (2013). Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> slipped = fk.Schedule([0.096, 0.268, 0.021, 0.112, 0.053, 0.019, 0.003])
    >>> [(check.name, check.ages) for check in fk.check_quality(slipped).warnings]
    [('Smoothness', ('25-29',))]
    """
    # Check
    kinds = {"schedule": Schedule, "parities": Parities, "cohort": Cohort}
    given: dict[str, Any] = dict.fromkeys(kinds)
    given |= {name: noun for noun in data for name in kinds if isinstance(noun, kinds[name])}
    if not data or sum(map(bool, given.values())) < len(data):
        raise InputError(
            "check_quality takes a Schedule, Parities or a Cohort, or one of each kind. "
            "Read them with fk.read_schedule, fk.read_parities or fk.read_cohort."
        )
    require_choice("mother_age", mother_age, MOTHER_AGES)
    schedule, parities, cohort = given.values()

    # Compute
    checks: list[Check] = []
    implied = None
    if schedule:
        checks += _rate_checks(schedule)
    if parities:
        checks += _parity_checks(parities)
    if schedule and parities:
        try:  # As brass_pf does, but without its warnings, which take most of its time.
            require_census(NAME, parities, rates := schedule.regroup(), mother_age)
            pf, _ = adjust(parities, rates, mother_age, YOUNG)
            estimate(pf["factor"] * pf["pattern"], [], [])  # It refuses impossible rates.
            checks.append(_agreement(pf["factor"]))
            implied = pf["equivalents"]
        except InputError as error:
            checks.append(Check("Comparison", "none", f"P/F could not be worked out. {error}"))
    if cohort:
        checks += _cohort_checks(cohort)

    # Caution
    about = pooled(data, [Doubt(check) for check in checks if check.concern], data[0].label)
    notes = dict.fromkeys(note for noun in data for note in noun.notes)
    checks += [Check("Source", "a warning", note) for note in notes if isinstance(note, Doubt)]
    return Quality(**given, checks=tuple(checks), implied=implied, **about)


def _check(name: str, found: str, failed: Any, *ages: str) -> Check:
    return Check(name, found, _CONCERNS[name], ages) if failed else Check(name, found)


def bends(rates: Floats) -> Floats:
    """Give each inner rate over the geometric mean of its neighbours, sqrt(before x after).

    Rates under 1% of the peak count as 1% of it, since so few births say nothing of shape.

    >>> bends(np.array([0.1, 0.4, 0.4]))
    array([2.])
    """
    floored = np.maximum(rates, rates.max() / 100)
    return floored[1:-1] / np.sqrt(floored[:-2] * floored[2:])


def _rate_checks(schedule: Schedule) -> Iterator[Check]:
    edges, rates, ages = schedule.groups.edges, schedule.rates, schedule.ages
    yield _check("Ages", f"{edges[0]} to {edges[-1] - 1}", edges[0] > 15 or edges[-1] < 50)
    yield _check("Level", f"TFR {schedule.tfr:.2f}", not 0.7 <= schedule.tfr <= 9)
    yield _check("Timing", f"mean age {schedule.mean_age:.1f}", not 23 <= schedule.mean_age <= 35)
    if len(rates) > 2:
        yield _smoothness(schedule)
    if (old := schedule.groups.starts >= 45).any():
        worst = int(np.argmax(rates * old))
        share = rates[old].max() / rates.max()
        jump = worst and rates[worst] > rates[worst - 1] + rates.max() / 100
        yield _check("Oldest ages", f"{share:.0%} of the peak", share > 0.35 or jump, ages[worst])
    if set(map(str, range(24, 42))) <= set(ages):
        rows = np.array([ages.index(age) for age in ROUND_AGES])
        beside = (rates[rows - 1] + rates[rows + 1]).sum() / 2
        excess = rates[rows].sum() / beside - 1 if beside else 0.0
        yield _check("Heaping", f"round ages {excess:+z.0%}", abs(excess) > 0.1, *ROUND_AGES)


def _smoothness(schedule: Schedule) -> Check:
    rates, ages = schedule.rates, schedule.ages
    if np.median(schedule.groups.widths) < 3:
        gaps = abs(rates[1:-1] - (rates[:-2] + rates[2:]) / 2) / rates.max()
        worst, failed = gaps.argmax(), gaps.max() > 0.25
        found = f"largest step {gaps.max():.0%} of the peak"
    else:
        starts = schedule.groups.starts[1:-1]
        ratios = np.where((starts >= 20) & (starts < 45), bends(rates), 1)
        low, high = USUAL_BEND
        # Where late births are few, the curve flattens out in the forties.
        slack = ratios / np.where(starts < 40, low, low / 2)
        dip, spike = slack.min() < 1, ratios.max() > high
        # A spike makes its neighbours look like dips, and a dip makes them look like spikes.
        deeper = dip and (not spike or ratios.min() * ratios.max() < 1.5)
        worst = slack.argmin() if deeper else ratios.argmax()
        failed = dip or spike
        found = f"{ages[worst + 1]} is {ratios[worst]:.2f} times its neighbours"
    return _check("Smoothness", found, failed, ages[worst + 1])


def _parity_checks(parities: Parities) -> Iterator[Check]:
    values, ages = parities.values, parities.ages
    falls = [ages[i + 1] for i in np.flatnonzero(np.diff(values) < 0)]
    found = f"falls at {', '.join(falls)}" if falls else "at every age"
    yield _check("Parity rises", found, falls, *falls)
    if len(ages) > 1:
        yield _pace("Pace", values, parities.groups.midpoints, ages)
    if "15-19" in ages:
        young = values[ages.index("15-19")]
        yield _check("Teenagers", f"parity {young:.2f}", young > 0.5, "15-19")
    if ages[-2:] == SEVEN_GROUPS[-2:] and values[-2]:
        gain = values[-1] / values[-2] - 1
        yield _check("Levelling off", f"{gain:+z.0%} from 40-44 to 45-49", gain > 0.05, "45-49")


def _agreement(ratio: float) -> Check:
    high = "Parities exceed what the rates imply: births are under-reported, or fertility fell."
    low = "The rates imply more children than women report. Are both for the same women?"
    concern = high if ratio > 1 else low
    return Check("P/F", f"{ratio:.2f} at ages 20-34", concern if abs(ratio - 1) > 0.1 else "")


def _cohort_checks(cohort: Cohort) -> Iterator[Check]:
    ages = cohort.ages
    yield _check("Followed to", f"exact age {ages[-1]:g}", ages[-1] < 40)
    if len(ages) > 1:
        yield _pace("Cohort's pace", cohort.children, ages, [f"{x:g}" for x in ages])


def _pace(name: str, children: Floats, ages: Floats, labels: Sequence[str]) -> Check:
    pace = np.diff(children) / np.diff(ages)
    found = f"at most {pace.max():.2f} births a year"
    return _check(name, found, pace.max() > FASTEST_RATE, labels[int(pace.argmax()) + 1])
