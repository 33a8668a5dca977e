"""Whether a package stays PDF/A with another PDF's pages in it.

This is no validator. It believes a file that declares itself PDF/A, unless it finds one of the usual faults.
"""

from __future__ import annotations

import re
from typing import Any, Literal

import pikepdf
from pikepdf import Array, Dictionary, Stream

from calcdoc.engine.errors import excerpt
from calcdoc.media.streams import Repacker, listed

_CMYK = "it uses CMYK colours, and the package's colour profile is sRGB"
_FONT_FILES = ("/FontFile", "/FontFile2", "/FontFile3")


class Conformance:
    def __init__(self, pdf: pikepdf.Pdf, repacker: Repacker) -> None:
        stream = pdf.Root.get("/Metadata")
        metadata = repacker.repack(stream) if isinstance(stream, Stream) else b""
        part, level = (
            re.search(rb"pdfaid:%b(?:\s*=\s*[\"']|(?:\s[^<>]{0,200})?>)\s*(\w)" % key, metadata)
            for key in (b"part", b"conformance")
        )
        self._declared = (part[1].decode() if part else "") + (level[1].decode().upper() if level else "")
        self._faults: dict[str, None] = {}

    def inspect(self, item: Any, content: bytes) -> None:
        """One dictionary or stream that a page draws with."""
        kind = item.get("/Subtype")
        if item.get("/Type") == "/Font" and kind not in ("/Type0", "/Type3"):
            descriptor = item.get("/FontDescriptor", Dictionary())
            if not any(key in descriptor for key in _FONT_FILES):
                self._faults[f"the font {excerpt(str(item.get('/BaseFont', '/'))[1:])} is not embedded"] = None
        spaces = [
            part for _, value in item.items() for part in (listed(value) if isinstance(value, Array) else [value])
        ]
        if any(isinstance(space, pikepdf.Name) and space == "/DeviceCMYK" for space in spaces):
            self._faults[_CMYK] = None
        if item.get("/Interpolate") is True:
            self._faults["a picture in it asks to be smoothed"] = None
        if isinstance(item, Stream) and (kind == "/Form" or "/PatternType" in item):
            # Parsing also brings out damage, as qpdf's warnings.
            colours = pikepdf.parse_content_stream(item, "k K")
            if colours or re.search(rb"/DeviceCMYK|/(?:CS|ColorSpace)\s*/CMYK", content):
                self._faults[_CMYK] = None

    def verdict(self) -> tuple[Literal["U", "B", "none"], str]:
        """The level of PDF/A-3 that the package can claim, and why it is not U."""
        faults = sorted(self._faults)[:3]
        if not re.fullmatch("[123][ABU]", self._declared):
            faults.insert(0, "it does not declare itself PDF/A-1, 2 or 3")
        if faults:
            return "none", "; ".join(faults)
        if self._declared[1] == "B":
            return "B", f"it is PDF/A-{self._declared.lower()}, which does not promise that its text can be copied"
        return "U", ""
