"""One pass from a file to a noun: bytes, cells, layout, meaning, noun."""

from collections.abc import Mapping
from numbers import Real
from typing import Any, Generic, NamedTuple

import numpy as np

from fertkit.errors import InputError, require_choice, require_number
from fertkit.readers.tables import keys, nouns
from fertkit.readers.tables.cells import Book, blaming_formulas, to_cells
from fertkit.readers.tables.choosing import Kind, Noun, Options, Pick, choose
from fertkit.readers.tables.distributions import with_mean_parities
from fertkit.readers.tables.layout import find_series
from fertkit.readers.tables.meaning import with_roles
from fertkit.readers.tables.pointing import pointed_series
from fertkit.readers.tables.series import Series
from fertkit.readers.tables.source import load
from fertkit.readers.tables.tiling import Incomplete, age_range
from fertkit.readers.tables.words import listed

SCHEDULE = Kind("schedules", ("rate", "births", "share"), nouns.schedule)
PARITIES = Kind("sets of parities", ("parity", "children"), nouns.parities)
COHORT = Kind("cohorts", ("rate", "cumulative", "children", "parity", "births"), nouns.cohort)


class Request(NamedTuple):
    """The arguments of a public reader. Each stage is given only those that it needs."""

    select: Mapping[str, Any]
    column: Any = None
    per: float | None = None
    women: Any = None
    ages: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    cells: Any = None
    missing: Any = ()

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "Request":
        """Part the keywords that say how to read from those that select."""
        options = set(cls._fields) - {"select"}
        select = {key: value for key, value in keywords.items() if key not in options}
        return cls(select, **{key: keywords[key] for key in options & set(keywords)})


def read(kind: Kind[Noun], path: Any, request: Request) -> "Choice[Noun]":
    """Take a table through the first four stages. The choice then builds the nouns."""
    book = to_cells(load(path), request.encoding, request.sheet)
    return choice_in(kind, book, series_in(book, request), request)


def series_in(book: Book, request: Request) -> list[Series]:
    """Give the series of a book, each with its meaning."""
    with blaming_formulas(book):
        if request.cells is None:
            return with_roles(find_series(book))
        return with_roles(pointed_series(book, request.cells, age_range(request.ages)))


def choice_in(
    kind: Kind[Noun], book: Book, series: list[Series], request: Request
) -> "Choice[Noun]":
    """Find the series that match a request and could be of this kind."""
    options = Options(request.per, age_range(request.ages), request.decimal)
    require_choice("decimal", request.decimal, (".", ",", None))
    if request.per is not None:
        require_number("per", request.per, 1e-3)
    missing = request.missing
    codes = list(missing) if np.iterable(missing) else [missing] * (missing is not None)
    if not all(isinstance(code, Real) for code in codes):
        raise InputError(f"missing is {missing!r}. Give the codes as numbers: missing=[22, 27].")
    select = {**request.select, **({} if request.column is None else {"column": request.column})}
    with blaming_formulas(book):
        if kind is PARITIES:
            series = with_mean_parities(series, codes)
        return Choice(kind, choose(book, series, kind, select, request.women), options)


class Choice(NamedTuple, Generic[Noun]):
    """The series of a table that could be the noun wanted."""

    kind: Kind[Noun]
    picks: list[Pick]
    options: Options

    @property
    def series(self) -> list[Series]:
        return [pick.series for pick in self.picks]

    def listing(self) -> str:
        return keys.choices(self.series)

    def build(self, pick: Pick) -> Noun:
        try:
            with blaming_formulas(pick.book):
                return self.kind.build(pick, self.options)
        except InputError as error:
            raise type(error)(f"{pick.label}: {error}" if pick.label else str(error)) from None

    def check_readable(self) -> None:
        """Do not ask for a choice among series of which none could be read."""
        faults = []
        for pick in self.picks[:: 1 + len(self.picks) // 20]:
            try:
                self.build(pick)
                return
            except InputError as error:
                faults.append(error)
        serious = [fault for fault in faults if not isinstance(fault, Incomplete)]
        if serious or len(faults) == 1:
            more = f" The choices: {self.listing()}." if len(faults) > 1 else ""
            raise InputError(f"{(serious or faults)[0]}{more}")

    def one(self) -> Noun:
        if len(self.picks) > 1:
            self.check_readable()
            raise InputError(
                f"There are {len(self.picks):,} {self.kind.plural} in {self.picks[0].book.name}. "
                f"Choose {self.listing()}."
            )
        return self.build(self.picks[0])

    def every(self, names: list[Any]) -> dict[Any, Noun]:
        found: dict[Any, Noun] = {}
        faults: dict[str, InputError] = {}
        for name, pick in zip(names, self.picks, strict=True):
            try:
                found[name] = self.build(pick)
            except Incomplete as error:
                faults[pick.label] = error
        if not found:
            raise next(iter(faults.values()))
        if faults:
            note = f"Left out as incomplete: {listed((f'[{name}]' for name in faults), 6)}."
            for noun in found.values():
                noun._fill(noun.label, (*noun.notes, note))
        return found
