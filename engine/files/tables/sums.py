"""Adding columns together, and the rows of each year."""

from math import fsum

from engine.declare.fields import LONGEST_TEXT, Field, Number, Share, Text
from engine.declare.parse import as_excel_keeps
from engine.declare.problems import UserError
from engine.declare.sheet import Cell
from engine.files.tables.columns import is_measure
from engine.files.tables.mapping import ColumnMap
from engine.text.language import _
from engine.text.wording import list_text


def sums_of(mapped: ColumnMap, column: Field, groups: list[list[Cell]]) -> list[Cell]:
    """Missing is not zero: a sum of nothing is blank, and a sum with gaps is named."""
    figures = [[cell for cell in group if isinstance(cell, float)] for group in groups]
    _name_gaps(mapped, column, sum(0 < len(some) < len(group) for some, group in zip(figures, groups, strict=True)))
    return [as_excel_keeps(fsum(some)) if some else None for some in figures]


def _name_gaps(mapped: ColumnMap, column: Field, count: int) -> None:
    if count:
        text = _("Some figures are missing from {count:,} of the sums, which may therefore be too low.")
        mapped.reading.say(mapped.reading.warnings, text.format(count=count), None, column)


def added_up(
    mapped: ColumnMap, records: list[int], values: dict[str, list[Cell]]
) -> tuple[list[int], dict[str, list[Cell]]]:
    import pandas as pd  # noqa: PLC0415 - only when rows are summed

    measures = [column for column in mapped.columns if isinstance(column, Number) and is_measure(column)]
    unique = mapped.table.unique
    remarks = [c for c in mapped.columns if isinstance(c, Text) and "year" in unique and c.key not in unique]
    keys = [
        pd.Series(values[column.key], dtype=float if isinstance(column, Number) else object)
        for column in mapped.columns
        if not is_measure(column) and column not in remarks
    ]
    figures = pd.DataFrame(
        {c.key: pd.Series(values[c.key], dtype=float) for c in measures}, pd.RangeIndex(len(records))
    )
    groups = figures.groupby(keys or [pd.Series(0, figures.index)], sort=False, dropna=False)
    if groups.ngroups > mapped.table.most_rows:
        text = _("There are {count:,} rows even when summed, and this table takes {limit:,}. Choose some under “Rows”.")
        raise UserError(text.format(count=groups.ngroups, limit=mapped.table.most_rows))
    firsts = list(groups.head(1).index)
    summed = {key: [cells[first] for first in firsts] for key, cells in values.items()}
    for remark in remarks:
        texts: list[set[str]] = [set() for _first in firsts]
        for group, cell in zip(groups.ngroup(), values[remark.key], strict=True):
            texts[group].update([str(cell)] if cell else [])
        summed[remark.key] = [list_text(sorted(some), most=3)[:LONGEST_TEXT] or None for some in texts]
    for column in measures:
        if isinstance(column, Share) and len(firsts) < len(records):
            raise UserError(
                _("{label} is a share, which cannot be summed. Filter the rows instead.").format(label=column.label)
            )
        for index in figures.index[figures[column.key] < column.low][:10]:  # a sum would hide a negative count
            spot = mapped.sources[column.key][0].locate(records[index])
            mapped.reading.say(mapped.reading.errors, column.fault(values[column.key][index]) or "", spot, column)
        given = groups[column.key].count()
        _name_gaps(mapped, column, int(((given > 0) & (given < groups.size())).sum()))
        summed[column.key] = [
            as_excel_keeps(total) if count else None
            for total, count in zip(groups[column.key].sum(), given, strict=True)
        ]
    mapped.reading.notes.append(
        _("{records:,} rows were summed into {rows:,}.").format(records=len(records), rows=len(firsts))
    )
    return [records[first] for first in firsts], summed
