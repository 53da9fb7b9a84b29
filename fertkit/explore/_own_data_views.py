"""What lesson 12's explorer shows for one population: its checks, or a method's result."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from fertkit.display import Grid
from fertkit.errors import InputError
from fertkit.explore._own_data_tables import Population
from fertkit.explore.base import View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import un
from fertkit.methods.quality import check_quality
from fertkit.methods.suitability import METHODS
from fertkit.plots.estimates import over_the_data
from fertkit.plots.usual import plot

CHECKS = "Checks of quality"
BY_NAME = {method.name: method for method in METHODS}
SURVIVAL = {
    f"{name}, {year}": (name, year)
    for name in ("India", "Nepal", "Nigeria", "Japan")
    for year in (2020, 1990, 1960)
}
_FURTHER = Grid(
    "Methods that need more than this table",
    ["method", "lesson", "also needs"],
    [
        ["fk.intersurvey_pf, fk.arriaga", "10", "A second census"],
        ["fk.crude_birth_rate, fk.decompose", "13", "Women by age, and the whole population"],
        ["fk.parity_progression", "14", "Older women by number of children"],
        ["fk.tempo_adjust", "14", "Rates by birth order in three years"],
        ["fk.princeton_indices", "15", "Women and married women by age"],
        ["fk.proximate_determinants", "15", "Marriage, contraception and breastfeeding"],
        ["fk.implied_tfr, fk.reverse_survival", "16", "Children and women by age"],
    ],
    words=(0, 2),
)
_AT_THE_CENSUS = (
    "Births are taken to be classed by the mother's age on the day of the census or interview. If "
    "your rates come from birth histories or a register, set Mother's age to “at the birth”."
)


class Work:
    """One population's nouns, each with its code. Whatever is worked out from them is kept."""

    def __init__(self, population: Population, source: str, mother_age: str) -> None:
        pointed = any("cells" in part.keywords for part in population.parts.values())
        self.nouns = {
            name: Coded(noun, population.code(name, source) if pointed else f"mine.{name}")
            for name, noun in population.data.items()
        }
        self.unread = [f"Part of the table was not read. {fault}" for fault in population.read[1]]
        self.mother_age = mother_age if {"schedule", "parities"} <= set(self.nouns) else None
        self.quality = run(check_quality, *self.nouns.values(), mother_age=self.mother_age)
        self.views = cache(self._views)

    @cached_property
    def report(self) -> str:
        """The checks and the advice on each method, as HTML."""
        quality = self.quality.value
        html = "".join(shown._repr_html_() for shown in (quality, quality.methods, _FURTHER))
        return f'<div class="jp-RenderedHTMLCommon" style="line-height:1.3">{html}</div>'

    def _views(self, name: str, survival: tuple[str, int] | None) -> tuple[View, View | None]:
        """Give the method's own view, and that of its rates over the data if it estimates any."""
        if name == CHECKS:
            schedule = self.quality.value.schedule
            readout = {"TFR": f"{schedule.tfr:.2f}"} if schedule else {}
            return self._view(self.quality, readout), None
        view = self._method(name, survival)
        if BY_NAME[name].gives_rates:
            with suppress(InputError):  # The fit ran wild, which its own figure will show.
                rates = getattr(view.result, "best", view.result).schedule
                chart = over_the_data(self.quality.value, rates, name)
                return view, replace(view, chart=chart, notes=[*view.notes, *rates.notes])
        return view, None

    def _view(self, found: Coded[Any], readout: dict[str, str], *notes: str) -> View:
        figures = readout | found.value.summary()
        return View.of(found, plot(found.value), figures, *self.unread, *notes)

    def _method(self, name: str, survival: tuple[str, int] | None) -> View:
        method, data = BY_NAME[name], {noun: coded.value for noun, coded in self.nouns.items()}
        advice = next(one for one in self.quality.value.advice if one.method is method)
        if advice.verdict == "no":
            raise InputError(f"{name} does not suit these data. {advice.reason}")
        given = [
            self.nouns[noun].then("regroup") if method.regroups(data, noun) else self.nouns[noun]
            for noun in method.needs
        ]
        if survival:
            given.append(un(survival[0]).then("survival", survival[1]))
        mother_age = self.mother_age if len(method.needs) > 1 else None
        found = run(method.function, *given, **method.keywords, mother_age=mother_age)
        notes = [_AT_THE_CENSUS] * (mother_age == "survey")
        if advice.verdict == "with care" and advice.reason not in found.value.notes:
            notes.append(f"Use with care. {advice.reason}")
        return self._view(found, {}, *notes)
