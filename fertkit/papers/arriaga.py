"""Kumar and Yadav (2024): Arriaga's method on Nepal's censuses of 2011 and 2021."""

from collections.abc import Iterator

import numpy as np

import fertkit as fk
from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.papers.entries import Entry, Row, printed_rows, rounding_effect

CAUSES = {
    "repeated": "In our copy, these cells of Table 2 repeat the figures of another column.",
    "running": (
        "Table 2's running sum of the pattern does not follow from the pattern as printed in our "
        "copy, whose cells at 15-39 repeat another column. The running sum is probably right."
    ),
    "total": (
        "The printed TFR is five times the sum of the rates from parities, not the reported "
        "pattern times the stated factor."
    ),
    "adjusted": (
        "The adjusted rates are not the pattern times any one factor. Each column totals about "
        "2.9 children, so they may come from another table. No allowance is made for rounded "
        "inputs here, since it would let two cells of Table 2 agree by chance."
    ),
}

_HALF = 0.0005
_RECOVERED = (
    "This rests on the recovered pattern: the steps of Table 2's running sum, used because five "
    "cells of the printed pattern repeat another column."
)
_PARITIES = (
    "Mean parities by age in Nepal's 2011 and 2021 censuses, which the paper does not print."
)
_BIRTHS = "Women and last year's births by age in that census, which the paper does not print."


def entries() -> Iterator[Entry]:
    """Yield every figure of Tables 1 and 2, and those of the text."""
    tables = fk.datasets.load("arriaga_t1_t2", as_text=True)
    for stated in printed_rows("arriaga_summary"):
        rows = tables[tables["census"] == stated["census"]]
        yield from _census(rows.to_dict("list"), stated)


def _census(printed: Row, stated: Row) -> Iterator[Entry]:
    table, census = f"Table {printed['table'][0]}", int(stated["census"])
    from_parities, pattern = fk.datasets.arriaga_columns(census)
    # The figures that were rounded for print: in Table 2, the pattern's running sum.
    summed = census == 2021
    inputs = np.append(from_parities, np.cumsum(pattern) if summed else pattern)

    def results(figures: Floats) -> Floats:
        rates = np.diff(figures[7:], prepend=0) if summed else figures[7:]
        fit = fk.arriaga_factors(figures[:7], fk.Schedule(rates), groups="20-24")
        totals = [fit.factor, fit.tfr, fit.schedule.mean_age, 0, 0, 0, 0]
        return np.array([rates, fit.factors, fit.schedule.rates, totals])

    values, slack = results(inputs), rounding_effect(results, inputs, _HALF)
    slack[2] = 0  # The column f* differs as a whole, so none of its cells may match by chance.

    def entry(place: str, row: str, column: str, figure: str, k: int, i: int) -> Entry:
        note, method = _RECOVERED if summed else "", "arriaga_factors" if k else ""
        figures = figure, values[k, i], slack[k, i]
        return Entry(place, row, column, *figures, "results", note=note, method=method)

    def running_sum(column: str, figure: str, rates: list[str]) -> Entry:
        age, total = SEVEN_GROUPS[len(rates) - 1], sum(map(float, rates))
        return Entry(table, age, column, figure, total, len(rates) * _HALF, "results")

    rates, reported = printed["asfr_from_ceb"], printed["asfr_pattern"]
    for i, age in enumerate(SEVEN_GROUPS):
        yield Entry(table, age, "ASFR from CEB", rates[i], needs=_PARITIES)
        yield running_sum("Cum. ASFR", printed["cumulative_from_ceb"][i], rates[: i + 1])
        if summed:
            yield entry(table, age, "ASFR pattern", reported[i], 0, i)
        else:
            yield Entry(table, age, "ASFR pattern", reported[i], needs=_BIRTHS)
        yield running_sum("Cum. ASFR pattern", printed["cumulative_pattern"][i], reported[: i + 1])
        yield entry(table, age, "Adj. factor", printed["adjustment_factor"][i], 1, i)
        yield entry(table, age, "f*", printed["adjusted_asfr"][i], 2, i)
    yield entry(table, "TFR", "f*", stated["tfr"], 3, 1)
    yield entry("Text", str(census), "adjusting factor", stated["chosen_factor"], 3, 0)
    yield entry("Text", str(census), "mean age", stated["mean_age"], 3, 2)
