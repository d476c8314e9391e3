"""The cells, columns and axes that many sheets' tables and charts are made of."""

from math import isfinite
from typing import SupportsFloat

import numpy as np

from engine.declare.charts import Axis, Band, Layer, Line
from engine.declare.result import Measure
from engine.numerics.draws import Array
from engine.text.language import _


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
        Band(_("90% range"), years[known], ranges["q05"][known], ranges["q95"][known], series),
        Band(_("50% range"), years[known], ranges["q25"][known], ranges["q75"][known], series),
        Line(_("Median"), years[known], ranges["median"][known], series),
    )
