"""Bongaarts's proximate determinants of fertility."""

from collections.abc import Collection, Iterator, Mapping
from types import MappingProxyType

import numpy as np

from fertkit.display import number
from fertkit.equations import proximate
from fertkit.errors import Doubt, InputError, require_choice, require_number
from fertkit.nouns import one_or_many
from fertkit.results import Columns, Result, pooled
from fertkit.schedules import Schedule

USUAL_FECUNDITY = 13, 17
SHORTEST, LONGEST = 1.5, 24
"""Months infecundable: with no breastfeeding, and with the longest that is plausible."""

_INPUTS = {
    "Ci": ("infecundable",),
    "Cc": ("contraception", "effectiveness"),
    "Ca": ("abortions",),
    "Cm": ("tfr", "marital_tfr"),
}
_NAMES = {"Ci": "infecundability", "Cc": "contraception", "Ca": "abortion", "Cm": "marriage"}
_RATE = "Give children per woman, not a rate per 1,000."
_SHARE = "Give a share from 0 to 1: divide a percentage by 100."
_LIMITS = {
    "tfr": (20, _RATE),
    "marital_tfr": (20, _RATE),
    "contraception": (1, _SHARE),
    "effectiveness": (1, _SHARE),
    "infecundable": (48, "Give months, not weeks or days."),
    "abortions": (10, "Give abortions per woman: about 35 x the yearly rate per 1,000 / 1,000."),
}


class ProximateDeterminants(Result):
    """The share of fertility that remains after each of four determinants has acted."""

    title = "Proximate determinants"

    inputs: Mapping[str, float]
    assumed: tuple[str, ...]
    """The names of the inputs that were assumed, not measured."""
    cm: float
    cc: float
    ca: float
    ci: float
    predicted_tfr: float
    fecundity: float
    """The total fecundity at which the model would give the observed TFR."""

    @property
    def indices(self) -> dict[str, float]:
        """The four indices, in the order in which they lead from total fecundity to the TFR."""
        return {"Ci": self.ci, "Cc": self.cc, "Ca": self.ca, "Cm": self.cm}

    def rests_on_assumption(self, index: str) -> bool:
        """Say whether an input of an index, such as "Ci", was assumed."""
        return any(name in self.assumed for name in _INPUTS[index])

    def summary(self) -> dict[str, str]:
        rows = {}
        for index, value in self.indices.items():
            mark = " (from an assumed value)" if self.rests_on_assumption(index) else ""
            rows[f"{index}, {_NAMES[index]}{mark}"] = number(value, 2)
        return rows | {
            "predicted TFR": number(self.predicted_tfr, 2),
            "observed TFR": number(self.inputs["tfr"], 2),
            "implied total fecundity": number(self.fecundity, 1),
        }

    def _columns(self) -> Columns:
        indices = list(self.indices.values())
        inputs = [", ".join(map(self._quoted, _INPUTS[index])) for index in self.indices]
        return {
            "step": ["total fecundity", *(f"{index}, {_NAMES[index]}" for index in self.indices)],
            "from": ["the model's constant", *inputs],
            "index": [np.nan, *indices],
            "children remaining": proximate.TF * np.cumprod([1, *indices]),
        }

    def _quoted(self, name: str) -> str:
        return f"{name} {self.inputs[name]:.3g}{' (assumed)' if name in self.assumed else ''}"


