"""Follow a recipe, from a grid to a checked table."""

from dataclasses import replace

from engine.declare.check import Checked, check_table
from engine.declare.fields import Age, Table, Text, Year
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Cell, trimmed
from engine.files.sources.grid import Book
from engine.files.tables.block import find_block
from engine.files.tables.frame import make_frame
from engine.files.tables.headings import Vocabulary
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe, source_label
from engine.files.tables.selection import label_columns, records_to_read
from engine.files.tables.sums import added_up
from engine.files.tables.values import column_values
from engine.text.language import _
from engine.text.wording import list_text, quoted

MOST_OFFERS = 2


def read_table(book: Book, table: Table, recipe: Recipe) -> Reading:
    """Never raises for anything in the file: what is wrong is listed in the reading."""
    reading = Reading(recipe)
    table = table.with_columns(recipe.columns.values())
    grid = book.grid(recipe.sheet)
    if grid is None:
        text = _("{file} has no sheet named {name}. Choose one of: {names}.")
        names = list_text([other.name for other in book.grids])
        reading.errors.append(text.format(file=book.name, name=quoted(recipe.sheet), names=names))
        return reading
    reading.origin = (book, grid)
    try:
        reading.block = find_block(grid, recipe)
        reading.frame = make_frame(reading.block, recipe)
        _read(ColumnMap(reading, table, book.marks))
    except UserError as error:
        reading.errors.append(_("{place}: {problem}").format(place=reading.where(), problem=error))
    return reading


def _read(mapped: ColumnMap) -> None:
    _require_columns(mapped)
    if not mapped.columns:
        return
    records = records_to_read(mapped)
    body = mapped.reading.block.body if mapped.reading.block else []
    mapped.reading.lines_read = {body[record % len(body)] for record in records}
    values = {column.key: column_values(mapped, column, records) for column in mapped.columns}
    if mapped.reading.is_usable and mapped.recipe.add_up:
        records, values = added_up(mapped, records, values)
    elif len(records) > mapped.table.most_rows:
        if not mapped.recipe.add_up:
            _say_too_many(mapped, len(records))
        records, mapped.reading.is_cut = records[: mapped.table.most_rows], True
    order = [
        at for at in _order(mapped, values, len(records)) if any(cells[at] is not None for cells in values.values())
    ]
    mapped.reading.records = [records[index] for index in order]
    mapped.reading.rows = trimmed({key: cells[index] for key, cells in values.items()} for index in order)
    if mapped.reading.is_usable:
        _check(mapped)
    if mapped.reading.is_usable:
        _offer_seconds(mapped)
    _describe(mapped)


def _say_too_many(mapped: ColumnMap, count: int) -> None:
    text = _("There are {count:,} rows, and this table takes {limit:,}. Choose some under “Rows”, or sum them by year.")
    mapped.reading.say(mapped.reading.errors, text.format(count=count, limit=mapped.table.most_rows), None)
    _offer_sums(mapped)


def _offer_sums(mapped: ColumnMap) -> None:
    if any(isinstance(column, Year) for column in mapped.columns):
        mapped.reading.cures[_("Sum the rows of each year")] = replace(mapped.recipe, add_up=True)


def _offer_seconds(mapped: ColumnMap) -> None:
    """A second survey is not read unasked: an "estimate" beside a count may be that very count, scaled up."""
    unread = [source for name, source in mapped.frame.items() if name not in mapped.recipe.columns and source.places]
    for column in mapped.table.columns:
        if column.second_to not in mapped.sources or column.key in mapped.sources:
            continue
        first, vocabulary = column.second_to, Vocabulary(mapped.table.columns)
        for source in [source for source in unread if vocabulary.suggests(source.parts, first)][:MOST_OFFERS]:
            text = _("Read {name} as {label}").format(name=quoted(source.name, 24), label=column.label)
            mapped.reading.cures[text] = replace(
                mapped.recipe, columns={**mapped.recipe.columns, source.name: column.key}
            )


def _require_columns(mapped: ColumnMap) -> None:
    for column in mapped.table.columns:
        needed = (
            column.required
            and column.default is None
            and (column.key in mapped.table.unique or not mapped.recipe.merge)
        )
        if needed and not column.is_among(mapped.sources):
            text = _("No column is read as {label} [{key}]. Choose one under “Read as”, or give the file that heading.")
            mapped.reading.say(mapped.reading.errors, text.format(label=column.label, key=column.key), None)
            if mapped.table.unique and column.key not in mapped.table.unique and len(mapped.columns) > 1:
                mapped.reading.cures[_("Import without it")] = replace(mapped.recipe, merge=True)
    if not mapped.columns and not mapped.reading.errors:
        mapped.reading.say(
            mapped.reading.errors, _("None of its headings was recognised. Choose the columns to read."), None
        )


def _order(mapped: ColumnMap, values: dict[str, list[Cell]], count: int) -> list[int]:
    """Names in the file's order; within a name, years and ages rising."""
    ranks: list[list[float]] = []
    for column in mapped.columns:
        cells = values[column.key][:count]
        if column.key in mapped.table.unique and isinstance(column, Text):
            firsts = {name: rank for rank, name in enumerate(dict.fromkeys(cells))}
            ranks.append([firsts[name] for name in cells])
        elif column.key in mapped.table.unique and isinstance(column, Year | Age):
            ranks.append([cell if isinstance(cell, float) else -1 for cell in cells])
    return sorted(range(count), key=lambda index: [rank[index] for rank in ranks])


def _check(mapped: ColumnMap) -> None:
    checked = Checked()
    unique = tuple(key for key in mapped.table.unique if key in mapped.sources)
    check_table(replace(mapped.table, columns=tuple(mapped.columns), unique=unique), mapped.reading.rows, checked)
    for problem in checked.errors:
        place = problem.place or Place(mapped.table.key)
        column = mapped.table.column(place.column) if place.column else None
        mapped.reading.say(mapped.reading.errors, problem.text, mapped.reading.cell_of(place), column)
    repeats = unique and len({tuple(row.get(key) for key in unique) for row in mapped.reading.rows}) < len(
        mapped.reading.rows
    )
    if repeats and (others := [s.name for s, _loosely in label_columns(mapped) if s.name not in mapped.recipe.columns]):
        text = _("If the rows belong to several units ({name}), filter them or sum them in the import window.")
        mapped.reading.errors.insert(1, text.format(name=quoted(source_label(others[0]))))
        _offer_sums(mapped)


def _describe(mapped: ColumnMap) -> None:
    reading, block = mapped.reading, mapped.reading.block
    assert block
    unused = [quoted(name) for name, s in mapped.frame.items() if name not in mapped.recipe.columns and s.places]
    if unused:
        reading.notes.append(_("Not read: {names}.").format(names=list_text(unused)))
    for line in block.passed_over[:3]:
        place = next(place for place in block.places if block.lines[line][place] is not None)
        text = _("{text} stands alone among the rows, and was passed over.").format(
            text=quoted(block.lines[line][place])
        )
        mapped.reading.say(reading.warnings, text, mapped.recipe.turned(line, place))
    if block.more_from is not None:
        text = _("What follows from here looks like another table, and was not read.")
        mapped.reading.say(reading.warnings, text, mapped.recipe.turned(block.more_from, block.places[0]))
