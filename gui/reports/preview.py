"""The report as it will print, and the buttons that save it."""

from collections.abc import Callable
from dataclasses import replace
from enum import IntEnum

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QHBoxLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from engine.declare.fields import one_line
from engine.project.running import Gathered
from engine.report.blocks import PAPERS, Report
from engine.report.content import build_report
from engine.text.language import _
from gui.kit import file_dialogs
from gui.kit.preferences import preferences
from gui.kit.widgets import button, label, resize_to_fit
from gui.qt.overrides import guarded
from gui.reports.cover import CoverForm, with_usual_office
from gui.reports.pages import Page
from gui.reports.rendering import Rendering, local_paper, page_size, print_pages

PAGE_WIDTH, SIDE_WIDTH, GAP = 740, 240, 14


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
    """`gather` runs the sheets of a scope, and gives None if the user gave up waiting."""

    def __init__(
        self, parent: QWidget, gathered: Gathered, gather: Callable[[bool], Gathered | None], project_title: str | None
    ) -> None:
        """`project_title` is None if the project has only this sheet."""
        super().__init__(parent)
        assert gathered.only
        self.setWindowTitle(_("Report"))
        self._gathered, self._gather, self._scope, self._project_title = gathered, gather, Scope.SHEET, project_title
        self.form = CoverForm(with_usual_office(gathered.project.cover), gathered.only.name)
        self._rendering = Rendering(self._report())
        self.scope, self.paper, self.view, self._count = QComboBox(), QComboBox(), _Pages(), label(faint=True)
        self.scope.addItems([_("This sheet"), _("Page one alone"), _("The whole project")][: 3 if project_title else 2])
        self.scope.setAccessibleName(_("What to report"))
        self.paper.addItems(list(PAPERS))
        self.paper.setAccessibleName(_("Paper"))
        self.paper.setCurrentText(chosen_paper())
        self.scope.activated.connect(self._change_scope)
        self.paper.activated.connect(self._change_paper)
        self.form.changed.connect(self._lay_out)
        self._arrange()
        resize_to_fit(self, PAGE_WIDTH + SIDE_WIDTH + 80, 900)
        self._lay_out()

    def _arrange(self) -> None:
        side = QWidget()
        side.setFixedWidth(SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (
            self.scope,
            self.paper,
            self.form,
            self._count,
            button(
                _("Save as PDF…"), lambda: self._save(_("PDF documents"), ".pdf", self._rendering.pdf), look="primary"
            ),
            button(_("Save as Word…"), lambda: self._save(_("Word documents"), ".docx", self._rendering.word)),
            button(_("Print…"), self._print),
            button(_("Close"), self.reject),
        ):
            column.addWidget(widget)
        area = QScrollArea(alignment=Qt.AlignmentFlag.AlignHCenter)
        area.setAccessibleName(_("Pages"))
        area.setWidget(self.view)
        layout = QHBoxLayout(self)
        layout.addWidget(area)
        layout.addWidget(side)
        area.setFocus()  # so that Page Down turns the pages

    def _report(self) -> Report:
        gathered = replace(self._gathered, project=replace(self._gathered.project, cover=self.form.cover))
        usual = gathered.only.name if gathered.only else self._project_title or ""
        self.form.title.setPlaceholderText(usual)
        return build_report(one_line(self.form.title.text()) or usual, gathered, short=self._scope is Scope.SHORT)

    def _lay_out(self) -> None:
        self._rendering.report = self._report()
        self.view.show_pages(self._rendering.pages(self.paper.currentText()))
        self._count.setText(_("Pages: {count}").format(count=len(self.view.pages)))

    def _change_paper(self) -> None:
        preferences().setValue("paper", self.paper.currentText())
        self._lay_out()

    def _change_scope(self, chosen: int) -> None:
        if gathered := self._gather(chosen == Scope.PROJECT):
            self._gathered, self._scope = gathered, Scope(chosen)
            self.form.turn_to(gathered.only.name if gathered.only else "")
            self._lay_out()
        self.scope.setCurrentIndex(self._scope)

    def _save(self, kind: str, suffix: str, render: Callable[[str], bytes]) -> None:
        def content() -> bytes:
            with QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor):  # type: ignore[attr-defined]
                return render(self.paper.currentText())

        self._lay_out()
        if file_dialogs.save_bytes(self, _("Save the report"), self._rendering.report.title, kind, suffix, content):
            self._count.setText(_("Saved."))

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # noqa: PLC0415 - it asks the system for its printers

        self._lay_out()
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(page_size(self.paper.currentText()))
        printer.setFullPage(True)
        dialog = QPrintDialog(printer, self)
        if dialog.exec():
            print_pages(list(self.view.pages[max(printer.fromPage() - 1, 0) : printer.toPage() or None]), printer)
        dialog.deleteLater()
