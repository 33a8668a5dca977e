"""An audit as a PDF report: the findings, then each line with the author's figure beside ours."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calcdoc.audit.findings import Audit, Effect, Finding, MemberAudit
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Block, Step
from calcdoc.report import house, pages
from calcdoc.report.drawing import Drawing, Run
from calcdoc.report.fonts import can_print
from calcdoc.report.maths import rows
from calcdoc.report.pdf.archival import Attachment, save_archival
from calcdoc.report.pdf.merge import merge
from calcdoc.report.pdf.operators import Pen
from calcdoc.report.pdf.package import inserts_for, part
from calcdoc.report.pdf.workers import render_here
from calcdoc.report.ruled import described, ruled
from calcdoc.report.views import MM, PAPER

DATA_NAME = "audit.json"
# In mm. These follow templates/audit.css: the side margins together, and the columns beside the working.
_MARGINS, _DESCRIPTION, _OURS, _AUTHOR = 30.0, 33.0, 26.0, 27.0
# In points.
_FIRST_BASELINE = 10.0


@dataclass(frozen=True)
class Row:
    """A heading or note, a step with any finding, a check, or a finding for a line that has no step."""

    block: Block | None = None
    drawing: Drawing | None = None
    finding: Finding | None = None
    check: Effect | None = None
    # How far down, in points, the author's figure must stand to be level with ours.
    drop: float = 0


@dataclass(frozen=True)
class AuditView:
    audited: MemberAudit
    index: int
    paper: str

    @property
    def name(self) -> str:
        member = self.audited.member
        return f"{member.id}: {member.title}" if member.title else member.id

    @property
    def room(self) -> float:
        """The width of a row's drawing, in points."""
        return (PAPER[self.paper][0] - _MARGINS - _AUTHOR) * MM

    def anchor(self, finding: Finding) -> str:
        return f"a{self.index}-{self.audited.findings.index(finding)}"

    def rows(self) -> Iterator[Row]:
        """All of a sheet. Of a member from the library, only the steps that are claimed, under their headings."""
        member = self.audited.member
        steps = {step.name: step for step in member.steps}
        findings = {finding.name: finding for finding in self.audited.findings}
        checks = {effect.check: effect for effect in self.audited.checks}
        is_whole, heading = member.type == "sheet", None
        for block in member.body:
            name = block.name or ""
            if is_whole and block.type in ("heading", "note"):
                yield Row(block)
            elif block.type == "heading" and block.level == 1:
                heading = block
            elif block.type == "step" and (is_whole or name in findings):
                if heading:
                    yield Row(heading)
                heading = None
                yield self._step(steps[name], findings.get(name))
            elif is_whole and block.type == "check" and name in checks:
                yield Row(check=checks[name])
        yield from (Row(finding=finding) for name, finding in findings.items() if name not in steps)

    def _step(self, step: Step, finding: Finding | None) -> Row:
        total = self.room - _DESCRIPTION * MM
        columns = rows.Columns(_DESCRIPTION * MM, total - _OURS * MM - 6, total - _OURS * MM + 3, total)
        flag = "OVERRIDE" if step.kind == "override" else ""
        if finding and finding.formula:
            flag = "NOT WORKED: the author's figure"
        working = rows.step_working(step, columns)
        edge = columns.left + columns.result_at
        baseline = max((item.y for item in working.items if isinstance(item, Run) and item.x >= edge), default=0)
        cell = described(working, 0, (_DESCRIPTION - 2.5) * MM, step.what, step.ref, flag)
        return Row(drawing=ruled([cell], self.room, ()), finding=finding, drop=max(baseline - _FIRST_BASELINE, 0))


def render_report(audit: Audit, inputs: Sequence[tuple[str, bytes]] = ()) -> bytes:
    """PDF/A-3u, with `inputs` and the audit's JSON embedded."""
    record, pen = house.for_a_report(audit.record), Pen()
    _refuse_missing_glyphs(audit, [name for name, _ in inputs])
    views = [AuditView(audited, index, record.project.paper) for index, audited in enumerate(audit.members)]
    names = [*(name for name, _ in inputs), DATA_NAME]
    parts = [
        part("audit_front.html", record, pen, audit=audit, views=views, inputs=names),
        *(part("audit_member.html", record, pen, view=view) for view in views),
    ]
    attachments = [Attachment(name, content, "Input", "Source") for name, content in inputs]
    attachments.append(Attachment(DATA_NAME, audit.to_json().encode(), "Every step and verdict, as data", "Data"))
    titles = ["Audit findings", *(view.name for view in views)]
    titled = replace(record, project=replace(record.project, title=f"Audit: {record.project.title}".rstrip(": ")))
    inserts = inserts_for(record, attachments, render_here)
    with merge(zip(titles, render_here(parts), strict=True), pen, inserts) as pdf:
        return save_archival(pdf, titled, attachments)


def _refuse_missing_glyphs(audit: Audit, names: list[str]) -> None:
    pages.refuse_missing_glyphs(audit.record)
    findings = [finding for audited in audit.members for finding in audited.findings]
    for text in [
        *names,
        *(text for found in findings for text in (found.name, found.claimed, found.formula, found.why)),
    ]:
        if missing := next((char for char in text if not can_print(char)), None):
            raise InputError(f"the fonts cannot print {excerpt(missing)} (U+{ord(missing):04X}) in {excerpt(text)}.")
