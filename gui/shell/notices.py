"""What the user should know of their PC and their file, told without stopping their work."""

from PySide6.QtCore import QObject, Qt, QTimer, Slot
from PySide6.QtWidgets import QMainWindow, QMessageBox

from engine.numerics.compiled import why_uncompiled
from engine.text.language import _
from engine.text.wording import list_text
from gui.kit.preferences import preferences
from gui.kit.widgets import label
from gui.session.project_files import ProjectFiles
from gui.session.runner import Runner

SPEED_CHECK_MS = 500


class Notices(QObject):
    def __init__(self, window: QMainWindow, files: ProjectFiles, runner: Runner) -> None:
        super().__init__(window)
        self._window, self._lines = window, dict[str, str]()
        self.line = label(bold=True)
        self.line.setContentsMargins(10, 0, 10, 4)
        window.statusBar().addWidget(self.line, 1)
        window.statusBar().hide()
        files.recovery.failed.connect(self._recovery_failed)
        files.lookout.noticed.connect(self._shared)
        runner.changed.connect(self._check_speed)
        timer = QTimer(self, interval=SPEED_CHECK_MS)  # plain code may run for minutes without a word
        timer.timeout.connect(self._check_speed)
        timer.start()

    def _say(self, subject: str, text: str) -> None:
        self._lines[subject] = text
        self.line.setText("\n".join(filter(None, self._lines.values())))
        self._window.statusBar().setVisible(bool(self.line.text()))

    @Slot(str)
    def _recovery_failed(self, reason: str) -> None:
        self._say("recovery", _("No recovery copy is being kept, so save often. {reason}").format(reason=reason))

    @Slot(bool, list)
    def _shared(self, is_changed: bool, others: list[str]) -> None:
        text = _("Someone else has saved this project. Open it again to see their version, or save to keep both.")
        self._say("file", text if is_changed else "")
        self._say("others", _("Also open elsewhere: {others}").format(others=list_text(others)) if others else "")

    @Slot()
    def _check_speed(self) -> None:
        """In full once, and in a line from then on."""
        if "speed" in self._lines or not (reason := why_uncompiled()):
            return
        self._say("speed", _("Runs are slow, because this PC forbids compiled code. IT staff: see Help, Installing."))
        if not preferences().value("told_uncompiled"):
            preferences().setValue("told_uncompiled", "yes")
            box = QMessageBox(QMessageBox.Icon.Warning, "WildYield", reason, parent=self._window)
            box.setTextFormat(Qt.TextFormat.PlainText)
            box.addButton(_("OK"), QMessageBox.ButtonRole.AcceptRole)
            box.setModal(False)
            box.show()
