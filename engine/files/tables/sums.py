"""Adding columns together, and the rows of each year."""

from math import fsum

from engine.declare.fields import Field, Number, Share
from engine.declare.parse import as_excel_keeps
from engine.declare.problems import UserError
from engine.declare.sheet import Cell
from engine.files.tables.columns import is_measure
from engine.files.tables.mapping import ColumnMap
from engine.text.language import _


def sums_of(mapped: ColumnMap, column: Field, groups: list[list[Cell]]) -> list[Cell]:
    """Missing is not zero: a sum of nothing is blank, and a sum with gaps is named."""
    sums: list[Cell] = []
    partial = 0
    for group in groups:
        figures = [cell for cell in group if isinstance(cell, float)]
        sums.append(as_excel_keeps(fsum(figures)) if figures else None)
        partial += 0 < len(figures) < len(group)
    if partial:
        text = _("Some figures are missing from {count:,} of the sums, which may therefore be too low.")
        mapped.reading.say(mapped.reading.warnings, text.format(count=partial), None, column)
    return sums


def added_up(
    mapped: ColumnMap, records: list[int], values: dict[str, list[Cell]]
) -> tuple[list[int], dict[str, list[Cell]]]:
    keys = [column.key for column in mapped.columns if not is_measure(column)]
    groups: dict[tuple[Cell, ...], list[int]] = {}
    for index, identity in enumerate(zip(*(values[key] for key in keys), strict=True) if keys else [()] * len(records)):
        groups.setdefault(identity, []).append(index)
    if len(groups) > mapped.table.most_rows:
        text = _("There are {count:,} rows even when summed, and this table takes {limit:,}. Choose some under “Rows”.")
        raise UserError(text.format(count=len(groups), limit=mapped.table.most_rows))
    summed: dict[str, list[Cell]] = {}
    for column in mapped.columns:
        cells = values[column.key]
        if isinstance(column, Share) and len(groups) < len(records):
            raise UserError(
                _("{label} is a share, which cannot be summed. Filter the rows instead.").format(label=column.label)
            )
        if isinstance(column, Number) and is_measure(column):
            for index, cell in enumerate(cells):  # a sum would hide a negative count
                if isinstance(cell, float) and cell < column.low:
                    mapped.reading.say(
                        mapped.reading.errors,
                        column.fault(cell) or "",
                        mapped.sources[column.key][0].locate(records[index]),
                        column,
                    )
            summed[column.key] = sums_of(mapped, column, [[cells[i] for i in group] for group in groups.values()])
        else:
            summed[column.key] = [cells[group[0]] for group in groups.values()]
    mapped.reading.notes.append(
        _("{records:,} rows were summed into {rows:,}.").format(records=len(records), rows=len(groups))
    )
    return [records[group[0]] for group in groups.values()], summed
