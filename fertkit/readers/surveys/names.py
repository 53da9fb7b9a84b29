"""Which of a file's columns hold what, under DHS, IPUMS-DHS or MICS names, or the user's own."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from fertkit.errors import InputError, require_choice
from fertkit.histories.subgroups import FACTORS
from fertkit.readers.surveys.files import Opened, tidy

Style = Mapping[str, tuple[str, ...]]
"""For each role, its names, of which the first that the file has is taken. Births are named by
the start of their columns' names."""
Plan = dict[str, list[str]]
"""The columns to read, by their tidy names. For each role, those that could fill it, best first.
"births" lists them all, or none if they are in a file of their own. Then come the columns that
identify a woman ("id"), those for subgroups ("kept"), and those "about" the survey."""

DHS: Style = {
    "interview": ("v008", "intdatecmc"),
    "born": ("v011", "dobcmc"),
    "weight": ("v005", "perweight"),
    "cluster": ("v021", "psu", "idhspsu", "v001", "clusterno"),
    "stratum": ("v023", "domain", "v022", "strata", "idhsstrata"),
    "first_union": ("v509", "mar1stcmc"),
    "parity": ("v201", "cheb"),
    "births": ("b3", "kiddobcmc"),
}
_DATES = ("interview", "born", "first_union", "births")
IPUMS_CALENDARS: list[Style] = [
    {**DHS, **{role: (DHS[role][1] + suffix,) for role in _DATES}}
    for suffix in ("_et", "_np", "_af")
]
MICS: Style = {
    "interview": ("wdoi",),
    "born": ("wdob",),
    "weight": ("wmweight",),
    "cluster": ("psu", "hh1"),
    "stratum": ("stratum",),
    "first_union": ("wdom",),
    "parity": ("ceb", "cm11"),
    "births": ("bh4c",),
}
PLAIN: Style = {**{role: (role,) for role in DHS}, "births": ("birth",)}

IDENTIFIERS = (("caseid",), ("idhspid",), ("hh1", "hh2", "ln"), ("wm1", "wm2", "wm3"))
SUBGROUPS = (
    *("v024", "v025", "v106", "v130", "v155", "v190", "v501", "v502"),
    *("urban", "educlvl", "religion", "wealthq", "marstat"),
    *("hh6", "hh7", "welevel", "windex5", "mstatus"),
)
ABOUT_THE_SURVEY = ["v000", "v020", "sample", "simulated"]

_NEEDED = (
    "fk.read_survey needs the women's file (Individual Recode), which has IR in its name, "
    "as in IAIR74DT.ZIP."
)
_BOTH = 'For MICS, give both files: fk.read_survey("wm.sav", births="bh.sav").'
_MEANINGS = {
    "interview": "the date of interview (v008)",
    "born": "the woman's date of birth (v011)",
    "births": "the children's dates of birth (b3_01, b3_02, ...)",
}


def calendar_of(name: str) -> str:
    """Give the country, such as "ET", whose calendar an IPUMS-DHS column is in; or else ""."""
    return found[1].upper() if (found := re.search(r"cmc_(et|np|af)(_|$)", name)) else ""


def _find_all(given: Any, file: Opened) -> list[str]:
    many = isinstance(given, Iterable) and not isinstance(given, str)
    wanted = [] if given is None else given if many else [given]
    return list(dict.fromkeys(map(file.find, wanted)))


def _slots(prefix: str, names: Iterable[str]) -> list[str]:
    number = r"_\d+" if prefix[-1:].isdigit() else r"_?\d+"
    pattern = re.escape(tidy(prefix).rstrip("_$.")) + number
    return [name for name in names if re.fullmatch(pattern, name)]


def _refuse_other_kinds(file: Opened, has_births: bool) -> None:
    def has(pattern: str) -> bool:
        return any(re.fullmatch(pattern, name) for name in file.names)

    one_a_birth = (
        "with one row a birth. It leaves out childless women, so rates from it would be too high"
    )
    if has(r"mv\d{3}") and has_births:
        kind = f"a couples' file (CR), which leaves out every woman without a partner. {_NEEDED}"
    elif has(r"mv\d{3}"):
        kind = f"a men's file (MR), which has no birth history. {_NEEDED}"
    elif has("bh4c"):
        kind = f"a file of births, {one_a_birth}. {_BOTH}"
    elif has_births:
        return
    elif has("b3|kiddobcmc(_..)?|bidx|pidx"):
        kind = f"a file of births or children (BR or KR), {one_a_birth}. {_NEEDED}"
    elif has("wdoi"):
        kind = f"a MICS women's file, whose full birth histories are in another file. {_BOTH}"
    elif has(r"hv\d{3}|hhid"):
        kind = f"a household file (HR or PR), which has no birth history. {_NEEDED}"
    else:
        return
    raise InputError(f"{file.name} is {kind}")


