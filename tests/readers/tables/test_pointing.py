"""`cells=` gives a way in to any table that a person can read."""

import numpy as np
import pytest

import fertkit as fk
from tests.readers.tables.test_as_typed import AGES, down, row
from tests.readers.tables.test_in_files import workbook
from tests.readers.tables.test_kinds import (
    BIRTHS,
    BOYS,
    BY_PARITY,
    CEB,
    GIRLS,
    LOW,
    MEANS,
    RATES,
    TFR,
    WOMEN,
    times,
)

ODD = down(
    "Jedwali 4\nNa.,Umri,Wanawake,Wote,Wavulana,Wasichana,Kiwango,Watoto",
    AGES,
    WOMEN,
    BIRTHS,
    BOYS,
    GIRLS,
    RATES,
    CEB,
    ages="abcdefg",
    tail=",Jumla,42000,1,1,1,1,1",
)
ACROSS = (
    row("Umri", AGES)
    + row("Mjini", LOW)
    + row("Wanawake", WOMEN)
    + row("Wote", BIRTHS)
    + row("Vijijini", RATES)
)
SIDE_BY_SIDE = "Age,f,Age,f\n" + "".join(
    map(row, AGES[:4], RATES, [*AGES[4:], ""], [*RATES[4:], ""])
)
BETWEEN = "Age,Rate\n" + "".join(
    row(a, r) + row("", "(1.5)") for a, r in zip(AGES, RATES, strict=True)
)
WAYS = {
    "a block": (down("x,y,Age,Rate,z", LOW, AGES, RATES, LOW), "C2:D8"),
    "a block with its headings": (down("x,Age,Women,Births", AGES, WOMEN, BIRTHS), "b1:d8"),
    "a block under its headings": (down("x,Age,Women,Births", AGES, WOMEN, BIRTHS), "B2:D8"),
    "a block too large": (down("Age,Rate", RATES), "A1:XFD1048576"),
    "a block across": (row("", AGES) + row("Vijijini", RATES) + row("Mjini", LOW), "B1:H2"),
    "one of two years": (down("Age,Rate", LOW + RATES, ages=AGES * 2), "A9:B15"),
    "a heading that misleads": (down("Age,Deaths", RATES), "A2:B8"),
    "a unit above the block": (down("Per 10 000 women\nAge,1890", times(RATES, 10)), "A3:B9"),
    "apart": (ODD, {"ages": "B3:B9", "figures": "G3:G9"}),
    "apart, with heading and total": (ODD, {"ages": "B2:B10", "figures": "G2:G10"}),
    "with women": (ODD, {"ages": "B3:B9", "figures": "D3:D9", "women": "C3:C9"}),
    "with women, as text": (ODD, "B3:B9, D3:D9, C3:C9"),
    "boys and girls": (ODD, {"ages": "B3:B9", "figures": "E3:F9", "women": "C3:C9"}),
    "figures alone": (ODD, "G3:G9"),
    "across": (ACROSS, {"ages": "B1:H1", "figures": "B5:H5"}),
    "across, with women": (ACROSS, {"ages": "B1:H1", "figures": "B4:H4", "women": "B3:H3"}),
    "in two halves": (SIDE_BY_SIDE, {"ages": "A2:A5 C2:C4", "figures": "B2:B5 D2:D4"}),
    "every other row": (BETWEEN, " ".join(f"B{n}" for n in range(2, 16, 2))),
    "typed with spaces": (down("Umri Mjini Vijijini", LOW, RATES, sep=" "), "A2:A8, C2:C8"),
}


@pytest.mark.parametrize("name", WAYS)
def test_the_cells_named_are_read(name):
    text, cells = WAYS[name]
    np.testing.assert_allclose(fk.read_schedule(text, cells=cells).rates, times(RATES, 0.001))


def test_parities_and_cohorts_take_cells_too():
    cells = {"ages": "B3:B9", "figures": "H3:H9", "women": "C3:C9"}
    np.testing.assert_allclose(fk.read_parities(ODD, cells=cells).values, MEANS)
    by_parity = down("Age,0,1,2,3,4,x", *BY_PARITY, LOW)
    for cells in ("A1:F8", "A2:F8", {"ages": "A2:A8", "figures": "B2:F8"}):
        np.testing.assert_allclose(fk.read_parities(by_parity, cells=cells).values, MEANS)
    assert fk.read_cohort(ODD, cells="G3:G9").children[-1] == pytest.approx(TFR)


def test_ages_stand_in_for_labels():
    schedule = fk.read_schedule(ODD, cells="G4:G8", ages="20-44")
    assert (schedule.ages, schedule.rates[0]) == (tuple(AGES[1:6]), 0.21)
    assert "ages taken as 20-24 and so on, figures in G4:G8" in schedule.notes[0]


def test_addresses_in_a_workbook_are_those_that_excel_shows(tmp_path):
    def sheet(rates):
        return [[], [], [], *([None, age, rate] for age, rate in zip(AGES, rates, strict=True))]

    path = workbook(tmp_path / "t.xlsx", Notes=[["None"]], Urban=sheet(LOW), Rural=sheet(RATES))
    assert fk.read_schedule(path, cells="B4:C10", sheet="Rural").tfr == pytest.approx(TFR)
    with pytest.raises(fk.InputError, match="sheet= from 'Urban', 'Rural'"):
        fk.read_schedule(path, cells="B4:C10")


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("3B:9B", "not a range"),
        (4, "name them apart"),
        ({"age": "B3:B9", "figures": "G3:G9"}, "name them apart"),
        ("B3:B9, G3:G8", "one for each of the 7 ages"),
        ("G3:G8", "6 figures do not make equal groups"),
        ("Z3:Z9", "no figures in Z3:Z9"),
        ("Z90:Z96", "no figures in Z90:Z96"),
        ("A3:A9, G3:G9", "Cannot read 'a' in A3"),
        ("C3:D9", "In C3:D9: Found no ages"),
        ("B3:B9, D3:D9", "counts of births"),
        ("B3:B9, G3:G9999999", "only those of one table"),
    ],
)
def test_cells_that_cannot_be_read_are_refused(cells, cause):
    with pytest.raises(fk.InputError, match=cause):
        fk.read_schedule(ODD, cells=cells)


def test_blank_rows_below_the_table_may_be_named_too():
    text = row("Umri", AGES) + row("Vijijini", RATES)
    schedule = fk.read_schedule(text, cells={"ages": "B1:H1", "figures": "B2:H6"})
    assert schedule.tfr == pytest.approx(TFR)
