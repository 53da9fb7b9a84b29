"""Polynomials in age, or in its reciprocal, fitted to a schedule by least squares."""

from collections.abc import Iterator
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from fertkit.ages import OLDEST, YOUNGEST, Floats
from fertkit.display import number
from fertkit.equations import polynomial as equations
from fertkit.errors import Doubt, InputError, require_choice, require_type
from fertkit.methods.fitting import Fit, poor_fit, require_numbers
from fertkit.nouns import as_floats
from fertkit.results import Columns, passed_on
from fertkit.schedules import Schedule

FORMS = {"age": "age", "reciprocal": "1/age"}
HIGHEST_DEGREE = 10


class PolynomialFit(Fit):
    """A fitted polynomial. `fitted`, `lower` and `upper` are not cut at zero; `schedule` is."""

    title = "Polynomial fit"

    observed: Schedule
    form: str
    degree: int
    left_out: Floats
    """Each age group's rate as predicted by a fit to all the other groups."""
    r2: float
    adjusted_r2: float
    f_statistic: float
    cvpp: float | None
    """The cross-validity prediction power, or None where degree = n - 2 leaves it undefined."""
    loo_r2: float
    """R² with each rate predicted from the others alone. It can be far below zero."""
    _solution: Floats

    @property
    def coefficients(self) -> Floats:
        """The coefficients of the powers of x or 1/x, constant first."""
        u = _variable(self.observed.groups.midpoints, self.form)
        return equations.coefficients(u, self.observed.rates, self.degree)

    @property
    def shrinkage(self) -> float | None:
        """|CVPP - R²|, or None where the CVPP is undefined."""
        return None if self.cvpp is None else abs(self.cvpp - self.r2)

    @property
    def stability(self) -> float | None:
        """1 - shrinkage, or None where the CVPP is undefined."""
        return None if self.shrinkage is None else 1 - self.shrinkage

    def predict(self, ages: ArrayLike, *, without: str | None = None) -> Floats:
        """Give the curve's height at exact ages; `without` leaves an age group out of the fit."""
        rates = self.observed.rates.copy()
        if without is not None:
            # A rate that lies on the curve through the others has no effect on that curve.
            i = self.observed.groups.index(without)
            rates[i] = self.left_out[i]
        return self._weights(ages) @ rates

    def limits(self, ages: ArrayLike) -> tuple[Floats, Floats]:
        """Give the 95% confidence limits of the curve's height, from Student's t."""
        weights, rates = self._weights(ages), self.observed.rates
        margin = equations.margin(weights, self.sse, len(rates), self.degree)
        return weights @ rates - margin, weights @ rates + margin

    def _weights(self, ages: ArrayLike) -> Floats:
        wanted = f"Give exact ages as numbers from {YOUNGEST} to {OLDEST}, such as [17.5, 22.5]."
        exact = require_numbers(as_floats(ages), YOUNGEST, OLDEST, wanted)
        u = _variable(self.observed.groups.midpoints, self.form)
        return equations.weights(_variable(exact, self.form), u, self._solution)

    @property
    def lower(self) -> Floats:
        """The lower 95% limit at each midpoint."""
        return self.limits(self.observed.groups.midpoints)[0]

    @property
    def upper(self) -> Floats:
        """The upper 95% limit at each midpoint."""
        return self.limits(self.observed.groups.midpoints)[1]

    @property
    def schedule(self) -> Schedule:
        """The fitted rates, with any negative one set to zero."""
        cut = ["Negative fitted rates were set to 0."] if self.fitted.min() < -1e-12 else []
        about = passed_on(self, notes=[*cut, *self.warnings])
        return Schedule(np.maximum(self.fitted, 0), self.observed.groups, **about)

    def summary(self) -> dict[str, str]:
        return {
            "curve": f"degree {self.degree} in {FORMS[self.form]}",
            "R²": number(self.r2, 4),
            "adjusted R²": number(self.adjusted_r2, 4),
            "F statistic": number(self.f_statistic, 1),
            "CVPP": number(self.cvpp, 4) or "undefined",
            "shrinkage": number(self.shrinkage, 4) or "undefined",
            "leave-one-out R²": number(self.loo_r2, 2),
        }

    def _columns(self) -> Columns:
        x = self.observed.groups.midpoints
        lower, upper = self.limits(x)
        columns = {"age": self.observed.ages, "midpoint": x, **self._beside(self.observed.rates)}
        return columns | {"lower 95%": lower, "upper 95%": upper, "if left out": self.left_out}


