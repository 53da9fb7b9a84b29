"""Stage 4, meaning: say what each series holds, by its heading."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from fertkit.errors import Doubt
from fertkit.readers.tables.series import Series, added, agree, families, holding, noted
from fertkit.readers.tables.words import BIRTH_ORDER, MEASURES, SEX, mentions, plain, role


def with_roles(series: Sequence[Series]) -> list[Series]:
    """Take each series' meaning from its heading, or else from a row label such as "Births"."""
    values = defaultdict(set)
    for one in series:
        for key, value in one.keys.items():
            values[one.block.sheet.name, key].add(value)
    telling = [place for place, texts in values.items() if _tells_role(place[1], texts)]
    found = []
    for one in series:
        keys = ["column", *(key for sheet, key in telling if sheet == one.block.sheet.name)]
        key = next((key for key in keys if role(one.keys.get(key, ""))), "")
        if key and not one.role:
            one = replace(one, named_by=key, role=role(one.keys[key]))
        found.append(one)
    return _revised(_revised(_revised(found, _by_shape), _all_orders), _both_sexes)


def _tells_role(key: str, texts: set[str]) -> bool:
    roles = {role(text) for text in texts} - {""}
    worded = any(len(text) > 2 and role(text) in MEASURES for text in texts)
    varied = (len(roles) > 1 and roles & MEASURES) or ("share" in roles and len(texts) < 3)
    return key not in ("column", "title", "sheet") and bool(worded or varied)


def _revised(
    series: list[Series], rule: Callable[[list[Series]], dict[Series, list[Series]]]
) -> list[Series]:
    """Apply a rule to each population's counts."""
    changed: dict[Series, list[Series]] = {}
    for family in families(holding(series, "births", "children", "women")).values():
        changed |= rule(family)
    return [new for one in series for new in changed.get(one, [one])]


def _by_shape(family: list[Series]) -> dict[Series, list[Series]]:
    """Correct a heading by its figures: births fall with age, and children ever born rise."""
    women, counts = holding(family, "women"), holding(family, "births", "children")
    if not (women and counts) or max(a.high for a in women[0].ages) < 44:
        return {}
    if len(base := women[0].counts) < 5 or base.min() <= 0:
        return {}
    shapes = {s: s.counts / base for s in counts if len(s.counts) == len(base) and s.is_whole}
    rising = [
        one
        for one, mean in shapes.items()
        if 1 < mean[-1] < 15 and mean[-1] > 0.8 * mean.max() > 2 * mean[0]
    ]
    changed: dict[Series, list[Series]] = {}
    for one, mean in shapes.items():
        if one.role == "births" and one in rising:
            note = f"{one.quoted} rises with age, so it was read as children ever born."
            changed[one] = [noted(replace(one, role="children"), note)]
        elif one.role == "children" and rising and 4 * mean[-1] < mean.max() < 0.5:
            note = Doubt(
                f"{one.quoted} falls with age, so it was read as the births of one year. "
                "Check in the source that this is what it counts."
            )
            changed[one] = [noted(replace(one, role="births"), note)]
    return changed


def _all_orders(family: list[Series]) -> dict[Series, list[Series]]:
    """Set aside the births of each order, if the table also has their sum."""
    births = holding(family, "births")
    orders = [one for one in births if re.search(BIRTH_ORDER, plain(one.name))]
    if not orders or len({len(one.counts) for one in births}) > 1:
        return {}
    rest = [one.counts for one in births if one not in orders]
    total = np.sum([one.counts for one in orders], axis=0)
    is_whole = rest and any(agree(total, counts) for counts in (*rest, np.sum(rest, axis=0)))
    return {one: [replace(one, role="part")] for one in orders if is_whole}


def _both_sexes(family: list[Series]) -> dict[Series, list[Series]]:
    """Of boys, girls and their total keep the total. If there is none, add the boys and girls."""
    changed: dict[Series, list[Series]] = {}
    for kind in ("births", "children"):
        alike = holding(family, kind)
        sexes = [one for one in alike if mentions(one.name, SEX)]
        pair = sexes if len(sexes) == 2 else alike
        if not sexes or len(pair) != 2 or not _are_halves(*pair):
            continue
        both, others = added(pair), [one for one in alike if one not in pair]
        if not others or any(agree(one.counts, both.counts) for one in others):
            changed |= {one: [replace(one, role="part")] for one in pair}
            changed[pair[0]] += [] if others else [both]
    return changed


def _are_halves(one: Series, other: Series) -> bool:
    total = other.counts.sum()
    return one.ages == other.ages and 0.7 * total < one.counts.sum() < 1.4 * total
