"""The file as it is, with what will be read marked; and the table as it will be read."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableView

from engine.files.sources.grid import Grid, Spot, address, column_letters
from engine.files.tables.looks import text_of
from engine.files.tables.reading import Reading
from engine.text.language import _
from gui.inputs.table_model import Index, Role
from gui.kit import theme
from gui.kit.grid_view import shared_out
from gui.qt.overrides import guarded

WIDTH, MOST_WIDENED = 84, 12


@guarded
class _FileModel(QAbstractTableModel):
    grid = Grid("", [])
    reading: Reading | None = None

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.grid.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else self.grid.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return column_letters(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return text_of(self.grid.rows[index.row()][index.column()])[:200]
        if role == Role.BackgroundRole:
            return self._marking(index.row(), index.column())
        if role == Role.ForegroundRole and self._marking(index.row(), index.column()) is None:
            return QColor(theme.current().faint)
        return None

    def _marking(self, row: int, column: int) -> QColor | None:
        if self.reading is None:
            return None
        if Spot(row, column, self.grid.name) in self.reading.bad_cells:
            return QColor(theme.current().error)
        if (role := self.reading.role_of(Spot(row, column, self.grid.name))) is None:
            return None
        is_heading, is_read = role
        colour = QColor(theme.current().good if is_read else theme.current().faint)
        colour.setAlpha((130 if is_heading else 50) if is_read else (80 if is_heading else 22))
        return colour


class FileView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self._model = _FileModel(self)
        self.setModel(self._model)
        self.setAccessibleName(_("The file as it is"))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setDefaultSectionSize(WIDTH)

    def fill(self, reading: Reading) -> None:
        model, grid = self._model, reading.origin[1] if reading.origin else Grid("", [])
        model.reading = reading
        if grid is not model.grid:
            model.beginResetModel()
            model.grid = grid
            model.endResetModel()
            self._widen_for_headings(reading)
            if reading.block and reading.block.places:
                row, column = reading.recipe.turned(reading.block.top, reading.block.places[0])
                self.scrollTo(model.index(max(row - 4, 0), column), QTableView.ScrollHint.PositionAtTop)
        self.viewport().update()

    def _widen_for_headings(self, reading: Reading) -> None:
        """Each column takes its heading's width, unless a little less lets the whole file be seen."""
        block, width = reading.block, self._model.grid.width
        if block is None or reading.recipe.across or width > MOST_WIDENED:
            return
        texts = [[text_of(cell) for cell in block.headings.get(column, [])] for column in range(width)]
        needs = [max([WIDTH // 2, *map(self.fontMetrics().horizontalAdvance, column)]) + 14 for column in texts]
        room = self.viewport().width() - self.verticalScrollBar().sizeHint().width() - 20
        fitted = shared_out(needs, room)
        for column, need in enumerate(fitted if sum(fitted) <= room else needs):
            self.setColumnWidth(column, min(need, 3 * WIDTH))

    def selected_range(self) -> str:
        if not (selection := self.selectionModel().selection()).isEmpty():
            box = selection.first()
            first, last = address(box.top(), box.left()), address(box.bottom(), box.right())
            return first if first == last else f"{first}:{last}"
        return ""
