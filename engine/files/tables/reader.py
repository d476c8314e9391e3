"""Follow a recipe, from a grid to a checked table."""

from dataclasses import replace

from engine.declare.check import Checked, check_table
from engine.declare.fields import Age, Table, Text, Year
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Cell, trimmed
from engine.files.sources.grid import Book
from engine.files.tables.frame import stacked
from engine.files.tables.leftovers import check_other_years, check_pieces
from engine.files.tables.lumping import check_lumping
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.offers import not_read, offer_more, require_columns
from engine.files.tables.pieces import pieces_of
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import PIECE, Recipe, source_label
from engine.files.tables.seasons import complete_labels
from engine.files.tables.selection import namers, records_to_read
from engine.files.tables.sums import added_up
from engine.files.tables.tally import tallied
from engine.files.tables.ties import check_ties
from engine.files.tables.unaged import shared_out, unaged_records
from engine.files.tables.undated import dated
from engine.files.tables.values import check_like_units, column_values
from engine.text.language import _
from engine.text.wording import list_text, quoted


def read_table(book: Book, table: Table, recipe: Recipe, *, only_layout: bool = False) -> Reading:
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
        pieces = reading.pieces = pieces_of(book, grid, table, recipe)
        reading.block = pieces[0].block
        reading.frame = stacked(pieces, named=recipe.stack or len(pieces) > 1 or PIECE in {*recipe.keep, *recipe.drop})
        if not only_layout:
            _read(ColumnMap(reading, table, book.marks))
    except UserError as error:
        reading.errors.append(_("{place}: {problem}").format(place=reading.where(), problem=error))
    return reading


def _read(mapped: ColumnMap) -> None:
    mapped.reading.keys = list(mapped.sources)
    require_columns(mapped)
    if not mapped.columns:
        return
    records, values = _values(mapped)
    if mapped.reading.is_usable and mapped.recipe.add_up:
        tallies = tallied(mapped, records, values)
        records, values = added_up(mapped, records, values)
        rows = list(zip(*(values[key] for key in mapped.table.unique if key in values), strict=True))
        values |= {key: list(map(counts.get, rows)) for key, counts in tallies.items()}
        mapped.reading.keys += tallies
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
        check_other_years(mapped, mapped.reading.rows)
    if mapped.reading.is_usable:
        offer_more(mapped)
    _describe(mapped)


def _values(mapped: ColumnMap) -> tuple[list[int], dict[str, list[Cell]]]:
    """The records that are read, and each column's values in them."""
    complete_labels(mapped)
    records = records_to_read(mapped)
    check_pieces(mapped, records)
    if mapped.is_log or mapped.recipe.sex or mapped.recipe.age:
        records = dated(mapped, records)
    if mapped.recipe.add_up:
        check_lumping(mapped, records)
    check_ties(mapped, records)
    check_like_units(mapped)
    if unaged := unaged_records(mapped, records):
        records = [record for record in records if record not in unaged]
    mapped.reading.is_read = bytearray(records[-1] + 1)
    for record in records:
        mapped.reading.is_read[record] = True
    values = {column.key: column_values(mapped, column, records) for column in mapped.columns}
    if unaged and mapped.recipe.unaged == "share":
        shared_out(mapped, values, unaged)
    return records, values


def _say_too_many(mapped: ColumnMap, count: int) -> None:
    text = _("There are {count:,} rows, and this table takes {limit:,}. Choose some under “Rows”, or sum them by year.")
    mapped.reading.say(mapped.reading.errors, text.format(count=count, limit=mapped.table.most_rows), None)
    _offer_sums(mapped)


def _offer_sums(mapped: ColumnMap) -> None:
    if any(isinstance(column, Year) for column in mapped.columns):
        mapped.reading.cures[_("Sum the rows of each year")] = replace(mapped.recipe, add_up=True)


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
    if repeats and (others := [source.name for source in namers(mapped)]):
        text = _("If the rows belong to several units ({name}), filter them or sum them in the import window.")
        mapped.reading.errors.insert(1, text.format(name=quoted(source_label(others[0]))))
        _offer_sums(mapped)


def _describe(mapped: ColumnMap) -> None:
    reading, recipe = mapped.reading, mapped.recipe
    used = {recipe.sex, recipe.age, *recipe.keep, *recipe.drop}
    reading.notes += not_read([source.name for source in mapped.unread() if source.name not in used])
    if len(reading.pieces) > 1:
        names = list_text([piece.name for piece in reading.pieces], most=12)
        reading.notes.append(_("The table is in several parts: {names}.").format(names=names))
    if recipe.stack and reading.origin:
        stacked_sheets = {piece.recipe.sheet for piece in reading.pieces}
        if others := [quoted(g.name) for g in reading.origin[0].grids if g.name not in stacked_sheets and g.rows]:
            text = _("These worksheets are hidden or unlike the rest, and were not stacked: {names}.")
            reading.say(reading.warnings, text.format(names=list_text(others, most=12)), None)
    for piece in reading.pieces:
        block = piece.block
        for line in block.passed_over[:3]:
            place = next(place for place in block.places if block.lines[line][place] is not None)
            text = _("{text} stands alone among the rows, and was passed over.")
            reading.say(
                reading.warnings, text.format(text=quoted(block.lines[line][place])), piece.recipe.spot(line, place)
            )
        for down, along in ((block.more_from, block.places[0]), (block.top, block.beside)):
            if down is not None and along is not None:
                text = _("What follows from here looks like another table, and was not read.")
                reading.say(reading.warnings, text, piece.recipe.spot(down, along))
