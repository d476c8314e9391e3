"""Figures that look like more of what was read. Each is asked about, never passed over."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from engine.declare.fields import Year
from engine.declare.sheet import Rows
from engine.files.sources.grid import Content, Grid, Spot, address
from engine.files.tables.block import heading_parts
from engine.files.tables.frame import Piece
from engine.files.tables.looks import is_figure, text_of, year_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import PIECE, source_label
from engine.files.tables.selection import namers
from engine.text.language import _
from engine.text.wording import list_text, quoted

REACH = 300  # rows and columns, from the start of a worksheet and from the end of a block, that are searched


def check_pieces(mapped: ColumnMap, records: list[int]) -> None:
    """Before the figures are read, since a split cell or a second block explains the errors that follow."""
    assert mapped.reading.origin
    book, grid = mapped.reading.origin
    for piece in mapped.reading.pieces:
        if spot := next(_long_rows(book.grid(piece.recipe.sheet) or grid, piece, mapped), None):
            text = _(
                "This row has more cells than there are headings. A comma in a figure may have split it in two. "
                "Mend the row, or give the column a heading."
            )
            _ask(mapped, text, spot, "long-rows", _("Read only the cells under headings"))
        if lacking := [quoted(source_label(n)) for n in mapped.recipe.columns if n not in piece.frame and mapped.frame[n].places]:
            text = _("{piece} has no heading {names}, so its rows are blank there.")
            mapped.reading.say(mapped.reading.warnings, text.format(piece=quoted(piece.name), names=list_text(lacking)), None)
    if len({piece.recipe.sheet for piece in mapped.reading.pieces}) < len(mapped.reading.pieces):
        _check_overlap(mapped, records)


def _ask(mapped: ColumnMap, text: str, spot: Spot, doubt: str, answer: str) -> None:
    if doubt not in mapped.recipe.accept:
        mapped.reading.ask(text, spot, None, {answer: mapped.recipe.accepting(doubt)})


def _long_rows(grid: Grid, piece: Piece, mapped: ColumnMap) -> Iterator[Spot]:
    block, recipe = piece.block, piece.recipe
    headed = [place for place, cells in block.headings.items() if heading_parts(cells)]
    if recipe.end or not headed or (recipe.across and not grid.lengths):
        return
    after, lengths = headed[-1] + 1, grid.lengths if not recipe.across else ()
    if after >= len(block.lines[0]) or any(after in other.block.places for other in mapped.reading.pieces if other.block.lines is block.lines and other.block.top == block.top):
        return
    if any(line[after] is not None for line in block.lines[block.top : block.top + recipe.header_rows]):
        return
    shortest = min((lengths[line] for line in block.body), default=0) if lengths else 0
    for line in block.body:
        cells = block.lines[line]
        is_longer = bool(lengths) and lengths[line] > max(lengths[block.top + recipe.header_rows - 1], shortest)
        if is_figure(cells[after]) or (is_longer and cells[after - 1] is not None and _may_be_split(cells)):
            yield recipe.spot(line, after)


def _may_be_split(cells: Sequence[Content]) -> bool:
    return any(re.fullmatch(r"\d{1,3},\d{3}|0,\d+", f"{left},{right}") for left, right in pairwise(cells))


def _check_overlap(mapped: ColumnMap, records: list[int]) -> None:
    """Blocks that go on are one table. Blocks that hold the same years are two, such as those of two species."""
    labels = [*mapped.key_sources(), *(source for source in namers(mapped) if source.name != PIECE)]
    source, owners = mapped.frame[PIECE], dict[tuple[object, ...], Content]()
    for record in records if labels and "blocks" not in mapped.recipe.accept else ():
        row = (source.locate(record).sheet, *(label.cells[record] for label in labels))
        if (first := owners.setdefault(row, source.cells[record])) != source.cells[record]:
            names = [text_of(first), text_of(source.cells[record])]
            answers = {
                _("Read only {name}").format(name=name): replace(mapped.recipe, keep={**mapped.recipe.keep, PIECE: [name]})
                for name in names
            }
            answers[_("Add them together")] = replace(mapped.recipe.accepting("blocks"), add_up=True)
            text = _("The blocks at {names} hold the same rows, so it is ambiguous which to read.")
            mapped.reading.ask(text.format(names=list_text(names)), source.locate(record), None, answers)
            return


def check_other_years(mapped: ColumnMap, rows: Rows) -> None:
    """Years that carry on from those read, with figures beside them, under headings that we could not match."""
    assert mapped.reading.origin
    book, first = mapped.reading.origin
    year = next((column.key for column in mapped.columns if isinstance(column, Year)), None)
    known = {year_of(row.get(year)) for row in rows} if year else {year_of(key) for key in mapped.sources}
    years = {one for one in known if one}
    if not years or mapped.recipe.end or mapped.is_log or "other-years" in mapped.recipe.accept:
        return
    if year:
        years |= {one for cell in set(mapped.sources[year][0].cells) if (one := year_of(cell))}
    for sheet in dict.fromkeys(piece.recipe.sheet for piece in mapped.reading.pieces):
        grid, pieces = book.grid(sheet) or first, [p for p in mapped.reading.pieces if p.recipe.sheet == sheet]
        if spot := next(_other_years(grid, pieces, years, mapped), None):
            text = _(
                "More years start here, and would not be read. "
                "If they belong to the table, give them the same headings or move them into it."
            )
            _ask(mapped, text, spot, "other-years", _("Leave them out"))


def _other_years(grid: Grid, pieces: list[Piece], years: set[int], mapped: ColumnMap) -> Iterator[Spot]:
    def cell(row: int, column: int) -> Content:
        return grid.rows[row][column] if 0 <= row < len(grid.rows) and column < grid.width else None

    def is_new(row: int, column: int) -> bool:
        year = year_of(cell(row, column))
        return bool(year and year not in years and min(years) - 30 <= year <= max(years) + 30)

    read = {place for name in mapped.recipe.columns for place in mapped.frame[name].places}
    spans = [(p.recipe, p.block.top, p.block.body[-1], read if p is pieces[0] else set(p.block.places)) for p in pieces if p.block.body]
    ends = [0, *(last for recipe, _top, last, _places in spans if not recipe.across)]
    for row in sorted({row for end in ends for row in range(end, min(end + REACH, len(grid.rows)))}):
        for column in range(min(grid.width, REACH)):
            if grid.rows[row][column] is None or not is_new(row, column):
                continue
            if any(top <= (at := recipe.turned(row, column))[0] <= last and at[1] in places for recipe, top, last, places in spans):
                continue
            year = year_of(cell(row, column)) or 0
            for down, right in ((1, 0), (0, 1)):
                following = (year_of(cell(row + down, column + right)) or 0) - year
                goes_on = abs(following) == 1 and is_new(row + down, column + right)
                stands_next = year in (min(years) - 1, max(years) + 1) and not is_figure(cell(row - down, column - right)) and not is_figure(cell(row + down, column + right))
                beside = [cell(row + step * right, column + step * down) for step in (1, 2, -1)]
                if (goes_on and any(map(is_figure, beside))) or (stands_next and is_figure(beside[0]) and not year_of(beside[0]) and down != pieces[0].recipe.across):
                    yield Spot(row, column, grid.name)
