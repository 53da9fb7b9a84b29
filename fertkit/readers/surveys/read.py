"""`fk.read_survey`: from a survey's file of women to birth histories."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from fertkit.errors import InputError
from fertkit.histories import BirthHistories
from fertkit.histories.dates import is_code
from fertkit.histories.records import MOST_CHILDREN
from fertkit.histories.subgroups import FACTORS
from fertkit.readers.surveys import calendars, files, names, rows, values
from fertkit.readers.surveys.names import Plan
from fertkit.readers.surveys.values import Columns, blanked, flagged, numeric

UNKNOWN_DATE, UNKNOWN_PARITY = 9990, 90
STATE_WEIGHTS = ("sv005", "sweight")
# These codes are the same in every DHS survey, so a file that has lost its labels can borrow them.
STANDARD_LABELS = {
    "v025": {1: "urban", 2: "rural"},
    "v106": {0: "no education", 1: "primary", 2: "secondary", 3: "higher"},
    "v190": {1: "poorest", 2: "poorer", 3: "middle", 4: "richer", 5: "richest"},
}


def read_survey(
    path: files.Source,
    keep: Iterable[str] = (),
    *,
    columns: Mapping[str, Any] | None = None,
    births: files.Source | None = None,
    missing: Iterable[float | str] = (),
) -> BirthHistories:
    """Read the women of a DHS, NFHS, IPUMS-DHS or MICS survey, or of any table like theirs.

    Only the dates, the sample design and the usual subgroups are read. A few impossible records
    are corrected or left out, with a note, and the result's `.problems` lists them.

    Parameters
    ----------
    path : str, Path or DataFrame
        A Stata, SPSS or CSV file with one row a woman, zipped or not. A MICS zip gives both the
        women and their births.
    keep : list of str
        Further columns to read, for `.where` and `.groupby`. Region (v024), residence (v025),
        education (v106), religion (v130), literacy (v155), wealth (v190) and marital status
        (v501, v502) are always read.
    columns : dict, optional
        The column for "interview", "born", "weight", "cluster", "stratum", "first_union" or
        "parity", where it has no standard name; None leaves one out. "births" is a list of
        columns or the start of their names, and "id" lists the columns that identify a woman.
        Dates are century-month codes, 12 x (year - 1900) + month.
    births : str, Path or DataFrame, optional
        A separate file with one row a birth, such as the bh.sav of MICS. "births" in `columns`
        then names its one column of dates.
    missing : list of numbers or str
        The file's own codes for a blank, such as [-9, 7777].

    Returns
    -------
    BirthHistories
        The women and their births, with `.rates()`, `.parities()` and `.cohort()`.

    References
    ----------
    Croft, T. N. and others. Guide to DHS Statistics. ICF.

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"seen": 1386, "dob": [1026, 1120], "c1": [1381, -9], "c2": None})
    >>> names = {"interview": "seen", "born": "dob", "births": ["c1", "c2"]}
    >>> fk.read_survey(table, columns=names, missing=[-9]).parity.tolist()
    [1, 0]
    """
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must be a dict, such as {'born': 'dob'}. For more, use keep=.")
    if not isinstance(keep, Iterable):
        raise InputError(f'keep is {keep!r}. Give the names of columns, as in keep=["v190"].')
    columns, codes = columns or {}, values.declared_codes(missing)
    if births is None and files.holds_births_file(path):
        births = path
    with files.opened(path) as file:
        plans = names.plans(file, keep, columns, joined=births is not None)
        data = file.read(name for plan in plans for name in chain(*plan.values()))
    plan = max(plans, key=lambda plan: _dated(data[plan["interview"][0]]))
    # Identifiers keep the declared codes, and in a subgroup 0 is a real answer.
    not_zero = [code for code in codes if code != "0"]
    for name in data.keys() - {*plan["id"], *plan["cluster"], *plan["stratum"], *plan["about"]}:
        data[name] = blanked(data[name], not_zero if name in plan["kept"] else codes)
    other = None
    if births is not None:
        with files.opened(births, part="births") as second:
            date = names.birth_file_date(second, columns.get("births"), plan["id"])
            table = second.read([*plan["id"], date])
        other = table | {date: blanked(table[date], codes)}, date
    try:
        return _histories(data, plan, other, file)
    except InputError as error:
        raise InputError(f"{file.name} cannot be used. {error}") from None


def _dated(column: Any) -> bool:
    return bool(column.dtype != object and is_code(column).any())


def _histories(
    data: Columns, plan: Plan, births: tuple[Columns, str] | None, file: files.Opened
) -> BirthHistories:
    """Make birth histories of the columns. `data` is emptied, to free its memory."""
    rows.require_one_survey(data)
    notes: list[str] = []
    own = rows.first_rows(data, plan, notes)
    data |= {name: column[own] for name, column in data.items() if len(own) < len(column)}
    data |= {name: values.one_spelling(name, data[name], notes) for name in plan["kept"]}
    name = {role: _best(data, plan[role]) for role in names.DHS if plan[role] and role != "births"}
    given = _figures(data, name)
    if births:
        dates, mother = rows.births_in_rows(data, *births, plan["id"], notes)
    else:
        dates, mother = rows.births_in_columns(data, plan["births"])
        if np.isnan(given["parity"]).mean() > 0.5:
            notes += rows.cut_short(mother, len(plan["births"]))
    notes += rows.entered_twice(dates, mother)
    given |= {"birth_date": dates, "mother": mother, "simulated": flagged(data, "simulated")}
    given |= _clusters(data, name, notes) | _weights(data, name, notes)
    shift = calendars.months_to_add(_survey_code(data, name), given["interview"], notes)
    given |= _kept(data, plan, STANDARD_LABELS | file.value_labels)
    data.clear()
    moved = {key: given[key] + shift for key in ("interview", "born", "first_union", "birth_date")}
    try:
        return BirthHistories(**given | moved, rows=own + 1, label=file.label, notes=notes)
    except InputError as error:
        raise InputError(f"{error}{_likely_codes(given)}") from None


def _best(data: Columns, found: list[str]) -> str:
    """Take the first column that tells women apart: older files leave some of them blank or 0."""
    varied = (name for name in found if len(found) > 1 and pd.Series(data[name]).nunique() > 1)
    return next(varied, found[0])


def _figures(data: Columns, name: Mapping[str, str]) -> dict[str, Any]:
    """Give each woman's dates and parity, with the standard codes for "not known" left blank."""
    each = {role: numeric(data, name[role]) for role in ("interview", "born")}
    for role, unknown in (("first_union", UNKNOWN_DATE), ("parity", UNKNOWN_PARITY)):
        stated = numeric(data, name[role]) if role in name else np.full(len(each["born"]), np.nan)
        each[role] = np.where(stated >= unknown, np.nan, stated)
    return each


