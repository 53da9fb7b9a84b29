"""Each stage of a table's one pass, given the plain value that the stage before it makes."""

import gzip

import pytest

from fertkit.readers.tables import addresses, nouns, words
from fertkit.readers.tables.age_labels import ages_in
from fertkit.readers.tables.cells import Book, Sheet, to_cells
from fertkit.readers.tables.choosing import Options, choose
from fertkit.readers.tables.distributions import with_mean_parities
from fertkit.readers.tables.layout import find_series
from fertkit.readers.tables.meaning import with_roles
from fertkit.readers.tables.reading import SCHEDULE
from fertkit.readers.tables.source import Source, load

ROWS = [
    ["Age", "Women", "Births"],
    ["15-24", "200", "20"],
    ["25-34", "100", "20"],
    ["35-49", "150", "3"],
    ["Total", "450", "43"],
]
BOOK = Book("t.csv", [Sheet(ROWS, ",")])


def test_bytes_are_unpacked_and_named(tmp_path):
    (path := tmp_path / "t.csv.gz").write_bytes(gzip.compress(b"a,b"))
    assert load(path) == Source("t.csv.gz", b"a,b")


@pytest.mark.parametrize("separator", [",", ";", "\t", "|", " "])
def test_cells_are_the_same_whatever_separates_them(separator):
    text = "\n".join(separator.join(row) for row in ROWS)
    assert to_cells(Source("t", text.encode("utf-16"))) == Book("t", [Sheet(ROWS, separator)])


def test_cells_of_a_printed_table_keep_their_columns_beside_a_blank():
    text = "Age     Urban women   Rural\n15-19                  0,12\n20-24          0,20    0,25"
    assert to_cells(Source("t", text)).sheets[0].rows[:2] == [
        ["Age", "Urban women", "Rural"],
        ["15-19", "", "0,12"],
    ]


@pytest.mark.parametrize("across", [False, True])
def test_layout_gives_series_with_their_cells_and_totals(across):
    rows = [list(row) for row in zip(*ROWS, strict=True)] if across else ROWS
    _, births = find_series(Book("t", [Sheet(rows, ",")]))
    assert [label.text for label in births.ages] == ["15-24", "25-34", "35-49"]
    assert (births.cells, births.totals, births.role) == (["20", "20", "3"], {"Total": "43"}, "")
    where = [addresses.address_of(list(spots)) for spots in (births.age_spots, births.spots)]
    assert where == (["B1:D1", "B3:D3"] if across else ["A2:A4", "C2:C4"])


def test_meaning_gives_roles_and_leaves_the_layout_as_it_was():
    series = find_series(BOOK)
    assert [one.role for one in with_roles(series)] == ["women", "births"]
    assert [one.role for one in series] == ["", ""]


def test_meaning_folds_women_by_parity():
    rows = [["Age", "0", "1", "2"], *([age, "2", "1", "1"] for age, *_ in ROWS[1:4])]
    (mean,) = with_mean_parities(with_roles(find_series(Book("t", [Sheet(rows)]))), ())
    assert (mean.role, list(mean.rough)) == ("parity", [0.75] * 3)


def test_the_noun_is_made_from_a_pick_alone():
    (pick,) = choose(BOOK, with_roles(find_series(BOOK)), SCHEDULE, {}, None)
    assert [peer.name for peer in pick.peers] == ["Women"]
    assert list(nouns.schedule(pick, Options()).rates) == [0.1, 0.2, 0.02]


def test_clear_age_labels_explain_their_neighbours():
    found = ages_in(["Umri", "chini ya 20", "20-44", "45 na zaidi", "Jumla"])
    assert [one and one[:2] for one in found] == [
        None,
        ("under", 20),
        ("range", 20),
        ("over", 45),
        None,
    ]


@pytest.mark.parametrize(
    ("label", "meant"),
    [
        ("None", (0, False)),
        ("2.0", (2, False)),
        ("> 5", (6, True)),
        ("≥5", (5, True)),
        ("3-4", None),
    ],
)
def test_parity_labels(label, meant):
    assert words.parity(label) == meant


def test_addresses_go_there_and_back():
    assert [addresses.letters(j) for j in (0, 25, 26, 16383)] == ["A", "Z", "AA", "XFD"]
    assert all(addresses.column_of(addresses.letters(j)) == j for j in range(800))
    assert addresses.rectangle("$c$10:b4") == (range(3, 10), range(1, 3))
    assert addresses.address_of([(0, 0), (2, 0)]) == "A1 A3"
