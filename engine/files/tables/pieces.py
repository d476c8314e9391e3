"""A table that is kept in several blocks: side by side, one under another, or on like worksheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.declare.fields import Table
from engine.declare.parse import tidy
from engine.declare.problems import UserError
from engine.files.sources.grid import Book, Content, Grid
from engine.files.tables.block import Block, find_block, heading_parts, headings_at, lines_of
from engine.files.tables.frame import Frame, Piece, make_frame
from engine.files.tables.headings import Vocabulary
from engine.files.tables.layouts import best_candidate, like_worksheets
from engine.files.tables.looks import year_of
from engine.files.tables.recipe import Recipe
from engine.text.language import _

MOST_BLOCKS = 200


def pieces_of(book: Book, grid: Grid, table: Table, recipe: Recipe, most_rows: int | None = None) -> list[Piece]:
    """The recipe's own block comes first, and gives the others their headings."""
    placed = [(grid, replace(recipe, sheet=grid.name))]
    if recipe.stack:
        others = [best_candidate(other, table) for other in book.grids if not other.hidden and other is not grid]
        likes = like_worksheets(best_candidate(grid, table), others, table)
        placed += [(book.grid(like.recipe.sheet) or grid, replace(like.recipe, gather=recipe.gather)) for like in likes]
    pieces: list[Piece] = []
    vocabulary = Vocabulary(table.columns)
    for worksheet, where in placed:
        rows = (
            worksheet.rows
            if where.across or not most_rows
            else worksheet.rows[: where.corner(where.start)[0] + most_rows]
        )
        for count, (at, block) in enumerate(_blocks(replace(worksheet, rows=rows), where)):
            name = " ".join([worksheet.name] * recipe.stack + [at.start] * bool(count or not recipe.stack))
            frame = make_frame(block, at)
            pieces.append(Piece(name, at, block, _renamed(frame, pieces[0].frame, vocabulary) if pieces else frame))
    return pieces


def _blocks(grid: Grid, recipe: Recipe) -> Iterator[tuple[Recipe, Block]]:
    """Those that are followed are no longer named as left over."""
    lines = lines_of(grid, across=recipe.across)
    waiting, seen = [(recipe, find_block(lines, recipe))], {recipe.start}
    while waiting:
        at, block = waiting.pop(0)
        for way, corner in (("beside", _beside(block)), ("more_from", _below(block, at))):
            if corner is None:
                continue
            further = replace(at, start=at.address(*corner))
            if further.start not in seen:
                try:
                    waiting.append((further, find_block(lines, further)))
                except UserError:  # headings with nothing under them
                    continue
                seen.add(further.start)
            setattr(block, way, None)
        if len(seen) > MOST_BLOCKS:
            raise UserError(_("The table is in more than {limit} blocks. Choose a range.").format(limit=MOST_BLOCKS))
        yield at, block


def _names(headings: Sequence[Sequence[Content]]) -> set[str]:
    return {tidy(parts[-1]) for cells in headings if (parts := heading_parts(cells))}


def _beside(block: Block) -> tuple[int, int] | None:
    if block.beside is None:
        return None
    own = list(block.headings.values())
    places = range(block.beside, min(block.beside + len(own) + 2, len(block.lines[0])))
    theirs = headings_at(block.lines, block.top, len(own[0]), places)
    return (block.top, block.beside) if len(_names(own) & _names(list(theirs.values()))) > 1 else None


def _below(block: Block, recipe: Recipe) -> tuple[int, int] | None:
    """Under the same headings; or, where years run across, under later years."""
    if block.more_from is None or not recipe.header_rows:
        return None
    places, own = range(min(block.headings), max(block.headings) + 1), list(block.headings.values())

    def split(headings: Sequence[Sequence[Content]]) -> tuple[set[int], set[str]]:
        years = {year for cells in headings for cell in cells if recipe.unfold and (year := year_of(cell))}
        return years, _names([[cell for cell in cells if not (years and year_of(cell))] for cells in headings])

    years, names = split(own)
    last = len(block.lines) - recipe.header_rows
    for top in range(max(block.more_from - recipe.header_rows + 1, block.body[-1] + 1), min(block.more_from + 5, last)):
        their_years, their_names = split(list(headings_at(block.lines, top, recipe.header_rows, places).values()))
        is_like = their_names == names or len(their_names & names) > max(len(names) / 2, 1)
        if is_like and bool(their_years) == bool(years) and not years & their_years:
            return top, places[0]
    return None


def _renamed(frame: Frame, first: Frame, vocabulary: Vocabulary) -> Frame:
    """ "Cull" on one worksheet and "Harvest" on the next are one column."""

    def meaning(name: str, parts: list[str]) -> str:
        found = vocabulary.match(parts) if parts else None
        is_plain = found and not vocabulary.strange(parts, found[0]) and not set(name) & set("(（[%")
        return "\n" + found[0] if found and is_plain else tidy(name)

    names = {meaning(name, source.parts): name for name, source in first.items() if name not in frame}
    renamed: Frame = {}
    for name, source in frame.items():
        new = name if name in first else names.pop(meaning(name, source.parts), name)
        renamed[new] = replace(source, name=new)
    return renamed
