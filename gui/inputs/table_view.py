"""A table that behaves like Excel's."""

from PySide6.QtCore import QEvent, QModelIndex, Qt, Signal, Slot
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QInputDialog

from engine.declare.fields import LONGEST_TEXT, Table, one_line
from engine.declare.problems import Place, UserError
from engine.files.sources.text import clipboard_book
from engine.text.language import _
from engine.text.wording import quoted
from gui.inputs.binding import Binding
from gui.inputs.cell_editor import CellDelegate
from gui.inputs.table_model import Index, TableModel
from gui.kit.grid_view import GridView
from gui.kit.widgets import command, complain, local_marks
from gui.qt.overrides import guarded

Trigger = QAbstractItemView.EditTrigger
Keys = QKeySequence.StandardKey

MOST_VISIBLE_ROWS = 17


@guarded
class TableView(GridView):
    import_asked = Signal(object, object)  # the table; a pasted book that needs the user's eye, or None for a file

    def __init__(self, table: Table, binding: Binding) -> None:
        super().__init__(MOST_VISIBLE_ROWS)
        self.table, self.binding = table, binding
        self._tabbed_from: int | None = None
        self.cells = TableModel(table, binding, self)
        self.setModel(self.cells)
        self.verticalHeader().setHidden(table.locked)  # no message points at its rows
        self.setObjectName(table.key)
        self.setAccessibleName(table.label)
        self._delegate = CellDelegate(self.cells, self)
        self.setItemDelegate(self._delegate)
        self._delegate.stepped.connect(self._step)
        self._delegate.fill_asked.connect(self._fill)
        # Without AnyKeyPressed, Japanese input loses its first character.
        self.setEditTriggers(Trigger.AnyKeyPressed | Trigger.DoubleClicked | Trigger.EditKeyPressed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.commands = {
            name: command(self, text, triggered, *keys, local=True)
            for name, text, triggered, keys in (
                ("cut", _("Cu&t"), self._cut, (Keys.Cut,)),
                ("copy", _("&Copy"), lambda: self.copy(self.selectedIndexes(), headings=False), (Keys.Copy,)),
                ("copy_headings", _("Copy with &headings"), self._copy_with_headings, ("Ctrl+Shift+C",)),
                ("paste", _("&Paste"), self.paste, (Keys.Paste,)),
                ("clear", _("Cl&ear"), lambda: self._fill(""), ("Del",)),
                ("fill_down", _("Fill &down"), self._fill_down, ("Ctrl+D",)),
                ("insert_rows", _("&Insert rows"), self._insert_rows, ("Ctrl++", "Ctrl+Shift+=")),
                ("delete_rows", _("De&lete rows"), self._delete_rows, ("Ctrl+-",)),
            )
            if name.startswith("copy") or not table.locked
        }
        if table.more:
            self.commands["add_column"] = command(self, _("Add a c&olumn…"), self.add_column)
            self.commands["rename_column"] = command(self, _("Re&name the column…"), self._rename_column)
        self.cells.dataChanged.connect(self.fit)
        binding.marks_changed.connect(self.viewport().update)

    def accept_typing(self) -> None:
        self._delegate.accept_typing()

    def text_at(self, index: QModelIndex) -> str:
        return self.cells.text(index) or self.cells.stand_in(index)

    def go_to(self, place: Place) -> None:
        if place.column and all(column.key != place.column for column in self.cells.columns):
            self.cells.added.append(place.column)
            self.cells.refresh()
        keys = [column.key for column in self.cells.columns]
        self.setCurrentIndex(self.cells.index(place.row or 0, keys.index(place.column) if place.column in keys else 0))

    def add_column(self) -> None:
        if key := self._ask_name(""):
            self.cells.added.append(key)
            self.cells.refresh()
            self.go_to(Place(self.table.key, 0, key))

    def _rename_column(self) -> None:
        column = self.cells.columns[max(self.currentIndex().column(), 0)]
        if not self.cells.is_further(column):
            complain(self, _("This column's name is fixed. Choose a cell in one of your own columns."))
        elif key := self._ask_name(column.key):
            self.cells.added = [name for name in self.cells.added if name != column.key]
            rows = self.binding.sheet.rows(self.table.key)
            rows = tuple({key if name == column.key else name: cell for name, cell in row.items()} for row in rows)
            self.binding.edit(_("Rename the column"), self.binding.sheet.with_value(self.table.key, rows))

    def _ask_name(self, old: str) -> str:
        assert self.table.more
        text, is_given = QInputDialog.getText(self, self.table.label, self.table.more.like.label, text=old)
        name = one_line(text)[:LONGEST_TEXT] if is_given else ""
        name = name and (self.table.more.key_for(name) or name)
        if name and name != old and name in {column.key for column in self.table.as_in(self.binding.sheet).columns}:
            complain(self, _("There is already a column named {name}.").format(name=quoted(name)))
            return ""
        return name

    def paste(self) -> None:
        """One step, however large the block."""
        from engine.files.tables import guess, looks, paste, update  # noqa: PLC0415 - the window opens sooner

        text, sheet, selected = QApplication.clipboard().text(), self.binding.sheet, self.selectedIndexes()
        try:
            book = clipboard_book(text, local_marks())
            if not (rows := book.grids[0].rows) or not book.grids[0].width:
                return
            if len(rows) == 1 == len(rows[0]):
                self._fill(looks.text_of(rows[0][0]))
                return
            if paste.has_headings(book, self.table):
                reading = guess.read_guessed(book, self.table)
                if not reading.is_usable or reading.warnings:
                    self.import_asked.emit(self.table, book)
                    return
                sheet = update.with_reading(sheet, self.table, reading)
            else:
                top, left = min((i.row() for i in selected), default=0), min((i.column() for i in selected), default=0)
                shown = self.cells.columns
                columns = shown[left:] + [column for column in self.table.columns if column not in shown]
                sheet = sheet.with_cells(paste.pasted_cells(book, self.table, columns, top))
        except UserError as error:
            complain(self, error)
            return
        self.binding.edit(_("Paste into “{name}”").format(name=self.table.label), sheet)

    @Slot(str)
    def _fill(self, text: str) -> None:
        self.cells.fill(list(self.selectedIndexes()), text)

    def _cut(self) -> None:
        self.copy(self.selectedIndexes(), headings=False)
        self._fill("")

    def _copy_with_headings(self) -> None:
        """From a single cell, the whole table."""
        indexes = self.selectedIndexes()
        if len(indexes) <= 1:
            rows, columns = range(max(self.cells.filled_rows, 1)), range(self.cells.columnCount())
            indexes = [self.cells.index(row, column) for row in rows for column in columns]
        self.copy(indexes, headings=True)

    def _fill_down(self) -> None:
        """From the selection's first row; or, if it is one row, from the row above."""
        rows, sheet = self._selected_rows(), self.binding.sheet
        source = rows[0] - (len(rows) == 1) if rows else -1
        if source >= 0:
            cells = {
                self.cells.place(i): sheet.cell(self.cells.place(i.siblingAtRow(source)))
                for i in self.selectedIndexes()
            }
            self.binding.edit(_("Fill down"), sheet.with_cells(cells))

    def _selected_rows(self) -> list[int]:
        return sorted({index.row() for index in self.selectedIndexes()})

    def _insert_rows(self) -> None:
        if rows := self._selected_rows():
            self.binding.edit(
                _("Insert rows"), self.binding.sheet.with_rows_spliced(self.table.key, rows[0], 0, len(rows))
            )

    def _delete_rows(self) -> None:
        sheet = self.binding.sheet
        for row in reversed(self._selected_rows()):
            sheet = sheet.with_rows_spliced(self.table.key, row, 1, 0)
        self.binding.edit(_("Delete rows"), sheet)

    @Slot(int, int)
    def _step(self, down: int, right: int) -> None:
        """Past a row's end, on to the next row."""
        here, width = self.currentIndex(), self.cells.columnCount()
        if down > 0 and self._tabbed_from is not None:  # as in Excel, Enter after Tabs goes back under the first cell
            right = self._tabbed_from - here.column()
        tabbed_from = (
            (here.column() if self._tabbed_from is None else self._tabbed_from)
            if not down and right > 0 and self._delegate.left_by_tab
            else None
        )
        row, column = divmod((here.row() + down) * width + here.column() + right, width)
        if 0 <= row < self.cells.rowCount():
            self.selectionModel().setCurrentIndex(
                self.cells.index(row, column), self.selectionModel().SelectionFlag.ClearAndSelect
            )
        self._tabbed_from = tabbed_from

    def edit(self, index: Index, trigger: Trigger = Trigger.AllEditTriggers, event: QEvent | None = None) -> bool:  # type: ignore[override]
        if self._delegate.editor is None:
            self._delegate.is_typing_over = trigger == Trigger.AnyKeyPressed
        return super().edit(index, trigger, event)  # type: ignore[arg-type]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1, 0)
        elif event.key() == Qt.Key.Key_Backspace and not self.table.locked:
            self._fill("")
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab leaves the table from its blank last row, and Shift+Tab from its first cell."""
        here = self.currentIndex()
        at_end = here.row() >= self.cells.filled_rows and here.column() > 0
        leaves = at_end if forward else (here.row(), here.column()) == (0, 0)
        self.setTabKeyNavigation(not leaves)
        moved = super().focusNextPrevChild(forward)
        self.setTabKeyNavigation(True)
        return moved

    def currentChanged(self, current: QModelIndex | Index, previous: QModelIndex | Index) -> None:
        super().currentChanged(current, previous)
        self._tabbed_from = None
        self._point()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if not self.selectedIndexes():
            self.setCurrentIndex(self.currentIndex())
        self._point()

    def _point(self) -> None:
        if (index := self.currentIndex()).isValid():
            self.binding.pointed.emit(self.cells.columns[index.column()], self.cells.place(index))
