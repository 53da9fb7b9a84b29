"""Put every method and reader to work on the shipped and the outside data.

`benchmarks.unchanged` runs these calls under two versions of the library, so they use public names
alone. `ask(label, function, ...)` keeps the answer, and gives it back; a refusal gives None.
"""

from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import fertkit as fk
from benchmarks import known_truth

Ask = Callable[..., Any]
READERS = ["read_schedule", "read_schedules", "read_parities", "read_cohort", "read_cohorts"]
SELECTIONS = {
    "estat_demo_frate.tsv": {"geo": "TR", "year": 2010},
    "asfrRR.txt": {"code": "SWE", "year": 1990},
    "DEUTNPasfrVH.txt": {"cohort": 1950},
    "wpp2015_query_india.csv": {"country": "India", "year": 1990},
    "nepal_2021.csv": {"area": "Nepal"},
}
REAL_SCHEDULES = {"five_year.csv": 4, "single_age.csv": 2, "two_peaks.csv": 1}
"""Files of schedules, and how many of each are taken: every fourth, every second, all."""


def everything(ask: Ask, outside: Path, shipped: Path) -> None:
    tables(ask, outside, shipped)
    surveys(ask, outside)
    papers(ask)
    for name, every in REAL_SCHEDULES.items():
        series = known_truth.read(outside / "curves", name)
        for i, case in enumerate(known_truth.constant(series, every)):
            census(ask, (name, i), case.parities, case.schedule, case.mother_age)
            curves(ask, (name, i), case.truth, nonlinear=i % 8 == 0)
    if "country" in fk.__all__:
        countries(ask)


def tables(ask: Ask, outside: Path, shipped: Path) -> None:
    folders = [shipped, *(outside / name for name in ("censuses", "downloads", "published"))]
    for path, reader in product([p for f in folders for p in sorted(f.iterdir())], READERS):
        ask(path.name, getattr(fk, reader), path)
        if path.name in SELECTIONS:
            ask((path.name, "one"), getattr(fk, reader), path, **SELECTIONS[path.name])


def surveys(ask: Ask, outside: Path) -> None:
    people = fk.simulate.Population(4.0, decline=0.05)
    files = sorted(outside.glob("surveys/*"))
    for path in files if "read_census" in fk.__all__ else []:
        ask(path.name, fk.read_census, path)
    found = {path.name: ask(path.name, fk.read_survey, path) for path in files}
    found["simulated"] = ask("", fk.simulate.take_survey, people, women=3000, seed=1)
    found["timed"] = ask("", fk.simulate.timed_births, 0.7)
    for name, women in found.items():
        if women is None:
            continue
        for window in product((12, 36, 84), (1, 5), (0, 60)):
            ask((name, window), women.rates, *window)
        for method in (women.parities, women.parity_table, women.cohorts):
            ask(name, method)
        ask(name, fk.birth_timing, women)
        ask(name, fk.birth_timing_table, women)
        if "birth_intervals" in fk.__all__:
            ask(name, fk.birth_intervals, women, parity=1)
            ask(name, fk.parity_progression, women)
    for blank in (0, 0.2, 0.5):
        counts = ask(blank, fk.simulate.take_census, people, not_stated=0.03, childless_blank=blank)
        ask(blank, fk.el_badry, counts.women_by_parity)
    for path in sorted(outside.glob("censuses/*_parities.csv")):
        counts = pd.read_csv(path).pivot(index="parity", columns="age_from", values="women")
        ask(path.name, fk.el_badry, counts.fillna(0))


