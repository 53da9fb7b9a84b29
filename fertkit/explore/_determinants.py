"""Lesson 15's explorer: the TFR that Bongaarts's model predicts, starting from India's figures."""

import numpy as np

from fertkit import datasets
from fertkit.countries import country
from fertkit.explore import controls
from fertkit.explore.base import Explorer, View
from fertkit.methods.proximate import proximate_determinants
from fertkit.methods.singulate import singulate_mean_age
from fertkit.plots import marks
from fertkit.plots.charts import Chart, Panel
from fertkit.plots.proximate import steps

YEAR = 2020
ASSUMED = ["marital_tfr", "contraception", "effectiveness", "infecundable", "abortions"]


def determinants() -> Explorer:
    """Change marriage, contraception and breastfeeding, and see the TFR that the model predicts.

    The marital rates are India's in 2020, derived with the shares married in its 2011 census.
    Every setting is an assumption, and there are no abortions.

    Returns
    -------
    Explorer
        Its result is the predicted TFR, in children per woman.

    References
    ----------
    Lesson 15, after Bongaarts (1978).

    Examples
    --------
    >>> round(fk.explore.determinants().set(contraception=0, infecundable=1.5).result, 1)
    11.2
    """
    census = datasets.load("india_census_marriage").query("sex == 'female'")
    single = (census["never_married"] / census["people"]).to_numpy()  # 10-14 to 50-54
    married = (census["married"] / census["people"]).to_numpy()[1:8]
    still_married = married / (1 - single[1:8])
    india = country("India").schedule(YEAR)
    marital_rates, x = india.rates / married, india.groups.midpoints
    ages = 12.5 + 5 * np.arange(len(single))

    def view(delay: float, infecundable: float, contraception: float, effectiveness: float) -> View:
        moved = np.interp(ages[1:] - delay, ages, single)
        shares = still_married * (1 - moved[:7])
        tfr, marital_tfr = round(5 * shares @ marital_rates, 4), round(5 * marital_rates.sum(), 4)
        model = proximate_determinants(
            tfr,
            marital_tfr,
            contraception=contraception,
            effectiveness=effectiveness,
            infecundable=infecundable,
            assumed=ASSUMED,
        )
        curves = [
            marks.line(x, 100 * shares, "Assumed", marks.GREEN),
            marks.dots(x, 100 * married, "Census of 2011"),
        ]
        panels = [
            Panel(curves, "Age (years)", "Women married (%)", xlim=(15, 50), ylim=(0, 100)),
            steps(model, india.tfr, f"India's TFR, {YEAR}"),
        ]
        alt = (
            f"With these assumed values and no abortions, the model predicts a TFR of "
            f"{model.predicted_tfr:.2f}. India's TFR in {YEAR} was {india.tfr:.2f}."
        )
        readout = {
            "Mean age at marriage": f"{singulate_mean_age(moved).mean_age:.1f}",
            **{name: f"{model.indices[name]:.2f}" for name in ("Cm", "Ci", "Cc")},
            "Predicted TFR": f"{model.predicted_tfr:.2f}",
        }
        code = (
            f"fk.proximate_determinants({tfr:g}, {marital_tfr:g}, contraception={contraception:g}, "
            f"effectiveness={effectiveness:g}, infecundable={infecundable:g}).predicted_tfr"
        )
        return View(model.predicted_tfr, Chart(panels, alt), readout, code)

    made = {
        "delay": controls.slider("Marriage later by (years)", -2.0, 10.0, 0.0, 0.5),
        "infecundable": controls.slider("Months infecundable", 1.5, 20.0, 8.0, 0.5),
        "contraception": controls.slider("Share using contraception", 0.0, 0.9, 0.67, 0.01),
        "effectiveness": controls.slider("Its effectiveness", 0.5, 1.0, 0.89, 0.01),
    }
    states = {
        "With no contraception or breastfeeding": {"contraception": 0, "infecundable": 1.5},
        "Long breastfeeding alone nearly halves the TFR": {"contraception": 0, "infecundable": 18},
        "Marriage five years later, with today's contraception": {"delay": 5},
    }
    return Explorer(made, view, states=states)
