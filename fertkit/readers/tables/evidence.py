"""Check a reading against what the table itself says."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.errors import Doubt, InputError
from fertkit.readers.tables import words
from fertkit.readers.tables.choosing import Pick
from fertkit.readers.tables.figures import readings
from fertkit.readers.tables.series import Series, holding
from fertkit.readers.tables.words import MARRIED, TFR, Role, is_total, mentions, plain, role


def _printed_tfrs(series: Series) -> dict[str, str]:
    """Give the totals that are labelled as the TFR of all ages."""
    return {
        name: cell
        for name, cell in series.totals.items()
        if mentions(name, TFR) and not re.search("44|wanted", name.lower()) and readings(cell)
    }


def _total_is_sum(series: Series, total: float) -> bool:
    """Say whether a printed total is the plain sum of the figures."""
    printed = _values(cell for name, cell in series.totals.items() if is_total(name))
    return any(abs(value - total) < 0.025 * total for value in printed)


def _values(cells: Iterable[str]) -> list[float]:
    return [value for cell in cells for value in readings(cell).values()]


def are_counts(series: Series) -> bool:
    """Say whether whole numbers are births. Rates have no unknown age, and are not added up."""
    if _printed_tfrs(series):
        return False
    unknown = _values(cell for name, cell in series.totals.items() if mentions(name, words.UNKNOWN))
    unit = any(mentions(text, words.COUNT) for text in series.keys.values())
    titled = re.match(r"(table \S+ )?(number|nombre|numero|anzahl)\b", plain(series.block.title))
    return bool(unknown or unit or titled) or _total_is_sum(series, series.counts.sum())


def are_shares(pick: Pick) -> bool:
    """Say whether the figures add up to 100, or this column and the next both to 1 or to 1,000."""
    series, total = pick.series, pick.series.rough.sum()
    if _printed_tfrs(series) and not series.role and abs(total - 100) > 0.6:
        return False
    whole, others = 1 if total < 2 else 1000, holding(pick.peers, series.role)
    exact = others and all(abs(one.rough.sum() / whole - 1) < 0.002 for one in (series, *others))
    return abs(total - 100) < 0.6 or (abs(total - 100) < 2.5 and series.is_whole) or bool(exact)


def are_summed(series: Series, values: Floats, groups: AgeGroups, per: float | None) -> bool:
    """Say whether each figure is five times a rate, so that the figures add up to the TFR."""
    if not series.totals or per not in (None, 1, 100, 1000, 10_000):
        return False
    if groups.widths.min() == 1 or not (total := float(values.sum())):
        return False
    if printed := _values(_printed_tfrs(series).values()):
        return any(abs(printed[0] * unit / total - 1) < 0.04 for unit in (1, 1000))
    if per or not _total_is_sum(series, total):
        return False
    text, unit = series.described, 1000 if total > 20 else 1
    if mentions(text, TFR) and not re.search("specific|asfr|rates", plain(text)):
        return 0.6 < total / unit < 9
    high = values.max() / unit > (0.45 if series.meaning else 0.33)
    if high and total / unit < 9 and not mentions(text, MARRIED):
        raise InputError(
            f"The figures add up to the table's total of {total:.4g}, so they may be 5 times the "
            f"rates already. If that total is the TFR, add per={5 * unit}. If they are rates, add "
            f"per={unit}."
        )
    return False


def unit_by_tfr(series: Series, total: float) -> int | None:
    """Give the unit in which the rates add up to a printed TFR."""
    printed = [tfr for tfr in _values(_printed_tfrs(series).values()) if 0 < tfr < 15]
    for per in (100, 10_000, 100_000):
        if any(abs(total / per / tfr - 1) < 0.05 for tfr in printed):
            return per
    return None


def against_tfr(series: Series, tfr: float) -> list[str]:
    """Compare with a TFR that the table prints, which catches most slips of typing and of units."""
    for name, cell in _printed_tfrs(series).items():
        options = [value / per for value in _values([cell]) for per in (1, 100, 1000, 10_000)]
        printed = min(options, key=lambda value: abs(value - tfr))
        both = f"The table gives “{name}” as {cell}, and its rates add up to {tfr:.3f}"
        if abs(printed - tfr) > 0.06 + 0.1 * tfr:
            raise InputError(f"{both}. Check each rate against the source, or delete that total.")
        places = len(f"{printed:g}".partition(".")[2])
        close = abs(printed - tfr) <= 0.02 + 0.5 * 10 ** -max(places, 1)
        return [f"{both}: they agree." if close else Doubt(f"{both}: check the rates for a slip.")]
    return []


def doubts_on_rates(
    series: Series, rates: Floats, groups: AgeGroups, per: float | None
) -> Iterator[Doubt]:
    """Warn of rates that look like shares, or like sums over five years."""
    if _printed_tfrs(series):
        return
    if abs((total := rates.sum()) - 1) < 0.0015:
        yield Doubt("The figures add up to 1: check that they are rates, not shares.")
    text, possible = series.described, not series.meaning and total > 0.7
    hinted = possible and (mentions(text, TFR) or _total_is_sum(series, series.rough.sum()))
    high = not per and (hinted or rates.max() > 0.45)
    if high and groups.widths.min() != 1 and not mentions(text, MARRIED):
        yield Doubt(
            f"As rates, these figures give a TFR of {rates @ groups.widths:.1f}. Some tables "
            "print 5 times the rates, so that they add up to the TFR. If this one does, add "
            f"per={5000 if series.rough.max() > 20 else 5}."
        )


def doubts_on_counts(series: Series, rates: Floats, per: float | None) -> Iterator[Doubt]:
    """Warn of births that are too many for one year, unless they are those of married women."""
    if rates.max() > 0.45 and not (per or mentions(series.described, MARRIED)):
        yield Doubt(
            "These are very many births for one year. If they are those of several years, divide "
            "by the number of years, as in per=3."
        )


def against_sum(series: Series) -> Iterator[Doubt]:
    """Compare counts with their printed total, which shows a slip or a missing row."""
    for name, cell in series.totals.items():
        if is_total(name) and not mentions(name, TFR) and readings(cell):
            total, printed = series.counts.sum(), max(readings(cell).values())
            if total > 1.02 * printed and not _has_parts(series):
                yield Doubt(
                    f"{series.quoted} adds up to {total:,.0f}, which is more than its “{name}” of "
                    f"{printed:,.0f}. Check each figure against the source."
                )
            return


def _has_parts(series: Series) -> bool:
    pairs = product(series.ages, repeat=2)
    return any(a is not b and a.low <= b.low and b.high <= a.high < a.low + 24 for a, b in pairs)


def partial_counts(series: Series, women: Series) -> Iterator[Doubt]:
    """Warn of a count of one sex or birth order, or of only some of the women."""
    name, summed = plain(series.name), " plus " in series.name
    sex = next((v for key, v in series.keys.items() if plain(key) in ("sex", "sexo", "sexe")), "")
    one_sex = mentions(f"{series.name} {sex}", words.SEX) and role(series.name) != "women"
    if one_sex and not summed and not re.search(r"total|both|\band\b", name):
        yield Doubt(
            f"{series.quoted} seems to count one sex only, which gives about half the true "
            "level. Use the boys and girls together."
        )
    if re.search(words.BIRTH_ORDER, name) and not summed:
        yield Doubt(f"{series.quoted} seems to be one birth order only. Use all births.")
    # The rates of currently married women are a measure in their own right.
    marital = mentions(women.name, MARRIED) and "ever married" not in plain(women.name)
    if mentions(women.name, words.SOME_WOMEN) and not marital:
        yield Doubt(
            f"{women.quoted} seems to be only some of the women. If so, the result is too "
            "high: name all the women with women=."
        )


def against_columns(pick: Pick, values: Floats, own: Role, counted: Role) -> Iterator[Doubt]:
    """Compare rates or means, whose role is `own`, with what the counts beside them give."""
    counts, women = holding(pick.peers, counted), holding(pick.peers, "women")
    if pick.series.role != own or len(counts) != 1 or len(women) != 1 or not counts[0].is_whole:
        return
    above, below = counts[0].counts, women[0].counts
    if not len(above) == len(below) == len(values) or below.min() <= 0 or not values.any():
        return
    main = values > 0.1 * values.max()
    ratios = (above / below)[main] / values[main]
    # The counts may be in thousands, or cover several years.
    if not any(np.allclose(ratios, factor, rtol=0.15) for factor in (1, 2, 3, 5, 1000, 0.001)):
        yield Doubt(
            f"{pick.series.quoted} does not agree with {counts[0].quoted} divided by "
            f"{women[0].quoted}. Check the headings and figures, or use the counts with "
            f"column={counts[0].name!r}."
        )


def against_distribution(pick: Pick, means: Floats) -> Iterator[Doubt]:
    """Compare means with those of the women by parity, which an open last group makes lower."""
    for one in holding(pick.peers, "other"):
        if one.name.endswith("mean parity") and len(one.rough) == len(means):
            low = means < 0.93 * one.rough - 0.02
            if low.any() and not any(mentions(peer.name, MARRIED) for peer in pick.peers):
                yield Doubt(
                    f"{pick.series.quoted} gives {means[low][-1]:.2f} children where the women "
                    f"at each parity give {one.rough[low][-1]:.2f}. Check that it counts "
                    "children ever born, and not surviving children."
                )
                return
