"""Carry out a declared action: ask its questions, then make its edit."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from engine.declare.analysis import Action, Request
from engine.declare.check import check_settings, problem_text
from engine.declare.fields import Field
from engine.declare.inputs import Inputs
from engine.declare.problems import InputError, Place, UserError
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.text.language import _
from gui.inputs.binding import Binding
from gui.inputs.settings import TextSetting, settings_grid
from gui.kit import file_dialogs
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain, label
from gui.session.document import Document


def perform(parent: QWidget, action: Action, document: Document, result: Result | None) -> None:
    sheet, path = document.sheet, None
    assert sheet
    title = action.label.rstrip("…")
    if kind := action.file:
        if kind.is_written:
            path = file_dialogs.choose_to_save(parent, title, sheet.name, kind.label, kind.suffixes[0])
        else:
            path = file_dialogs.choose_to_open(parent, title, kind.label, kind.suffixes)
        if path is None:
            return
    perform_request(parent, action, document, Request(document.project, sheet, {}, result, path))


def perform_request(parent: QWidget, action: Action, document: Document, unanswered: Request) -> None:
    """For an action whose sheet and file are settled."""
    title, kind, sheet, path = action.label.rstrip("…"), action.file, unanswered.sheet, unanswered.path
    try:  # the questions about a file depend on what is in it
        asked = partial(action.questions, unanswered)
        fields = wait_for(parent, title, lambda _context: asked()) if action.fills else asked()
    except UserError as error:
        complain(parent, error)
        return
    if fields is None:
        return
    messages = []

    def attempt(answers: Inputs) -> None:
        if kind and kind.is_written:
            choose = partial(file_dialogs.choose_to_save, parent, title, sheet.name, kind.label, kind.suffixes[0])
            file_dialogs.write_with_retry(parent, path, partial(carry_out, answers), choose)
        else:
            carry_out(answers, path)

    def carry_out(answers: Inputs, path: Path | None) -> None:
        request = replace(unanswered, answers=answers, path=path)
        done = (
            wait_for(parent, title, lambda _context: action.carry_out(request)) if path else action.carry_out(request)
        )
        if done and done.change is not None:
            document.edit(title, done.change, view=done.view)
        messages.append(done.message if done else "")

    if fields:
        dialog = ActionDialog(parent, action, fields, attempt, sheet.analysis)
        dialog.exec()
        dialog.deleteLater()
    else:
        try:
            attempt({})
        except UserError as error:
            complain(parent, _explained(error, sheet.analysis, ()))
    for message in filter(None, messages):
        ask(parent, message)


def _explained(error: UserError, analysis: str, fields: tuple[Field, ...]) -> str:
    if not isinstance(error, InputError):
        return str(error)
    problem = error.problems[0]
    for item in fields:
        if problem.place == Place(item.key):
            return _("{place}: {problem}").format(place=item.label, problem=problem.text)
    return problem_text(analysis_named(analysis), problem)


class ActionDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        action: Action,
        fields: tuple[Field, ...],
        attempt: Callable[[Inputs], None],
        analysis: str,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(action.label.rstrip("…"))
        self.setMinimumWidth(480)
        self._fields, self._attempt, self._analysis = fields, attempt, analysis
        self._binding = Binding(
            Sheet("", "", {item.key: item.default for item in fields if item.default is not None}), self
        )
        self._binding.edited.connect(lambda _name, sheet, _gesture: self._binding.show(sheet))
        self.hint = label(faint=True)
        self.hint.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._binding.pointed.connect(
            lambda item, place: self.hint.setText(" ".join(self._binding.explanation(item, place)))
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self._try)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addWidget(label(action.help))
        layout.addLayout(settings_grid(fields, self._binding))
        layout.addWidget(self.hint)
        layout.addWidget(buttons)
        if first := self.findChild(QWidget, fields[0].key):
            first.setFocus()

    @Slot()
    def _try(self) -> None:
        for editor in self.findChildren(TextSetting):
            editor.accept_typing()
        try:
            self._attempt(check_settings(self._fields, self._binding.sheet).or_raise().inputs)
        except UserError as error:
            self._binding.mark(error.problems if isinstance(error, InputError) else (), ())
            self.hint.setText(_explained(error, self._analysis, self._fields))
        else:
            self.accept()
