"""Lesson 07: one woman's lifeline, and many surveys of one population."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fertkit.errors import InputError
from fertkit.histories import BirthHistories, SurveyRates
from fertkit.histories.dates import month_name, whole_number
from fertkit.plots import marks
from fertkit.plots.birth_histories import calendar_time
from fertkit.plots.charts import CHILDREN, WOMAN, YEAR, Chart, Panel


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
        shade = marks.band(calendar_time(np.array([opens, interview])), 0, 100, "Window", marks.SKY)
        drawn.append(shade)
        lived = []
        for i, age in enumerate(
            range((opens - born) // 60 * 5, (interview - born + 59) // 60 * 5, 5)
        ):
            start, stop = max(opens, born + 12 * age), min(interview, born + 12 * age + 60)
            lived.append(f"{stop - start} months at {age}-{age + 4}")
            style: dict[str, Any] = {"linewidth": 7, "solid_capstyle": "butt", "zorder": 3.5}
            dashes = (1.5, 0.4) if i % 2 else ()
            colour = marks.COLOURS[i % len(marks.COLOURS)]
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
    years = {
        float(year): str(year) for year in range(int(left), int(right) + 1) if year % step == 0
    }
    panel = Panel(drawn, YEAR, WOMAN, xlim=(left, right), ylim=(low, high), xticks=years)
    return Chart([panel], alt, simulated=histories.simulated)


def repeated(surveys: Sequence[SurveyRates], truth: float) -> Chart:
    """Draw the TFR of each of many surveys with its interval, and pick out those that miss."""
    if not surveys or any(rates.tfr_se is None for rates in surveys):
        raise InputError("Give a list of survey.rates() results, each with a standard error.")
    tfr = np.array([rates.tfr for rates in surveys])
    reach = 2 * np.array([rates.tfr_se for rates in surveys])
    x, hit = np.arange(1, len(tfr) + 1), abs(tfr - truth) <= reach
    drawn = [marks.hline(truth, "True TFR", marks.INK)]
    for which, label, colour, shape in (
        (hit, "Interval includes the truth", marks.BLUE, "o"),
        (~hit, "Interval misses the truth", marks.RED, "s"),
    ):
        if which.any():
            ends = (x[which], (tfr - reach)[which]), (x[which], (tfr + reach)[which])
            drawn.append(marks.segments(*ends, "", colour, linewidth=1.1))
            drawn.append(
                marks.dots(x[which], tfr[which], label, colour, marker=shape, markersize=4)
            )
    alt = (
        f"The TFR from {len(tfr)} surveys of one population, with 95% confidence intervals. "
        f"{hit.sum()} of the intervals include the true {truth:.2f}."
    )
    panel = Panel(drawn, "Survey", CHILDREN, xlim=(0, len(tfr) + 1), ylim=(None, None))
    return Chart([panel], alt, simulated=any(rates.simulated for rates in surveys))
