"""A report as PDF, as Word, or on a printer. Its charts are drawn once for all of them."""

from PySide6.QtCore import QBuffer, QIODevice, QLocale, QMarginsF, QSize
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from engine.declare.charts import Figure
from engine.report.blocks import Report, picture_pixels
from gui.charts.figure_view import picture_of, png_bytes
from gui.reports.pages import Page, lay_out

MOST_KEPT = 12


def local_paper() -> str:
    letter = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)
    return "Letter" if QLocale.system().territory() in letter else "A4"


def page_size(paper: str) -> QPageSize:
    return QPageSize(QPageSize.PageSizeId.Letter if paper == "Letter" else QPageSize.PageSizeId.A4)


def print_pages(pages: list[Page], device: QPagedPaintDevice) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for index, page in enumerate(pages):
            if index:
                device.newPage()
            page.paint(painter, min(device.width(), device.height() * page.size.width() / page.size.height()))


class Rendering:
    def __init__(self, report: Report) -> None:
        self.report = report
        self._images: dict[int, QImage] = {}

    def image_of(self, figure: Figure) -> QImage:
        """Drawn when a page first needs it. A large project has hundreds, so only the latest are kept."""
        if id(figure) not in self._images:
            self._images = dict(list(self._images.items())[-MOST_KEPT:])
            self._images[id(figure)] = picture_of(figure, QSize(*picture_pixels(figure)))
        return self._images[id(figure)]

    def pages(self, paper: str) -> list[Page]:
        return lay_out(self.report, paper, self.image_of)

    def pdf(self, paper: str) -> bytes:
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageSize(page_size(paper))
        writer.setPageMargins(QMarginsF())
        writer.setTitle(self.report.title)
        writer.setCreator("WildYield")
        print_pages(self.pages(paper), writer)
        return bytes(buffer.data().data())

    def word(self, paper: str) -> bytes:
        from engine.report.word import word_bytes  # noqa: PLC0415 - python-docx is slow to load

        return word_bytes(self.report, paper, lambda figure: png_bytes(self.image_of(figure)))
