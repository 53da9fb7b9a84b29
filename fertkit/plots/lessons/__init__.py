"""The one-off figures that lessons call by name, one file a topic.

`fk.plots.polynomial.two_axes` and `fk.plots.lessons.polynomial.two_axes` are the same function.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module
from typing import Any

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__, submodules=[module.name for module in pkgutil.iter_modules(__path__)]
)


def figures_of(module: str, topic: str) -> Callable[[str], Any]:
    """Give a module of `fertkit.plots` a `__getattr__` that looks in the file of `topic` here."""

    def find(name: str) -> Any:
        if not name.startswith("_"):
            figures = import_module(f"{__name__}.{topic}")
            if hasattr(figures, name):
                return getattr(figures, name)
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find