def papers(ask: Ask) -> None:
    printed = fk.datasets.load("gompertz_t1_parities")
    for key, rows in printed.groupby(["region", "survey"]):
        three_point(ask, key, fk.Parities(rows["mean_parity"], rows["age_group"]))
    for key, rates in fk.datasets.schedules("polynomial_t1_asfr", by="residence").items():
        curves(ask, key, rates, nonlinear=True)
    for key, rows in fk.datasets.load("published_schedules").groupby(["population", "year"]):
        curves(ask, key, fk.Schedule(rows["asfr"], rows["age"]), nonlinear=True)
    for year in (2011, 2021):
        ask(year, fk.arriaga_factors, *fk.datasets.arriaga_columns(year))
    for shape in product((-0.3, 0, 0.3), (0.8, 1, 1.25), (2, 6)):
        ask(shape, fk.gompertz_schedule, *shape)
    for shape in product((2, 6), (0.001, 0.02), (8, 12)):
        ask(shape, fk.cohort_gompertz, *shape)
    for name in fk.datasets.load("un_rates")["country"].unique():
        periods = fk.datasets.schedules("un_rates", by="period_start", country=name)
        lived = [ask((name, y), fk.cohort_schedule, periods, born=y) for y in range(1940, 1966, 5)]
        cohorts = {1955 + 5 * i: _cohort(rates) for i, rates in enumerate(lived)}
        ask(name, fk.fit_cohort_trend, cohorts)
        tfrs = {year: rates.tfr for year, rates in periods.items()}
        for limits in ({}, {"floor": 1.2}, {"floor": 1.2, "ceiling": 8}):
            nation = ask((name, *limits), fk.fit_logistic, tfrs, **limits)
        ask(name, fk.project_regions, nation, {"Invented": 4}, year=2000, to=2030)


def three_point(ask: Ask, key: Any, P: fk.Parities) -> None:
    for at in ("end", "middle"):
        ask((key, at), fk.fit_three_point_gompertz, P, standard_at=at)


def census(ask: Ask, key: Any, P: fk.Parities, f: fk.Schedule, mother_age: str) -> None:
    three_point(ask, key, P)
    for method in (fk.brass_pf, fk.fit_relational_gompertz, fk.arriaga, fk.check_quality):
        ask(key, method, P, f, mother_age=mother_age)
    before = fk.Parities(1.1 * P.values)
    ask((key, "two"), fk.arriaga, P, f, earlier=before, years=10, mother_age=mother_age)
    ask(key, fk.intersurvey_pf, before, f, P, f, years=10, mother_age=mother_age)


def curves(ask: Ask, key: Any, rates: Any, *, nonlinear: bool) -> None:
    for form, degree in product(("age", "reciprocal"), (2, 3, 4)):
        ask((key, form, degree), fk.fit_polynomial, rates, form=form, degree=degree)
    ask(key, fk.late_fertility_index, rates)
    ask(key, fk.fit_coale_trussell, rates.regroup())
    for age in (35, 45):
        ask((key, age), fk.fit_cohort_gompertz, _cohort(rates), last_age=age)
    if nonlinear:
        ask(key, fk.compare_curves, rates)
        ask(key, fk.fit_curve, rates, "hadwiger")


def countries(ask: Ask) -> None:
    married = fk.datasets.load("india_census_marriage").query("sex == 'female'")[1:8]
    single = (married["never_married"] / married["people"]).tolist()
    ask("India", fk.singulate_mean_age, single)
    for name in fk.countries.names():
        place = fk.country(name)
        if not {1990, 2020} <= set(place.pyramid_years):
            continue
        f, women = place.schedule(2020), place.women(2020)
        ask(name, fk.reproduction, f, place.survival(2020))
        then, now = (
            ask((name, y), fk.crude_birth_rate, place.schedule(y), place.women(y), people)
            for y, people in [(1990, place.population(1990)), (2020, place.population(2020))]
        )
        ask(name, fk.decompose, then, now)
        ask(name, fk.princeton_indices, women, 1 - np.array(single), np.dot(f.rates, women))
        assumed = {"contraception": 0.3, "effectiveness": 0.9, "infecundable": 10}
        ask(name, fk.proximate_determinants, f.tfr, 1.4 * f.tfr, **assumed)
    india = fk.country("India")
    children, women = india.children(2011), india.women(2011, oldest=64)
    ask("India", fk.implied_tfr, sum(children[:5]), india.women(2011))
    alive = {
        "child_survival": india.child_survival(2011),
        "women_survival": india.survival(2005, oldest=64),
    }
    ask("India", fk.reverse_survival, children, women, india.schedule(2005), **alive)
    orders = [
        fk.datasets.schedules("korea_birth_order", by="order", year=y) for y in range(2000, 2016)
    ]
    for i in range(len(orders) - 2):
        ask(i, fk.tempo_adjust, *orders[i : i + 3])


def _cohort(rates: fk.Schedule) -> fk.Cohort:
    return fk.Cohort(rates.groups.edges, np.append(0, rates.cumulative))
