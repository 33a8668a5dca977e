"""Ways to make a job with a schedule, in memory."""

import io
import zipfile

import openpyxl
import xlsxwriter

from calcdoc import InputError
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from

DEFAULTS = """
[schedule.floor.defaults]
steel = "S355"
propped = true
spacing = "3 m"
section = "IPE 400"
slab = { depth = "130 mm", concrete = "C30/37", mesh = "A393" }
studs = { size = "19x100", spacing = "200 mm" }
loads.offices = { kind = "imposed", category = "B", value = "2.5 kN/m2" }
"""


def job_text(name="beams.csv", options="", more="", defaults=DEFAULTS):
    return f'format = 1\n[schedule.floor]\nfile = "{name}"\nkind = "beam"\n{options}\n{defaults}{more}'


def job_of(text, files):
    def beside(name, most):
        if name not in files:
            raise InputError(f"{name}: cannot be read.")
        return files[name].encode() if isinstance(files[name], str) else files[name]

    return job_from(decoded("job.toml", text.encode()), beside)


def read(content, options="", more="", defaults=DEFAULTS):
    name = "beams.xlsx" if content[:2] == b"PK" else "beams.csv"
    return job_of(job_text(name, options, more, defaults), {name: content})


def typed(content, *arguments, **keywords):
    return {entry.id: entry.typed for entry in read(content, *arguments, **keywords).entries}


def by_xlsxwriter(rows, finish=lambda book, sheet: None):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Level 1")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        finish(book, sheet)
    return file.getvalue()


def by_openpyxl(rows, finish=lambda book, sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Level 1"
    for row in rows:
        book.active.append(row)
    finish(book, book.active)
    book.save(file)
    return file.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def patched(content, part, old, new):
    parts, file = parts_of(content), io.BytesIO()
    assert old in parts[part]
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data.replace(old, new) if name == part else data)
    return file.getvalue()
