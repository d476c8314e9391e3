"""Where a worksheet's table is, and which way it runs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from engine.declare.fields import Age, Table, Year
from engine.declare.parse import tidy
from engine.files.sources.grid import Book, Content, Grid
from engine.files.tables.block import Lines, heading_parts, headings_at, lines_of, with_eras
from engine.files.tables.headings import Vocabulary
from engine.files.tables.labels import ages_in_full, dates_among
from engine.files.tables.looks import is_figure, is_run_of_years, is_word, year_of
from engine.files.tables.recipe import MOST_HEADER_ROWS, Recipe

CORNER = 200  # rows and columns in which the headings are looked for


@dataclass(frozen=True)
class Candidate:
    recipe: Recipe
    keys: frozenset[str]  # the table's columns that its headings name
    merit: tuple[float, ...]
    headings: frozenset[str] = frozenset()
    is_unlike: bool = False  # it only goes on with another's years

    @property
    def matched(self) -> int:
        return len(self.keys)


def best_candidate(grid: Grid, table: Table) -> Candidate:
    vocabulary = Vocabulary(table.columns)
    is_named = tidy(grid.name) in (tidy(table.key), tidy(table.label))
    best = Candidate(Recipe(sheet=grid.name), frozenset(), (-1,))
    for across in (False, True):
        lines = lines_of(grid, across=across, most=CORNER)
        for recipe, keys, shape in _layouts(lines, Recipe(sheet=grid.name, across=across), table, vocabulary):
            worth = sum(1 + table.column(key).required for key in keys)
            merit = (worth, is_named, *shape)
            if merit > best.merit:
                last = lines[recipe.corner(recipe.start)[0] + recipe.header_rows - 1]
                words = frozenset(tidy(cell) for cell in last if isinstance(cell, str) and is_word(cell))
                best = Candidate(recipe, frozenset(keys), merit, words)
    return best


def like_worksheets(best: Candidate, others: Sequence[Candidate], table: Table) -> list[Candidate]:
    """Those, in the book's order and with `best` among them, that hold the same kind of table."""
    needed = {key for key in best.keys if table.column(key).required}

    def is_like(other: Candidate) -> bool:
        if other.merit[1:2] != best.merit[1:2]:  # one of the two is named after the table
            return False
        has_same_headings = len(best.headings) > 1 and other.headings == best.headings
        return has_same_headings or (len(other.keys & best.keys) > 1 and other.keys >= needed)

    return [other for other in others if other.recipe.sheet == best.recipe.sheet or is_like(other)]


def sequels(book: Book, best: Candidate, others: Sequence[Candidate]) -> list[Candidate]:
    """Worksheets under other headings, or none, whose years carry on from those of `best`, or lead up to them."""

    def years_of(one: Candidate) -> set[int]:
        grid = book.grid(one.recipe.sheet)
        lines = (
            [line for across in (False, True) for line in lines_of(grid, across=across, most=CORNER)] if grid else []
        )
        runs = (set(filter(None, map(year_of, line))) for line in lines if is_run_of_years(line))
        return max(runs, key=len, default=set())

    own = years_of(best) if len(others) > 1 and not any(best.merit[1:2]) else set()
    return [
        replace(other, is_unlike=True)
        for other in others
        if own and (years := years_of(other)) and (min(years) == max(own) + 1 or max(years) == min(own) - 1)
    ]


