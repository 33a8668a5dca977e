"""The job that is written back, and the command."""

import json
import tomllib

import pytest

import calcdoc
from calcdoc.catalogue import sections
from calcdoc.design.rewriting import rewritten
from calcdoc.design.sizing import design_job
from calcdoc.inputs.reader import read_job
from tests.design.designing import RIBBED, STEEL, designed, job_of, job_text, saved
from tests.members.beams import merged
from tests.support import refusal, run, toml

JOB = """\
# Café floor… ½
format = 1

[beam.B1]   # the first
span    = "6 m"
section = 'IPE 400'    # a guess
steel = "S275"
composite = false
restraints = "continuous"
self_weight = false
camber = "30 mm"  # from the old scheme

# Loads
[beam.B1.loads]
g = { kind = "permanent", value = "10 kN/m" }
q = { kind = "imposed", category = "B", value = "10 kN/m" }
"""
SIZED = JOB.replace("'IPE 400'", '"IPE 270"').replace("30 mm", "10 mm")
SAVINGS = {
    "plain": lambda text: text.encode(),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "code page": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "no last line end": lambda text: text.rstrip().replace("\n", "\r").encode(),
    "mixed, and pasted": lambda text: text.replace("1\n", "1\r\n").replace("span  ", "span\u00a0 ").encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_only_the_chosen_values_change(saving, tmp_path):
    designed(tmp_path, content := SAVINGS[saving](JOB), families=["IPE 270"])
    assert (tmp_path / "out.toml").read_bytes() == SAVINGS[saving](SIZED)
    assert (tmp_path / "job.toml").read_bytes() == content


BODY = "".join(f"{key} = {toml(value)}\n" for key, value in RIBBED.items() if key not in ("section", "studs"))
NEW = {"section": "UB 356x171x45", "studs": {"size": "19x125", "spacing": "600 mm"}, "camber": "15 mm"}
PAIRS = 'studs = { size = "19x125", per_row = 2, gauge = "80 mm" }\n'
FORMS = {
    "names": '[beam.B]\nsection = "IPE 400"\nstuds = "19x125"  # kept\n' + BODY,
    "dotted keys": '[beam.B]\nsection.name = "IPE 400" # kept\nstuds.size = "19x125"\n' + BODY + "studs.per_row = 1\n",
    "tables": f'[beam.B]\n{BODY}[beam.B.section]\nname = "IPE 400" # kept\nA = "84.5 cm2"\n'
    '[beam.B.studs]\nsize = "19x125"\n[[beam.B.studs.zones]]\nto = "3 m"\n[[beam.B.studs.zones]]\nper_row = 2\n',
    "tables apart": f'[beam.B]\nsection = "IPE 400" # kept\n{BODY}[project]\n[beam.B.studs]\nsize = "19x125"\n',
    "one line": f"[beam] # kept\nB = {toml(RIBBED)}\n",
    "all dotted": "".join(f"beam.B.{key} = {toml(value)} # kept\n" for key, value in RIBBED.items()),
    "a gauge": f'[beam.B]\nsection = "IPE 400" # kept\n{PAIRS}{BODY}',
}


@pytest.mark.parametrize("form", FORMS)
def test_every_way_of_typing_a_beam(form):
    job = job_of("format = 1\n" + FORMS[form])
    text = rewritten(job, {("beam", "B"): job.entries[0].typed | NEW}).sources[0].text
    beam = tomllib.loads(text)["beam"]["B"]
    assert beam | {"section": NEW["section"]} == RIBBED | NEW
    assert beam["section"] in (NEW["section"], {"name": NEW["section"]})
    assert text.count("# kept") == FORMS[form].count("# kept")


def test_comments_stay_with_the_table_that_they_head():
    zones = '[[beam.B.studs.zones]]\nto = "3 m"\n\n[[beam.B.studs.zones]]\nper_row = 2\n'
    head = f'format = 1\n[beam.B]\nsection = "{NEW["section"]}"\n{BODY}'
    studs, tail = '\n# Studs\n[beam.B.studs]\nsize = "19x125"\n', "\n# Title block\n[project]\n"
    job = job_of(head + studs + zones + tail)
    text = rewritten(job, {("beam", "B"): job.entries[0].typed | NEW}).sources[0].text
    assert text == f'{head}camber = "15 mm"\n{studs}spacing = "600 mm"\n\n{tail}'


def test_comments_stay_in_place_in_a_long_job_whose_lines_repeat():
    """Each beam takes the section that another had."""
    names = [shape.name for shape in sections.matching("UB")][:40]

    def text(names, camber):
        table = '\n# Beam\n[beam.B{}]\nsection = "{}"\n\n# Against sag\ncamber = "{}"\n'
        rest = f"{BODY}studs = {toml(NEW['studs'])}\n"
        return "format = 1\n" + "".join(table.format(index, name, camber) + rest for index, name in enumerate(names))

    job, wanted = job_of(text(names, "30 mm")), text(names[::-1], "15 mm")
    changes = {key: entry.typed for key, entry in job_of(wanted).by_key.items()}
    assert rewritten(job, changes).sources[0].text == wanted


def test_a_table_on_one_line_stays_tidy():
    job = job_of("format = 1\n" + FORMS["a gauge"].replace(" }\n", " }  # pairs\n", 1))
    text = rewritten(job, {("beam", "B"): job.entries[0].typed | NEW}).sources[0].text
    assert '\nstuds = { size = "19x125", spacing = "600 mm" }  # pairs\n' in text


def test_members_that_are_like_a_changed_one_stay_as_they_were():
    first = merged(RIBBED, {"studs": {"per_row": 2, "gauge": "80 mm"}})
    others = {
        "B": {"like": "A"},
        "C": {"like": "B", "span": "7 m"},
        "D": {"like": "A", "without": ["studs.gauge"], "section": "IPE 500"},
        "E": {"like": "A"},
    }
    job = job_of(job_text(A=first, **others))
    changes = {("beam", id): job.by_key["beam", id].typed | NEW for id in "AE"}
    finished = rewritten(job, changes)
    for id in "BCD":
        before, after = (one.by_key["beam", id].table for one in (job, finished))
        assert (after.section, after.studs, after.camber.size) == (before.section, before.studs, 0)
    written = tomllib.loads(finished.sources[0].text)["beam"]
    assert (written["C"], written["E"]) == (others["C"], others["E"])


def test_a_scheduled_member_is_amended_in_the_job(tmp_path):
    rows = "id,span (m),section,camber (mm)\nB1,6,IPE 400,25\nB 2,3,,none\nB3,6,IPE 270,10\n"
    saved(tmp_path, rows, "beams.csv")
    defaults = {key: value for key, value in STEEL.items() if key != "span"}
    text = job_text(schedule_floor={"file": "beams.csv", "kind": "beam", "defaults": defaults})
    assert designed(tmp_path, text).status == "pass"
    written = (tmp_path / "out.toml").read_text()
    assert written.startswith(text)
    # 3 m needs 32.1 kNm, or 117 cm3: IPE 140 has 88 and IPE 160 has 124.
    assert tomllib.loads(written)["beam"] == {
        "B1": {"section": "IPE 270", "camber": "10 mm"},
        "B 2": {"section": "IPE 160"},
    }
    assert [entry.id for entry in read_job(tmp_path / "out.toml").entries] == ["B1", "B 2", "B3"]
    assert (tmp_path / "beams.csv").read_text() == rows


def test_the_files_of_a_job_must_be_found_from_where_it_is_written(tmp_path):
    job = saved(tmp_path, 'include = ["mixes.toml"]\n' + JOB)
    (elsewhere := tmp_path / "sized").mkdir()
    saved(tmp_path, '[concrete.floor]\nclass = "C30/37"\n', "mixes.toml")
    saved(elsewhere, '[concrete.floor]\nclass = "C25/30"\n', "mixes.toml")
    done = run("design", job, "-o", elsewhere / "job.toml")
    assert done.returncode == 2 and "would not find the same mixes.toml" in done.stderr
    assert "would replace a file that the job names" in run("design", job, "-o", tmp_path / "mixes.toml").stderr
    saved(elsewhere, (tmp_path / "mixes.toml").read_bytes(), "mixes.toml")
    assert run("design", job, "-o", elsewhere / "job.toml").returncode == 0
    assert calcdoc.check(elsewhere / "job.toml").members[0].facts["Section"].startswith("IPE 270")


def test_the_job_is_replaced_only_if_it_is_named(tmp_path):
    job = saved(tmp_path, JOB)
    done = run("design", job)
    assert (done.returncode, list(tmp_path.iterdir()), job.read_bytes()) == (0, [job], JOB.encode())
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert any(line.startswith("IPE 240 30.7 fails Bending 1.27") for line in lines)
    assert any(line.startswith("IPE 300 42.2 passes") for line in lines)
    assert run("design", job, "-o", job).returncode == 0
    assert job.read_bytes() == SIZED.encode()


def test_a_job_that_is_edited_meanwhile_is_not_replaced(tmp_path):
    job, edited = saved(tmp_path, JOB), JOB + "# Later\n"
    message = refusal(lambda: design_job(job, job, progress=lambda done, total: saved(tmp_path, edited)))
    assert "changed while it was being sized" in message and job.read_bytes() == edited.encode()


def test_if_nothing_passes_it_says_what_governs(tmp_path):
    done = run("design", saved(tmp_path, JOB), "--depth", "250mm", "-o", tmp_path / "out.toml")
    assert done.returncode == 1 and not (tmp_path / "out.toml").exists()
    assert "What governs, at IPE 240: Bending 1.27" in done.stdout


def test_the_rest_are_written_when_one_member_has_no_section(tmp_path):
    job = saved(tmp_path, job_text(A=STEEL, B=STEEL, C=STEEL | {"title": "Twin"}))
    done = run("design", job, "--depth", "A=250 mm", "--json", "-o", tmp_path / "out.toml", "--workers", 2)
    found = json.loads(done.stdout)
    assert (done.returncode, found["status"]) == (1, "fail")
    assert [(one["id"], one["outcome"]) for one in found["members"]] == [
        ("A", "none passes"),
        ("B", "sized"),
        ("C", "sized"),
    ]
    written = tomllib.loads((tmp_path / "out.toml").read_text())["beam"]
    assert [beam["section"] for beam in written.values()] == ["IPE 400", "IPE 270", "IPE 270"]


def test_it_names_what_fails_in_the_job_that_it_wrote(tmp_path):
    job = saved(tmp_path, job_text(A=STEEL, B=STEEL, C=STEEL | {"section": "IPE 200"}))
    done = run("design", job, "-m", "A,B", "-o", job)
    assert done.returncode == 1 and done.stderr.endswith("in which these do not pass: C\n")
    assert done.stderr.count("warning: A, B: Its weight") == 1


ROLLED = {"h": "400 mm", "b": "180 mm", "t_w": "8.6 mm", "t_f": "13.5 mm", "r": "21 mm"}
TABULATED = {"name": "IPE 400", "W_pl_y": "1307 cm3"}
PLATED = {"name": "IPE 400", "cover_plate": ["100 mm", "10 mm"]}


@pytest.mark.parametrize(
    ("keys", "options", "section", "note"),
    [
        ({"override": {"M_c_Rd": "359 kNm"}}, {}, "IPE 400", "Left as typed: it overrides M_c_Rd"),
        ({"override": {"f_y": "355 MPa"}}, {"force": True}, "IPE 270", "with its overrides of f_y standing"),
        ({"section": TABULATED}, {"families": ["IPE"]}, TABULATED, "kept, because of its tabulated W_pl_y"),
        ({"section": TABULATED}, {"force": True}, "IPE 270", "goes without the tabulated W_pl_y"),
        ({"section": ROLLED}, {}, ROLLED, "not from the catalogue"),
        ({"section": ROLLED}, {"families": ["IPE"]}, "IPE 270", ""),
        ({"section": PLATED}, {"depths": ["280 mm"]}, PLATED | {"name": "IPE 270"}, ""),
        ({"claims": {"M_Ed": "128 kNm"}}, {}, "IPE 270", "claims were made before"),
        ({"steel": {"f_y": "275 MPa"}}, {}, "IPE 270", "f_y does not follow the thickness"),
        ({}, {"keep": ["section"]}, "IPE 400", ""),
    ],
)
def test_what_belongs_to_the_old_section(keys, options, section, note, tmp_path):
    design = designed(tmp_path, job_text(B=STEEL | keys), **options)
    path = tmp_path / ("out.toml" if design.output else "job.toml")
    written = tomllib.loads(path.read_text())["beam"]["B"]["section"]
    assert written in (section, {"name": section})
    notes = [one for one in design.members[0].notes if not one.startswith("Its weight is among its typed loads")]
    assert note in "".join(notes) and bool(note) == bool(notes)
    assert (len(notes) < len(design.members[0].notes)) == ("IPE 270" in str(section))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--member", "b1"], "no beam or column called 'b1'. Did you mean B1?"),
        (["--family", "ZB"], "no sections under EN 1994 are called 'ZB'"),
        (["--family", "W"], "no sections under EN 1994 are called 'W'"),
        (["--family", "CHS"], "B1 is a beam, so it cannot be a tube"),
        (["--family", "column=UC"], "no 'column' is being sized"),
        (["--depth", "450"], "--depth: '450' has no unit"),
        (["--depth", "60 mm"], "The shallowest is IPE 80"),
        (["--keep", "steel"], "takes section, studs or camber"),
        (["--keep", "section", "--depth", "1 m"], "leaves no use for"),
        (["--max-camber", "2 kN"], "--max-camber: '2 kN' is a force"),
        (["-o", "out.pdf"], "must end in .toml"),
    ],
)
def test_bad_options(options, message, tmp_path):
    done = run("design", saved(tmp_path, JOB), *options)
    assert done.returncode == 2 and message in done.stderr
