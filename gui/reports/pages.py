"""Lay a report out on pages. The preview, the PDF and the printer all paint these same pages."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QTextCharFormat, QTextLayout, QTextOption
from PySide6.QtWidgets import QApplication

from engine.declare.charts import Figure
from engine.report import blocks
from engine.report.answer import figure_parts
from engine.report.blocks import (
    LOGO_HEIGHT,
    LOGO_WIDTH,
    MARGIN,
    MOST_KEPT_ROWS,
    PAPERS,
    Entry,
    Figures,
    Grid,
    Letterhead,
    NewPage,
    Picture,
    Report,
    Words,
    picture_pixels,
)
from engine.report.looks import LOOKS

MM = 10.0  # units to a millimetre: fine enough that rounding a font to whole units does not show
POINT = MM * 25.4 / 72
PADDING = 1.3 * MM
SPARE = 18 * MM  # on page one, for Word, whose lines are a little taller
# Every system has one of the first. Digits drawn by Noto's Japanese font cannot be searched for or copied from a PDF.
LATIN_FONTS = ("Arial", "Liberation Sans", "Noto Sans", "DejaVu Sans")
JAPANESE_FONTS = ("Yu Gothic", "Hiragino Sans", "Noto Sans CJK JP")

Stroke = Callable[[QPainter], None]
Draw = Callable[[QPainter, QRectF, Figure, QSize], None]  # a chart of so many pixels, into that box
LEAST_PIXELS, MOST_PIXELS = 230, 440  # of the chart on page one


@cache
def _font(style: str, *, bold: bool = False, italic: bool = False) -> QFont:
    font = QFont([*LATIN_FONTS, *JAPANESE_FONTS, QApplication.font().family()])
    font.setPixelSize(round(LOOKS[style].points * POINT))
    font.setBold(bold or LOOKS[style].bold)
    font.setItalic(italic)
    font.setFeature(QFont.Tag("liga"), 0)  # or a search for "office" would miss the one glyph of its ffi
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def _in_body_type(start: int, length: int) -> QTextLayout.FormatRange:
    stretch, look = QTextLayout.FormatRange(), QTextCharFormat()
    look.setFont(_font("body", bold=True))
    stretch.start, stretch.length, stretch.format = start, length, look
    return stretch


class _Text:
    """Wrapped at words, or anywhere in a word that is wider than its box."""

    def __init__(
        self,
        text: str,
        font: QFont,
        width: float,
        colour: str | None = None,
        *,
        right: bool = False,
        small: Sequence[tuple[int, int]] = (),
    ) -> None:
        """`small` has the start and the length of each stretch that is set in the body's type."""
        self._colour = QColor(f"#{colour or blocks.INK}")
        self._layout = QTextLayout(text, font)
        self._layout.setFormats([_in_body_type(*stretch) for stretch in small])
        option = QTextOption(Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        self._layout.setTextOption(option)
        self._layout.beginLayout()
        self.height = 0.0
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(width)
            line.setPosition(
                QPointF(0, self.height + font.pixelSize() - line.ascent())
            )  # one baseline for every script
            self.height += 1.32 * font.pixelSize()
        self._layout.endLayout()

    def at(self, x: float, y: float) -> Stroke:
        def stroke(painter: QPainter) -> None:
            painter.setPen(self._colour)
            self._layout.draw(painter, QPointF(x, y))

        return stroke


def _fill(box: QRectF, colour: str) -> Stroke:
    return lambda painter: painter.fillRect(box, QColor(f"#{colour}"))


@dataclass
class _Strip:
    """A part of a page that is never cut: a paragraph, a picture, or a row of a table."""

    height: float
    strokes: list[Stroke]
    before: float = 0
    keeps_next: bool = False
    starts_page: bool = False
    repeats: "_Strip | None" = None  # a table's headings, should this row have to open a page


@dataclass
class Page:
    size: QSizeF
    placed: list[tuple[float, _Strip]] = field(default_factory=list)

    def paint(self, painter: QPainter, width: float) -> None:
        """At the painter's origin, this wide."""
        for top, strip in self.placed:
            painter.save()
            painter.scale(width / self.size.width(), width / self.size.width())
            painter.translate(MARGIN * MM, top)
            for stroke in strip.strokes:
                stroke(painter)
            painter.restore()


def chart_sizes(report: Report, paper: str) -> dict[int, QSize]:
    """By the block's position. The chart of page one takes the room that its words leave."""
    width, height = (MM * (side - 2 * MARGIN) for side in PAPERS[paper])
    breaks = [-1, *(at for at, block in enumerate(report.blocks) if isinstance(block, NewPage)), len(report.blocks)]
    sizes = {}
    for at, block in enumerate(report.blocks):
        if isinstance(block, Picture):
            across, down = picture_pixels(block.figure)
            page = report.blocks[max(cut for cut in breaks if cut < at) + 1 : min(cut for cut in breaks if cut > at)]
            if block.yields and (block.fills_page or not any(isinstance(other, Grid) for other in page)):
                strips = [strip for other in page if not isinstance(other, Picture) for strip in _strips(other, width)]
                room = height - sum(strip.before + strip.height for strip in strips) - SPARE
                tallest = across if block.figure.areas else MOST_PIXELS
                down = round(min(max(room * across / width, LEAST_PIXELS), max(down, tallest)))
            sizes[at] = QSize(across, down)
    return sizes


def _chart(figure: Figure, size: QSize, width: float, draw: Draw) -> _Strip:
    box = QRectF(0, 0, width, width * size.height() / size.width())
    return _Strip(box.height(), [lambda painter: draw(painter, box, figure, size)], before=3 * MM)


def lay_out(report: Report, paper: str, draw: Draw) -> list[Page]:
    size = QSizeF(*PAPERS[paper]) * MM
    width, top, bottom = size.width() - 2 * MARGIN * MM, MARGIN * MM, size.height() - MARGIN * MM
    sizes, strips = chart_sizes(report, paper), list[_Strip]()
    for at, block in enumerate(report.blocks):
        strips += (
            [_chart(block.figure, sizes[at], width, draw)] if isinstance(block, Picture) else _strips(block, width)
        )
    pages, y = [Page(size)], top
    for index, strip in enumerate(strips):
        together = strip.height if index and strips[index - 1].keeps_next else _kept_height(strips, index)
        needed = together if together <= bottom - top else min(together, 40 * MM)
        if y > top and (strip.starts_page or y + strip.before + needed > bottom):
            pages.append(Page(size))
            y = top
            if strip.repeats:
                pages[-1].placed.append((y, strip.repeats))
                y += strip.repeats.height
        y += strip.before if y > top else 0
        pages[-1].placed.append((y, strip))
        y += strip.height
    for number, page in enumerate(pages, start=1):
        texts = [
            _Text(text, _font("note"), width, blocks.GREY, right=right)
            for text, right in ((report.footer, False), (f"{number} / {len(pages)}", True))
        ]
        strokes = [_fill(QRectF(0, 0, width, 1.5), blocks.RULE), *(text.at(0, MM) for text in texts)]
        page.placed.append((bottom + 5 * MM, _Strip(0, strokes)))
    return pages


def _kept_height(strips: Sequence[_Strip], index: int) -> float:
    height = strips[index].height
    while strips[index].keeps_next and index + 1 < len(strips):
        index += 1
        height += strips[index].before + strips[index].height
    return height


def _strips(block: Words | Grid | Letterhead | Figures | NewPage, width: float) -> list[_Strip]:
    if isinstance(block, Words):
        return [_paragraph(block.text, block.style, width)]
    if isinstance(block, NewPage):
        return [_Strip(0, [], starts_page=True)]
    if isinstance(block, Letterhead):
        return [_letterhead(block, width)]
    if isinstance(block, Figures):
        return [_key_figures(block, width)]
    widths = _column_widths(block, width)
    headings = _row([Entry(text) for text in block.headings], block, widths, is_heading=True)
    rows = [_row(row, block, widths) for row in block.rows]
    for at, row in enumerate(rows):
        row.repeats = headings
        row.keeps_next = len(rows) <= MOST_KEPT_ROWS or not 2 <= at < len(rows) - 3
    (rows or [headings])[-1].keeps_next = False
    return [_paragraph(block.caption, "caption", width), headings, *rows]


def _letterhead(head: Letterhead, width: float) -> _Strip:
    logo = QImage.fromData(head.logo)
    size = QSizeF(logo.size()).scaled(LOGO_WIDTH * MM, LOGO_HEIGHT * MM, Qt.AspectRatioMode.KeepAspectRatio)
    box = QRectF() if logo.isNull() else QRectF(QPointF(), size)
    left = box.width() and box.width() + 4 * MM
    office = _Text(head.office, _font("office"), width - left - 42 * MM)
    day = _Text(head.date, _font("body"), width, blocks.GREY, right=True)
    height = max(box.height(), office.height, day.height)
    strokes = [office.at(left, (height - office.height) / 2), day.at(0, (height - day.height) / 2)]
    strokes += [lambda painter: painter.drawImage(box, logo), _fill(QRectF(0, height + 2 * MM, width, 3), blocks.GREEN)]
    return _Strip(height + 4 * MM, strokes)


def _key_figure(value: str, width: float) -> _Text:
    parts = figure_parts(value)
    starts = accumulate((len(text) for text, _is_large in parts), initial=0)
    small = [(start, len(text)) for start, (text, is_large) in zip(starts, parts, strict=False) if not is_large]
    is_long = any(
        is_large and QFontMetricsF(_font("figure")).horizontalAdvance(text) > width for text, is_large in parts
    )
    return _Text(value, _font("office" if is_long else "figure"), width, small=small)


def _key_figures(block: Figures, width: float) -> _Strip:
    each, top, strokes = width / len(block.figures), 0.0, []
    names = [_Text(figure.label, _font("note"), each - 3 * MM, blocks.GREY) for figure in block.figures]
    values = [_key_figure(figure.value, each - 3 * MM) for figure in block.figures]
    besides = [_Text(figure.beside, _font("note"), each - 3 * MM, blocks.GREY) for figure in block.figures]
    for texts in (names, values, besides):
        height = max(text.height for text in texts)
        for at, text in enumerate(texts):
            strokes.append(text.at(at * each + 2 * MM, top + (height - text.height) * (texts is names)))
        top += height
    return _Strip(top + MM, strokes, before=3 * MM)


def _paragraph(words: str, style: str, width: float) -> _Strip:
    look = LOOKS[style]
    inset = 2 * MM if look.background else 0
    text = _Text(words, _font(style), width - 2 * inset, look.colour)
    height = text.height + 2 * inset
    strokes = [_fill(QRectF(0, 0, width, height), look.background)] if look.background else []
    gap = 1.2 * MM * (style == "caption")
    return _Strip(
        height + gap, [*strokes, text.at(inset, inset)], look.before * POINT, look.keeps_next and style != "decision"
    )


def _row(entries: Sequence[Entry], grid: Grid, widths: list[float], *, is_heading: bool = False) -> _Strip:
    texts = [
        _Text(
            entry.text, _font("cell", bold=is_heading, italic=entry.is_borrowed), width - 2 * PADDING, right=not is_text
        )
        for entry, width, is_text in zip(entries, widths, grid.is_text, strict=True)
    ]
    height = max(text.height for text in texts) + 1.4 * MM
    strokes = [_fill(QRectF(0, 0, sum(widths), height), blocks.TINT)] if is_heading else []
    strokes += [text.at(sum(widths[:at]) + PADDING, 0.7 * MM) for at, text in enumerate(texts)]
    return _Strip(height, [*strokes, _fill(QRectF(0, height - 1.5, sum(widths), 1.5), blocks.RULE)], keeps_next=True)


def _column_widths(grid: Grid, room: float) -> list[float]:
    """Each gets what its cells and its heading's longest word need. If that is too much, the widest wrap."""
    plain, bold = QFontMetricsF(_font("cell", italic=True)), QFontMetricsF(_font("cell", bold=True))
    widths = [
        2.4 * PADDING
        + max(
            *(min(bold.horizontalAdvance(word), 24 * MM) for word in [*heading.split(), "00"]),
            *(min(plain.horizontalAdvance(row[at].text), room) for row in grid.rows),
            0,
        )
        for at, heading in enumerate(grid.headings)
    ]
    while sum(widths) > room:
        widths[widths.index(max(widths))] -= MM / 2
    spare = (room - sum(widths)) / len(widths)
    return [width + spare for width in widths]
