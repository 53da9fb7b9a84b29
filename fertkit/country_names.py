"""Find the country that a name or an ISO code means."""

import re
import unicodedata
from difflib import get_close_matches
from functools import cache
from typing import Any

import pandas as pd

from fertkit import datasets
from fertkit.errors import InputError

_SHORT_FORMS = {"st": "saint", "dem": "democratic", "rep": "republic", "fed": "federated"}
_SMALL_WORDS = {"the", "of", "and"}
_PARTS_OF_THE_UK = ("England", "Wales", "England and Wales", "Scotland", "Northern Ireland")


@cache
def listed() -> pd.DataFrame:
    """Give the table of countries by their three-letter code."""
    return datasets.load("wpp_countries", as_text=True).set_index("iso3")


def plain(name: str) -> str:
    """Write a name in small letters, without accents, punctuation or words such as "the"."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c) and c not in "'’`.")
    return " ".join(word for word in re.findall(r"\w+", bare) if word not in _SMALL_WORDS)


def _words(name: str) -> frozenset[str]:
    """Give a name's words in no order, so that "Korea, Rep." equals "Republic of Korea"."""
    return frozenset(_SHORT_FORMS.get(word, word) for word in plain(name).split())


@cache
def spellings() -> dict[str, str]:
    """Give every name, the UN's or an everyday one, with its country's code."""
    table = listed()
    cells = zip(table.index, table["name"] + ";" + table["other_names"], strict=True)
    return {name: iso3 for iso3, cell in cells for name in cell.split(";") if name}


@cache
def _lookup() -> dict[str | frozenset[str], str]:
    found: dict[str | frozenset[str], str] = {}
    for iso3, iso2 in listed()["iso2"].items():
        found[iso3] = found[iso2] = iso3
    for name, iso3 in spellings().items():
        found[_words(name)] = found[plain(name).replace(" ", "")] = iso3
    return found


def iso3_of(name: Any) -> str:
    """Give the three-letter code for a name or code, or refuse it and suggest what was meant."""
    if not isinstance(name, str) or not name.strip():
        raise InputError(
            f"The country is {name!r}. Give its name or ISO code as text, such as 'Kenya' or 'KEN'."
        )
    code = name.strip().replace(".", "").upper()
    for key in (code, plain(name).replace(" ", ""), _words(name)):
        if key in _lookup():
            return _lookup()[key]
    raise InputError(f"There is no country called {name!r} in the UN's list. {_advice(name)}")


def _advice(name: str) -> str:
    words = _words(name)
    if words in map(_words, _PARTS_OF_THE_UK):
        return "The UN gives figures only for the whole of the 'United Kingdom'."
    likely = [known for known in spellings() if words and words <= _words(known)]
    if not likely:
        by_plain = {plain(known): known for known in spellings()}
        likely = [by_plain[near] for near in get_close_matches(plain(name), by_plain, cutoff=0.7)]
    shortest_last = sorted(likely, key=len, reverse=True)
    one_each = {spellings()[known]: known for known in shortest_last}
    offered = [repr(known) for known in likely if known in one_each.values()]
    if 0 < len(offered) <= 4:
        return f"Did you mean {' or '.join(offered)}?"
    return "fk.countries.names() lists them all."
