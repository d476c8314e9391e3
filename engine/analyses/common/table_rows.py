"""Reading a checked table: its rows in order, the gaps between them, and its columns as arrays."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.phrases import years_text
from engine.declare.inputs import Record
from engine.declare.problems import Place, Problem, refuse
from engine.numerics.draws import Array
from engine.text.language import _

SMALLEST = 1e-12  # of a figure that is not 0; a smaller one is a slip, and would underflow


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


def refuse_if_tiny(record: Record, *columns: str) -> None:
    for column in columns:
        if record[column] and record[column] < SMALLEST:
            raise refuse(_("This is too small to work with. Enter 0, or use a smaller unit."), record.place(column))


def counts_by_year(
    records: Iterable[Record], column: str, warnings: list[Problem]
) -> tuple[list[Record], Array, Array]:
    """The rows in order, their years, and the counts whose logarithms are to be taken."""
    ordered = in_order(records, "year")
    years, counts = arrays(ordered, "year", column)
    place = Place(ordered[0].table, None, column)
    if not (counts > 0).any():
        raise refuse(_("There is no count above zero. Enter at least one."), place)
    for record in ordered:
        refuse_if_tiny(record, column)
    if (counts == 0).any():
        text = _(
            "A count of zero has no logarithm, so these years are left out: {years}. "
            "The population may be doing worse than the trend shows."
        )
        warnings.append(Problem(text.format(years=years_text(years[counts == 0])), place))
    return ordered, years, counts
