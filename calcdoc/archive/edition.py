"""One state of a calculation, from a package, a job or a record, as it is compared."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from calcdoc.archive import limits
from calcdoc.archive.manifest import sha256
from calcdoc.archive.stored import from_data, parse_json, read_bytes, with_unique_names
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import FORMAT, Record, plain_data
from calcdoc.inputs.files import decoded
from calcdoc.inputs.merging import flattened
from calcdoc.inputs.reader import read_job
from calcdoc.inputs.working import work_job


@dataclass(frozen=True, kw_only=True)
class Edition:
    """What `previous.json` holds. `keys` are the job's, by dotted path; a bare record has none."""

    format: int
    fingerprint: str = ""
    keys: Mapping[str, str] | None = None
    record: Record

    def to_json(self) -> str:
        return json.dumps(plain_data(self), ensure_ascii=False, indent=1) + "\n"


def keys_of(inputs: Iterable[tuple[str, bytes]]) -> dict[str, str] | None:
    """Sheets and the project are left out, because the record holds all that they say."""
    keys: dict[str, str] = {}
    for index, (name, content) in enumerate(inputs):
        if name.lower().endswith(".toml"):
            try:
                data = tomllib.loads(re.sub(r"[^\S\n\t]", " ", decoded(name, content).text))
            except (ValueError, RecursionError):
                raise InputError(f"{name}: this is not valid TOML.") from None
            for path, text in flattened(data):
                if path[0] not in ("format", "project", "sheet"):
                    keys[(f"{name}: " if index else "") + ".".join(path)] = text
        elif not name.lower().endswith(".calc"):
            keys[name] = f"SHA-256 {sha256(content)[:16].upper()}"
    return keys or None


def edition_from(name: str, content: bytes) -> Edition:
    """From a record, or from the `previous.json` of a package."""
    data = parse_json(name, content)
    is_edition = isinstance(data, dict) and "record" in data
    edition = (
        from_data(Edition, name, data) if is_edition else Edition(format=FORMAT, record=from_data(Record, name, data))
    )
    with_unique_names(name, edition.record)
    return edition


def read_edition(path: Path) -> Edition:
    match path.suffix.lower():
        case ".pdf":
            return _from_package(path)
        case ".json":
            return edition_from(str(path), read_bytes(path, limits.RECORD_BYTES))
        case ".toml" | ".calc":
            try:
                job = read_job(path)
                record = work_job(job)
            except InputError as error:
                # Two revisions often share a file name, so the folder tells which is meant.
                raise (error.at(str(path.parent)) if path.parent != Path() else error) from None
            return Edition(
                format=FORMAT, keys=keys_of((source.name, source.content) for source in job.sources), record=record
            )
    raise InputError(f"{path}: give a package (.pdf), a job (.toml), a sheet (.calc) or a record (.json).")


def _from_package(path: Path) -> Edition:
    from calcdoc.archive.integrity import Hashes, file_faults, page_faults
    from calcdoc.archive.package import opened

    with opened(path) as package:
        faults, issued = file_faults(package), package.manifest
        if issued:
            # A checker's comments do not stand in the way: only the pages' own content must be as issued.
            found = Hashes.of(package).pages
            if [page.content for page in found] != [page.content for page in issued.pages]:
                faults += page_faults(issued.pages, found)
        if faults or not issued:
            raise InputError(f"it is not as issued, so it cannot be compared. {faults[0]} Run calcdoc verify.")
        keys = keys_of((name, package.files[name]) for name in package.input_names)
        return Edition(format=FORMAT, fingerprint=issued.fingerprint, keys=keys, record=package.record())
