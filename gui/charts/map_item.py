"""A map: shaded places, their borders, hatching, and the names that have room."""

from functools import lru_cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from engine.declare.charts import Areas, Patch
from engine.declare.outlines import crossings
from gui.kit.theme import LIGHT, Theme
from gui.qt.overrides import guarded

HATCH_GAP = 6  # pixels
FEW_PLACES = 20  # among so few, a name may be wider than its place


def map_extent(layers: list[Areas]) -> QRectF:
    front = [layer for layer in layers if layer.patches and not layer.backdrop] or layers
    corners = np.concatenate([patch.corners for layer in front for patch in layer.patches])
    margin = 0.02 * max(np.ptp(corners, axis=0).max(), 1)
    return QRectF(QPointF(*corners.min(axis=0) - margin), QPointF(*corners.max(axis=0) + margin))


@lru_cache(maxsize=4096)
def _path(patch: Patch) -> QPainterPath:
    points = np.concatenate([part for ring in patch.rings for part in (ring, ring[:1])])
    goes_on = np.ones(len(points), bool)
    goes_on[np.cumsum([len(ring) + 1 for ring in patch.rings]) - 1] = False
    path: QPainterPath = pg.arrayToQPath(points[:, 0], points[:, 1], connect=goes_on, finiteCheck=False)
    return path


@lru_cache(maxsize=4096)
def _middle(patch: Patch) -> QLineF:
    """A wide stretch across it. The centroid of a crescent would lie outside."""
    stretches = [(0.0, 0.0, 0.0, 0.0)]
    for height, favour in ((0.5, 1.0), (0.35, 0.8), (0.65, 0.8), (0.2, 0.5), (0.8, 0.5)):
        y = float(np.interp(height, (0, 1), patch.corners[:, 1]))
        stretches += [
            (favour * (east - west), west, east, y) for west, east in crossings(patch.rings, y).reshape(-1, 2)
        ]
    _width, west, east, y = max(stretches)
    return QLineF(west, y, east, y)


def _ink_on(colour: str, theme: Theme) -> QColor:
    return QColor(theme.text if not colour else LIGHT.text if QColor(colour).lightnessF() > 0.46 else LIGHT.paper)


def _hatch(painter: QPainter, path: QPainterPath, box: QRectF, ink: QColor) -> None:
    """As lines, since a brush's pattern would print as coarse dots."""
    painter.save()
    painter.setClipPath(path, Qt.ClipOperation.IntersectClip)
    painter.setPen(QPen(ink, 0.6))
    starts = range(int((box.left() + box.top()) // HATCH_GAP * HATCH_GAP), int(box.right() + box.bottom()), HATCH_GAP)
    painter.drawLines([QLineF(at - box.top(), box.top(), at - box.bottom(), box.bottom()) for at in starts])
    painter.restore()


def paint_class(painter: QPainter, box: QRectF, layer: Areas, theme: Theme) -> None:
    """For the legend."""
    path = QPainterPath()
    path.addRect(box)
    if layer.colour:
        painter.fillPath(path, QColor(layer.colour))
    if layer.hatched:
        _hatch(painter, path, box, _ink_on(layer.colour, theme))
    painter.strokePath(path, QPen(QColor(theme.edge if layer.backdrop else theme.faint), 0.8))


@guarded
class MapItem(QGraphicsItem):
    def __init__(self, layers: list[Areas], theme: Theme) -> None:
        super().__init__()
        self._layers, self._theme = layers, theme
        extent = map_extent(layers)
        reach = 5 * max(extent.width(), extent.height())  # a backdrop fills a wide plot
        self._bounds = extent.adjusted(-reach, -reach, reach, reach)

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        to_screen, frame, theme = self.sceneTransform(), self.scene().sceneRect(), self._theme
        painter.save()
        painter.setWorldTransform(to_screen.inverted()[0], combine=True)  # pixels, at whatever size a page has them
        shown = [(layer, patch, to_screen.map(_path(patch))) for layer in self._layers for patch in layer.patches]
        shown = [one for one in shown if one[2].controlPointRect().intersects(frame)]
        colours = {patch: layer.colour for layer, patch, _outline in shown if layer.colour}
        for layer, patch, path in shown:
            if layer.colour:
                painter.fillPath(path, QColor(layer.colour))
            if layer.hatched:
                _hatch(painter, path, path.controlPointRect() & frame, _ink_on(colours.get(patch, ""), theme))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for layer, _patch, path in shown:
            if not layer.hatched:
                painter.setPen(QPen(QColor(theme.edge if layer.backdrop else LIGHT.faint), 0.7))
                painter.drawPath(path)
        self._paint_names(painter, to_screen, colours)
        painter.restore()

    def _paint_names(self, painter: QPainter, to_screen: QTransform, colours: dict[Patch, str]) -> None:
        """The widest places first. A name with no room is left to hovering."""
        font = painter.font()
        font.setPointSizeF(font.pointSizeF() * 0.8)
        painter.setFont(font)
        metrics, written = painter.fontMetrics(), list[QRectF]()
        hatched = {patch for layer in self._layers if layer.hatched for patch in layer.patches}
        middles = {patch: to_screen.map(_middle(patch)) for patch in colours}
        for patch, middle in sorted(middles.items(), key=lambda pair: -pair[1].length()):
            box = QRectF(0, 0, metrics.horizontalAdvance(patch.name) + 2, metrics.ascent())
            box.moveCenter(middle.center())
            spills = box.width() > middle.length()
            has_room = not spills or (len(middles) <= FEW_PLACES and box.width() < 3 * middle.length())
            if has_room and not any(box.intersects(other) for other in written):
                written.append(box)
                if spills or patch in hatched:
                    painter.fillRect(box, QColor(colours[patch]))
                painter.setPen(_ink_on(colours[patch], self._theme))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, patch.name)
