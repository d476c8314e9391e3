"""New, Open and Save, and the questions that guard unsaved work."""

import os
from collections.abc import Callable
from datetime import date
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from engine.declare.problems import UserError
from engine.declare.sheet import Project
from engine.files.disk import ChangedError
from engine.files.examples import with_example
from engine.files.opening import is_workbook, open_project
from engine.files.project_file import SUFFIX, read_with_fingerprint, write_project
from engine.files.swap import take_on_access
from engine.project.catalog import MODULES, analysis_named
from engine.text.language import _
from engine.text.wording import list_text
from gui.kit import file_dialogs
from gui.kit.preferences import recent_files, remember_file
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain, literally
from gui.session.document import Document
from gui.session.lookout import Lookout
from gui.session.presence import user_name
from gui.session.recovery import Recovery, discard, leftovers


def first_project() -> Project:
    return with_example(Project(), analysis_named(next(iter(MODULES))))[0]


def _own_copy(path: Path) -> Path:
    """A free name beside the file, which tells whose version it is."""
    stem = f"{path.stem[:50]} ({user_name()} {date.today()})"
    names = (path.with_stem(stem if number == 1 else f"{stem} ({number})") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


class ProjectFiles:
    def __init__(self, window: QWidget, document: Document, accept_typing: Callable[[], None]) -> None:
        self._window, self._document, self._accept_typing = window, document, accept_typing
        self.recovery = Recovery(document)
        self.lookout = Lookout(document)

    def close(self) -> None:
        self.recovery.close()
        self.lookout.close()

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
        path = path.absolute()
        try:
            read = wait_for(self._window, _("Opening {file}").format(file=path.name), lambda _context: self._read(path))
        except UserError as error:
            complain(self._window, error)
            return
        if read is None:
            return
        project, fingerprint, others = read
        text = _(
            "“{name}” is also open elsewhere: {others}. You can still work on it. "
            "If you both save changes, WildYield offers to keep both versions."
        ).format(name=path.stem, others=list_text(others))
        if not others or ask(self._window, text, _("Open it"), _("Cancel")) == 0:
            self._document.load(project, None if is_workbook(path) else path, fingerprint)  # Save must spare a workbook
            remember_file(path)

    def _read(self, path: Path) -> tuple[Project, str, list[str]]:
        """The project, its file's fingerprint, and who else has it open."""
        if is_workbook(path):
            return open_project(path), "", []
        return *read_with_fingerprint(path), self.lookout.others_on(path)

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
                self._document.load(leftover.project, leftover.origin, leftover.fingerprint, modified=True)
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
        try:
            path = file_dialogs.write_with_retry(self._window, path, self._write, self._choose)
        except ChangedError as error:
            return self._keep_both(error)
        return path is not None

    def _write(self, path: Path, *, over_theirs: bool = False) -> None:
        """The user has agreed to replace any file but our own, which must be as we left it."""
        document = self._document
        is_own = document.path is not None and os.path.realpath(path) == os.path.realpath(document.path)
        replacing = document.fingerprint if is_own and not over_theirs else None
        document.mark_saved(path, write_project(document.project, path, replacing))
        remember_file(path)

    def _keep_both(self, error: ChangedError) -> bool:
        path = self._document.path
        assert path
        copy = _own_copy(path)
        text = _(
            "{cause}\n\nIf you keep both, yours is saved beside it as {copy}. "
            "If you replace theirs, their changes are lost."
        )
        answers = (_("Keep both"), _("Replace theirs"), _("Cancel"))
        answer = ask(self._window, text.format(cause=error, copy=copy.name), *answers, warning=True)
        write = partial(self._write, over_theirs=True)
        written = file_dialogs.write_with_retry(self._window, (copy, path, None)[answer], write, self._choose)
        if written == copy:
            take_on_access(path, copy)  # or the team could not edit it, and outsiders could read it
        return written is not None
