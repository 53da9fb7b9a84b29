"""Age pyramids, and the fertility that is estimated from them."""

from collections.abc import Sequence

import numpy as np

from fertkit.ages import Floats
from fertkit.display import Table
from fertkit.methods.implied_tfr import ImpliedTFR
from fertkit.methods.reverse_survival import ReverseSurvival
from fertkit.plots import marks
from fertkit.plots.charts import TFR, Chart, Panel, categories, numbered, usual_chart


def _sideways(ages: Floats, lengths: Floats, label: str, color: str) -> marks.Mark:
    upright = marks.bars(ages, lengths, 4.5)
    return marks.area(upright.y, upright.x, label, color, alpha=0.8)


def pyramid_panel(pyramid: Table, title: str = "", *, widest: int = 0) -> Panel:
    """Draw men to the left and women to the right, with young children and women 15-49 marked."""
    people = pyramid.to_numpy().sum()
    women, men = (100 * pyramid[sex].to_numpy() / people for sex in ("women", "men"))
    ages = 2.5 + 5 * np.arange(len(women), dtype=float)
    drawn = [
        _sideways(np.r_[ages[1:], ages[1:3]], np.r_[-men[1:], women[1:3]], "", marks.PALE),
        _sideways(ages[10:], women[10:], "", marks.PALE),
        _sideways(ages[[0, 0]], np.r_[-men[0], women[0]], "Children under five", marks.ORANGE),
        _sideways(ages[3:10], women[3:10], "Women aged 15-49", marks.BLUE),
        marks.vline(0, linestyle="-"),
    ]
    reach = max(widest, 4 * int(np.ceil(max(women.max(), men.max()) / 4)))
    across = {float(x): f"{abs(x)}" for x in range(-reach, reach + 1, reach // 2)}
    up = {0.0: "0", 15.0: "15", 30.0: "30", 50.0: "50", 65.0: "65", 80.0: "80+"}
    xlabel = "Men | Women (% of all)"
    return Panel(drawn, xlabel, "Age (years)", title, (-reach, reach), (0, 85), across, up)


def estimates_panel(result: ImpliedTFR, more: Sequence[marks.Mark] = ()) -> Panel:
    """Draw the iTFR and the xTFR as two bars."""
    drawn = [marks.bars([0, 1], [result.itfr, result.xtfr], 0.6, color=marks.GREY), *more]
    return Panel(drawn, "Estimate", TFR, width=0.6, **categories("x", [0, 1], ["iTFR", "xTFR"]))


@usual_chart.register
def implied_chart(result: ImpliedTFR) -> Chart:
    """Draw the children beside the women, and the two estimates."""
    ages, shares = np.arange(17.5, 50, 5), 100 * result.women / result.women.sum()
    counts = [
        marks.bars(2.5, 100 * result.child_woman_ratio, 4.5, "Children under five", marks.ORANGE),
        marks.bars(ages, shares, 4.5, "Women", marks.SKY),
        marks.bars(ages[2:4], shares[2:4], 4.5, "Women aged 25-34", marks.BLUE, alpha=1),
    ]
    left = Panel(counts, "Age (years)", "Per 100 women aged 15-49", xlim=(0, 50))
    alt = (
        f"There are {100 * result.child_woman_ratio:.0f} children under five per 100 women, of "
        f"whom {100 * result.peak_share:.0f} are aged 25-34. The iTFR is {result.itfr:.2f} and "
        f"the xTFR is {result.xtfr:.2f}."
    )
    return Chart([left, estimates_panel(result)], alt, simulated=result.simulated, height=3.6)


def reverse_panels(result: ReverseSurvival, more: Sequence[marks.Mark] = ()) -> list[Panel]:
    """Draw the children and the births behind them, and the TFR with time running to the right."""
    ages, years = result.years_ago - 0.5, len(result.tfr)
    units = {1: "Number", 1e3: "Thousands", 1e6: "Millions"}
    unit = max((size for size in units if result.births.max() >= 3 * size), default=1)
    counts = [
        marks.bars(ages, result.births / unit, 0.8, "Estimated births", marks.PALE),
        marks.bars(ages, result.children / unit, 0.8, "Children counted", marks.ORANGE),
    ]
    trend = [*more, marks.line(-result.years_ago, result.tfr, "Reverse survival", marker="o")]
    ticks = {-year: str(year) for year in range(0, years + 1, 1 if years <= 6 else 5)}
    shown = numbered(range(0, years, 1 if years <= 6 else 2))
    return [
        Panel(counts, "Age of child (years)", units[unit], xlim=(-0.7, years - 0.3), xticks=shown),
        Panel(trend, "Years before the count", TFR, xlim=(-years, 0), xticks=ticks),
    ]


@usual_chart.register
def reverse_chart(result: ReverseSurvival) -> Chart:
    """Draw the children by age, and the TFR of the year in which each age was born."""
    alt = (
        f"The children counted and the births that they imply (left) give a TFR of "
        f"{result.tfr[0]:.2f} for the last year, and between {result.tfr.min():.2f} and "
        f"{result.tfr.max():.2f} over all the years (right)."
    )
    return Chart(reverse_panels(result), alt, simulated=result.simulated, height=3.6)
