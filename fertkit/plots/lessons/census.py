"""Lessons 09 and 10: what the census methods compare, and their errors as a fault grows."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fertkit import datasets
from fertkit.countries import country
from fertkit.methods.arriaga import EXACT_AGES, arriaga_factors, parity_curve
from fertkit.methods.brass_pf import BrassPF
from fertkit.methods.census import GROUPS
from fertkit.methods.intersurvey import IntersurveyPF
from fertkit.plots import census, marks
from fertkit.plots.charts import AGES, CHILDREN, TFR, WOMAN, Chart, Panel, numbered
from fertkit.plots.intersurvey import cohorts_panel
from fertkit.plots.schedules import trace
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import take_census
from fertkit.simulate.population import Population

Fault = tuple[str, str, float, Callable[[float], census.Comparison]]
"""A title, a unit, the largest size, and a function that runs every method at a given size."""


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
    return Panel(drawn, WOMAN, CHILDREN, xlim=AGES).chart(alt, result)


def cohorts(result: IntersurveyPF) -> Chart:
    """Draw each real cohort's gain between the censuses, and the cohort built from the gains."""
    first, second, chained = (p.values[-1] for p in (result.first, result.second, result.parities))
    alt = (
        f"Each grey line follows one cohort between the censuses. Their increases, added together, "
        f"reach {chained:.2f} children at 45-49, where the censuses found {first:.2f} and "
        f"{second:.2f}."
    )
    return cohorts_panel(result).chart(alt, result)


def curves(first: Parities, second: Parities) -> Chart:
    """Draw the smooth parity curves of two censuses through their seven means."""
    before, after = parity_curve(first), parity_curve(second)
    drawn = [
        marks.dashed(EXACT_AGES, before, "First census"),
        marks.line(EXACT_AGES, after, "Second census"),
        marks.dots(GROUPS.midpoints, first.values, "", marks.RED, marker="s"),
        marks.dots(GROUPS.midpoints, second.values, "", marks.BLUE),
    ]
    alt = (
        f"Mean parities (dots) and the curves Q drawn through them. At exact age 30, Q is "
        f"{before[15]:.2f} in the first census and {after[15]:.2f} in the second."
    )
    return Panel(drawn, WOMAN, CHILDREN, xlim=AGES).chart(alt, first, second)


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
        f"{reported[1]:.1f} in 2021. The UN's estimate is {un[2011]:.1f} and {un[2021]:.1f}."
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
    return Panel(drawn, "Year", TFR, xlim=(1995, 2025)).chart(alt)


def _sweep(faults: list[Fault], names: list[str], low: int) -> list[Panel]:
    """Draw one panel for each fault: the methods' errors as that fault grows."""
    panels: list[Panel] = []
    for title, unit, largest, run in faults:
        sizes = np.linspace(0, largest, 11)
        runs = [run(size).estimates for size in sizes]
        drawn = [marks.hline(0, "Truth", marks.INK, linewidth=2.2)]
        for i, name in enumerate(names):
            colour, shape, dash = census.STYLES[name]
            # Markers are staggered, so that lines which coincide can all be seen.
            style = {"marker": shape, "markevery": (i + 1, len(names)), "ls": dash, "lw": 1.6}
            errors = [estimates[name].error for estimates in runs]
            drawn.append(marks.line(sizes, errors, census.shown(name), colour, **style))
        blank = dict.fromkeys(range(-40, 61, 20), "") if panels else None
        ylabel, limits = "" if panels else "Bias in the TFR (%)", ((0, 1.1 * largest), (low, 45))
        panels.append(Panel(drawn, unit, ylabel, title, *limits, numbered(sizes[::5]), blank))
    return panels


def one_census_failures() -> Chart:
    """Draw each method's error as four faults grow, one at a time, where the true TFR is 5."""

    def run(pace: float = 0.0, **errors: Any) -> census.Comparison:
        return census.compare(take_census(Population(5.0, decline=pace), **errors))

    faults: list[Fault] = [
        ("Recent births\nmissed", "% of births", 40, lambda p: run(births_missed=p / 100)),
        ("Older women\nomit children", "% at 45-49", 40, lambda p: run(children_omitted=p / 100)),
        ("Childless\nleft blank", "% of childless", 80, lambda p: run(childless_blank=p / 100)),
        ("Fertility\nis falling", "Yearly fall in TFR", 0.1, run),
    ]
    badry = [census.BADRY_BRASS, census.BADRY_GOMPERTZ]
    names = [census.REPORTED, census.OLDEST, census.BRASS, census.GOMPERTZ, *badry]
    panels = _sweep(faults, names, low=-45)
    for i in (0, 1, 3):  # With no blanks El-Badry changes nothing, and its lines would hide others.
        panels[i] = replace(panels[i], marks=[m for m in panels[i].marks if m.label not in badry])
    alt = (
        "Each method's bias as one problem grows, where the true TFR is 5. A problem does not "
        "affect a method whose line stays at zero. El-Badry is drawn only where there are blanks."
    )
    return Chart(panels, alt, simulated=True, height=4.6)


def two_census_failures() -> Chart:
    """Draw each method's error as fertility falls faster, or as one census's parities worsen."""

    def run(pace: float = 0.0, first: float = 0, second: float = 0) -> census.Comparison:
        people = Population(5.0, decline=pace)
        earlier = take_census(people, 0, births_missed=0.2, childless_blank=first / 100)
        later = take_census(people, 10, births_missed=0.2, childless_blank=second / 100)
        return census.compare(earlier, later)

    faults: list[Fault] = [
        ("Fertility\nis falling", "Yearly fall in TFR", 0.16, run),
        ("Childless left blank\nin the first census", "% of childless", 80, lambda p: run(first=p)),
        ("Childless left blank\nin the second", "% of childless", 80, lambda p: run(second=p)),
    ]
    one_date = [census.REPORTED, census.BRASS, census.GOMPERTZ, census.ONE_DATE]
    panels = _sweep(faults, [*one_date, census.COHORT, census.TWO_DATES], low=-30)
    alt = (
        "Each method's bias as one problem grows. The TFR is 5 at the first census, the second is "
        "ten years later, and both miss a fifth of recent births."
    )
    return Chart(panels, alt, simulated=True, height=4.6)
