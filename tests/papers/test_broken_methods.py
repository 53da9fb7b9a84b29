"""`fertkit reproduce` must fail when any method, or any of its equations, is 2% wrong."""

import copy
import inspect
import pkgutil
from collections.abc import Mapping
from contextlib import contextmanager
from dataclasses import fields
from importlib import import_module
from numbers import Real
from types import FunctionType

import numpy as np
import pytest

import fertkit as fk
from fertkit import equations
from fertkit.cli import main
from fertkit.papers import audit, outside
from fertkit.results import Result

METHODS = [
    name
    for name in fk.__all__
    if getattr(getattr(fk, name), "__module__", "").startswith("fertkit.methods")
]
MODULES = [
    import_module(f"fertkit.equations.{m.name}") for m in pkgutil.iter_modules(equations.__path__)
]
EQUATIONS = {
    f"{module.__name__}.{name}": function
    for module in MODULES
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
}


def too_high(value):
    """Give a copy of an answer in which every figure is 2% higher."""
    if isinstance(value, Result | fk.Schedule | fk.Parities):
        wrong = copy.copy(value)
        held = {f.name: getattr(value, f.name) for f in fields(value)}
        vars(wrong).update({k: too_high(v) for k, v in held.items() if not isinstance(v, int)})
        return wrong
    if isinstance(value, Mapping):
        return {key: too_high(item) for key, item in value.items()}
    if type(value) in (tuple, list):
        return type(value)(map(too_high, value))
    kind = np.asarray(value).dtype.kind if isinstance(value, Real | np.ndarray) else "other"
    if kind in ("i", "b"):  # Counts, months and flags cannot be 2% wrong.
        return value + 1 if kind == "i" else np.logical_not(value) if np.ndim(value) else value
    return 1.02 * value if kind == "f" else value


def partly_too_high(value):
    """Raise every second figure, or the first of several arrays: a ratio hides a fault in all."""
    if isinstance(value, tuple):
        return too_high(value[0]), *value[1:]
    if not np.ndim(value):
        return too_high(value)
    wrong = np.array(value)
    wrong[::2] = too_high(wrong[::2])
    return wrong


@contextmanager
def broken(function, spoil=too_high):
    """Replace a function's own code, so that every caller meets the fault, as after an edit."""

    def faulty(*args, _sound, _spoil, **kwargs):
        return _spoil(_sound(*args, **kwargs))

    sound = FunctionType(function.__code__, function.__globals__, None, function.__defaults__)
    sound.__kwdefaults__ = function.__kwdefaults__
    function.__code__ = faulty.__code__
    function.__kwdefaults__ = {"_sound": sound, "_spoil": spoil}
    try:
        yield
    finally:
        function.__code__, function.__kwdefaults__ = sound.__code__, sound.__kwdefaults__


@pytest.fixture
def _sound_ledger():
    """Keep the papers' ledger as it was before the fault: the outside checks alone must notice."""
    audit.ledger()


def test_every_public_method_has_a_check_that_passes():
    assert len(METHODS) > 20
    assert set(METHODS) <= set(outside.checked_methods()) <= set(fk.__all__)
    assert outside.disagreements(fk.papers.method_checks()) == []


def test_a_lesson_stops_when_its_method_is_wrong():
    assert "Manual X" in repr(fk.papers.check_method("brass_pf"))
    with broken(fk.brass_pf), pytest.raises(fk.papers.LedgerError, match="adjusted TFR"):
        fk.papers.check_method("brass_pf")
    with pytest.raises(fk.InputError, match="Choose one of"):
        fk.papers.check_method("brass")


@pytest.mark.slow
@pytest.mark.usefixtures("_sound_ledger")
@pytest.mark.parametrize("name", METHODS)
def test_reproduce_fails_when_a_method_is_2_percent_wrong(name, capsys, monkeypatch):
    only = {name: outside.checked_methods()[name]}
    monkeypatch.setattr(outside, "checked_methods", lambda: only)
    with broken(getattr(fk, name)):
        assert main(["reproduce"]) == 1
    assert f"UNEXPECTED: {name}," in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.usefixtures("_sound_ledger")
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", EQUATIONS)
def test_reproduce_fails_when_an_equation_is_2_percent_wrong(name):
    # These checks are the last part of `reproduce`. The likeliest one goes first, to save time.
    likeliest = sorted(
        outside.checked_methods(), key=lambda method: name.split(".")[2] not in method
    )

    def noticed(spoil):
        with broken(EQUATIONS[name], spoil):
            return any(outside.disagreements(outside.method_checks(one)) for one in likeliest)

    assert noticed(too_high) or noticed(partly_too_high)
