"""The controls that explorers are made of, all in one style, and the grid that lines them up."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from traitlets import TraitError

from fertkit import countries
from fertkit.errors import InputError

Options = Iterable[Any] | Mapping[str, Any]


def _look(label: str, width: int) -> dict[str, Any]:
    """Give a control's label and size. `width`, in pixels, holds only outside a `grid`."""
    return {
        "description": label,
        "style": {"description_width": "initial"},
        "layout": {"width": f"{width}px", "max_width": "100%", "margin": "1px 0"},
    }


def _pairs(options: Options) -> list[tuple[str, Any]]:
    if isinstance(options, Mapping):
        return list(options.items())
    return [(str(option), option) for option in options]


def menu(label: str, options: Options, value: Any = None, *, width: int = 245) -> widgets.Dropdown:
    """A drop-down menu. A dict gives each option's words and its value."""
    pairs = _pairs(options)
    start = pairs[0][1] if value is None else value
    return widgets.Dropdown(options=pairs, value=start, **_look(label, width))


class Search(widgets.Combobox):
    """A menu that is searched by typing. `find` refuses, with advice, text that names nothing."""

    find: Callable[[str], object]


def country(
    label: str = "Country",
    value: str = "India",
    *,
    first: Iterable[str] = (),
    find: Callable[[str], object] = countries.country,
) -> Search:
    """A searchable menu of every country. Its value is the text typed: give it to `fk.country`.

    `first` are other options, listed above the countries; `find` must then know them too.
    """
    options = [*first, *countries.names(everyday=True)]
    made = Search(value=value, options=options, continuous_update=False, **_look(label, 245))
    made.find = find
    return made


def slider(
    label: str, low: float, high: float, value: float, step: float = 1, *, width: int = 378
) -> widgets.IntSlider | widgets.FloatSlider:
    """A slider that answers while it is dragged; of whole numbers if all four are ints."""
    span = {"min": low, "max": high, "value": value, "step": step}
    if all(isinstance(figure, int) for figure in span.values()):
        return widgets.IntSlider(**span, **_look(label, width))
    digits = len(f"{step:g}".partition(".")[2])
    return widgets.FloatSlider(**span, readout_format=f".{digits}f", **_look(label, width))


def steps(label: str, options: Options, value: Any) -> widgets.SelectionSlider:
    """A slider that steps through unevenly spaced values."""
    return widgets.SelectionSlider(options=_pairs(options), value=value, **_look(label, 378))


def span(
    label: str, options: Options, value: tuple[Any, Any], *, width: int = 378
) -> widgets.SelectionRangeSlider:
    """A slider with two handles, whose value is the first and the last option chosen."""
    return widgets.SelectionRangeSlider(options=_pairs(options), value=value, **_look(label, width))


def tick(label: str, value: bool = False, *, width: int = 245) -> widgets.Checkbox:
    """A tick box."""
    return widgets.Checkbox(value=value, indent=False, **_look(label, width))


def wide(control: widgets.Widget, columns: int = 2) -> widgets.Widget:
    """Let a control take several columns of the grid."""
    control.layout.grid_area = f"auto / span {columns}"
    return control


def columns_of(control: Any) -> int:
    """Give the number of columns that a control takes."""
    return int((control.layout.grid_area or "1").split()[-1])


def grid(controls: Sequence[Any], columns: int) -> widgets.GridBox:
    """Set controls in rows. Labels in one column are equally wide, so the sliders line up."""
    stacks: dict[int, list[Any]] = {}
    place = 0
    for control in controls:
        control.layout.width = "auto"
        if not isinstance(control, widgets.Checkbox):
            stacks.setdefault(place % columns, []).append(control)
        place += columns_of(control)
    for stack in stacks.values():
        letters = max(len(control.description) for control in stack)
        for control in stack:
            control.style.description_width = f"{0.53 * letters + 1:.1f}em"
    layout = {"grid_template_columns": f"repeat({columns}, minmax(0, 1fr))", "grid_gap": "0 18px"}
    return widgets.GridBox(controls, layout=layout).add_class("fk-controls")


def script(name: str) -> widgets.HTML:
    """A hidden widget that brings the style sheet and the script of this name to the page."""
    js, css = (Path(__file__).with_name(name + end).read_text("utf-8") for end in (".js", ".css"))
    # The script runs when the style loads, since an HTML widget does not run a <script>.
    return widgets.HTML(f'<style onload="{escape(js)}">{css}</style>', layout={"display": "none"})


def _within(ends: Any, options: list[Any]) -> Any:
    """Move the ends of a span inwards to the nearest options, if they fall between two."""
    if isinstance(ends, tuple | list) and len(ends) == 2:
        inside = [option for option in options if ends[0] <= option <= ends[1]]
        if inside and options[0] <= ends[0] and ends[1] <= options[-1]:
            return inside[0], inside[-1]
    return ends


def move(control: Any, name: str, value: Any) -> None:
    """Set a control. A value that it cannot take is refused, where ipywidgets would clamp it."""
    try:
        if isinstance(control, Search):
            control.find(value)
        if isinstance(control, widgets.SelectionRangeSlider):
            value = _within(value, [option for _, option in control.options])
        if hasattr(control, "min") and not control.min <= value <= control.max:
            raise InputError(f"{name} is {value}. Choose from {control.min} to {control.max}.")
        control.value = value
    except (TraitError, TypeError):
        listed = () if isinstance(control, Search) else getattr(control, "options", ())
        options = [option for _, option in listed]
        remedy = f"Choose from: {', '.join(map(repr, options))}." if options else "Check its type."
        raise InputError(f"{name} cannot be {value!r}. {remedy}") from None
