"""Audits a job or a lone sheet."""

from __future__ import annotations

import math
from dataclasses import replace

from calcdoc.audit import effects
from calcdoc.audit.chain import Chain
from calcdoc.audit.claims import Claim, listed_claims
from calcdoc.audit.findings import Audit, Finding, MemberAudit
from calcdoc.audit.judge import Judge
from calcdoc.audit.sensitivity import sensitivity
from calcdoc.audit.sheets import work_hand_sheet
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.statements import parse_quantity
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.working import new_sheet, placing_errors, record_of, work_entry

TOLERANCE = 0.005
_LOOSEST = 10


def read_tolerance(typed: str) -> float:
    """A percentage, with or without its sign, as a fraction."""
    try:
        percent = parse_quantity(typed.strip().removesuffix("%").strip())
    except InputError:
        percent = None
    if percent is None or percent.unit.text or not 0 <= percent.size <= _LOOSEST:
        raise InputError(f"--tolerance: found {excerpt(typed)}, but this takes a percentage from 0 to {_LOOSEST}.")
    return percent.size / 100


def audit_job(job: Job, tolerance: float = TOLERANCE) -> Audit:
    worked: list[tuple[Chain, list[Claim]]] = []
    problems: list[str] = []
    for entry in job.entries:
        try:
            chain, claims = _worked(job, entry)
            worked.append((chain, claims + listed_claims(job, entry, chain.member, {claim.name for claim in claims})))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    if not any(claims for _, claims in worked):
        raise InputError(
            f"{job.sources[0].name}: there are no hand figures to audit. In a sheet, write name = formula = working "
            "= result. In a job, list results under a member's claims, like [beam.B1.claims]."
        )
    audited = tuple(_audited(chain, claims, tolerance) for chain, claims in worked if claims)
    return Audit(record_of(job, [chain.member for chain, _ in worked]), tolerance, audited)


def _worked(job: Job, entry: Entry) -> tuple[Chain, list[Claim]]:
    if entry.sheet is None:
        return Chain(work_entry(job, entry)), []
    with placing_errors(job, entry):
        hand = work_hand_sheet(lambda: new_sheet(job, entry), entry.sheet)
        return Chain(hand.sheet.record(), hand.whole), hand.claims


def _audited(chain: Chain, claims: list[Claim], tolerance: float) -> MemberAudit:
    judge = Judge(chain, {claim.name: claim for claim in claims}, tolerance)
    findings = judge.findings()
    if chain.member.type == "sheet":
        findings.sort(key=lambda finding: finding.line or 0)

    def weighed(finding: Finding) -> Finding:
        if finding.verdict != "slip":
            return finding
        carried_to = tuple(other.name for other in findings if finding.name in other.carried_from)
        moved = []
        if finding.name in judge.alone:
            found = effects.checks_with(chain, {finding.name: judge.alone[finding.name]})
            moved = [effect for effect in found if effect.side != "neither"]
            matters = effects.in_words(found)
            if not carried_to and _is_put_right(chain, judge, finding.name):
                matters = f"The author's later figures do not follow it. If they did: {matters[0].lower()}{matters[1:]}"
        elif finding.formula:
            matters = "Its effect cannot be measured, so the checks that rest on it are unverified."
        else:
            matters = "The number that goes forward is not affected."
        return replace(finding, carried_to=carried_to, effects=tuple(moved), matters=matters)

    last = next((name for name in reversed(chain.links) if name in judge.figures), None)
    return MemberAudit(
        chain.member,
        tuple(map(weighed, findings)),
        tuple(effects.checks_with(chain, judge.figures)),
        sensitivity(chain, last),
    )


def _is_put_right(chain: Chain, judge: Judge, slip: str) -> bool:
    """Whether every later figure that the slip would spoil is right all the same, and there is one."""
    sizes = chain.reworked({slip: judge.alone[slip]})
    spoilt = [
        name
        for name in judge.figures
        if name != slip and not math.isclose(sizes.get(name, math.inf), chain.sizes[name], rel_tol=judge.floor + 1e-9)
    ]
    return bool(spoilt) and judge.alone.keys().isdisjoint(spoilt)
