"""Pictures of fitted curves, their residuals and their ranking."""

from collections.abc import Mapping

import numpy as np

from fertkit.errors import InputError
from fertkit.methods.curves import CurveComparison, CurveFit
from fertkit.plots import lessons, marks
from fertkit.plots.charts import AGE, RATE, Chart, Panel, categories, doubled, usual_chart
from fertkit.plots.schedules import age_limits
from fertkit.schedules import Schedule

__getattr__ = lessons.figures_of(__name__, "curves")

SSE = "SSE × 1,000"

LOOKS = ((marks.BLUE, "-", "o"), (marks.RED, "--", "s"), (marks.GREEN, "-.", "^"))


def observed_marks(schedule: Schedule) -> list[marks.Mark]:
    """Draw the rates as dots. A wide group's rate is an average, so it also gets a rule."""
    groups, rates = schedule.groups, schedule.rates
    drawn = [marks.dots(groups.midpoints, rates, "Observed", markersize=4.5)]
    if groups.widths.max() > 1:
        drawn.append(marks.segments((groups.starts, rates), (groups.ends, rates), linewidth=1))
    return drawn


def curve_marks(
    fit: CurveFit, label: str, colour: str, dash: str, with_humps: bool
) -> list[marks.Mark]:
    edges = fit.observed.groups.edges
    x = np.linspace(edges[0], edges[-1], 4 * (edges[-1] - edges[0]) + 1)
    humps = fit.humps(x)
    drawn = [marks.line(x, humps.sum(axis=0), label, colour, linestyle=dash)]
    if with_humps and len(humps) > 1:
        across, up = np.r_[x, np.nan, x], np.r_[humps[0], np.nan, humps[1]]
        drawn.append(marks.line(across, up, "", colour, linestyle=":", linewidth=1.3))
    return drawn


def fit_panels(fits: Mapping[str, CurveFit], *, with_humps: bool = True) -> list[Panel]:
    """Give the curves on their data, and their residuals. The keys are the legend's labels.

    Limits move in wide steps, so that residuals keep one scale from fit to fit where they can.
    """
    schedule = next(iter(fits.values())).observed
    curves, residuals = observed_marks(schedule), [marks.hline(0)]
    for (label, fit), (colour, dash, shape) in zip(fits.items(), LOOKS, strict=False):
        curves += curve_marks(fit, label, colour, dash, with_humps)
        style = {"marker": shape, "markersize": 4, "linewidth": 1, "linestyle": dash}
        residuals.append(marks.line(schedule.groups.midpoints, fit.residuals, "", colour, **style))
    peak = schedule.rates.max()
    top = doubled(1.25 * peak, max(np.nanmax(mark.y) for mark in curves))
    reach = doubled(0.22 * peak, 1.04 * max(abs(fit.residuals).max() for fit in fits.values()))
    xlim = age_limits(schedule)
    return [
        Panel(curves, AGE, RATE, "Rates", xlim, (0, top)),
        Panel(residuals, AGE, "Observed − fitted", "Residuals", xlim, (-reach, reach)),
    ]


def together(*fits: CurveFit) -> Chart:
    """Draw up to three fits to one schedule, with their residuals. Components are dotted.

    >>> rates = fk.datasets.schedule("published_schedules", year=2012)
    >>> fk.plots.curves.together(fk.fit_curve(rates, "beta"), fk.fit_curve(rates, "brass"))
    <Chart: ...Beta 1.970; Brass polynomial 4.060.>
    """
    if not 1 <= len(fits) <= len(LOOKS) or not all(isinstance(fit, CurveFit) for fit in fits):
        raise InputError("Give one, two or three results of fk.fit_curve, with commas between.")
    first = fits[0].observed
    if any(
        fit.observed.ages != first.ages or (fit.observed.rates != first.rates).any() for fit in fits
    ):
        raise InputError("These fits are to different schedules. Draw each with fk.plot(fit).")
    errors = "; ".join(f"{fit.name} {1000 * fit.sse:.3f}" for fit in fits)
    mixed = any(len(fit.humps(30)) > 1 for fit in fits)
    alt = (
        f"{first.label or 'The schedule'}: rates and fitted curve{'s' * (len(fits) > 1)} (left) "
        f"and residuals (right). {'Dotted lines are the two components of a mixture. ' * mixed}"
        f"{SSE}: {errors}."
    )
    return Chart(fit_panels({fit.name: fit for fit in fits}), alt, simulated=first.simulated)


@usual_chart.register
def chart(result: CurveFit | CurveComparison) -> Chart:
    """Draw a fit with its residuals, or a comparison's best curve with the ranking."""
    if not isinstance(result, CurveComparison):
        return together(result)
    best, fits = result.best, list(result.fits.values())
    gaps, rows = np.array([fit.aic - best.aic for fit in fits]), -np.arange(len(fits))
    up = categories("y", rows, [f"{fit.name} ({len(fit.parameters)})" for fit in fits])
    drawn = [marks.segments((0, rows), (gaps, rows)), marks.dots(gaps, rows, color=marks.BLUE)]
    xlim = -0.04 * max(gaps[-1], 10), 1.06 * max(gaps[-1], 10)
    ranks = Panel(drawn, "AIC above the lowest", "", "Models (parameters)", xlim, width=0.8, **up)
    alt = f"{best.label or 'The schedule'}: the curve with the lowest AIC, {best.name} (left)"
    if len(fits) > 1:
        alt += f", and the ranking (right). Next is {fits[1].name}, {gaps[1]:.1f} higher"
    return Chart([fit_panels({best.name: best})[0], ranks], f"{alt}.", simulated=best.simulated)
