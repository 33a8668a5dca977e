"""Snapshots of every example: its record, its HTML and the text of each page. Read the diff before accepting one."""

import json
import re
import runpy
from functools import cache

import pytest
from recompute import recompute
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

import calcdoc
from calcdoc.archive.sealing import package_files, sealed
from calcdoc.report.enclosures import enclosed
from calcdoc.report.html import render_html
from tests.support import EXAMPLES, page_texts

NAMES = sorted(path.name for path in EXAMPLES.iterdir() if path.suffix in (".toml", ".calc", ".py"))


class Text(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.fixture
def text_snapshot(snapshot):
    return snapshot.use_extension(Text)


@cache
def record_of(name):
    path = EXAMPLES / name
    return calcdoc.check(runpy.run_path(path)["bolt_group"]() if path.suffix == ".py" else path)


def files_of(name):
    return [(item.file, (EXAMPLES / item.file).read_bytes()) for item in enclosed(record_of(name))]


def unversioned(text):
    return text.replace(f"calcdoc {calcdoc.__version__}", "calcdoc VERSION")


def one_line(item):
    """Six figures, so that the last bits of a float cannot differ between machines."""
    short = json.loads(json.dumps(item), parse_float=lambda digits: float(f"{float(digits):.6g}"))
    return json.dumps(short, ensure_ascii=False)


@pytest.mark.parametrize("name", NAMES)
def test_record(name, text_snapshot):
    record = json.loads(record_of(name).to_json())
    assert (record["status"], recompute(record)[1]) == ("pass", [])
    members, lines = record.pop("members"), [one_line(record)]
    for member in members:
        member["body"] = [block for block in member["body"] if block["type"] not in ("step", "check")]
        for key, value in member.items():
            lines += [f"{key}: {one_line(item)}" for item in (value if isinstance(value, list) else [value])]
    assert unversioned("\n".join(lines)) == text_snapshot


@pytest.mark.parametrize("name", NAMES)
def test_html(name, text_snapshot):
    body = render_html(record_of(name), files=dict(files_of(name))).partition("<body>")[2]
    # A drawing is kept as its words and its height; the record and the page text hold the rest.
    body = re.sub(
        r'<svg role="img" aria-label="([^"]{0,60})[^"]*" width="[^"]*" height="(\d+)[^>]*>.*?</svg>', r"[\1 | \2]", body
    )
    body = re.sub(r"(data:[\w/+]+);base64,[^\"]+", r"\1", body)
    assert unversioned(body) == text_snapshot


@pytest.mark.parametrize("name", NAMES)
def test_pages(name, text_snapshot):
    record, pages = record_of(name), []
    for number, text in enumerate(page_texts(sealed(record, package_files(record, files_of(name), None))), 1):
        text = re.sub(r"(?<=Fingerprint )[0-9A-F-]{19}", "XXXX", text)
        # Fractions and subscripts come out as many short lines. A line here runs to the end of a result.
        lines = re.split(r"(?<=[a-zS.]) (?=[A-Z][a-z]+[ :,])", " ".join(text.split()))
        pages.append("\n".join([f"=== sheet {number}", *lines]))
    assert unversioned("\n".join(pages)) == text_snapshot
