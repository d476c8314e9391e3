"""Where a table lies in its grid: its headings, its rows, and where it ends."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from engine.declare.problems import UserError
from engine.files.sources.grid import Content, Grid, column_letters
from engine.files.tables.looks import is_average, is_figure, is_run_of_years, is_total, is_word, text_of
from engine.files.tables.recipe import Recipe
from engine.text.language import _

Lines = Sequence[Sequence[Content]]
MOST_COLUMNS = 2000


@dataclass
class Block:
    """In lines and places: rows and columns, or the other way round if the table runs across."""

    lines: Lines
    top: int
    places: list[int]
    headings: dict[int, list[Content]]  # by place: one cell for each row of headings
    body: list[int] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)  # lines of text among the rows
    more_from: int | None = None  # where other figures follow the table


def lines_of(grid: Grid, *, across: bool, most: int | None = None) -> Lines:
    """With `most`, only the top left corner."""
    rows = grid.rows if most is None else [row[:most] for row in grid.rows[:most]]
    return list(zip(*rows, strict=True)) if across else rows


def headings_at(lines: Lines, top: int, count: int, places: range) -> dict[int, list[Content]]:
    """An upper heading also holds for the blank cells to its right, as when it is merged over them."""
    headings: dict[int, list[Content]] = {}
    previous: list[Content] = [None] * count
    for place in places:
        cells = [lines[top + row][place] for row in range(count)]
        for row in range(count - 1):
            if cells[row] is not None or not any(cell is not None for cell in cells[row + 1 :]):
                break
            cells[row] = previous[row]
        headings[place] = previous = cells
    return headings


def heading_parts(cells: Sequence[Content]) -> list[str]:
    return list(dict.fromkeys(text_of(cell) for cell in cells if cell is not None))


def unheaded_name(recipe: Recipe, place: int) -> str:
    """Kept in recipes, so it is the same in every language."""
    return f"[{place + 1}]" if recipe.across else f"[{column_letters(place)}]"


def find_block(grid: Grid, recipe: Recipe) -> Block:
    lines = lines_of(grid, across=recipe.across)
    top, left = recipe.corner(recipe.start)
    bottom, right = recipe.corner(recipe.end) if recipe.end else (len(lines), len(lines[0]) if lines else 0)
    first = top + recipe.header_rows
    if not lines or first >= min(len(lines), bottom + 1) or left > min(len(lines[0]) - 1, right):
        raise UserError(
            _("There are no rows under the headings at {cell}. Choose the range that holds the table.").format(
                cell=recipe.start
            )
        )
    headings = headings_at(lines, top, recipe.header_rows, range(left, min(right + 1, len(lines[0]))))
    if not recipe.end and recipe.header_rows:
        headings = _until_another_table(headings)
    if len(headings) > MOST_COLUMNS:
        text = _("The table has more than {limit:,} headings. Choose a smaller range, or the other direction.")
        raise UserError(text.format(limit=MOST_COLUMNS))
    sample = lines[first : first + 500]
    places = [p for p, cells in headings.items() if heading_parts(cells) or any(line[p] is not None for line in sample)]
    block = Block(lines, top, places, headings)
    if recipe.end:
        span = range(first, min(bottom + 1, len(lines)))
        block.body = [line for line in span if any(lines[line][place] is not None for place in places)]
    elif places:
        _walk(block, first)
    return block


def _until_another_table(headings: dict[int, list[Content]]) -> dict[int, list[Content]]:
    """Up to the last heading, or to a spacer column after which the headings start again."""
    seen: set[tuple[str, ...]] = set()
    last = spacer = None
    for place, cells in headings.items():
        parts = tuple(heading_parts(cells))
        if not parts:
            spacer = place if seen else None
        elif parts in seen and spacer is not None:
            last = spacer
            break
        else:
            seen.add(parts)
            last = place
    return {place: cells for place, cells in headings.items() if last is None or place <= last}


def _walk(block: Block, first: int) -> None:
    """Go down the rows, over blank ones, until a footnote or another table."""
    lines, places = block.lines, block.places
    headings = [lines[first - 1][place] for place in places] if first > block.top else []
    opening = [line for line in islice(lines, first, first + 20) if any(is_figure(line[place]) for place in places)]
    numeric = [place for place in places if any(is_figure(line[place]) for line in opening[:2])]
    after_gap, texts = False, []
    for index in range(first, len(lines)):
        line = lines[index]
        if (
            not after_gap
            and numeric
            and line[numeric[0]] != lines[first - 1][numeric[0]]
            and is_figure(line[numeric[0]])
        ):
            block.body.append(index)  # nearly every row of a long table
            continue
        cells = [line[place] for place in places]
        filled = [cell for cell in cells if cell is not None]
        repeats = sum(cell is not None and cell == heading for cell, heading in zip(cells, headings, strict=False))
        if not filled or (len(filled) == 1 < len(places) and is_word(filled[0]) and numeric):
            after_gap = bool(block.body)
            texts += [index] if filled else []
        elif repeats == len(filled) > 1 and not after_gap:
            continue  # the headings again, at a page break
        elif (
            block.body
            and after_gap
            and len(filled) > 2
            and is_run_of_years(cells)
            and not is_run_of_years(lines[block.body[0]])
        ):
            block.more_from = index
            return
        elif block.body and (_is_something_else(line, numeric, after_gap) or (after_gap and 2 * repeats > len(filled))):
            if any(is_figure(below[place]) for below in islice(lines, index, index + 50) for place in numeric):
                block.more_from = index
            return
        else:
            block.body.append(index)
            block.passed_over += texts
            after_gap, texts = False, []


def _is_something_else(line: Sequence[Content], numeric: list[int], after_gap: bool) -> bool:
    """Words where the table has figures. One slip in a row of figures is still a row, and is reported as a slip."""
    cells = [line[place] for place in numeric]
    if not cells or is_figure(cells[0]) or is_total(cells[0], loosely=True) or is_average(cells[0]):
        return False
    words, figures = sum(map(is_word, cells)), sum(map(is_figure, cells))
    return words >= max(figures, 1) if after_gap else words > 0 and figures == 0
