"""Steady states: that of greatest present value, its elasticities, and those where sustainable paths end.

With y = ln s and F(y) = beta R(x'(y)) − R(s), a present-value path can rest only where

    ∇F + beta λ·∇ln x' − λ = 0,    λ_j ≥ 0,    z_j ≥ 0,    λ_j z_j = 0

Each choice of which species are fished is solved apart, and kept if its signs hold. So a corner needs no special care.
"""

from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import product

import numpy as np
import scipy

from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Fishery, Pair, log_growth

NUDGE = 1e-5
SLACK = 1e-8


@dataclass(frozen=True)
class Steady:
    left: Pair
    stocks: Pair
    efforts: Pair
    harvests: Pair
    profit: float

    @property
    def fished(self) -> tuple[bool, bool]:
        return self.efforts[PREY] > 0, self.efforts[PREDATOR] > 0

    @property
    def figures(self) -> Array:
        """x1, x2, z1, z2, h1, h2."""
        return np.array([*self.stocks, *self.efforts, *self.harvests])


def _resting_at(fishery: Fishery, left: Pair, fished: tuple[bool, bool]) -> Steady:
    grown = fishery.grown(*left)
    stocks = np.where(fished, grown, left)
    growth = [grown[PREY] / left[PREY], fishery.predator_growth(left[PREY])]
    thinned, harvests = np.log(np.where(fished, growth, 1)), stocks - left
    profit = float(harvests @ fishery.prices - thinned @ fishery.costs)
    return Steady(left, _pair(stocks), _pair(thinned / fishery.catchabilities), _pair(harvests), profit)


def _pair(values: Array) -> Pair:
    return float(values[PREY]), float(values[PREDATOR])


def prey_to_leave(fishery: Fishery, predators: float) -> float:
    """The best s1 if the predator were fixed. With A the prey's survival and k = c1 / q1, it is the positive root of

    (1 − beta A) p1 (A s + r) s = k (r + (1 − beta) A s)
    """
    f, cost = fishery, fishery.c1 / fishery.q1
    survival = max(f.prey_survival(predators), 0)
    margin = (1 - f.beta * survival) * f.p1
    a, b, c = margin * survival, margin * f.r - (1 - f.beta) * survival * cost, cost * f.r
    root_term = np.sqrt(b * b + 4 * a * c)
    if b > 0:
        return float(2 * c / (b + root_term))
    return float((root_term - b) / (2 * a)) if a > 0 else np.inf


def _without_predator(fishery: Fishery) -> Steady:
    best = prey_to_leave(fishery, 0)
    return _resting_at(fishery, (min(best, fishery.prey_alone), 0.0), (best < fishery.prey_alone, False))


def _with_both(fishery: Fishery, fished: tuple[bool, bool], guess: Pair) -> tuple[Steady, bool] | None:
    """The root for this choice of species, and whether its signs hold."""
    f, is_fished = fishery, np.array(fished)
    money = f.costs.min() + f.prices @ guess

    def conditions(logs: Array) -> tuple[Array, Array]:
        left = np.exp(logs)
        growth = log_growth(f, logs[None])
        slopes = f.beta * growth.slopes[0].T
        gain = (slopes @ (f.prices * growth.stocks[0] - f.costs) - (f.prices * left - f.costs)) / money
        (a, b), (c, d) = np.eye(2) - slopes
        shadows = np.array([d * gain[0] - b * gain[1], a * gain[1] - c * gain[0]]) / (a * d - b * c)
        return shadows, growth.logs[0] - logs

    with np.errstate(all="ignore"):
        found = scipy.optimize.root(lambda logs: np.where(is_fished, *conditions(logs)), np.log(guess), tol=1e-13)
        shadows, thinned = conditions(found.x)
        if not np.abs(np.where(is_fished, shadows, thinned)).max() < 1e-8 or not np.abs(found.x).max() < 200:
            return None
        holds = bool(np.where(is_fished, thinned, shadows).min() > -SLACK)
        return _resting_at(f, _pair(np.exp(found.x)), fished), holds


