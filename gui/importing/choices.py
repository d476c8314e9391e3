"""The controls for a recipe's layout, and for its options."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from engine.declare.parse import Marks
from engine.files.sources.grid import Book
from engine.files.tables.recipe import MOST_HEADER_ROWS, Recipe
from engine.text.language import _, current_language
from gui.kit.widgets import TickBox, button, label, tooltip


class _Choices(QWidget):
    chosen = Signal(object)  # a function from the recipe to the changed recipe

    def __init__(self) -> None:
        super().__init__()
        self.controls: dict[str, QComboBox | QCheckBox] = {}  # by the recipe's field

    def _choose(self, **changes: Any) -> None:
        self.chosen.emit(partial(replace, **changes))

    def _combo(self, key: str, name: str, options: dict[Any, str]) -> QComboBox:
        combo = self.controls[key] = QComboBox()
        combo.setAccessibleName(name)
        for value, text in options.items():
            combo.addItem(text, value)
        combo.activated.connect(lambda: self._choose(**{key: combo.currentData()}))
        return combo

    def _tick(self, key: str, text: str, tip: str) -> QCheckBox:
        box = self.controls[key] = TickBox(text)
        box.setToolTip(tooltip(tip))
        box.clicked.connect(lambda: self._choose(**{key: box.isChecked()}))
        return box

    def fill(self, recipe: Recipe) -> None:
        for key, control in self.controls.items():
            if isinstance(control, QCheckBox):
                control.setChecked(getattr(recipe, key))
            else:
                control.setCurrentIndex(control.findData(getattr(recipe, key)))


class LayoutChoices(_Choices):
    def __init__(self, selected_range: Callable[[], str]) -> None:
        super().__init__()
        self.sheet, self.range = QComboBox(), QLineEdit()
        self.sheet.setAccessibleName(_("Worksheet"))
        self.sheet.setMaximumWidth(170)
        self._sheet_label = label(_("Worksheet"), wrap=False)
        self.range.setAccessibleName(_("Range"))
        self.range.setFixedWidth(92)
        self.range.setToolTip(
            tooltip(
                _(
                    "The first cell of the headings, such as B4, reads to the table's end, even as it grows. "
                    "B4:H20 reads just that."
                )
            )
        )
        self.range.editingFinished.connect(
            lambda: self._set_range(self.range.text()) if self.range.isModified() else None
        )
        directions = {False: _("Headings along the top"), True: _("Headings down the side")}
        rows = {count: _("Rows of headings: {count}").format(count=count) for count in range(MOST_HEADER_ROWS + 1)}
        widgets = (
            self._sheet_label,
            self.sheet,
            label(_("Range"), wrap=False),
            self.range,
            button(
                _("Use selection"),
                lambda: self._set_range(selected_range()),
                _("Select the table, or its first cell, in the file below."),
            ),
            self._combo("across", _("Direction"), directions),
            self._combo("header_rows", _("Rows of headings"), rows),
            self._tick("unfold", _("Unfold years into rows"), _("For a table whose years run across its headings.")),
            self._tick("gather", _("Turn columns into rows"), _("For a table with a column for each group or name.")),
            self._tick(
                "stack", _("Stack like worksheets"), _("For a workbook with a worksheet for each year or unit.")
            ),
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for line in (widgets[:7], widgets[7:]):
            layout.addLayout(row := QHBoxLayout())
            for widget in line:
                row.addWidget(widget)
            row.addStretch()

    def offer_sheets(self, book: Book) -> None:
        self.sheet.clear()
        self.sheet.addItems([grid.name for grid in book.grids])
        for widget in (self._sheet_label, self.sheet, self.controls["stack"]):
            widget.setVisible(len(book.grids) > 1)

    def fill(self, recipe: Recipe) -> None:
        super().fill(recipe)
        self.sheet.setCurrentText(recipe.sheet)
        if not self.range.isModified():
            self.range.setText(f"{recipe.start}:{recipe.end}" if recipe.end else recipe.start)

    def _set_range(self, text: str) -> None:
        self.range.setModified(False)
        if text.strip():
            start, _colon, end = text.upper().partition(":")
            self._choose(start=start.strip(), end=end.strip())


class Options(_Choices):
    def __init__(self) -> None:
        super().__init__()
        marks = {
            "": _("Numbers: automatic"),
            Marks.POINT.value: _("Numbers as 1,234.5"),
            Marks.COMMA.value: _("Numbers as 1.234,5"),
        }
        months = {0: _("Dates: automatic")} | {
            month: _("Dates: the year starts in {month}").format(month=QLocale(current_language()).monthName(month))
            for month in range(1, 13)
        }
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(
            self._tick(
                "add_up",
                _("Sum the rows of each year"),
                _("Adds up rows that share a year (or an age), such as those of several regions."),
            ),
            0,
            0,
        )
        layout.addWidget(
            self._tick(
                "merge",
                _("Keep the table's other columns"),
                _("Columns that this file does not have stay as they are in the sheet."),
            ),
            0,
            1,
        )
        layout.addWidget(self._combo("marks", _("Decimal mark"), marks), 1, 0)
        layout.addWidget(self._combo("first_month", _("First month of the season"), months), 1, 1)
        for at, (key, (name, options)) in enumerate(_answers().items()):
            layout.addWidget(self._combo(key, name, {"": name} | options), 2 + at // 2, at % 2)

    def fill(self, recipe: Recipe) -> None:
        """An answer can be taken back, but no control is shown for a question that was never asked."""
        super().fill(recipe)
        for key in _answers():
            self.controls[key].setVisible(bool(getattr(recipe, key)))


def _answers() -> dict[str, tuple[str, dict[str, str]]]:
    leave = _("Leave them out")
    return {
        "date_order": (
            _("Order of dates: ask"),
            {"day": _("The day comes first"), "month": _("The month comes first")},
        ),
        "hidden": (
            _("Hidden rows: ask"),
            {"leave": _("Read only the rows in view"), "read": _("Read the hidden rows too")},
        ),
        "unaged": (_("Animals not aged: ask"), {"share": _("Share them out among the ages"), "leave": leave}),
        "undated": (
            _("Animals with no date: ask"),
            {"above": _("Count each in the season of the row above"), "leave": leave},
        ),
        "totals": (
            _("A row that may be a total: ask"),
            {"found": _("It is a total: leave it out"), "named": _("It is not: read it")},
        ),
    }
