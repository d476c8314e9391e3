"""The sheet that `wildyield run` is asked for, from --from, --table and --set."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from engine.commands.choices import Choice, read_by_choices, refusal
from engine.declare.analysis import Action, Analysis, Request
from engine.declare.check import check_settings, problem_text
from engine.declare.problems import Problem, UserError
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.files.opening import open_project
from engine.files.sources.books import open_book
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe
from engine.files.tables.update import with_reading
from engine.project.catalog import analysis_named
from engine.project.reaching import with_edit
from engine.text.language import _
from engine.text.wording import list_text, quoted


@dataclass
class Assembly:
    analysis: Analysis
    project: Project
    sheet: Sheet
    every_reading: list[tuple[str, Reading]] = field(default_factory=list)  # a table may come from several files
    remark: str = ""  # from importing another program's file

    @property
    def readings(self) -> dict[str, Reading]:
        return dict(self.every_reading)

    @property
    def warnings(self) -> list[str]:
        found = [warning for _key, reading in self.every_reading for warning in reading.warnings]
        return found + [self.remark] * bool(self.remark)

    def text(self, problem: Problem) -> str:
        """The problem with its place, in the file if it came from one."""
        text = problem_text(self.analysis, problem, keys=True)
        readings = [reading for key, reading in self.every_reading if problem.place and key == problem.place.key]
        if problem.place and len(readings) == 1:
            reading = readings[0]
            return _("{place}: {problem}").format(place=reading.where(reading.cell_of(problem.place)), problem=text)
        return text


def assemble(
    analysis: Analysis,
    start: str | None,
    name: str | None,
    tables: Sequence[str],
    settings: Sequence[str],
    choices: Sequence[str] = (),
    *,
    in_part: bool = False,
) -> Assembly:
    """`in_part`, a file may lack a column that a run would need."""
    project, sheet, remark = _starting_point(analysis, start, name)
    files = _pairs(tables, analysis.tables, "--table NAME=FILE", analysis)
    chosen, readings = _choices(choices, [key for key, _file in files]), []
    by_action = [(action, Path(file)) for key, file in files if (action := analysis.action_filling(key, Path(file)))]
    for key, file in [(key, file) for key, file in files if not analysis.action_filling(key, Path(file))]:
        path, _mark, worksheet = (file, "", "") if "#" not in file or Path(file).exists() else file.rpartition("#")
        is_shared = sum(key == other for other, _file in files) > 1
        book, table = open_book(Path(path)), analysis.tables[key]
        own = [("merge", "true")] * is_shared + chosen.pop(key, [])
        reading = read_by_choices(book, table, worksheet or None, own)
        if in_part and reading.lacks_only_columns:
            lacking = reading.errors
            reading = read_by_choices(book, table, worksheet or None, [*own, ("merge", "true")])
            reading.warnings += lacking
        if not reading.is_usable:
            raise refusal(key, reading)
        reading.recipe = replace(reading.recipe, file=str(Path(path).absolute()))
        sheet = with_reading(sheet, table, reading)
        readings.append((key, reading))
    for action, source in by_action:  # last, since it may match its rows to the other tables'
        sheet, reading = _filled_by(action, Request(project, sheet, {}, path=source), chosen.pop(action.fills, []))
        readings.append((action.fills, reading))
    for key, text in _pairs(settings, analysis.settings, "--set KEY=VALUE", analysis):
        sheet = sheet.with_value(key, analysis.settings[key].keep(text)).owned([key])
    return Assembly(analysis, *with_edit(project, sheet), readings, remark)


def _filled_by(action: Action, request: Request, choices: list[Choice]) -> tuple[Sheet, Reading]:
    """The choices of --read answer the action's questions."""
    fields = {item.key: item for item in action.questions(request)}
    for name in dict(choices).keys() - fields.keys():
        text = _("--read has no choice {name}. The choices are: {names}.")
        raise UserError(text.format(name=quoted(name), names=", ".join(fields)))
    done = action.carry_out(
        replace(request, answers=check_settings(fields.values(), Sheet("", "", dict(choices))).or_raise().inputs)
    )
    assert isinstance(done.change, Sheet)
    rows, table = done.change.rows(action.fills), analysis_named(request.sheet.analysis).tables[action.fills]
    keys = [column.key for column in table.shown if any(column.key in row for row in rows)]
    recipe = Recipe(file=str(request.path), columns={key: key for key in keys})
    return done.change, Reading(recipe, rows, keys=keys, notes=done.message.splitlines())


def _choices(words: Sequence[str], tables: list[str]) -> dict[str, list[Choice]]:
    chosen: dict[str, list[Choice]] = {}
    for word in words:
        path, equals, value = word.partition("=")
        key, dot, name = path.partition(".")
        if not equals or not dot or key not in tables:
            text = _("{text} does not fit. Write --read NAME.CHOICE=VALUE, with the NAME of a --table.")
            raise UserError(text.format(text=quoted(word)))
        chosen.setdefault(key, []).append((name, value))
    return chosen


def _starting_point(analysis: Analysis, start: str | None, name: str | None) -> tuple[Project, Sheet, str]:
    blank = Sheet(name or analysis.label, analysis.key)
    if start is None:
        return Project(), blank, ""
    if start in analysis.examples:
        project, sheet = with_example(Project(), analysis, start)
        return project, sheet, ""
    if action := analysis.action_reading(Path(start)):
        answers = check_settings(action.asks(blank), blank).or_raise().inputs
        done = action.carry_out(Request(Project((blank,)), blank, answers, path=Path(start)))
        if isinstance(done.change, Sheet):
            return Project(), done.change, done.message
    if not Path(start).suffix and not Path(start).exists():
        text = _("{name} is neither a file nor an example. The examples are: {examples}.")
        raise UserError(text.format(name=quoted(start), examples=list_text(list(analysis.examples), most=20)))
    project = open_project(Path(start))
    sheets = [sheet for sheet in project.sheets if sheet.analysis == analysis.key]
    chosen = [sheet for sheet in sheets if name in (None, sheet.name)]
    if not sheets:
        raise UserError(
            _("{file} has no {analysis} sheet. Choose another file.").format(file=start, analysis=analysis.key)
        )
    if len(chosen) != 1:
        text = _("Choose a sheet of {file} with --sheet: {names}.")
        raise UserError(text.format(file=start, names=list_text([quoted(sheet.name) for sheet in sheets], most=20)))
    return project, chosen[0], ""


def _pairs(words: Iterable[str], known: Iterable[str], form: str, analysis: Analysis) -> list[tuple[str, str]]:
    pairs = []
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise UserError(_("{text} has no “=”. Write {form}.").format(text=quoted(word), form=form))
        if key not in known:
            text = _("{form}: {analysis} has no {name}.").format(form=form, analysis=analysis.key, name=quoted(key))
            if close := difflib.get_close_matches(key, list(known), n=1):
                text += " " + _("Did you mean {name}?").format(name=quoted(close[0]))
            raise UserError(text + " " + _("See “wildyield list {analysis}”.").format(analysis=analysis.key))
        pairs.append((key, value))
    return pairs
