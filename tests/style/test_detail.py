import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest

import calcdoc
from calcdoc.archive import printed
from calcdoc.report import html, pages, views
from calcdoc.report.tabulation import Tabulation
from tests.style.jobs import package, tie, web_page, write_job
from tests.support import EXAMPLES, page_texts, record_of, refusal

SUMMARY = 'detail = "summary"'
BEAM = """[beam.B1]
detail = "full"
span = "8 m"
spacing = "3 m"
section = "UB 356x171x45"
steel = "S355"
restraints = "continuous"
slab = { depth = "140 mm", concrete = "C30/37", mesh = "A393", strut_angle = "30°" }
studs = { size = "19x100", spacing = "200 mm" }
loads.offices = { kind = "imposed", category = "B", value = "3.5 kN/m2" }
"""


def like(id, keys):
    return f'[beam.{id}]\nlike = "B1"\n{keys}\n'


def words(page):
    return " ".join(re.sub(r"<svg[^>]*aria-label=\"([^\"]*)\".*?</svg>|<[^>]+>", r" \1 ", page).split())


@pytest.fixture(scope="module")
def beams():
    members = (
        like("B2", 'span = "7.5 m"'),
        like("B3", 'span = "7 m"\nloads.offices.value = "4 kN/m2"\nlimits.total = "L/300"'),
        like("B4", 'span = "11 m"'),
        like("B5", 'override.b_eff = "1500 mm"\nnotes = "Beside the stair."'),
        like("B6", 'detail = "brief"\nspan = "6 m"\ncarries.one = { beam = "B2", at = "3 m" }'),
    )
    return record_of(f"format = 1\n[project]\n{SUMMARY}\n{BEAM}{''.join(members)}")


def sections(record):
    return pages.outline(record, None)["views"]


def columns_of(table):
    return {
        column.head: [column.letters.get(cell.text, cell.text) for cell in column.cells]
        for found, _ in table.tables()
        for column in found
    }


def test_a_table_gives_the_inputs_that_differ_and_every_utilisation(beams):
    assert [view.name for view in sections(beams)] == ["B1", "B2 to B5: in summary, like B1", "B6"]
    table = sections(beams)[1]
    columns = columns_of(table)
    assert columns["L"] == ["8", "7.5", "7", "11", "8"] and columns["q_k_offices"] == ["3.5", "3.5", "4", "3.5", "3.5"]
    assert columns["limits.total"] == ["—", "—", "L/300", "—", "—"] and not {"s_b", "span", "Span"} & set(columns)
    assert table.tabulation.common_facts["Span"] == "[L] m, simply supported, at 3 m centres"
    for row, member in enumerate(beams.members[:5]):
        shown = sorted(float(cells[row]) for head, cells in columns.items() if head.isdigit() and cells[row] != "—")
        rated = sorted(check.utilisation for check in member.checks if check.utilisation is not None)
        assert shown == pytest.approx(rated, abs=0.00051)


def test_a_member_is_tabulated_behind_the_one_that_it_is_like():
    edge = like("E1", 'detail = "full"\nslab_edge = "300 mm"')
    rest = like("B2", "") + '[beam.B3]\nlike = "B2"\n[beam.E2]\nlike = "E1"\n'
    record = record_of(f"format = 1\n[project]\n{SUMMARY}\n{BEAM}{edge}{rest}")
    names = ["B1", "B2, B3: in summary, like B1", "E1", "E2: in summary, like E1"]
    assert [view.name for view in sections(record)] == names


def test_the_default_does_not_leave_a_member_alone_in_a_table():
    def lone(id, name, more=""):
        return f'[sheet.{id}]\ntext = "{name} = 2 m"\n{more}\n'

    members = tie("T1") + lone("A", "x") + tie("T2") + lone("B", "y", SUMMARY)
    record = record_of(f"format = 1\n[project]\n{SUMMARY}\n{members}")
    assert [view.name for view in sections(record)] == ["T1, T2: in summary", "A", "B: in summary"]
    assert [member.detail for member in record.members] == ["summary", "", "summary", "summary"]


