import re
from xml.etree import ElementTree

import calcdoc
from calcdoc.engine.parser import parse
from calcdoc.report.html import render_html
from tests.support import EXAMPLES, record_of


def drawings(page):
    return [ElementTree.fromstring(svg) for svg in re.findall(r"<svg .*?</svg>", page, re.DOTALL)]


def links_by_step(page):
    return {
        step.get("id"): [link.get("href") for link in svg.iter("a")]
        for svg in drawings(page)
        for step in svg.findall("rect[@class='step']")
    }


def test_each_symbol_leads_to_its_step_wherever_it_stands():
    text = "a = 2\nf_c' = 3\nn = 2\nx = sqrt(a)/f_c' + a^n + 2^n\ny = x if a > 1 else n"
    links = links_by_step(render_html(record_of(text, "sheet.calc")))
    assert links["m0-a"] == []
    assert links["m0-x"] == ["#m0-a", "#m0-f_c'", "#m0-a", "#m0-n", "#m0-n"]
    assert links["m0-y"] == ["#m0-x", "#m0-a"]


def test_a_link_covers_its_symbol():
    svg = drawings(render_html(record_of("a = 2\nb_eff = 3\nx = a/b_eff", "sheet.calc")))[-1]
    rect = svg.find("a[@href='#m0-b_eff']/rect")
    left, top, width, height = (float(rect.get(key)) for key in ("x", "y", "width", "height"))
    covered = [
        text.text
        for text in svg.iter("text")
        if left < float(text.get("x")) < left + width and top < float(text.get("y")) < top + height
    ]
    assert covered == ["\N{MATHEMATICAL ITALIC SMALL B}", "eff"]


def test_every_symbol_of_a_building_is_linked_and_a_carried_one_leads_to_its_own_member():
    record = calcdoc.check(EXAMPLES / "building.toml")
    page = render_html(record)
    links, ids = links_by_step(page), re.findall(r' id="([^"]+)"', page.replace("&#39;", "'"))
    assert len(ids) == len(set(ids))
    assert {link[1:] for found in links.values() for link in found} <= set(ids)
    carried = 0
    for index, member in enumerate(record.members):
        refs = {step.name: step.ref for step in member.steps}
        for step in member.steps:
            for name in parse(step.formula).tree.names if step.formula else ():
                target = f"#m{index}-{name}"
                if source := re.fullmatch(r"From (\w+), (\S+)", refs[name]):
                    at = [other.id for other in record.members].index(source[1])
                    body = [(block.type, block.name) for block in record.members[at].body]
                    target, carried = f"#m{at}-{body.index(('step', source[2]))}", carried + 1
                assert target in links[f"m{index}-{step.name}"]
    assert carried > 15
