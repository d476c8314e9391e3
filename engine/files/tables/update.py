"""Put a reading into its sheet, and read a file again by the choices that were saved."""

from dataclasses import replace

from engine.declare.fields import Number, Table
from engine.declare.problems import Place
from engine.declare.sheet import Cell, Row, Rows, Sheet
from engine.files.sources.grid import Book
from engine.files.tables.layouts import best_candidate
from engine.files.tables.reader import read_table
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe
from engine.files.tables.units import amount_in, unit_in
from engine.text.language import _


def _identity(table: Table, row: Row) -> tuple[Cell, ...]:
    return tuple(row.get(key) for key in table.unique)


def with_reading(sheet: Sheet, table: Table, reading: Reading) -> Sheet:
    """The sheet with the table as read. The recipe is kept, in place of any that filled the same columns."""
    recipe = reading.or_raise().recipe
    read = set(reading.keys)
    if recipe.merge and table.unique:
        changed = _merged(sheet, table, reading.rows, read)
    else:
        changed = sheet.with_value(table.key, reading.rows).owned(
            f"{table.key}.{c.key}" for c in table.as_in(sheet).columns
        )
    others = [
        stored
        for stored in (sheet.imports.get(table.key, ()) if recipe.merge else ())
        if not (set(Recipe.from_stored(stored).columns.values()) - set(table.unique)) & read
    ]
    recipes = (*others, recipe.stored()) if recipe.file else tuple(others)
    imports = {key: value for key, value in {**sheet.imports, table.key: recipes}.items() if value}
    return replace(_with_units(changed, table, reading), imports=imports)


def _with_units(sheet: Sheet, table: Table, reading: Reading) -> Sheet:
    for heading, key in reading.recipe.columns.items():
        column, scale = table.column(key), reading.recipe.units.get(key) or unit_in(heading)
        if isinstance(column, Number) and column.unit_setting:
            unit = amount_in(heading, is_scaled=scale not in (None, "plain"))
            sheet = sheet.with_value(column.unit_setting, unit) if unit else sheet
    return sheet


def _merged(sheet: Sheet, table: Table, rows: Rows, read: set[str]) -> Sheet:
    """The file's rows, with the other columns of the old rows that match them.

    An old row that the file lacks stays only if the user has figures of their own in those other columns.
    """
    old = {_identity(table, row): index for index, row in enumerate(sheet.rows(table.key)) if row}
    new = {_identity(table, row): row for row in rows}
    for identity, index in old.items():
        row = sheet.rows(table.key)[index]
        if any(key not in read and not sheet.lender(Place(table.key, index, key)) for key in row):
            new.setdefault(identity, {key: row.get(key) for key in table.unique})
    order = list(new)
    if all(isinstance(cell, float) for identity in order for cell in identity):
        order.sort()
    kept = [{} if identity not in old else sheet.rows(table.key)[old[identity]] for identity in order]
    merged = tuple(
        {k: v for k, v in row.items() if k not in read} | dict(new[i]) for row, i in zip(kept, order, strict=True)
    )
    loans = dict(sheet.owned(f"{table.key}.{key}" for key in read).loans)
    for path, loan in loans.items():
        if path.startswith(table.key + "."):
            lent = dict(enumerate(loan.cells))
            loans[path] = replace(loan, cells=tuple(lent.get(old.get(identity, -1)) for identity in order))
    return replace(sheet.with_value(table.key, merged), loans=loans)


def read_again(book: Book, table: Table, recipe: Recipe) -> Reading:
    """By the saved choices. If the table has moved, as under a new title, it is looked for by its headings."""
    reading = read_table(book, table, recipe)
    if reading.errors and not recipe.end and not set(recipe.columns) <= set(reading.frame):
        for grid in [named] if (named := book.grid(recipe.sheet)) else book.grids:
            moved = read_table(
                book, table, replace(recipe, sheet=grid.name, start=best_candidate(grid, table).recipe.start)
            )
            if moved.is_usable:
                return moved
    return reading


def changes(table: Table, before: Rows, after: Rows) -> list[str]:
    """What differs, row by row, in words."""

    def by_identity(rows: Rows) -> dict[object, Row]:
        return {_identity(table, row) or index: row for index, row in enumerate(rows) if row}

    def name(identity: object, row: Row) -> str:
        parts = [f"{table.column(key).label} {table.column(key).show(row[key])}" for key in table.unique if key in row]
        return _(", ").join(parts) or _("row {number}").format(number=identity + 1 if isinstance(identity, int) else 1)

    table = table.with_columns(key for row in (*before, *after) for key in row)
    old, new = by_identity(before), by_identity(after)
    found = []
    for identity, row in new.items():
        if identity not in old:
            cells = [
                f"{c.label} {c.show(row[c.key])}" for c in table.columns if c.key in row and c.key not in table.unique
            ]
            found.append(
                _("{row}: added, with {cells}").format(row=name(identity, row), cells=_(", ").join(cells) or _("–"))
            )
            continue
        for column in table.columns:
            was, now = (column.show(cells.get(column.key)) or _("blank") for cells in (old[identity], row))
            if was != now:
                text = _("{row}: {column} was {was}, and is now {now}")
                found.append(text.format(row=name(identity, row), column=column.label, was=was, now=now))
    return found + [_("{row}: removed").format(row=name(key, row)) for key, row in old.items() if key not in new]