def _survey_code(data: Columns, name: Mapping[str, str]) -> str:
    """Give the survey's code, such as "NP3", or else what its columns tell of its country."""
    if country := names.calendar_of(name["interview"]):
        return "NP3" if country == "NP" else country  # Only Nepal 1996 has dates in the 1950s.
    if "v000" in data:
        return next((str(code).upper() for code in data["v000"] if pd.notna(code)), "")
    return "simulated" if flagged(data, "simulated") else ""


def _clusters(data: Columns, name: Mapping[str, str], notes: list[str]) -> dict[str, Any]:
    design = {
        role: data[name[role]]
        for role in ("cluster", "stratum")
        if role in name and pd.notna(data[name[role]]).any()
    }
    if "cluster" not in design:
        notes.append("No clusters were read, so standard errors are probably too small.")
    elif "v024" in data:
        # Where each region numbers its clusters from 1, the number alone would merge them.
        region, cluster = pd.factorize(data["v024"])[0] + 1, pd.factorize(design["cluster"])[0]
        pairs = np.where(cluster < 0, np.nan, region * float(len(region)) + cluster)
        if pd.Series(pairs[region > 0]).nunique() > cluster.max() + 1:
            design["cluster"] = pairs
            notes.append(
                f"Some cluster numbers ({name['cluster']}) occur in more than one region (v024), "
                "and were taken to be different clusters."
            )
    return design


def _weights(data: Columns, name: Mapping[str, str], notes: list[str]) -> dict[str, Any]:
    if "weight" not in name:
        notes.append("No weights were read, so every woman counts alike.")
        return {}
    weight, by_state = numeric(data, name["weight"]), name["weight"] in STATE_WEIGHTS
    if (by_state or name["weight"] == "v005") and (weight > 1e3).any():
        weight = weight / 1e6  # DHS stores weights with six implied decimals.
    return {"weight": weight, "state_weights": by_state}


def _kept(data: Columns, plan: Plan, labels: Columns) -> dict[str, Any]:
    """Give the subgroups' columns and all-women factors, and whether all had ever married."""
    factors = {name: numeric(data, name) for name in FACTORS if name in data}
    # The factors are in per cent, but some files have them as ratios.
    factors = {
        n: f * 100 if np.nanmedian(f) < 50 else f for n, f in factors.items() if (f > 0).any()
    }
    ever_married = flagged(data, "v020", "1.0|true|ever.*")
    ever_married |= any((factor > 100).any() for factor in factors.values())
    kept = {name: data[name] for name in plan["kept"] if name not in FACTORS}
    kept |= factors if ever_married else {}
    labels = {name: labels[name] for name in kept if name in labels}
    return {"columns": kept, "value_labels": labels, "ever_married": ever_married}


def _likely_codes(given: Mapping[str, Any]) -> str:
    """Suggest declaring the impossible values that are too frequent to be mistakes."""
    union, parity, dates = given["first_union"], given["parity"], given["birth_date"]
    born, interview, mother = given["born"], given["interview"], given["mother"]
    columns = [
        dates[(dates < born[mother]) | (dates > interview[mother])],
        union[(union < born) | (union > interview)],
        parity[(parity < 0) | (parity > MOST_CHILDREN)],
    ]
    codes = set()
    for impossible in columns:
        found, counts = np.unique(impossible, return_counts=True)
        codes |= set(found[(counts >= 3) & (counts > 0.1 * len(impossible))])
    listed = ", ".join(f"{code:.15g}" for code in sorted(codes))
    return f" If the file has codes for a blank, add them to missing=[{listed}]." if codes else ""
