"""Each column's total and a small plot of it, and whether they agree with the file's own totals."""

from html import escape
from math import ceil

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from engine.declare.fields import Table
from engine.files.tables.proof import Proof, column_proofs, verdict
from engine.files.tables.reading import Reading
from engine.text.language import _
from gui.kit import theme
from gui.kit.cards import scrolling
from gui.kit.widgets import label
from gui.qt.overrides import guarded

ACROSS, MOST_SHOWN, MOST_DOTS = 3, 30, 60
ROWS_IN_VIEW = 2  # more would push the buttons off a small screen


@guarded
class Sketch(QWidget):
    """It starts from zero, so that a doubled or a lost figure stands out, and a small wobble does not."""

    def __init__(self, proof: Proof) -> None:
        super().__init__()
        self.proof = proof
        self.title = proof.column.label + {True: " ✓", False: " ✗", None: ""}[proof.agrees]
        self.setAccessibleName(_("{place}: {problem}").format(place=self.title, problem=proof.text))
        self.setToolTip("<p>" + escape(self.accessibleName()))
        self.setFixedHeight(2 * self.fontMetrics().height() + 46)

    def minimumSizeHint(self) -> QSize:
        return QSize(90, self.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, metrics, points = theme.current(), self.fontMetrics(), sorted(self.proof.points)
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), QColor(colours.error if self.proof.agrees is False else colours.paper))
        box = QRectF(self.rect()).adjusted(6, 2, -6, -2)
        plot = box.adjusted(2, metrics.height() + 4, -2, -metrics.height() - 2)
        top, bottom = Qt.AlignmentFlag.AlignTop, Qt.AlignmentFlag.AlignBottom
        painter.setPen(QColor(colours.text))
        painter.drawText(box, top, metrics.elidedText(self.title, Qt.TextElideMode.ElideMiddle, int(box.width())))
        painter.drawText(box, bottom, self.proof.text)
        (first, _start), (last, _end) = points[0], points[-1]
        span = f"{first:g}–{last:g}"
        painter.setPen(QColor(colours.faint))
        if metrics.horizontalAdvance(self.proof.text + span) + 8 < box.width():
            painter.drawText(box, bottom | Qt.AlignmentFlag.AlignRight, span)
        low, high = (end(0, *(figure for _at, figure in points)) for end in (min, max))

        def placed(at: float, figure: float) -> QPointF:
            across, up = (at - first) / (last - first or 1), (figure - low) / (high - low or 1)
            return QPointF(plot.left() + across * plot.width(), plot.bottom() - up * plot.height())

        painter.setPen(QColor(colours.line))
        painter.drawLine(placed(first, 0), placed(last, 0))
        line = QPolygonF([placed(*point) for point in points])
        painter.setPen(QPen(colours.colour(0), 1))
        painter.drawPolyline(line)
        painter.setPen(QPen(colours.colour(0), 4, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(line if len(points) <= MOST_DOTS else QPolygonF())


class ProofView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sketches: list[Sketch] = []
        self.verdict, self._grid = label(bold=True), QGridLayout()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        page = QWidget()
        page.setLayout(self._grid)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(6)
        self._area = scrolling(page)
        layout.addWidget(self._area)
        layout.addWidget(self.verdict)
        self.hide()

    def fill(self, table: Table, reading: Reading) -> None:
        """Only for a reading that can be imported: a plot of half-read figures would prove nothing."""
        for sketch in self.sketches:
            self._grid.removeWidget(sketch)
            sketch.hide()
            sketch.deleteLater()
        proofs = column_proofs(table, reading) if reading.is_usable else []
        self.sketches = [Sketch(proof) for proof in sorted(proofs, key=lambda p: p.agrees is not False)[:MOST_SHOWN]]
        for at, sketch in enumerate(self.sketches):
            self._grid.addWidget(sketch, *divmod(at, ACROSS))
        rows = min(ceil(len(self.sketches) / ACROSS), ROWS_IN_VIEW)
        self._area.setFixedHeight(sum(one.height() + self._grid.verticalSpacing() for one in self.sketches[:rows]))
        self.verdict.setText(verdict(proofs))
        self.setVisible(bool(proofs))
