"""A logistic curve through a run of TFRs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import Floats
from fertkit.equations import logistic as equations
from fertkit.errors import Doubt, InputError, require_number
from fertkit.methods.fitting import Fit, require_numbers, within_years
from fertkit.results import Columns

HIGHEST_TFR = 12.0
EARLIEST, LATEST = 1500, 2500

Limit = float | None
_WORDS = {"floor": "lower limit", "ceiling": "upper limit"}


class LogisticFit(Fit):
    """TFR(t) = L + (U - L) / (1 + e^(b (t - t0)))."""

    title = "Logistic curve of the TFR"

    floor: float
    """L, the lower asymptote."""
    ceiling: float
    """U, the upper asymptote."""
    pace: float
    """b, per year; negative if the TFR rises."""
    midpoint: float
    """t0, the year in which the curve is halfway between its limits."""
    given: tuple[str, ...]
    """Which of "floor" and "ceiling" were assumed, not fitted."""
    years: Floats
    observed: Floats

    def tfr_at(self, year: ArrayLike) -> Floats:
        """Give the curve's TFR in a year, or in each of several.

        >>> fit = fk.fit_logistic({2000: 5, 2020: 3}, floor=2, ceiling=6)
        >>> round(float(fit.tfr_at(2010)), 2)
        4.0
        """
        wanted = "Cannot give a TFR for {!r}. Give calendar years, such as 2050."
        years = require_numbers(year, EARLIEST, LATEST, wanted)
        return equations.tfr(years, self.floor, self.ceiling, self.pace, self.midpoint)

    def year_at(self, tfr: float) -> float:
        """Give the year in which the curve passes a TFR: t0 + ln((U - TFR)/(TFR - L)) / b.

        >>> round(fk.fit_logistic({2000: 5, 2020: 3}, floor=2, ceiling=6).year_at(4))
        2010
        """
        if not self.floor < require_number("tfr", tfr) < self.ceiling:
            raise InputError(
                f"The curve never reaches {tfr:g}. Choose a TFR between its lower limit, "
                f"{self.floor:.2f}, and its upper limit, {self.ceiling:.2f}."
            )
        return equations.year(tfr, self.floor, self.ceiling, self.pace, self.midpoint)

    def summary(self) -> dict[str, str]:
        how = {name: "given" if name in self.given else "fitted" for name in ("floor", "ceiling")}
        return {
            f"Lower limit, L ({how['floor']})": f"{self.floor:.2f}",
            f"Upper limit, U ({how['ceiling']})": f"{self.ceiling:.2f}",
            "Pace, b": f"{self.pace:.3f}",
            "Midpoint, t0": f"{self.midpoint:.1f}",
        }

    def _columns(self) -> Columns:
        """Each year's TFR, the curve's, and the residual."""
        return {"year": [f"{year:g}" for year in self.years], **self._beside(self.observed)}


def fit_logistic(
    tfrs: Mapping[float, float],
    *,
    floor: float | None = None,
    ceiling: float | None = None,
    years: tuple[float, float] | None = None,
    label: str = "",
    simulated: bool = False,
) -> LogisticFit:
    """Fit TFR(t) = L + (U - L) / (1 + e^(b (t - t0))) by least squares on the TFRs.

    Parameters
    ----------
    tfrs : dict or Series
        TFRs in children per woman, by calendar year.
    floor, ceiling : float, optional
        The lower limit L and the upper limit U, in children per woman. Every TFR must lie between
        them. A limit that is not given is fitted, from 0 to 12.
    years : (float, float), optional
        The first and the last year to use. The default is all.
    label : str
        A name for the population, shown in headings and figures.
    simulated : bool
        Whether the TFRs are invented. The result then says so.

    Returns
    -------
    LogisticFit
        `.floor`, `.ceiling`, `.pace` (b, per year), `.midpoint` (t0), `.sse`, `.tfr_at(year)` and
        `.year_at(tfr)`.

    References
    ----------
    Kumar and Yadav (2024) propose the curve for Nepal. Formulas: equations/logistic.py.

    Examples
    --------
    >>> fit = fk.fit_logistic({2011: 2.631, 2021: 2.001}, floor=1.5, ceiling=6)
    >>> round(fit.pace, 3), round(float(fit.tfr_at(2031)), 2)
    (0.099, 1.7)
    """
    # Check
    times, values = tfr_series(tfrs)
    used = within_years(times, years, "(1950, 1995)")
    times, values = times[used], values[used]
    given = _check_bounds(times, values, floor, ceiling)

    # Compute
    low, high, pace, midpoint = _best_curve(times, values, floor, ceiling)
    fitted = equations.tfr(times, low, high, pace, midpoint)
    fit = LogisticFit(
        floor=low,
        ceiling=high,
        pace=pace,
        midpoint=midpoint,
        given=given,
        years=times,
        observed=values,
        fitted=fitted,
        residuals=values - fitted,
    )

    # Caution
    return replace(fit, label=str(label), simulated=simulated, notes=tuple(_cautions(fit)))


def _cautions(fit: LogisticFit) -> Iterator[str]:
    for name, bound in (("floor", 0.0), ("ceiling", HIGHEST_TFR)):
        if name in fit.given:
            continue
        value, ahead = getattr(fit, name), (name == "floor") == (fit.pace > 0)
        remedy = f"Give a limit of your own with {name}=, and try several."
        # The curve flattens over the last tenth of its change. Fewer than two years there is no
        # evidence of where it ends.
        near = abs(fit.fitted - value) < 0.1 * (fit.ceiling - fit.floor)
        if value == bound:
            yield Doubt(
                f"The fitted {_WORDS[name]} is {bound:g}, the furthest that is allowed, because "
                f"these years do not show where the TFR levels off. {remedy}"
            )
        elif ahead and near.sum() < 2:
            yield Doubt(
                f"The TFR has not yet levelled off, so the fitted {_WORDS[name]}, {value:.2f}, is "
                f"an extrapolation. It can move far as years are added. {remedy}"
            )
        elif ahead:
            yield f"A fitted {_WORDS[name]} can move far as years are added. {remedy}"
    if (count := len(fit.years)) == 4 - len(fit.given):
        yield Doubt(
            f"With {count} TFRs for {count} unknowns, nothing is left to test the curve. Add more "
            "years, or try other limits to see how much the projection depends on them."
        )
    if (typical := np.sqrt(fit.sse / count)) > max(0.08 * np.ptp(fit.observed), 0.05):
        yield Doubt(
            f"The curve misses the TFRs by about {typical:.2f} children, so they do not follow one "
            "smooth fall or rise. Choose the years of one steady change with years=."
        )
    elif abs(fit.residuals[-1]) > 0.1 * fit.observed[-1]:
        yield Doubt(
            f"In {fit.years[-1]:g}, the last year, the curve gives {fit.fitted[-1]:.2f} but the "
            f"TFR was {fit.observed[-1]:.2f}, so a projection starts from the wrong level. Try "
            "other limits, or more recent years only."
        )
    if fit.pace < 0:
        yield "The TFR rises over these years, so the curve approaches its upper limit."


def tfr_series(tfrs: Mapping[float, float]) -> tuple[Floats, Floats]:
    """Check TFRs by year, and give the years in order and their TFRs."""
    checked = []
    for year, value in tfr_pairs(tfrs, "year, such as {2011: 2.5, 2021: 1.9}"):
        time = require_number("The year of a TFR", year, EARLIEST, LATEST)
        checked.append((time, require_tfr(f"in {time:g}", value)))
    times, values = np.transpose(sorted(checked))
    for year in times[1:][np.diff(times) == 0]:
        raise InputError(f"There are two TFRs for {year:g}. Keep one, or their mean.")
    return times, values


def tfr_pairs(figures: Any, example: str) -> list[tuple[Any, Any]]:
    """Give the items of a dict or Series of TFRs, or say what was wanted."""
    if not hasattr(figures, "items") or hasattr(figures, "columns") or not len(figures):
        raise InputError(f"Give the TFRs as a dict or a Series by {example}.")
    return list(figures.items())


def require_tfr(where: str, value: Any) -> float:
    """Give a TFR as a float, if it is a possible number of children per woman."""
    if hasattr(value, "tfr"):
        raise InputError(f"The TFR {where} is a {type(value).__name__}. Give its .tfr.")
    if not 0 < (tfr := require_number(f"The TFR {where}", value)) < HIGHEST_TFR:
        raise InputError(
            f"The TFR {where} is {tfr:g}. Give children per woman, above 0 and below "
            f"{HIGHEST_TFR:g}; divide a figure per 1,000 women by 1,000."
        )
    return tfr


def _check_bounds(times: Floats, values: Floats, floor: Limit, ceiling: Limit) -> tuple[str, ...]:
    """Give the names of the bounds that are given, if the data can be fitted with them."""
    bounds = {"floor": floor, "ceiling": ceiling}
    given = tuple(name for name, bound in bounds.items() if bound is not None)
    if len(times) < (unknowns := 4 - len(given)):
        remedy = "Use more years" + (", or give floor= and ceiling=." if unknowns > 2 else ".")
        raise InputError(f"{unknowns} unknowns need {unknowns} TFRs, not {len(times)}. {remedy}")
    if floor is not None and require_number("floor", floor, 0) >= values.min():
        raise InputError(
            f"The lower limit (floor) is {floor:g}, but the TFR in {times[values.argmin()]:g} is "
            f"already {values.min():.2f}. Choose a limit below every TFR."
        )
    if ceiling is not None and require_number("ceiling", ceiling, 0, HIGHEST_TFR) <= values.max():
        raise InputError(
            f"The upper limit (ceiling) is {ceiling:g}, but the TFR in {times[values.argmax()]:g} "
            f"is {values.max():.2f}. Choose a limit above every TFR."
        )
    return given


def _best_curve(times: Floats, values: Floats, floor: Limit, ceiling: Limit) -> list[float]:
    """Give L, U, b and t0. A fitted limit that passes 0 or 12 is held there."""
    if not (tries := _search(times, values, floor, ceiling)):
        floors = [0.0, None] if floor is None else [floor]
        ceilings = [HIGHEST_TFR, None] if ceiling is None else [ceiling]
        held = [pair for pair in product(floors, ceilings) if pair != (floor, ceiling)]
        tries = [found for pair in held for found in _search(times, values, *pair)]
    best = min(tries, key=lambda found: found[-1], default=None)
    # The curve has to do better than a level line, or its pace and midpoint mean nothing.
    if best is None or np.ptp(values) == 0 or best[-1] > 0.99 * len(values) * values.var():
        raise InputError(
            f"The TFR shows no steady fall or rise from {times[0]:g} to {times[-1]:g}, so no "
            "logistic curve fits. Use years in which it changes."
        )
    return best[:-1].tolist()


def _search(times: Floats, values: Floats, floor: Limit, ceiling: Limit) -> list[Floats]:
    """List the best of two starts' L, U, b, t0 and SSE, or nothing if it is impossible."""
    rooms = np.ptp(values) * np.array([0.02, 0.5] if None in (floor, ceiling) else [0])
    with np.errstate(all="ignore"):
        found = [equations.fit(times, values, floor, ceiling, room) for room in rooms]
    best = min(found, key=lambda one: np.nan_to_num(one[-1], nan=np.inf))
    return [best] if np.isfinite(best).all() and 0 <= best[0] < best[1] <= HIGHEST_TFR else []
