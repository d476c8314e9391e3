"""Reading a checked table: its rows in order, the gaps between them, and its columns as arrays."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.declare.inputs import Record
from engine.declare.problems import refuse
from engine.text.language import _

SMALLEST = 1e-9  # of a figure that is not 0; a smaller one is a slip, and would underflow


def in_order(records: Iterable[Record], column: str) -> list[Record]:
    return sorted(records, key=lambda record: record[column])


def first_gap(ordered: Sequence[Record], column: str) -> tuple[int, Record] | None:
    """The first year or age that is left out, and the row that follows it."""
    for before, record in pairwise(ordered):
        if record[column] != before[column] + 1:
            return before[column] + 1, record
    return None


def arrays(records: Sequence[Record], *columns: str) -> list[NDArray[np.float64]]:
    """One for each column, with NaN for a blank."""
    return [np.array([record[column] for record in records], float) for column in columns]


def refuse_if_tiny(record: Record, column: str) -> None:
    if record[column] and record[column] < SMALLEST:
        raise refuse(_("This is too small to work with. Enter 0, or use a smaller unit."), record.place(column))
