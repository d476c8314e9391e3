"""A block from the clipboard. With headings it is read like a file; without, it lands where it is put."""

from collections.abc import Mapping, Sequence

from engine.declare.fields import Age, Field, Share, Table, Text, Year
from engine.declare.parse import AmbiguousError, Marks, as_excel_keeps, tidy
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Cell
from engine.files.sources.grid import Book, Content
from engine.files.tables.columns import is_measure, marks_by_size, marks_shown, read_values, share_unit
from engine.files.tables.headings import Vocabulary
from engine.files.tables.labels import ages_in_full, years_in_full
from engine.files.tables.layouts import best_candidate
from engine.files.tables.looks import figure_of, is_figure, is_total, is_word, text_of
from engine.text.language import _


def has_headings(book: Book, table: Table) -> bool:
    """Whether the block has headings that name some of the table's columns, and so says where it belongs."""
    grid, vocabulary = book.grids[0], Vocabulary(table.columns)
    names = {
        found[0] for row in grid.rows[:50] for c in row[:50] if isinstance(c, str) and (found := vocabulary.match([c]))
    }
    if names and grid.width > 1 and len(grid.rows) > 1 and _heads_figures(grid.rows[0], grid.rows[1]):
        return True
    if table.more and grid.width > 2 and len(grid.rows) > 2:
        return table.columns[0].key in names or (grid.rows[0][0] is None and None not in grid.rows[0][1:])
    return bool(names) and best_candidate(grid, table).matched >= 2


def _heads_figures(first: Sequence[Content], second: Sequence[Content]) -> bool:
    return all(map(is_word, first)) and sum(map(is_figure, second)) > 1


def pasted_cells(book: Book, table: Table, columns: Sequence[Field], top: int) -> dict[Place, Cell]:
    """`columns` are those from the paste's corner rightwards. What cannot be read is kept as text, to be mended."""
    grid = book.grids[0]
    rows, vocabulary = grid.rows, Vocabulary(table.columns)
    if grid.width > len(columns):
        text = _(
            "The block is {width} columns wide, and there is room for {room} here. "
            "Paste it further left, or copy its headings too."
        )
        raise UserError(text.format(width=grid.width, room=len(columns)))
    if len(rows) > 1 and all(
        (vocabulary.match([text_of(c)]) or ("",))[0] == f.key for c, f in zip(rows[0], columns, strict=False)
    ):
        rows = rows[1:]
    if len(rows) > 1 and not isinstance(columns[0], Text):
        rows = [row for row in rows if not is_total(row[0])]
    if top + len(rows) > table.most_rows:
        text = _(
            "That would make {count:,} rows, and this table takes {limit:,}. "
            "Copy fewer, or import the file and sum its rows."
        )
        raise UserError(text.format(count=top + len(rows), limit=table.most_rows))
    blocks = list(zip(columns, zip(*rows, strict=True), strict=False))
    marks = marks_shown([cells for column, cells in blocks if is_measure(column)], book.marks)
    return {
        Place(table.key, top + down, column.key): value
        for column, cells in blocks
        for down, value in enumerate(_values(column, cells, marks))
    }


def _values(column: Field, cells: Sequence[Content], marks: Marks) -> list[Cell]:
    if isinstance(column, Year):
        cells = years_in_full(cells)
    elif isinstance(column, Age) and column.required:
        ages = ages_in_full(cells)
        cells = [ages.get(cell, cell) for cell in cells]
    elif (by_size := marks_by_size(column, cells, marks, are_shown=False)) is not Marks.UNKNOWN:
        marks = by_size
    return read_values(column, cells, marks, _scale(cells, marks) if isinstance(column, Share) else "plain").cells


def _scale(cells: Sequence[Content], marks: Marks) -> str:
    try:
        return share_unit(cells, marks, headed_percent=False, beside_shares=True)
    except AmbiguousError:  # left as written: the figures over 1 are then marked, and the user sees the choice
        return "plain"


def typed_shares(column: Share, texts: Mapping[int, str], others: Sequence[Cell], marks: Marks) -> dict[int, Cell]:
    """What has been typed down a column of per cents, by row, read as one: among 9, 4 and −6, a 1 is 1%.

    Until the typing itself shows its scale, the column's `others` do: a 1 among small shares is a small share too.
    """
    sizes = [abs(cell) for cell in others if isinstance(cell, float)]
    is_percent = _scale(list(texts.values()), marks) == "percent"
    is_among_small = bool(sizes) and 0 < max(sizes) < 0.5
    cells: dict[int, Cell] = {}
    for row, text in texts.items():
        cells[row] = column.typed(text, marks)
        figure = None if "%" in tidy(text) else figure_of(text, marks)
        if figure and (is_percent or (is_among_small and abs(figure) >= 1)):
            cells[row] = as_excel_keeps(figure / 100)
    return cells
