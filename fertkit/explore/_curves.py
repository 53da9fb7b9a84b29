"""Lesson 05's explorer: two curves on one schedule, with their residuals and AIC."""

from functools import lru_cache, partial

from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import both, run
from fertkit.explore.menus import Populations, shipped
from fertkit.methods.curve_models import MODELS
from fertkit.methods.curves import fit_curve
from fertkit.plots.charts import Chart
from fertkit.plots.curves import SSE, fit_panels
from fertkit.schedules import Schedule

_QUEENSLAND, _TERRITORY = "Queensland, 1980", "Northern Territory, 2012"
_GROUPED, _INDIAN = "The same, in five-year groups", "Uttar Pradesh, 2005-06"


def curves(schedule: Schedule | None = None) -> Explorer:
    """Set one model curve against another, with their residuals and AIC.

    Parameters
    ----------
    schedule : Schedule, optional
        Your own rates, in births per woman-year. The default is a searchable menu of published
        schedules and every country.

    Returns
    -------
    Explorer
        Its controls are `population`, `year`, `model` and `rival`. Its result is the two results of
        `fk.fit_curve`.

    References
    ----------
    See `fk.fit_curve`.

    Examples
    --------
    >>> model, rival = fk.explore.curves().set(model="gamma", rival="brass").result
    >>> model.sse < rival.sse
    True
    """
    territory = shipped("published_schedules", population="Northern Territory", year=2012)
    examples = {
        _QUEENSLAND: shipped("published_schedules", population="Queensland", year=1980),
        _TERRITORY: territory,
        _GROUPED: territory.then("regroup"),
        _INDIAN: shipped("polynomial_t1_asfr", residence="Total"),
    }
    populations = Populations(schedule, examples)
    fit_once = lru_cache(maxsize=128)(partial(run, fit_curve))

    def view(population: str, model: str, rival: str, year: int = 0) -> View:
        source, name = populations.pick(population, year)
        found, rates = both(fit_once(source, model), fit_once(source, rival)), source.value
        first, second = found.value
        readout = {
            f"{SSE} of model": f"{1000 * first.sse:.3f}",
            "of rival": f"{1000 * second.sse:.3f}",
            "AIC, rival minus model": f"{second.aic - first.aic:+z.1f}",
        }
        where = f"{_TERRITORY}, in five-year groups" if name == _GROUPED else name
        alt = f"{where}: {first.name} (solid) against {second.name} (dashed), with their residuals."
        if len(MODELS[model].humps) > 1 or len(MODELS[rival].humps) > 1:
            alt += " Dotted lines are the two components of a mixture."
        # A warning must still be one when the model's name is put before it.
        own = [
            type(n)(f"{f.name}. {n}") for f in found.value for n in f.notes if n not in rates.notes
        ]
        chart = Chart(fit_panels({"Model": first, "Rival": second}), alt, simulated=rates.simulated)
        return View(found.value, chart, readout, found.code, [*rates.notes, *own])

    models = {f"{model.title} ({model.size})": name for name, model in MODELS.items()}
    made = {
        **populations.controls,
        "model": controls.menu("Model", models, "hadwiger"),
        "rival": controls.menu("Rival", models, "gompertz"),
    }
    two_peaks = {"population": _TERRITORY, "model": "beta", "rival": "peristera_mixture"}
    one_peak = {"population": _QUEENSLAND, "model": "hadwiger", "rival": "gamma"}
    states = {
        "One peak: a fourth parameter lowers the AIC": one_peak,
        "The beta curve cannot follow two peaks": two_peaks,
        "In five-year groups, only one peak can be seen": {**two_peaks, "population": _GROUPED},
    }
    return Explorer(made, view, states=states, own={"schedule": schedule})
