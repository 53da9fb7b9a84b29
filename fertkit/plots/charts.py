"""A chart is a description: panels of marks, and the words that say what they show."""

import io
import textwrap
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, singledispatch
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fertkit.display import as_html
from fertkit.errors import InputError
from fertkit.plots.marks import Mark
from fertkit.plots.png import small_png
from fertkit.plots.style import styled

WIDTH, DPI = 8.0, 100
AGE = "Age of mother (years)"
RATE = "Births per woman-year"
CHILDREN = "Children per woman"
WOMAN, EXACT_AGE, YEAR = "Age of woman (years)", "Exact age (years)", "Calendar year"
TFR = "TFR (children per woman)"
AGES = (15, 50)

Limits = tuple[float | None, float | None]


@dataclass(frozen=True, eq=False)
class Panel:
    """One pair of axes. A limit of None is the next round number beyond the marks."""

    marks: Sequence[Mark]
    xlabel: str
    ylabel: str
    title: str = ""
    xlim: Limits = (None, None)
    ylim: Limits = (0, None)
    xticks: Mapping[Any, str] | None = None
    yticks: Mapping[Any, str] | None = None
    backdrop: Callable[[Axes], object] | None = None
    """Draws what marks cannot, behind them. An explorer must pass the same object each time."""
    width: float = 1.0

    @cached_property
    def limits(self) -> tuple[tuple[float, float], tuple[float, float]]:
        across = [mark.x for mark in self.marks if mark.kind != "hline"]
        up = [mark.y for mark in self.marks if mark.kind != "vline"]
        return _round_limits(self.xlim, across), _round_limits(self.ylim, up)

    def chart(self, alt: str, *data: Any, height: float = 4.0) -> "Chart":
        """Make a chart of this panel alone, which is simulated if any of its `data` are."""
        return Chart([self], alt, any(source.simulated for source in data), height)

    def frame_key(self) -> Hashable:
        ticks = [tuple((ticks or {}).items()) for ticks in (self.xticks, self.yticks)]
        return self.xlabel, self.ylabel, self.title, self.limits, *ticks, self.backdrop, self.width

    def draw_frame(self, ax: Axes) -> None:
        if self.backdrop:
            self.backdrop(ax)
        ax.set_xlabel(self.xlabel, parse_math=False)
        ax.set_ylabel(self.ylabel, parse_math=False)
        ax.set_title(self.title, parse_math=False)
        for axis, ticks in ((ax.xaxis, self.xticks), (ax.yaxis, self.yticks)):
            if ticks is None:
                axis.set_major_locator(round_ticks())
            else:
                axis.set_ticks(list(ticks), list(ticks.values()), parse_math=False)
        ax.set(xlim=self.limits[0], ylim=self.limits[1])


def categories(axis: str, places: Iterable[Any], names: Any, margin: float = 0.6) -> dict[str, Any]:
    """Give the ticks and limits of a Panel whose "x" or "y" axis has a name at each place."""
    ticks = {float(place): str(name) for place, name in zip(places, names, strict=True)}
    return {f"{axis}ticks": ticks, f"{axis}lim": (min(ticks) - margin, max(ticks) + margin)}


def numbered(places: Iterable[float]) -> dict[float, str]:
    """Give ticks at these places, each marked with its own number."""
    return {place: f"{place:g}" for place in places}


def round_ticks() -> MaxNLocator:
    """Give the rule that puts up to eight ticks at round numbers."""
    return MaxNLocator(7, steps=[1, 2, 5, 10])


def doubled(limit: float, needed: float) -> float:
    """Keep a limit as it is, unless it must be doubled to reach what is needed."""
    while 0 < limit < needed < np.inf:
        limit *= 2
    return limit


