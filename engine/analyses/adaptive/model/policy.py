"""The best regulation for each state, by stochastic dynamic programming.

The aim is the long-run mean of harvest × min(1, expected N' / goal), undiscounted. Relative value iteration
(V ← max over regulations of reward + E V') stops when the least and the greatest gain over all states agree.
V is linear between grid points and level beyond them, and its mean under normal noise is taken in closed form.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.adaptive.model.rivals import Array, System

Indices = NDArray[np.intp]

MOST_SWEEPS = 5000
TOLERANCE = 1e-6  # of the greatest reward
PREDICTIONS = 1200  # levels of predicted N' at which E V' is worked out
DAMPING = 0.9  # so that a population which cycles does not make the iteration cycle too


@dataclass(frozen=True)
class Regulation:
    name: str
    rate: float
    only_from: float = 0
    only_below: float = np.inf


@dataclass(frozen=True)
class Task:
    system: System
    regulations: tuple[Regulation, ...]
    goal: float | None
    populations: Array  # evenly spaced
    habitats: Array  # evenly spaced; a single level where habitat plays no part

    @property
    def rates(self) -> Array:
        return np.array([regulation.rate for regulation in self.regulations])

    def allowed(self, population: Array) -> NDArray[np.bool_]:
        return np.array([(r.only_from <= population) & (population < r.only_below) for r in self.regulations])


@dataclass(frozen=True)
class Policy:
    task: Task
    worth: Array  # [regulation, population, habitat], whether allowed or not
    choices: Indices  # [population, habitat]
    gain: float  # the aim's long-run yearly mean
    converged: bool

    def choose(self, population: Array, habitat: Array) -> Indices:
        """The best allowed regulation at states that may lie between the grid's."""
        row, next_row, up = _between(self.task.populations, population)
        column, next_column, across = _between(self.task.habitats, habitat)
        lower = self.worth[:, row, column] * (1 - across) + self.worth[:, row, next_column] * across
        upper = self.worth[:, next_row, column] * (1 - across) + self.worth[:, next_row, next_column] * across
        worth = np.where(self.task.allowed(population), lower * (1 - up) + upper * up, -np.inf)
        return np.asarray(worth.argmax(axis=0))


def _between(grid: Array, values: Array) -> tuple[Indices, Indices, Array]:
    position = np.interp(values, grid, np.arange(len(grid)))
    below = position.astype(np.intp)
    return below, np.minimum(below + 1, len(grid) - 1), position - below


def _shares(grid: Array, excess: Array) -> Array:
    """The weight of each grid point in the mean of a piecewise linear function, from E max(X − point, 0)."""
    beyond = -np.diff(excess, axis=1) / np.diff(grid)
    return np.asarray(-np.diff(np.clip(beyond, 0, 1), axis=1, prepend=1, append=0))


def _population_moves(grid: Array, log_medians: Array, variance: float) -> Array:
    from scipy.special import ndtr  # noqa: PLC0415

    z = (log_medians[:, None] - np.log(grid)) / np.sqrt(variance)
    return _shares(grid, np.exp(log_medians[:, None] + variance / 2) * ndtr(z + np.sqrt(variance)) - grid * ndtr(z))


def _habitat_moves(task: Task) -> Array:
    from scipy.special import ndtr  # noqa: PLC0415

    grid, habitat = task.habitats, task.system.habitat
    if len(grid) == 1:
        return np.ones((1, 1))
    spread = max(np.sqrt(habitat.variance), 1e-9 * (grid[1] - grid[0]))
    z = ((habitat.constant + habitat.carry_over * grid)[:, None] - grid) / spread
    return _shares(grid, spread * (z * ndtr(z) + np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)))


class Planner:
    """A task laid out on its grid, to be solved under any weights. `check` is called often, and may raise."""

    def __init__(self, task: Task, check: Callable[[], None] = lambda: None) -> None:
        self.task, self._check = task, check
        grid, reach = task.populations, 5 * np.sqrt(task.system.variance)
        # All four are indexed [rival, regulation, population, habitat].
        self._following, self._harvest = task.system.steps(grid[:, None], task.habitats, task.rates[:, None, None])
        levels = np.linspace(np.log(grid[0]) - reach, np.log(grid[-1]) + reach, PREDICTIONS)
        below, _above, self._up = _between(levels, np.clip(np.log(self._following), levels[0], levels[-1] - 1e-9))
        self._at = below * len(task.habitats) + np.arange(len(task.habitats))
        self._population_moves = _population_moves(grid, levels, task.system.variance)
        self._habitat_moves = _habitat_moves(task)

    def _reward(self, weights: Array) -> Array:
        harvest, following = np.tensordot(weights, self._harvest, 1), np.tensordot(weights, self._following, 1)
        return harvest * np.minimum(following / self.task.goal, 1) if self.task.goal else harvest

    def best(self, weights: Array) -> Policy:
        """The policy that is best if the weights stay as they are."""
        return self._iterate(weights, self.task.allowed(self.task.populations)[:, :, None])

    def following(self, policy: Policy, weights: Array) -> Policy:
        """What a policy gives in a world with other weights."""
        return self._iterate(weights, np.arange(len(self.task.regulations))[:, None, None] == policy.choices)

    def lasting_harvest(self, policy: Policy, weights: Array) -> float:
        """A policy's yearly harvest in the long run, with nothing marked down."""
        chosen = np.arange(len(self.task.regulations))[:, None, None] == policy.choices
        return self._iterate(weights, chosen, np.tensordot(weights, self._harvest, 1)).gain

    def _iterate(self, weights: Array, allowed: NDArray[np.bool_], reward: Array | None = None) -> Policy:
        live = weights > 0
        at, share, columns = self._at[live], weights[live, None, None, None], len(self.task.habitats)
        lower, upper, above = share * (1 - self._up[live]), share * self._up[live], at + columns
        reward, barred = self._reward(weights) if reward is None else reward, np.where(allowed, 0, -np.inf)
        value, tolerance = np.zeros(reward.shape[1:]), TOLERANCE * reward.max()
        for _sweep in range(MOST_SWEEPS):
            self._check()
            ahead = (self._population_moves @ (value @ self._habitat_moves.T)).ravel()
            worth = reward + (lower * ahead[at] + upper * ahead[above]).sum(axis=0)
            gains = (worth + barred).max(axis=0) - value
            if converged := bool(np.ptp(gains) <= tolerance):
                break
            value += DAMPING * (gains - gains[0, 0])
        return Policy(self.task, worth, (worth + barred).argmax(axis=0), float(gains.mean()), converged)


@dataclass(frozen=True)
class Knowledge:
    """For each rival, were it true: the aim's yearly mean under its own best policy, and under the one in use."""

    if_known: Array
    as_now: Array
    weights: Array
    converged: bool

    @property
    def worth(self) -> float:
        """The expected value of perfect information, a year."""
        return max(float(self.weights @ (self.if_known - self.as_now)), 0)

    @property
    def share(self) -> float | None:
        now = float(self.weights @ self.as_now)
        return self.worth / now if now > 0 else None


def worth_of_knowing(planner: Planner, policy: Policy, weights: Array) -> Knowledge:
    certainties = np.eye(len(weights))
    known = [planner.best(certain) for certain in certainties]
    now = [planner.following(policy, certain) for certain in certainties]
    converged = all(solved.converged for solved in (*known, *now))
    return Knowledge(np.array([p.gain for p in known]), np.array([p.gain for p in now]), weights, converged)
