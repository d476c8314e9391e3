"""Policies that need no solver: the yardsticks for the two best ones."""

import numpy as np

from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Fishery, Pair
from engine.analyses.predator_prey.model.path import Path, efforts_under, simulate
from engine.analyses.predator_prey.model.steady import prey_to_leave

LEVELS = 28  # of each species' effort
CHECKED = 5  # of the best that seem sustainable, simulated to the end


def predators_to_leave(fishery: Fishery, prey: float) -> float:
    """The best s2 if the prey were fixed, and G the predator's growth: (c2 / q2)(1 − beta) / (p2 (1 − beta G)).

    A stock in decline is fished down once, to where the catch just pays, as if G were 1.
    """
    impatience = fishery.p2 * (1 - fishery.beta * max(fishery.predator_growth(prey), 1))
    return fishery.c2 / fishery.q2 * (1 - fishery.beta) / impatience if impatience > 0 else np.inf


def each_alone(fishery: Fishery, start: Pair, years: int) -> Path | None:
    """Two managers. Each takes the other species as fixed at what last year left, and maximises its own value."""
    left, just_pays = start, fishery.c1 / (fishery.q1 * fishery.p1) if fishery.p1 else np.inf

    def rule(_year: int, stocks: Pair) -> Pair:
        nonlocal left
        most = max(prey_to_leave(fishery, left[PREDATOR]), just_pays), predators_to_leave(fishery, left[PREY])
        left = min(stocks[PREY], most[PREY]), min(stocks[PREDATOR], most[PREDATOR])
        return most

    return simulate(fishery, start, efforts_under(fishery, start, rule, years + 1))


def best_constant_effort(fishery: Fishery, start: Pair, years: int, generation: int) -> Path | None:
    """The most valuable sustainable path on which efforts never change, of a grid of them."""
    f, levels = fishery, np.append(0, np.geomspace(0.003, 2, LEVELS - 1))
    thinned = np.array(np.meshgrid(levels, levels)).reshape(2, -1)
    spared, cost = np.exp(-thinned), f.costs @ thinned
    x1, x2 = np.full(len(cost), start[PREY]), np.full(len(cost), start[PREDATOR])
    values = np.empty((years + 1, len(cost)))
    with np.errstate(all="ignore"):  # some efforts let a stock run away; they fail the test below
        for year in range(years + 1):
            s1, s2 = spared[PREY] * x1, spared[PREDATOR] * x2
            values[year] = f.p1 * (x1 - s1) + f.p2 * (x2 - s2) - cost
            x1, x2 = f.grown(s1, s2)
        values[-1] /= 1 - f.beta
        for year in reversed(range(years)):
            values[year] += f.beta * values[year + 1]
        is_fair = (np.diff(values[::generation], axis=0) >= -1e-9 * np.abs(values[0])).all(axis=0)
    for index in np.argsort(np.where(is_fair, -values[0], np.inf))[:CHECKED]:
        path = simulate(f, start, np.tile(thinned[:, index] / f.catchabilities, (years + 1, 1)))
        if path and path.is_sustainable(generation):
            return path
    return None
