"""Tables as students type, paste and export them. Each must be read rightly or refused clearly."""

import numpy as np
import pytest

import fertkit as fk

AGES = ["15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49"]
LOWER = list(range(15, 50, 5))
PER_1000 = [96, 268, 212, 112, 53, 19, 3]
RATES = [rate / 1000 for rate in PER_1000]
OTHER = [40, 190, 180, 90, 30, 9, 1]
WOMEN = [152000, 148000, 133000, 116000, 11000, 9000, 1000]
BIRTHS = [w * r // 1000 for w, r in zip(WOMEN, PER_1000, strict=True)]
TWO_YEARS = [2001] * 7 + [2011] * 7
MEANS = [0.283, 1.532, 2.849, 4.185, 5.214, 6.034, 6.453]
CEB = [round(w * p) for w, p in zip(WOMEN, MEANS, strict=True)]


def down(head, *columns, sep=",", ages=AGES, tail=""):
    rows = [sep.join(map(str, row)) for row in zip(ages, *columns, strict=True)]
    return "\n".join([head, *rows, tail])


def row(*cells, sep=","):
    return (
        sep.join(str(c) for cell in cells for c in (cell if isinstance(cell, list) else [cell]))
        + "\n"
    )


def last(values, final):
    return [*values[:-1], final]


def commas(values):
    return [str(value).replace(".", ",") for value in values]


def grouped(values, mark):
    return [f"{value:,}".replace(",", mark) for value in values]


def indian(values):
    return [
        f'"{v // 10**5},{v // 1000 % 100:02},{v % 1000:03}"' if v >= 10**5 else f'"{v:,}"'
        for v in values
    ]


def labelled(form):
    return down("Age,ASFR", RATES, ages=[form.format(a=a, b=a + 4, c=a + 5) for a in LOWER])


FORMS = [
    *("{a}–{b}", "{a} to {b}", "{a}-{c}", "Y{a}-{b}", "{a}", "{a}-", "{a}.0", "{a} - {b} years"),
    *("Age {a}-{b}", "{a} à {b} ans", "De {a} a {b} años", "{a}_{b}", "'{a}-{b}", "{a}~{b}岁"),
    *(
        "{a}â€“{b}",
        "{a}-{b}*",
        "{a}-{b}¹",
        "({a}-{b})",
        "{a} bis unter {c}",
        "{a}−{b}",
        "{a}-{b}yrs",
    ),
]
SCHEDULES = {
    **{f"labels {form}": labelled(form) for form in FORMS},
    "midpoints": down("x,f", RATES, ages=[a + 2.5 for a in LOWER]),
    "open ends": down("Age,Rate", PER_1000, ages=["<20", *AGES[1:-1], "45+"]),
    "open ends in words": down(
        "Age Rate", PER_1000, sep=" ", ages=["Under 20", *AGES[1:-1], "45 and over"]
    ),
    "no headings": down("", RATES),
    "no headings, lower bounds": down("", PER_1000, ages=LOWER, sep=" "),
    "oldest first": down("Age,ASFR", RATES[::-1], ages=AGES[::-1]),
    "colons": down("", RATES, sep=": "),
    "spaces in headings": down("Age group Births per 1,000 women", PER_1000, sep=" "),
    "spaces and decimal commas": down("Âge Taux", commas(RATES), sep=" "),
    "spaces in counts' headings": down(
        "Age group Number of women Births last year", WOMEN, BIRTHS, sep=" "
    ),
    "tabs to line up": down("Age group\tASFR", RATES, sep="\t\t"),
    "markdown": "| Age | ASFR |\n|---|--:|\n"
    + "".join(f"| {a} | {r} |\n" for a, r in zip(AGES, RATES, strict=True)),
    "code fence": "```csv\n" + down("Age,ASFR", RATES, tail="```"),
    "sep line": down("sep=;\nAlter;Ziffer", commas(RATES), sep=";"),
    "mixed decimal marks": down("Age;f", ["0,096", *RATES[1:]], sep=";"),
    "no leading zero": down("Age,f", [str(r)[1:] for r in RATES]),
    "raised footnote": down("Age,f", last(RATES, "0.003¹"), tail="¹ Provisional"),
    "brackets and flags": down(
        "Age,ASFR", ["96 p", "268*", "212a", "112 (4.1)", "53†", "(19)", "[3]"]
    ),
    "devanagari": down("उमेर,दर", PER_1000).translate(str.maketrans("0123456789", "०१२३४५६७८९")),
    "report": down(
        "Table 5.1 Current fertility\nRates for women age 15-49, by residence\n\nAge group\tTotal",
        PER_1000,
        sep="\t",
        tail="\nTFR (15-49)\t3.8\nGFR\t128\nCBR\t29.1\nNote: rates for age 45-49 are truncated.",
    ),
    "report with spaces": down(
        "Age Total",
        RATES,
        sep=" ",
        tail="TFR 15-44 3.80\nTFR 15-49 3.82\n1 Per 1,000 women age 15-44",
    ),
    "total first": down("Age,ASFR\nAll ages,128", PER_1000),
    "total of 15-49": down("Age,ASFR", PER_1000, tail="15-49,128"),
    "units row": down("Age,Fertility\n(years),(per 1000)", PER_1000),
    "title in the wrong unit": down("Rates per 1000 women\nAge,Total", RATES),
    "serial numbers": down("S.No,Age,Nepal", AGES, RATES, ages=range(1, 8)),
    "unnamed row numbers": down(",Age,Nepal", AGES, RATES, ages=range(7)),
    "midpoints beside labels": down("Age,x,Nepal", [a + 2.5 for a in LOWER], RATES),
    "bounds in two columns": down("to,from,value", LOWER, RATES, ages=[a + 4 for a in LOWER]),
    "a worksheet": down("Age,f(i),5f(i),F(i)", RATES, [5 * r for r in RATES], np.cumsum(RATES) * 5),
    "standard errors": down("Age,ASFR,SE,Lower,Upper", RATES, [0.004] * 7, RATES, RATES),
    "constant year": down("Age,Year,Value", [2005] * 7, PER_1000),
    "counts": down("Age,Women,Births", WOMEN, BIRTHS, tail="Total,570000,1"),
    "counts, Indian grouping": down("Age,Births,Women", indian(BIRTHS), indian(WOMEN)),
    "counts, points": down(
        "Edad;Mujeres;Nacimientos", grouped(WOMEN, "."), grouped(BIRTHS, "."), sep=";"
    ),
    "counts, spaces": down(
        "Âge;Femmes;Naissances", grouped(WOMEN, " "), grouped(BIRTHS, "\xa0"), sep=";"
    ),
    "census": down(
        "Age,Women,Ever-married women,CEB,Births in last 12 months", WOMEN, OTHER, CEB, BIRTHS
    ),
    "children born last year": down("Age,Total females,Children born last year", WOMEN, BIRTHS),
    "across": row("Age", AGES) + row("ASFR", RATES),
    "across, no corner": row(AGES, sep=" ") + row(RATES, sep=" "),
    "across, lower bounds": row("", LOWER) + row("Nepal", PER_1000),
    "across, corner lost": row(AGES, sep="\t") + row("Nepal", RATES, sep="\t"),
    "across, spaces in names": row("State", AGES, "TFR", sep=" ")
    + row("Uttar Pradesh", RATES, 3.8, sep=" "),
    "across, counts": row("Age", AGES, "Total") + row("Women", WOMEN, 1) + row("Births", BIRTHS, 1),
    "across, total of years": row("Year", AGES) + row(2005, RATES) + row("Total", OTHER),
    "across, no dashes": row("Year", [a.replace("-", " ") for a in AGES]) + row(2005, RATES),
    "across, names": row([f"asfr_{a}_{a + 4}" for a in LOWER], "tfr") + row(RATES, 3.815),
    "statcompiler across": row(
        "Country",
        "Survey",
        [f"Age specific fertility rate: {a}" for a in AGES],
        "Total fertility rate 15-49",
    )
    + row("India", "2005-06 DHS", PER_1000, 3.8)
    + ",,\nAge specific fertility rate: 15-19,Rate for the three years before the survey,\n",
    "statcompiler long": down(
        "Indicator,Survey,Value",
        ["2005 DHS"] * 7,
        PER_1000,
        ages=[f"Age specific fertility rate: {a}" for a in AGES],
        tail="Total fertility rate 15-49,2005 DHS,3.8",
    ),
    "long counts": down(
        "Age,Measure,Value", ["Women"] * 7 + ["Births"] * 7, WOMEN + BIRTHS, ages=AGES * 2
    ),
    "exclusive labels ending in 49": down(
        "Age,f", RATES, ages=last([f"{a}-{a + 5}" for a in LOWER], "45-49")
    ),
    "eurostat labels": labelled("From {a} to {b} years"),
    "parities under rates": down("Age,ASFR", RATES) + "\n" + down("Age,Mean parity", MEANS),
}

CHOSEN = {
    "columns": (down("Age,Urban,Rural", OTHER, PER_1000), {"column": "RURAL"}),
    "columns by any name": (down("Age,Urban,Rural", OTHER, PER_1000), {"residence": "Rural"}),
    "no corner": (down("Urban\tRural", OTHER, PER_1000, sep="\t"), {"column": "Rural"}),
    "years as columns": (down("Age 2001 2011", OTHER, PER_1000, sep=" "), {"year": 2011}),
    "one column called a rate": (
        down("Age,Total ASFR,Rural", OTHER, PER_1000),
        {"column": "Rural"},
    ),
    "merged headings": (
        down(",Urban,,Rural,\nAge,Women,Births,Women,Births", CEB, OTHER, WOMEN, BIRTHS),
        {"column": "Rural"},
    ),
    "merged cells": (
        down(
            "Area,Age,ASFR",
            AGES * 2,
            OTHER + PER_1000,
            ages=["Urban", *[""] * 6, "Rural", *[""] * 6],
        ),
        {"area": "rural"},
    ),
    "sections": (down("Age,ASFR\nUrban", OTHER) + down("Rural", PER_1000), {"area": "Rural"}),
    "stacked": (
        down("Urban\nAge,ASFR", OTHER) + "\n" + down("Rural\nAge,ASFR", PER_1000),
        {"area": "Rural"},
    ),
    "sorted by age": (
        "Age,Year,ASFR\n"
        + "".join(
            f"{a},2001,{o}\n{a},2011,{r}\n" for a, o, r in zip(AGES, OTHER, PER_1000, strict=True)
        ),
        {"YEAR": 2011},
    ),
    "numbered regions": (
        down("Age,Province,Value", [1] * 7 + [2] * 7, OTHER + PER_1000, ages=AGES * 2),
        {"province": 2},
    ),
    "bands across": (
        row("", "Urban", [""] * 6, "Rural") + row("Year", AGES, AGES) + row(2005, OTHER, PER_1000),
        {"column": "Rural"},
    ),
    "sections across": (
        row("Year", AGES) + "Urban\n" + row(2005, OTHER) + "Rural\n" + row(2005, PER_1000),
        {"area": "Rural"},
    ),
    "kinds of women": (
        row("", AGES) + row("Urban women", OTHER) + row("Rural women", PER_1000),
        {"column": "Rural women"},
    ),
    "unknown language": (down("Umri,Wanawake,Waliozaliwa", WOMEN, BIRTHS), {"women": "wanawake"}),
    "per 100": (down("Age,Value", [r / 10 for r in PER_1000]), {"per": 100}),
    **{
        f"a place called {name}": (down(f"Age,Accra,{name}", OTHER, PER_1000), {"column": name})
        for name in ("Madrid", "Upper West", "SE", "NO", "State")
    },
    "copied from a PDF": (
        down(
            "Age group Urban Rural",
            OTHER,
            PER_1000,
            sep=" ",
            tail="TFR (15–49) 2.7 3.8\nGeneral fertility rate 90 128",
        ),
        {"column": "rural"},
    ),
    "a heading's start": (
        down("Age,NFHS-1 (1992),NFHS-2 (1998)", OTHER, PER_1000),
        {"column": "NFHS-2"},
    ),
    "births by sex": (
        down(",,Births last year,,\nAge,Women,Male,Female,Total", WOMEN, OTHER, OTHER, BIRTHS),
        {"column": "Total"},
    ),
    "UN bulk file": (
        down(
            "SortOrder,LocID,Location,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,ASFR,PASFR,Births",
            *([356] * 14, ["India"] * 14, TWO_YEARS, [year + 0.5 for year in TWO_YEARS], AGES * 2),
            *(LOWER * 2, [5] * 14, OTHER + PER_1000, OTHER * 2, BIRTHS * 2),
            ages=[9] * 14,
        ),
        {"year": 2011},
    ),
    "UN data portal": (
        down(
            ",LocationId,TimeId,Time,TimeMid,AgeId,Age,AgeStart,AgeEnd,Sex,Value",
            *([356] * 14, [year - 1949 for year in TWO_YEARS], TWO_YEARS),
            *([year + 0.5 for year in TWO_YEARS], [49, 51, 53, 55, 57, 59, 62] * 2, AGES * 2),
            *(LOWER * 2, [a + 5 for a in LOWER] * 2, ["Female"] * 14, OTHER + PER_1000),
            ages=range(14),
        ),
        {"year": 2011},
    ),
    "Eurostat SDMX": (
        "LAST UPDATE,freq,unit,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        + "".join(
            f"10/07/24 23:00:00,A,NR,Y{a},AT,{year},{rate},{'p' * (rate > 0.2)}\n"
            for a, r in zip(AGES, RATES, strict=True)
            for year, rate in ((2001, r / 2), (2011, r))
        ),
        {"geo": "at", "year": 2011},
    ),
    "three years": (
        down("Age,Women,Births in last 3 years", WOMEN, [3 * b for b in BIRTHS]),
        {"per": 3},
    ),
}

