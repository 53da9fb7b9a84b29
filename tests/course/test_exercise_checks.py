import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fertkit as fk
from fertkit.course.exercises import Unanswered, _judge, choice, function, number


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def judged(right, answer, within=0.001):
    return _judge(number(right, within=within, praise="", mistakes={}), answer)


@pytest.mark.parametrize(
    ("right", "answer"),
    [
        *((2.5, answer) for answer in (2.5004, "2.5", np.float32(2.5), [2.5], pd.Series([2.5]))),
        *((2.5, text) for text in ("2,5", "2.5 children", "TFR = 2,5.", "about 2.5 per woman")),
        (2.5, "२.५"),
        (1.25, "1,250"),
        (1250, "1,250 births"),
        (125000, "1,25,000"),
        (1250, "1 250"),
        (-0.3, "−0,3"),
        (0.25, "25%"),
        (25, "25 per cent"),
        (0.096, "96 per 1,000 women"),
        (0.75, "3/4"),
        (3, "three"),
        (4, "R2 is 4"),
        ([0.5, 1.5], "0,5; 1,5"),
        ([0.5, 1.5], ["0,5", "1.5 children"]),
    ],
)
def test_a_number_is_right_in_any_form(right, answer):
    assert judged(right, answer) is None


@pytest.mark.parametrize(
    "answer",
    [
        "2.5 or 3",
        "not 2.5",
        "more than 2.5",
        "< 2.5",
        "2.5?",
        "2.5 million",
        "-2.5",
        "2.5, 3",
        "25",
    ],
)
def test_a_hedged_or_different_number_is_wrong(answer):
    assert judged(2.5, answer)


@given(st.integers(-99_999, 99_999), st.sampled_from(".,"), st.sampled_from(["", " children"]))
def test_any_figure_reads_back(hundredths, point, unit):
    text = f"{hundredths / 100:.2f}".replace(".", point) + unit
    assert judged(hundredths / 100, text) is None
    assert judged(hundredths / 100 + 0.01, text)


@given(st.text(max_size=30), st.sampled_from(["1.1", "1.5", "3.5"]))
def test_no_text_breaks_the_check(text, exercise):
    assert fk.check(exercise, text).status in ("wrong", "blank")


def test_wrong_numbers_get_the_advice_that_fits():
    key = number([1, 2], within=0.01, praise="", mistakes={"Times five.": [0.2, 0.4]})
    assert key.judge([0.2, 0.4]) == _judge(key, "0,2; 0,4") == "Times five."
    assert "list of 2 numbers" in key.judge(1)
    assert "close" in key.judge([1.03, 2])
    assert "not the value" in key.judge([1, 3])


def test_slips_are_named():
    assert "comma" in judged(2.5, (2, 5))
    assert "comma" in judged(2.5, (3, 1))
    assert "comma" in judged([0.5, 1.5], [0, 5, 1, 5])
    assert "comma" not in judged([0.5, 1.5], [2, 5])
    assert "percentage" in judged(0.127, 12.7)
    assert "percentage" in judged(0.127, 13)
    assert "close" in judged(27.6, "28 per 1,000", within=0.1)
    assert "result" in judged(2.5, fk.Schedule([0.1] * 7))
    assert "Multiply" in judged(12.7, 0.127)
    assert "quotes" in fk.check("12.3", 35 - 39).message


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        *(("12.3", text) for text in ("35–39 years", "35 to 39", "Ages 35 - 39.", ["35-39"])),
        *(("1.5", text) for text in ("It has fallen", "declining", "Fertility went down.")),
        ("1.5", "It fell, because parity is higher than the TFR"),
        ("1.5", "It was higher in the past"),
        *(("12.5", text) for text in ("mean parity", "Children ever born", "the parities")),
        *(("8.5", text) for text in ("It stays the same", "no change", "It doesn't change")),
        *(("10.4", text) for text in ("an underestimate", "It is too small")),
        *(("6.4", text) for text in ("M", "only M", "the level", "The level, M")),
        ("9.3", "declining fertility"),
        ("5.3", "The adjusted Peristera model"),
        ("3.5", ["15 to 19", "20–24 years", "25-29"]),
        ("3.5", "15-19, 20-24 and 25-29"),
    ],
)
def test_right_answers_pass_however_they_are_worded(exercise, answer):
    assert fk.check(exercise, answer).status == "right"


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        *(("1.5", text) for text in ("risen or fallen", "not fallen", "It hasn't fallen")),
        *(("1.5", text) for text in ("risen/fallen", "maybe fallen", "It stopped falling")),
        *(("1.5", text) for text in ("fallen?", "It was lower", "far from falling", "rising")),
        ("1.5", ["risen", "fallen"]),
        *(("12.3", text) for text in ("30-34 or 35-39", "not 35-39", "35-39, 50-54", "30 to 39")),
        *(("8.5", text) for text in ("not the same", "not unchanged", "It changes")),
        *(("6.4", text) for text in ("m", "only m", "level and index", "not M")),
        *(("5.3", text) for text in ("peristera", "gamma and adjusted Peristera")),
        ("12.5", "single ages and parities"),
        ("3.5", "15-19 or 20-24 or 25-29"),
    ],
)
def test_hedges_negations_and_other_choices_are_wrong(exercise, answer):
    assert fk.check(exercise, answer).status == "wrong"


def test_a_wrong_choice_gets_its_advice_however_it_is_worded():
    key = choice("20-24", "no", praise="", mistakes={"15-19": "Too young."})
    assert key.judge(" 20 – 24") is key.judge("No.") is None
    assert key.judge("women aged 15 to 19") == "Too young."


def test_a_function_is_tried_on_unseen_data():
    cases = [[np.array([0.1, 0.2])], [np.array([0.3, 0.1, 0.1])]]
    key = function(lambda f: 5 * sum(f), cases, within=1e-9, praise="", mistakes={"Width.": sum})

    def in_place(rates):
        rates *= 5
        return rates.sum()

    assert key.judge(in_place) is key.judge(in_place) is None
    assert key.judge(np.sum) == "Width."
    assert "same result" in key.judge(lambda rates: 1.5)
    assert "right result is 2.5" in key.judge(lambda f: 5 * (f[0] + f[1]))
    assert "IndexError" in key.judge(lambda rates: rates[2])
    assert "return" in key.judge(lambda rates: None)
    assert "function itself" in key.judge(1.5)
    with pytest.raises(Unanswered):
        key.judge(lambda rates: ...)


@pytest.mark.parametrize("answer", [..., None, "", "...", [0.1, ...]])
def test_blanks(answer):
    assert fk.check("1.1", answer).status == "blank"


@pytest.mark.parametrize("exercise", ["1.9", "99.1", "one", "1.1z"])
def test_an_unknown_exercise(exercise):
    with pytest.raises(fk.InputError, match="no exercise"):
        fk.check(exercise, 1)
