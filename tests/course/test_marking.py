"""Faulty submissions: how each is rebuilt, and (slowly) what real nbgrader makes of a class."""

import copy
import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

pytest.importorskip("nbgrader", reason="needs the teach extra")

from nbgrader.api import Gradebook
from nbgrader.nbgraderformat import MetadataValidator

from fertkit.course.assignments import SOURCES, copy_assignments
from fertkit.course.marking.cells import STUB, Cell, rebuild
from fertkit.course.marking.finding import find_notebook
from fertkit.errors import InputError
from tests.course.test_assignments import exported_marks, nbgrader


def original(name):
    answer, test = name.endswith("answer"), name.endswith("test")
    about = {"grade_id": name, "grade": test, "solution": answer, "locked": not answer}
    about |= {"task": False, "schema_version": 3} | ({"points": 1} if test else {})
    return Cell("code" if answer or test else "markdown", STUB if answer else name, name, about)


MASTER = [original(f"q{number}{part}") for number in (1, 2) for part in ("", "-answer", "-test")]


def handed_in(text):
    """Make cells from words: a cell's name, name=source, or =source for an added cell."""
    kinds = {one.name: one for one in MASTER}
    words = [word.partition("=") for word in text.split()]
    return [
        Cell(kinds[name].kind if name else "code", source or kinds[name].source, name or None)
        for name, _, source in words
    ]


@pytest.mark.parametrize(
    ("first_question", "runs", "note"),
    [
        ("q1 q1-answer=a q1-test =later", "a q1-test later", ""),
        ("q1 q1-answer=a q1-answer=b q1-test", "a b q1-test", "2 times"),
        ("q1 q1-answer q1-test q1-answer=b", "b q1-test", "2 times"),
        ("q1 q1-answer q1-test =b", "b q1-test", ""),
        ("q1 q1-test q1-answer=a", "a q1-test", ""),
        ("q1 q1-answer=a q1-test q1-test", "a q1-test", "2 times"),
        ("q1 q1-answer=a =b", "a b q1-test", "put back: q1-test"),
        ("=a", "a q1-test", "put back: q1, q1-answer, q1-test"),
        ("q1 q1-answer=a q1-test=pass", "a q1-test pass", "put back above: q1-test"),
        ("q1 q1-answer=a =q1-test", "a q1-test", ""),
    ],
)
def test_each_test_runs_once_and_after_its_answer(first_question, runs, note):
    notebook, notes = rebuild(handed_in(f"{first_question} q2 q2-answer=z q2-test"), MASTER)
    code = [c.source for c in notebook.cells if c.cell_type == "code" and c.source != STUB]
    assert code == [*runs.split(), "z", "q2-test"]
    assert note in " ".join(notes) and bool(notes) == bool(note)


@given(st.lists(st.tuples(st.sampled_from(["", *(one.name for one in MASTER)]), st.booleans())))
def test_any_jumble_gives_a_valid_notebook_with_all_that_was_written(cells):
    words = [f"{name}=w{i}" if own or not name else name for i, (name, own) in enumerate(cells)]
    notebook, _ = rebuild(handed_in(" ".join(words)), MASTER)
    MetadataValidator().validate_nb(notebook)
    names = [c.metadata.nbgrader.grade_id for c in notebook.cells if "nbgrader" in c.metadata]
    assert sorted(names) == sorted(one.name for one in MASTER)
    written = [cell.source for cell in notebook.cells if cell.source.startswith("w")]
    assert written == re.findall(r"w\d+", " ".join(words))


def store(path, text, encoding="utf-8"):
    cells = [
        {"cell_type": c.kind, "source": c.source, "metadata": {"nbgrader": {"grade_id": c.name}}}
        for c in handed_in(text)
    ]
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"cells": cells}), encoding=encoding)