REFUSED = {
    "two columns": (down("Age,Urban,Rural", OTHER, PER_1000), "column= from 'Urban', 'Rural'"),
    "a rate and its like": (down("Age,Total ASFR,Rural", OTHER, PER_1000), "'Total ASFR', 'Rural'"),
    "gap": (down("Age,f", RATES[:6], ages=AGES[:2] + AGES[3:]), "20-24 and 30-34 leave a gap"),
    "gap in lower bounds": (down("Age,f", RATES[:6], ages=LOWER[:2] + LOWER[3:]), "gap"),
    "first group missing": (down("Age,f", RATES[1:], ages=AGES[1:]), 'ages="20-49"'),
    "last group missing": (row("", AGES[:6]) + row("f", RATES[:6]), 'ages="15-44"'),
    "first label mistyped": (down("Age,f", RATES, ages=["l5-l9", *AGES[1:]]), "only from 20"),
    "last label mistyped": (down("Age,f", RATES, ages=last(AGES, "4S-49")), "'4S-49'"),
    "last label mistyped, across": (row("", last(AGES, "4S-49")) + row("f", RATES), "'4S-49'"),
    "overlap": (down("Age,f", RATES, ages=[*AGES[:2], "20-29", *AGES[3:]]), "overlap"),
    "one label of the other kind": (down("Age,f", RATES, ages=["15-20", *AGES[1:]]), "overlap"),
    "repeated age": (down("Age,f", RATES, ages=last(AGES, "40-44")), "40-44 appears 2 times"),
    "unlabelled repeat": (down("Age,f", RATES * 2, ages=AGES * 2), "appears 2 times"),
    "upper bounds": (down("Age,f", RATES, ages=[a + 4 for a in LOWER]), "starts, middles or ends"),
    "40 and over": (down("Age,f", RATES[:6], ages=[*AGES[:5], "40+"]), "40-44 or 40-49"),
    "blank": (down("Age,f", last(RATES, "")), "no figure at age 45-49"),
    "suppressed": (down("Age,f", last(RATES, "*")), "no figure at age 45-49"),
    "letter O": (down("Age,f", [96, 268, 212, "11O", 53, 19, 3]), "'11O', which is not a number"),
    "spreadsheet error": (down("Age,f", last(RATES, "#DIV/0!")), "not a number"),
    "negative": (down("Age,f", last(RATES, "−0.003")), "negative"),
    "per 100": (down("Age,Value", [r / 10 for r in PER_1000]), "per=1, per=100 or per=1000"),
    "mixed units": (down("Age,f", last(RATES, 3)), "units are unclear"),
    "shares": (down("Age,Percent of births", [r / 7.63 for r in PER_1000]), "shares"),
    "per cent signs": (down("Age,Value", [f"{r / 10}%" for r in PER_1000]), "'9.6%'"),
    "small counts in an unknown language": (
        down("Umri,Wanawake,Watoto", [900] * 6 + [800], PER_1000),
        "column=",
    ),
    "births in thousands": (
        down("Age,Women,Births", WOMEN, [b / 1000 for b in BIRTHS]),
        "per=0.001",
    ),
    "small counts": (down("Age,Births", PER_1000), "no count of women"),
    "small counts by title": (
        down("Number of births by age of mother\nAge,2021", PER_1000),
        "no count of women",
    ),
    "counts that look like decimals": (
        down(
            "Age\t2021",
            ["37,185", "152,045", "122,532", "63,082", "25,851", "8,199", "2,500"],
            sep="\t",
        ),
        "count of births or a rate",
    ),
    "count or rate": (down("Age,Women,2021", WOMEN, PER_1000), "women='Women'"),
    "three years": (down("Age,Women,Births in last 3 years", WOMEN, BIRTHS), "per=3"),
    "no women at an age": (
        down("Age,Women,Births", last(WOMEN, 0), BIRTHS),
        "0 women at age 45-49",
    ),
    "women alone": (down("Age,Women", [220, 200, 180, 160, 140, 120, 100]), "Found no schedules"),
    "unquoted decimal commas": (down("Age,ASFR", commas(RATES)), "cannot be matched"),
    "unquoted thousands": (
        down("Age,Women,Births", grouped(WOMEN, ","), BIRTHS),
        "cannot be matched",
    ),
    "spaces in thousands": (
        down("Age Women Births", grouped(WOMEN, " "), BIRTHS, sep=" "),
        "cannot be matched",
    ),
    "a cell short": (
        down("Age Urban Rural", last(OTHER, ""), PER_1000, sep=" "),
        "cannot be matched",
    ),
    "a cell short, across": (
        row("Year", AGES, "TFR", sep=" ")
        + row(2001, RATES, 3.8, sep=" ")
        + row(2005, RATES[1:], 3.8, sep=" "),
        "cannot be matched",
    ),
    "parities": (down("Age,Mean parity", MEANS), "fk.read_parities"),
    "running totals": (down("Age,Value", np.cumsum(RATES).round(3)), "falls to almost nothing"),
    "side by side": (
        down("Age,f,Age,f", RATES[:3], AGES[4:], RATES[4:], ages=AGES[:3]),
        "side by side",
    ),
    "disagrees with its TFR": (
        down("Age,f", [96, 26.8, *PER_1000[2:]], tail="TFR,3.8"),
        "add up to 2.609",
    ),
    "headings that stop before the ages": (
        down("Women,Births", BIRTHS, AGES, ages=WOMEN),
        "only 2 headings",
    ),
    "no ages": ("Year,TFR\n2001,3.1\n2011,2.6\n2021,1.9\n", "Found no ages"),
}

