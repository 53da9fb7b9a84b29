"""Lesson 07: one woman's lifeline, and many surveys of one population."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import InputError, whole_number
from fertkit.histories import BirthHistories, SurveyRates
from fertkit.histories.dates import month_name
from fertkit.plots import marks
from fertkit.plots.birth_histories import calendar_time
from fertkit.plots.charts import CHILDREN, WOMAN, YEAR, Chart, Panel, numbered


def lifeline(histories: BirthHistories, woman: int = 0, *, months: int | None = None) -> Chart:
    """Draw one woman's life. With `months`, close in on that window and split it by age group."""
    woman = whole_number("woman", woman, 0, len(histories) - 1)
    born, interview = int(histories.born[woman]), int(histories.interview[woman])
    births = np.sort(histories.birth_date[histories.mother == woman])

    def at(code: Any) -> tuple[Any, Any]:
        return calendar_time(np.asarray(code)), (np.asarray(code) - born) / 12

    first = min([born + 180, interview - 24, *(births - 12)])
    drawn = []
    alt = (
        f"One woman's lifeline on a Lexis diagram. She was born in {month_name(born)} and was "
        f"{histories.age[woman]} when interviewed in {month_name(interview)}."
    )
    if months is not None:
        opens = interview - whole_number("months", months, 1, interview - born)
        first = opens - 18
        drawn.append(marks.band(at([opens, interview])[0], 0, 100, "Window", marks.SKY))
        lived = []
        ages = range((opens - born) // 60 * 5, (interview - born + 59) // 60 * 5, 5)
        for age, colour, dashes in marks.with_looks(ages, [(), (1.5, 0.4)]):
            start, stop = max(opens, born + 12 * age), min(interview, born + 12 * age + 60)
            lived.append(f"{stop - start} months at {age}-{age + 4}")
            style: dict[str, Any] = {"linewidth": 7, "solid_capstyle": "butt", "zorder": 3.5}
            drawn.append(marks.line(*at([start, stop]), lived[-1], colour, dashes=dashes, **style))
            drawn.append(marks.hline(age, linestyle=":"))
        alt = f"The {months} months before her interview: she lived {' and '.join(lived)}."
    drawn += [
        marks.line(*at([first, interview]), "Lifeline", marks.GREY),
        marks.dots(*at(births), "Birth", markersize=11, markeredgecolor="white"),
        marks.dots(*at(interview), "Interview", marker="s", markersize=10, markerfacecolor="white"),
    ]
    for date in births[births > first]:
        drawn.append(marks.text(*at(date), f"{month_name(date)}    ", ha="right", va="bottom"))
    (left, right), (low, high) = at([first, interview + 9])
    step = 1 if right - left < 8 else 2 if right - left < 16 else 5
    years = numbered(year for year in range(int(left), int(right) + 1) if year % step == 0)
    panel = Panel(drawn, YEAR, WOMAN, xlim=(left, right), ylim=(low, high), xticks=years)
    return panel.chart(alt, histories)


def coverage(values: Floats, se: Floats, truth: float, **bars: Any) -> tuple[list[marks.Mark], int]:
    """Draw one 95% confidence interval after another, and count those that include the truth."""
    x, hit, drawn = np.arange(len(values)) + 1, abs(values - truth) <= 2 * se, []
    for (verb, which), colour, shape in marks.with_looks([("includes", hit), ("misses", ~hit)]):
        label = f"Interval {verb} the truth"
        dots = marks.dots(x[which], values[which], label, colour, marker=shape, markersize=4)
        drawn += marks.error_bars(dots, se[which], **bars)
    return drawn, hit.sum()


def repeated(surveys: Sequence[SurveyRates], truth: float) -> Chart:
    """Draw the TFR of each of many surveys with its interval, and pick out those that miss."""
    if not surveys or any(rates.tfr_se is None for rates in surveys):
        raise InputError("Give a list of survey.rates() results, each with a standard error.")
    tfr, se = np.array([(rates.tfr, rates.tfr_se) for rates in surveys]).T
    intervals, hits = coverage(tfr, se, truth, linewidth=1.1)
    drawn = [marks.hline(truth, "True TFR", marks.INK), *(m for m in intervals if m.x.size)]
    alt = (
        f"The TFR from {len(tfr)} surveys of one population, with 95% confidence intervals. "
        f"{hits} of the intervals include the true {truth:.2f}."
    )
    panel = Panel(drawn, "Survey", CHILDREN, xlim=(0, len(tfr) + 1), ylim=(None, None))
    return panel.chart(alt, *surveys)
