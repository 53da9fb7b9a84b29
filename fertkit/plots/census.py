"""Every census estimator, set against the truth of a simulated population."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from textwrap import fill
from typing import Any

import numpy as np

from fertkit.errors import Doubt, InputError
from fertkit.methods.arriaga import arriaga
from fertkit.methods.brass_pf import BrassPF, brass_pf
from fertkit.methods.census import YOUNG
from fertkit.methods.el_badry import el_badry
from fertkit.methods.intersurvey import intersurvey_pf
from fertkit.methods.relational_gompertz import RelationalGompertz, fit_relational_gompertz
from fertkit.plots import lessons, marks
from fertkit.plots.brass_pf import ratio_panel
from fertkit.plots.charts import TFR, Chart, Panel, categories, usual_chart
from fertkit.results import Result
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import Census
from fertkit.simulate.population import Population

__getattr__ = lessons.figures_of(__name__, "census")

REPORTED, OLDEST, BRASS, GOMPERTZ = "As reported", "Parity at 45-49", "Brass P/F", "Gompertz"
BADRY_BRASS, BADRY_GOMPERTZ = "El-Badry + P/F", "El-Badry + Gompertz"
ONE_DATE, COHORT, TWO_DATES = "Arriaga, one date", "Inter-survey cohort", "Arriaga, two dates"

STYLES = {
    REPORTED: (marks.GREY, "o", ":"),
    OLDEST: (marks.ORANGE, "v", "-."),
    BRASS: (marks.RED, "D", "-"),
    GOMPERTZ: (marks.PURPLE, "P", "--"),
    BADRY_BRASS: (marks.BLUE, "x", "--"),
    BADRY_GOMPERTZ: (marks.GREEN, "^", ":"),
    ONE_DATE: (marks.ORANGE, "v", "-."),
    COHORT: (marks.GREEN, "^", "--"),
    TWO_DATES: (marks.BLUE, "s", "-"),
}


def shown(method: str) -> str:
    """Give a method's name as it is shown, which may be fuller than its key in `estimates`."""
    return "Synthetic inter-survey cohort" if method == COHORT else method


@dataclass(frozen=True)
class Estimate:
    """A TFR, the time that it refers to, and the true TFR then, if that is known."""

    tfr: float
    year: float
    truth: float = np.nan

    @property
    def error(self) -> float:
        """How far the estimate is above the truth, in per cent."""
        return 100 * (self.tfr / self.truth - 1)


class Comparison(Result):
    """Each method's `estimates`, by name. `population` is None where the truth is not known."""

    title = "The TFR by every method"

    estimates: dict[str, Estimate]
    brass: BrassPF
    years: tuple[float, ...]
    population: Population | None = None

    def summary(self) -> dict[str, str]:
        known = self.population is not None
        return {
            shown(name): f"{e.tfr:.2f} for a true {e.truth:.2f}" if known else f"{e.tfr:.2f}"
            for name, e in self.estimates.items()
        }

    def _columns(self) -> dict[str, Any]:
        names, rows = list(self.estimates), self.estimates.values()
        columns = {"method": names, "year": [e.year for e in rows], "TFR": [e.tfr for e in rows]}
        if self.population is not None:
            columns |= {"truth": [e.truth for e in rows], "error (%)": [e.error for e in rows]}
        return columns


def _tfr(result: Any) -> float:
    if isinstance(result, Parities):
        return float(result.values[-1])
    return float(result.total if isinstance(result, RelationalGompertz) else result.tfr)


def compare_data(
    data: Sequence[tuple[Parities, Schedule]],
    years: Sequence[float],
    *,
    mother_age: str = "survey",
    groups: Iterable[str] = YOUNG,
    counts: Any = None,
    standard: Schedule | None = None,
) -> Comparison:
    """Run every method on the parities and rates of one census or two, taken in `years`.

    `counts` are one census's women by parity, and `standard` is for the Gompertz model.
    A method that refuses the data leaves a note.

    >>> people = fk.simulate.Population(5.0)
    >>> list(compare_data([(people.parities(), people.schedule())], [0]).estimates)
    ['As reported', 'Parity at 45-49', 'Brass P/F', 'Gompertz']
    """
    parities, rates = data[-1]
    brass = brass_pf(parities, rates, mother_age=mother_age, groups=groups)
    model: dict[str, Any] = {"mother_age": mother_age, "standard": standard}
    options: dict[str, Any] = {"mother_age": mother_age, "groups": brass.groups}
    methods: dict[str, Callable[[], Any]] = {
        REPORTED: lambda: rates,
        OLDEST: lambda: parities,
        BRASS: lambda: brass,
        GOMPERTZ: lambda: fit_relational_gompertz(parities, rates, **model),
    }
    if len(data) == 2:
        gap: Any = years[1] - years[0]
        del methods[OLDEST]
        methods |= {
            ONE_DATE: lambda: arriaga(parities, rates, **options),
            COHORT: lambda: intersurvey_pf(*data[0], *data[1], years=gap, **options),
            TWO_DATES: lambda: arriaga(*data[1], earlier=data[0][0], years=gap, **options),
        }
    elif counts is not None:
        corrected = el_badry(counts).parities
        methods |= {
            BADRY_BRASS: lambda: brass_pf(corrected, rates, **options),
            BADRY_GOMPERTZ: lambda: fit_relational_gompertz(corrected, rates, **model),
        }
    estimates, notes, doubtful = {}, [], []
    for name, method in methods.items():
        year = sum(years) / 2 if name == COHORT else years[-1] - 0.5
        try:
            result = method()
        except InputError as error:
            notes.append(f"{name} gives no estimate. {error}")
        else:
            estimates[name] = Estimate(_tfr(result), year)
            doubtful += [shown(name)] if result.warnings else []
    if doubtful:
        advice = "Run each of those methods alone to read why."
        notes.append(Doubt(f"These estimates may be far off: {'; '.join(doubtful)}. {advice}"))
    return Comparison(
        estimates=estimates,
        brass=brass,
        years=tuple(years),
        simulated=any(noun.simulated for census in data for noun in census),
        notes=tuple(notes),
    )


