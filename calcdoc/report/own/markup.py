"""Rewrites what a template gave from a few tags, so strictly nested that no HTML parser can read it another way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from html.parser import HTMLParser

from markupsafe import Markup, escape

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.media import limits
from calcdoc.report.deadline import OutOfTime, deadline
from calcdoc.report.fonts import can_print
from calcdoc.report.own import css
from calcdoc.report.own.sandbox import LINE

# Stands for something of the program's own, such as the logo.
_SLOT = "calcdoc-slot"
OUTCOME = "outcome"
_VOID = ("br", "hr", "col", _SLOT)
_INLINE = ("a", "b", "br", "em", "i", "small", "span", "strong", "sub", "sup", _SLOT)
_FLOW = (*_INLINE, "div", "h1", "h2", "h3", "hr", "ol", "p", "table", "ul")
_CHILDREN: dict[str, Collection[str]] = {
    "": (*_FLOW, "style"),
    **dict.fromkeys(("div", "li", "td", "th"), _FLOW),
    **dict.fromkeys(("p", "h1", "h2", "h3", *_INLINE), _INLINE),
    **dict.fromkeys(("ol", "ul"), ("li",)),
    **dict.fromkeys(("thead", "tbody"), ("tr",)),
    "table": ("colgroup", "thead", "tbody", "tr"),
    "colgroup": ("col",),
    "tr": ("td", "th"),
}
_TAGS = sorted({tag for tags in _CHILDREN.values() for tag in tags} - {_SLOT})
_WIDEST_SPAN = 20


def slot(name: str) -> Markup:
    return Markup(f'<{_SLOT} name="{name}">')


class Rewriter(HTMLParser):
    """`pieces` are the HTML before and after the outcome, which stays outside the reach of the template's rules."""

    def __init__(self, file: str, scope: str, slots: Mapping[str, str], links: Collection[str]) -> None:
        super().__init__()
        self._file, self._scope, self._slots, self._links = file, scope, slots, links
        self._open: list[tuple[str, int]] = []
        self._line = 1
        self.pieces: list[list[str]] = [[]]
        self.styles: list[str] = []
        self.texts: list[str] = []
        self.used = Counter[str]()

    def read(self, text: str) -> None:
        try:
            with deadline(limits.FILLING_SECONDS):
                self.feed(text)
                self.close()
        except OutOfTime:
            raise self._error(f"what it gives takes more than {limits.FILLING_SECONDS:g} s to read.") from None
        except AssertionError:
            # This is how the parser refuses an unknown <![section.
            raise self._error("what follows <![ is not HTML.") from None
        if self._open:
            tag, self._line = self._open[-1]
            raise self._error(f"<{tag}> is never closed.")

    def _error(self, problem: str) -> InputError:
        return InputError(f"{self._file}:{self._line}: {problem}")

    def _place(self, line: int) -> str:
        return f"{self._file}:{self._line + line - 1}"

    @property
    def _parent(self) -> str:
        return self._open[-1][0] if self._open else ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        if (line := attributes.pop(LINE, "")).isdecimal() and len(line) < 9:
            self._line = int(line)
        if tag not in (*_TAGS, _SLOT):
            raise self._error(f"{excerpt(f'<{tag}>')} cannot be used. The tags are {', '.join(_TAGS)}.")
        if tag not in _CHILDREN[self._parent] or (tag == "a" and any(name == "a" for name, _ in self._open)):
            where = f"directly inside <{self._parent}>" if self._open else "outside its table or list"
            raise self._error(f"{'this' if tag == _SLOT else f'<{tag}>'} cannot stand {where}. Is a tag left open?")
        if len(self._open) >= limits.NESTING:
            raise self._error(f"tags are nested more than {limits.NESTING} deep.")
        if tag == _SLOT:
            self._fill(attributes.get("name", ""))
        elif tag != "style":
            written = "".join(f' {name}="{escape(self._value(tag, name, text))}"' for name, text in attributes.items())
            self.pieces[-1].append(f"<{tag}{written}>")
        if tag not in _VOID:
            self._open.append((tag, self._line))

    def _fill(self, name: str) -> None:
        if name not in self._slots:
            raise self._error(f"<{_SLOT}> is the program's own tag.")
        self.used[name] += 1
        if name != OUTCOME:
            self.pieces[-1].append(self._slots[name])
        elif self._open:
            raise self._error(f"the outcome must stand outside every tag, but it is inside <{self._parent}>.")
        else:
            self.pieces.append([])

    def _value(self, tag: str, name: str, text: str) -> str:
        if name == "style":
            return css.declared(text, self._place)
        is_span = name in ("colspan", "rowspan") and text in map(str, range(1, _WIDEST_SPAN + 1))
        if name == "class" or is_span or (tag == "a" and name == "href" and text in self._links):
            return text
        raise self._error(
            f"{excerpt(f'{name}={text}')} cannot be used. A tag takes class, style, and colspan or rowspan up to "
            f"{_WIDEST_SPAN}; a link leads to an entry of the contents."
        )

    def handle_endtag(self, tag: str) -> None:
        if tag in _VOID:
            return
        if tag != self._parent:
            self._line = self._open[-1][1] if self._open else self._line
            found = excerpt(f"</{tag}>")
            raise self._error(f"<{self._parent}> is closed by {found}." if self._open else f"{found} closes nothing.")
        self._open.pop()
        if tag != "style":
            self.pieces[-1].append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self._parent == "style":
            self.styles.append(css.scoped(data, self._scope, self._place))
            return
        if data.strip(" \t\n") and "span" not in _CHILDREN[self._parent]:
            raise self._error(f"text cannot stand directly inside <{self._parent}>.")
        if missing := next((char for char in data if not can_print(char)), None):
            raise self._error(f"the fonts cannot print {excerpt(missing)} (U+{ord(missing):04X}).")
        self.texts.append(data)
        self.pieces[-1].append(escape(data))
