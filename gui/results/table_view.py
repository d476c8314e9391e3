"""A result table, to read and to copy."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal, Slot
from PySide6.QtGui import QFont, QKeySequence

from engine.declare.fields import Number
from engine.declare.result import Measure, ResultTable
from engine.text.language import _
from gui.inputs.table_model import Index, Role
from gui.kit.grid_view import GridView
from gui.kit.widgets import command, local_marks, tooltip
from gui.qt.overrides import guarded

_ANY_NUMBER = Number("", "")


@guarded
class _Model(QAbstractTableModel):
    table = ResultTable("", "", (), ())
    columns: tuple[Measure, ...] = ()

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        column = self.columns[index.column()]
        if role == Role.FontRole:
            return self._link_font() if index.column() == 0 and self.opens(index) else None
        if role == Role.TextAlignmentRole:
            return _LEFT if column.style == "text" and index.column() == 0 else _RIGHT
        value = self.table.rows[index.row()][column.key]
        if role == Role.EditRole and column.style in ("count", "number"):  # to be copied: a figure that Excel can use
            return _ANY_NUMBER.show(value, local_marks())
        return tooltip(column.show(value)) if role == Role.ToolTipRole else column.show(value)

    def opens(self, index: Index) -> str:
        return str(self.table.rows[index.row()].get(self.table.opens) or "")

    def _link_font(self) -> QFont:
        font = QFont()
        font.setUnderline(True)
        return font

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return self.columns[section].label if role == _DISPLAY and orientation == Qt.Orientation.Horizontal else None


_DISPLAY = int(Role.DisplayRole)
_ANSWERED = frozenset(
    map(int, (Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole, Role.ToolTipRole, Role.FontRole))
)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def _sorted(table: ResultTable, key: str, descending: bool) -> ResultTable:
    """Blanks go last."""
    known: list[Any] = [row for row in table.rows if row.get(key) is not None]
    known.sort(key=lambda row: (isinstance(row[key], str), row[key]), reverse=descending)
    return replace(table, rows=(*known, *(row for row in table.rows if row.get(key) is None)))


class ResultTableView(GridView):
    opened = Signal(str)  # the sheet that a row stands for

    def __init__(self, most_rows: int | None = None) -> None:
        super().__init__(most_rows)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName(_("Tables"))
        self.verticalHeader().hide()
        self.setTabKeyNavigation(False)
        self._given, self._is_brief = self._model.table, False
        self._sorting: tuple[str, bool] | None = None  # the column's key, and whether the largest is first
        self.horizontalHeader().sectionClicked.connect(self._sort)
        self.clicked.connect(self._open_by_name)
        self.activated.connect(self._open)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        command(
            self,
            _("&Copy"),
            lambda: self.copy(self.selectedIndexes(), headings=False),
            QKeySequence.StandardKey.Copy,
            local=True,
        )
        command(self, _("Copy the whole &table"), self.copy_all, "Ctrl+Shift+C", local=True)

    @property
    def table(self) -> ResultTable:
        return self._model.table

    def copy_all(self) -> None:
        rows, columns = range(self._model.rowCount()), range(self._model.columnCount())
        self.copy([self._model.index(row, column) for row in rows for column in columns], headings=True)

    @Slot(QModelIndex)
    def _open_by_name(self, index: QModelIndex) -> None:
        if index.column() == 0:  # elsewhere a click selects, to copy
            self._open(index)

    @Slot(QModelIndex)
    def _open(self, index: QModelIndex) -> None:
        if index.isValid() and (name := self._model.opens(index)):
            self.opened.emit(name)

    def _sort(self, column: int) -> None:
        """Largest first, then smallest first, then as it was."""
        key = self._model.columns[column].key
        self._sorting = None if self._sorting == (key, False) else (key, self._sorting != (key, True))
        order = Qt.SortOrder.DescendingOrder if self._sorting and self._sorting[1] else Qt.SortOrder.AscendingOrder
        self.horizontalHeader().setSortIndicator(column, order)
        self.fill(self._given, brief=self._is_brief)

    def fill_to_fit(self, table: ResultTable) -> None:
        """Without its details, if it would scroll sideways. They are still in the saved CSV."""
        self.fill(table)
        if self.overflows:
            self.fill(table, brief=True)

    def fill(self, table: ResultTable, *, brief: bool = False) -> None:
        model, self._given, self._is_brief = self._model, table, brief
        if table.key != model.table.key:
            self._sorting = None
        table = _sorted(table, *self._sorting) if self._sorting else table
        self.horizontalHeader().setSortIndicatorShown(self._sorting is not None)
        columns = table.brief_columns if brief else table.columns
        if (table, columns) == (model.table, model.columns):
            return
        if len(columns) == len(model.columns) and len(table.rows) == len(model.table.rows):
            model.table, model.columns = table, columns  # in place, so that it does not scroll back to the top
            self.viewport().update()
            self.horizontalHeader().viewport().update()
        else:
            model.beginResetModel()
            model.table, model.columns = table, columns
            model.endResetModel()
        self.setAccessibleName(table.title)
        self.fit()
