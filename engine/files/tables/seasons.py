"""The columns that say which year or age a row is, made ready: short years in full, and dates as seasons."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from itertools import pairwise

from engine.declare.fields import Age, Field, Year
from engine.declare.parse import Marks, tidy
from engine.files.sources.grid import Content
from engine.files.tables import labels
from engine.files.tables.frame import Source
from engine.files.tables.looks import figure_of, text_of, year_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import PIECE
from engine.text.language import _
from engine.text.wording import quoted

_SEASON = re.compile("season|fiscal|年度|猟期")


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


def _with_months(mapped: ColumnMap, source: Source) -> Source:
    """A log's year and month in columns of their own are a date, unless the year is already the season's."""
    if not mapped.recipe.add_up or not source.places or _SEASON.search(tidy(source.name)):
        return source
    for month in [one for one in mapped.unread() if abs(one.places[0] - source.places[0]) == 1]:
        days = [one for one in mapped.unread() if one.places[0] == 2 * month.places[0] - source.places[0]]
        is_named = re.search(r"^months?$|月$", tidy(month.name))
        if not (is_named or (days and _most(days[0], 31) > 12)) or not _most(month, 12):
            continue
        pairs = list(zip(map(year_of, source.cells), mapped.figures(month), strict=True))
        turns = {a[0] == b[0] for a, b in pairwise(pairs) if a[1] and b[1] and a[1] > 9 and b[1] < 4}
        if turns != {True}:
            dates: dict[object, Content] = {
                (year, at): date(year, int(at), 1) for year, at in set(pairs) if year and at
            }
            return replace(source, cells=[dates.get(p, cell) for p, cell in zip(pairs, source.cells, strict=True)])
    return source


def _most(source: Source, limit: int) -> float:
    """Its greatest figure, if all are whole and from 1 to `limit`. Otherwise 0."""
    if len(cells := set(source.cells) - {None}) > 2 * limit:
        return 0
    figures = {figure_of(cell, Marks.POINT) for cell in cells}
    return max(filter(None, figures), default=0) if figures <= set(range(1, limit + 1)) else 0


def _doubt_years(mapped: ColumnMap, column: Field, source: Source, years: list[Content]) -> None:
    """A last row "2022 (Prognose)" may be no record, and years from 12 to 21 may be short for others."""
    distinct = list(dict.fromkeys(years))
    last = max(distinct, key=lambda cell: year_of(cell) or 0, default=None)
    remarked = [cell for cell in distinct if year_of(cell) and re.search(r"\(\D{2,}\)", tidy(text_of(cell)))]
    if last in remarked and 2 * len(remarked) < len(distinct):
        text = _("{text} was read as a year of records. If it is a plan or a forecast, leave its row out.")
        spot = source.locate(years.index(last))
        mapped.reading.say(mapped.reading.warnings, text.format(text=quoted(text_of(last))), spot, column)
    short = [year for cell in distinct if (year := labels.short_year(cell)) is not None]
    if column.required and len(short) == len(distinct) > 2 and min(short) > 9:
        text = _("The years {first} to {last} were read as they stand. If they are short, write them in full.")
        mapped.reading.say(mapped.reading.warnings, text.format(first=min(short), last=max(short)), None, column)


def _years(mapped: ColumnMap, column: Field, source: Source) -> list[Content]:
    if source.name == PIECE:
        return _replaced(source.cells, {c: float(year) for c in set(source.cells) if (year := year_in_name(str(c)))})
    source = _with_months(mapped, source)
    dates = labels.dates_among(source.cells)
    if not dates:
        cells = labels.column_of_years(source.cells)
        _doubt_years(mapped, column, source, cells)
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
