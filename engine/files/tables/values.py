"""Each column's values, with a question wherever its unit or its decimal mark is in doubt."""

from dataclasses import replace
from itertools import islice
from math import inf

from engine.declare.fields import Field, Number, Share, Text
from engine.declare.parse import AmbiguousError, Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Cell
from engine.files.sources.grid import Content, Spot
from engine.files.tables.columns import is_measure, read_values, share_evidence, share_unit, shared_suffix
from engine.files.tables.frame import Source
from engine.files.tables.headings import is_take
from engine.files.tables.looks import figure_of, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import ROW_COUNT, source_label
from engine.files.tables.sums import sums_of
from engine.files.tables.units import (
    KM2,
    conversion,
    measure_in,
    own_measure,
    per_what,
    says_a_thousand,
    unit_in,
    unit_labels,
)
from engine.text.language import _
from engine.text.wording import list_text, quoted


def column_values(mapped: ColumnMap, column: Field, records: list[int]) -> list[Cell]:
    sources = mapped.sources[column.key]
    has_rows = any(source.name == ROW_COUNT for source in sources)
    if len(sources) > 1 and (not is_measure(column) or isinstance(column, Share) or has_rows):
        names = list_text([quoted(source_label(source.name)) for source in sources])
        raise UserError(
            _("{names} cannot be added together as {label}. Keep one.").format(names=names, label=column.label)
        )
    read = [_source_values(mapped, column, source, records) for source in sources]
    if isinstance(column, Text) and column.key in mapped.table.unique:
        return _with_names_carried_down(mapped, column, read[0])
    if len(read) == 1 or any(isinstance(cell, str) for cells in read for cell in cells):
        return read[0]
    return sums_of(mapped, column, [list(cells) for cells in zip(*read, strict=True)])


def _source_values(mapped: ColumnMap, column: Field, source: Source, records: list[int]) -> list[Cell]:
    if source.name == ROW_COUNT:
        return [1.0] * len(records)
    missing = set(mapped.recipe.missing)
    cells = [None if source.cells[record] in missing else source.cells[record] for record in records]
    if is_measure(column) and (found := shared_suffix(cells)):
        suffix, cells = found
        if column.key not in mapped.recipe.units:
            _ask_suffix(mapped, column, source, suffix)
    unit, factor = _unit(mapped, column, source, cells, records), 1.0
    if column.key not in mapped.recipe.units and (ratio := conversion(source.name, column)) not in (None, 1):
        factor = ratio or 1
        text = _("{name} was converted to {unit}.")
        mapped.reading.notes.append(text.format(name=quoted(source.name), unit=column.unit))
    marks = mapped.marks_of(source) if is_measure(column) and unit != "percent" else mapped.marks
    values = read_values(column, cells, marks, unit, factor)
    if isinstance(column, Number) and column.counts and unit == "plain" and not values.faults:
        _doubt_fractions(mapped, column, source, records, values.cells)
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


def _ask_suffix(mapped: ColumnMap, column: Field, source: Source, suffix: str) -> None:
    """ "93 Stk." is 93 animals, but "93 Tsd." is not."""
    is_time = (own_measure(column) or ("",))[0] == "time"
    labels = {unit: unit_labels()[unit] for unit in ("plain", *(("months", "weeks") if is_time else ("thousands",)))}
    text = _("Every figure under {name} ends in {word}, which is not understood. What is their unit?")
    _ask_unit(mapped, text.format(name=quoted(source.name), word=quoted(suffix)), source.locate(0), column, labels)


def _doubt_fractions(mapped: ColumnMap, column: Number, source: Source, records: list[int], cells: list[Cell]) -> None:
    """Animals are whole. A cull of 0.15 is a rate, and 1.01 among 880 and 972 is a thousand that Excel misread."""
    figures = {cell for cell in set(cells) if isinstance(cell, float) and cell}
    parts = {figure for figure in figures if not figure.is_integer()}
    if not parts or column.key in mapped.recipe.units:
        return
    whole = figures - parts
    if is_take(column) and max(figures) < 1 and not _has_densities(mapped):
        text = _("{value:g} is less than one animal, so {name} is ambiguous: it may be a rate, or in thousands.")
        labels = {"plain": unit_labels()["plain"], "thousands": unit_labels()["thousands"]}
    elif (
        any(figure >= 100 * max(parts) for figure in whole)
        and min(parts) > 1
        and not any(10 <= figure < 100 for figure in whole)
    ):
        text = _(
            "{value:g} among whole numbers in {name} is ambiguous: its mark may be one of thousands. "
            "Mend it in the file."
        )
        labels = {"plain": unit_labels()["plain"]}
    else:
        return
    spot = source.locate(records[cells.index(min(parts))])
    _ask_unit(mapped, text.format(value=min(parts), name=quoted(source.name)), spot, column, labels)


