"""The About box: the version, and the licences."""

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from engine import VERSION
from engine.text.language import _
from gui.kit.widgets import label, resize_to_fit


def show_about(parent: QWidget) -> None:
    from engine.installed.licences import licences_text  # noqa: PLC0415 - importlib.metadata is slow to load

    dialog = QDialog(parent)
    dialog.setWindowTitle(_("About WildYield"))
    resize_to_fit(dialog, 700, 540)
    licences = QPlainTextEdit(licences_text(), readOnly=True)
    licences.setAccessibleName(_("Licences"))
    licences.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    text = _(
        "Free software under the MIT licence. It never uses the network. "
        "It carries these libraries, under their own licences."
    )
    layout = QVBoxLayout(dialog)
    for widget in (label(f"WildYield {VERSION}", bold=True, scale=1.5), label(text), licences, buttons):
        layout.addWidget(widget)
    dialog.exec()
    dialog.deleteLater()
