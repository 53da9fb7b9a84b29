"""The assignments, and (slowly) what real nbgrader makes of them."""

import csv
import os
import re
import runpy
import subprocess
import sys
import sysconfig

import nbformat
import pytest

from fertkit.course.assignments import SOURCES, checked_id, copy_assignments, generator, uses_marker
from fertkit.errors import InputError
from tests.course.released import released_command
from tests.course.test_student_data import earlier_course  # noqa: F401

pytest.importorskip("nbgrader", reason="needs the teach extra")

NAMES = sorted(path.stem for path in SOURCES.glob("source/*/*.ipynb"))
each_assignment = pytest.mark.parametrize("name", NAMES)


def notebook_of(folder, name):
    return nbformat.read(folder / name / f"{name}.ipynb", 4)


def marked(notebook):
    return [cell for cell in notebook.cells if "nbgrader" in cell.metadata]


def answers_of(notebook):
    return {
        c.metadata.nbgrader.grade_id: c for c in marked(notebook) if c.metadata.nbgrader.solution
    }


def run(name, student, monkeypatch, tests_of=None, mistake=("", ""), names=None):
    """Run the model answers on a student's data; give the tests that fail on `tests_of`'s.

    `mistake` replaces some text of the answers, and `names` receives their variables.
    """
    draw = runpy.run_path(str(SOURCES / "source" / name / "population.py"))["draw"]
    monkeypatch.setitem(sys.modules, "population", type("population", (), {"draw": draw}))
    names, failed = {} if names is None else names, {}
    for cell in marked(notebook_of(SOURCES / "source", name)):
        about = cell.metadata.nbgrader
        if about.grade:
            try:
                exec(cell.source, names | {"my_id": tests_of or student})
                failed[about.grade_id] = False
            except AssertionError:
                failed[about.grade_id] = True
        elif cell.cell_type == "code":
            exec(cell.source.replace('"instructor"', repr(student)).replace(*mistake), names)
    return failed


def test_copying_never_overwrites(tmp_path):
    written = copy_assignments(tmp_path)
    assert [path.stem for path in written if path.suffix == ".ipynb"] == NAMES
    assert tmp_path / "nbgrader_config.py" in written
    written[1].write_text("edited")
    written[2].unlink()
    assert copy_assignments(tmp_path) == [written[2]]
    assert written[1].read_text() == "edited"


def test_an_earlier_course_gets_the_marker_unless_its_configuration_was_edited(tmp_path):
    released_command(tmp_path / "released", "assignments", course := tmp_path / "course")
    config = course / "nbgrader_config.py"
    before, sources = config.read_bytes(), {p: p.read_bytes() for p in course.glob("source/*/*")}
    config.write_bytes(before + b"c.Execute.timeout = 5\n")
    assert config not in copy_assignments(course) and not uses_marker(course)
    config.write_bytes(before)
    assert config in copy_assignments(course) and uses_marker(course)
    assert {path: path.read_bytes() for path in sources} == sources
    added = {
        path.relative_to(course / "source") for path in {*course.glob("source/*/*")} - {*sources}
    }
    assert {path.as_posix() for path in added} == {
        "assignment5/assignment5.ipynb",
        "assignment5/population.py",
    }


@pytest.mark.parametrize("name", NAMES[:4])
def test_released_assignments_keep_their_cells_marks_and_answers(name, earlier_course):  # noqa: F811
    def without_prose(folder):
        cells = notebook_of(folder / "source", name).cells
        code = [
            re.sub(r'(?m)^(assert .*), ".*"$', r"\1", c.source)
            for c in cells
            if c.cell_type == "code"
        ]
        return code, [(cell.id, cell.metadata) for cell in cells]

    assert without_prose(SOURCES) == without_prose(earlier_course)


