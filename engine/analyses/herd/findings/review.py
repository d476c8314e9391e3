"""The yearly review: what happened, against what each adopted plan forecast."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from engine.analyses.estimate.handover import History
from engine.declare.inputs import Inputs, Record
from engine.text.language import _


@dataclass(frozen=True)
class Season:
    count: float | None = None
    culled: float | None = None
    estimate: float | None = None


@dataclass(frozen=True)
class Review:
    adoptions: list[list[Record]]  # the latest first; each has its years in order
    seasons: dict[int, Season]


def _known(value: float) -> float | None:
    return float(value) if isfinite(value) else None


def read_review(inputs: Inputs, history: History | None) -> Review | None:
    """The seasons come from the estimate if there is one. What the user typed goes before it."""
    numbers = sorted({record["number"] for record in inputs["forecasts"]}, reverse=True)
    adoptions = [
        sorted((r for r in inputs["forecasts"] if r["number"] == number), key=lambda r: r["year"]) for number in numbers
    ]
    seasons = {}
    if history:
        watch = history.watch
        counts = watch.values / np.median(watch.scale) if watch else np.nan * history.culled
        for year, count, culled, size in zip(
            history.years.tolist(), counts, history.culled, history.sizes, strict=True
        ):
            seasons[year] = Season(_known(count), _known(culled), float(size))
    for record in inputs["seasons"]:
        old, sexes = (
            seasons.get(record["year"], Season()),
            [record[key] for key in ("females", "males") if record[key] is not None],
        )
        count = old.count if record["count"] is None else record["count"]
        seasons[record["year"]] = Season(count, sum(sexes) if sexes else old.culled, old.estimate)
    return Review(adoptions, seasons) if adoptions else None


def is_forecast(record: Record) -> bool:
    return None not in (record["q05"], record["q95"])


def quota_of(record: Record) -> float | None:
    return None if record["females"] is None else float(record["females"] + (record["males"] or 0))


def verdict(record: Record, count: float | None) -> str | None:
    if count is None or not is_forecast(record):
        return None
    return _("below") if count < record["q05"] - 0.5 else _("above") if count > record["q95"] + 0.5 else _("inside")
