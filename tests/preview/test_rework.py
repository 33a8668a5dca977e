"""What is reworked after a change, and that the result is a fresh build's."""

import re

import pytest
from PIL import Image

import calcdoc
from calcdoc.inputs.reader import read_job
from calcdoc.preview.parts import FRAME, Parts
from calcdoc.preview.rework import Reworker
from tests.preview.support import edit
from tests.support import EXAMPLES, refusal

BARE = 'spacing = "2 m"\nsection = "IPE 300"\nsteel = "S275"\ncomposite = false\nrestraints = "continuous"\n'
ROOF = 'loads.roof = { kind = "permanent", value = "1 kN/m2" }\n'
SNOW = 'loads.snow = { kind = "snow", value = "0.6 kN/m2" }\n'
CARRIES_A = 'carries.one = { beam = "A", at = "2 m" }\n'
FREE = '[sheet.S]\nfile = "s.calc"\n'
JOB = f"""format = 1
include = ["shared.toml"]
[project]
title = "Roof"
annex = "recommended"
[beam.C]
span = "4 m"
{BARE}{ROOF}carries.two = {{ beam = "B", at = "1 m" }}
[beam.B]
span = "4.5 m"
{BARE}{ROOF}{CARRIES_A}
[beam.A]
span = "5 m"
{BARE}{ROOF}{SNOW}
[column.K]
length = "3 m"
section = "CHS 219.1x8"
steel = "S355"
concrete = "mix"
creep = 2
actions = {{ N_Ed = "500 kN" }}
{FREE}"""
CHANGES = [
    ("job.toml", 'title = "Roof"', 'title = "Canopy"\npaper = "Letter"\nstatus = "draft"', ""),
    ("job.toml", '"4 m"', '"4.0 m"', "C"),
    ("job.toml", '"5 m"', '"12 m"', "CBA"),
    ("job.toml", ROOF + SNOW, SNOW + ROOF, "CBA"),
    # A no longer gives reactions to anyone.
    ("job.toml", CARRIES_A, "", "CBA"),
    ("shared.toml", "C30/37", "C40/50", "K"),
    ("s.calc", "1 m", "3 m", "S"),
    ("job.toml", FREE, "", ""),
    ("job.toml", "[beam.C]", FREE + "[beam.C]", "S"),
    ("job.toml", '"recommended"', '"UK"', "SCBAK"),
]


@pytest.fixture
def job(tmp_path):
    (tmp_path / "shared.toml").write_text('[concrete.mix]\nclass = "C30/37"\n')
    (tmp_path / "s.calc").write_text("a = 1 m\ncheck a <= 2 m\n")
    (tmp_path / "job.toml").write_text(JOB)
    return tmp_path / "job.toml"


def reworked(reworker, job):
    """The members that were worked, once the record has been held against a fresh one."""
    ids = []
    record = reworker.record(read_job(job), lambda entries: ids.extend(entry.id for entry in entries) or entries)
    assert record == calcdoc.check(job)
    return ids


def assert_built_alike(parts, job):
    calcdoc.build(job, built := job.with_suffix(".html"))
    page = re.sub(r'<div data-part="([^"]+)"[^>]*></div>', lambda slot: parts.html(slot[1]), parts.html(FRAME))
    assert page == re.sub(r"(?s)<style>\n@font-face.*?</style>", "<style></style>", built.read_text(encoding="utf-8"))


def test_only_what_a_change_reaches_is_reworked(job):
    reworker = Reworker()
    assert reworked(reworker, job) == list("CBAKS")
    for name, old, new, reached in CHANGES:
        edit(job.with_name(name), old, new)
        assert reworked(reworker, job) == list(reached), new


def test_members_in_another_order_are_kept_and_the_parts_make_up_the_built_page(job):
    reworker = Reworker()
    first = Parts(reworker.record(read_job(job)), ())
    head, *members = re.split(r"(?m)^(?=\[(?:beam|column|sheet))", JOB)
    job.write_text(head + "".join(reversed(members)))
    assert reworked(reworker, job) == []
    parts = Parts(reworker.record(read_job(job)), (), first)
    assert_built_alike(parts, job)


def test_house_style_sketches_and_appendices_are_shown_and_rework_nothing(job):
    def shown():
        read = read_job(job)
        return Parts(reworker.record(read), read.sources, parts)

    reworker, parts = Reworker(), None
    job.write_text(f'format = 1\n[project]\n[sheet.T]\ntext = "a = 1"\n{FREE}')
    parts = shown()
    Image.new("L", (80, 60)).save(job.with_name("a.png"))
    Image.new("L", (80, 60)).save(job.with_name("b.pdf"))
    job.with_name("c.html").write_text("<h1>Our cover</h1>{{ outcome }}")
    style = 'logo = "a.png"\ncolour = "#123"\nappendices = "b.pdf"\ntemplates.cover = "c.html"\n'
    edit(job, "[sheet.T]", f'{style}[sheet.T]\ndetail = "summary"')
    edit(job, FREE, FREE + 'sketches = "a.png"')
    assert reworked(reworker, job) == []
    assert_built_alike(parts := shown(), job)
    Image.new("L", (80, 60), 255).save(job.with_name("a.png"))
    assert_built_alike(shown(), job)


def test_an_error_is_a_fresh_builds_and_costs_only_the_members_that_it_reaches(job):
    reworker = Reworker()
    reworker.record(read_job(job))
    edit(job, '"4.5 m"', '"4.5 m"\noverride = { nothing = 1 }')
    for _ in range(2):
        assert refusal(reworker.record, read_job(job)) == refusal(calcdoc.check, job)
    job.write_text(JOB)
    assert reworked(reworker, job) == ["C", "B"]


def test_a_row_added_to_a_schedule_leaves_the_others_and_a_pattern_reaches_them_all(job):
    schedule = '[schedule.roof]\nfile = "roof.csv"\nkind = "beam"\nlike = "A"\n'
    job.write_text(f'format = 1\n[beam.A]\nspan = "5 m"\n{BARE}{ROOF}{schedule}')
    job.with_name("roof.csv").write_text("id,span [m]\nR2,4\n")
    reworker = Reworker()
    reworker.record(read_job(job))
    edit(job.with_name("roof.csv"), "R2", "R1,3\nR2")
    assert reworked(reworker, job) == ["R1"]
    edit(job, "S275", "S355")
    assert reworked(reworker, job) == ["A", "R1", "R2"]


def test_a_guess_at_the_encoding_reaches_every_member(job):
    job.write_text(f'format = 1\n[project]\ntitle = "Café"\n{FREE}', encoding="utf-8")
    reworker = Reworker()
    reworker.record(read_job(job))
    job.write_text(job.read_text(encoding="utf-8"), encoding="cp1252")
    assert reworked(reworker, job) == ["S"]


def test_a_column_reaches_its_frames_beams(tmp_path):
    job, reworker = tmp_path / "job.toml", Reworker()
    job.write_bytes((EXAMPLES / "building.toml").read_bytes())
    reworker.record(read_job(job))
    edit(job, "UC 305x305x118", "UC 305x305x137")
    assert {"B1", "F1", "C1", "C2"} <= set(found := reworked(reworker, job)) and "S1" not in found
