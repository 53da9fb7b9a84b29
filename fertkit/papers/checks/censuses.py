"""The methods that adjust a census, or that estimate fertility from its counts by age."""

import numpy as np

import fertkit as fk
from fertkit.papers.checks import Checks, known_truth, other_software, published


def brass_pf() -> Checks:
    """Brass's P/F method, on the example of Manual X."""
    name = "bangladesh_1974"
    fit = fk.brass_pf(fk.datasets.parities(name), fk.datasets.schedule(name))
    printed = fk.datasets.load(name, as_text=True).set_index("age_group")["parity_equivalent"]
    yield published(
        "United Nations (1983), Manual X, chapter II: Bangladesh in 1974. We allow 0.001 more, "
        "because the manual rounds at each step.",
        *((f"F, {age}", F, fit.equivalents[i]) for i, (age, F) in enumerate(printed.items())),
        ("K, ages 20-34", "1.500", fit.factor),
        ("adjusted TFR", "7.24", fit.tfr),
        slack=0.001,
    )
    yield known_truth(
        "The same rates, moved to true ages by hand: the weight at 15-19 is 0.031 + (2.287 x "
        "0.1063 + 0.114 x 0.2296) / 4.8285 = 0.08677.",
        ("rate at true ages 15-19", "0.1262", fit.pattern[0]),
    )


def check_quality() -> Checks:
    """The parities that the quality checks derive from rates, on the example of Manual X."""
    name = "bangladesh_1974"
    implied = fk.check_quality(fk.datasets.parities(name), fk.datasets.schedule(name)).implied
    assert implied is not None
    yield published(
        "United Nations (1983), Manual X, chapter II: the parity equivalents F for Bangladesh in "
        "1974. We allow 0.001 more, because the manual rounds at each step.",
        ("F, 20-24", "1.209", implied[1]),
        ("F, 30-34", "3.323", implied[3]),
        slack=0.001,
    )


def intersurvey_pf() -> Checks:
    """The synthetic inter-survey cohort, on the examples of Manual X."""
    first, second = (fk.datasets.parities("thailand_parities", year=y) for y in (1960, 1970))
    rates = fk.datasets.schedule("bangladesh_1974")  # The increments do not depend on the rates.
    fit = fk.intersurvey_pf(first, rates, second, rates, years=10)
    yield published(
        "United Nations (1983), Manual X, Table 32 and its text: Thailand's censuses of 1960 and "
        "1970. This is the only step of that example that we could read.",
        ("parity increment at 30-34", "2.9565", fit.increments[3]),
    )
    parities = fk.datasets.parities("bangladesh_1974")
    fit = fk.intersurvey_pf(parities, rates, parities, rates, years=10)
    yield known_truth(
        "If nothing changes between the censuses, the method must give Brass's P/F result. These "
        "are Manual X's figures for Bangladesh in 1974, with 0.001 more for its rounding.",
        ("K, ages 20-34", "1.500", fit.factor),
        ("adjusted TFR", "7.24", fit.tfr),
        slack=0.001,
    )


def arriaga() -> Checks:
    """Arriaga's method, on known truths."""
    people = fk.simulate.Population(5.0, decline=0.1)
    first, second = (fk.simulate.take_census(people, t, births_missed=0.2) for t in (0, 10))
    fit = fk.arriaga(second.parities, second.schedule, earlier=first.parities, years=10)
    yield known_truth(
        "We found no published example that prints its parities. In these two simulated censuses "
        "the TFR falls by 0.1 a year, and 20% of last year's births were not reported.",
        ("TFR at the second census", "4.05", fit.tfr),
        ("factor", "1.25", fit.factor),
    )
    s = np.linspace(0, 1, 8)
    parities = fk.Parities(3.43 * 7 * np.diff(s**3 - s**4 / 2))
    rates = fk.arriaga(parities, second.schedule).from_parities
    yield known_truth(
        "Invented women who have 3.43 (3s² - 2s³) children by exact age 15 + 35s. Their rates "
        "follow by subtraction.",
        ("rate at 15-19", "0.0380", rates[0]),
        ("rate at 20-24", "0.0980", rates[1]),
    )


def arriaga_factors() -> Checks:
    """The last step of Arriaga's method, on a known truth."""
    truth = np.array([0.06, 0.18, 0.14, 0.08, 0.04, 0.015, 0.005])
    fit = fk.arriaga_factors(truth, fk.Schedule(0.8 * truth))
    yield known_truth(
        "Invented rates with a TFR of 2.6, of which 80% were reported. We also check this "
        "step on the Nepal paper's tables.",
        ("factor", "1.2500", fit.factor),
        ("TFR", "2.6000", fit.tfr),
    )


def el_badry() -> Checks:
    """El-Badry's correction, on a simulated census."""
    people = fk.simulate.Population(5.0)
    census = fk.simulate.take_census(people, not_stated=0.03, childless_blank=0.4)
    fit, truth = fk.el_badry(census.women_by_parity), people.parities().values
    yield known_truth(
        "A simulated census in which 3% of women did not state their parity, and 40% of the "
        "childless were left blank. The published example, Kenya in 1989, needs a table that "
        "fertkit does not include.",
        ("share truly unknown", "0.0300", fit.intercept),
        ("slope = 40 / 60", "0.667", fit.slope),
        ("parity at 15-19", f"{truth[0]:.3f}", fit.parities.values[0]),
        ("parity at 45-49", f"{truth[6]:.3f}", fit.parities.values[6]),
    )


def reverse_survival() -> Checks:
    """Reverse survival, on Cambodia."""
    result = fk.reverse_survival(
        [281260, 261320, 268410],
        [780320, 697160, 626430, 361650, 435880, 393760, 352520, 294280],
        fk.Schedule([0.0418, 0.1535, 0.1482, 0.1118, 0.0708, 0.0301, 0.0032]),
        child_survival=[0.96302, 0.94542, 0.94178],
        women_survival=[0.9044, 0.8983, 0.8901, 0.8789, 0.8643, 0.8468, 0.8252, 0.7962],
    )
    printed = ("2.617", "2.553", "2.715")
    yield other_software(
        "Cambodia's census of 2008, by the R package fertestr with a constant age pattern and "
        "adult mortality. Our inputs for survival are rounded, so 0.001 is allowed in all.",
        *((f"TFR, age {age}", text, result.tfr[age]) for age, text in enumerate(printed)),
        slack=0.0005,
    )
    yield known_truth(
        "The same children divided by their survival, and dated to the middle of their year.",
        ("births, age 0", "292060", result.births[0]),
        ("years ago", "0.500", result.years_ago[0]),
    )


def implied_tfr() -> Checks:
    """The implied TFR, on Sweden."""
    women = [310522, 295948, 278479, 283926, 312257, 325130, 305370]
    result = fk.implied_tfr(548222, women)
    yield published(
        "Sweden in 2010, in the replication files of Hauer and Schmertmann (2020). They give the "
        "registered TFR as 1.92.",
        ("iTFR", "1.81734", result.itfr),
    )
    yield known_truth(
        "The same figures, worked out from the paper's formulas apart from the method.",
        ("child-woman ratio", "0.25962", result.child_woman_ratio),
        ("xTFR", "1.89717", result.xtfr),
    )
