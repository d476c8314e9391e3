"""The report's own words and picture: its title, the office's name and logo, and the officer's remarks."""

from dataclasses import replace

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPlainTextEdit, QVBoxLayout, QWidget

from engine.declare.fields import LONGEST_TEXT, one_line
from engine.declare.problems import UserError
from engine.declare.sheet import Cover
from engine.files.disk import read_bytes
from engine.text.language import _
from gui.charts.figure_view import png_bytes
from gui.kit import file_dialogs
from gui.kit.preferences import preferences
from gui.kit.widgets import button, complain, label

LOGO_PIXELS, MOST_LOGO_BYTES, LONGEST_REMARKS = (900, 300), 20_000_000, 4000
PAUSE_MS = 400  # after typing, before the pages are laid out again


def with_usual_office(cover: Cover) -> Cover:
    """A project that names no office takes the one that was last used on this PC."""
    if cover.office or cover.logo:
        return cover
    logo = preferences().value("logo")
    office = str(preferences().value("office", ""))
    return replace(cover, office=office, logo=bytes(logo.data()) if isinstance(logo, QByteArray) else b"")


def remember_office(cover: Cover) -> None:
    preferences().setValue("office", cover.office)
    preferences().setValue("logo", QByteArray(cover.logo))


class CoverForm(QWidget):
    changed = Signal()

    def __init__(self, cover: Cover, subject: str) -> None:
        """`subject` is the sheet that the remarks are about, or "" for the whole project."""
        super().__init__()
        self._cover, self._subject = cover, subject
        self.title, self.office = QLineEdit(maxLength=LONGEST_TEXT), QLineEdit(cover.office, maxLength=LONGEST_TEXT)
        self.remarks = QPlainTextEdit(cover.remarks.get(subject, ""), tabChangesFocus=True)
        self.remarks.setPlaceholderText(_("What the committee should also know. It stands on page one."))
        self._remove = button(_("Remove the logo"), lambda: self._set_logo(b""))
        self._remove.setVisible(bool(cover.logo))
        logos = QHBoxLayout()
        logos.addWidget(button(_("Logo…"), self._choose_logo))
        logos.addWidget(self._remove)
        logos.addStretch()
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.changed)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for name, editor in ((_("Title"), self.title), (_("Office"), self.office), (_("Your remarks"), self.remarks)):
            editor.setAccessibleName(name)
            editor.textChanged.connect(self._typed)
            layout.addWidget(label(name, bold=True))
            layout.addWidget(editor)
            if editor is self.office:
                layout.addLayout(logos)

    @property
    def cover(self) -> Cover:
        remarks = {**self._cover.remarks, self._subject: self.remarks.toPlainText().strip()[:LONGEST_REMARKS]}
        return Cover(
            one_line(self.office.text()), self._cover.logo, {key: text for key, text in remarks.items() if text}
        )

    def turn_to(self, subject: str) -> None:
        self._cover, self._subject = self.cover, subject
        self.remarks.setPlainText(self._cover.remarks.get(subject, ""))

    @Slot()
    def _typed(self) -> None:
        self._pause.start()

    def _choose_logo(self) -> None:
        if path := file_dialogs.choose_to_open(
            self, _("Choose a logo"), _("Pictures"), [".png", ".jpg", ".jpeg", ".bmp"]
        ):
            try:
                image = QImage.fromData(read_bytes(path, MOST_LOGO_BYTES))
                if image.isNull():
                    raise UserError(
                        _("{file} is not a picture that can be read. Save it as PNG.").format(file=path.name)
                    )
            except UserError as error:
                complain(self, error)
                return
            if image.width() > LOGO_PIXELS[0] or image.height() > LOGO_PIXELS[1]:
                image = image.scaled(
                    *LOGO_PIXELS, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
                )
            self._set_logo(png_bytes(image))

    def _set_logo(self, logo: bytes) -> None:
        self._cover = replace(self._cover, logo=logo)
        self._remove.setVisible(bool(logo))
        self.changed.emit()
