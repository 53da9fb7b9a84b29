"""The printed results of Pasupuleti and Pathak (undated), on 20 Indian cohorts.

The paper prints no birth histories, so whatever can be checked follows from its other results.
"""

from collections.abc import Iterator
from functools import cache, partial

import fertkit as fk
from fertkit import datasets
from fertkit.ages import Floats
from fertkit.display import Table
from fertkit.papers.entries import Entry, from_printed, half_unit, printed_rows
from fertkit.schedules import Cohort

CAUSES = {
    "twenty-steps": (
        "The fall in b from 26.01 to 21.73 seems to have been divided by 20, the number of "
        "cohorts. The first and the last are 19 years apart."
    ),
    "days": (
        "The printed 0.214 years are 2 months and 17 days. The 16 days would follow from 0.21."
    ),
}

SHARES = {"median_age": 0.5, "efp_start": 0.05, "efp_end": 0.95}
_DAYS_A_MONTH = 365.25 / 12
_by_curve = partial(Entry, basis="results", method="cohort_gompertz")
_by_trend = partial(Entry, basis="results", method="fit_cohort_trend")


def entries() -> Iterator[Entry]:
    """Give every printed result. A cohort's row is its crossing year."""
    design = datasets.load("cohort_design", as_text=True)
    fits = datasets.load("cohort_t1_fits", as_text=True).merge(design).set_index("crossing_year")
    trend = datasets.load("cohort_t2_trend", as_text=True).set_index("parameter")["estimate"]
    yield from _table_1(fits)
    yield from _table_2(fits, dict(trend))
    yield from _table_3(fits)
    yield from _headlines(fits)
    yield from _trend_in_words(dict(trend))
    yield from _examples()


def _histories(survey: str) -> str:
    return f"The birth histories of India's {survey} women's file"


def _ages(parameters: Floats) -> list[float]:
    curve = fk.cohort_gompertz(*parameters)
    return [curve.age_at(share) for share in SHARES.values()]


def _table_1(fits: Table) -> Iterator[Entry]:
    for year, row in fits.iterrows():
        for column in ("women", "F", "a", "b"):
            yield Entry("Table 1", year, column, row[column], needs=_histories(row["survey"]))
        ages, slacks = from_printed(_ages, [row["F"], row["a"], row["b"]])
        for column, age, slack in zip(SHARES, ages, slacks, strict=True):
            yield _by_curve("Table 1", year, column, row[column], age, slack)


def _table_2(fits: Table, printed: dict[str, str]) -> Iterator[Entry]:
    last_ages = {int(year): int(age) for year, age in fits["last_exact_age"].items()}

    @cache
    def drawn(year: int, total: float, share: float, span: float) -> Cohort:
        return fk.cohort_gompertz(total, share, span).cohort(last_age=last_ages[year])

    def six(figures: Floats) -> list[float]:
        rows = zip(last_ages, figures.reshape(-1, 3), strict=True)
        trend = fk.fit_cohort_trend({year: drawn(year, *row) for year, row in rows})
        return [trend.parameters[name] for name in printed]

    values, slacks = from_printed(six, fits[["F", "a", "b"]].to_numpy().ravel().tolist())
    note = "Fitted to the curves of Table 1: a check of consistency, not a fit to the survey."
    for name, value, slack in zip(printed, values, slacks, strict=True):
        yield _by_trend("Table 2", name, "estimate", printed[name], value, slack, note=note)


def _table_3(fits: Table) -> Iterator[Entry]:
    for row in printed_rows("cohort_t3_sse_x1000"):
        year = row.pop("crossing_year")
        for model, printed in row.items():
            needs = _histories(fits.loc[year, "survey"])
            if model == "gompertz_six_parameter":
                needs = "The birth histories of India's NFHS-1, NFHS-2 and NFHS-3 women's files"
            yield Entry("Table 3", year, model, printed, needs=needs)


def _headlines(fits: Table) -> Iterator[Entry]:
    years = int(fits.index[-1]) - int(fits.index[0])
    for column, row, unit, printed, compute in (
        ("F", "fall in F", "children", "1.4", lambda v: v[0] - v[1]),
        ("F", "fall in F", "percent", "25.23", lambda v: 100 * (1 - v[1] / v[0])),
        ("median_age", "fall in median age", "years", "1.44", lambda v: v[0] - v[1]),
        ("b", "yearly fall in b", "years", "0.214", lambda v: (v[0] - v[1]) / years),
    ):
        fall, slack = from_printed(compute, fits[column].iloc[[0, -1]].tolist())
        yield Entry("Text", row, unit, printed, fall, slack, "results")
    yield _in_days("yearly fall in b", "0.214", "16")


def _in_days(row: str, years: str, printed: str) -> Entry:
    """The paper restates two yearly falls as "2 months" and some days."""
    days = (12 * abs(float(years)) - 2) * _DAYS_A_MONTH
    slack = 12 * half_unit(years) * _DAYS_A_MONTH
    return Entry("Text", row, "days beyond 2 months", printed, days, slack, "results")


def _trend_in_words(trend: dict[str, str]) -> Iterator[Entry]:
    ages, slacks = from_printed(_ages, [trend["F1"], trend["a1"], trend["b1"]])
    for i, column, printed in ((1, "efp_start", "16.52"), (2, "efp_end", "41.68")):
        yield _by_curve("Text", "trend in 1993", column, printed, ages[i], slacks[i])
    yield _in_days("trend's yearly fall in b", trend["b2"], "24")


def _examples() -> Iterator[Entry]:
    row, total = "uneducated women of 2007", "5.16"
    for column, printed in (("F", total), ("efp_start", "16.87"), ("efp_end", "41.48")):
        yield Entry("Text", row, column, printed, needs=f"{_histories('NFHS-3')}, with schooling")
    for share, printed in ((0.05, "0.258"), (0.95, "4.9"), (0.9, "4.64")):
        children, slack = share * float(total), share * half_unit(total)
        yield Entry("Text", row, f"{share:.0%} of F", printed, children, slack, "results")
    row, late = "births by 48 of the 1993 cohort", "1.47"
    yield Entry("Text", row, "percent after 42", late, needs=_histories("NFHS-1"))
    yield Entry("Text", row, "percent by 42", "98.5", 100 - float(late), half_unit(late), "results")
