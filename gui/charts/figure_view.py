"""One figure: its title, legend, plot and note."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QEvent, QObject, QPoint, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QImage, QMouseEvent, QPainter, QPalette, QWheelEvent
from PySide6.QtWidgets import QGraphicsItem, QSizePolicy, QVBoxLayout, QWidget

from engine.declare.charts import Figure
from engine.text.wording import closed_up
from gui.charts.axes import FigureAxis
from gui.charts.layers import extent, items_of
from gui.charts.legend import Legend
from gui.charts.line_names import LineNames, margin_for, named_lines
from gui.charts.readout import readout
from gui.kit.theme import LIGHT, Theme
from gui.kit.widgets import label, tint
from gui.qt.overrides import guarded

PICTURE_SCALE = 3
DRAG_PAUSE = 0.06  # seconds between the edits of a drag
ZOOM_STEP, MOST_ZOOM = 1.4, 40  # of a map, for a notch of the wheel and in all


@guarded
class FigureView(QWidget):
    pointed = Signal(object, float, float, object)  # the figure's gesture, x, y, and a token for the whole stroke
    opened = Signal(str)  # the sheet of a place on a map

    def __init__(self, theme: Theme, pixels: float | None = None) -> None:
        super().__init__()
        self._theme, self._pixels = theme, pixels or self.devicePixelRatioF()
        self.figure: Figure | None = None
        self._items: list[QGraphicsItem] = []
        self._extent = QRectF()
        self._stroke: object = None
        self._last_move, self._zoom = 0.0, 1.0
        role = QPalette.ColorRole
        tint(self, {role.Window: theme.paper, role.WindowText: theme.text, role.PlaceholderText: theme.faint})
        self.setAutoFillBackground(True)
        self._title, self._legend, self._note = label(bold=True), Legend(theme), label(faint=True)
        self._x, self._y = (FigureAxis(side, theme, self._pixels) for side in ("bottom", "left"))
        self.plot = pg.PlotWidget(
            background=theme.paper, axisItems={"bottom": self._x, "left": self._y}, enableMenu=False
        )
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.plot.setAntialiasing(True)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.plot.getPlotItem().layout.setContentsMargins(1, 8, 22, 4)
        self.plot.viewport().installEventFilter(self)
        self._box = self.plot.getViewBox()
        self._box.disableAutoRange()
        self._box.sigResized.connect(self._fit_map)
        self._box.sigResized.connect(self._repaint_names)
        for axis in (self._x, self._y):
            axis.setZValue(-1000)
        self._y.setGrid(255)
        self.readout = label(wrap=False)
        self.readout.setParent(self.plot)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.setStyleSheet(
            f"background: {theme.window}; color: {theme.text}; border: 1px solid {theme.line}; padding: 4px"
        )
        self.readout.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 0)
        layout.setSpacing(2)
        for widget in (self._title, self._legend, self.plot, self._note):
            layout.addWidget(widget, stretch=widget is self.plot)

    def draw(self, figure: Figure | None, instead: str = "") -> None:
        if figure is self.figure and figure is not None:
            return
        self.figure, before = figure, self._extent
        for item in self._items:
            self._box.scene().removeItem(item)
        self._items = []
        self.readout.hide()
        self._title.setText(figure.title if figure else instead)
        self._note.setText(closed_up(f"{figure.note} {figure.hint}").strip() if figure else "")
        self._note.setVisible(bool(self._note.text()))
        self._legend.setVisible(figure is not None)
        self.plot.getPlotItem().setVisible(figure is not None)
        if figure is None:
            return
        self.setAccessibleName(figure.title)
        if self._stroke is None or not figure.gesture:  # the axes hold still under a drag
            self._extent = extent(figure)
        view = self._extent
        named = named_lines(figure, view, self.font())
        self._legend.describe(figure, named)
        self.plot.getPlotItem().layout.setContentsMargins(1, 8, margin_for(named, self.font()), 4)
        self.plot.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if figure.gesture else Qt.CursorShape.ArrowCursor
        )
        self._x.setVisible(not figure.x.hidden)
        self._y.setVisible(not figure.areas)
        self._x.describe(figure.x, view.left(), view.right())
        self._y.describe(figure.y, view.top(), view.bottom())
        self._x.setGrid(255 if figure.y.names else False)
        self._y.setGrid(False if figure.y.names else 255)
        self._box.setAspectLocked(bool(figure.areas))
        if not figure.areas or view != before:  # the same map, shaded anew, keeps its zoom
            self._zoom = 1.0
            self._box.setRange(view, padding=0)
        self._items = items_of(figure, view, self._theme, self._pixels)
        for item in self._items:
            item.setParentItem(self._box.childGroup)
        if named:
            self._items.append(LineNames(named, view, self._box.childGroup, self.font(), self._theme))
            self._box.scene().addItem(self._items[-1])

    def _repaint_names(self) -> None:
        """They follow the box from outside it, so Qt would leave them where they were as well."""
        self.plot.viewport().update()

    def paint_as_vectors(self, painter: QPainter) -> None:
        """Part by part, since Qt would hand a page the whole widget as a picture."""
        for words, colour in ((self._title, self._theme.text), (self._note, self._theme.faint)):
            painter.setFont(words.font())
            painter.setPen(QColor(colour))
            painter.drawText(
                QRectF(words.geometry()), Qt.TextFlag.TextWordWrap | Qt.TextFlag.TextDontClip, words.text()
            )
        painter.save()  # or the plot's box would be filled with the legend's last brush
        painter.translate(self._legend.pos())
        self._legend.paint(painter)
        painter.restore()
        painter.setFont(self.font())
        self.plot.scene().render(painter, QRectF(self.plot.geometry()), QRectF(self.plot.rect()))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseMove and isinstance(event, QMouseEvent):
            self._hover(event.position().toPoint())
        elif event.type() == QEvent.Type.MouseButtonPress and isinstance(event, QMouseEvent):
            self._press(event)
        elif event.type() == QEvent.Type.MouseButtonRelease and isinstance(event, QMouseEvent) and self._stroke:
            self._point(event.position().toPoint())
            self._stroke = None
        elif event.type() == QEvent.Type.Leave:
            self.readout.hide()
        elif isinstance(event, QWheelEvent) and self.figure and self.figure.areas:
            self._zoom_at(event)
            return True
        return False

    def _zoom_at(self, event: QWheelEvent) -> None:
        zoom = min(max(self._zoom * ZOOM_STEP ** (event.angleDelta().y() / 120), 1), MOST_ZOOM)
        point = self._box.mapSceneToView(self.plot.mapToScene(event.position().toPoint()))
        self._box.scaleBy([self._zoom / zoom] * 2, center=point)
        self._zoom = zoom
        self._fit_map()

    def _fit_map(self) -> None:
        if self.figure and self.figure.areas and self._zoom == 1:
            self._box.setRange(self._extent, padding=0)

    def _press(self, event: QMouseEvent) -> None:
        at = event.position().toPoint()
        point = self._box.mapSceneToView(self.plot.mapToScene(at))
        if not self.figure or event.button() != Qt.MouseButton.LeftButton:
            return
        if (patch := self.figure.patch_at(point.x(), point.y())) and patch.opens:
            self.opened.emit(patch.opens)
        elif self.figure.gesture and self._extent.contains(point):
            self._stroke = object() if self.figure.gesture.drags else None
            self._point(at)

    def _point(self, at: QPoint) -> None:
        point, view = self._box.mapSceneToView(self.plot.mapToScene(at)), self._extent
        x, y = min(max(point.x(), view.left()), view.right()), min(max(point.y(), view.top()), view.bottom())
        self._last_move = time.monotonic()
        if self.figure and self.figure.gesture:
            self.pointed.emit(self.figure.gesture, x, y, self._stroke)

    def _hover(self, at: QPoint) -> None:
        if self._stroke and time.monotonic() - self._last_move > DRAG_PAUSE:
            self._point(at)
        point = self._box.mapSceneToView(self.plot.mapToScene(at))
        text = (
            readout(self.figure, point.x(), point.y(), self._extent)
            if self.figure and (self.figure.areas or self._extent.contains(point))
            else ""
        )
        self.readout.setText(text)
        self.readout.adjustSize()
        size = self.readout.size()
        left = at.x() + 16 if at.x() + 16 + size.width() < self.plot.width() else at.x() - 16 - size.width()
        self.readout.move(max(left, 0), max(min(at.y() + 12, self.plot.height() - size.height()), 0))
        self.readout.setVisible(bool(text))


@contextmanager
def _unseen(figure: Figure, size: QSize, pixels: float, font: QFont | None = None) -> Iterator[FigureView]:
    view = FigureView(LIGHT, pixels)
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.setFixedSize(size)
    if font:
        view.setFont(font)
        view.plot.scene().setFont(font)
    view.draw(replace(figure, hint=""))
    view.show()
    view.plot.getPlotItem().layout.activate()
    yield view
    view.close()
    view.deleteLater()


def picture_of(figure: Figure, size: QSize) -> QImage:
    """On white, and sharp enough to print."""
    image = QImage(size * PICTURE_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(PICTURE_SCALE)
    with _unseen(figure, size, PICTURE_SCALE) as view, QPainter(image) as painter:
        view.render(painter, QPoint())
    image.setDevicePixelRatio(1)
    return image


def paint_figure(painter: QPainter, box: QRectF, figure: Figure, size: QSize, families: list[str]) -> None:
    """As lines and text. The painter's device must have the screen's dots to the inch, by which Qt sizes type."""
    painter.save()
    painter.translate(box.topLeft())
    painter.scale(box.width() / size.width(), box.height() / size.height())
    with _unseen(figure, size, painter.worldTransform().m11(), QFont(families)) as view:
        view.plot.scene().prepareForPaint()
        view.paint_as_vectors(painter)
    painter.restore()


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
