"""A first reading of a file: its likeliest worksheet and layout, and what its columns are."""

from dataclasses import replace

from engine.declare.fields import Table
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Sheet
from engine.files.sources.grid import Book
from engine.files.tables import log
from engine.files.tables.frame import Frame, stacked
from engine.files.tables.layouts import Candidate, best_candidate, like_worksheets, sequels
from engine.files.tables.naming import gathered_columns, with_columns
from engine.files.tables.pieces import pieces_of
from engine.files.tables.reader import read_table
from engine.files.tables.reading import Question, Reading
from engine.files.tables.recipe import PIECE, ROW_COUNT, Recipe
from engine.text.language import _
from engine.text.wording import list_text, quoted

HEAD = 600  # rows from which the columns are guessed
MOST_ANSWERS = 3


def read_guessed(book: Book, table: Table, sheet: str | None = None, *, merge: bool = False) -> Reading:
    """The table as best we can tell, with a question wherever we would otherwise have to assume."""
    try:
        recipe, rivals = guess_layout(book, table, sheet)
    except UserError as error:
        return Reading(Recipe(sheet=sheet or ""), errors=[str(error)])
    reading = read_with_columns_guessed(book, table, replace(recipe, merge=merge))
    reading.questions[:0] = which_worksheet(book, rivals, merge=merge)
    return reading


def guess_layout(book: Book, table: Table, sheet: str | None = None) -> tuple[Recipe, list[Candidate]]:
    """The likeliest, and every worksheet that holds such a table."""
    grids = [grid for grid in book.grids if grid.name == sheet or (sheet is None and not grid.hidden)]
    if not grids and sheet is not None:
        text = _("{file} has no sheet named {name}. Choose one of: {names}.")
        raise UserError(text.format(file=book.name, name=quoted(sheet), names=list_text([g.name for g in book.grids])))
    candidates = [best_candidate(grid, table) for grid in grids or book.grids]
    best = max(candidates, key=lambda candidate: candidate.merit)
    pair = gathered_columns(table)
    is_wide = pair and best.keys and not best.recipe.unfold and not best.keys & {column.key for column in pair}
    rivals = like_worksheets(best, candidates, table)
    if len(rivals) == 1 and "year" in best.keys:
        rivals += sequels(book, best, candidates)
    return replace(best.recipe, gather=bool(is_wide)), rivals


def which_worksheet(book: Book, rivals: list[Candidate], *, merge: bool) -> list[Question]:
    if len(rivals) < 2:
        return []
    text = _(
        "{file} is ambiguous: the sheets {names} each hold such a table. "
        "Choose one, as in {file}#{first}, or stack them."
    )
    names = list_text([quoted(found.recipe.sheet) for found in rivals], most=30)
    recipes = [(found.recipe.sheet, found.recipe) for found in rivals[:MOST_ANSWERS]]
    if rivals[-1].is_unlike:
        text = _(
            "{file} is ambiguous: the years run on through the sheets {names}, whose headings differ. "
            "Give them the same headings and stack them, or choose one, as in {file}#{first}."
        )
    else:
        recipes.append((_("Stack them all"), replace(max(rivals, key=lambda one: one.merit).recipe, stack=True)))
    answers = tuple((label, replace(recipe, merge=merge)) for label, recipe in recipes)
    return [Question(text.format(file=book.name, names=names, first=rivals[0].recipe.sheet), answers)]


def read_for_sheet(book: Book, table: Table, sheet: Sheet, worksheet: str | None = None) -> Reading:
    """A guess that keeps the sheet's other columns, if it needs them or they hold the user's own figures."""
    table = table.beside(sheet)
    reading = read_guessed(book, table, worksheet)
    read = set(reading.recipe.columns.values())
    others = [
        Place(table.key, at, key) for at, row in enumerate(sheet.rows(table.key)) for key in row if key not in read
    ]
    is_worth_keeping = any(table.column(str(place.column)).required or not sheet.lender(place) for place in others)
    can_match = table.unique and read >= {key for key in table.unique if table.column(key).required}
    return (
        read_guessed(book, table, worksheet, merge=True)
        if is_worth_keeping and can_match and not reading.is_log
        else reading
    )


def head_frame(book: Book, table: Table, recipe: Recipe) -> Frame:
    try:
        pieces = pieces_of(book, grid, table, recipe, HEAD) if (grid := book.grid(recipe.sheet)) else []
    except UserError:
        return {}
    return stacked(pieces, named=recipe.stack or len(pieces) > 1) if pieces else {}


def read_with_columns_guessed(book: Book, table: Table, recipe: Recipe) -> Reading:
    """For a layout that is settled. Choices of columns that still exist in it are kept."""
    frame = head_frame(book, table, recipe)
    recipe = replace(
        recipe,
        columns={name: key for name, key in recipe.columns.items() if name in frame},
        keep={name: values for name, values in recipe.keep.items() if name in frame or name == PIECE},
        drop={name: values for name, values in recipe.drop.items() if name in frame or name == PIECE},
        sex=recipe.sex if recipe.sex in frame else "",
        age=recipe.age if recipe.age in frame else "",
    )
    recipe, questions = with_columns(recipe, frame, table)
    if ROW_COUNT in recipe.columns:
        questions = []
    if is_log := "log" not in recipe.accept and not recipe.add_up and log.is_log(frame, table, recipe):
        text = _("There seems to be one row for each animal. To read it so, count the rows of each season.")
        answers = (
            (_("Count the rows"), log.as_log(frame, table, recipe)),
            (_("No, it is not such a log"), recipe.accepting("log")),
        )
        questions = [Question(text, answers)]
    # A log is not read until it is known to be one: it may be long, and its errors would only mislead.
    reading = read_table(book, table, recipe, only_layout=is_log)
    reading.is_log = is_log
    reading.questions[:0] = [
        replace(q, text=_("{place}: {problem}").format(place=reading.where(), problem=q.text)) for q in questions
    ]
    if table.tallies and not is_log and not (recipe.sex or recipe.age) and not recipe.add_up and not reading.is_usable:
        split = log.as_log(frame, table, recipe)
        if (split.sex or split.age) and ROW_COUNT not in split.columns:
            reading.cures[_("Sum by sex and age")] = split
    return reading
