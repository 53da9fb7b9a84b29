"""What lesson 12's explorer finds in a table: its populations, each read when first chosen."""

import ast
import json
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from fertkit import datasets
from fertkit.errors import InputError
from fertkit.readers.tables import keys, nouns, reading
from fertkit.readers.tables.cells import Book
from fertkit.readers.tables.choosing import Pick
from fertkit.readers.tables.reading import COHORT, PARITIES, SCHEDULE, Choice, Kind, Request
from fertkit.readers.tables.series import Series
from fertkit.schedules import Cohort, Parities, Schedule

MOST_CHOICES = 5000
_TYPES = {"schedule": Schedule, "parities": Parities, "cohort": Cohort}
_KINDS: dict[str, Kind[Any]] = {"schedule": SCHEDULE, "parities": PARITIES, "cohort": COHORT}
Choices = dict[str, tuple[Choice[Any], dict[str, Any]]]


class Part(NamedTuple):
    """One series, to be read as one kind of noun."""

    choice: Choice[Any]
    pick: Pick
    keywords: dict[str, Any]
    """With these, the public reader of its kind gives this series."""


@dataclass(eq=False)
class Population:
    parts: dict[str, Part] = field(default_factory=dict)
    given: dict[str, Any] = field(default_factory=dict)
    """Nouns that the student had read already."""
    fault: str = ""
    """Why the table gave no parts at all."""

    @cached_property
    def read(self) -> tuple[dict[str, Any], list[str]]:
        """The nouns by name, and why any part could not be read."""
        data, faults, done = dict(self.given), dict[Series, str](), set()
        for name, (choice, pick, _) in self.parts.items():
            # A series is one thing only, unless it is the rates of a whole cohort.
            series = pick.series
            if name == "parities" and (
                series in done or "cohort" in self.parts and _is_cohort(series)
            ):
                continue
            try:
                data[name] = choice.build(pick)
                done.add(series)
            except InputError as error:
                faults.setdefault(series, str(error))
        return data, [fault for series, fault in faults.items() if series not in done]

    @property
    def data(self) -> dict[str, Any]:
        """The nouns by name. If there are none, the first fault is raised."""
        if not self.read[0]:
            raise InputError(self.fault or self.read[1][0])
        return self.read[0]

    def code(self, name: str, source: str) -> str:
        """Give the call that reads one noun from `source`, which is the code for the file."""
        keywords = (f"{key}={literal(value)}" for key, value in self.parts[name].keywords.items())
        return f"fk.read_{name}({', '.join([source, *keywords])})"


def example() -> str:
    """Give Uttar Pradesh's rates and parities of 2005-06, as a report would print them."""
    rates = datasets.schedules("polynomial_t1_asfr", by="residence")
    total = datasets.parities("gompertz_t1_parities", region="Uttar Pradesh", survey="NFHS-3")
    lines = ["Residence;Age;Births per 1,000 women;Mean parity"]
    for name, schedule in rates.items():
        parities = total.values if name == "Total" else [""] * len(total.ages)
        rows = zip(schedule.ages, schedule.rates, parities, strict=True)
        place = "Uttar Pradesh" if name == "Total" else f"{name} Uttar Pradesh"
        lines += [f"{place};{age};{1000 * rate:.0f};{parity}" for age, rate, parity in rows]
    return "\n".join(lines)


def parse_options(text: str) -> dict[str, Any]:
    """Read keywords such as `per=1000, ages="15-44"`. Nothing in them is run."""
    straight = text.translate(str.maketrans("“”‘’", "\"\"''"))
    with suppress(SyntaxError, ValueError, TypeError):
        call = ast.parse(f"f({straight})", mode="eval").body
        if isinstance(call, ast.Call) and not call.args and all(k.arg for k in call.keywords):
            return {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}
    raise InputError('Write the options like this, with words in quotes: per=1000, geo="AT".')


def literal(value: Any) -> str:
    """Write a keyword's value as Python, with the double quotes that the lessons use."""
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | dict) else repr(value)


def given(*data: Schedule | Parities | Cohort) -> dict[str, Population]:
    """Offer nouns that have been read already."""
    held = {name: noun for name, kind in _TYPES.items() for noun in data if isinstance(noun, kind)}
    return {data[0].label or "Your data": Population(given=held)}


def populations(book: Book, keywords: Mapping[str, Any]) -> dict[str, Population]:
    """List a table's populations. Rates and parities of the same one go together."""
    choices = _choices(book, keywords)
    families: dict[object, list[Population]] = {}
    for name, (choice, used) in choices.items():
        sizes = Counter(series.population for series in choice.series)
        telling = keys.telling_keys(choice.series)
        for pick in choice.picks:
            series = pick.series
            if name != "cohort" or _is_cohort(series, series.population in families):
                part = Part(choice, pick, used | keys.selecting(series, telling))
                family = families.setdefault(series.population, [])
                _place(family, name, part, alone=sizes[series.population] == 1)
    found = [one for family in families.values() for one in family]
    if not 0 < len(found) <= MOST_CHOICES:
        listing = next(iter(choices.values()))[0].listing()
        raise InputError(
            f"There are {len(found):,} populations, too many for a menu. Under Options, choose "
            f"{listing}."
            if found
            else 'These figures may be those of a cohort. If so, head their ages "Exact age".'
        )
    leads = [next(iter(one.parts.values())).pick.series for one in found]
    telling = keys.telling_keys(leads)
    labels = [", ".join(filter(None, map(lead.keys.get, telling))) or book.name for lead in leads]
    return dict(zip(labels, found, strict=True))


def _choices(book: Book, keywords: Mapping[str, Any]) -> Choices:
    """Give what the table holds of each kind, with the keywords that apply to that kind."""
    series = reading.series_in(book, Request.of(keywords))
    choices: Choices = {}
    faults = []
    for name, kind in _KINDS.items():
        # Beside named rates, per= is about the rates alone.
        rated = "schedule" in choices and any(s.role for s in choices["schedule"][0].series)
        unused = ("per" if rated else "") if name == "parities" else "missing"
        used = {key: value for key, value in keywords.items() if key != unused}
        try:
            choices[name] = reading.choice_in(kind, book, series, Request.of(used)), used
        except InputError as error:
            faults.append(error)
    if not choices:
        raise faults[0]
    return choices


def _is_cohort(series: Series, beside_rates: bool = True) -> bool:
    exact = "exact" in series.block.direction.lower()
    running = series.role == "cumulative" and not beside_rates
    return bool(nouns.birth_year(series) or exact or running)


def _place(family: list[Population], name: str, part: Part, alone: bool) -> None:
    """Join a series to itself read another way, or to the only rates of its population."""
    same = [
        one for one in family if any(part.pick.series is p.pick.series for p in one.parts.values())
    ]
    if joined := same or (family if name == "parities" and alone and len(family) == 1 else []):
        joined[0].parts[name] = part
    else:
        family.append(Population({name: part}))
