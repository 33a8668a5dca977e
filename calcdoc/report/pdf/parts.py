"""What passes to and from the processes that render: plain data, light to import."""

from __future__ import annotations

from dataclasses import dataclass, field

# Left, top, right and bottom, in points from the page's top left corner.
Rectangle = tuple[float, float, float, float]
LINK_SCHEME = "anchor:"
SVG_ADDRESS = "drawing:svg"
# With its hash, the name by which a page draws a picture.
PICTURE = "/calcdoc-picture-"


@dataclass(frozen=True)
class Image:
    """PDF operators that draw within a size in points, with y downwards."""

    width: float
    height: float
    operators: bytes


@dataclass(frozen=True)
class Part:
    html: str
    stylesheet: str
    images: dict[str, Image]
    # The file from outside that it is made of, if any. Its layout is then given only so long.
    source: str = ""
    # What SVG_ADDRESS gives.
    svg: bytes = b""


@dataclass(frozen=True)
class Page:
    height: float
    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]
    # Level, label, and distance from the top.
    bookmarks: list[tuple[int, str, float]]


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    pages: list[Page]
    # The versions of the system's libraries that set the text.
    libraries: dict[str, str] = field(default_factory=dict)
