"""Whose the figures are: the user's own, or an example's."""

from dataclasses import replace

from engine.declare.problems import Place
from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import sources


def own_work(project: Project) -> Project:
    """Without the examples that were only looked at, unless they are all that there is."""
    own = [sheet for sheet in project.sheets if not sheet.is_untouched_example]
    kept = {one.name for sheet in own for one in (sheet, *sources(project, sheet))}
    return replace(project, sheets=tuple(sheet for sheet in project.sheets if sheet.name in kept)) if own else project


def holds_own_records(sheet: Sheet) -> bool:
    """Most of its tables' cells are the user's, which an example that was tried out does not have."""
    cells = [Place(key, at, column) for key in sheet.values for at, row in enumerate(sheet.rows(key)) for column in row]
    return 2 * sum(sheet.lender(place) is None for place in cells) > len(cells)


def is_example(sheet: Sheet) -> bool:
    """Changed or not, most of it is still the example's."""
    known = {example.source for example in analysis_named(sheet.analysis).examples.values()}
    lent = [loan for loan in sheet.loans.values() if loan.source in known]
    return sheet.is_untouched_example or (2 * len(lent) > len(sheet.values) and not holds_own_records(sheet))


def after_arrival(before: Project, after: Project) -> Project:
    """When an edit brings in the user's records, the examples that were never changed leave."""
    old = {sheet.name: sheet for sheet in before.sheets}
    changed = [sheet for sheet in after.sheets if old.get(sheet.name) is not sheet]
    if not any(sheet.loans for sheet in after.sheets if old.get(sheet.name) is sheet):
        return after
    gone = [sheet for sheet in before.sheets if after.sheet(sheet.name) is not sheet]
    is_more = sum(map(holds_own_records, changed)) > sum(map(holds_own_records, gone))
    return own_work(after) if is_more else after


def own_cells_lost(before: Sheet, after: Sheet, table: str, unique: tuple[str, ...]) -> int:
    """How many of the user's figures in this table would be changed or removed."""
    now = {tuple(map(row.get, unique)) or at: row for at, row in enumerate(after.rows(table))}
    return sum(
        now.get(tuple(map(row.get, unique)) or at, {}).get(key) != cell and not before.lender(Place(table, at, key))
        for at, row in enumerate(before.rows(table))
        for key, cell in row.items()
    )
