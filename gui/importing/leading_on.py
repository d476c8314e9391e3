"""After a file has been read: ask what the analysis must know, and go on to its answer."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from engine.declare.analysis import Action, Request
from engine.declare.check import problem_text
from engine.declare.fields import Field
from engine.declare.inputs import Inputs
from engine.declare.problems import Problem, UserError
from engine.declare.sheet import Rows, Sheet
from engine.files.tables.targets import Target, lacking_columns
from engine.project.catalog import analysis_named
from engine.project.running import Memo, refusals, run_sheet
from engine.text.language import _
from engine.text.wording import closed_up, quoted
from gui.inputs.action_dialog import ActionDialog, perform_request
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.session.document import Document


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
        keys += [error.place.key for error in errors if error.place and error.place.key in analysis.settings]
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


def hand_rows_to_action(parent: QWidget, document: Document, target: Target, rows: Rows) -> None:
    """As for many units. The sheet that the action works from is only a pattern, and is not added."""
    assert target.action
    if lacking := lacking_columns(target.table, {key for row in rows for key in row}):
        text = _("{question} That also needs this record, which the file does not have: {record}. {help}")
        ask(parent, text.format(question=target.label, record=quoted(lacking[0].label), help=lacking[0].help))
        return
    analysis = analysis_named(target.sheet.analysis)
    fields = tuple(analysis.settings[key] for key in analysis.first_questions)
    if sheet := _answered(parent, target.sheet, fields, None) if fields else target.sheet:
        perform_request(parent, target.action, document, Request(document.project, sheet, {}, rows=rows))


def _missing_record(sheet: Sheet) -> str:
    analysis = analysis_named(sheet.analysis)
    for table in analysis.tables.values():
        used = {key for row in sheet.rows(table.key) for key in row}
        for column in lacking_columns(table, used) if used else ():
            text = _("{question} That also needs this record, which the file does not have: {record}. {help}").format(
                question=analysis.question, record=quoted(column.label), help=column.help
            )
            cure = _("What was read has been kept. Type the rest into the table, or import a file that has it.")
            return closed_up(f"{text}\n\n{cure}")
    return ""


def _answered(parent: QWidget, sheet: Sheet, fields: tuple[Field, ...], why: Problem | None) -> Sheet | None:
    answers: dict[str, object] = {}
    about = why.text if why else _("The file does not say these, and the answer depends on them.")
    action = Action("", _("About these records"), about, lambda request: request.sheet)
    preset = tuple(replace(item, default=sheet.values.get(item.key, item.default)) for item in fields)  # type: ignore[arg-type]

    def take(given: Inputs) -> None:
        answers.update(given)

    dialog = ActionDialog(parent, action, preset, take, sheet.analysis)
    is_answered = dialog.exec()
    dialog.deleteLater()
    for item in fields:
        sheet = sheet.with_value(item.key, item.keep(answers.get(item.key)))  # type: ignore[arg-type]
    return sheet if is_answered else None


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
