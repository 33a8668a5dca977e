"""Makes a merged document PDF/A-3u, with its attachments. Nothing in it depends on the clock or the machine."""

from __future__ import annotations

import datetime
import importlib.util
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcdoc.engine.record import Record
from calcdoc.report.enclosures import archival_level
from calcdoc.report.pages import environment

_MEDIA_TYPES = {
    ".json": "application/json",
    ".toml": "application/toml",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
}


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    description: str
    # Source for an input, Data for what was worked from it, Supplement for the manifest.
    relationship: str


def _date(record: Record) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(record.project.date[:10])
    except ValueError:
        return None


def _colour_profile() -> bytes:
    """WeasyPrint's copy of sRGB, found without the cost of importing it."""
    spec = importlib.util.find_spec("weasyprint")
    assert spec and spec.origin
    return (Path(spec.origin).parent / "pdf" / "sRGB2014.icc").read_bytes()


def _attach(pdf: pikepdf.Pdf, attachment: Attachment, date: datetime.date | None) -> pikepdf.Object:
    spec = pikepdf.AttachedFileSpec(
        pdf,
        attachment.content,
        description=attachment.description,
        filename=attachment.name,
        mime_type=_MEDIA_TYPES.get(PurePosixPath(attachment.name).suffix.lower(), "text/plain"),
        creation_date="",
        mod_date=f"D:{date or datetime.date(1970, 1, 1):%Y%m%d}000000Z",
        relationship=Name(f"/{attachment.relationship}"),
    )
    pdf.attachments[attachment.name] = spec
    return spec.obj


def save_archival(
    pdf: pikepdf.Pdf,
    record: Record,
    attachments: Sequence[Attachment],
    seal: Callable[[], Attachment] | None = None,
) -> bytes:
    """`seal` is called once the document is otherwise finished, and gives one last attachment."""
    date = _date(record)
    files = [_attach(pdf, attachment, date) for attachment in attachments]
    profile = pdf.make_stream(_colour_profile(), N=3)
    pdf.Root.OutputIntents = Array(
        [
            Dictionary(
                Type=Name.OutputIntent, S=Name.GTS_PDFA1, OutputConditionIdentifier="sRGB", DestOutputProfile=profile
            )
        ]
    )
    level = archival_level(record.project)
    metadata = environment().get_template("metadata.xml").render(record=record, date=date, level=level)
    pdf.Root.Metadata = pdf.make_stream(metadata.encode(), Type=Name.Metadata, Subtype=Name.XML)
    pdf.Root.Lang = "en"
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    if seal:
        files.append(_attach(pdf, seal(), date))
    pdf.Root.AF = Array(files)
    saved = io.BytesIO()
    pdf.save(
        saved,
        min_version="1.7",
        deterministic_id=True,
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return saved.getvalue()
