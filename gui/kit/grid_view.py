"""A table view whose headings wrap, and whose columns share the width by what they hold."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QSizePolicy, QTableView

from engine.files.sources.text import delimited
from gui.qt.overrides import guarded

PADDING = 12
WIDEST = 190
SAMPLED_ROWS = 40


@guarded
class GridView(QTableView):
    def __init__(self, most_rows: int | None = None) -> None:
        """With `most_rows`, it is just as tall as its rows, up to that many."""
        super().__init__()
        self._most_rows = most_rows
        self.setWordWrap(False)
        if most_rows:
            self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter | Qt.AlignmentFlag(Qt.TextFlag.TextWordWrap.value))

    def headings(self) -> list[str]:
        model = self.model()
        return [model.headerData(column, Qt.Orientation.Horizontal) for column in range(model.columnCount())]

    def text_at(self, index: QModelIndex) -> str:
        return index.data() or ""

    @property
    def overflows(self) -> bool:
        return self.horizontalHeader().length() > self.viewport().width()

    def fit(self) -> None:
        model, metrics = self.model(), self.fontMetrics()
        headings = self.headings() if model else []
        if not headings:
            return
        sample = range(0, model.rowCount(), max(model.rowCount() // SAMPLED_ROWS, 1))
        needs = []
        for column, heading in enumerate(headings):
            words = re.findall(r"[\u3000-\uffef]{1,4}|[^\s\u3000-\uffef]+", heading)  # Japanese wraps anywhere
            texts = [*words, "000", *(self.text_at(model.index(row, column)) for row in sample)]
            needs.append(min(max(map(metrics.horizontalAdvance, texts)) + PADDING, WIDEST))
        widths = shared_out(needs, self.viewport().width())
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        wrapped = [
            metrics.boundingRect(0, 0, width - 8, 1000, Qt.TextFlag.TextWordWrap, heading).height()
            for heading, width in zip(headings, widths, strict=True)
        ]
        self.horizontalHeader().setFixedHeight(max(wrapped) + 8)
        if self._most_rows:
            rows = min(model.rowCount(), self._most_rows) * self.verticalHeader().defaultSectionSize()
            bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > self.viewport().width() else 0
            self.setFixedHeight(max(wrapped) + 8 + rows + bar + 2 * self.frameWidth())
            policy = Qt.ScrollBarPolicy
            self.setVerticalScrollBarPolicy(
                policy.ScrollBarAlwaysOn if model.rowCount() > self._most_rows else policy.ScrollBarAlwaysOff
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit()

    def copy(self, indexes: Sequence[QModelIndex], *, headings: bool) -> None:
        rows, columns = sorted({index.row() for index in indexes}), sorted({index.column() for index in indexes})
        texts = {(index.row(), index.column()): index.data(Qt.ItemDataRole.EditRole) or "" for index in indexes}
        lines = [[self.headings()[column].partition("\n")[0] for column in columns]] if headings else []
        lines += [[texts.get((row, column), "") for column in columns] for row in rows]
        QApplication.clipboard().setText(delimited(lines, "\t"))


def shared_out(needs: list[int], room: int) -> list[int]:
    """Spare room is shared evenly. When it is short, wide columns of names give way, and then the padding."""
    widths = list(needs)
    can_fit = sum(min(width, 84) for width in widths) <= room
    while can_fit and sum(widths) > room and max(widths) > 84:
        widths[widths.index(max(widths))] -= 2
    if 0 < (lacking := sum(widths) - room) <= PADDING // 6 * len(widths):  # more would cut figures short
        return [width - (lacking + column) // len(widths) for column, width in enumerate(widths)]
    spare = min(max(room - sum(widths), 0), 110 * len(widths))
    return [width + (spare + column) // len(widths) for column, width in enumerate(widths)]
