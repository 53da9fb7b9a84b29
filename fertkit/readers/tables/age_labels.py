"""Read an age label, in any of the ways that tables write one."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from fertkit.readers.tables.words import AGE_WORD, is_total, mentions, role, unaccented


class Age(NamedTuple):
    """An age label. `low` and `high` are the figures written; "under" ends just before `low`."""

    kind: Literal["range", "bare", "under", "over"]
    low: float
    high: float
    text: str
    rest: str = ""
    """Other words of the label, such as "Age-specific fertility rate"."""


_DASH = r"(?:[-_~]{1,2}|to|a|bis|al|a?[^\x00-\x7f\d]{1,3})"
_YEARS = (
    r"(?:years?(?: old| of age)?|yrs?|y(?! \w)|ans?(?: revolus)?|ani?os?(?: de edad)?|jahren?|anni"
    r"|jaar|ar|lat|tahun|лет|года?|वर्ष|岁|歳|세)\.?"
)
_FOOTNOTE = r"(?:[*†‡:=]+| ?(?:\(\w\w?\)|\[\w\w?\]|\\\d\d?\\?|\^\d)| \d[/)]|(?<=[\d+]) ?[a-e])$"
_DRESS = (
    rf"^(?:ages?d?(?: group)?|from|de|y|x)[ _:]*(?=[\d<>]|[lg][te]\d)"
    rf"|(?<=[\d+]) ?{_YEARS}(?: ?\d[/)]?$|(?![a-z]))|(?<=[a-z]) {_YEARS}$|{_FOOTNOTE}"
    r"|^[ '\"=*]+|\"$"
)
_AND = "and|or|&|et|ou|y|o|e|und|и"
_MORE = r"(?:over|above|older|more|up|plus|mas|mais|mehr|alter|старше)"
_OVER = rf"(\d\d) ?(?:\+|plus|(?:{_AND}) {_MORE})|(?:>=|≥|ge) ?(\d\d)"
_UNDER = r"(?:<|lt|under|below|less than|moins de|menos de|menor de|unter|до) ?(\d\d)"
_LESS = r"(?:under|below|less|younger|moins|menos|meno|weniger|junger|младше)"
_UP_TO = rf"(?:<=|≤|le|up to|hasta|ate|-) ?(\d\d)|(\d\d) (?:{_AND}|oder) {_LESS}"
_GROUP = r"\d\d ?(?:[-–_]|to|[aà]|bis) ?\d\d|\d\d\+"
_INSIDE = rf"(.*?)(?<![\d.])({_GROUP})(?![\d.])(\D*(?: 1[ ,.]?000\D*)?)"
_BESIDE_A_WORD = r"((?i:asfr|f)[ _]?|(?=\d\d \w))(\d\d)((?: [^\W\d]{2,})?)"
# Most cells, told quickly. A number such as 41926 may be a date that was 10-14.
_NO_AGE = re.compile(r"\D*|\d+\.\d*[1-46-9]\d*|(?!4\d{4}$)\d{3,}(\.\d*)?")
_MONTHS = {"oct": 10, "okt": 10, "out": 10, "ott": 10, "окт": 10, "nov": 11, "dec": 12, "dez": 12}
_MONTH = rf"({'|'.join(_MONTHS)})\w*\.?"


@lru_cache(maxsize=65536)
def age(text: str) -> Age | None:
    """Give the ages that a cell names, or None."""
    if len(text) > 120 or _NO_AGE.fullmatch(text):
        return None
    label = unicodedata.normalize("NFC", unaccented(text.casefold()))
    label = re.sub(_DRESS, "", re.sub(_DRESS, "", label).strip()).strip()
    if found := re.fullmatch(r"(\d\d?(?:[.,][05]0*)?) ?-?", label):
        value = float(found[1].replace(",", "."))
        return Age("bare", value, value, text)
    if month := date_month(label):
        return Age("range", month, 14, text)
    if found := re.fullmatch(rf"[(\[]?(\d\d?) ?{_DASH} ?(\d\d?)[)\]]?|\[(\d\d), ?(\d\d)\)", label):
        low, high = (int(figure) for figure in found.groups() if figure)
        return Age("range", low, high, text) if low <= high else None
    if found := re.fullmatch(r"([1-5][05]) ([1-5][49])", label):
        return Age("range", int(found[1]), int(found[2]), text) if found[1] < found[2] else None
    if found := re.fullmatch(r"(\d\d) bis unter (\d\d)", label):
        return Age("range", int(found[1]), int(found[2]) - 1, text)
    label = re.sub(r"(?<=\d\d|[a-z]{2}) \d$", "", label)  # The number of a footnote.
    return _open_ended(label, text) or _among_words(text)


def _open_ended(label: str, text: str) -> Age | None:
    if found := re.fullmatch(_OVER, label):
        return Age("over", low := int(found[1] or found[2]), low, text)
    if found := re.fullmatch(r"(?:>|over|above) ?(\d\d)", label):
        return Age("over", low := int(found[1]) + (int(found[1]) % 5 > 0), low, text)
    if found := re.fullmatch(_UNDER, label):
        return Age("under", low := int(found[1]), low, text)
    if found := re.fullmatch(_UP_TO, label):
        return Age("under", low := int(found[1] or found[2]) + 1, low, text)
    return None


def _among_words(text: str) -> Age | None:
    found = re.fullmatch(_INSIDE, text) or re.fullmatch(_BESIDE_A_WORD, text)
    if not found or not re.search(r"[^\W\d_]", found[1] + found[3]) or is_total(text):
        return None
    inner, rest = age(found[2]), f"{found[1].strip(' :_(/-')} {found[3].strip(' :_)')}".strip()
    if not inner or (role(rest) == "children" and not found[1]):  # "10 children" is a parity.
        return None
    about_age = mentions(rest, AGE_WORD) and not role(rest)
    return inner._replace(text=found[2], rest="" if about_age else rest)


def ages_in(labels: Sequence[str]) -> list[Age | None]:
    """Read a run of labels, so that the clear ones can explain their neighbours."""
    found = list(map(age, labels))
    edged = [None, *found, None]
    for i, label in enumerate(labels):
        if not found[i] and (edged[i] or edged[i + 2]):
            found[i] = _open_end(label, edged[i], edged[i + 2])
    return _without_stray_words(found)


def _open_end(label: str, before: Age | None, after: Age | None) -> Age | None:
    """Read "50 na zaidi" after 45-49, in whatever language it is, as 50 and over."""
    number = re.fullmatch(r"\D*(\d\d)\D*", label)
    if not number or not re.search(r"[^\W\d]", label) or is_total(label) or role(label):
        return None
    if before and before.high >= 39 and int(number[1]) - before.high in (0, 1):
        low = int(number[1]) if number[1][1] in "05" and before.kind == "range" else before.high + 1
        return Age("over", low, low, label, before.rest)
    if after and after.low <= 20 and after.low - int(number[1]) in (0, 1):
        return Age("under", after.low, after.low, label, after.rest)
    return None


def _without_stray_words(found: list[Age | None]) -> list[Age | None]:
    """Join "45-49 (truncated)" to the other ages, though "45-49 Urban" among its like is apart."""
    spans = defaultdict(set)
    for label in filter(None, set(found)):
        spans[label.rest].add((label.low, label.high))
    if len(spans) < 2:
        return found
    usual = max(sorted(spans), key=lambda rest: len(spans[rest]))

    def is_stray(one: Age) -> bool:
        overlaps = any(a < one.high and one.low < b or a == one.low for a, b in spans[usual])
        return len(spans[one.rest]) < 3 and not overlaps and role(one.rest) in ("", role(usual))

    return [one._replace(rest=usual) if one and is_stray(one) else one for one in found]


def date_month(label: str) -> int | None:
    """Give the 10 of a date that a spreadsheet made out of "10-14"."""
    label = label.casefold().removesuffix(" 00:00:00")
    if re.fullmatch(r"4\d{4}", label):
        label = str(date(1899, 12, 30) + timedelta(int(label)))
    if found := re.fullmatch(rf"{_MONTH}[-. /]?(?:20)?14|14[-. /]+{_MONTH}(?:[-. /]\d+)?", label):
        return _MONTHS[found[1] or found[2]]
    if re.fullmatch(r"\d+[-./]\d+[-./]\d+", label):
        parts = [int(part) for part in re.split(r"\D", label)]
        if 14 in parts or (2014 in parts and 1 in parts):
            return next((part for part in parts if part in (10, 11, 12)), None)
    return None
