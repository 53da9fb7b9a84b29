"""Fit the classic curves to a schedule, and compare them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import Floats
from fertkit.display import Grid, number, show, titled
from fertkit.equations import curves as equations
from fertkit.errors import Doubt, InputError, require_choice, require_type
from fertkit.methods.curve_models import MODELS
from fertkit.methods.curve_search import Landscape, Search
from fertkit.methods.fitting import Fit, poor_fit, require_numbers
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import Schedule


class CurveFit(Fit):
    """One curve, fitted by least squares. `at_bound` names the parameters on a limit."""

    title = "Fitted curve"

    model: str
    observed: Schedule
    parameters: Mapping[str, float]
    at_bound: tuple[str, ...]

    @property
    def name(self) -> str:
        """The model's name in words."""
        return MODELS[self.model].title

    @property
    def aic(self) -> float:
        """n ln(SSE / n) + 2k, for n rates and k parameters. Lower is better."""
        return equations.aic(self.sse, len(self.fitted), len(self.parameters))

    @property
    def schedule(self) -> Schedule:
        """The fitted rates, in the age groups of the data."""
        return self._as_schedule(self.fitted, self.observed.groups.labels)

    @property
    def single_ages(self) -> Schedule:
        """The fitted rates by single year of age."""
        edges = self.observed.groups.edges
        ages = np.arange(edges[0], edges[-1])
        return self._as_schedule(self.humps(ages + 0.5).sum(axis=0), ages.tolist())

    def _as_schedule(self, rates: Floats, ages: Iterable[object]) -> Schedule:
        if rates.max() > 1:
            raise InputError(
                f"The {self.name} curve rises to {rates.max():.2f} births per woman-year, "
                "which no schedule can. Check the rates' units, or choose another model."
            )
        label = titled(f"{self.name} fit", self.label, False)
        return Schedule(rates, ages, **passed_on(self, label=label))

    def humps(self, ages: ArrayLike) -> Floats:
        """Give the curve at exact ages, one row for each component. A mixture has two."""
        wanted = "A curve is drawn at exact ages from 1 to 100. Give ages in years."
        x = require_numbers(np.atleast_1d(ages), 1, 100, wanted)
        values = iter(self.parameters.values())
        return np.array(
            [
                hump.rates(x, next(values), *(next(values) for _ in hump.parameters))
                for hump in MODELS[self.model].humps
            ]
        )

    def summary(self) -> dict[str, str]:
        figures = {name: _rounded(value) for name, value in self.parameters.items()}
        return {
            "model": self.name,
            **figures,
            "TFR of the curve": number(self.fitted @ self.observed.groups.widths, 2),
            "SSE x 1,000": number(1000 * self.sse),
            "AIC": number(self.aic, 1),
        }

    def _columns(self) -> Columns:
        return {"age": self.observed.ages, **self._beside(self.observed.rates)}


class CurveComparison(Result):
    """Several curves on one schedule. `fits` holds them by model, lowest AIC first."""

    title = "Curves compared"

    fits: Mapping[str, CurveFit]

    @property
    def best(self) -> CurveFit:
        """The fit with the lowest AIC."""
        return next(iter(self.fits.values()))

    def summary(self) -> dict[str, str]:
        return {"lowest AIC": self.best.name, "SSE x 1,000": number(1000 * self.best.sse)}

    def _columns(self) -> Columns:
        """A row for each model. `aic_gap` is its AIC less the lowest."""
        fits = self.fits.values()
        return {
            "model": self.fits,
            "parameters": [len(fit.parameters) for fit in fits],
            "sse": [fit.sse for fit in fits],
            "aic": [fit.aic for fit in fits],
            "aic_gap": [fit.aic - self.best.aic for fit in fits],
            "at_bound": [", ".join(fit.at_bound) for fit in fits],
        }

    def _grid(self) -> Grid:
        table = self.table.assign(sse=lambda rows: 1000 * rows["sse"])
        table.columns = ["parameters", "SSE x 1,000", "AIC", "AIC gap", "on a bound"]
        grid = show(table, digits={"AIC": 1, "AIC gap": 1})
        heading = titled(self.title, self.label, self.simulated)
        return Grid(heading, grid.columns, grid.rows, self.notes, grid.words)


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:#.3g}".rstrip(".")


def _require_rates(schedule: Schedule, model: str) -> None:
    if len(schedule.rates) <= (size := MODELS[model].size):
        raise InputError(
            f"The {model} model has {size} parameters, so it needs at least {size + 1} rates, and "
            f"this schedule has {len(schedule.rates)}. Give more or narrower age groups"
            + ("." if model == "brass" else ", or choose a model with fewer parameters.")
        )


