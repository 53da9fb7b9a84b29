"""Lesson 07's explorer: the window and the subgroup behind a survey's rates."""

from functools import lru_cache
from keyword import iskeyword
from typing import Any

from fertkit.errors import require_type
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded
from fertkit.histories import BirthHistories
from fertkit.histories.subgroups import FACTORS, named_values
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel
from fertkit.plots.schedules import trace
from fertkit.plots.survey_rates import window_panel, with_errors
from fertkit.simulate.population import Population
from fertkit.simulate.survey import take_survey

LONGEST, EARLIEST, MOST_GROUPS = 120, 180, 40
_TOPICS = {
    "v025": "Residence",
    "v024": "Region",
    "v106": "Education",
    "v130": "Religion",
    "v155": "Literacy",
    "v190": "Wealth",
    "v501": "Marital status",
    "v502": "Union",
}


def _subgroups(survey: BirthHistories) -> dict[str, tuple[Any, ...]]:
    """Give each subgroup's words in the menu, and its column and label."""
    options: dict[str, tuple[Any, ...]] = {"All women": ()}
    for column in dict.fromkeys([*_TOPICS, *survey.columns]):
        if column in survey.columns and column not in FACTORS:
            names = named_values(survey.columns[column], survey.value_labels.get(column, {}))
            if 1 < len(names) <= MOST_GROUPS:
                topic = _TOPICS.get(column, column)
                options |= {f"{topic}: {name}": (column, name) for name in names}
    return options


def survey_rates(survey: BirthHistories | None = None) -> Explorer:
    """Pick a window, an age width and a subgroup, and see the rates with their sampling errors.

    Parameters
    ----------
    survey : BirthHistories, optional
        Your own survey, from `fk.read_survey`. The default is the simulated survey of lesson 7.

    Returns
    -------
    Explorer
        Its controls are `months` and `before` (both in months), `women` and `width` (years). Its
        result is that of `survey.rates`.

    References
    ----------
    Croft, Allen, Zachary and others (2023), Guide to DHS Statistics.

    Examples
    --------
    >>> fk.explore.survey_rates().set(months=60, women=("v025", "urban")).result.label
    'simulated survey of 2015, urban'
    """
    if survey is None:
        survey = take_survey(Population(4.0, decline=0.08))
    require_type("survey", survey, BirthHistories)
    usual = survey.rates().schedule
    reference = trace(usual, "All women, last 36 months", marks.INK, linestyle="--", marker="")
    options = _subgroups(survey)

    @lru_cache(maxsize=8)
    def subgroup(women: tuple[Any, ...]) -> BirthHistories:
        return survey.where(**dict([women])) if women else survey

    def view(months: int, before: int, women: tuple[Any, ...], width: int) -> View:
        chosen = Coded(subgroup(women), f"survey{_where(women)}")
        found = chosen.then("rates", months=months, width=width, before=before)
        rates = found.value
        drawn = [*with_errors(rates, "Chosen rates"), reference]
        top = 1.8 * usual.rates.max()
        while any((mark.y > top).any() for mark in drawn):
            top *= 1.5
        panels = [
            window_panel(rates, (LONGEST + EARLIEST) // 12),
            Panel(drawn, AGE, RATE, xlim=(15, 50), ylim=(0, top)),
        ]
        who = f"the subgroup {women[1]!r}" if women else "all women"
        alt = f"The window {rates.window} (left), and the rates of {who} in it (right)."
        readout = {
            rates.tfr_name: f"{rates.tfr:.2f}",
            "Standard error": "none" if rates.tfr_se is None else f"{rates.tfr_se:.3f}",
            "Woman-years observed": f"{rates.unweighted_exposure.sum():,.0f}",
        }
        return View.of(found, Chart(panels, alt, survey.simulated), readout)

    made = {
        "months": controls.slider("Window (months)", 6, LONGEST, 36, 6),
        "before": controls.slider("Moved back (months)", 0, EARLIEST, 0, 12),
        "women": controls.menu("Women", options),
        "width": controls.menu("Age groups", {"Five years": 5, "Single years": 1}),
    }
    states: dict[str, Any] = {
        "A short window is recent, but its standard error is large": {"months": 12},
        "A long window is precise, but refers to an earlier time": {"months": 120},
        "Far back, the older ages are missing": {"months": 60, "before": 180},
    }
    if len(options) > 1:
        thin = {"women": [*options.values()][1], "width": 1}
        states["One subgroup at single ages: the ups and downs are sampling error"] = thin
    return Explorer(made, view, states=states, names={"survey": survey})


def _where(women: tuple[Any, ...]) -> str:
    if not women:
        return ""
    column, name = women
    plain = column.isidentifier() and not iskeyword(column)
    return f".where({column}={name!r})" if plain else f".groupby({column!r})[{name!r}]"
