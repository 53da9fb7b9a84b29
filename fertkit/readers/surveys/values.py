"""What the cells of a column mean: numbers, blanks and labels."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from fertkit.ages import Floats
from fertkit.errors import InputError

Columns = dict[str, Any]
"""By name, each column as floats with NaN, or as text with None."""
Read = Callable[[Sequence[str]], list[Any]]
"""Takes some of a file's column names, and gives those columns."""


def declared_codes(missing: Any) -> list[str]:
    """Check the codes that the user says are blanks, and write each as text."""
    one = isinstance(missing, str) or not isinstance(missing, Iterable)
    codes = [] if missing is None else [missing] if one else list(missing)
    if isinstance(missing, dict) or not all(isinstance(code, str | Real) for code in codes):
        raise InputError(f"missing is {missing!r}. Give a list of codes, as in missing=[-9, 7777].")
    return [c.strip().casefold() if isinstance(c, str) else f"{float(c):.15g}" for c in codes]


def blanked(column: Any, codes: Sequence[str]) -> Any:
    """Put a blank in place of each declared code."""
    if not codes:
        return column
    if column.dtype == object:
        return np.where(pd.Series(column, dtype=object).str.casefold().isin(codes), None, column)
    figures = pd.to_numeric(pd.Series(codes), errors="coerce")
    return np.where(np.isin(column, figures), np.nan, column)


def numeric(data: Columns, name: str, codes: Sequence[str] = ()) -> Floats:
    """Give a column as numbers, with a blank for each code, and refuse one that holds words."""
    column = blanked(data[name], codes)
    if column.dtype != object:
        return column
    figures = pd.to_numeric(pd.Series(column), errors="coerce").to_numpy(dtype=float)
    if (wrong := np.isnan(figures) & pd.notna(column)).any():
        word = column[wrong.argmax()]
        raise InputError(
            f"In row {wrong.argmax() + 1:,}, {name} is {word!r}. Give plain numbers, without "
            "labels or thousands separators, and dates as century-month codes. If this stands "
            f"for a blank, add it to missing=[{word!r}]."
        )
    return figures


def flagged(data: Columns, name: str, yes: str = "1.0|true") -> bool:
    """Say whether the file has this column, with a value in it that means yes."""
    return name in data and any(re.fullmatch(yes, str(v).lower()) for v in pd.unique(data[name]))


def one_spelling(name: str, column: Any, notes: list[str]) -> Any:
    """Join labels that differ only in case, spacing or a full stop, under the commonest."""
    if column.dtype != object:
        return column
    usual: dict[str, str] = {}
    spelling = {}
    for text in pd.Series(column).value_counts().index:
        key = " ".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")
        spelling[text] = usual.setdefault(key, text)
    if changed := [text for text in spelling if spelling[text] != text]:
        notes.append(
            f"In {name}, labels spelt almost alike were joined, "
            f"such as {changed[0]!r} with {spelling[changed[0]]!r}."
        )
    return np.array([spelling.get(text) for text in column], dtype=object)
