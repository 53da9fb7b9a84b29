"""Lesson 06: what M and m do to natural fertility."""

import numpy as np

from fertkit.methods.coale_trussell import DEPARTURE, GROUPS, NATURAL
from fertkit.plots import marks
from fertkit.plots.charts import AGE, Chart, Panel
from fertkit.plots.coale_trussell import AGES, NATURAL_LINE


def spacing_and_stopping() -> Chart:
    """Draw what M alone, and m alone, do to natural fertility."""
    spaced, stopped = 0.6 * NATURAL, NATURAL * np.exp(DEPARTURE)
    drawn = [
        NATURAL_LINE,
        marks.line(GROUPS.midpoints, spaced, "Spacing: M 0.6, m 0", marks.GREEN, marker="s"),
        marks.line(GROUPS.midpoints, stopped, "Stopping: M 1, m 1", marks.BLUE, marker="o"),
    ]
    alt = (
        f"A woman married from 20 to 50 has {5 * NATURAL.sum():.1f} children at the natural "
        f"rates. Spacing lowers every rate in proportion, and leaves {5 * spaced.sum():.1f}. "
        f"Stopping lowers the older ages most, and leaves {5 * stopped.sum():.1f}."
    )
    return Panel(drawn, AGE, "Births per married woman-year", xlim=AGES).chart(alt)
