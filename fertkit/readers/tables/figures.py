"""One cell: from any value to plain text, and from text to a number."""

import math
import re
import unicodedata
from datetime import date
from functools import lru_cache
from numbers import Real
from typing import Any

import pandas as pd

# Raised digits go first: normalising would turn a footnoted 0.09¹ into 0.091.
_RAISED = "[¹²³⁰⁴-⁹ᵃ-ᵛ]+"
_UNSEEN = "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\u200b\u200e\u200f\ufeff]"
_LEADER = r"(?<=[^.\s])(?: ?\.){3,400}$"
_BLANK = re.compile(r"|[-–—.…:*x_ ]+|: \w+|n\.?/?a\.?|nan|null|none|n\.?d\.?", re.IGNORECASE)
# Flags are the letters that statistical offices use. A k, an m or a mistyped O is not one.
_MARKED = (
    r"[*†‡~']*[(\[]?([-+]?[\d.,][\d.,' ]*?(?:[eE][-+]?\d+)?)[)\]]?"
    r"(?: ?(?:[*†‡#]+|[a-fprsu]{1,3}|[EFP]|\(\w\)|\[\w+\])| \([\d.,]+\))*"
)
_PLAIN = re.compile(r"\d{1,15}(?:\.(?:\d\d?|\d{4,}))?|0\.\d+")
_SIGNS = str.maketrans("−·٫٬’", "-..''")
_STYLES = {
    point: (
        rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+|[1-9]\d?(?:[{group} ]\d\d)+"
        rf"[{group} ]\d{{3}})(?:[{point}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for point, group in (".,", ",.")
}


@lru_cache(maxsize=65536)
def tidy_text(text: str) -> str:
    """Drop hidden characters, trailing dots and spare spaces. A raised digit becomes a star."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFKC", re.sub(_RAISED, "*", re.sub(_UNSEEN, "", text)))
    if text.endswith(("..", ". .", "…")):
        text = re.sub(_LEADER, "", text)
    return " ".join(text.split())


def tidy(value: Any) -> str:
    """Write any cell as plain text. A true number gets a form with only one reading."""
    if isinstance(value, str):
        return tidy_text(value)
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, date):
        return f"{value.year}-{value.month:02d}-{value.day:02d}"
    if isinstance(value, Real) and not isinstance(value, bool):
        text = repr(float(value)).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." and text[-3:].isdigit() else text
    return tidy_text(str(value))


def is_blank(cell: str) -> bool:
    """Say whether a cell is empty or holds a sign for "no figure"."""
    return bool(_BLANK.fullmatch(cell))


@lru_cache(maxsize=65536)
def lacks_figure(cell: str) -> bool:
    """Say whether a cell among figures is blank, or says "Not available" or the like."""
    return not re.search(r"\d|^#", cell)


@lru_cache(maxsize=65536)
def readings(cell: str) -> dict[str, float]:
    """Give a cell's value if its decimal mark is "." and if it is ",", where each is possible."""
    if _PLAIN.fullmatch(cell):
        return dict.fromkeys("." if "." in cell else ".,", float(cell))
    cell = cell.translate(_SIGNS)
    found = re.fullmatch(_MARKED, cell)
    if not found or not re.search(r"\d", found[1]):
        return {}
    values = {
        point: float(re.sub(rf"[^-+\deE{point}]", "", found[1]).replace(",", "."))
        for point, style in _STYLES.items()
        if re.fullmatch(style, found[1])
    }
    return {point: value for point, value in values.items() if math.isfinite(value)}


@lru_cache(maxsize=65536)
def is_marked(cell: str) -> bool:
    """Say whether a figure has brackets, a star or a flag."""
    return bool(re.search(r"[*†‡#~(\[]|[a-zA-Z]$", cell))
