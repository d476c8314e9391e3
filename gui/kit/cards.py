"""Cards: a panel with a rounded edge, and a large button with an icon, a title and a line under it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLayout, QPushButton, QScrollArea, QSizePolicy, QWidget

from gui.kit import theme
from gui.kit.icons import icon_label
from gui.kit.widgets import label
from gui.qt.overrides import guarded


def panel(look: str = "card") -> QFrame:
    frame = QFrame()
    frame.setProperty("look", look)
    return frame


def scrolling(content: QWidget) -> QScrollArea:
    """With no frame or colour of its own."""
    area = QScrollArea(widgetResizable=True)
    for widget in (area, content):
        widget.setProperty("look", "clear")
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


@guarded
class Card(QPushButton):
    """`go` is what Enter and a double click do."""

    def __init__(self, icon: str, title: str, lines: Sequence[str], go: Callable[[], object]) -> None:
        super().__init__(autoDefault=False)
        self._go = go
        self.setProperty("look", "card")
        self.setAccessibleName(title)
        self.setAccessibleDescription(" ".join(lines))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        grid = QGridLayout(self)
        grid.setContentsMargins(12, 9, 10, 9)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(10)
        grid.addWidget(icon_label(icon, 24, theme.current().good), 0, 0, 2, 1, Qt.AlignmentFlag.AlignTop)
        for row, text in enumerate((title, *lines)):
            grid.addWidget(label(text, bold=not row, faint=bool(row)), row, 1)
        grid.setRowStretch(len(lines) + 1, 1)
        grid.setColumnStretch(1, 1)

    def as_option(self, picked: Callable[[], object]) -> None:
        """One of several, of which one is picked. The arrow keys move among them."""
        self.setCheckable(True)
        self.setAutoExclusive(True)
        self.toggled.connect(lambda is_on: is_on and picked())

    def sizeHint(self) -> QSize:
        return QSize(220, 48)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 48)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.setChecked(True)
            self._go()
        else:
            super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.isCheckable():  # any other has gone at the first click
            self._go()
