"""Compare every method's results and every reader's answers with those of an earlier commit.

    python -m benchmarks.unchanged COMMIT

It needs git and FERTKIT_REFERENCE_DATA, and exits with 1 if a figure differs or is lost. Both
versions make the calls of `benchmarks.calls`, each in a process of its own.
"""

import argparse
import io
import os
import pickle
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import fertkit as fk
from benchmarks import calls

ROOT = Path(__file__).resolve().parents[1]
RELATIVE, ABSOLUTE = 1e-9, 1e-12
"""Figures that agree as closely as this are the same: it allows a sum in another order."""

Parts = dict[str, Any]
Answers = dict[tuple[str, str], tuple[Parts, float]]
"""By function and label: the parts of the answer, and the CPU seconds that it took."""


def parts(value: Any, name: str = "", depth: int = 4) -> Iterator[tuple[str, Any]]:
    """Take an answer apart, into arrays of figures and pieces of text."""
    if isinstance(value, Real) or isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        yield name, np.asarray(value, dtype=float)
    elif value is None or isinstance(value, str):
        yield name, str(value)
    elif isinstance(value, pd.DataFrame):
        for heading, column in value.items():
            yield from parts(column.to_numpy(), f"{name}[{heading}]")
    elif isinstance(value, Mapping):
        for key, item in value.items():
            yield from parts(item, f"{name}[{key}]", depth - 1)
    elif isinstance(value, list | tuple | np.ndarray) and not hasattr(value, "_fields"):
        if all(isinstance(item, str) for item in value):
            yield name, "\n".join(value)
        else:
            yield from parts(dict(enumerate(value)), name, depth)
    elif depth > 0 and type(value).__module__.startswith("fertkit"):
        # Only the answer itself gives its worksheet: those of its inputs would repeat it.
        for key in dir(value):
            if key[0] != "_" and not (name and key == "table"):
                yield from parts(_attribute(value, key), f"{name}.{key}", depth - 1)


def _attribute(value: Any, key: str) -> Any:
    try:
        return getattr(value, key)
    except fk.InputError as error:
        return str(error)


def record(path: str, shipped: str) -> None:
    """Make every call with whichever library is first on the path, and store the answers."""
    answers: Answers = {}

    def ask(label: Any, function: Callable[..., Any], *data: Any, **options: Any) -> Any:
        start, result, refusal = time.process_time(), None, None
        try:
            result = function(*data, **options)
        except fk.InputError as error:
            refusal = {"refusal": str(error)}
        seconds = time.process_time() - start
        answers[function.__name__, str(label)] = refusal or dict(parts(result)), seconds
        return result

    calls.everything(ask, Path(os.environ["FERTKIT_REFERENCE_DATA"]), Path(shipped))
    Path(path).write_bytes(pickle.dumps(answers))


def answers_of(library: Path, earlier: Path) -> Answers:
    path = earlier / "answers.pickle"
    code = "import sys, benchmarks.unchanged as u; u.record(*sys.argv[1:])"
    subprocess.run(
        [sys.executable, "-c", code, path, earlier / "datasets"],
        cwd=library,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        check=True,
    )
    return pickle.loads(path.read_bytes())


def changes(old: Parts, new: Parts) -> dict[str, str]:
    """Give each kind of change from one answer to the other, with its first example."""
    if ("refusal" in old) != ("refusal" in new):
        return {"figures" if "refusal" in new else "now answers": (old | new)["refusal"]}
    found: dict[str, str] = {}
    for name, was in old.items():
        now = new.get(name)
        if isinstance(was, str):
            if not isinstance(now, str) or now != was:
                found.setdefault("words", f"{name} was {was!r}, and is {now!r}")
        elif not (
            isinstance(now, np.ndarray)
            and now.shape == was.shape
            and np.allclose(now, was, RELATIVE, ABSOLUTE, equal_nan=True)
        ):
            found.setdefault("figures", f"{name} was {was}, and is {now}")
    return found


def report(before: Answers, after: Answers, examples: int) -> pd.DataFrame:
    """Print examples of the changes, and count them by function."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (function, label), (old, seconds) in before.items():
        new, now = after.get((function, label), ({"refusal": "It was not called."}, 0))
        found = changes(old, new)
        counts[function].update(found.keys())
        counts[function].update({"calls": 1, "ms before": 1000 * seconds, "ms now": 1000 * now})
        for kind, example in found.items():
            if counts[function][kind] <= examples:
                print(f"{function} {label}, {kind}: {example[:600]}\n")
    columns = ["calls", "figures", "words", "now answers", "ms before", "ms now"]
    table = pd.DataFrame(counts).T.reindex(columns=columns).fillna(0).sort_index()
    table[columns[4:]] = table[columns[4:]].div(table["calls"], axis=0).round(2)
    return table.astype(dict.fromkeys(columns[:4], int))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("commit")
    parser.add_argument("--examples", type=int, default=1, help="of each change, for each function")
    options = parser.parse_args()
    command = ["git", "archive", "--format=zip", options.commit, "fertkit", "datasets"]
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(subprocess.check_output(command, cwd=ROOT))).extractall(folder)
        before, after = (answers_of(library, Path(folder)) for library in (Path(folder), ROOT))
    table = report(before, after, options.examples)
    print(table.to_string(), f"\n\n{table.iloc[:, :4].sum().to_string()}")
    sys.exit(int(table["figures"].any()))


if __name__ == "__main__":
    main()
