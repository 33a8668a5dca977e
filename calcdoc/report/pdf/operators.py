"""A drawing as PDF operators, and the fonts that they need."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from calcdoc.report import fonts
from calcdoc.report.drawing import Run, Shape
from calcdoc.report.fonts import Glyph

if TYPE_CHECKING:
    import pikepdf


def _unicode(text: str) -> str:
    return text.encode("utf-16-be").hex()


class Pen:
    """Writes operators, and remembers the glyphs used so that each font is embedded once for the whole package."""

    def __init__(self) -> None:
        self.used: dict[str, dict[int, Glyph]] = {}
        # The operators for each run seen so far, lacking only its position.
        self._written: dict[object, str] = {}

    def operators(self, items: Iterable[Run | Shape]) -> bytes:
        return "\n".join(self._run(item) if isinstance(item, Run) else _shape(item) for item in items).encode("ascii")

    def _run(self, run: Run) -> str:
        x, y, size, glyphs, grey, stretch, reads_as = run
        key = (glyphs, size, grey, stretch, reads_as)
        if key not in self._written:
            used = self.used.setdefault(glyphs[0].font, {})
            codes = "".join(f"{used.setdefault(glyph.id, glyph).id:04x}" for glyph in glyphs)
            shown = (
                f"BT {grey:g} g /calcdoc-{glyphs[0].font} 1 Tf {size:.2f} 0 0 {-size * stretch:.2f} %.2f "
                f"%.2f Tm <{codes}> Tj ET"
            )
            self._written[key] = (
                f"/Span <</ActualText <feff{_unicode(reads_as)}>>> BDC {shown} EMC" if reads_as else shown
            )
        return self._written[key] % (x, y)

    def cut_fonts(self, still_to_come: str) -> None:
        """Does the slow part of `embed` early. It is done again only if other characters come after all."""
        for glyph in map(fonts.font("text").glyph, filter(fonts.can_print, " ".join(still_to_come.split()))):
            self.used.setdefault(glyph.font, {}).setdefault(glyph.id, glyph)
        for face, used in self.used.items():
            _subset(face, tuple(sorted(used)))

    def embed(self, pdf: pikepdf.Pdf) -> dict[str, pikepdf.Object]:
        """The fonts, by the resource names that the operators use."""
        return {
            f"/calcdoc-{face}": _embedded(pdf, face, dict(sorted(used.items())))
            for face, used in sorted(self.used.items())
        }


def _shape(shape: Shape) -> str:
    path = " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(shape.points))
    if shape.stroke is None:
        return f"{shape.fill:g} g {path} f"
    style = f"{shape.stroke:g} G {shape.width:g} w 1 j [{'3 2' if shape.dashed else ''}] 0 d"
    if shape.fill is None:
        return f"{style} {path} {'s' if shape.closed else 'S'}"
    return f"{style} {shape.fill:g} g {path} b"


def _to_unicode(glyphs: dict[int, Glyph]) -> bytes:
    """Italic letters and enlarged brackets are copied as the plain characters."""
    entries = [f"<{number:04x}> <{_unicode(glyph.text)}>" for number, glyph in glyphs.items()]
    batches = (entries[start : start + 100] for start in range(0, len(entries), 100))
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
        *(line for batch in batches for line in (f"{len(batch)} beginbfchar", *batch, "endbfchar")),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    return "\n".join(lines).encode("ascii")


@lru_cache(maxsize=len(fonts.FILES))
def _subset(face: str, glyph_ids: tuple[int, ...]) -> tuple[bytes, dict[int, int]]:
    return fonts.subset(face, glyph_ids=glyph_ids)


def _embedded(pdf: pikepdf.Pdf, face: str, glyphs: dict[int, Glyph]) -> pikepdf.Object:
    from pikepdf import Dictionary, Name

    program, numbers = _subset(face, tuple(glyphs))
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(program).digest()[:6])
    name = Name(f"/{tag}+{fonts.FILES[face].removesuffix('.ttf')}")
    head = fonts.font(face).tables["head"]
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=4,
        FontBBox=[head.xMin, head.yMin, head.xMax, head.yMax],
        ItalicAngle=0,
        Ascent=760,
        Descent=-240,
        CapHeight=660,
        StemV=80,
        FontFile2=pdf.make_stream(program, Length1=len(program)),
    )
    descendant = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=name,
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        FontDescriptor=pdf.make_indirect(descriptor),
        W=[entry for number, glyph in glyphs.items() for entry in (number, [round(glyph.advance * 1000)])],
        CIDToGIDMap=pdf.make_stream(b"".join(numbers.get(old, 0).to_bytes(2) for old in range(max(glyphs) + 1))),
    )
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=name,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[pdf.make_indirect(descendant)],
            ToUnicode=pdf.make_stream(_to_unicode(glyphs)),
        )
    )
