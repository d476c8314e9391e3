"""What an empty project shows: a place to drop a file, the methods by subject, recent work and examples."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from engine.project.topics import Topic, topics
from engine.text.language import _
from gui.kit import theme
from gui.kit.cards import Card, panel
from gui.kit.icons import icon, icon_label
from gui.kit.preferences import recent_files
from gui.kit.widgets import button, label

WIDEST, MOST_RECENT = 940, 4


@dataclass(frozen=True)
class WaysIn:
    choose_file: Callable[[], object]
    type_in: Callable[[], object]
    blank_form: Callable[[], object]
    choose_method: Callable[[Topic | None], object]
    open_file: Callable[[Path], object]
    example: Callable[[], object]
    tutorial: Callable[[], object]


def _link(name: str, text: str, clicked: Callable[[], object], tip: str = "") -> QPushButton:
    widget = button(text, clicked, tip, look="link")
    widget.setIcon(icon(name, theme.current().faint))
    return widget


class StartPage(QWidget):
    def __init__(self, ways: WaysIn) -> None:
        super().__init__()
        self.choose = button(_("Choose a file…"), ways.choose_file, look="primary")
        cards, self.cards = QHBoxLayout(), list[Card]()
        for topic in topics():
            card = Card(topic.icon, topic.label, [topic.line], partial(ways.choose_method, topic))
            card.clicked.connect(lambda _checked=False, topic=topic: ways.choose_method(topic))
            self.cards.append(card)
            cards.addWidget(card, stretch=1)
        column = QWidget()
        column.setMaximumWidth(WIDEST)
        inner = QVBoxLayout(column)
        inner.setSpacing(12)
        inner.addWidget(label(_("How many can be taken?"), bold=True, scale=2))
        inner.addWidget(self._drop_place(ways), stretch=3)
        inner.addLayout(cards)
        inner.addLayout(self._lists(ways))
        inner.addStretch(2)
        layout = QHBoxLayout(self)
        layout.addWidget(column)

    def _drop_place(self, ways: WaysIn) -> QFrame:
        place, buttons = panel("drop"), QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(self.choose)
        buttons.addWidget(button(_("Type them in"), ways.type_in))
        buttons.addWidget(button(_("Blank form for field staff"), ways.blank_form))
        buttons.addStretch()
        layout = QVBoxLayout(place)
        layout.addStretch()
        for widget in (
            icon_label("table-arrow-left", 40, theme.current().good),
            label(_("Drop your cull and survey records here"), bold=True, scale=1.45, wrap=False),
            label(_("Excel or CSV, as you keep them. One unit or many."), faint=True, wrap=False),
        ):
            layout.addWidget(widget, alignment=Qt.AlignmentFlag.AlignHCenter)
        layout.addLayout(buttons)
        layout.addStretch()
        return place

    def _lists(self, ways: WaysIn) -> QGridLayout:
        recent: list[QWidget] = [
            _link("file-outline", path.stem[:60], partial(ways.open_file, path), str(path))
            for path in recent_files()[:MOST_RECENT]
        ]
        learn = [
            _link("book-open-outline", _("An example: two cull plans compared"), ways.example),
            _link("book-open-outline", _("Ten minutes from a spreadsheet to a report"), ways.tutorial),
            _link("dots-horizontal", _("All methods and examples"), partial(ways.choose_method, None)),
        ]
        grid = QGridLayout()
        grid.setVerticalSpacing(1)
        for column, widgets in enumerate(
            (
                [label(_("Recent"), bold=True), *(recent or [label(_("No recent files"), faint=True)])],
                [label(_("Learn from an example"), bold=True), *learn],
            )
        ):
            grid.setColumnStretch(column, 1)
            for row, widget in enumerate(widgets):
                grid.addWidget(widget, row, column)
        return grid


class ExampleMark(QFrame):
    """Over an example's inputs: it says so, and where one's own file goes."""

    def __init__(self, choose_file: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("look", "drop")
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 5, 8, 5)
        grid.setVerticalSpacing(0)
        grid.addWidget(label(_("This is an example"), bold=True), 0, 0)
        grid.addWidget(label(_("Drop your own Excel or CSV file here."), faint=True), 1, 0)
        grid.addWidget(button(_("Choose a file…"), choose_file), 0, 1, 2, 1)
        grid.setColumnStretch(0, 1)
