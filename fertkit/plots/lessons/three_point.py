"""Lesson 03: gompits, the choice of anchors and of standard, and the paper's subgroups."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import combinations

import numpy as np

from fertkit.ages import GROUPS, SEVEN_GROUPS
from fertkit.display import Table, number
from fertkit.errors import InputError, require_choice, require_type
from fertkit.methods.three_point import ThreePointFit, fit_three_point_gompertz, usable_parities
from fertkit.plots import marks
from fertkit.plots.charts import AGE, CHILDREN, EXACT_AGE, RATE, Chart, Panel, categories, numbered
from fertkit.plots.schedules import age_limits, trace
from fertkit.plots.three_point import GOMPIT_AXIS, MODEL_AGES, STANDARD_AXIS, gompit_dots
from fertkit.schedules import Parities, Schedule
from fertkit.standard import share_by


def straightened(schedule: Schedule) -> Chart:
    """Draw a schedule's cumulative shares by age, and their gompits against the standard's."""
    require_type("schedule", schedule, Schedule)
    name = schedule.label or "Schedule"
    dots = gompit_dots(schedule, name)
    if len(dots.x) < 2:
        raise InputError("A line needs two points. Give a schedule with births in three groups.")
    beta, alpha = np.polyfit(dots.x, dots.y, 1)
    ends = dots.x[[0, -1]]
    shares = [
        marks.dots(schedule.groups.ends, schedule.cumulative / schedule.tfr, name),
        marks.dashed(MODEL_AGES, share_by(MODEL_AGES), "Booth's standard", marks.GREY),
    ]
    gompits = [
        dots,
        marks.dashed(ends, ends, "", marks.GREY),
        marks.line(ends, alpha + beta * ends, "Straight line through the gompits"),
    ]
    panels = [
        Panel(shares, EXACT_AGE, "Share of births so far", "", (12, 52), (0, 1.05)),
        Panel(gompits, STANDARD_AXIS, GOMPIT_AXIS, ylim=(None, None)),
    ]
    alt = (
        f"{name}: shares of births by age (left), and their gompits against the standard's "
        f"(right). The line has intercept {number(alpha, 2)} and slope {beta:.2f}."
    )
    return Chart(panels, alt, simulated=schedule.simulated)


def _nudge(triple: tuple[str, ...], triples: Sequence[tuple[str, ...]]) -> float:
    """Set the triples that share their oldest anchor side by side."""
    alike = [other for other in triples if other[2] == triple[2]]
    return 0.075 * (alike.index(triple) - (len(alike) - 1) / 2)


def every_triple(*populations: Parities, standard_at: str = "end") -> Chart:
    """Draw the total from each triple of anchors below 45, with the level from its third."""
    require_choice("standard_at", standard_at, ("end", "middle"))
    if not populations:
        raise InputError("There is nothing to draw. Give one set of parities or more.")
    drawn, facts = [], []
    for k, (parities, colour, shape) in enumerate(marks.with_looks(populations)):
        ages = [age for age in usable_parities(parities).ages if age != "45-49"]
        triples, totals = list(combinations(ages, 3)), {}
        for triple in triples:
            with suppress(InputError):
                totals[triple] = fit_three_point_gompertz(
                    parities, anchors=triple, level=triple[2], standard_at=standard_at
                ).total
        name = parities.label or f"Population {k + 1}"
        if not totals:
            raise InputError(f"{name}: no three parities below age 45 can be fitted. Check them.")
        x = [SEVEN_GROUPS.index(triple[2]) + _nudge(triple, triples) for triple in totals]
        drawn.append(marks.dots(x, list(totals.values()), name, colour, marker=shape))
        failed = f" ({len(triples) - len(totals)} with no fit)" * (len(totals) < len(triples))
        facts.append(f"{name}: {min(totals.values()):.2f} to {max(totals.values()):.2f}{failed}.")
    ticks = {float(i): SEVEN_GROUPS[i] for i in range(2, 6)}
    panel = Panel(drawn, "Oldest of the three anchors", "Total (children per woman)", xticks=ticks)
    alt = " ".join(["The total from every choice of three anchors below 45.", *facts])
    return panel.chart(alt, *populations)


def standards(truth: Schedule, fits: Mapping[str, ThreePointFit]) -> Chart:
    """Draw the true rates beside those of several fits, which are named by their standards."""
    require_type("truth", truth, Schedule)
    drawn = [marks.dots(truth.groups.midpoints, truth.rates, f"True rates: TFR {truth.tfr:.2f}")]
    facts = [f"The true rates of {truth.label or 'the population'} have a TFR of {truth.tfr:.2f}."]
    for (name, fit), colour, shape in marks.with_looks(fits.items()):
        require_type("Each fit", fit, ThreePointFit)
        label = f"{name} as standard: total {fit.total:.2f}"
        drawn.append(trace(fit.schedule, label, colour, marker=shape, markersize=4))
        facts.append(f"With {name} as the standard, the fitted total is {fit.total:.2f}.")
    return Panel(drawn, AGE, RATE, xlim=age_limits(truth)).chart(" ".join(facts), *fits.values())


def subgroup_rates(printed: Table, *, region: str, groups: Sequence[str]) -> Chart:
    """Draw the rates of the paper's Tables 4-7 for some groups, one panel to a survey."""
    require_choice("region", region, printed["region"].unique().tolist())
    groups = [groups] if isinstance(groups, str) else groups
    if not groups:
        raise InputError('No group is named. Write, for example, groups=["Urban", "Rural"].')
    for group in groups:
        require_choice("A group", group, printed["group"].unique().tolist())
    table = printed[printed["region"] == region].set_index(["survey", "group"])
    rates, x = table[list(SEVEN_GROUPS)], GROUPS.midpoints
    surveys, top = table.index.unique("survey"), 1.05 * rates.to_numpy().max()
    panels: list[Panel] = []
    for survey in surveys:
        drawn = [
            marks.line(x, rates.loc[survey, group], group, colour, marker=shape, markersize=5)
            for group, colour, shape in marks.with_looks(groups)
        ]
        ylabel, across = "" if panels else RATE, numbered([20, 30, 40, 50])
        up = {y: "" if panels else f"{y:.1f}" for y in np.arange(0, top, 0.1).tolist()}
        panels.append(Panel(drawn, "Age (years)", ylabel, survey, (15, 50), (0, top), across, up))
    first, last = table.loc[surveys[0], "F"], table.loc[surveys[-1], "F"]
    changes = "; ".join(f"{group} {first[group]:.2f} to {last[group]:.2f}" for group in groups)
    alt = f"{region}, as printed. Totals from {surveys[0]} to {surveys[-1]}: {changes}."
    return Chart(panels, alt, height=3.6)


