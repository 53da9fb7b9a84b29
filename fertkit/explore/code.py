"""Call a function and write the call down, so that an explorer shows the code that it runs."""

import inspect
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, TypeVar

import numpy as np

T = TypeVar("T")
_signature = cache(inspect.signature)


@dataclass(frozen=True, eq=False)
class Coded(Generic[T]):
    """A value, and an expression that gives it."""

    value: T
    code: str

    def part(self, name: str) -> "Coded[Any]":
        """Give an attribute of the value."""
        return Coded(getattr(self.value, name), f"{self.code}.{name}")

    def then(self, method: str, *args: Any, **keywords: Any) -> "Coded[Any]":
        """Call a method of the value."""
        return _call(self.part(method), args, keywords)


def run(function: Callable[..., T], *args: Any, **keywords: Any) -> Coded[T]:
    """Call a public function of fertkit. A keyword whose value is None is left out."""
    place = function.__module__.split(".")[1:]
    depth = {"datasets": 1, "simulate": 1, "plots": 2}.get(place[0], 0)
    name = ".".join(["fk", *place[:depth], function.__name__])
    return _call(Coded(function, name), args, keywords)


def run_briefly(function: Callable[..., T], *args: Any, **keywords: Any) -> Coded[T]:
    """Do as `run`, but leave out every keyword that has its default value."""
    usual = _signature(function).parameters
    return run(function, *args, **{k: v for k, v in keywords.items() if v != usual[k].default})


def both(first: Coded[Any], second: Coded[Any]) -> Coded[tuple[Any, Any]]:
    """Join two results into a pair."""
    return Coded((first.value, second.value), f"{first.code}, {second.code}")


def given(arguments: Mapping[str, Any] | None) -> dict[str, Any]:
    """Keep the arguments that were given: those that are not None."""
    return {name: value for name, value in (arguments or {}).items() if value is not None}


def _call(function: Coded[Any], args: tuple[Any, ...], keywords: dict[str, Any]) -> Coded[Any]:
    placed = [_coded(arg) for arg in args]
    named = {name: _coded(arg) for name, arg in given(keywords).items()}
    value = function.value(*(a.value for a in placed), **{k: a.value for k, a in named.items()})
    written = [*(a.code for a in placed), *(f"{k}={a.code}" for k, a in named.items())]
    return Coded(value, f"{function.code}({', '.join(written)})")


def _coded(arg: Any) -> Coded[Any]:
    return arg if isinstance(arg, Coded) else Coded(arg, _literal(arg))


def _literal(value: Any) -> str:
    if isinstance(value, np.generic):
        return _literal(value.item())
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, tuple | list):
        items = ", ".join(map(_literal, value))
        return f"({items})" if isinstance(value, tuple) and len(value) > 1 else f"[{items}]"
    return repr(value + 0.0).removesuffix(".0") if isinstance(value, float) else repr(value)
