"""Arriaga's method: rates from the growth of parities, which then set the level of a schedule.

Steps 1-4 are a reconstruction, and have not been compared with Arriaga's report or with the MORTPAK
and PAS programs. Step 5 reproduces Kumar and Yadav (2024), Table 1.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations import arriaga as equations
from fertkit.errors import InputError, require_number, require_type
from fertkit.methods import census, evidence
from fertkit.methods.census import YOUNG
from fertkit.results import Columns
from fertkit.schedules import Parities, Schedule

EXACT_AGES = equations.EXACT_AGES
RECONSTRUCTED = (
    "The rates from parities follow fertkit's reconstruction of Arriaga's steps, and may differ "
    "from those of MORTPAK or PAS."
)


class Arriaga(census.Adjustment):
    """The reported `pattern`, at true ages, times `factor`.

    `from_parities` are the rates that the parities imply, and can be negative. `factors` compares
    their running sum with the pattern's, group by group.
    """

    title = "Arriaga"

    from_parities: Floats
    factors: Floats

    def summary(self) -> dict[str, str]:
        return {
            "reported TFR": f"{5 * self.pattern.sum():.2f}",
            "total of the rates from parities": f"{5 * self.from_parities.sum():.2f}",
            f"factor from {', '.join(self.groups)}": f"{self.factor:.3f}",
            "adjusted TFR": f"{self.tfr:.2f}",
        }

    def _columns(self) -> Columns:
        return {
            "age": SEVEN_GROUPS,
            "f from parities": self.from_parities,
            "its sum": np.cumsum(self.from_parities),
            "reported f": self.pattern,
            "reported sum": np.cumsum(self.pattern),
            "factor": self.factors,
            "adjusted f": self.schedule.rates,
        }


def parity_curve(parities: Parities) -> Floats:
    """Give Q(x), the parity at exact ages 15 to 50 (step 1).

    Q is the polynomial of degree 9 whose mean over each group is P(i), with Q(15) = 0 and no
    slope at 15 or 50.

    Parameters
    ----------
    parities : Parities
        Mean children ever born per woman, for the seven groups 15-19 to 45-49.

    Returns
    -------
    array
        Children per woman at each of the 36 exact ages.

    References
    ----------
    Arriaga (1983). Estimating fertility from data on children ever born by age of mother. US Bureau
    of the Census.

    Examples
    --------
    >>> round(float(parity_curve(fk.simulate.Population(5.0).parities())[15]), 1)
    3.0
    """
    require_type("parities", parities, Parities)
    parities.require_seven_groups("Arriaga's method")
    return equations.parity_curve(parities.values)


def arriaga(
    parities: Parities,
    schedule: Schedule,
    *,
    earlier: Parities | None = None,
    later: Parities | None = None,
    years: float | None = None,
    mother_age: str = "survey",
    groups: Iterable[str] = YOUNG,
) -> Arriaga:
    """Adjust a census's rates by its parities, and those of a census `years` earlier or later.

    With `earlier` the estimate is for the year before this census, and with `later` for the year
    after it. With neither, fertility is taken to be constant. Steps 1-4 are a reconstruction.

    1. Q(x) is each census's parity at exact age x: see `parity_curve`.
    2. d(x) is the change in Q(x) for each year between the censuses.
    3. The rate at age x is Q(x+1) - Q(x) + d(x) before the second census, and
       Q(x+1) + d(x+1) - Q(x) after the first.
    4. From age 40 the rate falls along a straight line to 0. Rates are averaged in fives.
    5. They give a factor for the reported rates: see `arriaga_factors`.

    Parameters
    ----------
    parities : Parities
        Mean children ever born per woman, for the seven groups 15-19 to 45-49.
    schedule : Schedule
        Last year's reported rates for the same groups, in births per woman-year.
    earlier, later : Parities, optional
        The parities of one other census, taken before or after this one.
    years : float, optional
        The years between the two censuses, from 1 to 30.
    mother_age : {"survey", "birth"}
        Whether births are classed by the mother's age at the census or survey, as is usual, or by
        her age at the birth.
    groups : list of str
        The age groups whose ratios are averaged to give the factor.

    Returns
    -------
    Arriaga
        `.factor`, `.tfr`, the adjusted `.schedule`, and the rates `.from_parities`.

    References
    ----------
    Arriaga (1983). Estimating fertility from data on children ever born by age of mother. US Bureau
    of the Census.
    Kumar and Yadav (2024). Mathematical analysis of fertility in Nepal using Arriaga's approach.
    MJAEI 1(1).

    Examples
    --------
    >>> people = fk.simulate.Population(5.0, decline=0.1)
    >>> a, b = (fk.simulate.take_census(people, t, births_missed=0.2) for t in (0, 10))
    >>> result = fk.arriaga(b.parities, b.schedule, earlier=a.parities, years=10)
    >>> round(result.tfr, 2), round(b.true_tfr, 2)
    (4.05, 4.05)
    """
    # Check
    census.require_census("Arriaga's method", parities, schedule, mother_age)
    other, years = _other_census(parities, earlier, later, years)

    # Compute
    Q = parity_curve(parities)
    Q_near = equations.a_year_towards(Q, parity_curve(other), years)
    Q_start, Q_end = (Q_near, Q) if later is None else (Q, Q_near)
    from_parities = equations.five_year_rates(equations.single_year_rates(Q_start, Q_end))
    pattern, moved = census.at_true_ages(schedule, mother_age)

    # Caution
    data = (parities, schedule, other)
    causes = evidence.ONE_CENSUS if earlier is later else evidence.TWO_CENSUSES
    return _step_5(from_parities, pattern, groups, data, [*moved, RECONSTRUCTED], causes)


def _other_census(
    parities: Parities, earlier: Parities | None, later: Parities | None, years: float | None
) -> tuple[Parities, float]:
    """Give the other census and the years to it. A census alone is compared with itself."""
    if earlier is not None and later is not None:
        raise InputError("Give the parities of one other census: earlier or later, not both.")
    name, other = ("earlier", earlier) if later is None else ("later", later)
    if other is None:
        if years is None:
            return parities, 1
        raise InputError("years needs a second census. Give its parities as earlier= or later=.")
    require_type(name, other, Parities)
    if years is None:
        raise InputError("Say how far apart the censuses are, as in years=10.")
    return other, require_number("years", years, 1, 30)


def arriaga_factors(
    from_parities: Any, pattern: Schedule, *, groups: Iterable[str] = YOUNG
) -> Arriaga:
    """Do step 5 alone, from seven rates that the parities imply and a pattern at true ages.

    Factor(i) = (sum of those rates up to group i) / (sum of the pattern up to group i). The
    pattern is multiplied by the mean factor of `groups`.

    Parameters
    ----------
    from_parities : list of float, or Schedule
        The rates that the parities imply at 15-19 to 45-49, in births per woman-year.
    pattern : Schedule
        The reported rates by the mother's age at the birth, in births per woman-year.
    groups : list of str
        The age groups whose ratios are averaged to give the factor.

    Returns
    -------
    Arriaga
        `.factors` for each group, their mean `.factor`, `.tfr` and the adjusted `.schedule`.

    References
    ----------
    Arriaga (1983). Estimating fertility from data on children ever born by age of mother. US Bureau
    of the Census.
    Kumar and Yadav (2024). Mathematical analysis of fertility in Nepal using Arriaga's approach.
    MJAEI 1(1).

    Examples
    --------
    >>> table = fk.datasets.load("arriaga_t1_t2").query("census == 2011")
    >>> pattern = fk.Schedule(table["asfr_pattern"])
    >>> round(fk.arriaga_factors(table["asfr_from_ceb"], pattern, groups="20-24").factor, 2)
    1.93
    """
    # Check
    require_type("pattern", pattern, Schedule)
    pattern.require_seven_groups("Arriaga's method")
    data = [pattern]
    if isinstance(from_parities, Schedule):
        from_parities.require_seven_groups("Arriaga's method")
        data.append(from_parities)
        from_parities = from_parities.rates
    given = list(from_parities) if np.iterable(from_parities) else []
    if len(given) != 7:
        raise InputError("from_parities must be a list of seven rates, for 15-19 to 45-49.")
    rates = [
        require_number(f"The rate from parities at {group} (per woman, not per 1,000)", rate, -1, 1)
        for group, rate in zip(SEVEN_GROUPS, given, strict=True)
    ]

    # Compute, and caution
    return _step_5(np.array(rates), pattern.rates, groups, data, [], evidence.TWO_CENSUSES)


def _step_5(
    rates: Floats,
    pattern: Floats,
    groups: Iterable[str],
    data: census.Data,
    notes: list[str],
    causes: tuple[str, ...],
) -> Arriaga:
    chosen = census.chosen_groups("groups", groups)
    lifetime, recent = equations.running_sums(rates, pattern)
    factors, factor, cautions = census.mean_ratio(lifetime, recent, chosen)
    cautions += census.where_negative(rates, chosen, "The parities imply a negative rate at {}.")
    tfr, shares = 5 * factor * recent[-1], recent / recent[-1]
    cautions += evidence.level_doubts(tfr, 5 * lifetime, shares, census.OTHER_GROUPS, causes)
    return Arriaga(
        from_parities=rates,
        pattern=pattern,
        factors=factors,
        groups=chosen,
        factor=factor,
        **census.estimate(factor * pattern, data, [*cautions, *notes]),
    )
