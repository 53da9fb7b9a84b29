"""The PowerPoint theme and master: an instructor who changes these restyles every slide."""

import re
from typing import Any

import pptx
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls

from fertkit.course.slides import layout
from fertkit.course.slides.layout import Area
from fertkit.plots import marks

COVER, CONTENT, TITLE_ONLY = "Title Slide", "Title and Content", "Title Only"
FOOTER, NUMBER = "ftr", "sldNum"
_COLOURS = {
    "dk1": "222222",
    "lt1": "FFFFFF",
    "dk2": "0B3C5D",
    "lt2": "F1F4F7",
    **{f"accent{n}": colour[1:] for n, colour in enumerate(marks.COLOURS[:6], start=1)},
    "hlink": "0072B2",
    "folHlink": "0072B2",
}
_INKS = {"ctrTitle": "bg1", "subTitle": "tx1", FOOTER: "tx2", NUMBER: "tx2"}
PLACES = {
    "title": layout.TITLE,
    "body": layout.BODY,
    "ctrTitle": layout.COVER_TITLE,
    "subTitle": layout.COVER_BODY,
    FOOTER: Area(layout.MARGIN, 684, 860, 26),
    "dt": Area(940, 684, 160, 26),
    NUMBER: Area(layout.WIDTH - layout.MARGIN - 100, 684, 100, 26),
}


def emu(pixels: float) -> Any:
    return pptx.util.Emu(round(9525 * pixels))


def bounds(area: Area) -> list[Any]:
    return [emu(area.x), emu(area.y), emu(area.width), emu(area.height)]


def element(tag: str, attributes: str = "", inside: str = "") -> Any:
    prefixes = {"a", tag.partition(":")[0]}
    return parse_xml(f"<{tag} {nsdecls(*prefixes)} {attributes}>{inside}</{tag}>")


def kind_of(placeholder: Any) -> str:
    return str(placeholder.element.ph.get("type", ""))


def _fill(colour: str) -> str:
    return f'<a:solidFill><a:schemeClr val="{colour}"/></a:solidFill>'


def _band(owner: Any, top: float, height: float, colour: str) -> None:
    tree = owner.shapes._spTree
    x, y, width, depth = bounds(Area(0, top, layout.WIDTH, height))
    shape = (
        f'<p:nvSpPr><p:cNvPr id="{100 + len(tree)}" name="Band"/><p:cNvSpPr/>'
        '<p:nvPr userDrawn="1"/></p:nvSpPr><p:spPr>'
        f'<a:xfrm><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{depth}"/></a:xfrm>'
        f'<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>{_fill(colour)}</p:spPr>'
    )
    tree.insert(2, element("p:sp", inside=shape))


def _style(placeholder: Any, colour: str, side: str = "l") -> None:
    styles = placeholder.element.xpath(".//a:lstStyle")[0]
    size = ' sz="1100"' if kind_of(placeholder) in (FOOTER, NUMBER) else ""
    level = f"<a:buNone/><a:defRPr{size}>{_fill(colour)}</a:defRPr>"
    styles[:] = [element("a:lvl1pPr", f'marL="0" indent="0" algn="{side}"', level)]


def presentation() -> Any:
    """Give an empty 16:9 presentation in the course's colours."""
    deck: Any = pptx.Presentation()
    deck.slide_width, deck.slide_height = emu(layout.WIDTH), emu(layout.HEIGHT)
    deck.element.sldSz.attrib.pop("type", None)
    master = deck.slide_master
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    text = theme.blob.decode("utf-8").replace('typeface="Calibri"', 'typeface="Arial"')
    for name, colour in _COLOURS.items():
        text = re.sub(f"(?<=<a:{name}>).*?(?=</a:{name}>)", f'<a:srgbClr val="{colour}"/>', text)
    theme._blob = text.encode("utf-8")
    for offered in list(deck.slide_layouts):
        if offered.name not in (COVER, CONTENT, TITLE_ONLY):
            deck.slide_layouts.remove(offered)

    cover = deck.slide_layouts.get_by_name(COVER)
    for placeholder in [*master.placeholders, *list(cover.placeholders)[:2]]:
        kind, frame = kind_of(placeholder), placeholder.text_frame
        place = bounds(PLACES[kind])
        placeholder.left, placeholder.top, placeholder.width, placeholder.height = place
        frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
        if kind == "ctrTitle":
            frame._bodyPr.set("anchor", "b")
        if kind in _INKS:
            _style(placeholder, _INKS[kind], "r" if kind == NUMBER else "l")
    title = master.element.xpath(".//p:titleStyle/a:lvl1pPr")[0]
    title.set("algn", "l")
    title[-1].attrib.update({"sz": "3150", "b": "1"})
    title[-1][0][0].set("val", "tx2")
    for level, style in enumerate(master.element.xpath(".//p:bodyStyle//a:defRPr")):
        style.set("sz", str(max(2400 - 200 * level, 1800)))
    _band(master, 0, 12, "tx2")
    _band(cover, 0, layout.BAND, "tx2")
    _band(cover, layout.BAND, 8, "accent4")
    return deck
