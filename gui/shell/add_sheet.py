"""Adding a sheet: by the question that it answers, or by the data that the user has."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.declare.analysis import Analysis
from engine.declare.needs import data_kinds
from engine.project.catalog import all_analyses
from engine.project.suitability import Suitability, by_suitability
from engine.text.language import _
from engine.text.wording import list_text
from gui.kit import theme
from gui.kit.widgets import TickBox, button, label, resize_to_fit


class AddSheetDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Add a sheet"))
        resize_to_fit(self, 960, 640)
        self.chosen: tuple[Analysis, str | None] | None = None  # and which example, or None for a blank sheet
        self._rows: list[Suitability | None] = []  # None for a heading
        self.ticks = {kind: TickBox(text) for kind, text in data_kinds().items()}
        self.questions, self.examples, self.about = QListWidget(), QComboBox(), label()
        self.questions.setAccessibleName(_("What do you want to know?"))
        self.questions.setSpacing(1)
        self.questions.setWordWrap(True)
        self.questions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.examples.setAccessibleName(_("Example"))
        self.examples.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.about.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.about.setMinimumHeight(7 * self.fontMetrics().lineSpacing())
        self._arrange()
        self.questions.currentRowChanged.connect(self._describe)
        self.questions.itemActivated.connect(lambda: self._choose(blank=False))
        for tick in self.ticks.values():
            tick.toggled.connect(self._list)
        self._list()
        self.questions.setFocus()

    def _arrange(self) -> None:
        have, ends, grid = QVBoxLayout(), QHBoxLayout(), QGridLayout(self)
        for widget in (label(_("Tick what you have."), faint=True), *self.ticks.values()):
            have.addWidget(widget)
        have.addStretch()
        with_example = button(_("Start from the example"), lambda: self._choose(blank=False))
        with_example.setDefault(True)
        ends.addStretch()
        for part in (
            self.examples,
            with_example,
            button(_("Start &blank"), lambda: self._choose(blank=True), has_shortcut=True),
            button(_("Cancel"), self.reject),
        ):
            ends.addWidget(part)
        grid.addWidget(label(_("What do you want to know?"), bold=True), 0, 0)
        grid.addWidget(label(_("Which method suits my data?"), bold=True), 0, 1)
        grid.addWidget(self.questions, 1, 0)
        grid.addLayout(have, 1, 1)
        grid.addWidget(self.about, 2, 0, 1, 2)
        grid.addLayout(ends, 3, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(1, 1)
        grid.setHorizontalSpacing(14)

    @Slot()
    def _list(self) -> None:
        have = {kind for kind, tick in self.ticks.items() if tick.isChecked()}
        headings, group = (_("These apply"), _("One more kind of data would open up"), _("These need more")), -1
        self._rows = []
        self.questions.clear()
        for one in by_suitability(all_analyses(), have):
            if have and min(len(one.lacking), 2) != group:
                group = min(len(one.lacking), 2)
                self._add_heading(headings[group])
            text = f"{one.analysis.question}  ({one.analysis.label})"
            text += "\n    + " + data_kinds()[one.lacking[0]] if group == 1 else ""
            self._rows.append(one)
            item = QListWidgetItem(text, self.questions)
            if group == 2:
                item.setForeground(QColor(theme.current().faint))
        self.questions.setCurrentRow(int(bool(have)))

    def _add_heading(self, text: str) -> None:
        self._rows.append(None)
        item, font = QListWidgetItem(text, self.questions), self.font()
        font.setBold(True)
        item.setFont(font)
        item.setForeground(QColor(theme.current().good))
        item.setFlags(Qt.ItemFlag.NoItemFlags)

    @Slot(int)
    def _describe(self, row: int) -> None:
        if row < 0 or row >= len(self._rows) or (one := self._rows[row]) is None:
            return
        analysis = one.analysis
        needs = _("It needs: {kinds}.").format(
            kinds=list_text([data_kinds()[kind] for kind in analysis.needs]).replace(", ", "; ")
        )
        self.about.setText(
            "\n".join((analysis.description, needs, _("Where it misleads: {caution}").format(caution=analysis.caution)))
        )
        self.examples.clear()
        for key, example in analysis.examples.items():
            self.examples.addItem(example.title, key)

    def _choose(self, *, blank: bool) -> None:
        if one := self._rows[self.questions.currentRow()]:
            self.chosen = (one.analysis, None if blank else self.examples.currentData())
            self.accept()
