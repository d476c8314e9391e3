"""Each kind of layer as a graphics item, a swatch for the legend, and its extent."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from engine.declare.charts import (
    Areas,
    Band,
    Bars,
    Contours,
    Figure,
    HeatMap,
    Layer,
    Line,
    Network,
    Points,
    Threshold,
    Values,
)
from gui.charts.heat_map import heat_map_extent, heat_map_item, paint_scale
from gui.charts.map_item import MapItem, map_extent, paint_class
from gui.charts.marks import MarksItem, paint_dot
from gui.kit.theme import Theme

DASHES: tuple[list[float], ...] = ([], [4, 2], [1, 1.5], [6, 1.5, 1, 1.5], [2.5, 1.2])


def _faded(colour: QColor | str, alpha: int) -> QColor:
    faded = QColor(colour)
    faded.setAlpha(alpha)
    return faded


def pen_of(layer: Line | Threshold, theme: Theme, pixels: float | None = None) -> QPen:
    """With `pixels` (the device's to one of ours), a pen whose width ignores the plot's scale."""
    if isinstance(layer, Threshold):
        pen, dashes = QPen(QColor(theme.danger if layer.danger else theme.faint), 1.3), [6.0, 4.0]
    else:
        pen, dashes = QPen(theme.colour(layer.series), 2.4), DASHES[layer.series % len(DASHES)]
    if dashes:
        pen.setDashPattern(dashes)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(pixels is not None)
    pen.setWidthF(pen.widthF() * (pixels or 1))
    return pen


def fill_of(layer: Band | Bars | Threshold, theme: Theme) -> QColor:
    if isinstance(layer, Threshold):
        return _faded(theme.danger if layer.danger else theme.good, 48)
    if isinstance(layer, Band):
        return _faded(theme.colour(layer.series), 46)
    return _faded(theme.colour(layer.series), 90 if layer.series < 0 else 225)


def _path_item(path: QPainterPath, *, pen: QPen | None = None, fill: QColor | None = None) -> QGraphicsPathItem:
    """Qt's own item, which paints without coming back into Python."""
    item = QGraphicsPathItem(path)
    item.setPen(pen or QPen(Qt.PenStyle.NoPen))
    if fill:
        item.setBrush(fill)
    return item


def _polyline(x: Values, y: Values) -> QPainterPath:
    path: QPainterPath = pg.arrayToQPath(np.asarray(x, float), np.asarray(y, float), connect="finite")
    return path


def items_of(figure: Figure, view: QRectF, theme: Theme, pixels: float) -> list[QGraphicsItem]:
    if figure.areas:
        return [MapItem(figure.areas, theme)]
    return [_item_of(layer, figure, view, theme, pixels) for layer in figure.layers]


def _item_of(layer: Layer, figure: Figure, view: QRectF, theme: Theme, pixels: float) -> QGraphicsItem:  # noqa: PLR0911
    assert not isinstance(layer, Areas)
    if isinstance(layer, HeatMap):
        return heat_map_item(layer)
    if isinstance(layer, Contours | Network | Points) or (isinstance(layer, Line) and len(layer.x) == 1):
        return MarksItem(Points("", layer.x, layer.y, layer.series) if isinstance(layer, Line) else layer, view, theme)
    if isinstance(layer, Line):
        return _path_item(_polyline(layer.x, layer.y), pen=pen_of(layer, theme, pixels))
    if isinstance(layer, Band):
        outline = _polyline(np.concatenate([layer.x, layer.x[::-1]]), np.concatenate([layer.low, layer.high[::-1]]))
        return _path_item(outline, fill=fill_of(layer, theme))
    path = QPainterPath()
    if isinstance(layer, Bars):
        for at, value in zip(layer.at, layer.values, strict=True):
            bar = QRectF(at - layer.width / 2, layer.base, layer.width, value - layer.base)
            path.addRect(_turned(bar) if figure.y.names else bar)
        return _path_item(path, fill=fill_of(layer, theme))
    across = _turned(view) if layer.vertical else view
    zone = QRectF(
        across.left(), layer.value, across.width(), (layer.value if layer.upto is None else layer.upto) - layer.value
    )
    zone = _turned(zone) if layer.vertical else zone
    if layer.upto is not None:
        path.addRect(zone)
        return _path_item(path, fill=fill_of(layer, theme))
    path.moveTo(zone.topLeft())
    path.lineTo(zone.bottomRight())
    return _path_item(path, pen=pen_of(layer, theme, pixels))


def _turned(rect: QRectF) -> QRectF:
    return QRectF(rect.y(), rect.x(), rect.height(), rect.width())


def paint_swatch(painter: QPainter, box: QRectF, layer: Layer, theme: Theme, depth: int) -> None:
    """`depth` is how many bands of the same colour lie under this one, and so darken it."""
    if isinstance(layer, HeatMap):
        paint_scale(painter, box.adjusted(0, 2, 0, -2))
    elif isinstance(layer, Areas):
        paint_class(painter, box.adjusted(6, 2, 0, -2), layer, theme)
    elif isinstance(layer, Points):
        paint_dot(painter, box.center(), min(layer.size, 11), theme.colour(layer.series), theme, hollow=layer.hollow)
    elif isinstance(layer, Contours | Network):
        painter.setPen(QPen(theme.colour(layer.series if isinstance(layer, Contours) else -1), 1))
        painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))
    elif isinstance(layer, Line) or (isinstance(layer, Threshold) and layer.upto is None):
        painter.setPen(pen_of(layer, theme))
        painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))
    else:
        for _coat in range(depth + 1):
            painter.fillRect(box.adjusted(6, 2, 0, -2), fill_of(layer, theme))


def extent(figure: Figure) -> QRectF:
    """The part of the plane to show."""
    xs: list[Values] = []
    ys: list[Values] = []
    for layer in figure.layers:
        if isinstance(layer, Areas):
            return map_extent(figure.areas)
        if isinstance(layer, Threshold):
            (xs if layer.vertical else ys).append([layer.value, layer.value if layer.upto is None else layer.upto])
        elif isinstance(layer, Bars):
            along, lengths = (ys, xs) if figure.y.names else (xs, ys)
            along += [np.add(layer.at, 0.7 * layer.width), np.subtract(layer.at, 0.7 * layer.width)]
            lengths += [layer.values, [layer.base]]
        else:
            xs.append(layer.x)
            ys += [layer.low, layer.high] if isinstance(layer, Band) else [layer.y]
    for layer in figure.layers:
        if isinstance(layer, HeatMap):
            return heat_map_extent(layer)
    has_points = any(isinstance(layer, Points) for layer in figure.layers)
    left, right = _span(xs, figure.x.low, figure.x.high, 0 if figure.x.style == "year" and not has_points else 0.03)
    bottom, top = _span(ys, figure.y.low, figure.y.high, 0.04)
    if figure.x.style == "mirrored":
        left, right = -max(-left, right), max(-left, right)
    return QRectF(left, bottom, right - left, top - bottom)


def _span(arrays: list[Values], low: float | None, high: float | None, margin: float) -> tuple[float, float]:
    values = np.concatenate([np.asarray(array, float) for array in arrays] or [np.empty(0)])
    values = values[np.isfinite(values)]
    least, most = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    least, most = least if low is None else low, most if high is None else high
    pad = (most - least) * margin if most - least > 1e-9 * abs(most) else 1.0
    return least - (pad if low is None else pad / 5), most + (pad if high is None else pad / 5)
