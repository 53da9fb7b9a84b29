"""Singh, Maurya and Rai (2023): the three-point relational Gompertz for India and Uttar Pradesh."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import least_squares

import fertkit as fk
from fertkit.ages import SEVEN_GROUPS, Floats
from fertkit.equations import gompertz, three_point
from fertkit.methods.three_point import ThreePointFit, model_rates
from fertkit.papers.entries import Entry, Row, half_unit, printed_rows, rounding_effect

CAUSES = {
    "alpha-sign": (
        "Tables 4-7 print alpha with its sign reversed. Their own rates need the other sign, "
        "which is the one that the text uses."
    ),
    "india-2-beta": (
        "India NFHS-2's beta is printed as 0.961, but its parities give 0.960 and its worksheet "
        "uses 0.960."
    ),
    "up-4-beta": (
        "Uttar Pradesh NFHS-4's worksheet uses a beta of 1.278; the printed 1.274 is "
        "the one that its parities give."
    ),
    "level-parity": (
        "F would match with a parity at 25-29 of 2.63 (India NFHS-2) or 3.10 (Uttar Pradesh "
        "NFHS-1), where Table 1 has 2.61 and 3.09."
    ),
}

_WOMEN = "Children ever born by age, from the NFHS women's file."
_QUOTED = {
    ("India, NFHS-1", "TFR"): "3.39",
    ("India, NFHS-4", "TFR"): "2.18",
    ("Uttar Pradesh, NFHS-1", "TFR"): "4.82",
    ("Uttar Pradesh, NFHS-4", "TFR"): "2.74",
    ("India, NFHS-1", "crude birth rate"): "28.7",
    ("India, NFHS-4", "crude birth rate"): "19",
    ("Uttar Pradesh, NFHS-1", "crude birth rate"): "36",
    ("Uttar Pradesh, NFHS-4", "crude birth rate"): "22.6",
}
_FALLS = {"India": "1", "Uttar Pradesh": "0.7"}
_PARAMETERS = ("alpha", "beta", "F")
_WORKSHEET = {
    "fitted_gompit": "Y(x)",
    "proportion": "F(x)/F",
    "cumulative": "F(x)",
    "asmfr": "ASMFR",
}
_HALF_BETA, _HALF_STANDARD, _HALF_PARITY = 0.0005, 0.0005, 0.005
_LOOKED_UP = "Looked up in the table of Booth's standard."
_IDENTITY = "An identity: the model's rates add up to F, so this only says that TMFR equals F."
_FIT, _FORMULA = "fit_three_point_gompertz", "gompertz_schedule"


def _name(row: Row) -> str:
    return ", ".join(row[key] for key in ("region", "survey", "group") if key in row)


def entries() -> Iterator[Entry]:
    """Give every figure of the paper's tables and text.

    >>> next(entries()).row
    'India, NFHS-1'
    """
    table_1 = printed_rows("gompertz_t1_parities")
    for row in table_1:
        yield Entry("Table 1", _name(row), row["age_group"], row["mean_parity"], needs=_WOMEN)
    fits, worksheets = {}, printed_rows("gompertz_t2_t3_worksheets")
    for row in printed_rows("gompertz_t2_t3_parameters"):
        parities = [float(line["mean_parity"]) for line in table_1 if _name(line) == _name(row)]
        fits[_name(row)] = fit = fk.fit_three_point_gompertz(fk.Parities(parities))
        yield from _worksheet(row, [line for line in worksheets if _name(line) == _name(row)], fit)
    for row in printed_rows("gompertz_t4_t7_subgroups"):
        yield from _subgroup(row)
    for region, printed in _FALLS.items():
        fall = fits[f"{region}, NFHS-1"].total - fits[f"{region}, NFHS-4"].total
        yield Entry("Text", region, "fall in F, NFHS-1 to NFHS-4", printed, fall, method=_FIT)
    for (name, column), printed in _QUOTED.items():
        needs = "The NFHS birth histories and households. The paper quotes this figure."
        yield Entry("Text", name, column, printed, needs=needs)


def _slack(fit: ThreePointFit) -> Floats:
    """Give how far the paper's own rounding can move alpha and F.

    It rounds beta to three decimals before finding alpha. Its logarithms are those of Table 1's
    parities, but its F(30) shows that F came from the parity at 25-29 before rounding.
    """
    anchors = [SEVEN_GROUPS.index(age) for age in fit.anchors]
    level, values, standard = SEVEN_GROUPS.index(fit.level), fit.parities.values, fit.standard

    def alpha_and_total(inputs: Floats) -> list[float]:
        alpha = three_point.alpha(values[anchors], standard[anchors], inputs[0])
        return [alpha, three_point.total(inputs[1], standard[level], alpha, inputs[0])]

    return rounding_effect(alpha_and_total, [fit.beta, values[level]], [_HALF_BETA, _HALF_PARITY])


def _parameters(row: Row, fit: ThreePointFit) -> Iterator[Entry]:
    entry = partial(Entry, f"Table {row['table']}", _name(row), method=_FIT)
    alpha_slack, total_slack = _slack(fit)
    note = "The paper rounds beta to three decimals before it finds alpha."
    yield entry("alpha", row["alpha"], fit.alpha, alpha_slack, note=note)
    yield entry("beta", row["beta"], fit.beta)
    note = "F follows from the parity at 25-29, not from the third anchor as equation 5 reads."
    yield entry("F", row["F"], fit.total, total_slack, note=note)


def _columns(inputs: Floats) -> Floats:
    """Give a worksheet's four columns from alpha, beta and F. Y at 50 is not printed."""
    cumulative = (schedule := fk.gompertz_schedule(*inputs)).cumulative
    shares = cumulative / inputs[2]
    return np.array([np.append(gompertz.gompit(shares[:6]), 0), shares, cumulative, schedule.rates])


