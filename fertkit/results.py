"""What every method returns."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, dataclass_transform

import numpy as np
import pandas as pd

from fertkit.ages import frozen
from fertkit.display import Grid, Shown, Table, titled

Columns = dict[str, Any]


@dataclass_transform(frozen_default=True, kw_only_default=True, eq_default=False)
class _Frozen(Shown):
    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True, repr=False, eq=False)(cls)


class Result(_Frozen):
    """A method's answer: frozen, unrounded, and shown rounded.

    A subclass lists its fields, as a dataclass does but with no decorator, and gives a `title`,
    a `summary` and `_columns`. `label` and `simulated` are carried over from the data.
    """

    title: ClassVar[str]

    label: str = ""
    simulated: bool = False
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                vars(self)[name] = frozen(value)

    def summary(self) -> dict[str, str]:
        """Give the headline figures by name, rounded for reading."""
        raise NotImplementedError

    def _columns(self) -> Columns:
        """Give the columns of the worksheet by heading. The first one names the rows."""
        raise NotImplementedError

    @property
    def table(self) -> Table:
        """The worksheet that a student would fill in by hand."""
        (index, rows), *columns = self._columns().items()
        return worksheet(rows, dict(columns), index=index)

    def _grid(self) -> Grid:
        heading = titled(self.title, self.label, self.simulated)
        return Grid(heading, (), list(self.summary().items()), self.notes)


def worksheet(rows: Iterable[Any], columns: Mapping[str, Any], *, index: str = "age") -> Table:
    """Lay columns out as a table, one row for each age group (or whatever `index` names)."""
    return pd.DataFrame(dict(columns), index=pd.Index(list(rows), name=index))


def passed_on(data: Any, cautions: Iterable[str] = (), **instead: Any) -> dict[str, Any]:
    """Give the data's `label`, `simulated` and `notes`, with a method's cautions added.

    Any of the three that is given as a keyword takes the place of the data's own.
    """
    notes = (*data.notes, *cautions)
    return {"label": data.label, "simulated": data.simulated, "notes": notes, **instead}


def pooled(data: Collection[Any], cautions: Iterable[str], label: str) -> dict[str, Any]:
    """Give the same for a result that is made from several nouns, with each note once."""
    notes = tuple(dict.fromkeys([*(note for noun in data for note in noun.notes), *cautions]))
    return {"label": label, "simulated": any(noun.simulated for noun in data), "notes": notes}
