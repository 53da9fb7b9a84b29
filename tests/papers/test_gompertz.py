"""Each cause that the ledger gives does account for the difference."""

import numpy as np
import pytest

import fertkit as fk

LEDGER = fk.papers.ledger("gompertz")


def test_all_32_alphas_match_once_their_sign_is_reversed():
    rows = LEDGER[(LEDGER["column"] == "alpha") & (LEDGER["table"] >= "Table 4")]
    assert rows["status"].tolist() == ["differs"] * 32
    assert ((rows["computed"] + rows["printed"]).abs() <= rows["tolerance"]).all()


def test_all_224_subgroup_rates_match_within_0_0007():
    rows = LEDGER[LEDGER["column"].str.match(r"\d\d-") & (LEDGER["table"] >= "Table 4")]
    assert len(rows) == 224
    assert (rows["computed"] - rows["printed"]).abs().max() < 0.0007


@pytest.mark.parametrize(
    ("region", "survey", "alpha", "beta"),
    [("India", "NFHS-2", -0.0130, 0.960), ("Uttar Pradesh", "NFHS-4", -0.8050, 1.278)],
)
def test_two_worksheets_were_worked_with_another_beta(region, survey, alpha, beta):
    sheets = fk.datasets.load("gompertz_t2_t3_worksheets")
    sheet = sheets[(sheets["region"] == region) & (sheets["survey"] == survey)].dropna()
    gompits = alpha + beta * sheet["standard_gompit"]
    np.testing.assert_allclose(gompits, sheet["fitted_gompit"], rtol=0, atol=0.001)


@pytest.mark.parametrize(
    ("region", "survey", "parity"), [("India", "NFHS-2", 2.63), ("Uttar Pradesh", "NFHS-1", 3.10)]
)
def test_two_totals_match_with_another_parity_at_25_29(region, survey, parity):
    values = fk.datasets.parities(
        "gompertz_t1_parities", region=region, survey=survey
    ).values.copy()
    values[2] = parity
    entry = LEDGER.set_index(["row", "column"]).loc[[(f"{region}, {survey}", "F")]].iloc[0]
    total = fk.fit_three_point_gompertz(fk.Parities(values)).total
    assert abs(total - entry["printed"]) <= entry["tolerance"]
