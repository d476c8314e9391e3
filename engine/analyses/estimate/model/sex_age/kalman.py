"""The yearly states, integrated out by an extended Kalman filter, and drawn by a simulation smoother. (Kernel code.)

Observations are taken one at a time. One that is not normal is replaced by the normal that matches it at its mode.
The smoother is Durbin and Koopman's (2002), on the filter's own linearisation.
"""

from math import exp, log, log1p, sqrt
from typing import NamedTuple

import numpy as np

from engine.analyses.estimate.model.sex_age.packed import (
    AGAINST,
    COUNTED,
    DISPERSION,
    ERROR,
    FORM,
    IS_CULL,
    LEVEL,
    RATE,
    SCALE,
    SCALES,
    SPRING,
    TRIALS,
    VALUE,
    VARIANCE,
    WINTER,
    YEARLING,
    YEARLING_STEP,
    Data,
)
from engine.analyses.estimate.model.sex_age.year import Parameters, aim_rates, fates, log_total, next_herd
from engine.numerics.draws import Array

LOGNORMAL, BINOMIAL = 0, 1  # as problem.Form
MISS, SPREAD, NOISE = range(3)  # of an observation: against its forecast, the variance of that, and its own variance
LEAST_ERROR = 0.01


class Trail(NamedTuple):
    """What the filter leaves for the smoother."""

    means: Array  # [year + 1, state], before that year's observations
    covariances: Array  # [year + 1, state, state]
    transitions: Array  # [year, class, state]: the slopes of next year's ln N
    luck: Array  # [year, class]
    slopes: Array  # [observation, state]
    gains: Array  # [observation, state]
    misses: Array  # [observation, column]


def run_points(data: Data, given: Parameters, normals: Array, likelihoods: Array, states: Array) -> None:
    """The log likelihood of each point. If `states` has room, also one draw of its [year + 1, state]."""
    years, classes = data.exposure.shape
    size, count = data.start.size, data.kinds.shape[0]
    trail = Trail(
        np.zeros((years + 1, size)), np.zeros((years + 1, size, size)), np.zeros((years, classes, size)),
        np.zeros((years, classes)), np.zeros((count, size)), np.zeros((count, size)), np.zeros((count, 3)),
    )  # fmt: skip
    for i in range(size):
        for j in range(size):
            for k in range(size):
                trail.covariances[0, i, j] += data.start_factor[i, k] * data.start_factor[j, k]
    for point in range(likelihoods.size):
        likelihoods[point] = _filter(data, given, point, trail)
        if states.shape[0]:
            misses = _simulate_errors(data, trail, given.memory[point], normals[point], states[point])
            _smooth(data, trail, given.memory[point], misses, states[point])


def _filter(data: Data, given: Parameters, point: int, trail: Trail) -> float:
    years, classes = data.exposure.shape
    size, total = data.start.size, 0.0
    x, around, covariance = data.start.copy(), np.empty(size), trail.covariances[0].copy()
    herd, rates, table, product = np.empty(classes), np.empty(3), np.empty((7, classes, 3)), np.empty((classes, size))
    for i in range(classes):
        x[i] = given.start[point, i]
    for year in range(years):
        for k in range(size):
            trail.means[year, k] = around[k] = x[k]
        for i in range(classes):
            herd[i] = exp(x[i])
        aim_rates(data, given.hidden[point], year, around, herd, rates)
        fates(data, given, point, year, around, herd, table)
        total += _observe(data, given, point, year, table, around, x, covariance, trail)
        for i in range(classes):
            herd[i] = exp(x[i])
        fates(data, given, point, year, x, herd, table)
        slopes = trail.transitions[year]
        next_herd(data.most_young, given, point, x[classes + SPRING], table, x, slopes, trail.luck[year])
        x[classes + WINTER], x[classes + SPRING] = 0.0, given.memory[point] * x[classes + SPRING]
        _carry_herd(covariance, slopes, trail.luck[year], product)
        _carry_rest(covariance, data.steps[year], classes, given.memory[point])
        _copy(covariance, trail.covariances[year + 1])
    for k in range(size):
        trail.means[years, k] = x[k]
    return total


def _copy(source: Array, target: Array) -> None:
    for i in range(source.shape[0]):
        for j in range(source.shape[1]):
            target[i, j] = source[i, j]


