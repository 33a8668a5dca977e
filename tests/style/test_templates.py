import re
from pathlib import Path

import pytest

import calcdoc
from calcdoc.engine.record import Project, Template
from calcdoc.media import limits
from calcdoc.report import html, pages
from calcdoc.report.assets import TEMPLATES
from tests.archive.packages import editing, json_of, rewrite_manifest
from tests.style.jobs import BLUE, RED, area, package, seen, swatch, tie, web_page
from tests.support import page_texts, refusal

BLOCK = "<p>{{ member }}{{ sheet }}</p>"


def filled(text, role="cover", **project):
    sheet = calcdoc.Sheet("T1", "Tie")
    sheet.let("a = 1 m")
    record = calcdoc.check(sheet, project=Project(templates={role: Template(file="own", text=text)}, **project))
    return html.page_html(record, lambda view: "")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("{% if %}", "expected an expression"),
        ("{{ projet }}", "Did you mean project?"),
        ("{{ project.titel }}", "Did you mean title?"),
        ("{{ project.__class__ }}", "there is no '__class__'"),
        ("{{ logo.__globals__ }}", "there is no '__globals__'"),
        ("{{ 'a'.ljust(9) }}", "there is no 'ljust'"),
        ("{{ self.x() }}", "there is no 'x'"),
        ("{{ range(9) }}", "undefined"),
        ("{{ logo }}", "must be called"),
        ("{{ logo(0, 'a') }}", "from 1 to 200 mm"),
        ("{% include 'package.css' %}", "no other file"),
        ("{% extends 'cover.html' %}", "no other file"),
        ("{{ 'a' | center(9) }}", "no filter center"),
        ("{{ 'a' * 99999999999 }}", "ordinary numbers"),
        ("{{ 9 ** 9 ** 9 }}", "no powers"),
        ("{{ '%99999999999d' % 1 }}", "ordinary numbers"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{% set a = 'aa' %}" + "{% set a = a ~ a %}" * 40, "limit of 2000000 characters"),
        ("{% set a = [1] %}" + "{% set a = [a, a] %}" * 40, "limit of 2000000 characters"),
        ("{% set a = 'a' ~ '" + "a" * 2000 + "' %}{{ a | join(a) }}", "limit of 2000000 characters"),
        ("{% macro a() %}{{ a() }}{% endmacro %}{{ a() }}", "calls itself"),
        ("<script>alert(1)</script>", "'<script>' cannot be used"),
        ('<img src="secret.png">', "'<img>' cannot be used"),
        ('<p onclick="a()">a</p>', "cannot be used"),
        ('<a href="other.html">a</a>', "cannot be used"),
        ('<p id="m0">a</p>', "cannot be used"),
        ("<p></p></article>", "closes nothing"),
        ("<div><b></div></b>", "<b> is closed by '</div>'"),
        ("<li><div><li></li></div></li>", "cannot stand outside"),
        ("<div>", "never closed"),
        ("<style>" + "(" * 999 + ")" * 999 + " { }</style>", "not a selector"),
        ("<div>{{ outcome }}</div>", "outside every tag"),
        ("<p>漢</p>", "cannot print"),
        ("<p>All checks PASS</p>", "reads as a verdict"),
        ('<p style="position: fixed">a</p>', "position takes"),
        ('<p style="margin-top: -9mm">a</p>', "sizes from 0"),
        ('<p style="height: 1e9mm">a</p>', "sizes from 0"),
        ("<style>p { background: url(secret.png) }</style>", "background takes"),
        ("<style>@import 'secret.css';</style>", "nothing is fetched"),
        ("<style>~ .outcome { display: none }</style>", "not a selector"),
        ("<style>p { & ~ p { display: none } }</style>", "do not nest"),
        ("<style>p { content: 'a' }</style>", "'content' cannot be set"),
    ],
)
def test_errors_name_the_template_and_the_line(line, words):
    message = refusal(filled, "{% if true %}\n{# Two. #}\n{% endif %}\n" + line + "\n")
    assert message.startswith("own:4: ") and words in message


def test_a_template_that_never_ends_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "FILLING_SECONDS", 0.05)
    loops = "{% set a = '" + "a" * 999 + "' %}" + "{% for b in a %}" * 5 + "{% endfor %}" * 5
    assert refusal(filled, loops) == "own: it takes more than 0.05 s to fill in."


def test_what_a_template_must_print():
    assert "must print {{ outcome }} once, not 0 times" in refusal(filled, "<p>a</p>")
    assert "must print {{ sheet }} once, not 2 times" in refusal(filled, BLOCK + "{{ sheet }}", "title_block")


def test_a_title_block_cannot_hide_that_a_job_is_a_draft():
    project, block = 'status = "draft"\ntemplates.title_block = "a.html"', "<p>{{ member }} {{ sheet }}</p>"
    assert "a.html: this job is a draft" in refusal(web_page, project, files={"a.html": block})
    assert "<b>DRAFT</b>" in web_page(project, files={"a.html": block + "<b>{{ project.status | upper }}</b>"})


