"""`wildyield run`."""

import sys
from collections.abc import Callable

from engine.commands.assemble import Assembly
from engine.commands.outputs import Outputs
from engine.commands.printing import as_json, as_text
from engine.declare.context import Context
from engine.declare.problems import InputError, UserError
from engine.files.tables.recipe import source_label
from engine.project.running import Memo, run_sheet
from engine.text.language import _

MOST_ERRORS = 10


def run_command(assembly: Assembly, outputs: Outputs, *, json: bool) -> str:
    outputs.check(assembly.analysis)
    _show_what_was_read(assembly)
    memo = Memo()
    try:
        result = run_sheet(assembly.sheet, Context(on_progress=_progress_printer()), assembly.project, memo)
    except InputError as error:
        raise UserError("\n".join(assembly.text(problem) for problem in error.problems[:MOST_ERRORS])) from None
    warnings = [warning for reading in assembly.readings.values() for warning in reading.warnings]
    warnings += [assembly.remark] if assembly.remark else []
    warnings += [assembly.text(problem) for problem in result.warnings]
    outputs.write(assembly.project, result, memo)
    return as_json(result, warnings) if json else as_text(result, warnings)


def _show_what_was_read(assembly: Assembly) -> None:
    for key, reading in assembly.readings.items():
        pairs = [
            name if name == column else f"{source_label(name)} → {column}"
            for name, column in reading.recipe.columns.items()
        ]
        text = _("{place}: read {count:,} rows of {table}: {columns}.")
        line = text.format(place=reading.where(), count=len(reading.rows), table=key, columns=_(", ").join(pairs))
        print(line, *reading.notes, file=sys.stderr)


def _progress_printer() -> Callable[[float, str], None]:
    said: set[str] = {""}

    def report(_done: float, doing: str) -> None:
        if doing not in said:
            said.add(doing)
            print(doing, file=sys.stderr)

    return report
