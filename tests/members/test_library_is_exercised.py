"""Every Eurocode formula is worked by the suite, down every branch, and every clause is in docs/coverage.md."""

import re

import pytest

from tests.members import carrying, columns, continuous, frames, joints, slabs
from tests.members.beams import VARIATIONS, beam
from tests.members.tracing import library, tracing
from tests.support import ROOT

COVERAGE = (ROOT / "docs/coverage.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def traced():
    with tracing() as trace:
        members = [beam(**changes).member for changes in VARIATIONS.values()]
        members += [member for name in slabs.VARIATIONS for member in slabs.record(name).members]
        members += [columns.column(**changes).member for changes in columns.VARIATIONS.values()]
        members += [joints.joint(table).member for table in joints.VARIATIONS]
        members += [one.member for job in frames.VARIATIONS for one in frames.worked(**job).values()]
        members += continuous.members()
        members += [one.member for job in carrying.JOBS.values() for one in carrying.work(**job).values()]
    return trace, members


def test_every_formula_is_worked(traced):
    assert traced[0].unworked(library()) == []


def test_every_branch_is_taken(traced):
    assert traced[0].untaken(library()) == []


def coverage_rows(ref):
    if not ref.startswith(("EN ", "BS ")):
        return [row for row in COVERAGE.split("\n") if row.startswith(f"| {ref} |")]
    standard, clause = re.fullmatch(r"((?:EN|BS) \S+) ?(.*?)(?: \(.*\))?", ref).groups()
    section = re.search(rf"^## [^\n]*{standard}\b.*?(?=^## |\Z)", COVERAGE, re.MULTILINE | re.DOTALL)
    rows = [row for row in section[0].split("\n") if row.startswith("|")] if section else []
    return [
        row
        for row in rows
        if not clause or re.search(rf"(?<![\d.]){re.escape(clause.strip('()'))}(?![\d.])", row.split("|")[1])
    ]


def test_every_clause_cited_is_in_the_coverage_table(traced):
    refs = {item.ref for member in traced[1] for item in (*member.steps, *member.checks, *member.body)}
    assert sorted(ref for ref in refs if ref and ref.startswith(("EN ", "BS ")) and not coverage_rows(ref)) == []


def test_every_rule_to_confirm_is_marked_there_as_recalled(traced):
    refs = {rule.partition(": ")[0] for member in traced[1] for rule in member.unconfirmed}
    assert sorted(ref for ref in refs if not any("Recall" in row for row in coverage_rows(ref))) == []
