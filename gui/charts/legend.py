"""A legend that stands above the plot, where it hides nothing, and wraps."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.declare.charts import Band, Figure, HeatMap, Layer
from engine.text.language import _
from gui.charts.axes import value_text
from gui.charts.heat_map import colour_ends
from gui.charts.layers import paint_swatch
from gui.kit.theme import Theme
from gui.qt.overrides import guarded

SWATCH, GAP, LONGEST = 26, 14, 420


def _caption(layer: Layer) -> str:
    if not isinstance(layer, HeatMap):
        return layer.label
    low, high = (value_text(layer.scale, end) for end in colour_ends(layer))
    return _("{label}: {low} (pale) to {high} (dark)").format(label=layer.label, low=low, high=high)


@guarded
class Legend(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self._layers: list[Layer] = []
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def describe(self, figure: Figure, named: Sequence[Layer]) -> None:
        """`named` are those whose names stand in the plot."""
        before = list(map(_caption, self._layers))
        listed = [layer for layer in figure.layers if layer.label and getattr(layer, "in_legend", True)]
        self._layers = [layer for layer in listed if not any(layer is line for line in named)]
        if before != list(map(_caption, self._layers)):
            self.updateGeometry()
        self.update()

    def _boxes(self, width: int) -> list[QRectF]:
        metrics, x, y, boxes = self.fontMetrics(), 0, 0, []
        for layer in self._layers:
            size = SWATCH + 5 + min(metrics.horizontalAdvance(_caption(layer)) + 2, LONGEST)
            if x and x + size > width:
                x, y = 0, y + metrics.height() + 2
            boxes.append(QRectF(x, y, size, metrics.height()))
            x += size + GAP
        return boxes

    def heightForWidth(self, width: int) -> int:
        return round(max((box.bottom() for box in self._boxes(width)), default=0)) + 2

    def sizeHint(self) -> QSize:
        return QSize(100, self.heightForWidth(self.width()))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        for index, (layer, box) in enumerate(zip(self._layers, self._boxes(self.width()), strict=True)):
            under = [other for other in self._layers[:index] if isinstance(other, Band)]
            depth = sum(other.series == layer.series for other in under) if isinstance(layer, Band) else 0
            paint_swatch(painter, QRectF(box.left(), box.top(), SWATCH, box.height()), layer, self._theme, depth)
            painter.setPen(QColor(self._theme.text))
            text = self.fontMetrics().elidedText(_caption(layer), Qt.TextElideMode.ElideRight, LONGEST)
            painter.drawText(box.adjusted(SWATCH + 5, 0, GAP, 0), Qt.AlignmentFlag.AlignVCenter, text)
