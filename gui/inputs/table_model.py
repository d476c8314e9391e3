"""A declared table, as Qt's views want it."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Slot
from PySide6.QtGui import QColor, QFont

from engine.declare.fields import Field, Number, Share, Table
from engine.declare.problems import Place
from engine.declare.sheet import Cell, Rows
from engine.text.language import _
from gui.inputs.binding import Binding
from gui.kit import theme
from gui.kit.widgets import local_marks, tooltip
from gui.qt.overrides import guarded

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

FEWEST_ROWS = 3
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


@guarded
class TableModel(QAbstractTableModel):
    """There is always a blank row at the end to type in."""

    def __init__(self, table: Table, binding: Binding, parent: QObject) -> None:
        super().__init__(parent)
        self.table, self.binding = table, binding
        self.columns: list[Field] = []
        self.added: list[str] = []  # columns that were asked for, and may have no cell yet
        self._typed: dict[Place, tuple[str, Cell]] = {}  # in columns of per cents: the text, and what it became
        self._rows = 0
        self._implied: Rows = ()
        self._shown: object = None
        self._marks = local_marks()
        binding.sheet_changed.connect(self.refresh)
        self.refresh()

    @property
    def filled_rows(self) -> int:
        return len(self.binding.sheet.rows(self.table.key))

    def place(self, index: Index) -> Place:
        return Place(self.table.key, index.row(), self.columns[index.column()].key)

    @Slot()
    def refresh(self) -> None:
        """Rows come and go without a reset, so that the selection stays where it is."""
        rows = self.binding.sheet.rows(self.table.key)
        table = self.table.as_in(self.binding.sheet).with_columns(self.added)
        self._implied = self.table.implied(self.binding.sheet)
        shown = (rows, self._implied, self.binding.sheet.loans, tuple(self.added), table.columns)
        if shown == self._shown:
            return
        self._shown = shown
        used = {key for row in rows for key in row} | set(self.added)
        # Not while the table is being typed, when the column would vanish from under the cursor.
        replaced = {one.key for one in table.shown if one.is_among(used) and table.key in self.binding.sheet.imports}
        columns = [one for one in table.shown if one.key in used or not (one.advanced or one.key in replaced)]
        count = max(len(rows), 1) if self.table.locked else max(len(rows) + 1, FEWEST_ROWS)
        if columns != self.columns:
            self.beginResetModel()
            self.columns, self._rows = columns, count
            self.endResetModel()
        elif count > self._rows:
            self.beginInsertRows(QModelIndex(), self._rows, count - 1)
            self._rows = count
            self.endInsertRows()
        elif count < self._rows:
            self.beginRemoveRows(QModelIndex(), count, self._rows - 1)
            self._rows = count
            self.endRemoveRows()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, count - 1)
        self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(columns) - 1))

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE & ~Qt.ItemFlag.ItemIsEditable if self.table.locked else _EDITABLE

    def text(self, index: Index) -> str:
        return self.columns[index.column()].show(self.binding.sheet.cell(self.place(index)), self._marks)

    def stand_in(self, index: Index) -> str:
        """What a blank cell stands for."""
        column, implied = self.columns[index.column()], self._implied[index.row() : index.row() + 1] or ({},)
        return column.show(implied[0].get(column.key, column.default), self._marks)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.EditRole, Role.AccessibleTextRole):
            return self.text(index)
        if role == Role.ToolTipRole:
            return tooltip(self.text(index), *self.binding.explanation(self.columns[index.column()], self.place(index)))
        return self.text(index) if role == Role.DisplayRole else None

    def look(self, index: Index, font: QFont) -> tuple[str, QColor, str | None, Qt.AlignmentFlag]:
        """A cell's text, ink, background and alignment, in one call: Qt's seven calls a cell are slow in Python."""
        place, column, sheet, colours = (
            self.place(index),
            self.columns[index.column()],
            self.binding.sheet,
            theme.current(),
        )
        text, ink = self.text(index), colours.text
        rows = sheet.rows(self.table.key)
        if not text and index.row() < len(rows) and rows[index.row()]:
            text, ink = self.stand_in(index), colours.faint
        elif sheet.lender(place):
            ink = colours.borrowed
            font.setItalic(True)
        paper = self.binding.problem_at(place)[1] or self.binding.problem_at(Place(place.key, None, place.column))[1]
        side = Qt.AlignmentFlag.AlignRight if isinstance(column, Number) else Qt.AlignmentFlag.AlignLeft
        return text, QColor(ink), paper, side | Qt.AlignmentFlag.AlignVCenter

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.text(index):
            self.fill([index], str(value))
        return True

    def fill(self, indexes: list[Index], text: str) -> None:
        cells = {self.place(index): self.columns[index.column()].typed(text, self._marks) for index in indexes}
        for column in [column for column in self.columns if isinstance(column, Share) and text]:
            cells |= self._shares(column, [place for place in cells if place.column == column.key], text)
        step = _("Type in “{name}”") if text else _("Clear cells in “{name}”")
        self.binding.edit(step.format(name=self.table.label), self.binding.sheet.with_cells(cells))

    def _shares(self, column: Share, places: list[Place], text: str) -> dict[Place, Cell]:
        """A 1 that was typed just before is read again, once the figures after it show that they are per cents."""
        from engine.files.tables.paste import typed_shares  # noqa: PLC0415 - the window opens sooner

        sheet = self.binding.sheet
        self._typed = {place: typed for place, typed in self._typed.items() if sheet.cell(place) == typed[1]}
        earlier = {place: typed[0] for place, typed in self._typed.items() if places and place.column == column.key}
        texts = {place.row or 0: typed for place, typed in (earlier | dict.fromkeys(places, text)).items()}
        others = [row.get(column.key) for at, row in enumerate(sheet.rows(self.table.key)) if at not in texts]
        cells = {}
        for row, cell in typed_shares(column, texts, others, self._marks).items():
            place = Place(self.table.key, row, column.key)
            if place in places or (isinstance(old := sheet.cell(place), float) and abs(old) >= 1):
                cells[place], self._typed[place] = cell, (texts[row], cell)
        return cells

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self._row_name(section) if role == Role.DisplayRole else None
        if role == Role.DisplayRole:
            return self.columns[section].heading + self._sum(self.columns[section])
        return tooltip(self.columns[section].help) if role == Role.ToolTipRole else None

    def is_further(self, column: Field) -> bool:
        return all(column.key != declared.key for declared in self.table.columns)

    def _row_name(self, row: int) -> str:
        """A wide matrix scrolls sideways, so its rows' names stay in sight here."""
        if not self.table.more or len(self.columns) <= 7:
            return str(row + 1)
        return (self.text(self.index(row, 0))[:20] or str(row + 1)) if row < self.filled_rows else ""

    def _sum(self, column: Field) -> str:
        if not (self.table.more and self.table.more.sums and self.is_further(column)):
            return ""
        cells = [row.get(column.key) for row in self.binding.sheet.rows(self.table.key)]
        return "\nΣ" + column.show(round(sum((cell for cell in cells if isinstance(cell, float)), 0.0), 4), self._marks)
