"""A project is a list of sheets. All of it is immutable: an edit makes a new one, and undo goes back to the old."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from engine.declare.problems import Place
from engine.text.wording import well_formed

Cell = float | str | bool | None
Row = Mapping[str, Cell]  # blank cells are left out
Rows = tuple[Row, ...]
Value = Cell | Rows

MOST_SHEETS = 500


def trimmed(rows: Iterable[Row]) -> Rows:
    """The stored form of a table: no blank cells, and no blank rows at the end."""
    kept = [{key: cell for key, cell in row.items() if cell is not None} for row in rows]
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


@dataclass(frozen=True)
class Loan:
    """Values that came from an example or from starting values. A cell is on loan while it still equals its own."""

    source: str
    cells: tuple[Cell, ...]  # one for a setting; a column's, row by row


@dataclass(frozen=True)
class Sheet:
    name: str
    analysis: str
    values: Mapping[str, Value] = field(default_factory=dict)  # only what was given: defaults are not copied in
    loans: Mapping[str, Loan] = field(default_factory=dict)  # by "setting" or "table.column"
    imports: Mapping[str, tuple[Mapping[str, Any], ...]] = field(
        default_factory=dict
    )  # how each table's files were read

    def rows(self, key: str) -> Rows:
        value = self.values.get(key)
        return value if isinstance(value, tuple) else ()

    def fills(self, key: str, *columns: str) -> bool:
        """Whether some row of the table has all of these."""
        return any(all(row.get(column) is not None for column in columns) for row in self.rows(key))

    def cell(self, place: Place) -> Cell:
        if place.row is None or place.column is None:
            value = self.values.get(place.key)
            return None if isinstance(value, tuple) else value
        rows = self.rows(place.key)
        return rows[place.row].get(place.column) if place.row < len(rows) else None

    def with_value(self, key: str, value: Value) -> "Sheet":
        values = {**self.values, key: trimmed(value) if isinstance(value, tuple) else value}
        if values[key] is None or values[key] == ():
            del values[key]
        return replace(self, values=values)

    def with_cells(self, cells: Mapping[Place, Cell]) -> "Sheet":
        """Set settings and table cells at once. A table grows to hold its cells."""
        sheet = self
        tables: dict[str, list[dict[str, Cell]]] = {}
        for place, cell in cells.items():
            if place.row is None or place.column is None:
                sheet = sheet.with_value(place.key, cell)
                continue
            if place.key not in tables:
                tables[place.key] = [dict(row) for row in self.rows(place.key)]
            rows = tables[place.key]
            rows.extend({} for _ in range(place.row + 1 - len(rows)))
            rows[place.row][place.column] = cell
        for key, rows in tables.items():
            sheet = sheet.with_value(key, tuple(rows))
        return sheet

    def with_rows_spliced(self, key: str, start: int, removed: int, added: int) -> "Sheet":
        """Delete rows or insert blank ones. The rows below keep their marks as they move."""

        def spliced(items: tuple[Any, ...], blank: object) -> tuple[Any, ...]:
            return (*items[:start], *[blank] * added, *items[start + removed :]) if start < len(items) else items

        loans = {
            path: Loan(loan.source, spliced(loan.cells, None)) if path.startswith(key + ".") else loan
            for path, loan in self.loans.items()
        }
        return replace(self.with_value(key, spliced(self.rows(key), {})), loans=loans)

    def on_loan(self, source: str, paths: Iterable[str] | None = None) -> "Sheet":
        """Mark these settings and columns (by default all of them) as coming from `source`."""
        loans = dict(self.loans)
        for path in self._paths() if paths is None else paths:
            key, _dot, column = path.partition(".")
            cells = tuple(row.get(column) for row in self.rows(key)) if column else (self.cell(Place(key)),)
            loans[path] = Loan(source, cells)
        return replace(self, loans=loans)

    def owned(self, paths: Iterable[str]) -> "Sheet":
        """Mark these settings and columns as the user's own."""
        own = set(paths)
        return replace(self, loans={path: loan for path, loan in self.loans.items() if path not in own})

    def lender(self, place: Place) -> str | None:
        """Where this value came from, if it is not the user's."""
        loan = self.loans.get(f"{place.key}.{place.column}" if place.column else place.key)
        cell, row = self.cell(place), place.row or 0
        if loan and cell is not None and row < len(loan.cells) and loan.cells[row] == cell:
            return loan.source
        return None

    @property
    def has_loans(self) -> bool:
        """Whether any figure is still borrowed. Flags do not count: they are choices, not data."""
        for path, loan in self.loans.items():
            key, _dot, column = path.partition(".")
            places = (Place(key, row, column) if column else Place(key) for row in range(len(loan.cells)))
            if any(self.lender(place) and not isinstance(self.cell(place), bool) for place in places):
                return True
        return False

    @property
    def is_untouched_example(self) -> bool:
        now = self.on_loan("").loans
        return bool(self.values) and all(
            path in self.loans and self.loans[path].cells == now[path].cells for path in self._paths()
        )

    def _paths(self) -> list[str]:
        paths = []
        for key, value in self.values.items():
            is_table = isinstance(value, tuple)
            paths += [f"{key}.{column}" for row in self.rows(key) for column in row] if is_table else [key]
        return list(dict.fromkeys(paths))


@dataclass(frozen=True)
class Cover:
    """What the office adds to its reports. No result depends on it."""

    office: str = ""
    logo: bytes = b""  # a PNG picture
    remarks: Mapping[str, str] = field(default_factory=dict)  # by the sheet's name; by "" for the whole project


@dataclass(frozen=True)
class Project:
    sheets: tuple[Sheet, ...] = ()
    cover: Cover = field(default_factory=Cover)

    def sheet(self, name: str) -> Sheet | None:
        return next((sheet for sheet in self.sheets if sheet.name == name), None)

    def with_sheet(self, sheet: Sheet) -> "Project":
        """Replace the sheet of that name, or add it at the end."""
        if self.sheet(sheet.name) is None:
            return replace(self, sheets=(*self.sheets, sheet))
        return replace(self, sheets=tuple(sheet if old.name == sheet.name else old for old in self.sheets))

    def without(self, name: str) -> "Project":
        remarks = {key: text for key, text in self.cover.remarks.items() if key != name}
        return Project(
            tuple(sheet for sheet in self.sheets if sheet.name != name), replace(self.cover, remarks=remarks)
        )

    def free_name(self, wanted: str) -> str:
        return unused_name(well_formed(wanted), {sheet.name for sheet in self.sheets})


def unused_name(wanted: str, taken: Iterable[object]) -> str:
    used = set(taken)
    candidates = (wanted if number == 1 else f"{wanted} ({number})" for number in range(1, len(used) + 2))
    return next(name for name in candidates if name not in used)
