"""A first recipe for a file: where the table is, which way it runs, and what its columns are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from engine.declare.fields import Age, Table, Text, Year
from engine.declare.parse import UnreadableError, tidy
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Sheet, unused_name
from engine.files.sources.grid import Book, Content, Grid
from engine.files.tables.block import Lines, find_block, heading_parts, headings_at, lines_of
from engine.files.tables.frame import Frame, make_frame
from engine.files.tables.headings import Vocabulary
from engine.files.tables.looks import is_figure, is_run_of_years, is_total, is_word, text_of, year_of
from engine.files.tables.reader import read_table
from engine.files.tables.reading import Question, Reading
from engine.files.tables.recipe import MOST_HEADER_ROWS, UNFOLDED_YEAR, Recipe
from engine.text.language import _
from engine.text.wording import list_text, quoted

CORNER = 200  # rows and columns in which the headings are looked for


@dataclass(frozen=True)
class Candidate:
    recipe: Recipe
    matched: int  # how many of the table's columns its headings name
    merit: tuple[float, ...]


def read_guessed(book: Book, table: Table, sheet: str | None = None, *, merge: bool = False) -> Reading:
    """The table as best we can tell, with a question wherever we would otherwise have to assume."""
    grids = [grid for grid in book.grids if grid.name == sheet or (sheet is None and not grid.hidden)]
    if not grids and sheet is not None:
        return read_table(Book(book.name, book.grids * 2), table, Recipe(sheet=sheet))
    ranked = sorted((best_candidate(grid, table) for grid in grids or book.grids), key=lambda c: c.merit, reverse=True)
    reading = read_with_columns_guessed(book, table, replace(ranked[0].recipe, merge=merge))
    rivals = [found for found in ranked if found.matched > 1 and found.merit[:2] == ranked[0].merit[:2]]
    if len(rivals) > 1:
        text = _("{file} is ambiguous: the sheets {names} each hold such a table. Choose one, as in {file}#{first}.")
        names = list_text([quoted(found.recipe.sheet) for found in rivals])
        answers = tuple(
            (found.recipe.sheet, read_with_columns_guessed(book, table, replace(found.recipe, merge=merge)).recipe)
            for found in rivals[:4]
        )
        reading.questions.insert(
            0, Question(text.format(file=book.name, names=names, first=rivals[0].recipe.sheet), answers)
        )
    return reading


def read_for_sheet(book: Book, table: Table, sheet: Sheet, worksheet: str | None = None) -> Reading:
    """A guess that keeps the sheet's other columns, if it needs them or they hold the user's own figures."""
    reading = read_guessed(book, table, worksheet)
    read = set(reading.recipe.columns.values())
    others = [
        Place(table.key, at, key) for at, row in enumerate(sheet.rows(table.key)) for key in row if key not in read
    ]
    is_worth_keeping = any(table.column(str(place.column)).required or not sheet.lender(place) for place in others)
    can_match = table.unique and read >= {key for key in table.unique if table.column(key).required}
    return read_guessed(book, table, worksheet, merge=True) if is_worth_keeping and can_match else reading


def read_with_columns_guessed(book: Book, table: Table, recipe: Recipe) -> Reading:
    """For a layout that is settled. Choices of columns that still exist in it are kept."""
    try:
        grid = book.grid(recipe.sheet)
        frame = make_frame(find_block(_head_of(grid, recipe), recipe), recipe) if grid else {}
    except UserError:
        frame = {}
    kept = {name: key for name, key in recipe.columns.items() if name in frame}
    recipe = replace(
        recipe,
        keep={name: values for name, values in recipe.keep.items() if name in frame},
        drop={name: values for name, values in recipe.drop.items() if name in frame},
    )
    recipe, questions = _with_columns(replace(recipe, columns=kept), frame, table)
    reading = read_table(book, table, recipe)
    where = reading.where()
    reading.questions[:0] = [
        replace(q, text=_("{place}: {problem}").format(place=where, problem=q.text)) for q in questions
    ]
    return reading


def _head_of(grid: Grid, recipe: Recipe) -> Grid:
    return grid if recipe.across else replace(grid, rows=grid.rows[: recipe.corner(recipe.start)[0] + 600])


def best_candidate(grid: Grid, table: Table) -> Candidate:
    vocabulary = Vocabulary(table.columns)
    is_named = tidy(grid.name) in (tidy(table.key), tidy(table.label))
    best = Candidate(Recipe(sheet=grid.name), 0, (-1,))
    for across in (False, True):
        lines = lines_of(grid, across=across, most=CORNER)
        for recipe, keys, shape in _layouts(lines, Recipe(sheet=grid.name, across=across), table, vocabulary):
            worth = sum(1 + table.column(key).required for key in keys)
            merit = (worth, is_named, *shape)
            if merit > best.merit:
                best = Candidate(recipe, len(keys), merit)
    return best


def _layouts(
    lines: Lines, base: Recipe, table: Table, vocabulary: Vocabulary
) -> Iterator[tuple[Recipe, set[str], tuple[float, ...]]]:
    """Each line that might be headings, the columns that it names, and how much like headings it looks."""
    year = next((column.key for column in table.columns if isinstance(column, Year)), None)
    widest = max((sum(cell is not None for cell in line) for line in lines), default=0)
    figures = sum(cell is not None for line in lines for cell in line)
    for last, line in enumerate(lines):
        has_years = is_run_of_years(line)
        # A matrix may be headed by numbers, as EwE heads its predators, if its corner says what the rows are.
        has_corner = bool(table.more) and any(isinstance(c, str) and vocabulary.match([c]) for c in line[:2])
        if not has_years and not has_corner and sum(map(is_figure, line)) > sum(map(is_word, line)):
            continue
        for count in range(1, min(MOST_HEADER_ROWS, last + 1) + 1):
            top = last - count + 1
            if not any(cell is not None for cell in line) or not any(cell is not None for cell in lines[top]):
                break
            if (
                count > 1
                and not is_run_of_years(lines[top])
                and sum(map(is_figure, lines[top])) > sum(map(is_word, lines[top]))
            ):
                break
            headings = headings_at(lines, top, count, range(len(line)))
            unfold = year is not None and any(is_run_of_years(lines[row]) for row in range(top, last + 1))
            named = {
                place: found[0]
                for place, cells in headings.items()
                if (found := vocabulary.match(heading_parts([c for c in cells if not (unfold and year_of(c))])))
            }
            if unfold and base.across and not named:
                continue  # years down the side with nothing else known are an ordinary column of years
            under = [row for row in lines[last + 1 : last + 5] if any(cell is not None for cell in row)]
            below = under[0] if under else ()
            left = _left_edge(headings, named, below, across=base.across)
            keys = set(named.values())
            if year and (unfold or (left not in named and under and all(year_of(row[left]) for row in under))):
                keys.add(year)
            elif left not in named and not heading_parts(headings[left]) and named:
                keys |= {column.key for column in table.columns if isinstance(column, Age) and column.required}
            distinct = len({tuple(parts) for cells in headings.values() if (parts := heading_parts(cells))})
            values = [below[place] for place in named or range(len(below))] if below else []
            over_figures = any(cell is not None and not is_word(cell) for cell in values)
            over_figures &= not is_run_of_years(below) or bool(named)
            over_figures |= has_corner and count == 1 and any(map(is_figure, below))
            shape = (over_figures, 2 * distinct > widest, not base.across, figures, -last, distinct, -count)
            yield replace(base, start=base.address(top, left), header_rows=count, unfold=unfold), keys, shape


def _left_edge(
    headings: dict[int, list[Content]], named: dict[int, str], below: Sequence[Content], *, across: bool
) -> int:
    """The first heading, or a blank corner just before it. Across, the titles above are not headings."""
    filled = [place for place, cell in enumerate(below) if cell is not None]
    headed = [place for place, cells in headings.items() if heading_parts(cells)]
    if across and named:
        first = min(named)
        return first - 1 if first - 1 in filled else first
    return min(headed[:1] + filled[:1], default=0)


def _with_columns(recipe: Recipe, frame: Frame, table: Table) -> tuple[Recipe, list[Question]]:
    vocabulary = Vocabulary(table.columns)
    free = {
        name: source
        for name, source in frame.items()
        if name not in {*recipe.columns, *recipe.unread} and source.places
    }
    matches = {name: found for name, source in free.items() if (found := vocabulary.match(source.parts))}
    columns, doubts = dict(recipe.columns), []
    for column in table.columns:
        if column.key in columns.values():
            continue
        ranks = {name: rank for name, (key, rank) in matches.items() if key == column.key}
        names = [name for name, rank in ranks.items() if rank == min(ranks.values())]
        if isinstance(column, Year) and UNFOLDED_YEAR in frame and UNFOLDED_YEAR not in columns:
            names = [UNFOLDED_YEAR]
        elif not names and isinstance(column, Year | Age) and column.required:
            names = [name for name in list(free)[:1] if name not in matches and _counts_up(column, frame[name].cells)]
        if len(names) == 1 or (names and all(frame[name].cells == frame[names[0]].cells for name in names)):
            columns[names[0]] = column.key
        elif names:
            text = _("It is ambiguous which column is {label} [{key}]: {names}. Choose one here, or rename the others.")
            doubts.append((column, names, text))
        elif names := [
            n
            for n in free
            if n not in {*matches, *columns}
            and not (table.more and table.more.key_for(n))
            and (vocabulary.near_miss(n) == column.key or (column.required and column.key in vocabulary.mentioned(n)))
        ]:
            doubts.append(
                (
                    column,
                    names[:1],
                    _("Is {names} meant to be {label} [{key}]? Say so here, or rename it in the file."),
                )
            )
    if table.more:
        columns |= _further_columns(
            table, {name: free[name] for name in free if name not in {*columns, *matches}}, columns
        )
    recipe = replace(recipe, columns=columns)
    questions = []
    for column, names, text in doubts:
        answers = [
            (
                _("Read {name} as {label}").format(name=quoted(name, 24), label=column.label),
                replace(recipe, columns={**columns, name: column.key}),
            )
            for name in names[:3]
        ]
        words = text.format(label=column.label, key=column.key, names=list_text([quoted(name) for name in names]))
        questions.append(
            Question(words, (*answers, (_("Leave it out"), replace(recipe, unread=recipe.unread + names))))
        )
    return recipe, questions


def _further_columns(table: Table, spare: Frame, columns: dict[str, str]) -> dict[str, str]:
    """A matrix's own columns. Its first column names the rows, whatever stands in the corner."""
    assert table.more
    found: dict[str, str] = {}
    first = table.columns[0]
    for position, (name, source) in enumerate(spare.items()):
        if position == 0 and isinstance(first, Text) and first.key not in columns.values():
            found[name] = first.key
        elif source.parts and not is_total(name) and (key := table.more.key_for(source.parts[-1])):
            found[name] = unused_name(key, [*columns.values(), *found.values()])
    return found


def _counts_up(column: Year | Age, cells: list[Content]) -> bool:
    """Whether a first column with some other heading is plainly the years, or ages from the youngest up."""
    cells = [cell for cell in cells if cell is not None and not is_total(cell, loosely=True)]
    if isinstance(column, Year):
        return is_run_of_years(cells) and all(map(year_of, cells))
    try:
        ages = [column.read(text_of(cell)) for cell in cells]
    except UnreadableError:
        return False
    return len(ages) > 1 and any(set(ages) == set(map(float, range(first, first + len(ages)))) for first in range(4))
