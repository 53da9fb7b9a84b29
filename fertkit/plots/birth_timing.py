"""Pictures of Measure I: births within a window, phi's likelihood, and phi by age."""

from collections.abc import Mapping

import numpy as np

from fertkit.methods.birth_timing import BirthTiming, BirthTimingTable
from fertkit.plots import lessons, marks
from fertkit.plots.charts import Chart, Panel, categories, usual_chart

__getattr__ = lessons.figures_of(__name__, "birth_timing")

SINCE = "Years from the start of the window"
RELATIVE = "Birth rate (mean = 1)"
PHI = "phi (no unit)"


def rate_curve(phi: float, years: int, label: str, color: str, **style: object) -> marks.Mark:
    share = np.linspace(0.07, 1, 40) ** 2
    return marks.line(years * share, phi * share ** (phi - 1), label, color, **style)


def window_panel(fit: BirthTiming, truth: float | None = None) -> Panel:
    """Draw the births of each half-year under the fitted rate, and the true one if it is known."""
    halves = fit.monthly.reshape(-1, 6).sum(axis=1)
    heights = halves / halves.mean()
    drawn = [
        marks.bars(np.arange(len(halves)) / 2 + 0.25, heights, 0.46, "Births", marks.PALE, alpha=1),
        rate_curve(fit.phi, fit.years, "Estimate", marks.BLUE),
    ]
    if truth is not None:
        drawn.append(rate_curve(truth, fit.years, "Truth", marks.RED, linestyle="--"))
    top = max(4.0 if truth is not None else 2.5, float(np.ceil(heights.max())))
    return Panel(drawn, SINCE, RELATIVE, xlim=(0, fit.years), ylim=(0, top), width=1.2)


def likelihood_panel(
    fit: BirthTiming, truth: float | None = None, span: tuple[float, float] | None = None
) -> Panel:
    """Draw the log-likelihood about its peak, with two standard errors either side shaded."""
    phis = np.linspace(max(fit.phi - 6 * fit.se, fit.phi / 20), fit.phi + 6 * fit.se, 41)
    low, high = fit.phi - 2 * fit.se, fit.phi + 2 * fit.se
    drawn = [
        marks.band([low, high], -9, 1, "95% confidence interval"),
        marks.line(phis, fit.log_likelihood(phis)),
    ]
    if truth is not None:
        drawn.append(marks.vline(truth, color=marks.RED, linewidth=2.2))
    xlim = span if span and span[0] < fit.phi < span[1] else (phis[0], phis[-1])
    return Panel(drawn, PHI, "Log-likelihood (peak = 0)", xlim=xlim, ylim=(-8, 0.5))


def describe(fit: BirthTiming) -> str:
    """Give the estimate in a sentence."""
    return (
        f"The {fit.births:,} births to women aged {fit.ages} give phi {fit.phi:.3f}, with a "
        f"standard error of {fit.se:.3f}."
    )


@usual_chart.register
def chart(fit: BirthTiming | BirthTimingTable) -> Chart:
    """Draw an estimate's births and likelihood, or a table's estimates by age."""
    if isinstance(fit, BirthTimingTable):
        return phi_by_age(fit.fits)
    alt = f"{describe(fit)} Left: births by half-year. Right: how well each phi explains them."
    return Chart([window_panel(fit), likelihood_panel(fit)], alt, simulated=fit.simulated)


def phi_by_age(fits: Mapping[tuple[str, str], BirthTiming]) -> Chart:
    ages, groups = sorted({age for age, _ in fits}), list(dict.fromkeys(name for _, name in fits))
    drawn = [marks.hline(1, "phi = 1", linestyle="--")]
    for i, (group, colour, shape) in enumerate(marks.with_looks(groups)):
        own = {ages.index(age): fit for (age, name), fit in fits.items() if name == group}
        x = np.array(list(own)) + 0.5 * (i + 0.5) / len(groups) - 0.25
        name = group if len(groups) <= len(marks.COLOURS) else ""
        phi, se = np.transpose([(fit.phi, fit.se) for fit in own.values()])
        drawn += marks.error_bars(marks.dots(x, phi, name, colour, marker=shape), se)
    phis = [fit.phi for fit in fits.values()]
    alt = (
        "Estimates of phi by age, with 95% confidence intervals. They run from "
        f"{min(phis):.2f} to {max(phis):.2f}."
    )
    across = categories("x", range(len(ages)), ages, margin=0.5)
    panel = Panel(drawn, "Age at interview (years)", PHI, ylim=(None, None), **across)
    return panel.chart(alt, *fits.values())
