"""El-Badry's correction for childless women who were recorded as "parity not stated"."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from fertkit.ages import GROUPS, SEVEN_GROUPS, Floats, age_groups
from fertkit.equations import el_badry as equations
from fertkit.errors import Doubt, InputError
from fertkit.nouns import as_floats
from fertkit.results import Columns, Result
from fertkit.schedules import Parities

HIGHEST_PARITIES = np.array([5, 8, 12, 15, 18, 22, 25])
"""A birth every 18 months from age 12. Anything higher is taken to be a recording error."""

NEGLIGIBLE = 0.02
FAR_FROM_LINE = 0.05
"""If this share of women is misplaced, their group's mean parity is about 5% off."""

_UNKNOWN = ("unknown", "not stated")


class ElBadry(Result):
    """Mean parities before (`reported`) and after (`parities`) the correction.

    `childless` and `unknown` are shares of all women as recorded. The line through them has
    `intercept`, the share whose parity is truly unknown, and `slope`.
    """

    title = "El-Badry correction"

    childless: Floats
    unknown: Floats
    intercept: float
    slope: float
    corrected: bool
    truly_unknown: Floats
    reported: Parities
    parities: Parities

    def summary(self) -> dict[str, str]:
        figures = {"intercept": f"{self.intercept:z.4f}", "slope": f"{self.slope:z.3f}"}
        for i in (1, 6):
            before, after = self.reported.values[i], self.parities.values[i]
            figures[f"mean parity at {SEVEN_GROUPS[i]}"] = f"{before:.3f} becomes {after:.3f}"
        return figures

    def _columns(self) -> Columns:
        return {
            "age": SEVEN_GROUPS,
            "childless": self.childless,
            "not stated": self.unknown,
            "truly childless": self.childless + self.unknown - self.truly_unknown,
            "reported P": self.reported.values,
            "corrected P": self.parities.values,
        }


def el_badry(women_by_parity: Any, *, label: str = "", simulated: bool = False) -> ElBadry:
    """Count as childless those blanks that go with childlessness, and recompute the parities.

    Across the age groups, the share not stated is regressed on the share childless; then
    P = children / (women x (1 - intercept)). If under 2% are not stated in every group, or the
    line does not rise, the women with no stated parity are simply left out.

    Parameters
    ----------
    women_by_parity : dict, DataFrame or simulated census
        For each parity (0, 1, 2, ... and "unknown"), the number of women in each of the seven
        groups 15-19 to 45-49. A DataFrame has a row for each parity.
    label : str
        A name for tables and figures.
    simulated : bool
        Whether to mark the result as simulated.

    Returns
    -------
    ElBadry
        The corrected `.parities` (children per woman), and the line's `.intercept` and `.slope`.
        `.warnings` says if the points are so far from the line that a parity is in doubt.

    References
    ----------
    El-Badry (1961). Failure of enumerators to make entries of zero: errors in recording childless
    cases in population censuses. Journal of the American Statistical Association 56(296).
    Moultrie and others (2013). Tools for Demographic Estimation. IUSSP.

    Examples
    --------
    >>> people = fk.simulate.Population(5.0)
    >>> census = fk.simulate.take_census(people, not_stated=0.03, childless_blank=0.4)
    >>> result = fk.el_badry(census.women_by_parity, simulated=True)
    >>> round(result.intercept, 3), result.parities.values[:2].round(2).tolist()
    (0.03, [0.26, 1.27])
    """
    # Check
    if hasattr(census := women_by_parity, "women_by_parity"):
        women_by_parity, label, simulated = census.women_by_parity, census.label, census.simulated
    parity, counts, blanks = _read(women_by_parity)
    believable = counts * (parity[:, None] <= HIGHEST_PARITIES)
    women, stated = counts.sum(axis=0) + blanks, believable.sum(axis=0)
    for i in np.flatnonzero(stated == 0):
        raise InputError(f"No woman aged {SEVEN_GROUPS[i]} has a stated parity. Check the counts.")

    # Compute
    children = parity @ believable
    childless, unknown = believable[parity == 0][0] / women, 1 - stated / women
    intercept, slope = equations.line(childless, unknown)
    corrected = bool(unknown.max() >= NEGLIGIBLE and slope >= 1e-9)
    truly_unknown = equations.truly_unknown(intercept, unknown) if corrected else unknown
    after = equations.parities(children, women, truly_unknown)

    # Caution
    notes = []
    if (doubtful := (counts - believable).sum()) > 0:
        notes.append(f"{doubtful:,.0f} women with a parity too high for their age count as blanks.")
    if unknown.max() < NEGLIGIBLE:
        notes.append("Under 2% of parities are blank at every age, so no correction is needed.")
    elif not corrected:
        notes.append("No correction was made, because blanks do not rise with childlessness.")
    elif abs(truly_unknown - intercept).max() > 1e-9:
        notes.append(
            f"An intercept of {intercept:.4f} is below 0 or above some group's share of "
            "blanks, so it was held within those limits. Check that the points lie on a line."
        )
    expected = max(intercept, 0) + slope * childless if corrected else unknown.mean()
    if (gaps := abs(unknown - expected)).max() > FAR_FROM_LINE:
        notes.append(
            Doubt(
                f"At {SEVEN_GROUPS[gaps.argmax()]}, {unknown[gaps.argmax()]:.0%} of parities are "
                "blank, which does not fit El-Badry's line. The blanks have some other cause, so "
                "the parities may be biased. See fk.plot(result), and check how blanks were coded."
            )
        )
    return ElBadry(
        childless=childless,
        unknown=unknown,
        intercept=intercept,
        slope=slope,
        corrected=corrected,
        truly_unknown=truly_unknown,
        reported=Parities(children / stated, GROUPS, label=label, simulated=simulated),
        parities=(parities := Parities(after, GROUPS, label=label, simulated=simulated)),
        label=label,
        simulated=simulated,
        notes=(*notes, *parities.notes),
    )