def compare(
    *censuses: Census, groups: Iterable[str] = YOUNG, standard: Schedule | None = None
) -> Comparison:
    """Run every method on one simulated census, or two, and set each beside the truth.

    >>> census = fk.simulate.take_census(fk.simulate.Population(5.0), births_missed=0.2)
    >>> round(fk.plots.census.compare(census).estimates["As reported"].error)
    -20
    """
    if len(censuses) not in (1, 2) or not all(isinstance(c, Census) for c in censuses):
        raise InputError("Give one or two censuses, each made by fk.simulate.take_census.")
    first, last = censuses[0], censuses[-1]
    if len(censuses) == 2 and first.year >= last.year:
        raise InputError("Give censuses of two different years, the earlier one first.")
    if (first.population, first.mother_age) != (last.population, last.mother_age):
        raise InputError("Take both censuses of the same population, with the same mother_age.")
    found = compare_data(
        [(census.parities, census.schedule) for census in censuses],
        [census.year for census in censuses],
        mother_age=last.mother_age,
        groups=groups,
        counts=last.women_by_parity,
        standard=standard,
    )
    truth = last.population.tfr_at
    estimates = {name: replace(e, truth=truth(e.year)) for name, e in found.estimates.items()}
    return replace(found, estimates=estimates, population=last.population)


def _scores(comparison: Comparison, **dots: Any) -> Panel:
    """Draw one row for each method: its error in children or, with no truth, its TFR."""
    known = comparison.population is not None
    x = np.array([e.tfr - e.truth if known else e.tfr for e in comparison.estimates.values()])
    rows = -np.arange(len(x))
    drawn = [
        marks.segments((0, rows), (x, rows), "", marks.SKY, linewidth=9, solid_capstyle="butt"),
        marks.dots(x, rows, **dots),
    ]
    names = categories("y", rows, [fill(shown(name), 20) for name in comparison.estimates], 0.5)
    if not known:
        return Panel(drawn, TFR, "", xlim=(0, np.ceil(1.05 * x.max())), width=1.15, **names)
    reach = 2.7 * np.ceil(max(abs(x).max(), 1) / 2.6)
    drawn.append(marks.vline(0, "Truth", marks.INK, linestyle="-", linewidth=2.2))
    return Panel(drawn, "Estimated minus true TFR", "", xlim=(-reach, reach), width=1.15, **names)


def _timeline(comparison: Comparison, population: Population) -> Panel:
    first, last = years = comparison.years
    drawn = [marks.line(years, [population.tfr_at(t) for t in years], "Truth", marks.INK)]
    for name, e in comparison.estimates.items():
        colour, shape, _ = STYLES[name]
        drawn.append(marks.dots(e.year, e.tfr, shown(name), colour, marker=shape, ms=8))
    heights = np.concatenate([mark.y for mark in drawn])
    limits = (2, 6.5) if heights.min() > 2.1 and heights.max() < 6.4 else (0, None)
    return Panel(drawn, "Year", TFR, xlim=(first, last + 1), ylim=limits)


@usual_chart.register
def chart(subject: Census | Comparison) -> Chart:
    """Draw each method's error, beside the P/F ratios (one census) or the true trend (two)."""
    comparison = compare(subject) if isinstance(subject, Census) else subject
    brass, population, estimates = comparison.brass, comparison.population, comparison.estimates
    if population is not None and len(comparison.years) == 2:
        left, alt = _timeline(comparison, population), "Each estimate at the date that it refers to"
        scores = _scores(comparison)
    else:
        left = ratio_panel(brass.ratios, brass.groups, brass.factor, "P/F")
        scores = _scores(comparison, label="Estimate", color=marks.BLUE, markersize=8)
        alt = "P/F by age" if len(comparison.years) == 1 else "P/F by age in the second census"
    if population is None:
        totals = [estimate.tfr for estimate in estimates.values()]
        alt += f" (left), and each method's TFR (right): {min(totals):.2f} to {max(totals):.2f}."
    else:
        named = [(n, estimates[n]) for n in (REPORTED, BRASS, TWO_DATES) if n in estimates]
        errors = "; ".join(f"{name} {e.tfr - e.truth:+z.1f}" for name, e in named)
        alt += f" (left), and each method's bias in the TFR (right). {errors}."
    return Chart([left, scores], alt, simulated=comparison.simulated)
