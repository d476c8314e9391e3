"""Editors of single values. Numbers are edited as text, at full precision."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QWidget

from engine.declare.analysis import Section
from engine.declare.fields import Choice, Field, Flag, Link, Share, Text
from engine.declare.problems import Place
from engine.declare.sheet import Cell
from engine.text.language import _
from gui.inputs.binding import Binding
from gui.kit.widgets import TickBox, label, local_marks, restyle, tooltip
from gui.qt.overrides import guarded


class Setting:
    """What the three editors share. Each is also a QWidget."""

    def attach(self, item: Field, binding: Binding) -> None:
        assert isinstance(self, QWidget)
        self.item, self.binding, self.place = item, binding, Place(item.key)
        self.setObjectName(item.key)
        self.setAccessibleName(item.heading)
        self.setAccessibleDescription(item.help)
        self._shown: tuple[Cell, object] | None = None
        binding.sheet_changed.connect(self.refresh)
        binding.marks_changed.connect(self.refresh)
        self.refresh()

    def value(self) -> Cell:
        return self.binding.sheet.cell(self.place)

    def refresh(self) -> None:
        """An edit leaves most settings as they were, and touching them all would slow a drag."""
        value, marks = self.value(), (self.binding.sheet.lender(self.place), self.binding.problem_at(self.place))
        if self._shown is None or value != self._shown[0]:
            self.show_value()
        if self._shown is None or marks != self._shown[1]:
            self._show_marks()
        self._shown = (value, marks)

    def show_value(self) -> None:
        raise NotImplementedError

    def _show_marks(self) -> None:
        assert isinstance(self, QWidget)
        is_borrowed = self.binding.sheet.lender(self.place) is not None and not isinstance(self, QCheckBox)
        restyle(self, borrowed=is_borrowed, mark=self.binding.problem_at(self.place)[1])
        if self.font().italic() != is_borrowed:
            font = self.font()
            font.setItalic(is_borrowed)
            self.setFont(font)
        self.setToolTip(tooltip(*self.binding.explanation(self.item, self.place)))

    def store(self, value: Cell) -> None:
        step = _("Change “{name}”").format(name=self.item.label)
        self.binding.edit(step, self.binding.sheet.with_value(self.item.key, value).owned([self.item.key]))

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)  # type: ignore[misc]
        self.binding.pointed.emit(self.item, self.place)


@guarded
class TextSetting(Setting, QLineEdit):
    def __init__(self, item: Field, binding: Binding) -> None:
        QLineEdit.__init__(self)
        self.setPlaceholderText(
            item.show(item.default, local_marks()) or item.if_blank or "%" * isinstance(item, Share)
        )
        if not isinstance(item, Text):
            self.setAlignment(Qt.AlignmentFlag.AlignRight)
            self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 13))
        self.attach(item, binding)
        self.editingFinished.connect(self.accept_typing)

    def show_value(self) -> None:
        self.setText(self.item.show(self.value(), local_marks()))

    @Slot()
    def accept_typing(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.store(self.item.typed(self.text(), local_marks()))
            self.show_value()

    def event(self, event: QEvent) -> bool:
        """With nothing half typed, Undo and Redo are the project's, not this box's own."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and not self.isModified():
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isModified():
            self.show_value()
        else:
            super().keyPressEvent(event)


@guarded
class ChoiceSetting(Setting, QComboBox):
    def __init__(self, item: Choice | Link, binding: Binding) -> None:
        QComboBox.__init__(self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setPlaceholderText(_("Choose…"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.attach(item, binding)
        self.activated.connect(lambda: self.store(self.currentData() or None))

    def _options(self) -> dict[str, str]:
        if isinstance(self.item, Choice):
            return dict(self.item.options)
        assert isinstance(self.item, Link)
        names = [*self.binding.linkable(self.item), *([str(self.value())] if self.value() else [])]
        return {"": _("(none)")} | {name: name for name in names}

    def refresh(self) -> None:
        options = self._options()
        if list(options) != [self.itemData(index) for index in range(self.count())]:
            self.clear()
            for key, text in options.items():
                self.addItem(text, key)
            self.show_value()
        super().refresh()

    def show_value(self) -> None:
        self.setCurrentIndex(self.findData(self.value() or self.item.default or ""))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the page must not change a value on the way


class FlagSetting(Setting, TickBox):
    def __init__(self, item: Flag, binding: Binding, section: Section | None = None) -> None:
        TickBox.__init__(self, item.label)
        self._section = section or Section("", (), switch=item)
        self.attach(item, binding)
        self.clicked.connect(lambda: self.store(self.isChecked()))

    def value(self) -> Cell:
        return self._section.is_on(self.binding.sheet)

    def show_value(self) -> None:
        self.setChecked(bool(self.value()))


def settings_grid(items: Iterable[Field], binding: Binding) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(4)
    grid.setColumnMinimumWidth(0, 180)
    grid.setColumnStretch(2, 1)
    for row, item in enumerate(items):
        if isinstance(item, Flag):
            grid.addWidget(FlagSetting(item, binding), row, 0, 1, 3)
            continue
        editor = ChoiceSetting(item, binding) if isinstance(item, Choice | Link) else TextSetting(item, binding)
        name = label(item.label)
        name.setBuddy(editor)
        name.setToolTip(tooltip(item.help))
        grid.addWidget(name, row, 0)
        if isinstance(item, Choice | Text):
            grid.addWidget(editor, row, 1, 1, 2)
        else:
            grid.addWidget(editor, row, 1)
            grid.addWidget(label(item.unit, faint=True), row, 2)
    return grid
