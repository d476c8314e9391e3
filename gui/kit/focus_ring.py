"""A plain ring round the control that has the focus, once the keyboard has been used to move it."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QLineEdit, QTabBar, QTableView, QWidget
from shiboken6 import isValid

from gui.kit import theme
from gui.qt.overrides import guarded


@guarded
class Ring(QWidget):
    """It lies over its parent, and keeps its size."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._around = parent
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(parent.size())
        parent.installEventFilter(self)
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.resize(self._around.size())
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        around = self._around
        box = around.tabRect(around.currentIndex()) if isinstance(around, QTabBar) else self.rect()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.current().good), 2))
            painter.drawRoundedRect(QRectF(box).adjusted(1, 1, -1, -1), 2, 2)


class FocusRings(QObject):
    def __init__(self, app: QApplication) -> None:
        super().__init__(app)
        self._ring: Ring | None = None
        app.focusChanged.connect(self._follow)

    @Slot()
    def _follow(self) -> None:
        """A text box has its caret, and a table its cell."""
        if self._ring and isValid(self._ring):
            self._ring.hide()
            self._ring.deleteLater()
        self._ring, focus = None, QApplication.focusWidget()
        if focus is None or focus.isWindow() or isinstance(focus, QLineEdit | QTableView):
            return
        if focus.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange):
            self._ring = Ring(focus)
