"""What a file is for: one of this sheet's tables, or a question that a new sheet answers from it."""

from collections.abc import Container
from dataclasses import dataclass, replace

from engine.declare.fields import Field, Link, Table, Text, Year
from engine.declare.parse import tidy
from engine.declare.sheet import Project, Rows, Sheet
from engine.files.sources.grid import Book
from engine.files.tables.guess import read_guessed
from engine.files.tables.looks import is_total
from engine.files.tables.recipe import GATHERED_NAME, GATHERED_VALUE
from engine.project.catalog import all_analyses, analysis_named
from engine.text.language import in_every_language

MOST_WORKSHEETS, MOST_ROWS = 8, 120  # that are looked at, to tell what a file is


@dataclass(frozen=True)
class Target:
    sheet: Sheet
    table: Table
    is_new: bool = False
    found: tuple[Field, ...] = ()  # the table's columns that the file seems to have

    def __post_init__(self) -> None:
        object.__setattr__(self, "table", self.table.beside(self.sheet))

    @property
    def label(self) -> str:
        return analysis_named(self.sheet.analysis).question if self.is_new else self.table.label

    @property
    def leads_to_quota(self) -> bool:
        """From an office's yearly records, through further sheets that it makes."""
        analysis = analysis_named(self.sheet.analysis)
        return bool(analysis.leads_on or analysis.reaches)

    @property
    def lacking(self) -> list[Field]:
        return lacking_columns(self.table, {column.key for column in self.found})


def lacking_columns(table: Table, keys: set[str]) -> list[Field]:
    return [one for one in table.columns if one.required and one.default is None and not one.is_among(keys)]


def own_targets(sheet: Sheet) -> list[Target]:
    return [Target(sheet, table) for table in analysis_named(sheet.analysis).tables.values() if not table.locked]


def new_targets(project: Project) -> list[Target]:
    sheets = [analysis.new_sheet(project.free_name(analysis.label)) for analysis in all_analyses()]
    return [Target(sheet, table, is_new=True) for sheet in sheets for table in _main_table(sheet)]


def _main_table(sheet: Sheet) -> list[Table]:
    tables = [one for one in analysis_named(sheet.analysis).tables.values() if not one.locked and not _is_of_links(one)]
    return sorted(tables, key=lambda one: not one.required)[:1]


def _manages_others(sheet: Sheet) -> bool:
    """Then a file may be for it, whichever sheet is in view."""
    return bool(analysis_named(sheet.analysis).reaches) and not sheet.is_untouched_example


def _is_of_links(table: Table) -> bool:
    return any(isinstance(column, Link) for column in table.columns)


def likeliest_first(book: Book, project: Project, sheet: Sheet | None) -> list[Target]:
    """Everything that the file could be for."""
    shown = [grid for grid in book.grids if not grid.hidden] or list(book.grids)
    head = replace(book, grids=tuple(replace(grid, rows=grid.rows[:MOST_ROWS]) for grid in shown[:MOST_WORKSHEETS]))
    others = [one for one in project.sheets if one is not sheet and _manages_others(one)]
    known = [
        *(own_targets(sheet) if sheet else ()),
        *(Target(one, table) for one in others for table in _main_table(one)),
    ]
    weighed = [_weighed(head, target) for target in [*known, *new_targets(project)]]
    return [target for _fit, target in sorted(weighed, key=lambda pair: -pair[0])]


def _weighed(book: Book, target: Target) -> tuple[float, Target]:
    """A point for each column found, and one off for each that is lacking: half, where a missing record is usual."""
    table, reading = target.table, read_guessed(book, target.table)
    read = {key: heading for heading, key in reading.recipe.columns.items()}
    read = {key: heading for key, heading in read.items() if heading not in (GATHERED_NAME, GATHERED_VALUE)}
    for name in _idle_names(table, read, reading.rows):
        del read[name]
    likely = {key for question in reading.questions for key in question.answers[0][1].columns.values()} - set(
        reading.recipe.columns.values()
    )
    target = replace(target, found=tuple(column for column in table.columns if column.key in {*read, *likely}))
    named = {key for key, heading in read.items() if not is_total(heading)}  # "Total" does not say of what
    fit = sum(1 if column.key in named else 0.5 for column in target.found)
    fit -= len(target.lacking) * (0.5 if target.leads_to_quota else 1)
    for column in target.found:  # its very name says more than a word that many tables take
        fit += 0.25 * (tidy(read.get(column.key, "")) in map(tidy, (column.key, *in_every_language(column.label))))
    if table.more and target.found and not target.lacking and reading.is_usable:
        fit += min(len(read.keys() - {column.key for column in table.columns}), 2) * 0.4
    identity = [key for key in table.unique if key in read or table.column(key).required]
    if identity and set(identity) <= set(read):
        rows = {tuple(map(row.get, identity)) for row in reading.rows}
        fit -= 1.5 * (len(rows) < len(reading.rows))  # the rows are of several units, and the table is for one
        fit += 0.2 * (identity == ["year"] and 1 < len(rows) == len(reading.rows))
    fit += bool(reading.is_log and table.tallies)
    return fit + _head_start(target) - 5 * (not target.found), target


def _idle_names(table: Table, read: Container[str], rows: Rows) -> list[str]:
    """Almost any column can be read as names. One of units counts only if the years repeat, and so need it."""
    names = [key for key in table.unique if isinstance(table.column(key), Text) and table.column(key).required]
    years = [key for key in table.unique if isinstance(table.column(key), Year)]
    repeats = any(key in read and len({row.get(key) for row in rows}) < len(rows) for key in years)
    return [key for key in names if key in read] if years and not repeats else []


def _head_start(target: Target) -> float:
    """Most files are an office's yearly records. An example's side tables are seldom what a file is meant for."""
    if target.is_new:
        return 0.2 * target.leads_to_quota
    if target.sheet.is_untouched_example:
        return 0 if target.table.required else -1.5
    is_main = _manages_others(target.sheet) and target.table.key == _main_table(target.sheet)[0].key
    return 1 if target.table.required or is_main else 0.1


def is_named_for(worksheet: str, table: Table) -> bool:
    return tidy(worksheet.replace("_", " ")) in map(
        tidy, (table.key.replace("_", " "), *in_every_language(table.label))
    )


def worksheets_for(book: Book, sheet: Sheet) -> list[tuple[Table, str]]:
    """The worksheets that are named after the sheet's tables."""
    return [
        (target.table, grid.name)
        for target in own_targets(sheet)
        for grid in book.grids
        if not grid.hidden and is_named_for(grid.name, target.table)
    ]
