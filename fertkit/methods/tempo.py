"""Bongaarts and Feeney's tempo-adjusted TFR."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from fertkit.ages import Floats
from fertkit.display import number
from fertkit.equations import tempo
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.results import Columns, Result
from fertkit.schedules import Schedule

ByOrder: TypeAlias = Sequence[Schedule] | Mapping[Any, Schedule]

FAST = 0.5
"""A pace, in years of age a year, at which the adjustment doubles an order's TFR."""
UNSTEADY = 0.25
"""The difference in pace between the two halves of the interval that earns a warning."""
RESHAPING = 0.1
"""The yearly change in the standard deviation of mothers' ages that earns a warning."""
NEGLIGIBLE = 0.02
"""Children per woman: an order whose adjustment is smaller than this cannot mislead."""


class TempoAdjustment(Result):
    """The TFR that would have been seen if the timing of births had not changed in that year."""

    title = "Tempo-adjusted TFR"

    orders: tuple[str, ...]
    observed: Floats
    """Each order's TFR in the year that is adjusted."""
    mean_ages: Floats
    """Three rows (before, during, after) of one mean age for each order."""
    spreads: Floats
    """The same rows of the standard deviation of mothers' ages."""
    change: Floats
    """r: the rise in each order's mean age, in years of age a year."""
    by_order: Floats
    """Each order's adjusted TFR."""

    @property
    def tfr(self) -> float:
        """The observed TFR, in children per woman."""
        return float(self.observed.sum())

    @property
    def adjusted(self) -> float:
        """The tempo-adjusted TFR, in children per woman."""
        return float(self.by_order.sum())

    def summary(self) -> dict[str, str]:
        return {
            "observed TFR": number(self.tfr, 2),
            "adjusted TFR": number(self.adjusted, 2),
            "tempo effect (observed minus adjusted)": number(self.tfr - self.adjusted, 2),
        }

    def _columns(self) -> Columns:
        return {
            "birth order": self.orders,
            "TFR": self.observed,
            "mean age before": self.mean_ages[0],
            "mean age after": self.mean_ages[2],
            "r": self.change,
            "adjusted TFR": self.by_order,
        }


def tempo_adjust(
    before: ByOrder, during: ByOrder, after: ByOrder, *, years: float = 2
) -> TempoAdjustment:
    """Remove from the TFR the effect of births moving to later or earlier ages.

    For each birth order, r = (mean age after - mean age before) / years, and the adjusted TFR is
    TFR / (1 - r). It is a period measure: it does not predict any cohort's family size.

    Parameters
    ----------
    before, during, after : list or dict of Schedule
        One schedule for each birth order, first births first, for an earlier year, the year to
        adjust and a later year. Each rate is births of that order per woman-year of *all* women
        of that age, whatever their parity. The last schedule may hold all the higher orders.
    years : float
        The years from `before` to `after`: 2 for the two neighbouring years.

    Returns
    -------
    TempoAdjustment
        `.tfr` and `.adjusted`, in children per woman; `.change` (r) and `.by_order` (the
        adjusted TFRs), one value for each order.

    References
    ----------
    Bongaarts and Feeney (1998), On the quantum and tempo of fertility, Population and
    Development Review 24(2).

    Examples
    --------
    >>> korea = [fk.datasets.schedules("korea_birth_order", by="order", year=year)
    ...          for year in (2014, 2015, 2016)]
    >>> result = fk.tempo_adjust(*korea)
    >>> round(result.tfr, 2), round(result.adjusted, 2)
    (1.24, 1.52)
    """
    # Check
    orders, dates = _checked(before, during, after)
    if require_number("years", years, 0, 50) == 0:
        raise InputError("years is 0. Give the years from before to after, such as 2.")

    # Compute
    f = np.array([[schedule.rates for schedule in date] for date in dates])
    n, x = dates[1][0].groups.widths, dates[1][0].groups.midpoints
    TFR, M, spreads = tempo.total(f[1], n), tempo.mean_age(f, n, x), tempo.spread(f, n, x)
    r = tempo.change(M[0], M[2], years)
    for i in np.flatnonzero(r >= 1 - 1e-9):
        raise InputError(
            f"The mean age at birth order {orders[i]} rises by {r[i]:.2f} years a year, from "
            f"{M[0, i]:.2f} to {M[2, i]:.2f}, and the formula needs less than 1. Check years "
            f"(now {years:g}). If births of that order are few, add them to the order before it, "
            "or take before and after further apart."
        )
    by_order = tempo.adjusted(TFR, r)

    # Caution
    schedules = [schedule for date in dates for schedule in date]
    notes = [
        *(note for schedule in dates[1] for note in schedule.notes),
        *(warning for schedule in schedules for warning in schedule.warnings),
        *_date_cautions(dates, years),
        *_order_cautions(orders, TFR, r, by_order),
        *_pace_cautions(TFR / TFR.sum(), M, spreads, years),
        "This is a period measure. It does not predict the family size of any cohort.",
    ]
    return TempoAdjustment(
        orders=orders,
        observed=TFR,
        mean_ages=M,
        spreads=spreads,
        change=r,
        by_order=by_order,
        label=_shared_label(dates[1]),
        simulated=any(schedule.simulated for schedule in schedules),
        notes=tuple(dict.fromkeys(notes)),
    )


