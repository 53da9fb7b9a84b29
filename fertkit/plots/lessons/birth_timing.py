"""Lesson 08: the shapes that phi gives, and repeated samples."""

from collections.abc import Mapping, Sequence

import numpy as np

from fertkit.histories import BirthHistories
from fertkit.methods.birth_timing import BirthTiming, birth_timing, birth_timing_table
from fertkit.plots import marks
from fertkit.plots.birth_timing import PHI, RELATIVE, SINCE, phi_by_age, rate_curve
from fertkit.plots.charts import Chart, Panel
from fertkit.plots.lessons.birth_histories import coverage
from fertkit.simulate.timing import timed_births


def compared(surveys: Mapping[str, BirthHistories]) -> Chart:
    """Draw phi by age for several surveys or subgroups, by name."""
    tables = {name: birth_timing_table(women) for name, women in surveys.items()}
    return phi_by_age({(f.ages, name): f for name, t in tables.items() for f in t.fits.values()})


def shapes(phis: Sequence[float] = (0.5, 1.0, 1.5)) -> Chart:
    """Draw the model's birth rate for several values of phi."""
    drawn = [
        rate_curve(phi, 7, f"phi {phi:g}", colour, linestyle=dash)
        for phi, colour, dash in marks.with_looks(phis, marks.DASHES[:3])
    ]
    halves = ", ".join(f"{0.5**phi:.0%} for phi {phi:g}" for phi in phis)
    alt = f"The model's birth rate. Share of births in the window's first half: {halves}."
    return Panel(drawn, SINCE, RELATIVE, xlim=(0, 7), ylim=(0, 2.5)).chart(alt, height=3.6)


def windows(samples: Mapping[str, BirthHistories], *, shown: int = 20) -> Chart:
    """Draw the last 7 years of the first women of each sample, with a dot for each birth."""
    panels, facts = [], []
    for name, women in samples.items():
        t = (women.birth_date - women.interview[women.mother] + 84.5) / 12
        seen = (women.mother < shown) & (t > 0) & (t < 7)
        rows = np.arange(min(shown, len(women))) + 1
        drawn = [
            marks.segments((0, rows), (7, rows), "One woman's seven years", marks.PALE),
            marks.dots(t[seen], women.mother[seen] + 1, "A birth", marks.BLUE),
            marks.vline(3.5, "Halfway"),
        ]
        limits = (-0.15, 7.15), (0, len(rows) + 1)
        panels.append(Panel(drawn, SINCE, "Women", name, *limits, yticks={}))
        facts.append(f"{name}: {seen.sum()} births, {(t[seen] < 3.5).sum()} in the first half.")
    return Chart(panels, " ".join(facts), simulated=any(s.simulated for s in samples.values()))


def repeated(fits: Sequence[BirthTiming], *, truth: float) -> Chart:
    """Draw each sample's estimate with its 95% confidence interval, and the true value."""
    phi, se = np.transpose([(fit.phi, fit.se) for fit in fits])
    intervals, hits = coverage(phi, se, truth)
    drawn = [marks.hline(truth, "Truth", marks.INK), *intervals]
    alt = (
        f"{len(fits)} samples with a true phi of {truth:g}. In {hits} of them the "
        "95% confidence interval includes the true value."
    )
    return Panel(drawn, "Sample", PHI, xlim=(0, len(fits) + 1), ylim=(None, None)).chart(alt, *fits)


def month_rules() -> Chart:
    """Draw how far each rule for the month puts phi from the truth, in very large samples."""
    truths = np.round(np.arange(0.4, 1.21, 0.1), 1)
    samples = [timed_births(phi, women=100_000, ages="25-29", seed=1) for phi in truths]
    drawn, facts = [marks.hline(0, color=marks.INK)], []
    for rule, label, colour, shape in (
        ("end", "End of the month", marks.RED, "s"),
        ("middle", "Middle of the month", marks.BLUE, "o"),
        ("interval", "Anywhere in the month", marks.GREEN, "D"),
    ):
        bias = np.array([birth_timing(women, rule=rule).phi for women in samples]) - truths
        drawn.append(marks.line(truths, bias, label, colour, marker=shape))
        facts.append(f"{label.lower()}, {bias[6]:z.3f} and {bias[1]:z.3f}")
    alt = f"The bias at a true phi of 1, and of 0.5: {'; '.join(facts)}."
    panel = Panel(drawn, "True phi", "Bias (estimate minus truth)", "", (0.35, 1.25), (None, None))
    return panel.chart(alt, *samples)
