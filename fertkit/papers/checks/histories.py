"""The methods that follow women from one birth to the next."""

from typing import Any

import numpy as np

import fertkit as fk
from fertkit.papers.checks import Checks, known_truth, published

# Births per 100 woman-years at 15-19 to 40-44: first and second births, in each of three years.
DEMOR = [
    [[2, 5, 7, 5, 3, 1], [1, 3, 4, 3, 2, 1]],
    [[3, 6, 8, 6, 3, 1], [1, 3, 5, 4, 2, 1]],
    [[3, 5, 8, 7, 4, 2], [1, 3, 4, 4, 3, 1]],
]


def BirthHistories() -> Checks:
    """Rates, parities and their standard errors from birth histories, by hand."""
    women = fk.BirthHistories(
        interview=1400,
        born=np.tile(1400 - 12 * np.arange(19, 50, 5), 2),
        cluster=np.repeat([1, 2], 7),
        birth_date=[1400 - 36] * 7,
        mother=range(7),
    )
    rates, parities = women.rates(), women.parity_table().iloc[0]
    yield known_truth(
        "By hand. Two invented clusters each have one woman in every age group. Those of the first "
        "had a birth in the window's first month, so each rate is 1 birth in 6 woman-years. "
        "Without one cluster or the other, the TFR is 0 or 70/6.",
        ("TFR = 35/6", "5.833", rates.tfr),
        ("its standard error", "5.833", rates.tfr_se or 0),
        ("mean parity", "0.500", women.parities().values[0]),
        ("standard error of that mean", "0.500", parities["standard error"]),
    )
    two = fk.BirthHistories(interview=1400, born=[1220, 1208], birth_date=[1370, 1382], mother=1)
    young = two.rates(ages="10-14").schedule
    yield known_truth(
        "By hand. Two invented women, aged exactly 15 and 16, lived 1, 2 and 2 years of the window "
        "at ages 12, 13 and 14. One had births at 13 and 14. Dividing by 1, 3 and 5, as DHS does, "
        "the rate is 3/5 x (1/3 + 1/5) / (1 + 2/3 + 2/5). For five years it is "
        "(1/7 + 1/9) / (1 + 2/3 + 2/5 + 2/7 + 2/9).",
        ("rate at 10-14", "0.15484", young.rates[0]),
        ("the same, for five years", "0.09864", two.rates(60, ages="10-14").schedule.rates[0]),
    )


def births_in(months: Any, years: int) -> "fk.BirthHistories":
    """Invent married women aged 45 with one birth each, in these months of a window (from 1)."""
    dates, women = 1400 - 12 * years - 1 + np.asarray(months), np.arange(len(months))
    born = np.full(len(women), 1400 - 12 * 45 - 6)
    return fk.BirthHistories(
        interview=1400, born=born, first_union=1030, birth_date=dates, mother=women, simulated=True
    )


def birth_timing() -> Checks:
    """Birth timing, on a published example of the same estimator and by hand."""
    hours = [2.7, 10.3, 12.5, 30.6, 57.0, 61.3, 80.0, 109.5, 125.0, 128.6, 143.8]
    hours += [167.9, 229.2, 296.7, 320.6, 328.2, 366.2, 396.7, 421.1, 438.2, 501.2, 620.0]
    months = np.ceil(np.array(hours) / 620 * 360).astype(int)
    yield published(
        "We found no example for births that prints its data. Engineers use the same estimator, "
        "as the Crow-AMSAA model: this is ReliaSoft's example of 22 failures in 620 hours, "
        "stretched over 360 months. We allow 0.005 more, because each time is moved to the "
        "middle of its month.",
        ("phi, 22 events", "0.6142", fk.birth_timing(births_in(months, 30), "45-49", 30).phi),
        slack=0.005,
    )
    fit = fk.birth_timing(births_in([3, 6, 9, 12], 1), "45-49", 1, rule="end")
    yield known_truth(
        "By hand: four births at 1/4, 2/4, 3/4 and 4/4 of the window give phi = 4 / ln(32/3).",
        ("phi, 4 births", "1.6898", fit.phi),
        ("standard error", "0.8449", fit.se),
        ("log-likelihood of phi = 1", "-0.4656", fit.log_likelihood(1)[0]),
    )
    months = np.repeat(range(1, 13), range(1, 24, 2))
    fit = fk.birth_timing(births_in(months, 1), "45-49", 1, rule="interval")
    yield known_truth(
        "Months with 1, 3, 5 .. 23 births are exactly those that phi = 2 predicts.",
        ("phi, by intervals", "2.0000", fit.phi),
        ("fitted births", "144.0", fit.table["fitted"].sum()),
        ("log-likelihood of phi = 1, by intervals", "-27.42", fit.log_likelihood(1)[0]),
    )


