"""The cover, contents and title block, from templates/house/ or the firm's own. docs/style.md says what they get."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from jinja2 import Environment
from markupsafe import Markup

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Project, Record
from calcdoc.report import colours
from calcdoc.report.views import Entry

if TYPE_CHECKING:
    from calcdoc.report.pages import Medium

# The files in templates/house/, by the keys that replace them.
FILES = {
    "cover": "cover.html",
    "contents": "contents.html",
    "title_block": "title_block.html",
    "stylesheet": "stylesheet.css",
}
_WORDS = ("title", "number", "revision", "date", "firm", "client", "prepared", "checked", "status")
_BASIS = ("code", "method", "annex")
_MOST_NAMED = 12


def own_pages(project: Project) -> dict[str, str]:
    """The files of the firm's templates that write words, by what they set."""
    return {role: template.file for role, template in (project.templates or {}).items() if role != "stylesheet"}


def for_a_report(record: Record) -> Record:
    """An audit or a comparison bears the firm's name and colour, but is not the package."""
    project = replace(record.project, templates=None, notes=(), sketches=(), appendices=())
    return replace(record, project=project, members=tuple(replace(member, sketches=()) for member in record.members))


def some(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_MOST_NAMED]) + (f" and {len(ids) - _MOST_NAMED} more" if ids[_MOST_NAMED:] else "")


class House:
    def __init__(self, record: Record, medium: Medium, built_in: Environment) -> None:
        self._record, self._medium, self._built_in = record, medium, built_in
        self.own = own_pages(record.project)

    @property
    def has_letterhead(self) -> bool:
        return bool(self._record.project.logo or self._record.project.address)

    def cover(self, outcome: Markup) -> Markup:
        members = some([member.id for member in self._record.members])
        return self._filled("cover", lambda _: {"members": members}, {"outcome": outcome})

    def contents(self, entries: Sequence[Entry]) -> Markup:
        medium = self._medium

        def values(place: Callable[[Markup], Markup]) -> dict[str, Any]:
            rows = [
                {"title": title, "is_minor": minor, "link": medium.link(at), "sheet": place(medium.sheet_number(at))}
                for title, at, minor in entries
            ]
            return {"entries": rows}

        return self._filled("contents", values, {}, [medium.link(entry.anchor) for entry in entries])

    def title_block(self) -> Markup:
        on_a_web_page = {"member": "All members", "sheet": "—"}
        stamps = {
            name: Markup(f'<span class="stamped" id="stamp-{name}">{"" if self._medium.is_paged else text}</span>')
            for name, text in on_a_web_page.items()
        }
        return self._filled("title_block", lambda _: {}, stamps)

    def _filled(
        self,
        role: str,
        more: Callable[[Callable[[Markup], Markup]], dict[str, Any]],
        needed: Mapping[str, Markup],
        links: Sequence[str] = (),
    ) -> Markup:
        project, slots = self._record.project, dict[str, str]()

        def place(html: Markup, name: str = "") -> Markup:
            """The firm's template gets only a token for the program's HTML, since all that it writes is rewritten."""
            if role not in self.own:
                return html
            from calcdoc.report.own.markup import slot

            slots[name := name or str(len(slots))] = html
            return slot(name)

        def logo(width: float, height: float) -> Markup:
            if not all(isinstance(side, int | float) and 1 <= side <= 200 for side in (width, height)):
                raise InputError("logo takes the greatest width and height, each from 1 to 200 mm, like logo(40, 10)")
            if not (picture := project.logo):
                return Markup("")
            fitted = min(width, height * picture.width / picture.height)
            return place(self._medium.picture(picture, fitted, project.firm or "Logo"))

        values = {"project": _promised(project), "logo": logo, **more(place)}
        values |= {name: place(html, name) for name, html in needed.items()}
        if role not in self.own:
            return Markup(self._built_in.get_template(f"house/{FILES[role]}").render(values))
        from calcdoc.report.own.template import rewritten

        return rewritten((project.templates or {})[role], role, values, slots, list(needed), set(links))


def _promised(project: Project) -> dict[str, Any]:
    return {
        **{key: getattr(project, key) for key in (*_WORDS, *_BASIS)},
        "address": list(project.address),
        "colour": project.colour or "#000000",
        "text_colour": colours.for_text(project.colour or "#000000"),
        "revisions": [dict(vars(row)) for row in project.revisions],
    }
