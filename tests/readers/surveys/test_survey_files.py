import gzip
import os
import subprocess
import sys
import tempfile
import zipfile

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import fertkit as fk
from fertkit.readers.surveys import files as survey_formats
from fertkit.simulate.survey_file import recode_table

SURVEY = fk.simulate.take_survey(fk.simulate.Population(), women=400)
TABLE = recode_table(SURVEY)
TEXT = TABLE.to_csv(index=False, lineterminator="\n", float_format="%.15g")
BIRTHS = list(TABLE.filter(like="b3_"))


def assert_same(found, wanted=SURVEY):
    assert len(found) == len(wanted)
    ours, theirs = found.rates(), wanted.rates()
    assert (ours.tfr, ours.tfr_se) == pytest.approx((theirs.tfr, theirs.tfr_se))
    np.testing.assert_allclose(found.parity_table(), wanted.parity_table())


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp(os.fsdecode("नेपाल survey".encode()))  # For any locale.
    made = {e: fk.simulate.write_survey(SURVEY, folder / f"s.{e}") for e in ("dta", "sav", "csv")}
    TABLE.to_stata(folder / "old.dta", write_index=False, version=114)
    return {**made, "old.dta": folder / "old.dta"}


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("ending", ["dta", "old.dta", "sav", "csv"])
def test_a_zip_as_dhs_delivers_it_and_a_gzip_leave_nothing_behind(
    files, tmp_path, monkeypatch, ending
):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    data, name = files[ending].read_bytes(), f"ZZIR62FL.{ending[-3:].upper()}"
    members = {name: data, "ZZIR62FL.DO": "", f"__MACOSX/._{name}": "", "ZZBR62FL.DTA": ""}
    assert_same(fk.read_survey(zipped(tmp_path / "ZZIR62DT.ZIP", members)))
    (tmp_path / f"{name}.gz").write_bytes(gzip.compress(data))
    assert_same(fk.read_survey(str(tmp_path / f"{name}.gz")))
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("ending", ["dta", "old.dta", "sav"])
@pytest.mark.parametrize("rows", [100, 130])
def test_a_long_read_goes_in_blocks_and_shows_progress(files, monkeypatch, capsys, ending, rows):
    fk.read_survey(files[ending])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(survey_formats, "LONG_READ", 0)
    monkeypatch.setattr(survey_formats, "BLOCK_ROWS", {"Stata": rows, "SPSS": rows})
    assert_same(fk.read_survey(files[ending]))
    assert f": {rows / 400:.0%}" in capsys.readouterr().err


def test_pyreadstat_is_imported_only_when_a_file_needs_it(files):
    script = (
        "import sys, fertkit as fk\n"
        "for path in sys.argv[1:]:\n"
        "    fk.read_survey(path)\n"
        "    print('pyreadstat' in sys.modules)"
    )
    command = [sys.executable, "-c", script, files["csv"], files["dta"]]
    assert subprocess.check_output(command, text=True).split() == ["False", "True"]


def test_compressed_spss_with_dollar_names_in_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(survey_formats, "BLOCK_ROWS", {"SPSS": 150})
    table = TABLE.rename(columns=lambda name: name.upper().replace("_", "$"))
    labels = {"V024": {1: "Bihar"}}
    pyreadstat.write_sav(
        table, str(tmp_path / "a.sav"), row_compress=True, variable_value_labels=labels
    )
    found = fk.read_survey(tmp_path / "a.sav")
    assert_same(found)
    assert_same(found.where(v024="bihar"), SURVEY.where(v024=1))


def test_stata_labels_that_are_not_in_the_declared_encoding(files, tmp_path):
    (tmp_path / "a.dta").write_bytes(files["dta"].read_bytes().replace(b"north", b"n\xf4rth"))
    assert "nôrth" in fk.read_survey(tmp_path / "a.dta").groupby("v024")


@pytest.mark.parametrize("ending", ["dta", "old.dta", "sav", "csv", "zip", "gz"])
@pytest.mark.parametrize("share", [0.02, 0.6, 0.93])
def test_a_cut_off_download_is_refused(files, tmp_path, ending, share):
    if ending == "zip":
        data = zipped(tmp_path / "whole.zip", {"a.csv": TEXT}).read_bytes()
    else:
        data = gzip.compress(TEXT.encode()) if ending == "gz" else files[ending].read_bytes()
    (tmp_path / f"cut.{ending}").write_bytes(data[: int(share * len(data))])
    with pytest.raises(fk.InputError, match="cut.off"):
        fk.read_survey(tmp_path / f"cut.{ending}")


@pytest.mark.parametrize(
    "data",
    [
        TEXT.upper().encode("utf-8-sig"),
        TEXT.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        TABLE.assign(v005=SURVEY.weight).to_csv(sep=";", decimal=",", na_rep=".").encode(),
        TABLE.to_csv(na_rep="NA", float_format="{:,.0f}".format).replace("b3_", "B3.").encode(),
        TABLE.assign(v005=TABLE.v005.map("{:,.0f}".format).str.replace(",", ".")).to_csv().encode(),
        f"Women, São Tomé\n\n{TEXT},,,\n\n".encode("cp1252"),
    ],
    ids=["capitals", "utf-16", "semicolons", "thousands", "points", "title"],
)
def test_csv_as_other_programs_save_it(tmp_path, data):
    (tmp_path / "a.csv").write_bytes(data)
    assert_same(fk.read_survey(tmp_path / "a.csv"))