def steady_state(fishery: Fishery, near: Pair) -> Steady | None:
    """Of the states where a present-value path can rest, the nearest to `near`, which is what some path leaves."""
    alone = _without_predator(fishery)
    states = [alone] if fishery.predator_growth(alone.left[PREY]) <= 1 else []
    scale = np.maximum(np.maximum(near, fishery.unfished), 1e-300)
    if fishery.predator_persists:
        guesses = ((near[PREY], max(near[PREDATOR], 1e-3 * scale[PREDATOR])), fishery.unfished)
        for fished, guess in product(product((True, False), repeat=2), guesses):
            if (found := _with_both(fishery, (fished[PREY], fished[PREDATOR]), guess)) and found[1]:
                states.append(found[0])
    return min(states, key=lambda state: float(np.hypot(*(np.subtract(state.left, near) / scale))), default=None)


def elasticities(fishery: Fishery, steady: Steady) -> dict[str, Array]:
    """For each parameter, d ln(figure) / d ln(parameter) of `Steady.figures`. NaN where a figure is zero."""

    def figures(name: str, factor: float) -> Array:
        nudged = replace(fishery, **{name: getattr(fishery, name) * factor})
        if steady.left[PREDATOR] == 0:
            return _without_predator(nudged).figures
        found = _with_both(nudged, steady.fished, steady.left)
        return found[0].figures if found else np.full(6, np.nan)

    base = np.where(steady.figures > 0, steady.figures, np.nan)
    return {
        field.name: (figures(field.name, 1 + NUDGE) - figures(field.name, 1 - NUDGE)) / (2 * NUDGE * base)
        for field in fields(fishery)
    }


def sustainable_line(fishery: Fishery, steady: Steady, points: int = 21) -> list[Steady]:
    """Where paths end along which the value is held level.

    Fairness acts as a lower discount rate. So these are the present-value states for discount factors from beta to 1.
    """
    line = [steady]
    for beta in np.linspace(fishery.beta, 1 - 1e-6, points)[1:]:
        patient, last = replace(fishery, beta=float(beta)), line[-1]
        same = _with_both(patient, last.fished, last.left) if last.left[PREDATOR] else None
        if state := same[0] if same and same[1] else steady_state(patient, last.left):
            line.append(state)
    return line


@lru_cache(maxsize=8)
def richest_steady_state(fishery: Fishery) -> Steady:
    """The greatest profit that can be had every year. Kept up for ever, it is the most that a fair path is worth."""
    f = fishery
    best = min(prey_to_leave(replace(f, beta=1), 0), f.prey_alone, f.prey_needed)
    alone = _resting_at(f, (best, 0.0), (best < f.prey_alone, False))
    if not f.predator_persists:
        return alone
    # The unit square is mapped onto all steady states that hold both species, and searched ever more closely.
    centre, reach = np.array([0.5, 0.5]), 0.5
    for _round in range(6):
        along, up = np.meshgrid(*(np.clip(np.linspace(c - reach, c + reach, 61), 0, 1) for c in centre))
        s1 = f.prey_needed * (f.prey_alone / f.prey_needed) ** along
        s2 = up * np.maximum(f.r / s1 - f.m1, 0) / f.alpha
        x1, x2 = f.grown(s1, s2)
        profit = f.p1 * (x1 - s1) + f.p2 * (x2 - s2)
        profit -= f.costs[PREY] * np.log(x1 / s1) + f.costs[PREDATOR] * np.log(f.predator_growth(s1))
        top = int(profit.argmax())
        centre, reach = np.array([along.flat[top], up.flat[top]]), reach / 10
    both = _resting_at(f, (float(s1.flat[top]), float(s2.flat[top])), (True, True))
    return max(alone, both, key=lambda state: state.profit)
