"""Drawing a table's cell, and typing in it."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QComboBox, QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.declare.fields import Choice, Flag, Link, Number
from engine.text.language import _
from gui.inputs.table_model import Index, TableModel
from gui.kit import theme
from gui.qt.overrides import guarded

Key = Qt.Key
STEPS = {Key.Key_Up: (-1, 0), Key.Key_Down: (1, 0), Key.Key_Left: (0, -1), Key.Key_Right: (0, 1)}


def editor_text(editor: QObject) -> str:
    if isinstance(editor, QComboBox):
        return editor.currentText()
    return editor.text() if isinstance(editor, QLineEdit) else ""


@guarded
class CellDelegate(QStyledItemDelegate):
    stepped = Signal(int, int)
    fill_asked = Signal(str)

    def __init__(self, model: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self.editor: QWidget | None = None
        self.left_by_tab = False
        self.is_typing_over = False  # then, as in Excel, Left and Right leave the cell

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        font, accent = QFont(option.font), QColor(theme.current().accent)
        text, ink, paper, alignment = self._model.look(index, font)
        painter.save()
        painter.fillRect(option.rect, QColor(paper or theme.current().paper))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(accent, 2))
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
        elif option.state & QStyle.StateFlag.State_Selected:
            accent.setAlpha(60)
            painter.fillRect(option.rect, accent)
        if text:
            box = option.rect.adjusted(4, 0, -5, 0)
            painter.setFont(font)
            painter.setPen(ink)
            painter.drawText(
                box, alignment, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width())
            )
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.columns[index.column()]
        if isinstance(column, Choice | Flag | Link):
            self.editor = QComboBox(parent, editable=True)
            self.editor.addItems(self._options(column))
            self.editor.setEditText(self._model.text(index))
        else:
            self.editor = QLineEdit(self._model.text(index), parent, frame=False)
            if isinstance(column, Number):
                self.editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.editor.setAccessibleName(column.heading)
        return self.editor

    def _options(self, column: Choice | Flag | Link) -> list[str]:
        if isinstance(column, Link):
            return self._model.binding.linkable(column)
        return list(column.options.values()) if isinstance(column, Choice) else [_("yes"), _("no")]

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.editor:
            self.editor = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The text was set when the editor was made. Qt calls this on every refresh, which would wipe the typing."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, editor_text(editor))

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent) or not isinstance(editor, QWidget):
            return super().eventFilter(editor, event)
        key, modifiers = event.key(), event.modifiers()
        step = STEPS.get(Key(key)) if isinstance(editor, QLineEdit) else None
        if key in (Key.Key_Return, Key.Key_Enter):
            if modifiers & Qt.KeyboardModifier.ControlModifier:
                text = editor_text(editor)
                self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
                self.fill_asked.emit(text)
                return True
            step = (-1 if modifiers & Qt.KeyboardModifier.ShiftModifier else 1, 0)
        elif key in (Key.Key_Tab, Key.Key_Backtab):
            step = (0, 1 if key == Key.Key_Tab else -1)
        elif step is None or (step[1] and not self.is_typing_over):
            return super().eventFilter(editor, event)
        self.left_by_tab = key == Key.Key_Tab
        self.accept_typing()
        self.stepped.emit(*step)
        return True

    def accept_typing(self) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            if self.editor is editor:  # unless the edit reset the table, and so closed it
                self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
