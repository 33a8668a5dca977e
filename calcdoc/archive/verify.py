"""Answers three questions apart: is a package as issued, does its record hold, and does today's program agree."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import pikepdf

from calcdoc import version
from calcdoc.archive import arithmetic, integrity, manifest, printed, signing
from calcdoc.archive.compare import as_data, changes_since, compare, is_alike
from calcdoc.archive.edition import Edition, edition_from
from calcdoc.archive.integrity import Hashes, numbered
from calcdoc.archive.manifest import MANIFEST_NAME, PREVIOUS_NAME, RECORD_NAME, Manifest
from calcdoc.archive.package import Package, opened
from calcdoc.archive.sealing import sealed
from calcdoc.archive.signing import Signature
from calcdoc.archive.stored import LaterFormatError, from_data, parse_json
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import FORMAT, Record, Status, plain_data
from calcdoc.inputs.working import work_job
from calcdoc.report import enclosures, house
from calcdoc.report.changes import Changes
from calcdoc.report.pdf.workers import Renderer, render_here


@dataclass
class AsIssued:
    """`doubts` are differences that other libraries could explain. `pages` is the strongest test that they met."""

    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    pages: Literal["rebuilt", "text rebuilt", "hashes"] = "hashes"
    # The files of the package's own templates.
    templates: list[str] = field(default_factory=list)


@dataclass
class Today:
    """`unworkable` if today's program refuses the inputs; `no inputs` for a package built from Python."""

    answer: Literal["same", "different", "unworkable", "no inputs", "not tried"] = "not tried"
    changes: Changes | None = None
    problems: Sequence[str] = ()


@dataclass
class Verification:
    fingerprint: str = ""
    program: str = ""
    # Of the calculation. A package whose checks fail can be intact.
    status: Status | None = None
    as_issued: AsIssued = field(default_factory=AsIssued)
    record_faults: list[str] = field(default_factory=list)
    today: Today = field(default_factory=Today)
    signatures: Sequence[Signature] = ()
    needs_trusted_signature: bool = False

    @property
    def verdict(self) -> Literal["intact", "in doubt", "altered"]:
        if self.as_issued.faults or self.record_faults or any(found.status == "broken" for found in self.signatures):
            return "altered"
        return "in doubt" if self.as_issued.doubts else "intact"

    @property
    def is_trusted(self) -> bool:
        return any(found.status == "trusted" for found in self.signatures)

    @property
    def lacks_trusted_signature(self) -> bool:
        return self.needs_trusted_signature and not self.is_trusted

    @property
    def ok(self) -> bool:
        """Whether the command exits with 0."""
        agrees = self.today.answer in ("same", "no inputs")
        return self.verdict == "intact" and agrees and not self.lacks_trusted_signature

    def as_data(self) -> dict[str, Any]:
        changes = self.today.changes
        return {
            "ok": self.ok,
            "verdict": self.verdict,
            "fingerprint": self.fingerprint,
            "program": self.program,
            "status": self.status,
            "as_issued": vars(self.as_issued),
            "record": {"holds": not self.record_faults, "faults": self.record_faults},
            "today": vars(self.today) | {"changes": None if changes is None else as_data(changes)},
            "signatures": [vars(signature) for signature in self.signatures],
        }


def verify_package(path: Path, trust: Sequence[Path] = (), render: Renderer = render_here) -> Verification:
    trusted = signing.load_trusted(trust)
    with opened(path) as package:
        return _verified(package, trusted, render)


def signed_package(path: Path, signer: Any, reason: str = "") -> bytes:
    """Nobody should put their name to a package that is not intact."""
    with opened(path) as package:
        found = _verified(package, (), render_here)
        if found.verdict != "intact":
            raise InputError(f"it is {found.verdict}, so it was not signed. calcdoc verify says why.")
        return signing.signed(package.content, signer, reason)


