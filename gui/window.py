"""The main window: its menus, and its life from opening to closing."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer, Slot
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QMainWindow, QMenu, QSizePolicy, QToolBar

from engine.files.project_file import SUFFIX
from engine.language import _
from gui import theme
from gui.about import show_about
from gui.document import Document
from gui.exports import Exports
from gui.inputs.table_view import TableView
from gui.preferences import preferences
from gui.project_files import ProjectFiles, first_project
from gui.runner import Runner
from gui.status import RunStatus
from gui.widgets import command
from gui.workspace import Workspace

Keys = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAnimated(False)
        self.document = Document(self)
        self.runner = Runner(self.document)
        self.files = ProjectFiles(self, self.document, self.accept_typing)
        self.files.recovery.failed.connect(self._recovery_failed)
        self.exports = Exports(self, self.document, self.runner)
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

    def take_file(self, path: Path) -> None:
        """A project is opened, and anything else is imported."""
        self.accept_typing()
        if path.suffix.lower() == SUFFIX:
            self.files.open(path)
        else:
            self.workspace.imports.import_file(path)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """Dealt with after the drop has ended, or the program that it came from would hang under our dialog."""
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        QTimer.singleShot(0, self, partial(self.take_file, paths[0]))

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
        self.runner.close()
        self.files.recovery.close()

    def _build_workspace(self) -> None:
        """Colours are taken when a widget is made, so a new theme has a new workspace over the same document."""
        self.workspace = Workspace(self.document, self.runner)
        self.setCentralWidget(self.workspace)
        self.workspace.refresh()

    def _build_menus(self) -> None:
        files, bar = self.files, self.menuBar()
        self.commands = commands = {
            "new": command(self, _("&New"), files.new, Keys.New),
            "open": command(self, _("&Open…"), files.choose_and_open, Keys.Open),
            "save": command(self, _("&Save"), files.save, Keys.Save),
            "save_as": command(self, _("Save &as…"), files.save_as, "F12", "Ctrl+Shift+S"),
            "import": command(self, _("&Import…"), self._typed(self._import), "Ctrl+I"),
            "export": command(self, _("&Export to Excel…"), self._typed(self.exports.workbook), "Ctrl+E"),
            "form": command(self, _("Blank &form for field staff…"), self.exports.form),
            "report": command(self, _("Re&port…"), self._typed(self.exports.report), "Ctrl+P"),
            "quit": command(self, _("E&xit"), self.close, "Ctrl+Q"),
            "undo": command(self, _("&Undo"), self._typed(self.document.history.undo), Keys.Undo),
            "redo": command(self, _("&Redo"), self._typed(self.document.history.redo), "Ctrl+Y", Keys.Redo),
            "run": command(self, _("Ru&n"), self._typed(self.runner.run), "F9", "F5"),
            "about": command(self, _("&About WildYield"), lambda: show_about(self)),
        }
        menu = bar.addMenu(_("&File"))
        menu.addActions([commands["new"], commands["open"]])
        recent = menu.addMenu(_("Open &recent"))
        recent.aboutToShow.connect(partial(files.fill_recent, recent))
        menu.addActions([commands["save"], commands["save_as"]])
        menu.addSeparator()
        menu.addActions([commands[name] for name in ("import", "export", "form", "report")])
        menu.addSeparator()
        menu.addAction(commands["quit"])
        for title, fill in ((_("&Edit"), self._fill_edit_menu), (_("&Sheet"), self._fill_sheet_menu)):
            menu = bar.addMenu(title)
            menu.aboutToShow.connect(partial(fill, menu))
            fill(menu)
        self._fill_view_menu(bar.addMenu(_("&View")))
        bar.addMenu(_("&Help")).addAction(commands["about"])
        self._build_toolbar(["open", "save", "", "undo", "redo", "", "import", "export", "report"])
        self.document.history.indexChanged.connect(self._show_history)
        self._show_history()

    def _build_toolbar(self, names: list[str]) -> None:
        toolbar = QToolBar(_("Toolbar"), self, movable=False)
        toolbar.toggleViewAction().setVisible(False)
        for name in names:
            if name:
                self.commands[name].setIconText(
                    self.commands[name].iconText()
                )  # short, whatever the menu's text becomes
                toolbar.addAction(self.commands[name])
            else:
                toolbar.addSeparator()
        self.status = RunStatus(self.runner)
        self.status.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        toolbar.addWidget(self.status)
        toolbar.setFixedHeight(self.status.cancel.sizeHint().height() + 8)
        self.addToolBar(toolbar)

    def _fill_edit_menu(self, menu: QMenu) -> None:
        _empty(menu)
        menu.addActions([self.commands["undo"], self.commands["redo"]])
        menu.addSeparator()
        focus, inputs = QApplication.focusWidget(), self.workspace.inputs
        table = focus if isinstance(focus, TableView) else inputs and inputs.table_in_view()
        if table and not isinstance(focus, QLineEdit):
            menu.addActions(table.actions())

    def _fill_sheet_menu(self, menu: QMenu) -> None:
        _empty(menu)
        menu.addActions(self.workspace.sheets.commands)
        menu.addSeparator()
        menu.addAction(self.commands["run"])
        menu.addSeparator()
        for action in self.workspace.inputs.analysis.actions.values() if self.workspace.inputs else ():
            menu.addAction(action.label.replace("&", "&&"), partial(self.workspace.perform, action))

    def _fill_view_menu(self, menu: QMenu) -> None:
        group = QActionGroup(menu)
        for name, text in (("system", _("Colours as the &system")), ("light", _("&Light")), ("dark", _("&Dark"))):
            action = QAction(text, group, checkable=True, checked=preferences().value("theme", "system") == name)
            action.triggered.connect(lambda _checked=False, name=name: self.use_theme(name))
        menu.addActions(group.actions())

    def _import(self) -> None:
        self.workspace.imports.choose_and_import()

    def _typed(self, then: Callable[[], None]) -> Callable[[], None]:
        """A command that first accepts the cell being typed."""

        def both() -> None:
            self.accept_typing()
            then()

        return both

    @Slot()
    def _show_history(self) -> None:
        history = self.document.history
        for name, text, step in (("undo", _("&Undo"), history.undoText()), ("redo", _("&Redo"), history.redoText())):
            self.commands[name].setEnabled(bool(step))
            self.commands[name].setText(_("{place}: {problem}").format(place=text, problem=step) if step else text)

    @Slot()
    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – WildYield")
        self.setWindowModified(self.document.is_modified)

    @Slot(str)
    def _recovery_failed(self, reason: str) -> None:
        self.statusBar().showMessage(_("No recovery copy is being kept, so save often. {reason}").format(reason=reason))


def _empty(menu: QMenu) -> None:
    for action in menu.actions():
        menu.removeAction(action)
        if action.parent() is menu:
            action.deleteLater()
