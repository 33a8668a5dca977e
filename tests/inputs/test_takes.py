"""A free sheet that takes steps of other members."""

import pytest

from calcdoc.audit.job import audit_job
from calcdoc.preview.rework import Reworker
from tests.design.designing import STEEL, job_of, job_text
from tests.members.columns import ENCASED
from tests.support import Worked, record_of, refusal


def taking(text="check R <= 100 kN", **takes):
    return {"text": text, "takes": takes}


JOB = job_text(
    sheet_T=taking(R="S.H"), sheet_S=taking("H = R/2 + N/100", R="B.V_Ed", N="C.N_Ed"), B=STEEL, column_C=ENCASED
)


def test_steps_are_taken_in_any_order_and_cited():
    last, first = (Worked(member) for member in record_of(JOB).members[:2])
    assert last("R", "kN") == pytest.approx(28.5 * 3 / 2 + 30)
    assert (first.steps["R"].ref, last.steps["R"].ref, last.member.status) == ("From B, V_Ed", "From S, H", "pass")


def test_a_doubt_comes_with_its_step_alone():
    source = {"text": "a = 1 kN\nscope a > 2 kN | Heavy enough\nb = 2*a"}
    record = record_of(job_text(sheet_A=source, sheet_S=taking(R="A.a"), sheet_T=taking(R="A.b")))
    assert [member.status for member in record.members[1:]] == ["pass", "unverified"]
    assert "Heavy enough (A)" in record.members[2].checks[0].reason


@pytest.mark.parametrize(
    ("takes", "message"),
    [
        ({"R": "V_Ed"}, "takes.R: give a member and one of its steps"),
        ({"R": "B2.V_Ed"}, "takes.R: the job has no member called"),
        ({"R": "B.V_Edd"}, "takes.R: V_Edd has no value here. Did you mean"),
        ({"R": "S.R"}, "no sheet can be worked first: S takes S"),
        ({"2 R": "B.V_Ed"}, "sheet.S.takes"),
    ],
)
def test_mistakes_are_named(takes, message):
    assert message in refusal(record_of, job_text(B=STEEL, sheet_S=taking(**takes)))


@pytest.mark.parametrize(("old", "new", "reworked"), [('"6 m"', '"7 m"', "TSB"), ("R/2", "R/3", "TS")])
def test_the_preview_follows_a_change(old, new, reworked):
    reworker, seen, text = Reworker(), [], JOB.replace(old, new)
    reworker.record(job_of(JOB))
    record = reworker.record(job_of(text), lambda entries: seen.extend(one.id for one in entries) or entries)
    assert ("".join(seen), record.members) == (reworked, record_of(text).members)


def test_an_audit_sees_what_is_taken():
    audit = audit_job(job_of(job_text(B=STEEL, sheet_S=taking("H = R/2 = 52 kN", R="B.V_Ed"))))
    assert [finding.verdict for finding in audit.members[0].findings] == ["slip"]
