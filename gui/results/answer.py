"""The answer card, and under it the one danger that matters, with the other warnings folded away."""

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QSizePolicy, QStyle, QToolButton, QVBoxLayout

from engine.declare.analysis import Analysis
from engine.declare.check import problem_text
from engine.declare.problems import Rank
from engine.declare.result import KeyFigure, Result
from engine.report.answer import headline, main_danger
from engine.text.language import _, ngettext
from gui.kit import theme
from gui.kit.icons import icon, icon_label
from gui.kit.widgets import label, restyle
from gui.results.problems import ProblemList

MOST_FIGURES = 5
FIGURE_SCALES = (2.3, 1.9, 1.55, 1.25)


class AnswerCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.setAccessibleName(_("The answer"))
        self.headline = label(bold=True, scale=1.4)
        self.headline.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figures = [(label(faint=True), label(bold=True), label(faint=True)) for _ in range(MOST_FIGURES)]
        self._shown: tuple[KeyFigure, ...] = ()
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(14)
        self._grid.setVerticalSpacing(0)
        for column, parts in enumerate(self.figures):
            for row, part in enumerate(parts):
                part.setAlignment(Qt.AlignmentFlag.AlignTop if row else Qt.AlignmentFlag.AlignBottom)
                self._grid.addWidget(part, row, column)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 9, 14, 9)
        layout.setSpacing(5)
        layout.addWidget(self.headline)
        layout.addLayout(self._grid)

    def fill(self, result: Result) -> None:
        self.headline.setText(headline(result))
        self._shown = result.key_figures[:MOST_FIGURES]
        for column, parts in enumerate(self.figures):
            figure = self._shown[column] if column < len(self._shown) else None
            for part, text in zip(parts, (figure.label, figure.value, figure.beside) if figure else "   ", strict=True):
                part.setText(text)
                part.setVisible(figure is not None)
            self._grid.setColumnStretch(column, figure is not None)

    def fit(self, width: int) -> None:
        """The largest type in which the headline keeps to a line, and the figures stand side by side."""
        self._scale([self.headline], (1.45, 1.3, 1.15), width - 32)
        self._scale([parts[1] for parts in self.figures[: len(self._shown)]], FIGURE_SCALES, 0.85 * width - 90)

    def _scale(self, labels: list[QLabel], scales: tuple[float, ...], room: float) -> None:
        need = 1.1 * sum(self.fontMetrics().horizontalAdvance(part.text()) for part in labels)
        points = self.font().pointSizeF() * next((scale for scale in scales if scale * need <= room), scales[-1])
        for part in labels:
            if (font := part.font()).pointSizeF() != points:
                font.setPointSizeF(points)
                part.setFont(font)


class WarningStrip(QFrame):
    """It is amber only for a danger, so that amber is worth reading."""

    place_asked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        colours = theme.current()
        self.text = label()
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._alert = icon_label("alert-outline", 18, colours.caution)
        self._info = icon_label("information-outline", 18, colours.faint)
        self.fold = QToolButton()
        self.fold.setCheckable(True)
        self.fold.setAccessibleName(_("Show all the warnings and notes"))
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.list = ProblemList(_("Warnings"), colours.paper, QStyle.StandardPixmap.SP_MessageBoxWarning, most_lines=8)
        self.list.place_asked.connect(self.place_asked)
        self._has_more = False
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 2, 4, 2)
        grid.setVerticalSpacing(2)
        for column, widget in ((0, self._alert), (0, self._info), (1, self.text), (2, self.fold)):
            grid.addWidget(widget, 0, column)
        grid.addWidget(self.list, 1, 0, 1, 3)
        grid.setColumnStretch(1, 1)
        self.fold.toggled.connect(self._unfold)

    def fill(self, analysis: Analysis, result: Result) -> None:
        danger = main_danger(result)
        checks = [problem for problem in result.warnings if problem.rank is Rank.CAUTION]
        self.setVisible(bool(result.warnings))
        restyle(self, look="danger" if danger else "")
        self._alert.setVisible(danger is not None)
        self._info.setVisible(danger is None)
        if danger or checks:
            self.text.setText(problem_text(analysis, danger or checks[0]))
        else:
            self.text.setText(_("Nothing was found that should change this answer."))
        more = len(result.warnings) - bool(danger or checks)
        self.fold.setText(ngettext("{count} more note", "{count} more notes", more).format(count=more))
        self._has_more = bool(more) or any(problem.place for problem in result.warnings)
        if not more:
            self.fold.setText(_("Where?"))
        self.fold.setVisible(self._has_more)
        self.list.fill(analysis, result.warnings)
        self._unfold()

    @Slot()
    def _unfold(self) -> None:
        is_open = self.fold.isChecked() and self._has_more
        self.fold.setIcon(icon("chevron-up" if is_open else "chevron-down"))
        self.list.setVisible(is_open)