def fit_polynomial(
    schedule: Schedule, *, form: str = "reciprocal", degree: int = 3
) -> PolynomialFit:
    """Fit f = a + b u + c u^2 + ... to the rates by least squares.

    Parameters
    ----------
    schedule : Schedule
        Three or more rates, in births per woman-year.
    form : {"reciprocal", "age"}
        Whether u is 1/x or x, where x is each age group's midpoint in years. With degree 3, these
        are the paper's Models II and I.
    degree : int
        The highest power of u: from 1 to the number of rates less 2, and at most 10.

    Returns
    -------
    PolynomialFit
        `.coefficients` (constant first), `.r2`, `.adjusted_r2`, `.f_statistic`, `.cvpp`,
        `.shrinkage`, `.loo_r2`, the fitted `.schedule`, and `.predict(ages)`.

    References
    ----------
    Singh, Gupta and Singh (2015), American Journal of Theoretical and Applied Statistics 4(2).
    Brass (1960) described fertility by a polynomial earlier. Formulas: equations/polynomial.py.

    Examples
    --------
    >>> up = fk.datasets.schedule("polynomial_t1_asfr", residence="Total")
    >>> fit = fk.fit_polynomial(up, form="age", degree=3)
    >>> round(fit.r2, 4), round(float(fit.coefficients[0]), 3)
    (0.9308, -2.019)
    """
    # Check
    highest, n = highest_degree(schedule), len(schedule.rates)
    remedy = f"Choose a degree from 1 to {highest}."
    if isinstance(degree, bool) or not isinstance(degree, Integral) or degree < 1:
        raise InputError(f"degree is {degree!r}, but it must be a whole number above 0. {remedy}")
    if degree > n - 2:
        raise InputError(
            f"Degree {degree} has {degree + 1} coefficients, enough to pass through any {n} "
            f"rates, so nothing is left to judge the fit by. {remedy}"
        )
    if degree > highest:
        raise InputError(f"Degree {degree} is too high to compute reliably. {remedy}")
    require_choice("form", form, FORMS)
    f, p = schedule.rates, int(degree)
    if np.ptp(f) < 1e-9:
        raise InputError(
            f"Every rate is {f[0]:g}, so a curve has no variation to explain. "
            "Check that these are rates by age."
        )

    # Compute
    fitted, left_out, solution = equations.fit(_variable(schedule.groups.midpoints, form), f, p)
    r2 = equations.r2(f, fitted)

    # Caution
    return PolynomialFit(
        observed=schedule,
        form=form,
        degree=p,
        fitted=fitted,
        residuals=f - fitted,
        left_out=left_out,
        r2=r2,
        adjusted_r2=equations.adjusted_r2(r2, n, p),
        f_statistic=equations.f_statistic(r2, n, p),
        cvpp=equations.cvpp(r2, n, p) if p < n - 2 else None,
        loo_r2=equations.r2(f, left_out),
        _solution=solution,
        **passed_on(schedule, _cautions(schedule, fitted, p)),
    )


def _variable(ages: Floats, form: str) -> Floats:
    return ages if form == "age" else 1 / ages


def highest_degree(schedule: Schedule) -> int:
    """Give the highest degree that can be fitted, and refuse a schedule that has too few rates."""
    require_type("schedule", schedule, Schedule)
    if (n := len(schedule.rates)) < 3:
        raise InputError(f"A polynomial needs three rates or more, not {n}. Add more age groups.")
    return min(n - 2, HIGHEST_DEGREE)


def _cautions(schedule: Schedule, fitted: Floats, degree: int) -> Iterator[str]:
    remedy = "Try the other form or a higher degree, or a curve from fk.fit_curve."
    if negative := [schedule.ages[i] for i in np.flatnonzero(fitted < -1e-12)]:
        # Most cubics fall a little below zero where rates are near zero, and that does no harm.
        note = f"The fitted rate is negative at {', '.join(negative)}, which is impossible."
        lost = -np.minimum(fitted, 0) @ schedule.groups.widths / schedule.tfr
        yield Doubt(f"{note} {remedy}") if lost > 0.03 else note
    yield from poor_fit(schedule, fitted, remedy)
    if degree == len(fitted) - 2:
        yield f"The CVPP is undefined, because degree {degree} leaves only one degree of freedom."
