"""The one style sheet, for light and dark. A widget asks for a look by its `look` property."""

from collections.abc import Mapping
from string import Template

import resources

_SHEET = Template("""
QMenuBar, QToolBar { background: $paper; border: none }
QMenuBar::item:selected { background: $chosen; color: $text }
QToolBar { border-bottom: 1px solid $line; padding: 0 8px 3px 6px; spacing: 4px }
QToolBar::separator { width: 8px }
QToolButton { border: none; border-radius: 5px; padding: 4px 6px; background: transparent }
QToolButton:hover, QToolButton:pressed { background: $chosen }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0 }
QPushButton { background: $button; border: 1px solid $edge; border-radius: 5px; padding: 4px 10px }
QPushButton:hover, QPushButton:pressed { background: $chosen }
QPushButton::menu-indicator { width: 0 }
QPushButton:default, QPushButton[look="primary"] { background: $accent; border-color: $accent; color: white }
QPushButton[look="primary"] { font-weight: bold; padding: 5px 14px }
QPushButton:default:hover, QPushButton[look="primary"]:hover { border-color: $text }
QPushButton:disabled, QPushButton[look="primary"]:disabled { background: $window; border-color: $line; color: #8d948f }
QPushButton[look="link"] { background: transparent; border: none; padding: 4px; text-align: left }
QPushButton[look="link"]:hover { background: $chosen }
QLineEdit, QComboBox, QPlainTextEdit {
    background: $paper; border: 1px solid $edge; border-radius: 5px; padding: 3px 5px
}
QLineEdit:focus, QPlainTextEdit:focus { border-color: $good }
QTableView QLineEdit, QTableView QComboBox, QTreeView QLineEdit { border-radius: 0; padding: 0 2px }
QComboBox::drop-down { border: none; width: 20px }
QComboBox::down-arrow { image: url("$icons/chevron-down.png"); width: 16px; height: 16px }
QComboBox QAbstractItemView { background: $paper; selection-background-color: $accent; selection-color: white }
QLineEdit[borrowed="true"], QComboBox[borrowed="true"] { color: $borrowed }
QLineEdit[mark="$error"], QComboBox[mark="$error"], QCheckBox[mark="$error"] { background: $error }
QLineEdit[mark="$warning"], QComboBox[mark="$warning"] { background: $warning }
QCheckBox::indicator { width: 13px; height: 13px; border: 1px solid $faint; border-radius: 3px; background: $paper }
QCheckBox::indicator:checked { background: $accent; border-color: $accent; image: url("$icons/check-bold.png") }
QTabWidget::pane { border: none }
QTabBar::tab { background: transparent; color: $faint; padding: 5px 7px; border-bottom: 2px solid transparent }
QTabBar::tab:hover { color: $text }
QTabBar::tab:selected { color: $text; border-bottom-color: $good }
QTabBar QToolButton { background: $paper; padding: 0 }
QTableView { border: 1px solid $line; gridline-color: $line }
QHeaderView::section, QTableCornerButton::section {
    background: $window; border: none; border-right: 1px solid $line; border-bottom: 1px solid $line; padding: 0 3px
}
QScrollBar { background: transparent; border: none }
QScrollBar:vertical { width: 11px }
QScrollBar:horizontal { height: 11px }
QScrollBar::handle { background: $edge; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 24px }
QScrollBar::handle:vertical { min-width: 0 }
QScrollBar::handle:horizontal { min-height: 0 }
QScrollBar::handle:hover { background: $faint }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0 }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent }
QSlider { min-height: 18px }
QSlider::groove:horizontal { height: 4px; background: $line; border-radius: 2px }
QSlider::sub-page:horizontal { background: $accent; border-radius: 2px }
QSlider::handle:horizontal { width: 16px; margin: -6px 0; border-radius: 8px; background: $accent }
QSplitter::handle { background: transparent }
[look="card"] { background: $paper; border: 1px solid $line; border-radius: 8px }
QPushButton[look="card"] { background: $paper; border: 1px solid $line; border-radius: 8px; padding: 0 }
QPushButton[look="card"]:hover { border-color: $good }
QPushButton[look="card"]:checked { background: $chosen; border-color: $good }
[look="drop"] { background: $paper; border: 2px dashed $good; border-radius: 10px }
[look="danger"] { background: $warning; border-radius: 6px }
[look="side"] { background: $side; border: none }
QTreeView[look="side"] { selection-background-color: $chosen; selection-color: $text; outline: none }
QTreeView[look="side"]::item { padding: 4px 0 }
QTreeView[look="side"]::item:selected { background: $chosen; color: $text }
[look="clear"] { background: transparent; border: none }
""")


def style_sheet(colours: Mapping[str, object]) -> str:
    return _SHEET.substitute(colours, icons=(resources.FOLDER / "icons").as_posix())
