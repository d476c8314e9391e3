"""A block as named columns of cells, each of which remembers its address."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.declare.problems import UserError
from engine.declare.sheet import unused_name
from engine.files.sources.grid import Content
from engine.files.tables.block import Block, heading_parts, unheaded_name
from engine.files.tables.looks import is_total, text_of, year_of
from engine.files.tables.recipe import ROW_COUNT, UNFOLDED_YEAR, Recipe
from engine.text.language import _


@dataclass(frozen=True)
class Source:
    """A column as the file has it."""

    name: str
    parts: list[str]  # of its heading
    cells: list[Content]
    locate: Callable[[int], tuple[int, int]]  # record → (row, column) in the grid
    places: tuple[int, ...] = ()


Frame = dict[str, Source]


def make_frame(block: Block, recipe: Recipe) -> Frame:
    frame = _unfolded(block, recipe) if recipe.unfold else _plain(block, recipe, block.places, repeats=1)
    if frame:
        first = next(iter(frame.values()))
        frame[ROW_COUNT] = Source(ROW_COUNT, [], [1.0] * len(first.cells), first.locate)
    return frame


def _plain(block: Block, recipe: Recipe, places: list[int], repeats: int) -> Frame:
    frame: Frame = {}
    rows = [block.lines[line] for line in block.body]
    for place in places:
        parts = heading_parts(block.headings[place])
        name = unused_name(" ".join(parts) or unheaded_name(recipe, place), frame)
        frame[name] = Source(
            name, parts, [row[place] for row in rows] * repeats, _locator(block, recipe, [place]), (place,)
        )
    return frame


def _locator(block: Block, recipe: Recipe, places: list[int]) -> Callable[[int], tuple[int, int]]:
    """Records run down the body once for each year, and `places` has this column's place in each."""

    def locate(record: int) -> tuple[int, int]:
        year, row = divmod(record, len(block.body))
        return recipe.turned(block.body[row], places[year % len(places)])

    return locate


def _unfolded(block: Block, recipe: Recipe) -> Frame:
    """One record for each row and year. The other rows of headings name the figures within a year."""

    def years_in(row: int) -> list[int]:
        return [place for place in block.places if year_of(block.headings[place][row])]

    year_row = max(range(recipe.header_rows), key=lambda row: len(years_in(row)), default=None)
    if year_row is None or not (dated := years_in(year_row)):
        raise UserError(_("The headings hold no years to unfold. Choose a range whose headings are years."))
    spread = [p for p in block.places if p in dated or (p > dated[0] and is_total(block.headings[p][year_row]))]
    groups: dict[object, dict[str, int]] = {}  # year → figure's name → place
    firsts: dict[object, int] = {}
    parts_of: dict[str, list[str]] = {}
    for place in spread:
        cells = block.headings[place]
        year = year_of(cells[year_row]) or text_of(cells[year_row])
        parts = [part for part in heading_parts(cells) if part != text_of(cells[year_row])]
        group = groups.setdefault(year, {})
        name = unused_name(" ".join(parts) or "[#]", group)
        group[name], parts_of[name] = place, parts
        firsts.setdefault(year, place)
    frame = _plain(block, recipe, [place for place in block.places if place not in spread], repeats=len(groups))
    starts = list(firsts.values())
    frame[UNFOLDED_YEAR] = Source(
        UNFOLDED_YEAR,
        [],
        [block.headings[place][year_row] for place in starts for _line in block.body],
        lambda record: recipe.turned(block.top + year_row, starts[record // len(block.body)]),
    )
    for name, parts in parts_of.items():
        places = [group.get(name) for group in groups.values()]
        cells = [None if place is None else block.lines[line][place] for place in places for line in block.body]
        locate = _locator(block, recipe, [start if p is None else p for p, start in zip(places, starts, strict=True)])
        free = unused_name(name, frame)
        frame[free] = Source(free, parts, cells, locate, tuple(place for place in places if place is not None))
    return frame
