"""Icons, in the theme's colours. packaging/glyphs.py adds one."""

from functools import cache

from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QLabel

import resources
from gui.kit import theme

FOLDER = resources.FOLDER / "icons"


def icon(name: str, colour: str | None = None) -> QIcon:
    return _tinted(name, colour or theme.current().text)


def icon_label(name: str, size: int, colour: str | None = None) -> QLabel:
    widget = QLabel()
    widget.setPixmap(icon(name, colour).pixmap(size, size))
    widget.setFixedSize(size, size)
    return widget


@cache
def _tinted(name: str, colour: str) -> QIcon:
    picture = QPixmap(str(FOLDER / f"{name}.png"))
    with QPainter(picture) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
        painter.fillRect(picture.rect(), QColor(colour))
    tinted = QIcon(picture)
    tinted.addPixmap(picture, QIcon.Mode.Selected)  # or Qt would tint it again
    return tinted
