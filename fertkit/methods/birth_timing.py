"""The timing of births within a window: Measure I of Singh, Maheshwari and Gupta (2020)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from fertkit.ages import Floats, age_groups
from fertkit.display import Grid, number, show, titled
from fertkit.equations import birth_timing as equations
from fertkit.errors import (
    Doubt,
    InputError,
    require_choice,
    require_number,
    require_type,
    whole_number,
)
from fertkit.histories import BirthHistories
from fertkit.results import Columns, Result, passed_on, pooled

PAPER_AGES = ("25-29", "30-34", "35-39", "40-49")
FEW_BIRTHS = 50
STEEP = 0.65
"""Below this phi, the mid-month rule overstates it by more than about 3% in a 7-year window."""

_PLACES = {"middle": 0.5, "end": 1.0}
RULES = (*_PLACES, "interval")


class BirthTiming(Result):
    """The shape phi of a birth rate that is proportional to t^(phi - 1) within a window."""

    title = "Birth timing"

    phi: float
    se: float
    births: int
    women: int
    """The women who were followed, with or without a birth in the window."""
    monthly: Floats
    """Births in each month of the window, earliest first. Weighted ones are effective numbers."""
    ages: str
    rule: str

    @property
    def years(self) -> int:
        return len(self.monthly) // 12

    def log_likelihood(self, phi: ArrayLike) -> Floats:
        """Give the log-likelihood of other values of phi, less that of the estimate.

        >>> fit = fk.birth_timing(fk.simulate.timed_births(0.8))
        >>> fit.log_likelihood([fit.phi, fit.phi + 2 * fit.se]).round().tolist()
        [0.0, -2.0]
        """
        values = np.array([require_number("phi", x, 1e-6) for x in np.ravel(phi).tolist()])
        values, births = np.append(values, self.phi), self.monthly
        if self.rule == "interval":
            curve = equations.interval_log_likelihood(values, births)
        else:
            curve = equations.log_likelihood(values, births, _times(len(births), self.rule))
        return curve[:-1] - curve[-1]

    def summary(self) -> dict[str, str]:
        return {
            f"women aged {self.ages}, married over {self.years} years": f"{self.women:,}",
            f"their births in those {self.years} years": f"{self.births:,}",
            "phi": number(self.phi, 3),
            "standard error": number(self.se, 3),
        }

    def _columns(self) -> Columns:
        return {
            "year of window": range(1, self.years + 1),
            "births": self.monthly.reshape(-1, 12).sum(axis=1),
            "fitted": self.monthly.sum() * equations.shares(self.phi, self.years),
        }


class BirthTimingTable(Result):
    """Measure I for several age groups and subgroups."""

    title = "Birth timing"

    fits: Mapping[tuple[str, str], BirthTiming]
    """Each estimate, by age group and subgroup."""

    def _columns(self) -> Columns:
        ages, groups = zip(*self.fits, strict=True)
        names = ("women", "births", "phi", "se")
        figures = {name: [getattr(fit, name) for fit in self.fits.values()] for name in names}
        return {"age": ages, "group": groups, **figures}

    def summary(self) -> dict[str, str]:
        return {", ".join(key): number(fit.phi, 3) for key, fit in self.fits.items()}

    def _grid(self) -> Grid:
        heading = titled(self.title, self.label, self.simulated)
        return replace(show(self.table, title=heading), notes=self.notes)


def birth_timing(
    histories: BirthHistories,
    ages: str = "25-29",
    years: int = 7,
    *,
    rule: str = "middle",
    weighted: bool = False,
) -> BirthTiming:
    """Estimate phi = -B / sum of ln(t / T), with the standard error phi / sqrt(B).

    B counts the births in the T whole months before the month of interview, and t runs from the
    start of that window. phi is 1 for a steady birth rate, and below 1 for a falling one. The
    standard error takes births to be independent, and so ignores clusters.

    Parameters
    ----------
    histories : BirthHistories
        Women with their dates of first union, and their births.
    ages : str
        The women's age group at the interview, such as "25-29".
    years : int
        The window's length in whole years. Only women who first married before it are used.
    rule : {"middle", "end", "interval"}
        Dates are known only to the month. The first two place a birth at that point of its month;
        "interval" maximises the likelihood of the months themselves.
    weighted : bool
        Whether each birth counts by its mother's weight. B in the standard error is then Kish's
        effective number.

    Returns
    -------
    BirthTiming
        `.phi`, its standard error `.se`, the numbers of `.births` and `.women`, and
        `.log_likelihood(phi)`.

    References
    ----------
    Singh, Suchindran, Singh and Kumar (1997). Singh, Maheshwari and Gupta (2020) call it Measure I
    (equation 4), and give no rule for the month. Formulas: equations/birth_timing.py.

    Examples
    --------
    >>> fit = fk.birth_timing(fk.simulate.timed_births(0.8))
    >>> abs(fit.phi - 0.8) < 2 * fit.se
    True
    """
    # Check
    months = _checked(histories, years, rule)
    label, followed = _followed(histories, ages, months)
    month = histories.birth_date - histories.interview[histories.mother] + months
    weight = histories.weight[histories.mother] if weighted else np.ones(len(month))
    counted = followed[histories.mother] & (month >= 0) & (month < months) & (weight > 0)
    weight, births = weight[counted], int(counted.sum())
    if not births or month[counted].min() == month[counted].max():
        raise InputError(
            f"The {followed.sum():,} women aged {label} who first married over {months // 12} "
            f"years ago had {births} birth(s) in the window, and phi needs births in two "
            "different months at least. Take more women or other ages."
        )

    # Compute. Scaled to Kish's effective number, weights give the standard error as counts would.
    effective = weight * weight.sum() / (weight @ weight)
    monthly = np.bincount(month[counted], effective, months).astype(float)
    if rule == "interval":
        phi, se = equations.interval_estimate(monthly)
    else:
        phi, se = equations.estimate(monthly, _times(months, rule))

    # Caution
    return BirthTiming(
        phi=phi,
        se=se,
        births=births,
        women=int(followed.sum()),
        monthly=monthly,
        ages=label,
        rule=rule,
        **passed_on(histories.without_factors(), _cautions(phi, monthly, births, label, rule)),
    )


def _cautions(phi: float, monthly: Floats, births: int, ages: str, rule: str) -> Iterator[str]:
    if births < FEW_BIRTHS:
        yield Doubt(
            f"Few births: there are under {FEW_BIRTHS} at {ages}, so phi is imprecise and biased "
            "slightly upwards. Use a wider age group or more women."
        )
    if phi < STEEP and rule == "middle":
        yield Doubt(
            f"With phi under {STEEP}, many births fall in the first month, and the mid-month rule "
            'can overstate phi. Compare with rule="interval".'
        )
    yearly = monthly.reshape(-1, 12).sum(axis=1)
    fitted = np.maximum(monthly.sum() * equations.shares(phi, len(yearly)), 1e-9)
    far = len(yearly) > 2 and abs(yearly - fitted).sum() > 0.1 * yearly.sum()
    if far and chdtrc(len(yearly) - 2, np.sum((yearly - fitted) ** 2 / fitted)) < 0.001:
        yield Doubt(
            f"At {ages}, the births in each year of the window differ from the model's by more "
            "than chance allows, so one phi describes them poorly. Look in .table for years with "
            "misreported dates, and try another window."
        )


def birth_timing_table(
    histories: BirthHistories,
    *,
    by: str | None = None,
    ages: Sequence[str] = PAPER_AGES,
    years: int = 7,
    rule: str = "middle",
    weighted: bool = False,
) -> BirthTimingTable:
    """Give `birth_timing` for each age group, within each value of the column `by`.

    Parameters
    ----------
    histories : BirthHistories
        Women with their dates of first union, and their births.
    by : str, optional
        A column that divides the women into subgroups, such as "v025". The default is all women.
    ages : list of str
        The women's age groups at the interview. The default is the paper's four.
    years : int
        The window's length in whole years.
    rule : {"middle", "end", "interval"}
        Where a birth is placed in its month, as for `birth_timing`.
    weighted : bool
        Whether each birth counts by its mother's weight.

    Returns
    -------
    BirthTimingTable
        `.fits` by age group and subgroup, and their `.table`. A cell with too few births to
        estimate is left out, with a note.

    References
    ----------
    Singh, Maheshwari and Gupta (2020), Tables 2-9.

    Examples
    --------
    >>> fk.birth_timing_table(fk.simulate.timed_births(0.8)).table.index.tolist()
    ['25-29', '30-34', '35-39', '40-49']
    """
    # Check
    months = _checked(histories, years, rule)
    if isinstance(ages, str) or not np.iterable(ages) or not len(ages):
        raise InputError(f"ages is {ages!r}. Give a list of age groups, such as ['25-29'].")
    labels = [_followed(histories, group, months)[0] for group in ages]
    groups = {"all": histories} if by is None else histories.groupby(by)

    # Compute
    fits, failures = {}, []
    for label in labels:
        for name, women in groups.items():
            try:
                fits[label, name] = birth_timing(women, label, years, rule=rule, weighted=weighted)
            except InputError as error:
                failures.append(f"Left out: {label}, {name}. {error}")
    if not fits:
        raise InputError(f"No group gives an estimate. {' '.join(failures[:1])}")

    # Caution
    about = pooled(fits.values(), failures, histories.label)
    return BirthTimingTable(fits=MappingProxyType(fits), **about)


def _checked(histories: BirthHistories, years: int, rule: str) -> int:
    """Check what does not depend on the age group, and give the window's length in months."""
    require_type("histories", histories, BirthHistories)
    require_choice("rule", rule, RULES)
    years = whole_number("years", years, 1, 30)
    if np.isnan(histories.first_union).all():
        raise InputError(
            "No woman here has a date of first union, and phi is for women who were married "
            "throughout the window. Use a file that has it (v509 in DHS files)."
        )
    return 12 * years


def _followed(histories: BirthHistories, ages: str, months: int) -> tuple[str, np.ndarray]:
    """Give the age group's tidy label, and mark its women who married before the window."""
    if not isinstance(ages, str):
        raise InputError(f"ages is {ages!r}. Write one age group, such as '25-29'.")
    group = age_groups([ages])
    age, (low, high) = histories.age, group.edges
    married = histories.interview - histories.first_union > months
    return group.labels[0], married & (age >= low) & (age < high)


def _times(months: int, rule: str) -> Floats:
    """Give the time of each month's births, as a share of the window."""
    return (np.arange(months, dtype=float) + _PLACES[rule]) / months
