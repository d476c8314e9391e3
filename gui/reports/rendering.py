"""A report as PDF, as Word, or on a printer. In the PDF its charts are lines and text; elsewhere, pictures."""

import re
import unicodedata

from PySide6.QtCore import QBuffer, QIODevice, QLocale, QMarginsF, QRectF, QSize
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from engine.declare.charts import Figure
from engine.report.blocks import Report
from gui.charts.figure_view import paint_figure, picture_of, png_bytes
from gui.reports.pages import JAPANESE_FONTS, LATIN_FONTS, Page, chart_sizes, lay_out

MOST_KEPT = 12
SAME_GLYPH = dict(
    zip("⺠⻄⻑⻘⻝⻤⻨⻩⻫⻭⻯⻲", "民西長青食鬼麦黄斉歯竜亀", strict=True)
)  # radicals that Unicode does not pair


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


def with_searchable_kanji(pdf: bytes) -> bytes:
    """Qt names each glyph by the lowest code that draws it, so 生 becomes the radical ⽣ and no search finds it.

    The codes are swapped in the fonts' lists, digit for digit, so that nothing in the file moves.
    """

    def usual(code: re.Match[bytes]) -> bytes:
        radical = chr(int(code[1], 16))
        return b"<%04X>" % ord(SAME_GLYPH.get(radical) or unicodedata.normalize("NFKC", radical))

    def mended(listed: re.Match[bytes]) -> bytes:
        return re.sub(rb"<(2E[89A-F][0-9A-F]|2F[0-9A-D][0-9A-F])>", usual, listed[0])

    return re.sub(rb"(?<=> )\[(?:<[0-9A-F]{4}> ?)+\]", mended, pdf)


def _as_vectors(painter: QPainter, box: QRectF, figure: Figure, size: QSize) -> None:
    paint_figure(painter, box, figure, size, [*LATIN_FONTS, *JAPANESE_FONTS])


class Rendering:
    def __init__(self, report: Report) -> None:
        self.report = report
        self._images: dict[tuple[int, int], QImage] = {}

    def image_of(self, figure: Figure, size: QSize) -> QImage:
        """Drawn when a page first needs it. A large project has hundreds, so only the latest are kept."""
        if (key := (id(figure), size.height())) not in self._images:
            self._images = dict(list(self._images.items())[-MOST_KEPT:])
            self._images[key] = picture_of(figure, size)
        return self._images[key]

    def pages(self, paper: str) -> list[Page]:
        """For the screen and the printer."""
        return lay_out(self.report, paper, lambda painter, box, *chart: painter.drawImage(box, self.image_of(*chart)))

    def pdf(self, paper: str) -> bytes:
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageSize(page_size(paper))
        writer.setPageMargins(QMarginsF())
        writer.setTitle(self.report.title)
        writer.setCreator("WildYield")
        writer.setResolution(QImage(1, 1, QImage.Format.Format_RGB32).logicalDpiY())  # as `paint_figure` needs
        print_pages(lay_out(self.report, paper, _as_vectors), writer)
        return with_searchable_kanji(bytes(buffer.data().data()))

    def word(self, paper: str) -> bytes:
        from engine.report.word import word_bytes  # noqa: PLC0415 - python-docx is slow to load

        sizes = chart_sizes(self.report, paper)
        return word_bytes(self.report, paper, lambda at, figure: png_bytes(self.image_of(figure, sizes[at])))