def _observe(data: Data, given: Parameters, point: int, year: int, table: Array, around: Array, x: Array,
             covariance: Array, trail: Trail) -> float:  # fmt: skip
    """Update x and its covariance by a year's observations, linearised `around` a state. Gives their log likelihood."""
    kinds, figures, slopes, gains, size = data.kinds, data.figures, trail.slopes, trail.gains, x.size
    shock, total = table.shape[1] + SPRING, 0.0
    for at in range(data.first[year], data.first[year + 1]):
        for k in range(size):
            slopes[at, k] = gains[at, k] = 0.0
        expected = figures[at, LEVEL] - given.hidden[point] * kinds[at, IS_CULL]
        if kinds[at, COUNTED] < 0:
            slopes[at, shock] = given.spring[point]
        else:
            expected += log_total(table, kinds[at, COUNTED], data.counted, at, 1.0, slopes)
        if kinds[at, AGAINST] >= 0:
            expected -= log_total(table, kinds[at, AGAINST], data.against, at, -1.0, slopes)
        if kinds[at, SCALE] >= 0:
            slopes[at, kinds[at, SCALE]] = 1.0
            expected += around[kinds[at, SCALE]]
        for j in range(size):
            slope = slopes[at, j]
            if slope != 0:
                expected += slope * (x[j] - around[j])
                for k in range(size):
                    gains[at, k] += slope * covariance[j, k]
        doubt, noise = 0.0, figures[at, VARIANCE]
        for k in range(size):
            doubt += slopes[at, k] * gains[at, k]
        if kinds[at, ERROR] >= 0:
            noise += figures[at, DISPERSION] * (given.errors[point, kinds[at, ERROR]] + LEAST_ERROR) ** 2
        value, more, likelihood = as_normal(
            kinds[at, FORM], figures[at, VALUE], figures[at, TRIALS], expected, doubt + noise
        )
        spread = doubt + noise + more
        trail.misses[at, MISS], trail.misses[at, SPREAD], trail.misses[at, NOISE] = (
            value - expected,
            spread,
            noise + more,
        )
        total += likelihood + (_log_elasticity(slopes, at, table.shape[1]) if kinds[at, IS_CULL] else 0.0)
        _update(x, covariance, gains, at, value - expected, spread)
    return total


def _log_elasticity(slopes: Array, at: int, classes: int) -> float:
    """ln(∂ ln cull / ∂ ln rate), which makes the rates' prior even in the log of the share taken.

    Near the whole herd a wide span of rates gives the same cull. Without this, a loose walk is rewarded in every year
    for a herd so small that nearly all its males are shot.
    """
    return log(slopes[at, classes + RATE] + slopes[at, classes + RATE + 1] + slopes[at, classes + RATE + 2] + 1e-12)


def _update(x: Array, covariance: Array, gains: Array, at: int, miss: float, spread: float) -> None:
    for j in range(x.size):
        gain = gains[at, j] / spread
        x[j] += gain * miss
        for k in range(x.size):
            covariance[j, k] -= gain * gains[at, k]


def as_normal(form: int, value: float, trials: float, mean: float, variance: float) -> tuple[float, float, float]:
    """For η ~ Normal(mean, variance): the normal observation of η that stands in for this one, its variance, and
    the log likelihood but for a constant. η is a binomial's log odds, or the log of a Poisson's mean."""
    if form == LOGNORMAL:
        return value, 0.0, -((value - mean) ** 2 / variance + log(variance)) / 2
    rest = trials - value + 0.5 if form == BINOMIAL else 1.0
    weight = 1 / (1 / (value + 0.5) + (form == BINOMIAL) / rest)
    eta = (mean / variance + weight * log((value + 0.5) / rest)) / (1 / variance + weight)
    for _step in range(20):
        odds = exp(eta)
        expected = trials * odds / (1 + odds) if form == BINOMIAL else odds
        weight = max(expected / (1 + odds) if form == BINOMIAL else odds, 1e-9)
        step = (value - expected - (eta - mean) / variance) / (weight + 1 / variance)
        if abs(step) < 1e-3:
            break
        eta += min(max(step, -1.0), 1.0)
    fit = value * eta - (trials * log1p(odds) if form == BINOMIAL else odds)
    fit += step * step * (weight + 1 / variance) / 2 - (eta - mean) ** 2 / (2 * variance) - log1p(variance * weight) / 2
    return eta + (value - expected) / weight, 1 / weight, fit


