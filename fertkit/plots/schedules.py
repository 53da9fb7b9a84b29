"""Pictures of schedules, parities and cohorts, alone or several together."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

from fertkit.errors import InputError
from fertkit.plots import marks
from fertkit.plots.charts import AGE, CHILDREN, EXACT_AGE, RATE, WOMAN, Chart, Panel, usual_chart
from fertkit.schedules import Cohort, Parities, Schedule

Noun = Schedule | Parities | Cohort
Nouns = Noun | Mapping | list | tuple

_TOPS = (0.1, 0.15, 0.25, 0.4, 0.6, 1, 2, 3, 4, 6, 8, 10, 12)
AXES = {
    Schedule: ("Fertility rates by age", AGE, RATE),
    Parities: ("Mean children ever born by age", WOMAN, "Mean children ever born"),
    Cohort: ("Children born by each exact age", EXACT_AGE, CHILDREN),
}


def trace(noun: Noun, label: str, color: str = marks.INK, **style: Any) -> marks.Mark:
    """Draw a noun as joined dots, each age group at its midpoint."""
    if isinstance(noun, Cohort):
        x, y = noun.ages, noun.children
    else:
        x, y = noun.groups.midpoints, noun.rates if isinstance(noun, Schedule) else noun.values
    size = 6.5 if len(x) < 15 else 3.5
    return marks.line(x, y, label, color, **{"marker": "o", "markersize": size, **style})


def age_limits(*nouns: Noun) -> tuple[float, float]:
    """Give the limits of an age axis: 15 to 50, or wider where the data are."""
    ages = [
        a for noun in nouns for a in (noun.ages if isinstance(noun, Cohort) else noun.groups.edges)
    ]
    return min(15, *ages), max(50, *ages)


def steady_top(data: float, estimate: float = 0) -> float:
    """Give the top of an axis from a few steps, with room for a correction to the data.

    Like populations then share their axes, which makes them easy to compare and quick to redraw.
    """
    needed = max(1.25 * data, 1.02 * estimate)
    return next((top for top in _TOPS if top >= needed), needed)


def _describe(noun: Noun) -> str:
    if isinstance(noun, Schedule):
        return f"TFR {noun.tfr:.2f}, highest at {noun.ages[noun.rates.argmax()]}"
    if isinstance(noun, Parities):
        return f"{noun.values[0]:.2f} at {noun.ages[0]}, {noun.values[-1]:.2f} at {noun.ages[-1]}"
    return f"{noun.children[-1]:.2f} by age {noun.ages[-1]:g}"


def _by_name(subject: Any) -> dict[str, Noun]:
    nouns = [subject] if isinstance(subject, Noun) else subject
    given = list(nouns.values() if isinstance(nouns, Mapping) else nouns)
    if not given or not any(all(isinstance(noun, kind) for noun in given) for kind in AXES):
        raise InputError(
            "To be drawn together, these must be all Schedules, all Parities or all Cohorts. "
            "For a list of rates, write fk.plot(fk.Schedule(rates))."
        )
    if isinstance(nouns, Mapping):
        return {str(name): noun for name, noun in nouns.items()}
    names = [noun.label for noun in given]
    if len(set(names)) < len(names):
        names = [f"{name} ({i})".strip() for i, name in enumerate(names, 1)]
    return dict(zip(names, given, strict=True))


@usual_chart.register
def chart(subject: Nouns) -> Chart:
    """Draw a noun, a list of them, or a dict of them by name."""
    named = _by_name(subject)
    nouns = list(named.values())
    what, xlabel, ylabel = next(words for kind, words in AXES.items() if isinstance(nouns[0], kind))
    # Past eight, a legend would crowd out the picture: name the first and the last.
    shown = list(named) if len(named) <= len(marks.COLOURS) else [next(iter(named)), [*named][-1]]
    drawn = [trace(named[n], "", marks.PALE, marker="") for n in named if n not in shown]
    for (name, colour, shape), dash in zip(marks.with_looks(shown), cycle(marks.DASHES[:3])):
        drawn.append(trace(named[name], name, colour, marker=shape, linestyle=dash))
    facts = "; ".join(f"{name}: {_describe(named[name])}".removeprefix(": ") for name in shown)
    return Panel(drawn, xlabel, ylabel, xlim=age_limits(*nouns)).chart(f"{what}. {facts}.", *nouns)
