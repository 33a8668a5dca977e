import pytest

import calcdoc
from calcdoc.inputs.files import decoded
from tests.members.beams import DECK, STEEL, beam, job_text, point, ribbed, welded
from tests.support import edited, record_of, refusal

TEXT = "# Poutre à côté\nf = 355 N/mm²\nx = 2×f\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_however_it_is_saved(encoding, ending):
    source = decoded("a.calc", TEXT.replace("\n", ending).encode(encoding))
    assert source.text == TEXT
    assert bool(source.warning) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"x" * 1_000_001, "limit of 1 MB"),
        (b"PK\x03\x04", "not a plain text file"),
        ("²\n".encode() + b"\xb2", "a.calc:2: the file is damaged"),
    ],
    ids=["large", "binary", "mixed"],
)
def test_files_that_cannot_be_read(content, words):
    assert words in refusal(decoded, "a.calc", content)


def test_errors_come_together_in_order_with_line_and_key():
    edits = [('"8.6 m"', '"8.6 mm"'), ('"19.5 kN/m3"', '"19.5 kg/m3"'), ("mesh", "mehs"), ('"5.0 kN/m2"', '"5.0"')]
    assert refusal(record_of, edited("johnson-beam", edits)).split("\n") == [
        "job.toml:15: concrete.floor.unit_weight: '19.5 kg/m3' is a density (kg/m^3), but this takes "
        "a unit weight (kN/m^3).",
        "job.toml:28: beam.B1.span: 8.6 mm is not plausible here: it must be from 0.5 m to 60 m. Check the unit.",
        "job.toml:50: beam.B1.slab.mehs: unknown key. Did you mean mesh?",
        "job.toml:63: beam.B1.loads.people.value: '5.0' has no unit, but a load is in kN/m2, kN/m or "
        "kN (or psf, plf or kip).",
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 1", "", "must start with format = 1"),
        ("format = 1", "format = 2", "reads format = 1"),
        ('"9 m"', "9 m", "job.toml:11: this is not valid TOML"),
        ('"9 m"', "“9 m”", "straight quotes"),
        ('"9 m"', "[" * 5000, "nested too deeply"),
        ('"9 m"', "inf", "not a number"),
        ("propped = true", 'propped = "yes"', "true or false"),
        ("[beam.B1]", "[beam]", "needs a name of its own"),
        ("[beam.B1", "[beams.B1", "Did you mean beam?"),
        ("[beam.B1", "[truss.B1", "truss: unknown key"),
        ('"EN 1994"', '"BS 5950"', 'takes "EN 1994"'),
        ('"recommended"', '"FR"', '"recommended" or "UK"'),
        (
            "propped = true",
            "propped = true\noverride = { P_rd = '60 kN' }",
            "job.toml:16: beam.B1.override.P_rd: no step",
        ),
    ],
    ids=lambda text: text[:20],
)
def test_bad_jobs(old, new, words):
    assert words in refusal(record_of, edited("ipe300-beam", [(old, new)]))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spacing": None}, "spacing: the distance"),
        ({"studs": None}, "composite = false"),
        ({"steel": "S450"}, "not a steel grade"),
        ({"steel": {"grade": "S235", "f_y": "355 MPa"}}, "more than the yield strength"),
        ({"section": "UC 356x406x1299"}, "no yield strength"),
        ({"section": {"name": "IPE 360", "I_y": "16270 mm4"}}, "does not fit the dimensions"),
        ({"section": {"h": "300 mm"}}, "section.b: a rolled section needs"),
        ({"section": welded((40, 100), (300, 10), (200, 10))}, "width first"),
        ({"slab": {"concrete": "LC25/28"}}, "needs its density"),
        ({"slab": {"concrete": {"class": "C30/37", "unit_weight": "19 kN/m3"}}}, "lightweight"),
        ({"slab": {"deck": DECK}}, "needs ribs"),
        ({"slab": {"deck": "T1", "ribs": "parallel"}}, "no deck is called"),
        (ribbed(depth="50 mm"), "more than the deck's height"),
        (ribbed(studs={"spacing": "150 mm"}), "multiple of their pitch"),
        (ribbed(sheeting="continuous"), "needs A_p"),
        (ribbed(bar_level="20 mm"), "above any deck"),
        ({"studs": {"spacing": None}}, "spacing or a count"),
        ({"studs": {"count": 30}}, "not both"),
        ({"studs": {"zones": [{"to": "3 m"}, {"to": "7 m"}]}}, "zones[2].to: the last zone"),
        ({"loads": {"p": point("10 kN", "9 m")}}, "not within the span"),
        ({"loads": {"p": point("10 kN", [])}}, "needs its position"),
        ({"loads": {"p": point("-10 kN", "1 m")}}, "Only wind"),
        ({"loads": {"q": {"value": "4 N/mm2"}}}, "not a plausible load"),
        ({"loads": {"r": {"kind": "live", "value": "1 kPa"}}}, "r.category: this is needed"),
        ({"loads": {"p": point("1 kN", ["1 m"] * 61)}}, "at most 60 loads"),
        ({"self_weight": False}, "weight of the floor"),
        ({"propped": False, "load_width": 0}, "nothing loads the bare steel"),
        (STEEL | {"restraints": ["9 m"]}, "beyond the span"),
    ],
)
def test_bad_beams(changes, words):
    assert words in refusal(beam, **changes)


def test_a_key_that_does_nothing_gets_a_warning():
    assert "creep is not used" in beam(**STEEL, creep=2).member.warnings[0]
    assert "restraints is not used" in beam(restraints="supports").member.warnings[0]


def test_sheets_in_a_job_keep_their_order_and_take_overrides(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/a.calc").write_text("x = 2 m\ny = 2*x")
    job = tmp_path / "job.toml"
    first = "[sheet.A]\nfile = 'parts\\a.calc'\noverride = { x = '3 m' }\n[beam.B]"
    job.write_text(job_text().replace("[beam.B]", first) + '[sheet.C]\ntext = "z = 1"\n', encoding="utf-8")
    record = calcdoc.check(job)
    assert [member.id for member in record.members] == ["A", "B", "C"]
    assert record.members[0].steps[1].printed == "6000 mm"


def test_an_error_in_a_sheet_written_in_the_job_has_the_jobs_line():
    assert refusal(record_of, 'format = 1\n[sheet.A]\ntext = """\na = 1\nb = c\n"""').startswith("job.toml:5: ")


@pytest.mark.parametrize("name", ["../a.calc", "/tmp/a.calc", "C:\\a.calc", "a.txt"])
def test_a_job_names_only_sheets_within_its_folder(name):
    assert "in the job's folder" in refusal(record_of, f"format = 1\n[sheet.A]\nfile = '{name}'")


def test_no_break_spaces_round_keys():
    assert record_of(job_text().replace(" ", "\u00a0")) == record_of(job_text())
