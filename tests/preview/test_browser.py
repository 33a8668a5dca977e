"""The preview, the plain web page and a notebook's output, in headless Chromium."""

import pytest

import calcdoc
from calcdoc.preview.notebook import record_html, sheet_html
from tests.preview.support import edit, previewing

LINES = "\n".join(["a = 2 m | Span", *(f"x_{n} = {n}*a" for n in range(1, 61)), "check x_60 <= 200 m | Length"])
CARRIED = """
[beam.B1]
span = "5 m"
spacing = "2 m"
section = "IPE 300"
steel = "S275"
composite = false
restraints = "continuous"
loads.roof = { kind = "permanent", value = "1 kN/m2" }

[joint.J1]
type = "end plate"
beam = "B1"
bolts = { size = "M20", grade = "8.8", rows = 3, pitch = "70 mm", gauge = "90 mm" }
plate = { depth = "220 mm", width = "150 mm", thickness = "8 mm", steel = "S275" }
weld = "6 mm"
support = { thickness = "14.2 mm", steel = "S355" }
"""
CARRIED_SYMBOL = 'svg a:has(title:has-text("From B1, t_w")) >> nth=0'


def sheets(*names):
    return "".join(f'[sheet.{name}]\ntext = """\n{LINES}\n"""\n' for name in names)


@pytest.fixture
def job(tmp_path):
    """Too many members to be drawn whole."""
    path = tmp_path / "job.toml"
    path.write_text("format = 1\n" + sheets(*(f"S{n}" for n in range(13))) + '[sheet.last]\nfile = "last.calc"\n')
    (tmp_path / "last.calc").write_text(LINES)
    return path


def wait_for(page, phase, edition):
    page.wait_for_selector(f'html[data-phase="{phase}"][data-edition="{edition}"]')


def top(page, selector):
    return page.locator(selector).evaluate("element => element.getBoundingClientRect().top")


def wait_until_at(page, selector, wanted):
    page.locator(selector).evaluate(
        """async (element, wanted) => {
            for (let tries = 0; tries < 600 && Math.abs(element.getBoundingClientRect().top - wanted) > 1.5; tries++)
                await new Promise(requestAnimationFrame);
        }""",
        wanted,
    )
    assert top(page, selector) == pytest.approx(wanted, abs=1.5)


def go_to(page, member, step):
    page.click(f".contents a:text-is('{member}')")
    selector = f'[data-part="member {member}"] .step[id$="-{step}"]'
    page.wait_for_selector(f'[data-part="member {member}"] h1:target')
    page.locator(selector).evaluate("element => element.scrollIntoView()")
    return selector


def test_a_save_redraws_in_place_and_sends_only_what_is_seen_and_changed(page, job):
    with previewing(job) as (_, address):
        page.goto(address)
        wait_for(page, "ready", 1)
        assert page.locator(".member").count() <= 2
        step = go_to(page, "last", "x_30")
        before, answers = top(page, step), []
        page.on("response", lambda answer: "/part?edition=2" in answer.url and answers.append(answer))

        edit(job.with_name("last.calc"), "a = 2 m | Span", "p = 1\nq = 2*p\nr = 3*q\na = 2.5 m | Span")
        wait_for(page, "ready", 2)
        assert page.locator('svg[aria-label*="x_30 = 30*a"][aria-label$="= 75000 mm"]').count() == 1
        assert top(page, step) == pytest.approx(before, abs=1.5)
        sent = [html for answer in answers if (html := answer.json().get("html"))]
        assert sum('class="member"' in html for html in sent) == 1
        assert not any('class="cover' in html for html in sent)

        edit(job, "[sheet.S0]", sheets("first") + "[sheet.S0]")
        wait_for(page, "ready", 3)
        assert top(page, step) == pytest.approx(before, abs=1.5)

        page.wait_for_function("() => history.state?.marks.some(({ name }) => name === '-x_30')")
        page.reload()
        wait_for(page, "ready", 3)
        assert top(page, step) == pytest.approx(before, abs=1.5)


def test_a_member_that_changed_out_of_sight_never_shows_its_old_pass(page, job):
    with previewing(job) as (_, address):
        page.goto(address)
        go_to(page, "last", "x_30")
        assert page.inner_text('[data-part="member last"] .member-result') == "PASS"
        page.evaluate("scrollTo(0, 0)")
        edit(job.with_name("last.calc"), "a = 2 m", "a = 4 m")
        wait_for(page, "ready", 2)
        assert page.locator('[data-part="member last"] .badge.pass').count() == 0
        assert page.inner_text("#preview-status") == "Checks fail in 1 member"
        page.evaluate("scrollTo(0, document.body.scrollHeight)")
        assert page.inner_text('[data-part="member last"] .member-result') == "FAIL"


