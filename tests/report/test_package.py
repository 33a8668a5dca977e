import io
import json
import re
import socket
from html.parser import HTMLParser

import pikepdf
import pypdfium2
import pytest

import calcdoc
from calcdoc import Project, Sheet
from calcdoc.report.html import render_html
from calcdoc.report.pdf import weasy
from calcdoc.report.pdf.package import render_pdf
from calcdoc.report.pdf.parts import Image, Part
from tests.members.beams import VARIATIONS, job_text
from tests.support import EXAMPLES, page_texts, record_of, refusal


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    path = tmp_path_factory.mktemp("package") / "plant.pdf"
    return calcdoc.build(EXAMPLES / "plant_room.toml", path), path.read_bytes()


def test_the_same_bytes_from_the_same_input_with_one_process_or_two(package, tmp_path):
    calcdoc.build(EXAMPLES / "plant_room.toml", tmp_path / "again.pdf", workers=2)
    assert (tmp_path / "again.pdf").read_bytes() == package[1]


def test_inputs_and_record_are_embedded(package):
    record, content = package
    with pikepdf.open(io.BytesIO(content)) as pdf:
        files = {name: spec.get_file().read_bytes() for name, spec in pdf.attachments.items()}
        assert (pdf.open_metadata().pdfa_status, len(pdf.Root.AF)) == ("3U", 4)
    assert json.loads(files.pop("record.json")) == json.loads(record.to_json())
    del files["manifest.json"]
    assert files == {name: (EXAMPLES / name).read_bytes() for name in ("plant_room.toml", "slab_opening.calc")}


def test_every_page_has_the_title_block_and_only_bundled_fonts(package):
    texts = page_texts(package[1])
    for number, text in enumerate(texts, 1):
        assert "Plant room floor" in text and f"{number} of {len(texts)}" in text
    with pikepdf.open(io.BytesIO(package[1])) as pdf:
        names = {str(font.BaseFont) for page in pdf.pages for font in page.Resources.Font.values()}
    assert all(re.search("Source-?Sans|STIX", name) for name in names)


def test_contents_links_and_bookmarks_lead_to_their_headings(package):
    texts = page_texts(package[1])
    with pikepdf.open(io.BytesIO(package[1])) as pdf, pdf.open_outline() as outline:
        marks = {item.title: pikepdf.Page(item.destination[0]).index for item in outline.root}
        linked = {pikepdf.Page(link.Dest[0]).index for link in pdf.pages[1].Annots}
        assert "Service" in [child.title for child in outline.root[4].children]
    assert list(marks)[:4] == ["Cover", "Contents", "Design basis", "Summary of members"]
    for title, index in list(marks.items())[2:]:
        assert title in texts[index] and index in linked


def test_every_result_is_on_the_page_as_text(package):
    record, content = package
    text = re.sub(r"\s", "", "".join(page_texts(content)))
    for step in (step for member in record.members for step in member.steps):
        assert "=" + step.printed.split()[0].replace("e", "×10^").replace("-", "−") in text, step.name
    assert "OVERRIDE" in text


def test_nothing_is_drawn_in_the_margins_however_long_the_input():
    sheet, words = Sheet("S" * 40, "T" * 150), "W" * 300
    name = sheet.let("a" * 40 + " = 1.23456789012345e-12 kN*m^2/s/K", words, ref=words).name
    sheet.let("b = " + "sqrt(1 + " * 18 + "1/3" + ")" * 18)
    sheet.let("c = " + " + ".join(["b/b"] * 160), words)
    sheet.check(f"{name} <= {name}", words)
    sheet.note(words)
    record = calcdoc.check(sheet, project=Project(title="P" * 150, firm="F" * 150, number="1" * 40, paper="Letter"))
    for page in pypdfium2.PdfDocument(render_pdf(record)):
        assert page.get_size() == (612, 792)
        text = page.get_textpage()
        for left, bottom, right, _ in map(text.get_charbox, range(text.count_chars())):
            assert left > 48 and right < 580 and bottom > 20


@pytest.mark.parametrize("name", ["edge", "parallel", "cover plate", "uplift", "high shear", "zones", "mixed actions"])
def test_figures_are_drawn_for_each_kind_of_beam(name):
    page = render_html(record_of(job_text(**VARIATIONS[name])))
    for words in (
        "Dimensioned cross-section",
        "Elevation of the beam",
        "Design moment and resistance",
        "Design shear along",
    ):
        assert f'aria-label="{words}' in page


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def test_user_text_stays_text_and_nothing_is_fetched(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was opened"))
    markup = '"><img src=x.png><script>{{7*7}}</script> (\\) 50%'
    sheet = Sheet("<i>", markup)
    sheet.heading(markup)
    sheet.let("x = 1", markup, ref=markup)
    sheet.check("x <= 2", markup)
    sheet.assume(markup)
    record = calcdoc.check(sheet, project=Project(title=markup, firm=markup, basis={"notes": markup}))
    tags = Tags(render_html(record)).found
    assert not {"img", "script", "link"} & {tag for tag, _ in tags}
    ids = {attributes.get("id") for _, attributes in tags}
    assert all(attributes["href"][1:] in ids for _, attributes in tags if "href" in attributes)
    content = render_pdf(record)
    assert markup in page_texts(content)[-1]
    with pikepdf.open(io.BytesIO(content)) as pdf:
        assert pdf.open_metadata()["dc:title"] == markup


def test_a_character_that_the_fonts_lack_is_named():
    assert "U+6881" in refusal(render_pdf, calcdoc.check(Sheet("A", "梁")))


def test_weasyprint_still_lets_an_image_draw_itself():
    rendered = weasy.render(
        Part('<img id="a" src="drawing:0">', "img { display: block }", {"drawing:0": Image(30, 15, b"7 7 7 7 re f")})
    )
    left, top, right, bottom = rendered.pages[0].anchors["a"]
    assert (right - left, bottom - top) == pytest.approx((30, 15))
    with pikepdf.open(io.BytesIO(rendered.pdf)) as pdf:
        assert b"7 7 7 7 re f" in pdf.pages[0].Contents.read_bytes()


def test_a_check_is_never_split_between_sheets(tmp_path):
    words = "which is long enough to take three whole lines in its narrow column of words"
    sheet = calcdoc.Sheet()
    sheet.let("a = 1 kN")
    for number in range(45):
        sheet.check("a <= 2 kN", f"Check {number} {words}", ref=f"Clause {number}")
    calcdoc.build(sheet, tmp_path / "checks.pdf")
    working = [text for text in page_texts((tmp_path / "checks.pdf").read_bytes()) if "2 kN" in text]
    assert len(working) > 2
    for text in working:
        assert re.findall(r"Check (\d+)", text) == re.findall(r"Clause (\d+)", text)