def proximate_determinants(
    tfr: float | Schedule,
    marital_tfr: float | Schedule,
    *,
    contraception: float,
    effectiveness: float,
    infecundable: float,
    abortions: float = 0,
    sterility: float = 1.08,
    assumed: Collection[str] = (),
    label: str = "",
) -> ProximateDeterminants:
    """Measure how far marriage, contraception, abortion and breastfeeding each lower fertility.

    Cm = TFR / marital TFR; Cc = 1 - sterility u e; Ca = TFR / (TFR + 0.4 (1 + u) abortions);
    Ci = 20 / (18.5 + i). The predicted TFR is 15.3 times their product.

    Parameters
    ----------
    tfr, marital_tfr : float or Schedule
        Children per woman: the sum of the rates of all women, and of married women.
    contraception : float
        u, the share of married women aged 15-49 who use a method, from 0 to 1.
    effectiveness : float
        e, the share of conceptions that their methods prevent, from 0 to 1.
    infecundable : float
        i, the mean number of months after a birth in which a mother cannot conceive.
    abortions : float
        The total abortion rate: induced abortions per woman over her life.
    sterility : float
        Allows for sterile couples, who seldom use a method. The 1978 paper has 1.18, and later
        textbooks 1.08.
    assumed : list of str
        The arguments above whose values you assumed, such as ``["infecundable"]``. The result
        and its picture label them.
    label : str
        The population's name, for headings.

    Returns
    -------
    ProximateDeterminants
        The indices `.cm`, `.cc`, `.ca` and `.ci`; `.predicted_tfr`; and `.fecundity`, the TFR
        divided by their product, in children per woman.

    References
    ----------
    Bongaarts (1978), A framework for analyzing the proximate determinants of fertility,
    Population and Development Review 4(1).

    Examples
    --------
    >>> invented = fk.proximate_determinants(
    ...     4.05, 7, contraception=0.3, effectiveness=0.9, infecundable=11.9, abortions=1)
    >>> round(invented.ci, 2), round(invented.predicted_tfr, 2)
    (0.66, 3.66)
    """
    # Check
    given = tfr, marital_tfr, contraception, effectiveness, infecundable, abortions
    inputs = {name: _checked(name, value) for name, value in zip(_LIMITS, given, strict=True)}
    TFR, TM, u, e, i, TA = inputs.values()
    s = require_number("sterility", sterility, 1, 2)
    guessed = one_or_many(assumed)
    for name in guessed:
        require_choice("A name in assumed", name, inputs)

    # Compute
    Cm = proximate.marriage(TFR, TM)
    Cc = proximate.contraception(u, e, s)
    Ca = proximate.abortion(TFR, TA, u)
    Ci = proximate.infecundability(i)
    if Cc <= 0:
        raise InputError(
            f"Cc = 1 - {s:g} x {u:g} x {e:g} is {Cc:.3f}, which would leave no births. The "
            f"model needs contraception x effectiveness below {1 / s:.3f}. Check both values."
        )
    TF = proximate.fecundity(TFR, Cm, Cc, Ca, Ci)

    # Caution
    schedules = [each for each in (tfr, marital_tfr) if isinstance(each, Schedule)]
    label = str(label) or next((each.label for each in schedules), "")
    return ProximateDeterminants(
        inputs=MappingProxyType(inputs),
        assumed=tuple(map(str, guessed)),
        cm=Cm,
        cc=Cc,
        ca=Ca,
        ci=Ci,
        predicted_tfr=proximate.predicted(Cm, Cc, Ca, Ci),
        fecundity=TF,
        **pooled(schedules, _cautions(inputs, TF), label),
    )


def _checked(name: str, value: float | Schedule) -> float:
    is_total = name.endswith("tfr")
    given = value.tfr if is_total and isinstance(value, Schedule) else value
    figure = require_number(name, given, 0)
    highest, remedy = _LIMITS[name]
    if figure > highest or (is_total and figure == 0):
        raise InputError(f"{name} cannot be {figure:g}. {remedy}")
    return figure


def _cautions(inputs: Mapping[str, float], TF: float) -> Iterator[str]:
    low, high = USUAL_FECUNDITY
    found = f"The implied total fecundity is {TF:.1f}, outside the usual {low} to {high}."
    if low > TF:
        yield Doubt(
            f"{found} Something that lowers fertility is missing or set too low: unreported "
            "abortion or contraception, longer breastfeeding, or spouses who live apart. Try "
            "other values for the inputs that are least certain."
        )
    if high < TF:
        yield Doubt(
            f"{found} The indices remove too many births. Contraception may be less effective, "
            "or used by women who are sterile or still infecundable after a birth; or births "
            "outside marriage may have raised marital_tfr. Try other values for those inputs."
        )
    if inputs["tfr"] > inputs["marital_tfr"]:
        yield Doubt(
            "tfr is above marital_tfr, so Cm is above 1. Check the order of the two. If many "
            "births are outside marriage, count all women in a sexual union as married."
        )
    if not SHORTEST <= inputs["infecundable"] <= LONGEST:
        yield Doubt(
            f"infecundable is {inputs['infecundable']:g} months, outside the plausible "
            f"{SHORTEST} to {LONGEST}. Give the months until a mother can conceive again, which "
            f"are fewer than the months of breastfeeding, and {SHORTEST} with no breastfeeding."
        )
    if inputs["abortions"] == 0:
        yield "Ca is 1 because no abortions were given. Surveys usually under-report them."
    yield (
        "The model assumes that all births are within marriage, and that women who are "
        "infecundable after a birth do not also count as users of contraception."
    )
