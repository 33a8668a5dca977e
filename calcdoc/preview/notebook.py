"""A sheet or a record as a fragment of HTML for a notebook: no script, and nothing that reaches outside it."""

from __future__ import annotations

import re
import secrets
from itertools import accumulate

from markupsafe import Markup

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Project, Record
from calcdoc.engine.sheet import Sheet, assemble
from calcdoc.report import house, html, pages

# About three beams. A notebook saves every output, so members past this appear only in the summary.
_MOST_BLOCKS = 1000
_TAG = re.compile(r"<[a-z][^<>]*>")


def sheet_html(sheet: Sheet) -> str:
    """A sheet that cannot be printed as it stands gives the reason."""
    try:
        return record_html(assemble(Project(), [sheet.record()]))
    except InputError as error:
        return _refusal(error)


def record_html(record: Record) -> str:
    """Without sketches and appendices, since a record holds only their names."""
    record = house.for_a_report(record)
    try:
        pages.refuse_missing_glyphs(record)
        views = pages.member_views(record)
        totals = accumulate(len(view.member.body) for view in views)
        drawn = [view for view, total in zip(views, totals, strict=True) if total <= _MOST_BLOCKS or view is views[0]]
        working = [html.member_html(record, view) for view in drawn]
        body = pages.fill("notebook.html", record, html.WebPage(), views=views, working=working)
        styles = "".join(re.findall(r"<style>(.*?)</style>", html.page_html(record, lambda _: Markup()), re.DOTALL))
    except InputError as error:
        return _refusal(error)
    # Random, since one sheet may be shown in two cells.
    name = f"calcdoc-{secrets.token_hex(4)}"
    faces, _, body = html.with_fonts(f"<style></style>{_with_own_ids(body, name)}").partition("</style>")
    # Each output holds just the characters that it uses, so its fonts need names of their own.
    css = re.sub(r'"(STIX Two Math|Source Sans 3)"', rf'"\1 {name}"', f"{faces}\n{_scoped(styles, name)}</style>")
    return f'<div id="{name}" class="tex2jax_ignore mathjax_ignore">{css}{body}</div>'


def _refusal(error: InputError) -> str:
    return str(Markup("<pre>error: {}</pre>").format("\nerror: ".join(error.problems)))


def _with_own_ids(body: str, name: str) -> str:
    """A link to a member that is left out becomes plain text."""
    ids = {id for tag in _TAG.findall(body) for id in re.findall(r' id="([^"]*)"', tag)}

    def renamed(found: re.Match[str]) -> str:
        return f'{found[1]}{name}-{found[2]}"' if found[2] in ids else ""

    body = _TAG.sub(lambda tag: re.sub(r'( id="| href="#)([^"]*)"', renamed, tag[0]), body)
    # JupyterLab rewrites each plain href, and shows an error for one that is in a drawing.
    return re.sub(r"(?s)<svg .*?</svg>", lambda svg: svg[0].replace("<a href=", "<a xlink:href="), body)


def _scoped(styles: str, name: str) -> str:
    """Nests the page's rules in one for the fragment. It is a white sheet whatever the notebook's theme."""
    rules = re.sub(r"/\*.*?\*/|@page[^{]*\{[^{}]*\}", "", styles, flags=re.DOTALL)
    rules = re.sub(r"(?m)^(?:html|body)\b", "&", rules)
    return f"""#{name} {{ all: initial; display: block; color-scheme: light }}
#{name} :where(:not(svg, svg *)) {{ all: revert }}
#{name} {{ {rules}
& {{ margin: 0; padding: 4mm 6mm; color: black; background: white }}
.member {{ margin-top: 6mm }}
style + section, style + section > h1 {{ margin-top: 0 !important }}
}}"""
