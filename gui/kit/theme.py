"""Light and dark colours."""

from dataclasses import asdict, dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from engine.declare.charts import COLOURS
from gui.kit.style import style_sheet


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    button: str
    text: str
    faint: str
    line: str
    accent: str
    borrowed: str  # the text of a value that is not the user's
    error: str  # backgrounds
    warning: str
    danger: str
    good: str
    caution: str  # an icon on `warning`
    edge: str  # of a control
    chosen: str
    side: str
    series: tuple[str, ...]

    def colour(self, series: int) -> QColor:
        return QColor(self.text if series < 0 else self.series[series % len(self.series)])


LIGHT = Theme(
    window="#f4f5f3", paper="#ffffff", button="#ffffff", text="#1d2420", faint="#606963", line="#dfe2de",
    accent="#22694a", borrowed="#6b4a9e", error="#fcdcda", warning="#fdf2cc", danger="#b3261e", good="#2e8b57",
    caution="#8a6100", edge="#bfc5c0", chosen="#d5e6db", side="#eaede8", series=COLOURS,
)  # fmt: skip
DARK = Theme(
    window="#191c1a", paper="#242826", button="#323835", text="#e8ebe9", faint="#a4ada7", line="#3a403c",
    accent="#2f8560", borrowed="#cdb4f6", error="#66282a", warning="#51451a", danger="#ff8a80", good="#62c48f",
    caution="#f0d442", edge="#5d655f", chosen="#2c4538", side="#1f2321",
    series=("#56B4E9", "#F5883A", "#B49CFF", "#E39BC4", "#F0D442", "#B5E3F5"),
)  # fmt: skip


_current = LIGHT


def current() -> Theme:
    return _current


def use_theme(name: str) -> None:
    """Light, dark, or with any other name as the system is."""
    global _current  # noqa: PLW0603 - like the palette, it belongs to the whole application
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = _current = DARK if name == "dark" or (name != "light" and system_is_dark) else LIGHT
    palette = QPalette(QColor(theme.button), QColor(theme.window))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), theme.paper),
        ((role.AlternateBase,), theme.window),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.text),
        ((role.PlaceholderText,), theme.faint),
        ((role.Highlight, role.Accent), theme.accent),
        ((role.Link,), theme.good if theme is DARK else theme.accent),
        ((role.HighlightedText,), "#ffffff"),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor("#8d948f"))
    QApplication.setPalette(palette)
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    if app.styleSheet() != (sheet := style_sheet(asdict(theme))):
        app.setStyleSheet(sheet)
