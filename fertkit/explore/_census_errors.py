"""Lesson 09's explorer: which methods still find the truth when a census has errors."""

from collections.abc import Callable, Sequence
from typing import Any

from fertkit.errors import require_type
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run, run_briefly
from fertkit.methods.brass_pf import brass_pf
from fertkit.methods.census import YOUNG, require_census
from fertkit.plots.census import REPORTED, Comparison, chart, compare, compare_data, shown
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import take_census
from fertkit.simulate.population import Population

MOTHER_AGES = {"at the census": "survey", "at the birth": "birth"}
FACTORS = {
    "20-34": YOUNG,
    "20-24": YOUNG[:1],
    "20-29": YOUNG[:2],
    "25-34": YOUNG[1:],
    "15-19": ("15-19",),
    "35-49": ("35-39", "40-44", "45-49"),
}


def against_truth(found: Coded[Any], compared: Comparison, truths: dict[str, float]) -> View:
    """Show the true TFRs, by name, and then each method's."""
    tfrs = truths | {shown(name): estimate.tfr for name, estimate in compared.estimates.items()}
    readout = {name: f"{tfr:.2f}" for name, tfr in tfrs.items()}
    return View.of(found, chart(compared), readout, *compared.notes)


def census_errors(
    parities: Parities | None = None,
    schedule: Schedule | None = None,
    *,
    standard: Schedule | None = None,
) -> Explorer:
    """Set a population and its census's reporting errors, and see each method against the truth.

    Parameters
    ----------
    parities : Parities, optional
        Your own census's mean children ever born. There is then no truth: you choose `groups` and
        `mother_age`, and the result is that of `fk.brass_pf`.
    schedule : Schedule, optional
        The same census's rates, in births per woman-year.
    standard : Schedule, optional
        The standard for the Gompertz estimates, instead of Booth's.

    Returns
    -------
    Explorer
        Its controls are `births_missed`, `children_omitted` and `childless_blank` (shares), `tfr`,
        `decline` (children per woman, each year), `alpha`, `beta` and `groups`. Its result has each
        method's estimate in `estimates`.

    References
    ----------
    Moultrie and others (2013), Tools for Demographic Estimation.

    Examples
    --------
    >>> result = fk.explore.census_errors().set(births_missed=0.4).result
    >>> round(result.estimates["As reported"].error), round(result.estimates["Brass P/F"].error)
    (-40, 0)
    """
    if standard is not None:
        require_type("standard", standard, Schedule)
    if parities is not None or schedule is not None:
        return own_censuses(brass_pf, [0], standard, parities=parities, schedule=schedule)
    shape = None if standard is None else Coded(standard, "standard")

    def view(tfr: float, groups: tuple[str, ...], **faults: float) -> View:
        fertility = {name: faults.pop(name) for name in ("decline", "alpha", "beta")}
        census = run_briefly(take_census, run_briefly(Population, tfr, **fertility), **faults)
        found = run_briefly(compare, census, groups=groups, standard=shape)
        return against_truth(
            found, found.value, {"True TFR": found.value.estimates[REPORTED].truth}
        )

    made = {
        "births_missed": controls.slider("Recent births missed", 0.0, 0.5, 0.2, 0.05),
        "tfr": controls.slider("TFR at the census", 2.5, 8.0, 5.0, 0.5),
        "children_omitted": controls.slider("Children omitted, 45-49", 0.0, 0.4, 0.0, 0.05),
        "decline": controls.slider("Yearly fall in the TFR", -0.05, 0.15, 0.0, 0.01),
        "childless_blank": controls.slider("Childless left blank", 0.0, 0.8, 0.0, 0.05),
        "alpha": controls.slider("alpha (higher is earlier)", -0.3, 0.3, 0.0, 0.05),
        "groups": controls.menu("P/F factor from ages", FACTORS),
        "beta": controls.slider("beta (higher is narrower)", 0.8, 1.3, 1.0, 0.05),
    }
    states = {
        "Missed births: P/F is constant, and the adjustment works": {"births_missed": 0.4},
        "Omitted children: P/F falls at older ages": {"children_omitted": 0.3},
        "Childless women left blank: P/F starts high": {"childless_blank": 0.6},
        "Falling fertility: the adjustment overestimates the TFR": {
            "births_missed": 0.0,
            "decline": 0.1,
        },
    }
    return Explorer(made, view, states=states, names={"standard": standard})


def own_censuses(
    method: Callable[..., Any], years: Sequence[float], standard: Schedule | None, **nouns: Any
) -> Explorer:
    """Compare the methods on a user's censuses. `nouns` are the parities and rates of each."""
    given = [Coded(noun, name) for name, noun in nouns.items()]
    data = [(p.value, f.value) for p, f in zip(given[::2], given[1::2], strict=True)]
    for parities, schedule in data:
        require_census("This explorer", parities, schedule, "survey")
    earlier = {"earlier": given[0], "years": years[1]} if len(data) == 2 else {}

    def view(**options: Any) -> View:
        compared = compare_data(data, years, standard=standard, **options)
        return against_truth(run(method, *given[-2:], **earlier, **options), compared, {})

    made = {
        "groups": controls.menu("Factor from ages", FACTORS),
        "mother_age": controls.menu("Mother's age", MOTHER_AGES),
    }
    return Explorer(made, view, names=nouns)
