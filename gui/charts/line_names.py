"""Lines through the years are named where they end, so that the eye need not go to a legend and back."""

from math import ceil

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from engine.declare.charts import Figure, Line
from gui.kit.theme import LIGHT, Theme
from gui.qt.overrides import guarded

MOST_NAMES, WIDEST, MOST_LINES, GAP = 5, 124, 2, 6
_WRAPPED = Qt.TextFlag.TextWordWrap.value | Qt.AlignmentFlag.AlignLeft.value


def _end(line: Line) -> QPointF | None:
    known = np.flatnonzero(np.isfinite(np.asarray(line.x, float) + np.asarray(line.y, float)))
    return QPointF(line.x[known[-1]], line.y[known[-1]]) if known.size > 1 else None


def _box(line: Line, font: QFont) -> QRectF:
    return QFontMetricsF(font).boundingRect(QRectF(0, 0, WIDEST, 1000), _WRAPPED, line.label)


def named_lines(figure: Figure, view: QRectF, font: QFont) -> list[Line]:
    """Those that reach the right edge, if all of them have room there."""
    lines = [layer for layer in figure.layers if isinstance(layer, Line) and layer.label]
    edge = view.adjusted(0.92 * view.width(), 0, 1e-6, 0)
    lines = [line for line in lines if (end := _end(line)) is not None and edge.contains(end)]
    boxes = [_box(line, font) for line in lines]
    tallest = 1.4 * MOST_LINES * QFontMetricsF(font).height()
    fits = len(lines) <= MOST_NAMES and all(box.height() < tallest and box.width() <= WIDEST for box in boxes)
    return lines if figure.x.style == "year" and fits else []


def margin_for(lines: list[Line], font: QFont) -> float:
    """In steps, so that the plot holds still while a figure in a name changes."""
    return 22 * ceil(max((_box(line, font).width() + GAP for line in lines), default=1) / 22)


@guarded
class LineNames(QGraphicsItem):
    """It stands in the scene itself, since the plot's box would cut it off. `data` is that box's plane."""

    def __init__(self, lines: list[Line], view: QRectF, data: QGraphicsItem, font: QFont, theme: Theme) -> None:
        super().__init__()
        self._lines, self._view, self._data, self._font, self._theme = lines, view, data, font, theme

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 10_000, 10_000)

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        to_scene = self._data.sceneTransform()
        frame, placed = to_scene.mapRect(self._view), []
        for line in self._lines:
            box, end = _box(line, self._font), to_scene.map(_end(line) or QPointF())
            placed.append((line, QRectF(frame.right() + GAP, end.y() - box.height() / 2, WIDEST, box.height())))
        placed.sort(key=lambda pair: pair[1].center().y())
        edge = frame.top() - 6
        for _line, box in placed:  # pushed apart downwards, and then back up from the bottom
            box.moveTop(max(box.top(), edge))
            edge = box.bottom()
        edge = frame.bottom()
        for _line, box in reversed(placed):
            box.moveBottom(min(box.bottom(), edge))
            edge = box.top()
        painter.setFont(self._font)
        for line, box in placed:
            colour: QColor = self._theme.colour(line.series)
            painter.setPen(colour.darker(125) if self._theme is LIGHT else colour)  # pale lines make faint letters
            painter.drawText(box, _WRAPPED, line.label)
