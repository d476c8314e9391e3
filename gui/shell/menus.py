"""The window's commands: its menus, toolbar and keys."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QMainWindow, QMenu, QMenuBar, QSizePolicy, QToolBar

from engine.text.language import ERAS, LANGUAGES, _
from gui.inputs.table_view import TableView
from gui.kit.icons import icon
from gui.kit.preferences import preferences
from gui.kit.widgets import button, command, literally
from gui.reports.exports import Exports
from gui.session.document import Document
from gui.session.project_files import ProjectFiles
from gui.session.runner import Runner
from gui.shell.about import show_about
from gui.shell.status import RunStatus
from gui.shell.workspace import Workspace

Keys = QKeySequence.StandardKey
TOOLS = {
    "new": "file-plus-outline",
    "open": "folder-open-outline",
    "save": "content-save-outline",
    "undo": "undo",
    "redo": "redo",
    "import": "table-arrow-left",
    "export": "table-arrow-right",
    "help": "help-circle-outline",
}


@dataclass(frozen=True)
class Parts:
    """What the commands work on."""

    document: Document
    runner: Runner
    files: ProjectFiles
    exports: Exports
    workspace: Callable[[], Workspace]  # a change of theme makes a new one
    show_help: Callable[..., None]
    use_theme: Callable[[str], None]
    use_language: Callable[[str], None]


class Menus(QMenuBar):
    """It owns every command, so a new language needs only a new one of these."""

    def __init__(self, window: QMainWindow, parts: Parts) -> None:
        super().__init__(window)
        self._window, self._parts = window, parts
        self.commands = self._make_commands()
        self._add_file_menu()
        for title, fill in ((_("&Edit"), self._fill_edit_menu), (_("&Sheet"), self._fill_sheet_menu)):
            menu = self.addMenu(title)
            menu.aboutToShow.connect(partial(fill, menu))
            fill(menu)
        view = self.addMenu(_("&View"))
        _add_choices(
            view,
            "theme",
            {"system": _("Colours as the &system"), "light": _("&Light"), "dark": _("&Dark")},
            parts.use_theme,
        )
        view.addSeparator()
        languages = {"system": _("Language as the system")} | LANGUAGES | {ERAS: "日本語（和暦）"}
        _add_choices(view, "language", languages, parts.use_language)
        self.addMenu(_("&Help")).addActions(
            [self.commands[name] for name in ("help", "tutorial", "principles", "about")]
        )
        self.status = RunStatus(parts.runner)
        self.toolbar = self._make_toolbar()
        parts.document.changed.connect(self._enable)
        self._enable()
        parts.document.history.indexChanged.connect(self._show_history)
        self._show_history()

    def _make_commands(self) -> dict[str, QAction]:
        window, parts = self._window, self._parts
        files, history = parts.files, parts.document.history
        listed: dict[str, tuple[str, Callable[[], object], tuple[str | Keys, ...]]] = {
            "new": (_("&New"), files.new, (Keys.New,)),
            "open": (_("&Open…"), files.choose_and_open, (Keys.Open,)),
            "save": (_("&Save"), files.save, (Keys.Save,)),
            "save_as": (_("Save &as…"), files.save_as, ("F12", "Ctrl+Shift+S")),
            "import": (_("&Import…"), self._import, ("Ctrl+I",)),
            "export": (_("&Export to Excel…"), parts.exports.workbook, ("Ctrl+E",)),
            "form": (_("Blank &form for field staff…"), parts.exports.form, ()),
            "report": (_("Re&port…"), parts.exports.report, ("Ctrl+P",)),
            "quit": (_("E&xit"), window.close, ("Ctrl+Q",)),
            "undo": (_("&Undo"), history.undo, (Keys.Undo,)),
            "redo": (_("&Redo"), history.redo, ("Ctrl+Y", Keys.Redo)),
            "run": (_("Ru&n"), parts.runner.run, ("F9", "F5")),
            "next_part": (_("Next part of the window"), self._next_part, ("F6",)),
            "help": (_("Help"), parts.show_help, ("F1",)),
            "tutorial": (_("Ten-minute tutorial"), partial(parts.show_help, "tutorial"), ()),
            "principles": (_("Ten principles of harvesting"), partial(parts.show_help, "principles"), ()),
            "about": (_("&About WildYield"), partial(show_about, window), ()),
        }
        commands = {
            name: command(self, text, partial(self._carry_out, work), *keys)
            for name, (text, work, keys) in listed.items()
        }
        for action in commands.values():  # on the window, so that the keys work where a menu bar is the system's
            self.removeAction(action)
            window.addAction(action)
        return commands

    def _import(self) -> None:
        self._parts.workspace().choose_file()

    def _next_part(self) -> None:
        self._parts.workspace().focus_next_part()

    def _carry_out(self, work: Callable[[], object]) -> None:
        """Every command first accepts the cell being typed."""
        self._parts.workspace().accept_typing()
        work()

    def _add_file_menu(self) -> None:
        menu = self.addMenu(_("&File"))
        menu.addActions([self.commands["new"], self.commands["open"]])
        recent = menu.addMenu(_("Open &recent"))
        recent.aboutToShow.connect(partial(self._parts.files.fill_recent, recent))
        for group in (("save", "save_as"), ("import", "export", "form", "report"), ("quit",)):
            menu.addActions([self.commands[name] for name in group])
            menu.addSeparator()

    def _make_toolbar(self) -> QToolBar:
        toolbar = QToolBar(_("Toolbar"), self._window, movable=False)
        toolbar.toggleViewAction().setVisible(False)
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.setIconSize(QSize(17, 17))
        self.status.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for name, picture in TOOLS.items():
            if name == "help":
                toolbar.addWidget(self.status)
            action = self.commands[name]  # with a short text, whatever the menu's becomes
            action.setIconText(re.sub(r"\(&.\)|[&…]", "", action.text()))
            action.setIcon(icon(picture))
            action.setIconVisibleInMenu(False)
            toolbar.addAction(action)
        self.report = button(_("Report for the committee"), self.commands["report"].trigger, look="primary")
        toolbar.addWidget(self.report)
        toolbar.setFixedHeight(self.report.sizeHint().height() + 8)
        return toolbar

    @Slot()
    def _enable(self) -> None:
        has_sheet = self._parts.document.sheet is not None
        for part in (self.commands["export"], self.commands["report"], self.report):
            part.setEnabled(has_sheet)

    def _fill_edit_menu(self, menu: QMenu) -> None:
        _empty(menu)
        menu.addActions([self.commands["undo"], self.commands["redo"]])
        menu.addSeparator()
        focus, inputs = QApplication.focusWidget(), self._parts.workspace().inputs
        table = focus if isinstance(focus, TableView) else inputs and inputs.table_in_view()
        if table and not isinstance(focus, QLineEdit):
            menu.addActions(table.actions())

    def _fill_sheet_menu(self, menu: QMenu) -> None:
        _empty(menu)
        workspace = self._parts.workspace()
        menu.addActions(workspace.sheets.commands)
        menu.addSeparator()
        menu.addActions([self.commands["run"], self.commands["next_part"]])
        menu.addSeparator()
        for action in workspace.inputs.analysis.actions.values() if workspace.inputs else ():
            menu.addAction(literally(action.label), partial(workspace.perform, action))

    @Slot()
    def _show_history(self) -> None:
        history = self._parts.document.history
        for name, text, step in (("undo", _("&Undo"), history.undoText()), ("redo", _("&Redo"), history.redoText())):
            self.commands[name].setEnabled(bool(step))
            self.commands[name].setText(
                _("{place}: {problem}").format(place=text, problem=literally(step)) if step else text
            )


def _add_choices(menu: QMenu, preference: str, options: dict[str, str], choose: Callable[[str], None]) -> None:
    group = QActionGroup(menu)
    for name, text in options.items():
        action = QAction(text, group, checkable=True, checked=preferences().value(preference, "system") == name)
        action.triggered.connect(lambda _checked=False, name=name: choose(name))
    menu.addActions(group.actions())


def _empty(menu: QMenu) -> None:
    for action in menu.actions():
        menu.removeAction(action)
        if action.parent() is menu:
            action.deleteLater()
