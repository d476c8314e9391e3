"""In a long table, the units that arithmetic shows to be the sums or the means of other units."""

from collections import Counter
from collections.abc import Sequence
from math import fsum

from engine.files.tables import arithmetic
from engine.files.tables.arithmetic import SURE, Series
from engine.files.tables.frame import Source
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.summaries import doubt_total
from engine.files.tables.totals import Check, report

MOST_RECORDS, MOST_UNITS, MOST_CODES = 200_000, 250, 6
Label = tuple[object, ...]


def total_units(mapped: ColumnMap, records: list[int], namers: Sequence[Source]) -> set[int]:
    keys, amounts = mapped.key_sources(), mapped.amounts()
    if not keys or not amounts or len(records) > MOST_RECORDS:
        return set()
    if max(Counter(_labels(keys, records)).values(), default=0) < 3:
        return set()
    codes = [s for s in mapped.unread() if s not in namers and 3 <= len(set(s.cells)) <= len(records) / 2][:MOST_CODES]
    found: set[int] = set()
    for named in [*([one] for one in (*namers, *codes)), *[list(namers)] * (len(namers) > 1)]:
        rest = [record for record in records if record not in found]
        for within in (keys, [*keys, *(namer for namer in namers if namer not in named)]):
            if len(set(_labels([*within, *named], rest))) == len(rest):
                found |= _by_name(mapped, rest, within, named)
                break
    return found | _by_size(mapped, [record for record in records if record not in found], namers or keys)


def _labels(sources: Sequence[Source], records: list[int]) -> list[Label]:
    return list(zip(*([source.cells[record] for record in records] for source in sources), strict=True))


def _by_name(mapped: ColumnMap, records: list[int], within: list[Source], named: list[Source]) -> set[int]:
    import pandas as pd  # noqa: PLC0415 - only for a table with several rows a year

    names, groups = (pd.factorize(pd.Series(_labels(sources, records)))[0] for sources in (named, within))
    if names.max() < 2 or (names.max() + 1) * (groups.max() + 1) > 4 * MOST_RECORDS:
        return set()
    # A row for each name and a column for each year, which hold the records; -1 where there is none.
    cross = pd.Series(records, [names, groups]).unstack(fill_value=-1).to_numpy().tolist()
    amounts = mapped.amounts()
    figures = [mapped.figures(amount) for amount in amounts]
    series: dict[int, Series] = {
        name: [None if record < 0 else column[record] for column in figures for record in line]
        for name, line in enumerate(cross)
    }
    rising = sorted(series, key=lambda name: fsum(filter(None, series[name])))
    totals: dict[int, list[int]] = {}

    def others(name: int) -> dict[int, Series]:
        return {other: line for other, line in series.items() if other != name and other not in totals}

    for name in rising[2:] if len(rising) <= MOST_UNITS else rising[-1:]:
        if parts := arithmetic.parts_of(series[name], others(name)):
            totals[name] = parts
    leaves = [name for name in series if name not in totals]
    for name in (leaves[-1], leaves[0]):
        if len(others(name)) > 1 and arithmetic.is_average_of(series[name], list(others(name).values())):
            totals[name] = []
    largest = [name for name in rising if name not in totals][-1]
    rest = others(largest)
    if not any(totals.values()) and _may_be_total(series[largest], list(rest.values()), len(amounts)):
        record = next(record for record in cross[largest] if record >= 0)
        if (len(rest) > 4 and len(cross[0]) > 2) or doubt_total(mapped, named[0], record):
            totals[largest] = list(rest)
    for name, parts in totals.items():
        checks = (
            Check(
                amount.locate(record),
                stated,
                fsum(column[cross[p][at]] or 0 for p in parts if cross[p][at] >= 0),
                [amount],
            )
            for amount, column in zip(amounts, figures, strict=True)
            for at, record in enumerate(cross[name])
            if parts and record >= 0 and (stated := column[record]) is not None
        )
        report(mapped, checks)
    return {record for name in totals for record in cross[name] if record >= 0}


def _may_be_total(whole: Series, parts: list[Series], amounts: int) -> bool:
    """In any one of its columns, since a total's row may hold a mean or nothing in the others."""
    size = len(whole) // amounts
    for span in (slice(start, start + size) for start in range(0, len(whole), size)):
        own, theirs = whole[span], [part[span] for part in parts]
        if arithmetic.odds_of_total(own, theirs) > 1 or arithmetic.nearly_adds_up(own, theirs):
            return len(parts) > 1
    return False


def _by_size(mapped: ColumnMap, records: list[int], named: Sequence[Source]) -> set[int]:
    """Where the totals have no one name, as with "Sum 2019": each year's largest row, if it equals the rest."""
    groups: dict[Label, list[int]] = {}
    for record, label in zip(records, _labels(mapped.key_sources(), records), strict=True):
        groups.setdefault(label, []).append(record)
    for figures in map(mapped.figures, mapped.amounts()):
        ranked = [sorted(group, key=lambda record: figures[record] or 0) for group in groups.values() if len(group) > 2]
        rows = [(figures[group[-1]] or 0, [figures[record] for record in group[:-1]]) for group in ranked]
        odds = arithmetic.odds_of_sums([row for row in rows if row[0]])
        if odds >= SURE or (
            odds > 1.3 and not mapped.reading.questions and doubt_total(mapped, named[0], ranked[0][-1])
        ):
            checks = [
                Check(mapped.amounts()[0].locate(group[-1]), stated, fsum(filter(None, parts)), mapped.amounts())
                for group, (stated, parts) in zip(ranked, rows, strict=True)
            ]
            report(mapped, checks)
            return {group[-1] for group in ranked}
    return set()
