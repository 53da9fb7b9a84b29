"""From a series of cells to figures per woman: counts and units."""

import re
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from fertkit.ages import AgeGroups, Floats
from fertkit.errors import InputError
from fertkit.readers.tables import evidence, words
from fertkit.readers.tables.choosing import Options, Pick, may_be_women, women_for
from fertkit.readers.tables.figures import is_marked, lacks_figure, readings
from fertkit.readers.tables.series import Series, numbers
from fertkit.readers.tables.tiling import Span, fewer_ages, tile
from fertkit.readers.tables.words import listed, mentions, plain, stated_per

BELIEVABLE_TFR = (0.7, 13.0)
"""A unit that the table does not state is inferred only if it puts the TFR in this range."""


class Figures(NamedTuple):
    groups: AgeGroups
    values: Floats
    how: str
    notes: list[str]
    from_counts: bool = False


def _read(
    series: list[Series], options: Options, needed: Span, *, large: bool
) -> tuple[AgeGroups, Floats, list[str]]:
    """Read one series, or counts and their women, at the same ages. Give a row for each."""
    labels, last = series[0].ages, series[-1].ages
    if labels != last and [a[:3] for a in labels] != [a[:3] for a in last]:
        names = listed(one.quoted for one in series)
        raise InputError(f"{names} have different ages. Give both for each.")
    blanks = zip(*(map(lacks_figure, one.cells) for one in series), strict=True)
    filled = tuple(not any(at_age) for at_age in blanks)
    groups, places, notes = tile(labels, filled, options.ages, needed)
    used = [(one, labels[i].text, one.cells[i]) for one in series for i in places]
    values = numbers(used, large=large, decimal=options.decimal)
    if marked := [f"{cell} at {age}" for _, age, cell in used if is_marked(cell)]:
        which = listed(marked, 4)
        notes += (f"Marked figures were used as they stand: {which}. See why in the source.",)
    return groups, np.array(values).reshape(len(series), -1), list(notes)


def _divided(series: Series, women: Series, options: Options, needed: Span) -> Figures:
    groups, (counts, base), notes = _read([series, women], options, needed, large=True)
    for i in np.flatnonzero(base <= 0):
        usable = list(compress(pairwise(groups.edges), base > 0))
        raise InputError(
            f"There are {base[i]:g} women at age {groups.labels[i]}, so nothing can be worked out "
            f"per woman. Correct the count{fewer_ages(usable)}."
        )
    how, values = f"{series.quoted} divided by {women.quoted}", counts / base
    if options.per is None and 0 < values.max() < 0.01:
        raise InputError(
            f"{how} is at most {values.max():.2g} a woman, too few. If the first is in "
            "thousands and the women are not, add per=0.001; if the figures are right, per=1."
        )
    if options.per is None and values.max() > 20:
        raise InputError(
            f"{how} reaches {values.max():,.0f} a woman, too many. If the women are in "
            "thousands and the other column is not, add per=1000."
        )
    if options.per not in (None, 1):
        how += f" and by {options.per:g}"
    notes += [*evidence.against_sum(series), *evidence.against_sum(women)]
    notes += evidence.partial_counts(series, women)
    return Figures(groups, values / (options.per or 1), how, notes, True)


def _unit_stated(series: Series) -> int | None:
    texts = (series.name, *series.keys.values(), series.block.title)
    return next(filter(None, map(stated_per, texts)), None)


def _no_women(series: Series, what: str = "births") -> InputError:
    """Offer a unit only if it would make the figures believable."""
    reading, most = ("rates", 0.6) if what == "births" else ("mean parities", 15)
    top = series.counts.max(initial=0)
    per = next((per for per in (1000, 10_000, 100_000) if most / 15 < top / per <= most), None)
    return InputError(
        f"The table seems to hold counts of {what} ({series.quoted}), and no count of women. "
        f"Counts are not {reading}: add a column headed Women, or name it with women=."
        + (f" If the figures are per {per:,} women, add per={per}." if per else "")
    )


def rates(pick: Pick, options: Options, needed: Span) -> Figures:
    """Give births per woman-year. Blanks at either end may lie outside the `needed` ages."""
    series, kind = pick.series, pick.series.meaning
    births = kind in ("births", "part") and (series.rough.max(initial=0) > 1 or series.is_whole)
    counted = births or pick.women is not None
    if counted and (women := women_for(pick)):
        if not options.per:
            _refuse_several_years(series, women)
        return _divided(series, women, options, needed)
    stated = _unit_stated(series)
    if options.per is None:
        _refuse_other_measures(pick, counted, stated)
    groups, (values,), notes = _read([series], options, needed, large=False)
    if not (kind == "rate" or options.per or options.decimal):
        _refuse_doubtful_marks(series)
    if evidence.are_summed(series, values, groups, options.per):
        values = values / groups.widths
        notes.append(
            "The figures add up to the table's TFR, so each is the sum of the rates at its ages. "
            "They were divided by the width of the age group."
        )
    total = float(values @ groups.widths)
    stated = stated or evidence.unit_by_tfr(series, total)
    if values.max() > 1000 and (options.per or stated or 1) <= 1000:
        raise _no_women(series)
    per, why = (options.per, "") if options.per else _unit(values, groups, total, stated)
    unit = "per woman" if per == 1 else f"per {per:,g} women{why}"
    return Figures(groups, values / per, f"{series.quoted} as rates {unit}", notes)


