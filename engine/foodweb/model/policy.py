"""The five objectives of a policy, which holds each fleet at one effort, and the climb towards the best.

profit = Σ_t (landed value_t − effort · cost) / (1 + discount)^t
jobs = Σ_t landed value_t · jobs per value, as a multiple of the same with today's fleets
maturity, diversity and conservation = 100 − mean depletion are taken at the end
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.declare.context import Context
from engine.foodweb.model.depletion import Species
from engine.foodweb.model.measures import Money, diversity, maturity
from engine.foodweb.model.simulate import COARSE, Dynamics, IntegrationError, Run
from engine.foodweb.model.web import Array

OBJECTIVES = ("profit", "jobs", "conservation", "diversity", "maturity")
PROFIT, JOBS, CONSERVATION, DIVERSITY, MATURITY = range(5)
NUDGE = 1e-5  # of effort, for a slope
MOST_ITERATIONS = 60
STEEPNESS = 10  # the optimiser first guesses a curvature of 1, and that of a scaled objective is nearer a tenth


@dataclass(frozen=True)
class Policy:
    effort: Array  # by fleet
    scores: Array  # by objective; 0 for one that cannot be given
    relative: Array  # by group: biomass at the end, as a multiple of the starting one


@dataclass(frozen=True)
class Choices:
    """What may be chosen, and how it is judged."""

    dynamics: Dynamics
    money: Money
    years: int
    discount: float
    low: Array  # the limits of each fleet's effort
    high: Array
    species: Species | None = None
    forcing: Array | None = None

    @cached_property
    def _discounts(self) -> Array:
        return np.asarray((1 + self.discount) ** -np.arange(self.years, dtype=float))

    @cached_property
    def _job_rates(self) -> Array:
        given = self.money.jobs_per_value
        if given is None:
            return np.zeros(len(self.low))
        return given / (self.run(np.ones(len(self.low)), Context()).mean.sum(axis=0) @ self.money.value @ given)

    @cached_property
    def today(self) -> Policy:
        return self.judge(np.ones(len(self.low)), Context())

    @cached_property
    def scales(self) -> Array:
        """Today's scores, by which the objectives are weighed. A profit near 0 would swamp the rest."""
        scales = np.abs(self.today.scores)
        scales[PROFIT] = max(scales[PROFIT], 0.1 * self.money.landed_value.sum() * self._discounts.sum())
        return np.where(scales > 0, scales, 1)

    def run(self, effort: Array, context: Context, like: Run | None = None, *, coarse: bool = False) -> Run:
        held = effort[None].repeat(self.years, axis=0)
        if coarse:
            return self.dynamics.run(held, self.forcing, context, tolerance=COARSE)
        return self.dynamics.run(held, self.forcing, context, like=like)

    def scores(self, efforts: Array, runs: list[Run]) -> Array:
        """[run, objective]."""
        start = self.dynamics.start
        revenue = self.money.revenue(np.array([run.mean for run in runs]), efforts[:, None])
        biomass = np.array([run.at_year[-1] for run in runs]) * start.biomass
        scores = np.zeros((len(runs), len(OBJECTIVES)))
        scores[:, PROFIT] = revenue.sum(axis=2) @ self._discounts
        if self.money.cost is not None:
            scores[:, PROFIT] -= efforts @ self.money.cost * self._discounts.sum()
        scores[:, JOBS] = revenue.sum(axis=1) @ self._job_rates
        if self.species:
            scores[:, CONSERVATION] = 100 - self.species.depletion(biomass).mean(axis=1)
        scores[:, DIVERSITY], scores[:, MATURITY] = diversity(start, biomass), maturity(start, biomass)
        return scores

    def judge(self, effort: Array, context: Context) -> Policy:
        run = self.run(effort, context)
        return Policy(effort, self.scores(effort[None], [run])[0], run.at_year[-1])


@dataclass(frozen=True)
class Aim:
    """Make a weighted sum of the scaled objectives greatest, perhaps while one of them stays at a level or above."""

    weights: tuple[float, ...]
    held: int | None = None
    level: float = 0
    span: float = 1  # of the held objective: the size against which a shortfall is judged

    @classmethod
    def at(cls, objective: int, held: int | None = None, level: float = 0, span: float = 1) -> "Aim":
        return cls(tuple(np.eye(len(OBJECTIVES))[objective]), held, level, span)

    def merit(self, choices: Choices, scores: Array) -> Array:
        """−∞ where the level is missed."""
        merit = scores / choices.scales @ np.array(self.weights)
        if self.held is None:
            return np.asarray(merit)
        return np.where(scores[..., self.held] >= self.level - 1e-3 * self.span, merit, -np.inf)


@dataclass(frozen=True)
class Climb:
    visited: list[Policy]  # coarsely judged
    settled: bool


class _Slope:
    """The scores at the last effort that was asked for, and their slopes."""

    def __init__(self, choices: Choices, context: Context) -> None:
        self._choices, self._context = choices, context
        self.visited: list[Policy] = []
        self._run: Run | None = None
        self._slopes: Array | None = None

    def scores(self, effort: Array) -> Array:
        choices = self._choices
        effort = np.clip(effort, choices.low, choices.high)
        if not self.visited or not np.array_equal(effort, self.visited[-1].effort):
            self._run, self._slopes = choices.run(effort, self._context, coarse=True), None
            self.visited.append(Policy(effort, choices.scores(effort[None], [self._run])[0], self._run.at_year[-1]))
        return self.visited[-1].scores

    def slopes(self, effort: Array) -> Array:
        """[fleet, objective]. The nudged runs take the very steps of the first, or their choice would add noise."""
        here = self.scores(effort)
        if self._slopes is None:
            nudged = self.visited[-1].effort + NUDGE * np.eye(len(effort))
            runs = [self._choices.run(each, self._context, self._run) for each in nudged]
            self._slopes = (self._choices.scores(nudged, runs) - here) / NUDGE
        return self._slopes


def climb(choices: Choices, aim: Aim, start: Array, context: Context) -> Climb:
    """Sequential quadratic programming from one start, until a step gains less than a millionth of today's score."""
    from scipy.optimize import minimize  # noqa: PLC0415 - too slow to load with the declaration

    slope, weights = _Slope(choices, context), -STEEPNESS * np.array(aim.weights) / choices.scales
    held = {
        "type": "ineq",
        "fun": lambda effort: (slope.scores(effort)[aim.held] - aim.level) / aim.span,
        "jac": lambda effort: slope.slopes(effort)[:, aim.held] / aim.span,
    }
    with suppress(IntegrationError):  # this start led where the web cannot be followed; the others may not
        slope.scores(start)
        if np.array_equal(choices.low, choices.high):
            return Climb(slope.visited, settled=True)
        found = minimize(
            lambda effort: slope.scores(effort) @ weights,
            slope.visited[0].effort,
            jac=lambda effort: slope.slopes(effort) @ weights,
            method="SLSQP",
            bounds=list(zip(choices.low, choices.high, strict=True)),
            constraints=[] if aim.held is None else [held],
            options={"maxiter": MOST_ITERATIONS if aim.held is None else MOST_ITERATIONS // 3, "ftol": 1e-5 if aim.held is None else 2e-4},
        )
        return Climb(slope.visited, settled=found.status in (0, 8))  # 8: no step uphill is left, as at a kink
    return Climb(slope.visited, settled=False)
