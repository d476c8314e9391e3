"""The commands that write for others: a form, a workbook and the report."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.declare.context import Context
from engine.declare.problems import UserError
from engine.project.catalog import FOR_RECORDS, analysis_named
from engine.project.ownership import own_work
from engine.project.running import Gathered, gather
from engine.text.language import _
from gui.kit import file_dialogs
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.session.document import Document
from gui.session.runner import Runner


class Exports:
    """The modules of workbooks and reports are imported when first needed, so that the window opens sooner."""

    def __init__(self, window: QWidget, document: Document, runner: Runner) -> None:
        self._window, self._document, self._runner = window, document, runner

    def form(self) -> None:
        from engine.files.workbook.export import template_bytes  # noqa: PLC0415
        from gui.reports.preview import chosen_paper  # noqa: PLC0415

        analysis = analysis_named(self._document.sheet.analysis if self._document.sheet else FOR_RECORDS)
        content = partial(template_bytes, analysis, chosen_paper())
        file_dialogs.save_bytes(
            self._window, _("Save a blank form"), analysis.label, _("Excel workbooks"), ".xlsx", content
        )

    def workbook(self) -> None:
        from engine.files.workbook.export import workbook_bytes  # noqa: PLC0415
        from gui.reports.preview import chosen_paper  # noqa: PLC0415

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
        from gui.reports.cover import remember_office  # noqa: PLC0415
        from gui.reports.preview import ReportPreview  # noqa: PLC0415

        document = self._document
        if document.sheet and (gathered := self._gather(False)):
            title = document.title if document.path else document.sheet.name
            preview = ReportPreview(
                self._window, gathered, self._gather, title if document.project.sheets[1:] else None
            )
            before = preview.form.cover
            preview.exec()
            if (cover := preview.form.cover) != before:
                remember_office(cover)
                document.edit(_("Change the report's heading or remarks"), replace(document.project, cover=cover))
            preview.deleteLater()

    def _gather(self, whole: bool) -> Gathered | None:
        project, sheet = self._document.project, self._document.sheet
        assert sheet

        def job(context: Context) -> Gathered:
            gathered = gather(
                own_work(project) if whole else project, None if whole else sheet, context, self._runner.memo
            )
            if not whole and sheet.name in gathered.failures:
                raise UserError(
                    _("There is no result to report yet. {problem}").format(problem=gathered.failures[sheet.name])
                )
            return gathered

        try:
            return wait_for(self._window, _("Report"), job)
        except UserError as error:
            complain(self._window, error)
            return None
