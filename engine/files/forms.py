"""Returned forms: many files with one table each, whose rows are added to a sheet's."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from engine.declare.fields import Choice, Table, Year
from engine.declare.parse import tidy
from engine.declare.problems import Place
from engine.declare.sheet import Cell, Project, Row, Rows, Sheet
from engine.files.sources.grid import Book, Grid
from engine.files.tables.guess import read_guessed
from engine.files.tables.looks import is_figure
from engine.files.tables.reading import Reading
from engine.project.catalog import MODULES, analysis_named
from engine.text.language import _
from engine.text.wording import quoted

MARK = re.compile(r"WildYield form: ([\w-]+)/(\w+)((?: \w+=[\w-]+)*) \(([\w,]*)\)")
MARK_ROWS = 8

Visit = tuple[str, ...]
Clashes = Literal["replace", "skip", "add"]


@dataclass(frozen=True)
class Mark:
    """What a form of ours says that it is for."""

    analysis: str
    table: str
    settings: Mapping[str, str]
    printed: tuple[str, ...]  # the columns that were filled in before it was handed out

    def suits(self, sheet: Sheet) -> bool:
        agrees = all(sheet.cell(Place(key)) in (None, value) for key, value in self.settings.items())
        return sheet.analysis == self.analysis and agrees

    @property
    def text(self) -> str:
        settings = "".join(f" {key}={value}" for key, value in self.settings.items())
        return f"WildYield form: {self.analysis}/{self.table}{settings} ({','.join(self.printed)})"


def mark_of(grid: Grid) -> Mark | None:
    """None unless it names a table that takes forms. Only settings that are choices from a list are heeded."""
    cells = (cell for row in grid.rows[:MARK_ROWS] for cell in row[:3] if isinstance(cell, str))
    found = next(filter(None, map(MARK.fullmatch, cells)), None)
    if found is None or found[1] not in MODULES:
        return None
    analysis = analysis_named(found[1])
    if found[2] not in analysis.tables or not analysis.tables[found[2]].stacks_by:
        return None
    pairs = (pair.split("=") for pair in found[3].split())
    settings = {k: v for k, v in pairs if isinstance(item := analysis.settings.get(k), Choice) and v in item.options}
    return Mark(found[1], found[2], settings, tuple(found[4].split(",")))


@dataclass(frozen=True)
class Form:
    name: str
    rows: Rows = ()
    fault: str = ""  # why it cannot be added
    remarks: tuple[str, ...] = ()


def forms_in(book: Book, sheet: Sheet, table: Table) -> list[Form]:
    """Each worksheet that is a form of ours, or else the file's one table."""
    marked = [(grid, mark) for grid in book.grids if not grid.hidden and (mark := mark_of(grid))]
    if not marked:
        return [_form(book.name, book, table)]
    forms = []
    for grid, mark in marked:
        name = book.where(grid) if len(marked) > 1 else book.name
        if not mark.suits(sheet):
            fault = _("{file} is the form of another method. Drop it on a sheet for that method.")
            forms.append(Form(name, fault=fault.format(file=name)))
        else:
            forms.append(_form(name, book, table, grid.name, mark.printed))
    return forms


def _form(name: str, book: Book, table: Table, worksheet: str | None = None, printed: tuple[str, ...] = ()) -> Form:
    """One form may lack what the whole table needs, as when it saw nothing and so has no distances."""
    lenient = replace(table, columns=tuple(replace(column, required=False) for column in table.columns))
    reading = read_guessed(book, lenient, worksheet)
    if not reading.is_usable:
        return Form(name, fault=[*reading.errors, *(question.text for question in reading.questions)][0])
    rows = _filled_in(reading.rows, table, printed)
    if not rows:
        return Form(name, fault=_("{file} has no counts in it.").format(file=name))
    return Form(name, rows, remarks=(*reading.warnings, *_figures_not_read(reading)))


def _figures_not_read(reading: Reading) -> list[str]:
    """Forms pass no import window, in which a lost column of efforts would be seen."""
    text = _("The column {name} was not read. If it is needed, press Undo, and give it one of the table's headings.")
    return [
        text.format(name=quoted(name))
        for name, source in reading.frame.items()
        if source.places and name not in reading.recipe.columns and any(map(is_figure, source.cells))
    ]


def _filled_in(rows: Rows, table: Table, printed: tuple[str, ...]) -> Rows:
    """Without the lines that were left as printed, and with a site that was written once put on the lines below it."""
    names = [key for key in table.stacks_by if not isinstance(table.column(key), Year)]
    kept, above = list[Row](), dict[str, Cell]()
    for row in rows:
        if any(key in row for key in names):
            above = {key: row[key] for key in table.stacks_by if key in row}
        if row.keys() - printed:
            kept.append({**above, **row})
    return tuple(kept)


