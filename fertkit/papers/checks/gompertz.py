"""The Gompertz curves, relational and of cohorts."""

import numpy as np

import fertkit as fk
from fertkit.papers.checks import Checks, known_truth, other_software, published


def gompertz_schedule() -> Checks:
    """The relational Gompertz schedule, against Booth's table."""
    booth = fk.gompertz_schedule(0.2, 1.1, 5)
    flat = fk.gompertz_schedule(0, 1, 7, standard=fk.Schedule([0.1] * 7))
    yield known_truth(
        "By hand. Booth's gompit at 30 is 0.7, so alpha 0.2, beta 1.1 and a total of 5 give 5 "
        "G(0.97) children by 30. With alpha 0 and beta 1, a flat standard must stay flat.",
        ("children by 30", "3.422", booth.cumulative[2]),
        ("flat rate", "0.2000", flat.rates[3]),
    )


def fit_three_point_gompertz() -> Checks:
    """The three-point fit, on parities that were made from known parameters."""
    # A flat standard has reached 1/14, 3/14 .. 13/14 of its births at the groups' midpoints.
    flat, reached = fk.Schedule([0.1] * 7), np.arange(1, 14, 2) / 14
    parities = fk.Parities(6 * np.exp(-np.exp(-0.2 + 1.1 * np.log(-np.log(reached)))))
    fit = fk.fit_three_point_gompertz(parities, standard=flat, standard_at="middle")
    yield known_truth(
        "Invented parities, made from the model's formula with a standard whose rates are equal "
        "at all ages. fk.papers.check tests the method on the paper's own parities.",
        ("alpha", "0.2000", fit.alpha),
        ("beta", "1.1000", fit.beta),
        ("total", "6.0000", fit.total),
        ("TFR", "6.0000", fit.schedule.tfr),
    )


def fit_relational_gompertz() -> Checks:
    """Zaba's relational Gompertz fit, on Malawi's census and on simulated ones."""
    name = "malawi_2008"
    fit = fk.fit_relational_gompertz(fk.datasets.parities(name), fk.datasets.schedule(name))
    yield other_software(
        "The R package fertestr, run on Malawi's 2008 census from Tools for Demographic "
        "Estimation, with the points from 15-19 to 30-34. We allow 0.0001 more, for differences "
        "in the standard's constants.",
        ("alpha", "-0.0324", fit.alpha),
        ("beta", "0.9868", fit.beta),
        slack=0.0001,
    )
    census = fk.simulate.take_census(fk.simulate.Population(5.0), births_missed=0.3)
    fit = fk.fit_relational_gompertz(census.parities, census.schedule)
    yield known_truth(
        "A simulated census with a constant TFR of 5, in which 30% of last year's births were "
        "not reported.",
        ("total", "5.0", fit.total),
        ("TFR", "5.0", fit.schedule.tfr),
    )


def cohort_gompertz() -> Checks:
    """The cohort Gompertz curve, against its definition."""
    curve = fk.cohort_gompertz(4, 0.05, 20)
    by_15, by_35 = curve.children_by([15, 35])
    yield known_truth(
        "By definition. With F = 4, a = 0.05 and b = 20, the curve has 5% of F at age 15, and "
        "95% twenty years later. We also check it on the paper's Table 1.",
        ("children by 15", "0.2000", by_15),
        ("children by 35", "3.8000", by_35),
        ("age at 95%", "35.000", curve.age_at(0.95)),
    )


def _invented_cohort(F: float, a: float, b: float, last_age: int) -> fk.Cohort:
    """Write the formula out, so that the truth does not depend on the library's equations."""
    x, r = np.arange(15, last_age + 1), np.log(0.95) / np.log(0.05)
    return fk.Cohort(x, F * a ** (r ** ((x - 15) / b)))


def fit_cohort_gompertz() -> Checks:
    """The cohort Gompertz fit, on a published example, against SciPy and on a known truth."""
    concentration = 12.5 / 2.0 ** np.array([8, 6, 5, 4, 3, 2, 1, 0])
    first = [0.017, 0.121, 0.206, 0.377, 0.614, 1.019, 1.334, 1.730]
    second = [0.018, 0.124, 0.215, 0.374, 0.609, 1.001, 1.364, 1.710]
    means = np.mean([first, second], axis=0)
    fit = fk.fit_cohort_gompertz(fk.Cohort(30 + 3 * np.log(concentration), means))
    b2, next_b2 = -np.log(fit.children_by([30, 33]) / fit.total)
    yield published(
        "We found no fit to a cohort that prints its data. This is R's example for SSgompertz, "
        "as printed in its file tests/Examples/stats-Ex.Rout.save: Asym exp(-b2 b3^t), fitted to "
        "run 1 of the laboratory data DNase. We average each pair of readings, and use 30 + 3t "
        "as the age.",
        ("Asym (F)", "4.60333", fit.total),
        ("b2", "2.27134", b2),
        ("b3", "0.71647", next_b2 / b2),
    )
    fit = fk.fit_cohort_gompertz(fk.datasets.cohort("hfd_cohorts", country="Sweden", born=1950))
    yield other_software(
        "SciPy's curve_fit of the original Gompertz form, F a^(B^(x - 15)), to Swedish women "
        "born in 1950 (Human Fertility Database), with b = ln r / ln B.",
        ("F, Sweden", "2.0546", fit.total),
        ("a, Sweden", "0.001760", fit.share_by_15),
        ("b, Sweden", "21.315", fit.span),
        ("SSE, Sweden", "0.006553", fit.sse),
    )
    fit = fk.fit_cohort_gompertz(_invented_cohort(5.55, 0.02, 26, last_age=42))
    yield known_truth(
        "An invented cohort, made from the formula up to age 42.",
        ("F", "5.5500", fit.total),
        ("a", "0.02000", fit.share_by_15),
        ("b", "26.000", fit.span),
        ("children by 15", "0.1110", fit.fitted[0]),
    )


def fit_cohort_trend() -> Checks:
    """The six-parameter trend, on a known truth."""
    cohorts = {
        1993 + t: _invented_cohort(5.5 - 0.08 * t, 0.02 - 0.0004 * t, 25 - 0.2 * t, last_age=45)
        for t in (0, 4, 10)
    }
    found = fk.fit_cohort_trend(cohorts).parameters
    truth = ("5.5000", "-0.08000", "0.020000", "-0.000400", "25.000", "-0.2000")
    yield known_truth(
        "Three invented cohorts, made from the formula. We also check the method on the "
        "paper's Tables 1 and 2.",
        *zip(found, truth, found.values(), strict=True),
    )
