"""Each method held against figures from outside the five papers, one file a family of methods.

A check is a function that has the name of a public one, such as ``brass_pf``. It calls the method
as a student does, through ``fk``, and yields the figures of each source as one of three kinds:

- `published`: somebody else printed them.
- `other_software`: we ran somebody else's program.
- `known_truth`: the input was made, or the answer worked out, apart from the method.
"""

from collections.abc import Iterator
from functools import partial

from fertkit.papers.entries import Entry, Row

KINDS = ("published", "other software", "known truth")

Checks = Iterator[Iterator[Row]]


def _compare(
    kind: str, source: str, *figures: tuple[str, str, float], slack: float = 0.0
) -> Iterator[Row]:
    """Set the figures from one source beside those that the method gives.

    `source` says where they come from, and gives the reason for any `slack`, which is allowed
    beyond half a unit of the last digit. Each figure is a name, the expected value as text, whose
    last digit sets the tolerance, and the computed value.
    """
    for name, expected, computed in figures:
        entry = Entry(kind, source, name, expected, float(computed), slack)
        yield {
            "figure": name,
            "expected": expected,
            "computed": entry.computed,
            "tolerance": entry.tolerance,
            "agrees": entry.matches,
            "kind": kind,
            "source": source,
        }


published, other_software, known_truth = (partial(_compare, kind) for kind in KINDS)
