import getpass
import hashlib
import json
import socket
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name

import calcdoc
from calcdoc.archive import manifest, printed
from calcdoc.archive.sealing import package_files, sealed
from calcdoc.archive.stored import record_from
from calcdoc.engine.clause import Clause
from calcdoc.report.pdf import weasy
from tests.archive.packages import (
    attached,
    editing,
    fingerprint,
    json_of,
    paint_over,
    put,
    reprint,
    rewrite_manifest,
    swap,
    write_job,
)
from tests.support import EXAMPLES, JOBS, page_texts, record_of, run

FORMAT_1 = Path(__file__).with_name("format_1")


def test_a_package_whose_checks_fail_is_intact(issued, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was opened"))
    done = run("verify", issued)
    assert (done.returncode, done.stderr, done.stdout.count("? YES")) == (0, "", 3)
    assert "INTACT. Checks in it FAIL." in done.stdout
    assert "Hashes do not prove who issued a file" in done.stdout
    found = json.loads(run("verify", issued, "--json").stdout)
    assert (found["verdict"], found["as_issued"]["pages"], found["today"]["answer"]) == ("intact", "rebuilt", "same")


def test_the_manifest_can_be_checked_without_calcdoc(issued):
    with pikepdf.open(issued) as pdf:
        listed = json.loads(attached(pdf, "manifest.json"))
        files = [(name, attached(pdf, name)) for name in ("job.toml", "parts/tie.calc", "record.json")]
        contents = [b"".join(part.read_bytes() + b"\n" for part in page.Contents) for page in pdf.pages]
    assert [(file["name"], file["sha256"]) for file in listed["files"]] == [
        (name, hashlib.sha256(content).hexdigest()) for name, content in files
    ]
    assert [page["content"] for page in listed["pages"]] == [hashlib.sha256(page).hexdigest() for page in contents]
    assert (listed["format"], listed["libraries"]["pikepdf"]) == (1, pikepdf.__version__)
    wanted = fingerprint(files, listed["code"])
    assert [f"Fingerprint {wanted}" in text for text in page_texts(issued)] == [True] * 4


def test_no_path_or_user_name_gets_in(issued):
    with editing(issued, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.generalized) as pdf:
        words = attached(pdf, "manifest.json") + attached(pdf, "record.json") + pdf.Root.Metadata.read_bytes()
    assert getpass.getuser().encode() not in words
    for place in (issued.parent.name, str(Path(calcdoc.__file__).parent), sys.prefix):
        assert place.encode() not in Path("copy.pdf").read_bytes()


def test_saving_it_again_alters_nothing(issued):
    with editing(issued, linearize=True, object_stream_mode=pikepdf.ObjectStreamMode.disable, recompress_flate=True):
        pass
    assert calcdoc.verify("copy.pdf").ok


def comment(pdf):
    note = Dictionary(Type=Name.Annot, Subtype=Name.FreeText, Rect=[400, 600, 500, 620], Contents="PASS")
    pdf.pages[2].Annots.append(pdf.make_indirect(note))


def seen_signature(pdf):
    box = Dictionary(Subtype=Name.Widget, FT=Name.Sig, Rect=[400, 600, 500, 620])
    pdf.pages[2].Annots.append(pdf.make_indirect(box))


def move_last_page(pdf):
    kids = pdf.Root.Pages.Kids
    pdf.Root.Pages.Kids = Array([kids[3], kids[0], kids[1], kids[2]])


def other_font(pdf):
    pdf.pages[3].Resources.Font["/calcdoc-math"].DescendantFonts[0].CIDToGIDMap.write(b"\0\1" * 500)


def other_title_block(pdf):
    frame = pdf.pages[0].Resources.XObject["/calcdoc-frame"]
    frame.write(frame.read_bytes() + b" 0 0 9 9 re f")


def second_job(pdf):
    tree = pdf.Root.Names.EmbeddedFiles.Names
    tree.extend(["job.toml", pikepdf.AttachedFileSpec(pdf, b"other", filename="job.toml").obj])


def other_fingerprint(pdf):
    with json_of(pdf, "manifest.json") as listed:
        listed["fingerprint"] = "0000-0000-0000-0000"


def link_elsewhere(pdf):
    pdf.pages[1].Annots[0].Dest[0] = pdf.pages[0].obj


ALTERATIONS = {
    "Page 4: altered.": paint_over,
    "Page 4: altered. ": lambda pdf: reprint(pdf, "20", "10"),
    "Sheet 3: missing.": lambda pdf: pdf.pages.remove(p=3),
    "Page 5: added.": lambda pdf: pdf.add_blank_page(),
    "Page 1: out of order": move_last_page,
    "Page 5: out of order, or repeated": lambda pdf: pdf.pages.append(pdf.pages[3]),
    "Page 3: altered in annotations": comment,
    "Page 3: altered in annotations, ": seen_signature,
    "Page 2: altered in annotations, size": lambda pdf: setattr(pdf.pages[1], "CropBox", [0, 0, 300, 800]),
    "Pages 3-4: altered in annotations, size, fonts": other_font,
    "Pages 1-4: altered in annotations, size, fonts or title block": other_title_block,
    "'job.toml' was altered": lambda pdf: swap(pdf, "job.toml", b"L = 4 m", b"L = 3 m"),
    "'record.json' was altered": lambda pdf: swap(pdf, "record.json", b'"fail"', b'"pass"'),
    "'parts/tie.calc' is missing": lambda pdf: pdf.attachments.pop("parts/tie.calc"),
    "'record.json' is missing": lambda pdf: pdf.attachments.pop("record.json"),
    "manifest.json is missing": lambda pdf: pdf.attachments.pop("manifest.json"),
    "manifest.json: this is not valid JSON": lambda pdf: put(pdf, "manifest.json", b"{"),
    "'more.txt' was added": lambda pdf: pdf.attachments.__setitem__("more.txt", b"more"),
    "two attachments called 'job.toml'": second_job,
    "shown under another name": lambda pdf: setattr(pdf.attachments["job.toml"].obj, "UF", "job.exe"),
    "does not give its fingerprint": other_fingerprint,
    "its title or author": lambda pdf: setattr(pdf.docinfo, "Author", "Someone else"),
    "its title or author ": lambda pdf: pdf.Root.Metadata.write(
        pdf.Root.Metadata.read_bytes().replace(b"Canopy", b"X")
    ),
    "list of pages": lambda pdf: setattr(pdf.pages[3], "Parent", pdf.make_indirect(Dictionary(Rotate=90))),
    "its links": link_elsewhere,
    "its bookmarks": lambda pdf: setattr(pdf.Root.Outlines.First, "Title", "Approved"),
    "its layers": lambda pdf: setattr(pdf.Root, "OCProperties", Dictionary(OCGs=[])),
    "its scripts": lambda pdf: setattr(pdf.Root.Names, "JavaScript", Dictionary(Names=[])),
    "its form fields": lambda pdf: setattr(pdf.Root, "AcroForm", Dictionary(XFA=pdf.make_stream(b"<x/>"))),
}


@pytest.mark.filterwarnings("ignore:This document has 1 form widget")
@pytest.mark.parametrize("words", ALTERATIONS)
def test_each_alteration_is_named(issued, words):
    with editing(issued) as pdf:
        ALTERATIONS[words](pdf)
    done = run("verify", "copy.pdf")
    assert (done.returncode, "ALTERED" in done.stdout, "INTACT" in done.stdout) == (1, True, False)
    assert words.strip() in done.stdout


def test_a_count_of_pages_that_hides_the_last_from_a_viewer(issued):
    with editing(issued, object_stream_mode=pikepdf.ObjectStreamMode.disable):
        pass
    Path("copy.pdf").write_bytes(Path("copy.pdf").read_bytes().replace(b"/Count 4 /Kids", b"/Count 3 /Kids"))
    assert len(page_texts("copy.pdf")) == 3
    assert "list of pages" in calcdoc.verify("copy.pdf").as_issued.faults[0]


def test_an_altered_page_leaves_the_other_two_answers_standing(issued):
    with editing(issued) as pdf:
        paint_over(pdf)
    found = calcdoc.verify("copy.pdf")
    assert (found.as_issued.faults, found.record_faults, found.today.answer) == (["Page 4: altered."], [], "same")


@pytest.mark.parametrize(
    ("alter", "claims", "verdict", "words"),
    [
        (paint_over, {}, "altered", "Page 4: altered."),
        (comment, {}, "altered", "Page 3: altered in annotations"),
        (lambda pdf: pdf.pages.remove(p=3), {}, "altered", "Sheet 3: missing."),
        (lambda pdf: swap(pdf, "job.toml", b"L = 4 m", b"L = 3 m"), {}, "altered", "not what its inputs give"),
        (lambda pdf: swap(pdf, "job.toml", b"L = 4 m", b"L = 4 q"), {}, "altered", "not what its inputs give"),
        (lambda pdf: swap(pdf, "record.json", b"Span", b"Depth"), {}, "altered", "not what its inputs give"),
        # A claim that the versions differ is no way round the rebuild.
        (paint_over, {"code": "0" * 64}, "altered", "Pages 1-4: the fingerprint"),
        (paint_over, {"program": "calcdoc 0.0.1"}, "altered", "different versions"),
        (paint_over, {"libraries": {"pango": "1.0"}}, "in doubt", "Page 4: "),
        (comment, {"libraries": {"pango": "1.0"}}, "altered", "Page 3: "),
        (lambda pdf: reprint(pdf, "20", "10"), {"libraries": {"pango": "1.0"}}, "altered", "do not show M = 20 kNm"),
    ],
)
def test_a_manifest_rewritten_to_suit(issued, alter, claims, verdict, words):
    with editing(issued) as pdf:
        alter(pdf)
        rewrite_manifest(pdf, **claims)
    found = calcdoc.verify("copy.pdf")
    assert (found.verdict, found.ok) == (verdict, False)
    assert words in " ".join(found.as_issued.faults + found.as_issued.doubts)


def test_good_pages_over_other_inputs_are_caught_even_with_the_right_fingerprint():
    """Every hash and the printed fingerprint are in order; only working the inputs shows the lie."""
    light, heavy = write_job("light", ("90 kN", "60 kN")), write_job("heavy")
    inputs = [(name, (heavy.parent / name).read_bytes()) for name in ("job.toml", "parts/tie.calc")]
    record = calcdoc.check(light)
    Path("forged.pdf").write_bytes(sealed(record, package_files(record, inputs, None)))
    found = calcdoc.verify("forged.pdf")
    assert (found.verdict, found.record_faults, found.today.answer) == ("altered", [], "different")


def test_other_libraries_alone_leave_it_intact(issued):
    """Another Pango shifts letters a little, and another HarfBuzz cuts other fonts."""
    with editing(issued) as pdf:
        stream = pdf.pages[3].Contents[-1]
        stream.write(stream.read_bytes().replace(b"0.75 0 0 0.75 0 0 cm", b"0.75 0 0 0.75 0.001 0 cm"))
        rewrite_manifest(pdf, libraries={"pango": "1.0"})
    found = calcdoc.verify("copy.pdf")
    assert (found.ok, found.as_issued.pages) == (True, "text rebuilt")
    assert "pango 1.0" in found.as_issued.notes[-1]


def test_without_pango_the_pages_are_in_doubt(issued):
    with mock.patch.object(weasy, "render", side_effect=calcdoc.InputError("a PDF needs the Pango library")):
        found = calcdoc.verify(issued)
    assert (found.verdict, found.ok) == ("in doubt", False)


def test_a_package_from_python_is_rebuilt_from_its_record():
    sheet = calcdoc.Sheet("S1", "From Python")
    sheet.let("x = 2*3")
    calcdoc.build(sheet, "python.pdf")
    found = calcdoc.verify("python.pdf")
    assert (found.ok, found.as_issued.pages, found.today.answer) == (True, "rebuilt", "no inputs")


@pytest.fixture(scope="module")
def beam_package(tmp_path_factory):
    path = tmp_path_factory.mktemp("beam") / "beam.pdf"
    calcdoc.build(JOBS / "ub533-beam.toml", path)
    return path


@pytest.fixture
def later_release(monkeypatch):
    """Gives a way to change one of the library's formulas, in a release with a new number and new code."""
    for home in ("calcdoc.version", "calcdoc.engine.sheet"):
        monkeypatch.setattr(f"{home}.__version__", "9.0.0")
    monkeypatch.setattr(manifest, "code_digest", lambda: "9" * 64)
    let = Clause.let

    def change(name, rewrite):
        def changed(clause, text, *arguments, **keywords):
            is_it = text.startswith(f"{name} = ")
            return rewrite(let, clause, text) if is_it else let(clause, text, *arguments, **keywords)

        monkeypatch.setattr(Clause, "let", changed)

    return change


def scaled(factor):
    return lambda let, clause, text: let(clause, text.replace(" = ", f" = {factor}*", 1))


@pytest.mark.parametrize(("factor", "words"), [(0.99, "No verdict changes."), (0.1, "A VERDICT CHANGES.")])
def test_a_later_release_with_one_changed_formula(beam_package, later_release, factor, words):
    later_release("V_pl_Rd", scaled(factor))
    done = run("verify", beam_package)
    assert (done.returncode, "INTACT." in done.stdout, words in done.stdout) == (1, True, True)
    found = calcdoc.verify(beam_package)
    assert (found.as_issued.faults, found.record_faults, found.today.answer) == ([], [], "different")
    assert ("V_pl_Rd", "formula") in [(step.name, step.kind) for step in found.today.changes.steps]
    [shear] = [check for check in found.today.changes.checks if check.id == "shear"]
    assert shear.new.utilisation == pytest.approx(shear.old.utilisation / factor)


def test_a_later_release_that_adds_a_step_and_rewords_another_agrees(beam_package, later_release):
    def reworded(let, clause, text):
        let(clause, "k_new = 2*3", "A new step")
        return let(clause, text, "Other words")

    later_release("V_pl_Rd", reworded)
    found = calcdoc.verify(beam_package)
    assert (found.ok, found.as_issued.pages) == (True, "hashes")
    assert {step.kind for step in found.today.changes.steps} == {"added", "wording"}


def test_a_later_release_that_refuses_the_inputs(issued, later_release):
    later_release("M", lambda let, clause, text: let(clause, "M = 1/0"))
    found = calcdoc.verify(issued)
    assert (found.verdict, found.today.answer, found.ok) == ("intact", "unworkable", False)


def test_a_later_release_still_holds_the_pages_against_the_record(issued, later_release):
    with editing(issued) as pdf:
        reprint(pdf, "20", "10")
        rewrite_manifest(pdf)
    assert calcdoc.verify("copy.pdf").as_issued.faults == [
        "B1: the pages do not show M = 20 kNm, as the record has it."
    ]


def test_pages_with_every_kind_of_figure_rebuild_and_show_their_record():
    """If this fails after a change of style, the next release would call this one's packages altered."""
    record = calcdoc.build(EXAMPLES / "plant_room.toml", "plant.pdf")
    found = calcdoc.verify("plant.pdf")
    assert (found.ok, found.as_issued.pages) == (True, "rebuilt")
    with pikepdf.open("plant.pdf") as pdf:
        texts = printed.page_texts(pdf)
    assert list(printed.not_printed(record, texts)) == []
    assert "0.918 PASS" in "".join(printed.not_printed(record, [text.replace("0.918 ", "0.718 ") for text in texts]))


def test_a_carried_value_is_found_although_its_link_is_drawn_last():
    record = record_of("format = 1\n[sheet.A]\ntext = 'a = 1'\n[sheet.B]\ntext = '''b = 2 | B | From A, a\nc = 3'''")

    def faults(*numbers):
        return list(printed.not_printed(record, ["".join(f"=\n{number}\n" for number in numbers)]))

    assert not faults(1, 3, 2) and faults(1, 3) and faults(3, 1, 2)


def test_format_1_opens_and_verifies():
    """The files in format_1 are never made again."""
    found = calcdoc.verify(FORMAT_1 / "package.pdf")
    assert (found.verdict, found.today.answer, found.status, found.ok) == ("intact", "same", "fail", True)
    assert all(found.fingerprint in text for text in page_texts(FORMAT_1 / "package.pdf"))
    assert not calcdoc.diff(FORMAT_1 / "record.json", FORMAT_1 / "package.pdf")
    taken = calcdoc.extract(FORMAT_1 / "package.pdf", "out")
    assert (taken.faults, taken.previous) == ((), Path("out/previous.json"))
    stored = record_from("record.json", (FORMAT_1 / "record.json").read_bytes())
    # 12 kN/m on 4 m.
    assert [step.value for step in stored.members[0].steps if step.name == "M"] == [pytest.approx(24)]
    assert [change.name for change in calcdoc.diff(taken.previous, taken.job).inputs] == ["w"]


def test_format_1_opens_with_a_schedule_a_style_and_enclosures():
    found = calcdoc.verify(FORMAT_1 / "styled.pdf")
    assert (found.verdict, found.today.answer, found.status) == ("intact", "same", "pass")
    taken = calcdoc.extract(FORMAT_1 / "styled.pdf", "out")
    assert taken.faults == ()
    assert {"beams.csv", "logo.svg", "edge.png", "survey.pdf"} <= {path.name for path in taken.files}
    assert [member.id for member in calcdoc.check(taken.job).members] == ["B1", "B2", "S1"]


def test_check_loads_nothing_of_the_archive():
    script = (
        "import atexit, sys; from calcdoc.cli import main;"
        "atexit.register(lambda: print({'pikepdf', 'pyhanko', 'weasyprint', 'calcdoc.archive'} & set(sys.modules)));"
        "main()"
    )
    done = subprocess.run([sys.executable, "-c", script, "check", EXAMPLES / "lintel.toml"], capture_output=True)
    assert done.stdout.splitlines()[-1] == b"set()"
