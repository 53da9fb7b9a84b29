import datetime
import html
import re

import numpy as np
import pandas as pd
import pytest

import fertkit as fk
from tests.explore.driving import gives_its_result
from tests.readers.tables.test_in_files import ROWS, workbook

AGES = "15-19,20-24,25-29,30-34,35-39,40-44,45-49"
YEARS = f"Year,{AGES}\n2001,90,250,200,100,50,20,2\n2011,60,200,150,80,30,10,1\n"
CENSUS = f"""Age,{AGES}
Women,1000,1000,1000,1000,1000,1000,1000
Births,90,250,200,100,50,20,2
CEB,200,1200,2400,3300,3800,4000,4050"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return fk.explore.own_data()


def upload(explorer, name, content):
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    explorer.upload.value = ({**file, "last_modified": datetime.datetime.now(datetime.UTC)},)


def paste(explorer, text):
    explorer.paste.value = text
    explorer.buttons["paste"].click()


def test_every_population_of_the_example_is_drawn_as_printed(mine):
    printed = fk.datasets.schedules("polynomial_t1_asfr", by="residence").values()
    for (name, _), schedule in zip(mine.controls["population"].options, printed, strict=True):
        np.testing.assert_allclose(
            mine.set(population=name).plotted("Your data")[1], schedule.rates
        )


@pytest.mark.parametrize("text", [CENSUS, "Cohort" + YEARS[4:]])
def test_every_method_runs_as_its_code_says_or_is_said_not_to_suit(mine, text):
    paste(mine, text)
    for advice in mine.result.advice:
        mine.set(method=advice.method.name)
        if advice.verdict == "no":
            assert advice.reason in mine.message
        else:
            assert gives_its_result(mine)


def test_upload_paste_and_path_give_the_same_choices(mine, tmp_path):
    (tmp_path / "t.csv").write_text(YEARS)

    def by_path():
        mine.path.value = "t.csv"
        mine.buttons["path"].click()

    for way in (lambda: upload(mine, "t.csv", YEARS.encode()), lambda: paste(mine, YEARS), by_path):
        paste(mine, CENSUS)
        way()
        assert [name for name, _ in mine.controls["population"].options] == ["2001", "2011"]
        assert mine.set(population="2011").plotted("Your data")[1][1] == 0.2


def test_a_table_that_cannot_be_read_leaves_nothing_of_the_last(mine):
    upload(mine, "<b>.csv", b"no table\nhere")
    assert "Found no ages" in mine.message
    assert "<b>.csv" not in mine._readout.value
    assert (mine.result, mine.save()) == (None, None)
    with pytest.raises(fk.InputError, match="Found no ages"):
        _ = mine.schedule


def test_options_settle_doubts_and_are_not_carried_to_the_next_table(mine):
    paste(mine, f"Age,{AGES}\nNepal,9,25,20,10,5,2,0.2")
    assert "per=100" in mine.message
    mine.options.value = "per=open('x')"
    assert "Write the options like this" in mine.message
    mine.options.value = "per=100, ages=“15-44”"
    assert mine.schedule.tfr == pytest.approx(3.55)
    paste(mine, YEARS)
    assert mine.schedule.tfr == pytest.approx(3.56)


def test_the_mothers_age_reaches_the_census_methods(mine):
    paste(mine, CENSUS)
    assert mine.set(method="Brass P/F").result.tfr == fk.brass_pf(mine.parities, mine.schedule).tfr
    assert any("on the day of the census" in note for note in mine.view.notes)
    mine.mother_age.value = "birth"
    assert not any("on the day of the census" in note for note in mine.view.notes)
    assert mine.result.tfr == fk.brass_pf(mine.parities, mine.schedule, mother_age="birth").tfr


def test_unreadable_parities_beside_good_rates_are_reported(mine):
    paste(mine, CENSUS.replace("3300", "33OO"))
    assert "33OO" in mine.view.notes[0]


def test_it_takes_nouns_or_a_table_as_arguments():
    schedule = fk.read_schedule(YEARS, year=2011)
    assert fk.explore.own_data(schedule).schedule is schedule
    assert fk.explore.own_data(YEARS, year=2011).schedule.tfr == schedule.tfr
    with pytest.raises(fk.InputError, match="leave out year="):
        fk.explore.own_data(schedule, year=2001)


def test_saving_in_each_format_never_overwrites(mine, tmp_path):
    (tmp_path / "my-results.csv").write_text("mine")
    mine.set(method="Brass P/F")
    for _, kind in mine.format.options:
        mine.format.value = kind
        mine.buttons["save"].click()
    assert (tmp_path / "my-results.csv").read_text() == "mine"
    for table in (
        pd.read_csv("my-results-2.csv"),
        pd.read_excel("my-results.xlsx", engine="openpyxl"),
    ):
        np.testing.assert_allclose(table["adjusted f"], mine.result.schedule.rates)
    assert (tmp_path / "my-results.png").read_bytes().startswith(b"\x89PNG")
    assert b"<svg" in (tmp_path / "my-results.svg").read_bytes()
    mine.name.value = "what?"
    assert mine.save() is None
    assert "Not saved" in mine.saved.value


def test_methods_are_drawn_over_the_data_on_the_same_axes(mine):
    frames = set()
    for method in ("Polynomial", "Three-point Gompertz", "Brass P/F", "Relational Gompertz"):
        estimate = mine.set(method=method).result.schedule
        np.testing.assert_array_equal(mine.plotted("From the method")[1], estimate.rates)
        np.testing.assert_array_equal(mine.plotted("Your data")[1], mine.schedule.rates)
        parities, total = mine.view.chart.panels[1].marks
        np.testing.assert_array_equal(parities.y, mine.parities.values)
        assert (total.x[-1], total.y[-1]) == (50, pytest.approx(estimate.tfr))
        frames.add(mine.view.chart.frame_key())
    assert len(frames) == 1


def test_rates_from_age_20_are_not_added_up_beside_parities(mine):
    assert [m.label for m in mine.set(method="M and m").view.chart.panels[1].marks] == ["Your data"]


def test_the_methods_own_figure_is_a_tick_away_and_is_what_is_saved(mine):
    assert mine.own_figure.disabled
    mine.set(method="Brass P/F")
    assert not mine.own_figure.disabled
    mine.own_figure.value, mine.format.value = True, "png"
    assert mine.save().read_bytes() == fk.plot(mine.result).export("png")


def test_an_estimate_far_above_the_data_stays_in_the_picture(mine):
    paste(mine, CENSUS.replace("90,250,200,100,50,20,2", "36,100,80,40,20,8,1"))
    rates = mine.set(method="Brass P/F").view.chart.panels[0]
    assert 2 * mine.schedule.rates.max() < mine.result.schedule.rates.max() < rates.limits[1][1]


def marked(mine):
    """Give the text of the cells under each mark."""
    found = re.findall(r'<abbr title="(\w+)">\w</abbr> (.*?)</td>', mine.cells.grid.value)
    return {part: [text for one, text in found if one == part] for part, _ in found}


def boxes(mine):
    return [box.value for box in mine.cells.boxes.values()]


def reading(mine):
    """Run the first line of code under the cells."""
    code = html.unescape(re.search("<code>(.*?)</code>", mine.cells.status.value)[1])
    return eval(code, {"fk": fk, "mine": mine})


def test_the_cells_that_were_read_are_marked_and_the_code_under_them_reads_them(mine):
    paste(mine, YEARS)
    mine.set(population="2011")
    assert marked(mine) == {"ages": AGES.split(","), "figures": YEARS.split()[2].split(",")[1:]}
    assert boxes(mine) == ["B1:H1", "B3:H3", ""]
    assert repr(reading(mine)) == repr(mine.schedule)
    paste(mine, CENSUS)
    assert (marked(mine)["women"], len(marked(mine)["figures"])) == (["1000"] * 7, 14)


def test_pointing_overrules_a_guess_until_the_student_guesses_again(mine, tmp_path):
    (tmp_path / "t.csv").write_text(YEARS)
    mine.read(tmp_path / "t.csv")
    mine.cells.boxes["figures"].value = "B3:H3"
    assert mine.set(method="Polynomial").schedule.rates[1] == 0.2
    assert 't.csv", cells={"ages": "B1:H1", "figures": "B3:H3"}' in mine.view.code
    assert repr(eval(mine.view.code, {"fk": fk})) == repr(mine.result)
    mine.cells.guess.click()
    assert (mine.schedule.rates[1], boxes(mine)[1]) == (0.25, "B2:H2")


def test_a_refused_table_shows_its_cells_and_can_be_pointed_at(mine):
    upload(mine, "t.csv", CENSUS.replace(AGES, "a,b,c,d,e,f,<b>g").encode())
    assert "Found no ages" in mine.cells.status.value
    assert ("&lt;b&gt;g" in mine.cells.grid.value, marked(mine)) == (True, {})
    assert "name the cells of the figures" in mine.point(women="B2:H2").message
    assert marked(mine) == {"women": ["1000"] * 7}
    assert mine.point(figures="B3:H3", women="B2:H2").schedule.tfr == pytest.approx(3.56)
    assert gives_its_result(mine)
    assert mine.point(figures="B4:H4", women="B2:H2").parities.values[-1] == 4.05
    paste(mine, YEARS)
    assert "cells=" not in mine.view.code


def test_a_long_sheet_is_shown_where_it_was_read_and_sheets_can_be_chosen(mine, tmp_path):
    rows = [[year, age, rate] for year in range(1950, 2000) for age, rate in ROWS[1:]]
    mine.read(workbook(tmp_path / "t.xlsx", Long=[["Year", "Age", "Rate"], *rows], Short=ROWS))
    mine.set(population=next(n for n, _ in mine.controls["population"].options if "1990" in n))
    assert (boxes(mine)[1], len(marked(mine)["figures"])) == ("C282:C288", 7)
    assert repr(reading(mine)) == repr(mine.schedule)
    mine.cells.sheet.value = "Short"
    assert marked(mine) == {}
    assert 'sheet="Short"' in mine.point("A2:A8", "B2:B8").view.code


def test_a_warning_about_the_reading_stands_beside_the_figures(mine):
    paste(mine, f"Age,{AGES},TFR\nNepal,90,250,200,100,50,20,2,3.3\n")
    for method in ("Checks of quality", "Polynomial"):
        assert "Warning:</b> The table gives" in mine.set(method=method).html()[0]


def test_reproduction_uses_the_survival_that_is_chosen(mine):
    assert mine.survival.disabled
    mine.set(method="Reproduction").survival.value = ("Japan", 1990)
    assert mine.result.nrr == fk.reproduction(mine.schedule, fk.country("Japan").survival(1990)).nrr
