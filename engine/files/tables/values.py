"""Each column's values, with a question wherever its unit or its decimal mark is in doubt."""

from dataclasses import replace
from itertools import islice

from engine.declare.fields import Field, Number, Share, Text
from engine.declare.parse import AmbiguousError, Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Cell
from engine.files.sources.grid import Content
from engine.files.tables.columns import is_measure, read_values, share_evidence, share_unit, unit_labels
from engine.files.tables.frame import Source
from engine.files.tables.headings import unit_in
from engine.files.tables.looks import figure_of, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import source_label
from engine.files.tables.sums import sums_of
from engine.text.language import _
from engine.text.wording import list_text, quoted


def column_values(mapped: ColumnMap, column: Field, records: list[int]) -> list[Cell]:
    sources = mapped.sources[column.key]
    if len(sources) > 1 and (not is_measure(column) or isinstance(column, Share)):
        names = list_text([quoted(source_label(source.name)) for source in sources])
        raise UserError(
            _("{names} cannot be added together as {label}. Keep one.").format(names=names, label=column.label)
        )
    read = [_source_values(mapped, column, source, records) for source in sources]
    if isinstance(column, Text) and column.key in mapped.table.unique:
        return _with_names_carried_down(mapped, column, read[0])
    if len(read) == 1 or not mapped.reading.is_usable:
        return read[0]
    return sums_of(mapped, column, [list(cells) for cells in zip(*read, strict=True)])


def _source_values(mapped: ColumnMap, column: Field, source: Source, records: list[int]) -> list[Cell]:
    missing = set(mapped.recipe.missing)
    cells = [None if source.cells[record] in missing else source.cells[record] for record in records]
    unit = _unit(mapped, column, source, cells, records)
    marks = mapped.marks
    # Thousands of animals are written 1,234 far more often than 1.234 animals are counted, so that is asked.
    if (
        isinstance(column, Number)
        and column.counts
        and marks is Marks.COMMA
        and not mapped.recipe.marks
        and unit == "plain"
    ):
        marks = Marks.GROUPED
    values = read_values(column, cells, marks, unit, mapped.recipe.first_month)
    for index, fault in islice(values.faults.items(), 200):
        cell = source.locate(records[index])
        if isinstance(fault, AmbiguousError) and is_measure(column):
            _ask_marks(mapped, str(fault), cell, column)
        elif is_measure(column) and (column.gaps or not column.required) and is_word(word := cells[index]):
            answer = _("Read {text} as missing").format(text=quoted(word, 24))
            mapped.reading.ask(
                str(fault), cell, column, {answer: replace(mapped.recipe, missing=[*mapped.recipe.missing, str(word)])}
            )
        else:
            mapped.reading.say(mapped.reading.errors, str(fault), cell, column)
    return values.cells


def _ask_marks(mapped: ColumnMap, text: str, cell: tuple[int, int], column: Field) -> None:
    answers = {
        _("1,234.5: the comma marks thousands"): replace(mapped.recipe, marks=Marks.POINT.value),
        _("1.234,5: the comma marks decimals"): replace(mapped.recipe, marks=Marks.COMMA.value),
    }
    mapped.reading.ask(text, cell, column, answers)


def _unit(mapped: ColumnMap, column: Field, source: Source, cells: list[Content], records: list[int]) -> str:
    if not is_measure(column):
        return "plain"
    if column.key in mapped.recipe.units:
        return mapped.recipe.units[column.key]
    unit = (
        unit_in(source.name) if unit_in(source.name) != unit_in(column.heading) or isinstance(column, Share) else None
    )
    if isinstance(column, Share):
        try:
            unit = share_unit(cells, mapped.marks, headed_percent=unit == "percent", beside_shares=_has_shares(mapped))
        except AmbiguousError as error:
            record = next(
                r for r in records if figure_of(source.cells[r], mapped.marks) and "%" not in text_of(source.cells[r])
            )
            _ask_unit(
                mapped,
                str(error),
                source.locate(record),
                column,
                {"percent": _("1 means 1%"), "plain": _("1 means 100%")},
            )
            return "plain"
    elif unit is None and isinstance(column, Number) and column.counts and (titled := _unit_in_title(mapped)):
        labels = {titled: unit_labels()[titled], "plain": unit_labels()["plain"]}
        text = _("The title gives a unit, so this figure is ambiguous. Put the unit in the column's heading.")
        _ask_unit(mapped, text, source.locate(records[0]), column, labels)
    if unit not in (None, "plain"):
        text = _("{name} was read as: {unit}.")
        mapped.reading.notes.append(text.format(name=quoted(source.name), unit=unit_labels()[unit or "plain"]))
    return unit or "plain"


def _ask_unit(mapped: ColumnMap, text: str, cell: tuple[int, int], column: Field, labels: dict[str, str]) -> None:
    answers = {
        label: replace(mapped.recipe, units={**mapped.recipe.units, column.key: unit}) for unit, label in labels.items()
    }
    mapped.reading.ask(text, cell, column, answers)


def _has_shares(mapped: ColumnMap) -> bool:
    """Whether the table writes any share as a plain fraction, which tells what a bare 1 means."""
    shares = [source for c in mapped.columns if isinstance(c, Share) for source in mapped.sources[c.key]]
    return any(0 < value < 1 for source in shares for value in share_evidence(source.cells, mapped.marks)[0])


def _unit_in_title(mapped: ColumnMap) -> str | None:
    assert mapped.reading.origin
    top = mapped.recipe.turned(*mapped.recipe.corner(mapped.recipe.start))[0]
    above = [
        cell for row in mapped.reading.origin[1].rows[max(top - 5, 0) : top] for cell in row if isinstance(cell, str)
    ]
    return next((unit for cell in above if (unit := unit_in(cell)) not in (None, "percent")), None)


def _with_names_carried_down(mapped: ColumnMap, column: Field, names: list[Cell]) -> list[Cell]:
    if None in names and names[0] is not None:
        mapped.reading.notes.append(_("A blank in {label} was read as the name above it.").format(label=column.label))
        for index in range(1, len(names)):
            names[index] = names[index] or names[index - 1]
    return names
