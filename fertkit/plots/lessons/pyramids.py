"""Lesson 16: pyramids side by side, and reverse survival beside the UN's estimates."""

from collections.abc import Mapping

import numpy as np

from fertkit.countries import Country
from fertkit.display import Table
from fertkit.methods.reverse_survival import ReverseSurvival
from fertkit.plots import marks
from fertkit.plots.charts import Chart
from fertkit.plots.pyramids import pyramid_panel, reverse_panels


def side_by_side(pyramids: Mapping[str, Table]) -> Chart:
    """Draw several pyramids to one scale."""
    widest = int(max(pyramid_panel(table).limits[0][1] for table in pyramids.values()))
    panels = [pyramid_panel(table, name, widest=widest) for name, table in pyramids.items()]
    shares = [
        f"{table.iloc[0].sum() / table.to_numpy().sum():.0%} in {table.columns.name or name}"
        for name, table in pyramids.items()
    ]
    return Chart(panels, f"Children under five, as a share of all people: {', '.join(shares)}.")


def against_the_un(result: ReverseSurvival, country: Country, year: int) -> Chart:
    """Draw reverse survival from a census early in `year`, with the UN's TFR of those years."""
    published = country.tfr[year - 1 - np.arange(len(result.tfr))].to_numpy()
    label = f"UN ({country.revision})"
    line = marks.dashed(-result.years_ago, published, label, marks.INK)
    worst = np.argmax(result.tfr - published)
    alt = (
        f"Children aged 0 give a TFR of {result.tfr[0]:.2f}, where the UN has {published[0]:.2f}. "
        f"Children aged {worst} give {result.tfr[worst]:.2f}, where the UN has "
        f"{published[worst]:.2f}."
    )
    return Chart(reverse_panels(result, [line]), alt, simulated=result.simulated, height=3.8)
