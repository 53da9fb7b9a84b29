"""`fk.check`, and the kinds of key by which it judges an answer, however that is written.

Lesson NN's keys are in `lessons/keys/lesson_NN.py`.
"""

import re
import runpy
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from numbers import Integral
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from fertkit.course import answers, progress
from fertkit.display import Shown, as_html
from fertkit.errors import InputError
from fertkit.paths import LESSONS

UNKNOWN_VALUE = "That is not the value. Open the hint below and try again."
UNKNOWN_CHOICE = "That is not it. Check the spelling, or open the hint."
ONE_ANSWER = 'Give one definite answer, without words such as "or", "not" and "maybe".'
_WRONG_KIND = "That is not the kind of answer asked for. Read the question again."
_ABOUT_FORM = (_WRONG_KIND, "The answer should be")
UNITS = {
    100: "That is a percentage, but the question asks for a share. Divide it by 100.",
    0.01: "That is a share, but the question asks for a percentage. Multiply it by 100.",
    1000: "That is 1,000 times too large. Is it a rate per 1,000? Divide it by 1,000.",
    0.001: "That is 1,000 times too small. Does the question ask for a rate per 1,000?",
}


class Unanswered(Exception):
    """Raised by a judge that finds the three dots still in place."""


@dataclass(frozen=True)
class Key:
    """How to judge one exercise."""

    judge: Callable[[Any], str | None]
    """Gives None for a right answer, and otherwise what to tell the student."""
    praise: str
    """What a right answer shows."""
    mistakes: Sequence[Any]
    """The usual wrong answers, which the tests put through `judge`."""


def _figures(value: Any) -> Any:
    return np.squeeze(np.asarray(value, dtype=float))


def _close(given: Any, wanted: Any, within: float) -> bool:
    given, wanted = _figures(given), _figures(wanted)
    return given.shape == wanted.shape and bool(np.all(abs(given - wanted) <= within))


def number(
    value: ArrayLike, *, within: float, praise: str, mistakes: Mapping[str, ArrayLike]
) -> Key:
    """Accept a number, or a list of them. `mistakes` maps advice to the answer that needs it."""
    right = _figures(value)
    shape = f"a list of {right.size} numbers" if right.ndim else "one number"

    def judge(answer: Any) -> str | None:
        try:
            given = _figures(answer)
        except (TypeError, ValueError):
            if isinstance(answer, Shown):
                return f"The answer should be {shape}. Pick it out of the result, as .tfr does."
            kind = "text" if isinstance(answer, str) else f"of the type {type(answer).__name__}"
            return f"The answer should be {shape}, and this is {kind}."
        if _close(given, right, within):
            return None
        for advice, wrong in mistakes.items():
            if _close(given, wrong, within):
                return advice
        if given.shape != right.shape:
            return f"The answer should be {shape}, and you gave {given.size}."
        if np.all(abs(given - right) <= np.minimum(10 * within, 0.05 * abs(right) + within)):
            return (
                f"That is close, but it must be within {within:g}. Did you round on the way, "
                "or use a variable from an earlier example?"
            )
        for times, advice in UNITS.items():
            if np.allclose(given / times, right, rtol=0.03, atol=0):
                return advice
        return UNKNOWN_VALUE

    return Key(judge, praise, list(mistakes.values()))


def _said(answer: Any, options: Sequence[str]) -> set[str]:
    """Give an answer's words. In a sentence, "a" is not option A, and M is not m."""
    said = answers.words(answer)
    letters = {each for each in options if len(each) == 1} - set(re.findall(r"\w+", str(answer)))
    return said - set(map(str.lower, letters)) if len(said) > 1 else said


def choice(*right: Any, praise: str, mistakes: Mapping[Any, str]) -> Key:
    """Accept any of `right`, however it is worded. `mistakes` maps a wrong choice to its advice."""
    options: list[tuple[set[str], str | None]] = [
        *((answers.key_words(option), None) for option in right),
        *((answers.key_words(option), advice) for option, advice in mistakes.items()),
    ]
    spelt = [str(option) for option in (*right, *mistakes)]

    def judge(answer: Any) -> str | None:
        if isinstance(answer, int) and answer < 0 and re.fullmatch(r"\d\d-\d\d", spelt[0]):
            return 'Python subtracted one age from the other. Use quotes, as in "20-24".'
        said = _said(answer, spelt)
        named = [(meant, advice) for meant, advice in options if meant <= said]
        # "Adjusted Peristera" holds the word "Peristera", but names only the longer option.
        named = [one for one in named if not any(one[0] < other for other, _ in named)]
        if not named:
            return UNKNOWN_CHOICE
        verdicts = {advice for _, advice in named}
        if len(verdicts) > 1 or answers.rivals(said, set().union(*(meant for meant, _ in named))):
            return ONE_ANSWER
        return verdicts.pop()

    return Key(judge, praise, list(mistakes))


def _written(value: Any) -> str:
    try:
        figures = _figures(value)
    except (TypeError, ValueError):
        return str(value) if isinstance(value, str) else f"a {type(value).__name__}"
    return np.array2string(figures, separator=", ", formatter={"all": "{:.6g}".format})


