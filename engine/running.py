"""Run a sheet: check its inputs, call its analysis, and stamp what comes back."""

from dataclasses import replace

from engine.catalog import analysis_named
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.result import Result
from engine.project import Sheet


def run_sheet(sheet: Sheet, context: Context | None = None) -> Result:
    """Raises InputError, before any work, if an input is impossible."""
    context = context or Context()
    analysis = analysis_named(sheet.analysis)
    checked = check_sheet(analysis, sheet).or_raise()

    def stamped(result: Result) -> Result:
        return replace(result, sheet=sheet, warnings=(*result.warnings, *checked.warnings))

    if watcher := context.on_partial:
        context = replace(context, on_partial=lambda result: watcher(stamped(result)))
    return stamped(analysis.run(checked.inputs, context))