PARITIES = {
    "means": down("Age,Mean children ever born", MEANS, tail="Total,3.1"),
    "unknown heading": down("Umri;Wastani", commas(MEANS), sep=";"),
    "counts": down("Age,Women,Children ever born,Children surviving", WOMEN, CEB, BIRTHS),
    "a per mille sign in a garbled name": down("Age,Place,Women,CEB", ["‰¡Ž"] * 7, WOMEN, CEB),
    "means beside women": down("Age,Number of women,CEB", WOMEN, MEANS),
    "per 1,000": down(
        "Age\tChildren ever born per 1,000 women",
        grouped([round(1000 * m) for m in MEANS], ","),
        sep="\t",
    ),
    "older women": down("Age,P", [0.001, *MEANS, 6.5, 6.1], ages=["12-14", *AGES, "50-54", "55+"]),
    "beside rates": down("Age,P(i),f(i),P/F", MEANS, RATES, MEANS),
    "survey report": down(
        "Age,0,1,2,3+,Total,Number of women,Mean number of children ever born,"
        "Mean number of living children",
        *[[25] * 7] * 4,
        [100] * 7,
        WOMEN,
        MEANS,
        OTHER,
    ),
    "statcompiler": down(
        "Characteristic,Mean number of children ever born\nTotal 15-49,3.1\nResidence : Urban,2.2",
        MEANS,
        ages=[f"Age (5-year groups) : {a}" for a in AGES],
        tail="Age (10-year groups) : 20-29,2.1\nRegion : North (L1),3",
    ),
}


