import base64
import io
import re
import zlib
from pathlib import Path

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name
from PIL import Image, ImageChops

import calcdoc
from calcdoc.media import limits, streams
from calcdoc.media.documents import cleaned
from tests.style.jobs import RED, one_page, package, pdf_bytes, saved, seen, swatch, tie, web_page, write_job
from tests.support import page_texts, refusal, run

APPENDIX = 'appendices = [{ file = "a.pdf", title = "Survey" }]'
SHAPES = b"1 0 0 rg 70 150 100 40 re f 0 0 1 rg 70 90 30 30 re f"


def awkward():
    """A page at each rotation, cropped, with a hidden layer, a stamp, scripts and attachments."""
    pdf = pikepdf.new()
    script = Dictionary(S=Name.JavaScript, JS="app.alert('SCRIPT')")
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Hidden"))
    pdf.Root.OCProperties, pdf.Root.OpenAction = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer])), script
    pdf.attachments["inner.txt"] = pikepdf.AttachedFileSpec(pdf, b"ATTACHED")
    box = {"Type": Name.XObject, "Subtype": Name.Form, "BBox": [0, 0, 20, 20]}
    form = pdf.make_stream(b"0 0 20 20 re f", AF=[pdf.attachments["inner.txt"].obj], **box)
    for rotation in (0, 90, 180, -90):
        page = pdf.add_blank_page(page_size=(400, 300))
        page.CropBox, page.TrimBox, page.Rotate = [20, 30, 380, 290], [100, 100, 200, 200], rotation
        page.AA = Dictionary(O=script)
        page.Resources = Dictionary(Properties=Dictionary(L=layer), XObject=Dictionary(F=form))
        content = SHAPES + b" /OC /L BDC 0 0 400 300 re f EMC 1 0 0 1 250 100 cm /F Do"
        page.Contents = pdf.make_stream(b"")
        page.Contents.write(
            base64.a85encode(zlib.compress(content)) + b"~>", filter=[Name.ASCII85Decode, Name.FlateDecode]
        )
        stamp = Dictionary(N=pdf.make_stream(b"0 1 0 rg 0 0 20 20 re f", **box))
        page.Annots = [
            pdf.make_indirect(Dictionary(Subtype=Name.Stamp, Rect=[200, 200, 240, 220], AP=stamp, F=4)),
            pdf.make_indirect(Dictionary(Subtype=Name.Link, Rect=[0, 0, 9, 9], A=script)),
        ]
    return pdf_bytes(pdf, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)


def test_an_appendix_keeps_its_look_and_nothing_else(caplog):
    built = package(APPENDIX, files={"a.pdf": awkward()})
    texts = page_texts(built)
    assert len(texts) == 8 and "Appendix A: Survey" in texts[1] and "The package is not PDF/A" in texts[3]
    assert "not PDF/A, because of a.pdf: it does not declare" in caplog.text
    for number in range(4):
        was, now = seen(Path("a.pdf"), number), seen(built, 4 + number)
        above_the_footer = (0, 0, was.width, was.height - 22)
        assert was.size == now.size and not ImageChops.difference(was, now).crop(above_the_footer).getbbox()
        assert f"Appendix A, page {number + 1} of 4 | Sheet {5 + number} of 8" in " ".join(texts[4 + number].split())
    with pikepdf.open(built) as pdf, pdf.open_outline() as outline:
        assert pdf.open_metadata().pdfa_status == "" and "inner.txt" not in pdf.attachments
        [mark] = outline.root[-1].children
        assert (mark.title, pikepdf.Page(mark.destination[0]).index) == ("Appendix A: Survey", 4)
        assert 4 in {pikepdf.Page(link.Dest[0]).index for link in pdf.pages[1].Annots}
        data = [
            item.read_bytes() if isinstance(item, pikepdf.Stream) else item.unparse(resolved=True)
            for item in pdf.objects
        ]
    assert not [item for item in data if re.search(b"SCRIPT|ATTACHED", item) and item != Path("a.pdf").read_bytes()]

    found = calcdoc.verify(built)
    assert found.ok and found.as_issued.pages == "rebuilt" and "Pages 5-8: appendices" in found.as_issued.notes[0]
    calcdoc.build(calcdoc.extract(built, "out").job, "again.pdf")
    assert Path("again.pdf").read_bytes() == built.read_bytes()
    Path("a.pdf").write_bytes(pdf_bytes(one_page()))
    changes = calcdoc.diff(built, "job.toml")
    assert [change.name for change in (*changes.project, *changes.inputs)] == ["appendices[1]"]


def with_helvetica():
    pdf = one_page(b"BT /F 9 Tf (a) Tj ET", level="2U")
    pdf.pages[0].Resources = Dictionary(
        Font=Dictionary(F=Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica))
    )
    return pdf


