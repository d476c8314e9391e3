"""The columns that say which year or age a row is, made ready: short years in full, and dates as seasons."""

import re
from collections.abc import Mapping
from dataclasses import replace

from engine.declare.fields import Age, Field, Year
from engine.files.sources.grid import Content
from engine.files.tables import labels
from engine.files.tables.frame import Source
from engine.files.tables.looks import text_of, year_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import PIECE
from engine.text.language import _
from engine.text.wording import quoted


def complete_labels(mapped: ColumnMap) -> None:
    for column in mapped.columns:
        source = mapped.sources[column.key][0]
        if isinstance(column, Year):
            cells = _years(mapped, column, source)
        elif isinstance(column, Age) and column.required:
            cells = _replaced(source.cells, labels.ages_in_full(source.cells))
        else:
            continue
        mapped.sources[column.key][0] = replace(source, cells=cells)


def year_in_name(worksheet: str) -> int | None:
    found = re.findall(r"(?<![\d/-])(?:19|20)\d\d(?:[-/]\d+)?|(?:令和|平成)\w+?年", worksheet)
    return year_of(worksheet) or (year_of(found[0]) if len(found) == 1 else None)


def _replaced(cells: list[Content], new: Mapping[Content, float]) -> list[Content]:
    return [new.get(cell, cell) for cell in cells] if new else cells


def _years(mapped: ColumnMap, column: Field, source: Source) -> list[Content]:
    if source.name == PIECE:
        return _replaced(source.cells, {c: float(year) for c in set(source.cells) if (year := year_in_name(str(c)))})
    dates = labels.dates_among(source.cells)
    if not dates:
        cells = labels.column_of_years(source.cells)
        if changed := next(((old, new) for old, new in zip(source.cells, cells, strict=True) if old != new), None):
            text = _("Short years were read in full, such as {short} as {year}.")
            mapped.reading.notes.append(text.format(short=quoted(text_of(changed[0])), year=text_of(changed[1])))
        return cells
    recipe, spot = mapped.recipe, source.locate(source.cells.index(next(iter(dates))))
    orders = [recipe.date_order] if recipe.date_order else labels.possible_orders(dates)
    readings = [labels.months_of(dates, order) for order in orders or ("day", "month")]
    seasons = [
        {cell: float(year - (month < recipe.first_month)) for cell, (year, month) in months.items()}
        for months in readings
    ]
    starts = [labels.likely_first_month({month for _year, month in months.values()}) for months in readings if months]
    if not recipe.first_month and (start := next(filter(None, starts), None)):
        text = _(
            "The dates run over New Year, so their seasons are ambiguous. Choose the month in which a season starts."
        )
        answers = {
            _("Seasons start in month {month}").format(month=month): replace(recipe, first_month=month)
            for month in dict.fromkeys((start, 7))
        }
        mapped.reading.ask(text, spot, column, answers | {_("By calendar year"): replace(recipe, first_month=1)})
    elif recipe.first_month > 1 and (seasons[0] != seasons[-1] or len(seasons[0]) < len(dates)):
        cell = next(
            cell
            for cell in dates
            if len({one.get(cell) for one in (*seasons, seasons[0])} - {None}) != 1
            or cell not in seasons[0]
            or cell not in seasons[-1]
        )
        spot = source.locate(source.cells.index(cell))
        if len(orders) == 2:
            text = _("{text} is ambiguous: its season depends on whether the day or the month comes first.")
            answers = {
                _("The day comes first"): replace(recipe, date_order="day"),
                _("The month comes first"): replace(recipe, date_order="month"),
            }
            mapped.reading.ask(text.format(text=quoted(text_of(cell))), spot, column, answers)
        else:
            text = _("{text} has its day and month in another order than other dates. Write them all alike.")
            mapped.reading.say(mapped.reading.errors, text.format(text=quoted(text_of(cell))), spot, column)
    return _replaced(source.cells, seasons[0])
