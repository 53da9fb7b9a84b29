"""Lesson 08's explorer: estimate phi from a sample in which it is known, or from your own."""

from fertkit.errors import require_type
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run, run_briefly
from fertkit.histories import BirthHistories
from fertkit.methods import birth_timing as method
from fertkit.plots.birth_timing import describe, likelihood_panel, window_panel
from fertkit.plots.charts import Chart
from fertkit.simulate.timing import timed_births

_RULES = {"middle": "middle", "end": "end", "anywhere in it": "interval"}
_SPAN = (0.2, 1.8)


def birth_timing(histories: BirthHistories | None = None) -> Explorer:
    """Set the true phi, the sample's size and its ages, and see how close the estimate comes.

    Parameters
    ----------
    histories : BirthHistories, optional
        Your own survey. There is then no truth to set: you choose `ages`, `years` and `rule`. The
        default is simulated samples.

    Returns
    -------
    Explorer
        Its controls are `phi`, `women`, `ages`, `rule` and `seed`. Its result is that of
        `fk.birth_timing`.

    References
    ----------
    See `fk.birth_timing`.

    Examples
    --------
    >>> fk.explore.birth_timing().set(women=2000, ages="30-34").result.women
    2000
    """

    def view(ages: str, rule: str, years: int = 7, phi: float | None = None, **size: int) -> View:
        if phi is None:
            women = Coded(histories, "histories")
        else:
            women = run(timed_births, phi, women=size["women"], ages=ages, seed=size["seed"])
        found = run_briefly(method.birth_timing, women, ages=ages, years=years, rule=rule)
        fit = found.value
        readout = {
            "Births": f"{fit.births:,}",
            "phi": f"{fit.phi:.3f}",
            "Standard error": f"{fit.se:.3f}",
        }
        alt = describe(fit)
        if phi is not None:
            readout["Standard errors from the truth"] = f"{(fit.phi - phi) / fit.se:+z.1f}"
            alt += f" The truth is {phi:g}."
        panels = [window_panel(fit, phi), likelihood_panel(fit, phi, _SPAN)]
        return View.of(found, Chart(panels, alt, simulated=fit.simulated), readout)

    ages = controls.menu("Ages", method.PAPER_AGES)
    rule = controls.menu("Place in the month", _RULES)
    if histories is not None:
        require_type("histories", histories, BirthHistories)
        made = {"ages": ages, "years": controls.slider("Years", 3, 10, 7), "rule": rule}
        return Explorer(made, view, own={"histories": histories})
    made = {
        "phi": controls.slider("True phi", 0.4, 1.4, 0.8, 0.05),
        "women": controls.slider("Women", 100, 4000, 200, 100),
        "ages": ages,
        "rule": rule,
        "seed": controls.slider("Sample", 1, 30, 1),
    }
    states = {
        "With 200 women, the confidence interval is wide": {},
        "Sixteen times as many women: a quarter of the standard error": {"women": 3200},
        "Older women have fewer births, so phi is less precise": {"women": 3200, "ages": "40-49"},
    }
    return Explorer(made, view, states=states)
