"""Which table a file is for: one of this sheet's, or the main table of a new sheet."""

from dataclasses import dataclass

from engine.declare.fields import Table
from engine.declare.parse import tidy
from engine.declare.sheet import Project, Sheet
from engine.files.sources.grid import Book
from engine.files.tables.layouts import best_candidate
from engine.project.catalog import all_analyses, analysis_named
from engine.text.language import _, in_every_language

MOST_WORKSHEETS, MOST_NEW_SHEETS = 20, 3
A_FAIR_MATCH = 4  # two required columns, or one and two others


@dataclass(frozen=True)
class Target:
    sheet: Sheet
    table: Table
    is_new: bool = False

    @property
    def label(self) -> str:
        if not self.is_new:
            return self.table.label
        return _("A new sheet: {name}").format(name=analysis_named(self.sheet.analysis).label)


def own_targets(sheet: Sheet) -> list[Target]:
    return [Target(sheet, table) for table in analysis_named(sheet.analysis).tables.values() if not table.locked]


def likeliest_first(book: Book, project: Project, sheet: Sheet | None) -> list[Target]:
    """A new sheet is offered where the one in view is only an example, or fits the file poorly."""

    def ranked(targets: list[Target], worksheets: int) -> list[tuple[float, Target]]:
        worths = [max(best_candidate(grid, one.table).merit[0] for grid in book.grids[:worksheets]) for one in targets]
        return sorted(zip(worths, targets, strict=True), key=lambda pair: -pair[0])

    own = ranked(own_targets(sheet), MOST_WORKSHEETS) if sheet else []
    best = own[0][0] if own else 0
    if sheet and best >= A_FAIR_MATCH and not sheet.is_untouched_example:
        return [target for _worth, target in own]
    blanks = [
        Target(analysis.new_sheet(project.free_name(analysis.label)), table, is_new=True)
        for analysis in all_analyses()
        for table in [table for table in analysis.tables.values() if table.required][:1]
        if sheet is None or analysis.key != sheet.analysis
    ]
    better = [pair for pair in ranked(blanks, 3) if pair[0] > best and pair[0] >= A_FAIR_MATCH][:MOST_NEW_SHEETS]
    return [target for _worth, target in (*better, *own)]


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
