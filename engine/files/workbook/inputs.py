"""A sheet's inputs as worksheets to fill in: labels, units, help, validation and drop-downs."""

from typing import Any

from engine.declare.analysis import Analysis
from engine.declare.fields import Choice, Field, Flag, Number, Share, Table, Text, Year
from engine.declare.problems import Place
from engine.declare.sheet import Cell, Sheet
from engine.files.workbook.marks import SETTINGS, column_mark
from engine.files.workbook.writer import Writer, height_for
from engine.text.language import _
from engine.text.wording import text_width

SPARE_ROWS = 15
HIDDEN = {"hidden": True}


def _entry(writer: Writer, worksheet: Any, at: tuple[int, int], item: Field, cell: Cell, *, borrowed: bool) -> None:
    look: dict[str, Any] = {"italic": True, "font_color": "#6B4A9E"} if borrowed else {}
    if isinstance(item, Share):
        look["num_format"] = "0.0##%"
    elif isinstance(item, Text):
        look["num_format"] = "@"  # or Excel would turn a name such as 1-2 into a date
    shown = cell if isinstance(cell, float) and isinstance(item, Number) else item.show(cell) or None
    writer.put(worksheet, *at, shown, writer.style("entry", **look))


def _validate(worksheet: Any, rows: tuple[int, int], column: int, item: Field) -> None:
    rule: dict[str, Any] = {"validate": "any"}
    if isinstance(item, Choice | Flag):
        labels = list(item.options.values()) if isinstance(item, Choice) else [_("yes"), _("no")]
        if isinstance(item, Choice) and (len(",".join(labels)) > 250 or any("," in label for label in labels)):
            labels = list(item.options)  # a list in the rule itself is split at commas, and holds 255 letters
        rule = {"validate": "list", "source": labels}
    elif isinstance(item, Number):
        text = _("Enter a value from {low} to {high}.").format(
            low=item.show(float(item.low)), high=item.show(float(item.high))
        )
        rule = {
            "validate": "integer" if item.whole else "decimal",
            "criteria": "between",
            "minimum": item.low,
            "maximum": item.high,
            "error_message": text,
            "error_type": "warning" if isinstance(item, Year) or item.whole else "stop",  # 2019/20 and 4+ are fine
        }
    prompt = {"input_title": item.label[:32], "input_message": item.help[:255]}
    worksheet.data_validation(rows[0], column, rows[1], column, rule | prompt)


def write_settings(writer: Writer, analysis: Analysis, sheet: Sheet, number: int, name: str) -> None:
    worksheet = writer.worksheet(name)
    widths = (40, 0, 18, 12, 14, 72)
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, width or 20, None, {} if width else HIDDEN)
    writer.put(worksheet, 0, 0, f"{sheet.name}: {analysis.question}", writer.style("title"))
    text = _(
        "Fill in the shaded cells here and on the next worksheets, then open this file in WildYield. "
        "A blank cell takes its default."
    )
    writer.paragraph(worksheet, 1, text, widths, "help")
    worksheet.set_row(2, None, None, HIDDEN)
    for column, key in ((1, "key"), (2, "value")):
        writer.put(worksheet, 2, column, column_mark(number, SETTINGS, key))
    for column, heading in enumerate(
        (_("Input"), _("Key"), _("Your value"), _("Unit"), _("Default"), _("What it means"))
    ):
        writer.put(worksheet, 3, column, heading, writer.style("heading"))
    worksheet.repeat_rows(3)
    worksheet.freeze_panes(4, 0)
    row = 4
    for page in analysis.pages:
        fields = [
            (section, item) for section in page.sections for item in section.all_inputs if isinstance(item, Field)
        ]
        for column in range(len(widths) if fields else 0):
            writer.put(worksheet, row, column, None if column else page.label, writer.style("section"))
        row += bool(fields)
        for section, item in fields:
            place, is_under = Place(item.key), section.switch not in (None, item)
            is_implied = item is section.switch and section.inputs and not item.default
            default = _("yes, if filled in") if is_implied else item.show(item.default)
            writer.put(
                worksheet, row, 0, item.label, writer.style("text", indent=int(is_under), bold=item is section.switch)
            )
            writer.put(worksheet, row, 1, item.key)
            _entry(writer, worksheet, (row, 2), item, sheet.cell(place), borrowed=bool(sheet.lender(place)))
            for column, text in enumerate((item.unit, default, item.help), start=3):
                writer.put(worksheet, row, column, text or None, writer.style("help", indent=1))
            _validate(worksheet, (row, row), 2, item)
            helps = height_for((item.help, widths[5]), (item.unit, widths[3]), (default, widths[4]), points=9)
            worksheet.set_row(row, max(height_for((item.label, widths[0])), helps))
            row += 1


def write_table(writer: Writer, table: Table, sheet: Sheet, number: int, name: str) -> None:
    worksheet, rows = writer.worksheet(name), sheet.rows(table.key)
    declared, columns = len(table.columns), table.as_in(sheet).columns
    widths = [
        24 if isinstance(column, Text) else 17 if index < declared else 12 for index, column in enumerate(columns)
    ]
    writer.put(worksheet, 0, 0, f"{sheet.name}: {table.label}", writer.style("title"))
    writer.paragraph(worksheet, 1, table.help, widths[:8], "help")
    worksheet.set_row(2, height_for(*zip([column.help for column in table.columns], widths, strict=False), points=9))
    worksheet.set_row(3, None, None, HIDDEN)
    worksheet.set_row(
        4, height_for(*((column.heading + "  ", width) for column, width in zip(columns, widths, strict=True)))
    )
    count = len(rows) if table.locked else max(min(len(rows) + SPARE_ROWS, table.most_rows), len(rows))
    for index, column in enumerate(columns):
        width = max(widths[index], min(max(map(text_width, column.label.split() or [""])) + 2, 24))
        is_folded = column.advanced and not any(column.key in row for row in rows)  # Excel's + above it unfolds it
        worksheet.set_column(index, index, width, None, {"level": 1} | HIDDEN if is_folded else {})
        if index < declared:
            writer.put(worksheet, 2, index, column.help, writer.style("help", valign="bottom"))
            writer.put(worksheet, 3, index, column_mark(number, table.key, column.key))
        writer.put(worksheet, 4, index, column.heading if index < declared else column.key, writer.style("heading"))
        for row in range(count):
            place = Place(table.key, row, column.key)
            _entry(writer, worksheet, (5 + row, index), column, sheet.cell(place), borrowed=bool(sheet.lender(place)))
        _validate(worksheet, (5, 4 + max(table.most_rows, count)), index, column)
    worksheet.repeat_rows(4)
