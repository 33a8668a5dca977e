import base64
import contextlib
import io
import re

import pikepdf
import pypdfium2
import pytest
from PIL import Image, ImageCms

import calcdoc
from calcdoc.media import limits, rasters, vectors
from tests.style.jobs import (
    BLUE,
    GREEN,
    RED,
    WHITE,
    area,
    is_near,
    package,
    saved,
    seen,
    swatch,
    tie,
    web_page,
    write_job,
)  # fmt: skip
from tests.support import page_texts, refusal

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 80 40">{}</svg>'


def halves(mode, left, right):
    image = Image.new(mode, (64, 32), right)
    image.paste(Image.new(mode, (32, 32), left))
    return image


def paletted():
    image = halves("P", 0, 1)
    image.putpalette([*RED, *BLUE])
    return saved(image, transparency=1)


def turned():
    """Orientation 6: the stored left side is the top."""
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Secret camera"
    return saved(halves("RGB", RED, BLUE), "JPEG", exif=exif)


def with_red_and_green_swapped():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"?XYZ").replace(b"gXYZ", b"rXYZ").replace(b"?XYZ", b"gXYZ")
    return saved(halves("RGB", RED, BLUE), icc_profile=swapped)


@pytest.mark.parametrize(
    ("content", "size", "first", "last"),
    [
        (saved(halves("RGBA", (*RED, 255), (0, 0, 0, 0))), (64, 32), RED, WHITE),
        (saved(halves("LA", (0, 128), (0, 0))), (64, 32), (127,) * 3, WHITE),
        (saved(halves("CMYK", (0, 255, 255, 0), (0, 0, 0, 0)), "JPEG"), (64, 32), RED, WHITE),
        (saved(halves("I;16", 0x4000, 0xC000)), (64, 32), (64,) * 3, (192,) * 3),
        (saved(halves("1", 0, 1)), (64, 32), (0, 0, 0), WHITE),
        (paletted(), (64, 32), RED, WHITE),
        (turned(), (32, 64), RED, BLUE),
        (with_red_and_green_swapped(), (64, 32), GREEN, BLUE),
    ],
    ids=["alpha", "grey alpha", "CMYK", "16 bits", "1 bit", "palette", "EXIF", "profile"],
)
def test_each_kind_of_picture_comes_out_as_it_looks(content, size, first, last):
    raster = rasters.cleaned(content)
    image = Image.open(io.BytesIO(raster.content))
    assert image.size == size and image.mode in ("L", "LA", "RGB", "RGBA") and b"Secret" not in raster.content
    assert raster.size == pytest.approx([side * 25.4 / 96 for side in size])
    on_white = Image.alpha_composite(Image.new("RGBA", size, WHITE), image.convert("RGBA")).convert("RGB")
    assert is_near(on_white.getpixel((4, 4)), first) and is_near(on_white.getpixel((size[0] - 4, size[1] - 4)), last)


def test_a_large_picture_is_scaled_down_and_a_huge_one_refused(monkeypatch):
    assert Image.open(io.BytesIO(rasters.cleaned(saved(Image.new("L", (4800, 10)))).content)).size == (2400, 5)
    monkeypatch.setitem(limits.PIXELS, "PNG", 1_000_000)
    assert "1001 × 1000 pixels" in refusal(rasters.cleaned, saved(Image.new("1", (1001, 1000))))


def test_every_bad_picture_is_named_with_its_place():
    files = {"cut.png": swatch()[:60], "gif.png": saved(Image.new("P", (4, 4)), "GIF"), "bad.svg": "<svg"}
    job = write_job('logo = "cut.png"\nsketches = "bad.svg"', tie(more='sketches = ["gif.png"]'), files)
    assert [line[:70] for line in refusal(calcdoc.check, job).split("\n")] == [
        "job.toml:4: project.logo: cut.png: the picture is damaged (image file ",
        "job.toml:5: project.sketches[1]: bad.svg: this is not valid SVG: unclo",
        "job.toml:13: sheet.T1.sketches[1]: gif.png: this is not a PNG or JPEG ",
    ]
    assert "in the job's folder" in refusal(calcdoc.check, write_job('logo = "../logo.png"'))


