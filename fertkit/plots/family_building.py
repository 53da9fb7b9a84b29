"""Parity progression ratios, the life table of birth intervals, and the tempo adjustment."""

import numpy as np

from fertkit.methods.birth_intervals import BirthIntervals
from fertkit.methods.parity_progression import ParityProgression
from fertkit.methods.tempo import TempoAdjustment
from fertkit.plots import marks
from fertkit.plots.charts import CHILDREN, Chart, Panel, categories, numbered, usual_chart


@usual_chart.register
def progression(result: ParityProgression) -> Chart:
    """Draw the ratios, and the shares of women who reach each parity."""
    k = np.arange(len(result.ratios))
    step = -(-len(k) // 8)

    def panel(x: np.ndarray, bars: marks.Mark, xlabel: str, ylabel: str) -> Panel:
        ticks = numbered(x[::step].tolist())
        return Panel([bars], xlabel, ylabel, "", (x[0] - 0.6, x[-1] + 0.6), (0, 1.02), ticks)

    reached = marks.bars(k + 1, np.cumprod(result.ratios), 0.8, color=marks.GREEN)
    panels = [
        panel(k, marks.bars(k, result.ratios, 0.8), "Children so far", "Share who have another"),
        panel(k + 1, reached, "Children", "Share with at least this many"),
    ]
    first = ", ".join(f"{ratio:.2f}" for ratio in result.ratios[:3])
    alt = (
        f"The parity progression ratios begin {first} (left). The shares who reach each parity "
        f"add up to {result.total:.2f} children per woman (right)."
    )
    return Chart(panels, alt, simulated=result.simulated)


@usual_chart.register
def intervals(result: BirthIntervals) -> Chart:
    """Draw the share who have had the next birth, by months since the last one."""
    months = np.arange(len(result.progressed))
    drawn = [marks.line(months, result.progressed, "Life table", drawstyle="steps-post")]
    alt = f"The share of women who have gone on from birth {result.parity} to the next."
    if result.median is not None:
        drawn.append(marks.dots(result.median, 0.5, "Median", marks.RED, markersize=10))
        alt += f" It reaches one half after {result.median} months."
    if result.quintum is not None:
        drawn.append(marks.dots(60, result.quintum, "Quintum", marker="s", markersize=9))
        alt += f" After 60 months it is {result.quintum:.2f}."
    end = max(len(months), 66)
    ticks = numbered(range(0, end + 1, 12 * -(-end // 132)))
    xlabel = f"Months since birth {result.parity}"
    ylabel = f"Share who have had birth {result.parity + 1}"
    return Panel(drawn, xlabel, ylabel, "", (0, end), (0, 1.02), ticks).chart(alt, result)


@usual_chart.register
def tempo(result: TempoAdjustment) -> Chart:
    """Draw each order's TFR, observed and adjusted, and the change in its mean age."""
    x = np.arange(len(result.orders))
    orders = categories("x", x, result.orders)
    totals = [
        marks.bars(x - 0.2, result.observed, 0.38, "Observed", marks.GREY),
        marks.bars(x + 0.2, result.by_order, 0.38, "Tempo-adjusted"),
    ]
    paces = [marks.hline(0), marks.dots(x, result.change, color=marks.RED)]
    reach = (min(1.2 * result.change.min(), -0.1), max(1.2 * result.change.max(), 0.1))
    panels = [
        Panel(totals, "Birth order", CHILDREN, **orders),
        Panel(paces, "Birth order", "Rise in mean age (years a year)", ylim=reach, **orders),
    ]
    alt = (
        f"The adjustment takes the TFR from {result.tfr:.2f} to {result.adjusted:.2f} (left). The "
        f"mean age at birth order {result.orders[0]} changes by {result.change[0]:+z.2f} years a "
        "year (right)."
    )
    return Chart(panels, alt, simulated=result.simulated)
