"""Birth rates, reproduction, marriage and fertility control."""

import numpy as np

import fertkit as fk
from fertkit.methods.birth_rates import BirthRate
from fertkit.papers.checks import Checks, known_truth, other_software, published

TAIWAN = {
    1960: (
        [393, 407, 369, 274, 184, 90, 16],
        [0.122, 0.622, 0.903, 0.930, 0.916, 0.873, 0.800],
        [43, 41, 36, 32, 26, 20, 18],
    ),
    1970: (
        [488, 452, 338, 156, 63, 22, 3],
        [0.082, 0.527, 0.866, 0.941, 0.942, 0.923, 0.876],
        [58, 38, 32, 30, 26, 23, 19],
    ),
}
"""Births per 1,000 married women, shares married, and women per 1,000 people."""


def cohort_schedule() -> Checks:
    """A cohort's rates and the basic measures, by hand."""
    periods = {1950 + 5 * t: fk.Schedule([0.2 - 0.02 * t] * 7) for t in range(8)}
    cohort = fk.cohort_schedule(periods, born=1935)
    yield known_truth(
        "By hand. Invented rates are 0.2 at every age in 1950-54, and fall by 0.02 in each later "
        "period. So the women born around 1935 have the rates 0.20, 0.18 .. 0.08.",
        ("children by 25", "1.900", cohort.cumulative[1]),
        ("children per woman", "4.900", cohort.tfr),
        ("mean age", "29.643", cohort.mean_age),
    )


def _taiwan(year: int) -> BirthRate:
    """Give Taiwan's crude birth rate in 1960 or 1970."""
    marital, married, women = TAIWAN[year]
    return fk.crude_birth_rate(fk.Schedule(np.multiply(marital, married) / 1000), women, 1000)


def crude_birth_rate() -> Checks:
    """The crude birth rate, on Taiwan."""
    yield published(
        "Taiwan in Das Gupta (1993), Standardization and Decomposition of Rates, as given in the "
        "R package DasGuptR.",
        ("1960, per 1,000", "38.77463", 1000 * _taiwan(1960).rate),
        ("1970, per 1,000", "27.20318", 1000 * _taiwan(1970).rate),
        ("1970, births to 1,000 people", "27.20318", _taiwan(1970).births),
    )


def decompose() -> Checks:
    """Kitagawa's decomposition, on Taiwan."""
    result = fk.decompose(_taiwan(1960), _taiwan(1970))
    yield other_software(
        "Taiwan in 1960 and 1970 (Das Gupta 1993), by the R package DasGuptR. Per 1,000 people.",
        ("rate effect", "-9.996706", 1000 * result.rate_effect),
        ("composition effect", "-1.574740", 1000 * result.composition_effect),
        ("1960, standardised", "37.95751", 1000 * result.standardised[0]),
        ("1970, standardised", "27.96081", 1000 * result.standardised[1]),
    )


def reproduction() -> Checks:
    """Reproduction rates, on Egypt."""
    daughters = np.array([0.00567, 0.06627, 0.11204, 0.07889, 0.05075, 0.01590, 0.00610])
    lived = np.array([4.66740, 4.63097, 4.58518, 4.53206, 4.46912, 4.39135, 4.28969])
    result = fk.reproduction(fk.Schedule(2.05 * daughters), lived / 5)
    yield published(
        "Egypt in Preston, Heuveline and Guillot (2001), box 7.1, as computed in G. Rodríguez's "
        "course Demographic Methods.",
        ("NRR", "1.527414", result.nrr),
        ("r", "0.01424406", result.growth_rate),
    )
    yield known_truth(
        "The same figures, worked out from the definitions apart from the method.",
        ("GRR", "1.6781", result.grr),
        ("generation", "29.737", result.generation),
        ("replacement TFR", "2.2522", result.replacement_tfr),
    )


