"""A displayed formula as an equation that PowerPoint can edit, with its picture for other viewers.

mathml-to-omml does the conversion. It is written for Word, so a few details are then adjusted.
"""

import unicodedata
from copy import deepcopy
from typing import Any

import math_ml2omml
from lxml import etree
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn

from fertkit.course.slides import maths
from fertkit.course.slides.template import element

# LibreOffice takes a choice that requires just "a14", and then draws it distorted or not at all.
# Naming the namespace "a" as well, which every PowerPoint knows, makes it show the picture.
_CHOICE = """<mc:AlternateContent {names}
  xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">
<mc:Choice xmlns:a14="http://schemas.microsoft.com/office/drawing/2010/main"
  Requires="a14 a"><p:sp>
  <p:nvSpPr><p:cNvSpPr txBox="1"/><p:nvPr/></p:nvSpPr>
  <p:txBody><a:bodyPr wrap="none" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/><a:lstStyle/>
    <a:p><a:pPr algn="ctr"/><a14:m><m:oMathPara/></a14:m><a:endParaRPr sz="{size}"/></a:p>
  </p:txBody>
</p:sp></mc:Choice><mc:Fallback/></mc:AlternateContent>"""


def equation(tex: str, size: int) -> Any:
    """Give the element m:oMath, with type of this size in hundredths of a point."""
    source = etree.fromstring(maths.mathml(tex, inline=False))
    for space in source.iter("mspace"):
        width = space.get("width", "")
        ems = float(width.removesuffix("em")) if width[:1].isdigit() and "em" in width else 0
        space.tag, space.text = "mtext", "\u2003" * int(ems) or "\u2009" * (ems > 0)
    converted = math_ml2omml.convert(etree.tostring(source, encoding="unicode"))
    (root,) = element("m:oMathPara", inside=converted)
    for run in list(root.iter("{*}r")):
        if not run.findtext("{*}t"):
            run.getparent().remove(run)
    for box in list(root.iter("{*}box")):  # Each is only a pair of braces in the TeX.
        box[:] = box.find("{*}e")
    etree.strip_tags(root, "{*}box")
    for radical in root.iter("{*}rad"):
        if radical.find("{*}deg") is None:
            radical[:0] = [element("m:radPr", inside='<m:degHide m:val="1"/>'), element("m:deg")]
    for group in list(root.iter("{*}groupChr")):
        _as_accent(group)
    for matrix, table in zip(root.iter("{*}m"), source.iter("mtable"), strict=True):
        _align(matrix, [cell.get("columnalign", "center") for cell in max(table, key=len)])
    # PowerPoint shows an empty place, such as a sum's missing limit, as a dotted square.
    for place in list(root.iter("{*}e", "{*}sub", "{*}sup")):
        if not len(place):
            place.append(element("m:r", inside="<m:t>\u200b</m:t>"))
    for text in root.iter("{*}t"):
        text.addprevious(element("a:rPr", f'sz="{size}"', '<a:latin typeface="Cambria Math"/>'))
    return root


def _align(matrix: Any, sides: list[str]) -> None:
    for row in matrix:
        row.extend([element("m:e") for _ in range(len(sides) - len(row))])
    column = '<m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="{}"/></m:mcPr></m:mc>'
    matrix.insert(0, element("m:mPr", "", f"<m:mcs>{''.join(map(column.format, sides))}</m:mcs>"))


def _as_accent(group: Any) -> None:
    """Set a hat or a bar on its letter. As converted, it would stand above it like a brace."""
    sign = group[0][0].get(qn("m:val"), " ")
    sign = maths.ACCENTS.get(sign, sign)
    if unicodedata.combining(sign[0]):
        group.tag = qn("m:acc")
        group[0] = element("m:accPr", inside=f'<m:chr m:val="{sign}"/>')


def make_editable(picture: Any, tex: str, points: float) -> None:
    """Put an equation in the place of a formula's picture, which becomes its fallback."""
    size = max(round(100 * points), 100)
    both = parse_xml(_CHOICE.format(names=nsdecls("m", "a", "p"), size=size))
    (shape,), fallback = both
    next(shape.iter("{*}oMathPara")).append(equation(tex, size))
    # The same name, alt text and place.
    shape[0].insert(0, deepcopy(picture.nvPicPr.cNvPr))
    shape.insert(1, deepcopy(picture.spPr))
    picture.addprevious(both)
    fallback.append(picture)
