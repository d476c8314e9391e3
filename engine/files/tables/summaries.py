"""Single rows that arithmetic shows to be the sum or the mean of others: "10yr avg", or a last row "Alle"."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import fsum
from statistics import median

from engine.declare.fields import Age, Share, Text, Year
from engine.files.tables.arithmetic import MOSTLY, SURE, Series, mean_odds, sum_odds
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Source
from engine.files.tables.looks import text_of
from engine.files.tables.mapping import ColumnMap
from engine.text.language import _
from engine.text.wording import quoted

MOST_WORK = 1_000_000  # rows that lack a year, times all rows


def unkeyed_summaries(mapped: ColumnMap, records: list[int], namers: Sequence[Source]) -> set[int]:
    """Of the rows that have no year or age, those whose figures sum up the rows around them."""
    odd = mapped.unkeyed(records)
    series = [mapped.figures(source) for source in mapped.amounts()] if odd else []
    if not series or len(odd) * len(records) > MOST_WORK:
        return set()
    key = mapped.key_sources()[0]

    def name(record: int) -> tuple[object, ...]:
        return tuple(source.cells[record] for source in namers)

    found: set[int] = set()
    last_keyed = max((record for record in records if record not in odd), default=-1)
    for record in sorted(odd):
        may_be_mean = record > last_keyed or key.cells[record] is not None
        if _names_another_year(key, record):
            continue
        if record > last_keyed and _is_an_extreme(key, record, [r for r in records if r not in odd], series):
            found.add(record)
            continue
        for parts in _ranges(record, [r for r in records if r not in found], odd, found, namers, key):
            if len(parts) > 1 and _odds(record, parts, series, means=may_be_mean) is not None:
                found.add(record)
                mapped.agree(mapped.amounts())
                break
    # Where each year is named once, a unit may be the sum of those above it by chance, but not in most years.
    among_odd, among_found = (Counter((key.cells[r], name(r)) for r in group) for group in (odd, found))
    sure = {label for label, count in among_found.items() if count >= MOSTLY * among_odd[label]}
    return {r for r in odd if (key.cells[r], name(r)) in sure and (r in found or any(name(r)))}


def _is_an_extreme(key: Source, record: int, keyed: list[int], series: Sequence[Series]) -> bool:
    """A row under the years, named by a word, that gives each column's least, greatest or middle figure."""
    columns = [[one for r in keyed if (one := figures[r]) is not None] for figures in series]
    if not re.fullmatch(r"\D+", text_of(key.cells[record])) or min(map(len, columns)) < 4:
        return False
    return any([figures[record] for figures in series] == list(map(pick, columns)) for pick in (min, max, median))


def _names_another_year(key: Source, record: int) -> bool:
    """ "2022 est." is a year with a slip in it, even if its count happens to be the mean."""
    years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)(?![-–/~〜]\d)", text := text_of(key.cells[record]))
    is_span = bool(re.search(r"\d{4}\D{1,5}\d\d", text))
    return (
        len(years) == 1 and not is_span and not any(text_of(cell).startswith(years[0]) for cell in key.cells[:record])
    )


def _ranges(
    record: int, rest: list[int], odd: set[int], found: set[int], namers: Sequence[Source], key: Source
) -> Iterator[list[int]]:
    keyed = [other for other in rest if other not in odd]
    since = max((other for other in found if other < record), default=-1)
    until = min((other for other in odd if other > record), default=rest[-1] + 1)
    above = [other for other in rest if since < other < record]
    yield from (above, keyed, [other for other in rest if other != record and (other < record or other not in odd)])
    yield [other for other in keyed if record < other < until]
    # A mean that follows a sum covers the same rows.
    before = [other for other in keyed if other < record]
    start = max((other for other in found if before and other < before[-1]), default=-1)
    yield [other for other in before if other > start]
    for namer in namers:
        yield [other for other in keyed if namer.cells[other] == namer.cells[record]]
    numbers = [int(number) for number in re.findall(r"\d+", text_of(key.cells[record])[:80])]
    yield from (before[-count:] for count in numbers if 1 < count < 50)
    if len(numbers) == 2 and numbers[0] > 1800:
        last = numbers[1] if numbers[1] > 99 else numbers[0] + (numbers[1] - numbers[0]) % 100
        yield [other for other in keyed if str(numbers[0]) <= text_of(key.cells[other])[:4] <= str(last)]


def _odds(record: int, parts: list[int], series: Sequence[Series], *, means: bool) -> float | None:
    """Against chance, if each of the row's figures is the sum or the mean of its column."""
    odds = []
    for figures in series:
        if (stated := figures[record]) is not None:
            column = [figures[part] for part in parts]
            found = [sum_odds(stated, column), mean_odds(stated, column) if means else None]
            odds.append(max((one for one in found if one is not None), default=None))
    return None if not odds or None in odds else fsum(filter(None, odds))


def outer_summary(mapped: ColumnMap, records: list[int]) -> set[int]:
    """In a list of names, such as sites or groups, a last or first row that sums up all the rest."""
    if len(records) < 3 or len(records) > 20_000 or any(isinstance(c, Year | Age) for c in mapped.columns):
        return set()
    measures = [column for column in mapped.columns if is_measure(column)]
    series = [mapped.figures(source) for column in measures for source in mapped.sources[column.key] if source.places]
    names = [mapped.sources[column.key][0] for column in mapped.columns if isinstance(column, Text)]
    for record, parts in ((records[-1], records[:-1]), (records[0], records[1:])):
        # A middling site is often near the mean of the rest, so a mean must stand last, and needs longer odds.
        as_sum = _odds(record, parts, series, means=False) or 0
        odds = (_odds(record, parts, series, means=True) or 0) if record == records[-1] else as_sum
        if (as_sum >= SURE and len(parts) > 2) or odds >= 2 * SURE:
            mapped.agree(mapped.amounts())
            return {record}
        is_sum, is_mean = as_sum > 1.3, odds > (1.5 if len(series) > 1 else SURE)
        if names and (is_mean or (is_sum and not all(isinstance(column, Share) for column in measures))):
            return {record} if doubt_total(mapped, names[0], record) else set()
    return set()


def doubt_total(mapped: ColumnMap, source: Source, record: int) -> bool:
    """Whether the user has said that such a row is a total. If not, they are asked."""
    if mapped.recipe.totals != "found":
        text = _("{name} is ambiguous: its figures are the sum or the mean of the others. Is it a total?")
        answers = {
            _("It is a total: leave it out"): replace(mapped.recipe, totals="found"),
            _("It is not: read it"): replace(mapped.recipe, totals="named"),
        }
        mapped.reading.ask(
            text.format(name=quoted(text_of(source.cells[record]))), source.locate(record), None, answers
        )
    return mapped.recipe.totals == "found"
