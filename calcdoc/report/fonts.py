"""Metrics and subsets of the bundled fonts."""

from __future__ import annotations

import io
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from fontTools.ttLib import TTFont

from calcdoc.report.assets import FONTS

FILES = {"math": "STIXTwoMath-Regular.ttf", "text": "SourceSans3-Regular.ttf", "bold": "SourceSans3-Semibold.ttf"}


@dataclass(frozen=True, eq=False)
class Glyph:
    """Sizes are in ems. `text` is what a reader copies; `char` is the font's own character, if the glyph has one."""

    font: str
    id: int
    text: str
    char: str
    advance: float
    top: float
    bottom: float
    italic_correction: float


class Font:
    def __init__(self, key: str) -> None:
        self.key = key
        self.tables = TTFont(io.BytesIO((FONTS / FILES[key]).read_bytes()), lazy=True)
        self.em: int = self.tables["head"].unitsPerEm
        self.characters: dict[int, str] = self.tables.getBestCmap()
        self._glyphs: dict[tuple[str, str], Glyph] = {}
        self.glyph = cache(self._glyph)

    @cached_property
    def _italic_corrections(self) -> dict[str, int]:
        if "MATH" not in self.tables:
            return {}
        info = self.tables["MATH"].table.MathGlyphInfo.MathItalicsCorrectionInfo
        return {name: entry.Value for name, entry in zip(info.Coverage.glyphs, info.ItalicsCorrection, strict=True)}

    def _named(self, name: str, text: str, char: str) -> Glyph:
        if (name, text) not in self._glyphs:
            outline = self.tables["glyf"][name]
            sizes = (
                self.tables["hmtx"][name][0],
                getattr(outline, "yMax", 0),
                getattr(outline, "yMin", 0),
                self._italic_corrections.get(name, 0),
            )
            self._glyphs[name, text] = Glyph(
                self.key, self.tables.getGlyphID(name), text, char, *(size / self.em for size in sizes)
            )
        return self._glyphs[name, text]

    def _glyph(self, char: str, text: str | None = None) -> Glyph:
        """From this font if it has the character, otherwise from another of the bundle."""
        for candidate in (self.key, *FILES):
            if name := font(candidate).characters.get(ord(char)):
                return font(candidate)._named(name, text or char, char)
        raise KeyError(char)

    def sizes(self, char: str) -> list[Glyph]:
        """A bracket or root sign, from its smallest form to its largest."""
        variants, name = self.tables["MATH"].table.MathVariants, self.characters[ord(char)]
        records = variants.VertGlyphConstruction[variants.VertGlyphCoverage.glyphs.index(name)].MathGlyphVariantRecord
        return [self._named(one.VariantGlyph, char, char if one.VariantGlyph == name else "") for one in records]

    def outline(self, glyph: Glyph) -> str:
        """An SVG path, in font units with y upwards."""
        from fontTools.pens.svgPathPen import SVGPathPen

        glyphs = self.tables.getGlyphSet()
        pen = SVGPathPen(glyphs, ntos=lambda number: f"{number:g}")
        glyphs[self.tables.getGlyphName(glyph.id)].draw(pen)
        return str(pen.getCommands())


@cache
def font(key: str) -> Font:
    return Font(key)


def can_print(char: str) -> bool:
    return char in " \n\t" or any(ord(char) in font(key).characters for key in ("text", "math"))


def subset(key: str, *, glyph_ids: Iterable[int] = (), characters: Iterable[str] = ()) -> tuple[bytes, dict[int, int]]:
    """A font cut down to some glyphs (for PDF) or characters (as WOFF), and each glyph's new number."""
    from fontTools import subset as subsetting

    codes = sorted(map(ord, characters))
    options: Any = subsetting.Options(hinting=False, layout_features=["kern"] if codes else [], notdef_outline=True)
    options.drop_tables += ["MATH", "BASE", *([] if codes else ["GSUB", "GPOS", "GDEF"])]
    tables = TTFont(FONTS / FILES[key], lazy=True, recalcTimestamp=False, recalcBBoxes=False)
    tables.setGlyphOrder(list(font(key).tables.getGlyphOrder()))
    subsetter = subsetting.Subsetter(options)
    subsetter.populate(gids=sorted(glyph_ids), unicodes=codes)
    subsetter.subset(tables)
    tables.flavor = "woff" if codes else None
    saved = io.BytesIO()
    tables.save(saved)
    tables.close()
    return saved.getvalue(), dict(subsetter.glyph_index_map)
