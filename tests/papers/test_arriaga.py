import pytest

import fertkit as fk
from fertkit.datasets import arriaga_columns


def test_every_printed_figure_is_in_the_ledger():
    assert len(fk.papers.ledger("arriaga")) == 2 * (7 * 6 + 3)


def test_all_fourteen_factors_reproduce():
    factors = fk.papers.ledger("arriaga").query("column == 'Adj. factor'")
    assert factors["status"].tolist() == ["reproduced"] * 14


@pytest.mark.parametrize("census", [2011, 2021])
def test_the_stated_causes_hold(census):
    printed = fk.datasets.load("arriaga_summary").set_index("census").loc[census, "tfr"]
    assert 5 * arriaga_columns(census)[0].sum() == pytest.approx(printed, abs=35 * 0.0005)
    rows = fk.datasets.load("arriaga_t1_t2").query("census == @census")
    assert round(5 * rows["adjusted_asfr"].sum(), 1) == 2.9


def test_the_eleven_cells_of_table_2_are_copies():
    rows = fk.datasets.load("arriaga_t1_t2").query("census == 2021")
    copies = (rows["cumulative_from_ceb"] == rows["cumulative_pattern"]).sum()
    assert copies + (rows["asfr_pattern"] == rows["asfr_from_ceb"]).sum() == 11


def test_no_match_is_by_chance_and_those_on_the_recovered_pattern_say_so():
    ledger = fk.papers.ledger("arriaga")
    assert set(ledger.query("column == 'f*'")["status"]) == {"differs"}
    table_2 = ledger.query("table == 'Table 2'")
    assert set(table_2.query("column == 'Cum. ASFR pattern'")["status"]) == {"differs"}
    matches = table_2.query("status == 'reproduced' and column != 'Cum. ASFR'")
    assert matches["note"].str.contains("recovered pattern").tolist() == [True] * 9
