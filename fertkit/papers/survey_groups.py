"""Find a paper's state or subgroup in an NFHS file by its label, since codes differ by round."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from fertkit.errors import InputError
from fertkit.histories import BirthHistories
from fertkit.histories.subgroups import named_values

Found = tuple[list[float], list[str]]
"""Some computed values, and the notes that go with them."""

FIRST_YEARS = {"NFHS-1": 1992, "NFHS-2": 1998, "NFHS-3": 2005, "NFHS-4": 2015}
SIMULATED = "Simulated women: this is no result for India and no test of the paper."

_FEWEST_STATES = 20
_SPELLINGS = {"Orissa": "orissa|odisha"}
_DIVIDED = {
    "Uttar Pradesh": ("Uttarakhand", 2000),
    "Bihar": ("Jharkhand", 2000),
    "Madhya Pradesh": ("Chhattisgarh", 2000),
    "Andhra Pradesh": ("Telangana", 2014),
}
# The columns that can mark a group, best first, and how its labels start in each.
_GROUPS = {
    "Urban": {"v025": "urban"},
    "Rural": {"v025": "rural"},
    "Hindu": {"v130": "hindu"},
    "Muslim": {"v130": "muslim|islam"},
    "Illiterate": {"v155": "cannotread", "v108": "cannotread", "v106": "noeducation"},
    "Literate": {"v155": "abletoread", "v108": "reads", "v106": "primary|secondary|higher"},
    "Uneducated": {"v106": "noeducation"},
}


@dataclass(frozen=True)
class Job:
    """Some cells of one row of a paper's table, and how to compute them in that order."""

    table: str
    row: str
    columns: Sequence[str]
    compute: Callable[[], Found]
    """Raises `InputError` with the reason, if the cells cannot be computed."""


@dataclass(frozen=True)
class Rounds:
    """The surveys that were given, by name."""

    surveys: Mapping[str, BirthHistories]
    _states: dict[tuple[str, str], BirthHistories] = field(default_factory=dict)

    def women(
        self, survey: str, place: str = "India", group: str = ""
    ) -> tuple[BirthHistories, list[str]]:
        """Give the women of a state, or of all India, or of a group there; and the cautions."""
        if survey not in self.surveys:
            raise InputError(f"No {survey} file was given. Add --survey {survey}=PATH.")
        women = self.surveys[survey]
        notes = [SIMULATED] if women.simulated else []
        if women.first_year - FIRST_YEARS[survey] not in (0, 1):
            notes.append(
                f"{survey} began in {FIRST_YEARS[survey]}, but its file's interviews begin in "
                f"{women.first_year}. Check that it is the right file."
            )
        if place != "India":
            if (survey, place) not in self._states:
                name = _SPELLINGS.get(place, _letters(place))
                self._states[survey, place] = _find(women, {"v024": f"({name})$"}, place, survey)[0]
            women = self._states[survey, place]
            part, year = _DIVIDED.get(place, ("", 0))
            if FIRST_YEARS[survey] < year:
                notes.append(f"In {survey}, {place} still included {part}, which left in {year}.")
        elif (count := len(_labels(women, "v024"))) < _FEWEST_STATES:
            notes.append(f"'India' is the whole {survey} file, which marks only {count} region(s).")
        if group:
            women, column = _find(women, _GROUPS[group], group, survey)
            if column == "v106" and group != "Uneducated":
                notes.append(f"The {survey} file marks no literacy, so schooling stands in for it.")
        return women, notes

    def tfr(self, survey: str, place: str) -> Found:
        """Give the TFR of a state, or of all India; and the cautions."""
        women, notes = self.women(survey, place)
        rates = women.rates()
        return [rates.tfr], [*notes, *rates.notes]


def _letters(label: str) -> str:
    """Reduce a label to its letters. NFHS-3 writes its states as "[up] uttar pradesh"."""
    return re.sub(r"\[.*?\]|[^a-z]", "", label.casefold())


def _labels(women: BirthHistories, column: str) -> list[str]:
    if column not in women.columns:
        return []
    return list(named_values(women.columns[column], women.value_labels.get(column, {})))


def _find(
    women: BirthHistories, patterns: Mapping[str, str], name: str, survey: str
) -> tuple[BirthHistories, str]:
    """Choose on the first column that has labels in words, and say which that was."""
    for column, pattern in patterns.items():
        if labels := [label for label in _labels(women, column) if _letters(label)]:
            if found := [label for label in labels if re.match(pattern, _letters(label))]:
                return women.where(**{column: found}), column
            raise InputError(f"No woman here is labelled {name} in the {survey} file's {column}.")
    raise InputError(
        f"The {survey} file has no {' or '.join(patterns)} with value labels, and codes differ "
        "between rounds. Use the whole Stata or SPSS file."
    )
