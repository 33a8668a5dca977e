"""Builds a package with its attachments, fingerprint and manifest."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from importlib import metadata

import pikepdf

from calcdoc.archive import limits, manifest
from calcdoc.archive.manifest import MANIFEST_NAME, PREVIOUS_NAME, RECORD_NAME, File, Manifest
from calcdoc.archive.objects import Hasher, Unpacker
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Record, plain_data
from calcdoc.report.changes import Changes
from calcdoc.report.pdf.archival import Attachment
from calcdoc.report.pdf.package import render_pdf
from calcdoc.report.pdf.workers import Renderer, render_here

_DESCRIPTIONS = {
    "input": "Input",
    "record": "Every step and check, as data",
    "previous": "The revision that the margin bars compare with",
}


def package_files(record: Record, inputs: Sequence[tuple[str, bytes]], previous: str | None) -> dict[str, bytes]:
    for name, _ in inputs:
        if name.lower() in (MANIFEST_NAME, RECORD_NAME, PREVIOUS_NAME) or not manifest.is_portable(name):
            raise InputError(f"{excerpt(name)}: a package cannot hold an input of this name. Rename the file.")
    files = {**dict(inputs), RECORD_NAME: record.to_json().encode()}
    return files | ({PREVIOUS_NAME: previous.encode()} if previous else {})


def sealed(
    record: Record,
    files: Mapping[str, bytes],
    changes: Changes | None = None,
    render: Renderer = render_here,
    part_done: Callable[[], None] = lambda: None,
) -> bytes:
    listed = tuple(File(name, manifest.role_of(name), manifest.sha256(content)) for name, content in files.items())
    code = manifest.code_digest()
    fingerprint = manifest.fingerprint_of(listed, code)

    def seal(pdf: pikepdf.Pdf, native_libraries: Mapping[str, str]) -> Attachment:
        hasher = Hasher(pdf, Unpacker())
        made = Manifest(
            format=manifest.MANIFEST_FORMAT,
            fingerprint=fingerprint,
            program=record.program,
            code=code,
            libraries={
                **manifest.python_libraries(),
                **({"pillow": metadata.version("pillow")} if record.pictures else {}),
                "qpdf": pikepdf.__libqpdf_version__,
                **native_libraries,
            },
            files=listed,
            pages=hasher.pages(),
            document=hasher.document(),
        )
        content = json.dumps(plain_data(made), ensure_ascii=False, indent=1) + "\n"
        return Attachment(MANIFEST_NAME, content.encode(), "Hashes of the attachments and pages", "Supplement")

    attachments = [
        Attachment(file.name, files[file.name], _DESCRIPTIONS[file.role], "Source" if file.role == "input" else "Data")
        for file in listed
    ]
    content = render_pdf(
        record,
        attachments,
        render,
        part_done,
        fingerprint=fingerprint,
        changes=changes,
        names=[*files, MANIFEST_NAME],
        seal=seal,
    )
    if len(content) > limits.PACKAGE_BYTES:
        most = limits.PACKAGE_BYTES // 1_000_000
        raise InputError(f"the package would be over {most} MB, which is more than can be verified. Split the job.")
    return content
