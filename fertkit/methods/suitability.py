"""The methods that one population's table can go through, and when each is a sound choice."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple

from fertkit.ages import SEVEN_GROUPS
from fertkit.errors import InputError
from fertkit.methods.brass_pf import brass_pf
from fertkit.methods.coale_trussell import fit_coale_trussell
from fertkit.methods.cohort_gompertz import fit_cohort_gompertz
from fertkit.methods.curves import compare_curves, fit_curve
from fertkit.methods.late_fertility import late_fertility_index
from fertkit.methods.polynomial import fit_polynomial
from fertkit.methods.relational_gompertz import fit_relational_gompertz
from fertkit.methods.reproduction import reproduction
from fertkit.methods.three_point import fit_three_point_gompertz

Data = Mapping[str, Any]
"""A population's "schedule", "parities" and "cohort"; None for those that it lacks."""


@dataclass(frozen=True)
class Method:
    name: str
    lesson: int
    function: Callable[..., Any]
    needs: tuple[str, ...]
    use: str
    doubts: Mapping[str, str]
    """What to say if a check of this name has failed."""
    keywords: Mapping[str, Any] = field(default_factory=dict)
    gives_rates: bool = True

    def run(self, data: Data, **keywords: Any) -> Any:
        """Run it, on five-year rates if it needs them."""
        if lacking := [name for name in self.needs if data[name] is None]:
            raise InputError(f"Needs {' and '.join(_NEEDS[name] for name in lacking)}.")
        given = [
            data[name].regroup() if self.regroups(data, name) else data[name] for name in self.needs
        ]
        if self.function is reproduction:  # Unless survival is given, no girl dies.
            keywords = {"survival": [1.0] * len(SEVEN_GROUPS), **keywords}
        return self.function(*given, **self.keywords, **keywords)

    def regroups(self, data: Data, name: str) -> bool:
        five_year = len(self.needs) > 1 or self.function is reproduction
        return name == "schedule" and five_year and data[name].ages != SEVEN_GROUPS


class Advice(NamedTuple):
    method: Method
    verdict: Literal["yes", "with care", "no"]
    reason: str


_NEEDS = {"schedule": "rates by age", "parities": "mean parities", "cohort": "a cohort"}
_ROUGH = dict.fromkeys(
    ("Smoothness", "Level", "Heaping"), "A curve would hide the problem. Check the rates first."
)
_CENSUS = {
    "Teenagers": "Rates and parities must both be for all women.",
    "Levelling off": "Fertility seems to have fallen, which makes the estimate too high.",
    "Parity rises": "Rely on the younger women alone.",
    "P/F": "It treats any fall in fertility as under-reporting.",
}
_ALWAYS: dict[Callable[..., Any], str] = {
    fit_coale_trussell: "Only for the rates of married women.",
    reproduction: "The NRR also needs women's survival: use a country with similar mortality.",
}
_for_curves = partial(Method, needs=("schedule",), doubts=_ROUGH)
_for_census = partial(Method, needs=("parities", "schedule"), doubts=_CENSUS)
METHODS = (
    _for_curves("Polynomial", 2, fit_polynomial, use="Smooths the rates."),
    Method(
        "Three-point Gompertz",
        3,
        fit_three_point_gompertz,
        ("parities",),
        "Gives rates from parities alone.",
        {
            **_CENSUS,
            "Teenagers": "The result would be for ever-married women.",
            "P/F": "Its total may describe the past more than the present.",
        },
        {"standard_at": "middle"},
    ),
    Method(
        "Cohort Gompertz",
        4,
        fit_cohort_gompertz,
        ("cohort",),
        "Estimates the cohort's final number of children.",
        {"Followed to": "The cohort is young, so its total is uncertain."},
        gives_rates=False,
    ),
    _for_curves(
        "Hadwiger curve",
        5,
        fit_curve,
        use="Summarises the rates in three numbers.",
        keywords={"model": "hadwiger"},
    ),
    _for_curves("Compare curves", 5, compare_curves, use="Finds the best shape by AIC."),
    Method(
        "Late-fertility index",
        6,
        late_fertility_index,
        ("schedule",),
        "Measures childbearing after 35.",
        dict.fromkeys(("Ages", "Oldest ages"), "It rests on the oldest ages, which are in doubt."),
        gives_rates=False,
    ),
    Method("M and m", 6, fit_coale_trussell, ("schedule",), "Measures fertility control.", {}),
    _for_census("Brass P/F", 9, brass_pf, use="Adjusts for under-reported births."),
    _for_census(
        "Relational Gompertz", 9, fit_relational_gompertz, use="Adjusts both level and shape."
    ),
    Method(
        "Reproduction",
        13,
        reproduction,
        ("schedule",),
        "Gives the GRR and NRR.",
        {},
        gives_rates=False,
    ),
)


def advise(data: Data, failed: Collection[str]) -> tuple[Advice, ...]:
    """Judge each method, given the names of the checks that failed."""
    return tuple(_advice(method, data, failed) for method in METHODS)


def _advice(method: Method, data: Data, failed: Collection[str]) -> Advice:
    searches = method.function in (fit_curve, compare_curves) and data["schedule"] is not None
    warnings = ()
    try:
        # A search is slow, and fails only for want of rates.
        if not searches or len(data["schedule"].rates) < 4:
            warnings = method.run(data).warnings
    except InputError as error:
        return Advice(method, "no", str(error))
    reasons = [*(words for name, words in method.doubts.items() if name in failed), *warnings]
    if method.function is compare_curves and len(data["schedule"].rates) < 20:
        reasons.append("There are too few rates to compare curves. Use single ages.")
    if method.function in _ALWAYS:
        reasons.append(_ALWAYS[method.function])
    return Advice(method, "with care", reasons[0]) if reasons else Advice(method, "yes", method.use)
