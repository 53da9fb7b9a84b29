"""Join a series' age labels into consecutive groups, so that no birth is lost or counted twice."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from fertkit.ages import OLDEST, YOUNGEST, AgeGroups
from fertkit.errors import InputError
from fertkit.readers.tables.age_labels import Age, date_month
from fertkit.readers.tables.words import listed

Span = tuple[int, int]
_CLOSED = "closed by ages="


class Incomplete(InputError):
    """Figures are missing at some ages, as they are for some years of most downloads."""


def age_range(ages: str | None) -> Span | None:
    """Turn the option ages="15-44" into exact ages."""
    if ages is None:
        return None
    found = re.fullmatch(r"(\d\d) ?[-–] ?(\d\d)", str(ages).strip())
    if not found or found[1] >= found[2]:
        raise InputError(f'ages is {ages!r}. Give the first and the last age, as in ages="15-44".')
    return int(found[1]), int(found[2]) + 1


@lru_cache(maxsize=512)
def tile(
    labels: tuple[Age, ...], filled: tuple[bool, ...], within: Span | None, needed: Span
) -> tuple[AgeGroups, tuple[int, ...], tuple[str, ...]]:
    """Give the groups `within` some exact ages, where each is in the series, and notes.

    Blank ends are dropped unless they are `needed`.
    """
    labels = tuple(_closed(_opened(label, labels), within) for label in labels)
    spans = _spans(labels)
    limits = within or (YOUNGEST, OLDEST)
    kept = _finest(_places(labels, spans, limits), filled)
    kept = [i for i in kept if within or _inside(spans[i], limits)]
    _check_consecutive([(labels[i], spans[i]) for i in kept])
    for edge in (0, -1):
        while kept and not filled[kept[edge]] and not _meets(spans[kept[edge]], needed):
            kept.pop(edge)
    if blank := [i for i in kept if not filled[i]]:
        raise Incomplete(
            f"There is no figure at age {listed((labels[i].text for i in blank), 5)}. Fill it in, "
            f"with 0 if there were no births{fewer_ages([spans[i] for i in kept if filled[i]])}."
        )
    if not kept:
        raise Incomplete("There are no figures at the ages asked for.")
    for i in kept:
        _check_group(labels[i], spans[i], limits)
    edges = (*(spans[i][0] for i in kept), spans[kept[-1]][1])
    return AgeGroups(edges), tuple(kept), tuple(_notes(labels, spans, kept))


def fewer_ages(usable: Sequence[Span]) -> str:
    """Offer the ages that can be read, if they are consecutive."""
    if len(usable) < 2 or any(a[1] != b[0] for a, b in pairwise(usable)):
        return ""
    return f', or read fewer ages with ages="{usable[0][0]}-{usable[-1][1] - 1}"'


def _places(labels: Sequence[Age], spans: list[Span], within: Span) -> dict[Span, int]:
    wanted = [i for i, (a, b) in enumerate(spans) if _meets((a, b), within) and b - a < 25]
    for span, count in Counter(spans[i] for i in wanted).items():
        if count > 1:
            raise InputError(
                f"The age {labels[spans.index(span)].text} appears {count} times. List each age "
                "once, or add a column (year, region) that tells the populations apart."
            )
    return {spans[i]: i for i in wanted}


def _check_consecutive(groups: list[tuple[Age, Span]]) -> None:
    for (before, (_, end)), (after, (start, _)) in pairwise(groups):
        names = f"The age groups {before.text} and {after.text}"
        if end > start:
            raise InputError(f"{names} overlap. Correct the label, or delete one of them.")
        if end < start:
            raise Incomplete(f"{names} leave a gap. Add the missing ages, {end}-{start - 1}.")


def _notes(labels: Sequence[Age], spans: list[Span], kept: list[int]) -> Iterator[str]:
    for i in kept:
        label = labels[i]
        if label.kind in ("under", "over") or label.rest == _CLOSED or date_month(label.text):
            yield f"“{label.text}” was read as {AgeGroups(spans[i]).labels[0]}."
    low, high = spans[kept[0]]
    if all(label.kind == "bare" for label in labels) and high - low > 1:
        yield f"Age {labels[kept[0]].text} was read as {low}-{high - 1}, and so on."
    if unused := [label.text for i, label in enumerate(labels) if i not in kept]:
        yield f"Ages left out (repeated, blank or out of range): {listed(unused)}."


def _meets(span: Span, other: Span) -> bool:
    return span[0] < other[1] and span[1] > other[0]


def _check_group(label: Age, span: Span, within: Span) -> None:
    if (label.kind == "over" and span[0] < 45) or (label.kind == "under" and span[1] > 20):
        end = f' Or say where the ages end: ages="15-{span[0] + 4}".' * (label.kind == "over")
        raise InputError(
            f"The width of the age group “{label.text}” decides the total, and the table does not "
            f"give it. Write the ages of the women counted, such as 40-44 or 40-49.{end}"
        )
    if not _inside(span, within):
        raise InputError(
            f"Ages {within[0]}-{within[1] - 1} would cut the group {label.text} in two. "
            "Give ages= a range of whole groups."
        )


def _opened(label: Age, labels: Sequence[Age]) -> Age:
    """Read a first group 0-19 as "under 20" and a last group 45-99 as "45 and over"."""
    others = [one.low for one in labels if one != label and one.high - one.low < 24]
    if label.kind == "over" and label.low >= 60 and label.low - 5 > max(others, default=0):
        return label._replace(kind="range", high=99)  # The 65+ of 0-14, 15-64 and 65+.
    if label.kind != "range" or not others:
        return label
    if label.low < 5 and 15 <= label.high <= min(others) <= 20:
        return label._replace(kind="under", low=min(others), high=min(others))
    if label.high >= 69 and max(others) < label.low == 45:
        return label._replace(kind="over", high=label.low)
    return label


def _closed(label: Age, within: Span | None) -> Age:
    """Let the ages asked for say where a last group such as "40 and over" ends."""
    if within and label.kind == "over" and 30 <= label.low < min(45, within[1]) and within[1] <= 50:
        return label._replace(kind="range", high=within[1] - 1, rest=_CLOSED)
    return label


def _spans(labels: Sequence[Age]) -> list[Span]:
    ranges = [a for a in labels if a.kind == "range" and a.high - a.low < 24]
    touching = sum(a.high in {b.low for b in ranges if b is not a} for a in ranges)
    end = 0 if touching > len(ranges) / 2 else 1  # 15-20, 20-25 against 15-19, 20-24
    bare = sorted({a.low for a in labels if a.kind == "bare"})
    step, shift = _spacing(bare, bool(ranges))
    return [_span(label, end, step, shift, bool(ranges) or step == 5) for label in labels]


def _spacing(bare: list[float], grouped: bool) -> tuple[int, float]:
    """Give the width of the groups that lone numbers stand for, and how far in each number is."""
    steps = Counter(b - a for a, b in pairwise(bare))
    step = int(steps.most_common(1)[0][0]) if steps else 1
    if grouped and len(bare) == 1 and bare[0] % 5 == 0 and bare[0] >= 45:
        step = 5  # "45-" after 40-44
    shift = step / 2 if all(value % 1 for value in bare) else 0
    if step == 5 and all(value % 5 == 2 for value in bare):
        shift = 2  # 17 is the middle one of the ages 15 to 19.
    if step not in (1, 5) or any((v - shift) % (step if v >= 15 else 1) for v in bare):
        raise InputError(
            f"The ages {listed(f'{v:g}' for v in bare)} could be starts, middles or ends of "
            "groups. Write each group in full, like 15-19."
        )
    return step, shift


def _span(label: Age, end: int, step: int, shift: float, grouped: bool) -> Span:
    low = int(label.low - (shift if label.kind == "bare" else 0))
    if label.kind == "range":
        return low, max(int(label.high) + (end or label.high == 49), low + 1)
    if label.kind == "bare":
        return low, low + step - low % step
    if label.kind == "under":
        return 15 if low > 15 else 10 if low == 15 else low - 1, low
    if low <= 20:
        return low, 100  # "15+" is a total.
    if low < 50:
        return low, 50
    return low, low + (5 if grouped else 1)


def _finest(places: dict[Span, int], filled: Sequence[bool]) -> list[int]:
    """Of groups and their parts keep the parts, unless the groups have figures that they lack."""
    wide = [(low, high) for low, high in places if high - low > 1]
    split = {whole: parts for whole in wide if (parts := _parts(whole, list(places)))}
    usable = [whole for whole in split if whole[1] - whole[0] <= 5 and filled[places[whole]]]
    dropped = set(split)
    # Some ages from each would be a mixture that neither the parts nor the groups add up to.
    if not all(filled[places[part]] for whole in usable for part in split[whole]):
        dropped = dropped - set(usable) | {part for whole in usable for part in split[whole]}
    return [places[span] for span in sorted(places) if span not in dropped]


def _parts(whole: Span, spans: list[Span]) -> list[Span]:
    """Give the largest smaller groups that together make up a group exactly, if there are any."""
    parts = [s for s in spans if s != whole and _inside(s, whole)]
    parts = sorted(s for s in parts if not any(s != p and _inside(s, p) for p in parts))
    edges = [whole[0], *(edge for part in parts for edge in part), whole[1]]
    return parts if edges[::2] == edges[1::2] else []


def _inside(span: Span, other: Span) -> bool:
    return other[0] <= span[0] and span[1] <= other[1]
