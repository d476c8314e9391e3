"""Keeps the result of the sheet in view up with its inputs."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from engine.declare.problems import InputError, Problem, UserError
from engine.declare.result import Result
from engine.language import _
from engine.project import Sheet
from engine.running import run_sheet
from gui.document import Document
from gui.worker import Worker


class Runner(QObject):
    changed = Signal()
    progressed = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._sheet: Sheet | None = None
        self.result: Result | None = None
        self.errors: tuple[Problem, ...] = ()
        self._is_whole = False
        self._worker = Worker(self)
        self._worker.partial.connect(self._take)
        self._worker.finished.connect(self._finish)
        self._worker.failed.connect(self._fail)
        self._worker.progressed.connect(self.progressed)
        self._announce = QTimer(self, singleShot=True, interval=0)  # results that arrive together are drawn once
        self._announce.timeout.connect(self.changed)
        self._launch = QTimer(self, singleShot=True, interval=0)  # after the edit is drawn, not in a race with that
        self._launch.timeout.connect(self.run)
        document.changed.connect(self._follow)

    @property
    def is_running(self) -> bool:
        return self._worker.is_busy or self._launch.isActive()

    @property
    def is_current(self) -> bool:
        """Whether the result, whole or not, came from the inputs as they now are."""
        return self.result is not None and self.result.sheet == self._document.sheet

    @property
    def is_done(self) -> bool:
        return self.is_current and self._is_whole

    @property
    def is_settled(self) -> bool:
        """Nothing is running, and the window has been told of everything."""
        return not self.is_running and not self._announce.isActive()

    @Slot()
    def run(self) -> None:
        self._launch.stop()
        if self._sheet is not None:
            self._worker.start(partial(run_sheet, self._sheet))
        self._announce.start()

    def cancel(self) -> None:
        self._launch.stop()
        self._worker.cancel()
        self._announce.start()

    def close(self) -> None:
        self._launch.stop()
        self._announce.stop()
        self._worker.close()

    @Slot()
    def _follow(self) -> None:
        sheet, previous = self._document.sheet, self._sheet
        if sheet == previous:
            return
        self._sheet = sheet
        self._worker.cancel()
        if sheet is None or previous is None or (sheet.name, sheet.analysis) != (previous.name, previous.analysis):
            self.result, self.errors = None, ()
            self._announce.start()
        self._launch.start()

    @Slot(object)
    def _take(self, result: Result) -> None:
        self.result, self.errors, self._is_whole = result, (), False
        self._announce.start()

    @Slot(object)
    def _finish(self, result: Result) -> None:
        self._take(result)
        self._is_whole = True

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self._announce.start()
        if isinstance(error, UserError):
            self.errors = error.problems if isinstance(error, InputError) else (Problem(str(error)),)
            return
        self.errors = (Problem(_("The run stopped on an unexpected error. Undo your last change to go on.")),)
        raise error
