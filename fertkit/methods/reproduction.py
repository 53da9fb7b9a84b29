"""Whether a generation of women replaces itself: the gross and net reproduction rates."""

from collections.abc import Iterator
from typing import Any

from fertkit.ages import Floats
from fertkit.equations import reproduction as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.methods import by_age
from fertkit.results import Columns, Result, passed_on
from fertkit.schedules import Schedule

USUAL_SEX_RATIO = (1.0, 1.3)


class Reproduction(Result):
    """Daughters per woman, without deaths (`grr`) and with them (`nrr`), and what follows."""

    title = "Reproduction"

    grr: float
    nrr: float
    growth_rate: float
    """The intrinsic growth rate, per year."""
    generation: float
    """The mean length of a generation, in years."""
    replacement_tfr: float
    schedule: Schedule
    survival: Floats
    sex_ratio: float
    daughters: Floats
    net_daughters: Floats

    def summary(self) -> dict[str, str]:
        return {
            "TFR": f"{self.schedule.tfr:.2f}",
            "Gross reproduction rate (GRR)": f"{self.grr:.3f}",
            "Net reproduction rate (NRR)": f"{self.nrr:.3f}",
            "Replacement TFR": f"{self.replacement_tfr:.2f}",
            "Intrinsic growth rate, % a year": f"{100 * self.growth_rate:+z.2f}",
            "Length of a generation, years": f"{self.generation:.1f}",
        }

    def _columns(self) -> Columns:
        return {
            "age": self.schedule.ages,
            "rate": self.schedule.rates,
            "daughters": self.daughters,
            "survival": self.survival,
            "net daughters": self.net_daughters,
        }


def reproduction(schedule: Schedule, survival: Any, sex_ratio: float = 1.05) -> Reproduction:
    """Give the daughters that a newborn girl would have, and the growth that this implies.

    Daughters d = width x rate / (1 + sex ratio). GRR = sum of d, and NRR = sum of d x survival.
    The intrinsic growth rate r solves sum of exp(-r x) d S = 1, at the groups' midpoints x.

    Parameters
    ----------
    schedule : Schedule
        Births of both sexes per woman-year.
    survival : list of float
        The share of newborn girls who are alive in each of the schedule's age groups, from 0 to
        1. From a life table for women it is nLx / (n l0).
    sex_ratio : float
        Boys born for each girl. Give 0 if the schedule counts daughters only.

    Returns
    -------
    Reproduction
        With `.grr` and `.nrr` (daughters per woman), `.growth_rate` (per year), `.generation`
        (years) and `.replacement_tfr` (children per woman).

    References
    ----------
    Dublin and Lotka (1925). On the true rate of natural increase. Journal of the American
    Statistical Association 20, 305-339.

    Examples
    --------
    >>> nigeria = fk.country("Nigeria")
    >>> result = fk.reproduction(nigeria.schedule(2020), nigeria.survival(2020))
    >>> round(result.replacement_tfr, 2)
    2.64
    """
    # Check
    require_type("schedule", schedule, Schedule)
    alive = by_age.survival_by_age("survival", survival, schedule.ages)
    if (sex_ratio := require_number("sex_ratio", sex_ratio, 0)) > 2:
        raise InputError(
            f"sex_ratio is {sex_ratio:g}. Give the boys born for each girl, such as 1.05; "
            "divide a ratio per 100 girls by 100."
        )

    # Compute
    daughters = equations.daughters(schedule.rates, schedule.groups.widths, sex_ratio)
    net = equations.net_daughters(daughters, alive)
    ages = schedule.groups.midpoints
    growth_rate = equations.growth_rate(net, ages)

    # Caution
    return Reproduction(
        grr=float(daughters.sum()),
        nrr=float(net.sum()),
        growth_rate=growth_rate,
        generation=equations.generation(net, ages, growth_rate),
        replacement_tfr=equations.replacement_tfr(schedule.tfr, float(net.sum())),
        schedule=schedule,
        survival=alive,
        sex_ratio=sex_ratio,
        daughters=daughters,
        net_daughters=net,
        **passed_on(schedule, _cautions(schedule, alive, sex_ratio)),
    )


def _cautions(schedule: Schedule, alive: Floats, sex_ratio: float) -> Iterator[str]:
    yield from by_age.partial(schedule, "daughters born")
    yield from by_age.rise("Survival", alive, schedule.ages)
    yield from by_age.low("Survival", alive, schedule.ages)
    if sex_ratio and not USUAL_SEX_RATIO[0] <= sex_ratio <= USUAL_SEX_RATIO[1]:
        yield Doubt(
            f"A sex ratio at birth of {sex_ratio:g} is very unusual. Give the boys born for "
            "each girl, which is about 1.05, and not a share of births or girls per boy."
        )
    yield (
        "The intrinsic growth rate is not today's growth. It would be reached after generations "
        "of these same rates, with no migration."
    )
