"""A result as worksheets: the conclusion with its charts, the tables, and the charts' data."""

from collections.abc import Callable
from typing import Any

from engine.declare.analysis import Analysis
from engine.declare.check import problem_text
from engine.declare.result import Measure, Result, ResultTable
from engine.files.workbook.charts import ChartData
from engine.files.workbook.writer import Writer, height_for
from engine.text.language import _
from engine.text.wording import closed_up

WIDTHS = (26, *[14] * 7)
CHART_ROWS = 20
FORMATS = {"count": "#,##0", "year": "0", "share": "0.0%", "number": "General", "text": "General"}


def stamp(result: Result) -> str:
    seed = "" if result.seed is None else _("Seed {seed}.").format(seed=result.seed)
    parts = (
        _("WildYield {version}.").format(version=result.version),
        "" if str(result.seed) in result.basis else seed,
        result.basis,
    )
    return " ".join(part for part in parts if part)


def write_conclusion(
    writer: Writer, analysis: Analysis, result: Result, name: str
) -> Callable[[Callable[[str], str]], None]:
    """The first worksheet. What it gives back adds the other two, which stand after the inputs."""
    assert result.sheet
    worksheet = writer.worksheet(name)
    worksheet.set_portrait()
    writer.put(worksheet, 0, 0, f"{result.sheet.name}: {analysis.question}", writer.style("title"))
    writer.paragraph(worksheet, 1, closed_up(result.conclusion.replace("\n", " ")), WIDTHS)
    note = _(
        "This is a record: it does not change when the inputs are edited. Open the file in WildYield to run it again."
    )
    writer.paragraph(worksheet, 2, f"{stamp(result)} {note}", WIDTHS, "help")
    row = _table(writer, worksheet, 4, result.tables[0], result.tables[0].brief_columns) if result.tables else 4
    if result.tables and result.tables[0].note:
        writer.paragraph(worksheet, row, result.tables[0].note, WIDTHS)
        row += 1
    for problem in result.warnings:
        writer.paragraph(worksheet, row, _("Warning: {text}").format(text=problem_text(analysis, problem)), WIDTHS)
        row += 1

    def finish(named: Callable[[str], str]) -> None:
        tables, at = writer.worksheet(named(_("Tables"))), 0
        for table in result.tables:
            at = _table(writer, tables, at, table, table.columns)
        data = ChartData(writer, writer.worksheet(named(_("Chart data"))))
        figures = [figure for chart in result.charts for figure in chart.figures if figure.reported]
        charts = [chart for figure in figures if (chart := data.chart(figure))]
        tops = [row + 1 + CHART_ROWS * index for index in range(len(charts))]
        for top, chart in zip(tops, charts, strict=True):
            worksheet.insert_chart(top, 0, chart)
        worksheet.set_h_pagebreaks(tops[2::3])

    return finish


def table_bytes(table: ResultTable, paper: str = "A4") -> bytes:
    """A workbook of one table."""
    writer = Writer(paper)
    worksheet = writer.worksheet(table.title)
    worksheet.set_portrait()
    writer.put(worksheet, _table(writer, worksheet, 0, table, table.columns), 0, table.note, writer.style("plain"))
    for column, measure in enumerate(table.columns):
        worksheet.set_column(column, column, WIDTHS[measure.style != "text"])
    worksheet.repeat_rows(1)
    worksheet.freeze_panes(2, 0)
    return writer.content()


def _number_format(measure: Measure) -> str:
    """A chance that no run showed is not 0, in a workbook either."""
    if measure.style != "chance":
        return FORMATS[measure.style]
    if measure.runs == 1:
        return "0%"
    least = 0.001 if measure.runs >= 3000 else 3 / measure.runs
    ends = f'[<{least:.4f}]"{measure.show(0)}";[>{1 - least:.4f}]"{measure.show(1)}";'
    return ends + ("0.0%" if measure.runs >= 3000 else "0%")


def _table(writer: Writer, worksheet: Any, top: int, table: ResultTable, columns: tuple[Measure, ...]) -> int:
    """Gives the first free row."""
    worksheet.set_column(0, 0, WIDTHS[0])
    worksheet.set_column(1, 60, WIDTHS[1])
    writer.put(worksheet, top, 0, table.title, writer.style("plain", bold=True))
    worksheet.set_row(top + 1, height_for(*((measure.label + "  ", WIDTHS[1]) for measure in columns)))
    for column, measure in enumerate(columns):
        writer.put(worksheet, top + 1, column, measure.label, writer.style("heading"))
        style = writer.style(
            "figure", num_format=_number_format(measure), align="right" if column else "left", shrink=True
        )
        for row, cells in enumerate(table.rows, start=top + 2):
            cell = cells[measure.key]
            writer.put(worksheet, row, column, measure.show(cell) if isinstance(cell, bool) else cell, style)
    return top + len(table.rows) + 3