def test_copying_needs_a_folder_and_the_extra(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is a file"):
        copy_assignments(tmp_path / "file")
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    with pytest.raises(InputError, match="uv sync --extra teach"):
        copy_assignments(tmp_path)


def test_data_depend_on_the_student_and_the_term():
    keys = [("a", "first"), ("b", "first"), ("a", "second"), (" A ", "first")]
    drawn = [generator(*key).random() for key in keys]
    assert len(set(drawn)) == 3 and drawn[0] == drawn[3]
    with pytest.raises(InputError, match="in quotes"):
        generator(1234, "first")


def test_marking_takes_the_id_from_the_folder(tmp_path, monkeypatch):
    (folder := tmp_path / "s1" / "assignment1").mkdir(parents=True)
    monkeypatch.chdir(folder)
    assert checked_id("s2") == "s2"
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert checked_id("S1") == "s1"
    with pytest.raises(InputError, match="handed in by s1"):
        checked_id("s2")


@each_assignment
def test_marks_add_up_as_the_questions_say(name):
    cells = marked(notebook_of(SOURCES / "source", name))
    said = re.findall(r"\((\d) marks\)", "\n".join(cell.source for cell in cells))
    points = [c.metadata.nbgrader.points for c in cells if "points" in c.metadata.nbgrader]
    assert list(map(int, said)) == points and sum(points) == 20
    written = [cell for cell in cells if cell.metadata.nbgrader.task]
    assert len(written) == 2 and all("BEGIN MARK SCHEME" in cell.source for cell in written)


@each_assignment
def test_one_students_figures_fail_every_test_of_anothers(name, monkeypatch):
    assert list(run(name, "s1", monkeypatch, tests_of="s2").values()) == [True] * 5


@pytest.mark.parametrize(
    ("test", "right", "wrong"),
    [
        ("q2-test", "(1 + sex_ratio)", "(2.05 if sex_ratio > 1 else 2)"),
        ("q3-test", "ages_before) / years", "ages_before) / 4"),
        ("q3-test", "(tfrs / (1 - pace))", "(tfrs / (1 - pace))[:3]"),
    ],
)
def test_a_function_that_suits_only_the_students_data_fails(test, right, wrong, monkeypatch):
    failed = run("assignment5", "s1", monkeypatch, mistake=(right, wrong))
    assert [name for name in failed if failed[name]] == [test]


# What each marking guide tells the marker that every student will find.
GUIDES = {
    "assignment1": ["abs(tfr / data.true_tfr - 1) < 0.06", "min(completed, total) > 1.1 * tfr"],
    "assignment2": ["np.argmin(aic) == 2", "m > 0.3"],
    "assignment3": ["unweighted < weighted", "urban_tfr < rural_tfr", "phi < min(phi_end, 1)"],
    "assignment4": [
        "second.schedule.tfr < data.true_2021 < min(pf_tfr, gompertz_tfr)",
        "ratios[6] > ratios[1] and 'P/F rises with age' in pf.warnings[0]",
        "abs(between_tfr - data.true_between) < min(pf_tfr, gompertz_tfr) - data.true_2021",
    ],
    "assignment5": [
        "nrr < 1 and data.true_tfr.max() < replacement",
        "min(natural_increase, composition_effect) > 0",
        "abs(adjusted - replacement) < 0.35",
        "max(past_tfr[9], past_tfr[11]) < data.true_tfr[10] < past_tfr[10]",
        "abs(past_tfr[9:12].mean() / data.true_tfr[10] - 1) < 0.03",
        "share_missed > 0.1 and result.warnings",
    ],
}


@pytest.mark.slow
@each_assignment
def test_the_model_answers_and_the_guides_hold_for_a_whole_class(name, monkeypatch):
    for number in range(30):
        names = {}
        assert list(run(name, f"s{number}", monkeypatch, names=names).values()) == [False] * 5
        assert [claim for claim in GUIDES[name] if not eval(claim, names)] == []


def nbgrader(course, *words, status=0):
    """Run nbgrader as in an activated environment: it looks for `alembic` on the path."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = os.environ | {"JUPYTER_PREFER_ENV_PATH": "1", "PATH": path}
    command = [sys.executable, "-m", "nbgrader", *words]
    done = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout


def exported_marks(course):
    nbgrader(course, "export")
    with (course / "grades.csv").open(encoding="utf-8") as file:
        return {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}


@pytest.mark.slow
@each_assignment
def test_real_nbgrader_releases_and_grades(name, tmp_path):
    copy_assignments(tmp_path)
    nbgrader(tmp_path, "generate_assignment", name)
    source, released = (notebook_of(tmp_path / part, name) for part in ("source", "release"))
    text = "\n".join(cell.source for cell in released.cells)
    assert not re.search("SOLUTION|HIDDEN|MARK SCHEME|Model answer|assert_allclose|own = ", text)
    guide = re.findall(r"^- (.*)", "\n".join(cell.source for cell in source.cells), re.MULTILINE)
    assert len(guide) == 6 and not any(line in text for line in guide)
    stubs = {"# YOUR CODE HERE\nraise NotImplementedError()"}
    assert {cell.source for cell in answers_of(released).values()} == stubs
    assert not any(cell.get("outputs") for cell in released.cells)

    model = {key: cell.source for key, cell in answers_of(source).items()}
    model["student-id"] = 'my_id = "honest"'
    submissions = {"honest": model, "copier": model, "blank": {"student-id": 'my_id = "blank"'}}
    for student, answers in submissions.items():
        notebook = notebook_of(tmp_path / "release", name)
        for key, cell in answers_of(notebook).items():
            cell.source = answers.get(key, cell.source)
        (folder := tmp_path / "submitted" / student / name).mkdir(parents=True)
        nbformat.write(notebook, folder / f"{name}.ipynb")
    said = nbgrader(tmp_path, "autograde", name)
    assert "need a look: 2 of 3" in said and f"honest ({name})" not in said
    assert exported_marks(tmp_path) == {"honest": 14, "copier": 0, "blank": 0}
