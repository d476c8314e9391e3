"""How fast the weights find the true rival: each is taken as true in turn, and the years to come are simulated."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.analyses.adaptive.model.policy import Policy
from engine.analyses.adaptive.model.rivals import Array, as_weights, logarithms
from engine.numerics.ranges import ranges

SURE = 0.9  # the weight at which a rival counts as found


@dataclass(frozen=True)
class Trial:
    population: float
    habitat: float
    weights: Array
    years: int
    runs: int
    seed: int


@dataclass(frozen=True)
class Learning:
    """Arrays by [year, true rival], from year 0."""

    mean: Array  # weight on the true rival
    ranges: dict[str, Array]  # of that weight
    sure: Array  # the share of runs in which it is at least SURE
    misled: Array  # the share in which another rival leads
    off_grid: Array  # by true rival: the share of years with the population outside the policy's grid

    def years_until_sure(self, weights: Array) -> int | None:
        """When half the runs are sure, with each rival as likely to be true as `weights` says."""
        reached = np.flatnonzero(self.sure @ weights >= 0.5)
        return int(reached[0]) if reached.size else None


def learn(policy: Policy, trial: Trial, check: Callable[[], None], fixed_rate: float | None = None) -> Learning:
    """Under the policy, or with one harvest rate in every year. Every call with one trial meets the same luck."""
    task, system, random = policy.task, policy.task.system, np.random.default_rng(trial.seed)
    rivals = np.arange(len(system.rivals))
    shape = (len(rivals), trial.runs)
    population, habitat = np.full(shape, trial.population), np.full(shape, trial.habitat)
    evidence = logarithms(trial.weights)[:, None, None] + np.zeros(shape)  # [judged rival, true rival, run]
    on_truth, misled, off_grid = [], [], np.zeros(len(rivals))
    for year in range(trial.years + 1):
        check()
        weights = as_weights(evidence)
        on_truth.append(weights[rivals, rivals])
        misled.append((weights.max(axis=0) > on_truth[-1] * (1 + 1e-9)).mean(axis=1))
        if year == trial.years:
            break
        rate = task.rates[policy.choose(population, habitat)] if fixed_rate is None else fixed_rate
        predicted = np.log(system.steps(population, habitat, rate)[0])
        luck, weather = random.standard_normal((2, trial.runs))
        counted = predicted[rivals, rivals] + np.sqrt(system.variance) * luck
        evidence -= (counted - predicted) ** 2 / (2 * system.variance)
        population = np.exp(np.minimum(counted, 100))
        off_grid += ((population < task.populations[0]) | (population > task.populations[-1])).mean(axis=1)
        habitat = system.habitat.constant + system.habitat.carry_over * habitat
        habitat = habitat + np.sqrt(system.habitat.variance) * weather
    found = np.array(on_truth)
    return Learning(
        found.mean(axis=2),
        ranges(np.moveaxis(found, 2, 0)),
        (found >= SURE).mean(axis=2),
        np.array(misled),
        off_grid / trial.years,
    )
