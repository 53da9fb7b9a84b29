"""What can be wrong with the records of a survey.

Impossible records are corrected or left out by a fixed rule. The records as a whole may also show
signs that they are not a sample of all women, or lack some of their births.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fertkit.ages import OLDEST, YOUNGEST, Floats
from fertkit.display import Table
from fertkit.errors import Doubt, InputError
from fertkit.histories.dates import CODES, Ints, is_code
from fertkit.histories.subgroups import FACTORS, NEVER_MARRIED

MOST_CHILDREN = 40
WARN_ABOVE, REFUSE_ABOVE = 0.02, 0.05
"""Shares of the women. With more impossible records than the second, the file is misread."""

_SWAPPED = f"That is impossible: check that no columns are swapped. {CODES}"
NONE_CHILDLESS = Doubt(
    "No woman here is childless, so these seem to be mothers only. Rates and parities are then "
    "far too high for all women. Use the file of all the women, with children or without."
)
NONE_SINGLE = Doubt(
    "Every woman here has been married, and there are no all-women factors (awfactt). Rates and "
    "parities are then too high for all women. Use a file with the factors or with the single "
    'women; or, for marital rates, write .rates(since="first_union").'
)


class Fault(NamedTuple):
    """One test of the records. `wrong` and `values` have one entry a woman."""

    what: str
    wrong: Any
    values: Floats
    remedy: str
    action: str = "left out"
    blank: str = ""
    """The value that is made blank, so that she can stay in the sample."""


def _faults(each: Mapping[str, Floats], birth_date: Floats, mother: Ints) -> Iterator[Fault]:
    interview, born, union = each["interview"], each["born"], each["first_union"]
    weight, parity = each["weight"], each["parity"]

    def of_births(what: str, wrong: Any, values: Floats, remedy: str) -> Fault:
        hers, value = np.zeros(len(born), bool), np.zeros(len(born))
        hers[mother[wrong]], value[mother[wrong]] = True, values[wrong]
        return Fault(what, hers, value, remedy)

    yield Fault("her date of birth", ~is_code(born), born, CODES)
    yield Fault("the interview date", ~is_code(interview), interview, CODES)
    age = np.floor((interview - born) / 12)
    yield Fault("the age at interview", (age < YOUNGEST) | (age > 100), age, _SWAPPED)
    yield of_births("a child's date of birth", ~is_code(birth_date), birth_date, CODES)
    late = birth_date - interview[mother]
    yield of_births(
        "the number of months from interview to a later birth", late > 0, late, _SWAPPED
    )
    age = np.floor((birth_date - born[mother]) / 12)
    # Real files hold a few births at eight or nine, which their makers left uncorrected.
    yield of_births("her age at a birth", (age < YOUNGEST - 2) | (age > OLDEST), age, _SWAPPED)
    wrong = ~np.isfinite(weight) | (weight < 0)
    yield Fault("the weight", wrong, weight, "Give each woman a positive sampling weight.")
    for name in sorted(FACTORS.keys() & each.keys()):
        wrong = ~np.isfinite(each[name]) | (each[name] < 100)
        yield Fault(name, wrong, each[name], "An all-women factor is in per cent: 100 or more.")
    yield Fault(
        "the date of first union",
        (union < born) | (union > interview),
        union,
        "It must lie between her birth and the interview, or be empty if she has none.",
        "date of union left blank",
        "first_union",
    )
    dated = np.bincount(mother, minlength=len(born))
    yield Fault(
        "the number of children ever born",
        (parity < dated) | (parity > MOST_CHILDREN) | (parity > np.floor(parity)),
        parity,
        f"It must be a whole number, at most {MOST_CHILDREN} and no fewer than the births she has "
        "dates for. Check that it is the right column, and that no birth is entered twice.",
        "dated births counted instead",
        "parity",
    )
    for name in ("cluster", "stratum"):
        remedy = f"Fill it in, or take the {name} from another column."
        action = f"put in a separate {name}"
        yield Fault(f"the {name}", np.isnan(each[name]), each[name], remedy, action, name)


def screen(each: dict[str, Any], births: Floats, mother: Ints) -> tuple[Any, Table, list[str]]:
    """Blank in `each` what can be done without. Give the women to keep, the problems and notes.

    A woman with no weight, who also lacks a date, did not finish her interview. She is left
    out, but her record is not counted as impossible.
    """
    rows = each["rows"]
    unfinished = ~(is_code(each["born"]) & is_code(each["interview"])) & ~(each["weight"] > 0)
    unfinished &= not unfinished.all()
    keep, bad, found = ~unfinished, np.zeros(len(rows), bool), []
    for fault in _faults(each, births, mother):
        if (wrong := fault.wrong & keep).any():
            found.append(fault._replace(wrong=wrong))
            bad |= wrong
            if fault.blank:
                each[fault.blank] = np.where(wrong, np.nan, each[fault.blank])
            else:
                keep &= ~wrong
    if (share := bad[~unfinished].mean()) > REFUSE_ABOVE:
        _refuse(max(found, key=lambda fault: fault.wrong.sum()), rows)

    listed = [
        (row, fault.what, value, fault.action)
        for fault in found
        for row, value in zip(rows[fault.wrong], fault.values[fault.wrong], strict=True)
    ]
    problems = pd.DataFrame(sorted(listed), columns=["woman", "problem", "value", "action"])
    notes: list[str] = []
    if unfinished.any():
        notes.append(
            f"Rows with no weight and a missing date ({unfinished.sum():,}) were taken to be "
            "unfinished interviews, and left out."
        )
    if bad.any():
        note = (
            f"The records of {bad.sum():,} of the {(~unfinished).sum():,} women hold an impossible "
            f"value: {(bad & keep).sum():,} corrected, and {(bad & ~keep).sum():,} left out. "
            "The survey's .problems lists each one, and what was done."
        )
        far = " So many can bias the results: check those rows in the file."
        notes.append(Doubt(note + far) if share > WARN_ABOVE else note)
    return keep, problems, notes


def _refuse(fault: Fault, rows: Ints) -> None:
    first, others = fault.wrong.argmax(), fault.wrong.sum() - 1
    value = "missing" if np.isnan(fault.values[first]) else f"{fault.values[first]:g}"
    more = f" (and {others:,} more like it, among {len(rows):,} women)" if others else ""
    raise InputError(f"For woman {rows[first]:,}, {fault.what} is {value}{more}. {fault.remedy}")


def none_where_expected(found: Any, age: Any) -> bool:
    """Say whether nobody is childless (or single), though three at the very least should be.

    The least that any population has is taken as 30% under age 20, 10% at 20-24 and 2% later.
    """
    return not found.any() and np.select([age < 20, age < 25], [0.3, 0.1], 0.02).sum() >= 3


def possibly_single(columns: Mapping[str, Any], first_union: Floats, parity: Ints) -> Any:
    """Mark the women who may never have married, by marital status or else by date of union."""
    single = np.isnan(first_union) & (parity == 0)
    for name, never in NEVER_MARRIED.items():
        if name not in columns:
            continue
        status = pd.Series(columns[name])
        if status.notna().any() and pd.api.types.is_numeric_dtype(status):
            return ((status == never) | (status.isna() & single)).to_numpy()
        words = [str(word).lower() for word in status.dropna().unique()]
        if any("married" in word or "union" in word for word in words):
            return status.str.contains(
                "never|single|not |unmarried|jamais|nunca", case=False, na=False
            ).to_numpy()
    return single if np.isfinite(first_union).any() else np.ones(len(single), bool)


def undated_births(parity: Ints, dated: Ints) -> Iterator[str]:
    """Note the children who have no date, and warn if they are over 1% of all."""
    if women := np.count_nonzero(parity > dated):
        note = (
            f"Not every birth has a date: {women:,} of the women have more children than dates. "
            "Parities count them all, but rates are too low for any window they fall in."
        )
        far = " Birth numbers are also wrong. Use a file with every birth column."
        yield Doubt(note + far) if dated.sum() < 0.99 * parity.sum() else note
