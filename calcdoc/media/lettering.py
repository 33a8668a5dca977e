"""Restates an SVG's text in the forms that WeasyPrint draws. It would lose some words, and set 10² as 102."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element, SubElement

_PIXELS = {"xx-small": 9, "x-small": 10, "small": 13, "medium": 16, "large": 18, "x-large": 24, "xx-large": 32}
_SIZES = {word: f"{pixels}px" for word, pixels in _PIXELS.items()} | {"smaller": "0.83em", "larger": "1.2em"}
_SIZE = rf"[\d.]{{1,20}}(?:[a-z]+|%)|{'|'.join(_SIZES)}"
_SHORTHAND = re.compile(rf"(?<![\w.#-])font\s*:\s*((?:[\w-]+ +){{0,4}}?)({_SIZE})(?: ?/ ?[\w.%]+)? +(?=[^;}}])")
_SIZE_IN_WORDS = re.compile(r"(?<=font-size:)\s*([a-z-]+)")
_SHIFT = re.compile(r"baseline-shift:\s*(super|sub)")


def spell_out(drawing: Element) -> None:
    for element in list(drawing.iter()):
        if element.tag == "style":
            element.text = _in_longhand(element.text or "")
        if "style" in element.attrib:
            element.set("style", _in_longhand(element.attrib["style"]))
        if element.tag in ("g", "text", "tspan") or "font-size" in element.attrib:
            # Without a size of its own, it would be scaled again by its parent's percentage.
            size = element.get("font-size", "1em")
            element.set("font-size", _SIZES.get(size, size))
        if element.tag in ("text", "tspan"):
            _set_in_runs(element)


def _in_longhand(css: str) -> str:
    def longhand(found: re.Match[str]) -> str:
        weight = re.search(r"bold|\d00", found[1])
        slant = "italic" if re.search("italic|oblique", found[1]) else "normal"
        return f"font-style:{slant};font-weight:{weight[0] if weight else 'normal'};font-size:{found[2]};font-family:"

    return _SIZE_IN_WORDS.sub(lambda found: _SIZES.get(found[1], found[0]), _SHORTHAND.sub(longhand, css))


def _set_in_runs(text: Element) -> None:
    """Words that follow a <tspan> get one of their own, and a raised or lowered run is moved and moved back."""
    runs = []
    for child in text:
        runs.append(child)
        style = child.get("style", "")
        shift = _SHIFT.search(f"{style};baseline-shift:{child.get('baseline-shift')}")
        if shift and "dy" not in child.attrib:
            down = {"super": -0.5, "sub": 0.3}[shift[1]]
            child.attrib |= {"dy": f"{down}em", "style": f"{style};baseline-shift:baseline"}
            # A browser moves only a run that holds a character.
            SubElement(child, "tspan", {"dy": f"{-down}em", "font-size": "1em"}).text = "\N{ZERO WIDTH SPACE}"
        if child.tail and child.tail.strip():
            runs.append(Element("tspan", {"font-size": "1em"}))
            runs[-1].text, child.tail = child.tail, None
    text[:] = runs
