"""The report as it will print, and the buttons that save it."""

from collections.abc import Callable
from enum import IntEnum

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from engine.declare.fields import LONGEST_TEXT, one_line
from engine.report.blocks import PAPERS, Report
from engine.text.language import _
from gui.kit import file_dialogs
from gui.kit.preferences import preferences
from gui.kit.widgets import button, label, resize_to_fit
from gui.qt.overrides import guarded
from gui.reports.pages import Page
from gui.reports.rendering import Rendering, local_paper, page_size, print_pages

PAGE_WIDTH, GAP = 800, 14


def chosen_paper() -> str:
    paper = str(preferences().value("paper", ""))
    return paper if paper in PAPERS else local_paper()


@guarded
class _Pages(QWidget):
    pages: tuple[Page, ...] = ()

    def show_pages(self, pages: list[Page]) -> None:
        self.pages = tuple(pages)
        self.setFixedSize(PAGE_WIDTH + 2 * GAP, round(self._box(len(pages) - 1).bottom()) + GAP)
        self.update()

    def _box(self, index: int) -> QRectF:
        height = PAGE_WIDTH * self.pages[0].size.height() / self.pages[0].size.width()
        return QRectF(GAP, GAP + index * (height + GAP), PAGE_WIDTH, height)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor("#8d948f"))
            painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
            for index, page in enumerate(self.pages):
                if (box := self._box(index)).intersects(QRectF(event.rect())):
                    painter.fillRect(box, QColor("white"))
                    painter.translate(box.topLeft())
                    page.paint(painter, PAGE_WIDTH)
                    painter.resetTransform()


class Scope(IntEnum):
    SHEET = 0
    SHORT = 1
    PROJECT = 2


class ReportPreview(QDialog):
    """`make` gives the report of a scope, or None if the user gave up waiting."""

    def __init__(
        self, parent: QWidget, report: Report, make: Callable[[Scope], Report | None], has_other_sheets: bool
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Report"))
        self._rendering, self._make, self._scope = Rendering(report), make, Scope.SHEET
        self.title = QLineEdit(placeholderText=report.title, maxLength=LONGEST_TEXT)
        self.title.setAccessibleName(_("Title"))
        self.title.editingFinished.connect(self._change_title)
        self.scope, self.paper, self.view, self._count = (
            QComboBox(),
            QComboBox(),
            _Pages(),
            label(faint=True, wrap=False),
        )
        self.scope.addItems(
            [_("This sheet"), _("This sheet, in short"), _("The whole project")][: 2 + has_other_sheets]
        )
        self.scope.setAccessibleName(_("What to report"))
        self.paper.addItems(list(PAPERS))
        self.paper.setAccessibleName(_("Paper"))
        self.paper.setCurrentText(chosen_paper())
        self.scope.activated.connect(self._change_scope)
        self.paper.activated.connect(self._change_paper)
        tools = QHBoxLayout()
        for widget in (self.scope, self.paper, self._count):
            tools.addWidget(widget)
        tools.addStretch()
        tools.addWidget(button(_("Save as PDF…"), lambda: self._save(_("PDF documents"), ".pdf", self._rendering.pdf)))
        tools.addWidget(
            button(_("Save as Word…"), lambda: self._save(_("Word documents"), ".docx", self._rendering.word))
        )
        tools.addWidget(button(_("Print…"), self._print))
        tools.addWidget(button(_("Close"), self.reject))
        area = QScrollArea(alignment=Qt.AlignmentFlag.AlignHCenter)
        area.setAccessibleName(_("Pages"))
        area.setWidget(self.view)
        layout = QVBoxLayout(self)
        naming = QHBoxLayout()
        naming.addWidget(label(_("Title"), wrap=False))
        naming.addWidget(self.title, stretch=1)
        layout.addLayout(tools)
        layout.addLayout(naming)
        layout.addWidget(area)
        area.setFocus()  # so that Page Down turns the pages
        resize_to_fit(self, PAGE_WIDTH + 80, 900)
        self._lay_out()

    def _lay_out(self) -> None:
        self.view.show_pages(self._rendering.pages(self.paper.currentText()))
        self._count.setText(_("Pages: {count}").format(count=len(self.view.pages)))

    def _change_paper(self) -> None:
        preferences().setValue("paper", self.paper.currentText())
        self._lay_out()

    def _change_title(self) -> None:
        title = one_line(self.title.text()) or self.title.placeholderText()
        if title != self._rendering.report.title:
            self._rendering.report = self._rendering.report.titled(title)
            self._lay_out()

    def _change_scope(self, chosen: int) -> None:
        if report := self._make(Scope(chosen)):
            self.title.setPlaceholderText(report.title)
            self._rendering = Rendering(report.titled(one_line(self.title.text()) or report.title))
            self._scope = Scope(chosen)
            self._lay_out()
        self.scope.setCurrentIndex(self._scope)

    def _save(self, kind: str, suffix: str, render: Callable[[str], bytes]) -> None:
        def content() -> bytes:
            with QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor):  # type: ignore[attr-defined]
                return render(self.paper.currentText())

        self._change_title()
        if file_dialogs.save_bytes(self, _("Save the report"), self._rendering.report.title, kind, suffix, content):
            self._count.setText(_("Saved."))

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # noqa: PLC0415 - it asks the system for its printers

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(page_size(self.paper.currentText()))
        printer.setFullPage(True)
        dialog = QPrintDialog(printer, self)
        if dialog.exec():
            print_pages(list(self.view.pages[max(printer.fromPage() - 1, 0) : printer.toPage() or None]), printer)
        dialog.deleteLater()
