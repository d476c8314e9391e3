"""Field forms, filled in as the staff would."""

import openpyxl

from engine.analyses.survey.form import HEADINGS_ROW, form_bytes
from engine.declare.sheet import Sheet

BLANK = Sheet("Survey", "survey")


def filled_form(path, method, lines, sheet=BLANK, year=None):
    """Each line maps the form's own headings to what is written under them."""
    path.write_bytes(form_bytes(sheet, method, year))
    book = openpyxl.load_workbook(path)
    columns = {cell.value: cell.column for cell in book.active[HEADINGS_ROW]}
    for row, line in enumerate(lines, HEADINGS_ROW + 1):
        for heading, written in line.items():
            book.active.cell(row, columns[heading], written)
    book.save(path)
    return path