def _birth_columns(style: Style, given: Any, file: Opened) -> list[str]:
    if given is None or isinstance(given, str):
        prefixes = [given] if given else style["births"]
        births = next(filter(None, (_slots(prefix, file.names) for prefix in prefixes)), [])
    else:
        births = _find_all(given, file)
    _refuse_other_kinds(file, bool(births))
    if set(births) == {"wdobfc", "wdoblc"}:
        raise InputError(
            "WDOBFC and WDOBLC are only the first and last births: those between are lost, and an "
            f"only child is counted twice. Rates need a full birth history. {_BOTH}"
        )
    if len(births) == 1 or (not births and tidy(given) in file.names):
        raise InputError(
            f"{file.name} has only one column of children's dates of birth. fk.read_survey needs "
            "one row a woman, childless or not, with a column for each of her births."
        )
    return births


def _roles(style: Style, columns: Mapping[str, Any], file: Opened, joined: bool) -> Plan:
    """Find each role's columns in one style of names, or say what is lacking."""
    roles = {role: [name for name in known if name in file.names] for role, known in style.items()}
    for role in (roles.keys() & columns.keys()) - {"births"}:
        roles[role] = [] if columns[role] is None else [file.find(columns[role])]
    roles["births"] = [] if joined else _birth_columns(style, columns.get("births"), file)
    needed = list(_MEANINGS)[: 2 if joined else 3]
    if lacking := [_MEANINGS[role] for role in needed if not roles[role]]:
        raise InputError(
            f"{file.name} has no column for {' or '.join(lacking)}; its columns start "
            f"{', '.join(n[:30] for n in file.names[:6])}. {_NEEDED} For another table, name its "
            "columns: columns={'interview': ..., 'born': ..., 'births': [...], 'weight': ...}."
        )
    dates = [name for role in _DATES for name in roles[role][:1]]
    if len(set(map(calendar_of, dates))) > 1 and all("cmc" in name for name in dates):
        raise InputError(f"{', '.join(dates)} are in different calendars. Name columns of one.")
    if not roles["weight"] and not {"weight", "interview"} & columns.keys():
        raise InputError(
            f"{file.name} has no sampling weights ({style['weight'][0]}). Name their column with "
            "columns={'weight': ...}, or count every woman alike with columns={'weight': None}."
        )
    return roles


def _styles(names: list[str], columns: Mapping[str, Any]) -> list[Style]:
    """Tell the styles of names that a file may follow by its date of interview."""
    styles = [DHS, *IPUMS_CALENDARS, MICS]
    if "interview" in columns:
        names = [tidy(columns["interview"])]
    else:
        styles.append(PLAIN)
    return [style for style in styles if set(style["interview"]) & set(names)] or [DHS]


def plans(file: Opened, keep: Any, columns: Mapping[str, Any], joined: bool) -> list[Plan]:
    """Choose the columns, or say what kind of file this is instead.

    An IPUMS-DHS extract may have dates in several calendars, and so gets a plan for each.
    `joined` says that the births are in a file of their own.
    """
    for role in columns:
        require_choice("A key of columns", role, [*DHS, "id"])
    if joined:
        _refuse_other_kinds(file, True)
    found, refusals = [], []
    for style in _styles(file.names, columns):
        try:
            found.append(_roles(style, columns, file, joined))
        except InputError as error:
            refusals.append(error)
    if not found:
        raise refusals[0]
    known = next((ids for ids in IDENTIFIERS if set(ids) <= set(file.names)), ())
    ids = _find_all(columns.get("id", known), file)
    usual = [name for name in (*SUBGROUPS, *FACTORS) if name in file.names]
    kept = list(dict.fromkeys(usual + _find_all(keep, file)))
    return [roles | {"id": ids, "kept": kept, "about": ABOUT_THE_SURVEY} for roles in found]


def birth_file_date(file: Opened, given: Any, ids: list[str]) -> str:
    """Find the child's date of birth in a file with one row a birth."""
    if not ids or not set(ids) <= set(file.names):
        raise InputError(
            f"The women's file and {file.name} share no known identifier of a woman, such as HH1, "
            "HH2 and LN. Name the columns that they share with columns={'id': [...]}."
        )
    if given is not None:
        return file.find(given)
    if dates := [name for name in ("bh4c", "b3") if name in file.names]:
        return dates[0]
    raise InputError(
        f"{file.name} has no column for the child's date of birth (BH4C). Give the file of births, "
        "bh.sav, or name that column with columns={'births': ...}."
    )