def test_nothing_that_matters_is_hidden_and_every_link_lands(beams):
    page = html.page_html(beams, lambda view: html.member_html(beams, view))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))
    assert 'class="cited" href="#m1"' in page
    front, table = (
        words(page.partition('<section class="member')[0]),
        words(html.member_html(beams, sections(beams)[1])),
    )
    failed = [check for check in beams.members[3].checks if check.status == "fail"]
    assert failed and all(f"B4 {check.what}" in table and f"{check.utilisation:.3f} FAIL" in table for check in failed)
    assert "B5, overridden by the engineer: b_eff = 1500 mm." in table and "Note. B5. Beside the stair." in table
    assert re.search(r"B4 UB 356x171x45 [\w ]+ [\d.]+ FAIL", front) and "Overridden: b_eff" in front


def test_a_row_shows_an_override_and_a_method_that_the_member_in_full_does_not():
    members = (
        like("B2", 'override.b_eff = "1990 mm"') + like("B3", 'restraints = ["4 m"]') + like("B4", 'span = "7.9 m"')
    )
    record = record_of(f"format = 1\n[project]\n{SUMMARY}\n{BEAM}{members}")
    table = sections(record)[1]
    assert columns_of(table)["b_eff"][:2] == ["2000", "1990*"]
    assert re.search(r"not among those printed for B1: \d+ in B3\.", words(html.member_html(record, table)))


def test_all_that_differs_between_sheets_is_in_their_table():
    def sheet(id, old="", new="", more=""):
        lines = "sigma = k*N/A | Stress\nscope N < 90 kN"
        return (
            tie(id, more=more).replace("sigma = N/A | Stress", f"k = 1 if A > 10 mm2 else 2\n{lines}").replace(old, new)
        )

    others = [("T2", "250 MPa", "900 MPa"), ("T3", "90 kN", "99 kN"), ("T4", "10 mm2", "20 mm2")]
    members = [sheet("T1", more='detail = "full"'), *(sheet(*one) for one in others)]
    page = web_page(SUMMARY, "".join(members) + sheet("T5", "check", "> Only while propped.\ncheck"))
    table = words(page.partition("member tabulated")[2])
    assert all(
        found in table for found in ("sigma &lt;= 900", "N &lt; 99", "A &gt; 20", "Note. T5. Only while propped.")
    )


def test_a_table_with_no_member_in_full_gives_the_inputs_that_all_share():
    beam = BEAM.replace('detail = "full"', 'limits.total = "L/100"')
    page = web_page(SUMMARY, beam + like("B2", 'span = "7 m"') + tie(more=SUMMARY))
    beams, sheet = map(words, page.split("member tabulated")[1:])
    assert "limits.total = L/100" in beams and "theta_f = 30°" in beams and "L = 8" not in beams
    assert all(found in sheet for found in ("N = 60 kN", "sigma = N/A", "check sigma &lt;= 250 MPa"))


@pytest.mark.parametrize(
    ("fact", "typed", "is_shown"),
    [
        ("UB 356x171x45", "b", True),
        ("S355, 355 N/mm^2", "2", True),
        ("Unpropped", "propped", True),
        ("UB 356x171x45", "ub356x171x45", False),
    ],
)
def test_a_key_is_left_out_only_if_another_column_truly_gives_it(beams, fact, typed, is_shown):
    first = replace(beams.members[0], facts={"Fact": "Other"}, keys={})
    second = replace(first, facts={"Fact": fact}, keys={"key": typed})
    [columns] = Tabulation([first, second], True).tables(1000)
    assert ("key" in [column.head for column in columns]) == is_shown


def test_the_summary_names_a_member_that_would_be_alone_among_the_others():
    page = web_page(SUMMARY, tie("T1", 90) + tie("T2"))
    assert re.search(r"T1 Tension 1.200 FAIL T2 Tension 0.800 PASS", words(page.partition('id="summary"')[2]))


def test_in_brief_keeps_inputs_and_checks_and_the_record_stays_whole(beams):
    brief, member = sections(beams)[2], beams.members[5]
    text = words(html.member_html(beams, brief))
    assert "L = 6 m" in text and "From B2" in text and "b_eff =" not in text
    assert [row.check for row in brief.rows() if row.kind == "check"] == list(member.checks)
    assert "b_eff" in {step.name for step in member.steps}