@pytest.mark.parametrize("name", SCHEDULES)
def test_a_schedule_is_read(name):
    schedule = fk.read_schedule(SCHEDULES[name])
    assert schedule.ages == tuple(AGES)
    np.testing.assert_allclose(schedule.rates, RATES)


@pytest.mark.parametrize("name", CHOSEN)
def test_a_schedule_is_read_once_chosen_and_not_before(name):
    text, select = CHOSEN[name]
    np.testing.assert_allclose(fk.read_schedule(text, **select).rates, RATES)
    with pytest.raises(fk.InputError):
        fk.read_schedule(text)


@pytest.mark.parametrize("name", REFUSED)
def test_a_doubtful_table_is_refused_with_the_cause(name):
    text, cause = REFUSED[name]
    with pytest.raises(fk.InputError) as error:
        fk.read_schedule(text)
    assert cause in str(error.value)


@pytest.mark.parametrize("name", PARITIES)
def test_parities_are_read(name):
    parities = fk.read_parities(PARITIES[name])
    assert parities.ages == tuple(AGES)
    np.testing.assert_allclose(parities.values, MEANS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (down("Age,ASFR", RATES), "fk.read_schedule"),
        (down("Age,Value", RATES), "rise with age"),
        (down("Age,Children ever born", CEB), "no count of women"),
        (down("Age,Women,Births", WOMEN, BIRTHS), "fk.read_schedule"),
        (down("Age,0,1,2,3-4", *[OTHER] * 4), "Parity 3-4 is a group"),
    ],
)
def test_doubtful_parities_are_refused(text, cause):
    with pytest.raises(fk.InputError, match=cause):
        fk.read_parities(text)


