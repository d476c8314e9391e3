"""New, Open and Save, and the questions that guard unsaved work."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from engine.declare.problems import UserError
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.files.opening import is_workbook, open_project
from engine.files.project_file import SUFFIX, write_project
from engine.project.catalog import MODULES, analysis_named
from engine.text.language import _
from gui.kit import file_dialogs
from gui.kit.preferences import recent_files, remember_file
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain, literally
from gui.session.document import Document
from gui.session.recovery import Recovery, discard, leftovers


def first_project() -> Project:
    return with_example(Project(), analysis_named(next(iter(MODULES))))[0]


class ProjectFiles:
    def __init__(self, window: QWidget, document: Document, accept_typing: Callable[[], None]) -> None:
        self._window, self._document, self._accept_typing = window, document, accept_typing
        self.recovery = Recovery(document)

    def new(self) -> None:
        if self.may_leave():
            self._document.load(Project(), None)

    def choose_and_open(self) -> None:
        if path := file_dialogs.choose_to_open(
            self._window, _("Open a project"), _("WildYield projects"), [SUFFIX, ".xlsx", ".ods"]
        ):
            self.open(path)

    def open(self, path: Path) -> None:
        if not self.may_leave():
            return
        try:
            project = wait_for(
                self._window, _("Opening {file}").format(file=path.name), lambda _context: open_project(path)
            )
        except UserError as error:
            complain(self._window, error)
            return
        if project is not None:
            self._document.load(
                project, None if is_workbook(path) else path.absolute()
            )  # Save must not replace a workbook
            remember_file(path.absolute())

    def save(self) -> bool:
        return self._save_to(self._document.path or self._choose())

    def save_as(self) -> bool:
        return self._save_to(self._choose())

    def may_leave(self) -> bool:
        self._accept_typing()
        if not self._document.is_modified:
            return True
        text = _("Save the changes to “{name}”?").format(name=self._document.title)
        answer = ask(self._window, text, _("Save"), _("Don't save"), _("Cancel"))
        return self.save() if answer == 0 else answer == 1

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in recent_files():
            menu.addAction(literally(str(path)), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction(_("No recent files")).setEnabled(False)

    def offer_recovery(self) -> None:
        for leftover in leftovers():
            text = _("WildYield closed unexpectedly, with unsaved work in “{name}” from {time}. Recover it?").format(
                name=leftover.origin.stem if leftover.origin else _("Untitled"),
                time=f"{leftover.written:%Y-%m-%d %H:%M}",
            )
            answer = ask(self._window, text, _("Recover"), _("Discard it"), _("Ask me next time"))
            if answer == 0:
                self._document.load(leftover.project, leftover.origin, modified=True)
                self.recovery.adopt(leftover)
                return
            if answer == 1:
                discard(leftover.copy)

    def _choose(self) -> Path | None:
        self._accept_typing()
        return file_dialogs.choose_to_save(
            self._window, _("Save the project"), self._document.title, _("WildYield projects"), SUFFIX
        )

    def _save_to(self, path: Path | None) -> bool:
        self._accept_typing()
        write = partial(write_project, self._document.project)
        if path := file_dialogs.write_with_retry(self._window, path, write, self._choose):
            self._document.mark_saved(path)
            remember_file(path)
        return path is not None