def _cautions(fit: CurveFit) -> Iterator[str]:
    # A start or an end that is far away only turns beta into gamma, or gamma into a normal curve.
    far = [name for name in fit.at_bound if fit.parameters[name] > 1e4]
    if stuck := [name for name in fit.at_bound if name not in far]:
        yield Doubt(
            f"On a bound: {', '.join(stuck)}. The search stopped at its limit, so that value is "
            "not an estimate. A simpler or a different model may suit these rates."
        )
    if far:
        yield (
            f"On a bound: {', '.join(far)}. The best curve has no first or last age there, so that "
            "value is not an estimate. The fitted rates and the other parameters are not affected."
        )
    rates, groups = fit.observed.rates, fit.observed.groups
    if (positive := np.count_nonzero(rates)) <= len(fit.parameters):
        yield Doubt(
            f"With births in {positive} of the age groups, {len(fit.parameters)} parameters cannot "
            "be determined. Use more data, or a model with fewer parameters."
        )
    yield from _narrow_components(fit)
    yield from poor_fit(fit.observed, fit.fitted, "Try other models with fk.compare_curves.")
    cut_short = np.array([groups.edges[0] > 15, groups.edges[-1] < 45])
    if np.any(cut_short & (rates[[0, -1]] > 0.25 * rates.max())):
        yield Doubt(
            f"The rates cover ages {groups.edges[0]}-{groups.edges[-1] - 1} only, and are still "
            "high where they stop, so the parameters depend on ages that were not observed. "
            "Add those ages if you can, or see whether other models agree."
        )
    elif abs(fit.parameters.get("total", fit.observed.tfr) / fit.observed.tfr - 1) > 0.1:
        yield Doubt(
            f"The parameter total is {fit.parameters['total']:.2f}, but the TFR of the rates is "
            f"{fit.observed.tfr:.2f}. It counts the curve's births at every age, so do not read it "
            "as the TFR. Use .schedule.tfr."
        )


def _narrow_components(fit: CurveFit) -> Iterator[str]:
    groups = fit.observed.groups
    ages = np.arange(groups.edges[0], groups.edges[-1], 0.25) + 0.125
    components = fit.humps(ages)
    for heights in components:
        peak = heights.argmax()
        i = np.searchsorted(groups.ends, ages[peak])
        if heights.any() and 0.25 * (heights > heights[peak] / 2).sum() < groups.widths[i]:
            note = (
                f"The peak at age {ages[peak]:.0f} is narrower than its age group. It may follow "
                "the noise in one rate, so do not trust the curve's shape there."
            )
            spike = components[:, peak].sum() > 1.5 * fit.observed.rates[i]
            yield Doubt(f"{note} Try a model with fewer parameters.") if spike else note


def _fit(search: Search, model: str) -> CurveFit:
    schedule, humps = search.schedule, MODELS[model].humps
    landscape = Landscape(schedule, model)
    values = search.minimum(model)
    levels, residuals = landscape.solve(landscape.places(values[None]))
    parts = list(zip(humps, levels, np.split(values, [len(humps[0].parameters)]), strict=False))
    if humps[1:] == humps[:1]:  # Of two components of one kind, the younger is number 1.
        age = [p.name in ("peak_age", "c") for p in humps[0].parameters].index(True)
        parts.sort(key=lambda part: part[2][age])

    parameters, at_bound = {}, []
    for place, (hump, (level,), shape) in enumerate(parts, 1):
        suffix = f"_{place}" if len(humps) > 1 else ""
        parameters[hump.level + suffix] = float(level * landscape.unit)
        if level == 0:
            at_bound.append(hump.level + suffix)
        for parameter, value in zip(hump.parameters, shape, strict=True):
            parameters[parameter.name + suffix] = float(value)
            if np.isclose(value, [parameter.low, parameter.high], rtol=1e-6).any():
                at_bound.append(parameter.name + suffix)
    fitted = np.maximum(landscape.target - residuals[0], 0) * landscape.unit
    fit = CurveFit(
        model=model,
        observed=schedule,
        parameters=MappingProxyType(parameters),
        at_bound=tuple(at_bound),
        fitted=fitted,
        residuals=schedule.rates - fitted,
    )
    return replace(fit, **passed_on(schedule, _cautions(fit)))


