"""A column of years or of ages, read as one: what a cell leaves unsaid, its neighbours tell."""

import re
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from itertools import pairwise

from engine.declare import parse
from engine.declare.parse import UnreadableError
from engine.files.sources.grid import Content
from engine.files.tables.looks import SHORT_DATE, date_in, is_word, text_of, year_of
from engine.files.tables.units import measure_in

Dates = dict[Content, tuple[int, int | None, int | None]]  # as parse.year_and_months gives them
Completed = dict[Content, float]

HEISEI, REIWA = parse.ERAS["h"], parse.ERAS["r"]
_ERA_LENGTHS = {parse.ERAS["s"]: 64, HEISEI: 31, REIWA: 99}
_SHORT_YEAR = re.compile(r"(?:fy ?|['’])?(\d\d?|元)(?:[-/](\d\d))? ?(?:年度?)?")
_WORDED_YEAR = re.compile(r"(?:\d\d?\.? )?(\D*)(\d{4}(?: ?[-/] ?\d+)?)(\D*)")
_WORDED_AGE = re.compile(r"(\d\d?)([.,]5|1⁄2)?\+?[ -]?[^\W\d]\D*")
_HALF_AGE = re.compile(r"(\d*) ?(?:[.,]50*|1⁄2)\s*\+?\s*(?:歳|years?|yrs?)?\s*(?:\+|以上)?")


def short_year(cell: Content) -> int | None:
    found = _SHORT_YEAR.fullmatch(parse.tidy(text_of(cell))) if isinstance(cell, str | float) else None
    year = int(found[1].replace("元", "1")) if found else 0
    return year if found and (not found[2] or int(found[2]) == (year + 1) % 100) else None


def years_in_full(cells: Sequence[Content]) -> list[Content]:
    """With 99, 01 as 1999 and 2001, and 平成25年度, 26 as 2013 and 2014. Years counted from 1 stay as they are."""
    distinct = dict.fromkeys(cells)
    short = {cell: year for cell in distinct if (year := short_year(cell)) is not None}
    if not short:
        return list(cells)
    anchor = next((cell for cell in distinct if year_of(cell)), None)
    if anchor is None:
        completed = _without_anchor(short)
        return [completed.get(cell, cell) for cell in cells]
    full, last = list(cells), year_of(anchor) or 0
    in_eras = any(isinstance(cell, str) and parse.era_year(cell) for cell in distinct)
    start = full.index(anchor)
    for at in (*range(start, -1, -1), *range(start, len(full))):
        if (year := short.get(cells[at])) is None:
            last = year_of(cells[at]) or last
            continue
        bases = [base for base, length in _ERA_LENGTHS.items() if 0 < year <= length] if in_eras else [1900, 2000]
        nearest = min((base + year for base in bases), key=lambda one: abs(one - last), default=0)
        if abs(nearest - last) <= 40:
            full[at], last = float(nearest), nearest
    return full


def column_of_years(cells: Sequence[Content]) -> list[Content]:
    """In full, and without any words that all of them share, as in "Saison 2019/20" or "2019 r."."""
    distinct = dict.fromkeys(cells)
    if any(map(year_of, distinct)):  # then "2019 Ergebnis" is not one of them
        return years_in_full(cells)
    found = {cell: one for cell in distinct if is_word(cell) and (one := _WORDED_YEAR.fullmatch(parse.tidy(str(cell))))}
    years = {cell: float(year) for cell, one in found.items() if (year := year_of(one[2]))}
    if len(years) > 1 and len({found[cell].group(1, 3) for cell in years}) == 1:
        return [years.get(cell, cell) for cell in cells]
    return years_in_full(cells)


def _without_anchor(short: dict[Content, int]) -> Completed:
    def is_in_order(years: Iterable[float]) -> bool:
        steps = [after - before for before, after in pairwise(years)]
        return all(0 <= step <= 10 for step in steps) or all(-10 <= step <= 0 for step in steps)

    in_centuries = {cell: float(year + (1900 if year >= 50 else 2000)) for cell, year in short.items()}
    in_eras = {cell: float(year + (HEISEI if year >= 15 else REIWA)) for cell, year in short.items()}
    texts, years = [text_of(cell) for cell in short], sorted(short.values())
    has_leap = any(after - before > 10 for before, after in pairwise(years))
    could_be_eras = years[0] > 0 and years[-1] <= _ERA_LENGTHS[HEISEI]
    if could_be_eras and (
        any(re.search("[元年]", text) for text in texts)
        or (has_leap and not is_in_order(years) and list(short.values()) != years and is_in_order(in_eras.values()))
    ):
        return in_eras
    crosses = (years[0] >= 50 or (years[-1] >= 90 and has_leap)) and is_in_order(sorted(in_centuries.values()))
    return in_centuries if crosses or any(not re.fullmatch(r"0|[1-9]\d?", text) for text in texts) else {}


