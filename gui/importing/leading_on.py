"""After a file has been read: ask what the analysis must know, and go on to its answer."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.declare.analysis import Action, Request
from engine.declare.check import problem_text
from engine.declare.fields import Field
from engine.declare.problems import Place, Problem, UserError
from engine.declare.sheet import Sheet
from engine.files.tables.headings import is_take
from engine.files.tables.log import counted_column
from engine.files.tables.targets import lacking_columns
from engine.project.catalog import analysis_named
from engine.project.running import Memo, refusals, run_sheet
from engine.report.answer import sentences
from engine.text.language import _
from engine.text.wording import closed_up, quoted
from gui.inputs.action_dialog import ActionDialog, perform_request
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.session.document import Document


def awaits_first_answers(sheet: Sheet) -> bool:
    """As a sheet does that was added blank, or by another sheet's button."""
    analysis = analysis_named(sheet.analysis)
    keys = [key for key in analysis.first_questions if key not in analysis.fresh]
    return bool(keys) and all(sheet.cell(Place(key)) is None for key in keys)


def lead_on(parent: QWidget, document: Document, memo: Memo) -> None:
    """From the new sheet in view. Each step is an edit of its own, so Cancel keeps what has been done."""
    assert document.sheet
    analysis, asked = analysis_named(document.sheet.analysis), set[str]()
    if missing := _missing_record(document.sheet):
        ask(parent, missing)
        return
    keys = list(analysis.first_questions)
    while True:
        errors = refusals(document.sheet, document.project)
        blamed = [error.place.key for error in errors if error.place and error.place.key in analysis.settings]
        keys += [key for one in blamed for key in _asked_with(one, document.sheet)]
        fields = tuple(analysis.settings[key] for key in dict.fromkeys(keys) if key not in asked)
        if not fields:
            break
        if (sheet := _answered(parent, document.sheet, fields, errors[0] if asked else None)) is None:
            return
        asked |= set(keys)
        document.edit(_("Answer the first questions"), sheet)
    if errors:
        text = _("The records have been read, but there is no answer yet. {problem}")
        ask(parent, text.format(problem=problem_text(analysis, errors[0])))
    elif analysis.leads_on:
        _go_on(parent, document, analysis.actions[analysis.leads_on], memo)


def _asked_with(key: str, sheet: Sheet) -> list[str]:
    """A blank setting brings the rest of its group, if none of them has been given or has a default."""
    groups = ([*section.all_inputs] for section in analysis_named(sheet.analysis).sections())
    group = next(items for items in groups if any(item.key == key for item in items))
    are_blank = all(isinstance(item, Field) and item.default is None and item.key not in sheet.values for item in group)
    return [item.key for item in group] if are_blank else [key]


def _missing_record(sheet: Sheet) -> str:
    analysis = analysis_named(sheet.analysis)
    for table in analysis.tables.values():
        used = {key for row in sheet.rows(table.key) for key in row}
        lacking = lacking_columns(table.beside(sheet), used)
        if table.tallies and not any(is_take(table.column(key)) for key in used):
            lacking += filter(None, [counted_column(table)])
        for column in lacking if used else ():
            cure = _("What was read has been kept. Type the rest into the table, or import a file that has it.")
            return f"{_lack_text(analysis.question, column)}\n\n{cure}"
    return ""


def _lack_text(question: str, column: Field) -> str:
    text = _("To answer {question}, one more record is needed, and none was read from the file: {record}. {help}")
    meaning = "".join(sentences(column.help)[:1])
    return closed_up(text.format(question=quoted(question, 100), record=quoted(column.label), help=meaning))


def _answered(parent: QWidget, sheet: Sheet, fields: tuple[Field, ...], why: Problem | None) -> Sheet | None:
    answers: dict[str, Any] = {}
    about = why.text if why else _("The file does not say these, and the answer depends on them.")
    action = Action("", _("About these records"), about, lambda request: request.sheet)
    given = {item.key: sheet.cell(Place(item.key)) for item in fields}
    preset = tuple(item if given[item.key] is None else replace(item, default=given[item.key]) for item in fields)
    dialog = ActionDialog(parent, action, preset, answers.update, sheet.analysis)
    is_answered = dialog.exec()
    dialog.deleteLater()
    if not is_answered:
        return None
    return sheet.with_cells({Place(item.key): item.keep(answers[item.key]) for item in fields})


def _go_on(parent: QWidget, document: Document, action: Action, memo: Memo) -> None:
    project, sheet, result = document.project, document.sheet, None
    assert sheet
    if action.needs_result:
        try:
            result = wait_for(parent, _("Working it out…"), lambda context: run_sheet(sheet, context, project, memo))
        except UserError as error:
            complain(parent, error)
        if result is None:
            return
    perform_request(parent, action, document, Request(project, sheet, {}, result))
