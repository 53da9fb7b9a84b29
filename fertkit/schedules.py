"""The three nouns that methods start from: a schedule of rates, mean parities and a cohort."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from fertkit.ages import OLDEST, YOUNGEST, Floats, age_groups, frozen
from fertkit.display import Grid, Table, titled
from fertkit.equations import measures
from fertkit.errors import Doubt, InputError
from fertkit.nouns import Ages as Ages
from fertkit.nouns import Grouped, Noun, across, as_floats, as_list, checked_figures, groups_for

HIGHEST_RATE = 1.0
HIGHEST_PARITY = 20.0
UNUSUAL_TFR = 11.0


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Schedule(Grouped):
    """Age-specific fertility rates, in births per woman-year.

    Parameters
    ----------
    rates : list of float
        One rate for each age group, in births per woman-year (not per 1,000 women).
    ages : list, optional
        The age groups, as labels (``"15-19"``) or lower bounds in years, of any widths. The
        default is the ages that index a Series, or else the seven groups 15-19 to 45-49.
    label : str
        A name for the population, shown in headings and figures.
    simulated : bool
        Whether the figures are invented. Every result and figure made from them then says so.
    notes : list of str
        Cautions about the data, which every result made from them repeats.

    Returns
    -------
    Schedule
        `.rates`, `.ages`, `.tfr` (children per woman), `.mean_age` (years, with each group's births
        at its midpoint), `.cumulative`, `.table` and `.regroup()`.

    References
    ----------
    Preston, Heuveline and Guillot (2001), Demography, chapter 5. Formulas: equations/measures.py.

    Examples
    --------
    >>> rates = fk.Schedule([0.096, 0.268, 0.212, 0.112, 0.053, 0.019, 0.003])
    >>> round(rates.tfr, 3), round(rates.mean_age, 1)
    (3.815, 26.4)
    """

    rates: Floats

    def __init__(
        self,
        rates: Any,
        ages: Ages = None,
        *,
        label: str = "",
        simulated: bool = False,
        notes: Iterable[str] = (),
    ) -> None:
        groups = groups_for(rates, ages)
        remedy = (
            "Rates are births per woman-year: divide rates per 1,000 by 1,000, "
            "and counts of births by the number of women."
        )
        figures = checked_figures(rates, groups.labels, "rate", HIGHEST_RATE, remedy)
        if not figures.any():
            raise InputError("Every rate is 0. A schedule needs births at one age at least.")
        notes = list(notes)
        if (total := measures.tfr(figures, groups.widths)) > UNUSUAL_TFR:
            note = (
                f"These rates add up to {total:.1f} children per woman, which is rare even among "
                "married women. Check that they are for one year, not five."
            )
            # The Hutterites' marital rates, the highest on record, reach 0.55 and add up to 12.4.
            notes.append(Doubt(note) if total > 13 or figures.max() > 0.6 else note)
        self._fill(label, notes, simulated=simulated, rates=figures, groups=groups)

    @property
    def tfr(self) -> float:
        """The total fertility rate, in children per woman."""
        return measures.tfr(self.rates, self.groups.widths)

    @property
    def mean_age(self) -> float:
        """The mean age at childbearing, in years."""
        return measures.mean_age(self.rates, self.groups.widths, self.groups.midpoints)

    @property
    def cumulative(self) -> Floats:
        """Children per woman by the end of each age group."""
        return measures.cumulative(self.rates, self.groups.widths)

    @property
    def table(self) -> Table:
        """The worksheet of the TFR."""
        columns = {
            "rate": self.rates,
            "years": self.groups.widths.astype(int),
            "children": self.rates * self.groups.widths,
            "cumulative": self.cumulative,
        }
        return pd.DataFrame(columns, index=pd.Index(self.ages, name="age"))

    def regroup(self, ages: Ages = None) -> "Schedule":
        """Average the rates into wider groups, by default 15-19 to 45-49.

        Births outside the new groups are left out, with a note.

        >>> fk.Schedule([0.1] * 35, ages=range(15, 50)).regroup().ages[:2]
        ('15-19', '20-24')
        """
        groups = age_groups(ages)
        if missing := [edge for edge in groups.edges if edge not in self.groups.edges]:
            raise InputError(
                f"No group of this schedule starts or ends at exact age {missing[0]}. Choose "
                f"groups that start and end at: {', '.join(map(str, self.groups.edges))}."
            )
        reached = np.interp(groups.edges, self.groups.edges, [0, *self.cumulative])
        notes = list(self.notes)
        if (lost := self.tfr - (reached[-1] - reached[0])) > 1e-9:
            note = (
                f"Births outside ages {groups.edges[0]}-{groups.edges[-1] - 1} are left out: "
                f"{lost:.2g} children per woman."
            )
            remedy = "Choose groups that cover more ages if you need the whole TFR."
            notes.append(Doubt(f"{note} {remedy}") if lost > 0.05 * self.tfr else note)
        rates = np.diff(reached) / groups.widths
        return Schedule(rates, groups, label=self.label, simulated=self.simulated, notes=notes)

    def _grid(self) -> Grid:
        heading = titled("Births per woman-year", self.label, self.simulated)
        heading += f". TFR {self.tfr:.2f}, mean age {self.mean_age:.1f}"
        return across(heading, "rate", self.ages, self.rates, 3, self.notes)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Parities(Grouped):
    """Mean children ever born to the women of each age group, all counted at one date.

    Parameters
    ----------
    values : list of float
        Children ever born per woman, one mean for each age group. Childless women count too.
    ages : list, optional
        The age groups, as labels (``"15-19"``) or lower bounds in years, of any widths. The
        default is the ages that index a Series, or else the seven groups 15-19 to 45-49.
    label : str
        A name for the population, shown in headings and figures.
    simulated : bool
        Whether the figures are invented. Every result and figure made from them then says so.
    notes : list of str
        Cautions about the data, which every result made from them repeats.

    Returns
    -------
    Parities
        `.values`, `.ages` and `.table`.

    References
    ----------
    Preston, Heuveline and Guillot (2001), Demography, chapter 5.

    Examples
    --------
    >>> fk.Parities([0.60, 1.58, 2.69, 3.54, 4.11, 4.60, 4.96]).ages[2]
    '25-29'
    """

    values: Floats

    def __init__(
        self,
        values: Any,
        ages: Ages = None,
        *,
        label: str = "",
        simulated: bool = False,
        notes: Iterable[str] = (),
    ) -> None:
        groups = groups_for(values, ages)
        remedy = "A mean parity is children per woman: divide the children by the number of women."
        figures = checked_figures(values, groups.labels, "mean parity", HIGHEST_PARITY, remedy)
        if not figures.any():
            raise InputError("Every mean parity is 0. Give children ever born per woman.")
        notes = list(notes)
        if falls := list(compress(groups.labels[1:], figures[1:] < figures[:-1])):
            notes.append(
                f"Mean parity falls with age at {', '.join(falls)}. Older women may have omitted "
                "children, fertility may have risen, or the sample may be small."
            )
        self._fill(label, notes, simulated=simulated, values=figures, groups=groups)

    @property
    def table(self) -> Table:
        """The mean parities by age group."""
        return pd.DataFrame({"parity": self.values}, index=pd.Index(self.ages, name="age"))

    def _grid(self) -> Grid:
        heading = titled("Mean children ever born", self.label, self.simulated)
        return across(heading, "parity", self.ages, self.values, 2, self.notes)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Cohort(Noun):
    """Mean children born by each exact age to women who were born at the same time.

    Parameters
    ----------
    ages : list of float
        Exact ages in years, youngest first.
    children : list of float
        The running total of children per woman by each of those ages.
    label : str
        A name for the population, shown in headings and figures.
    simulated : bool
        Whether the figures are invented. Every result and figure made from them then says so.
    notes : list of str
        Cautions about the data, which every result made from them repeats.

    Returns
    -------
    Cohort
        `.ages`, `.children` and `.table`.

    References
    ----------
    Preston, Heuveline and Guillot (2001), Demography, chapter 5.

    Examples
    --------
    >>> float(fk.Cohort([15, 20, 25, 30], [0.1, 1.0, 2.4, 3.5]).children[-1])
    3.5
    """

    ages: Floats
    children: Floats

    def __init__(
        self,
        ages: Any,
        children: Any,
        *,
        label: str = "",
        simulated: bool = False,
        notes: Iterable[str] = (),
    ) -> None:
        given = as_list(ages, "exact age")
        exact = as_floats(given)
        possible = exact.ndim == 1 and np.all((exact >= YOUNGEST) & (exact <= OLDEST))
        if not (given and possible) or np.any(np.diff(exact) <= 0):
            raise InputError(
                f"A cohort's ages are exact ages between {YOUNGEST} and {OLDEST}, youngest first, "
                f"but these start [{', '.join(map(str, given[:4]))}]. "
                "Write, for example, fk.Cohort([15, 20, 25], [0.1, 1.0, 2.4])."
            )
        labels = [f"{age:g}" for age in exact]
        remedy = "Give children per woman: divide the children by the number of women."
        figures = checked_figures(children, labels, "number of children", HIGHEST_PARITY, remedy)
        for i in np.flatnonzero(np.diff(figures) < -1e-9):
            raise InputError(
                f"Children fall from {figures[i]:g} at age {labels[i]} to {figures[i + 1]:g} at "
                f"{labels[i + 1]}. Give the running total of births by each age (np.cumsum)."
            )
        self._fill(label, notes, simulated=simulated, ages=frozen(exact), children=figures)

    @property
    def table(self) -> Table:
        """The mean number of children by exact age."""
        return pd.DataFrame({"children": self.children}, index=pd.Index(self.ages, name="age"))

    def _grid(self) -> Grid:
        heading = titled("Children per woman by exact age", self.label, self.simulated)
        ages = [f"{age:g}" for age in self.ages]
        return across(heading, "children", ages, self.children, 2, self.notes)
