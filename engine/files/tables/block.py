"""Where a table lies in its grid: its headings, its rows, and where it ends."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from engine.declare.parse import era_year
from engine.declare.problems import UserError
from engine.files.sources.grid import Content, Grid, column_letters
from engine.files.tables.labels import years_in_full
from engine.files.tables.looks import is_average, is_figure, is_run_of_years, is_total, is_word, text_of, year_of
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
    body: "array[int]" = field(default_factory=lambda: array("i"))  # a tenth of the size of a list
    passed_over: list[int] = field(default_factory=list)  # lines of text among the rows
    more_from: int | None = None  # where other figures follow the table
    beside: int | None = None  # the place at which the headings start again


def lines_of(grid: Grid, *, across: bool, most: int | None = None) -> Lines:
    """With `most`, only the top left corner."""
    rows = grid.rows if most is None else [row[:most] for row in grid.rows[:most]]
    return list(zip(*rows, strict=True)) if across else rows


def with_eras(line: Sequence[Content]) -> Sequence[Content]:
    """A line of headings in which only the first year of each era is named in full."""
    return years_in_full(line) if any(isinstance(cell, str) and era_year(cell) for cell in line) else line


def headings_at(lines: Lines, top: int, count: int, places: range) -> dict[int, list[Content]]:
    """An upper heading also holds for the blank cells to its right, as when it is merged over them."""
    headings: dict[int, list[Content]] = {}
    previous: list[Content] = [None] * count
    rows = [with_eras(lines[top + row]) for row in range(count)]
    for place in places:
        cells = [row[place] for row in rows]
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


def find_block(lines: Lines, recipe: Recipe) -> Block:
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
    beside = None
    if not recipe.end and recipe.header_rows:
        headings, beside = _until_another_table(headings)
    if len(headings) > MOST_COLUMNS:
        text = _("The table has more than {limit:,} headings. Choose a smaller range, or the other direction.")
        raise UserError(text.format(limit=MOST_COLUMNS))
    sample = lines[first : first + 500]
    places = [p for p, cells in headings.items() if heading_parts(cells) or any(line[p] is not None for line in sample)]
    block = Block(lines, top, places, headings, beside=beside)
    if recipe.end:
        span = range(first, min(bottom + 1, len(lines)))
        block.body.extend(line for line in span if any(lines[line][place] is not None for place in places))
    elif places:
        _walk(block, first)
        if _numbers_the_columns(block):
            del block.body[0]
    return block


def _numbers_the_columns(block: Block) -> bool:
    """Official forms put 1, 2, 3 under the headings, and over the first year."""
    rows = [[block.lines[line][place] for place in block.places] for line in block.body[:2]]
    numbers = [str(at + 1) for at in range(len(block.places))]
    return len(rows) == 2 and [text_of(cell).strip("().") for cell in rows[0]] == numbers and any(map(year_of, rows[1]))


def _until_another_table(headings: dict[int, list[Content]]) -> tuple[dict[int, list[Content]], int | None]:
    """Up to the last heading, or to where the headings start again, which is also given."""
    named = {place: parts for place, cells in headings.items() if (parts := heading_parts(cells))}
    places, names = list(named), [parts[-1] for parts in named.values()]
    end, beside = len(places), None
    for at in range(1, len(places)):
        has_spacer = places[at] > places[at - 1] + 1
        is_repeat = at > 1 and names[at : 2 * at] == names[:at] and not year_of(named[places[at]][0])
        if (is_repeat and (has_spacer or named[places[at]] == named[places[0]])) or (
            has_spacer and named[places[at]] in [named[place] for place in places[:at]]
        ):
            end, beside = at, places[at]
            break
    return {place: cells for place, cells in headings.items() if not places or place <= places[end - 1]}, beside


def _walk(block: Block, first: int) -> None:
    """Go down the rows, over blank ones, until a footnote or another table."""
    lines, places = block.lines, block.places
    headings = [lines[first - 1][place] for place in places] if first > block.top else []
    opening = [line for line in islice(lines, first, first + 20) if any(is_figure(line[place]) for place in places)]
    numeric = [place for place in places if any(_has_digits(line[place]) for line in opening[:2])]
    after_gap, texts = False, []
    leading = {line[numeric[0]] for line in islice(lines, first, None)} if numeric else set()
    figures = {cell for cell in leading if cell != lines[first - 1][numeric[0]] and is_figure(cell)}
    for index in range(first, len(lines)):
        line = lines[index]
        if figures and not after_gap and line[numeric[0]] in figures:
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
        elif block.body and (
            (_is_something_else(line, numeric, after_gap) and not _is_subtotal(block, index, numeric))
            or (after_gap and 2 * repeats > len(filled))
        ):
            if any(is_figure(below[place]) for below in islice(lines, index, index + 50) for place in numeric):
                block.more_from = index
            return
        else:
            block.body.append(index)
            block.passed_over += texts
            after_gap, texts = False, []


def _has_digits(cell: Content) -> bool:
    """ "Young" passes for an age, but does not make its column one of figures."""
    return is_figure(cell) and (not isinstance(cell, str) or any(map(str.isdigit, cell)) or "元" in cell)


def _is_subtotal(block: Block, index: int, numeric: list[int]) -> bool:
    """Words among the table's own rows: a subtotal that arithmetic will be asked about, or an animal with no date."""
    line, last = block.lines[index], block.lines[block.body[-1]]
    earlier = [block.lines[row] for row in block.body[-20:]]
    if block.body[-1] == index - 1 and any(
        is_word(line[place]) and any(row[place] == line[place] for row in earlier) for place in block.places
    ):
        return True
    below = (row for row in block.lines[index + 1 : index + 4] if any(row[p] is not None for p in block.places))
    after = next(below, None)
    if after is None or any(is_word(after[place]) for place in numeric):
        return False
    has_years = all(year_of(row[numeric[0]]) for row in (last, after))
    return any(is_figure(line[place]) for place in numeric) or (has_years and block.body[-1] == index - 1)


def _is_something_else(line: Sequence[Content], numeric: list[int], after_gap: bool) -> bool:
    """Words where the table has figures. One slip in a row of figures is still a row, and is reported as a slip."""
    cells = [line[place] for place in numeric]
    if not cells or is_figure(cells[0]) or is_total(cells[0], loosely=True) or is_average(cells[0]):
        return False
    words, figures = sum(map(is_word, cells)), sum(map(is_figure, cells))
    return words >= max(figures, 1) if after_gap else words > 0 and figures == 0
