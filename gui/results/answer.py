"""The answer card, and under it the one danger that matters, with the other warnings folded away."""

from html import escape
from math import ceil

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QSizePolicy, QStyle, QToolButton, QVBoxLayout

from engine.declare.analysis import Analysis
from engine.declare.result import KeyFigure, Result
from engine.report.answer import figure_parts, headline, main_danger, warning_text
from engine.text.language import _, ngettext
from gui.kit import theme
from gui.kit.icons import icon, icon_label
from gui.kit.widgets import label, restyle, tooltip
from gui.qt.overrides import guarded
from gui.results.problems import ProblemList

MOST_FIGURES = 5
FIGURE_SCALES = (2.3, 2.0, 1.7)
BOLD = 1.14  # how much wider bold letters are


def _take_any_width(words: QLabel) -> None:
    policy = words.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    words.setSizePolicy(policy)


class AnswerCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.setAccessibleName(_("The answer"))
        self.headline = label(bold=True, scale=1.4)
        self.headline.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figures = [(label(faint=True), label(bold=True), label(faint=True)) for _ in range(MOST_FIGURES)]
        for _name, value, _beside in self.figures:
            value.setTextFormat(Qt.TextFormat.RichText)  # of escaped pieces
        self._shown: tuple[KeyFigure, ...] = ()
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(0)
        for column, parts in enumerate(self.figures):
            for row, part in enumerate(parts):
                part.setAlignment(Qt.AlignmentFlag.AlignTop if row else Qt.AlignmentFlag.AlignBottom)
                _take_any_width(part)
                self._grid.addWidget(part, row, column)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 8, 12, 7)
        layout.setSpacing(4)
        layout.addWidget(self.headline)
        layout.addLayout(self._grid)

    def fill(self, result: Result, width: int) -> None:
        self.headline.setText(headline(result))
        self._shown = result.key_figures[:MOST_FIGURES]
        for column, (name, value, beside) in enumerate(self.figures):
            figure = self._shown[column] if column < len(self._shown) else None
            for part in (name, value, beside):
                part.setVisible(figure is not None)
            name.setText(figure.label if figure else "")
            beside.setText(figure.beside if figure else "")
            value.setAccessibleName(figure.value if figure else "")
        self.fit(width)

    def fit(self, width: int) -> None:
        """The largest type in which the headline keeps to a line, and the figures stand side by side."""
        across, points, room = self.fontMetrics().horizontalAdvance, self.font().pointSizeF(), width - 44
        need = BOLD * across(self.headline.text())
        font, scale = self.headline.font(), next((one for one in (1.45, 1.3) if one * need <= room), 1.15)
        if font.pointSizeF() != points * scale:
            font.setPointSizeF(points * scale)
            self.headline.setFont(font)
        parts = [figure_parts(figure.value) for figure in self._shown]

        def widths(scale: float, small: float = 1) -> list[float]:
            return [sum(BOLD * across(text) * (scale if big else small) for text, big in one) for one in parts]

        scale = next(
            (one for one in FIGURE_SCALES if len(parts) * max(widths(one), default=0) <= room), FIGURE_SCALES[-1]
        )
        for column in range(len(parts), MOST_FIGURES):
            self._grid.setColumnStretch(column, 0)
            self._grid.setColumnMinimumWidth(column, 0)
        digits = widths(scale, 0)  # which cannot wrap, and must never be cut
        for column, least in enumerate(digits):
            self._grid.setColumnMinimumWidth(column, ceil(least) if sum(digits) <= room else 0)
        for column, (figure, pieces, least) in enumerate(zip(self._shown, parts, widths(scale), strict=True)):
            large = f'<span style="font-size: {points * scale:.0f}pt">{{}}</span>'
            self.figures[column][1].setText(
                "".join((large if big else "{}").format(escape(text)) for text, big in pieces)
            )
            self._grid.setColumnStretch(column, ceil(max(least, across(figure.label), across(figure.beside), 90) / 30))


@guarded
class WarningStrip(QFrame):
    """It is amber only for a danger, so that amber is worth reading."""

    place_asked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        colours = theme.current()
        self.text = label()
        _take_any_width(self.text)
        self._alert = icon_label("alert-outline", 18, colours.caution)
        self._info = icon_label("information-outline", 18, colours.faint)
        self.fold = QToolButton()
        self.fold.setCheckable(True)
        self.fold.setAccessibleName(_("Show all the warnings and notes"))
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.list = ProblemList(_("Warnings"), colours.paper, QStyle.StandardPixmap.SP_MessageBoxWarning, most_lines=8)
        self.list.place_asked.connect(self.place_asked)
        self._brief = ""  # a first warning that is no danger, and so gets one line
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
        first = next((warning_text(analysis, problem) for problem in (danger, *result.warnings) if problem), "")
        self.setVisible(bool(first))
        restyle(self, look="danger" if danger else "")
        self._alert.setVisible(danger is not None)
        self._info.setVisible(danger is None)
        self._brief = "" if danger else first
        self.text.setWordWrap(danger is not None)
        self.text.setText(first)
        self.text.setToolTip(tooltip(first))
        count = len(result.warnings)
        self.fold.setText(ngettext("{count} note", "{count} notes", count).format(count=count))
        self.list.fill(analysis, result.warnings)
        self._unfold()
        self._shorten()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shorten()

    def _shorten(self) -> None:
        if self._brief:
            room = self.width() - self.fold.sizeHint().width() - 50
            self.text.setText(self.fontMetrics().elidedText(self._brief, Qt.TextElideMode.ElideRight, room))

    @Slot()
    def _unfold(self) -> None:
        self.fold.setIcon(icon("chevron-up" if self.fold.isChecked() else "chevron-down"))
        self.list.setVisible(self.fold.isChecked())
