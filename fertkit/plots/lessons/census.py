"""Lessons 09 and 10: what the census methods compare, and their errors as a fault grows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fertkit import datasets
from fertkit.countries import country
from fertkit.methods.arriaga import EXACT_AGES, arriaga_factors, parity_curve
from fertkit.methods.brass_pf import BrassPF
from fertkit.methods.census import GROUPS
from fertkit.methods.intersurvey import IntersurveyPF
from fertkit.plots import marks
from fertkit.plots.brass_pf import AGES, WOMAN
from fertkit.plots.census import (
    BADRY_BRASS,
    BADRY_GOMPERTZ,
    BRASS,
    COHORT,
    GOMPERTZ,
    OLDEST,
    ONE_DATE,
    REPORTED,
    STYLES,
    TWO_DATES,
    Comparison,
    compare,
    shown,
)
from fertkit.plots.charts import CHILDREN, Chart, Panel
from fertkit.plots.intersurvey import cohorts_panel
from fertkit.plots.schedules import trace
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import take_census
from fertkit.simulate.population import Population


def gap(result: BrassPF) -> Chart:
    """Draw the parities that women report beside those that last year's rates imply."""
    x, reported, implied = GROUPS.midpoints, result.parities.values, result.equivalents
    drawn = [
        marks.segments((x, implied), (x, reported), color=marks.PALE, linewidth=4, zorder=2),
        trace(result.parities, "P: children that women say they have had"),
        marks.line(x, implied, "F: children that last year's births imply", marker="s", ls="--"),
    ]
    alt = (
        f"{result.label}: at 30-34 women report {reported[3]:.2f} children each, but last year's "
        f"birth rates would have given them {implied[3]:.2f}."
    ).removeprefix(": ")
    return Chart([Panel(drawn, WOMAN, CHILDREN, xlim=AGES)], alt, simulated=result.simulated)


def cohorts(result: IntersurveyPF) -> Chart:
    """Draw each real cohort's gain between the censuses, and the cohort built from the gains."""
    first, second, chained = np.array(
        [p.values[-1] for p in (result.first, result.second, result.parities)]
    )
    alt = (
        f"Each grey line follows one cohort between the censuses. Their increases, added together, "
        f"reach {chained:.2f} children at 45-49, where the censuses found {first:.2f} and "
        f"{second:.2f}."
    )
    return Chart([cohorts_panel(result)], alt, simulated=result.simulated)


def curves(first: Parities, second: Parities) -> Chart:
    """Draw the smooth parity curves of two censuses through their seven means."""
    before, after = parity_curve(first), parity_curve(second)
    drawn = [
        marks.line(EXACT_AGES, before, "First census", marks.RED, linestyle="--"),
        marks.line(EXACT_AGES, after, "Second census"),
        marks.dots(GROUPS.midpoints, first.values, "", marks.RED, marker="s"),
        marks.dots(GROUPS.midpoints, second.values, "", marks.BLUE),
    ]
    alt = (
        f"Mean parities (dots) and the curves Q drawn through them. At exact age 30, Q is "
        f"{before[15]:.2f} in the first census and {after[15]:.2f} in the second."
    )
    panel = Panel(drawn, WOMAN, CHILDREN, xlim=AGES)
    return Chart([panel], alt, simulated=first.simulated or second.simulated)


def nepal(*, estimates: bool = False) -> Chart:
    """Draw the UN's TFR for Nepal, what two censuses reported, and perhaps the estimates."""
    place = country("Nepal")
    un = place.tfr.loc[1995:]
    years = [2011, 2021]
    tables = [datasets.arriaga_columns(year) for year in years]
    reported = [5 * pattern.sum() for _, pattern in tables]
    hollow = {"markersize": 10, "markerfacecolor": "white", "markeredgewidth": 2}
    drawn = [
        marks.line(un.index, un, f"UN estimate ({place.revision})", marks.INK, marker="."),
        marks.dots(years, reported, "Births reported to the census", marks.GREY, **hollow),
    ]
    alt = (
        f"The births reported to Nepal's censuses give a TFR of {reported[0]:.1f} in 2011 and "
        f"{reported[1]:.1f} in 2021. The UN's estimate is {un[2011]:.1f} and "
        f"{un[2021]:.1f}."
    )
    if estimates:
        printed = datasets.load("arriaga_summary")["tfr"].tolist()
        ours = [arriaga_factors(f, Schedule(pattern), groups="20-24").tfr for f, pattern in tables]
        drawn += [
            marks.dots(years, printed, "As printed in the paper", marks.RED, marker="D", ms=8),
            marks.dots(years, ours, "Reported births × factor at 20-24", marks.BLUE, marker="s"),
        ]
        alt = (
            f"Nepal's TFR in 2011 and 2021: {reported[0]:.1f} and {reported[1]:.1f} as reported, "
            f"{printed[0]:.1f} and {printed[1]:.1f} as printed in the paper, and {ours[0]:.1f} and "
            f"{ours[1]:.1f} with the factor at 20-24."
        )
    return Chart([Panel(drawn, "Year", f"TFR ({CHILDREN.lower()})", xlim=(1995, 2025))], alt)


