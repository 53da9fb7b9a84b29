"""Lesson 09's second explorer: choose the points on Zaba's diagnostic plot."""

from typing import Any

from fertkit.explore import controls
from fertkit.explore._census_errors import MOTHER_AGES
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run, run_briefly
from fertkit.explore.menus import Standards
from fertkit.methods.census import require_census
from fertkit.methods.relational_gompertz import POINTS, USUAL_POINTS, fit_relational_gompertz
from fertkit.plots.relational_gompertz import chart
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import take_census
from fertkit.simulate.population import Population

# Each census's yearly fall in the TFR, and its faults.
_CENSUSES: dict[str, tuple[float, dict[str, Any]]] = {
    "Only recent births are missed": (0, {"births_missed": 0.2}),
    "Older women omit children": (0, {"births_missed": 0.2, "children_omitted": 0.2}),
    "Childless women left blank": (0, {"births_missed": 0.2, "childless_blank": 0.4}),
    "Fertility is falling": (0.1, {"births_missed": 0.2}),
}


def gompertz_points(
    parities: Parities | None = None,
    schedule: Schedule | None = None,
    *,
    standard: Schedule | None = None,
) -> Explorer:
    """Tick the points to which the relational Gompertz line is fitted.

    Parameters
    ----------
    parities : Parities, optional
        Your own census's mean children ever born. The default is four simulated censuses.
    schedule : Schedule, optional
        The same census's rates, in births per woman-year.
    standard : Schedule, optional
        A standard schedule of your own; only its shape matters. The menu of standards then starts
        on it, instead of on Booth's.

    Returns
    -------
    Explorer
        Its controls are `census` (or `mother_age`, with your own data), `standard`, `rate_15` to
        `rate_40` and `parity_15` to `parity_40`. Its result is that of
        `fk.fit_relational_gompertz`.

    References
    ----------
    Zaba (1981), Use of the relational Gompertz model in analysing fertility data collected in
    retrospective surveys.

    Examples
    --------
    >>> explorer = fk.explore.gompertz_points().set(census="Older women omit children")
    >>> round(explorer.set(parity_30=False).result.total, 1)
    5.0
    """
    own: dict[str, Any] = {"parities": parities, "schedule": schedule}
    if parities is None and schedule is None:
        own, top = {}, 0.4
    else:
        require_census("This explorer", own["parities"], own["schedule"], "survey")
        rates, children = own["schedule"], own["parities"].values.max()
        top = 1.6 * rates.rates.max() * max(1, children / rates.tfr)
    standards = Standards(standard)
    taken = {
        name: run(take_census, run_briefly(Population, 5.0, decline=pace), **faults)
        for name, (pace, faults) in ({} if own else _CENSUSES).items()
    }

    def view(standard: str, census: str = "", mother_age: str = "survey", **ticks: bool) -> View:
        points: dict[str, Any] = {
            f"{kind}_points": tuple(group for group in POINTS if ticks[f"{kind}_{group[:2]}"])
            for kind in ("rate", "parity")
        }
        points["standard"] = standards.pick(standard)
        data = [Coded(noun, name) for name, noun in own.items()]
        data = data or [taken[census].part(name) for name in ("parities", "schedule")]
        found = run_briefly(fit_relational_gompertz, *data, mother_age=mother_age, **points)
        figures, truth = found.value.summary(), None
        if not own:
            figures["true TFR"] = f"{taken[census].value.true_tfr:.2f}"
            truth = taken[census].value.population.schedule(-0.5)
        return View.of(found, chart(found.value, truth=truth, top=top), figures)

    if own:
        made = {"mother_age": controls.wide(controls.menu("Mother's age", MOTHER_AGES), 3)}
    else:
        made = {"census": controls.wide(controls.menu("Simulated census", list(taken)), 3)}
    made["standard"] = controls.wide(standards.menu, 3)
    for kind in ("rate", "parity"):
        for group in POINTS:
            box = controls.tick(f"{kind.title()} {group}", group in USUAL_POINTS)
            made[f"{kind}_{group[:2]}"] = box
    omission = {"census": "Older women omit children"}
    states = {
        "Omitted children bend the parity points upwards": omission,
        "Without the biased point, the estimate is right": {**omission, "parity_30": False},
        "When fertility falls, the two sets of points separate": {"census": "Fertility is falling"},
    }
    return Explorer(made, view, states=states, own=own, names={"standard": standard}, columns=6)
