"""The About box."""

from PySide6.QtWidgets import QWidget

from engine import VERSION
from engine.language import _
from gui.widgets import ask


def show_about(parent: QWidget) -> None:
    text = _("WildYield {version}\n\nFree software under the MIT licence. It never uses the network.")
    ask(parent, text.format(version=VERSION))
