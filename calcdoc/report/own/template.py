"""One of a firm's templates, from its text to HTML that can stand beside the program's own."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Template
from calcdoc.report.own.markup import OUTCOME, Rewriter
from calcdoc.report.own.sandbox import filled

_VERDICTS = re.compile(r"\b(?:pass(?:e[sd])?|fail(?:s|ed)?|unverified|ok|(?:in)?adequate|(?:un)?satisfactory)\b")


def rewritten(
    template: Template,
    role: str,
    values: Mapping[str, Any],
    slots: Mapping[str, str],
    needed: Sequence[str],
    links: Collection[str],
) -> Markup:
    """`slots` hold the HTML for each slot among the values. Those that are `needed` must be used once."""
    scope = f"own-{role.replace('_', '-')}"
    rewriter = Rewriter(template.file, scope, slots, links)
    rewriter.read(filled(template, values))
    _refuse_verdicts(template, rewriter.texts, str([values["project"], values.get("members"), values.get("entries")]))
    if (
        role == "title_block"
        and values["project"]["status"] == "draft"
        and "draft" not in "".join(rewriter.texts).lower()
    ):
        raise InputError(
            f"{template.file}: this job is a draft, so every sheet must say so. Print {{{{ project.status }}}}."
        )
    for name in needed:
        if rewriter.used[name] != 1:
            raise InputError(f"{template.file}: it must print {{{{ {name} }}}} once, not {rewriter.used[name]} times.")
    # No template can write an <article>, so none can close this one.
    end = '<aside id="own-ends"></aside>' if role == "title_block" else ""
    pieces = (f'<article class="own {scope}">{"".join(piece)}{end}</article>' for piece in rewriter.pieces)
    styles = "".join(f"<style>\n{style}\n</style>" for style in rewriter.styles if style)
    return Markup(styles + str(slots.get(OUTCOME, "")).join(pieces))


def _refuse_verdicts(template: Template, texts: Sequence[str], given: str) -> None:
    """A template knows no results, so a verdict in its own words is true only by luck. A job's title may hold one."""
    written = _VERDICTS.findall(f"{' '.join(texts)} {''.join(texts)}".lower())
    for word in sorted(set(written) - set(_VERDICTS.findall(given.lower()))):
        lines = enumerate(template.text.lower().split("\n"), 1)
        line = next((f":{number}" for number, text in lines if word in _VERDICTS.findall(text)), "")
        raise InputError(
            f"{template.file}{line}: {excerpt(word)} reads as a verdict, which only the program may print."
        )
