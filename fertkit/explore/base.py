"""What every explorer shares: controls above a picture, a readout and a line of code."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import ipywidgets as widgets
import numpy as np
from IPython.display import display
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from fertkit.ages import Floats
from fertkit.display import as_html, note_html, note_text, warnings_first
from fertkit.errors import Doubt, InputError, require_choice
from fertkit.explore.code import Coded, given
from fertkit.explore.controls import columns_of, grid, move, script
from fertkit.plots.charts import Chart
from fertkit.plots.redraw import HEIGHT, Redrawer

# An explorer is three outputs: a picture, its readout (.fk-still) and the widget (.fk-live).
# While the widget lives, the first two are hidden. In a notebook that was saved and reopened the
# widget is dead, and is hidden instead of showing "model not found".
_CSS = """<style>
.jp-OutputArea-child:has(+ .jp-OutputArea-child .fk-still):has(+ * + * .fk-live),
.jp-OutputArea-child:has(.fk-still):has(+ * .fk-live),
.jp-OutputArea-child:has(.fk-still) + .jp-OutputArea-child:not(:has(.fk-live)) {display: none}
</style>"""
_WORDS = '<div class="fk-readout">{}</div><div class="fk-about">{}</div>'
FAULT = "This is a fault in fertkit; please report it."
_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


@dataclass(frozen=True)
class View:
    """What an explorer shows for one setting of its controls."""

    result: Any
    chart: Chart
    readout: Mapping[str, str]
    """A few figures by name. They go under the picture, since text in it is slow to draw."""
    code: str
    """One expression that gives `result`."""
    notes: Sequence[str] = ()
    """The warnings of `result` are added to these, so that no explorer can leave one out."""

    @classmethod
    def of(cls, found: Coded[Any], chart: Chart, readout: Mapping[str, str], *more: str) -> "View":
        """Make the view of one result, with `more` notes before its own."""
        return cls(found.value, chart, readout, found.code, [*more, *found.value.notes])

    def __post_init__(self) -> None:
        results = self.result if isinstance(self.result, tuple) else [self.result]
        said = " ".join(_warnings(self.notes))
        unsaid = [w for r in results for w in _warnings(getattr(r, "notes", ())) if w not in said]
        object.__setattr__(self, "notes", warnings_first([*dict.fromkeys([*unsaid, *self.notes])]))


def _warnings(notes: Sequence[str]) -> list[str]:
    return [note for note in notes if isinstance(note, Doubt)]


@dataclass(frozen=True)
class State:
    """A telling setting of the controls, which becomes a slide."""

    title: str
    choices: Mapping[str, Any] = field(default_factory=dict)


class Explorer:
    """Controls, and a picture that follows them.

    `view` takes each control's value by name; an `InputError` from it becomes a plain message.
    `states` may be a dict of choices by title.
    `names` are the variables besides `fk` that the line of code uses. `own` are more of them: the
    user's data, which replace the examples and so their states. In both, None means not given.
    The controls fill the rows of a grid with so many `columns`: at most four rows fit.
    `follow` gives, by a control's name, a function of its new value that adjusts the others.
    `options` are further controls for the grid, whose values `view` reads for itself.
    `above` and `extras` are further widgets, set above the controls and below the readout.
    """

    def __init__(
        self,
        controls: Mapping[str, widgets.ValueWidget],
        view: Callable[..., View],
        *,
        states: Sequence[State] | Mapping[str, Any] = (),
        names: Mapping[str, Any] | None = None,
        own: Mapping[str, Any] | None = None,
        columns: int = 2,
        follow: Mapping[str, Callable[[Any], None]] | None = None,
        options: Sequence[widgets.ValueWidget] = (),
        above: Sequence[widgets.Widget] = (),
        extras: Sequence[widgets.Widget] = (),
    ) -> None:
        self.controls = dict(controls)
        if isinstance(states, Mapping):
            states = [State(title, choices) for title, choices in states.items()]
        self.states = () if given(own) else tuple(states)
        self.names = given(own) | given(names)
        self.view: View | None = None
        self.message = ""
        self.make_view = view
        self._redrawer = Redrawer()
        self._held = False
        self.image = widgets.Image(format="png")
        self._readout = widgets.HTML().add_class("fk-words")
        everything = [*self.controls.values(), *options]
        parts = [grid(everything, columns), self.image, self._readout]
        screen = widgets.VBox(parts, layout={"max_width": "900px"}).add_class("fk-screen")
        self.widget = widgets.VBox([*above, screen, *extras, script("live")]).add_class("fk-live")
        self._rows = -(-sum(map(columns_of, everything)) // columns)
        for name, action in (follow or {}).items():
            self.controls[name].observe(partial(self._follow, action), "value")
        for control in everything:
            control.observe(self.update, "value")
        self.update()

    @property
    def result(self) -> Any:
        """The result for the controls as they stand, or None while they are impossible."""
        return self.view.result if self.view else None

    @property
    def choices(self) -> dict[str, Any]:
        """Each control's value. Rounding clears the dust that a slider's steps leave."""
        values = {name: control.value for name, control in self.controls.items()}
        return {name: round(v, 10) if isinstance(v, float) else v for name, v in values.items()}

    def set(self, **choices: Any) -> "Explorer":
        """Move several controls at once, and redraw once.

        Parameters
        ----------
        **choices
            The new value of each control, by its name in `controls`.

        Returns
        -------
        Explorer
            This explorer.

        Examples
        --------
        >>> fk.explore.polynomials().set(degree=4).result.degree
        4
        """
        self._held = True
        try:
            for name in choices:
                require_choice("The control's name", name, self.controls)
            for name in filter(choices.__contains__, self.controls):
                move(self.controls[name], name, choices[name])
        finally:
            self._held = False
            self.update()
        return self

    def _follow(self, action: Callable[[Any], None], change: Any) -> None:
        held, self._held = self._held, True
        try:
            with suppress(InputError):  # The view will meet the same fault, and report it.
                action(change.new)
        finally:
            self._held = held

    def plotted(self, label: str) -> tuple[Floats, Floats]:
        """Give the x and y values that were last drawn under a label of the legend."""
        drawn: dict[str, Any] = {}
        for artist in reversed(self._redrawer.artists):
            if isinstance(artist, Line2D | Polygon) and artist.get_label():
                points = artist.get_xydata() if isinstance(artist, Line2D) else artist.get_xy()
                drawn[str(artist.get_label())] = points
        require_choice("label", label, drawn)
        x, y = np.transpose(drawn[label])
        return x, y

    def update(self, _change: object = None) -> None:
        """Work out the view again, and show it."""
        if self._held:
            return
        try:
            view = self.make_view(**self.choices)
            self.image.value = self._redrawer.png(view.chart, self._room(view))
        except InputError as error:
            self._show(None, str(error))
        except Exception as error:
            # JupyterLab shows nothing on the page when a callback fails.
            self._show(None, f"{FAULT} {error!r}")
            raise
        else:
            self._show(view, "")

    def _room(self, view: View) -> int:
        """Give the picture's height in pixels, which is less where warnings need the space."""
        lines = sum(1 + len(warning) // 125 for warning in _warnings(view.notes))
        return min(HEIGHT, max(220, 460 - 28 * self._rows - 20 * lines))

    def _show(self, view: View | None, message: str) -> None:
        self.view, self.message = view, message
        (self.image.remove_class if view else self.image.add_class)("fk-stale")
        # One widget holds both parts, since every message to the browser delays the picture.
        self._readout.value = _WORDS.format(*self.html())

    def html(self) -> tuple[str, str]:
        """Give the figures with any warnings; then the caption, the code and the other notes."""
        if self.view is None:
            style = 'style="border-left:4px solid #D55E00;padding-left:8px"'
            return f'<p role="alert" class="fk-alt" {style}><b>{as_html(self.message)}</b></p>', ""
        figures = " &emsp;".join(
            f'<span style="white-space:nowrap">{as_html(name)} <b>{as_html(value)}</b></span>'
            for name, value in self.view.readout.items()
        )
        urgent = "".join(note_html(note) for note in self.view.notes if isinstance(note, Doubt))
        plain = "".join(note_html(note) for note in self.view.notes if not isinstance(note, Doubt))
        about = (
            f'<p class="fk-alt"><i>{as_html(self.view.chart.caption)}</i></p>'
            f'<p><code style="white-space:pre-wrap">{as_html(self.view.code)}</code></p>'
        )
        return f'<p class="fk-figures">{figures}</p>{urgent}', about + plain

    def __repr__(self) -> str:
        if self.view is None:
            return self.message
        figures = ", ".join(f"{name} {value}" for name, value in self.view.readout.items())
        return "\n".join([figures, *map(note_text, _warnings(self.view.notes)), self.view.code])

    def _ipython_display_(self) -> None:
        if self.view:
            self.view.chart.show_picture()
        else:
            display({"text/plain": ""}, raw=True)
        hint = "<p><b>Run this cell to get the controls.</b></p>"
        words = "".join([*self.html(), hint])
        still = f'{_CSS}<div class="fk-still" style="max-width:800px">{words}</div>'
        display({"text/html": still, "text/plain": repr(self)}, raw=True)
        live = self.widget._repr_mimebundle_()[_WIDGET_VIEW]
        display({_WIDGET_VIEW: live, "text/plain": ""}, raw=True)
