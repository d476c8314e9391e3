"""What a plan is judged by, counted over its runs."""

from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model.scenario import Array
from engine.analyses.herd.model.simulate import Runs

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
Q05, Q25, MEDIAN, Q75, Q95 = range(5)


@dataclass(frozen=True, kw_only=True, eq=False)
class Goal:
    """A range to be reached by a year, and a floor never to be crossed.

    With a `base` they are relative: the sizes hold for a herd of that size in the base year, and each run's are scaled
    by its own herd in that year.
    """

    year: int  # steps from the first count
    low: float | None = None
    high: float | None = None
    floor: float | None = None
    base: float | None = None
    base_over_start: Array | float = 1.0  # [draw]

    @property
    def has_target(self) -> bool:
        return self.low is not None or self.high is not None

    def comparable(self, totals: Array) -> Array:
        """[year, run], on the scale of the goal's own sizes."""
        if self.base is None:
            return totals
        own = np.maximum(totals[0], 1e-9) * np.resize(self.base_over_start, totals.shape[1])
        scaled: Array = totals * (self.base / own)
        return scaled


@dataclass(frozen=True)
class Outcome:
    """A plan's runs, summed up. Each array has the year as its first axis; a chance with no goal is None."""

    runs: int
    quantiles: Array  # [year, level] of the total
    culled_quantiles: Array
    mean_herd: Array  # [year, sex, age]
    mean_culled: Array
    mean_quota: Array  # [year, sex]
    relative: Array | None  # [year, level] of the total ÷ the run's own base
    survey_quantiles: Array | None
    success: Array | None  # in the target at that year's count, and never under the floor by then
    in_target: Array | None  # at that year's count, with a living herd
    living: Array
    above_target: Array | None
    below_floor: Array | None  # at that count or any before it
    died_out: Array  # under one animal, at that count or any before it
    short: Array  # in that year's cull or any before it


def verdicts(runs: Runs, goal: Goal) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """[year, run]: whether a living herd is in the range, and whether it has been under the floor."""
    totals = goal.comparable(runs.totals)
    hit = runs.living & (totals >= (goal.low or 0)) & (totals <= (inf if goal.high is None else goal.high))
    return hit, _ever(totals < (goal.floor or 0))


def chances(runs: Runs, goal: Goal) -> tuple[float, float]:
    """Of success in the target's year, and of the floor in any year."""
    hit, fallen = verdicts(runs, goal)
    return float(np.mean(hit[goal.year] & ~fallen[goal.year])), float(fallen[-1].mean())


def _ever(happened: NDArray[np.bool_]) -> NDArray[np.bool_]:
    for year in range(1, len(happened)):
        happened[year] |= happened[year - 1]
    return happened


def judge(runs: Runs, goal: Goal) -> Outcome:
    totals, comparable = runs.totals, goal.comparable(runs.totals)
    hit, fallen = verdicts(runs, goal)

    def share(happened: Array | np.ndarray) -> Array:
        return np.array([np.count_nonzero(year) / year.size for year in happened])

    return Outcome(
        runs=totals.shape[1],
        quantiles=quantiles(totals),
        culled_quantiles=quantiles(runs.culled),
        mean_herd=runs.mean_herd,
        mean_culled=runs.mean_culled,
        mean_quota=runs.mean_quota,
        relative=None if goal.base is None else quantiles(comparable) / goal.base,
        survey_quantiles=quantiles(runs.surveys) if runs.surveys.any() else None,
        success=share(hit & ~fallen) if goal.has_target or goal.floor is not None else None,
        in_target=share(hit) if goal.has_target else None,
        living=share(runs.living),
        above_target=None if goal.high is None else share(comparable > goal.high),
        below_floor=None if goal.floor is None else share(fallen),
        died_out=share(_ever(totals < 1)),
        short=share(_ever(runs.short.copy())),
    )


def quantiles(values: Array) -> Array:
    """[year, level], as numpy's `quantile` gives them. One vectorised sort is several times faster than its search."""
    position = np.array(LEVELS) * (values.shape[1] - 1)
    below, above = np.floor(position).astype(int), np.ceil(position).astype(int)
    found = np.empty((len(values), len(LEVELS)))
    for year, row in enumerate(values):
        ordered = np.sort(row)
        found[year] = ordered[below] + (position - below) * (ordered[above] - ordered[below])
    return found
