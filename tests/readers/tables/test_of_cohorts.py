"""Several series at once, and cohorts."""

import numpy as np
import pytest

import fertkit as fk

AGES = "15-19,20-24,25-29,30-34,35-39,40-44,45-49"
RUN = f"{AGES}\n1950,90,250,200,100,50,20,2\n1960,80,240,180,90,40,10,1\n1985,60,200,150,,,,\n"


def test_cohorts_are_keyed_by_crossing_year_and_selected_by_birth_year():
    cohorts = fk.read_cohorts("Year of birth," + RUN)
    assert list(cohorts) == [2000, 2010, 2035]
    np.testing.assert_allclose(cohorts[2035].children, [0, 0.3, 1.3, 2.05])
    assert "only to exact age 30" in repr(cohorts[2035])
    assert list(fk.read_cohorts("Cohort," + RUN, cohort=[1950, 1985])) == [2000, 2035]
    assert list(fk.read_cohorts("Crossing year," + RUN)) == [1950, 1960, 1985]


def test_an_unfinished_cohort_is_no_schedule_and_is_named_when_left_out():
    with pytest.raises(fk.InputError, match="born in 1985 is incomplete"):
        fk.read_schedule("Cohort," + RUN, cohort=1985)
    years = fk.read_schedules("Year," + RUN)
    assert list(years) == [1950, 1960]
    assert "Left out as incomplete: [1985]." in years[1950].notes


def test_a_slip_in_one_of_several_schedules_is_not_passed_over():
    with pytest.raises(fk.InputError, match="1960: At age 25-29.*'18O'"):
        fk.read_schedules("Year," + RUN.replace("180", "18O"))


@pytest.mark.parametrize("heading", ["Children", "Cumulative", "Value"])
def test_children_by_exact_age(heading):
    cohort = fk.read_cohort(f"Age,{heading}\n15,0.1\n20,1.0\n25,2.4\n30,3.5\n35,\n")
    assert (list(cohort.ages), list(cohort.children)) == ([15, 20, 25, 30], [0.1, 1, 2.4, 3.5])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Age,ASFR\n15-19,\n20-24,0.2\n25-29,0.1\n30-34,0.1\n", "no figure at age 15-19"),
        ("Age,ASFR\n20-24,0.2\n25-29,0.1\n30-34,0.1\n", "no rates before age 20"),
        ("Age,Value\n15-19,0.1\n20-24,0.2\n25-29,0.3\n", "rates or running totals"),
        ("Age,Mean parity\n15-19,0.1\n20-24,1.2\n25-29,2.3\n", "fk.read_parities"),
        ("Year," + RUN, "periods, not cohorts"),
    ],
)
def test_doubtful_cohorts_are_refused(text, cause):
    with pytest.raises(fk.InputError, match=cause):
        fk.read_cohort(text)


def test_single_ages_and_their_groups_are_not_counted_twice():
    rows = [f"Y{age},0.1" for age in range(15, 20)] + [
        f"Y{a}-{a + 4},0.1" for a in range(15, 45, 5)
    ]
    schedule = fk.read_schedule("\n".join(["age,value", *rows, "Y45-49,0", "TOTAL,3"]))
    assert schedule.tfr == pytest.approx(3)
    assert schedule.ages[:6] == ("15", "16", "17", "18", "19", "20-24")


def test_groups_are_used_throughout_if_a_single_age_is_blank():
    rows = [f"Y{age},{0.11 if age < 49 else ':'}" for age in range(15, 50)]
    rows += [f"Y{a}-{a + 4},{0.1 if a < 45 else 0}" for a in range(15, 50, 5)]
    assert list(fk.read_schedule("\n".join(["age,value", *rows])).rates) == [0.1] * 6 + [0]


@pytest.mark.parametrize(
    ("select", "advice"),
    [
        ({"year": 1999}, "Choose from: '1950', '1960', '1985'"),
        ({"yaer": 1950}, "Choose year= from 1950"),
        ({"year": 1950, "per": 0}, "per is 0"),
        ({"year": 1950, "ages": "17-44"}, "cut the group 15-19"),
        ({"sheet": "Data"}, "leave sheet= out"),
    ],
)
def test_a_wrong_selection_lists_the_choices(select, advice):
    with pytest.raises(fk.InputError, match=advice):
        fk.read_schedule("Year," + RUN, **select)


def test_rows_that_share_a_merged_name_are_all_kept():
    rates = "60,200,150,90,40,10,1"
    text = f"Area,Measure,{AGES}\nNorth,ASFR,{rates}\n,ASFR,{rates}\n"
    assert list(fk.read_schedules(text)) == ["2", "3"]
    assert len(fk.read_schedules(f"{text}South,ASFR,{rates}\n")) == 3
