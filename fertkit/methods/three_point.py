"""The relational Gompertz model, set by hand or fitted through three mean parities."""

from collections.abc import Sequence

import numpy as np

from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.display import number
from fertkit.equations import gompertz
from fertkit.equations import three_point as equations
from fertkit.errors import InputError, require_choice, require_number, require_type
from fertkit.methods.census import GROUPS, estimate, gompits_at_ends, places
from fertkit.methods.evidence import parity_doubts
from fertkit.nouns import one_or_many
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import HIGHEST_PARITY, HIGHEST_RATE, Parities, Schedule
from fertkit.standard import antigompit, parity_gompits

STANDARDS = {"end": gompits_at_ends(None), "middle": parity_gompits()}
"""Booth's gompit that is set against each group's parity, by where it is read."""

ANCHORS, LEVEL = ("15-19", "30-34", "40-44"), "25-29"

END_NOTE = (
    "The standard is read at the end of each age group, as in the paper, but a mean parity "
    "belongs to the middle. This puts births about two years too late; "
    'standard_at="middle" does not.'
)


class ThreePointFit(Result):
    """A relational Gompertz curve through three parities. `total` is the paper's F."""

    title = "Three-point relational Gompertz"

    parities: Parities
    """The data, less any groups outside 15-19 to 45-49."""
    anchors: tuple[str, ...]
    level: str
    standard_at: str
    standard_schedule: Schedule | None
    """The standard that was given, or None for Booth's."""
    alpha: float
    beta: float
    total: float
    schedule: Schedule

    @property
    def standard(self) -> Floats:
        """The standard gompit that was set against each parity."""
        return _read(self.standard_schedule, self.standard_at, self.parities)

    @property
    def fitted_parities(self) -> Floats:
        """The model's parity for each age group of the data."""
        return self.total * gompertz.shares(self.alpha, self.beta, self.standard)

    def summary(self) -> dict[str, str]:
        return {
            "alpha": number(self.alpha, 3),
            "beta": number(self.beta, 3),
            "total": number(self.total, 3),
            "mean age": number(self.schedule.mean_age, 1),
        }

    def _columns(self) -> Columns:
        rows = places(self.parities.ages)
        columns = {"age": self.parities.ages, "parity": self.parities.values}
        if self.standard_at == "middle":
            columns |= {"Ys of parity": self.standard, "fitted parity": self.fitted_parities}
        Ys = _read(self.standard_schedule, "end", self.parities)
        Y = self.alpha + self.beta * Ys
        return columns | {
            "Ys": Ys,
            "Y": Y,
            "share": antigompit(Y),
            "cumulative": self.schedule.cumulative[rows],
            "rate": self.schedule.rates[rows],
        }


def _read(standard: Schedule | None, at: str, parities: Parities) -> Floats:
    Ys = gompits_at_ends(standard) if at == "end" else parity_gompits(standard)
    return Ys[places(parities.ages)]


def model_rates(
    alpha: float, beta: float, total: float, standard: Schedule | None = None
) -> Floats:
    """Give the seven rates of `gompertz_schedule` as a bare, unchecked array.

    >>> round(float(model_rates(0, 1, 5)[0]), 3)
    0.136
    """
    return gompertz.rates(alpha, beta, total, gompits_at_ends(standard))


