"""Read an answer as a person writes it: "2.5 children", "35 to 39", "It has fallen"."""

import re
import unicodedata
from contextlib import suppress
from typing import Any

_DOUBTFUL = """
    or either neither nor both maybe perhaps possibly probably might may could unsure guess
    depends whether if between not no never none cannot without hardly barely scarcely except but
    opposite wrong false incorrect untrue unlikely doubt doubtful stopped ceased failed fails
    instead unless isnt hasnt havent didnt doesnt dont wasnt wont cant arent
"""
HEDGES = frozenset(_DOUBTFUL.split()) | {"?"}
"""Words that deny an answer or leave it open."""

_BOUNDS = re.compile(r"[<>≤≥≠±]|\b(more|less|fewer|least|most|over|under|above|below|than)\b")
_AGE_GROUP = re.compile(r"(?:between )?\b(\d\d) ?(?:-+|_|to|through) ?(\d\d)\b(?![.,]\d)")
_NUMBER = re.compile(r"(?<![\w.])[-+]?(?:\d+(?:[.,/]\d+| \d{3}\b)*|\.\d+)(?:e[-+]?\d+)?")
_SCALES = {
    r"%|per ?cent(age points?)?|per (100|hundred)\b": 1e-2,
    r"‰|per (1[ ,.]?000|thousand)\b": 1e-3,
    r"\bthousand\b": 1e3,
    r"\bmillion\b": 1e6,
}
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve"
_SAME_MEANING = {
    r"(no|not|never)( \w+)? (chang|differ|mov|affect|effect)\w*": "same",
    r"unchang\w+|unaffected|constant|stable|steady|equal|identical": "same",
    r"(was|were|used to be) lower": "up",
    r"(was|were|used to be) higher": "down",
    r"fall(s|en|ing)?|fell|declin\w+|decreas\w+|drop\w*|reduc\w+|shr[iau]nk\w*": "down",
    r"low(er|ered)?|small(er)?|downwards?|under-?(estimat|stat)\w+": "down",
    r"ris(e|es|en|ing)|rose|increas\w+|gr[oe]w(s|n|ing)?": "up",
    r"high(er)?|larger?|big(ger)?|greater|upwards?|over-?(estimat|stat)\w+": "up",
    r"parities|children ever born|ceb|lifetime fertility": "parity",
    r"omit\w*": "omission",
    r"far from|rather than|less likely": "not",
}
_DIRECTIONS = {"up", "down", "same"}
_FILLER = "a an the it is its has of in at too only just mean average answer year age aged group"


def _tidy(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).replace("’", "'")
    text = re.sub(r"[‐-―−]", "-", re.sub(r"n't\b", " not", text))
    text = re.sub(r"(?i)\bbetween (\d\d) and (\d\d)\b", r"\1-\2", " ".join(text.split()))
    return _AGE_GROUP.sub(r"\1-\2", text)


def _stem(word: str) -> str:
    return re.sub(r"(?<=\w{3})(ies|ing|ed|es|s|e|y)$", "", word)


def words(answer: Any) -> set[str]:
    """Give the words of an answer, with one spelling for each meaning.

    A reason that follows the answer ("because ...") is left out.

    >>> sorted(words("It has declined, because parity is higher"))
    ['down', 'has', 'it']
    """
    text = re.split(r"(?<=\w\W)\W*\b(?:because|since)\b", _tidy(str(answer)).casefold())[0]
    for pattern, meaning in _SAME_MEANING.items():
        text = re.sub(rf"\b(?:{pattern})\b", meaning, text)
    found = re.findall(r"\d+(?:[-.]\d+)*|[^\W\d_]+(?:'\w+)?|\?", text)
    return {word if word in HEDGES else _stem(word) for word in found}


def key_words(option: Any) -> set[str]:
    """Give the words that an answer must hold to mean this option."""
    return words(option) - words(_FILLER) or words(option)


def rivals(said: set[str], meant: set[str]) -> set[str]:
    """Give the words that deny what was meant, or offer something else of its kind as well."""
    others = said - meant
    found = others & HEDGES
    if meant & (directions := set(map(_stem, _DIRECTIONS))):
        found |= others & directions
    if any(word[0].isdigit() for word in meant):
        found |= {word for word in others if word[0].isdigit()}
    return found


def _values(figure: str) -> list[float]:
    """Give what a written figure can mean: "1,250" is 1.25 in Paris and 1250 in Delhi."""
    figure = figure.replace(" ", "")
    top, _, bottom = figure.partition("/")
    spellings = [top.replace(",", ".")]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d\d\d?)*,\d{3}(\.\d+)?", top):
        spellings.append(top.replace(",", ""))
    values = []
    for spelling in spellings:
        with suppress(ValueError, ZeroDivisionError):
            values.append(float(spelling) / float(bottom or 1))
    return values


def _numbers(text: str) -> list[Any]:
    """Give the number, or the list of numbers, that a text can mean."""
    text, scale = text.casefold(), 1.0
    if words(text) & HEDGES or _BOUNDS.search(text):
        return []
    for pattern, factor in _SCALES.items():
        text, count = re.subn(pattern, " ", text)
        scale = factor if count else scale
    text = re.sub(r"\b(minus|negative) ", "-", text)
    figures = _NUMBER.findall(text) or [
        str(n) for n, name in enumerate(_SMALL.split()) if re.search(rf"\b{name}\b", text)
    ]
    values = list(map(_values, figures))
    if not values or not all(values):
        return []
    if len(values) > 1:
        return [[each[0] * scale for each in values]]
    # "25%" answers a question that asks for a share, and one that asks for a percentage.
    as_written = [value for value in values[0] if scale < 1 <= abs(value)]
    meant = [value * scale for value in values[0]] + as_written
    return [int(value) if value.is_integer() else value for value in meant]


def readings(answer: Any) -> list[Any]:
    """Give what an answer may mean, apart from the answer as it stands. A hedge means nothing.

    >>> readings("1,25 children"), readings(["15 to 19", "20–24 years"]), readings("2 or 3")
    ([1.25], [['15-19', '20-24']], [])
    """
    if isinstance(answer, list | tuple) and any(isinstance(part, str) for part in answer):
        return [[next(iter(readings(part)), part) for part in answer]]
    if not isinstance(answer, str) or words(answer) & HEDGES:
        return []
    text = _tidy(answer)
    if groups := [f"{low}-{high}" for low, high in _AGE_GROUP.findall(text)]:
        return [groups[0], groups] if len(groups) == 1 else [groups]
    kept = [word for word in re.findall(r"\w+", text) if word.casefold() not in _FILLER.split()]
    lone = kept if len(kept) == 1 and kept[0].isalpha() else []
    return [*_numbers(text), *lone]


def is_blank(answer: Any) -> bool:
    """Say whether the three dots are still there, or nothing has taken their place."""
    if isinstance(answer, dict):
        return any(map(is_blank, answer.values()))
    if isinstance(answer, list | tuple):
        return any(map(is_blank, answer))
    return answer is ... or answer is None or (isinstance(answer, str) and not answer.strip(". "))
