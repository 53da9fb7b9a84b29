"""Pasupuleti and Pathak's six-parameter model: F, a and b each change linearly by cohort."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from fertkit.ages import Floats
from fertkit.display import warnings_first
from fertkit.equations import cohort_gompertz as equations
from fertkit.errors import Doubt, InputError, require_number, require_type
from fertkit.methods.cohort_gompertz import (
    SAFE_AGE,
    YOUNG_AGE,
    GompertzCurve,
    cohort_gompertz,
    family_sizes,
    points_to_fit,
    require_possible,
)
from fertkit.methods.fitting import by_year, within_years
from fertkit.results import Columns, Result
from fertkit.schedules import Cohort

BASE_YEAR = 1993


class CohortTrend(Result):
    """F = F1 + F2 (T - 1993) for the cohort that crosses age 50 in year T, and so for a and b."""

    title = "Six-parameter cohort trend"

    ends: Floats
    """F, a and b on the trend: one row for the first cohort and one for the last."""
    points: Mapping[int, tuple[Floats, Floats]]
    """The ages and children that were fitted, by crossing year."""

    @property
    def sse(self) -> float:
        """The sum of squared residuals, over all the cohorts."""
        return sum(map(self._sse_of, self.points))

    def _sse_of(self, year: int) -> float:
        ages, children = self.points[year]
        return float(np.sum((children - equations.children(ages, *self._lines(year))) ** 2))

    @property
    def years(self) -> list[int]:
        """The crossing years that were fitted, in order."""
        return list(self.points)

    @property
    def parameters(self) -> dict[str, float]:
        """The six parameters, named and ordered as in the paper's Table 2."""
        per_year = (self.ends[1] - self.ends[0]) / (self.years[-1] - self.years[0])
        values = np.column_stack([self._lines(BASE_YEAR), per_year]).ravel().tolist()
        return dict(zip(("F1", "F2", "a1", "a2", "b1", "b2"), values, strict=True))

    def _lines(self, year: float) -> Floats:
        first, *_, last = self.points
        along = (year - first) / (last - first)
        return (1 - along) * self.ends[0] + along * self.ends[1]

    def curve(self, year: float) -> GompertzCurve:
        """Give the curve of the cohort that crosses age 50 in any year, fitted or not.

        >>> old, young = fk.cohort_gompertz(5, 0.02, 25), fk.cohort_gompertz(4, 0.02, 22)
        >>> trend = fk.fit_cohort_trend({1990: old.cohort(), 2010: young.cohort()})
        >>> round(trend.curve(2000).total, 2)
        4.5
        """
        year = require_number("year", year)
        total, share, span = self._lines(year)
        first, last = self.years[0], self.years[-1]
        try:
            curve = cohort_gompertz(total, share, span, label=f"crossing in {year:g}")
        except InputError:
            raise InputError(
                f"By {year:g} the straight lines give F = {total:.2f}, a = {share:.4f} and "
                f"b = {span:.1f}, which no cohort can have. Choose a year nearer {first}-{last}."
            ) from None
        outside = Doubt(
            f"The trend was fitted to {first}-{last}, and it may not continue to {year:g}. "
            "Compare it with a trend that is fitted to fewer years."
        )
        notes = self.warnings if first <= year <= last else (outside, *self.warnings)
        return replace(curve, simulated=self.simulated, notes=notes)

    def summary(self) -> dict[str, str]:
        f1, f2, a1, a2, b1, b2 = self.parameters.values()
        return {
            f"F1, total in {BASE_YEAR}": f"{f1:z.2f}",
            "F2, its change a year": f"{f2:z.3f}",
            f"a1, share by 15 in {BASE_YEAR}": f"{a1:z.4f}",
            "a2, its change a year": f"{a2:z.5f}",
            f"b1, span in {BASE_YEAR}": f"{b1:z.1f}",
            "b2, its change a year": f"{b2:z.2f}",
        }

    def _columns(self) -> Columns:
        """Each cohort's F, a and b on the trend, its median age and its SSE."""
        total, share, span = np.transpose([self._lines(year) for year in self.years])
        return {
            "crossing year": self.years,
            "F": total,
            "a": share,
            "b": span,
            "median age": [self.curve(year).age_at(0.5) for year in self.years],
            "sse": [self._sse_of(year) for year in self.years],
        }


def crossing_years(cohorts: Mapping[int, Cohort]) -> list[int]:
    """Check a dict of cohorts by crossing year, and give its years in order."""
    if not by_year(cohorts) or not cohorts:
        raise InputError(
            "Give the cohorts as a dict by the year in which each reaches 50, such as "
            "{1993: cohort, 1994: cohort}. For women born in year y, that is y + 50."
        )
    for year, cohort in cohorts.items():
        require_type(f"The cohort of {year}", cohort, Cohort)
    return sorted(map(int, cohorts))


