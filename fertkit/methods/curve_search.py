"""Find a curve's least-squares minimum with no starting values.

The search starts from many points, placed by the ages at which the schedule's births come. A model
also starts from the best fit of each model nested in it, so it never fits worse than they do.
"""

from itertools import product
from typing import Any

import numpy as np

from fertkit.ages import Floats
from fertkit.equations import least_squares
from fertkit.methods.curve_models import MODELS, Hump
from fertkit.schedules import Schedule


class Landscape:
    """One model's squared error on one schedule. A place in it is a row of shape parameters."""

    def __init__(self, schedule: Schedule, name: str) -> None:
        self.humps = MODELS[name].humps
        self.parameters = [parameter for hump in self.humps for parameter in hump.parameters]
        limits = [p.to_search(np.array([p.low, p.high], dtype=float)) for p in self.parameters]
        self.low, self.high = np.sort(limits).T
        groups = schedule.groups
        self.ages = np.arange(groups.edges[0], groups.edges[-1]) + 0.5
        inside = (self.ages[:, None] > groups.starts) & (self.ages[:, None] < groups.ends)
        self._averaging = inside / groups.widths if len(groups) < len(self.ages) else None
        self.unit = schedule.rates.max()
        self.target = schedule.rates / self.unit

    def places(self, values: Floats) -> Floats:
        columns = [p.to_search(v) for p, v in zip(self.parameters, values.T, strict=True)]
        return np.clip(np.transpose(columns), self.low, self.high)

    def values(self, places: Floats) -> list[Floats]:
        return [p.from_search(v) for p, v in zip(self.parameters, places.T, strict=True)]

    def solve(self, places: Floats) -> tuple[list[Floats], Floats]:
        """Give each hump's best level at each place, and the residuals that are left."""
        columns = (value[:, None] for value in self.values(places))
        shapes = [h.rates(self.ages, 1, *(next(columns) for _ in h.parameters)) for h in self.humps]
        if self._averaging is not None:
            shapes = [shape @ self._averaging for shape in shapes]
        levels = least_squares.levels(shapes, self.target)
        residuals = self.target
        for level, shape in zip(levels, shapes, strict=True):
            residuals = residuals - level[:, None] * shape
        return levels, residuals

    def descend(self, starts: Any) -> Floats:
        """Search from each row of shape parameters, and give the lowest place reached."""
        places = self.places(np.array(starts, dtype=float))
        return least_squares.descend(lambda at: self.solve(at)[1], places, self.low, self.high)


class Search:
    """The minima of the models on one schedule. Each is found once."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self._found: dict[str, Floats] = {}
        groups = schedule.groups
        births = np.r_[0, schedule.cumulative] / schedule.tfr
        self._ages = np.interp([0.02, 0.16, 0.5, 0.84, 0.98], births, groups.edges)
        self._sd = max((self._ages[3] - self._ages[1]) / 2, 1.0)

    def minimum(self, name: str) -> Floats:
        """Give the shape parameters with the least squared error."""
        if name not in self._found:
            landscape = Landscape(self.schedule, name)
            self._found[name] = np.array(landscape.values(landscape.descend(self._starts(name))))
        return self._found[name]

    def _starts(self, name: str) -> list[tuple[float, ...]]:
        humps = MODELS[name].humps
        if len(humps) == 1:
            ages = np.linspace(self._ages[1], self._ages[3], 12 if name == "brass" else 5)
            starts = [start for age in ages for start in humps[0].guesses(age, self._sd)]
            if name == "gamma":
                starts += self._onsets()
            elif name == "beta":
                starts += [(*onset, 4 * self._sd) for onset in self._onsets()]
                starts.append((*self.minimum("gamma"), np.inf))
            return starts
        if name == "peristera_mixture":
            main = humps[0].guesses(self._ages[2], self._sd)[0]
        else:
            main = tuple(self.minimum("hadwiger" if name == "hadwiger_mixture" else "peristera"))
        starts = self._pairs(*humps) + [(*main, *bump) for bump in self._bumps(humps[1])]
        if name == "peristera_adjusted":
            whole = humps[1].guesses(self._ages[2], self._sd)[0]
            starts += [(*bump, *whole) for bump in self._bumps(humps[0])]
            one, other = self.minimum("peristera_mixture").reshape(2, 2)
            starts += [(*one, one[1], *other), (*other, other[1], *one)]
        return starts

    def _onsets(self) -> list[tuple[float, ...]]:
        """Curves that begin at each of the youngest ages: the SSE has a ridge between any two."""
        first = np.floor(self._ages[0])
        return [(first + gap + 4, 1.4 * self._sd, 4) for gap in np.arange(-3, 4.0)]

    def _pairs(self, first: Hump, second: Hump) -> list[tuple[float, ...]]:
        """Two components that share the births, side by side or one on the other."""
        _, early, middle, late, _ = self._ages
        layouts = [((early, 0.4), (middle, 0.8)), ((early, 0.6), (late, 0.6))]
        layouts += [((middle, 0.8), (late, 0.5)), ((middle, 0.5), (middle, 1.3))]
        if first is not second:
            layouts += [layout[::-1] for layout in layouts]
        return [
            (*one, *other)
            for (a, s), (b, t) in layouts
            for one, other in product(
                first.guesses(a, s * self._sd), second.guesses(b, t * self._sd)
            )
        ]

    def _bumps(self, hump: Hump) -> list[tuple[float, ...]]:
        """Smaller components, narrow and wide, at every age that has births."""
        return [
            start
            for sd, count in ((1.0, 14), (2.5, 7))
            for age in np.linspace(self._ages[0], self._ages[4], count)
            for start in hump.guesses(age, sd)
        ]


def error_by_bump_age(schedule: Schedule, ages: Floats, *, least_b: float) -> Floats:
    """Give a Hadwiger mixture's least SSE when one narrow peak is held at each of the ages.

    That peak's b stays above `least_b`, or it could simply change places with the main one.
    """
    b, c = Search(schedule).minimum("hadwiger")
    landscape = Landscape(schedule, "hadwiger_mixture")
    landscape.low[2] = landscape.parameters[2].to_search(np.array(least_b))
    errors = []
    for age in ages:
        landscape.low[3] = landscape.high[3] = landscape.parameters[3].to_search(age)
        starts = product([b, 1.25 * b], [c - 2, c, c + 2], [least_b, 3 * least_b], [age])
        lowest = landscape.descend(list(starts))
        errors.append(((landscape.unit * landscape.solve(lowest[None])[1]) ** 2).sum())
    return np.array(errors)
