"""The files that a record names: its pictures and appendices."""

from __future__ import annotations

import contextlib
import hashlib
from collections.abc import Iterator, Mapping
from typing import Literal

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Appendix, Picture, Project, Record
from calcdoc.report.fonts import can_print

Files = Mapping[str, bytes]


def enclosed(record: Record) -> list[Picture | Appendix]:
    return [*record.pictures, *record.project.appendices]


def mismatches(record: Record, files: Files) -> Iterator[str]:
    for name, sha256 in dict.fromkeys((item.file, item.sha256) for item in enclosed(record)):
        if name not in files:
            yield f"The record names the file {excerpt(name)}, which is not among its inputs."
        elif hashlib.sha256(files[name]).hexdigest() != sha256:
            yield f"The file {excerpt(name)} is not the one that the record names."


@contextlib.contextmanager
def content_of(item: Picture | Appendix, files: Files) -> Iterator[bytes]:
    try:
        yield files[item.file]
    except InputError as error:
        raise error.at(item.file) from None


def is_vector(picture: Picture) -> bool:
    return picture.file.lower().endswith(".svg")


def safe_svg(picture: Picture, files: Files) -> bytes:
    from calcdoc.media import vectors

    with content_of(picture, files) as content:
        drawing = vectors.cleaned(content)
        if missing := next((char for char in drawing.text if not can_print(char)), None):
            raise InputError(f"the fonts cannot print {excerpt(missing)} (U+{ord(missing):04X}). Save it as PNG.")
        return drawing.content


def archival_level(project: Project) -> Literal["U", "B", "none"]:
    levels = {appendix.archival for appendix in project.appendices}
    return "none" if "none" in levels else "B" if "B" in levels else "U"


def cautions(project: Project) -> Iterator[str]:
    """What the appendices cost a PDF package."""
    for appendix in project.appendices:
        if appendix.archival == "none":
            yield f"The package is not PDF/A, because of {appendix.file}: {appendix.why}."
        elif appendix.archival == archival_level(project) == "B":
            yield f"The package is PDF/A-3b, not 3u, because of {appendix.file}: {appendix.why}."
        yield from (f"{appendix.file}: {loss}" for loss in appendix.losses)