def fit_cohort_trend(
    cohorts: Mapping[int, Cohort],
    *,
    years: tuple[int, int] | None = None,
    last_age: float | None = None,
) -> CohortTrend:
    """Fit F, a and b as straight lines in (crossing year - 1993), to all cohorts' children at once.

    Parameters
    ----------
    cohorts : dict of Cohort
        Two or more cohorts, by the calendar year in which each reaches age 50. For women born in
        year y, that crossing year is y + 50.
    years : (int, int), optional
        The first and the last crossing year to use. The default is all.
    last_age : float, optional
        The last exact age to use, in years, as if the women had been interviewed then.

    Returns
    -------
    CohortTrend
        `.parameters` (F1, a1 and b1 for 1993; F2, a2 and b2, their changes a year), `.sse`, and
        `.curve(year)` for the cohort of any crossing year.

    References
    ----------
    Pasupuleti and Pathak (undated), Table 2. Formulas: equations/cohort_gompertz.py.

    Examples
    --------
    >>> cohorts = {1993 + t: fk.cohort_gompertz(5 - t / 10, 0.02, 25).cohort() for t in range(5)}
    >>> round(fk.fit_cohort_trend(cohorts).parameters["F2"], 3)
    -0.1
    """
    # Check
    given = crossing_years(cohorts)
    chosen = np.array(given)[within_years(given, years, "(1993, 2005)")].tolist()
    if len(chosen) < 2:
        raise InputError(
            f"A trend needs at least two cohorts, and has {len(chosen)}; the data run from "
            f"{given[0]} to {given[-1]}. Take more years, or fit one with fk.fit_cohort_gompertz."
        )
    points = {}
    for year in chosen:
        try:
            points[year] = points_to_fit(cohorts[year], last_age)
        except InputError as error:
            raise InputError(f"The cohort of {year}: {error}") from None

    # Compute
    ages, children = map(np.concatenate, zip(*points.values(), strict=True))
    crossing = np.repeat(chosen, [len(x) for x, _ in points.values()])
    longest = max(points.values(), key=lambda seen: seen[0][-1])
    with np.errstate(all="ignore"):
        found = equations.fit_trend(ages, children, crossing, longest)
    ends = np.array([require_possible(end, ages.max()) for end in found])
    trend = CohortTrend(ends=ends, points=points)

    # Caution
    return replace(
        trend,
        label=f"{len(chosen)} cohorts, {chosen[0]}-{chosen[-1]}",
        simulated=any(cohorts[year].simulated for year in chosen),
        notes=(*_notes_of([cohorts[year] for year in chosen]), *_cautions(trend)),
    )


def _cautions(trend: CohortTrend) -> Iterator[str]:
    of_all = f"of the {len(trend.points)} cohorts"
    if short := sum(ages[-1] < SAFE_AGE for ages, _ in trend.points.values()):
        yield f"{short} {of_all} were last seen before age {SAFE_AGE}, so their F is a forecast."
    missed, doubtful = 0, 0
    for year, (ages, children) in trend.points.items():
        total, share, span = trend._lines(year).tolist()
        missed += abs(equations.children(ages[-1], total, share, span) / children[-1] - 1) > 0.07
        fewest, most = family_sizes(ages, children)
        doubtful += ages[-1] < YOUNG_AGE or not 0.9 * most <= total <= 1.1 * fewest
    # One cohort in ten may be so by sampling error alone.
    if missed > len(trend.points) / 10:
        yield Doubt(
            f"For {missed} {of_all}, the trend is over 7% from the children born by the last age. "
            "The change may not follow a straight line: fit fewer years, or each cohort alone."
        )
    if doubtful > len(trend.points) / 10:
        yield Doubt(
            f"For {doubtful} {of_all}, F may be over 10% from the completed family size, because "
            "the women are young or the curve rises for too long. Fit each cohort alone to see "
            "which."
        )


def _notes_of(cohorts: list[Cohort]) -> list[str]:
    """Give the cohorts' notes. Of many, keep four: warnings first, and then the commonest."""
    counts = Counter(note for cohort in cohorts for note in cohort.notes)
    if len(counts) <= 5:
        return list(counts)
    more = f"The cohorts have {len(counts) - 4} more notes. Show a cohort to read its own."
    return [*warnings_first([note for note, _ in counts.most_common()])[:4], more]
