"""Small widgets that keep users' text as text: Qt would otherwise take "<b>" in a plan's name for markup."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, QLocale, Qt
from PySide6.QtGui import QAction, QColor, QKeyEvent, QKeySequence, QPalette, QShortcutEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QMessageBox, QPushButton, QSizePolicy, QWidget

from engine.declare.parse import Marks
from engine.text.language import _
from gui.qt.overrides import guarded


def local_marks() -> Marks:
    """How this PC, and so its Excel, writes numbers."""
    return Marks.COMMA if QLocale().decimalPoint() == "," else Marks.POINT


def label(text: str = "", *, faint: bool = False, bold: bool = False, scale: float = 1, wrap: bool = True) -> QLabel:
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    if faint:
        widget.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    if bold or scale != 1:
        font = widget.font()
        font.setBold(bold)
        font.setPointSizeF(font.pointSizeF() * scale)
        widget.setFont(font)
    return widget


def tooltip(*paragraphs: str | None) -> str:
    return "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs if paragraph)


def tint(widget: QWidget, colours: dict[QPalette.ColorRole, str | None]) -> None:
    """Override these roles; None leaves one to the theme."""
    palette = QPalette()
    for role, colour in colours.items():
        if colour:
            palette.setColor(role, QColor(colour))
    widget.setPalette(palette)


def restyle(widget: QWidget, **properties: object) -> None:
    """Set properties that the style sheet goes by. Qt does not look at them again by itself."""
    if any((widget.property(name) or None) != (value or None) for name, value in properties.items()):
        for name, value in properties.items():
            widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


class TickBox(QCheckBox):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)


def resize_to_fit(dialog: QWidget, width: int, height: int) -> None:
    room = dialog.screen().availableSize()
    dialog.resize(min(width, room.width() - 30), min(height, room.height() - 50))


def literally(text: str) -> str:
    """For a button or a menu, where Qt would take the & of "R&D" for the mark of a shortcut."""
    return text.replace("&", "&&")


@guarded
class _Button(QPushButton):
    def event(self, event: QEvent) -> bool:
        """Qt presses a button 100 ms after its Alt key, and a key typed meanwhile goes to a dialog that is closing."""
        if isinstance(event, QShortcutEvent) and not event.isAmbiguous():
            self.click()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """As in Excel, Enter presses the button that has the focus."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)


def button(
    text: str, clicked: Callable[[], object], tip: str = "", *, has_shortcut: bool = False, look: str = ""
) -> QPushButton:
    widget = _Button(text if has_shortcut else literally(text))
    widget.setAutoDefault(False)
    widget.setProperty("look", look)
    widget.setToolTip(tooltip(tip))
    widget.clicked.connect(lambda: clicked())  # noqa: PLW0108 - drops Qt's `checked` argument
    return widget


def command(
    owner: QWidget,
    text: str,
    triggered: Callable[[], object],
    *keys: str | QKeySequence.StandardKey,
    local: bool = False,
) -> QAction:
    """A menu entry with its shortcuts. A `local` one works only while `owner` has the focus."""
    action = QAction(text, owner)
    sequences = [QKeySequence.keyBindings(key) if not isinstance(key, str) else [QKeySequence(key)] for key in keys]
    action.setShortcuts(list({key.toString(): key for group in sequences for key in group}.values()))
    if local:
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    action.triggered.connect(lambda: triggered())  # noqa: PLW0108
    owner.addAction(action)
    return action


def ask(parent: QWidget | None, text: str, *answers: str, warning: bool = False, details: str = "") -> int:
    """The position of the answer that was chosen. The first is the default, and Escape gives the last."""
    icon = (
        QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Question if answers else QMessageBox.Icon.Information
    )
    box = QMessageBox(icon, "WildYield", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers or (_("OK"),)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next((index for index, one in enumerate(buttons) if one is box.clickedButton()), len(buttons) - 1)
    box.deleteLater()
    return chosen


def complain(parent: QWidget | None, error: object) -> None:
    ask(parent, str(error), warning=True)
