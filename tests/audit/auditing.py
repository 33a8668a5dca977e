"""Audits sheets and jobs from text."""

import json

from recompute import recompute

from calcdoc.audit.job import TOLERANCE, audit_job
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from


def audit_of(text, name="sheet.calc", tolerance=TOLERANCE):
    audit = audit_job(job_from(decoded(name, text.encode()), beside=None), tolerance)
    assert recompute(json.loads(audit.to_json()))[1] == []
    return audit


def findings(text, name="sheet.calc", tolerance=TOLERANCE):
    return {found.name: found for found in audit_of(text, name, tolerance).members[0].findings}


def verdicts(text, name="sheet.calc", tolerance=TOLERANCE):
    return {step: found.verdict for step, found in findings(text, name, tolerance).items()}
