"""Coale and Trussell's model of marital fertility: a level M and a degree of control m."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.display import number
from fertkit.equations import coale_trussell as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import HIGHEST_RATE, Schedule

GROUPS = AgeGroups((20, 25, 30, 35, 40, 45, 50))
NATURAL, DEPARTURE = equations.NATURAL, equations.DEPARTURE


class CoaleTrussell(Result):
    """Marital rates described as M n exp(m v)."""

    title = "Coale-Trussell model of marital fertility"

    M: float
    m: float
    method: str
    data: Schedule
    """The observed rates, in five-year groups from 20-24."""
    natural: Floats
    v: Floats
    """The model's n and v, for the age groups of the data."""

    @property
    def fitted(self) -> Floats:
        """The model's rates."""
        return equations.rates(self.M, self.m, self.natural, self.v)

    @property
    def schedule(self) -> Schedule:
        """The model's rates as a schedule."""
        if self.fitted.max() > HIGHEST_RATE:
            raise InputError(
                f"M {self.M:.3g} and m {self.m:.3g} give a rate of {self.fitted.max():.3g}, which "
                "no population could have. The model does not suit these rates: see .table."
            )
        return Schedule(self.fitted, self.data.groups, **passed_on(self))

    @property
    def misfit(self) -> float:
        """The sum of the squared gaps between observed and model log rates, zeros left out."""
        seen = self.data.rates > 0
        return float(np.sum(np.log(self.data.rates[seen] / self.fitted[seen]) ** 2))

    def at(self, *, M: float, m: float) -> "CoaleTrussell":
        """Set values of your own beside the same data.

        >>> up = fk.datasets.schedule("polynomial_t1_asfr", residence="Total")
        >>> fk.fit_coale_trussell(up).at(M=1, m=0).fitted.tolist()
        [0.46, 0.431, 0.395, 0.322, 0.167, 0.024]
        """
        level, control = require_number("M", M, 0.01, 10), require_number("m", m, -5, 10)
        return replace(self, M=level, m=control, method="by hand", notes=self.data.notes)

    def summary(self) -> dict[str, str]:
        return {
            "M, level": number(self.M, 3),
            "m, control": number(self.m, 3),
            "fitted": self.method,
        }

    def _columns(self) -> Columns:
        return {
            "age": self.data.ages,
            "rate": self.data.rates,
            "n": self.natural,
            "rate / n": self.data.rates / self.natural,
            "v": self.v,
            "fitted": self.fitted,
        }


def fit_coale_trussell(schedule: Schedule, *, exposure: Any = None) -> CoaleTrussell:
    """Fit rate = M n exp(m v) to the rates of married women at ages 20-24 to 45-49.

    Parameters
    ----------
    schedule : Schedule
        Births per married woman-year, from 20-24 to 30-34 at least. Ages under 20 are not used,
        and single ages are grouped.
    exposure : list of float, optional
        The woman-years lived in each of the schedule's age groups. With it, the fit is a Poisson
        regression, in which a group counts by its births. Without it, the fit is the
        least-squares line of ln(rate / n) on v.

    Returns
    -------
    CoaleTrussell
        `.M` (the level), `.m` (the degree of control; 0 is natural fertility), `.misfit`, and the
        fitted `.schedule`. `.at(M=, m=)` sets other values beside the same data.

    References
    ----------
    Coale and Trussell (1974, 1978), Population Index 40(2) and 44(2). Natural fertility is from
    Henry (1961), and the Poisson fit from Broström (1985), Demography 22(4).
    Formulas: equations/coale_trussell.py.

    Examples
    --------
    >>> births = np.array([109, 250, 280, 157, 60, 4])
    >>> years = np.array([261.5, 643.9, 897.7, 746.7, 628.7, 350.0])
    >>> married = fk.Schedule(births / years, ages=range(20, 50, 5))
    >>> fit = fk.fit_coale_trussell(married, exposure=years)
    >>> round(fit.M, 3), round(fit.m, 3)
    (0.973, 0.358)
    """
    # Check
    require_type("schedule", schedule, Schedule)
    groups = _groups_in(schedule)
    rates = _totals(schedule, groups, schedule.rates * schedule.groups.widths) / groups.widths
    seen = rates > 0
    if seen.sum() < 3:
        raise InputError(
            f"Only {seen.sum()} of the groups from 20-24 to {groups.labels[-1]} had births. "
            "M and m need three rates above 0: pool more years or more women."
        )

    # Compute
    n, v = NATURAL[: len(groups)], DEPARTURE[: len(groups)]
    if exposure is None:
        level, m = equations.fit_line(rates[seen], n[seen], v[seen])
    else:
        lived = _exposure(exposure, schedule)
        births, years = (_totals(schedule, groups, x) for x in (lived * schedule.rates, lived))
        rates = births / years
        level, m = equations.fit_poisson(births, years, n, v)
    if abs(m) >= equations.WIDEST_M:
        raise InputError(
            "These rates are too far from the shape of natural fertility for M and m to be "
            "found. Check the rates and their ages."
        )

    # Caution
    method = "by least squares on logs" if exposure is None else "by Poisson regression"
    data = Schedule(rates, groups, **passed_on(schedule))
    fit = CoaleTrussell(M=level, m=m, method=method, data=data, natural=n, v=v)
    return replace(fit, **passed_on(schedule, _cautions(fit, on_logs=exposure is None)))


