"""Columns that the table needs or could use, and the file's spare ones that might be them."""

from dataclasses import replace

from engine.declare.fields import Field
from engine.files.tables.arithmetic import parts_of
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Source
from engine.files.tables.headings import Vocabulary, is_take, rules_out, says_planned
from engine.files.tables.log import counted_column
from engine.files.tables.looks import figure_of, is_figure, is_word
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.reading import read_as_label
from engine.files.tables.recipe import UNHEADED, source_label
from engine.text.language import _
from engine.text.wording import list_text, quoted

MOST_SECONDS, MOST_OFFERS = 2, 8
MOST_WORDS = {"sex": 3, "age": 6}  # in a log's column that is offered as one of these
SAMPLE = 50


def not_read(names: list[str]) -> list[str]:
    listed = list_text([quoted(source_label(name)) for name in names], most=12)
    return [_("Not read: {names}.").format(names=listed)] if names else []


def require_columns(mapped: ColumnMap) -> None:
    """An error for each that is lacking, and for the first of them a button for each column that it might be."""
    reading, recipe, table = mapped.reading, mapped.recipe, mapped.table
    for column in table.columns:
        spare = [s for s in mapped.unread() if not is_measure(column) or any(map(is_figure, s.cells[:SAMPLE]))]
        is_the_cull = bool(spare) and _is_an_unread_cull(mapped, column)
        if not is_the_cull and not _is_lacking(mapped, column):
            continue
        text = _("No column is read as {label} [{key}]. Choose one under “Read as”, or give the file that heading.")
        is_first = not reading.errors
        parts = [text.format(label=column.label, key=column.key), *not_read([s.name for s in spare] * is_first)]
        reading.say(reading.errors, " ".join(parts), None)
        if not is_first:
            continue
        for name in _likeliest(mapped, spare, column):
            reading.cures[read_as_label([name], column)] = recipe.reading_as([name], column.key)
        if recipe.unfold and [source.name for source in spare] == [UNHEADED]:
            turned = replace(recipe, unfold=False, across=not recipe.across, header_rows=1, columns={})
            reading.cures[_("Each row is a different record")] = turned
        if is_the_cull:
            reading.cures[_("The file does not have it")] = recipe.accepting(column.key)
        elif table.unique and column.key not in table.unique and len(mapped.columns) > 1:
            reading.lacks_only_columns = not spare
            reading.cures[_("Import without it")] = replace(recipe, merge=True)
    if not mapped.columns and not reading.errors:
        reading.say(reading.errors, _("None of its headings was recognised. Choose the columns to read."), None)


def _is_lacking(mapped: ColumnMap, column: Field) -> bool:
    is_needed = column.required and column.default is None
    is_waived = mapped.recipe.merge and column.key not in mapped.table.unique
    return is_needed and not is_waived and not column.is_among(mapped.sources)


def _is_an_unread_cull(mapped: ColumnMap, column: Field) -> bool:
    """No one of the cull's columns is required, but records with none of them and figures to spare are in doubt."""
    is_waived = mapped.recipe.merge or column.key in mapped.recipe.accept
    if is_waived or not is_take(column) or any(map(is_take, mapped.columns)):
        return False
    if mapped.table.tallies:
        return column is counted_column(mapped.table)
    has_no_figures = bool(mapped.columns) and not any(map(is_measure, mapped.columns))
    needs_none = not any(is_measure(one) and one.required for one in mapped.table.columns)
    return not column.advanced and ((has_no_figures and needs_none) or _follows_a_quota(mapped))


def _follows_a_quota(mapped: ColumnMap) -> bool:
    """Whether a spare column stays near a quota, as what was taken under it would."""
    series = {s.name: [figure_of(cell, mapped.marks_of(s)) for cell in s.cells[:SAMPLE]] for s in mapped.unread()}
    quotas = [name for name in series if says_planned(name)]
    pairs = (zip(series[quota], series[name], strict=True) for quota in quotas for name in series if name not in quotas)
    ratios = ([taken / quota for quota, taken in pair if quota and taken] for pair in pairs)
    return any(len(set(some)) > 1 and min(some) > 0.2 and max(some) < 1.3 for some in ratios)


def _likeliest(mapped: ColumnMap, spare: list[Source], column: Field) -> list[str]:
    """A column that is the sum of others stands for them, and one that is tied to what is read is no other record."""
    amounts = [*spare, *mapped.amounts()] if is_measure(column) and len(spare) <= 3 * MOST_OFFERS else []
    series = {s.name: [figure_of(cell, mapped.marks_of(s)) for cell in s.cells[:SAMPLE]] for s in amounts}
    sums = {whole: parts_of(series[whole], {n: f for n, f in series.items() if n != whole}) for whole in series}
    tied = {part for parts in sums.values() for part in parts}
    tied |= {whole for whole, parts in sums.items() if set(parts) & set(mapped.recipe.columns)}
    names = [source.name for source in spare if source.name not in tied and not rules_out(source.name, column)]
    return sorted(names, key=lambda name: not sums.get(name)) if len(names) <= MOST_OFFERS else []


def offer_more(mapped: ColumnMap) -> None:
    """A second survey is not read unasked: an "estimate" beside a count may be that very count, scaled up."""
    unread, recipe, cures = mapped.unread(), mapped.recipe, mapped.reading.cures
    for column in mapped.table.columns:
        if column.second_to not in mapped.sources or column.key in mapped.sources:
            continue
        first, vocabulary = column.second_to, Vocabulary(mapped.table.columns)
        for source in [source for source in unread if vocabulary.suggests(source.parts, first)][:MOST_SECONDS]:
            cures[read_as_label([source.name], column)] = recipe.reading_as([source.name], column.key)
    for source in unread if mapped.is_log and mapped.table.tallies else ():
        words = {cell for cell in source.cells[: 12 * SAMPLE] if is_word(cell)}
        figures = {figure_of(cell, mapped.marks) for cell in source.cells[: 12 * SAMPLE]} - {None}
        are_ages = len(figures) > 2 and bool(figures & {0, 0.5}) and max(filter(None, figures)) < 30
        if source.name in (recipe.sex, recipe.age) or (len(words) < 2 and not are_ages) or len(cures) >= MOST_OFFERS:
            continue
        name = quoted(source.name, 24)
        if not recipe.sex and not are_ages and len(words) <= MOST_WORDS["sex"]:
            cures[_("{name} is the sex").format(name=name)] = replace(recipe, sex=source.name)
        if not recipe.age and len(words) <= MOST_WORDS["age"]:
            cures[_("{name} is the age").format(name=name)] = replace(recipe, age=source.name)
