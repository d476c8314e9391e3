"""From the sampler's standard normal unknowns to the model's parameters."""

from collections.abc import Callable

import numpy as np

from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.sex_age.packed import error_keys, groups, groups_in
from engine.analyses.estimate.model.sex_age.problem import Rates, Task
from engine.analyses.estimate.model.sex_age.year import Parameters
from engine.numerics.draws import Array
from engine.numerics.sampling import half_normal

START, YOUNG_SURVIVAL, SURVIVAL, MALE_SURVIVAL, BIRTHS, MEMORY, WINTER, SPRING, ERRORS = range(9)
MOST_MEMORY = 0.9
SETTLING_YEARS, EARLY_CULLS = 12, 3
NEVER = 1e-9


def count_of(problem: Task) -> int:
    return ERRORS + len(error_keys(problem)) + bool(problem.priors.hidden.sd) + bool(problem.priors.capacity)


def logit(share: Array) -> Array:
    share = np.clip(share, NEVER, 1 - 1e-3)
    odds: Array = np.log(share / (1 - share))
    return odds


def expit(odds: Array) -> Array:
    share: Array = 1 / (1 + np.exp(-odds))
    return share


def parameters(problem: Task, points: Array) -> Parameters:
    priors, rates, errors = problem.priors, problem.rates, error_keys(problem)

    def drawn(prior: Normal, at: int) -> Array:
        return prior.mean + prior.sd * points[:, at]

    survival = np.tile(logit(rates.survival), (len(points), 1, 1))
    survival[:, :, 0] += drawn(priors.young_survival, YOUNG_SURVIVAL)[:, None]
    survival[:, :, 1:] += drawn(priors.survival, SURVIVAL)[:, None, None]
    survival[:, 1, 1:] += drawn(priors.male_survival, MALE_SURVIVAL)[:, None]
    births, alive = shifted_births(rates, drawn(priors.births, BIRTHS)), expit(survival)
    spreads = half_normal(points[:, WINTER : ERRORS + len(errors)])
    hidden = np.maximum(drawn(priors.hidden, min(ERRORS + len(errors), points.shape[1] - 1)), 0)
    size = np.exp(drawn(priors.start, START))
    crowding = np.zeros(len(points))
    if (capacity := drawn_capacity(problem, points)) is not None:
        crowding = (1 - 1 / np.maximum(lifetime_daughters(alive[:, 0], births), 1)) / capacity
    return Parameters(
        start=np.log(_settled(problem, alive, births, size, np.exp(hidden))),
        survival=survival.reshape(len(points), -1),
        births=logit(births / rates.most_young),
        winter=priors.winter_scale * spreads[:, 0],
        spring=priors.spring_scale * spreads[:, 1],
        memory=MOST_MEMORY * expit(1.7 * points[:, MEMORY]),  # all but even from 0 to that
        errors=np.ascontiguousarray(spreads[:, 2:] * [priors.errors[key] for key in errors]),
        hidden=hidden,
        crowding=crowding,
    )


def drawn_capacity(problem: Task, points: Array) -> Array | None:
    prior = problem.priors.capacity
    return np.exp(prior.mean + prior.sd * points[:, -1]) if prior else None


def shifted_births(rates: Rates, shift: Array) -> Array:
    """[point, age]: births × e^shift, bent so that they never pass what a female can rear."""
    scaled = rates.births * np.exp(shift)[:, None]
    room = np.maximum(rates.most_young - rates.births, NEVER)
    births: Array = np.minimum(scaled, rates.births + room * -np.expm1(-np.maximum(scaled - rates.births, 0) / room))
    return births


def lifetime_daughters(survival: Array, births: Array) -> Array:
    reaching = np.cumprod(survival[:, :-1], axis=1)
    reaching[:, -1] /= 1 - survival[:, -1]
    daughters: Array = (reaching * births[:, 1:]).sum(axis=1) / 2
    return daughters


def growth_rates(survival: Array, births: Array) -> Array:
    """λ with no cull, from survival and births [point, age], by bisection on Euler and Lotka's equation."""
    low, high = survival[:, -1].copy(), 1 + births.max(axis=1)
    for _step in range(24):
        middle = (low + high) / 2
        grows = lifetime_daughters(survival / middle[:, None], births) > 1
        low, high = np.where(grows, middle, low), np.where(grows, high, middle)
    return low


def log_growth(problem: Task, given: Parameters) -> Array:
    births = expit(given.births) * problem.rates.most_young
    return np.log(growth_rates(expit(given.survival[:, : problem.ages]), births))


def implied_growth(problem: Task) -> Normal:
    """r under the priors of the rates alone."""
    half = np.random.default_rng(0).standard_normal((500, count_of(problem)))
    rates = log_growth(problem, parameters(problem, np.concatenate([half, -half])))
    return Normal(float(rates.mean()), float(rates.std()))


def growth_weighting(problem: Task) -> Callable[[Array], Array]:
    """The log weight that gives r the prior that was asked for, in place of the one that the rates imply.

    It can only narrow that one: the rates' own priors still hold.
    """
    wanted, implied = problem.priors.growth, implied_growth(problem)
    return lambda r: (
        ((r - implied.mean) / max(implied.sd, wanted.sd)) ** 2 / 2 - ((r - wanted.mean) / wanted.sd) ** 2 / 2
    )


def early_culls(problem: Task) -> tuple[Array, Array]:
    """For each kind of cull in the first years: its mean, and the classes [cull, class] that it is taken from."""
    means, covers = [], []
    for cull in problem.of_kind("cull"):
        if np.isfinite(early := cull.values[:EARLY_CULLS]).any():
            weight = np.isfinite(early).mean()
            means.append(np.nanmean(early) * weight)
            covers.append(groups_in(cull)[groups(problem.ages)] * np.tile(problem.rates.selectivity, 2))
    return np.array(means), np.array(covers, float).reshape(-1, 2 * problem.ages)


def _settled(problem: Task, survival: Array, births: Array, size: Array, hidden: Array) -> Array:
    """[point, class]: a herd of this size that has long been hunted as it was in the first years."""
    culls, covers = early_culls(problem)
    survival, births = survival.transpose(1, 2, 0), births.T
    herd = np.ones(survival.shape) * size / (2 * problem.ages)
    for _year in range(SETTLING_YEARS):
        shares = covers.T @ (culls[:, None] * hidden / (covers @ herd.reshape(-1, len(size)) + NEVER))
        alive = herd * survival * np.maximum(1 - shares.reshape(herd.shape), 0.3)
        herd[:, 1:] = alive[:, :-1]
        herd[:, -1] += alive[:, -1]
        herd[:, 0] = (births[1:] * herd[0, 1:]).sum(axis=0) / 2
        herd *= size / herd.sum(axis=(0, 1))
    return np.ascontiguousarray(herd.reshape(-1, len(size)).T) + NEVER