def _read(table: Any) -> tuple[Floats, Floats, Floats]:
    """Give the parities, their women (one row for each), and the women with no parity."""
    if hasattr(table, "iterrows"):
        if age_groups(table.columns).labels != SEVEN_GROUPS:
            raise InputError("The columns must be the seven age groups 15-19 to 45-49. Give all.")
        given = list(table.iterrows())
    elif isinstance(table, Mapping):
        given = list(table.items())
    else:
        raise InputError(
            f"el_badry needs women counted by parity, but this is {type(table).__name__}. "
            "Write {0: [seven counts], 1: [...], ..., 'unknown': [...]}."
        )
    rows: dict[Any, Any] = {}
    for name, counts in given:
        if (key := _parity(name)) in rows:
            raise InputError(f"Parity {name} is there twice. Add its rows together.")
        rows[key] = as_floats(counts)
    if 0 not in rows or "unknown" not in rows:
        raise InputError("Give a row for parity 0 and one for 'unknown', even if it holds zeros.")
    rows["unknown"] = rows.pop("unknown")
    for key, counts in rows.items():
        if counts.shape != (7,):
            raise InputError(f"Give seven numbers for parity {key}: its women at 15-19 to 45-49.")
    figures = np.array(list(rows.values()))
    for row, i in np.argwhere(~(np.isfinite(figures) & (figures >= 0))):
        raise InputError(
            f"The count of women aged {SEVEN_GROUPS[i]} at parity {list(rows)[row]} is "
            f"{figures[row, i]:g}. Give a number that is not negative, and 0 for an empty cell."
        )
    return np.array(list(rows)[:-1], dtype=float), figures[:-1], figures[-1]


def _parity(name: Any) -> int | str:
    text = str(name).strip().lower()
    if text in _UNKNOWN:
        return "unknown"
    if not re.fullmatch(r"[0-9]+(\.0)?", text):
        raise InputError(
            f"Cannot read the parity {name!r}. Name the rows 0, 1, 2, ... and 'unknown'. Leave out "
            "a total, and give an open row such as '10+' one parity."
        )
    return int(float(text))
