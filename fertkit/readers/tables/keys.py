"""Select series by their keys, and name what there is to choose from."""

import re
from collections.abc import Mapping, Sequence
from keyword import iskeyword
from typing import Any

import numpy as np

from fertkit.errors import InputError
from fertkit.readers.tables import words
from fertkit.readers.tables.addresses import POINT
from fertkit.readers.tables.figures import tidy
from fertkit.readers.tables.series import Series
from fertkit.readers.tables.words import first_year, listed, mentions, plain

UNNAMED = ("column", "row", "section", "title", "sheet")
"""Keys that have no heading in the file, and so answer to any name."""
_BREAK = r"[,;:/(\[]| [-–] |^\d+\b|\d\W*$"


def narrow(series: Sequence[Series], select: Mapping[str, Any]) -> list[Series]:
    """Keep the series whose keys have the values wanted. A list or range allows several."""
    kept = list(series)
    for name, wanted in select.items():
        several = np.iterable(wanted) and not isinstance(wanted, str)
        texts = [tidy(value) for value in (wanted if several else [wanted])]
        keys = _keys_called(name, kept)
        for key in keys:
            if chosen := _matching(texts, {one.keys.get(key, "") for one in kept}):
                kept = [one for one in kept if one.keys.get(key, "") in chosen]
                break
        else:
            if keys and (keys[0] not in UNNAMED or keys[0] == name):
                options = listed(map(repr, _values(kept, keys[0])), 60)
                raise InputError(f"No {keys[0]} is {wanted!r}. Choose from: {options}.")
            advice = f"Choose {choices(kept)}." if telling_keys(kept) else f"Leave {name}= out."
            raise InputError(f"The table has no {name} {wanted!r}. {advice}")
    return kept


def _keys_called(name: str, series: Sequence[Series]) -> list[str]:
    keys = list(dict.fromkeys(key for one in series for key in one.keys))
    if name == "column":
        likely = ["column", *(one.named_by for one in series), "row", "TIME_PERIOD"]
        return [key for key in dict.fromkeys(likely) if key in keys]
    text = plain(name).replace(" ", "")
    if exact := [key for key in keys if re.sub(r"\W", "", plain(key)) == text]:
        return exact
    dated = [key for key in keys if mentions(name, words.TIME) and not mentions(key, words.COHORT)]
    dated = [key for key in dated if all(map(_years, _values(series, key)))]
    return _keys_like(name, keys) or dated + [key for key in keys if key in UNNAMED]


def _keys_like(name: str, keys: list[str]) -> list[str]:
    if not mentions(name, words.COHORT):  # A year of birth is not a year.
        keys = [key for key in keys if not mentions(key, words.COHORT)]
    near = [key for key in keys if f" {plain(name)} " in f" {plain(key)} "]
    for family in (words.COHORT, words.TIME, words.RESIDENCE, words.PLACE):
        if mentions(name, family):
            return near + [key for key in keys if mentions(key, family)]
    return near


def _matching(wanted: Sequence[str], values: set[str]) -> set[str]:
    tests = (
        lambda text, value: text == value,
        lambda text, value: plain(text) == plain(value),
        lambda text, value: plain(text) in map(plain, re.split(r" / | : | \(", value)),
        lambda text, value: text in _years(value) or value == f"column {text}",
        # "Northland" for "Northland, where the mother lives" or "03 Northland".
        lambda text, value: plain(text) and plain(text) in map(plain, re.split(_BREAK, value)),
    )
    found: set[str] = set()
    for text in wanted:
        found |= next(filter(None, ({v for v in values if t(text, v)} for t in tests)), set())
    return found


def _years(value: str) -> set[str]:
    """Give the years with which the parts of a heading start: "2019" for "Nepal / 2019 (C)"."""
    years = (first_year(part) or first_year(part.split(" ")[0]) for part in value.split(" / "))
    return {str(year) for year in years if year}


def _values(series: Sequence[Series], key: str) -> list[str]:
    return list(dict.fromkeys(one.keys.get(key, "") for one in series))


def telling_keys(series: Sequence[Series]) -> list[str]:
    """Give the fewest keys that tell the series apart, with names in preference to codes."""
    names = dict.fromkeys(key for one in series for key in one.keys)
    values = {key: _values(series, key) for key in names}
    keys = [key for key in names if len(values[key]) > 1]

    def worth(key: str) -> tuple[int, float]:
        if all(map(first_year, values[key])) and not mentions(key, words.CODE):
            return 2, -keys.index(key)
        letters = np.mean([sum(map(str.isalpha, value)) for value in values[key]])
        return int(letters > 0), float(letters)

    def count(some: list[str]) -> int:
        return len({tuple(map(one.keys.get, some)) for one in series})

    needed, full = list(keys), count(keys)
    for key in sorted(keys, key=worth):
        if count(others := [other for other in needed if other != key]) == full:
            needed = others
    return needed


def keyword(key: str) -> str:
    """Give the keyword that selects by a heading."""
    text = plain(key)
    if text == "time period":
        return "year"
    name = "country" if " country " in f" {text} " and len(text) > 20 else re.sub(r"\W+", "_", text)
    taken = ("path", "per", "women", "ages", "decimal", "encoding", "cells", "missing")
    return f"_{name}" if name[:1].isdigit() or iskeyword(name) or name in taken else name


def selecting(series: Series, keys: Sequence[str]) -> dict[str, Any]:
    """Give the keywords that select a series by these keys."""
    return {keyword(key): _typed(series.keys.get(key, "")) for key in keys}


def _typed(value: str) -> int | str:
    return int(value) if re.fullmatch(r"0|[1-9][0-9]{0,9}", value) else value


def choices(series: Sequence[Series]) -> str:
    """List what there is to choose from, as keywords."""
    listing = "; and ".join(
        f"{keyword(key)}= from {listed((repr(_typed(text)) for text in _values(series, key)), 12)}"
        for key in telling_keys(series)
    )
    return listing or f"one of them. No heading tells them apart, so {POINT}"


def names(series: Sequence[Series]) -> list[Any]:
    """Give each series a dict key: a year as a number, a name, or a tuple of them."""
    columns: list[list[Any]] = []
    for key in telling_keys(series):
        texts = [one.keys.get(key, "") for one in series]
        years = list(map(first_year, texts))
        columns.append(years if all(years) and len(set(years)) == len(set(texts)) else texts)
    if not columns:
        only = series[0]
        return [next(filter(None, map(first_year, only.keys.values())), only.name)]
    return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
