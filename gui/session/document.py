"""The open project, and its history. Every edit goes through `edit`, so undo covers them all."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.ownership import after_arrival
from engine.project.reaching import reached
from engine.text.language import _
from gui.qt.overrides import guarded

State = tuple[Project, str]  # and the name of the sheet in view


class Document(QObject):
    changed = Signal()  # the project, or which sheet is in view

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.project = Project()
        self.path: Path | None = None
        self.fingerprint = ""  # of the file, as we last read or wrote it
        self._saved: Project | None = self.project
        self._current = ""

    @property
    def sheet(self) -> Sheet | None:
        return self.project.sheet(self._current)

    @property
    def title(self) -> str:
        return self.path.stem if self.path else _("Untitled")

    @property
    def is_modified(self) -> bool:
        return self.project != self._saved

    def load(self, project: Project, path: Path | None, fingerprint: str = "", *, modified: bool = False) -> None:
        self.history.clear()
        self.path, self.fingerprint, self._saved = path, fingerprint, None if modified else project
        # A sheet that manages others is the one to say so if they differ from it.
        self.restore((project, next((one.name for one in project.sheets if analysis_named(one.analysis).reaches), "")))

    def mark_saved(self, path: Path, fingerprint: str) -> None:
        self.path, self.fingerprint, self._saved = path, fingerprint, self.project
        self.changed.emit()

    def view(self, name: str) -> None:
        if name != self._current:
            self.restore((self.project, name))

    def edit(self, name: str, change: Sheet | Project, *, view: str | None = None, gesture: object = None) -> None:
        """One named step. Edits in a row with the same `gesture`, such as one drag, make one step together."""
        project = self.project.with_sheet(change) if isinstance(change, Sheet) else change
        if project != self.project:
            project = after_arrival(self.project, reached(self.project, project))
            before, after = (self.project, self._current), (project, view or self._current)
            self.history.push(_Edit(self, name, before, after, gesture))

    def restore(self, state: State) -> None:
        self.project, self._current = state
        if self.sheet is None and self.project.sheets:
            self._current = self.project.sheets[0].name
        self.changed.emit()


@guarded
class _Edit(QUndoCommand):
    def __init__(self, document: Document, name: str, before: State, after: State, gesture: object) -> None:
        super().__init__(name)
        self.document, self.before, self.after, self.gesture = document, before, after, gesture

    def redo(self) -> None:
        self.document.restore(self.after)

    def undo(self) -> None:
        self.document.restore(self.before)

    def id(self) -> int:
        return -1 if self.gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.gesture is not self.gesture:
            return False
        self.after = other.after
        return True
