import fertkit as fk


def test_every_cell_of_tables_1_to_9_is_listed():
    rows = fk.papers.ledger("control")
    assert (rows["table"] != "Text").sum() == 17 * 9 + 48 * 7


def test_all_99_printed_changes_follow_to_their_last_digit():
    rows = fk.papers.ledger("control").query("table != 'Text' and status != 'needs-data'")
    assert len(rows) == 99
    assert (rows["computed"] - rows["printed"]).abs().max() <= 0.005


def test_the_text_rounds_three_changes_down():
    rows = fk.papers.ledger("control").query("status == 'differs'")
    assert rows["printed"].tolist() == [21, 20, 43]
    assert (rows["computed"] // 1).tolist() == [21, 20, 43]


def test_the_remarks_on_slips_sit_on_the_figures_that_they_describe():
    rows = fk.papers.ledger("control")
    assert rows[rows["note"].str.contains("decimal place")]["printed"].tolist() == [
        0.1784,
        0.222,
        0.765,
    ]
    assert rows[rows["note"].str.contains("add up to 90")]["printed"].sum() == 90
