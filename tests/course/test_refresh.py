from fertkit.cli import main
from tests.course.notebooks import code, save


def test_refreshing_twice_changes_nothing_and_saves_no_widget(tmp_path, capsys):
    path = save(tmp_path / "lesson.ipynb", code("import fertkit as fk\nfk.explore.lexis()"))
    assert main(["refresh", str(path)]) == 0
    first = path.read_bytes()
    assert b"image/png" in first
    assert b"vnd.jupyter.widget" not in first
    main(["refresh", str(path)])
    assert path.read_bytes() == first
    assert capsys.readouterr().out == "lesson.ipynb: refreshed\nlesson.ipynb: unchanged\n"


def test_a_failing_or_unreadable_notebook_is_left_alone(tmp_path, capsys):
    path = save(tmp_path / "lesson.ipynb", code("1 / 0"))
    before = path.read_bytes()
    assert main(["refresh", str(path)]) == 2
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert path.read_bytes() == before
    path.write_text("{")
    assert main(["refresh", str(path)]) == 2
    assert "not a readable notebook" in capsys.readouterr().err


def test_the_cell_that_stopped_the_run_is_named_and_not_one_that_is_meant_to_fail(tmp_path, capsys):
    meant = code("1 / 0")
    meant.metadata["tags"] = ["raises-exception"]
    assert main(["refresh", str(save(tmp_path / "a.ipynb", meant, code("oops"), code("1")))]) == 2
    said = capsys.readouterr().err
    assert "NameError: name 'oops' is not defined\nCorrect this cell:\noops\n" in said
