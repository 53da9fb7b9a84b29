"""Mean parities from a table of women by age and number of children."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fertkit.ages import Floats
from fertkit.errors import Doubt, InputError
from fertkit.readers.tables import words
from fertkit.readers.tables.age_labels import Age
from fertkit.readers.tables.choosing import all_women
from fertkit.readers.tables.figures import lacks_figure, tidy
from fertkit.readers.tables.series import Series, agree, families, holding, noted, numbers, without
from fertkit.readers.tables.words import UNKNOWN, is_total, listed, mentions, parity, plain, role

HIGHEST_PARITY = 40
"""Larger numbers, such as 98 and 99, are codes for an unknown parity."""
Sizes = dict[str, tuple[int, bool]]
"""For the labels that are parities: the number of children, and whether it means "or more"."""


class Distribution(NamedTuple):
    keys: dict[str, str]
    """Those that the women of all parities would have."""
    heading: str
    """Whatever stands above the parities."""
    labelled: dict[str, Series]
    """The women of each parity, and whatever stands beside them, by label."""
    sizes: Sizes

    @property
    def used(self) -> dict[str, Series]:
        """All but the women, children and means that stand beside the parities."""
        return {
            label: one
            for label, one in self.labelled.items()
            if label in self.sizes or role(label) not in ("women", "children", "parity", "part")
        }


def with_mean_parities(series: Sequence[Series], missing: Collection[float]) -> list[Series]:
    """Replace women by parity with their mean, unless the table has the mean or the children."""
    found = list(_distributions(series))
    used = {one for d in found for one in d.used.values()}
    totals = {tuple(d.keys.items()) for d in found}
    kept = [s for s in series if s not in used and (s.role or tuple(s.keys.items()) not in totals)]
    kept += _stated_means(found)
    beside = families(kept)
    for distribution in _counts_before_shares(found):
        peers = beside.get(without(distribution.keys, "column"), [])
        mean, known, unknown = _mean(distribution, missing, peers)
        stated = holding(peers, "parity", "children")
        kept.append(replace(mean, role="other") if stated else mean)
        if stated and (base := _base(peers, known, unknown)):
            women = holding(peers, "women")
            kept = [*(replace(one, role="other") if one in women else one for one in kept), base]
    return kept


def _stated_means(found: list[Distribution]) -> list[Series]:
    """Beside the parities, a heading that says only "Mean" is the mean parity."""
    return [
        replace(one, role="parity")
        for d in found
        for label, one in d.labelled.items()
        if plain(label) in words.MEAN and "column" in one.keys and one.name.endswith(label)
    ]


def _distributions(series: Sequence[Series]) -> Iterator[Distribution]:
    groups = defaultdict[Any, dict[str, Series]](dict)
    for one in series:
        for key, value in one.keys.items():
            parts = value.split(" / ")
            label = next(filter(parity, reversed(parts)), parts[-1])
            above = " / ".join(part for part in parts if part != label)
            groups[key, without(one.keys, key), above][label] = one
    for (key, rest, above), labelled in groups.items():
        if len(labelled) > 2 and (sizes := _sizes(key, labelled)):
            keys = dict(rest)
            heading = " / ".join(filter(None, [keys.get("column"), above]))
            yield Distribution(keys, heading, labelled, sizes)


def _sizes(key: str, labelled: dict[str, Series]) -> Sizes:
    """Read the labels as parities; give nothing if they are not."""
    sizes = {label: size for label in labelled if (size := parity(label))}
    first = {size[0]: label for label, size in reversed(sizes.items())}
    named = (
        key in ("column", "row", "section", "title")
        or role(key) in ("parity", "children")
        or not all(map(str.isdecimal, first.values()))
    )
    if not named or not {1, 2} <= set(first):
        return {}
    labels = list(labelled)
    before = labels[max(labels.index(first[1]) - 1, 0)]
    if 0 not in first:
        if not _looks_childless(labelled[before], [labelled[label] for label in sizes]):
            return {}
        sizes[before] = 0, False
    return sizes | _top_group(labels, sizes)


def _looks_childless(series: Series, parous: list[Series]) -> bool:
    """Know the childless in any language: most of the youngest women, and few of the oldest."""
    if series in parous or not all(len(one.counts) for one in (series, *parous)):
        return False
    young, old = (sum(one.counts[end] for one in parous) for end in (0, -1))
    return bool(series.counts[0] > young and series.counts[-1] < old / 2)


def _top_group(labels: list[str], sizes: Sizes) -> Sizes:
    """Know "more than 5" in any language, since it has a number and follows the 5."""
    found = {}
    for before, label in pairwise(labels):
        digits = re.findall(r"\d+", label)
        if len(digits) > 1 and re.match(r"\d\d?\D+\d\d?(?!\d)", label) and before in sizes:
            raise InputError(f"Parity {label} is a group, so no mean follows. Give mean parities.")
        if before in sizes and len(digits) == 1 and role(label) in ("", "children"):
            last = sizes[before][0]
            if int(digits[0]) == last or (int(digits[0]) == last + 1 and label not in sizes):
                found[label] = last + 1, True
    return found


def _counts_before_shares(found: list[Distribution]) -> Iterator[Distribution]:
    """Of numbers and their percentages use the numbers. Only women are counted by parity."""
    rivals = defaultdict(list)
    for d in found:
        of_children = plain(d.heading) in ("children", "ceb")
        if role(d.heading) not in ("rate", "births", "other") and not of_children:
            rivals[without(d.keys, "column")].append(d)
    for group in rivals.values():
        counts = [d for d in group if role(d.heading) != "share"] or group
        whole = [d for d in counts if all(d.labelled[label].is_whole for label in d.sizes)]
        yield from whole or counts


def _by_age(series: Series, ages: Sequence[Age]) -> Floats:
    """Give a series' counts at these ages. A blank is no women."""
    filled = [(a, c) for a, c in zip(series.ages, series.cells, strict=True) if not lacks_figure(c)]
    values = numbers([(series, a.text, c.rstrip(" %")) for a, c in filled], large=series.is_whole)
    found = dict(zip((a[:3] for a, _ in filled), values, strict=True))
    if len(found) < len(filled) or min(values, default=0) < 0:
        raise InputError("Give one count of women, 0 or more, for each age and parity.")
    return np.array([found.get(a[:3], 0.0) for a in ages])