def birth_timing_table() -> Checks:
    """The table of birth timing, by hand."""
    women = births_in([3, 6, 9, 12], 1)
    row = fk.birth_timing_table(women, ages=["45-49"], years=1, rule="end").table.iloc[0]
    yield known_truth(
        "By hand: four births at 1/4, 2/4, 3/4 and 4/4 of the window give phi = 4 / ln(32/3).",
        ("phi", "1.6898", row["phi"]),
        ("standard error", "0.8449", row["se"]),
    )


def _women_with(closed: list[int], waiting: list[int]) -> "fk.BirthHistories":
    """Give each length of interval to one invented woman, as the months after her first birth."""
    first, size = 1300, len(closed) + len(waiting)
    return fk.BirthHistories(
        interview=[first + d + 1 for d in closed + waiting],
        born=[1000] * size,
        birth_date=[first] * size + [first + d for d in closed],
        mother=[*range(size), *range(len(closed))],
    )


def birth_intervals() -> Checks:
    """The life table of birth intervals, on Gehan's remission times and by hand."""
    closed = [6, 6, 6, 7, 10, 13, 16, 22, 23]
    waiting = [6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35]
    gehan = fk.birth_intervals(_women_with(closed, waiting), parity=1)
    yield published(
        "Gehan's remission times, read as months between births, against the Kaplan-Meier "
        "estimate that G. Rodríguez prints for them.",
        ("still waiting at 10", "0.753", 1 - gehan.progressed[10]),
        ("still waiting at 23", "0.448", 1 - gehan.progressed[23]),
    )
    four = fk.birth_intervals(_women_with([24, 36], [30, 85]), parity=1)
    yield known_truth(
        "Four invented women: 1 of 4 has a birth at 24 months, and 1 of the 2 who are still "
        "followed has one at 36. The share progressed is then 1 - 3/4 x 1/2.",
        ("median", "36.0", four.median or 0),
        ("quintum", "0.6250", four.quintum or 0),
    )


def parity_progression() -> Checks:
    """Parity progression, on the DHS model women and on a case worked by hand."""
    women = [17.7, 23.6, 34.7, 55.9, 80.3, 81.1, 97.5, 84.3, 76.0, 52.6, 39.0, 29.0, 4.9, 4.2, 2.9]
    yield published(
        "The women aged 45-49 of the DHS Program's model data, which describe no real country. "
        "The ratios must add up to the mean number of children that its tables print.",
        ("children per woman", "6.01", fk.parity_progression(women).total),
    )
    three = fk.BirthHistories(
        interview=1386, born=[1020] * 3, birth_date=[1380, 1380, 1380], mother=[0, 0, 1]
    )
    period = fk.parity_progression(three, months=12)
    yield known_truth(
        "Three invented women of one age, of whom two have a first birth in the same month and "
        "one of those has twins. The ratios are 2/3 and 1/2.",
        ("period ratio from 0 to 1", "0.6667", period.ratios[0]),
        ("period ratio from 1 to 2", "0.5000", period.ratios[1]),
        ("period total", "1.0000", period.total),
    )


def tempo_adjust() -> Checks:
    """Bongaarts and Feeney's adjustment, on the example of R's demor and on a known truth."""
    years = [[fk.Schedule(np.divide(f, 100), range(15, 45, 5)) for f in year] for year in DEMOR]
    result = fk.tempo_adjust(*years)
    before, _, after = result.mean_ages.round(2)
    yield published(
        "The example of the R package demor, which rounds mean ages to two decimals. We round "
        f"ours too for this comparison; without rounding the result is {result.adjusted:.4f}.",
        ("observed TFR", "2.15", result.tfr),
        ("adjusted TFR", "3.211113", sum(result.observed / (1 - (after - before) / 2))),
    )
    result = fk.tempo_adjust(*fk.simulate.postponement(pace=0.25).around(20))
    yield known_truth(
        "Simulated: every cohort has two children, and births move a quarter of a year later "
        "each year. Ages at first birth follow a beta(3, 4) curve over 24 years.",
        ("r, first births", "0.250", result.change[0]),
        ("adjusted TFR", "2.000", result.adjusted),
        ("standard deviation, first births", "4.2", result.spreads[1, 0]),
    )
