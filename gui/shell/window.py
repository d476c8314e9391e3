"""The main window: its life from opening to closing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow

from engine.files.project_file import SUFFIX
from engine.project.catalog import analysis_named
from engine.text.language import _
from gui.importing.forms import took_files
from gui.kit import theme
from gui.kit.language import speak
from gui.kit.preferences import preferences
from gui.qt.overrides import guarded
from gui.reports.exports import Exports
from gui.session.document import Document
from gui.session.project_files import ProjectFiles, first_project
from gui.session.runner import Runner
from gui.shell.help_window import HelpWindow
from gui.shell.menus import Menus, Parts
from gui.shell.workspace import Workspace


@guarded
class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAnimated(False)
        self.document = Document(self)
        self.runner = Runner(self.document)
        self.files = ProjectFiles(self, self.document, self.accept_typing)
        self.files.recovery.failed.connect(self._recovery_failed)
        self.exports = Exports(self, self.document, self.runner)
        self.help: HelpWindow | None = None
        self._is_closed = False
        self.setAcceptDrops(True)
        self._build_workspace()
        self._build_menus()
        self.document.changed.connect(self._show_title)
        self.document.load(first_project(), None)
        self.resize(1366, 740)
        if isinstance(geometry := preferences().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        elif self.screen().availableSize().width() <= 1400:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def accept_typing(self) -> None:
        self.workspace.accept_typing()

    def use_theme(self, name: str) -> None:
        self.accept_typing()
        preferences().setValue("theme", name)
        theme.use_theme(name)
        self._build_workspace()

    def use_language(self, name: str) -> None:
        self.accept_typing()
        self.runner.cancel()
        preferences().setValue("language", name)
        speak(name)
        if self.document.path is None and not self.document.history.count() and not self.document.is_modified:
            self.document.load(first_project(), None)  # the untouched opening example, in the new language
        for action in self.actions():
            self.removeAction(action)
        self.removeToolBar(self.menus.toolbar)
        self.menus.toolbar.deleteLater()
        self._build_workspace()
        self._build_menus()
        self._show_title()
        self.runner.start_afresh()

    def show_help(self, page: str | None = None) -> None:
        """By default, for the sheet and the input in hand."""
        if self.help is None:
            self.help = HelpWindow(self)
            self.help.example_asked.connect(self._open_example)
        inputs = self.workspace.inputs
        if page is None and inputs:
            self.help.turn_to(inputs.analysis.key, inputs.input_in_hand)
        else:
            self.help.turn_to(page or "tutorial")

    def take_file(self, path: Path) -> None:
        """A project is opened, and anything else is imported."""
        self.accept_typing()
        if path.suffix.lower() == SUFFIX:
            self.files.open(path)
        else:
            self.workspace.imports.import_file(path)

    def take_files(self, paths: list[Path]) -> None:
        """Several at once are returned forms, if they look like it."""
        self.accept_typing()
        if len(paths) == 1 or not took_files(self, self.document, paths):
            self.take_file(paths[0])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """Dealt with after the drop has ended, or the program that it came from would hang under our dialog."""
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        QTimer.singleShot(0, self, partial(self.take_files, paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._is_closed:
            return
        if not self.files.may_leave():
            event.ignore()
            return
        preferences().setValue("geometry", self.saveGeometry())
        self.shut_down()

    def shut_down(self) -> None:
        """Cancel and join the threads, asking nothing."""
        self._is_closed = True
        self.document.history.blockSignals(True)  # it would announce its own clearing as it is destroyed
        self.runner.close()
        self.files.recovery.close()

    def _build_workspace(self) -> None:
        """Colours and words are taken when a widget is made, so a change of either needs a new workspace."""
        if self.help:
            self.help.deleteLater()
            self.help = None
        self.workspace = Workspace(self.document, self.runner)
        self.setCentralWidget(self.workspace)
        self.workspace.refresh()

    def _build_menus(self) -> None:
        self.menus = Menus(
            self,
            Parts(
                self.document,
                self.runner,
                self.files,
                self.exports,
                lambda: self.workspace,
                self.show_help,
                self.use_theme,
                self.use_language,
            ),
        )
        self.setMenuBar(self.menus)
        self.addToolBar(self.menus.toolbar)

    @Slot(str, str)
    def _open_example(self, analysis: str, example: str) -> None:
        self.workspace.sheets.add_sheet(analysis_named(analysis), example)
        if self.help:
            self.help.hide()  # it would cover what was asked for; F1 brings it back

    @Slot()
    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – WildYield")
        self.setWindowModified(self.document.is_modified)

    @Slot(str)
    def _recovery_failed(self, reason: str) -> None:
        self.statusBar().showMessage(_("No recovery copy is being kept, so save often. {reason}").format(reason=reason))
