"""The tables of a job file that are not members of a structure: the project, and free sheets."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.annexes import ANNEXES, Annex, annex
from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import Project, Revision
from calcdoc.inputs.house_tables import (
    AppendixTable,
    Detail,
    FileName,
    NamedFile,
    NoteTable,
    Sketches,
    StyleTable,
    files_under,
)
from calcdoc.inputs.kinds import AISC, EUROCODE
from calcdoc.media import limits as media
from calcdoc.members.fields import Line, MemberTable, Problem, Table, Text, choice, one_or_list, read_line, reads


def _short(typed: object) -> str:
    if len(text := read_line(typed)) > limits.NAME_CHARACTERS:
        raise InputError(f"the title block has room for {limits.NAME_CHARACTERS} characters here.")
    return text


_Short = Annotated[str, reads(_short)]
_Code = Annotated[
    str, choice(EUROCODE, AISC, en199411=EUROCODE, ec4=EUROCODE, eurocode4=EUROCODE, aisc=AISC, aisc36022=AISC)
]
_OF_ONE_CODE = {"annex": EUROCODE, "combination": EUROCODE, "method": AISC, "units": AISC}
_MOST_REVISIONS = 50
_MOST = {"notes": media.NOTES, "sketches": media.SKETCHES, "appendices": media.APPENDICES}
# The title block shares these with the last row of the history.
_OF_A_REVISION = ("revision", "date", "prepared", "checked")


class RevisionTable(Table):
    revision: _Short
    date: _Short = ""
    description: Line = ""
    prepared: _Short = ""
    checked: _Short = ""


class BasisTable(Table):
    description: Text = ""
    load_path: Text = ""
    stability: Text = ""
    robustness: Text = ""
    notes: Text = ""


class ProjectTable(StyleTable):
    KNOWN_AS: ClassVar[dict[str, str]] = {
        "engineer": "prepared",
        "author": "prepared",
        "company": "firm",
        "name": "title",
    }

    title: Line = ""
    number: _Short = ""
    revision: _Short = ""
    date: _Short = ""
    client: Line = ""
    prepared: _Short = ""
    checked: _Short = ""
    code: _Code | None = None
    method: Annotated[str, choice("LRFD", "ASD")] | None = None
    units: Annotated[str, choice("US", "SI", imperial="US", uscustomary="US", metric="SI")] | None = None
    annex: Annotated[str, choice(*ANNEXES)] | None = None
    combination: Annotated[str, choice("6.10", "6.10a/b")] | None = None
    basis: BasisTable | None = None
    status: Annotated[str, choice("draft", "issued")] | None = None
    revisions: list[RevisionTable] = []  # noqa: RUF012
    style: FileName = ""
    notes: Annotated[list[NoteTable], one_or_list] = []  # noqa: RUF012
    sketches: Sketches = []  # noqa: RUF012
    appendices: Annotated[list[AppendixTable], one_or_list] = []  # noqa: RUF012

    def files(self) -> Iterator[NamedFile]:
        yield from super().files()
        for key in _MOST:
            yield from files_under(key, getattr(self, key))

    def problems(self) -> Iterator[Problem]:
        for key, most in _MOST.items():
            if len(getattr(self, key)) > most:
                yield key, f"a package may have at most {most} {key}."
        for key, code in _OF_ONE_CODE.items():
            if getattr(self, key) and (self.code or EUROCODE) != code:
                yield key, f'this key goes only with code = "{code}".'
        if len(self.revisions) > _MOST_REVISIONS:
            yield "revisions", f"the history may have at most {_MOST_REVISIONS} rows."
            return
        labels = [row.revision for row in self.revisions]
        for index, label in enumerate(labels):
            if not label or label in labels[:index]:
                yield ("revisions", index, "revision"), "each row needs a revision of its own, like A or P02."
        for key in _OF_A_REVISION if self.revisions else ():
            own, latest = getattr(self, key), getattr(self.revisions[-1], key)
            if own and latest and own != latest:
                yield (
                    key,
                    f"found {excerpt(own)}, but the last row of revisions has {excerpt(latest)}. List the history "
                    "oldest first; the title block then takes this from its last row, so leave it out here.",
                )

    @property
    def national_values(self) -> Annex:
        return annex(self.annex or "recommended", self.combination)

    @property
    def aisc_basis(self) -> Basis:
        return Basis(self.method or "LRFD", self.units or "US")

    def assumptions(self) -> Iterator[str]:
        if self.code == AISC and self.method is None:
            yield "No design method is named, so LRFD is used."
        if self.code != AISC and self.annex is None:
            yield "No national annex is named, so the recommended values are used."

    def record(self, has_structure: bool) -> Project:
        """A job of free sheets alone states a code only if its author did."""
        words = self.basis or BasisTable()
        latest = self.revisions[-1] if self.revisions else self
        is_aisc = self.code == AISC
        is_eurocode = has_structure and not is_aisc
        usual_paper = "Letter" if is_aisc and self.aisc_basis.units == "US" else "A4"
        return Project(
            **self.model_dump(include={"title", "number", "firm", "client", "colour"}),
            address=self.address,
            **{key: getattr(self, key) or getattr(latest, key) for key in _OF_A_REVISION},
            code=self.code or (EUROCODE if has_structure else ""),
            annex=self.national_values.name if is_eurocode or self.annex else "",
            combination=self.national_values.combination if is_eurocode else "",
            method=self.aisc_basis.method if is_aisc and (has_structure or self.method) else "",
            units=self.aisc_basis.units if is_aisc else "",
            paper="Letter" if (self.paper or usual_paper) == "Letter" else "A4",
            basis={key: text for key, text in words if text},
            status="draft" if self.status == "draft" else "issued" if self.status else "",
            revisions=tuple(Revision(**dict(row)) for row in self.revisions),
        )


def code_named(project: object) -> str:
    """Read apart, so that a slip elsewhere in the table does not set every member against the wrong code."""
    typed = project.get("code") if isinstance(project, dict) else None
    return AISC if "aisc" in str(typed).lower() else EUROCODE


class PresentationTable(Table):
    """The keys of any member that change its pages, and no result."""

    detail: Detail | None = None
    sketches: Sketches = []  # noqa: RUF012

    def files(self) -> Iterator[NamedFile]:
        return files_under("sketches", self.sketches)


class SheetTable(MemberTable):
    file: Line = ""
    text: str = ""
    takes: dict[str, Line] = {}  # noqa: RUF012

    def problems(self) -> Iterator[Problem]:
        if bool(self.file) == bool(self.text):
            yield (), 'give either file = "name.calc" or the sheet itself as text.'
