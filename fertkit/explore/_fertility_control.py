"""Lesson 06's explorer of Coale and Trussell's model: M and m by hand."""

from functools import lru_cache, partial

import numpy as np

from fertkit.explore import controls
from fertkit.explore._late_births import offered
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import run
from fertkit.methods.coale_trussell import NATURAL, fit_coale_trussell
from fertkit.plots.charts import Chart
from fertkit.plots.coale_trussell import panels
from fertkit.schedules import Schedule


def fertility_control(schedule: Schedule | None = None) -> Explorer:
    """Set the level M and the control m by hand, and try to match a schedule.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own rates, ideally births per married woman-year. The default is a searchable menu of
        published schedules and every country, which are rates of all women.

    Returns
    -------
    Explorer
        Its controls are `population`, `year`, `M` and `m`. Its result is the Coale-Trussell model
        with your M and m.

    References
    ----------
    Coale and Trussell (1974), Model fertility schedules, Population Index 40(2).

    Examples
    --------
    >>> fk.explore.fertility_control().set(M=0.5, m=0).result.fitted.tolist()[0]
    0.23
    """
    populations = offered(schedule)
    fit_once = lru_cache(maxsize=16)(partial(run, fit_coale_trussell))

    # The sliders reach the best fit of every country, or of your own rates, where `at` allows.
    opening = fit_once(populations.first).value
    most_M = min(max(1.2, float(np.ceil(10 * opening.M) / 10)), 10.0)
    least_m = max(min(-1.5, float(np.floor(opening.m))), -5.0)
    most_m = min(max(3.5, float(np.ceil(opening.m))), 10.0)

    def view(population: str, M: float, m: float, year: int = 0) -> View:
        source, name = populations.pick(population, year)
        found = fit_once(source).then("at", M=M, m=m)
        best, guess = fit_once(source).value, found.value
        top = 1.05 * max(most_M * NATURAL[0], best.data.rates.max())
        ratios = np.log((best.data.rates / best.natural)[best.data.rates > 0])
        low = min(-3.0, np.floor(ratios.min() - 0.3))
        high = max(0.5, np.ceil(2 * ratios.max() + 0.6) / 2)
        alt = (
            f"{name}, beside the model with M {M:.2f} and m {m:z.2f}: by age (left), and on "
            "the scale where the model is a straight line (right)."
        )
        readout = {
            "Your SSE (right panel)": f"{guess.misfit:.3f}",
            "Least possible": f"{best.misfit:.3f}",
        }
        chart = Chart(panels(guess, top, (low, high)), alt, simulated=guess.simulated)
        return View(guess, chart, readout, found.code, best.notes)

    made = {
        **populations.controls,
        "M": controls.slider("M (level)", 0.02, most_M, 1.0, 0.02),
        "m": controls.slider("m (control)", least_m, most_m, 0.0, 0.02),
    }
    M, m = (round(2 * round(value / 2, 2), 2) for value in (opening.M, opening.m))
    states = {
        "Natural fertility is far above Uttar Pradesh": {},
        "M lowers the line but cannot tilt it": {"M": M},
        "With m as well, the line fits": {"M": M, "m": m},
    }
    return Explorer(made, view, states=states, own={"schedule": schedule})