@pytest.mark.parametrize(
    ("make", "level", "words"),
    [
        (lambda: one_page(level="2U"), "U", ""),
        (lambda: one_page(level="1B"), "B", "PDF/A-1b"),
        (one_page, "none", "does not declare"),
        (lambda: one_page(b"0 0 0 1 k 0 0 9 9 re f", level="3U"), "none", "CMYK"),
        (with_helvetica, "none", "'Helvetica' is not embedded"),
    ],
)
def test_what_an_appendix_leaves_of_pdfa(make, level, words):
    [appendix] = calcdoc.check(write_job(APPENDIX, files={"a.pdf": pdf_bytes(make())})).project.appendices
    assert appendix.archival == level and words in appendix.why


def test_the_package_claims_the_lower_level_and_reports_of_it_claim_their_own():
    files = {"a.pdf": pdf_bytes(one_page(level="2B")), "logo.png": swatch()}
    built = package(APPENDIX + '\nlogo = "logo.png"', tie(more='claims = { sigma = "200 MPa" }'), files)
    assert run("audit", "job.toml", "-o", "audit.pdf").returncode == 0
    assert run("diff", built, "job.toml", "-o", "diff.pdf").returncode == 0
    for name, level in ((built, "3B"), ("audit.pdf", "3U"), ("diff.pdf", "3U")):
        with pikepdf.open(name) as pdf:
            assert pdf.open_metadata().pdfa_status == level
    assert seen(Path("audit.pdf"), 0).getpixel((70, 52)) == RED


def with_content(raw, filter):
    pdf = one_page()
    pdf.pages[0].Contents.write(raw, filter=filter)
    return pdf_bytes(pdf, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: pdf_bytes(one_page(), encryption=pikepdf.Encryption(user="a", owner="b")), "encrypted"),
        (lambda: pdf_bytes(one_page(), encryption=pikepdf.Encryption(user="", owner="b")), "encrypted"),
        (lambda: pdf_bytes(one_page())[:-120], "damaged"),
        (lambda: with_content(zlib.compress(SHAPES)[:-9], Name.FlateDecode), "damaged"),
        (lambda: with_content(zlib.compress(b" " * 30_000_000), Name.FlateDecode), "limit of 29 MB"),
        (lambda: with_content(b"\x81 " * 240_000, Name.RunLengthDecode), "limit of 29 MB"),
        (lambda: pdf_bytes(pikepdf.new()), "it has 0 pages"),
        (lambda: b"<html>", "not a PDF"),
    ],
)
def test_an_appendix_that_cannot_be_used(make, words):
    message = refusal(calcdoc.check, write_job(APPENDIX, files={"a.pdf": make()}))
    assert message.startswith("job.toml:4: project.appendices[1]: a.pdf: ") and words in message


def test_lzw_is_measured_before_it_is_unpacked(monkeypatch):
    """libtiff packs a strip as PDF does."""
    tiff = Image.open(
        io.BytesIO(
            content := saved(Image.effect_mandelbrot((200, 200), (-2, -1, 1, 1), 99), "TIFF", compression="tiff_lzw")
        )
    )
    [start], [length] = tiff.tag_v2[273], tiff.tag_v2[279]
    with pikepdf.new() as pdf:
        stream = pdf.make_stream(content[start : start + length], Filter=Name.LZWDecode)
        monkeypatch.setattr(limits, "STREAM_BYTES", 39_999)
        assert streams._lzw_length(stream.read_raw_bytes(), 1) == 40_000
        assert "limit" in refusal(streams.Repacker(pdf).repack, stream)
        monkeypatch.undo()
        assert streams.Repacker(pdf).repack(stream) == tiff.tobytes() and stream.Filter == Name.FlateDecode


def test_a_page_in_larger_units_and_a_comment_that_cannot_be_drawn():
    pdf = one_page()
    pdf.pages[0].UserUnit = 2
    pdf.pages[0].Annots = Array([pdf.make_indirect(Dictionary(Subtype=Name.Text, Rect=[0, 0, 9, 9], Contents="No"))])
    with cleaned(pdf_bytes(pdf)) as document:
        assert (document.leaves[0].width, document.leaves[0].height) == (600, 400)
        assert document.losses == ["Comments or form fields that store no appearance are not shown: 1."]


def test_a_web_page_offers_the_cleaned_appendix():
    [data] = re.findall(
        r'href="data:application/pdf;base64,([^"]+)" download="a.pdf"', web_page(APPENDIX, files={"a.pdf": awkward()})
    )
    with pikepdf.open(io.BytesIO(base64.b64decode(data))) as pdf:
        assert len(pdf.pages) == 4 and not pdf.attachments and "/OpenAction" not in pdf.Root
