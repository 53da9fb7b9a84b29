"""Singh, Gupta and Singh (2015): cubics in age and in 1/age for Uttar Pradesh.

The authors fitted the three-decimal rates of their Table 1, so the rounding of the inputs allows
nothing here: each result must match to its last printed digit.
"""

from collections.abc import Iterator
from functools import partial

import fertkit as fk
from fertkit.methods.polynomial import PolynomialFit
from fertkit.papers.entries import Entry, Row, printed_rows

CAUSES = {
    "swapped": "Equations 2 (total) and 4 (urban) have each other's coefficients.",
    "rounded-r2": "Calculated from a rounded R². These statistics magnify the rounding.",
    "urban-r2": (
        "Urban Model II's R² is printed as 0.9629 for 0.9609, perhaps a misprint of one digit, and "
        "its other statistics differ too. Model II still fits better than Model I."
    ),
    "last-digit": "The last digit differs by one: digits were dropped or rounded twice.",
    "negative": "The prediction is negative; the paper prints 0.0001 in its place.",
    "urban-higher": "The text says that urban rates are the higher; in Table 1 the rural ones are.",
}

_FORMS = {"I": "age", "II": "reciprocal"}
_PERCENT_EXPLAINED = {"1": "93", "2": "99.6", "3": "93.6", "4": "96.3", "5": "92.5", "6": "99.9"}
"""What the text says of each equation, by its number."""

_fitted = partial(Entry, method="fit_polynomial")


def entries() -> Iterator[Entry]:
    """Give every result of the paper's equations, tables and text.

    >>> len(list(entries()))
    184
    """
    rates = fk.datasets.schedules("polynomial_t1_asfr", by="residence")
    fits = {
        (residence, model): fk.fit_polynomial(schedule, form=form, degree=3)
        for residence, schedule in rates.items()
        for model, form in _FORMS.items()
    }
    for row in printed_rows("polynomial_equations_t5"):
        yield from _equation(row, fits[row["residence"], row["model"]])
    for row in printed_rows("polynomial_t2_t4_predictions"):
        if row["predicted"]:  # The paper leaves Model I's negative predictions blank.
            yield from _prediction(row, fits[row["residence"], row["model"]])
    higher = float(sum(rates["Urban"].rates > rates["Rural"].rates))
    note = "The text says each age interval, which is all seven."
    yield Entry("Text", "Urban above rural", "age groups", "7", higher, note=note)


def _equation(row: Row, fit: PolynomialFit) -> Iterator[Entry]:
    assert fit.cvpp is not None and fit.shrinkage is not None
    model = f"{row['residence']}, Model {row['model']}"
    name = f"no. {row['equation']} ({model})"
    for letter, coefficient in zip("abcd", fit.coefficients, strict=True):
        yield _fitted("Equations", name, letter, row[letter], coefficient)
    yield _fitted("Equations", name, "R²", row["r2_in_text"], fit.r2)
    yield _fitted("Equations", name, "adjusted R²", row["adjusted_r2"], fit.adjusted_r2)
    yield _fitted("Equations", name, "F", row["F"], fit.f_statistic)
    yield _fitted("Table 5", model, "R²", row["r2_table5"], fit.r2)
    yield _fitted("Table 5", model, "CVPP", row["cvpp"], fit.cvpp)
    yield _fitted("Table 5", model, "shrinkage", row["shrinkage"], fit.shrinkage)
    percent = _PERCENT_EXPLAINED[row["equation"]]
    yield _fitted("Text", model, "percent explained", percent, 100 * fit.r2)


def _prediction(row: Row, fit: PolynomialFit) -> Iterator[Entry]:
    age = float(row["midpoint"])
    lower, upper = map(float, fit.limits(age))
    table, name = f"Table {row['table']}", f"Model {row['model']}, {row['age_group']}"
    yield _fitted(table, name, "predicted", row["predicted"], float(fit.predict(age)))
    note = "The paper cuts limits at zero." if lower < 0 else ""
    yield _fitted(table, name, "lower 95%", row["lower95"], max(lower, 0), note=note)
    yield _fitted(table, name, "upper 95%", row["upper95"], upper)