def test_small_counts_beside_larger_ones_are_not_taken_for_rates():
    with pytest.raises(fk.InputError, match="women='Wanawake'"):
        fk.read_schedule(REFUSED["small counts in an unknown language"][0], "Watoto")


def test_women_by_parity_give_means_without_the_unknown():
    head = "Age,0,1,2,3+,Not stated,Total"
    parities = fk.read_parities(
        down(head, [70, 60, 50, 40, 30, 20, 10], [10] * 7, [10] * 7, [10] * 7, [9] * 7, OTHER)
    )
    np.testing.assert_allclose(parities.values, 60 / np.arange(100, 30, -10))
    assert "Not stated" in repr(parities)
    assert "3+ was counted as 3" in repr(parities)


@pytest.mark.parametrize(
    "date", ["Oct-14", "14-Oct", "14/10/2024", "10/14/2024", "2014-10-01", "41913", "14. Okt"]
)
def test_ages_that_excel_made_a_date(date):
    schedule = fk.read_schedule(down("Age,ASFR", [2, *PER_1000], ages=[date, *AGES]))
    assert (schedule.ages[0], schedule.rates[0]) == ("10-14", 0.002)
    assert f"“{date}” was read as 10-14." in schedule.notes


def test_the_notes_give_columns_units_and_rows_left_out():
    notes = " ".join(fk.read_schedule(SCHEDULES["report"]).notes)
    for words in ("“Age group”", "“Total”", "per 1,000", "TFR (15-49), GFR, CBR", "they agree"):
        assert words in notes


def test_fewer_ages_are_read_on_request():
    schedule = fk.read_schedule(REFUSED["suppressed"][0], ages="15-44")
    assert list(schedule.rates) == RATES[:6]
    assert "only from 15 to 44" in repr(schedule)


@pytest.mark.parametrize(
    "figures", ["0.096,0.268,212,0.112,0.053,0.019,0.003", "96,268,0.212,112,53,19,3"]
)
def test_one_rate_in_another_unit_is_refused(figures):
    with pytest.raises(fk.InputError, match="at age 25-29.*all per woman or all per 1,000"):
        fk.read_schedule(f"Age,15-19,20-24,25-29,30-34,35-39,40-44,45-49\nASFR,{figures}")


def test_women_in_thousands_are_asked_about():
    births = (520, 1040, 780, 520, 260, 104, 26)
    rows = (f"{age}-{age + 4},5.2,{n}" for age, n in zip(range(15, 50, 5), births, strict=True))
    text = "\n".join(["Age,Women (thousands),Births", *rows])
    with pytest.raises(fk.InputError, match="per=1000"):
        fk.read_schedule(text)
    assert fk.read_schedule(text, per=1000).rates[1] == pytest.approx(0.2)
