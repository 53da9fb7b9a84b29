"""`fk.plot`: the usual picture of a noun or a result."""

from typing import Any

import numpy as np

from fertkit import plots
from fertkit.plots.charts import Chart, usual_chart
from fertkit.plots.schedules import Nouns


def plot(subject: Any, ax: Any = None) -> Any:
    """Give the usual picture of a noun or a result.

    Parameters
    ----------
    subject : Schedule, Parities, Cohort, or the result of a method
        What to draw. A list or dict of nouns of one kind is drawn on one pair of axes.
    ax : matplotlib Axes or an array of them, optional
        Your own axes to draw on, one for each panel wanted.

    Returns
    -------
    Chart
        It shows itself in a notebook; `.save("name.png")` saves it and `.figure` is its
        matplotlib figure. If you gave `ax`, you get `ax` back instead.

    References
    ----------
    The colours are from Okabe and Ito (2008), Color Universal Design.

    Examples
    --------
    >>> fk.plot(fk.Schedule([0.1, 0.25, 0.2, 0.1, 0.05, 0.02, 0.0]))
    <Chart: ...TFR 3.60...>
    """
    if not isinstance(subject, Chart | Nouns):  # A noun's picture need not wait for SciPy to load.
        for name in plots.__all__:
            getattr(plots, name)  # On import, a module registers the types that it draws.
    chart = subject if isinstance(subject, Chart) else usual_chart(subject)
    if ax is None:
        return chart
    chart.draw_on(list(np.ravel(ax)))
    return ax
