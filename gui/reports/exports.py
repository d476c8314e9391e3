"""The commands that write for others: a form, a workbook and the report."""

from functools import partial

from PySide6.QtWidgets import QWidget

from engine.declare.context import Context
from engine.declare.problems import UserError
from engine.project.catalog import analysis_named
from engine.project.running import gather
from engine.report.blocks import Report
from engine.report.content import build_report, own_work
from engine.text.language import _
from gui.kit import file_dialogs
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.reports.preview import ReportPreview, Scope, chosen_paper
from gui.session.document import Document
from gui.session.runner import Runner


class Exports:
    """The workbook's modules are imported when first needed, so that the window opens sooner."""

    def __init__(self, window: QWidget, document: Document, runner: Runner) -> None:
        self._window, self._document, self._runner = window, document, runner

    def form(self) -> None:
        from engine.files.workbook.export import template_bytes  # noqa: PLC0415

        if sheet := self._document.sheet:
            analysis = analysis_named(sheet.analysis)
            content = partial(template_bytes, analysis, chosen_paper())
            file_dialogs.save_bytes(
                self._window, _("Save a blank form"), analysis.label, _("Excel workbooks"), ".xlsx", content
            )

    def workbook(self) -> None:
        from engine.files.workbook.export import workbook_bytes  # noqa: PLC0415

        project, paper, failures = self._document.project, chosen_paper(), {}

        def job(context: Context) -> bytes:
            gathered = gather(project, None, context, self._runner.memo)
            failures.update(gathered.failures)
            return workbook_bytes(project, gathered.results, paper)

        title = _("Export to Excel")
        content = partial(wait_for, self._window, title, job)
        if (
            file_dialogs.save_bytes(self._window, title, self._document.title, _("Excel workbooks"), ".xlsx", content)
            and failures
        ):
            lines = [_("{place}: {problem}").format(place=name, problem=text) for name, text in failures.items()]
            ask(
                self._window, "\n".join([_("The workbook has the inputs of these sheets, but no result:"), *lines[:10]])
            )

    def report(self) -> None:
        if report := self._report(Scope.SHEET):
            preview = ReportPreview(self._window, report, self._report, len(self._document.project.sheets) > 1)
            preview.exec()
            preview.deleteLater()

    def _report(self, scope: Scope) -> Report | None:
        project, sheet = self._document.project, self._document.sheet
        if sheet is None:
            return None
        whole = scope is Scope.PROJECT
        title = self._document.title if whole and self._document.path else sheet.name

        def job(context: Context) -> Report:
            gathered = gather(
                own_work(project) if whole else project, None if whole else sheet, context, self._runner.memo
            )
            if not whole and sheet.name in gathered.failures:
                raise UserError(
                    _("There is no result to report yet. {problem}").format(problem=gathered.failures[sheet.name])
                )
            return build_report(title, gathered, short=scope is Scope.SHORT)

        try:
            return wait_for(self._window, _("Report"), job)
        except UserError as error:
            complain(self._window, error)
            return None
