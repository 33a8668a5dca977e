"""Small jobs with files beside them, and ways to look at their packages."""

import contextlib
import io
from pathlib import Path

import pikepdf
import pypdfium2
from PIL import Image

import calcdoc

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def tie(id="T1", force=60, more=""):
    """Its utilisation is force/75."""
    lines = f"N = {force} kN | Force\nA = 300 mm2 | Area\nsigma = N/A | Stress\ncheck sigma <= 250 MPa | Tension\n"
    return f"[sheet.{id}]\ntext = '''\n{lines}'''\n{more}\n"


def write_job(project="", members=None, files=None, name="job.toml"):
    for file, content in (files or {}).items():
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        Path(file).write_bytes(content.encode() if isinstance(content, str) else content)
    Path(name).write_text(f'format = 1\n[project]\ntitle = "Canopy"\n{project}\n{members or tie()}', encoding="utf-8")
    return Path(name)


def web_page(*arguments, **keywords):
    calcdoc.build(write_job(*arguments, **keywords), "job.html")
    return Path("job.html").read_text(encoding="utf-8")


def package(*arguments, **keywords):
    calcdoc.build(write_job(*arguments, **keywords), "job.pdf")
    return Path("job.pdf")


def saved(image, kind="PNG", **options):
    image.save(content := io.BytesIO(), kind, **options)
    return content.getvalue()


def swatch(colour=RED):
    return saved(Image.new("RGB", (40, 20), colour))


def pdf_bytes(pdf, **options):
    pdf.save(content := io.BytesIO(), **options)
    return content.getvalue()


def one_page(content=b"1 0 0 rg 20 20 100 50 re f", size=(300, 200), level=None):
    pdf = pikepdf.new()
    pdf.add_blank_page(page_size=size).Contents = pdf.make_stream(content)
    if level:
        with pdf.open_metadata() as metadata:
            metadata["pdfaid:part"], metadata["pdfaid:conformance"] = level
    return pdf


def seen(pdf, page, scale=1):
    """As another PDF library draws it."""
    with contextlib.closing(pypdfium2.PdfDocument(pdf)) as document:
        return document[page].render(scale=scale).to_pil().convert("RGB")


def area(image, colour):
    return sum(count for count, found in image.getcolors(1 << 20) if is_near(found, colour))


def is_near(found, colour):
    return all(abs(one - other) < 12 for one, other in zip(found, colour, strict=True))
