"""Keeps the result of the sheet in view up with its inputs."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from engine.declare.check import check_sheet
from engine.declare.problems import InputError, Problem, UserError
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.project.links import sources
from engine.project.running import Memo, run_sheet
from engine.text.language import _
from gui.kit.worker import Worker
from gui.session.document import Document


class Runner(QObject):
    changed = Signal()
    progressed = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._lineage: tuple[Sheet, ...] = ()  # the sheet in view, and those it draws on
        self.memo = Memo()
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
        return self.result is not None and (self.result.sheet, *self.result.sources) == self._lineage

    @property
    def is_done(self) -> bool:
        return self.is_current and self._is_whole

    @property
    def waits_for_run(self) -> bool:
        return bool(self._lineage) and not self.is_running and not self.is_done and not self.errors

    @property
    def is_settled(self) -> bool:
        """Nothing is running, and the window has been told of everything."""
        return not self.is_running and not self._announce.isActive()

    @Slot()
    def run(self) -> None:
        self._launch.stop()
        if self._lineage:
            self._worker.start(partial(run_sheet, self._lineage[0], project=self._document.project, memo=self.memo))
        self._announce.start()

    def start_afresh(self) -> None:
        """As when the language has changed."""
        self._lineage = ()
        self._follow()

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
        sheet, project, before = self._document.sheet, self._document.project, self._lineage
        self._lineage = (sheet, *sources(project, sheet)) if sheet else ()
        if self._lineage == before:
            return
        self.cancel()
        is_another = not sheet or not before or (sheet.name, sheet.analysis) != (before[0].name, before[0].analysis)
        if is_another:
            self.result, self.errors = None, ()
        if known := self.memo.recall(self._lineage):
            self._finish(known)
        elif sheet and (is_another or analysis_named(sheet.analysis).live):
            self._launch.start()
        elif sheet:  # a slow sheet waits for Run, but its slips are shown at once
            self.errors = tuple(check_sheet(analysis_named(sheet.analysis), sheet).errors)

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
