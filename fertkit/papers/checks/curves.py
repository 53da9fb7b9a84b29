"""Curves that are fitted to a schedule, or to a series of TFRs."""

import numpy as np

import fertkit as fk
from fertkit.papers.checks import Checks, known_truth, other_software, published


def fit_polynomial() -> Checks:
    """The polynomial fit, against another program."""
    fit = fk.fit_polynomial(fk.datasets.schedule("bangladesh_1974"), form="age", degree=2)
    assert fit.cvpp is not None
    yield other_software(
        "NumPy's polyfit of a quadratic to the rates of Bangladesh in 1974, with the statistics "
        "worked out from its residuals and covariance. fk.papers.check tests it on the "
        "paper's own rates.",
        ("constant", "-0.20685", fit.coefficients[0]),
        ("TFR, which least squares keeps", "4.8285", 5 * fit.fitted.sum()),
        ("R²", "0.8315", fit.r2),
        ("adjusted R²", "0.7472", fit.adjusted_r2),
        ("F statistic", "9.866", fit.f_statistic),
        ("CVPP", "0.5184", fit.cvpp),
        ("leave-one-out R²", "-0.2473", fit.loo_r2),
        ("upper 95% limit at 30", "0.2565", float(fit.limits(30)[1])),
    )


def fit_curve() -> Checks:
    """The classic curves, against another program and on known truths."""
    rates = fk.datasets.schedule("published_schedules", population="Queensland")
    fit = fk.fit_curve(rates, "hadwiger")
    a, b, c = fit.parameters.values()
    yield other_software(
        "We found no published fit that prints its rates. This is SciPy's curve_fit of "
        "Hadwiger's formula to the rates of Queensland in 1980.",
        ("Hadwiger a", "1.095", a),
        ("Hadwiger b", "3.547", b),
        ("Hadwiger c", "27.01", c),
        ("SSE x 1,000", "0.3478", 1000 * fit.sse),
        ("TFR of the curve", "1.936", fit.schedule.tfr),
    )
    x = np.arange(15, 50) + 0.5
    edges, years = np.arange(15, 51), np.minimum(x - 14, 33)
    spread = np.where(x < 25, 5, 9)
    truths = {
        "gamma": ("height", "0.2000", 0.2 * ((x - 14) / 10) ** 4 * np.exp(-0.4 * (x - 24))),
        "beta": ("height", "0.2000", 0.2 * ((x - 14) / 12) ** 2 * ((50 - x) / 24) ** 4),
        "peristera": ("height", "0.2000", 0.2 * np.exp(-(((x - 25) / spread) ** 2))),
        "gompertz": ("total", "3.000", np.diff(3 * 0.01 ** (0.83 ** (edges - 15)))),
        "logistic": ("total", "3.000", np.diff(3 / (1 + np.exp(-0.3 * (edges - 28))))),
        "brass": ("c", "0.00004000", 4e-5 * years * (33 - years) ** 2),
    }
    figures = []
    for model, (name, truth, made) in truths.items():
        fit = fk.fit_curve(fk.Schedule(made, edges[:-1]), model)
        figures.append((f"{model}, {name}", truth, fit.parameters[name]))
    yield known_truth("Invented rates, made from each curve's usual formula.", *figures)


def compare_curves() -> Checks:
    """The ranking of curves, against another program."""
    rates = fk.datasets.schedule("published_schedules", population="Queensland")
    aic = fk.compare_curves(rates, models=["hadwiger", "peristera"]).table["aic"]
    yield other_software(
        "SciPy's curve_fit of each formula to the rates of Queensland in 1980, with the AIC "
        "worked out from its SSE.",
        ("AIC, Hadwiger", "-397.17", aic["hadwiger"]),
        ("AIC, Peristera", "-397.81", aic["peristera"]),
    )


def fit_logistic() -> Checks:
    """The logistic curve, on a certified least-squares problem and on a known truth."""
    x = np.array([9, 14, 21, 28, 42, 57, 63, 70, 79])
    y = np.array([8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08])
    fit = fk.fit_logistic(dict(zip(1900 + x, y / 10, strict=True)), floor=0)
    yield published(
        "The certified fit of y = b1 / (1 + e^(b2 - b3 x)) to the data set Rat42 (NIST "
        "Statistical Reference Datasets; Ratkowsky 1983). The data are pasture yields, which we "
        "divide by 10 so that they can stand for TFRs. We found no published fit to real TFRs.",
        ("b1 = 10 U", "72.462", 10 * fit.ceiling),
        ("b2 = -b t0", "2.6181", -fit.pace * (fit.midpoint - 1900)),
        ("b3 = -b", "0.067359", -fit.pace),
        ("SSE of y", "8.0565", 100 * fit.sse),
    )
    fit = fk.fit_logistic({t: 2 + 4 / (1 + 3 ** ((t - 2000) / 10)) for t in range(1970, 2030, 10)})
    yield known_truth(
        "Invented TFRs on a curve that falls from 6 to 2, and passes 5 in 1990 and 3 in 2010.",
        ("L", "2.000", fit.floor),
        ("year of a TFR of 3", "2010.0", fit.year_at(3)),
        ("TFR in 1990", "5.000", fit.fitted[2]),
    )


def project_regions() -> Checks:
    """The rule for regions, by hand."""
    nation = fk.fit_logistic({2000: 5, 2020: 3}, floor=2, ceiling=6)
    regions = fk.project_regions(nation, {"North": 5.6}, year=2000, to=2020)
    yield known_truth(
        "By hand, since the paper prints no example. An invented nation falls from 5 to 3, above "
        "a limit of 2. A region at 5.6 has k = 3.6 / 3, and so falls to 2 + 1.2 x 1.",
        ("k", "1.200", regions.ratios["North"]),
        ("TFR in 2020", "3.200", float(regions.tfr_at(2020)["North"])),
    )