def _mean(
    d: Distribution, missing: Collection[float], peers: list[Series]
) -> tuple[Series, Series, Floats]:
    """Give the mean parities, the women of known parity, and the number of the others."""
    ages = {a[:3]: a._replace(rest="") for label in d.sizes for a in d.labelled[label].ages}
    labels = tuple(sorted(ages.values(), key=lambda a: a.low - (a.kind == "under")))
    counts = {label: _by_age(one, labels) for label, one in d.used.items()}
    sizes = {
        label: size
        for label, size in d.sizes.items()
        if size[0] <= HIGHEST_PARITY and size[0] not in missing
    }
    women = _women_in([counts[label] for label in sizes])
    children = np.sum([size[0] * counts[label] for label, size in sizes.items()], axis=0)
    others = {label: n for label, n in counts.items() if label not in sizes and not is_total(label)}
    left = {key: n for key, n in others.items() if n.sum() < women.sum() and role(key) != "share"}
    unknown = sum(left.values(), np.zeros(len(ages)))
    childless, notes = _uncounted(peers, women + unknown)
    notes += _notes(d, sizes, counts, left, women.sum())
    first = d.labelled[next(iter(sizes))]
    spots = [spot for label in sizes for spot in d.labelled[label].spots]
    name = f"{d.heading} / mean parity" if d.heading and not role(d.heading) else "mean parity"
    cells = [f"{a / b:.15f}" if b else "" for a, b in zip(children, women + childless, strict=True)]
    keys, block = d.keys | {"column": name}, first.block._replace(title="")
    mean = Series(keys, block, labels, cells, first.age_spots, spots, role="parity")
    keys = d.keys | {"column": "women of known parity"}
    known = replace(mean, keys=keys, cells=list(map(tidy, women)), role="women")
    return noted(mean, *notes), known, unknown


def _women_in(counts: list[Floats]) -> Floats:
    """Add up the women of all parities at each age."""
    women = np.sum(counts, axis=0)
    if all(abs(n.sum() - 100) < 1 for n in counts if n.any()) and abs(women - 100).max() > 2:
        raise InputError(
            "These percentages add up to 100 for each parity, so they give no mean. Use the "
            "numbers of women, or percentages that add up to 100 for each age."
        )
    return women


def _uncounted(peers: list[Series], counted: Floats) -> tuple[Floats, list[str]]:
    """Compare with the table's own count of women. Those never married are taken as childless."""
    women, none = next(iter(all_women(peers)), None), np.zeros(len(counted))
    shares = np.ptp(counted) < 0.03 * counted.max()
    if not women or shares or len(women.counts) != len(counted) or agree(women.counts, counted):
        return none, []
    if any(mentions(one.name, words.MARRIED) and agree(one.counts, counted) for one in peers):
        note = "Only married women are counted by parity. The others were taken to be childless."
        return women.counts - counted, [note]
    note = Doubt(
        f"The women at each parity add up to {counted.sum():,.0f}, but {women.quoted} adds up "
        f"to {women.counts.sum():,.0f}. Check whether a parity or a group of women is missing."
    )
    return none, [note]


def _base(peers: list[Series], known: Series, unknown: Floats) -> Series | None:
    """Give the women to divide a count of children by, if the table's own will not do."""
    women = next(iter(all_women(peers)), None)
    if women is None:
        return known if known.is_whole and np.ptp(known.counts) > 3 else None
    if unknown.any() and len(women.counts) == len(unknown) and known.is_whole:
        return replace(known, cells=list(map(tidy, women.counts - unknown)), spots=women.spots)
    return None


def _notes(
    d: Distribution, sizes: Sizes, counts: dict[str, Floats], left: dict[str, Floats], women: float
) -> Iterator[str]:
    yield "The means were worked out from the women at each parity."
    if left:
        strange = [label for label in left if not (label in d.sizes or mentions(label, UNKNOWN))]
        kind = Doubt if sum(left[label].sum() for label in strange) > 0.02 * women else str
        yield kind(
            f"Left out of the means as unknown parities: {listed(left)}. If many women of "
            "unknown parity are really childless, the means are too high: see fk.el_badry."
        )
    for label, (size, is_open) in sizes.items():
        if is_open:
            kind = Doubt if counts[label].sum() > 0.04 * women else str
            yield kind(
                f"Parity {label} was counted as {size}, so older women's means are too low. "
                "If the source gives the total of children ever born, add it as a column."
            )
    used = sorted(size for size, _ in sizes.values())
    if codes := [b for a, b in pairwise(used) if b >= 20 and b - a > 3]:
        yield Doubt(
            f"Parity {codes[0]} stands far above the others. If such numbers are codes for an "
            f"unknown parity, add missing={[size for size in used if size >= codes[0]]}."
        )
