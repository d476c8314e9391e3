"""For each of the file's columns: what it is read as, its unit, and which of its rows are kept."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.declare.fields import Table
from engine.files.tables.columns import is_measure
from engine.files.tables.looks import is_total, text_of
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import ROW_COUNT, Recipe, source_label
from engine.files.tables.units import unit_labels
from engine.text.language import _
from gui.kit.widgets import button, complain, literally, tooltip
from gui.qt.overrides import guarded

MOST_LISTED = 220
MOST_VALUES = 5000
Check = Qt.CheckState
_SEX, _AGE = "\nsex", "\nage"  # no column has such a key


@guarded
class Combo(QComboBox):
    def __init__(self, name: str, options: dict[str, str]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        for key, text in options.items():
            self.addItem(text, key)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class FilterDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, ticked: dict[str, bool]) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Rows to read: {name}").format(name=name))
        self.values = QListWidget()
        self.values.setAccessibleName(name)
        self._texts = list(ticked)
        for text, is_ticked in ticked.items():
            QListWidgetItem(text or _("(blank)"), self.values).setCheckState(
                Check.Checked if is_ticked else Check.Unchecked
            )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        for text, state in ((_("All"), Check.Checked), (_("None"), Check.Unchecked)):
            buttons.addButton(button(text, partial(self._tick_all, state)), QDialogButtonBox.ButtonRole.ResetRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.values)
        layout.addWidget(buttons)

    def _tick_all(self, state: Check) -> None:
        for row in range(self.values.count()):
            self.values.item(row).setCheckState(state)

    def texts(self, state: Check) -> list[str]:
        return [text for row, text in enumerate(self._texts) if self.values.item(row).checkState() == state]


class ColumnChoices(QTableWidget):
    chosen = Signal(object)  # a function from the recipe to the changed recipe

    def __init__(self) -> None:
        super().__init__(0, 4)
        self.setAccessibleName(_("Columns"))
        self.setHorizontalHeaderLabels([_("In the file"), _("Read as"), _("Unit"), _("Rows")])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self._reading = Reading(Recipe())
        self._built: object = None
        self.editors: dict[str, tuple[QComboBox, QComboBox, QPushButton]] = {}

    def fill(self, table: Table, reading: Reading) -> None:
        self._reading, recipe = reading, reading.recipe
        table = table.with_columns(recipe.columns.values())
        names = list(reading.frame)[:MOST_LISTED]
        if (names, table.columns) != self._built:
            self._built = (names, table.columns)
            self.setRowCount(0)
            self.setRowCount(len(names))
            self.editors = {name: self._add_row(row, name, table) for row, name in enumerate(names)}
        for name, (target, unit, rows) in self.editors.items():
            key = recipe.columns.get(name, "")
            target.setCurrentIndex(target.findData({recipe.sex: _SEX, recipe.age: _AGE}.get(name, key)))
            unit.setCurrentIndex(unit.findData(recipe.units.get(key, "")))
            unit.setEnabled(bool(key) and is_measure(table.column(key)))
            rows.setText(_rows_text(recipe, name))

    def _add_row(self, row: int, name: str, table: Table) -> tuple[QComboBox, QComboBox, QPushButton]:
        shown = source_label(name)
        options = {"": _("(not read)")} | {column.key: column.label for column in table.columns}
        if table.tallies and name == shown:
            options |= {_SEX: _("Each animal's sex"), _AGE: _("Each animal's age")}
        if table.more and name == shown:
            options.setdefault(
                table.more.key_for(name) or name, _("A new column: {kind}").format(kind=table.more.like.label)
            )
        target = Combo(_("{place}: {problem}").format(place=shown, problem=_("Read as")), options)
        unit = Combo(
            _("{place}: {problem}").format(place=shown, problem=_("Unit")), {"": _("automatic")} | unit_labels()
        )
        rows = button("", partial(self._filter, name))
        target.activated.connect(lambda: self.chosen.emit(partial(_read_as, name, target.currentData())))
        unit.activated.connect(lambda: self.chosen.emit(partial(_in_unit, name, unit.currentData())))
        self.setItem(row, 0, item := QTableWidgetItem(shown))
        item.setToolTip(tooltip(shown))
        for column, widget in enumerate((target, unit, rows), start=1):
            self.setCellWidget(row, column, widget)
        return target, unit, rows

    def _filter(self, name: str) -> None:
        """Unticking a few leaves next year's new values in. Ticking a few, or a total, leaves them out."""
        recipe, texts = (
            self._reading.recipe,
            list(dict.fromkeys(map(text_of, dict.fromkeys(self._reading.frame[name].cells)))),
        )
        if len(texts) > MOST_VALUES:
            complain(
                self,
                _("This column has over {limit:,} different values. Filter by another one.").format(limit=MOST_VALUES),
            )
            return
        kept, dropped = (
            set(recipe.keep.get(name, [text for text in texts if not is_total(text)])),
            set(recipe.drop.get(name, ())),
        )
        dialog = FilterDialog(self, source_label(name), {text: text in kept and text not in dropped for text in texts})
        if dialog.exec():
            ticked, unticked = (
                dialog.texts(Check.Checked),
                [text for text in dialog.texts(Check.Unchecked) if not is_total(text)],
            )
            keeps = len(ticked) <= len(unticked) or any(map(is_total, ticked))
            self.chosen.emit(partial(_filtered, name, ticked if keeps else None, None if keeps else unticked or None))
        dialog.deleteLater()


def _rows_text(recipe: Recipe, name: str) -> str:
    kept = recipe.keep.get(name, ())
    if len(kept) == 1 and 0 < len(kept[0]) <= 12:
        return literally(kept[0]) + "…"
    return _("Filtered…") if name in recipe.keep or name in recipe.drop else _("All…")


def _read_as(name: str, key: str, recipe: Recipe) -> Recipe:
    columns = {other: old for other, old in recipe.columns.items() if other != name}
    sex, age = (
        name if key == role else "" if old == name else old for role, old in ((_SEX, recipe.sex), (_AGE, recipe.age))
    )
    if key in (_SEX, _AGE):
        return replace(recipe, columns=columns, sex=sex, age=age, add_up=True)
    recipe = replace(recipe, sex=sex, age=age, add_up=recipe.add_up or (name == ROW_COUNT and bool(key)))
    return replace(recipe, columns=columns | ({name: key} if key else {}), unread=recipe.unread + [name] * (not key))


def _in_unit(name: str, unit: str, recipe: Recipe) -> Recipe:
    units = {**recipe.units, recipe.columns.get(name, ""): unit}
    return replace(recipe, units={key: value for key, value in units.items() if key and value})


def _filtered(name: str, keep: list[str] | None, drop: list[str] | None, recipe: Recipe) -> Recipe:
    filters = [{**recipe.keep, name: keep}, {**recipe.drop, name: drop}]
    kept, dropped = ({key: texts for key, texts in one.items() if texts is not None} for one in filters)
    return replace(recipe, keep=kept, drop=dropped)
