"""The list of sheets, and adding one."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal, Slot
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from engine.declare.analysis import Analysis
from engine.declare.fields import LONGEST_TEXT, one_line
from engine.declare.problems import UserError
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.links import joined, renamed
from engine.text.language import _
from gui.kit.widgets import button, command, complain, label, tooltip
from gui.qt.overrides import guarded
from gui.session.document import Document
from gui.shell.add_sheet import AddSheetDialog


@guarded
class _WrappedName(QStyledItemDelegate):
    """Qt's own measure is a few pixels too hopeful, and then cuts a name that needed one more line."""

    def __init__(self, names: QListWidget) -> None:
        super().__init__(names)
        self._names = names

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        room = QRect(0, 0, self._names.viewport().width() - 14, 1000)
        return QSize(
            room.width(), option.fontMetrics.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data() or "").height()
        )


class SheetList(QWidget):
    added = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.names = QListWidget()
        self.names.setSpacing(2)
        self.names.setWordWrap(True)
        self.names.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.names.setItemDelegate(_WrappedName(self.names))
        self.names.setAccessibleName(_("Sheets"))
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.commands = [
            command(self.names, _("&Add a sheet…"), self.add, "Shift+F11"),
            command(self.names, _("&Rename"), lambda: self.names.edit(self.names.currentIndex())),
            command(self.names, _("&Duplicate"), self.duplicate),
            command(self.names, _("De&lete"), self.delete),
            command(self.names, _("Move &up"), lambda: self._move(-1)),
            command(self.names, _("Move do&wn"), lambda: self._move(1)),
        ]
        self.add_button = button(_("+ Add a sheet"), self.add)
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 0, 6)
        for widget in (label(_("Sheets"), bold=True), self.names, self.add_button):
            layout.addWidget(widget)
        self.names.currentTextChanged.connect(self._picked)
        self.names.itemChanged.connect(self._renamed)
        document.changed.connect(self.refresh)

    def put_on_top(self, widget: QWidget) -> None:
        self._layout.insertWidget(0, widget)

    def add(self) -> None:
        dialog = AddSheetDialog(self)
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

    def _append(self, step: str, add: Callable[[Project], Project]) -> None:
        try:
            project = add(self._document.project)
        except UserError as error:
            complain(self, error)
        else:
            self._document.edit(step, project, view=project.sheets[-1].name)

    def _move(self, step: int) -> None:
        sheets, row = list(self._document.project.sheets), self.names.currentRow()
        if sheets and 0 <= row + step < len(sheets):
            sheets.insert(row + step, sheets.pop(row))
            self._document.edit(_("Move the sheet"), Project(tuple(sheets)))

    @Slot(str)
    def _picked(self, name: str) -> None:
        if self._document.project.sheet(name):
            self._document.view(name)

    @Slot(QListWidgetItem)
    def _renamed(self, item: QListWidgetItem) -> None:
        project = self._document.project
        old, wanted = project.sheets[self.names.row(item)].name, one_line(item.text())[:LONGEST_TEXT]
        if wanted and wanted != old:
            name = project.without(old).free_name(wanted)
            self._document.edit(_("Rename the sheet"), renamed(project, old, name), view=name)
        self.refresh()

    @Slot()
    def refresh(self) -> None:
        sheets, current = self._document.project.sheets, self._document.sheet
        self.names.blockSignals(True)
        while self.names.count() > len(sheets):
            self.names.takeItem(self.names.count() - 1)
        for row, sheet in enumerate(sheets):
            if row == self.names.count():
                self.names.addItem("")
            if (item := self.names.item(row)).text() != sheet.name:
                item.setText(sheet.name)
                item.setToolTip(tooltip(sheet.name))
                item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            if sheet is current:
                self.names.setCurrentRow(row)
        self.names.blockSignals(False)
        for action in self.commands[1:]:
            action.setEnabled(current is not None)
