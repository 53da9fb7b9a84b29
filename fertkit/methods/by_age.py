"""Checks on the plain lists, one figure for each age group, that some methods take."""

from collections.abc import Iterator, Sequence
from numbers import Real
from typing import Any

import numpy as np

from fertkit.ages import Floats, age_groups
from fertkit.display import Table
from fertkit.errors import Doubt, InputError, require_number
from fertkit.schedules import Schedule

LOWEST_SURVIVAL = 0.25


def counts_by_age(name: str, values: Any, *allowed: Sequence[str]) -> Floats:
    """Give counts of people, not all 0, for one of the allowed lists of age groups."""
    counts = np.array(list(_by_age(name, values, allowed).values()))
    if not counts.any():
        raise InputError(f"Every value of {name} is 0. Give the number in each age group.")
    return counts


def shares_by_age(name: str, values: Any, *allowed: Sequence[str]) -> Floats:
    """Give shares from 0 to 1 for one of the allowed lists of age groups."""
    shares = _by_age(name, values, allowed)
    for age, share in shares.items():
        if share > 1:
            raise InputError(
                f"{name} at {age} is {share:g}, but a share runs from 0 to 1. Divide percentages "
                "by 100, and counts by the number of people in the age group."
            )
    return np.array(list(shares.values()))


def survival_by_age(name: str, values: Any, ages: Sequence[str]) -> Floats:
    """Give the share of newborn children who are alive at each age: above 0, and at most 1."""
    shares = counts_by_age(name, values, ages)
    for i in np.flatnonzero((shares > 1) | (shares == 0)).tolist():
        raise InputError(
            f"{name} at {ages[i]} is {shares[i]:g}, but a share alive is above 0 and at most 1. "
            "Divide a percentage by 100. From a life table, divide nLx by the width n of the "
            "group and by the radix l0."
        )
    return shares


def rise(name: str, shares: Floats, ages: Sequence[str]) -> Iterator[Doubt]:
    """Give a warning if women's survival rises with age, which no life table allows."""
    for i in np.flatnonzero(np.diff(shares) > 0)[:1]:
        yield Doubt(
            f"{name} rises from {shares[i]:g} at {ages[i]} to {shares[i + 1]:g} at {ages[i + 1]}, "
            "which no life table allows. Give the share who survive from birth to each age group."
        )


def low(name: str, shares: Floats, ages: Sequence[str]) -> Iterator[Doubt]:
    """Give a warning if fewer are alive at the first age than in almost any life table."""
    if shares[0] < LOWEST_SURVIVAL:
        yield Doubt(
            f"{name} is {shares[0]:.3g} at age {ages[0]}, which is lower than in almost any "
            "population. Give the share who are alive, not the share who have died. From a life "
            "table it is nLx / (n l0)."
        )


def empty(women: Floats, ages: Sequence[str]) -> Iterator[Doubt]:
    """Give a warning if an age group has no women, which is usually a blank read as 0."""
    if not women.all():
        yield Doubt(
            f"There are no women at {ages[int(women.argmin())]}. If that count is missing, "
            "the result is wrong. Give a count for each age group."
        )


def count(people: float) -> str:
    """Write a number of people in full, with no exponent."""
    return f"{people:,.0f}" if people >= 1000 else f"{people:g}"


def partial(schedule: Schedule, what: str) -> Iterator[Doubt]:
    """Give a warning if a schedule leaves out ages at which many children are born."""
    edges = schedule.groups.edges
    if edges[0] > 15 or edges[-1] < 45:
        yield Doubt(
            f"The schedule covers only ages {edges[0]}-{edges[-1] - 1}, so {what} at other ages "
            "are left out and the result is too low. Give rates for all ages from 15 to 49."
        )


def source(values: Any) -> str:
    """Give the name of a Series from `fk.country`, which says where its figures are from."""
    name = getattr(values, "name", None)
    return name if isinstance(name, str) and name.endswith(")") else ""


def _by_age(name: str, values: Any, allowed: Sequence[Sequence[str]]) -> dict[str, float]:
    wanted = " or ".join(f"{len(ages)} ({ages[0]} to {ages[-1]})" for ages in allowed)
    if isinstance(values, str | set | Table) or not np.iterable(values):
        raise InputError(
            f"{name} is a {type(values).__name__}. Give a list or one column of a table, with a "
            f"number for each age group: {wanted}."
        )
    given = list(values.values() if isinstance(values, dict) else values)
    ages = next((ages for ages in allowed if len(ages) == len(given)), None)
    if ages is None:
        raise InputError(f"{name} has {len(given)} values. Give one for each age group: {wanted}.")
    if (own := _own_ages(values, ages)) != tuple(ages):
        raise InputError(
            f"{name} is for ages {own[0]} to {own[-1]}. "
            f"Select these groups, youngest first: {wanted}."
        )
    return {
        age: require_number(f"{name} at {age}", float(v) if isinstance(v, Real) else v, 0)
        for age, v in zip(ages, given, strict=True)
    }


def _own_ages(values: Any, ages: Sequence[str]) -> tuple[str, ...]:
    """Read the ages of a dict, or of a Series that is indexed by age. Others have `ages`."""
    index: Any = values.keys() if hasattr(values, "keys") else [0]
    named = isinstance(values, dict) or "age" in str(getattr(index, "name", "")).lower()
    written = tuple(map(str, index))
    if written == tuple(ages) or not (named or all(isinstance(age, str) for age in index)):
        return tuple(ages)
    try:
        return age_groups(index).labels
    except InputError:  # Such as children's ages, which are not those of mothers.
        return written
