"""Run a sheet: check its inputs, follow its links, call its analysis, and stamp what comes back."""

from collections import deque
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from engine.declare.check import check_sheet, problem_text
from engine.declare.context import CancelledError, Context
from engine.declare.fields import Link
from engine.declare.inputs import Linked
from engine.declare.problems import InputError, Place, Problem, refuse
from engine.declare.result import Result
from engine.declare.sheet import MOST_SHEETS, Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import links_in, sources
from engine.project.reaching import with_edit
from engine.text.language import _, current_wording
from engine.text.wording import closed_up, quoted

MOST_REMEMBERED = 150


class Memo:
    """Recent results, so that a sheet is not run again for a linked sheet, a report or an undo."""

    def __init__(self) -> None:
        self._results: deque[tuple[str, Result]] = deque(maxlen=MOST_REMEMBERED)
        self._latest: dict[str, tuple[str, Result]] = {}  # by sheet, since a region has more than the rest would hold

    def recall(self, lineage: tuple[Sheet, ...]) -> Result | None:
        known = filter(None, [self._latest.get(lineage[0].name) if lineage else None, *tuple(self._results)])
        for language, result in known:  # of a copy, since another thread may be adding one
            if language == current_wording() and (result.sheet, *result.sources) == lineage:
                return result
        return None

    def keep(self, result: Result, language: str) -> None:
        self._results.appendleft((language, result))
        if result.sheet:
            others = [pair for pair in tuple(self._latest.items()) if pair[0] != result.sheet.name]
            self._latest = dict([*others[-MOST_SHEETS:], (result.sheet.name, (language, result))])


def run_sheet(
    sheet: Sheet, context: Context | None = None, project: Project | None = None, memo: Memo | None = None
) -> Result:
    """Raises InputError, before any work, if an input is impossible. `project` holds the sheets that it links to."""
    context, project, memo = context or Context(), project or Project(), memo or Memo()
    if analysis_named(sheet.analysis).reaches:
        project, sheet = with_edit(project, sheet)
    drawn_on = sources(project, sheet)
    if known := memo.recall((sheet, *drawn_on)):
        return known
    analysis, language = analysis_named(sheet.analysis), current_wording()
    checked = check_sheet(analysis, sheet).or_raise()
    _follow_links(checked.inputs, sheet, project, memo)

    def stamped(result: Result) -> Result:
        ranked = sorted((*result.warnings, *checked.warnings), key=lambda one: one.rank)
        warnings = tuple(replace(one, text=closed_up(one.text)) for one in ranked)
        return replace(
            result,
            conclusion=closed_up(result.conclusion),
            headline=closed_up(result.headline),
            sheet=sheet,
            sources=drawn_on,
            warnings=warnings,
        )

    if watcher := context.on_partial:
        context = replace(context, on_partial=lambda result: watcher(stamped(result)))
        if analysis.live and (hurried := _without_checks(project, drawn_on, memo)):
            context.partial(lambda: run_sheet(sheet.with_value("checks", False), context.quiet(), hurried, memo))
    result = stamped(analysis.run(checked.inputs, context))
    memo.keep(result, language)
    return result


def _without_checks(project: Project, drawn_on: tuple[Sheet, ...], memo: Memo) -> Project | None:
    """So that an answer need not wait for the checks of a sheet that it draws on. None if it would not wait."""
    waiting = [
        other
        for other in drawn_on
        if analysis_named(other.analysis).has_checks
        and other.values.get("checks") is not False
        and not memo.recall((other, *sources(project, other)))
    ]
    for other in waiting:
        project = project.with_sheet(other.with_value("checks", False))
    return project if waiting else None


def refusals(sheet: Sheet, project: Project) -> tuple[Problem, ...]:
    """What would stop the sheet, found without the wait: the run is cancelled as soon as its inputs have been read."""
    context = Context()
    context.cancelled.set()
    try:
        with suppress(CancelledError):
            run_sheet(sheet, context, project)
    except InputError as error:
        return error.problems
    return ()


@dataclass(frozen=True)
class Gathered:
    """Sheets for a report or a workbook. By name, each has a result, or the reason why it has none."""

    project: Project
    results: dict[str, Result]
    failures: dict[str, str]
    only: Sheet | None  # the one that was asked for, if not all were


def gather(project: Project, only: Sheet | None, context: Context, memo: Memo) -> Gathered:
    """Run every sheet, or `only` one with those that it draws on. One that fails does not stop the rest."""
    # A sheet that manages others has a page for each of them in its own result.
    reported = sources(project, only) if only and not analysis_named(only.analysis).reaches else ()
    chosen = replace(project, sheets=(only, *reported)) if only else project
    gathered = Gathered(chosen, {}, {}, only)
    for done, sheet in enumerate(gathered.project.sheets):
        context.progress(done / len(gathered.project.sheets), sheet.name)
        try:
            gathered.results[sheet.name] = run_sheet(sheet, context.quiet(), project, memo)
        except InputError as error:
            gathered.failures[sheet.name] = problem_text(analysis_named(sheet.analysis), error.problems[0])
    return gathered


def _follow_links(inputs: dict[str, Any], sheet: Sheet, project: Project, memo: Memo) -> None:
    for place, link, name in links_in(sheet):
        if place.column is not None:
            for record in inputs[place.key]:
                if record.index == place.row:
                    record.cells[place.column] = _linked(place, link, name, sheet, project, memo)
        elif inputs[place.key] is not None:
            inputs[place.key] = _linked(place, link, name, sheet, project, memo)


def _linked(place: Place, link: Link, name: str, sheet: Sheet, project: Project, memo: Memo) -> Linked:
    other = project.sheet(name)
    if other is None or other.analysis not in link.to:
        raise refuse(
            _("There is no sheet of the right kind named {name}. Choose another.").format(name=quoted(name)), place
        )
    if any(source.name == sheet.name for source in (other, *sources(project, other))):
        raise refuse(_("{name} draws on this sheet in turn. Choose another.").format(name=quoted(name)), place)

    def result(context: Context) -> Result:
        try:
            return run_sheet(other, replace(context, on_partial=None), project, memo)
        except InputError as error:
            problem = problem_text(analysis_named(other.analysis), error.problems[0])
            raise refuse(
                _("Mend the sheet {name} first. {problem}").format(name=quoted(name), problem=problem), place
            ) from None

    return Linked(other, result)
