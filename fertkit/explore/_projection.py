"""Lesson 11's explorer: the bounds of a logistic curve, and the years that it is fitted to."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import ipywidgets as widgets
import numpy as np

from fertkit.ages import Floats
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run
from fertkit.explore.menus import OWN, un
from fertkit.methods.logistic import HIGHEST_TFR, fit_logistic, tfr_series
from fertkit.plots import marks
from fertkit.plots.charts import Panel
from fertkit.plots.logistic import TFR, YEAR, curve_marks, horizon

_FITTED = {"fit_floor": True, "fit_ceiling": True}
_STATES = {
    "The lower limit changes the future more than the past": {"floor": 1.0},
    "Fitted to 1990, the lower limit is above 4": {"years": (1950, 1990), **_FITTED},
    "With ten more years, the lower limit falls to zero": {"years": (1950, 2000), **_FITTED},
}


def _starts(values: Floats) -> dict[str, float]:
    """Give limits that lie a little beyond the lowest and the highest TFR."""
    below = min(1.5, math.floor(8 * values.min()) / 10)
    return {"floor": below, "ceiling": min(HIGHEST_TFR, math.floor(10 * values.max() + 1.001) / 10)}


def projection(tfrs: Mapping[float, float] | None = None) -> Explorer:
    """Pick the lower and upper limits of a logistic curve, and the years that it is fitted to.

    Parameters
    ----------
    tfrs : dict or Series, optional
        Your own TFRs, in children per woman, by year. The default is a searchable menu of every
        country, from `fk.country`.

    Returns
    -------
    Explorer
        Its controls are `country`, `years`, `floor`, `fit_floor`, `ceiling` and `fit_ceiling`. Its
        result is that of `fk.fit_logistic`.

    References
    ----------
    See `fk.fit_logistic`.

    Examples
    --------
    >>> fk.explore.projection().set(floor=1.2).result.floor
    1.2
    """
    own = tfrs is not None

    @lru_cache(maxsize=8)
    def series(country: str) -> tuple[Coded[Any], str, Floats, Floats]:
        if tfrs is not None:
            return Coded(tfrs, "tfrs"), OWN, *tfr_series(tfrs)
        source, place = un(country).part("tfr"), un(country).value
        return source, f"{place.name} ({place.revision})", *tfr_series(source.value)

    _, _, every_year, opening = series(OWN if own else "Nepal")
    first, last = horizon(every_year)
    starts = _starts(opening)

    def view(country: str, years: tuple[float, float], **limits: float) -> View:
        source, name, times, values = series(country)
        years = (max(years[0], times[0]), min(years[1], times[-1]))
        fixed = {bound: limits[bound] for bound in starts if not limits[f"fit_{bound}"]}
        found = run(fit_logistic, source, **fixed, years=years)
        fit = found.value
        unused, size = (times < years[0]) | (times > years[1]), 6.5 if len(times) < 30 else 4
        drawn = [
            marks.dots(fit.years, fit.observed, "Fitted years", markersize=size),
            marks.dots(
                times[unused], values[unused], "Other years", markerfacecolor="white", ms=size
            ),
            *curve_marks(fit, first, last),
        ]
        readout = {
            "Lower limit": f"{fit.floor:.2f}",
            "Upper limit": f"{fit.ceiling:.2f}",
            "Pace": f"{fit.pace:.3f}",
            "Midpoint": f"{fit.midpoint:.0f}",
            "Typical residual": f"{np.sqrt(fit.sse / len(fit.years)):.2f}",
            f"TFR in {last:.0f}": f"{fit.tfr_at(last):.2f}",
        }
        alt = (
            f"{name}: a logistic curve fitted to the TFRs from {years[0]:g} to {years[1]:g}, "
            f"which gives {fit.tfr_at(last):.2f} for {last:.0f}."
        )
        top = max(math.ceil(values.max()) + 1, math.ceil(fit.ceiling)) + 0.2
        panel = Panel(drawn, YEAR, TFR, xlim=(first, last), ylim=(0, top))
        return View.of(found, panel.chart(alt), readout)

    def move_limits(country: str) -> None:
        """Suit the limits to a new country, but keep one that the user chose if it is possible."""
        values = series(country)[3]
        low, high = made["floor"].value, made["ceiling"].value
        impossible = {"floor": low >= values.min(), "ceiling": high <= values.max()}
        for bound, start in _starts(values).items():
            if impossible[bound] or math.isclose(made[bound].value, starts[bound]):
                made[bound].value = start
            starts[bound] = start

    options = {
        f"{year:g}": int(year) if year.is_integer() else year for year in every_year.tolist()
    }
    highest = min(HIGHEST_TFR, max(10.0, math.ceil(opening.max()) + 1.0))
    made = {
        "country": controls.menu("Country", [OWN]) if own else controls.country(value="Nepal"),
        "years": controls.span(
            "Years fitted", options, (min(options.values()), max(options.values()))
        ),
        "floor": controls.slider(
            "Lower limit", 0.0, max(3.0, opening.min() // 1), starts["floor"], 0.1
        ),
        "fit_floor": controls.tick("Fit the lower limit to the data"),
        "ceiling": controls.slider("Upper limit", 0.0, highest, starts["ceiling"], 0.1),
        "fit_ceiling": controls.tick("Fit the upper limit to the data"),
    }
    for bound in starts:
        widgets.dlink((made[f"fit_{bound}"], "value"), (made[bound], "disabled"))
    return Explorer(made, view, states=_STATES, own={"tfrs": tfrs}, follow={"country": move_limits})
