"""A group of inputs, under its title or its switch."""

from functools import partial
from itertools import groupby

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QToolButton, QVBoxLayout, QWidget

from engine.declare.analysis import Section
from engine.declare.fields import Field, Link, Table
from engine.declare.problems import Place
from engine.text.language import _
from gui.inputs.binding import Binding
from gui.inputs.settings import FlagSetting, settings_grid
from gui.inputs.table_view import TableView
from gui.kit.icons import icon
from gui.kit.widgets import TickBox, button, label, literally, tooltip

ROW_OF_BUTTONS = 400  # pixels


class _Widener(TickBox):
    """It shows only while its table is too wide, or has the whole window."""

    def __init__(self, view: TableView, binding: Binding) -> None:
        super().__init__(_("Whole window"))
        self._view, self._binding = view, binding
        self.setToolTip(tooltip(_("Gives the inputs the whole window, so that more columns fit.")))
        self.clicked.connect(binding.widen)
        view.horizontalScrollBar().rangeChanged.connect(self._refresh)
        binding.widened.connect(self._refresh)
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        self.setChecked(self._binding.is_wide)
        self.setHidden(not self._binding.is_wide and not self._view.horizontalScrollBar().maximum())


def _column_adder(view: TableView) -> QPushButton:
    """A table shows only the columns in use. This lists the others, each with what it means."""
    adder = button(_("+ Column"), lambda: menu.popup(adder.mapToGlobal(adder.rect().bottomLeft())))
    adder.setObjectName(f"columns_{view.table.key}")
    menu = QMenu(adder, toolTipsVisible=True)

    def show(key: str) -> None:
        view.go_to(Place(view.table.key, 0, key))
        view.setFocus()

    def fill() -> None:
        menu.clear()
        shown = {column.key for column in view.cells.columns}
        for column in view.table.shown:
            if column.key not in shown:
                menu.addAction(literally(column.heading), partial(show, column.key)).setToolTip(tooltip(column.help))
        if view.table.more:
            menu.addSeparator()
            menu.addAction(literally(view.table.more.like.label) + "…", view.add_column)
        if menu.isEmpty():
            menu.addAction(_("Every column is shown")).setEnabled(False)

    menu.aboutToShow.connect(fill)
    return adder


def _is_of_links(item: Field | Table) -> bool:
    return any(isinstance(one, Link) for one in (item.columns if isinstance(item, Table) else (item,)))


class SectionView(QWidget):
    action_asked = Signal(object)
    update_asked = Signal(object)  # the table

    def __init__(self, section: Section, binding: Binding) -> None:
        super().__init__()
        self.section, self._binding = section, binding
        self._body = QWidget()
        self._updates: dict[str, QWidget] = {}
        self._fold: QToolButton | None = None
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        if heading := self._heading():
            layout.addWidget(heading)
        layout.addWidget(self._body)
        has_only_tables = all(isinstance(item, Table) for item in section.inputs)  # which needs all the width
        self._fill_body(indent=22 if (section.switch or section.folded) and not has_only_tables else 0)
        self._was_linked = False
        binding.sheet_changed.connect(self._show_or_hide)
        self._show_or_hide()

    def unfold(self) -> None:
        if self._fold:
            self._fold.setChecked(True)

    def _heading(self) -> QWidget | None:
        section = self.section
        heading: QWidget
        if section.switch:
            heading = FlagSetting(section.switch, self._binding, section)
        elif section.folded:
            heading = self._fold = QToolButton(autoRaise=True)
            self._fold.setText(section.label)
            self._fold.setCheckable(True)
            self._fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            self._fold.toggled.connect(self._show_or_hide)
        elif section.label:
            heading = label(section.label)
        else:
            return None
        font = heading.font()
        font.setBold(True)
        heading.setFont(font)
        return heading

    def _fill_body(self, indent: int) -> None:
        layout = QVBoxLayout(self._body)
        layout.setContentsMargins(indent, 0, 0, 0)
        layout.setSpacing(5)
        for are_tables, items in groupby(self.section.inputs, key=lambda item: isinstance(item, Table)):
            group = list(items)
            if not are_tables:
                layout.addLayout(settings_grid([item for item in group if isinstance(item, Field)], self._binding))
            for table in (item for item in group if isinstance(item, Table)):
                self._add_table(layout, table)
        used = float("inf")
        for action in self.section.actions:
            widget = button(action.label, partial(self.action_asked.emit, action), action.help)
            widget.setObjectName(action.key)
            width = self.fontMetrics().horizontalAdvance(action.label) + 30
            if used + width > ROW_OF_BUTTONS:
                layout.addLayout(row := QHBoxLayout())
                row.addStretch()
                used = 0
            row.insertWidget(row.count() - 1, widget)
            used += width

    def _add_table(self, layout: QVBoxLayout, table: Table) -> None:
        view = TableView(table, self._binding)
        title = QHBoxLayout()
        if table.label != self.section.label:
            title.addWidget(label(table.label, bold=not self.section.switch), stretch=1)
        else:
            title.addStretch()
        if not table.locked:
            update = button(
                _("Update from file"),
                partial(self.update_asked.emit, table),
                _("Reads the file again by the choices saved at its import, and lists what changed."),
            )
            update.setObjectName(f"update_{table.key}")
            self._updates[table.key] = update
            title.addWidget(update)
            title.addWidget(
                button(
                    _("Import…"),
                    partial(view.import_asked.emit, table, None),
                    _("Reads this table from a workbook or a CSV file."),
                )
            )
        if any(column.advanced for column in table.shown):
            title.addWidget(_column_adder(view))
        elif table.more:
            title.addWidget(button(_("+ Column"), view.add_column))
        layout.addLayout(title)
        layout.addLayout(about := QHBoxLayout())
        about.addWidget(label(table.help, faint=True), stretch=1)
        about.addWidget(_Widener(view, self._binding))
        layout.addWidget(view)

    @Slot()
    def _show_or_hide(self) -> None:
        for key, update in self._updates.items():
            update.setVisible(key in self._binding.sheet.imports)
        is_linked = any(_is_of_links(item) and item.key in self._binding.sheet.values for item in self.section.inputs)
        if is_linked != self._was_linked:
            self._was_linked = is_linked
            if is_linked:
                self.unfold()
        is_open = self._fold is None or self._fold.isChecked()
        if self._fold:
            self._fold.setIcon(icon("chevron-down" if is_open else "chevron-right"))
        self._body.setHidden(
            not (is_open and self.section.inputs + self.section.actions and self.section.is_on(self._binding.sheet))
        )