def test_two_hundred_like_members_are_a_few_sheets(beams):
    many = [replace(beams.members[1], id=f"B{number}") for number in range(2, 202)]
    record = replace(beams, status="pass", members=(beams.members[0], *many))
    front = html.page_html(record, lambda view: "").partition('<section class="member')[0]
    assert front.count("<tr") < 30 and len(re.findall(r"B\d+", words(front))) < 40 and "B2 to B201" in front
    assert [len(view.rows) for view in sections(record)[1:]] == [201]


def test_names_are_run_together_only_without_a_gap():
    assert views.in_runs(["B1", "B2", "B3", "B5", "B6", "C7", "x", "B09", "B10", "B11"]) == [
        "B1 to B3", "B5", "B6", "C7", "x", "B09 to B11",
    ]  # fmt: skip


def test_sheets_in_a_pdf_with_warnings_and_limits_verify_by_text_too():
    doubtful = tie("T4", 30).replace("A = 300", "scope N > 40 kN | Least force\ns = 1 m\nv = 1 m/s\nA = 300")
    members = [
        tie("T1", more='detail = "full"'),
        tie("T2", 45),
        tie("T3", 90),
        doubtful,
        tie("T5", 15, 'detail = "brief"'),
    ]
    built = package(SUMMARY, "".join(members) + f"[sheet.U]\ntext = 'x = 1 m'\n{SUMMARY}")
    texts = page_texts(built)
    table = " ".join(texts[3].split())
    assert len(texts) == 6 and "No member like these is printed in full" in texts[5]
    assert all(
        found in table for found in ("T2 45 — — — 0.600", "1.200 FAIL", "Least force", "UNVERIFIED", "Warning. T4.")
    )
    record = calcdoc.check("job.toml")
    with pikepdf.open(built) as pdf, pdf.open_outline() as outline:
        assert [mark.title for mark in outline.root[5].children][:3] == ["T2", "T3", "T4"]
        read = printed.page_texts(pdf)
    assert list(printed.not_printed(record, read)) == []
    for old, new, member in (("0.600", "0.500", "T2"), ("FAIL", "PASS", "T3")):
        assert next(printed.not_printed(record, [text.replace(old, new) for text in read])).startswith(member)


def test_marks_of_changes_survive():
    def members(force):
        return tie("T1", more='detail = "full"') + tie("T2") + tie("T3", force) + tie("T4", force, 'detail = "brief"')

    write_job(SUMMARY, members(60), name="old.toml")
    calcdoc.build(write_job(SUMMARY, members(70)), "new.html", since="old.toml")
    page = Path("new.html").read_text(encoding="utf-8")
    assert re.findall(r'<tr class="changed"><td id="(\w+)"', page) == ["m2"]
    assert "Changed lines among those that are not printed: 1." in page and "Other members in summary" in page
    [change] = calcdoc.diff(
        "old.toml",
        write_job(
            "",
            members(60)
            .replace('detail = "brief"', SUMMARY)
            .replace("[sheet.T2]", f"[sheet.T2]\n{SUMMARY}")
            .replace("[sheet.T3]", f"[sheet.T3]\n{SUMMARY}"),
        ),
    ).statements
    assert (change.member, change.old, change.new) == ("T4", "brief", "summary")


def test_bad_keys():
    message = refusal(web_page, 'colour = "red;}"\naddress = [1, 2, 3, 4, 5, 6, 7]', tie(more='detail = "terse"'))
    assert all(found in message for found in ("in hexadecimal", "room for 6 lines", '"full" or "brief" or "summary"'))
    assert "limit of 50 kB" in refusal(web_page, 'templates.cover = "a.html"', files={"a.html": "a" * 50_001})


def test_a_schedule_can_set_the_detail():
    schedule = '[schedule.floor]\nfile = "a.csv"\nkind = "beam"\n'
    rows = "Mark,like,span,Detail\nB2,B1,7 m,Brief\nB3,B1,6 m,\n"
    record = calcdoc.check(write_job(SUMMARY, BEAM + schedule, {"a.csv": rows}))
    assert [member.detail for member in record.members] == ["", "brief", "summary"]


def test_a_plain_job_loads_none_of_this():
    code = (
        "import sys, calcdoc; from calcdoc.report.html import page_html; "
        f"page_html(calcdoc.check({str(EXAMPLES / 'lintel.toml')!r}), lambda view: ''); "
        "print([name for name in ('PIL', 'pikepdf', 'tinycss2', 'calcdoc.report.own') if name in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"
