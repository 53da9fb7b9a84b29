"""Run the files of `checks/`, which hold each method against figures from outside the papers."""

import math
import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

import pandas as pd

import fertkit as fk
from fertkit.display import Grid, Table, number, show
from fertkit.errors import InputError, require_choice
from fertkit.papers import checks
from fertkit.papers.entries import LedgerError, Row


@cache
def checked_methods() -> dict[str, Callable[[], checks.Checks]]:
    """Find each function in `checks/` that has the name of a public one."""
    found: dict[str, Any] = {}
    for family in pkgutil.iter_modules(checks.__path__):
        found |= vars(import_module(f"{checks.__name__}.{family.name}"))
    return {name: found[name] for name in dir(fk) if name in found}


def _rows(method: str) -> list[Row]:
    try:
        sources = list(checked_methods()[method]())
    except InputError as error:
        refusal = f"the data were refused ({error})", "0", math.nan
        sources = [checks.known_truth("The method must accept its check's data.", refusal)]
    return [{"method": method, **row} for source in sources for row in source]


def method_checks(method: str | None = None) -> Table:
    """List the figures from outside the five papers against which the methods are checked.

    Parameters
    ----------
    method : str, optional
        The name of a public function, such as ``"fit_coale_trussell"``. The default is all.

    Returns
    -------
    DataFrame
        One row a figure: `method`, `figure`, `expected` (text, with its printed digits),
        `computed`, `tolerance`, `agrees`, `kind` and `source`. `kind` is "published" where
        somebody else printed the figure, "other software" where their program gave it, and
        "known truth" where the input was made, or the answer worked out, apart from the method.

    References
    ----------
    Each row names its own source.

    Examples
    --------
    >>> bool(fk.papers.method_checks("fit_coale_trussell")["agrees"].all())
    True
    """
    if method is not None:
        require_choice("method", method, checked_methods())
    methods = [method] if method else list(checked_methods())
    return pd.DataFrame(row for name in methods for row in _rows(name))


def disagreements(rows: Table) -> list[str]:
    """Describe each row of `method_checks` that is outside its tolerance."""
    return [
        f"{row.method}, {row.figure}: expected {row.expected}, computed {row.computed:.8g}"
        for row in rows.itertuples()
        if not row.agrees
    ]


def check_method(method: str) -> Grid:
    """Show a method beside figures from outside the five papers, and raise if they disagree.

    Parameters
    ----------
    method : str
        The name of a public function, such as ``"brass_pf"``.

    Returns
    -------
    Grid
        A table of the expected and the computed figures, with their sources as notes.

    Raises
    ------
    LedgerError
        If a figure is outside its tolerance.

    References
    ----------
    The table names its own sources.

    Examples
    --------
    >>> fk.papers.check_method("fit_coale_trussell")
    fk.fit_coale_trussell, checked against figures from elsewhere
    ...
    """
    require_choice("method", method, checked_methods())
    rows = method_checks(method)
    if wrong := disagreements(rows):
        raise LedgerError(
            f"{len(wrong)} figure(s) no longer agree. If a dataset or a method was changed, "
            "undo that; otherwise please report this.\n" + "\n".join(wrong)
        )
    sources = list(dict.fromkeys(rows["source"]))
    lines = []
    for row in rows.to_dict("records"):
        computed = number(row["computed"], len(row["expected"].partition(".")[2]))
        source = f"{row['kind']} [{sources.index(row['source']) + 1}]"
        lines.append([row["figure"], row["expected"], computed, source])
    notes = [f"[{i}] {source}" for i, source in enumerate(sources, 1)]
    own = set(rows["kind"]) == {"known truth"}
    heading = f"fk.{method}, checked against {'a known truth' if own else 'figures from elsewhere'}"
    return Grid(heading, ["figure", "expected", "fertkit", "source"], lines, notes, words=(0, 3))


def summary() -> Grid:
    """Count each method's figures by the kind of their source, and those that disagree."""
    rows = method_checks()
    counts = pd.crosstab(rows["method"], rows["kind"])
    counts = counts.reindex(columns=checks.KINDS, fill_value=0)
    counts["disagree"] = (~rows["agrees"]).groupby(rows["method"]).sum()
    counts.loc["All"] = counts.sum()
    return show(counts, title="Each method against figures from outside the five papers")
