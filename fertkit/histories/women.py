"""The women of a survey: the checked arrays that every figure is counted from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from fertkit.ages import Floats
from fertkit.display import Shown, Table
from fertkit.errors import Doubt, InputError
from fertkit.histories import dates, records, subgroups
from fertkit.histories.dates import Ints
from fertkit.histories.sampling import Design, numbered


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Women(Shown):
    """The checked data of a `BirthHistories`, without the methods that count them."""

    interview: Ints
    born: Ints
    first_union: Floats
    weight: Floats
    parity: Ints
    birth_date: Ints
    mother: Ints
    columns: Mapping[str, Any]
    value_labels: Mapping[str, Mapping[Any, str]]
    design: Design
    ever_married: bool
    first_year: int
    """The year in which the whole survey's fieldwork began."""
    problems: Table
    """The impossible values that were found: the woman's row, the value, and what was done."""
    label: str
    simulated: bool
    _notes: tuple[str, ...]
    _chosen: tuple[str, ...]
    _as_interviewed: bool
    _none_single: bool
    _state_weights: bool

    def __init__(
        self,
        *,
        interview: Any,
        born: Any,
        birth_date: Any,
        mother: Any,
        first_union: Any = np.nan,
        weight: Any = 1.0,
        cluster: Any = None,
        stratum: Any = None,
        parity: Any = None,
        columns: Mapping[str, Any] | None = None,
        value_labels: Mapping[str, Mapping[Any, str]] | None = None,
        ever_married: bool = False,
        state_weights: bool = False,
        rows: Any = None,
        label: str = "",
        simulated: bool = False,
        notes: Iterable[str] = (),
    ) -> None:
        born = dates.numbers("born", born)
        if not (size := len(born)):
            raise InputError("There are no women. Give at least one.")
        birth_date = dates.numbers("birth_date", birth_date)
        mother = _positions(dates.numbers("mother", mother, len(birth_date)), size)
        columns = _columns(columns or {}, size, ever_married)
        rows = np.arange(1, size + 1) if rows is None else rows
        each = {
            "born": born,
            "interview": dates.numbers("interview", interview, size),
            "first_union": dates.numbers("first_union", first_union, size),
            "weight": dates.numbers("weight", weight, size),
            "parity": dates.numbers("parity", parity, size),
            "cluster": numbered("cluster", cluster, np.arange(size)),
            "stratum": numbered("stratum", stratum, np.zeros(size)),
            "rows": dates.numbers("rows", rows, size).astype(int),
            **{f: columns[f] for f in subgroups.FACTORS if ever_married and f in columns},
        }

        keep, problems, found = records.screen(each, birth_date, mother)
        if not keep.all():
            each, columns = ({k: v[keep] for k, v in part.items()} for part in (each, columns))
            birth_date, mother = birth_date[keep[mother]], (keep.cumsum() - 1)[mother[keep[mother]]]
        if not each["weight"].any():
            raise InputError("Every woman's weight is 0. Give each a positive sampling weight.")
        dated = np.bincount(mother, minlength=keep.sum())
        parity = np.where(np.isnan(each["parity"]), dated, each["parity"]).astype(np.int64)
        self._fill(
            interview=each["interview"].astype(np.int64),
            born=each["born"].astype(np.int64),
            first_union=each["first_union"],
            weight=each["weight"],
            parity=parity,
            birth_date=birth_date.astype(np.int64),
            mother=mother,
            columns=columns,
            value_labels={str(k).lower(): dict(v) for k, v in (value_labels or {}).items()},
            design=Design.of(each["cluster"], each["stratum"]),
            ever_married=bool(ever_married),
            first_year=int(dates.year_of(each["interview"].min())),
            problems=problems,
            label=str(label),
            simulated=bool(simulated),
            _chosen=(),
            _as_interviewed=False,
            _state_weights=bool(state_weights),
        )

        found += records.undated_births(parity, dated)
        counted = self.weight > 0
        age, single = self.age[counted], records.possibly_single(columns, self.first_union, parity)
        if records.none_where_expected(parity[counted] == 0, age):
            found.append(records.NONE_CHILDLESS)
        none_single = records.none_where_expected(single[counted], age)
        self._fill(_notes=(*notes, *found), _none_single=none_single)

    def _fill(self, **values: Any) -> Self:
        for value in (*values.values(), *values.get("columns", {}).values()):
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
        vars(self).update(values)
        return self

    def __len__(self) -> int:
        return len(self.born)

    @property
    def age(self) -> Ints:
        """Each woman's age at the interview, in completed years."""
        return (self.interview - self.born) // 12

    @property
    def cluster(self) -> Ints:
        """Each woman's cluster, numbered from 0."""
        return self.design.cluster

    def _factor(self) -> tuple[str | None, str]:
        if not self.ever_married:
            meant = self._as_interviewed or subgroups.NEVER_MARRIED.keys() & set(self._chosen)
            return None, records.NONE_SINGLE if self._none_single and not meant else ""
        if self._as_interviewed:
            return None, f"{subgroups.MARRIED_ONLY}, and these figures are for them alone."
        return subgroups.factor_for(self._chosen, self.columns)

    @property
    def all_women_factor(self) -> Floats:
        """The women, married or not, that each one stands for: 1 unless `ever_married`."""
        name = self._factor()[0]
        return self.columns[name] / 100 if name else np.ones(len(self))

    @property
    def notes(self) -> tuple[str, ...]:
        """Cautions about the data, which every result carries on."""
        return tuple(filter(None, (*self.marital_notes, self._factor()[1])))

    @property
    def marital_notes(self) -> tuple[str, ...]:
        """The cautions that also hold for married women alone, who need no all-women factor."""
        if not self._state_weights:
            return self._notes
        if "v024" not in self.columns:
            fault = (
                "and there is no column v024 to show that these women are of one state. "
                "Read a file with v024."
            )
        elif (states := pd.Series(self.columns["v024"][self.weight > 0]).nunique()) > 1:
            fault = (
                f"but the women are from {states} states. "
                "Small states then count too much, so the results may be far off."
            )
        else:
            return self._notes
        remedy = "Take one at a time with .where(v024=...), or use the national weights, v005."
        return (*self._notes, Doubt(f"These weights suit one state at a time, {fault} {remedy}"))


def _positions(mother: Floats, size: int) -> Ints:
    if (wrong := ~((mother >= 0) & (mother < size) & (mother == np.floor(mother)))).any():
        raise InputError(
            f"mother holds {mother[wrong][0]:g}. Give each birth its mother's position among "
            f"the women, from 0 to {size - 1}."
        )
    return mother.astype(np.int64)


def _columns(given: Mapping[str, Any], size: int, ever_married: bool) -> dict[str, Any]:
    columns = {str(name).lower(): np.array(values) for name, values in given.items()}
    for name, column in columns.items():
        if column.shape != (size,):
            raise InputError(f"Column {name} has the shape {column.shape}. Give one value a woman.")
        if ever_married and name in subgroups.FACTORS:
            columns[name] = dates.numbers(name, column)
    return columns