@pytest.mark.parametrize("name", ["A - Copy.ipynb", "a.ipynb.txt", "a.IPYNB", "inner/a.ipynb"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_notebook_with_the_answers_is_chosen_whatever_its_name(tmp_path, name, encoding):
    store(tmp_path / "blank.ipynb", "q1 q1-answer q1-test")
    store(tmp_path / "lesson.ipynb", "=a =b =c")
    store(tmp_path / ".ipynb_checkpoints" / "a.ipynb", "q1 =a =b q1-test")
    store(tmp_path / name, "q1 q1-answer=mine q1-test", encoding)
    cells, (note,) = find_notebook(tmp_path / "a.ipynb", MASTER)
    assert cells[1].source == "mine" and f"{name} was marked, and not blank.ipynb" in note


@pytest.mark.parametrize("content", [b"", b'{"cells": [', b"[]", b'{"cells": [1]}', b"\xff\xd8"])
def test_a_damaged_notebook_is_named(tmp_path, content):
    (tmp_path / "a.ipynb").write_bytes(content)
    with pytest.raises(InputError, match="a.ipynb is empty or damaged"):
        find_notebook(tmp_path / "a.ipynb", MASTER)


NAME = "assignment1"


def name_of(cell):
    return cell["metadata"].get("nbgrader", {}).get("grade_id")


def a_class(course):
    """Hand in the model answers with one fault each. Give the share of marks and note expected."""
    source, blank = (
        json.loads((top / NAME / f"{NAME}.ipynb").read_bytes())
        for top in (SOURCES / "source", course / "release")
    )
    model = {name_of(cell): cell["source"] for cell in source["cells"]}
    at = {name_of(cell): place for place, cell in enumerate(blank["cells"])}
    expected = {}

    def hand_in(student, marks, note, edit=None, file=f"{NAME}.ipynb", typed=None):
        cells = copy.deepcopy(blank["cells"])
        for cell in cells:
            if cell["metadata"].get("nbgrader", {}).get("solution"):
                cell["source"] = model[name_of(cell)]
        cells[at["student-id"]]["source"] = f"my_id = {student if typed is None else typed!r}"
        if edit:
            edit(cells)
        (folder := course / "submitted" / student / NAME).mkdir(parents=True)
        (folder / file).write_text(json.dumps(blank | {"cells": cells}))
        expected[student] = marks, note
        return folder / file

    def adding(code):
        return lambda cells: cells.append({"cell_type": "code", "source": code})

    def mangle(cells):
        cells[at["q1-answer"]]["cell_type"] = "markdown"
        cells[at["q2-test"]]["metadata"]["nbgrader"] = {"grade_id": "q2-test", "points": 99}
        cells[at["q3-answer"]]["metadata"]["nbgrader"]["schema_version"] = 99
        for cell in cells[at["q4"] :]:
            cell["metadata"] = {}
        del cells[at["q3-test"]], cells[at["data"]]

    answer = at["q1-answer"]
    hand_in("a-crash", None, "NOT MARKED. Marking stopped", adding("import os; os._exit(1)"))
    hand_in("a-pasted", 14, "2 times", lambda cells: cells.insert(answer, cells[answer]))
    hand_in("blank id", 14, "No id was given", typed="")
    hand_in("copier", 0, "those of honest", typed="honest")
    hand_in("damaged", None, "NOT MARKED. .* damaged").write_text('{"cells": [{"cell_')
    hand_in("empty", None, "NOT MARKED. .* empty").unlink()
    hand_in("endless", 14, "too long", adding("while True: pass"))
    hand_in("honest", 14, None)
    hand_in("mangled", 14, "put back: data, q3-test", mangle)
    hand_in("misfiled", None, "no folder").parent.rename(course / "submitted" / "misfiled" / "hw")
    hand_in("renamed", 14, "named Assignment1 - Copy", file="Assignment1 - Copy.ipynb")
    worked = hand_in("several", 14, "mine.ipynb was marked", file="mine.ipynb")
    worked.with_stem(NAME).write_text(json.dumps(blank))
    return expected


@pytest.mark.slow
def test_real_nbgrader_marks_a_class_and_lists_those_that_need_a_look(tmp_path):
    copy_assignments(tmp_path)
    nbgrader(tmp_path, "generate_assignment", NAME)
    expected = a_class(tmp_path)
    files = {path: path.read_bytes() for path in tmp_path.glob("submitted/*/*/*")}

    said = nbgrader(tmp_path, "autograde", NAME, "--Execute.timeout=20", status=1)
    listed = dict(re.findall(rf"^(.+) \({NAME}\)\n((?:  - .*\n)+)", said, re.MULTILINE))
    assert set(listed) == set(expected) - {"honest"}
    for student, notes in listed.items():
        assert re.search(expected[student][1], notes), said
    assert {path: path.read_bytes() for path in tmp_path.glob("submitted/*/*/*")} == files

    marks = exported_marks(tmp_path)
    for student, (wanted, _) in expected.items():
        assert marks.get(student, 0) == (wanted or 0), student
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}") as gradebook:
        assert gradebook.find_submission(NAME, "renamed").needs_manual_grade
    assert listed["renamed"] in nbgrader(tmp_path, "autograde", NAME, "--student=renamed")
    nbgrader(tmp_path, "generate_feedback", NAME, "--student=renamed")