def _checked(*given: ByOrder) -> tuple[tuple[str, ...], list[list[Schedule]]]:
    """Give the orders' names, and the three lists of schedules."""
    dates, keys = [], []
    for name, date in zip(("before", "during", "after"), given, strict=True):
        if isinstance(date, str) or not isinstance(date, Sequence | Mapping) or not date:
            raise InputError(
                f"{name} must be a list of schedules, one for each birth order: [first, second, "
                "...]. If you have only the rates of all orders together, write [schedule]."
            )
        if isinstance(date, Mapping):
            keys.append(tuple(map(str, date)))
        dates.append(list(date.values() if isinstance(date, Mapping) else date))
        for schedule in dates[-1]:
            require_type(f"Each item of {name}", schedule, Schedule)
    counts = [len(date) for date in dates]
    if len(set(counts)) > 1:
        raise InputError(
            f"before, during and after have {counts[0]}, {counts[1]} and {counts[2]} schedules. "
            "Give the same birth orders in all three."
        )
    if len(set(keys)) > 1:
        listed = " and ".join(f"[{', '.join(names)}]" for names in dict.fromkeys(keys))
        raise InputError(f"The birth orders are {listed}. Give the same ones, in the same order.")
    ages = list(dict.fromkeys(schedule.ages for date in dates for schedule in date))
    if len(ages) > 1:
        kinds = " and ".join(f"{len(each)} from {each[0]} to {each[-1]}" for each in ages[:2])
        raise InputError(
            f"The schedules have different age groups ({kinds}), so their mean ages cannot be "
            "compared. Give all the same groups, with a rate of 0 where there are no births."
        )
    return keys[0] if keys else tuple(str(k + 1) for k in range(counts[0])), dates


def _date_cautions(dates: list[list[Schedule]], years: float) -> Iterator[str]:
    """Compare `years` with the labels, if each of them names one calendar year."""
    labels = (re.sub(r"\(.*?\)", "", date[0].label) for date in dates)  # Not "(WPP 2024)".
    found = [re.findall(r"\b(?:1[6-9]|20)\d\d\b(?!-)", label) for label in labels]
    if any(len(each) != 1 for each in found):
        return
    first, middle, last = (int(each[0]) for each in found)
    if not first < middle < last:
        yield Doubt(
            f"The schedules are labelled {first}, {middle} and {last}. Give the earliest first, "
            "then the year to adjust, and then the latest."
        )
    elif abs(last - first - years) > 0.5:
        yield Doubt(
            f"before and after are labelled {first} and {last}, but years is {years:g}, so every "
            f"r is wrong. Give years={last - first}."
        )


def _order_cautions(
    orders: tuple[str, ...], TFR: Floats, r: Floats, by_order: Floats
) -> Iterator[str]:
    if len(orders) == 1:
        kind = Doubt if TFR[0] > 1 else str
        yield kind(
            "There is only one schedule. If it holds all birth orders together, its mean age "
            "also moves when family size changes, and the adjustment mistakes that for a change "
            "of timing. Give one schedule for each order if you can."
        )
    # The last schedule may hold several orders, so it may exceed 1.
    for i in np.flatnonzero(by_order[:-1] > 1):
        yield Doubt(
            f"The adjusted TFR of birth order {orders[i]} is {by_order[i]:.2f}, but no woman can "
            "have more than one birth of an order. Check that the rates are over all women. If "
            "they are, the adjustment is too large: average it over several years."
        )
    for i in np.flatnonzero((abs(r) >= FAST) & (abs(by_order - TFR) > NEGLIGIBLE)):
        yield Doubt(
            f"The mean age at birth order {orders[i]} changes by {r[i]:.2f} years a year, which "
            "is unusually fast and may be sampling error. Check years, or take before and after "
            "further apart."
        )


def _pace_cautions(shares: Floats, M: Floats, spread: Floats, years: float) -> Iterator[str]:
    """Each figure here is a mean over the orders, weighted by their shares of the TFR."""
    first, second = np.diff(M, axis=0) @ shares / (years / 2)
    if abs(second - first) > UNSTEADY:
        yield Doubt(
            f"Mean ages change by {first:z.2f} years a year up to the middle date and by "
            f"{second:z.2f} after it. The pace is unsteady or the rates have sampling error, so "
            "compare the adjusted TFRs of several years before you rely on this one."
        )
    widening = (spread[2] - spread[0]) @ shares / years
    if abs(widening) > RESHAPING:
        yield Doubt(
            f"The standard deviation of mothers' ages changes by {widening:.2f} years a year, "
            "but the method assumes that births move by the same amount at every age. Plot the "
            "schedules, and compare the adjusted TFRs of several years."
        )


def _shared_label(schedules: Sequence[Schedule]) -> str:
    """Keep the parts of the label that every order has: "2015" of "2015, 1" and "2015, 2"."""
    first, *others = (schedule.label.split(", ") for schedule in schedules)
    return ", ".join(part for part in first if all(part in other for other in others))
