"""Fills the templates. What differs between PDF and HTML is how a drawing and a sheet number are placed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, Protocol

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Picture, Project, Record, plain_data
from calcdoc.report import colours, enclosures, house, sections, views
from calcdoc.report.assets import TEMPLATES
from calcdoc.report.changes import Changes, Marks
from calcdoc.report.digest import Digest
from calcdoc.report.drawing import Drawing
from calcdoc.report.fonts import can_print

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Medium(Protocol):
    is_paged: bool

    def picture(self, picture: Picture, width: float, description: str) -> Markup:
        """`width` is in mm."""

    def draw(self, drawing: Drawing, scale: float) -> Markup: ...

    def link(self, anchor: str) -> str: ...

    def sheet_number(self, anchor: str) -> Markup: ...


def typeset(text: str) -> str:
    """Quantities within words as they are printed: `215e6 mm^4` gives 215×10⁶ mm⁴."""
    text = re.sub(r"(?<=\d)e(-?\d+)\b", lambda power: "×10" + power[1].translate(_RAISED), text)
    text = re.sub(r"(?<=[a-z])\^(-?\d+)\b(?!\.\d)", lambda power: power[1].translate(_RAISED), text)
    return re.sub(r"(?<=\d) (?=(?:mm|m|kN|kNm|N|Hz)\b)", "\u00a0", re.sub(r"(?<=\d) deg\b", "°", text))


def _prose(text: str) -> Iterator[tuple[bool, list[str]]]:
    """Paragraphs, and lists whose items start with a dash. A dash before a number may be its sign, so it stays."""
    for paragraph in re.split(r"\n\s*\n", text):
        opening, *items = re.split(r"(?m)^[ \t]*[-*•][ \t]+(?![\d.])", paragraph)
        if opening.strip():
            yield False, [opening]
        if items:
            yield True, items


@cache
def environment() -> Environment:
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["typeset"] = typeset
    # For text from outside the record, such as a file's name, which is no reason to refuse a package.
    templates.filters["printable"] = views.printable
    templates.filters["ratio"] = lambda ratio: "" if ratio is None else utilisation_text(ratio)
    templates.filters["paragraphs"] = lambda text: re.split(r"\n\s*\n", text)
    templates.filters["prose"] = _prose
    templates.filters["some"] = house.some
    return templates


def member_views(record: Record, changes: Changes | None = None) -> list[views.MemberView]:
    marks = {} if changes is None else changes.marks
    cited = views.cited_steps(record)
    return [
        views.MemberView(member, index, record.project.paper, marks.get(member.id, Marks()), cited)
        for index, member in enumerate(record.members)
    ]


def outline(record: Record, changes: Changes | None) -> dict[str, Any]:
    """What the front matter needs: a view of every `member`, the sections as `views`, and the contents."""
    members = member_views(record, changes)
    arranged = sections.arranged(record.project, members, changes)
    entries = sections.contents(arranged, changes is not None)
    return {"members": members, "views": arranged, "entries": entries, "changes": changes}


def fill(template: str, record: Record, medium: Medium, **more: Any) -> str:
    # Room for the tallest drawing on a page; one that needs more is scaled down rather than cut.
    tallest = (views.PAPER[record.project.paper][1] - 75) * views.MM

    def draw(drawing: Drawing, widest: float | None = None) -> Markup:
        return medium.draw(drawing, min(1, tallest / drawing.height, (widest or drawing.width) / drawing.width))

    def picture(picture: Picture, description: str) -> Markup:
        across = views.PAPER[record.project.paper][0] - views.MARGINS
        width = min(picture.width, across, (tallest / views.MM - 20) * picture.width / picture.height)
        return medium.picture(picture, width, description)

    page = environment().get_template(template)
    return page.render(
        record=record,
        project=record.project,
        draw=draw,
        picture=picture,
        sketch_entry=views.sketch_entry,
        house=house.House(record, medium, environment()),
        cautions=lambda: list(enclosures.cautions(record.project)),
        is_paged=medium.is_paged,
        link=medium.link,
        sheet_number=medium.sheet_number,
        shared=lambda key: views.shared(record.members, lambda member: getattr(member, key)),
        amendments=lambda: views.shared(record.members, lambda member: filter(None, [member.amendment])),
        digest_of=Digest,
        standards=lambda: views.standards(record),
        **more,
    )


def stylesheet(project: Project) -> str:
    text_colour = project.colour and colours.for_text(project.colour)
    built_in = environment().get_template("package.css").render(project=project, text_colour=text_colour)
    if not (own := (project.templates or {}).get("stylesheet")):
        return built_in
    from calcdoc.report.own import css

    return f"{built_in}\n{css.stylesheet(own)}"


def refuse_missing_glyphs(record: Record) -> None:
    """PDF/A forbids a character that its fonts cannot draw, and a reader would see an empty box."""
    problems = []
    # What a template prints is tested when it is filled in; its comments may hold anything.
    project = replace(record.project, templates=None)
    for place, part in [("project", project), *((f"member {member.id}", member) for member in record.members)]:
        for text in dict.fromkeys(_strings(plain_data(part))):
            if text.isascii() and text.isprintable():
                continue
            if missing := next((char for char in text if not can_print(char)), None):
                problems.append(
                    f"{place}: the fonts cannot print {excerpt(missing)} (U+{ord(missing):04X}) in {excerpt(text)}."
                )
    if problems:
        raise InputError(*problems[:20])


def _strings(item: Any) -> Iterator[str]:
    if isinstance(item, str):
        yield item
    elif isinstance(item, list):
        for part in item:
            yield from _strings(part)
    elif isinstance(item, Mapping):
        # A file's name, and a member's keys as they were typed, are printed as far as they can be.
        skipped = "file" if "sha256" in item else "keys" if "steps" in item else None
        yield from _strings([part for key, part in item.items() if key != skipped])
