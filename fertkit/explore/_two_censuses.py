"""Lesson 10's explorer: two censuses of a population whose fertility is changing."""

from fertkit.errors import require_number
from fertkit.explore import controls
from fertkit.explore._census_errors import FACTORS, against_truth, own_censuses
from fertkit.explore.base import Explorer, View
from fertkit.explore.code import run_briefly
from fertkit.methods.arriaga import arriaga
from fertkit.plots.census import REPORTED, compare
from fertkit.schedules import Parities, Schedule
from fertkit.simulate.census import take_census
from fertkit.simulate.population import Population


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
        return own_censuses(arriaga, [0, years or 0], None, **own)

    def view(decline: float, years: int, groups: tuple[str, ...], **faults: float) -> View:
        people = run_briefly(Population, 5.0, decline=decline)
        first = run_briefly(take_census, people, 0, births_missed=faults["births_missed"])
        second = run_briefly(take_census, people, years, **faults)
        found = run_briefly(compare, first, second, groups=groups)
        midway, last = people.value.tfr_at(years / 2), found.value.estimates[REPORTED].truth
        truths = {"True TFR midway": midway, "True TFR in the last year": last}
        return against_truth(found, found.value, truths)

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
