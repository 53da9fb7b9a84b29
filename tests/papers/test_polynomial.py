"""Each cause that the ledger gives does account for the difference."""

import numpy as np
import pytest

import fertkit as fk

LEDGER = fk.papers.ledger("polynomial")
PRINTED = fk.datasets.load("polynomial_equations_t5").set_index(["residence", "model"])


def test_113_of_the_117_predictions_and_limits_match():
    rows = LEDGER[LEDGER["table"].isin(["Table 2", "Table 3", "Table 4"])]
    assert rows["status"].value_counts().to_dict() == {"reproduced": 113, "differs": 4}


@pytest.mark.parametrize(("data", "equation"), [("Total", "Urban"), ("Urban", "Total")])
def test_equations_2_and_4_match_when_swapped(data, equation):
    fit = fk.fit_polynomial(fk.datasets.schedule("polynomial_t1_asfr", residence=data))
    printed = PRINTED.loc[(equation, "II"), list("abcd")].to_numpy(float)
    np.testing.assert_allclose(fit.coefficients, printed, rtol=0, atol=5e-4)


def test_the_printed_f_statistics_follow_from_the_rounded_r2():
    r2 = PRINTED["r2_table5"].drop(("Rural", "II"))
    np.testing.assert_allclose(r2 / (1 - r2), PRINTED["F"].drop(("Rural", "II")), rtol=0, atol=5e-4)
    assert PRINTED.loc[("Rural", "II"), "F"] == pytest.approx(0.9996 / 0.0004, abs=0.5)


def test_the_blank_predictions_are_negative():
    for schedule in fk.datasets.schedules("polynomial_t1_asfr", by="residence").values():
        assert fk.fit_polynomial(schedule, form="age").predict(42.5) < 0
