"""A workbook that we wrote, back into its project, whatever has edited and saved it since."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.declare.fields import Field, Table, one_line
from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Cell, Project, Rows, Sheet
from engine.files.project_file import from_document
from engine.files.sources.grid import Book, Broken, Content, Grid
from engine.files.tables.columns import broken_text, read_values
from engine.files.tables.looks import text_of
from engine.files.workbook.marks import MANIFEST, PREFIX, SETTINGS
from engine.project.catalog import analysis_named
from engine.text.language import _
from engine.text.wording import quoted

MARKS_WITHIN = 40  # rows from the top


@dataclass
class _Found:
    """A table's place in the workbook."""

    grid: Grid
    heading_row: int
    columns: dict[str, int] = field(default_factory=dict)


def _manifest_grid(book: Book) -> Grid | None:
    return next((grid for grid in book.grids if grid.width and grid.rows[0][0] == MANIFEST), None)


def is_ours(book: Book) -> bool:
    return _manifest_grid(book) is not None


def read_workbook(book: Book) -> Project:
    manifest = _manifest_grid(book)
    if manifest is None:
        text = _(
            "{file} was not written by WildYield, so it is not a whole project. "
            "Import its table into a sheet instead (--table)."
        )
        raise UserError(text.format(file=book.name))
    try:
        document = json.loads("".join(str(row[0] or "") for row in manifest.rows[1:]))
        project, places = from_document(document, book.name), _find_tables(book)
        entries = enumerate(zip(project.sheets, document["sheets"], strict=True), start=1)
        sheets = (_Reader(book, places.get(str(n), {}), entry).fill(sheet) for n, (sheet, entry) in entries)
        return Project(tuple(sheets), project.cover)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        text = _("The hidden cells of {file} have been changed or deleted. Import its tables one by one instead.")
        raise UserError(text.format(file=book.name)) from None


def _find_tables(book: Book) -> dict[str, dict[str, _Found]]:
    """By the sheet's number, then the table's key."""
    places: dict[str, dict[str, _Found]] = {}
    for grid in book.grids:
        for row, cells in enumerate(grid.rows[:MARKS_WITHIN]):
            marks = {at: cell for at, cell in enumerate(cells) if isinstance(cell, str) and cell.startswith(PREFIX)}
            for column, mark in marks.items():
                _prefix, number, table, key = mark.split(":", 3)
                below = next((r for r in range(row + 1, len(grid.rows)) if any(grid.rows[r])), row)
                found = places.setdefault(number, {}).setdefault(table, _Found(grid, below))
                if found.grid is not grid or key in found.columns:
                    text = _("{place} is a copy of part of {other}. Delete one of the two.")
                    raise UserError(text.format(place=book.where(grid, (below, column)), other=quoted(found.grid.name)))
                found.columns[key] = column
            if marks:
                break
    return places


class _Reader:
    def __init__(self, book: Book, places: Mapping[str, _Found], entry: Mapping[str, Any]) -> None:
        self._book, self._places, self._entry = book, places, entry

    def fill(self, sheet: Sheet) -> Sheet:
        analysis = analysis_named(sheet.analysis)
        found = self._place(SETTINGS, _("Settings"), sheet)
        for row in range(found.heading_row + 1, len(found.grid.rows)):
            if key := text_of(found.grid.rows[row][found.columns["key"]]):
                item = analysis.settings.get(key) or self._unknown(key)
                sheet = sheet.with_value(
                    key, self._cells(item, key, found.grid, range(row, row + 1), found.columns["value"])[0]
                )
        for key in self._entry["tables"]:
            table = analysis.tables.get(key) or self._unknown(key)
            sheet = sheet.with_value(key, self._rows(table, self._place(key, table.label, sheet)))
        return sheet

    def _unknown(self, key: str) -> Any:
        text = _(
            "{file} uses {name}, which this WildYield does not know. "
            "It was probably saved by a newer one: install that."
        )
        raise UserError(text.format(file=self._book.name, name=quoted(key)))

    def _place(self, key: str, label: str, sheet: Sheet) -> _Found:
        if key not in self._places:
            text = _(
                "{file} has lost the worksheet {part} of {sheet}, or its hidden row. "
                "Undo that in Excel, or import the tables one by one."
            )
            raise UserError(text.format(file=self._book.name, part=quoted(label), sheet=quoted(sheet.name)))
        return self._places[key]

    def _rows(self, table: Table, found: _Found) -> Rows:
        columns, grid = dict(found.columns), found.grid
        for key in columns.keys() - {column.key for column in table.columns}:
            self._unknown(key)
        for at, heading in enumerate(grid.rows[found.heading_row] if table.more else ()):
            if at not in columns.values() and heading is not None:
                if text_of(heading) in columns:
                    text = _("{place}: this heading stands twice. Rename or delete one.")
                    raise UserError(text.format(place=self._book.where(grid, (found.heading_row, at))))
                columns[one_line(text_of(heading))] = at
        span = range(found.heading_row + 1, len(grid.rows))
        cells = [self._cells(table.column(key), f"{table.key}.{key}", grid, span, at) for key, at in columns.items()]
        return tuple(dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True))

    def _cells(self, item: Field, path: str, grid: Grid, rows: range, column: int) -> list[Cell]:
        """What cannot be read is kept as text, as in the window. A broken cell has no text to keep."""
        keys = self._entry["choices"].get(path, {})
        cells: list[Content] = [keys.get(grid.rows[row][column], grid.rows[row][column]) for row in rows]
        for row, cell in zip(rows, cells, strict=True):
            if isinstance(cell, Broken):
                raise UserError(
                    _("{place}: {problem}").format(
                        place=self._book.where(grid, (row, column)), problem=broken_text(cell)
                    )
                )
        return read_values(item, cells, Marks.PLAIN, "plain").cells