def subgroup_totals(printed: Table, fits: Mapping[tuple[str, str], ThreePointFit]) -> Chart:
    """Draw the totals of Tables 4-7 beside those of `fits`, which are by region and survey."""
    panels: list[Panel] = []
    odd = []
    for region, rows in printed.groupby("region", sort=False):
        totals = rows.pivot(index="survey", columns="group", values="F")
        whole = np.array([fits[str(region), survey].total for survey in totals.index])
        x = np.arange(len(whole), dtype=float)
        drawn = [marks.line(x, whole, "Whole population", marks.INK, linewidth=3.5)]
        for group, colour, shape in marks.with_looks(rows["group"].unique()):
            drawn.append(marks.line(x, totals[group], group, colour, marker=shape, linewidth=1.2))
        ylabel, ylim = "" if panels else CHILDREN, (0, np.ceil(printed["F"].max()))
        across = categories("x", x, totals.index, margin=0.3)
        panels.append(Panel(drawn, "Survey", ylabel, str(region), ylim=ylim, **across))
        odd += [
            f" In {region}, {survey}, the whole ({total:.2f}) is above every one of its parts."
            for survey, total in zip(totals.index, whole, strict=True)
            if total > totals.loc[survey].max()
        ]
    return Chart(panels, "The fitted total by survey, residence and religion." + "".join(odd))
