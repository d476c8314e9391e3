"""Which of the file's columns is which of the table's, with a question wherever a heading leaves a doubt."""

import re
from dataclasses import dataclass, replace

from engine.declare.fields import Age, Field, Number, Table, Text, Year
from engine.declare.parse import Marks
from engine.declare.sheet import unused_name
from engine.files.sources.grid import Content
from engine.files.tables import arithmetic, labels, units
from engine.files.tables.classes import with_classes
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Frame
from engine.files.tables.headings import Vocabulary, is_take, says_total
from engine.files.tables.looks import figure_of, is_figure, is_run_of_years, is_total, is_word, text_of, year_of
from engine.files.tables.reading import Question, read_as_label
from engine.files.tables.recipe import GATHERED_NAME, GATHERED_VALUE, PIECE, UNFOLDED_YEAR, Recipe
from engine.files.tables.seasons import year_in_name
from engine.files.tables.ties import homes_for
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE = 40  # rows and columns


@dataclass(frozen=True)
class _Doubt:
    column: Field
    names: list[str]
    text: str
    strange: str = ""  # what is not understood in the first heading
    parts: str = ""  # that the first is the sum of


def with_columns(recipe: Recipe, frame: Frame, table: Table) -> tuple[Recipe, list[Question]]:
    vocabulary = Vocabulary(table.columns)
    recipe, of_classes, classed = with_classes(recipe, frame, table)
    taken = {*recipe.columns, *recipe.unread, recipe.sex, recipe.age, *classed}
    free = {name: source for name, source in frame.items() if name not in taken and source.places}
    matches = {name: found for name, source in free.items() if (found := vocabulary.match(source.parts))}
    columns, doubts = dict(recipe.columns), []
    if GATHERED_NAME in frame and (pair := gathered_columns(table)):
        columns = {GATHERED_NAME: pair[0].key, GATHERED_VALUE: pair[1].key} | columns
    for column in table.columns:
        if column.key in columns.values():
            continue
        ranks = {name: rank for name, (key, rank) in matches.items() if key == column.key}
        strange = {name: words for name in ranks if (words := _strange(vocabulary, table, frame, name, matches))}
        names = _likeliest({name: rank for name, rank in ranks.items() if name not in strange}, frame)
        if isinstance(column, Year) and UNFOLDED_YEAR in frame and UNFOLDED_YEAR not in columns:
            names = [UNFOLDED_YEAR]
        elif not ranks and isinstance(column, Year | Age) and column.required:
            names = _by_content(column, frame, [name for name in free if name not in matches])
        if len(names) == 1 or (names and all(frame[name].cells == frame[names[0]].cells for name in names)):
            columns[names[0]] = column.key
        elif names:
            text = _("It is ambiguous which column is {label} [{key}]: {names}. Choose one here, or rename the others.")
            doubts.append(_Doubt(column, names, text))
        elif strange:
            text = _("{strange} in {names} is not understood. Is it {label} [{key}], and in what unit?")
            doubts.append(_Doubt(column, list(strange), text, next(iter(strange.values()))[0]))
    spare = {name: source for name, source in free.items() if name not in {*columns, *matches}}
    if table.more:
        columns |= _further_columns(table, spare, columns)
    spare = {name: source for name, source in spare.items() if name not in columns}
    open_keys = {column.key for column in table.columns} - {*columns.values(), *(d.column.key for d in doubts)}
    for column in [column for column in table.columns if column.key in open_keys]:
        if names := [name for name in spare if _hints_at(vocabulary, name, column, spare[name].cells)]:
            doubts.append(
                _Doubt(
                    column, names, _("Is {names} meant to be {label} [{key}]? Say so here, or rename it in the file.")
                )
            )
            spare = {name: source for name, source in spare.items() if name not in names or column.required}
    recipe = replace(recipe, columns=columns)
    questions = [_question(_with_total(doubt, frame, recipe), recipe, table) for doubt in doubts]
    if of_classes:  # asked first, with the other columns that were found meanwhile
        return recipe, with_classes(recipe, frame, table)[1] + questions
    return recipe, questions + _years_not_read(recipe, table, spare)


def gathered_columns(table: Table) -> tuple[Field, Field] | None:
    """The name and the figure of a table with one row for each name and year, which files often keep side by side."""
    names = [c for c in table.columns if isinstance(c, Text) and c.required and c.key in table.unique]
    figures = [column for column in table.columns if is_measure(column) and column.required]
    has_years = any(isinstance(column, Year) and column.required for column in table.columns)
    if any(is_measure(column) and not column.required and not column.advanced for column in table.columns):
        return None  # the columns may then be different records, and not one record of different names
    return (names[0], figures[0]) if has_years and len(names) == len(figures) == 1 else None