def _layouts(
    lines: Lines, base: Recipe, table: Table, vocabulary: Vocabulary
) -> Iterator[tuple[Recipe, set[str], tuple[float, ...]]]:
    """Each line that might be headings, the columns that it names, and how much like headings it looks."""
    year = next((column.key for column in table.columns if isinstance(column, Year)), None)
    widest = max((sum(cell is not None for cell in line) for line in lines), default=0)
    figures = sum(cell is not None for line in lines for cell in line)
    for last, line in enumerate(lines):
        has_years = is_run_of_years(with_eras(line)) and not _has_dates_like(line, lines[max(last - 3, 0) : last + 4])
        # A matrix may be headed by numbers, as EwE heads its predators, if its corner says what the rows are.
        has_corner = bool(table.more) and any(isinstance(c, str) and vocabulary.match([c]) for c in line[:2])
        if not has_years and not has_corner and sum(map(is_figure, line)) > sum(map(is_word, line)):
            continue
        if not has_years and _is_a_record(
            line, [*lines[max(last - 15, 0) : last], *lines[last + 1 : last + 30]], lines[last + 1 : last + 4]
        ):
            continue
        for count in range(1, min(MOST_HEADER_ROWS, last + 1) + 1):
            top = last - count + 1
            if not any(cell is not None for cell in line) or not any(cell is not None for cell in lines[top]):
                break
            if (
                count > 1
                and not is_run_of_years(with_eras(lines[top]))
                and sum(map(is_figure, lines[top])) > sum(map(is_word, lines[top]))
            ):
                break
            headings = headings_at(lines, top, count, range(len(line)))
            unfold = year is not None and any(is_run_of_years(with_eras(row)) for row in lines[top : last + 1])
            named = {
                place: found[0]
                for place, cells in headings.items()
                if (found := vocabulary.match(heading_parts([c for c in cells if not (unfold and year_of(c))])))
            }
            if unfold and base.across and not _pivots(lines[top : last + 1], named):
                continue  # years down the side with nothing else known are an ordinary column of years
            if (
                base.across
                and not unfold
                and year not in named.values()
                and len(named) > 1.5 * len(set(named.values()))
            ):
                continue  # a column of sexes, not of headings
            under = [row for row in lines[last + 1 : last + 5] if any(cell is not None for cell in row)]
            if base.across and not under:
                continue  # the last column of a log, with no figures beside it
            below = under[0] if under else ()
            left = _left_edge(headings, named, below, across=base.across)
            keys = set(named.values())
            if (year and (unfold or (left not in named and under and all(year_of(row[left]) for row in under)))) or (
                year
                and under
                and not base.across
                and any(len(dates_among(c)) == len(set(c)) for c in zip(*under, strict=True))
            ):
                keys.add(year)
            elif (table.more and _has_ages_under(under, left)) or (
                left not in named and not heading_parts(headings[left]) and named
            ):
                keys |= {column.key for column in table.columns if isinstance(column, Age) and column.required}
            distinct = len({tuple(parts) for cells in headings.values() if (parts := heading_parts(cells))})
            values = [below[place] for place in named or range(len(below))] if below else []
            over_figures = any(cell is not None and not is_word(cell) for cell in values)
            over_figures &= not is_run_of_years(below) or bool(named)
            over_figures |= has_corner and count == 1 and any(map(is_figure, below))
            if count > 1 and [place for place, cell in enumerate(lines[top]) if cell is not None] == [left]:
                distinct -= distinct * (line[left] is not None)  # a title tells no two headings apart
            is_grouped = count > 1 and not base.across and not unfold and _groups_columns(lines[top], line, left)
            shape = (over_figures, 2 * distinct > widest, not base.across, figures, -last, distinct, is_grouped, -count)
            yield replace(base, start=base.address(top, left), header_rows=count, unfold=unfold), keys, shape


def _is_a_record(line: Sequence[Content], around: Lines, below: Lines) -> bool:
    """In a log, "Stag" and "Calf" are no headings: they stand beside a date, or come again in other rows."""
    filled = [place for place, cell in enumerate(line) if cell is not None]
    unlike = [row for row in around if any(row[place] != line[place] for place in filled)]
    if any(is_word(line[place]) and sum(row[place] == line[place] for row in unlike) > 1 for place in filled):
        return True
    if len(filled) < 3:
        return False
    dated = [place for place, cell in enumerate(line) if year_of(cell)]
    return bool(dated and below) and all(year_of(row[dated[0]]) for row in below)


def _has_dates_like(line: Sequence[Content], around: Lines) -> bool:
    """Two dates in each row of a log are no run of years."""
    dated = [place for place, cell in enumerate(line) if year_of(cell)]
    return bool(dated) and sum(all(year_of(row[place]) for place in dated) for row in around) > 3


def _pivots(headings: Lines, named: dict[int, str]) -> bool:
    """Whether columns down the side name each figure once in each year, as a log's do not."""
    names = [tuple(line[place] for line in headings) for place in named]
    return bool(names) and len(set(names)) == len(names) and not any(map(dates_among, headings))


def _has_ages_under(rows: Lines, place: int) -> bool:
    ages = sorted(ages_in_full(row[place] for row in rows).values())
    return len(ages) > 1 and ages[0] <= 3 and ages == [ages[0] + step for step in range(len(ages))]


def _groups_columns(upper: Sequence[Content], lower: Sequence[Content], left: int) -> bool:
    """A few words over some of the headings qualify them, as "Counted" does "Stags". A title starts at the edge."""
    texts = {place: cell for place, cell in enumerate(upper) if cell is not None}
    return all(
        place > left
        and lower[place] is not None
        and isinstance(cell, str)
        and len(cell.split()) <= 2
        and len(cell) <= 24
        and not any(letter.isdigit() or letter in ":：" for letter in cell)
        for place, cell in texts.items()
    )


def _left_edge(
    headings: dict[int, list[Content]], named: dict[int, str], below: Sequence[Content], *, across: bool
) -> int:
    """The first heading, or a blank corner just before it. Across, the titles above are not headings."""
    filled = [place for place, cell in enumerate(below) if cell is not None]
    headed = [place for place, cells in headings.items() if heading_parts(cells)]
    if across and named:
        first = min(named)
        while first - 1 in filled:
            first -= 1
        return first
    return filled[0] if across and filled else min(headed[:1] + filled[:1], default=0)
