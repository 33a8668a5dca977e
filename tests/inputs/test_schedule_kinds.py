"""Schedules are driven by the input models, so every kind of member and every key must work."""

import csv
import io
import json
import tomllib

import pytest

import calcdoc
from calcdoc.inputs.entries import member_shape
from calcdoc.inputs.kinds import MEMBERS
from calcdoc.inputs.schedules.headings import Headings, Spellings
from calcdoc.inputs.schedules.table import ScheduleTable
from tests.archive.test_schemas import errors
from tests.inputs.schedules import by_xlsxwriter, job_of, job_text
from tests.support import EXAMPLES, JOBS, ROOT, run, toml

PATHS = sorted([*EXAMPLES.glob("*.toml"), *JOBS.glob("*.toml"), *(ROOT / "calcdoc/cli/starters").glob("*.toml")])
WITHOUT_SCHEDULES = [path for path in PATHS if "[schedule." not in path.read_text(encoding="utf-8")]


class Beside(dict):
    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def __contains__(self, name):
        return True

    def __missing__(self, name):
        return (self.folder / name).read_bytes()


def cells(item, path=""):
    if isinstance(item, list) and not any(isinstance(part, dict | list) for part in item):
        return {path: "; ".join(map(str, item))}
    if not isinstance(item, dict | list):
        return {path: item}
    parts = item.items() if isinstance(item, dict) else enumerate(item, 1)
    return {key: cell for name, part in parts for key, cell in cells(part, f"{path}.{name}".lstrip(".")).items()}


@pytest.mark.parametrize("path", WITHOUT_SCHEDULES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_any_job_reads_the_same_from_schedules(path):
    text, files = path.read_text(encoding="utf-8"), Beside(path.parent)
    data = json.loads(json.dumps(tomllib.loads(text), default=str))
    for kind in {kind for known in MEMBERS.values() for kind in known} & set(data):
        for id, table in data.pop(kind).items():
            row, file = {"id": id} | cells(table), io.StringIO()
            csv.writer(file).writerows([row, row.values()])
            files[name := f"{len(files)}.csv"] = file.getvalue()
            data.setdefault("schedule", {})[name] = {"file": name, "kind": kind}
    scheduled = job_of("\n".join(f"{key} = {toml(value)}" for key, value in data.items()), files)
    for entry in job_of(text, files).entries:
        found = scheduled.by_key[entry.kind, entry.id].table
        assert {**dict(found), "text": ""} == {**dict(entry.table), "text": ""}


def paths(shape, path=()):
    inner = shape.keys or ({0 if shape.form == "list" else "x": shape.item} if shape.item else {})
    return [found for key, child in inner.items() for found in [(*path, key), *paths(child, (*path, key))]]


@pytest.mark.parametrize(("code", "kind"), [(code, kind) for code in MEMBERS for kind in MEMBERS[code]])
def test_every_key_may_head_a_column_in_capitals(code, kind):
    shape, spellings = member_shape(kind, code), Spellings()
    headings = Headings(kind, shape, ScheduleTable(file="a.csv", kind=kind), spellings)
    for path in paths(shape):
        heading = ".".join(key if key == "x" else str(key + 1) if key == 0 else key.upper() for key in path)
        assert headings.read(heading).path in (path, (*path, "value"))


def test_the_schema_takes_partial_tables_only_where_keys_are_inherited():
    part = '[beam.B1]\nslab.depth = "150 mm"\n'
    for text in (job_text(more=part), f'format = 1\n{part}like = "B2"'):
        assert errors("job", tomllib.loads(text)) == []
        assert errors("job", tomllib.loads(text.replace("depth", "dpeth")))
    assert errors("job", tomllib.loads(f"format = 1\n{part}"))


def test_a_package_holds_its_schedule(tmp_path):
    def write(length):
        rows = [["id", "text", "claims.M (kNm)"], ["S1", f"L = {length} m\nM = 3 kN*L -> kNm\ncheck M <= 20 kNm", 13]]
        (tmp_path / "rows.xlsx").write_bytes(by_xlsxwriter(rows))
        return (tmp_path / "rows.xlsx").read_bytes()

    job, package, content = tmp_path / "job.toml", tmp_path / "job.pdf", write(4)
    job.write_text('format = 1\nschedule.all = { file = "rows.xlsx", kind = "sheet" }')
    calcdoc.build(job, package)
    write(5)
    assert run("verify", package).returncode == 0
    calcdoc.extract(package, tmp_path / "out")
    assert (tmp_path / "out/rows.xlsx").read_bytes() == content
    assert [(one.name, one.old, one.new) for one in calcdoc.diff(package, job).inputs][1:] == [("L", "4 m", "5 m")]
    audited = run("audit", tmp_path / "out/job.toml")
    assert (audited.returncode, "SLIP" in audited.stdout.upper()) == (1, True)
