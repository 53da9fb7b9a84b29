"""Ways to drive an explorer, for the tests and the benchmark."""

import ipywidgets as widgets
import numpy as np

import fertkit as fk


def settings(control, steps=4):
    """Give every option of a menu, and `steps` evenly spread ones of a slider or a search."""
    if isinstance(control, widgets.Checkbox):
        return [False, True]
    if isinstance(control, widgets.Combobox):
        return [
            control.options[i] for i in sorted({0, 1, 2, *_spread(len(control.options) - 1, steps)})
        ]
    if hasattr(control, "options"):
        values = [option[1] if isinstance(option, tuple) else option for option in control.options]
        if isinstance(control, widgets.SelectionRangeSlider):
            some = [values[i] for i in _spread(len(values) - 1, steps)]
            return [(values[0], v) for v in some] + [(v, values[-1]) for v in some[1:]]
        return values
    if hasattr(control, "step"):
        last = int((control.max - control.min) / control.step + 1e-9)
        return [min(control.min + i * control.step, control.max) for i in _spread(last, steps)]
    return []


def enable(explorer, name):
    """Bring a control into use, if it is greyed out until a country is chosen."""
    for control in explorer.controls.values():
        if explorer.controls[name].disabled and isinstance(control, widgets.Combobox):
            control.value = "Kenya"


def run_its_code(explorer):
    return eval(explorer.view.code, {"fk": fk, **explorer.names})


def gives_its_result(explorer):
    return repr(run_its_code(explorer)) == repr(explorer.result)


def _spread(last, steps):
    return sorted({round(i) for i in np.linspace(0, last, steps).tolist()})
