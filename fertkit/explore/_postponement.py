"""Lesson 14's explorer: the TFR while births are postponed, against a known cohort total."""

import numpy as np

from fertkit.equations import tempo
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import run
from fertkit.methods.tempo import tempo_adjust
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Panel
from fertkit.simulate import postponing
from fertkit.simulate.postponing import AGES, START, YEARS

MOVES = {"At all ages at once": "period", "One cohort after another": "cohort"}
SIZES = {"Very many (exact rates)": 0, "100,000": 100_000, "10,000": 10_000}


def postponement() -> Explorer:
    """Move births to later ages, in a simulated population whose cohorts all have two children.

    Returns
    -------
    Explorer
        Its result is the tempo adjustment for the year in the middle of the postponement.

    References
    ----------
    Lesson 14, after Bongaarts and Feeney (1998).

    Examples
    --------
    >>> result = fk.explore.postponement().set(pace=0.25).result
    >>> round(result.tfr, 2), round(result.adjusted, 2)
    (1.5, 2.0)
    """

    def view(pace: float, years: int, by: str, women: int) -> View:
        people = run(postponing.postponement, pace=pace, years=years, by=by, women=women or None)
        truth, year = people.value, START + years // 2
        result = tempo_adjust(*truth.around(year))

        TFR = tempo.total(truth.rates, AGES.widths)
        M = tempo.mean_age(truth.rates, AGES.widths, AGES.midpoints)
        r = tempo.change(M[:-2], M[2:], 2)
        adjusted = tempo.adjusted(TFR[1:-1], np.where(r < 1, r, np.nan)).sum(axis=1)
        totals = [
            marks.hline(truth.total, "True cohort total", marks.PALE, linewidth=7),
            marks.line(YEARS, TFR.sum(axis=1), "Observed TFR", marks.INK),
            marks.line(YEARS[1:-1], adjusted, "Tempo-adjusted TFR", linestyle="--"),
            marks.dots(year, [result.tfr, result.adjusted], color=marks.RED),
        ]
        ages = [marks.line(YEARS, M[:, 0], color=marks.INK)]
        panels = [
            Panel(ages, "Year", "Mean age at first birth", xlim=(0, 50), ylim=(20, 38)),
            Panel(totals, "Year", CHILDREN, xlim=(0, 50), ylim=(1, 3), width=1.6),
        ]
        alt = (
            f"Every cohort has {truth.total:.0f} children. In year {year} (the dots) the TFR is "
            f"{result.tfr:.2f}, and the adjusted TFR {result.adjusted:.2f}."
        )
        readout = {
            f"Year {year}: observed TFR": f"{result.tfr:.2f}",
            "r, first births": f"{result.change[0]:z.2f}",
            "Adjusted TFR": f"{result.adjusted:.2f}",
        }
        code = f"fk.tempo_adjust(*{people.code}.around({year}))"
        return View(result, Chart(panels, alt, simulated=True), readout, code)

    made = {
        "pace": controls.slider("Pace (years of age a year)", -0.2, 0.4, 0.1, 0.05),
        "years": controls.slider("Years of postponement", 4, 24, 20, 2),
        "by": controls.menu("Births move", MOVES),
        "women": controls.menu("Women at each age", SIZES),
    }
    states = {
        "Postponement lowers the TFR, but only while it lasts": {"pace": 0.25},
        "Earlier births raise the TFR": {"pace": -0.2},
        "If cohorts move one by one, the adjustment is not exact": {"pace": 0.4, "by": "cohort"},
        "In a small population, the adjusted TFR is unsteady": {"pace": 0.25, "women": 10_000},
    }
    return Explorer(made, view, states=states)
