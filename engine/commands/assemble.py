"""The sheet that `wildyield run` is asked for, from --from, --table and --set."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from engine.declare.analysis import Analysis, Request
from engine.declare.check import check_settings, problem_text
from engine.declare.problems import Problem, UserError
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.files.opening import open_project
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.tables.reading import Reading
from engine.files.tables.update import with_reading
from engine.text.language import _
from engine.text.wording import list_text, quoted


@dataclass
class Assembly:
    analysis: Analysis
    project: Project
    sheet: Sheet
    readings: dict[str, Reading] = field(default_factory=dict)
    remark: str = ""  # from importing another program's file

    def text(self, problem: Problem) -> str:
        """The problem with its place, in the file if it came from one."""
        text = problem_text(self.analysis, problem, keys=True)
        if problem.place and (reading := self.readings.get(problem.place.key)):
            return _("{place}: {problem}").format(place=reading.where(reading.cell_of(problem.place)), problem=text)
        return text


def assemble(
    analysis: Analysis, start: str | None, name: str | None, tables: Sequence[str], settings: Sequence[str]
) -> Assembly:
    project, sheet, remark = _starting_point(analysis, start, name)
    readings = {}
    for key, file in _pairs(tables, analysis.tables, "--table NAME=FILE", analysis):
        path, _mark, worksheet = (file, "", "") if "#" not in file or Path(file).exists() else file.rpartition("#")
        reading = read_guessed(open_book(Path(path)), analysis.tables[key], worksheet or None)
        reading.recipe = replace(reading.recipe, file=str(Path(path).absolute()))
        sheet, readings[key] = with_reading(sheet, analysis.tables[key], reading), reading
    for key, text in _pairs(settings, analysis.settings, "--set KEY=VALUE", analysis):
        sheet = sheet.with_value(key, analysis.settings[key].keep(text)).owned([key])
    return Assembly(analysis, project.with_sheet(sheet), sheet, readings, remark)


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