def _strange(
    vocabulary: Vocabulary, table: Table, frame: Frame, name: str, matches: dict[str, tuple[str, int]]
) -> list[str]:
    """A word over every column, as "Red deer" over "Cull" and "Count", is the table's subject."""
    parts, key = frame[name].parts, matches[name][0]
    words = vocabulary.strange(parts, key)
    under = {other for other in matches if len(frame[other].parts) > 1 and frame[other].parts[0] == parts[0]}
    beyond = [other for other in matches if other not in under and is_measure(table.column(matches[other][0]))]
    if words and not beyond and len({is_take(table.column(matches[other][0])) for other in under}) > 1:
        return vocabulary.strange(parts[1:], key)
    return words


def _likeliest(ranks: dict[str, int], frame: Frame) -> list[str]:
    """ "Total harvest" is a rival of "Harvest", however well that one fits."""
    names = [name for name, rank in ranks.items() if rank == min(ranks.values())]
    return names + [
        name
        for name in ranks
        if name not in names
        and says_total(name)
        and any(map(is_figure, frame[name].cells))
        and not any(map(says_total, names))
    ]


def _by_content(column: Year | Age, frame: Frame, names: list[str]) -> list[str]:
    """Under a heading that we do not know: a first column that plainly counts up, or the only one of years or dates."""
    first = [name for name in names[:1] if name == next(iter(frame)) and _counts_up(column, frame[name].cells)]
    if isinstance(column, Age):
        return first
    dated = [name for name in names if _is_mostly_dates(frame[name].cells)]
    years = first or [name for name in names if _counts_up(column, frame[name].cells, strictly=True)]
    of_worksheets = {year_in_name(str(cell)) for cell in set(frame[PIECE].cells)} - {None} if PIECE in frame else set()
    known = of_worksheets.union(*(map(year_of, frame[name].cells) for name in dated if name not in years)) - {None}
    # Tags such as H12 and T3 look like the years of an era, but they are not those of the dates beside them.
    years = [name for name in years if not known or _are_mostly_among(frame[name].cells, known)]
    return years or dated or [PIECE] * bool(of_worksheets)


def _are_mostly_among(cells: list[Content], known: set[int | None]) -> bool:
    years = [year for cell in labels.column_of_years(cells) if (year := year_of(cell))]
    return sum(bool({year - 1, year, year + 1} & known) for year in years) >= 0.7 * len(years)


def _is_mostly_dates(cells: list[Content]) -> bool:
    dates = labels.dates_among(cells)
    return sum(cell in dates for cell in cells) >= 0.7 * len(cells) > 0


def _counts_up(column: Year | Age, cells: list[Content], *, strictly: bool = False) -> bool:
    """Whether they are the years, or ages from the youngest up. A few words among them may be totals."""
    figures: list[Content] = [cell for cell in cells if cell is not None]
    if isinstance(column, Year):
        figures = [cell for cell in labels.column_of_years(figures) if is_figure(cell)]
        years = [year_of(cell) for cell in figures]
        distinct = sorted({year for year in years if year})
        is_run = len(distinct) > 1 and is_run_of_years([float(year) for year in distinct]) and all(years)
        is_close = is_run and len(distinct) >= 0.7 * (distinct[-1] - distinct[0] + 1) and len(distinct) > 2
        return (is_close if strictly else is_run) and 2 * len(figures) > sum(cell is not None for cell in cells)
    known = labels.ages_in_full(figures)
    ages = sorted(known[cell] for cell in figures if cell in known)
    words = [cell for cell in figures if cell not in known and not is_total(cell, loosely=True)]
    is_run = len(ages) > 1 and ages[0] < 4 and ages == [ages[0] + step for step in range(len(ages))]
    return is_run and len(words) <= 2 and not any(is_figure(word) for word in words)


def _hints_at(vocabulary: Vocabulary, name: str, column: Field, cells: list[Content]) -> bool:
    """A near miss; or a word for a column that is needed, or for the cull, among words that we do not know."""
    if vocabulary.near_miss(name) == column.key:
        return True
    matters = column.required or (
        isinstance(column, Number)
        and (column.counts or is_take(column))
        and not column.advanced
        and column.key != "effort"
    )
    return (
        matters and column.key in vocabulary.mentioned(name) and (not is_measure(column) or any(map(is_figure, cells)))
    )


