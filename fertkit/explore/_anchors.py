"""Lesson 03's explorer: the choices that go into a three-point Gompertz fit."""

from functools import cache

from fertkit import datasets
from fertkit.errors import InputError
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import Standards
from fertkit.methods.three_point import (
    ANCHORS,
    LEVEL,
    fit_three_point_gompertz,
    gompertz_schedule,
    usable_parities,
)
from fertkit.plots import marks
from fertkit.plots.charts import Chart, doubled
from fertkit.plots.three_point import describe, fit_panels
from fertkit.schedules import Parities, Schedule

_ALL, _TABLE = "Whole population", "gompertz_t1_parities"
_REBUILT = (
    "The paper prints no parities for this group. These are simulated from its printed "
    "parameters, with alpha's sign reversed and the standard read at the end, so other anchors "
    "have little to reveal."
)
Examples = dict[tuple[str, ...], Coded[Parities]]


def _examples() -> Examples:
    """Give the parities of each region, survey and group, and the code that makes them."""
    surveys = datasets.load(_TABLE)[["region", "survey"]].drop_duplicates().to_numpy()
    examples: Examples = {
        (region, survey, _ALL): run(datasets.parities, _TABLE, region=region, survey=survey)
        for region, survey in surveys
    }
    for row in datasets.load("gompertz_t4_t7_subgroups").itertuples():
        key = row.region, row.survey, row.group
        rebuilt = run(gompertz_schedule, -row.alpha, row.beta, row.F).part("cumulative")
        examples[key] = run(Parities, rebuilt, label=", ".join(key), simulated=True)
    return examples


def anchors(parities: Parities | None = None, *, standard: Schedule | None = None) -> Explorer:
    """Pick three anchors, the level, the standard and where it is read, and see the fit.

    Parameters
    ----------
    parities : Parities, optional
        Your own mean children ever born. The default is every population of Singh, Maurya and Rai
        (2023).
    standard : Schedule, optional
        A standard schedule of your own; only its shape matters. The menu of standards then starts
        on it, instead of on Booth's.

    Returns
    -------
    Explorer
        Its controls are `region`, `survey`, `group`, `first`, `second`, `third`, `level`,
        `standard_at` and `standard`. Its result is that of `fk.fit_three_point_gompertz`.

    References
    ----------
    See `fk.fit_three_point_gompertz`.

    Examples
    --------
    >>> round(fk.explore.anchors().set(level="40-44").result.total, 3)
    4.658
    """
    standards = Standards(standard)
    examples: Examples = _examples() if parities is None else {(): Coded(parities, "parities")}
    first_data = usable_parities(next(iter(examples.values())).value)
    ages = first_data.ages
    most = 8.0 if parities is None else 1.25 * float(first_data.values.max())
    usual = ANCHORS if set(ANCHORS) <= set(ages) else (ages[0], ages[len(ages) // 2], ages[-1])

    @cache
    def papers_choices(data: Coded[Parities]) -> list[marks.Mark]:
        try:
            rates = fit_three_point_gompertz(data.value).schedule
        except InputError:
            return []
        x = rates.groups.midpoints
        return [marks.dashed(x, rates.rates, "With the paper's choices", marks.GREY, zorder=2.8)]

    def view(first: str, second: str, third: str, standard: str, **chosen: str) -> View:
        key = tuple(chosen.pop(name) for name in population)
        data, options = examples[key], {**chosen, "standard": standards.pick(standard)}
        found = run(fit_three_point_gompertz, data, anchors=(first, second, third), **options)
        fit = found.value
        tops = doubled(most, fit.total), doubled(most / 18, fit.schedule.rates.max())
        panels = fit_panels(fit, tops=tops, beside=papers_choices(data))
        chart = Chart(panels, describe(fit), simulated=fit.simulated)
        return View.of(found, chart, fit.summary(), *[_REBUILT] * (bool(key) and _ALL not in key))

    parts = zip(("region", "survey", "group"), zip(*examples, strict=True), strict=False)
    population = {name: controls.menu(name.title(), [*dict.fromkeys(part)]) for name, part in parts}
    places = {"end (paper)": "end", "middle": "middle"}
    made = {
        **population,
        "first": controls.menu("First anchor", ages, usual[0]),
        "second": controls.menu("Second anchor", ages, usual[1]),
        "third": controls.menu("Third anchor", ages, usual[2]),
        "level": controls.menu("Level from", ages, LEVEL if LEVEL in ages else usual[1]),
        "standard_at": controls.menu("Standard read at", places),
        "standard": standards.menu,
    }
    up, young = {"region": "Uttar Pradesh"}, {"second": "20-24", "third": "25-29"}
    middle = {"survey": "NFHS-4", "standard_at": "middle"}
    states = {
        "With the level from an anchor, the curve meets all three": {"level": "40-44"},
        "Three young anchors give twelve children": {**up, **young},
        "Read at the middle, the peak comes earlier": {**up, **middle},
    }
    own, names = {"parities": parities}, {"standard": standard}
    return Explorer(made, view, states=states, own=own, names=names, columns=3)
