"""The choice of a whole path, as a nonlinear programme whose matrices are banded.

The unknowns are y_t = ln s_t, what is left in each year before the last, T, which repeats the one before it for ever.

    maximise    W_0
    such that   ln x_t − y_t ≥ 0            no effort is negative
                W_later − W_earlier ≥ 0     for each pair of successive generations, if fairness is asked for
                y_t − ln least_t ≥ 0        for each species that has a least stock

Each W_t depends on every later year, which would fill Newton's matrix. So the step is found with the W_t as further
unknowns, tied by stiff springs to W_t = u_t + beta W_{t+1}. Each row then touches only neighbouring years.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.predator_prey.model.fishery import PREDATOR, Array, Fishery, LogGrowth, Pair, log_growth

Indices = NDArray[np.intp]

STIFFNESS = 1e7
DEAREST = 10  # times the worth of taking both whole stocks every year


@dataclass(frozen=True)
class Point:
    logs: Array  # y[year, species], for the years before the last
    stocks: Array  # x[year, species], the last year included
    left: Array
    thinned: Array  # q z
    growth: LogGrowth
    value: float
    margins: Array  # by how much each constraint is met


@dataclass(frozen=True)
class Linearised:
    """About a point. Vectors are laid out as (W_0, y_0, W_1, y_1, … W_T)."""

    slopes: Array  # of each constraint, by the unknowns in `columns`
    band: Array  # Newton's matrix but for the barrier, in LAPACK's lower band form
    gradient: Array  # of the Lagrangian
    importance: Array  # how much each y counts, which falls with the years unless a constraint ties it to the first


class WholePath:
    """`money` is the unit of value. With `dying_out`, the predator ends unfished and in decline, not steady.

    `least` is what must be left, as [year, species], with 0 for no limit.
    """

    def __init__(
        self,
        fishery: Fishery,
        start: Pair,
        years: int,
        generation: int | None,
        money: float,
        *,
        dying_out: bool,
        least: Array | None = None,
    ) -> None:
        self.fishery, self.start, self.years, self.is_fair = fishery, np.array(start), years, bool(generation)
        t = np.arange(years + 1)
        self._before, self._now = np.maximum(t - 1, 0), np.minimum(t, years - 1)
        self._signs, counted = np.ones((years + 1, 2)), np.ones((years + 1, 2))
        if dying_out:
            self._signs[-1, PREDATOR], counted[-1, PREDATOR] = -1, 0
        # A prohibitive cost would magnify rounding. It is solved as merely huge, and the same money is then spent.
        costs = np.minimum(
            fishery.costs, DEAREST * fishery.prices @ np.maximum(start, fishery.unfished) / (1 - fishery.beta)
        )
        self.coarseness = max(float(costs.max()) / money / 10, 1)  # by which rounding exceeds the usual
        self._effort_per_thinning = costs / (fishery.c1, fishery.c2)
        self._prices, self._costs = counted * fishery.prices / money, counted * costs / money
        self._discounts = np.triu(fishery.beta ** np.abs(t - t[:, None]))  # W = discounts @ u
        self._discounts[:, -1] /= 1 - fishery.beta
        marks = t[::generation] if generation else t[:1]
        self._earlier, self._later = marks[:-1], marks[1:]
        self._pulls = np.ascontiguousarray((self._discounts[self._later] - self._discounts[self._earlier]).T)
        self._efforts = 2 * (years + 1)
        self.size, self._width = 3 * years + 1, max(6, 3 * (generation or 0) + 1)
        self.is_choice = np.arange(self.size) % 3 > 0
        least = np.zeros((years, 2)) if least is None else least[:years]
        self._floored, self._floors = least > 0, np.log(least[least > 0])
        self._lay_out(t)
        # Without fairness a late year counts only by its discount, and an even barrier would swamp it.
        weights = np.ones(years + 1) if generation else fishery.beta**t
        self.barrier_weights = np.append(np.repeat(weights, 2), np.ones(len(self._later) + len(self._floors)))
        self.unknown_weights = np.repeat(weights, 3)[:-2]
        # A negative effort would earn its cost back, so a species far from paying needs a multiplier this large.
        idle = np.maximum(self._costs - fishery.prices * np.maximum(start, fishery.unfished) / money, 0)
        self.least_multipliers = np.append(
            idle * self._discounts[0, :, None], np.zeros(len(self._later) + len(self._floors))
        )

    def _lay_out(self, t: Indices) -> None:
        before, now = 3 * self._before[:, None] + [1, 2], 3 * self._now[:, None] + [1, 2]
        efforts = np.column_stack([np.repeat(before, 2, axis=0), now.ravel()])
        self.columns = np.vstack(
            [
                efforts,
                3 * np.column_stack([self._earlier, self._later, self._later]),
                np.repeat(now[:-1][self._floored][:, None], 3, axis=1),
            ]
        )
        self._slopes = np.zeros(self.columns.shape)
        self._slopes[: self._efforts, 2] = -self._signs.ravel()
        self._fairness = slice(self._efforts, self._efforts + len(self._later))
        self._slopes[self._fairness, :2] = -1, 1
        self._slopes[self._fairness.stop :, 0] = 1
        self._year_columns = np.column_stack([before, now, 3 * t, 3 * np.minimum(t + 1, self.years)])
        self._constraint_cells, self._year_cells = self._cells(self.columns), self._cells(self._year_columns)

    def _cells(self, columns: Indices) -> Indices:
        """Where each product of two entries of a row lies in the band. Those above the diagonal go to a spare cell."""
        row, column = columns[:, :, None], columns[:, None, :]
        cells: Indices = np.where(row >= column, column * self._width + row - column, self._width * self.size)
        return cells.ravel()

    def _banded(self, cells: Indices, blocks: Array) -> Array:
        sums = np.bincount(cells, blocks.ravel(), self._width * self.size + 1)
        return np.asarray(sums[:-1], float).reshape(self.size, self._width).T

    def at(self, logs: Array) -> Point:
        growth, all_logs = log_growth(self.fishery, logs), logs[self._now]
        stocks, left = np.concatenate([self.start[None], growth.stocks]), np.exp(all_logs)
        thinned = np.concatenate([np.log(self.start)[None], growth.logs]) - all_logs
        values = self._discounts @ (self._prices * (stocks - left) - self._costs * thinned).sum(axis=1)
        margins = np.concatenate(
            [
                (self._signs * thinned).ravel(),
                values[self._later] - values[self._earlier],
                logs[self._floored] - self._floors,
            ]
        )
        return Point(logs, stocks, left, thinned, growth, float(values[0]), margins)

    def efforts(self, point: Point) -> Array:
        return np.maximum(point.thinned, 0) * self._effort_per_thinning

    def linearised(self, point: Point, multipliers: Array) -> Linearised:
        on_efforts = multipliers[: self._efforts].reshape(-1, 2) * self._signs
        weights = self._discounts[0] + self._pulls @ multipliers[self._fairness]  # of each year's profit
        growing = point.growth.slopes
        slopes = self._slopes.copy()
        slopes[2 : self._efforts, :2] = (growing * self._signs[1:, :, None]).reshape(-1, 2)

        revenue, forgone = self._prices * point.stocks, self._prices * point.left
        tie = np.zeros((self.years + 1, 6))  # the slopes of u_t − W_t + beta W_{t+1}
        tie[1:, :2] = ((revenue - self._costs)[1:, None, :] @ growing)[:, 0]
        tie[:, 2:4], tie[:, 4:] = self._costs - forgone, (-1, self.fishery.beta)
        importance = np.abs(weights) + self._discounts[0] + np.abs(on_efforts).sum(axis=1)
        blocks = (STIFFNESS * importance[:, None] * tie)[:, :, None] * tie[:, None, :]
        weighed = weights[:, None] * revenue
        blocks[1:, :2, :2] -= point.growth.curvature((weighed - weights[:, None] * self._costs + on_efforts)[1:])
        blocks[1:, :2, :2] -= growing.transpose(0, 2, 1) @ (weighed[1:, :, None] * growing)
        blocks[:, 2, 2] += weights * forgone[:, 0]
        blocks[:, 3, 3] += weights * forgone[:, 1]

        gradient = self.spread(slopes, multipliers)
        gradient += np.bincount(self._year_columns.ravel(), (weights[:, None] * tie).ravel(), self.size)
        gradient[0] += 1
        return Linearised(
            slopes, self._banded(self._year_cells, blocks), gradient, np.repeat(importance, 3)[:-2] * self.is_choice
        )

    def spread(self, slopes: Array, amounts: Array) -> Array:
        """Jᵀ amounts, where J holds the constraints' slopes."""
        return np.asarray(np.bincount(self.columns.ravel(), (slopes * amounts[:, None]).ravel(), self.size), float)

    def squared(self, slopes: Array, amounts: Array) -> Array:
        """Jᵀ diag(amounts) J, as a band."""
        return self._banded(self._constraint_cells, (slopes * amounts[:, None])[:, :, None] * slopes[:, None, :])