@dataclass
class Stack:
    rows: list[Row]
    added: list[str] = field(default_factory=list)
    twice: list[str] = field(default_factory=list)  # all or part of it was there already
    clashing: list[str] = field(default_factory=list)  # it has other figures for a visit that was there already
    faults: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def own_rows(sheet: Sheet, table: Table) -> Rows:
    """An example's rows give way to the user's first forms."""
    rows = enumerate(sheet.rows(table.key))
    return tuple(row for at, row in rows if not all(sheet.lender(Place(table.key, at, key)) for key in row))


def stacked(rows: Rows, forms: Iterable[Form], table: Table, clashes: Clashes = "skip") -> Stack:
    """A visit that is there already with the same figures is never added again, whatever its file is called."""

    def by_visit(some: Iterable[Row]) -> dict[Visit, list[Row]]:
        visits: dict[Visit, list[Row]] = {}
        for row in some:
            visits.setdefault(tuple(tidy(str(row.get(key, ""))) for key in table.stacks_by), []).append(row)
        return visits

    def figures(some: list[Row]) -> Counter[frozenset[tuple[str, Cell]]]:
        return Counter(frozenset(item for item in row.items() if item[0] not in table.stacks_by) for row in some)

    stack, known, replaced = Stack(list(rows)), by_visit(rows), set[int]()
    for form in forms:
        stack.faults += [form.fault] * bool(form.fault)
        stack.remarks += [remark for remark in form.remarks if remark not in stack.remarks]
        visits = by_visit(form.rows)
        same = {visit for visit, new in visits.items() if figures(new) == figures(known.get(visit, []))}
        other = (visits.keys() & known.keys()) - same
        taken = visits.keys() - same - (other if clashes == "skip" else set())
        for names, is_so in ((stack.twice, same), (stack.clashing, other), (stack.added, taken)):
            names.extend([form.name] * bool(is_so))
        for visit in other if clashes == "replace" else ():
            replaced.update(map(id, known.pop(visit)))
        for visit in (visit for visit in visits if visit in taken):
            known.setdefault(visit, []).extend(visits[visit])
            stack.rows += visits[visit]
    stack.rows = [row for row in stack.rows if id(row) not in replaced]
    return stack


def with_stack(sheet: Sheet, table: Table, stack: Stack) -> Sheet:
    """The table no longer comes from one file, so "Update from file" would lose the forms, and is dropped."""
    changed = sheet.with_value(table.key, tuple(stack.rows)).owned(f"{table.key}.{c.key}" for c in table.columns)
    return replace(changed, imports={key: value for key, value in sheet.imports.items() if key != table.key})


def stacking_table(analysis: str) -> Table | None:
    return next((table for table in analysis_named(analysis).tables.values() if table.stacks_by), None)


def marks_in(books: Iterable[Book]) -> list[Mark]:
    return [mark for book in books for grid in book.grids if not grid.hidden and (mark := mark_of(grid))]


def homes_for(books: Sequence[Book], project: Project, in_view: Sheet | None) -> list[Sheet]:
    """The sheets that these files might be added to: the one in view, or else others that suit them, or a new one."""
    marks = marks_in(books)
    sheets = [sheet for sheet in project.sheets if stacking_table(sheet.analysis) and not sheet.is_untouched_example]
    suited = [sheet for sheet in sheets if not marks or any(mark.suits(sheet) for mark in marks)]
    if in_view and in_view in suited:
        return [in_view]
    key = marks[0].analysis if marks else next((key for key in MODULES if _look_like_forms(books, key)), None)
    if key is None:
        return []
    analysis = analysis_named(key)
    return [sheet for sheet in suited if sheet.analysis == key] or [
        analysis.new_sheet(project.free_name(analysis.label))
    ]


def _look_like_forms(books: Sequence[Book], analysis: str) -> bool:
    table = stacking_table(analysis) if len(books) > 1 else None
    return table is not None and all(names_places(book, table) for book in books)


def names_places(book: Book, table: Table) -> bool:
    """Whether a file that is no form of ours has counts, and says where each was made."""
    read = set(read_guessed(book, table).recipe.columns.values())
    return all(c.key in read if c.key in table.stacks_by else c.is_among(read) for c in table.columns if c.required)


def with_settings(sheet: Sheet, books: Iterable[Book]) -> Sheet:
    """A sheet that has no method yet takes the first form's."""
    settings = next((mark.settings for mark in marks_in(books) if mark.suits(sheet)), {})
    return sheet.with_cells({Place(key): value for key, value in settings.items()})
