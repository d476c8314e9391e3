"""Layers whose dots and text keep their size on the screen: points, contours and networks."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from engine.declare.charts import Contours, Network, Points
from gui.charts.axes import value_text
from gui.kit.theme import Theme
from gui.qt.overrides import guarded


def paint_dot(
    painter: QPainter, at: QPointF, size: float, colour: QColor, theme: Theme, *, hollow: bool = False
) -> None:
    painter.setPen(QPen(colour, 2) if hollow else QPen(QColor(theme.paper), 0.8))
    painter.setBrush(QColor(theme.paper) if hollow else colour)
    painter.drawEllipse(at, size / 2, size / 2)


def _traced(layer: Contours) -> list[tuple[float, np.ndarray]]:
    from contourpy import contour_generator  # noqa: PLC0415 - few charts need it

    if min(layer.z.shape) < 2:
        return []
    tracer = contour_generator(np.asarray(layer.x, float), np.asarray(layer.y, float), np.ma.masked_invalid(layer.z))
    return [(level, np.asarray(line)) for level in layer.levels for line in tracer.lines(level)]


@guarded
class MarksItem(QGraphicsItem):
    def __init__(self, layer: Points | Contours | Network, view: QRectF, theme: Theme) -> None:
        super().__init__()
        self._layer, self._view, self._theme = layer, view, theme
        self._lines = _traced(layer) if isinstance(layer, Contours) else []
        self._frame = QRectF()
        self._written: list[QRectF] = []

    def boundingRect(self) -> QRectF:
        return self._view

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        layer, to_screen = self._layer, self.sceneTransform()
        self._frame, self._written = to_screen.mapRect(self._view), []
        painter.save()
        painter.setWorldTransform(to_screen.inverted()[0], combine=True)  # pixels, at whatever size a page has them
        font = painter.font()
        font.setPointSizeF(font.pointSizeF() * 0.85)
        painter.setFont(font)
        if isinstance(layer, Contours):
            self._paint_contours(painter, layer, to_screen)
        else:
            places = [
                to_screen.map(QPointF(x, y)) if np.isfinite(x + y) else None
                for x, y in zip(layer.x, layer.y, strict=True)
            ]
            self._paint_dots(painter, layer, places)
        painter.restore()

    def _paint_contours(self, painter: QPainter, layer: Contours, to_screen: QTransform) -> None:
        lines = [(level, to_screen.map(QPolygonF([QPointF(x, y) for x, y in line]))) for level, line in self._lines]
        painter.setPen(QPen(self._theme.colour(layer.series), 1.0 if layer.series < 0 else 1.6))
        for _level, line in lines:
            painter.drawPolyline(line)
        for level, line in lines:
            if line.size() > 3:
                self._write(painter, value_text(layer.scale, level), line.at(line.size() // 2), 0)

    def _paint_dots(self, painter: QPainter, layer: Points | Network, places: list[QPointF | None]) -> None:
        if isinstance(layer, Network):
            sizes, colours, hollow = list(layer.sizes), layer.colours, False
            for start, end, weight in layer.links:
                ink = QColor(self._theme.faint)
                ink.setAlphaF(0.12 + 0.5 * min(weight, 1))
                painter.setPen(QPen(ink, 0.6 + 2 * min(weight, 1)))
                if (one := places[start]) is not None and (other := places[end]) is not None:
                    painter.drawLine(one, other)
        else:
            sizes, colours, hollow = [layer.size] * len(places), (layer.series,) * len(places), layer.hollow
        for at, size, series in zip(places, sizes, colours, strict=True):
            if at is not None:
                paint_dot(painter, at, float(size), self._theme.colour(series), self._theme, hollow=hollow)
        for at, size, name in zip(
            places, sizes, layer.names if isinstance(layer, Network) or layer.named else (), strict=False
        ):
            if at is not None:
                self._write(painter, name, at, float(size) / 2 + 1)

    def _write(self, painter: QPainter, text: str, at: QPointF, clearance: float) -> None:
        """On the first free side of the point. A name with no room is left to hovering."""
        metrics = painter.fontMetrics()
        box = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
        sides = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, 1), (-1, -1), (1, -1), (-1, 1)) if clearance else ((0, 0),)
        for right, down in sides:
            box.moveCenter(at + QPointF(right * (clearance + box.width() / 2), down * (clearance + box.height() / 2)))
            if right and not down:  # beside a point at the very top or bottom
                box.moveTop(min(max(box.top(), self._frame.top() + 0.5), self._frame.bottom() - box.height() - 0.5))
            if self._frame.contains(box) and not any(box.intersects(other) for other in self._written):
                self._written.append(box)
                paper = QColor(self._theme.paper)
                paper.setAlpha(200)
                painter.fillRect(box, paper)
                painter.setPen(QColor(self._theme.text))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
                return
