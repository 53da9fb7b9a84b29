"""Lesson 03's first explorer: alpha, beta and the total, set by hand against a schedule."""

import numpy as np

from fertkit import datasets
from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import BOOTH, Populations, Standards
from fertkit.methods.three_point import gompertz_schedule
from fertkit.plots import marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel, doubled
from fertkit.plots.schedules import age_limits, trace
from fertkit.plots.three_point import GOMPIT_AXIS, STANDARD_AXIS, gompit_dots
from fertkit.schedules import HIGHEST_PARITY, Schedule
from fertkit.standard import share_by


def _examples() -> tuple[dict[str, Coded[Schedule]], dict[str, str]]:
    """Give each target's rates, and what the paper prints as its parameters."""
    examples, printed = {BOOTH: run(gompertz_schedule, 0, 1, 5)}, {}
    for row in datasets.load("gompertz_t4_t7_subgroups", as_text=True).to_dict("records"):
        name = f"{row['region']}, {row['survey']}, {row['group']}"
        examples[name] = run(Schedule, [float(row[age]) for age in SEVEN_GROUPS])
        printed[name] = (
            f" Table {row['table']} prints alpha {row['alpha']}, beta {row['beta']} and "
            f"F {row['F']} under these rates; they need alpha's sign reversed."
        )
    return examples, printed


def _reach(values: Floats, low: float, high: float) -> tuple[float, float]:
    """Give the usual limits of an axis, or wider ones if some values lie outside them."""
    return np.floor(values - 0.1).min(initial=low), np.ceil(values + 0.1).max(initial=high)


def gompertz_by_hand(
    schedule: Schedule | None = None, *, standard: Schedule | None = None
) -> Explorer:
    """Set alpha, beta and the total yourself, and try to match a schedule.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own target, in births per woman-year. The default is a searchable menu of the 32
        schedules of Singh, Maurya and Rai (2023) and every country.
    standard : Schedule, optional
        A standard schedule of your own; only its shape matters. The menu of standards then starts
        on it, instead of on Booth's.

    Returns
    -------
    Explorer
        Its controls are `target`, `year`, `alpha`, `beta`, `total` and `standard`. Its result is
        that of `fk.gompertz_schedule`.

    References
    ----------
    Booth (1984), Transforming Gompertz's function for fertility analysis, Population Studies 38(3).

    Examples
    --------
    >>> round(fk.explore.gompertz_by_hand().set(alpha=-0.5).result.mean_age, 1)
    31.3
    """
    examples, printed = _examples()
    targets, standards = Populations(schedule, examples, "target"), Standards(standard)
    most = min(max(9.0, np.ceil(schedule.tfr) if schedule else 0), HIGHEST_PARITY)

    def view(
        target: str, total: float, alpha: float, beta: float, standard: str, year: int = 0
    ) -> View:
        (source, name), chosen = targets.pick(target, year), standards.pick(standard)
        found = run(gompertz_schedule, alpha=alpha, beta=beta, total=total, standard=chosen)
        rates, model, shape = source.value, found.value, chosen.value if chosen else None
        dots = gompit_dots(rates, "", shape)
        across, up = _reach(dots.x, -1.5, 5.5), _reach(dots.y, -3, 8)
        line = [dots, marks.line(across, alpha + beta * np.array(across))]
        top = doubled(0.45, 1.05 * rates.rates.max())
        curves = [
            marks.dots(rates.groups.midpoints, rates.rates, "Target"),
            trace(model, "Your model", marks.BLUE, marker="s", markersize=5),
        ]
        panels = [
            Panel(line, STANDARD_AXIS, GOMPIT_AXIS, "The line", across, up),
            Panel(curves, AGE, RATE, "Its rates", age_limits(rates), (0, top)),
        ]
        reached = total * share_by(rates.groups.ends, alpha=alpha, beta=beta, standard=shape)
        readout = {
            "Mean age": f"{model.mean_age:.1f}",
            "Highest rate": f"{model.rates.max():.3f} at {model.ages[model.rates.argmax()]}",
            "Largest residual in F(x)": f"{np.abs(reached - rates.cumulative).max():.2f}",
        }
        alt = (
            f"The line with alpha {alpha:z.2f} and beta {beta:.2f} (left) and its rates (right), "
            f"against the target: {name}.{printed.get(name, '')}"
        )
        return View.of(found, Chart(panels, alt, simulated=rates.simulated), readout)

    start = 5.0 if schedule is None else min(max(round(schedule.tfr, 1), 0.1), most)
    made = {
        **targets.controls,
        "alpha": controls.slider("Alpha", -1.5, 1.5, 0.0, 0.01),
        "beta": controls.slider("Beta", 0.5, 2.5, 1.0, 0.01),
        "total": controls.slider("Total", 0.1, float(most), start, 0.05),
        "standard": standards.menu,
    }
    nepal = {"target": "Nepal", "year": 2000, "alpha": 0.21, "beta": 1.19, "total": 3.95}
    states = {
        "A lower alpha makes births later": {"alpha": -0.5},
        "A higher beta concentrates them in fewer ages": {"beta": 1.5},
        "Three numbers come close to Nepal's rates": nepal,
    }
    own, names = {"schedule": schedule}, {"standard": standard}
    return Explorer(made, view, states=states, own=own, names=names)
