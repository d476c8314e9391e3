"""Totals are never added in again. They are checked against their parts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from engine.files.sources.grid import Spot
from engine.files.tables.frame import Source
from engine.files.tables.looks import is_average, is_total
from engine.files.tables.mapping import ColumnMap
from engine.text.language import _

MOST_NAMED = 3
SAMPLE = 50  # records from which a total column's parts are worked out


@dataclass(frozen=True)
class Check:
    cell: Spot
    stated: float
    found: float
    sources: Sequence[Source]  # that it vouches for

    @property
    def agrees(self) -> bool:
        return abs(self.stated - self.found) <= 0.5 + 1e-9 * abs(self.stated)


def report(mapped: ColumnMap, checks: Iterable[Check]) -> None:
    misses = 0
    for check in checks:
        mapped.agree(check.sources, agrees=check.agrees)
        if not check.agrees and (misses := misses + 1) <= MOST_NAMED:
            text = _("This total is {stated:,.12g}, but its parts add up to {found:,.12g}. Check the file.")
            mapped.reading.say(mapped.reading.warnings, text.format(stated=check.stated, found=check.found), check.cell)


def summary_records(labels: Sequence[tuple[Source, bool]]) -> tuple[set[int], set[int]]:
    """The records that are totals, and those that are averages. Each label column says if it may be read loosely."""
    totals: set[int] = set()
    averages: set[int] = set()
    for source, loosely in labels:
        distinct = set(source.cells)
        for found, words in (
            (totals, {cell for cell in distinct if is_total(cell) or is_total(cell, loosely=loosely)}),
            (averages, {cell for cell in distinct if is_average(cell)} if loosely else set()),
        ):
            if words:
                found.update(index for index, cell in enumerate(source.cells) if cell in words)
    return totals, averages


def check_named(mapped: ColumnMap, labels: Sequence[Source], totals: set[int], parts: Sequence[int]) -> None:
    """The rows and columns that say that they are totals."""
    amounts = [source for source in mapped.amounts() if mapped.adds_up(source)]
    report(mapped, _rows(mapped, labels, amounts, totals, parts))
    report(mapped, _columns(mapped, amounts, parts))


def _rows(
    mapped: ColumnMap, labels: Sequence[Source], amounts: Sequence[Source], totals: set[int], parts: Sequence[int]
) -> Iterator[Check]:
    """A total holds the rows that share its other labels: all of them, or those since the total before."""
    used = [{label.cells[part] for part in parts} - {None} for label in labels] if totals else []
    for amount in amounts if totals else ():
        figures = mapped.figures(amount)
        sums: dict[tuple[int, ...], dict[tuple[object, ...], float]] = {}
        for record in sorted(totals):
            shared = tuple(index for index, label in enumerate(labels) if label.cells[record] in used[index])
            for within in (shared, ()):
                if within not in sums:
                    sums[within] = defaultdict(float)
                    for part in parts:
                        sums[within][tuple(labels[i].cells[part] for i in within)] += figures[part] or 0
            stated, found = figures[record], sums[shared].get(tuple(labels[i].cells[record] for i in shared))
            if stated is None or found is None:
                continue
            subtotal, above = 0.0, record - 1
            while above >= 0 and above not in totals:
                subtotal, above = subtotal + (figures[above] or 0), above - 1
            checks = [Check(amount.locate(record), stated, one, [amount]) for one in (found, subtotal, sums[()][()])]
            yield next((check for check in checks if check.agrees), checks[0])


def _columns(mapped: ColumnMap, amounts: Sequence[Source], parts: Sequence[int]) -> Iterator[Check]:
    """A total column sums the run of neighbours that fits it best, or else the amounts that are being read."""
    sources = [source for source in mapped.frame.values() if source.places]
    for position, total in enumerate(sources):
        if not any(is_total(part, loosely=True) for part in total.parts) or not parts:
            continue
        others = [amount for amount in amounts if amount is not total]
        runs = [sources[start:position] for start in range(max(position - 40, 0), position - 1)]
        runs += [sources[position + 1 : end] for end in range(position + 3, min(position + 42, len(sources) + 1))]
        fallback = [others] if len(others) > 1 else []
        misses = [
            (sum(not check.agrees for check in _checks(mapped, total, run, parts[:SAMPLE])), run)
            for run in fallback + runs
        ]
        fewest, best = min(misses, key=lambda pair: pair[0], default=(SAMPLE, []))
        if 2 * fewest <= len(parts[:SAMPLE]):
            yield from _checks(mapped, total, best, parts)
        elif fallback and is_total(total.name):
            yield from _checks(mapped, total, others, parts)


def _checks(mapped: ColumnMap, total: Source, run: Sequence[Source], records: Sequence[int]) -> Iterator[Check]:
    totals, columns, sources = mapped.figures(total), [mapped.figures(source) for source in run], [total, *run]
    for record in records:
        if (stated := totals[record]) is not None:
            yield Check(total.locate(record), stated, sum(figures[record] or 0 for figures in columns), sources)
