"""The commands that work on packages. Each imports what it needs when it runs."""

from __future__ import annotations

import json
import os
import shlex
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import app
from calcdoc.engine.errors import InputError

PASSWORD_VARIABLE = "CALCDOC_PASSWORD"

Package = Annotated[Path, typer.Argument(help="A PDF from calcdoc build.", show_default=False)]
Compared = Annotated[Path, typer.Argument(help="A package, job, sheet or record.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print the findings as JSON.")]


def _json(data: Any) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode(errors="replace")


@app.command()
def verify(
    package: Package,
    trust: Annotated[
        list[Path] | None,
        typer.Option(help="A certificate (PEM or DER) of the signer, or of their authority. Requires its signature."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Say whether a package is as issued, its record holds, and today's program gets the same results."""
    from calcdoc.report.pdf.workers import renderer

    with renderer(None, is_short=_is_small(package)) as render:
        from calcdoc.archive.verify import verify_package
        from calcdoc.cli import findings

        found = verify_package(package, trust or (), render)
    if as_json:
        sys.stdout.buffer.write(_json(found.as_data()))
    else:
        findings.print_verification(package, found)
    raise typer.Exit(not found.ok)


def _is_small(package: Path) -> bool:
    """It affects only the speed."""
    return not os.path.isfile(package) or package.stat().st_size < 250_000


@app.command()
def extract(
    package: Package,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder. Default: PACKAGE's name without .pdf.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Get back a package's inputs, record and manifest."""
    from calcdoc.archive.extract import extract_package
    from calcdoc.cli.findings import safe

    found = extract_package(package, output or package.parent / package.stem, force=force)
    for path in found.files:
        print(f"Wrote {path}", file=sys.stderr)
    for fault in found.faults:
        print(f"warning: {package} is not as issued. {safe(fault)}", file=sys.stderr)
    if found.job and not found.faults:
        words = ["calcdoc", "build", found.job, *(("--since", found.previous) if found.previous else ())]
        print(f"To build it again: {shlex.join(map(str, words))}", file=sys.stderr)
    raise typer.Exit(bool(found.faults))


@app.command()
def diff(
    old: Compared,
    new: Compared,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write the comparison as a PDF.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show what changed between two revisions: inputs, members, verdicts, then steps."""
    from calcdoc import api
    from calcdoc.archive.compare import as_data, compare
    from calcdoc.archive.edition import read_edition
    from calcdoc.cli import findings

    if output:
        _pdf_path(output)
        api.refuse_to_replace(output, old, new)
    before, after = read_edition(old), read_edition(new)
    changes = compare(before, after)
    if output:
        from calcdoc.report.pdf.archival import Attachment
        from calcdoc.report.pdf.package import render_comparison

        attached = Attachment("changes.json", _json(as_data(changes)), "Every change, as data", "Data")
        write_atomically(output, render_comparison(after.record, changes, [attached]))
        print(f"Wrote {output}", file=sys.stderr)
    if as_json:
        sys.stdout.buffer.write(_json(as_data(changes)))
    else:
        findings.print_comparison(old, new, changes)
    raise typer.Exit(bool(changes))


def _pdf_path(path: Path) -> Path:
    from calcdoc import api

    if not api.is_pdf(path):
        raise InputError(f"{path}: the name must end in .pdf.")
    return api.package_path(path)


@app.command()
def sign(
    package: Package,
    certificate: Annotated[
        Path,
        typer.Option(
            "--certificate",
            "-c",
            help=f"Your certificate and key (.p12, .pfx). The password is asked for, or read from {PASSWORD_VARIABLE}.",
            show_default=False,
        ),
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Default: PACKAGE's name with -signed.pdf.")
    ] = None,
    reason: Annotated[str, typer.Option(help="Why you sign, such as Prepared or Checked.")] = "",
    force: Annotated[bool, typer.Option("--force", help="Replace the output if it exists.")] = False,
) -> None:
    """Verify a package, then add a PAdES signature made with your own certificate."""
    from calcdoc.archive import signing
    from calcdoc.archive.verify import signed_package

    output = _pdf_path(output or package.parent / f"{package.stem}-signed.pdf")
    if output.exists() and not force:
        raise InputError(f"{output} already exists. Name another file with -o, or replace it with --force.")
    password = os.environ.get(PASSWORD_VARIABLE)
    if password is None and signing.is_available() and certificate.is_file() and sys.stdin and sys.stdin.isatty():
        password = typer.prompt(f"Password for {certificate}", "", hide_input=True, show_default=False, err=True)
    write_atomically(output, signed_package(package, signing.load_signer(certificate, password), reason))
    print(f"Wrote {output}", file=sys.stderr)


@app.command()
def schema(
    kind: Annotated[str, typer.Argument(help="job, record or manifest.", show_default=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A .json file. Default: print it.")] = None,
) -> None:
    """Print the JSON Schema of a job, a record or a manifest."""
    from calcdoc.archive.schemas import schema_text

    content = schema_text(kind.lower()).encode()
    if output is None:
        sys.stdout.buffer.write(content)
    elif output.suffix.lower() == ".json":
        write_atomically(output, content)
    else:
        raise InputError(f"{output}: the name must end in .json.")
