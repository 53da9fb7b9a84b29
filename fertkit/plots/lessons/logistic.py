"""Lesson 11: the parts of a logistic curve, rival projections, and how one turned out."""

from collections.abc import Mapping

import numpy as np

from fertkit.errors import InputError
from fertkit.methods.logistic import LogisticFit, tfr_series
from fertkit.methods.regions import RegionalProjection
from fertkit.plots import marks
from fertkit.plots.charts import TFR, YEAR, Chart, Panel, categories
from fertkit.plots.logistic import horizon


def parts() -> Chart:
    """Draw two made-up curves that differ in their pace alone, and name the parameters."""
    floor, ceiling, t = 2.0, 6.0, np.linspace(-40, 40, 161)
    drawn = [
        marks.hline(ceiling, linestyle=":"),
        marks.hline(floor, linestyle=":"),
        marks.dots(0, (floor + ceiling) / 2),
        marks.text(38, ceiling + 0.4, "Upper limit, U", ha="right"),
        marks.text(-38, floor - 0.45, "Lower limit, L"),
        marks.text(2.5, (floor + ceiling) / 2 + 0.2, "Midpoint"),
    ]
    for pace, colour, dashes in marks.with_looks([0.1, 0.25], marks.DASHES):
        tfr = floor + (ceiling - floor) / (1 + np.exp(pace * t))
        drawn.append(marks.line(t, tfr, f"Pace b = {pace}", colour, linestyle=dashes))
    alt = "Two invented logistic curves from 6 children to 2. The larger pace gives a steeper fall."
    panel = Panel(drawn, "Years from the midpoint", TFR, xlim=(-40, 40), ylim=(0, 7))
    return panel.chart(alt, height=3.5)


def straight_line(tfrs: Mapping[float, float], *, since: float) -> Chart:
    """Draw TFRs by year, and carry on the straight line through those from `since`."""
    years, values = tfr_series(tfrs)
    recent = years >= since
    if recent.sum() < 2:
        raise InputError(f"A line needs two TFRs from {since} on. Choose an earlier year.")
    slope, level = np.polyfit(years[recent], values[recent], 1)
    first, last = horizon(years)
    ends, label = np.array([since, last]), f"Straight line from {since:g}"
    drawn = [
        marks.data_dots(years, values, "Data"),
        marks.dashed(ends, level + slope * ends, label),
    ]
    alt = f"The TFR went from {values[0]:.2f} in {years[0]:g} to {values[-1]:.2f} in {years[-1]:g}."
    if level + slope * last < 0:
        alt += f" A straight line through the recent fall reaches zero in {-level / slope:.0f}."
    return Panel(drawn, YEAR, TFR, xlim=(first, last)).chart(alt)


def compare(fits: Mapping[str, LogisticFit], *, tfrs: Mapping[float, float]) -> Chart:
    """Draw several curves, by name, over the same TFRs. A ring marks where a fit stopped short."""
    years, values = tfr_series(tfrs)
    first, last = horizon(years)
    first -= 10 if len(years) < 4 else 0
    t = np.linspace(first, last, 120)
    drawn = [marks.data_dots(years, values, "Data")]
    for (name, fit), colour, dashes in marks.with_looks(fits.items(), marks.DASHES):
        drawn.append(marks.line(t, fit.tfr_at(t), str(name), colour, linestyle=dashes))
        if fit.years[-1] < years[-1]:
            drawn.append(marks.rings(fit.years[-1], fit.observed[-1], "", colour))
    facts = "; ".join(f"{name}: {fit.tfr_at(last):.2f}" for name, fit in fits.items())
    alt = f"{len(fits)} logistic curves, and their TFRs for {last:.0f}. {facts}."
    return Panel(drawn, YEAR, TFR, xlim=(first, last)).chart(alt, *fits.values())


def against(projection: RegionalProjection, found: Mapping[str, float]) -> Chart:
    """Draw each region's TFR in the last projected year beside the one that was then found."""
    year = projection.years[-1]
    starts, ends = projection.tfr_at(projection.year), projection.tfr_at(year)
    if missing := [name for name in starts if name not in found]:
        raise InputError(f"No TFR was given for {missing[0]}. Give one for every region.")
    names = sorted(starts, key=lambda name: projection.ratios[name])
    start, projected, real = np.array([[starts[n], ends[n], found[n]] for n in names], float).T
    rows, misses = np.arange(len(names)), abs(projected - real)
    drawn = [
        marks.segments((start, rows), (projected, rows), "", marks.PALE),
        marks.dots(start, rows, f"Start, {projection.year:g}", marks.GREY, marker="|", mew=2),
        marks.rings(projected, rows, f"Projected for {year:g}", marks.BLUE, markersize=9),
        marks.dots(real, rows, f"Found in {year:g}", markersize=5),
    ]
    worst = misses.argmax()
    alt = (
        f"Half of the regions are projected to within {np.median(misses):.2f} children. The "
        f"largest error is in {names[worst]}: {projected[worst]:.2f} projected, "
        f"{real[worst]:.2f} found."
    )
    panel = Panel(drawn, TFR, "", **categories("y", rows, names, margin=0.7))
    return panel.chart(alt, projection, height=1.4 + 0.21 * len(names))
