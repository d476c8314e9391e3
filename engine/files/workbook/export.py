"""A whole workbook: a form to fill in, or a project with its results."""

import json
from collections.abc import Mapping
from dataclasses import replace

from engine.declare.analysis import Analysis
from engine.declare.fields import Choice
from engine.declare.result import Result
from engine.declare.sheet import Project, Sheet
from engine.files.project_file import to_document
from engine.files.workbook.inputs import write_settings, write_table
from engine.files.workbook.marks import MANIFEST
from engine.files.workbook.results import write_conclusion
from engine.files.workbook.summary import tab_name, write_summary
from engine.files.workbook.writer import LONGEST_CELL, Writer
from engine.project.catalog import analysis_named
from engine.text.language import _


def template_bytes(analysis: Analysis, paper: str = "A4") -> bytes:
    return workbook_bytes(Project((analysis.new_sheet(analysis.label),)), {}, paper)


def workbook_bytes(project: Project, results: Mapping[str, Result], paper: str = "A4") -> bytes:
    """`results` go by the sheet's name. A sheet that has none is written with its inputs alone."""
    writer, tabs = Writer(paper), dict[str, list[str]]()
    summary = writer.worksheet(_("Summary")) if results else None
    for number, sheet in enumerate(project.sheets, start=1):
        analysis = analysis_named(sheet.analysis)

        def named(part: str, sheet: Sheet = sheet) -> str:
            return part if len(project.sheets) == 1 else tab_name(sheet.name, part)

        result, first = results.get(sheet.name), len(writer.book.worksheets())
        finish = write_conclusion(writer, analysis, result, named(_("Result"))) if result else None
        write_settings(writer, analysis, sheet, number, named(_("Settings")))
        for table in analysis.tables.values():
            write_table(writer, table, sheet, number, named(table.label))
        if finish:
            finish(named)
        tabs[sheet.name] = [worksheet.name for worksheet in writer.book.worksheets()[first:]]
    if summary:
        write_summary(writer, summary, project, results, tabs)
    _write_manifest(writer, project)
    return writer.content()


def _write_manifest(writer: Writer, project: Project) -> None:
    """All of the project but its inputs, and what is needed to read those back in any language."""
    document = to_document(Project(tuple(replace(sheet, values={}) for sheet in project.sheets), project.cover))
    for entry, sheet in zip(document["sheets"], project.sheets, strict=True):
        analysis = analysis_named(sheet.analysis)
        columns = {f"{key}.{column.key}": column for key, table in analysis.tables.items() for column in table.columns}
        entry["tables"] = list(analysis.tables)
        entry["choices"] = {
            path: {label: key for key, label in item.options.items()}
            for path, item in (analysis.settings | columns).items()
            if isinstance(item, Choice)
        }
    # No space or underscore is left for a spreadsheet to trim or unescape.
    text = (
        json.dumps(document, separators=(",", ":"))
        .replace(" ", "\\u0020")
        .replace("_x", "\\u005fx")
        .replace("<", "\\u003c")
    )
    worksheet = writer.worksheet("WildYield")
    pieces = [text[start : start + LONGEST_CELL] for start in range(0, len(text), LONGEST_CELL)]
    for row, piece in enumerate([MANIFEST, *pieces]):
        writer.put(worksheet, row, 0, piece)
    if project.sheets:
        worksheet.hide()