@pytest.mark.parametrize(
    ("inside", "words"),
    [
        ("<script>alert(1)</script>", "<script>"),
        ('<rect onload="alert(1)"/>', "holds a script"),
        ("<foreignObject/>", "<foreignObject>"),
        ('<image href="other.png"/>', "<image>"),
        ('<use xlink:href="other.svg#a"/>', "outside itself"),
        ('<rect fill="url(other.svg#a)"/>', "outside itself"),
        ('<rect style="fill: u\\72l(other.svg)"/>', "outside itself"),
        ('<style>@import "other.css";</style>', "outside itself"),
        ("<g>" * 40 + "</g>" * 40, "nested"),
    ],
)
def test_an_svg_that_could_run_or_fetch_is_refused(inside, words):
    assert words in refusal(vectors.cleaned, SVG.format(inside).encode())


def test_an_svg_loses_its_editors_notes_and_needs_a_size():
    noted = SVG.format('<metadata>Secret</metadata><e:view xmlns:e="urn:editor"/><rect fill="url(#a)"/>')
    assert not re.search(b"Secret|editor", vectors.cleaned(noted.encode()).content)
    assert vectors.cleaned(b'<svg width="2in" height="1cm"/>').size == pytest.approx((50.8, 10))
    assert "no usable size" in refusal(vectors.cleaned, b'<svg width="100%"/>')
    assert "entities" in refusal(vectors.cleaned, b'<!DOCTYPE svg [<!ENTITY a "b">]><svg/>')


def test_every_word_of_an_svg_is_printed_in_its_place():
    lines = (
        '<text y="12" font-size="10"><tspan>Load <tspan fill="red">not</tspan> assessed</tspan></text>',
        '<text y="24" style="font: italic bold 10px/1.2 Arial">Bars</text><text y="40" class="a">Gap</text>',
        '<text y="60" font-size="10">Q<tspan style="font-size:65%;baseline-shift:super">Z</tspan>X</text>',
    )
    drawing = f'<svg width="200" height="70"><style>.a {{ font-size: medium }}</style>{"".join(lines)}</svg>'
    with contextlib.closing(pypdfium2.PdfDocument(package('sketches = "a.svg"', files={"a.svg": drawing}))) as pdf:
        text = pdf[2].get_textpage()
        read = text.get_text_range()
        boxes = {run: text.get_charbox(read.index(run)) for run in ("Load", "assessed", "Bars", "Gap", "Q", "Z", "X")}
    assert all(top - bottom > 2 for _, bottom, _, top in boxes.values())
    assert boxes["assessed"][1] == pytest.approx(boxes["Load"][1], abs=0.3) and boxes["assessed"][0] > boxes["Load"][2]
    assert boxes["X"][3] == pytest.approx(boxes["Q"][3], abs=0.3) and boxes["Z"][1] > boxes["X"][1] + 2


def test_an_svg_that_never_ends_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "LAYOUT_SECONDS", 0.2)
    levels = "".join(f'<g id="a{n + 1}">' + f'<use href="#a{n}"/>' * 9 + "</g>" for n in range(12))
    endless = SVG.format(f'<defs><rect id="a0" width="1" height="1"/>{levels}</defs><use href="#a12"/>')
    assert refusal(package, 'logo = "a.svg"', files={"a.svg": endless}).startswith("a.svg: it takes more than")


