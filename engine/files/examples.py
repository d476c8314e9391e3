"""Worked examples, which ship as ordinary project files. The last sheet is the example; any before it feed it."""

from collections.abc import Callable
from dataclasses import replace

import resources
from engine.declare.analysis import Analysis
from engine.declare.fields import Field, Table, Text
from engine.declare.sheet import Cell, Project, Sheet
from engine.files.project_file import SUFFIX, read_project
from engine.project.catalog import analysis_named
from engine.project.links import joined, renamed
from engine.text.language import example_name


def stored_example(analysis: Analysis, key: str) -> Project:
    return read_project(resources.FOLDER / "examples" / analysis.key / f"{key}{SUFFIX}")


def with_example(project: Project, analysis: Analysis, key: str | None = None) -> tuple[Project, Sheet]:
    """Add the example (by default the first) in the user's language, with every value marked as the example's."""
    key = key or next(iter(analysis.examples))
    example, added = analysis.examples[key], _with_names(stored_example(analysis, key), example_name)
    project, sheets = joined(project, renamed(added, added.sheets[-1].name, example.title))
    for sheet in sheets:
        project = project.with_sheet(sheet.on_loan(example.source))
    return project, project.sheets[-1]


def names_in(example: Project) -> list[str]:
    """What there is to translate. The last sheet takes the example's title instead of its own name."""
    names: list[str] = []

    def note(name: str) -> str:
        names.append(name)
        return name

    _with_names(renamed(example, example.sheets[-1].name, ""), note)
    return [name for name in names if any(map(str.isalpha, name))]


def _with_names(project: Project, change: Callable[[str], str]) -> Project:
    """Every name changed alike, so that links and the columns of matrices still find their own."""

    def cell(item: Field, value: Cell) -> Cell:
        return change(value) if isinstance(item, Text) and isinstance(value, str) else value

    def key(table: Table, name: str) -> str:
        return name if any(column.key == name for column in table.columns) else change(name)

    def sheet_with_names(sheet: Sheet) -> Sheet:
        for name, item in analysis_named(sheet.analysis).inputs.items():
            if isinstance(item, Table):
                rows = tuple(
                    {key(item, k): cell(item.column(k), v) for k, v in row.items()} for row in sheet.rows(name)
                )
                sheet = sheet.with_value(name, rows)
            elif isinstance(value := sheet.values.get(name), str):
                sheet = sheet.with_value(name, cell(item, value))
        return replace(sheet, name=change(sheet.name))

    return Project(tuple(map(sheet_with_names, project.sheets)))
