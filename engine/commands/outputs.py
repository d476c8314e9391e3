"""The files that the command line writes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.declare.analysis import Analysis, Request
from engine.declare.check import check_settings
from engine.declare.context import Context
from engine.declare.problems import UserError
from engine.declare.result import Result
from engine.declare.sheet import Project, Sheet
from engine.files.disk import write_bytes
from engine.files.project_file import SUFFIX, project_bytes
from engine.files.results_csv import csv_bytes
from engine.project.catalog import analysis_named
from engine.project.running import Memo, gather
from engine.report.blocks import Report
from engine.report.content import build_report
from engine.text.language import _
from engine.text.wording import list_text

SUFFIXES = (SUFFIX, ".xlsx", ".pdf", ".docx", ".csv")


def _require_suffix(path: Path, suffixes: Sequence[str]) -> None:
    if path.suffix.lower() not in suffixes:
        raise UserError(
            _("{file} cannot be written. Use a name that ends in {endings}.").format(
                file=path, endings=list_text(suffixes)
            )
        )


def write_template(analysis: Analysis, path: Path, paper: str) -> None:
    from engine.files.workbook.export import template_bytes  # noqa: PLC0415 - loads XlsxWriter

    _require_suffix(path, [".xlsx"])
    write_bytes(path, template_bytes(analysis, paper))


@dataclass(frozen=True)
class Outputs:
    paths: Sequence[Path]
    saves: Sequence[str]  # ACTION=FILE, for the analysis's own buttons that write a file
    paper: str
    render: Callable[[Report, str, str], bytes]  # (report, suffix, paper); its charts need Qt

    def check(self, analysis: Analysis) -> None:
        """Before the run, which may be long."""
        for path in self.paths:
            _require_suffix(path, SUFFIXES)
        known = [key for key, action in analysis.actions.items() if action.file and action.file.is_written]
        for key, _equals, file in (save.partition("=") for save in self.saves):
            if key not in known or not file:
                raise UserError(
                    _("Write --save NAME=FILE, where NAME is one of: {names}.").format(names=list_text(known) or _("–"))
                )

    def write(self, project: Project, result: Result, memo: Memo) -> None:
        sheet = result.sheet
        assert sheet
        for path in self.paths:
            write_bytes(path, self._content(path.suffix.lower(), project, result, memo))
        for key, _equals, file in (save.partition("=") for save in self.saves):
            action = analysis_named(sheet.analysis).actions[key]
            answers = check_settings(action.asks(sheet), Sheet("", "")).or_raise().inputs
            action.carry_out(Request(project, sheet, answers, result, Path(file)))

    def _content(self, suffix: str, project: Project, result: Result, memo: Memo) -> bytes:
        assert result.sheet
        if suffix == SUFFIX:
            return project_bytes(project)
        if suffix == ".csv":
            return csv_bytes(result.tables[0])
        gathered = gather(project, result.sheet, Context(), memo)
        if suffix == ".xlsx":
            from engine.files.workbook.export import workbook_bytes  # noqa: PLC0415 - loads XlsxWriter

            return workbook_bytes(project, gathered.results, self.paper)
        return self.render(build_report(result.sheet.name, gathered), suffix, self.paper)