def _round_limits(given: Limits, arrays: list[Any]) -> tuple[float, float]:
    low, high = given
    if low is None or high is None:
        values = np.concatenate([*arrays, [end for end in given if end is not None]])
        values = values[np.isfinite(values)]
        least, most = (values.min(), values.max()) if values.size else (0, 1)
        span = (most - least) or abs(most) or 1.0
        steps = 10 ** np.floor(np.log10(span / 9)) * np.array([1, 2, 5, 10])
        step = steps[np.argmax(steps >= span / 9)]
        low = np.floor((least - span / 50) / step) * step if low is None else low
        high = np.ceil((most + span / 50) / step) * step if high is None else high
    return round(float(low), 12), round(float(high), 12)


@dataclass(frozen=True, eq=False, repr=False)
class Chart:
    """Panels side by side over one legend. In a notebook it shows itself, above its caption.

    Parameters
    ----------
    panels : sequence of Panel
        The pairs of axes, from left to right.
    alt : str
        The alt text and the caption: a sentence or two, with the key numbers.
    simulated : bool
        Whether the picture and its caption say "Simulated data".
    height : float
        In inches. The width is 8 inches.

    Examples
    --------
    >>> fk.plot(fk.Schedule([0.1, 0.25, 0.2, 0.1, 0.05, 0.02, 0.0])).caption
    'Fertility rates by age. TFR 3.60, highest at 20-24.'
    """

    panels: Sequence[Panel]
    alt: str
    simulated: bool = False
    height: float = 4.0

    @property
    def caption(self) -> str:
        """The words under the picture, which are also its alt text."""
        unsaid = self.simulated and "simulated" not in self.alt.lower()
        return f"Simulated data. {self.alt}" if unsaid else self.alt

    def legend_marks(self) -> dict[str, Mark]:
        """Give the legend's entries.

        Returns
        -------
        dict
            The first mark that has each label, by label.
        """
        labelled: dict[str, Mark] = {}
        for mark in (mark for panel in self.panels for mark in panel.marks if mark.label):
            labelled.setdefault(mark.label, mark)
        return labelled

    def frame_key(self) -> Hashable:
        """Describe everything but the marks.

        Returns
        -------
        tuple
            Two charts with the same key differ in their marks alone.
        """
        legend = tuple((label, repr(mark.style)) for label, mark in self.legend_marks().items())
        return *(panel.frame_key() for panel in self.panels), legend, self.simulated, self.height

    def draw_frame(self, figure: Figure) -> list[Axes]:
        """Draw the axes, titles and legend, but not the marks.

        Parameters
        ----------
        figure : matplotlib Figure
            An empty figure.

        Returns
        -------
        list of matplotlib Axes
            One for each panel.
        """
        figure.set(size_inches=(WIDTH, self.height), dpi=DPI, layout_engine="constrained")
        widths = [panel.width for panel in self.panels]
        axes = list(figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0])
        for panel, ax in zip(self.panels, axes, strict=True):
            panel.draw_frame(ax)
        if entries := self.legend_marks():
            _draw_legend(figure, entries)
        if self.simulated:
            figure.suptitle("Simulated data", x=0.995, ha="right", size=11, style="italic")
        return axes

    def draw(self, figure: Figure) -> Figure:
        """Draw the whole chart.

        Parameters
        ----------
        figure : matplotlib Figure
            An empty figure, such as `plt.figure()`.

        Returns
        -------
        matplotlib Figure
            The same figure.
        """
        with styled():
            for panel, ax in zip(self.panels, self.draw_frame(figure), strict=True):
                for mark in panel.marks:
                    mark.artist(ax)
        return figure

    def draw_on(self, axes: Sequence[Axes]) -> None:
        """Draw the first panels on your own axes, keeping in view what they already hold.

        Parameters
        ----------
        axes : sequence of matplotlib Axes
            One for each panel wanted, from the left.
        """
        for panel, ax in zip(self.panels, axes, strict=False):
            before = (ax.get_xlim(), ax.get_ylim()) if ax.has_data() else None
            panel.draw_frame(ax)
            for mark in panel.marks:
                mark.artist(ax)
            if before:
                ax.set_xlim(min(*before[0], *panel.limits[0]), max(*before[0], *panel.limits[0]))
                ax.set_ylim(min(*before[1], *panel.limits[1]), max(*before[1], *panel.limits[1]))
            if self.simulated:
                ax.set_title("Simulated data", loc="right", size=11, style="italic")
            if ax.get_legend_handles_labels()[0]:
                for entry in ax.legend(frameon=False).get_texts():
                    entry.set_parse_math(False)

    @cached_property
    def figure(self) -> Figure:
        """The matplotlib figure, to adjust before showing or saving it."""
        figure = Figure()
        FigureCanvasAgg(figure)
        return self.draw(figure)

    def export(self, kind: str = "png", *, dpi: int = 200) -> bytes:
        """Give the picture as the contents of a file.

        Parameters
        ----------
        kind : {"png", "svg", "pdf"}
            The file's format.
        dpi : int
            Dots per inch, for a PNG.

        Returns
        -------
        bytes
            The file, with the caption as its description.

        Examples
        --------
        >>> b"<svg" in fk.plot(fk.country("Kenya").schedule(2020)).export("svg")
        True
        """
        buffer = io.BytesIO()
        about = {"Subject" if kind == "pdf" else "Description": self.caption}
        with styled():
            self.figure.savefig(buffer, format=kind, dpi=dpi, metadata=about)
        return buffer.getvalue()

    def save(self, path: str | Path, *, overwrite: bool = False) -> Path:
        """Save the picture in a file.

        Parameters
        ----------
        path : str or Path
            A name that ends in .png, .svg or .pdf. "~" stands for your home folder, and missing
            folders are made.
        overwrite : bool
            Whether to replace a file that is already there. If not, that is an `InputError`.

        Returns
        -------
        Path
            Where the file is.

        Examples
        --------
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     fk.plot(fk.country("Kenya").schedule(2020)).save(f"{folder}/kenya.svg").name
        'kenya.svg'
        """
        path = Path(path).expanduser()
        kind = path.suffix.lower().lstrip(".")
        if kind not in ("png", "svg", "pdf"):
            raise InputError(f"Cannot save {path.name}. End the name in .png, .svg or .pdf.")
        if path.exists() and not overwrite:
            raise InputError(f"{path} exists already. Choose another name, or add overwrite=True.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self.export(kind))
        return path

    def show_picture(self) -> None:
        """Show the picture without its caption."""
        from IPython.display import display

        bundle = {"image/png": small_png(self.export(dpi=DPI)), "text/plain": self.caption}
        display(bundle, metadata={"image/png": {"alt": self.caption}}, raw=True)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        self.show_picture()
        # JupyterLab drops an output's alt text, so the words also stand under the picture.
        caption = f'<p style="max-width:800px"><i>{as_html(self.caption)}</i></p>'
        display({"text/html": caption, "text/plain": ""}, raw=True)

    def __repr__(self) -> str:
        return f"<Chart: {self.caption}>"


@singledispatch
def usual_chart(subject: Any) -> Chart:
    """Give the chart registered for this type: put `@usual_chart.register` over a function."""
    raise InputError(
        f"fk.plot cannot draw a {type(subject).__name__}. "
        "Give it a Schedule, Parities, a Cohort, or the result of a method."
    )


def _draw_legend(figure: Figure, entries: dict[str, Mark]) -> None:
    """Use the fewest rows whose columns fit across the figure, judged by counting letters."""
    lengths = np.array([len(label) + 7 for label in entries])
    for rows in range(1, len(entries) + 1):
        columns = -(-len(entries) // rows)
        if sum(part.max() for part in np.array_split(lengths, columns)) <= 92:
            break
    handles = [mark.artist() for mark in entries.values()]
    place: dict[str, Any] = {"loc": "outside lower center", "ncols": columns, "columnspacing": 1.4}
    legend = figure.legend(handles, ["-"] * len(entries), frameon=False, fontsize=11, **place)
    # Set afterwards, since matplotlib would drop a label that starts with an underscore.
    for entry, label in zip(legend.get_texts(), entries, strict=True):
        entry.set(text=textwrap.fill(label, 72), parse_math=False)