def _sweep(
    faults: Mapping[tuple[str, str], tuple[Any, Callable[[float], Comparison]]],
    names: Sequence[str],
    limits: tuple[float, float],
) -> list[Panel]:
    """Draw one panel for each fault: the methods' errors as that fault grows."""
    panels: list[Panel] = []
    for (title, unit), (sizes, make) in faults.items():
        runs = [make(size).estimates for size in sizes]
        drawn = [marks.hline(0, "Truth", marks.INK, linewidth=2.2)]
        for i, name in enumerate(names):
            colour, shape, dash = STYLES[name]
            # Markers are staggered, so that lines which coincide can all be seen.
            style = {"marker": shape, "markevery": (i + 1, len(names)), "ls": dash, "lw": 1.6}
            drawn.append(
                marks.line(sizes, [run[name].error for run in runs], shown(name), colour, **style)
            )
        ticks = {size: f"{round(size, 6):g}" for size in (sizes[0], sizes[5], sizes[-1])}
        blank = dict.fromkeys(np.arange(-40.0, 61, 20).tolist(), "") if panels else None
        ylabel, span = "" if panels else "Bias in the TFR (%)", (sizes[0], 1.1 * sizes[-1])
        panels.append(Panel(drawn, unit, ylabel, title, span, limits, ticks, blank))
    return panels


def one_census_failures() -> Chart:
    """Draw each method's error as four faults grow, one at a time, where the true TFR is 5."""

    def reporting(fault: str) -> Callable[[float], Comparison]:
        def make(size: float) -> Comparison:
            error: dict[str, Any] = {fault: size / 100}
            return compare(take_census(Population(5.0), **error))

        return make

    shares = np.linspace(0, 40, 11)
    faults = {
        ("Recent births\nmissed", "% of births"): (shares, reporting("births_missed")),
        ("Older women\nomit children", "% at 45-49"): (shares, reporting("children_omitted")),
        ("Childless\nleft blank", "% of childless"): (2 * shares, reporting("childless_blank")),
        ("Fertility\nis falling", "Yearly fall in TFR"): (
            np.linspace(0, 0.1, 11),
            lambda pace: compare(take_census(Population(5.0, decline=pace))),
        ),
    }
    names = [REPORTED, OLDEST, BRASS, GOMPERTZ, BADRY_BRASS, BADRY_GOMPERTZ]
    panels = _sweep(faults, names, (-45, 45))
    for i in (0, 1, 3):  # With no blanks El-Badry changes nothing, and its lines would hide others.
        kept = [mark for mark in panels[i].marks if mark.label not in (BADRY_BRASS, BADRY_GOMPERTZ)]
        panels[i] = replace(panels[i], marks=kept)
    alt = (
        "Each method's bias as one problem grows, where the true TFR is 5. A problem does not "
        "affect a method whose line stays at zero. El-Badry is drawn only where there are blanks."
    )
    return Chart(panels, alt, simulated=True, height=4.6)


def two_census_failures() -> Chart:
    """Draw each method's error as fertility falls faster, or as one census's parities worsen."""

    def run(pace: float = 0.0, blanks: Sequence[float] = (0, 0)) -> Comparison:
        people = Population(5.0, decline=pace)
        pairs = zip((0, 10), blanks, strict=True)
        return compare(
            *(take_census(people, t, births_missed=0.2, childless_blank=b / 100) for t, b in pairs)
        )

    shares = np.linspace(0, 80, 11)
    faults = {
        ("Fertility\nis falling", "Yearly fall in TFR"): (np.linspace(0, 0.16, 11), run),
        ("Childless left blank\nin the first census", "% of childless"): (
            shares,
            lambda share: run(blanks=(share, 0)),
        ),
        ("Childless left blank\nin the second", "% of childless"): (
            shares,
            lambda share: run(blanks=(0, share)),
        ),
    }
    panels = _sweep(faults, [REPORTED, BRASS, GOMPERTZ, ONE_DATE, COHORT, TWO_DATES], (-30, 45))
    alt = (
        "Each method's bias as one problem grows. The TFR is 5 at the first census, the second is "
        "ten years later, and both miss a fifth of recent births."
    )
    return Chart(panels, alt, simulated=True, height=4.6)