def princeton_indices() -> Checks:
    """Coale's indices, for populations whose indices are known."""
    _, married, women = TAIWAN[1960]
    taiwan = fk.princeton_indices(women, married, 38.77463)
    yield known_truth(
        "Taiwan in 1960, from the figures of Das Gupta (1993). We know of no printed indices "
        "for them, so these were worked out apart from the library.",
        ("If", "0.46204", taiwan.overall),
        ("Ig", "0.65009", taiwan.marital),
        ("Im", "0.71074", taiwan.marriage),
    )
    # The Hutterite rates add up to 2.488, so 1,000 women of each age group would have 2,488 births.
    invented = fk.princeton_indices([1000] * 7, [0.5] * 7, 1244 + 311, 1244)
    yield known_truth(
        "Invented: half of the women are married and have the Hutterite rates, and the others "
        "have a quarter of those rates.",
        ("Ig", "1.0000", invented.marital),
        ("Ih", "0.2500", invented.nonmarital),
    )


def singulate_mean_age() -> Checks:
    """Hajnal's singulate mean age at marriage, for Turkish men in 1990."""
    single = [0.95739, 0.71798, 0.25827, 0.08621, 0.04323, 0.03060, 0.02364, 0.02298]
    result = fk.singulate_mean_age(single)
    yield published(
        "Turkish men in 1990, as worked in G. Rodríguez's course Demographic Methods.",
        ("mean age", "25.0039", result.mean_age),
        ("never married by 50", "0.02331", result.never_married),
    )


def proximate_determinants() -> Checks:
    """Bongaarts's indices, for Korea in 1970."""
    korea = fk.proximate_determinants(
        4.05, 7, contraception=0.3, effectiveness=0.9, infecundable=11.9, abortions=1
    )
    yield published(
        "Korea in 1970, with a TFR of 4.05 and 11.9 months infecundable, as given in "
        "G. Rodríguez's course Demographic Methods.",
        ("Ci", "0.66", korea.ci),
    )
    yield known_truth(
        "The same, with an invented marital TFR (7), contraception (0.3), effectiveness (0.9) "
        "and abortion rate (1), worked out apart from the library.",
        ("Cm", "0.5786", korea.cm),
        ("Cc", "0.7084", korea.cc),
        ("Ca", "0.8862", korea.ca),
        ("predicted TFR", "3.656", korea.predicted_tfr),
        ("total fecundity", "16.948", korea.fecundity),
    )


def fit_coale_trussell() -> Checks:
    """Coale and Trussell's M and m, on Broström's example."""
    births = np.array([109, 250, 280, 157, 60, 4])
    years = np.array([261.5, 643.9, 897.7, 746.7, 628.7, 350.0])
    married = fk.Schedule(births / years, ages=range(20, 50, 5))
    poisson, line = fk.fit_coale_trussell(married, exposure=years), fk.fit_coale_trussell(married)
    yield published(
        "The example of Broström (1985), as fitted in G. Rodríguez's course Demographic Methods.",
        ("ln M, Poisson", "-0.0274852", np.log(poisson.M)),
        ("m, Poisson", "0.3584115", poisson.m),
        ("ln M, least squares", "-0.0288292", np.log(line.M)),
        ("m, least squares", "0.3930404", line.m),
    )
    yield known_truth(
        "By hand from his Poisson fit: e^-0.0274852 x 0.395 x e^(-0.667 x 0.3584115).",
        ("fitted rate at 30-34", "0.3026", poisson.fitted[2]),
    )


def late_fertility_index() -> Checks:
    """The late-fertility index, by hand."""
    late = fk.late_fertility_index(fk.Schedule([0.1, 0.3, 0.25, 0.15, 0.1, 0.06, 0.04]))
    yield known_truth(
        "By hand, since we could not obtain the examples of Sen (1986) or Suchindran (1994). Of "
        "5 children, an invented schedule puts 0.5, 0.3 and 0.2 at ages 37.5, 42.5 and 47.5. The "
        "Gini is half the mean gap between two such ages, 2.05 years, over their mean.",
        ("late children", "1.0000", late.children.sum()),
        ("alpha", "0.2000", late.alpha),
        ("mu", "41.000", late.mu),
        ("beta = 6 / 41", "0.14634", late.beta),
        ("Gini = 2.05 / 41", "0.05000", late.gini),
        ("index", "0.03222", late.index),
        ("shortcut", "0.03223", late.approximation),
    )