def _carry_herd(covariance: Array, slopes: Array, luck: Array, product: Array) -> None:
    """P ← T P T′ + Q, for the rows and columns of ln N."""
    classes, size = slopes.shape
    for i in range(classes):
        for k in range(size):
            product[i, k] = 0.0
        for j in range(classes + SCALES):
            slope = slopes[i, j]
            if slope != 0:
                for k in range(size):
                    product[i, k] += slope * covariance[j, k]
    for i in range(classes):
        for other in range(i + 1):
            total = luck[i] if other == i else 0.0
            for j in range(classes + SCALES):
                total += product[i, j] * slopes[other, j]
            covariance[i, other] = covariance[other, i] = total
        for k in range(classes, size):
            covariance[i, k] = covariance[k, i] = product[i, k]


def _carry_rest(covariance: Array, step: Array, classes: int, memory: float) -> None:
    """Rates and selectivity walk, the winter is drawn afresh, and the spring keeps `memory` of the last."""
    size = covariance.shape[0]
    for i in range(3):
        for j in range(3):
            for k in range(3):
                covariance[classes + RATE + i, classes + RATE + j] += step[i, k] * step[j, k]
    for sex in range(2):
        covariance[classes + YEARLING + sex, classes + YEARLING + sex] += YEARLING_STEP**2
    for shock, kept in ((classes + WINTER, 0.0), (classes + SPRING, memory)):
        for k in range(size):
            covariance[shock, k] *= kept
            covariance[k, shock] *= kept
        covariance[shock, shock] += 1 - kept * kept


def normals_needed(data: Data) -> int:
    years, classes = data.exposure.shape
    return int(data.start.size + data.kinds.shape[0] + years * (classes + SCALES))


def _simulate_errors(data: Data, trail: Trail, memory: float, normals: Array, states: Array) -> Array:
    """Set each state to its forecast plus a simulated error. Gives the real misses less those of the simulation."""
    years, classes = data.exposure.shape
    size, used = data.start.size, data.start.size
    error, moved, misses = np.zeros(size), np.empty(size), np.empty(data.kinds.shape[0])
    for i in range(size):
        error[i] = _dot(data.start_factor[i], normals)
    for year in range(years + 1):
        for k in range(size):
            states[year, k] = trail.means[year, k] + error[k]
        if year == years:
            break
        for at in range(data.first[year], data.first[year + 1]):
            miss = _dot(trail.slopes[at], error) + sqrt(trail.misses[at, NOISE]) * normals[used]
            misses[at], used = trail.misses[at, MISS] - miss, used + 1
            for k in range(size):
                error[k] -= trail.gains[at, k] * miss / trail.misses[at, SPREAD]
        for i in range(classes):
            moved[i] = _dot(trail.transitions[year, i], error) + sqrt(trail.luck[year, i]) * normals[used + i]
        for i in range(classes + SCALES):
            if i < classes:
                error[i] = moved[i]
            elif i < classes + WINTER:
                error[i] += _dot(data.steps[year, i - classes], normals[used + classes :])
            elif i >= classes + YEARLING:
                error[i] += YEARLING_STEP * normals[used + i]
            else:
                kept = memory if i == classes + SPRING else 0.0
                error[i] = kept * error[i] + sqrt(1 - kept * kept) * normals[used + i]
        used += classes + SCALES
    return misses


def _smooth(data: Data, trail: Trail, memory: float, misses: Array, states: Array) -> None:
    """Add P_t r_t to each state, where r_t is the pull of the misses from that year on."""
    years, classes = data.exposure.shape
    size = data.start.size
    pull, moved = np.zeros(size), np.empty(size)
    for year in range(years - 1, -1, -1):
        for k in range(size):
            moved[k] = (
                0.0 if k < classes or k == classes + WINTER else pull[k] * (memory if k == classes + SPRING else 1.0)
            )
            for i in range(classes):
                moved[k] += trail.transitions[year, i, k] * pull[i]
        pull, moved = moved, pull
        for at in range(data.first[year + 1] - 1, data.first[year] - 1, -1):
            push = (misses[at] - _dot(trail.gains[at], pull)) / trail.misses[at, SPREAD]
            for k in range(size):
                pull[k] += trail.slopes[at, k] * push
        for k in range(size):
            states[year, k] += _dot(trail.covariances[year, k], pull)


def _dot(first: Array, second: Array) -> float:
    total = 0.0
    for k in range(first.size):
        total += first[k] * second[k]
    return total