PROJECT = """logo = "logo.png"
firm = "Example Structures"
address = "1 High Street\\nExampleton"
colour = "#FF0"
sketches = [{ file = "plan.svg", caption = "Key <plan>", width = "50.8 mm" }]
notes = [{ title = "Site", file = "site.txt" }]
"""
FILES = {
    "logo.png": saved(halves("RGBA", (*GREEN, 255), (0, 0, 0, 0))),
    "plan.svg": SVG.format('<rect width="80" height="20" fill="blue"/>'),
    "photo.jpg": turned(),
    "site.txt": "Seen in the café.\r\n\r\n- Dry\r\n- Level\r\n- 5 mm out".encode("utf-16"),
}
MEMBER = tie(force=90, more='sketches = [{ file = "photo.jpg", caption = "The end", width = "25.4 mm" }]')


def test_pictures_in_a_pdf_have_their_size_their_numbers_and_their_way_up():
    built = package(PROJECT, MEMBER, FILES)
    cover, contents, notes, member = page_texts(built)
    assert all("1 High Street" in text for text in (cover, member)) and "Seen in the café." in notes
    assert all(title in contents for title in ("Note 1: Site", "Sketch 1: Key <plan>", "Sketch 2: The end"))
    with pikepdf.open(built) as pdf, pdf.open_outline() as outline:
        marks = {item.title: [child.title for child in item.children] for item in outline.root}
    assert (marks["Sketches"], marks["T1"]) == (["Sketch 1: Key <plan>"], ["Sketch 2: The end"])
    assert area(seen(built, 2), BLUE) == pytest.approx(144 * 36, rel=0.05)
    page = seen(built, 3)
    middle = [page.getpixel((306, y)) for y in range(page.height)]
    reds, blues = ([y for y, found in enumerate(middle) if is_near(found, colour)] for colour in (RED, BLUE))
    assert max(reds) < min(blues) and len(reds) == pytest.approx(72, abs=5)
    # The logo is 10 mm high in the title block. Half of it is clear, not black.
    head = page.crop((55, 30, 170, 72))
    assert area(head, GREEN) == pytest.approx(28.3**2, rel=0.15) and area(head, (0, 0, 0)) < 20
    assert calcdoc.verify(built).as_issued.pages == "rebuilt"


def test_a_web_page_holds_its_pictures_and_the_title_block():
    page = web_page(PROJECT, MEMBER, FILES)
    found = re.findall(r'<img src="data:image/([\w+]+);base64,([^"]+)', page)
    assert [kind for kind, _ in found] == ["png", "png", "svg+xml", "jpeg"] and "img-src data:" in page
    assert Image.open(io.BytesIO(base64.b64decode(found[3][1]))).size == (32, 64)
    assert 'class="title-block"' in page and "Key &lt;plan&gt;" in page and "enclosed:" not in page
    assert re.search(r"<li>Dry\s*</li><li>Level\s+- 5 mm out</li>", page)
    # Yellow rules, but words dark enough to copy: 4.5 to 1 on white needs a luminance below 0.184.
    red, green, blue = bytes.fromhex(re.search(r"\.firm \{ color: #(\w+)", page)[1])
    assert "#ffff00" in page and red == green and blue == 0 and 0.9278 * ((red / 255 + 0.055) / 1.055) ** 2.4 < 0.184


def test_a_changed_picture_is_noticed_and_marked():
    calcdoc.build(write_job(PROJECT, MEMBER, FILES), "old.html")
    with open("old.json", "w", encoding="utf-8") as file:
        file.write(calcdoc.check("job.toml").to_json())
    job = write_job(PROJECT, MEMBER, {"photo.jpg": saved(Image.new("RGB", (32, 64)), "JPEG"), "logo.png": swatch()})
    changes = calcdoc.diff("old.json", job)
    assert [(c.member, c.name) for c in (*changes.project, *changes.statements)] == [
        (None, "logo"),
        ("T1", "sketches[1]"),
    ]
    calcdoc.build(job, "new.html", since="old.json")
    with open("new.html", encoding="utf-8") as file:
        assert re.findall(r'id="(sketch-\d)" class="picture changed"', file.read()) == ["sketch-2"]