def _verified(package: Package, trusted: Sequence[Any], render: Renderer) -> Verification:
    found, hashes, issued = Verification(needs_trusted_signature=bool(trusted)), Hashes.of(package), package.manifest
    found.signatures = signing.signatures(package.content, package.pdf, trusted)
    found.as_issued.faults = integrity.alterations(package, hashes)
    if issued:
        found.fingerprint, found.program = issued.fingerprint, issued.program
    try:
        record = package.record()
    except InputError as error:
        if isinstance(error, LaterFormatError) and not found.as_issued.faults:
            raise
        found.record_faults += error.problems
        return found
    found.status, found.record_faults = record.status, list(arithmetic.record_faults(record))
    found.as_issued.templates = [template.file for template in (record.project.templates or {}).values()]
    found.as_issued.notes += _not_vouched_for(record, len(package.pdf.pages))
    if issued is None:
        return found
    if issued.program != record.program:
        found.as_issued.faults.append("The manifest and the record name different versions of the program.")
    if integrity.has_other_title(package, record.project):
        found.as_issued.faults.append("The document was altered in its title or author.")
    elif integrity.has_other_properties(issued, hashes):
        found.as_issued.notes.append("Its document properties were rewritten, as signing or saving again does.")
    found.as_issued.faults = found.as_issued.faults or list(enclosures.mismatches(record, package.files))
    found.today, inputs_give_record = _today(package, record)
    if not found.as_issued.faults:
        _look_behind_the_manifest(package, issued, hashes, record, inputs_give_record, found, render)
    return found


def _not_vouched_for(record: Record, pages: int) -> Iterator[str]:
    """What is as issued, but cannot be held against the record."""
    project = record.project
    if files := [template.file for template in (project.templates or {}).values()]:
        yield f"It uses its OWN TEMPLATES: {', '.join(files)}."
    if own := house.own_pages(project):
        yield (
            f"What they write ({', '.join(own).replace('_', ' ')}) is not held against the record. The outcome on the "
            "cover, each sheet's footer, the design basis, the summary and the working are the program's."
        )
    if sketches := len(record.pictures) - bool(project.logo):
        yield f"Sketches, whose contents are not checked: {sketches}."
    if count := _appendix_pages(record):
        last = numbered("Page", range(max(pages - count, 0) + 1, pages + 1))
        yield f"{last}: appendices, whose contents are not checked."
    if abridged := sum(bool(member.detail) for member in record.members):
        yield f"Members printed in brief or in summary: {abridged}. The record holds all of their working."


def _appendix_pages(record: Record) -> int:
    return max(sum(appendix.pages for appendix in record.project.appendices), 0)


def _today(package: Package, record: Record) -> tuple[Today, bool]:
    """Also whether the inputs give the whole record. The new one is not kept, since a rebuild needs the memory."""
    if not package.input_names:
        return Today("no inputs"), False
    try:
        worked = work_job(package.job())
    except InputError as error:
        return Today("unworkable", problems=error.problems), False
    changes = compare(Edition(format=FORMAT, record=record), Edition(format=FORMAT, record=worked))
    # Further steps, further checks that pass, and new wording change no result.
    differs = (
        any(step.moves_value for step in changes.steps)
        or any(member.kind != "value" for member in changes.members)
        or any(
            check.moves_verdict or (check.old and not (check.new and is_alike(vars(check.old), vars(check.new))))
            for check in changes.checks
        )
    )
    return Today("different" if differs else "same", changes), is_alike(plain_data(worked), _stored(package))


def _look_behind_the_manifest(
    package: Package,
    issued: Manifest,
    hashes: Hashes,
    record: Record,
    inputs_give_record: bool,
    found: Verification,
    render: Renderer,
) -> None:
    """Anyone can rewrite a manifest to suit, so the inputs must give the record, and the record the pages."""
    answer = found.as_issued
    if issued.code != manifest.code_digest() or record.program != f"calcdoc {version.__version__}":
        answer.notes.append("It was built by another release of calcdoc, so its pages could not be rebuilt.")
        answer.faults += _unlike_the_record(package, issued, record)
        return
    if package.input_names and not inputs_give_record:
        is_same_python = all(issued.libraries.get(key) == text for key, text in manifest.python_libraries().items())
        (answer.faults if is_same_python else answer.doubts).append(
            "The record is not what its inputs give, though this same release of calcdoc built it."
        )
    if not found.record_faults:
        _rebuild(package, issued, hashes, record, answer, render)


