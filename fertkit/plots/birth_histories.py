"""Lexis diagrams of birth histories: each woman a lifeline, each birth a dot on it."""

from typing import Any

import numpy as np

from fertkit.ages import GROUPS
from fertkit.histories import BirthHistories
from fertkit.plots import lessons, marks
from fertkit.plots.charts import WOMAN, YEAR, Chart, Panel, usual_chart

__getattr__ = lessons.figures_of(__name__, "birth_histories")


def calendar_time(code: Any) -> Any:
    """Place a century-month code at the start of its month."""
    return 1900 + (code - 1) / 12


@usual_chart.register
def chart(histories: BirthHistories) -> Chart:
    """Draw the lifelines of up to twenty women, from the youngest to the oldest."""
    places = np.unique(np.linspace(0, len(histories) - 1, 20).round().astype(int))
    chosen = np.argsort(histories.born, kind="stable")[places]
    born, interview = histories.born[chosen], histories.interview[chosen]
    theirs = np.isin(histories.mother, chosen)
    dates = histories.birth_date[theirs]
    ages = (dates - histories.born[histories.mother[theirs]]) / 12
    end = (interview - born) / 12
    window = calendar_time(np.median(interview) - np.array([36, 0]))
    drawn = [
        marks.band(window, 0, 100, "Last 36 months, by age group", marks.SKY, alpha=0.3),
        marks.segments((window[0], GROUPS.edges), (window[1], GROUPS.edges), "", marks.BLUE),
        marks.segments(
            (calendar_time(born), 0), (calendar_time(interview), end), "Lifeline", linewidth=1
        ),
        marks.dots(calendar_time(dates), ages, "Birth", markersize=5),
    ]
    alt = (
        f"Lifelines of {len(chosen)} of the {len(histories):,} women, with their {len(dates)} "
        "births. Every line stops at the interview."
    )
    years = calendar_time(born.min() + 120), calendar_time(interview.max() + 12)
    panel = Panel(drawn, YEAR, WOMAN, xlim=years, ylim=(10, max(50, end.max())))
    return panel.chart(alt, histories, height=4.4)
