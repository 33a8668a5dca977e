"""What the commands do, for programs."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.atomic import write_atomically
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Project, Record
from calcdoc.engine.sheet import Sheet, assemble
from calcdoc.inputs.files import Source
from calcdoc.inputs.reader import read_job
from calcdoc.inputs.working import work_job
from calcdoc.report.pdf.workers import Renderer, render_here, renderer

if TYPE_CHECKING:
    from calcdoc.archive.edition import Edition
    from calcdoc.archive.extract import Extraction
    from calcdoc.archive.verify import Verification
    from calcdoc.report.changes import Changes

Calculation = str | os.PathLike[str] | Sheet | Sequence[Sheet]


def check(source: Calculation, *, project: Project | None = None) -> Record:
    """Work a job file, a `.calc` file, or sheets made in Python. `project` gives sheets their title block."""
    return _worked(source, project)[0]


def build(
    source: Calculation,
    output: str | os.PathLike[str],
    *,
    project: Project | None = None,
    workers: int = 1,
    since: str | os.PathLike[str] | None = None,
) -> Record:
    """Work a calculation and write its package, as `.pdf` or `.html`. Failing checks still give a package.

    `since` names an earlier package, job or record; what has changed from it is summarised, and marked in the margin.
    """
    output = package_path(Path(output))
    previous = previous_edition(Path(since), output) if since else None
    record, sources = _worked(source, project)
    with renderer(workers if is_pdf(output) else 1) as render:
        write_package(record, sources, output, render, previous=previous)
    return record


def verify(package: str | os.PathLike[str], *, trust: Sequence[str | os.PathLike[str]] = ()) -> Verification:
    """Whether a package is as issued, its record holds, and today's program agrees. `trust` names certificates."""
    from calcdoc.archive.verify import verify_package

    return verify_package(Path(package), [Path(path) for path in trust])


def extract(package: str | os.PathLike[str], folder: str | os.PathLike[str], *, force: bool = False) -> Extraction:
    """Write a package's inputs, record and manifest into a folder. Only `force` replaces a file."""
    from calcdoc.archive.extract import extract_package

    return extract_package(Path(package), Path(folder), force=force)


def diff(old: str | os.PathLike[str], new: str | os.PathLike[str]) -> Changes:
    """What changed between two packages, jobs or records. The result is false if nothing did."""
    from calcdoc.archive.compare import compare
    from calcdoc.archive.edition import read_edition

    return compare(read_edition(Path(old)), read_edition(Path(new)))


def previous_edition(since: Path, output: Path) -> Edition:
    from calcdoc.archive.edition import read_edition

    refuse_to_replace(output, since)
    return read_edition(since)


def refuse_to_replace(output: Path, *compared: Path) -> None:
    if output.exists() and any(path.exists() and output.samefile(path) for path in compared):
        raise InputError(f"{output}: this would replace a revision that is being compared. Name another file with -o.")


def _worked(source: Calculation, project: Project | None) -> tuple[Record, Sequence[Source]]:
    if isinstance(source, str | os.PathLike):
        if project:
            raise InputError("a file has its own [project]; the project argument is for sheets made in Python.")
        job = read_job(Path(source))
        return work_job(job), job.sources
    sheets = [source] if isinstance(source, Sheet) else source
    if not sheets:
        raise InputError("there are no sheets to work.")
    return assemble(project or Project(title=sheets[0].title), (sheet.record() for sheet in sheets)), ()


def is_pdf(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"


def package_path(path: Path) -> Path:
    if not is_pdf(path) and path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: a package's name must end in .pdf or .html.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written: there is no folder {path.parent}.")
    return path


def write_package(
    record: Record,
    sources: Sequence[Source],
    output: Path,
    render: Renderer = render_here,
    part_done: Callable[[], None] = lambda: None,
    previous: Edition | None = None,
) -> None:
    inputs, changes = [(source.name, source.content) for source in sources], None
    if previous:
        from calcdoc.archive.compare import changes_since

        changes = changes_since(previous, record, inputs)
    if is_pdf(output):
        from calcdoc.archive.sealing import package_files, sealed

        files = package_files(record, inputs, previous.to_json() if previous else None)
        content = sealed(record, files, changes, render, part_done)
    else:
        from calcdoc.report.html import render_html

        content = render_html(record, changes, dict(inputs)).encode()
    write_atomically(output, content)
    if is_pdf(output) and record.project.appendices:
        from calcdoc.report.enclosures import cautions

        for caution in cautions(record.project):
            logging.getLogger("calcdoc").warning("warning: %s", caution)
