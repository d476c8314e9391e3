"""The worksheet that a workbook opens on: each sheet's answer, and where its figures are."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname

from engine.declare.result import Result
from engine.declare.sheet import Project
from engine.files.workbook.writer import Writer, height_for
from engine.project.catalog import analysis_named
from engine.report.answer import headline, main_danger, warning_text
from engine.text.language import _

WIDTHS = (24,) * 5
LONGEST_TAB = 31


def tab_name(sheet: str, part: str) -> str:
    """Within Excel's 31 letters. Sheets' names often differ only at the end, so a long one loses its start."""
    part = part if len(part) <= 16 else part[:16].rpartition(" ")[0] or part[:16]
    room = LONGEST_TAB - len(part) - 3
    if len(sheet) > room:
        tail = sheet[-room:]
        sheet = "…" + (tail.partition(" ")[2] or tail[1:])
    return f"{sheet} – {part}"


def write_summary(
    writer: Writer, worksheet: Any, project: Project, results: Mapping[str, Result], tabs: Mapping[str, Sequence[str]]
) -> None:
    worksheet.set_portrait()
    worksheet.set_column(0, len(WIDTHS) - 1, WIDTHS[0])
    writer.put(worksheet, 0, 0, project.cover.office or _("Summary"), writer.style("title"))
    row = 1
    if remarks := project.cover.remarks.get(""):
        writer.paragraph(worksheet, row, remarks, WIDTHS)
        row += 1
    for sheet in project.sheets:
        analysis, result = analysis_named(sheet.analysis), results.get(sheet.name)
        name = _("{place}: {problem}").format(place=sheet.name, problem=analysis.question)
        writer.paragraph(worksheet, row + 1, name, WIDTHS, "section")
        writer.paragraph(worksheet, row + 2, headline(result) if result else _("No result yet."), WIDTHS, "decision")
        row += 3
        if result and (figures := result.key_figures[: len(WIDTHS)]):
            for column, figure in enumerate(figures):
                for down, (text, style) in enumerate(
                    ((figure.label, "help"), (figure.value, "key"), (figure.beside, "help"))
                ):
                    writer.put(worksheet, row + down, column, text or None, writer.style(style))
            worksheet.set_row(row, height_for(*((figure.label, WIDTHS[0]) for figure in figures), points=9))
            worksheet.set_row(row + 1, 26)
            worksheet.set_row(row + 2, height_for(*((figure.beside, WIDTHS[0]) for figure in figures), points=9))
            row += 3
        if result and (danger := main_danger(result)):
            writer.paragraph(worksheet, row, warning_text(analysis, danger), WIDTHS, "danger")
            row += 1
        if remarks := project.cover.remarks.get(sheet.name):
            writer.paragraph(worksheet, row, remarks, WIDTHS)
            row += 1
        for position, tab in enumerate(tabs[sheet.name]):
            at = row + position // len(WIDTHS), position % len(WIDTHS)
            worksheet.write_url(*at, f"internal:{quote_sheetname(tab)}!A1", writer.style("link"))
            writer.put(worksheet, *at, tab.rpartition(" – ")[2], writer.style("link"))
        row += -(-len(tabs[sheet.name]) // len(WIDTHS))
