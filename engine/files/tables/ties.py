"""Columns that arithmetic ties together. If the parts that were read do not make their total, a part is missing."""

from dataclasses import replace
from math import fsum

from engine.declare.fields import Field
from engine.files.tables.arithmetic import LIKELY, Series, parts_of
from engine.files.tables.columns import is_measure
from engine.files.tables.headings import Vocabulary, denies, is_take, says_taken
from engine.files.tables.looks import figure_of, is_total, year_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.reading import read_as_label
from engine.files.tables.recipe import Recipe
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE, MOST_WHOLES = 40, 24


def check_ties(mapped: ColumnMap, records: list[int]) -> None:
    kinds = {name: mapped.table.column(key) for name, key in mapped.recipe.columns.items()}
    read = {source.name: kinds[source.name] for source in mapped.amounts(with_others=True)}
    sample = records[:: max(len(records) // SAMPLE, 1)][:SAMPLE]
    series: dict[str, Series] = {}
    for name, source in mapped.frame.items():
        if name in read or (name not in kinds and source.places):
            cells = [source.cells[record] for record in sample]
            figures = [figure_of(cell, mapped.marks_of(source)) for cell in cells]
            if any(figures) and (name in read or not all(map(year_of, cells)) or len(set(cells)) > 1):
                series[name] = figures
    if len(series) < 3 or mapped.is_log:
        return
    largest = sorted(series, key=lambda name: -fsum(filter(None, series[name])))
    for whole in [name for name in largest if name not in read or not mapped.table.more or len(read) < MOST_WHOLES][
        :MOST_WHOLES
    ]:
        others = {name: figures for name, figures in series.items() if name != whole}
        parts = parts_of(series[whole], {n: f for n, f in others.items() if n in read}) or parts_of(
            series[whole], others, LIKELY
        )
        missing = [name for name in parts if name not in read]
        takes = [name for name in read if is_take(read[name]) and name in series]
        if whole in read and not is_take(read[whole]):
            _doubt_cull(mapped, whole, [name for name in parts if name in takes and not says_taken(name)])
        if parts and (whole in read or not missing):
            mapped.agree([mapped.frame[name] for name in (whole, *parts) if name in read])
        if missing and whole in takes and mapped.table.tallies:
            text = _("{parts} are parts of {whole}. If they are its sexes or ages, choose them under “Read as”.")
            mapped.reading.notes.append(text.format(parts=list_text(list(map(quoted, missing))), whole=quoted(whole)))
        missing = [name for name in missing if not any(denies(name, take) for take in takes)]
        if whole in read or whole in mapped.recipe.accept or any(_holds(series[take], series[whole]) for take in takes):
            continue
        if missing and len(missing) < len(parts):
            _ask_for_part(mapped, whole, {name: read[name] for name in parts if name in read}, missing)
        elif (
            not parts
            and is_total(whole)
            and len(takes) > 1
            and len(takes) == sum(_holds(series[whole], series.get(n, [])) for n in takes)
        ):
            added = [fsum(filter(None, row)) for row in zip(*(series[name] for name in takes), strict=True)]
            if (
                sum(part + 0.5 < (total or 0) < 2 * part for part, total in zip(added, series[whole], strict=True))
                > len(sample) / 2
            ):
                _ask_for_part(mapped, whole, {name: read[name] for name in takes}, [])


def _holds(larger: Series, smaller: Series) -> bool:
    return all((one or 0) >= (other or 0) for one, other in zip(larger, smaller, strict=False))


def homes_for(recipe: Recipe, columns: tuple[Field, ...], like: Field) -> list[Field]:
    """The columns still empty in which a further part of a cull could go."""
    return [c for c in columns if is_take(like) and is_take(c) and c.advanced and c.key not in recipe.columns.values()]


def _ask_for_part(mapped: ColumnMap, whole: str, read: dict[str, Field], missing: list[str]) -> None:
    recipe, first = mapped.recipe, next(iter(read.values()))
    names = {"whole": quoted(whole), "read": list_text([quoted(name) for name in read])}
    if missing:
        text = _("{whole} is the sum of {read} and {missing}, but only {read} would be read. A part may be missing.")
    else:
        text = _("{whole} is more than the sum of {read}. A part may be missing.")
    answers: dict[str, Recipe] = {}
    if len({column.key for column in read.values()}) == 1 and not first.advanced:
        others = {name: key for name, key in recipe.columns.items() if name not in read}
        answers[read_as_label([whole], first)] = replace(
            recipe, columns=others, unread=[*recipe.unread, *read]
        ).reading_as([whole], first.key)
    else:
        homes = homes_for(recipe, mapped.table.columns, first)[:2] if missing else []
        answers |= {read_as_label(missing, home): recipe.reading_as(missing, home.key) for home in homes}
        total = next(
            (c for c in mapped.table.columns if is_take(c) and is_take(first) and not c.advanced and is_measure(c)),
            None,
        )
        if total and total.key not in mapped.sources:
            answers[read_as_label([whole], total)] = recipe.reading_as([whole], total.key)
    answers[_("Read it as it is")] = recipe.accepting(whole)
    text = text.format(missing=list_text([quoted(name) for name in missing]), **names)
    mapped.reading.ask(text, None, None, answers)


def _doubt_cull(mapped: ColumnMap, whole: str, parts: list[str]) -> None:
    """Stags, hinds and calves that add up to the count were seen, and not shot."""
    if not parts or whole in mapped.recipe.accept:
        return
    vocabulary, recipe = Vocabulary(mapped.table.columns), mapped.recipe
    seen = {name: found[0] for name in parts if (found := vocabulary.match([name + " counted"]))}
    others = {name: key for name, key in recipe.columns.items() if name not in parts}
    text = _("{parts} add up to {whole}, so it is ambiguous whether they were counted or culled.")
    answers = {
        _("They were counted"): replace(
            recipe, columns=others | seen, unread=[*recipe.unread, *(n for n in parts if n not in seen)]
        ),
        _("They were culled"): recipe.accepting(whole),
    }
    mapped.reading.ask(text.format(parts=list_text(list(map(quoted, parts))), whole=quoted(whole)), None, None, answers)
