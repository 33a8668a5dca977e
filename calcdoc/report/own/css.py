"""The CSS that a firm may write. A template's rules reach only what it writes; a stylesheet's cannot hide a result."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any

import tinycss2.color3  # type: ignore[import-untyped]

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.record import Template
from calcdoc.report import colours

_SIDES = ("", "-top", "-right", "-bottom", "-left")
_BOX = [f"{name}{side}" for name in ("margin", "padding", "border") for side in _SIDES]
_TEXT = ["color", "background", "background-color", "font-size", "font-weight", "font-style", "font-family"]
_HEADING = ["text-align", "text-transform", "letter-spacing"]
_IN_A_TEMPLATE = [
    *_BOX,
    *_TEXT,
    *_HEADING,
    *(f"{limit}{size}" for limit in ("", "min-", "max-") for size in ("width", "height")),
    *(f"border-{part}" for part in ("color", "width", "style", "radius", "collapse", "spacing")),
    *("display", "float", "clear", "position", "top", "right", "bottom", "left", "box-sizing", "table-layout"),
    *("line-height", "vertical-align", "white-space", "text-decoration", "list-style-type"),
    *("flex", "flex-direction", "justify-content", "align-items", "gap"),
]
# On the sheets of calculation. None of these holds a verdict.
_IN_A_STYLESHEET = {
    **dict.fromkeys(("h1", "h2", "h3"), (*_TEXT, *_HEADING, *_BOX)),
    ".note": (*_TEXT, "text-align", *_BOX),
    "figcaption": (*_TEXT, "text-align"),
    "th": _TEXT,
}
_WORDS = {
    "position": ("static", "relative", "absolute"),
    "display": ("block", "inline", "inline-block", "flex", "table", "table-row", "table-cell", "none"),
}
_FONTS = ("Source Sans 3", "STIX Two Math")
_POINTS = {"pt": 1, "px": 0.75, "mm": 72 / 25.4, "cm": 720 / 25.4, "in": 72}
_COMPOUND = r"(?=[a-z*.])(?:[a-z][a-z\d]*|\*)?(?:\.[a-zA-Z][\w-]*|:(?:first|last)-child|:nth-child\(\w+\))*"
_SELECTOR = re.compile(rf"{_COMPOUND}(?:(?: ?[>+] ?| ){_COMPOUND}){{0,4}}", re.ASCII)

# Takes a line of the CSS, counted from 1, and gives its place in the file.
Place = Callable[[int], str]


def scoped(css: str, scope: str, place: Place) -> str:
    """A template's <style>. The class is doubled to outweigh the built-in rules."""
    return "\n".join(
        ", ".join(f".{scope}.{scope} {selector}" for selector in selectors) + f" {{ {declared(body, place)} }}"
        for selectors, body, _ in _rules(css, place)
    )


def declared(body: Any, place: Place) -> str:
    """The body of a template's rule, or a style attribute."""
    return "; ".join(_written(entry, _IN_A_TEMPLATE, _for_a_template, place) for entry in _declarations(body, place))


def stylesheet(template: Template) -> str:
    def place(line: int) -> str:
        return f"{template.file}:{line}"

    rules = []
    for selectors, body, line in _rules(template.text, place):
        for selector in selectors:
            if selector not in _IN_A_STYLESHEET:
                raise InputError(
                    f"{place(line)}: a stylesheet cannot set {excerpt(selector)}, lest it hide a result. It may set "
                    f"{', '.join(_IN_A_STYLESHEET)}. A cover or title block may hold a <style> of its own."
                )
            allowed = _IN_A_STYLESHEET[selector]
            entries = [_written(entry, allowed, _for_a_stylesheet, place) for entry in _declarations(body, place)]
            rules.append(f"html {selector} {{ {'; '.join(entries)} }}\n")
    return "".join(rules)


def _rules(css: str, place: Place) -> Iterator[tuple[list[str], Any, int]]:
    for rule in tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True):
        if rule.type != "qualified-rule":
            raise InputError(f"{place(rule.source_line)}: {_fault(rule)}")
        selectors = [" ".join(part.split()) for part in "".join(map(_text, rule.prelude)).split(",")]
        for selector in selectors:
            if not _SELECTOR.fullmatch(selector):
                raise InputError(
                    f"{place(rule.source_line)}: {excerpt(selector)} is not a selector that can be used. Select by "
                    "tags, classes, :first-child, :last-child and :nth-child."
                )
        yield selectors, rule.content, rule.source_line