def _cautions(fit: CoaleTrussell, *, on_logs: bool) -> Iterator[str]:
    if on_logs and (zeros := ", ".join(np.array(fit.data.ages)[fit.data.rates == 0])):
        yield (
            f"The rate at {zeros} is 0, which has no logarithm, so it was left out. "
            "A fit with exposure= can use it."
        )
    rates, remedy = fit.data.rates, "Divide all women's rates by the shares married at each age."
    if fit.m < -0.2:
        note = (
            "m is well below 0: the rates fall more slowly with age than natural fertility does. "
            "Late marriage has this effect on all women's rates, and so do overstated ages."
        )
        # The Hutterites' marital rates give -0.34.
        yield Doubt(f"{note} {remedy}") if fit.m < -0.5 else note
    # Control can only lower rate / n after 20-24. A rise means that many women were not married.
    if (rates / fit.natural)[1:3].max() > 1.25 * rates[0] / fit.natural[0] or fit.M < 0.25:
        yield Doubt(
            f"These do not look like the rates of married women. The rate at 20-24 is only "
            f"{rates[0]:.3f}, against {fit.natural[0]:.3f} in natural fertility, and the rate at "
            f"25-29 is {rates[1]:.3f}. If the rates include unmarried women, m does not measure "
            f"control. {remedy}"
        )
    elif (gap := abs(rates - fit.fitted).sum() / rates.sum()) > 0.4:
        note = f"The model's rates differ from the observed rates by {gap:.0%} on average."
        remedy = "On a log scale, small rates count heavily: give exposure=, or leave out 45-49."
        yield Doubt(f"{note} {remedy if on_logs else 'Compare the two in .table.'}")


def _groups_in(schedule: Schedule) -> AgeGroups:
    """Give the model's groups that the schedule covers, from 20-24 on without a break."""
    count = int(np.cumprod([edge in schedule.groups.edges for edge in GROUPS.edges]).sum())
    if count < 4:
        raise InputError(
            "M and m need rates for 20-24, 25-29 and 30-34 at least, but no group of this "
            f"schedule starts or ends at exact age {GROUPS.edges[count]}. Give five-year groups "
            "or single ages."
        )
    return AgeGroups(GROUPS.edges[:count])


def _totals(schedule: Schedule, groups: AgeGroups, amounts: Floats) -> Floats:
    """Add up amounts, one for each group of the schedule, within the model's groups."""
    return np.histogram(schedule.groups.midpoints, groups.edges, weights=amounts)[0]


def _exposure(exposure: Any, schedule: Schedule) -> Floats:
    if isinstance(exposure, Mapping | Set):
        raise InputError(
            f"exposure is a {type(exposure).__name__}. Give a list of the years lived, in order "
            "of age."
        )
    given = list(exposure) if np.iterable(exposure) else [exposure]
    if len(given) != len(schedule.ages):
        raise InputError(
            f"exposure has {len(given)} value(s) for {len(schedule.ages)} age groups. Give the "
            f"years lived in each group, from {schedule.ages[0]} to {schedule.ages[-1]}."
        )
    pairs = zip(schedule.ages, given, strict=True)
    return np.array([require_number(f"The exposure at {age}", x, 0.001) for age, x in pairs])
