"""Set up Qt, and run the window."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

import resources
from engine.declare.problems import UserError
from engine.files.sources.books import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from engine.numerics.compiled import favour_window, is_compiling
from engine.text.language import _
from gui.kit import theme
from gui.kit.focus_ring import FocusRings
from gui.kit.language import speak
from gui.kit.preferences import preferences
from gui.qt.garbage import GarbageCollector
from gui.qt.overrides import guarded
from gui.qt.system_libraries import has_display
from gui.shell.crash import CrashReporter


def application(*, on_screen: bool = True) -> QApplication:
    """The one application. With no display it draws off the screen, which serves reports and the self-test."""
    if isinstance(existing := QApplication.instance(), QApplication):
        return existing
    if not has_display() or (not on_screen and sys.platform == "linux"):  # elsewhere Qt has no fonts off the screen
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
    app = QApplication(["wildyield"])
    app.setApplicationName("WildYield")
    app.setDesktopFileName("wildyield")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icon.png")))
    app.setStyle("Fusion")
    theme.use_theme(str(preferences().value("theme", "system")))
    GarbageCollector(app)
    FocusRings(app)
    if on_screen:
        favour_window()
    return app


@guarded
class _FileOpener(QObject):
    """macOS passes a double-clicked file as an event, not as an argument."""

    def __init__(self, parent: QObject, take: Callable[[Path], None]) -> None:
        super().__init__(parent)
        self._take = take

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._take(Path(event.file()))
        return False


def run_window(path: Path | None) -> int:
    if not has_display():
        raise UserError(_("There is no display to open the window on. See “wildyield --help” for the command line."))
    app = application()
    speak(os.environ.get("WILDYIELD_LANGUAGE") or str(preferences().value("language", "system")))
    from gui.shell.window import MainWindow  # noqa: PLC0415 - pyqtgraph must find the application already made

    window = MainWindow()
    sys.excepthook = CrashReporter(window).hook
    window.show()
    preferences().setValue("has_started", "yes")

    def begin() -> None:
        if path:
            (window.take_file if path.suffix.lower() in TEXT_SUFFIXES + WORKBOOK_SUFFIXES else window.files.open)(path)
        window.files.offer_recovery()

    if sys.platform == "darwin":
        app.installEventFilter(_FileOpener(window, window.take_file))
    QTimer.singleShot(0, begin)
    code = app.exec()
    window.shut_down()
    if is_compiling():  # the compiler cannot be interrupted, and tearing Python down under it can crash
        sys.stdout.flush()
        os._exit(code)
    return code