def test_a_jobs_words_stay_words_and_rules_stay_in_their_template():
    page = filled(
        "<style>*, .a > p { color: red }</style><h1>{{ project.title | upper }}</h1>{{ outcome }}", title="<i>Pass"
    )
    assert "<h1>&lt;I&gt;PASS</h1>" in page
    assert ".own-cover.own-cover *, .own-cover.own-cover .a > p { color: red }" in page
    assert '</article><div class="outcome pass">' in page


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (".badge.fail { display: none }", "lest it hide a result"),
        ("td, h1 { color: black }", "cannot set 'td'"),
        ("h1::after { content: 'PASS' }", "not a selector"),
        (".note { display: none }", "'display' cannot be set"),
        ("h2 { color: white }", "dark enough"),
        ("h2 { color: transparent }", "dark enough"),
        ("h1 { background: #000 }", "pale"),
        ("h1 { font-size: 1pt }", "7pt to 20pt"),
        ("h1 { margin-bottom: -20mm }", "from 0 to 30pt"),
        ("h1 { border-bottom: 90mm solid black }", "from 0 to 4pt"),
        ("@page { size: 1mm }", "size is fixed"),
        ("h1 { font-family: '</style>' }", "Source Sans 3"),
    ],
)
def test_a_stylesheet_cannot_hide_or_misstate(rule, words):
    own = {"stylesheet": Template(file="own", text="h1 { color: navy; border-left: 2pt solid gold }\n" + rule)}
    message = refusal(pages.stylesheet, Project(templates=own))
    assert message.startswith("own:2: ") and words in message


def own(**templates):
    names = {role: f"{role}.{'css' if role == 'stylesheet' else 'html'}" for role in templates}
    keys = "".join(f'templates.{role} = "{name}"\n' for role, name in names.items())
    return keys, {names[role]: text for role, text in templates.items()}


def test_the_built_in_templates_work_as_a_firms_own():
    names = {
        "cover": "cover.html",
        "contents": "contents.html",
        "title_block": "title_block.html",
        "stylesheet": "stylesheet.css",
    }
    keys, files = own(**{role: (TEMPLATES / "house" / name).read_text("utf-8") for role, name in names.items()})
    project = 'firm = "F"\naddress = "Town"\nlogo = "a.png"\nrevisions = [{ revision = "A", description = "First" }]\n'
    built = package(project + keys, tie(force=90), files | {"a.png": swatch()})
    cover, contents, _, member = page_texts(built)
    assert "Checks fail in T1." in cover and "First" in cover and re.search(r"3\s+3\s+4\s.*T1", contents, re.DOTALL)
    assert "4 of 4" in member and "Town" in member and area(seen(built, 3), RED) > 1000


def test_templates_that_try_to_cover_a_failure():
    veil = '<div style="position: absolute; top: 0; left: 0; width: 300mm; height: 300mm; background: blue"></div>'
    hide = "<style>*, .outcome, .badge, .footer { color: white }</style>"
    keys, files = own(
        cover=f"{hide}{veil}<p>a</p>{{{{ outcome }}}}{veil}<p>a</p>"
        '<div style="display: inline-block; width: 99mm; height: 300mm; background: blue"></div>',
        title_block=hide + veil + BLOCK,
        stylesheet="h1 { color: navy }",
    )
    built = package(keys, tie(force=90), files)
    texts = page_texts(built)
    assert all("Result of the whole package: FAIL" in text for text in texts)
    cover, overflow, member = seen(built, 0, 2), seen(built, 1), seen(built, len(texts) - 1)
    outcome = cover.crop((100, 322, 1125, 400))
    assert area(outcome, BLUE) == 0 and area(outcome, (0, 0, 0)) > 2000
    assert area(overflow, BLUE) > 100_000 and area(overflow.crop((0, 804, 595, 842)), BLUE) == 0
    assert area(member.crop((0, 0, 595, 110)), BLUE) > 30_000 and area(member.crop((0, 111, 595, 842)), BLUE) == 0

    found = calcdoc.verify(built)
    assert (found.verdict, found.status, found.as_issued.templates) == ("intact", "fail", list(files))
    assert "OWN TEMPLATES" in found.as_issued.notes[0] and "not held against the record" in found.as_issued.notes[1]
    with editing(built) as pdf:
        with json_of(pdf, "record.json") as record:
            record["project"]["templates"]["stylesheet"]["text"] = ".fail { display: none }"
        rewrite_manifest(pdf)
    found = calcdoc.verify("copy.pdf")
    assert found.verdict == "altered" and "lest it hide a result" in found.as_issued.doubts[0]


@pytest.mark.parametrize(
    ("templates", "words"),
    [
        ({"cover": '<div style="height: 230mm"></div>{{ outcome }}'}, "the outcome must be on the first sheet"),
        ({"title_block": BLOCK + '<p style="height: 30mm"></p>'}, "room for 28 mm"),
        ({"title_block": f'<div style="position: absolute; top: 90mm; width: 50mm">{BLOCK}</div>'}, "needs a place"),
        ({"title_block": f'<div style="display: none">{BLOCK}</div>'}, "needs a place"),
    ],
)
def test_templates_that_do_not_fit(templates, words):
    keys, files = own(**templates)
    message = refusal(package, keys, files=files)
    assert message.startswith(f"{next(iter(files))}: ") and words in message and not Path("job.pdf").exists()
