"""What the user wants to know from a file: every question as a card, the likeliest first."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QDialog, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from engine.files.tables.targets import Target
from engine.project.catalog import analysis_named
from engine.project.topics import icon_of
from engine.text.language import _
from engine.text.wording import list_text, quoted
from gui.kit.cards import Card, scrolling
from gui.kit.widgets import button, label, resize_to_fit


def _lines(target: Target) -> list[str]:
    if target.is_new:
        about = analysis_named(target.sheet.analysis).description
    else:
        about = _("Reads it into this table of the sheet {name}.").format(name=quoted(target.sheet.name))
    parts = (
        (_("Found in the file: {columns}."), target.found),
        (_("Not recognised: {columns}."), target.lacking if target.found else ()),
    )
    said = [
        text.format(columns=list_text([column.label for column in columns], 5)) for text, columns in parts if columns
    ]
    return [about, *[" ".join(said)] * bool(said)]


class PurposeDialog(QDialog):
    def __init__(self, parent: QWidget, file: str, targets: Sequence[Target]) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Import from {file}").format(file=file))
        resize_to_fit(self, 860, 620)
        self.chosen = targets[0]
        self.cards: list[Card] = []
        content = QWidget()
        grid = QGridLayout(content)
        grid.setContentsMargins(0, 0, 4, 0)
        leading = [one for one in targets[1:] if one.is_new and one.leads_to_quota]
        others = [one for one in targets[1:] if not any(one is other for other in leading)]
        grid.addWidget(label(_("The file looks most like this"), faint=True), 0, 0, 1, 2)
        grid.addWidget(self._card(targets[0]), 1, 0, 1, 2)
        grid.addWidget(label(_("Or choose another question"), faint=True), 2, 0, 1, 2)
        for position, target in enumerate([*leading, *others]):
            grid.addWidget(self._card(target), 3 + position // 2, position % 2)
        self.cards[0].setChecked(True)
        self.ok, ends = button(_("Next"), self.accept), QHBoxLayout()
        self.ok.setDefault(True)
        ends.addStretch()
        ends.addWidget(self.ok)
        ends.addWidget(button(_("Cancel"), self.reject))
        layout = QVBoxLayout(self)
        layout.addWidget(label(_("What do you want to know?"), bold=True, scale=1.5))
        layout.addWidget(scrolling(content))
        layout.addLayout(ends)
        self.cards[0].setFocus()

    def _card(self, target: Target) -> Card:
        card = Card(icon_of(target.sheet.analysis), target.label, _lines(target), self.accept)
        card.as_option(partial(setattr, self, "chosen", target))
        self.cards.append(card)
        return card
