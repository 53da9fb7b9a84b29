"""Regions' TFRs, projected in step with their nation's logistic curve."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import Floats
from fertkit.equations import logistic as equations
from fertkit.errors import Doubt, InputError, require_number
from fertkit.methods.logistic import (
    EARLIEST,
    HIGHEST_TFR,
    LATEST,
    LogisticFit,
    require_tfr,
    tfr_pairs,
)
from fertkit.results import Columns, Result, passed_on


class RegionalProjection(Result):
    """Regions whose distances above the lower limit keep their ratios to the nation's."""

    title = "Regions in step with the nation"

    nation: LogisticFit
    year: float
    """The year of the regions' TFRs."""
    ratios: Mapping[str, float]
    """Each region's distance above the lower limit, over the nation's."""
    years: Floats
    """The years to which the regions are projected."""

    def tfr_at(self, year: ArrayLike) -> dict[str, Floats]:
        """Give each region's TFR in a year, or in each of several."""
        nation, floor = self.nation.tfr_at(year), self.nation.floor
        return {name: equations.region(k, nation, floor) for name, k in self.ratios.items()}

    def summary(self) -> dict[str, str]:
        then, later = self.tfr_at(self.year), self.tfr_at(self.years[-1])
        return {
            name: f"{then[name]:.2f} in {self.year:g}, {later[name]:.2f} in {self.years[-1]:g}"
            for name in self.ratios
        }

    def _columns(self) -> Columns:
        """Each region's ratio, and its TFR at the start and in each projected year."""
        columns = {f"{t:g}": list(self.tfr_at(t).values()) for t in (self.year, *self.years)}
        return {"region": self.ratios, "ratio": list(self.ratios.values()), **columns}


def project_regions(
    nation: LogisticFit,
    regions: Mapping[str, float],
    *,
    year: float,
    to: float | Iterable[float],
    simulated: bool = False,
) -> RegionalProjection:
    """Carry regions' TFRs from `year` to the year or years `to`, in step with the nation's curve.

    region(t) - L = k (nation(t) - L), where L is the nation's lower limit and k is fixed by the
    TFRs of the starting year.

    Parameters
    ----------
    nation : LogisticFit
        The nation's curve, from `fit_logistic`.
    regions : dict or Series
        Each region's TFR in children per woman, by name.
    year : float
        The calendar year of the regions' TFRs.
    to : float or list of float
        The calendar year, or years, to project to.
    simulated : bool
        Whether the regions are invented. The result then says so.

    Returns
    -------
    RegionalProjection
        Each region's `.ratios` (k), `.tfr_at(year)`, and a `.table` of the projected TFRs.

    References
    ----------
    This is one reading of a rule that Kumar and Yadav (2024) give in words.
    Formulas: equations/logistic.py.

    Examples
    --------
    >>> nation = fk.fit_logistic({2000: 5, 2020: 3}, floor=2, ceiling=6)
    >>> fk.project_regions(nation, {"North": 5.6}, year=2000, to=2020).summary()
    {'North': '5.60 in 2000, 3.20 in 2020'}
    """
    # Check
    if not isinstance(nation, LogisticFit):
        raise InputError("Give the nation's curve first: the result of fk.fit_logistic.")
    year = require_number("year", year, EARLIEST, LATEST)
    later = [to] if isinstance(to, str) or not isinstance(to, Iterable) else list(to)
    years = np.unique([require_number("Each year in to", t, EARLIEST, LATEST) for t in later])
    if not years.size:
        raise InputError("to is empty. Give a year to project to, such as to=2050.")
    pairs = tfr_pairs(regions, "region, such as {'North': 2.9, 'South': 1.8}")
    starts = {str(name): require_tfr(f"of {name}", value) for name, value in pairs}
    if len(starts) < len(pairs):
        raise InputError("A region is named twice. Give one TFR for each.")
    if (national := float(nation.tfr_at(year))) - nation.floor < 0.005:
        raise InputError(
            f"In {year:g} the nation is already at its lower limit, {nation.floor:.2f}, so there "
            "is no distance to compare the regions with. Fit it with a lower floor=, or start "
            "from an earlier year."
        )

    # Compute
    ratios = {name: equations.ratio(tfr, national, nation.floor) for name, tfr in starts.items()}

    # Caution
    doubts = []
    if below := [name for name, ratio in ratios.items() if ratio < 0]:
        note = (
            f"Already below the lower limit of {nation.floor:.2f}: {', '.join(below)}. The rule "
            "raises such a region's TFR as the nation's falls. Fit the nation with a lower floor=."
        )
        doubts.append(Doubt(note))
    about = passed_on(nation, doubts, simulated=simulated or nation.simulated)
    projection = RegionalProjection(nation=nation, year=year, ratios=ratios, years=years, **about)
    for name, path in projection.tfr_at(years).items():
        for i in np.flatnonzero((path <= 0) | (path > HIGHEST_TFR)):
            raise InputError(
                f"The rule gives {name} a TFR of {path[i]:.1f} in {years[i]:g}, which is "
                f"impossible. Stay nearer {year:g}, or fit the nation with a lower floor=."
            )
    return projection
