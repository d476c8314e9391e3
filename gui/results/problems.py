"""A short list of errors or warnings. Choosing one goes to its input."""

from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QSize, Qt, Signal, Slot
from PySide6.QtGui import QIcon, QPalette, QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QStyle

from engine.declare.analysis import Analysis
from engine.declare.check import problem_text
from engine.declare.problems import Problem, Rank
from gui.kit import theme
from gui.kit.icons import icon
from gui.kit.widgets import tint
from gui.qt.overrides import guarded

MOST_LISTED = 100


@guarded
class ProblemList(QListWidget):
    place_asked = Signal(object)

    def __init__(self, name: str, colour: str, kind: QStyle.StandardPixmap, most_lines: int) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSpacing(1)
        self.setIconSize(QSize(15, 15))
        tint(self, {QPalette.ColorRole.Base: colour})
        self._is_errors, self._most_lines = kind == QStyle.StandardPixmap.SP_MessageBoxCritical, most_lines
        self._problems: Sequence[Problem] = ()
        self._fitted_width = 0
        self.itemClicked.connect(self._chosen)
        self.itemActivated.connect(self._chosen)
        self.hide()

    def fill(self, analysis: Analysis | None, problems: Sequence[Problem]) -> None:
        if problems == self._problems:
            return
        self._problems = problems
        self.clear()
        for problem in problems[:MOST_LISTED]:
            text = problem_text(analysis, problem) if analysis else problem.text
            self.addItem(QListWidgetItem(self._icon(problem), text))
        self.setVisible(bool(problems))
        self._fit()

    def _icon(self, problem: Problem) -> QIcon:
        colours = theme.current()
        if self._is_errors:
            return icon("alert-circle-outline", colours.danger)
        if problem.rank is Rank.NOTE:
            return icon("information-outline", colours.faint)
        return icon("alert-outline", colours.danger if problem.rank is Rank.DANGER else colours.caution)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Only a new outer width counts. The scroll bar's coming and going would otherwise refit it without end."""
        super().resizeEvent(event)
        if self.width() != self._fitted_width:
            self._fit()

    def _fit(self) -> None:
        self._fitted_width = self.width()
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.doItemsLayout()
        ends = list(
            accumulate((self.visualItemRect(self.item(row)).height() + 2 for row in range(self.count())), initial=2)
        )
        first = self._problems[0].text[:40] if self._problems else ""  # a line of Japanese is taller than the font says
        most = self._most_lines * (self.fontMetrics().size(Qt.TextFlag.TextSingleLine, first).height() + 4)
        self.setFixedHeight(max((end for end in ends[1:] if end <= most), default=most))  # no item is cut through
        if ends[-1] > most:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    @Slot(QListWidgetItem)
    def _chosen(self, item: QListWidgetItem) -> None:
        if place := self._problems[self.row(item)].place:
            self.place_asked.emit(place)
