"""The right of the window. A result that no longer matches the inputs is veiled."""

from PySide6.QtCore import Qt, QTimer, Signal, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QStyle, QVBoxLayout, QWidget

from engine.project.catalog import analysis_named
from engine.text.language import _
from gui.kit import theme
from gui.kit.cards import scrolling
from gui.kit.widgets import button, label
from gui.qt.overrides import guarded
from gui.results.answer import AnswerCard, WarningStrip
from gui.results.problems import ProblemList
from gui.results.tabs import ResultTabs
from gui.session.document import Document
from gui.session.runner import Runner

LEAST_WIDTH = 400
ROOMY = 600  # pixels of height, which a screen of 1366 × 768 leaves
GRACE_MS = 200  # a rerun that is quicker than this should not make the result flicker


@guarded
class _Veil(QWidget):
    text = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            mist = QColor(colours.window)
            mist.setAlpha(195)
            painter.fillRect(self.rect(), mist)
            text = self.text
            box = (
                self.fontMetrics()
                .boundingRect(self.rect(), Qt.AlignmentFlag.AlignCenter, text)
                .adjusted(-14, -8, 14, 8)
            )
            painter.fillRect(box, QColor(colours.warning))
            painter.setPen(QColor(colours.text))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


@guarded
class _Body(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.veil = _Veil(self)
        self.veil.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.veil.resize(event.size())


@guarded
class ResultPane(QWidget):
    place_asked = Signal(object)

    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._document, self._runner = document, runner
        colours, icons = theme.current(), QStyle.StandardPixmap
        self.errors = ProblemList(_("Errors"), colours.error, icons.SP_MessageBoxCritical, most_lines=6)
        self.card, self.strip, self.tabs = AnswerCard(), WarningStrip(), ResultTabs()
        self.conclusion = self.tabs.reasons.conclusion
        self.run = button(_("Run (F9)"), runner.run, look="primary")
        self._empty = label(faint=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._body = _Body()
        inner = QVBoxLayout(self._body)
        inner.setContentsMargins(0, 0, 0, 0)
        inner.setSpacing(7)
        for widget in (self.card, self.strip, self.tabs):
            inner.addWidget(widget, stretch=widget is self.tabs)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 8, 8, 8)
        self._area = scrolling(self._body)
        self._area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(LEAST_WIDTH)
        self._area.hide()
        layout.addWidget(self.run, alignment=Qt.AlignmentFlag.AlignLeft)
        for part in (self.errors, self._area, self._empty):
            layout.addWidget(part, stretch=part is not self.errors)
        self._grace = QTimer(self, singleShot=True, interval=GRACE_MS)
        self._grace.timeout.connect(self._veil)
        for problems in (self.errors, self.strip):
            problems.place_asked.connect(self.place_asked)
        runner.changed.connect(self.refresh)

    @property
    def looks_stale(self) -> bool:
        return self._body.veil.isVisible()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.card.fit(self.width())
        self.tabs.keep_height(is_roomy=self.height() >= ROOMY)

    @Slot()
    def refresh(self) -> None:
        runner, sheet = self._runner, self._document.sheet
        analysis, result = analysis_named(sheet.analysis) if sheet else None, runner.result
        self.errors.fill(analysis, runner.errors)
        self.run.setVisible(sheet is not None and runner.waits_for_run)
        self._area.setVisible(result is not None)
        self._empty.setVisible(result is None)
        if result is None or analysis is None:
            waiting = _("Working it out…") if runner.is_running else _("The result will stand here.")
            waiting = (
                _("This sheet takes a while, so it waits until you press Run.") if runner.waits_for_run else waiting
            )
            self._empty.setText(waiting)
            return
        self.card.fill(result, self.width())
        self.strip.fill(analysis, result)
        self.tabs.fill(result)
        if runner.is_current and not runner.errors:
            self._grace.stop()
            self._body.veil.hide()
        elif not runner.is_running:
            self._veil()
        elif not self._grace.isActive():
            self._grace.start()

    @Slot()
    def _veil(self) -> None:
        waits = self._runner.waits_for_run
        self._body.veil.text = (
            _("Out of date: press Run (F9)") if waits else _("Out of date: this result is from earlier inputs")
        )
        self._body.veil.update()
        self._body.veil.show()
        self._body.veil.raise_()
