"""The explorers of lessons 09 and 10: which methods find the truth when censuses have errors."""

from collections.abc import Callable, Sequence
from typing import Any

from fertkit.errors import require_number, require_type
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import Coded, run, run_briefly
from fertkit.methods.arriaga import arriaga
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


def _view(found: Coded[Any], compared: Comparison, truths: dict[str, float]) -> View:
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
        return _own_censuses(brass_pf, [0], standard, parities=parities, schedule=schedule)
    shape = None if standard is None else Coded(standard, "standard")

    def view(tfr: float, groups: tuple[str, ...], **faults: float) -> View:
        fertility = {name: faults.pop(name) for name in ("decline", "alpha", "beta")}
        census = run_briefly(take_census, run_briefly(Population, tfr, **fertility), **faults)
        found = run_briefly(compare, census, groups=groups, standard=shape)
        return _view(found, found.value, {"True TFR": found.value.estimates[REPORTED].truth})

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


def two_censuses(
    first_parities: Parities | None = None,
    first_schedule: Schedule | None = None,
    second_parities: Parities | None = None,
    second_schedule: Schedule | None = None,
    *,
    years: float | None = None,
) -> Explorer:
    """Set the pace of decline and two censuses' errors, and see each method against the truth.

    Parameters
    ----------
    first_parities : Parities, optional
        Mean children ever born in your own first census. Give all five arguments or none. With your
        own data there is no truth: you choose `groups` and `mother_age`, and the result is that of
        `fk.arriaga` for the second census.
    first_schedule : Schedule, optional
        The first census's rates, in births per woman-year.
    second_parities : Parities, optional
        Mean children ever born in the second census.
    second_schedule : Schedule, optional
        The second census's rates, in births per woman-year.
    years : float, optional
        The years between the censuses.

    Returns
    -------
    Explorer
        Its controls are `decline` (children per woman, each year), `years`, `groups`, and the
        shares `births_missed`, `children_omitted` and `childless_blank`. Its result has each
        method's estimate in `estimates`.

    References
    ----------
    United Nations (1983), Manual X, chapter II; and see `fk.arriaga`.

    Examples
    --------
    >>> result = fk.explore.two_censuses().set(decline=0.1).result
    >>> round(result.estimates["Arriaga, two dates"].tfr, 2)
    4.05
    """
    own = {
        "first_parities": first_parities,
        "first_schedule": first_schedule,
        "second_parities": second_parities,
        "second_schedule": second_schedule,
    }
    if any(given is not None for given in (years, *own.values())):
        require_number("years, the time between the censuses,", years, 1, 30)
        return _own_censuses(arriaga, [0, years or 0], None, **own)

    def view(decline: float, years: int, groups: tuple[str, ...], **faults: float) -> View:
        people = run_briefly(Population, 5.0, decline=decline)
        first = run_briefly(take_census, people, 0, births_missed=faults["births_missed"])
        second = run_briefly(take_census, people, years, **faults)
        found = run_briefly(compare, first, second, groups=groups)
        midway, last = people.value.tfr_at(years / 2), found.value.estimates[REPORTED].truth
        truths = {"True TFR midway": midway, "True TFR in the last year": last}
        return _view(found, found.value, truths)

    made = {
        "decline": controls.slider("Yearly fall in the TFR", -0.05, 0.2, 0.1, 0.01),
        "births_missed": controls.slider("Births missed, both", 0.0, 0.5, 0.2, 0.05),
        "groups": controls.menu("Factor from ages", FACTORS),
        "children_omitted": controls.slider("Children omitted, second", 0.0, 0.4, 0.0, 0.05),
        "years": controls.menu("Years between censuses", [10, 5]),
        "childless_blank": controls.slider("Childless blank, second", 0.0, 0.8, 0.0, 0.05),
    }
    states = {
        "Constant fertility: every adjustment works": {"decline": 0.0},
        "A fast decline: only the two-census methods are right": {"decline": 0.2},
        "Blanks in the second census look like extra births": {
            "decline": 0.0,
            "childless_blank": 0.6,
            "years": 5,
        },
    }
    return Explorer(made, view, states=states)


def _own_censuses(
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
        return _view(run(method, *given[-2:], **earlier, **options), compared, {})

    made = {
        "groups": controls.menu("Factor from ages", FACTORS),
        "mother_age": controls.menu("Mother's age", MOTHER_AGES),
    }
    return Explorer(made, view, names=nouns)