def _refuse_doubtful_marks(series: Series) -> None:
    """Refuse a cell such as 1,234 if nothing in the others says what its mark means."""
    if any(len(readings(cell)) == 1 for cell in series.cells):
        return
    doubt = next((cell for cell in series.cells if len({*readings(cell).values()}) > 1), "")
    if doubt and ("," in doubt or series.block.sheet.separator == ";"):
        raise InputError(
            f"Is {doubt} a count of births or a rate with decimals? Counts need a column headed "
            "Women. For rates per 1,000, add per=1000."
        )


def _refuse_several_years(series: Series, women: Series) -> None:
    """Births of several years over one count of women would give rates several times too high."""
    if re.search("exposure|years", plain(women.name)):
        return
    for text in (series.name, *series.keys.values(), series.block.title):
        if period := words.years_covered(text):
            if re.search(r"annual|yearly|average|per year|moyenne|promedio", plain(text)):
                return
            if not mentions(text, words.RECENT) or not period[0][:4].isdigit():
                raise InputError(
                    f"The births are those of “{period[0]}”, not of one year. Add "
                    f"per={period[1]:g} to divide them by {period[1]:g} years. If they are one "
                    "year's births after all, add per=1."
                )
        if mentions(text, words.RECENT) or re.search(r"(?<!\d)(19|20)\d\d(?!\d)", text):
            return


def _refuse_other_measures(pick: Pick, counted: bool, stated: int | None) -> None:
    series, kind = pick.series, pick.series.meaning
    if counted and not stated:
        raise _no_women(series)
    if kind == "share" or (not stated and evidence.are_shares(pick)):
        raise InputError(
            f"{series.quoted}: these seem to be shares of all births, which do not give the "
            "level of fertility. If they are rates, say so with per=1, per=100 or per=1000."
        )
    if kind or series.rough.max(initial=0) <= 1 or not series.is_whole:
        return
    for other in pick.peers:
        if may_be_women(other, series):
            raise InputError(
                f"Is {series.quoted} a count of births or a rate? Add women={other.name!r} "
                "for a count, or per=1000 for a rate."
            )
    if not stated and evidence.are_counts(series):
        raise _no_women(series)


def _refuse_mixed_units(values: Floats, groups: AgeGroups) -> None:
    """Catch a 212 among rates per woman, which would make them all pass for rates per 1,000."""
    usual, inner = np.median(values[values > 0]), values[1:-1]
    dips = 1 + np.flatnonzero((inner > 0) & (100 * inner < np.minimum(values[:-2], values[2:])))
    for i in [values.argmax()] if usual < 1 and values.max() > 100 * usual else dips:
        raise InputError(
            f"The figure at age {groups.labels[i]} is {values[i]:g}, but most are near {usual:g}. "
            "Write them all per woman or all per 1,000; if they are right, give per=."
        )


def _unit(values: Floats, groups: AgeGroups, total: float, stated: int | None) -> tuple[float, str]:
    """Give the number of women that rates are for, and how that is known."""
    if (top := values.max()) > 1:
        _refuse_mixed_units(values, groups)
    partial = groups.edges[0] > 15 or groups.edges[-1] < 45
    least, most = BELIEVABLE_TFR
    if top <= 1 and (total > 0.2 or not total or (partial and not stated)):
        return 1, ""
    if stated and (partial or total / stated > 0.2):
        return stated, " (as the table says)"
    if (top <= 650 or total < 9000) and (least <= total / 1000 <= most or (partial and top > 60)):
        return 1000, " (judged by their size)"
    low, high = (1000, 10_000) if top > 650 else (100, 1000)
    raise InputError(
        f"The units are unclear: the rates add up to {total:,.4g} over all ages. That is a TFR of "
        f"{total / low:.3g} if they are per {low:,} women and {total / high:.3g} if per {high:,}. "
        f"Check the figures, and choose per=1, per={low} or per={high}."
    )


def means(pick: Pick, options: Options, needed: Span) -> Figures:
    """Give children ever born per woman."""
    series = pick.series
    stated = _unit_stated(series)
    large = any(value > 20 for cell in series.cells for value in readings(cell).values())
    counts = series.is_whole and large or series.rough.max(initial=0) > 20
    if pick.women is not None or (counts and series.role != "parity"):
        known = series.meaning in ("children", "part") or pick.women is not None
        if known and (women := women_for(pick)):
            return _divided(series, women, options, needed)
        if not (options.per or stated) and series.rough.max(initial=0) > 20:
            raise _no_women(series, "children")
    per = options.per or (stated if counts else None) or 1
    groups, (values,), notes = _read([series], options, needed, large=per >= 1000)
    unit = "per woman" if per == 1 else f"per {per:,g} women"
    return Figures(groups, values / per, f"{series.quoted} as children {unit}", notes)
