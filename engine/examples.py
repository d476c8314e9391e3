"""Worked examples, which ship as ordinary project files. The last sheet is the example; any before it feed it."""

import resources
from engine.declare.analysis import Analysis
from engine.files.project_file import SUFFIX, read_project
from engine.links import joined, renamed
from engine.project import Project, Sheet


def with_example(project: Project, analysis: Analysis, key: str | None = None) -> tuple[Project, Sheet]:
    """Add the example (by default the first), with every value marked as the example's."""
    key = key or next(iter(analysis.examples))
    example, added = (
        analysis.examples[key],
        read_project(resources.FOLDER / "examples" / analysis.key / f"{key}{SUFFIX}"),
    )
    added = renamed(added, added.sheets[-1].name, example.title)
    project, sheets = joined(project, added)
    for sheet in sheets:
        project = project.with_sheet(sheet.on_loan(example.source))
    return project, project.sheets[-1]
