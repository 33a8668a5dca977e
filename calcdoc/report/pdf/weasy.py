"""Renders one part with WeasyPrint. The only module that knows it, and its internal image protocol."""

from __future__ import annotations

import contextlib
import logging
import os
import sys
import tempfile
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from typing import Any

from calcdoc.engine.errors import InputError
from calcdoc.media import limits
from calcdoc.report.assets import FONTS
from calcdoc.report.pdf.parts import LINK_SCHEME, SVG_ADDRESS, Image, Page, Part, Rectangle, Rendered

_POINTS = 0.75  # in a CSS pixel


@contextlib.contextmanager
def _environment(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


@cache
def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(sys.stderr), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            import weasyprint
    except OSError as error:
        raise InputError(
            "a PDF needs the Pango library, which was not found. Install it with 'apt-get install libpango-1.0-0 "
            f"libpangoft2-1.0-0' or 'brew install pango', or build an .html package. ({str(error)[:120]})"
        ) from None
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    return weasyprint


@cache
def _fonts() -> Any:
    """The bundled fonts and no others: a system font would change the pages from one machine to the next."""
    _weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    with tempfile.TemporaryDirectory() as folder:
        settings = Path(folder, "fonts.conf")
        settings.write_text(
            f"<fontconfig><dir>{escape(str(FONTS))}</dir><cachedir>{escape(folder)}</cachedir></fontconfig>", "utf-8"
        )
        with _environment("FONTCONFIG_FILE", str(settings)):
            return FontConfiguration()


@cache
def _fetcher() -> Any:
    return _weasyprint().URLFetcher(allowed_protocols=(), fail_on_errors=True)


@lru_cache(maxsize=8)
def _parsed(stylesheet: str) -> Any:
    return _weasyprint().CSS(string=stylesheet, font_config=_fonts(), url_fetcher=_fetcher())


@cache
def _libraries() -> dict[str, str]:
    from weasyprint.text import ffi

    pango = ffi.pango.pango_version()
    return {
        "pango": f"{pango // 10000}.{pango // 100 % 100}.{pango % 100}",
        "harfbuzz": ".".join(map(str, _harfbuzz_version(ffi.harfbuzz))),
        "harfbuzz-subset": "present" if ffi.harfbuzz_subset else "absent",
    }


def _harfbuzz_version(harfbuzz: Any) -> list[int]:
    """WeasyPrint binds only the test for a least version."""
    found = [0, 0, 0]
    for place in range(3):
        while harfbuzz.hb_version_atleast(*found[:place], found[place] + 1, *found[place + 1 :]):
            found[place] += 1
    return found


def warm_up() -> None:
    with contextlib.suppress(InputError):
        _fonts()


@dataclass(frozen=True)
class _Replacement:
    """Stands in WeasyPrint's image cache, and draws itself."""

    image: Image

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        return self.image.width / _POINTS, self.image.height / _POINTS, self.image.width / self.image.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        scale = width / self.image.width
        stream.stream.append(b"q %.5f 0 0 %.5f 0 0 cm\n%b\nQ" % (scale, scale, self.image.operators))


def _in_points(corners: tuple[float, ...]) -> Rectangle:
    left, top, right, bottom = (corner * _POINTS for corner in corners)
    return left, top, right, bottom


def render(part: Part) -> Rendered:
    if not part.source:
        return _rendered(part)
    from logging.handlers import BufferingHandler

    from calcdoc.report.deadline import OutOfTime, deadline

    _fonts()
    # WeasyPrint only logs that it could not draw an SVG.
    errors = BufferingHandler(capacity=sys.maxsize)
    errors.setLevel(logging.ERROR)
    logging.getLogger("weasyprint").addHandler(errors)
    try:
        with deadline(limits.LAYOUT_SECONDS):
            rendered = _rendered(part)
    except OutOfTime:
        raise InputError(f"{part.source}: it takes more than {limits.LAYOUT_SECONDS:g} s to lay out.") from None
    except Exception as error:
        raise InputError(f"{part.source}: it cannot be laid out ({type(error).__name__}). Simplify it.") from None
    finally:
        logging.getLogger("weasyprint").removeHandler(errors)
    if errors.buffer:
        raise InputError(f"{part.source}: a part of it cannot be drawn. Simplify it, or save a drawing as PNG.")
    return rendered


def _svg_fetcher(svg: bytes) -> Any:
    """It gives the one drawing, and fetches nothing."""
    from weasyprint.urls import URLFetcherResponse

    def fetch(url: str, headers: Any = None) -> Any:
        if url != SVG_ADDRESS:
            raise ValueError(url)
        return URLFetcherResponse(url, svg, {"Content-Type": "image/svg+xml"})

    fetcher = _weasyprint().URLFetcher(allowed_protocols=())
    fetcher.fetch = fetch
    return fetcher


def _rendered(part: Part) -> Rendered:
    document = (
        _weasyprint()
        .HTML(string=part.html, url_fetcher=_svg_fetcher(part.svg) if part.svg else _fetcher())
        .render(
            font_config=_fonts(),
            stylesheets=[_parsed(part.stylesheet)],
            cache={url: _Replacement(image) for url, image in part.images.items()},
        )
    )
    pages = []
    for page in document.pages:
        links = [(url.removeprefix(LINK_SCHEME), _in_points(corners)) for _, url, corners, _ in page.links]
        bookmarks = [(level, label, y * _POINTS) for level, label, (_, y), _ in page.bookmarks]
        anchors = {name: _in_points(corners) for name, corners in page.anchors.items()}
        pages.append(Page(page.height * _POINTS, anchors, links, bookmarks))
        # They are made again when the parts are merged.
        page.links, page.bookmarks, page.anchors = [], [], {}
    # Without harfbuzz-subset, fonts are cut down by fontTools, which would date them.
    with _environment("SOURCE_DATE_EPOCH", "0"):
        return Rendered(document.write_pdf(), pages, _libraries())
