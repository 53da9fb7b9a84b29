"""The menus of data that several explorers share: populations, and Gompertz standards."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import ipywidgets as widgets

from fertkit import datasets
from fertkit.countries import Country, available, country
from fertkit.errors import require_type
from fertkit.explore import controls
from fertkit.explore.code import Coded, run
from fertkit.schedules import Schedule

OWN, BOOTH = "Your data", "Booth's standard"
FIRST_YEAR, LAST_YEAR = 1950, 2023
_PERIOD = re.compile(r"(India|Nepal), (\d{4})-\d+(?: \(UN\))?")
_STANDARDS = ("India, 1990", "India, 2020", "Niger, 2020", "Sweden, 2020")


@lru_cache(maxsize=16)
def un(name: str) -> Coded[Country]:
    """Give a country. Its code has the UN's name for it, however it was typed."""
    return run(country, country(name).name)


def shipped(name: str, **select: Any) -> Coded[Schedule]:
    """Give a schedule from a dataset."""
    return run(datasets.schedule, name, **select)


def pyramid_years() -> dict[str, tuple[str, int]]:
    """Give every country and year that has people by age, under its words in a menu."""
    pairs = ((name, year) for name in available().index for year in country(name).pyramid_years)
    return {f"{name} {year}": (name, year) for name, year in pairs}


class Populations:
    """A searchable menu of an explorer's `examples` and of every country, with a year.

    Given the user's `own` schedule, the menu holds that alone. `controls` are for the `Explorer`,
    `pick` turns their values into a schedule and its name, and the menu opens on `first`.
    """

    def __init__(
        self,
        own: Schedule | None,
        examples: Mapping[str, Coded[Schedule]],
        name: str = "population",
    ) -> None:
        self.pick = lru_cache(maxsize=64)(self._pick)
        label = name.title()
        if own is None:
            self.examples = dict(examples)
            menu = controls.country(label, next(iter(examples)), first=examples, find=self._pick)
            year = controls.slider("Year (countries)", FIRST_YEAR, LAST_YEAR, 2020)
            widgets.dlink((menu, "value"), (year, "disabled"), self._has_its_own_date)
            self.controls = {name: menu, "year": year}
        else:
            require_type("schedule", own, Schedule)
            self.examples = {own.label or OWN: Coded(own, "schedule")}
            self.controls = {name: controls.menu(label, list(self.examples))}
        self.first = next(iter(self.examples.values()))

    def _has_its_own_date(self, text: str) -> bool:
        return text in self.examples or bool(_PERIOD.fullmatch(text))

    def _pick(self, text: str, year: int = FIRST_YEAR) -> tuple[Coded[Schedule], str]:
        for name, example in self.examples.items():
            if name.casefold() == str(text).strip().casefold() or name == text:
                return example, name
        if period := _PERIOD.fullmatch(str(text)):  # Such as "India, 1970-75", by its full name.
            rates = shipped("un_rates", country=period[1], period_start=int(period[2]))
            return rates, f"{text}, 2019 revision"
        rates = un(text).then("schedule", year)
        return rates, rates.value.label


class Standards:
    """A menu of Gompertz standards, which starts on the user's `own` if there is one."""

    def __init__(self, own: Schedule | None) -> None:
        if own is not None:
            require_type("standard", own, Schedule)
        self._own, self.pick = own, lru_cache(self._pick)
        self.menu = controls.menu("Standard", ["Your own"] * bool(own) + [BOOTH, *_STANDARDS])

    def _pick(self, name: str) -> Coded[Any] | None:
        """Give the standard as a method takes it, where None means Booth's."""
        if name in _STANDARDS:
            place, year = name.split(", ")
            return un(place).then("schedule", int(year))
        return None if name == BOOTH else Coded(self._own, "standard")
