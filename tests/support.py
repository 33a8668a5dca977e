"""Ways to work jobs and sheets from text, and to run the command without a new process."""

import contextlib
import io
import json
import subprocess
from pathlib import Path
from unittest import mock

import pypdfium2
import pytest
from recompute import recompute

from calcdoc import InputError
from calcdoc.cli import main
from calcdoc.engine.record import plain_data
from calcdoc.engine.units import parse_unit
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from
from calcdoc.inputs.working import work_job

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
JOBS = ROOT / "tests/acceptance/jobs"


def record_of(text, name="job.toml"):
    """Every record that a test makes is also redone from its printed digits."""
    record = work_job(job_from(decoded(name, text.encode()), beside=None))
    assert recompute(plain_data(record))[1] == []
    return record


class Worked:
    """One member's record, by step name and check id."""

    def __init__(self, member):
        self.member = member
        self.steps = {step.name: step for step in member.steps}
        self.checks = {check.id: check for check in member.checks}

    def __call__(self, name, unit=""):
        step, wanted = self.steps[name], parse_unit(unit)
        assert parse_unit(step.unit).dimension == wanted.dimension
        return step.value * parse_unit(step.unit).scale / wanted.scale

    def having(self, status):
        return {id for id, check in self.checks.items() if check.status == status}


def sheet(text):
    return Worked(record_of(text, "sheet.calc").members[0])


def refusal(work, *arguments, **keywords):
    with pytest.raises(InputError) as raised:
        work(*arguments, **keywords)
    return str(raised.value)


def edited(job, edits=()):
    text = (JOBS / f"{job}.toml").read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return text


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {toml(item)}" for key, item in value.items()) + " }"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value, ensure_ascii=False)


def run(*arguments):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
    with (
        mock.patch("sys.argv", ["calcdoc", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    return subprocess.CompletedProcess(
        arguments, int(stop.value.code or 0), *(stream.buffer.getvalue().decode() for stream in (out, err))
    )


def page_texts(pdf):
    with contextlib.closing(pypdfium2.PdfDocument(pdf)) as document:
        return [page.get_textpage().get_text_range().replace("\r\n", "\n") for page in document]
