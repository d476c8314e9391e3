"""What a cell looks like, before we know which column it is in."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import pairwise

from engine.declare import parse
from engine.declare.fields import one_line
from engine.declare.parse import Marks, UnreadableError
from engine.files.sources.grid import Broken, Content, Percent

_QUOTES = ('"', "''", ",,", "„", "“", "”", "»", "″", "〃", "//", "||")
DITTOS = frozenset(
    {*(f"{dash}{mark}{dash[::-1]}" for mark in _QUOTES for dash in ("", "-", "- ", "–", "– ", "—")), "同上", "ditto"}
)
_TOTAL = r"(?:grand |sub-?)?totals?|sum|sum total|totalsum|totalt|summe|summa|gesamt|i alt|all ages|all years"
_EXACT_TOTAL = re.compile(rf"(?:{_TOTAL}|(?:合|総|総合|小|累)? ?計|総 ?数|全体)\s*(?:\(.*\))?:?")
_LOOSE_TOTAL = re.compile(rf"(?:{_TOTAL})\b.*|.*\b(?:{_TOTAL}):?|.*(?<![推設統集会])計|合計.*")
_DATE_STOPS = re.compile(r"(?<=\d\.)\s(?=\d)|(?<=\d)(?:\.| ?[rg]\.)$")
SHORT_DATE = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d)")
_AVERAGE = re.compile(r"(?:mean|average|avg\.?|平均)\s*(?:\(.*\))?:?")


def text_of(cell: Content) -> str:
    if isinstance(cell, Percent):
        return f"{100 * cell:.12g}%"
    if isinstance(cell, date):
        return cell.isoformat()[:10]
    return "" if cell is None else one_line(cell.text if isinstance(cell, Broken) else cell)


def date_in(text: str) -> tuple[int, int | None, int | None] | None:
    """As parse.year_and_months, and also 03-Nov-19, and with the spaces and stops of 3. 11. 2019 and 2019. 11. 03."""
    if found := re.fullmatch(r"(\d\d?-[A-Za-z]{3}-)(\d\d)", text):
        text = found[1] + ("19" if found[2] >= "50" else "20") + found[2]
    return parse.year_and_months(_DATE_STOPS.sub("", text))


def is_word(cell: Content) -> bool:
    """Text that is no number, year, age or mark of a missing value."""
    return isinstance(cell, str) and not cell.isdecimal() and _is_word(cell)


@lru_cache(maxsize=65536)
def _is_word(text: str) -> bool:
    if parse.is_missing(text) or date_in(text) or SHORT_DATE.fullmatch(text):
        return False
    for read in (lambda: parse.number(text, Marks.POINT), lambda: parse.year(text), lambda: parse.age(text)):
        try:
            read()
        except UnreadableError:
            continue
        return False
    return True


@lru_cache(maxsize=1 << 15)
def is_figure(cell: Content) -> bool:
    if isinstance(cell, str) and not cell.isdecimal():
        return not _is_word(cell) and not parse.is_missing(cell)
    return cell is not None


@lru_cache(maxsize=1 << 15, typed=True)
def year_of(cell: Content) -> int | None:
    if isinstance(cell, date):
        return cell.year
    try:
        year = parse.year(text_of(cell))
    except UnreadableError:
        year = when[0] if isinstance(cell, str) and (when := date_in(cell)) else 0
    return year if 1850 <= year <= 2150 else None


def figure_of(cell: Content, marks: Marks) -> float | None:
    if isinstance(cell, float):
        return cell
    try:
        return parse.number(cell, marks)[0] if isinstance(cell, str) else None
    except UnreadableError:
        return None


def is_total(cell: Content, *, loosely: bool = False) -> bool:
    """Total or 合計; `loosely`, also "Total deer" or 県計, which in a column of names might be a name."""
    pattern = _LOOSE_TOTAL if loosely else _EXACT_TOTAL
    return isinstance(cell, str) and len(cell) < 60 and bool(pattern.fullmatch(parse.tidy(cell)))


def is_average(cell: Content) -> bool:
    return isinstance(cell, str) and len(cell) < 60 and bool(_AVERAGE.fullmatch(parse.tidy(cell)))


def is_run_of_years(line: Sequence[Content]) -> bool:
    years = list(dict.fromkeys(year for cell in line if cell is not None and (year := year_of(cell))))
    figures = sum(is_figure(cell) and not year_of(cell) for cell in line)
    return len(years) >= 2 and not figures and all(abs(b - a) <= 10 for a, b in pairwise(years))
