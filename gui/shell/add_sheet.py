"""Adding a sheet: a card for each question, by subject or by the data that the user has."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QDialog, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from engine.declare.analysis import Analysis
from engine.declare.needs import data_kinds
from engine.project.catalog import all_analyses, analysis_named
from engine.project.suitability import Suitability, by_suitability
from engine.project.topics import Topic, icon_of, topics
from engine.text.language import _
from gui.kit.cards import Card, empty, scrolling
from gui.kit.widgets import TickBox, button, label, resize_to_fit


class AddSheetDialog(QDialog):
    def __init__(self, parent: QWidget, first: Topic | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Add a sheet"))
        resize_to_fit(self, 1040, 660)
        self.chosen: tuple[Analysis, str | None] | None = None  # and which example, or None for a blank sheet
        self._topics = sorted(topics(), key=lambda topic: topic != first)
        self.cards: dict[str, Card] = {}
        self.ticks = {kind: TickBox(text) for kind, text in data_kinds().items()}
        self.examples, self.about, self._questions = QComboBox(), label(), QWidget()
        self._grid = QGridLayout(self._questions)
        self._grid.setContentsMargins(0, 0, 4, 0)
        self.examples.setAccessibleName(_("Example"))
        self.examples.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.about.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.about.setMinimumHeight(5 * self.fontMetrics().lineSpacing())
        self._arrange()
        for tick in self.ticks.values():
            tick.toggled.connect(self._list)
        self._list()
        next(iter(self.cards.values())).setFocus()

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
        grid.addWidget(label(_("What do you want to know?"), bold=True, scale=1.5), 0, 0)
        grid.addWidget(label(_("Which method suits my data?"), bold=True), 0, 1)
        grid.addWidget(scrolling(self._questions), 1, 0)
        grid.addLayout(have, 1, 1)
        grid.addWidget(self.about, 2, 0, 1, 2)
        grid.addLayout(ends, 3, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(1, 1)
        grid.setHorizontalSpacing(14)

    def groups(self) -> dict[str, list[Suitability]]:
        have = {kind for kind, tick in self.ticks.items() if tick.isChecked()}
        if not have:
            return {one.label: [Suitability(analysis_named(key), ()) for key in one.analyses] for one in self._topics}
        headings = (_("These apply"), _("One more kind of data would open up"), _("These need more"))
        groups: dict[str, list[Suitability]] = {}
        for one in by_suitability(all_analyses(), have):
            groups.setdefault(headings[min(len(one.lacking), 2)], []).append(one)
        return groups

    @Slot()
    def _list(self) -> None:
        empty(self._grid)
        self.cards, row = {}, 0
        for heading, group in self.groups().items():
            self._grid.addWidget(label(heading, bold=True), row, 0, 1, 2)
            for position, one in enumerate(group):
                lines = [one.analysis.label, *(f"+ {data_kinds()[kind]}" for kind in one.lacking[:2])]
                card = Card(icon_of(one.analysis.key), one.analysis.question, lines, lambda: self._choose(blank=False))
                card.as_option(partial(self._describe, one.analysis))
                self.cards[one.analysis.key] = card
                self._grid.addWidget(card, row + 1 + position // 2, position % 2)
            row += 1 + (len(group) + 1) // 2
        self._grid.addWidget(QWidget(), row, 0)
        next(iter(self.cards.values())).setChecked(True)

    def _describe(self, analysis: Analysis) -> None:
        self._analysis = analysis
        kinds = _("; ").join(data_kinds()[kind] for kind in analysis.needs)
        needs = _("It needs: {kinds}.").format(kinds=kinds)
        caution = _("Where it misleads: {caution}").format(caution=analysis.caution)
        self.about.setText("\n".join((analysis.description, needs, caution)))
        self.examples.clear()
        for key, example in analysis.examples.items():
            self.examples.addItem(example.title, key)

    def _choose(self, *, blank: bool) -> None:
        self.chosen = (self._analysis, None if blank else self.examples.currentData())
        self.accept()
