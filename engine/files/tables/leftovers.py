"""Figures that look like more of what was read. Each is asked about, never passed over."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from engine.declare.fields import Year
from engine.declare.parse import Marks
from engine.declare.sheet import Rows
from engine.files.sources.grid import Content, Grid, Spot
from engine.files.tables.block import heading_parts
from engine.files.tables.frame import Piece
from engine.files.tables.labels import HEISEI, REIWA, dates_among, short_year
from engine.files.tables.looks import figure_of, is_figure, text_of, year_of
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
        own = book.grid(piece.recipe.sheet) or grid
        if spot := next(_long_rows(own, piece, mapped), None):
            text = _(
                "This row has more cells than there are headings. A comma in a figure may have split it in two. "
                "Mend the row, or give the column a heading."
            )
            _ask(mapped, text, spot, "long-rows", _("Read only the cells under headings"))
        elif spot := next(_split_figures(own, piece, mapped), None):
            text = _("A comma may have split this figure in two, since its row is longer than others. Mend the row.")
            _ask(mapped, text, spot, "long-rows", _("Read it as it is"))
        if lacking := [n for n in mapped.recipe.columns if n not in piece.frame and mapped.frame[n].places]:
            text = _("{piece} has no heading {names}, so its rows are blank there.")
            text = text.format(piece=quoted(piece.name), names=list_text([quoted(source_label(n)) for n in lacking]))
            if piece.name not in mapped.recipe.accept and any(
                name not in mapped.recipe.columns for name in piece.frame
            ):
                _ask(
                    mapped,
                    text,
                    piece.recipe.spot(piece.block.top, piece.block.places[0]),
                    piece.name,
                    _("Read it as it is"),
                )
            else:
                mapped.reading.say(mapped.reading.warnings, text, None)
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
    if after >= len(block.lines[0]) or any(
        after in other.block.places
        for other in mapped.reading.pieces
        if other.block.lines is block.lines and other.block.top == block.top
    ):
        return
    if any(line[after] is not None for line in block.lines[block.top : block.top + recipe.header_rows]):
        return
    shortest = min((lengths[line] for line in block.body), default=0) if lengths else 0
    for line in block.body:
        cells = block.lines[line]
        is_longer = bool(lengths) and lengths[line] > max(lengths[block.top + recipe.header_rows - 1], shortest)
        if is_figure(cells[after]) or (is_longer and cells[after - 1] is not None and _may_be_split(cells)):
            yield recipe.spot(line, after)


def _split_figures(grid: Grid, piece: Piece, mapped: ColumnMap) -> Iterator[Spot]:
    """Where a last column of notes takes up the extra cell: 1 and 046, in a column whose shorter rows hold 972."""
    block, lengths = piece.block, grid.lengths
    if not lengths or piece.recipe.across or piece.recipe.unfold:
        return
    shortest = min(map(lengths.__getitem__, block.body), default=0)
    for source in mapped.amounts(with_others=True):
        for place in piece.frame[source.name].places[:1] if source.name in piece.frame else ():
            usual = (figure_of(block.lines[n][place], Marks.POINT) for n in block.body if lengths[n] == shortest)
            least = min(filter(None, usual), default=0)
            for line in block.body:
                pair = block.lines[line][place : place + 2]
                if lengths[line] > shortest and _may_be_split(pair) and 0 < 20 * float(str(pair[0])) <= least:
                    yield piece.recipe.spot(line, place)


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
                _("Read only {name}").format(name=name): replace(
                    mapped.recipe, keep={**mapped.recipe.keep, PIECE: [name]}
                )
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
    first, last, is_across = min(years), max(years), pieces[0].recipe.across
    short = _short_forms(mapped, first, last)

    def cell(row: int, column: int) -> Content:
        return grid.rows[row][column] if 0 <= row < len(grid.rows) and 0 <= column < grid.width else None

    def new_year(row: int, column: int) -> int:
        year = year_of(cell(row, column)) or (short and short.get(short_year(cell(row, column))))
        return year if year and year not in years and first - 30 <= year <= last + 30 else 0

    def starts_rows(row: int, column: int, down: int, right: int) -> bool:
        """Two years in a row with figures beside them; or the very next year, alone under its headings."""
        year, beside = new_year(row, column), [cell(row + n * right, column + n * down) for n in (1, -1, 2, -2)]
        reach = 2 if dates_among([cell(row, column)]) else 1  # the next season's date may fall after New Year
        if 0 < abs(new_year(row + down, column + right) - year) <= reach:
            return any(map(is_figure, beside))
        is_alone = not any(is_figure(cell(row + n * down, column + n * right)) for n in (-1, 1))
        return (
            first - reach <= year <= last + reach
            and not first < year < last
            and is_alone
            and down != is_across
            and any(map(is_figure, beside[:2]))
        )

    for spot in _cells_not_read(grid, pieces, mapped):
        if new_year(*spot[:2]) and (starts_rows(*spot[:2], 1, 0) or starts_rows(*spot[:2], 0, 1)):
            yield spot


def _short_forms(mapped: ColumnMap, first: int, last: int) -> dict[int | None, int]:
    """If the table writes its years short, how it would write those just before and after them."""
    names = [name for name, key in mapped.recipe.columns.items() if isinstance(mapped.table.column(key), Year)]
    if not any(short_year(cell) is not None for name in names for cell in mapped.frame[name].cells[:REACH]):
        return {}
    near = (first - 2, first - 1, last + 1, last + 2)
    return {form: year for year in near for form in (year % 100, year - (REIWA if year > REIWA else HEISEI))}


def _cells_not_read(grid: Grid, pieces: list[Piece], mapped: ColumnMap) -> Iterator[Spot]:
    spans = [
        (piece, {place for name in mapped.recipe.columns if name in piece.frame for place in piece.frame[name].places})
        for piece in pieces
        if piece.block.body
    ]
    ends = [0, *(piece.block.body[-1] for piece, _places in spans if not piece.recipe.across)]
    for row in sorted({row for end in ends for row in range(end, min(end + REACH, len(grid.rows)))}):
        for column, content in enumerate(grid.rows[row][:REACH]):
            turned = ((piece.block, places, *piece.recipe.turned(row, column)) for piece, places in spans)
            if content is not None and not any(
                block.top <= line <= block.body[-1] and place in places for block, places, line, place in turned
            ):
                yield Spot(row, column, grid.name)
