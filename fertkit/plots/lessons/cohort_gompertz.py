"""Lesson 04: the paper's cohorts, and how far a fit can be trusted."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from fertkit.display import Table, titled
from fertkit.errors import require_choice
from fertkit.methods.cohort_gompertz import cohort_gompertz, fit_cohort_gompertz
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Panel, categories
from fertkit.plots.cohort_gompertz import CROSSING, EXACT_AGE, age_dots, smooth_ages
from fertkit.schedules import Cohort


def paper_curves(paper: Table) -> Chart:
    """Draw each row of the paper's Table 1, joined to its design, dotted past its last age."""
    x, drawn = smooth_ages(), []
    rows = list(paper.itertuples())
    picked = {0: marks.BLUE, len(rows) - 1: marks.RED}
    for i, row in enumerate(rows):
        y = cohort_gompertz(row.F, row.a, row.b).children_by(x)
        seen, unseen = x <= row.last_exact_age, x >= row.last_exact_age
        label = f"Born {row.birth_year}" if i in picked else "Born in between"
        colour, width, layer = (picked[i], 3, 3.5) if i in picked else ("#AAAAAA", 1, 3)
        look = {"linewidth": width, "zorder": layer}
        shape = {"marker": "s" if i else "o", "markevery": [-1], "markersize": 2.5 * width}
        drawn.append(marks.line(x[seen], y[seen], label, colour, **look, **shape))
        drawn.append(marks.line(x[unseen], y[unseen], "", colour, linestyle=":", **look))
    first, last = rows[0], rows[-1]
    alt = (
        f"{len(rows)} Indian cohorts, drawn from the paper's parameters and dotted beyond the age "
        f"at which they were last observed. F is "
        f"{first.F:.2f} for the women born in {first.birth_year}, and {last.F:.2f} for those born "
        f"in {last.birth_year}."
    )
    return Panel(drawn, EXACT_AGE, CHILDREN, xlim=(15, 50)).chart(alt, height=4.4)


def by_survey(paper: Table, column: str) -> Chart:
    """Draw the paper's "last_exact_age" or "median_age" by cohort, one line for each survey."""
    choices = {"last_exact_age": ("Last observed age", 0), "median_age": ("Median age", 2)}
    require_choice("column", column, choices)
    what, digits = choices[column]
    drawn, facts = [], []
    for (survey, rows), colour, shape in marks.with_looks(paper.groupby("survey")):
        values = rows[column].to_numpy()
        drawn.append(marks.line(rows["crossing_year"], values, survey, colour, marker=shape))
        facts.append(f"{values[0]:.{digits}f} to {values[-1]:.{digits}f} in {survey}")
    years = paper["crossing_year"]
    across = (years.min() - 1, years.max() + 1)
    panel = Panel(drawn, CROSSING, f"{what} (years)", xlim=across, ylim=(None, None))
    return panel.chart(f"{what}, as printed for each cohort: {', '.join(facts)}.", height=3.4)


def repeated_fits(totals: Mapping[int, Sequence[float]], *, truth: float) -> Chart:
    """Draw the F of many simulated samples, in one column for each last age observed."""
    drawn, facts = [marks.hline(truth, "True F", marks.RED, linewidth=2, zorder=5)], []
    for i, (age, found) in enumerate(totals.items()):
        spread = i + np.linspace(-0.28, 0.28, len(found))
        drawn.append(marks.dots(spread, found, "One sample's F", marks.BLUE, markersize=3))
        facts.append(f"{np.std(found):.2f} at {age}")
    across = categories("x", range(len(totals)), totals, margin=0.5)
    xlabel = "Last observed age (years)"
    panel = Panel(drawn, xlabel, "Fitted total, F", ylim=(None, None), **across)
    alt = (
        f"Fits to simulated samples of a cohort whose true F is {truth:.2f}. Their standard "
        f"deviation is {', '.join(facts)}."
    )
    return Chart([panel], alt, simulated=True)


def forecasts(cohort: Cohort, *, last_ages: Iterable[float]) -> Chart:
    """Fit one cohort up to several ages, and draw each curve against all of its data."""
    x = smooth_ages(cohort.ages[-1])
    drawn, facts = [age_dots(cohort.ages, cohort.children, "Data")], []
    for age, colour, dashes in marks.with_looks(last_ages, ["--", "-.", "-"]):
        fit = fit_cohort_gompertz(cohort, last_age=age)
        label = f"Fitted to age {age:g}"
        drawn.append(marks.line(x, fit.children_by(x), label, colour, linestyle=dashes))
        facts.append(f"{fit.total:.2f} when fitted to age {age:g}")
    alt = (
        f"{titled('', cohort.label, cohort.simulated) or 'This cohort'}: "
        f"{cohort.children[-1]:.2f} children by age {cohort.ages[-1]:g}. F is {', '.join(facts)}."
    )
    return Panel(drawn, EXACT_AGE, CHILDREN, xlim=(14, x[-1] + 1)).chart(alt, cohort)
