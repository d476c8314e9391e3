"""Progress and Cancel, for a run that takes long enough to notice."""

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from engine.text.language import _
from gui.kit.widgets import button, label
from gui.session.runner import Runner

NOTICEABLE_MS = 400


class RunStatus(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner = runner
        self._doing, self._bar = label(faint=True, wrap=False), QProgressBar(textVisible=False)
        self._bar.setFixedSize(120, 12)
        self._bar.setAccessibleName(_("Progress"))
        self.cancel, self.run = button(_("Cancel"), runner.cancel), button(_("Run"), runner.run)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 6, 0)
        self._doing.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)  # or it pushes the rest off
        self._doing.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        layout.addStretch()
        for widget in (self._doing, self._bar, self.cancel, self.run):
            layout.addWidget(widget, stretch=widget is self._doing)
            widget.hide()
        self._delay = QTimer(self, singleShot=True, interval=NOTICEABLE_MS)
        self._delay.timeout.connect(self._show_progress)
        runner.changed.connect(self._refresh)
        runner.progressed.connect(self._advance)

    @Slot()
    def _refresh(self) -> None:
        runner = self._runner
        self.run.setVisible(runner.waits_for_run)
        if runner.is_running:
            self._delay.start()
            return
        self._delay.stop()
        self._doing.setText(_("Stopped before the end.") if self.run.isVisibleTo(self) and runner.is_current else "")
        self._bar.hide()
        self.cancel.hide()

    @Slot()
    def _show_progress(self) -> None:
        for widget in (self._doing, self._bar, self.cancel):
            widget.show()

    @Slot(object)
    def _advance(self, progress: tuple[float, str]) -> None:
        self._bar.setValue(round(100 * progress[0]))
        if self._bar.isVisible():
            self._doing.setText(progress[1])