def _standard_slack(parameters: list[float], standard: Floats) -> Floats:
    """Give how far the columns can move because the paper rounds the standard to three decimals."""
    alpha, beta, total = parameters

    def columns(Ys: Floats) -> Floats:
        shares = gompertz.shares(alpha, beta, Ys)
        Y = np.append(gompertz.gompit(shares[:6]), 0)
        return np.array([Y, shares, total * shares, gompertz.rates(alpha, beta, total, Ys)])

    return rounding_effect(columns, standard, _HALF_STANDARD)


def _worksheet(row: Row, lines: list[Row], fit: ThreePointFit) -> Iterator[Entry]:
    if row["alpha"]:
        yield from _parameters(row, fit)
        parameters = [float(row[name]) for name in _PARAMETERS]
        # Beta was rounded before the sheet was worked, so the printed figure is the one used.
        halves = [half_unit(row["alpha"]), 0, half_unit(row["F"])]
        note = "Worked from the printed alpha, beta and F."
        worked = partial(Entry, basis="results", note=note, method=_FORMULA)
    else:
        alpha_slack, total_slack = _slack(fit)
        parameters = [fit.alpha, fit.beta, fit.total]
        halves = [alpha_slack, _HALF_BETA, total_slack]
        note = "Our copy lost the parameters, so they were fitted to Table 1."
        worked = partial(Entry, note=note, method=_FIT)
    computed = _columns(np.array(parameters))
    slack = rounding_effect(_columns, parameters, halves)
    slack += _standard_slack(parameters, fk.standard.booth(range(20, 51, 5)))
    for line in lines:
        i = SEVEN_GROUPS.index(line["age_group"])
        place = f"Table {row['table']}", f"{_name(row)}, {line['age_group']}"
        if line["standard_gompit"]:
            yield Entry(*place, "Ys(x)", line["standard_gompit"], fit.standard[i], note=_LOOKED_UP)
        yield Entry(*place, "ln P", line["log_parity"], np.log(fit.parities.values[i]))
        for j, (key, column) in enumerate(_WORKSHEET.items()):
            if line[key]:
                yield worked(*place, column, line[key], computed[j, i], slack[j, i])


def _subgroup(row: Row) -> Iterator[Entry]:
    entry = partial(Entry, f"Table {row['table']}", _name(row))
    alpha, beta, total = (float(row[name]) for name in _PARAMETERS)
    halves = [half_unit(row[name]) for name in _PARAMETERS]
    rates = fk.gompertz_schedule(-alpha, beta, total).rates
    slack = rounding_effect(lambda inputs: model_rates(*inputs), [-alpha, beta, total], halves)
    note = "Worked from the printed beta and F, and the printed alpha with its sign reversed."
    for i, age in enumerate(SEVEN_GROUPS):
        yield entry(age, row[age], rates[i], slack[i], "results", note=note, method=_FORMULA)
    yield entry("TMFR", row["TMFR"], total, half_unit(row["F"]), "results", note=_IDENTITY)

    # The parities behind these fits are not printed, but the printed rates say what alpha was.
    observed = np.array([float(row[age]) for age in SEVEN_GROUPS])
    best = least_squares(
        lambda a: model_rates(a[0], beta, total) - observed, [0.0], method="lm", ftol=1e-14
    )
    slope = best.jac[:, 0]
    reach = (half_unit(row["15-19"]) + slack) @ abs(slope) / (slope @ slope)
    yield entry("alpha", row["alpha"], round(best.x[0], 4), reach, "results", method=_FORMULA)
    yield entry("beta", row["beta"], needs=_WOMEN)
    yield entry("F", row["F"], needs=_WOMEN)
