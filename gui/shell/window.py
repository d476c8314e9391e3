"""The main window: its life from opening to closing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from engine.declare.sheet import Project
from engine.files.project_file import SUFFIX
from engine.project.catalog import FOR_RECORDS, MODULES, analysis_named
from gui.kit import theme
from gui.kit.cards import scrolling
from gui.kit.language import speak
from gui.kit.preferences import preferences
from gui.qt.overrides import guarded
from gui.reports.exports import Exports
from gui.session.document import Document
from gui.session.project_files import ProjectFiles, first_project
from gui.session.runner import Runner
from gui.shell.help_window import HelpWindow
from gui.shell.menus import Menus, Parts
from gui.shell.notices import Notices
from gui.shell.start_page import StartPage, WaysIn
from gui.shell.workspace import Workspace


@guarded
class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAnimated(False)
        self.document = Document(self)
        self.runner = Runner(self.document)
        self.files = ProjectFiles(self, self.document, self.accept_typing)
        self.notices = Notices(self, self.files, self.runner)
        self.exports = Exports(self, self.document, self.runner)
        self.help: HelpWindow | None = None
        self._is_closed = False
        self.setAcceptDrops(True)
        self._build_workspace()
        self._build_menus()
        self.document.changed.connect(self._show_title)
        self.document.changed.connect(self._show_page)
        self.document.load(Project() if preferences().value("has_started") else first_project(), None)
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
        self._rebuild()

    def use_language(self, name: str) -> None:
        self.accept_typing()
        self.runner.cancel()
        preferences().setValue("language", name)
        is_opening_example = self.document.path is None and self.document.project == first_project()
        speak(name)
        if is_opening_example:
            self.document.load(first_project(), None)  # the untouched opening example, in the new language
        self._rebuild()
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
        from gui.importing.forms import took_files  # noqa: PLC0415 - the window opens sooner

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
        self.files.close()

    def _rebuild(self) -> None:
        """Colours and words are taken when a widget is made, so a change of either needs new ones."""
        for action in self.actions():
            self.removeAction(action)
        self.removeToolBar(self.menus.toolbar)
        self.menus.toolbar.deleteLater()
        self._build_workspace()
        self._build_menus()
        self._show_page()

    def _build_workspace(self) -> None:
        if self.help:
            self.help.deleteLater()
            self.help = None
        self.workspace = Workspace(self.document, self.runner)
        self.start: StartPage | None = None
        self._pages = QStackedWidget()
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.workspace.refresh()

    @Slot()
    def _show_page(self) -> None:
        """The start page is made anew each time, with the files that are recent by then."""
        is_empty = not self.document.project.sheets
        if is_empty and self.start is None:
            self.start = StartPage(self._ways_in())
            self._pages.setCurrentIndex(self._pages.addWidget(scrolling(self.start)))
            self.start.choose.setFocus()
        elif not is_empty and self.start:
            if page := self._pages.currentWidget():
                page.deleteLater()
            self._pages.setCurrentWidget(self.workspace)
            self.start = None

    def _ways_in(self) -> WaysIn:
        workspace = self.workspace

        def type_in() -> None:
            workspace.sheets.add_sheet(analysis_named(FOR_RECORDS), None)
            workspace.go_to_first_input()

        def example() -> None:
            analysis = analysis_named(next(iter(MODULES)))
            workspace.sheets.add_sheet(analysis, next(iter(analysis.examples)))

        return WaysIn(
            workspace.choose_file,
            type_in,
            self.exports.form,
            workspace.sheets.add,
            self.files.open,
            example,
            partial(self.show_help, "tutorial"),
        )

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
        self.addAction(self.workspace.sheets.commands[0])  # its key works while the tree is out of sight

    @Slot(str, str)
    def _open_example(self, analysis: str, example: str) -> None:
        self.workspace.sheets.add_sheet(analysis_named(analysis), example)
        if self.help:
            self.help.hide()  # it would cover what was asked for; F1 brings it back

    @Slot()
    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – WildYield")
        self.setWindowModified(self.document.is_modified)
