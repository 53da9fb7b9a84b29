"""Who is in the file: one survey, each woman once, and each of her births once."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fertkit.ages import Floats
from fertkit.errors import Doubt, InputError
from fertkit.histories.dates import Ints
from fertkit.histories.records import REFUSE_ABOVE
from fertkit.readers.surveys.names import Plan
from fertkit.readers.surveys.values import Columns, numeric

NO_BIRTH = 9999
_TOO_OFTEN = (
    "If the same woman is on several rows, as after a merge with a file of children, she counts "
    "too often and the results may be far off. Use the women's file as it was delivered."
)


def require_one_survey(data: Columns) -> None:
    """Refuse a file that pools several surveys."""
    for name in ("v000", "sample"):
        if name in data and (count := pd.Series(data[name]).nunique()) > 1:
            raise InputError(
                f"It pools {count} surveys (column {name}), whose weights and clusters do not mix. "
                "Give one at a time: a file for each, or a DataFrame with one survey's rows."
            )


def first_rows(data: Columns, plan: Plan, notes: list[str]) -> Ints:
    """Give the rows to keep: all but those that repeat a woman's identifier and dates."""
    dates = [plan["interview"][0], plan["born"][0], *plan["births"][:3]]
    rows = np.arange(len(data[dates[0]]))
    if plan["id"]:
        ids = pd.DataFrame({name: data[name] for name in plan["id"]})
        again = (ids.duplicated() & ids.notna().all(axis=1)).to_numpy()
        if not again.any():
            return rows
        copies = again & ids.assign(**{n: data[n] for n in dates}).duplicated().to_numpy()
        differ, names = np.count_nonzero(again & ~copies), ", ".join(plan["id"])
        if differ <= 0.01 * len(rows):
            if copies.any():
                notes.append(
                    f"Some women were on more than one row, with the same {names} and dates. Each "
                    f"is counted once, and the {copies.sum():,} repeated rows are left out."
                )
            if differ:
                notes.append(
                    f"{differ:,} rows repeat another's {names} with other dates. They were kept."
                )
            return rows[~copies]
        notes.append(Doubt(f"{again.sum():,} rows repeat an earlier row's {names}. {_TOO_OFTEN}"))
    elif plan["births"]:
        # Without identifiers, only women with two births or more can be told apart by their dates.
        names_ = [*dates, *plan["weight"][:1], *plan["cluster"][:1]]
        several = _is_birth(data[plan["births"][1]])
        copies = pd.DataFrame({n: data[n][several] for n in names_}).duplicated().to_numpy()
        if copies.sum() > max(5, 0.05 * len(copies)):
            notes.append(
                Doubt(f"{copies.sum():,} rows repeat an earlier row's dates. {_TOO_OFTEN}")
            )
    return rows


def _is_birth(column: Any) -> Any:
    return pd.notna(column) & (column != NO_BIRTH)


def births_in_columns(data: Columns, slots: list[str]) -> tuple[Floats, Ints]:
    """Take the births from one column for each."""
    dates, mothers = [], []
    for slot in slots:
        column = numeric(data, slot)
        mothers.append(np.flatnonzero(_is_birth(column)))
        dates.append(column[mothers[-1]])
    return np.concatenate(dates), np.concatenate(mothers)


def births_in_rows(
    women: Columns, births: Columns, date: str, ids: list[str], notes: list[str]
) -> tuple[Floats, Ints]:
    """Join a table with one row a birth to the women, by the columns that identify a woman."""
    hers, theirs = (pd.MultiIndex.from_arrays([t[name] for name in ids]) for t in (women, births))
    if not hers.is_unique:
        raise InputError(
            f"More than one row has the same {', '.join(ids)}, so births cannot be joined to "
            "women. Name the columns that identify a woman with columns={'id': [...]}."
        )
    mother, dates = hers.get_indexer(theirs), numeric(births, date)
    if (strays := np.count_nonzero(mother < 0)) > REFUSE_ABOVE * len(mother):
        raise InputError(
            f"{strays:,} of the {len(mother):,} births match no woman by {', '.join(ids)}. Give "
            "both files of the same survey, with all their rows. Choose a subgroup afterwards, "
            "with .where."
        )
    usable = (mother >= 0) & _is_birth(dates)
    if lost := np.count_nonzero(~usable):
        notes.append(f"Births that match no woman or have no date ({lost:,}) are not in the rates.")
    return dates[usable], mother[usable]


def entered_twice(dates: Floats, mother: Ints) -> Iterator[Doubt]:
    """Warn if far more women have two births in one month than twins can explain."""
    births = np.sort(mother * 100_000.0 + dates)
    repeats = np.count_nonzero(births[1:] == births[:-1])
    if repeats >= max(10, 0.08 * len(births)):
        yield Doubt(
            f"{repeats:,} of the {len(births):,} births have the same date as another of the same "
            "woman, which is too many for twins. Births may be entered twice, as in columns for "
            "the first and last birth. Use a full birth history, with one date for every birth."
        )


def cut_short(mother: Ints, slots: int) -> Iterator[Doubt]:
    """Warn if so many women fill the last birth column that some must have had more."""
    before, last = np.bincount(np.bincount(mother), minlength=slots + 1)[-2:]
    # If the step to the last column were repeated, this many women would need another.
    expected = last * last / max(before + last, 1)
    if expected >= 5:
        yield Doubt(
            f"{last:,} women fill the last column of births, and there is no count of children "
            "ever born, so the histories seem to be cut short. Parities and rates may be too low. "
            "Use a file with every birth column."
        )
