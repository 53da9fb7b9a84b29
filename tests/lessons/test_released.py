"""The lessons that students already hold must run on today's library, and be marked as before."""

import runpy

import pytest

import fertkit as fk
from tests.course.released import unpack_release
from tests.lessons.running import run

NUMBERS = [f"{number:02d}" for number in range(1, 13)]


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    unpack_release(folder)
    return folder / "lessons"


@pytest.mark.parametrize("number", NUMBERS)
def test_a_released_lesson_runs_and_its_solutions_are_right(released, number):
    (path,) = released.glob(f"{number}-*.ipynb")
    _, verdicts = run(path)
    keys = runpy.run_path(str(released / "keys" / f"lesson_{number}.py"))
    assert len(verdicts) >= 5
    for exercise, (blank, solved) in verdicts.items():
        assert (blank.status, solved.status) == ("blank", "right"), f"{exercise}: {solved}"
        for mistake in keys[f"exercise_{exercise.partition('.')[2]}"]().mistakes:
            assert fk.check(exercise, mistake).status == "wrong", f"{exercise}: {mistake}"
