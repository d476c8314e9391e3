"""Axes that write their figures as the tables do."""

from html import escape
from math import ceil, floor, log10

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QFontMetrics

from engine.declare.charts import Axis
from engine.text.language import _, year_text
from engine.text.wording import count_text, number_text, share_text
from gui.kit.theme import Theme
from gui.qt.overrides import guarded

SMALLEST_NAME = 9  # pixels for a name down the side. With less room than that, some are left to hovering


def value_text(axis: Axis, value: float) -> str:
    if axis.names:
        return axis.names[round(value)] if 0 <= round(value) < len(axis.names) else ""
    if axis.style == "year":
        return year_text(value, short=True)
    if axis.style == "share":
        return share_text(value)
    if axis.style == "number":
        return number_text(value)
    return count_text(abs(value) if axis.style == "mirrored" else value)


@guarded
class FigureAxis(pg.AxisItem):  # type: ignore[misc]
    def __init__(self, side: str, theme: Theme, pixels: float) -> None:
        pen = pg.mkPen(theme.line, width=pixels)
        super().__init__(side, pen=pen, textPen=theme.faint, tickPen=pen, maxTickLength=4)
        self.enableAutoSIPrefix(False)  # or pyqtgraph 0.14 shows 0.8 as 800
        self.setStyle(hideOverlappingLabels=False, tickAlpha=255, textFillLimits=[(0, 1.0)])
        self._axis = Axis("")
        self._theme = theme

    def describe(self, axis: Axis, low: float, high: float) -> None:
        if axis.label != self._axis.label:
            self.setLabel(escape(axis.label), color=self._theme.text)
        self.showLabel(
            bool(axis.label) and not (axis.style == "year" and axis.label == _("Year") and low > 1000)
        )  # years say so
        self._axis = axis
        if self.orientation == "left":  # pyqtgraph would find the width only while painting, a frame late
            texts = axis.names or [self._text(value) for value in self._ticks(low, high, 400)]
            metrics = QFontMetrics(self.font())
            widest = max(map(metrics.horizontalAdvance, texts), default=0)
            self.setWidth(1.04 * widest + 14 + (metrics.height() + 6 if axis.label else 0))
        self.picture = None
        self.update()

    def boundingRect(self) -> QRectF:
        """With room for the labels at the very ends and the widest names, which pyqtgraph would drop."""
        rect: QRectF = super().boundingRect()
        return rect.adjusted(-40, -10, 0, 10) if self.orientation == "left" else rect.adjusted(-24, 0, 24, 0)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        font, room = QFont(self.font()), size / max(high - low, 1e-300)
        if self.orientation == "left" and self._axis.names and room < QFontMetrics(font).height():
            font.setPixelSize(int(max(room, SMALLEST_NAME)) - 1)
        self.style["tickFont"] = font
        return [(1.0, self._ticks(low, high, size))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._text(value) for value in values]

    def _text(self, value: float) -> str:
        if self._axis.style == "number" and not self._axis.names and abs(value) < 1e12:
            return f"{round(value, 12) + 0.0:,.12g}"
        return value_text(self._axis, value)

    def _ticks(self, low: float, high: float, size: float) -> list[float]:
        """At 1, 2 or 5 times a power of ten, as close as their text allows."""
        axis = self._axis
        room = (20 if axis.names else 70) if self.orientation == "bottom" else SMALLEST_NAME if axis.names else 40
        least = (high - low) * room / max(size, room)
        if axis.names or axis.style in ("year", "count", "mirrored"):
            least = max(least, 1)
        if not 0 < least < float("inf"):
            return []
        power = 10.0 ** floor(log10(least))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * 0.999)
        return [step * index for index in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
