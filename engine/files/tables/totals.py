"""Totals are never added in again. They are checked against their parts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.declare.parse import Marks
from engine.files.tables.frame import Frame, Source
from engine.files.tables.looks import figure_of, is_average, is_total, text_of
from engine.files.tables.recipe import ROW_COUNT, UNFOLDED_YEAR

SAMPLE = 50  # records from which a total column's parts are worked out


@dataclass(frozen=True)
class Mismatch:
    cell: tuple[int, int]
    stated: float
    found: float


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


def _agrees(stated: float, found: float) -> bool:
    return abs(stated - found) <= 0.5 + 1e-9 * abs(stated)


def _figures(source: Source, marks: Marks) -> list[float | None]:
    known = {cell: figure_of(cell, marks) for cell in set(source.cells)}
    return [known[cell] for cell in source.cells]


def row_mismatches(
    labels: Sequence[Source], amounts: Sequence[Source], totals: set[int], parts: Sequence[int], marks: Marks
) -> Iterator[Mismatch]:
    """A total holds the rows that share its other labels: all of them, or those since the total before."""
    for amount in amounts if totals else ():
        figures = _figures(amount, marks)
        sums: dict[tuple[int, ...], dict[tuple[object, ...], float]] = {}
        for record in sorted(totals):
            shared = tuple(
                index
                for index, label in enumerate(labels)
                if label.cells[record] is not None and not is_total(label.cells[record], loosely=True)
            )
            if shared not in sums:
                sums[shared] = defaultdict(float)
                for part in parts:
                    sums[shared][tuple(labels[i].cells[part] for i in shared)] += figures[part] or 0
            stated, found = figures[record], sums[shared].get(tuple(labels[i].cells[record] for i in shared))
            if stated is None or found is None or _agrees(stated, found):
                continue
            subtotal, above = 0.0, record - 1
            while above >= 0 and above not in totals:
                subtotal, above = subtotal + (figures[above] or 0), above - 1
            if not _agrees(stated, subtotal):
                yield Mismatch(amount.locate(record), stated, found)


def column_mismatches(
    frame: Frame, amounts: Sequence[Source], parts: Sequence[int], marks: Marks
) -> Iterator[Mismatch]:
    """A total column sums the run of neighbours that fits it best, or else the amounts that are being read."""
    sources = [source for name, source in frame.items() if name not in (ROW_COUNT, UNFOLDED_YEAR)]
    for position, total in enumerate(sources):
        if not any(is_total(part, loosely=True) for part in total.parts) or not parts:
            continue
        others = [amount for amount in amounts if amount is not total]
        runs = [sources[start:position] for start in range(max(position - 40, 0), position - 1)]
        runs += [sources[position + 1 : end] for end in range(position + 3, min(position + 42, len(sources) + 1))]
        fallback = [others] if len(others) > 1 else []
        misses = [(len(_misses(total, run, parts[:SAMPLE], marks)), run) for run in fallback + runs]
        fewest, best = min(misses, key=lambda pair: pair[0], default=(SAMPLE, []))
        if 2 * fewest <= len(parts[:SAMPLE]):
            yield from _misses(total, best, parts, marks)
        elif fallback and is_total(text_of(total.name)):
            yield from _misses(total, others, parts, marks)


def _misses(total: Source, run: Sequence[Source], records: Sequence[int], marks: Marks) -> list[Mismatch]:
    found = []
    for record in records:
        if (stated := figure_of(total.cells[record], marks)) is not None:
            added = sum(figure_of(source.cells[record], marks) or 0 for source in run)
            if not _agrees(stated, added):
                found.append(Mismatch(total.locate(record), stated, added))
    return found
