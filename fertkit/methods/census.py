"""The steps that the census methods share: checking the data, and scaling the reported rates."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

import numpy as np

from fertkit.ages import GROUPS, SEVEN_GROUPS, Floats
from fertkit.equations import brass_pf as equations
from fertkit.errors import Doubt, InputError, require_choice, require_type
from fertkit.nouns import one_or_many
from fertkit.results import Result, pooled
from fertkit.schedules import HIGHEST_RATE, Parities, Schedule
from fertkit.standard import gompits

YOUNG = ("20-24", "25-29", "30-34")
TRUE_EDGES = {"survey": np.array(GROUPS.edges) - 0.5, "birth": np.array(GROUPS.edges, dtype=float)}
"""The mothers' ages at the births, at the edges of the groups, by how the births are classed."""
MOTHER_AGES = tuple(TRUE_EDGES)
_BOOTH = {mother_age: gompits(edges[1:]) for mother_age, edges in TRUE_EDGES.items()}
OTHER_GROUPS = (
    "A ratio is unreliable at ages when few women have given birth, or when many leave out "
    "children. Take the factor from other groups, such as 30-34 and 35-39."
)

Data = Sequence[Parities | Schedule]


class Adjustment(Result):
    """The reported `pattern`, at the mothers' true ages, times the `factor` of some `groups`."""

    groups: tuple[str, ...]
    factor: float
    pattern: Floats
    schedule: Schedule

    @property
    def tfr(self) -> float:
        """The adjusted total fertility rate."""
        return self.schedule.tfr


def require_census(method: str, parities: Parities, schedule: Schedule, mother_age: str) -> None:
    """Refuse anything but parities and rates for the seven groups, and a known mother's age."""
    require_type("parities", parities, Parities)
    require_type("schedule", schedule, Schedule)
    parities.require_seven_groups(method)
    schedule.require_seven_groups(method)
    require_choice("mother_age", mother_age, MOTHER_AGES)


def gompits_at_ends(standard: Schedule | None, mother_age: str = "birth") -> Floats:
    """Give a standard's gompit at the end of each of the seven groups."""
    return _BOOTH[mother_age] if standard is None else gompits(TRUE_EDGES[mother_age][1:], standard)


def chosen_groups(name: str, groups: Iterable[str]) -> tuple[str, ...]:
    """Tidy one age group, or a list of them, into labels in order of age."""
    found = {GROUPS.index(str(one), f"In {name}, the age group") for one in one_or_many(groups)}
    return tuple(SEVEN_GROUPS[i] for i in sorted(found))


def places(labels: Iterable[str]) -> list[int]:
    """Give the positions of some of the seven groups."""
    return [SEVEN_GROUPS.index(label) for label in labels]


def groups_where(holds: Iterable[Any]) -> str:
    """Name the groups, counted from 15-19, in which a condition holds."""
    return ", ".join(compress(SEVEN_GROUPS, holds))


def where_negative(values: Floats, chosen: tuple[str, ...], words: str) -> list[str]:
    """Name the groups whose value is negative. That is a warning if the factor rests on one."""
    if not (found := groups_where(values < 0)):
        return []
    kind = Doubt if (values[: places(chosen)[-1] + 1] < 0).any() else str
    return [kind(f"{words.format(found)} Take the factor from younger groups.")]


def mean_ratio(P: Floats, F: Floats, chosen: tuple[str, ...]) -> tuple[Floats, float, list[str]]:
    """Give lifetime over recent fertility by group, its mean over the chosen groups, and notes."""
    if not chosen:
        raise InputError("groups is empty. Choose at least one, such as ['20-24'].")
    ratios, factor = equations.factor(P, F, places(chosen))
    blank = groups_where(np.isnan(ratios))
    if lacking := [group for group in chosen if group in blank]:
        raise InputError(
            f"There is no ratio at {lacking[0]}, since the parities or the rates imply no children "
            "by that age. Check the figures up to that age, or choose older groups."
        )
    notes = [f"No ratio at {blank}: the data imply no children by that age."] if blank else []
    if not 0.5 <= factor <= 2.5:
        notes.append(
            Doubt(
                f"A factor of {factor:.2f} is extreme. Check that the rates are for one year, and "
                "that rates and parities are for the same women."
            )
        )
    return ratios, factor, notes


def at_true_ages(schedule: Schedule, mother_age: str) -> tuple[Floats, list[str]]:
    """Give the rates by the mother's age at the birth, and notes."""
    if mother_age == "birth":
        return schedule.rates, []
    w = equations.weights(schedule.rates)
    notes = [
        f"The rate at {group} is unusual beside its neighbour, so it could not be "
        "moved to true ages as Manual X prescribes. The TFR is not affected."
        for group in compress(SEVEN_GROUPS[1:], (w < 0) | (w > 1))
    ]
    return equations.at_true_ages(schedule.rates, w.clip(0, 1)), notes


def estimate(rates: Floats, data: Data, notes: Iterable[str], label: str = "") -> dict[str, Any]:
    """Give a result's `schedule`, and its `label`, `simulated` and `notes` from its data."""
    if not rates.max() <= HIGHEST_RATE:
        raise InputError(
            f"The adjusted rate at {SEVEN_GROUPS[rates.argmax()]} would be {rates.max():.3g} "
            "births per woman-year, which is impossible. Check the data, and choose other ages "
            "or, in a Gompertz fit, a standard that is more like them."
        )
    about = pooled(data, notes, label or next((noun.label for noun in data if noun.label), ""))
    schedule = Schedule(rates, GROUPS, label=about["label"], simulated=about["simulated"])
    return {**about, "schedule": schedule}
