"""Opens a package. Whatever is in it is data: nothing is run, fetched or written."""

from __future__ import annotations

import contextlib
import io
import logging
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Dictionary, Stream

from calcdoc.archive import limits
from calcdoc.archive.manifest import MANIFEST_FORMAT, MANIFEST_NAME, PREVIOUS_NAME, RECORD_NAME, Manifest
from calcdoc.archive.objects import Unpacker, as_list, entries
from calcdoc.archive.printed import TextReader, squeezed
from calcdoc.archive.stored import LaterFormatError, from_data, parse_json, read_bytes, record_from
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Record
from calcdoc.inputs.files import Source, decoded
from calcdoc.inputs.job import Job
from calcdoc.inputs.reader import job_from


@dataclass
class Package:
    """`faults` are those found in opening it. A manifest that is missing or unreadable is one."""

    content: bytes
    pdf: pikepdf.Pdf
    unpacker: Unpacker = field(default_factory=Unpacker)
    files: dict[str, bytes] = field(default_factory=dict)
    manifest: Manifest | None = None
    faults: list[str] = field(default_factory=list)

    @property
    def input_names(self) -> list[str]:
        return self.manifest.names("input") if self.manifest else []

    def file(self, name: str) -> bytes:
        if name not in self.files:
            raise InputError(f"{name} is not in the package.")
        return self.files[name]

    def record(self) -> Record:
        return record_from(RECORD_NAME, self.file(RECORD_NAME))

    def source(self, name: str) -> Source:
        return decoded(name, self.file(name))

    def job(self) -> Job:
        return job_from(self.source(self.input_names[0]), lambda name, _: self.file(name))


@contextlib.contextmanager
def opened(path: Path) -> Iterator[Package]:
    """qpdf reads lazily, so what goes wrong while the package is in use is reported here too, under its name."""
    content = read_bytes(path, limits.PACKAGE_BYTES)
    if not content.startswith(b"%PDF-"):
        raise InputError(f"{path}: this is not a PDF file." if content else f"{path}: the file is empty.")
    if not content[-1024:].rstrip(b"\0\t\r\n ").endswith(b"%%EOF"):
        raise InputError(f"{path}: the file is cut short, or has something after its end. Get another copy.")
    logging.getLogger("pikepdf").setLevel(logging.CRITICAL)
    try:
        # A repaired file may not be the one that a viewer shows.
        with pikepdf.open(io.BytesIO(content), attempt_recovery=False) as pdf:
            if pdf.is_encrypted:
                raise pikepdf.PasswordError
            yield _read(content, pdf)
    except InputError as error:
        raise error.at(str(path)) from None
    except pikepdf.PasswordError:
        raise InputError(f"{path}: the file is encrypted, which a package never is. Use the issued copy.") from None
    except (pikepdf.PdfError, UnicodeError) as error:
        cause = str(error).rpartition(": ")[2][:100]
        raise InputError(f"{path}: the file is damaged ({cause}). Get another copy.") from None


def _read(content: bytes, pdf: pikepdf.Pdf) -> Package:
    if len(pdf.pages) > limits.PAGES:
        raise InputError(f"it has more than the limit of {limits.PAGES} pages.")
    package = Package(content, pdf)
    _read_attachments(package)
    if MANIFEST_NAME not in package.files:
        if not any("Fingerprint" in squeezed(TextReader().text(page)) for page in pdf.pages[:1]):
            raise InputError(f"this is not a package from calcdoc build: it holds no {MANIFEST_NAME}.")
        package.faults.append(
            f"{MANIFEST_NAME} is missing. Printing to PDF, and many editors, drop a file's attachments."
        )
        return package
    try:
        data = parse_json(MANIFEST_NAME, package.files[MANIFEST_NAME])
        package.manifest = from_data(Manifest, MANIFEST_NAME, data, MANIFEST_FORMAT)
    except InputError as error:
        if isinstance(error, LaterFormatError) or RECORD_NAME not in package.files:
            raise
        package.faults += error.problems
    return package


def _listed(tree: Any) -> Iterator[tuple[str, Any]]:
    """Every entry of a name tree, even those of one name, which a look-up would hide."""
    waiting = [tree]
    for _ in range(limits.ATTACHMENTS):
        if not waiting:
            return
        node = entries(waiting.pop())
        pairs = as_list(node.get("/Names"))
        yield from zip(map(str, pairs[::2]), pairs[1::2], strict=False)
        waiting += as_list(node.get("/Kids"))
    raise InputError("its list of attachments has no end.")


def _read_attachments(package: Package) -> None:
    root, specs = package.pdf.Root, set()
    for count, (name, spec) in enumerate(_listed(entries(root.get("/Names")).get("/EmbeddedFiles")), 1):
        if count > limits.ATTACHMENTS:
            raise InputError(f"it has more than the limit of {limits.ATTACHMENTS} attachments.")
        described = entries(spec)
        streams = {found.objgen: found for found in entries(described.get("/EF")).values() if isinstance(found, Stream)}
        most = limits.RECORD_BYTES if name in (RECORD_NAME, PREVIOUS_NAME) else limits.STREAM_BYTES
        copies = [package.unpacker.data(stream, most) for stream in streams.values()]
        if not copies:
            package.faults.append(f"The attachment {excerpt(name)} holds no file.")
            continue
        specs.add(spec.objgen)
        if name in package.files or len(set(copies)) > 1:
            package.faults.append(f"There are two attachments called {excerpt(name)}.")
        if {str(described[key]) for key in ("/F", "/UF") if key in described} != {name}:
            package.faults.append(f"The attachment {excerpt(name)} is shown under another name.")
        package.files.setdefault(name, copies[0])
    for spec in as_list(root.get("/AF")):
        if isinstance(spec, Dictionary) and spec.objgen not in specs:
            package.faults.append(f"An associated file, {excerpt(str(spec.get('/UF')))}, is not among the attachments.")