def fit_curve(schedule: Schedule, model: str) -> CurveFit:
    """Fit a curve to the rates by least squares. No starting values are needed.

    A single age's rate is the curve at x = age + 0.5, and a wider group's is the mean over its
    single ages. The formulas are in equations/curves.py.

    Parameters
    ----------
    schedule : Schedule
        Rates in births per woman-year. There must be more rates than the model has parameters.
    model : str
        One of the names below. Ages, spreads and spans are in years; heights are rates.

        - "hadwiger": a, b and c. The TFR is about a sqrt(pi), and the mean age is about c.
        - "gamma": height, peak_age, spread, and years_before, from the curve's start to its peak.
        - "beta": the same, and years_after, from its peak to its end.
        - "peristera": height, peak_age, spread_before and spread_after.
        - "gompertz", "logistic": total, peak_age, and the span from 5% to 95% of the total.
        - "hadwiger_mixture", "peristera_mixture": the sum of two Hadwiger curves, or of two
          Peristera curves with one spread each. The younger is numbered 1.
        - "peristera_adjusted": a Peristera mixture whose component 1 has two spreads. It may be
          the younger or the older.
        - "brass": c and start, in c (x - start) (start + 33 - x)^2.

    Returns
    -------
    CurveFit
        `.parameters` by name, `.sse`, `.aic`, `.at_bound`, and the fitted rates as `.schedule`
        and `.single_ages`.

    References
    ----------
    Pasupuleti and Pathak (undated), models I-VI, after Hadwiger (1940), Chandola, Coleman and
    Hiorns (1999) and Peristera and Kostaki (2007). The polynomial is from Brass (1960).

    Examples
    --------
    >>> rates = fk.datasets.schedule("published_schedules", population="Queensland")
    >>> fit = fk.fit_curve(rates, "hadwiger")
    >>> round(fit.parameters["c"], 1), round(1000 * fit.sse, 2)
    (27.0, 0.35)
    """
    # Check
    require_type("schedule", schedule, Schedule)
    require_choice("model", model, MODELS)
    _require_rates(schedule, model)

    # Compute, and caution
    return _fit(Search(schedule), model)


def compare_curves(schedule: Schedule, *, models: Iterable[str] | None = None) -> CurveComparison:
    """Fit every model of `fit_curve`, or those named, and rank them by AIC = n ln(SSE / n) + 2k.

    Parameters
    ----------
    schedule : Schedule
        The n rates, in births per woman-year.
    models : list of str, optional
        Names from `fit_curve`; the default is all ten. A model whose k parameters are as many as
        the rates is left out, with a note.

    Returns
    -------
    CurveComparison
        `.fits` by model, lowest AIC first; the `.best` of them; and a `.table` of SSE and AIC.

    References
    ----------
    Pasupuleti and Pathak (undated), Table 3, compare the models by SSE. The AIC is Akaike's (1974).

    Examples
    --------
    >>> rates = fk.datasets.schedule("published_schedules", year=2012)
    >>> fk.compare_curves(rates, models=["hadwiger", "hadwiger_mixture"]).best.model
    'hadwiger_mixture'
    """
    # Check
    require_type("schedule", schedule, Schedule)
    models = MODELS if models is None else models
    names = [] if isinstance(models, str) or not np.iterable(models) else list(models)
    if not names:
        raise InputError(f"models is {models!r}. Give a list, such as ['hadwiger', 'gamma'].")
    for name in names:
        require_choice("A model", name, MODELS)
    _require_rates(schedule, min(names, key=lambda name: MODELS[name].size))

    # Compute
    search = Search(schedule)
    fits = [_fit(search, name) for name in names if MODELS[name].size < len(schedule.rates)]
    fits.sort(key=lambda fit: fit.aic)

    # Caution
    by_model = MappingProxyType({fit.model: fit for fit in fits})
    return CurveComparison(fits=by_model, **passed_on(schedule, _ranking_cautions(fits, names)))


def _ranking_cautions(fits: list[CurveFit], names: list[str]) -> Iterator[str]:
    best, schedule = fits[0], fits[0].observed
    if left_out := [name for name in names if name not in (fit.model for fit in fits)]:
        yield f"Left out, as {len(schedule.rates)} rates are too few: {', '.join(left_out)}."
    if np.count_nonzero(schedule.rates) < 2 * max(len(fit.parameters) for fit in fits):
        yield (
            "With so few rates, AIC favours the larger models too much. Prefer a small one "
            "unless its residuals matter for your purpose."
        )
    # type(note) keeps a warning a warning.
    yield from (type(note)(f"{best.name}. {note}") for note in best.notes[len(schedule.notes) :])
