"""The text on a package's pages, for holding them against the record when they cannot be rebuilt exactly."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import pikepdf
from pikepdf import Stream

from calcdoc.archive.objects import Unpacker, as_list, entries, is_unseen_signature
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Member, Record
from calcdoc.report.views import cited_steps

# Stands between two runs of text, so that 5 is not found in 50.
_BREAK = "\n"


class TextReader:
    def __init__(self) -> None:
        self._unpacker = Unpacker()
        self._scratch = pikepdf.new()
        self._fonts: dict[tuple[int, int], dict[int, str]] = {}
        self._forms: dict[tuple[int, int], list[str]] = {}

    def text(self, page: pikepdf.Page) -> str:
        return _BREAK.join(self._runs(self._unpacker.content(page.obj), page.obj.get("/Resources"), 0)) + _BREAK

    def shapes(self, page: pikepdf.Page) -> int:
        forms = entries(entries(page.obj.get("/Resources")).get("/XObject")).values()
        streams = [self._unpacker.data(form) for form in forms if entries(form).get("/Subtype") == "/Form"]
        stream = self._scratch.make_stream(b"\n".join([self._unpacker.content(page.obj), *streams]))
        count = len(pikepdf.parse_content_stream(stream, "f F f* B B* b b* S s sh Do BI ID EI"))
        stream.write(b"")
        return count

    def _runs(self, content: bytes, resources: Any, depth: int) -> Iterator[str]:
        fonts, forms = (entries(entries(resources).get(kind)) for kind in ("/Font", "/XObject"))
        characters: dict[int, str] = {}
        stream = self._scratch.make_stream(content)
        for instruction in pikepdf.parse_content_stream(stream, "Tf Tj TJ ' \" Do"):
            operands: list[Any] = [*instruction.operands] or [None]
            operator = str(instruction.operator)
            if operator == "Tf":
                characters = self._characters(fonts.get(str(operands[0])))
            elif operator != "Do":
                codes = b"".join(bytes(part) for part in as_list(operands[-1]) if isinstance(part, pikepdf.String))
                yield "".join(characters.get(int.from_bytes(codes[i : i + 2]), "?") for i in range(0, len(codes), 2))
            elif isinstance(form := forms.get(str(operands[0])), Stream) and form.get("/Subtype") == "/Form":
                if form.objgen not in self._forms and depth < 5:
                    runs = self._runs(self._unpacker.data(form), form.get("/Resources"), depth + 1)
                    self._forms[form.objgen] = [_BREAK.join(runs)[:100_000]]
                yield from self._forms.get(form.objgen, [])
        stream.write(b"")

    def _characters(self, font: Any) -> dict[int, str]:
        if not isinstance(table := entries(font).get("/ToUnicode"), Stream):
            return {}
        if table.objgen not in self._fonts:
            listed = self._unpacker.data(table).partition(b"beginbfchar")[2]
            self._fonts[table.objgen] = {
                int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be", errors="replace")
                for code, text in re.findall(rb"<([0-9a-fA-F]{4})> ?<((?:[0-9a-fA-F]{4})+)>", listed)
            }
        return self._fonts[table.objgen]


def page_texts(pdf: pikepdf.Pdf) -> list[str]:
    reader = TextReader()
    return [reader.text(page) for page in pdf.pages]


def page_sketches(pdf: pikepdf.Pdf) -> list[tuple[str, int]]:
    """For each page, its letters, and how many shapes and pictures it paints."""
    reader = TextReader()
    return [(squeezed(reader.text(page)), reader.shapes(page)) for page in pdf.pages]


def is_overlaid(page: pikepdf.Page) -> bool:
    seen = [entries(found) for found in as_list(page.obj.get("/Annots")) if not is_unseen_signature(found)]
    is_cropped = page.obj.get("/CropBox", page.obj.get("/MediaBox")) != page.obj.get("/MediaBox")
    return is_cropped or any(found.get("/Subtype") != "/Link" or {"/AP", "/A"} & set(found) for found in seen)


def squeezed(text: str) -> str:
    return "".join(text.split())


def not_printed(record: Record, texts: Sequence[str]) -> Iterator[str]:
    """Results and verdicts of the record that the pages do not show. It holds for the pages of every release."""
    text = "".join(texts).replace("−", "-")
    results = re.findall(r"^=\n(-?)\n?([\d.]+)(?:\n?×\n?10\n(-?)\n?(\d+))?$", text, re.MULTILINE)
    shown = [f"{sign}{digits}{power and 'e'}{power_sign}{power}" for sign, digits, power_sign, power in results]
    anywhere, in_order, cited = set(shown), iter(shown), cited_steps(record)
    for id, step in ((member.id, step) for member in record.members if not member.detail for step in member.steps):
        # Each is sought after the one before, so the first that is missing uses up the rest.
        # A row that links to another member's step is drawn after the rest of its page.
        if step.printed.partition(" ")[0] not in (anywhere if step.ref in cited else in_order):
            yield f"{id}: the pages do not show {step.name} = {step.printed}, as the record has it."
            break
    rated = Counter(re.findall(r"^([\d.e]+)\s+(PASS|FAIL|UNVERIFIED)$", text, re.MULTILINE))
    left = rated + Counter(("", word) for word in re.findall(r"^(PASS|FAIL|UNVERIFIED)$", text, re.MULTILINE))
    # A table of like members gives a utilisation alone, and spells out each check that does not pass.
    tabulated = Counter(re.findall(r"^[\d.e]+$", text, re.MULTILINE))
    for member in record.members:
        if member.detail == "summary":
            yield from _not_tabulated(member, tabulated, left)
            continue
        governing = member.governing if member.status in {check.status for check in member.checks} else None
        for check in member.checks:
            ratio = "" if check.utilisation is None else utilisation_text(check.utilisation)
            word = check.status.upper()
            # In the working, the member's table and perhaps the summary. A long ratio may be broken in those tables.
            left[ratio, word] -= 2 + (check is governing) if 0 < len(ratio) <= 5 else 1
            if left[ratio, word] < 0:
                yield f"{member.id}: the pages do not show {f'{ratio} {word}'.strip()} for {check.what or check.id}."


def _not_tabulated(member: Member, ratios: Counter[str], verdicts: Counter[tuple[str, str]]) -> Iterator[str]:
    for check in member.checks:
        ratio, word = "" if check.utilisation is None else utilisation_text(check.utilisation), check.status.upper()
        ratios[ratio] -= 1
        verdicts[ratio, word] -= check.status != "pass"
        if (0 < len(ratio) <= 5 and ratios[ratio] < 0) or (check.status != "pass" and verdicts[ratio, word] < 0):
            yield f"{member.id}: the pages do not show {f'{ratio} {word}'.strip()} for {check.what or check.id}."
