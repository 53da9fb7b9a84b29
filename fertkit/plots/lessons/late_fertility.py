"""Lesson 06: late births compared, and the control paper's states."""

from collections.abc import Mapping

import numpy as np

from fertkit import datasets
from fertkit.errors import require_choice
from fertkit.methods.coale_trussell import fit_coale_trussell
from fertkit.methods.late_fertility import late_fertility_index
from fertkit.methods.lexis import period_edges
from fertkit.plots import marks
from fertkit.plots.charts import AGE, CHILDREN, RATE, YEAR, Chart, Panel, categories, numbered
from fertkit.plots.late_fertility import late_panel
from fertkit.schedules import Schedule

_MEASURES = {
    "measure1": ("Measure I", "phi (no unit)", 2),
    "measure2": ("Measure II", "Late-fertility index (no unit)", 5),
    "tfr": ("TFR", CHILDREN, 2),
}


def side_by_side(schedules: Mapping[str, Schedule], *, index: bool = False) -> Chart:
    """Draw schedules by name on one scale, with their late births shaded and, if asked, indexed."""
    top = 1.08 * max(schedule.rates.max() for schedule in schedules.values())
    lates = {name: late_fertility_index(schedule) for name, schedule in schedules.items()}
    panels = []
    for name, late in lates.items():
        panel = late_panel(late, top)
        title = f"{name}\nTFR {late.data.tfr:.2f}, index {late.index:.4f}" if index else name
        panels.append(Panel(panel.marks[:3], AGE, RATE, title, panel.xlim, panel.ylim))
    alt = " ".join(
        f"{name}: {late.data.tfr:.2f} children per woman, {late.children.sum():.2f} of them "
        f"from age {late.cutoff} on{f', and an index of {late.index:.4f}' if index else ''}."
        for name, late in lates.items()
    )
    return Chart(panels, alt, simulated=any(late.simulated for late in lates.values()))


def over_time(places: Mapping[str, Mapping[int, Schedule]]) -> Chart:
    """Draw the index beside Coale and Trussell's m, for runs of periods by name."""
    left, right, facts = [], [], []
    for (name, periods), colour, shape in marks.with_looks(places.items()):
        edges = period_edges(periods)
        years = np.add(edges[:-1], edges[1:]) / 2
        index = [late_fertility_index(periods[year]).index for year in edges[:-1]]
        m = [fit_coale_trussell(periods[year]).m for year in edges[:-1]]
        style = {"marker": shape, "markersize": 5, "markevery": 1 + len(years) // 16}
        left.append(marks.line(years, index, name, colour, **style))
        right.append(marks.line(years, m, name, colour, **style))
        facts.append(
            f"{name}: the index goes from {index[0]:.4f} to {index[-1]:.4f}, and m from "
            f"{m[0]:z.2f} to {m[-1]:z.2f}."
        )
    drawn = np.concatenate([mark.x for mark in left])
    step = 20 if np.ptp(drawn) > 40 else 5
    ticks = numbered(t for t in range(1800, 2200, step) if abs(t - drawn).min() <= step / 2)
    panels = [
        Panel(left, YEAR, _MEASURES["measure2"][1], "Lower: more control", xticks=ticks),
        Panel(right, YEAR, "m (no unit)", "Higher: more control", ylim=(None, None), xticks=ticks),
    ]
    simulated = any(period.simulated for run in places.values() for period in run.values())
    return Chart(panels, " ".join(facts), simulated=simulated)


def states(measure: str = "measure2") -> Chart:
    """Draw a measure of the control paper's Table 1 beside the TFR, for NFHS-1 and NFHS-4."""
    require_choice("measure", measure, ["measure1", "measure2"])
    table = datasets.load("control_t1_states").sort_values(f"{measure}_nfhs1", kind="stable")
    rows = np.arange(len(table))
    panels = []
    for key in (measure, "tfr"):
        title, xlabel, _ = _MEASURES[key]
        before, after = table[f"{key}_nfhs1"], table[f"{key}_nfhs4"]
        drawn = [
            marks.segments((before, rows), (after, rows), color=marks.PALE, linewidth=3),
            marks.dots(before, rows, "NFHS-1 (1992-93)", marks.RED, marker="s"),
            marks.dots(after, rows, "NFHS-4 (2015-16)", marks.BLUE),
        ]
        names = table["state"] if key == measure else [""] * len(rows)
        up = categories("y", rows, names, margin=0.7)
        panels.append(Panel(drawn, xlabel, "", title, (0, 1.1 * before.max()), **up))
    name, _, digits = _MEASURES[measure]
    india = table.set_index("state").loc["India"]
    fell = table[f"{measure}_change"][table["state"] != "India"] > 0
    alt = (
        f"Table 1 of Singh, Maheshwari and Gupta (2020), as printed. {name} fell in {fell.sum()} "
        f"of the {len(fell)} states; for India, from {india[f'{measure}_nfhs1']:.{digits}f} to "
        f"{india[f'{measure}_nfhs4']:.{digits}f}."
    )
    return Chart(panels, alt, height=5.2)
