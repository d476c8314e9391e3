"""The tab that explains the answer: the conclusion, the main table, and what they rest on."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from engine.declare.result import Result
from engine.text.language import _
from gui.kit.widgets import label
from gui.results.table_view import ResultTableView


class Reasons(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.conclusion, self.comparison = label(scale=1.1), ResultTableView(most_rows=12)
        self.conclusion.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.note, self._heading, self._rests_on = label(faint=True), label(_("What this rests on"), bold=True), label()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 10, 8, 4)
        layout.setSpacing(8)
        for widget in (self.conclusion, self.comparison, self.note, self._heading, self._rests_on):
            layout.addWidget(widget)
        layout.addStretch()

    def fill(self, result: Result) -> None:
        """All but the conclusion, and only while it is in view: a table is slow to lay out."""
        self.comparison.setVisible(bool(result.tables))
        for table in result.tables[:1]:
            self.comparison.fill(table, brief=True)
        self.note.setText(result.tables[0].note if result.tables else "")
        self.note.setVisible(bool(self.note.text()))
        self._rests_on.setText("\n".join(result.rests_on))
        for widget in (self._heading, self._rests_on):
            widget.setVisible(bool(result.rests_on))
