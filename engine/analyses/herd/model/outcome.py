"""What a plan is judged by, counted over its runs."""

from dataclasses import dataclass
from math import inf

import numpy as np

from engine.analyses.herd.model.scenario import FEMALES, Array
from engine.analyses.herd.model.simulate import Runs

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
Q05, Q25, MEDIAN, Q75, Q95 = range(5)


@dataclass(frozen=True, kw_only=True)
class Goal:
    """A range to be reached by a year, and a floor never to be crossed."""

    year: int  # steps from the first count
    low: float | None = None
    high: float | None = None
    floor: float | None = None

    @property
    def has_target(self) -> bool:
        return self.low is not None or self.high is not None


@dataclass(frozen=True)
class Outcome:
    """A plan's runs, summed up. Each array has the year as its first axis; a chance with no goal is None."""

    runs: int
    quantiles: Array  # [year, level] of the total
    culled_quantiles: Array
    mean_herd: Array  # [year, sex, age]
    mean_culled: Array
    mean_quota: Array  # [year, sex]
    in_target: Array | None  # at that year's count
    above_target: Array | None
    below_floor: Array | None  # at that count or any before it
    died_out: Array  # under one animal, at that count or any before it
    short: Array  # in that year's cull or any before it


def judge(runs: Runs, goal: Goal) -> Outcome:
    totals = runs.totals
    low, high = goal.low or 0, inf if goal.high is None else goal.high

    def share(happened: Array | np.ndarray) -> Array:
        return np.array([np.count_nonzero(year) / year.size for year in happened])

    def ever(happened: np.ndarray) -> Array:
        for year in range(1, len(happened)):
            happened[year] |= happened[year - 1]
        return share(happened)

    return Outcome(
        runs=totals.shape[1],
        quantiles=quantiles(totals),
        culled_quantiles=quantiles(runs.culled),
        mean_herd=runs.mean_herd,
        mean_culled=runs.mean_culled,
        mean_quota=runs.mean_quota,
        in_target=share((totals >= low) & (totals <= high)) if goal.has_target else None,
        above_target=None if goal.high is None else share(totals > high),
        below_floor=None if goal.floor is None else ever(totals < goal.floor),
        died_out=ever(totals < 1),
        short=ever(runs.short.copy()),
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


def lacks_females(herd: Array) -> bool:
    """Under one in ten of [sex, age]. Such a herd may sit in its target range for a while, and is finished."""
    return bool(herd[FEMALES].sum() < 0.1 * herd.sum())
