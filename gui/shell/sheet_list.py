"""The sheets, in a tree by unit, and the commands that add, rename and move them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QInputDialog,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.declare.analysis import Analysis
from engine.declare.fields import LONGEST_TEXT, one_line
from engine.declare.problems import UserError
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.links import joined, renamed
from engine.project.topics import Topic, icon_of
from engine.project.units import Unit, units_of, with_unit_renamed
from engine.text.language import _
from gui.kit.icons import icon
from gui.kit.widgets import button, command, complain, tooltip
from gui.session.document import Document
from gui.shell.add_sheet import AddSheetDialog

SHEET = Qt.ItemDataRole.UserRole  # the name of the sheet that a row opens
MOST_UNFOLDED = 4  # units


class SheetList(QFrame):
    added = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._listed: object = None
        self._units: list[Unit] = []
        self._items: dict[str, QTreeWidgetItem] = {}
        self.names = QTreeWidget()
        self.names.setHeaderHidden(True)
        self.names.setIndentation(14)
        self.names.setExpandsOnDoubleClick(False)
        for widget in (self, self.names):
            widget.setProperty("look", "side")
        self.names.setAccessibleName(_("Sheets"))
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.commands = [
            command(self.names, _("&Add a sheet…"), self.add, "Shift+F11"),
            command(self.names, _("&Rename"), self.rename, "F2", local=True),
            command(self.names, _("&Duplicate"), self.duplicate),
            command(self.names, _("De&lete"), self.delete),
            command(self.names, _("Move &up"), partial(self._move, -1)),
            command(self.names, _("Move do&wn"), partial(self._move, 1)),
        ]
        self.add_button = button(_("+ Add a sheet"), self.add)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 10, 6, 8)
        layout.addWidget(self.names)
        layout.addWidget(self.add_button)
        self.names.currentItemChanged.connect(self._picked)
        self.names.itemDoubleClicked.connect(self.rename)
        document.changed.connect(self.refresh)

    def add(self, first: Topic | None = None) -> None:
        dialog = AddSheetDialog(self.window(), first)
        if dialog.exec() and dialog.chosen:
            self.add_sheet(*dialog.chosen)
            self.added.emit()
        dialog.deleteLater()

    def add_sheet(self, analysis: Analysis, example: str | None) -> None:
        blank = Project((analysis.new_sheet(analysis.label),))
        self._append(
            _("Add a sheet"), lambda old: (with_example(old, analysis, example) if example else joined(old, blank))[0]
        )

    def duplicate(self) -> None:
        if sheet := self._document.sheet:
            self._append(_("Duplicate the sheet"), lambda old: joined(old, Project((sheet,)))[0])

    def delete(self) -> None:
        if sheet := self._document.sheet:
            self._document.edit(_("Delete the sheet"), self._document.project.without(sheet.name))

    def rename(self) -> None:
        """On a unit's own row, all its sheets take the new name."""
        project, sheet, item = self._document.project, self._document.sheet, self.names.currentItem()
        if sheet is None:
            return
        unit = self._units[self.names.indexOfTopLevelItem(item)] if item and item.childCount() else None
        old = unit.name if unit else sheet.name
        text, is_given = QInputDialog.getText(self.window(), _("Rename the sheet"), _("Name"), text=old)
        if is_given and (wanted := one_line(text)[:LONGEST_TEXT]) not in ("", old):
            name = project.without(old).free_name(wanted)
            after = with_unit_renamed(project, unit, name) if unit else renamed(project, old, name)
            self._document.edit(_("Rename the sheet"), after, view=after.sheets[project.sheets.index(sheet)].name)

    def _append(self, step: str, add: Callable[[Project], Project]) -> None:
        try:
            project = add(self._document.project)
        except UserError as error:
            complain(self.window(), error)
        else:
            self._document.edit(step, project, view=project.sheets[-1].name)

    def _move(self, step: int) -> None:
        """Within its unit; and from the unit's end, the whole unit moves."""
        project, sheet = self._document.project, self._document.sheet
        groups = [list(unit.sheets) for unit in units_of(project)]
        for at, group in enumerate(groups):
            if sheet and sheet in group:
                if 0 <= (row := group.index(sheet)) + step < len(group):
                    group.insert(row + step, group.pop(row))
                elif 0 <= at + step < len(groups):
                    groups.insert(at + step, groups.pop(at))
                break
        sheets = tuple(one for group in groups for one in group)
        self._document.edit(_("Move the sheet"), replace(project, sheets=sheets))

    @Slot(QTreeWidgetItem)
    def _picked(self, item: QTreeWidgetItem | None) -> None:
        if item and self._document.project.sheet(name := item.data(0, SHEET)):
            self._document.view(name)

    @Slot()
    def refresh(self) -> None:
        self._units, current = units_of(self._document.project), self._document.sheet
        listed = [(unit.name, [(sheet.name, sheet.analysis) for sheet in unit.sheets]) for unit in self._units]
        self.names.blockSignals(True)
        if listed != self._listed:
            self._listed = listed
            self._plant()
        item = self.names.currentItem()
        if current and not (item and item.data(0, SHEET) == current.name):
            self.names.setCurrentItem(self._items[current.name])
        self.names.blockSignals(False)
        for action in self.commands[1:]:
            action.setEnabled(current is not None)

    def _plant(self) -> None:
        """A unit's own row opens its last sheet, which has its answer."""

        def row(parent: QTreeWidget | QTreeWidgetItem, text: str, tip: str, sheet: str) -> QTreeWidgetItem:
            item = QTreeWidgetItem(parent, [text])
            item.setData(0, SHEET, sheet)
            item.setToolTip(0, tooltip(tip))
            return item

        self.names.clear()
        self._items = {}
        self.names.setRootIsDecorated(any(len(unit.sheets) > 1 for unit in self._units))
        for unit in self._units:
            top = row(self.names, unit.name, unit.name, unit.sheets[-1].name) if len(unit.sheets) > 1 else None
            for sheet in unit.sheets:
                self._items[sheet.name] = row(top or self.names, unit.short_name(sheet), sheet.name, sheet.name)
                self._items[sheet.name].setIcon(0, icon(icon_of(sheet.analysis)))
            if top:
                top.setExpanded(len(self._units) <= MOST_UNFOLDED)


class SheetPicker(QWidget):
    """It stands in for the tree on a narrow screen."""

    def __init__(self, document: Document, sheets: SheetList) -> None:
        super().__init__()
        self._document = document
        self.names = QComboBox()
        self.names.setAccessibleName(_("Sheets"))
        self.names.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.names.textActivated.connect(document.view)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.names, stretch=1)
        layout.addWidget(button(_("+ Add a sheet"), sheets.add))
        document.changed.connect(self.refresh)

    @Slot()
    def refresh(self) -> None:
        sheets, current = self._document.project.sheets, self._document.sheet
        if [sheet.name for sheet in sheets] != [self.names.itemText(row) for row in range(self.names.count())]:
            self.names.clear()
            for sheet in sheets:
                self.names.addItem(icon(icon_of(sheet.analysis)), sheet.name)
        self.names.setCurrentText(current.name if current else "")