def _stored(package: Package) -> Any:
    return parse_json(RECORD_NAME, package.files[RECORD_NAME])


def _unlike_the_record(package: Package, issued: Manifest, record: Record) -> list[str]:
    texts = printed.page_texts(package.pdf)
    faults = list(printed.not_printed(record, texts[: max(len(texts) - _appendix_pages(record), 0)]))
    if overlaid := [number for number, page in enumerate(package.pdf.pages, 1) if printed.is_overlaid(page)]:
        faults.append(f"{numbered('Page', overlaid)}: altered by an annotation or a crop, which no build adds.")
    for what, wanted in (
        (f"the fingerprint {issued.fingerprint}", [f"Fingerprint{issued.fingerprint}"] * len(texts)),
        ("the sheet number", [f"{number}of{len(texts)}" for number in range(1, len(texts) + 1)]),
    ):
        if lacking := [index + 1 for index, text in enumerate(texts) if wanted[index] not in printed.squeezed(text)]:
            faults.append(f"{numbered('Page', lacking)}: {what} is not what is printed there.")
    return faults


def _rebuilt(package: Package, issued: Manifest, record: Record, render: Renderer) -> bytes:
    changes = None
    if PREVIOUS_NAME in package.files:
        previous = edition_from(PREVIOUS_NAME, package.files[PREVIOUS_NAME])
        changes = changes_since(previous, record, ((name, package.files[name]) for name in package.input_names))
    return sealed(record, {file.name: package.files[file.name] for file in issued.files}, changes, render)


def _rebuild(
    package: Package, issued: Manifest, hashes: Hashes, record: Record, answer: AsIssued, render: Renderer
) -> None:
    try:
        content = _rebuilt(package, issued, record, render)
    except (InputError, LookupError, TypeError, ValueError, ArithmeticError) as error:
        # Pango is missing, or the record holds what no build wrote, such as a figure without its data.
        answer.doubts.append(f"Its pages could not be rebuilt: {str(error)[:300]}")
        return
    with pikepdf.open(io.BytesIO(content)) as pdf:
        data = parse_json(MANIFEST_NAME, pdf.attachments[MANIFEST_NAME].get_file().read_bytes())
        again = from_data(Manifest, MANIFEST_NAME, data)
        faults = list(integrity.page_faults(again.pages, hashes.pages)) or integrity.document_faults(again, hashes)
        if not faults:
            answer.pages = "rebuilt"
            return
        # A library that the manifest leaves out is no excuse.
        others = [f"{k} {issued.libraries[k]}" for k, v in again.libraries.items() if issued.libraries.get(k, v) != v]
        if not others:
            answer.faults += [*faults, "The pages are not what the record gives. The manifest was rewritten to suit."]
            return
        answer.notes.append(f"It was built with other libraries ({', '.join(others)}), so only its text was rebuilt.")
        _compare_text(package, pdf, answer)
        answer.faults += integrity.document_faults(again, hashes, with_navigation=False)
        answer.faults += _unlike_the_record(package, issued, record)


def _compare_text(package: Package, again: pikepdf.Pdf, answer: AsIssued) -> None:
    """Other libraries shift letters and cut fonts differently, but give the same words and as many shapes."""
    was, now = (printed.page_sketches(pdf) for pdf in (package.pdf, again))
    differing = [number for number, sketch in enumerate(was, 1) if [sketch] != now[number - 1 : number]]
    if len(was) != len(now) or differing:
        answer.doubts.append(
            f"{numbered('Page', differing or [len(was)])}: this is not what the record gives here. Either it was "
            "altered, or other libraries set it differently. Verify it with the versions in its manifest."
        )
    else:
        answer.pages = "text rebuilt"
