import pandas as pd
import pytest

import fertkit as fk
from fertkit.cli import main
from fertkit.papers.audit import TESTS, _surprise, tally
from fertkit.papers.entries import Entry, half_unit, rounding_effect

COLUMNS = ["paper", "table", "row", "column", "printed", "computed", "tolerance"]
COLUMNS += ["status", "basis", "method", "note"]


@pytest.mark.parametrize("paper", fk.papers.PAPERS)
def test_nothing_is_unexpected_and_no_result_is_listed_twice(paper):
    assert fk.papers.unexpected(paper) == []
    assert not fk.papers.ledger(paper).duplicated(["table", "row", "column"]).any()


def test_every_result_is_checked_or_names_the_data_that_it_needs():
    ledger = fk.papers.ledger()
    assert list(ledger.columns) == COLUMNS
    checked = ledger["status"] != "needs-data"
    assert checked.sum() >= 1000
    assert (ledger["computed"].notna() == checked).all()
    assert (ledger.loc[ledger["status"] != "reproduced", "note"].str.len() > 10).all()
    assert fk.papers.unexpected() == []


@pytest.mark.parametrize(
    ("computed", "pinned", "words"),
    [
        (2.604, None, ""),
        (2.606, None, "no cause is on record"),
        (float("nan"), None, "no cause is on record"),
        (2.7, "2.7", ""),
        (2.701, "2.7", "the difference on record has 2.7"),
        (2.6, "2.7", "on record as a difference"),
    ],
)
def test_what_is_unexpected(computed, pinned, words):
    surprise = _surprise(Entry("t", "r", "c", "2.60", computed), pinned and {"computed": pinned})
    assert words in surprise
    assert bool(surprise) == bool(words)


def test_each_row_names_the_public_function_that_computed_it():
    ledger = fk.papers.ledger()
    assert set(ledger["method"]) - {""} <= set(fk.__all__)
    assert set(ledger.query("status == 'needs-data'")["method"]) == {""}
    assert set(ledger.query("paper == 'control' or column == 'ln P'")["method"]) == {""}
    identities = ledger.query("column == 'TMFR'")
    assert len(identities) == identities["note"].str.contains("identity").sum() == 32
    counts = tally(ledger, "paper")
    assert counts[list(TESTS)].sum(axis=1).equals(counts["reproduced"])


def test_tolerances():
    assert [half_unit(text) for text in ("12", "2.60", "7.00E-05")] == pytest.approx(
        [0.5, 0.005, 5e-8]
    )
    assert rounding_effect(lambda x: 5 * x[0] - x[1], [1, 2], 0.01) == pytest.approx(0.06)


def test_the_command_saves_the_ledger_and_never_overwrites(tmp_path, capsys):
    path = tmp_path / "ledger.csv"
    assert main(["reproduce", "--csv", str(path)]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Nothing unexpected" in printed
    assert "are plain arithmetic" in printed
    assert "outside the five papers" in printed
    saved = pd.read_csv(path, encoding="utf-8-sig")
    assert list(saved.columns) == COLUMNS
    assert saved["printed"].tolist() == pytest.approx(fk.papers.ledger()["printed"].tolist())
    path.write_text("mine")
    assert main(["reproduce", "--csv", str(path)]) == 2
    assert path.read_text() == "mine"
