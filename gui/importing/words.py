"""What each word of a log's sexes and ages is taken to mean."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QScrollArea, QVBoxLayout, QWidget

from engine.files.tables.log import meaning_labels
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import AGES, SEXES, Recipe
from engine.text.language import _
from engine.text.wording import quoted
from gui.importing.columns import Combo
from gui.kit.widgets import label

MOST_LISTED, MOST_IN_VIEW = 100, 5


class LogWords(QWidget):
    chosen = Signal(object)  # a function from the recipe to the changed recipe

    def __init__(self) -> None:
        super().__init__()
        self.editors: dict[tuple[str, str], Combo] = {}  # by role and word
        self._area = QScrollArea()
        self._area.setWidgetResizable(True)
        self._built: object = None
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(label(_("Each row is one animal. Check what its words mean."), bold=True))
        layout.addWidget(self._area)
        self.hide()

    def fill(self, reading: Reading) -> None:
        self.setVisible(bool(reading.words))
        counts = {role: {word: n for word, (_meaning, n) in words.items()} for role, words in reading.words.items()}
        if counts != self._built:
            self._built = counts
            self._build(counts)
        for (role, word), editor in self.editors.items():
            editor.setCurrentIndex(editor.findData(reading.words[role][word][0]))

    def _build(self, counts: dict[str, dict[str, int]]) -> None:
        page, self.editors = QWidget(), {}
        grid = QGridLayout(page)
        for side, (role, words) in enumerate(counts.items()):
            options = {meaning: meaning_labels()[meaning] for meaning in (SEXES if role == "sex" else AGES)}
            for row, (word, animals) in enumerate(list(words.items())[:MOST_LISTED]):
                name = f"{quoted(word, 16) if word else _('(blank)')} × {animals:,}"
                editor = self.editors[role, word] = Combo(name, options)
                editor.activated.connect(partial(self._choose, role, word))
                grid.addWidget(label(name, wrap=False), row, 2 * side)
                grid.addWidget(editor, row, 2 * side + 1)
        rows = grid.rowCount()
        grid.setRowStretch(rows, 1)
        self._area.setWidget(page)
        self._area.setFixedHeight(page.sizeHint().height() * min(rows, MOST_IN_VIEW) // rows + 6)

    def _choose(self, role: str, word: str, _index: int) -> None:
        self.chosen.emit(partial(_meaning, role, word, self.editors[role, word].currentData()))


def _meaning(role: str, word: str, meaning: str, recipe: Recipe) -> Recipe:
    if role == "sex":
        return replace(recipe, sexes={**recipe.sexes, word: meaning})
    return replace(recipe, ages={**recipe.ages, word: meaning})