def dates_among(cells: Iterable[Content]) -> Dates:
    distinct = dict.fromkeys(cells)
    dates = _short_dates(distinct)
    for cell in distinct:
        if isinstance(cell, date):
            dates[cell] = cell.year, cell.month, cell.month
        elif isinstance(cell, str) and (found := date_in(cell)):
            dates[cell] = found
    return dates


def _short_dates(cells: Iterable[Content]) -> Dates:
    """03.11.19, where the column shows that the year comes last: that part runs in order, or changes far the least."""
    found = {cell: one for cell in cells if isinstance(cell, str) and (one := SHORT_DATE.fullmatch(cell))}
    firsts, seconds, lasts = ([int(one[at]) for one in found.values()] for at in (1, 3, 4))
    years = [year + (1900 if year >= 50 else 2000) for year in lasts]

    def is_in_order(parts: list[int]) -> bool:
        return sorted(parts) in (parts, parts[::-1])

    runs_on = len(set(years)) > 2 and is_in_order(years)
    if is_in_order(firsts) or not (runs_on or len({*firsts, *seconds}) >= max(2 * len(set(years)), 20)):
        return {}
    full = zip(found, firsts, seconds, years, strict=True)
    return {cell: when for cell, first, second, year in full if (when := date_in(f"{first}.{second}.{year}"))}


def possible_orders(dates: Dates) -> list[str]:
    """Which of "day" and "month" can come first in every one of them."""
    return [order for at, order in ((1, "day"), (2, "month")) if all(when[at] for when in dates.values())]


def months_of(dates: Dates, order: str) -> dict[Content, tuple[int, int]]:
    months = {cell: (when[0], when[1] if order == "day" else when[2]) for cell, when in dates.items()}
    return {cell: (year, month) for cell, (year, month) in months.items() if month}


def likely_first_month(months: Collection[int]) -> int | None:
    """Where a season would start, or None if New Year plainly lies between seasons."""
    ordered = sorted(months)
    gap, after = max(((b - a, b) for a, b in pairwise(ordered)), default=(0, 1))
    over_new_year = ordered[0] + 12 - ordered[-1]
    if over_new_year > gap or over_new_year > 4:
        return None
    return 4 if gap == 1 or after - gap < 4 <= after else after


def ages_in_full(cells: Iterable[Content]) -> Completed:
    """Adults are the class after the oldest one named, and ages at a hunt of 0.5, 1.5 are the classes 0 and 1."""
    texts: dict[Content, str] = {cell: parse.tidy(text_of(cell)) for cell in set(cells) if cell is not None}
    known: Completed = {}
    for cell, text in texts.items():
        try:
            known[cell] = float(parse.age(text))
        except UnreadableError:
            continue
    halves = {cell: float(found[1] or 0) for cell, text in texts.items() if (found := _HALF_AGE.fullmatch(text))}
    if not any(texts[cell][0].isdigit() for cell in known):
        known |= halves
    known |= _worded_ages({cell: text for cell, text in texts.items() if cell not in known}, known)
    adults = [cell for cell, text in texts.items() if text in parse.ADULT_WORDS]
    return known | dict.fromkeys(adults if known else (), max(known.values(), default=0) + 1)


def _worded_ages(texts: dict[Content, str], known: Completed) -> Completed:
    """ "0 an", "1 an", "2 ans et plus" are years in any language, since they count up one by one from the youngest."""
    found = {cell: one for cell, text in texts.items() if (one := _WORDED_AGE.fullmatch(text))}
    ages = {cell: float(one[1]) for cell, one in found.items() if measure_in(one[0]) in (None, ("time", 1))}
    every = sorted([*ages.values(), *known.values()])
    is_run = len(ages) > 1 and every[0] <= 1 and every == [every[0] + step for step in range(len(every))]
    return ages if is_run else {}
