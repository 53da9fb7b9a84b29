"""Simulated birth histories in which phi, the shape of Measure I, is known."""

import numpy as np

from fertkit.ages import age_groups
from fertkit.errors import InputError, require_number, whole_number
from fertkit.histories import BirthHistories
from fertkit.standard import share_by

_INTERVIEW = 1386
_MARRIED_AT, _WINDOW = 17, 7


def timed_births(
    phi: float, *, women: int = 2000, ages: str = "25-49", tfr: float = 4.0, seed: int = 0
) -> BirthHistories:
    """Simulate married women whose birth rate in the last 7 years is proportional to t^(phi - 1).

    The women are spread evenly over `ages`, and all married at 17. Each has a Poisson number of
    births, whose mean is what Booth's standard with this `tfr` gives for her last 7 years. A birth
    falls at t = T U^(1 / phi), with U uniform, and only its month is recorded. Births before the
    window are not simulated, so these histories suit `fk.birth_timing` and give no parities.

    Parameters
    ----------
    phi : float
        The true shape: below 1 the rate falls through the seven years, and above 1 it rises.
    women : int
        The number of women.
    ages : str
        Their ages in years, within 25-49.
    tfr : float
        The level of fertility, in children per woman.
    seed : int
        The same seed gives the same random draws.

    Returns
    -------
    BirthHistories
        The women and their births in the last seven years, labelled simulated.

    References
    ----------
    Booth, H. (1984). Transforming Gompertz's function for fertility analysis: the development of a
    standard for the relational Gompertz function. Population Studies 38(3).

    Examples
    --------
    >>> women = fk.simulate.timed_births(0.7, women=500, ages="30-34", seed=1)
    >>> len(women), int(women.age.min()), int(women.age.max()), women.simulated
    (500, 30, 34, True)
    """
    phi, tfr = require_number("phi", phi, 0.1, 5), require_number("tfr", tfr, 0.1, 15)
    women, seed = whole_number("women", women, 1, 2_000_000), whole_number("seed", seed, 0, 2**32)
    low, high = age_groups([ages]).edges
    if low <= _MARRIED_AT + _WINDOW or high > 50:
        raise InputError(
            f"ages is {ages!r}. The women married at {_MARRIED_AT}, over {_WINDOW} years ago, so "
            "choose ages within 25-49."
        )
    rng = np.random.default_rng(seed)
    months_old = rng.integers(12 * low, 12 * high, women)
    expected = tfr * (share_by(months_old / 12) - share_by(months_old / 12 - _WINDOW))
    mother = np.repeat(np.arange(len(months_old)), rng.poisson(expected))
    month = np.floor(12 * _WINDOW * rng.random(len(mother)) ** (1 / phi))
    return BirthHistories(
        interview=_INTERVIEW,
        born=_INTERVIEW - months_old,
        first_union=_INTERVIEW - months_old + 12 * _MARRIED_AT,
        birth_date=_INTERVIEW - 12 * _WINDOW + month,
        mother=mother,
        label=f"true phi {phi:g}",
        simulated=True,
    ).without_factors()
