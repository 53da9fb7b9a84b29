"""Choose the series that could be the noun wanted, and the women that its counts belong to."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from fertkit.errors import InputError
from fertkit.readers.tables import words
from fertkit.readers.tables.cells import Book
from fertkit.readers.tables.figures import is_blank
from fertkit.readers.tables.keys import narrow, telling_keys
from fertkit.readers.tables.series import Series, families, holding
from fertkit.readers.tables.tiling import Incomplete, Span
from fertkit.readers.tables.words import Role, listed, mentions, qualifiers, role
from fertkit.schedules import Cohort, Parities, Schedule

Noun = TypeVar("Noun", bound=Schedule | Parities | Cohort)
_READERS = {
    "rate": "fk.read_schedule",
    "births": "fk.read_schedule",
    "parity": "fk.read_parities",
    "children": "fk.read_parities",
    "cumulative": "fk.read_cohort",
}


class Pick(NamedTuple):
    """A series that was chosen, with all that is needed to make a noun of it."""

    book: Book
    series: Series
    label: str
    peers: list[Series]
    """The other series of its population."""
    women: list[Series] | None
    """Those of them that the user named as women, if any were named."""


class Options(NamedTuple):
    per: float | None = None
    ages: Span | None = None
    decimal: str | None = None


class Kind(NamedTuple, Generic[Noun]):
    plural: str
    roles: tuple[Role, ...]
    """The meanings that a heading may have, best first."""
    build: Callable[[Pick, Options], Noun]


def choose(
    book: Book, series: list[Series], kind: Kind[Any], select: Mapping[str, Any], women: Any
) -> list[Pick]:
    """Pick the series that match `select` and could be of this kind."""
    named = set() if women is None else set(narrow(series, {"column": women}))
    picked = [one for one in narrow(series, select) if one not in named]
    found = _candidates(picked, kind.roles)
    if ("column" in select or series[0].block.pointed) and len({one.name for one in picked}) == 1:
        found = found or picked  # The user knows what the column holds, whatever its heading.
    if not found:
        raise _none_found(book.name, kind.plural, picked)
    naming = telling_keys(_candidates(series, kind.roles) + found if select or named else found)
    together, picks = families(series), []
    for one in found:
        label = ", ".join(filter(None, map(one.keys.get, naming)))
        peers = [peer for peer in together[one.population] if peer is not one]
        given = [peer for peer in peers if peer in named] if named else None
        picks.append(Pick(book, one, label, peers, [one.women] if one.women else given))
    return picks


def _candidates(series: Sequence[Series], roles: Sequence[Role]) -> list[Series]:
    """Keep each population's series that could hold this kind of figure."""
    filled = families(one for one in series if not all(map(is_blank, one.cells)))
    kept = {one for family in filled.values() for one in _best(family, roles)}
    return [one for one in series if one in kept]


def _best(family: list[Series], roles: Sequence[Role]) -> list[Series]:
    unknown = _unknown(family)
    for wanted in roles:
        if named := holding(family, wanted):
            if wanted == "rate" and len(named) > 1:  # F beside f is the running total.
                named = [s for s in named if np.any(np.diff(s.rough) < 0)] or named
            return named + [s for s in unknown if _is_rival(s, named[0])]
    # SE may be Sweden, and not a standard error.
    return unknown + [s for s in holding(family, "other") if unknown and _alike(s, unknown[0])]


def _is_rival(one: Series, named: Series) -> bool:
    """Say whether a column of unknown meaning may hold the same kind of figure as a named one."""
    counts = mentions(one.name, words.COUNT) and named.role in ("rate", "parity")
    mothers = named.role == "children" and mentions(one.name, words.SOME_WOMEN)
    return bool(words.first_year(one.name)) or (not (counts or mothers) and _alike(one, named))


def _unknown(family: list[Series]) -> list[Series]:
    # With nothing else beside them, "Urban women" and "Rural women" name populations.
    counted = any(role(key) == "parity" for key in family[0].keys)
    alone = not counted and all(one.role in ("women", "other", "") for one in family)
    return [s for s in family if not s.role or (alone and s.role == "women" and _is_small(s))]


def _is_small(series: Series) -> bool:
    values = series.rough
    return bool(values.size and (values.max() <= 20 or 5 * values[-1] < values.max() < 600))


def _alike(one: Series, other: Series) -> bool:
    a, b = one.rough, other.rough
    if len(a) != len(b) or not len(a) or min(a.max(), b.max()) <= 0:
        return False
    return bool(1 / 4 < a.max() / b.max() < 4 and abs(a / a.max() - b / b.max()).mean() < 0.25)


def _none_found(name: str, plural: str, series: Sequence[Series]) -> InputError:
    """Say what the table has instead of what was wanted."""
    if all(is_blank(cell) for one in series for cell in one.cells):
        return Incomplete(f"{name} has no figures for that choice.")
    others = {_READERS[one.role] for one in series if one.role in _READERS}
    hint = f" Or did you mean {' or '.join(sorted(others))}?" if others else ""
    return InputError(
        f"Found no {plural} in {name}, only {listed(dict.fromkeys(repr(s.name) for s in series))}. "
        f"If one of those holds them, name it with column=.{hint}"
    )


def women_for(pick: Pick) -> Series | None:
    """Give the women that the user named, or else all the women rather than some of them."""
    if pick.women == []:
        raise InputError(f"Those women do not stand beside {pick.series.quoted}. Leave women= out.")
    found = pick.women or _likely_women(pick.peers)
    if len(found) > 1:
        alike = [one for one in found if qualifiers(one.name) == qualifiers(pick.series.name)]
        if len(alike) != 1 or any(_includes(one, alike[0]) and not one.role for one in found):
            names = listed(repr(one.name) for one in found)
            raise InputError(f"Several columns count women. Choose women= from {names}.")
        found = alike
    return found[0] if found else None


def all_women(peers: list[Series]) -> list[Series]:
    """Give the counts of women that are not headed as mothers or married women only."""
    return [one for one in holding(peers, "women") if not mentions(one.name, words.SOME_WOMEN)]


def _likely_women(peers: list[Series]) -> list[Series]:
    women, whole = holding(peers, "women"), all_women(peers)
    if len(women) != 1 or (whole and qualifiers(women[0].name) <= {"all", "total", "de"}):
        return whole or women
    larger = [one for one in holding(peers, "") if _includes(one, women[0])]
    if not whole and len(larger) == 1 and words.is_total(larger[0].name):
        return larger
    return larger + women


def _includes(one: Series, part: Series) -> bool:
    """Say whether some women could be most of others, and not the female half of a population."""
    a, b = one.counts, part.counts
    return len(a) == len(b) and bool(all(a >= b) and any(a > b) and any(b > 0.7 * a))


def may_be_women(other: Series, counts: Series) -> bool:
    """Say whether a column could be the women who had these births."""
    if other.role:
        return other.role == "women"
    women, births = other.counts, counts.counts
    return len(women) == len(births) > 0 and all(women > 2 * births) and women[-1] > women.max() / 5