def gompertz_schedule(
    alpha: float,
    beta: float,
    total: float,
    *,
    standard: Schedule | None = None,
    label: str = "",
    simulated: bool = False,
) -> Schedule:
    """Give the seven rates whose cumulative fertility is F(x) = total G(alpha + beta Ys(x)).

    Ys is the standard. A higher alpha makes births earlier, and a higher beta bunches them.
    The first group takes all births before age 20.

    Parameters
    ----------
    alpha, beta : float
        The timing and the concentration of births, which have no unit. 0 and 1 give the standard.
    total : float
        The TFR, in children per woman.
    standard : Schedule, optional
        The standard, for single ages or any groups; only its shape matters. The default is Booth's,
        which is made for high fertility. Where births are late or bunched, give the same population
        at an earlier date, or a similar one.
    label : str
        A name for tables and figures.
    simulated : bool
        Whether to mark the schedule as simulated.

    Returns
    -------
    Schedule
        Births per woman-year at 15-19 to 45-49.

    References
    ----------
    Booth (1984). Transforming Gompertz's function for fertility analysis. Population Studies 38(3).
    Zaba (1981). Use of the relational Gompertz model in analysing fertility data collected in
    retrospective surveys. Centre for Population Studies Working Paper 81-2.

    Examples
    --------
    >>> standard = fk.gompertz_schedule(alpha=0, beta=1, total=5)
    >>> round(standard.tfr, 2), round(standard.mean_age, 1)
    (5.0, 28.3)
    """
    rates = model_rates(
        require_number("alpha", alpha),
        require_number("beta", beta, *equations.BETA_LIMITS),
        require_number("total", total, 0.001, HIGHEST_PARITY),
        standard,
    )
    if rates.max() > HIGHEST_RATE:
        raise InputError(
            f"Alpha {alpha:.3g}, beta {beta:.3g} and a total of {total:.3g} give every woman aged "
            f"{SEVEN_GROUPS[rates.argmax()]} {rates.max():.2f} births a year. Lower the total, "
            "or bring alpha nearer to 0 and beta nearer to 1."
        )
    return Schedule(rates, GROUPS, label=label, simulated=simulated)


def usable_parities(parities: Parities) -> Parities:
    """Keep the five-year groups from 15-19 to 45-49, for which the standard is tabulated.

    >>> usable_parities(fk.Parities([0.01, 0.2, 1.1, 2.3], ages=[10, 15, 20, 25])).ages
    ('15-19', '20-24', '25-29')
    """
    require_type("parities", parities, Parities)
    kept = [age for age in parities.ages if age in SEVEN_GROUPS]
    if len(kept) < 3:
        raise InputError(
            "The three-point method needs three or more of the five-year groups 15-19 to 45-49, "
            f"but these parities are for {', '.join(parities.ages[:3])}"
            f"{' and so on' if len(parities.ages) > 3 else ''}. Give them by five-year groups."
        )
    if len(kept) == len(parities.ages):
        return parities
    others = ", ".join(age for age in parities.ages if age not in kept)
    about = passed_on(parities, [f"The parities at {others} are not used."])
    return Parities(parities.values[np.isin(parities.ages, kept)], kept, **about)


def _anchor_rows(parities: Parities, anchors: Sequence[str]) -> list[int]:
    if len(given := one_or_many(anchors)) != 3:
        raise InputError(f"anchors is {anchors!r}. Give three age groups, such as {ANCHORS}.")
    rows = sorted(parities.groups.index(anchor, "The anchor") for anchor in given)
    ages, values = parities.ages, parities.values
    if len(set(rows)) < 3:
        raise InputError(
            f"{ages[rows[1]]} is chosen as an anchor more than once. Three unknowns need three "
            "different parities: choose three different age groups."
        )
    if values[rows[0]] == 0:
        raise InputError(
            f"The parity at {ages[rows[0]]} is 0, which has no logarithm. Choose another anchor."
        )
    for younger, older in (rows[:2], rows[1:]):
        if values[older] <= values[younger]:
            raise InputError(
                f"Parity does not rise from {ages[younger]} ({values[younger]:g}) to "
                f"{ages[older]} ({values[older]:g}), but the model's always does. "
                "Choose anchors whose parities rise."
            )
    return rows


