"""Reads the style file that a project names, and lays the project's own keys over it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import Folder, Source
from calcdoc.inputs.house_tables import StyleTable, TemplatesTable
from calcdoc.inputs.job import JOB_FORMAT
from calcdoc.inputs.positions import Positions
from calcdoc.inputs.problems import Problems
from calcdoc.inputs.tables import ProjectTable


def styled(
    project: ProjectTable, folder: Folder, problems: Problems, parse: Callable[[Source], dict[str, Any]]
) -> ProjectTable:
    """The files that the style names are fetched, unless the project replaces them."""
    try:
        source = folder.text(project.style, ".toml")
        data = {key: value for key, value in parse(source).items() if (key, str(value)) != ("format", str(JOB_FORMAT))}
    except InputError as error:
        problems.report(("project", "style"), str(error))
        return project
    own = Problems(Positions(source.name, source.text))
    style = _left_by(
        project, own.validated(StyleTable, data, (), {}) or StyleTable(), PurePosixPath(source.name).parent
    )
    for path, typed, suffixes, most in style.files():
        try:
            folder.binary(typed, *suffixes, most=most)
        except InputError as error:
            own.report(path, str(error))
    problems.add(0, *own.texts())
    templates = {key: typed for table in (style.templates, project.templates) for key, typed in table or () if typed}
    keys = {key: value for key, value in style if key not in project.model_fields_set}
    return project.model_copy(update=keys | {"templates": TemplatesTable(**templates)})


def _left_by(project: ProjectTable, style: StyleTable, beside: PurePosixPath) -> StyleTable:
    """The style without the files that the project replaces, and with the rest named from the job's folder."""
    replaced = project.templates.model_fields_set if project.templates else set()
    templates = {key: str(beside / typed) for key, typed in style.templates or () if typed and key not in replaced}
    logo = str(beside / style.logo) if style.logo and "logo" not in project.model_fields_set else ""
    return style.model_copy(update={"logo": logo, "templates": TemplatesTable(**templates)})
