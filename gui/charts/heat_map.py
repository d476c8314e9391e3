"""A heat map. Its colours run from pale to dark, so that it also reads in black and white."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QLinearGradient, QPainter, QPixmap, QTransform
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPixmapItem

from engine.declare.charts import HeatMap, Values

# The dark end stays light enough for black lines and text to show on it.
SHADES = np.array([(253, 250, 222), (196, 230, 186), (116, 198, 190), (66, 146, 198)])


def colour_ends(layer: HeatMap) -> tuple[float, float]:
    known = layer.z[np.isfinite(layer.z)]
    least, most = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    return least if layer.scale.low is None else layer.scale.low, most if layer.scale.high is None else layer.scale.high


def _edges(centres: Values) -> tuple[float, float]:
    half = (centres[-1] - centres[0]) / (len(centres) - 1) / 2 if len(centres) > 1 else 0.5
    return float(centres[0] - half), float(centres[-1] - centres[0] + 2 * half)


def heat_map_extent(layer: HeatMap) -> QRectF:
    (left, width), (bottom, height) = _edges(layer.x), _edges(layer.y)
    return QRectF(left, bottom, width, height)


def heat_map_item(layer: HeatMap) -> QGraphicsItem:
    low, high = colour_ends(layer)
    depth = np.nan_to_num((layer.z - low) / ((high - low) or 1))
    channels = [np.interp(depth, np.linspace(0, 1, len(SHADES)), shade) for shade in SHADES.T]
    pixels = np.dstack([*channels, 255 * np.isfinite(layer.z)]).astype(np.uint8).tobytes()
    rows, columns = layer.z.shape
    item = QGraphicsPixmapItem(QPixmap.fromImage(QImage(pixels, columns, rows, QImage.Format.Format_RGBA8888).copy()))
    box = heat_map_extent(layer)
    item.setTransform(QTransform(box.width() / columns, 0, 0, box.height() / rows, box.left(), box.top()))
    return item


def paint_scale(painter: QPainter, box: QRectF) -> None:
    gradient = QLinearGradient(box.topLeft(), box.topRight())
    for index, shade in enumerate(SHADES.tolist()):
        gradient.setColorAt(index / (len(SHADES) - 1), QColor(*shade))
    painter.fillRect(box, gradient)
