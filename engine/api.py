"""What a Python program may rely on. docs/using/python.md describes it; everything else may change."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.analyses.herd.model.scenario import Chance, Cull, Herd, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.commands.elsewhere import report_bytes
from engine.commands.frames import Filler, catalog_frame, inputs_frame, known_key, result_frame
from engine.commands.outputs import Outputs
from engine.declare.check import problem_text
from engine.declare.problems import InputError, UserError
from engine.declare.result import Result
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.files.opening import open_project as _open_project
from engine.project.catalog import all_analyses, analysis_named
from engine.project.links import renamed
from engine.project.running import Memo, run_sheet
from engine.report.blocks import PAPERS
from engine.text.language import current_wording, use_language

if TYPE_CHECKING:
    import pandas as pd

__all__ = [
    "Chance", "Cull", "Herd", "Plan", "Scenario", "UserError",
    "describe", "open_project", "run", "save", "simulate", "table", "use_language",
]  # fmt: skip


def open_project(path: str | Path) -> Project:
    return _open_project(Path(path))


def run(
    sheet: str | Sheet,
    project: Project | None = None,
    *,
    example: str | None = None,
    name: str | None = None,
    **inputs: object,
) -> Result:
    """Run an analysis by its key, or a sheet with these inputs changed. `project` holds the sheets that it links to.

    A table is a DataFrame, a link is the result of the other sheet, and None clears an input.
    """
    project = project or Project()
    analysis = analysis_named(sheet if isinstance(sheet, str) else sheet.analysis)
    if example is not None:
        project, sheet = with_example(project, analysis, known_key(example, analysis.examples, analysis.key))
    elif isinstance(sheet, str):
        sheet = Sheet(project.free_name(analysis.label), analysis.key)
    if name and name != sheet.name:
        name = project.free_name(name)
        project, sheet = renamed(project.with_sheet(sheet), sheet.name, name), replace(sheet, name=name)
    filler = Filler(project, sheet)
    filler.fill(inputs)
    try:
        return run_sheet(filler.sheet, project=filler.project, memo=filler.memo)
    except InputError as error:
        placed = (replace(one, text=problem_text(analysis, one, keys=True)) for one in error.problems)
        raise InputError(placed) from None


def table(result: Result, key: str | None = None) -> "pd.DataFrame":
    """One of the result's tables, by default its main one, with the columns of `--json`."""
    assert result.sheet
    tables = {one.key: one for one in result.tables}
    return result_frame(tables[known_key(key or next(iter(tables), ""), tables, result.sheet.analysis)])


def describe(analysis: str | None = None) -> "pd.DataFrame":
    """The analyses, or one analysis's inputs."""
    return inputs_frame(analysis_named(analysis)) if analysis else catalog_frame(all_analyses())


def save(result: Result, path: str | Path, *, paper: str = "A4") -> None:
    """With the sheets that it draws on, as a project, a workbook, a report or a CSV table, by the file's ending."""
    sheet, memo = result.sheet, Memo()
    assert sheet
    project = Project((*reversed(result.sources), sheet))
    memo.keep(result, current_wording())
    outputs = Outputs(
        [Path(path)],
        (),
        known_key(paper, PAPERS, "paper"),
        lambda _report, suffix, paper: report_bytes(project, sheet, suffix, paper),
    )
    outputs.check(analysis_named(sheet.analysis))
    outputs.write(project, result, memo)
