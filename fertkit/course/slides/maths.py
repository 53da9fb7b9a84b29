"""TeX as a drawing, and as text with real subscripts and superscripts."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from typing import Literal
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import ziamath
from ziamath.tex import tex2mml

from fertkit.course.slides.content import Drawing, Run, plain

_SIZE = 48
ACCENTS = {"¯": "\u0304", "―": "\u0304", "^": "\u0302", "~": "\u0303", "˙": "\u0307"}
_SLANTED = {"ϕ": "𝜙", "ϵ": "𝜖"}
_UNSLANTED = {slanted: letter for letter, slanted in _SLANTED.items()}
_SPACED = set("=<>≤≥≈≠≡∝∼→⇒+−×±·⋅∈")
_MARKS = {"": "", "sub": "_", "sup": "^"}
_SCRIPTS: dict[str, list[Literal["sub", "sup"]]] = {
    **dict.fromkeys(["msub", "munder"], ["sub"]),
    **dict.fromkeys(["msup", "mover"], ["sup"]),
    **dict.fromkeys(["msubsup", "munderover"], ["sub", "sup"]),
}


@dataclass(frozen=True)
class Typeset:
    """An SVG element, with its measures in ems. `depth` is the part below the line."""

    svg: str
    width: float
    height: float
    depth: float

    def drawing(self) -> Drawing:
        inches = _SIZE / 96
        return Drawing(self.svg.encode(), "svg+xml", self.width * inches, self.height * inches)


@cache
def mathml(tex: str, *, inline: bool) -> str:
    tex = re.sub(r"\\(begin|end)\{equation\*?\}|\\label\{[^}]*\}|\\nonumber", "", tex)
    tex = re.sub(r"\\(begin|end)\{(?:aligned|align|split)\}", r"\\\1{align*}", tex)
    tex = re.sub(r"\\tag\{([^}]*)\}", r"\\qquad(\\text{\1})", tex)
    markup = tex2mml(" ".join(tex.split()), inline=inline)
    # The converter leaves a < in \text{...} as it is.
    root = ElementTree.fromstring(re.sub(r"<(?!/?m[a-z]+[ />])", "&lt;", markup))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if unknown := re.match(r"\\[A-Za-z]+", element.text or ""):
            raise ValueError(f"{unknown[0]} is not known")
    for element in root.iter():
        _polish(element)
    return ElementTree.tostring(root, encoding="unicode")


def _polish(element: Element) -> None:
    """Ask for what TeX does unasked: close signs and brackets, slanted phi, and airy rows."""
    if element.tag == "mi":
        element.text = _SLANTED.get(element.text or "", element.text)
    if element.text == "×":
        element.tag = "mo"
    if element.tag == "mtable":
        element.set("rowspacing", "0.55em")
        element.attrib.setdefault("columnspacing", "1em")
    for before, part in zip([None, *element], element, strict=False):
        opens = before is None or before.text in (*_SPACED, "(", "[", ",")
        if part.text == "/" or (part.text in ("−", "+") and opens and element.tag != "mtd"):
            part.attrib.update(lspace="0", rspace="0")
        if part.tag == "mtable" and before is not None and before.text == "{":
            rows = ziamath.Math(ElementTree.tostring(part, encoding="unicode"), size=_SIZE)
            before.set("minsize", f"{rows.getsize()[1] / _SIZE:.2f}em")


@cache
def typeset(tex: str, *, inline: bool = False) -> Typeset:
    """Draw a formula. Raises ValueError if it cannot be drawn."""
    ziamath.config.svg2 = False
    ziamath.config.precision = 2
    try:
        svg = ziamath.Math(mathml(tex, inline=inline), size=_SIZE).svgxml()
    except Exception as error:  # The TeX parser's errors share no base class.
        raise ValueError(str(error) or type(error).__name__) from error
    left, top, width, height = map(float, svg.attrib["viewBox"].split())
    # An accent or an italic letter can reach beyond the box that ziamath reports.
    across, up = 0.04 * _SIZE, 0.12 * _SIZE
    left, top, width, height = left - across, top - up, width + 2 * across, height + 1.3 * up
    svg.attrib.update(viewBox=f"{left:.2f} {top:.2f} {width:.2f} {height:.2f}")
    svg.attrib.update(width=f"{width:.2f}", height=f"{height:.2f}")
    text = ElementTree.tostring(svg, encoding="unicode")
    return Typeset(text, width / _SIZE, height / _SIZE, (top + height) / _SIZE)


@cache
def as_runs(tex: str) -> tuple[Run, ...]:
    """Write a formula on one line: a fraction gets a slash, and brackets where it needs them."""
    return tuple(_runs(ElementTree.fromstring(mathml(tex, inline=True))))


def as_text(tex: str) -> str:
    r"""Write a formula in plain characters, for alt text and notes.

    >>> as_text(r"\frac{a+b}{2} = x_i^{n-1}")
    '(a + b)/2 = x_i^(n−1)'
    """
    return _flat(list(as_runs(tex))).replace("\xa0", " ").strip()


def _flat(runs: list[Run]) -> str:
    text = ""
    for script, group in groupby(runs, lambda run: run.script):
        part = plain(group)
        text += _MARKS[script] + (f"({part})" if script and not part.isalnum() else part)
    return text


def _bracketed(runs: list[Run]) -> list[Run]:
    text = plain(run for run in runs if not run.script).strip()
    single = re.fullmatch(r"[\d.]+|[^\W\d][\u0300-\u036f]?|[A-Z]{3,}|\w?\([^()]*\)", text)
    return runs if single else [Run("("), *runs, Run(")")]


def _script(element: Element, script: Literal["sub", "sup"]) -> list[Run]:
    runs = _runs(element)
    if plain(runs) in ("′", "″"):
        return runs
    if any(run.script for run in runs):
        runs = [Run(_flat(runs).replace("_", ""), italic=True)]
    runs = [Run(run.text.strip()) if run.text.strip() in _SPACED else run for run in runs]
    return [replace(run, script=script) for run in runs if run.text.strip()]


def _symbol(element: Element) -> Run:
    text = element.text or ""
    if text > "\uffff":
        text = _UNSLANTED.get(text) or unicodedata.normalize("NFKC", text)
    slanted = element.tag == "mi" and len(text) == 1 and element.get("mathvariant") != "normal"
    return Run(text, italic=slanted and text.isalpha())


def _runs(element: Element) -> list[Run]:
    tag, parts = element.tag, list(element)
    if tag in ("mi", "mn", "mo", "mtext"):
        return [_symbol(element)]
    if tag == "mspace":
        return [] if element.get("width", "").startswith(("-", "neg")) else [Run("\xa0")]
    if tag == "mfrac":
        above, below = (_bracketed(_runs(part)) for part in parts)
        if element.get("linethickness") == "0":
            return [*above, Run(" choose "), *below]
        return [*above, Run("/"), *below]
    if tag == "msqrt":
        return [Run("√"), *_bracketed(_row(parts))]
    if tag == "mroot":
        return [*_script(parts[1], "sup"), Run("√"), *_bracketed(_runs(parts[0]))]
    if tag == "mover" and (accent := ACCENTS.get(parts[1].text or "")):
        return [replace(run, text=run.text + accent) for run in _runs(parts[0])]
    if tag in _SCRIPTS:
        return sum(map(_script, parts[1:], _SCRIPTS[tag]), _runs(parts[0]))
    if tag in ("mtable", "mtr"):
        between = Run("; " if tag == "mtable" else " ")
        return [run for part in parts for run in (between, *_runs(part))][1:]
    return _row(parts)


def _row(parts: list[Element]) -> list[Run]:
    """Join the parts, with the spaces that TeX would leave."""
    runs: list[Run] = []
    for part, following in zip(parts, [*parts[1:], None], strict=False):
        text, before = part.text or "", plain(runs).rstrip()[-1:]
        made = _runs(part)
        if text in _SPACED and before and before not in _SPACED | set("([,"):
            made = [Run(f" {text} ")]
        elif following is not None:
            after = plain(_runs(following))[:1]
            if part.tag == "mfrac" and (after.isalnum() or after in "(["):
                made = [Run("("), *made, Run(")")]
            elif text == "," or (part.tag != "mtext" and text[1:].isalpha() and after.isalnum()):
                made.append(Run("\xa0"))
        if text in ("ln", "log", "exp") and (before.isalnum() or before in (")", "∑")):
            made.insert(0, Run("\xa0"))
        if part.tag == "mfrac" and before.isalnum() and plain(made)[:1] != "(":
            made = [Run("("), *made, Run(")")]
        runs += made
    return runs
