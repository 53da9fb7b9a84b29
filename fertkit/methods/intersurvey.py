"""The P/F method for a hypothetical (synthetic) cohort that lives between two censuses."""

from collections.abc import Iterable

import numpy as np

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations import intersurvey as equations
from fertkit.errors import InputError, require_number
from fertkit.methods.brass_pf import BrassPF, adjust
from fertkit.methods.census import GROUPS, YOUNG, estimate, require_census, where_negative
from fertkit.methods.evidence import TWO_CENSUSES, factor_doubts
from fertkit.results import Columns
from fertkit.schedules import HIGHEST_PARITY, Parities, Schedule


class IntersurveyPF(BrassPF):
    """Brass's P/F for the years between two censuses.

    `parities` are the hypothetical cohort's, and `reported` is the mean of the two schedules.
    """

    title = "Inter-survey cohort P/F"

    first: Parities
    second: Parities
    years: int
    increments: Floats

    def _columns(self) -> Columns:
        return {
            "age": SEVEN_GROUPS,
            "first P": self.first.values,
            "second P": self.second.values,
            "increment": self.increments,
            "hypothetical P": self.parities.values,
            "mean f": self.reported.rates,
            "F": self.equivalents,
            "P/F": self.ratios,
            "adjusted f": self.schedule.rates,
        }


def intersurvey_pf(
    first_parities: Parities,
    first_schedule: Schedule,
    second_parities: Parities,
    second_schedule: Schedule,
    *,
    years: int,
    mother_age: str = "survey",
    groups: Iterable[str] = YOUNG,
) -> IntersurveyPF:
    """Estimate fertility between two censuses that are 5 or 10 `years` apart.

    A cohort moves up n = years / 5 groups and gains d(i) = P2(i) - P1(i-n) children. Chained
    together, Ps(i) = d(i) + Ps(i-n) are the parities of a cohort that always had the rates of
    those years. They go into `brass_pf` with the mean of the two schedules.

    Parameters
    ----------
    first_parities, second_parities : Parities
        Mean children ever born per woman at each census, for the groups 15-19 to 45-49.
    first_schedule, second_schedule : Schedule
        The rates reported for the year before each census, in births per woman-year.
    years : {5, 10}
        The years between the censuses.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or survey, as is usual, or by
        her age at the birth.
    groups : list of str
        The age groups whose ratios are averaged to give the factor.

    Returns
    -------
    IntersurveyPF
        `.factor`, `.tfr` and `.schedule` for the whole interval, and the cohort's `.parities`.

    References
    ----------
    United Nations (1983). Manual X: Indirect Techniques for Demographic Estimation, chapter II.
    Kumar and Yadav (2024). Mathematical analysis of fertility in Nepal using Arriaga's approach.
    MJAEI 1(1), steps 1-7.

    Examples
    --------
    >>> people = fk.simulate.Population(5.0, decline=0.1)
    >>> a, b = (fk.simulate.take_census(people, t, births_missed=0.2) for t in (0, 10))
    >>> result = fk.intersurvey_pf(a.parities, a.schedule, b.parities, b.schedule, years=10)
    >>> round(result.tfr, 2), people.tfr_at(5)
    (4.41, 4.5)
    """
    # Check
    require_census("The inter-survey method", first_parities, first_schedule, mother_age)
    require_census("The inter-survey method", second_parities, second_schedule, mother_age)
    if require_number("years", years) not in (5, 10):
        raise InputError(
            f"years is {years:g}, but this method follows five-year groups for 5 or 10 years. "
            "For another interval, use fk.arriaga."
        )

    # Compute
    n = int(years) // 5
    increments = equations.increments(first_parities.values, second_parities.values, n)
    chained = equations.chained(increments, n)
    for i in np.flatnonzero((chained < 0) | (chained > HIGHEST_PARITY)).tolist():
        raise InputError(
            f"The hypothetical cohort would have {chained[i]:.2f} children at {SEVEN_GROUPS[i]}. "
            "Check that the earlier census comes first, and that both cover the same women."
        )
    data = (first_parities, first_schedule, second_parities, second_schedule)
    label = " to ".join(dict.fromkeys(p.label for p in data[::2] if p.label))
    cohort = Parities(chained, GROUPS, label=label, simulated=any(d.simulated for d in data))
    f = equations.mean_rates(first_schedule.rates, second_schedule.rates)
    mean = Schedule(f, GROUPS, simulated=cohort.simulated)
    fields, notes = adjust(cohort, mean, mother_age, groups)

    # Caution
    notes += factor_doubts(fields["factor"], cohort, mean, mother_age, TWO_CENSUSES)
    chosen = fields["groups"]
    notes += where_negative(
        increments,
        chosen,
        f"The women aged {{}} report fewer children than they did {years:g} years before. "
        "Children were left out, or the censuses did not reach the same women.",
    )
    notes += where_negative(
        np.diff(chained, prepend=0),
        chosen,
        "The hypothetical cohort's parity falls at {}, which no real cohort's can.",
    )
    about = estimate(fields["factor"] * fields["pattern"], data, notes, label)
    return IntersurveyPF(
        **fields,
        **about,
        first=first_parities,
        second=second_parities,
        years=int(years),
        increments=increments,
    )