def _with_total(doubt: _Doubt, frame: Frame, recipe: Recipe) -> _Doubt:
    """If a heading in doubt is one part of another column, that one is the likelier."""
    series = {
        name: [figure_of(cell, Marks.POINT) for cell in source.cells[:SAMPLE]]
        for name, source in list(frame.items())[:SAMPLE]
        if source.places and name not in recipe.columns and is_measure(doubt.column) and not doubt.column.advanced
    }
    for whole, figures in series.items():
        parts = arithmetic.parts_of(figures, {name: other for name, other in series.items() if name != whole})
        if set(parts) & set(doubt.names):
            text = _("{whole} is the sum of {parts}. Which is {label} [{key}]?")
            names = [whole, *(name for name in doubt.names if name != whole)]
            return _Doubt(doubt.column, names, text, parts=list_text(list(map(quoted, parts))))
    return doubt


def _question(doubt: _Doubt, recipe: Recipe, table: Table) -> Question:
    column, names = doubt.column, doubt.names
    has_parts = is_take(column) and any(is_take(table.column(key)) for key in recipe.columns.values())
    answers = {read_as_label([name], column): recipe.reading_as([name], column.key) for name in names[:3]}
    keys = [column.key, *(one.key for one in table.columns if one.second_to == column.key)]
    if 1 < len(names) <= len(keys) and not (doubt.strange or doubt.parts or set(keys) & set(recipe.columns.values())):
        each = replace(recipe, columns={**recipe.columns, **dict(zip(names, keys, strict=False))})
        answers = {_("They are separate surveys: read each"): each} | answers
    if has_parts and not doubt.strange and not doubt.parts and (homes := homes_for(recipe, table.columns, column)[:2]):
        answers = {read_as_label(names[:1], home): recipe.reading_as(names[:1], home.key) for home in homes} | answers
    elif (
        len(names) > 1
        and isinstance(column, Number)
        and column.counts
        and not doubt.parts
        and not any(map(says_total, names))
    ):
        answers[_("Add them together")] = recipe.reading_as(names, column.key)
    if doubt.strange and len(names) == 1 and isinstance(column, Number) and is_measure(column):
        is_time = (units.own_measure(column) or ("",))[0] == "time"
        for unit in ("months", "weeks") if is_time else ("thousands",) * column.counts:
            chosen = replace(recipe.reading_as(names, column.key), units={**recipe.units, column.key: unit})
            answers[_("Read it in {unit}").format(unit=units.unit_labels()[unit])] = chosen
    answers[_("Leave it out")] = replace(recipe, unread=recipe.unread + names)
    listed = list_text([quoted(name) for name in names])
    text = doubt.text.format(
        label=column.label,
        key=column.key,
        names=listed,
        strange=quoted(doubt.strange),
        whole=quoted(names[0]),
        parts=doubt.parts,
    )
    return Question(text, tuple(answers.items()), is_open=has_parts and not doubt.strange and not doubt.parts)


def _years_not_read(recipe: Recipe, table: Table, spare: Frame) -> list[Question]:
    """In a table with a column for each year, a heading such as "2021 prov."."""
    keys = [key for key in recipe.columns.values() if year_of(key)] if table.more else []
    found = {name: re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", name) for name in spare} if keys else {}
    text = _("Is {names} meant to be {label} [{key}]? Say so here, or rename it in the file.")
    return [
        _question(_Doubt(table.column(years[0]), [name], text), recipe, table)
        for name, years in found.items()
        if len(years) == 1 and years[0] not in keys
    ]


def _repeats(cells: list[Content]) -> bool:
    """As the units of a long table do."""
    return None not in cells[:1] and 1 < len(set(cells)) <= len(cells) / 2


def _further_columns(table: Table, spare: Frame, columns: dict[str, str]) -> dict[str, str]:
    """A matrix's own columns. Its first column names the rows, whatever stands in the corner."""
    assert table.more
    found: dict[str, str] = {}
    first = table.columns[0]
    headings: list[Content] = [source.parts[-1] if source.parts else None for source in spare.values()]
    if table.more.key_for("2000") == "2000" and table.more.key_for("a") is None:
        headings = labels.years_in_full(headings)
    namer = next((name for name in spare if len(table.unique) < 2 or _repeats(spare[name].cells)), None)
    for name, heading in zip(spare, headings, strict=True):
        if name == namer and isinstance(first, Text) and first.key not in columns.values():
            found[name] = first.key
        elif heading and not is_total(name) and (key := table.more.key_for(text_of(heading))):
            found[name] = unused_name(key, [*columns.values(), *found.values()])
    figures = {
        name: [figure_of(c, Marks.POINT) for c in spare[name].cells]
        for name in found
        if is_word(name) and found[name] != first.key
    }
    for name in [*figures][-1:] + [*figures][:1] if len(figures) > 2 else ():
        others = [series for other, series in figures.items() if other != name]
        if arithmetic.odds_of_total(figures[name], others) >= arithmetic.SURE or (
            len(others) > 2 and arithmetic.is_average_of(figures[name], others)
        ):
            return {other: key for other, key in found.items() if other != name}
    return found
