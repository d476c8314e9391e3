"""Worked examples, which ship as ordinary project files. The last sheet is the example; any before it feed it."""

import resources
from engine.declare.analysis import Analysis
from engine.files.project_file import SUFFIX, read_project
from engine.links import renamed
from engine.project import Project, Sheet, unused_name


def with_example(project: Project, analysis: Analysis, key: str | None = None) -> tuple[Project, Sheet]:
    """Add the example (by default the first), with every value marked as the example's."""
    key = key or next(iter(analysis.examples))
    example, added = (
        analysis.examples[key],
        read_project(resources.FOLDER / "examples" / analysis.key / f"{key}{SUFFIX}"),
    )
    for sheet in added.sheets:
        wanted = example.title if sheet.name == added.sheets[-1].name else sheet.name
        taken = [other.name for other in (*project.sheets, *added.without(sheet.name).sheets)]
        added = renamed(added, sheet.name, unused_name(wanted, taken))
    sheets = tuple(sheet.on_loan(example.source) for sheet in added.sheets)
    return Project(project.sheets + sheets), sheets[-1]