def function(
    right: Callable[..., ArrayLike],
    cases: Sequence[Sequence[Any]],
    *,
    within: float,
    praise: str,
    mistakes: Mapping[str, Callable[..., ArrayLike]],
) -> Key:
    """Accept a function that agrees with `right` on each of `cases`, the lists of its arguments.

    The student has not seen the cases. `mistakes` maps advice to the function that needs it.
    """

    def results(rule: Callable[..., Any]) -> list[Any]:
        return [rule(*deepcopy(case)) for case in cases]

    def judge(answer: Any) -> str | None:
        if not callable(answer):
            return "Give the function itself to fk.check: its name, with no brackets after it."
        try:
            given = results(answer)
        except Exception as error:
            return f"Your function stopped on new data, with this {type(error).__name__}: {error}"
        if all(result is None for result in given):
            return "Your function gives nothing back. End it with a line that starts with return."
        if all(map(answers.is_blank, given)):
            raise Unanswered
        wanted = results(right)
        agree = [_close(a, b, within) for a, b in zip(given, wanted, strict=True)]
        if all(agree):
            return None
        for advice, wrong in mistakes.items():
            if all(_close(a, b, within) for a, b in zip(given, results(wrong), strict=True)):
                return advice
        if all(_close(result, given[0], 0) for result in given):
            return "Your function gives the same result for all data. Use its own arguments in it."
        i = agree.index(False)
        return (
            f"Given {' and '.join(map(_written, cases[i]))}, your function returns "
            f"{_written(given[i])}, but the right result is {_written(wanted[i])}."
        )

    return Key(judge, praise, list(mistakes.values()))


@dataclass(frozen=True, repr=False)
class Verdict:
    status: Literal["right", "wrong", "blank"]
    message: str

    def __repr__(self) -> str:
        lead = {"right": "✓ Right.", "wrong": "✗ Not yet.", "blank": "○ Not answered yet."}
        return f"{lead[self.status]} {self.message}"

    def _repr_html_(self) -> str:
        colour = {"right": "#009E73", "wrong": "#D55E00", "blank": "#999999"}[self.status]
        style = f"border-left:4px solid {colour};padding:4px 10px;max-width:800px"
        return f'<div style="{style}">{as_html(repr(self))}</div>'


@cache
def key_for(exercise: str) -> Key:
    match = re.fullmatch(r"(\d+)\.(\d+[a-z]?)", exercise)
    if match and (path := LESSONS / "keys" / f"lesson_{int(match[1]):02d}.py").exists():
        make: Callable[[], Key] | None = runpy.run_path(str(path)).get(f"exercise_{match[2]}")
        if make:
            return make()
    raise InputError(f'There is no exercise {exercise}. Write its lesson and number, as in "2.1".')


def _advice(key: Key, answer: Any) -> str | None:
    try:
        return key.judge(answer)
    except InputError as error:
        return str(error)
    except (TypeError, ValueError, AttributeError, LookupError, ArithmeticError):
        return _WRONG_KIND


def _vague(advice: str | None) -> bool:
    """Say whether advice is only about the answer's form, or names no mistake at all."""
    return advice is not None and advice.startswith((*_ABOUT_FORM, UNKNOWN_VALUE, UNKNOWN_CHOICE))


def _comma_slip(key: Key, answer: Any, advice: str) -> str | None:
    """Notice `tfr = 2,5`, which Python takes for two whole numbers."""
    if not isinstance(answer, tuple | list) or not answer or len(answer) % 2:
        return None
    if not all(isinstance(part, Integral) for part in answer) or min(answer[1::2]) < 0:
        return None
    pairs = list(zip(answer[::2], answer[1::2], strict=True))
    joined = [float(f"{whole:d}.{decimals:d}") for whole, decimals in pairs]
    rejoined = _advice(key, joined if joined[1:] else joined[0])
    if rejoined and (rejoined.startswith(_ABOUT_FORM) or not advice.startswith(_ABOUT_FORM)):
        return None
    whole, rest = pairs[0]
    return (
        f"Python reads {whole},{rest} as two separate numbers, because of the comma. Write "
        f"decimals with a point, as in {whole}.{rest}, and large numbers with no comma."
    )


def _judge(key: Key, answer: Any) -> str | None:
    advice = _advice(key, answer)
    if advice is None:
        return None
    others = [_advice(key, reading) for reading in answers.readings(answer)]
    if None in others and advice != ONE_ANSWER:
        return None
    if isinstance(answer, str) and _vague(advice) and answers.words(answer) & answers.HEDGES:
        return ONE_ANSWER
    if others and _vague(advice) and advice != UNKNOWN_CHOICE:
        return min(others, key=lambda other: other in UNITS.values())  # The text gave its unit.
    return _comma_slip(key, answer, advice) or advice


def check(exercise: str, answer: Any) -> Verdict:
    """Say whether an answer is right, wrong or blank, and name the mistake if it is a usual one.

    A right answer is added to your record, which `fk.progress()` shows.

    Parameters
    ----------
    exercise : str
        The lesson and the exercise's number, as in "2.1" or "3.4a".
    answer : number, list, str or function
        Your answer, in the units that the question names. Text is read as a person writes it:
        "2.5 children", "1,25", "35 to 39", "It has fallen".

    Returns
    -------
    Verdict
        Its `.status` is "right", "wrong" or "blank", and its `.message` says why.

    References
    ----------
    The lesson's own hint and solution, which are folded under each exercise.

    Examples
    --------
    >>> fk.check("1.1", ...).status
    'blank'
    >>> fk.check("1.1", -1).status
    'wrong'
    """
    exercise = str(exercise).strip().lower()
    key = key_for(exercise)
    try:
        if answers.is_blank(answer):
            raise Unanswered
        advice = _judge(key, answer)
    except Unanswered:
        return Verdict("blank", "Put your answer in place of the three dots and run the cell.")
    if advice is not None:
        return Verdict("wrong", advice)
    progress.record(exercise)
    return Verdict("right", key.praise)
