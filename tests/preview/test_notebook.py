import re

import calcdoc
from calcdoc import Sheet
from calcdoc.preview import notebook
from calcdoc.preview.notebook import record_html, sheet_html
from tests.support import record_of


def test_a_sheet_is_shown_whole_with_nothing_to_fetch_or_run():
    markup = '<script>id="m0" href="#m0"</script>'
    sheet = Sheet("A", markup)
    sheet.let("a = 3 m")
    sheet.check("a <= 2 m", "Length")
    sheet.assume("The plate is flat.")
    sheet.not_checked("Fatigue.")
    shown = sheet_html(sheet)
    for words in ("FAIL", "The plate is flat.", "Fatigue.", "&lt;script&gt;id=&#34;m0&#34; href=&#34;#m0&#34;"):
        assert words in shown
    assert not re.search(r"<script|<link|url\((?!data:)", shown)
    assert len(shown) < 50_000


def test_links_in_drawings_have_the_form_that_jupyterlab_leaves_alone():
    shown = record_html(record_of("a = 1\nb = 2*a", "s.calc"))
    assert re.findall(r'<a (\S+)="#calcdoc-\w+-m0-a"', shown) == ["xlink:href"]


def test_two_outputs_share_no_id_or_font():
    sheet = Sheet("A")
    sheet.let("a = 3 m")
    names = r' id="([^"]+)"|font-family: "([^"]+)"'
    first, second = (set(re.findall(names, sheet_html(sheet))) for _ in range(2))
    assert len(first) > 3 and not first & second


def test_a_long_record_gives_every_verdict_and_no_link_that_leads_nowhere(monkeypatch):
    monkeypatch.setattr(notebook, "_MOST_BLOCKS", 4)
    members = "".join(f'[sheet.S{n}]\ntext = "a = {n}\\ncheck a <= 2"\n' for n in (1, 2, 3))
    shown = record_html(record_of(f"format = 1\n{members}"))
    assert "shown for 2 of the 3 members" in shown and ">FAIL<" in shown
    assert set() < set(re.findall(r'href="#([^"]+)"', shown)) <= set(re.findall(r' id="([^"]+)"', shown))


def test_what_cannot_be_printed_gives_the_reason():
    assert "no step is called b" in sheet_html(Sheet("A", overrides={"b": 1}))
    assert "U+6881" in record_html(calcdoc.check(Sheet("A", "梁")))
