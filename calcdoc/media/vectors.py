"""An SVG cut down to shapes and text. What could run, fetch or be drawn wrongly is refused."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, ParseError, tostring

from defusedxml import DefusedXmlException  # type: ignore[import-untyped]
from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped]

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.media import lettering, limits

_SVG, _XLINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}"
_SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "text", "tspan")
_PAINTS = ("linearGradient", "radialGradient", "stop", "pattern", "clipPath", "mask", "marker", "style")
_DRAWN = {"svg", "g", "defs", "symbol", "use", *_SHAPES, *_PAINTS}
_UNSEEN = ("title", "desc", "metadata")
_MM = {"": 25.4 / 96, "px": 25.4 / 96, "pt": 25.4 / 72, "pc": 25.4 / 6, "mm": 1, "cm": 10, "in": 25.4}
# A backslash could spell any of these another way.
_FETCHES = re.compile(r"""url\((?!\s*["']?#)|@|\\|image-set|image\(|src\(""", re.IGNORECASE)


@dataclass(frozen=True)
class Vector:
    """`size` is in mm. `text` is all that it writes."""

    content: bytes
    size: tuple[float, float]
    text: str


def cleaned(content: bytes) -> Vector:
    try:
        root = fromstring(content)
    except DefusedXmlException:
        raise InputError("the drawing defines XML entities, which are not read. Save it as plain SVG.") from None
    except (ParseError, ValueError, LookupError) as error:
        raise InputError(f"this is not valid SVG: {str(error)[:100]}.") from None
    if root.tag.removeprefix(_SVG) != "svg":
        raise InputError("this is XML, but not SVG.")
    drawing = _copied(root, 1)
    width, height = _size(drawing)
    drawing.attrib.setdefault("viewBox", f"0 0 {width / _MM['px']:.3f} {height / _MM['px']:.3f}")
    drawing.attrib |= {"xmlns": _SVG[1:-1], "width": f"{width:.3f}mm", "height": f"{height:.3f}mm"}
    text = "".join(part for element in drawing.iter("text") for part in element.itertext())
    lettering.spell_out(drawing)
    return Vector(tostring(drawing, encoding="unicode").encode(), (width, height), text)


def _copied(element: Element, depth: int) -> Element:
    tag = element.tag.removeprefix(_SVG)
    if tag not in _DRAWN:
        raise InputError(f"the drawing holds {excerpt(f'<{tag}>')}, which a package cannot take. Save it as PNG.")
    if depth > limits.NESTING:
        raise InputError(f"the drawing's groups are nested more than {limits.NESTING} deep.")
    copy = Element(tag)
    copy.text, copy.tail = element.text, element.tail
    for name, value in element.attrib.items():
        name = name.removeprefix(_XLINK)
        if name.lower().startswith("on"):
            raise InputError(f"the drawing holds a script, in {excerpt(name)}. Save it as plain SVG.")
        # The rest are an editor's notes to itself.
        if not name.startswith(("{", "data-", "aria-")) and name != "id":
            _refuse_fetching(value, name == "href" and not value.startswith("#"))
        if not name.startswith("{") or name.endswith("/namespace}space"):
            copy.set(name, value)
    if tag == "style":
        _refuse_fetching("".join(element.itertext()), len(element) > 0)
    for child in element:
        is_foreign = child.tag.startswith("{") and not child.tag.startswith(_SVG)
        if not is_foreign and child.tag.removeprefix(_SVG) not in _UNSEEN:
            copy.append(_copied(child, depth + 1))
    return copy


def _refuse_fetching(text: str, is_outside: bool) -> None:
    if found := _FETCHES.search(text) or is_outside:
        shown = text[0 if found is True else found.start() :]
        raise InputError(f"the drawing refers to something outside itself, at {excerpt(shown)}. Save it as PNG.")


def _size(drawing: Element) -> tuple[float, float]:
    lengths = [re.fullmatch(r"([\d.]+) ?([a-z]*)", drawing.get(side, "").strip()) for side in ("width", "height")]
    try:
        sides = [float(found[1]) * _MM[found[2]] for found in lengths if found and found[2] in _MM]
        if len(sides) < 2:
            sides = [float(side) * _MM["px"] for side in drawing.get("viewBox", "").replace(",", " ").split()[2:]]
        width, height = sides
    except ValueError:
        width = height = math.nan
    if not (0.01 <= width <= 1e6 and 0.01 <= height <= 1e6):
        raise InputError("the drawing states no usable size. Give it a viewBox, or a width and a height.")
    return width, height