def check_like_units(mapped: ColumnMap) -> None:
    """A density per hectare cannot be set against a take per km², or against a plain one, whose area is in km²."""
    areas = {
        source.name: found[1]
        for source in mapped.amounts(with_others=True)
        if (under := per_what(source.name)) and (found := measure_in(under)) and found[0] == "area"
    }
    plain = [s for column in mapped.columns if is_take(column) for s in mapped.sources[column.key] if s.places]
    is_density = any(mapped.recipe.columns[name] == "density" and size != KM2 for name, size in areas.items())
    if len(set(areas.values())) > 1:
        text = _("{names} are in different units, so they are ambiguous. Give them one unit in the file.")
    elif is_density and any(source.name not in areas for source in plain):
        text = _("{names} is not per km², so the take beside it is ambiguous. Give both per km² in the file.")
    else:
        return
    if "units" not in mapped.recipe.accept:
        answers = {_("Read it as it is"): mapped.recipe.accepting("units")}
        mapped.reading.ask(text.format(names=list_text(list(map(quoted, areas)))), None, None, answers)


def _ask_marks(mapped: ColumnMap, text: str, cell: Spot, column: Field) -> None:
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
            bare = {r: figure_of(source.cells[r], mapped.marks) for r in records if "%" not in text_of(source.cells[r])}
            record = min(bare, key=lambda r: abs(bare[r] or inf))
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


def _ask_unit(mapped: ColumnMap, text: str, cell: Spot, column: Field, labels: dict[str, str]) -> None:
    answers = {
        label: replace(mapped.recipe, units={**mapped.recipe.units, column.key: unit}) for unit, label in labels.items()
    }
    mapped.reading.ask(text, cell, column, answers)


def _has_densities(mapped: ColumnMap) -> bool:
    """Whether the animals that are left are fractions too, so that the whole table is per unit of area."""
    counts = [
        s
        for c in mapped.columns
        if isinstance(c, Number) and c.counts and not is_take(c)
        for s in mapped.sources[c.key]
    ]
    return any(figure and not figure.is_integer() for source in counts for figure in set(mapped.figures(source)))


def _has_shares(mapped: ColumnMap) -> bool:
    """Whether the table writes any share as a plain fraction, which tells what a bare 1 means."""
    shares = [source for c in mapped.columns if isinstance(c, Share) for source in mapped.sources[c.key]]
    return any(0 < value < 1 for source in shares for value in share_evidence(source.cells, mapped.marks)[0])


def _unit_in_title(mapped: ColumnMap) -> str | None:
    """Above the table, or in a short note under it."""
    assert mapped.reading.origin
    top = mapped.recipe.turned(*mapped.recipe.corner(mapped.recipe.start))[0]
    rows = mapped.reading.origin[1].rows
    titles = [cell for row in rows[max(top - 5, 0) : top] for cell in row if isinstance(cell, str)]
    block = mapped.reading.block
    end = (max(block.places) if mapped.recipe.across else block.body[-1]) if block and block.body else top
    notes = [row for row in rows[end + 1 : end + 4] if row.count(None) == len(row) - 1]
    titles += [cell for row in notes for cell in row if isinstance(cell, str) and len(cell) < 25]
    units = (unit_in(cell) or ("thousands" if says_a_thousand(cell) else None) for cell in titles)
    return next((unit for unit in units if unit not in (None, "percent")), None)


def _with_names_carried_down(mapped: ColumnMap, column: Field, names: list[Cell]) -> list[Cell]:
    if None in names and names[0] is not None:
        mapped.reading.notes.append(_("A blank in {label} was read as the name above it.").format(label=column.label))
        for index in range(1, len(names)):
            names[index] = names[index] or names[index - 1]
    return names