def test_old_pages_are_marked_during_an_error_and_after_the_end(page, tmp_path):
    path = tmp_path / "one.calc"
    path.write_text(LINES.replace("2 m", "2 m +"))
    with previewing(path) as (_, address):
        page.goto(address)
        wait_for(page, "error", 0)
        assert "one.calc:1:" in page.inner_text("#preview-alert")
        path.write_text(LINES)
        wait_for(page, "ready", 1)
        step = go_to(page, "one", "x_30")
        before = top(page, step)
        assert page.is_hidden("#preview-veil") and page.is_hidden("#preview-alert")

        edit(path, "x_2 = 2*a", "x_2 = 2*b | <img src=x>")
        wait_for(page, "error", 1)
        assert "one.calc:3:" in page.inner_text("#preview-alert li")
        assert page.inner_text("#preview-alert code") == "x_2 = 2*b | <img src=x>"
        assert "out of date" in page.inner_text("#preview-alert") and page.is_visible("#preview-veil")
        assert (page.title(), top(page, step)) == ("(1 error) one", before)

        path.write_text(LINES)
        wait_for(page, "ready", 2)
        assert page.is_hidden("#preview-veil") and page.is_hidden("#preview-alert")
    wait_for(page, "stopped", 2)
    assert "has stopped" in page.inner_text("#preview-alert") and page.is_visible("#preview-veil")
    assert page.inner_text("#preview-status") == "Stopped"


def follow_and_return(page, link):
    """Gives the words of the row that is marked."""
    page.locator(link).scroll_into_view_if_needed()
    before, target = top(page, link), page.get_attribute(link, "href")
    page.click(link)
    page.wait_for_selector(f'[id="{target[1:]}"]:target')
    assert 0 <= top(page, ":target") < 600 and top(page, link) != before
    words, fill, background = page.locator(":target").evaluate(
        """marked => [
            (marked.closest("svg") ?? marked.querySelector("svg")).ariaLabel,
            getComputedStyle(marked).fill,
            getComputedStyle(marked).backgroundColor,
        ]"""
    )
    assert "rgb(255, 233, 160)" in (fill, background)
    page.go_back()
    wait_until_at(page, link, before)
    return words


@pytest.fixture
def carrying(job):
    edit(job, "[sheet.S0]", CARRIED.replace("[joint.J1]", sheets("between") + "[joint.J1]") + "[sheet.S0]")
    return job


def test_a_symbol_leads_to_its_step_in_a_member_not_yet_drawn_and_back_returns(page, carrying):
    with previewing(carrying) as (_, address):
        page.goto(address)
        page.click(".contents a:text-is('J1')")
        page.wait_for_selector("h1:target")
        assert "t_w = 7.1 mm" in follow_and_return(page, CARRIED_SYMBOL)
        page.go_forward()
        page.wait_for_selector('[id^="m0-"]:target')
        page.click(".contents a:text-is('last')")
        assert follow_and_return(page, "svg:has(#m16-x_55) a") == "Span. a = 2 m"


def test_symbols_lead_to_their_steps_in_the_plain_page(page, carrying):
    edit(carrying, sheets(*(f"S{n}" for n in range(13))), "")
    calcdoc.build(carrying, carrying.with_suffix(".html"))
    page.goto(carrying.with_suffix(".html").as_uri())
    assert "t_w = 7.1 mm" in follow_and_return(page, CARRIED_SYMBOL)
    assert follow_and_return(page, "svg:has(#m3-x_55) a") == "Span. a = 2 m"


def test_notebook_outputs_keep_to_themselves_in_a_dark_theme(page):
    sheet = calcdoc.Sheet("A", "Plate")
    for line in LINES.split("\n")[:-1]:
        sheet.let(line.partition("|")[0])
    sheet.check("a <= 3 m", "Short")
    theme = "body { background: #111; color: #eee } .output td { color: #eee; text-align: right; background: #222 }"
    own = "<h1 id='own'>Notes</h1><table><tr><td class='check'>1</td></tr></table>"
    looks = """() => [...document.querySelectorAll("html, body, #own, #own + table, #own + table td")]
        .map(getComputedStyle).map(style => [style.font, style.color, style.background, style.margin, style.padding])"""
    page.set_content(f"<!DOCTYPE html><style>{theme}</style>{own}")
    before = page.evaluate(looks)
    outputs = (sheet_html(sheet), sheet_html(sheet), record_html(calcdoc.check(sheet)))
    page.evaluate(
        "html => document.body.insertAdjacentHTML('beforeend', html)",
        "".join(f"<div class='output'>{output}</div>" for output in outputs),
    )
    assert page.evaluate(looks) == before
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(element => element.id)")
    assert len(ids) == len(set(ids)) > 180
    style = "(element, names) => names.map(name => getComputedStyle(element)[name])"
    assert page.locator(".output > div").first.evaluate(style, ["backgroundColor"]) == ["rgb(255, 255, 255)"]
    cell = page.locator(".output td").first.evaluate(style, ["color", "textAlign", "backgroundColor"])
    assert cell == ["rgb(0, 0, 0)", "left", "rgba(0, 0, 0, 0)"]
    page.locator(".output").nth(1).locator("svg a").last.click()
    assert page.locator(".output").nth(1).locator(".step:target").get_attribute("id").endswith("-a")
