"""Coale's indices of fertility and marriage, from the Princeton European Fertility Project."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.display import number
from fertkit.equations import princeton
from fertkit.errors import Doubt, InputError, require_number
from fertkit.methods.by_age import counts_by_age, shares_by_age
from fertkit.results import Columns, Result

LOWEST = 0.03
"""An If below this is a TFR of about 0.4, which suggests a mistake in the units."""
STRUCTURE = 0.05
"""The effect of the age structure on Im that earns a warning."""


class PrincetonIndices(Result):
    """Births as a share of those that the same women would have at the Hutterites' rates."""

    title = "Princeton indices"

    women: Floats
    married: Floats
    overall: float
    """If: the fertility of all women."""
    marital: float
    """Ig: the fertility of married women."""
    nonmarital: float
    """Ih: the fertility of unmarried women."""
    marriage: float
    """Im: the share married, weighted by the Hutterite rates."""

    def summary(self) -> dict[str, str]:
        return {
            "If, overall fertility": number(self.overall),
            "Ig, marital fertility": number(self.marital),
            "Ih, non-marital fertility": number(self.nonmarital),
            "Im, marriage": number(self.marriage),
        }

    def _columns(self) -> Columns:
        return {
            "age": SEVEN_GROUPS,
            "women": self.women,
            "share married": self.married,
            "Hutterite rate": princeton.H,
            "Hutterite births, all": princeton.H * self.women,
            "Hutterite births, married": princeton.H * self.women * self.married,
        }


def princeton_indices(
    women: ArrayLike,
    married: ArrayLike,
    births: float,
    marital_births: float | None = None,
    *,
    label: str = "",
) -> PrincetonIndices:
    """Split fertility into the part due to marriage and the part due to fertility within it.

    Each index of fertility is a number of births divided by the number that the same women would
    have at the rates of married Hutterites. If = Ig Im + Ih (1 - Im).

    Parameters
    ----------
    women : list of float
        The number of women in each of the seven groups 15-19 to 45-49.
    married : list of float
        The share of each group who are currently married, from 0 to 1.
    births : float
        All births in one year, in the same unit as `women` (both in thousands, for example).
    marital_births : float, optional
        Those of the births that were to married women. The default is all of them.
    label : str
        The population's name, for headings.

    Returns
    -------
    PrincetonIndices
        `.overall` (If), `.marital` (Ig), `.nonmarital` (Ih) and `.marriage` (Im).

    References
    ----------
    Coale (1969), The decline of fertility in Europe from the French Revolution to World War II,
    in Behrman, Corsa and Freedman (eds), Fertility and Family Planning: A World View.

    Examples
    --------
    >>> women = [43, 41, 36, 32, 26, 20, 18]  # Taiwan in 1960, in each 1,000 people
    >>> married = [0.122, 0.622, 0.903, 0.930, 0.916, 0.873, 0.800]
    >>> taiwan = fk.princeton_indices(women, married, 38.77)
    >>> round(taiwan.overall, 2), round(taiwan.marital, 2), round(taiwan.marriage, 2)
    (0.46, 0.65, 0.71)
    """
    # Check
    W = counts_by_age("women", women, SEVEN_GROUPS)
    m = shares_by_age("married", married, SEVEN_GROUPS)
    B = _total("births", births)
    Bm = B if marital_births is None else _total("marital_births", marital_births)
    if W.sum() < B:
        raise InputError(
            f"There are {B:,.0f} births to {W.sum():,.0f} women. Give one year's births, in the "
            "same unit as the women."
        )
    if Bm > B:
        raise InputError(
            f"marital_births is {Bm:g}, more than all {B:g} births. Give all births first, and "
            "then those to married women."
        )
    if Bm > 0 and not (W * m).any():
        raise InputError("No woman is married, so no birth is marital. Give marital_births=0.")

    # Compute
    indices = PrincetonIndices(
        women=W,
        married=m,
        overall=princeton.overall(B, W),
        marital=princeton.marital(Bm, W, m),
        nonmarital=princeton.nonmarital(B - Bm, W, m),
        marriage=princeton.marriage(W, m),
    )

    # Caution
    notes = list(_cautions(indices, B - Bm))
    if marital_births is None:
        notes.append("All births are assumed to be marital. If some are not, Ig is too high.")
    return replace(indices, label=str(label), notes=tuple(notes))


def _total(name: str, births: float) -> float:
    if np.iterable(births) and not isinstance(births, str):
        raise InputError(f"{name} is one number, the year's total. Add up the births of all ages.")
    return require_number(name, births, 0)


def _cautions(indices: PrincetonIndices, other_births: float) -> Iterator[str]:
    W, m = indices.women, indices.married
    If, Ig, Ih, Im = indices.overall, indices.marital, indices.nonmarital, indices.marriage
    if high := [f"{name} is {value:.2f}" for name, value in (("Ig", Ig), ("Ih", Ih)) if value > 1]:
        yield Doubt(
            f"{' and '.join(high)}, which is above the fertility of the Hutterites. Check that "
            "the births are for one year, and that marital_births counts only those to the women "
            "whom you count as married."
        )
    if If < LOWEST:
        yield Doubt(
            f"If is {If:.2g}, lower than in any country. Check that births is a "
            "number of births, not a rate, and is in the same unit as the women."
        )
    if other_births > 0 and not (W * (1 - m)).any():
        yield Doubt(
            "Every woman is married, yet some births are not marital. Ih is set to 0, so the "
            "indices leave those births out of Ig and Ih. Check married and marital_births."
        )
    if m[-1] < m[0] / 2 or not m[1:].all():
        yield Doubt(
            f"The shares married are {', '.join(f'{share:.2f}' for share in m)}, which is a very "
            "unusual pattern. Give the share who are married now, not the share who are single, "
            "for each group from 15-19 to 45-49."
        )
    if Ih > 2 * Ig and m.any():
        yield Doubt(
            f"Unmarried women have much higher fertility (Ih {Ih:.2f}) than married "
            f"women (Ig {Ig:.2f}). Check that marital_births is a number of births, "
            "not a share, and is in the same unit as births."
        )
    even = princeton.marriage(np.ones(7), m)
    if abs(Im - even) > STRUCTURE:
        yield Doubt(
            f"Im is {Im:.2f}, but would be {even:.2f} with equal numbers of women in "
            "each age group. Before you compare it with another population's, compute both with "
            "the same numbers of women."
        )
    yield (
        "A low Ig does not prove that couples limit their births: long breastfeeding and the "
        "absence of husbands also lower it. All four indices depend on the women's ages."
    )
