"""The cells, columns and axes that many sheets' tables and charts are made of."""

from math import isfinite
from typing import SupportsFloat

from engine.declare.charts import Axis
from engine.declare.result import Measure
from engine.text.language import _


def known(value: SupportsFloat | None) -> float | None:
    """A plain number for a result, or None for what is undefined. Adding 0 turns −0 into 0."""
    return float(value) + 0.0 if value is not None and isfinite(value) else None


def year_measure() -> Measure:
    return Measure("year", _("Year"), "year")


def year_axis() -> Axis:
    return Axis(_("Year"), "year")
