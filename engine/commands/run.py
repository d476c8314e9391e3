"""`wildyield run`."""

import sys
from collections.abc import Callable

from engine.commands.assemble import Assembly
from engine.commands.outputs import Outputs
from engine.commands.printing import as_json, as_text
from engine.commands.read import what_was_read
from engine.declare.context import Context
from engine.declare.problems import InputError, UserError
from engine.project.running import Memo, run_sheet

MOST_ERRORS = 10


def run_command(assembly: Assembly, outputs: Outputs, *, json: bool) -> str:
    outputs.check(assembly.analysis)
    for key, reading in assembly.every_reading:
        print(what_was_read(key, reading), file=sys.stderr)
    memo = Memo()
    try:
        result = run_sheet(assembly.sheet, Context(on_progress=_progress_printer()), assembly.project, memo)
    except InputError as error:
        raise UserError("\n".join(assembly.text(problem) for problem in error.problems[:MOST_ERRORS])) from None
    warnings = [*assembly.warnings, *(assembly.text(problem) for problem in result.warnings)]
    outputs.write(assembly.project, result, memo)
    return as_json(result, warnings) if json else as_text(result, warnings)


def _progress_printer() -> Callable[[float, str], None]:
    said: set[str] = {""}

    def report(_done: float, doing: str) -> None:
        if doing not in said:
            said.add(doing)
            print(doing, file=sys.stderr)

    return report