def test_text_labels_survive_mixed_encodings_and_spellings(tmp_path):
    places = ["Tomé"] * 397 + ["TOMÉ.", "Tome\u0301", "Gu?"]
    data = TABLE.assign(place=places).to_csv().encode().replace(b"?", b"\xeb")
    (tmp_path / "a.csv").write_bytes(data)
    found = fk.read_survey(tmp_path / "a.csv", keep="Place")
    assert {k: len(v) for k, v in found.groupby("place").items()} == {"Guë": 1, "Tomé": 399}
    assert "were joined" in found.notes[0]


def test_only_the_usual_columns_and_those_asked_for_are_kept(files):
    assert list(fk.read_survey(files["dta"]).columns) == list(SURVEY.columns)
    assert len(fk.read_survey(files["dta"], keep=["V013"]).groupby("v013")) == 7


def test_ipums_names_empty_slots_and_factors():
    married = fk.simulate.take_survey(fk.simulate.Population(), women=800, ever_married=True)
    table = recode_table(married).drop(columns="v020").fillna(9999)
    names = {"v008": "INTDATECMC", "v011": "DOBCMC", "v005": "PERWEIGHT", "v021": "PSU"}
    names |= {"v023": "DOMAIN", "v201": "CHEB", "v509": "MAR1STCMC", "v025": "URBAN"}
    names |= {name: name.replace("b3", "KIDDOBCMC") for name in BIRTHS}
    table[["v005", "awfactt", "awfactu"]] /= [1e6, 100, 100]
    found = fk.read_survey(table.rename(columns=names))
    assert_same(found, married)
    assert_same(found.where(urban=1), married.where(v025=1))


@pytest.mark.parametrize("births", ["kid", [f"kid{i}" for i in range(1, 21)]])
def test_any_table_through_a_mapping(births):
    own = {"interview": "v008", "born": "v011", "weight": "v005", "cluster": "v021"}
    table = TABLE[[*own.values(), "v023", *BIRTHS]].assign(v005=SURVEY.weight)
    table.columns = [*own, "stratum", *(f"kid{i}" for i in range(1, 21))]
    columns = {role: role.title() for role in [*own, "stratum"]}
    assert_same(fk.read_survey(table, columns={**columns, "births": births}))


def test_the_design_falls_back_and_can_be_chosen_or_left_out():
    assert_same(fk.read_survey(TABLE.assign(v001=TABLE.v021, v021=0, v022=TABLE.v023, v023=None)))
    chosen = fk.read_survey(TABLE, columns={"stratum": "v025"})
    assert len(set(chosen.design.stratum)) == 2
    bare = fk.read_survey(TABLE, columns={"weight": None, "cluster": None})
    assert (bare.weight == 1).all() and len(bare.notes) == 2


def test_clusters_numbered_afresh_in_each_region_stay_apart():
    found = fk.read_survey(TABLE.assign(v021=TABLE.v021 % 4).drop(columns="v023"))
    assert found.rates().tfr_se == pytest.approx(SURVEY.rates().tfr_se)
    assert "more than one region" in found.notes[0]


@pytest.mark.parametrize(
    ("country", "shift", "word"), [("NP7", 681, "Nepali"), ("ET7", -92, "Ethiopian")]
)
def test_other_calendars_are_converted_with_a_note(country, shift, word):
    table = TABLE.assign(v000=country)
    table[["v008", "v011", "v509", *BIRTHS]] += shift
    found = fk.read_survey(table)
    assert_same(found)
    np.testing.assert_allclose(found.cohort(1985).children, SURVEY.cohort(1985).children)
    assert word in found.cohort(1985).notes[0]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (pd.DataFrame({"mv008": [1], "mv011": [1]}), {}, "men's file.*Individual Recode"),
        (pd.DataFrame({"hhid": [1], "hv005": [1]}), {}, "household file"),
        (TABLE.drop(columns=BIRTHS).assign(b3=1300), {}, "one row a birth"),
        (TABLE.assign(mv012=30), {}, "couples' file"),
        (TABLE.drop(columns="v011"), {}, "woman's date of birth.*columns="),
        (TABLE.drop(columns="v005"), {}, "no sampling weights"),
        (TABLE.assign(V008=1), {}, "two columns named v008"),
        (TABLE[:0], {}, "no women"),
        (TABLE.assign(v008="June 2015"), {}, "v008 is 'June 2015'"),
        (TABLE.assign(b3_01=1500), {}, "later birth"),
        (TABLE.assign(v000=["IA6", "IA7"] * 200), {}, "pools 2 surveys"),
        (TABLE, {"keep": ["v0255"]}, "no column 'v0255'.*v025"),
        (TABLE, {"columns": {"dob": "v011"}}, "Choose one of: 'interview'"),
        (TABLE, {"columns": {"births": ["b3_01"]}}, "only one column"),
    ],
)
def test_the_wrong_table_is_named(table, options, message):
    with pytest.raises(fk.InputError, match=message):
        fk.read_survey(table, **options)


def test_the_wrong_file_is_named(tmp_path):
    (tmp_path / "login.zip").write_text("<!DOCTYPE html>")
    (tmp_path / "empty.csv").write_text("")
    (tmp_path / "a.sas7bdat").write_bytes(bytes(100))
    zipped(tmp_path / "flat.zip", {"IAIR74FL.DAT": "1"})
    zipped(tmp_path / "two.zip", {"IAIR52FL.DTA": "", "IAIR74FL.DTA": ""})
    zipped(tmp_path / "a.xlsx", {"xl/workbook.xml": ""})
    for name, message in {
        "login.zip": "web page",
        "empty.csv": "is empty",
        "a.sas7bdat": "not a Stata or SPSS",
        "flat.zip": "Stata version",
        "two.zip": "Unzip it",
        "a.xlsx": "Save it as CSV",
        "absent.dta": "is not there",
        "": "is a folder",
    }.items():
        with pytest.raises(fk.InputError, match=message):
            fk.read_survey(tmp_path / name)