def fit_three_point_gompertz(
    parities: Parities,
    *,
    anchors: Sequence[str] = ANCHORS,
    level: str = LEVEL,
    standard_at: str = "end",
    standard: Schedule | None = None,
) -> ThreePointFit:
    """Fit P = total G(alpha + beta Ys) to three parities, as Singh, Maurya and Rai (2023) do.

    The anchors give beta and alpha (see `fertkit.equations.three_point`). The total then puts the
    curve through the parity of the group `level`. It equals the TFR only if fertility has been
    constant. The defaults give the paper's tables; for new work choose `standard_at="middle"`.

    Parameters
    ----------
    parities : Parities
        Mean children ever born per woman, for three or more of the groups 15-19 to 45-49.
    anchors : list of str
        The three age groups that fix the shape.
    level : str
        The age group that fixes the total.
    standard_at : {"end", "middle"}
        Set each parity against the standard at its group's upper age, or against the standard's
        own mean parity in that group.
    standard : Schedule, optional
        The standard, for single ages or any groups; only its shape matters. The default is Booth's,
        which is made for high fertility. Where births are late or bunched, give the same population
        at an earlier date, or a similar one.

    Returns
    -------
    ThreePointFit
        `.alpha`, `.beta`, `.total` (children per woman) and the fitted `.schedule`. `.warnings`
        says if the other parities disagree with the curve, or show a fall in fertility.

    References
    ----------
    Singh, Maurya and Rai (2023). Understanding fertility trends in India through relational
    Gompertz model. Janasamkhya 41.
    Booth (1984). Transforming Gompertz's function for fertility analysis. Population Studies 38(3).
    Zaba (1981). Use of the relational Gompertz model in analysing fertility data collected in
    retrospective surveys. Centre for Population Studies Working Paper 81-2.

    Examples
    --------
    >>> india = fk.datasets.parities("gompertz_t1_parities", region="India", survey="NFHS-1")
    >>> fit = fk.fit_three_point_gompertz(india)
    >>> round(fit.alpha, 2), round(fit.beta, 2), round(fit.total, 2)
    (-0.08, 0.93, 4.73)
    """
    # Check
    parities = usable_parities(parities)
    require_choice("standard_at", standard_at, STANDARDS)
    rows, level_row = _anchor_rows(parities, anchors), parities.groups.index(level, "The level")
    chosen, level = tuple(parities.ages[row] for row in rows), parities.ages[level_row]
    values, Ys = parities.values, _read(standard, standard_at, parities)
    if values[level_row] == 0:
        raise InputError(f"The parity at {level} is 0. Take the level from another age group.")
    if not -np.inf < Ys[rows[0]] < Ys[rows[1]] < Ys[rows[2]] or Ys[level_row] == -np.inf:
        raise InputError(
            f"The standard must have births by {min(chosen[0], level)}, and more between each of "
            f"the anchors {', '.join(chosen)} and the next. Choose anchors and a level at ages "
            "when it has births, or another standard."
        )

    # Compute
    described = ", ".join(f"{values[row]:g} at {parities.ages[row]}" for row in rows)
    beta = equations.beta(values[rows], Ys[rows])
    if np.isnan(beta):
        raise InputError(
            f"No Gompertz curve passes through the parities {described}: they do not level off "
            "with age as the model does. Choose other anchors, further apart."
        )
    alpha = equations.alpha(values[rows], Ys[rows], beta)
    total = equations.total(values[[level_row]], Ys[[level_row]], alpha, beta)
    if (
        total > HIGHEST_PARITY
        or (rates := model_rates(alpha, beta, total, standard)).max() > HIGHEST_RATE
    ):
        raise InputError(
            f"The curve through {described}, with its level from {level}, gives more births than "
            "women can have. Choose anchors further apart, and a level between them."
        )

    # Caution
    notes = [END_NOTE] if standard_at == "end" else []
    notes += parity_doubts(parities, total * gompertz.shares(alpha, beta, Ys), total, standard)
    if abs(alpha) > 0.3 or not 0.8 <= beta <= 1.25:
        notes.append(
            "The shape is far from the standard's: the model is most trusted with alpha from "
            "-0.3 to 0.3 and beta from 0.8 to 1.25."
        )
    return ThreePointFit(
        parities=parities,
        anchors=chosen,
        level=level,
        standard_at=standard_at,
        standard_schedule=standard,
        alpha=alpha,
        beta=beta,
        total=total,
        **estimate(rates, [parities], notes),
    )
