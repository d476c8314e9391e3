"""An unexpected error is logged and shown, and the work stays open."""

import contextlib
import platform
import sys
import traceback
from datetime import datetime
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from engine import VERSION
from engine.installed.folders import data_folder
from engine.text.language import _
from gui.kit.widgets import button, label

MOST_LOG_BYTES = 1_000_000


class CrashDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Something went wrong"))
        self.resize(640, 380)
        self.log = QPlainTextEdit(readOnly=True)
        self.log.setAccessibleName(_("Log"))
        self.copy = button(_("Copy the log"), lambda: QApplication.clipboard().setText(self.log.toPlainText()))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.copy, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        text = _(
            "WildYield met an error that it did not expect. Your work is still open: save it now. "
            "Then copy this log and send it to whoever gave you the program. It is also kept in {file}."
        )
        layout = QVBoxLayout(self)
        for widget in (label(text.format(file=data_folder() / "errors.log")), self.log, buttons):
            layout.addWidget(widget)


class CrashReporter(QObject):
    """Its `hook` goes in sys.excepthook, and may be called in any thread."""

    _happened = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.dialog: CrashDialog | None = None
        self._happened.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hook(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        heading = f"{datetime.now():%Y-%m-%d %H:%M:%S}  WildYield {VERSION}  {platform.platform()}\n"
        entry = heading + "".join(traceback.format_exception(kind, error, trace))
        print(entry, file=sys.stderr)
        with contextlib.suppress(OSError):
            path = data_folder() / "errors.log"
            path.parent.mkdir(parents=True, exist_ok=True)
            is_full = path.exists() and path.stat().st_size > MOST_LOG_BYTES
            with path.open("w" if is_full else "a", encoding="utf-8", errors="replace") as log:
                log.write(entry + "\n")
        self._happened.emit(entry)

    @Slot(str)
    def _show(self, entry: str) -> None:
        """One dialog for them all, since an error in painting comes again and again."""
        self.dialog = self.dialog or CrashDialog(self._window)
        if not self.dialog.log.toPlainText().endswith(entry.partition("\n")[2]):
            self.dialog.log.appendPlainText(entry)
        self.dialog.show()
