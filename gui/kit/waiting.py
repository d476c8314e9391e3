"""Do one job off the GUI thread while the user waits, with progress and Cancel if it takes long."""

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer, Slot
from PySide6.QtWidgets import QProgressDialog, QWidget

from engine.declare.context import Context
from engine.text.language import _
from gui.kit.widgets import label
from gui.kit.worker import Worker

Outcome = TypeVar("Outcome")

NOTICEABLE_MS = 300


class _Wait(QProgressDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(title, _("Cancel"), 0, 0, parent)
        self.setWindowTitle(title)
        self.setLabel(label(title))
        self.setMinimumWidth(380)
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.reset()  # or it would show itself after a while
        self.outcome: Any = None
        self.error: Exception | None = None
        self.loop, self.worker = QEventLoop(self), Worker(self)
        self.worker.finished.connect(self._finish)
        self.worker.failed.connect(self._fail)
        self.worker.progressed.connect(self._advance)
        self.canceled.connect(self.loop.quit)

    @Slot(object)
    def _finish(self, outcome: object) -> None:
        self.outcome = outcome
        self.loop.quit()

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self.error = error
        self.loop.quit()

    @Slot(object)
    def _advance(self, progress: tuple[float, str]) -> None:
        if progress[1]:
            self.setLabelText(progress[1])


def wait_for(parent: QWidget, title: str, job: Callable[[Context], Outcome]) -> Outcome | None:
    """What the job gives, or None if the user cancels. What it raises is raised here."""
    wait = _Wait(parent, title)
    wait.worker.start(job)
    grace = QTimer(wait, singleShot=True, interval=NOTICEABLE_MS)
    grace.timeout.connect(wait.loop.quit)
    grace.start()
    wait.loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    grace.stop()
    if wait.worker.is_busy:
        wait.show()
        wait.loop.exec()
    wait.worker.close()
    wait.hide()
    wait.deleteLater()
    if wait.error:
        raise wait.error
    outcome: Outcome | None = wait.outcome
    return outcome