def _text(token: Any, is_inner: bool = False) -> str:
    """Brackets are never allowed, but for one function's, so there is no need to follow them to any depth."""
    if token.type == "function" and not is_inner:
        return f"{token.lower_name}({''.join(_text(part, True) for part in token.arguments)})"
    return "…" if token.type.endswith(("function", "block", "error")) else str(token.serialize())


def _declarations(body: Any, place: Place) -> Iterator[Any]:
    for entry in tinycss2.parse_blocks_contents(body, skip_comments=True, skip_whitespace=True):
        if entry.type != "declaration":
            raise InputError(f"{place(entry.source_line)}: {_fault(entry)}")
        yield entry


def _fault(node: Any) -> str:
    if node.type == "at-rule":
        return f"{excerpt('@' + node.at_keyword)} cannot be used: nothing is fetched, and the page's size is fixed."
    return "this is not valid CSS. Write rules like h1 { color: #1f4e79; font-size: 15pt }, and do not nest them."


def _written(entry: Any, allowed: Any, check: Callable[[str, Any], str | None], place: Place) -> str:
    name, at = entry.lower_name, place(entry.source_line)
    if name not in allowed:
        raise InputError(f"{at}: the property {excerpt(name)} cannot be set here.{suggestion(name, allowed)}")
    tokens = [token for token in entry.value if token.type not in ("whitespace", "comment")]
    if not 0 < len(tokens) <= 4:
        raise InputError(f"{at}: {name} takes one to four values.")
    for token in tokens:
        if wanted := check(name, token):
            raise InputError(f"{at}: {name} takes {wanted}.")
    return f"{name}: {' '.join(map(_text, tokens))}"


def _points(token: Any) -> float | None:
    if token.type == "dimension" and token.lower_unit in _POINTS:
        return float(token.value * _POINTS[token.lower_unit])
    return 0 if token.type == "number" and not token.value else None


def _colour(token: Any) -> colours.Rgb | None:
    """Only one that is opaque, and stated outright."""
    is_plain = token.type in ("hash", "ident") or (token.type == "function" and token.lower_name == "rgb")
    found = tinycss2.color3.parse_color(token) if is_plain else None
    if found is None or isinstance(found, str) or found.alpha != 1 or not all(0 <= part <= 1 for part in found):
        return None
    return found.red, found.green, found.blue


def _for_a_template(name: str, token: Any) -> str | None:
    """What the property takes, if this is not one of those."""
    length = _points(token)
    if name == "font-family":
        return None if token.type == "string" and token.value in _FONTS else " or ".join(f'"{f}"' for f in _FONTS)
    if name in _WORDS:
        return None if token.type == "ident" and token.lower_value in _WORDS[name] else ", ".join(_WORDS[name])
    if name == "font-size":
        return None if length is not None and 4 <= length <= 96 else "4pt to 96pt"
    most = {"percentage": 100, "number": 900 if name == "font-weight" else 20}.get(token.type)
    is_size = (length is not None and 0 <= length <= 300 * _POINTS["mm"]) or (most and 0 <= token.value <= most)
    is_word = token.type == "ident" and re.fullmatch("[a-z-]+", token.lower_value)
    return None if is_size or is_word or _colour(token) else "words, colours, and sizes from 0 to 300mm or 100%"


def _for_a_stylesheet(name: str, token: Any) -> str | None:
    length, colour = _points(token), _colour(token)
    if name == "color":
        return None if colour and colours.is_dark(colour) else "a colour dark enough to read on white"
    if name.startswith("background"):
        return None if colour and colours.is_pale(colour) else "a pale colour, so that text on it can be read"
    if name == "font-size":
        return None if length is not None and 7 <= length <= 20 else "7pt to 20pt"
    if name in _BOX or name == "letter-spacing":
        most = 30 if name.startswith(("margin", "padding")) else 4
        is_word = name.startswith("border") and (colour or token.type == "ident")
        if not is_word and not (length is not None and 0 <= length <= most):
            return f"sizes from 0 to {most}pt"
    return _for_a_template(name, token)
