"""Animals that were not aged, in a table by age."""

import re
from dataclasses import replace
from math import fsum

from engine.declare.fields import Age, Number
from engine.declare.parse import as_excel_keeps
from engine.declare.sheet import Cell
from engine.files.tables.columns import is_measure
from engine.files.tables.looks import text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.values import column_values
from engine.text.language import _
from engine.text.wording import quoted


def unaged_records(mapped: ColumnMap, records: list[int]) -> list[int]:
    """A row or two with a word for an age, and with counts but no rates."""
    age = next((column for column in mapped.columns if isinstance(column, Age) and column.required), None)
    if age is None:
        return []
    source = mapped.sources[age.key][0]
    rates = [c for c in mapped.columns if is_measure(c) and not (isinstance(c, Number) and c.counts)]
    found = [
        record
        for record in sorted(mapped.unkeyed(records))
        if re.fullmatch(r"\D+", text_of(source.cells[record]))
        and any(mapped.figures(amount)[record] is not None for amount in mapped.amounts())
        and all(mapped.figures(rate)[record] is None for column in rates for rate in mapped.sources[column.key])
    ]
    if not found or len(found) > 2 or len(records) - len(found) < 2:
        return []
    name = quoted(text_of(source.cells[found[0]]))
    if not mapped.recipe.unaged:
        text = _("{name} is not an age. If these animals were not aged, share them out or leave them out.")
        answers = {
            _("Share them out among the ages"): replace(mapped.recipe, unaged="share"),
            _("Leave them out"): replace(mapped.recipe, unaged="leave"),
        }
        mapped.reading.ask(text.format(name=name), source.locate(found[0]), age, answers)
    elif mapped.recipe.unaged == "share":
        mapped.reading.notes.append(_("{name} was shared out in proportion to the ages.").format(name=name))
    else:
        mapped.reading.notes.append(_("{name} was left out.").format(name=name))
    return found


def shared_out(mapped: ColumnMap, values: dict[str, list[Cell]], unaged: list[int]) -> None:
    for column in mapped.columns:
        if not (isinstance(column, Number) and column.counts):
            continue
        extra = fsum(cell for cell in column_values(mapped, column, unaged) if isinstance(cell, float))
        aged = fsum(cell for cell in values[column.key] if isinstance(cell, float))
        if extra and not aged:
            text = _("None of these animals was aged, so they cannot be shared out.")
            mapped.reading.say(mapped.reading.errors, text, mapped.sources[column.key][0].locate(unaged[0]), column)
        elif extra:
            values[column.key] = [
                as_excel_keeps(cell * (1 + extra / aged)) if isinstance(cell, float) else cell
                for cell in values[column.key]
            ]
