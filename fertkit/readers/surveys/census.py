"""`fk.read_census`: from a census's records of women to mean parities and fertility rates."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.errors import Doubt, InputError, require_choice
from fertkit.histories import records
from fertkit.histories.children import VERY_FEW_WOMEN
from fertkit.histories.dates import Ints
from fertkit.readers.surveys import files
from fertkit.readers.surveys.values import Columns, declared_codes, flagged, numeric
from fertkit.schedules import Parities, Schedule

ROLES = ("age", "parity", "births", "weight")
HIGHEST = {"parity": records.MOST_CHILDREN, "births": 5}
NOT_KNOWN = ["98", "99"]
MANY_UNKNOWN = 0.10


def read_census(
    path: files.Source,
    *,
    columns: Mapping[str, str | None] | None = None,
    missing: Iterable[float | str] = (),
) -> tuple[Parities, Schedule]:
    """Give mean parities and last year's fertility rates from census records, one row a woman.

    Both are weighted means at 15-19 to 45-49, by her age as given. Other ages are left out.

    Parameters
    ----------
    path : str, Path or DataFrame
        A Stata, SPSS or CSV file, zipped or not.
    columns : dict, optional
        The columns for "age" (in years), "parity" (children ever born), "births" (her births in
        the last 12 months) and "weight", where they do not have these names.
    missing : list of numbers or str
        The codes for a parity or a number of births that is not known, besides a blank, 98 and
        99. A woman with such a code is left out of that column's mean only.

    Returns
    -------
    Parities, Schedule
        Children per woman, and births per woman-year: what `fk.brass_pf` takes, in that order.

    References
    ----------
    Moultrie, T. A. and others (2013). Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"age": np.repeat(range(17, 50, 5), 4), "ceb": [0, 2, 4, 99] * 7})
    >>> table["births"] = [0, 0, 1, 0] * 7
    >>> parities, schedule = fk.read_census(table, columns={"parity": "ceb"})
    >>> float(parities.values[0]), float(schedule.rates[0])
    (2.0, 0.25)
    """
    codes = declared_codes(missing) + NOT_KNOWN
    with files.opened(path) as file:
        name = _roles({} if columns is None else columns, file)
        data = file.read([*name.values(), "sex", "simulated"])
    try:
        return _means(data, name, codes, file.label)
    except InputError as error:
        raise InputError(f"{file.name} cannot be used. {error}") from None


def _roles(columns: Any, file: files.Opened) -> dict[str, str]:
    example = "columns={'age': ..., 'parity': ..., 'births': ..., 'weight': ...}"
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must be a dict, such as {example}.")
    for role in columns:
        require_choice("A key of columns", role, ROLES)
    given = {role: role for role in ROLES if role in file.names} | dict(columns)
    name = {role: file.find(n) for role, n in given.items() if n is not None}
    if lacking := [role for role in ROLES[:3] if role not in name]:
        raise InputError(
            f"{file.name} has no column for {' or '.join(lacking)}; its columns start "
            f"{', '.join(n[:30] for n in file.names[:8])}. Name them with {example}."
        )
    return name


def _means(
    data: Columns, name: Mapping[str, str], codes: list[str], label: str
) -> tuple[Parities, Schedule]:
    notes: list[str] = []
    # 22 may be a code for parity, and yet a real age or weight.
    words = [code for code in codes if not code.isdigit()]
    age = numeric(data, name["age"], words)
    weight = numeric(data, name["weight"], words) if "weight" in name else np.ones(len(age))
    if "weight" not in name:
        notes.append("No weights were read, so every woman counts alike.")
    inside = (age >= 15) & (age < 50)
    unknown = inside & ~(np.isfinite(weight) & (weight >= 0))
    if unknown.sum() > records.REFUSE_ABOVE * inside.sum():
        raise InputError(
            f"{unknown.sum():,} women have no usable weight in {name['weight']}. Name another "
            "column, or count every woman alike with columns={'weight': None}."
        )
    if unknown.any():
        notes.append(f"Women with no usable weight ({unknown.sum():,}) are left out.")
    keep = inside & ~unknown & (weight > 0)
    age, weight, group = age[keep], weight[keep], (age[keep] // 5 - 3).astype(int)
    parity, births = (
        _answers(numeric(data, name[role], codes)[keep], name[role], highest, notes)
        for role, highest in HIGHEST.items()
    )
    if records.none_where_expected(parity == 0, age):
        notes.append(records.NONE_CHILDLESS)
    if "sex" in data and pd.Series(data["sex"][keep][~np.isnan(parity + births)]).nunique() > 1:
        notes.append(
            Doubt(
                "The column sex has more than one value. If men are counted here, the rates and "
                "parities are far too low. Give a file or a DataFrame of the women alone."
            )
        )
    if records.none_where_expected(births == 0, age):
        raise InputError(
            f"No woman has 0 in {name['births']}. Give the number of her births in the last 12 "
            "months, with 0 for none, and not a code for yes or no."
        )
    about: dict[str, Any] = {"label": label, "simulated": flagged(data, "simulated")}
    P, of_parity = _mean(parity, weight, group, name["parity"])
    f, of_births = _mean(births, weight, group, name["births"])
    of_births.append(
        "Births are classed by the woman's age at the census, which is on average half a year "
        "more than her age at the birth."
    )
    return (
        Parities(P, notes=notes + of_parity, **about),
        Schedule(f, notes=notes + of_births, **about),
    )


def _answers(values: Floats, name: str, highest: int, notes: list[str]) -> Floats:
    """Leave a few impossible answers out, and refuse many."""
    wrong = (values < 0) | (values > highest) | (values > np.floor(values))
    if not wrong.any():
        return values
    listed = ", ".join(f"{value:g}" for value in np.unique(values[wrong])[:8])
    text = f"For {wrong.sum():,} women, {name} is not a whole number from 0 to {highest}: {listed}."
    if wrong.mean() > records.REFUSE_ABOVE:
        raise InputError(
            f"{text} Check that it is the right column. If these are codes for 'not known', "
            f"declare them: missing=[{listed}]."
        )
    notes.append(f"{text} They are left out of its mean.")
    return np.where(wrong, np.nan, values)


def _mean(values: Floats, weight: Floats, group: Ints, name: str) -> tuple[Floats, list[str]]:
    """Give the weighted mean of the known values in each age group, and notes on it."""
    known = ~np.isnan(values)
    counts = np.bincount(group[known], minlength=7)
    if not counts.all():
        raise InputError(
            f"No woman aged {SEVEN_GROUPS[counts.argmin()]} has a value of {name}. Give one row a "
            "woman, with her age in years. For a table by age group, use fk.read_parities or "
            "fk.read_schedule."
        )
    notes: list[str] = []
    if unknown := np.count_nonzero(~known):
        note = f"{name} is not known for {unknown:,} women, who are left out of its mean."
        advice = (
            " That is many: if a blank often means 0, the mean is too high. Check the census's "
            "codes; for parities, fk.el_badry estimates how many of the blanks are zeros."
        )
        notes.append(Doubt(note + advice) if unknown > MANY_UNKNOWN * len(values) else note)
    if counts.min() < VERY_FEW_WOMEN:
        notes.append(
            Doubt(
                f"Only {counts.min()} women aged {SEVEN_GROUPS[counts.argmin()]} have a value of "
                f"{name}, so its mean may be far off. Use more records."
            )
        )
    group, weight = group[known], weight[known]
    return np.bincount(group, weight * values[known]) / np.bincount(group, weight), notes
