"""Pictures and appendices as objects of a PDF. Parts only name a picture, so no worker needs its bytes."""

from __future__ import annotations

import io
import re
import zlib
from collections.abc import Iterator
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcdoc.engine.record import Appendix, Picture, Record
from calcdoc.report import enclosures
from calcdoc.report.enclosures import Files
from calcdoc.report.pdf.parts import PICTURE, SVG_ADDRESS, Page, Part, Rendered
from calcdoc.report.pdf.workers import Renderer
from calcdoc.report.sections import AppendicesView

# In points: the longer side of the page that an SVG is set on.
_VECTOR_PAGE = 600


class Inserts:
    def __init__(self, record: Record, files: Files, render: Renderer) -> None:
        self._project, self._files = record.project, files
        self._pictures = {picture.sha256: picture for picture in record.pictures}
        vectors = [picture for picture in self._pictures.values() if enclosures.is_vector(picture)]
        parts = [_vector_part(picture, files) for picture in vectors]
        self._drawn = {picture.sha256: rendered for picture, rendered in zip(vectors, render(parts), strict=True)}
        self._made: dict[str, pikepdf.Object] = {}

    def add_pictures(self, pdf: pikepdf.Pdf, content: bytes, resources: Any) -> None:
        """Those that the content names. Each fills a unit square."""
        for sha256 in map(bytes.decode, re.findall(PICTURE.encode() + rb"(\w+) Do", content)):
            if sha256 not in self._made:
                self._made[sha256] = self._picture(pdf, self._pictures[sha256])
            if "/XObject" not in resources:
                resources.XObject = Dictionary()
            resources.XObject[PICTURE + sha256] = self._made[sha256]

    def _picture(self, pdf: pikepdf.Pdf, picture: Picture) -> pikepdf.Object:
        if picture.sha256 in self._drawn:
            return _vector(pdf, self._drawn[picture.sha256])
        with enclosures.content_of(picture, self._files) as content:
            return _raster(pdf, content)

    def add_appendices(self, pdf: pikepdf.Pdf) -> Iterator[tuple[pikepdf.Page, Page, str]]:
        """Each page, with its anchor and bookmark, and the words that say what it is."""
        for appendix, entry in zip(self._project.appendices, AppendicesView(self._project).listed, strict=True):
            for number, page in enumerate(add_appendix(pdf, appendix, self._files), 1):
                anchors = {} if number > 1 else {entry.anchor: (0.0, 6.0, 0.0, 6.0)}
                layout = Page(float(page.MediaBox[3]), anchors, [], [] if number > 1 else [(2, entry.title, 6.0)])
                yield page, layout, f"{entry.title.partition(':')[0]}, page {number} of {appendix.pages}"


def add_appendix(pdf: pikepdf.Pdf, appendix: Appendix, files: Files) -> list[pikepdf.Page]:
    """Each page keeps its size and scale, so that a drawing can still be measured."""
    from calcdoc.media.documents import cleaned

    pages = []
    with enclosures.content_of(appendix, files) as content, cleaned(content) as document:
        for leaf in document.leaves:
            page = pdf.add_blank_page(page_size=(leaf.width, leaf.height))
            page.obj.Resources = Dictionary(XObject=Dictionary(Appendix=pdf.copy_foreign(leaf.form)), Font=Dictionary())
            page.obj.Contents = pdf.make_stream(b"q /Appendix Do Q")
            pages.append(page)
        for layer, is_shown in document.layers:
            if "/OCProperties" not in pdf.Root:
                pdf.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(Name="As issued", OFF=Array()))
            pdf.Root.OCProperties.OCGs.append(copy := pdf.copy_foreign(layer))
            if not is_shown:
                pdf.Root.OCProperties.D.OFF.append(copy)
    return pages


def _raster(pdf: pikepdf.Pdf, content: bytes) -> pikepdf.Object:
    from PIL import Image

    from calcdoc.media.rasters import cleaned

    def stored(image: Image.Image, jpeg: bytes = b"") -> pikepdf.Object:
        stream = pdf.make_stream(
            b"",
            Type=Name.XObject,
            Subtype=Name.Image,
            Width=image.width,
            Height=image.height,
            ColorSpace=Name.DeviceGray if image.mode == "L" else Name.DeviceRGB,
            BitsPerComponent=8,
        )
        # This also sets its length, which the manifest's hash of a JPEG covers.
        stream.write(jpeg or zlib.compress(image.tobytes()), filter=Name.DCTDecode if jpeg else Name.FlateDecode)
        return stream

    raster = cleaned(content)
    with Image.open(io.BytesIO(raster.content)) as image:
        if image.format == "JPEG":
            return stored(image, raster.content)
        picture = stored(image.convert(image.mode.removesuffix("A")))
        if image.has_transparency_data:
            picture.SMask = stored(image.getchannel("A"))
        return picture


def _vector_size(picture: Picture) -> tuple[float, float]:
    scale = _VECTOR_PAGE / max(picture.width, picture.height)
    return picture.width * scale, picture.height * scale


def _vector_part(picture: Picture, files: Files) -> Part:
    width, height = _vector_size(picture)
    placing = f"position: absolute; top: 0; left: 0; width: {width:.3f}pt; height: {height:.3f}pt"
    stylesheet = f"@page {{ size: {width:.3f}pt {height:.3f}pt; margin: 0 }} img {{ {placing} }}"
    return Part(f'<img src="{SVG_ADDRESS}">', stylesheet, {}, picture.file, enclosures.safe_svg(picture, files))


def _vector(pdf: pikepdf.Pdf, rendered: Rendered) -> pikepdf.Object:
    with pikepdf.open(io.BytesIO(rendered.pdf)) as source:
        page = source.pages[0].obj
        width, height = (float(side) for side in list(page.MediaBox)[2:])
        form = source.make_stream(
            page.Contents.read_bytes(),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=page.MediaBox,
            Matrix=[round(1 / width, 6), 0, 0, round(1 / height, 6), 0, 0],
            Resources=page.Resources,
        )
        return pdf.copy_foreign(form)
