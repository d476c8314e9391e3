"""A block as named columns of cells, each of which remembers its address."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from operator import itemgetter

from engine.declare.problems import UserError
from engine.declare.sheet import unused_name
from engine.files.sources.grid import Content, Spot
from engine.files.tables.block import Block, heading_parts, unheaded_name
from engine.files.tables.labels import years_in_full
from engine.files.tables.looks import DITTOS, is_figure, is_total, text_of, year_of
from engine.files.tables.recipe import GATHERED_NAME, GATHERED_VALUE, PIECE, ROW_COUNT, UNFOLDED_YEAR, UNHEADED, Recipe
from engine.text.language import _


@dataclass(frozen=True, eq=False)
class Source:
    """A column as the file has it."""

    name: str
    parts: list[str]  # of its heading
    cells: list[Content]
    locate: Callable[[int], Spot]  # by record
    places: tuple[int, ...] = ()


Frame = dict[str, Source]


@dataclass(frozen=True)
class Piece:
    """One of the blocks that a table is kept in."""

    name: str
    recipe: Recipe  # which places it
    block: Block
    frame: Frame

    @property
    def size(self) -> int:
        return len(next(iter(self.frame.values())).cells) if self.frame else 0


def make_frame(block: Block, recipe: Recipe) -> Frame:
    if recipe.unfold:
        return _unfolded(block, recipe)
    return _gathered(block, recipe) if recipe.gather else _plain(block, recipe, block.places, repeats=1)


def stacked(pieces: Sequence[Piece], *, named: bool) -> Frame:
    """The pieces one under another, with a column that counts their rows and, if `named`, one that names them."""
    starts = [0, *accumulate(piece.size for piece in pieces)]

    def joined(name: str) -> Source:
        def locate(record: int) -> Spot:
            at = min(bisect_right(starts, record), len(pieces)) - 1
            frame = pieces[at].frame
            return (frame.get(name) or next(iter(frame.values()))).locate(record - starts[at])

        first = next(piece.frame[name] for piece in pieces if name in piece.frame)
        cells = chain.from_iterable(p.frame[name].cells if name in p.frame else [None] * p.size for p in pieces)
        return Source(name, first.parts, list(cells), locate, first.places)

    names = dict.fromkeys(name for piece in pieces for name in piece.frame)
    frame = {name: joined(name) for name in names} if len(pieces) > 1 else dict(pieces[0].frame)
    if frame:
        locate = next(iter(frame.values())).locate
        if named:
            frame[PIECE] = Source(PIECE, [], [piece.name for piece in pieces for _row in range(piece.size)], locate)
        frame[ROW_COUNT] = Source(ROW_COUNT, [], [1.0] * starts[-1], locate)
    return frame


def _gathered(block: Block, recipe: Recipe) -> Frame:
    """One record for each row and column of figures, which its heading names."""
    plain = list(_plain(block, recipe, block.places, repeats=1).values())
    year = next((s for s in plain if all(year_of(c) for c in years_in_full(s.cells[:3]))), None) or plain[0]
    spread = [s for s in plain if s is not year and s.parts and any(map(is_figure, s.cells))]
    places = [source.places[0] for source in spread]
    if not places:
        raise UserError(_("There are no columns of figures to turn into rows. Check the range."))
    frame = _plain(block, recipe, [place for place in block.places if place not in places], repeats=len(places))
    locate = _locator(block, recipe, places)
    frame[GATHERED_NAME] = Source(GATHERED_NAME, [], [s.parts[-1] for s in spread for _line in block.body], locate)
    frame[GATHERED_VALUE] = Source(GATHERED_VALUE, [], [c for s in spread for c in s.cells], locate, tuple(places))
    return frame


def _plain(block: Block, recipe: Recipe, places: list[int], repeats: int) -> Frame:
    frame: Frame = {}
    rows = [block.lines[line] for line in block.body]
    for place in places:
        parts = heading_parts(block.headings[place])
        name = unused_name(" ".join(parts) or unheaded_name(recipe, place), frame)
        cells = _without_dittos(list(map(itemgetter(place), rows)))
        frame[name] = Source(name, parts, cells * repeats, _locator(block, recipe, [place]), (place,))
    return frame


def _without_dittos(cells: list[Content]) -> list[Content]:
    for at in range(1, len(cells)) if not DITTOS.isdisjoint(cells) else ():
        if cells[at] in DITTOS and cells[at - 1] is not None:
            cells[at] = cells[at - 1]
    return cells


def _locator(block: Block, recipe: Recipe, places: list[int]) -> Callable[[int], Spot]:
    """Records run down the body once for each year, and `places` has this column's place in each."""

    def locate(record: int) -> Spot:
        year, row = divmod(record, len(block.body))
        return recipe.spot(block.body[row], places[year % len(places)])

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
        name = unused_name(" ".join(parts) or UNHEADED, group)
        group[name], parts_of[name] = place, parts
        firsts.setdefault(year, place)
    frame = _plain(block, recipe, [place for place in block.places if place not in spread], repeats=len(groups))
    starts = list(firsts.values())
    frame[UNFOLDED_YEAR] = Source(
        UNFOLDED_YEAR,
        [],
        [block.headings[place][year_row] for place in starts for _line in block.body],
        lambda record: recipe.spot(block.top + year_row, starts[record // len(block.body)]),
    )
    for name, parts in parts_of.items():
        places = [group.get(name) for group in groups.values()]
        cells = [None if place is None else block.lines[line][place] for place in places for line in block.body]
        locate = _locator(block, recipe, [start if p is None else p for p, start in zip(places, starts, strict=True)])
        free = unused_name(name, frame)
        frame[free] = Source(free, parts, cells, locate, tuple(place for place in places if place is not None))
    return frame
