"""The cells, columns and axes that many sheets' tables and charts are made of."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from math import isfinite
from typing import Any, Literal, SupportsFloat

import numpy as np

from engine.declare.charts import Axis, Band, Layer, Line, Values
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.draws import Array
from engine.numerics.ranges import Estimate
from engine.text.language import _

WIDE = ("low", "high")  # the keys of a 95% range, for a table's `unshown`


def known(value: SupportsFloat | None) -> float | None:
    """A plain number for a result, or None for what is undefined. Adding 0 turns −0 into 0."""
    return float(value) + 0.0 if value is not None and isfinite(value) else None


def year_measure() -> Measure:
    return Measure("year", _("Year"), "year")


def year_axis() -> Axis:
    return Axis(_("Year"), "year")


def fan(years: np.ndarray, ranges: dict[str, Array], series: int = 0) -> tuple[Layer, ...]:
    known = np.isfinite(ranges["median"])
    return (
        band(years[known], (ranges["q05"][known], ranges["q95"][known]), series),
        Band(_("50% range"), years[known], ranges["q25"][known], ranges["q75"][known], series),
        Line(_("Median"), years[known], ranges["median"][known], series),
    )


def band(x: Values, ends: Sequence[Values] | Array, series: int = 0, *, in_legend: bool = True) -> Band:
    return Band(_("90% range"), x, ends[0], ends[1], series, in_legend)


def range_measures(style: Literal["number", "share"] = "number") -> tuple[Measure, Measure]:
    return Measure("q05", _("90% range: from"), style), Measure("q95", _("90% range: to"), style)


def range_cells(estimate: Estimate | None, key: str = "estimate", prefix: str = "") -> dict[str, Cell]:
    """The figure under `key`, its 90% range, and its 95% range under the keys of WIDE."""
    figures = (estimate.value, estimate.low, estimate.high, *estimate.wide) if estimate else (None,) * 5
    return dict(zip((key, *(prefix + end for end in ("q05", "q95", *WIDE))), map(known, figures), strict=True))


def table_of(
    key: str, title: str, *columns: tuple[Measure | str, Iterable[Any] | None], reported: bool = True
) -> ResultTable:
    """From each column's cells. One that is short, or None, ends in blanks. A bare key is for scripts."""
    heads = [head for head, _cells in columns]
    keys = [head if isinstance(head, str) else head.key for head in heads]
    plain = (
        [cell.item() if isinstance(cell, np.generic) else cell for cell in cells] if cells is not None else ()
        for _measure, cells in columns
    )
    rows = (
        zip(keys, (known(cell) if isinstance(cell, float) else cell for cell in row), strict=True)
        for row in zip_longest(*plain)
    )
    shown, unshown = (tuple(h for h in heads if isinstance(h, Measure)), tuple(h for h in heads if isinstance(h, str)))
    return ResultTable(key, title, shown, tuple(map(dict, rows)), reported, unshown=unshown)
