"""The five objectives of a policy, which holds each fleet at one effort, and the climb towards the best.

profit = Σ_t (landed value_t − effort · cost) / (1 + discount)^t
jobs = Σ_t landed value_t · jobs per value, as a multiple of the same with today's fleets
maturity, diversity and conservation = 100 − mean depletion are taken at the end
"""

from collections.abc import Container, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.foodweb.model.depletion import Species
from engine.analyses.foodweb.model.measures import Money, diversity, maturity
from engine.analyses.foodweb.model.simulate import COARSE, Dynamics, IntegrationError, Run
from engine.analyses.foodweb.model.web import Array
from engine.declare.context import Context

OBJECTIVES = ("profit", "jobs", "conservation", "diversity", "maturity")
PROFIT, JOBS, CONSERVATION, DIVERSITY, MATURITY = range(5)
NUDGE = 1e-5  # of effort, for a slope
MOST_ITERATIONS = 60
MOST_HELD_RUNS = 25  # with a level to hold, the optimiser can dither at a kink long after it has found the top
CONVERGED, AT_A_KINK = 0, 8  # SLSQP's own codes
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
    def _costs(self) -> Array:
        """The present value of each fleet's cost, at an effort of 1."""
        cost = np.zeros(len(self.low)) if self.money.cost is None else self.money.cost
        return cost * float(self._discounts.sum())

    @cached_property
    def _job_rates(self) -> Array:
        given = self.money.jobs_per_value
        if given is None:
            return np.zeros(len(self.low))
        return given / float(self.run(np.ones(len(self.low)), Context()).mean.sum(axis=0) @ self.money.value @ given)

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

    def scores(self, efforts: Array, runs: Sequence[Run], wanted: Container[int] = range(len(OBJECTIVES))) -> Array:
        """[run, objective]. Profit and jobs, and those of the others that are wanted."""
        start = self.dynamics.start
        revenue = self.money.revenue(np.array([run.mean for run in runs]), efforts[:, None])
        biomass = np.array([run.at_year[-1] for run in runs]) * start.biomass
        scores = np.zeros((len(runs), len(OBJECTIVES)))
        scores[:, PROFIT] = revenue.sum(axis=2) @ self._discounts - efforts @ self._costs
        scores[:, JOBS] = revenue.sum(axis=1) @ self._job_rates
        if self.species and CONSERVATION in wanted:
            scores[:, CONSERVATION] = 100 - self.species.depletion(biomass).mean(axis=1)
        if DIVERSITY in wanted:
            scores[:, DIVERSITY] = diversity(start, biomass)
        if MATURITY in wanted:
            scores[:, MATURITY] = maturity(start, biomass)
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


class _EnoughError(Exception):
    """A climb has used its runs."""


class _Slope:
    """The scores at the last effort that was asked for, and their slopes."""

    def __init__(self, choices: Choices, aim: Aim, context: Context) -> None:
        self._choices, self._context = choices, context
        self._wanted = {objective for objective, weight in enumerate(aim.weights) if weight or objective == aim.held}
        self._most = np.inf if aim.held is None else MOST_HELD_RUNS + len(choices.low)
        self._efforts: list[Array] = []
        self._runs: list[Run] = []
        self._asked, self._scores = b"", np.empty(0)
        self._slopes: Array | None = None

    def scores(self, effort: Array) -> Array:
        if effort.tobytes() != self._asked:
            if len(self._runs) >= self._most:
                raise _EnoughError
            within = np.clip(effort, self._choices.low, self._choices.high)
            self._runs.append(self._choices.run(within, self._context, coarse=True))
            self._efforts.append(within)
            self._asked, self._slopes = effort.tobytes(), None
            self._scores = self._choices.scores(within[None], self._runs[-1:], self._wanted)[0]
        return self._scores

    def slopes(self, effort: Array) -> Array:
        """[fleet, objective]. The nudged runs take the very steps of the first, or their choice would add noise."""
        here = self.scores(effort)
        if self._slopes is None:
            nudged = self._efforts[-1] + NUDGE * np.eye(len(effort))
            runs = [self._choices.run(each, self._context, self._runs[-1]) for each in nudged]
            self._slopes = (self._choices.scores(nudged, runs, self._wanted) - here) / NUDGE
        return self._slopes

    def visited(self) -> list[Policy]:
        if not self._runs:
            return []
        scores = self._choices.scores(np.array(self._efforts), self._runs)
        return [
            Policy(effort, row, run.at_year[-1].copy())
            for effort, row, run in zip(self._efforts, scores, self._runs, strict=True)
        ]


def climb(choices: Choices, aim: Aim, start: Array, context: Context) -> Climb:
    """Sequential quadratic programming from one start, until a step gains less than a millionth of today's score.

    With a level to hold, 20 millionths are enough.
    """
    from scipy.optimize import minimize  # noqa: PLC0415 - too slow to load with the declaration

    slope, weights = _Slope(choices, aim, context), -STEEPNESS * np.array(aim.weights) / choices.scales
    held = {
        "type": "ineq",
        "fun": lambda effort: (slope.scores(effort)[aim.held] - aim.level) / aim.span,
        "jac": lambda effort: slope.slopes(effort)[:, aim.held] / aim.span,
    }
    settled, start = False, np.clip(start, choices.low, choices.high)
    # A start may lead where the web cannot be followed. The other starts may not.
    with suppress(IntegrationError, _EnoughError):
        slope.scores(start)
        settled = np.array_equal(choices.low, choices.high) or minimize(
            lambda effort: slope.scores(effort) @ weights,
            start,
            jac=lambda effort: slope.slopes(effort) @ weights,
            method="SLSQP",
            bounds=list(zip(choices.low, choices.high, strict=True)),
            constraints=[] if aim.held is None else [held],
            options={"maxiter": MOST_ITERATIONS, "ftol": 1e-5 if aim.held is None else 2e-4},
        ).status in (CONVERGED, AT_A_KINK)
    return Climb(slope.visited(), settled)


def best_after_buy_back(choices: Choices, multiple: float, starts: Sequence[Array], context: Context) -> Policy:
    """The greatest profit less buy-back. That has a kink at an effort of 1, so effort is split into 1 − cut + rise."""
    from scipy.optimize import minimize  # noqa: PLC0415 - too slow to load with the declaration

    prices, scale = multiple * choices.money.landed_value, STEEPNESS / choices.scales[PROFIT]
    slope, fleets = _Slope(choices, Aim.at(PROFIT), context), len(prices)

    def split(effort: Array) -> Array:
        return np.concatenate([1 - effort, effort - 1]).clip(min=0)

    def loss(parts: Array) -> tuple[float, Array]:
        effort = 1 - parts[:fleets] + parts[fleets:]
        net, rise = slope.scores(effort)[PROFIT] - prices @ parts[:fleets], slope.slopes(effort)[:, PROFIT]
        return -scale * net, scale * np.concatenate([rise + prices, -rise])

    ends = np.sort([split(choices.low), split(choices.high)], axis=0)
    for start in starts:
        with suppress(IntegrationError):
            slope.scores(start := np.clip(start, choices.low, choices.high))
            if np.any(ends[0] < ends[1]):
                options = {"maxiter": MOST_ITERATIONS, "ftol": 1e-5}
                minimize(loss, split(start), jac=True, method="SLSQP", bounds=ends.T, options=options)
    best = max(slope.visited(), key=lambda policy: policy.scores[PROFIT] - prices @ np.maximum(1 - policy.effort, 0))
    return choices.judge(best.effort.round(6), context)
