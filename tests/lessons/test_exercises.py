"""Run each lesson's code. Check its exercises, its cells out of order, and its prose's numbers."""

import ast
import builtins
import re
import runpy
import symtable
from pathlib import Path

import nbformat
import pytest

import fertkit as fk
from fertkit.course.exercises import key_for
from fertkit.course.lessons import all_lessons
from tests.lessons.prose import unheld_numbers
from tests.lessons.running import TAUGHT, check_call, run, solution_code, tags

NONSENSE = [-12345.678, "banana", [1, "two"], {"a": 1}, object(), float("nan")]
IMPORT = "import fertkit as fk"
REMINDER = "# This needs the cells above. To run them, choose Run > Run All Above Selected Cell."
THINKING = ("decision", "diagnosis", "counter-example")

every_lesson = pytest.mark.parametrize("path", all_lessons(), ids=lambda path: path.stem)
taught = pytest.mark.parametrize("path", TAUGHT, ids=lambda path: path.stem)


def cells_of(path):
    return nbformat.read(path, 4).cells


def names_needed(source):
    """Give the names that code uses and does not define."""
    tables = [symtable.symtable(source, "cell", "exec")]
    defined = {s.get_name() for s in tables[0].get_symbols() if s.is_assigned() or s.is_imported()}
    used = set()
    for table in tables:
        tables += table.get_children()
        used |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
    return used - defined - set(dir(builtins))


@every_lesson
def test_solutions_are_right_and_mistakes_are_recognised(path):
    _, verdicts = run(path)
    assert verdicts
    for exercise, (blank, solved) in verdicts.items():
        assert blank.status == "blank", exercise
        assert solved.status == "right", f"{exercise}: {solved}"
        for nonsense in NONSENSE:
            assert fk.check(exercise, nonsense).status == "wrong", f"{exercise}: {nonsense}"
        assert key_for(exercise).mistakes, exercise
        for mistake in key_for(exercise).mistakes:
            verdict = fk.check(exercise, mistake)
            assert verdict.status == "wrong", f"{exercise}: {mistake}"
            assert not verdict.message.startswith("That is not the"), f"{exercise}: {mistake}"


@taught
def test_exercises_count_in_order_and_are_of_every_kind(path):
    cells, kinds = cells_of(path), []
    for i, cell in enumerate(cells):
        if not (heading := re.search(r"(?m)^### Exercise ([\d.]+[a-z]?)", cell.source)):
            continue
        assert re.fullmatch(rf"{int(path.name[:2])}\.{len(kinds) + 1}[a-z]?", heading[1])
        (kind,) = tags(cell)
        kinds.append(kind)
        answer, solution = cells[i + 1 : i + 3]
        assert "solution" in tags(solution), heading[1]
        folds = re.findall(r"<details><summary>([\w ]+)</summary>", solution.source)
        if kind == "interpretation":
            assert answer.cell_type == "markdown" and folds == ["Hint", "Model answer"]
        else:
            assert check_call(answer)[0] == heading[1] and folds == ["Hint", "Solution"]
            assert kind != "function" or "def " in answer.source
    assert 6 <= len(kinds) <= 8
    assert kinds[0] == "warm-up" and kinds[-1] == "interpretation" and "function" in kinds
    assert 2 * sum(kind in THINKING for kind in kinds) >= len(kinds)


@every_lesson
def test_an_explorers_cell_needs_no_other(path):
    for cell in cells_of(path):
        if cell.cell_type == "code" and "fk.explore." in cell.source:
            assert not names_needed(cell.source), cell.source


@every_lesson
def test_an_exercise_says_when_it_needs_earlier_cells(path):
    cells = cells_of(path)
    for cell, solution in zip(cells, cells[1:], strict=False):
        if "exercise" in tags(cell):
            imports = [n for n in ast.parse(cell.source).body if isinstance(n, ast.Import)]
            assert IMPORT in map(ast.unparse, imports), cell.source
            needed = names_needed(f"{cell.source}\n{solution_code(solution)}")
            assert (REMINDER in cell.source) == bool(needed), f"{needed}\n{cell.source}"


@taught
def test_every_number_in_the_prose_is_computed(path):
    held = runpy.run_path(str(Path(__file__).with_name("claims") / f"lesson_{path.name[:2]}.py"))
    phrases = [*held["claims"](run(path)[0]), *held.get("GIVEN", ())]
    cells = cells_of(path)
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    untrue = [phrase for phrase in phrases if phrase not in prose]
    assert not untrue, "The lesson does not say:\n" + "\n".join(untrue)
    unheld = unheld_numbers(cells, phrases)
    assert not unheld, "Nothing computes:\n" + "\n".join(unheld)


def test_a_number_that_no_cell_shows_is_found():
    code = nbformat.v4.new_code_cell("fit")
    code.outputs = [nbformat.v4.new_output("stream", text="TFR 2.034, share 0.127")]
    words = "At 20-24 in 2021 the TFR was 2.03, not 2.1; 13% were late, in 7 of 48 groups."
    cells = [code, nbformat.v4.new_markdown_cell(words)]
    assert [line.split()[0] for line in unheld_numbers(cells, ["7 of 48"])] == ["2.1"]


@taught
def test_a_lesson_shows_its_equations(path):
    outputs = [output for cell in cells_of(path) for output in cell.get("outputs", ())]
    assert any("fertkit/equations/" in o.get("data", {}).get("text/markdown", "") for o in outputs)
