"""The joint density of the model, and its Gaussian approximation. (Kernel code: see engine/numerics/compiled.py.)

The state w_t is the log of the herd that the cull leaves (under `during`, of the herd itself). Every real w is then a
herd that could supply its cull, so the sampler meets no wall. The unknowns are in two groups:

    outer   w in one pinned year, r, √σ_p, each √σ_k, and ln K
    inner   w in the other years, and each ln q

Given the outer, the inner are nearly Gaussian, with a precision that is tridiagonal but for a border of the q's.
"""

from math import exp, lgamma, log, log1p, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.estimate.model.total.problem import Array

BEFORE, AFTER, DURING = range(3)
PINNED, GROWTH, PROCESS, OBSERVATION = range(4)  # positions in the outer vector; ln K, if any, is last
MOST_STEPS = 12


class Data(NamedTuple):
    timing: int
    harvest: Array
    pin: int
    year: NDArray[np.int64]  # these five have an entry for each survey
    which: NDArray[np.int64]  # index
    series: NDArray[np.int64]  # an index under one method, which has its own q
    value: Array  # ln y; for a count, y
    variance: Array  # of ln y, from the survey's own error
    is_count: NDArray[np.bool_]  # by index
    scale_mean: Array  # of ln q, by series
    scale_sd: Array
    priors: Array  # start mean and sd, growth mean and sd, the two scales, capacity mean and sd
    crowded: bool


class Gaussian(NamedTuple):
    """Its mean, and its precision's Cholesky factor [[bidiagonal, 0], [border, corner]]."""

    mean: Array  # [w…, ln q…]
    diagonal: Array
    below: Array
    border: Array  # [series, year]
    corner: Array


def new_gaussian(years: int, series: int) -> Gaussian:
    return Gaussian(
        np.zeros(years + series),
        np.zeros(years),
        np.zeros(years),
        np.zeros((series, years)),
        np.zeros((series, series)),
    )


def trace(data: Data, outer: Array, inner: Array, path: Array) -> None:
    """Fill `path` [6, year]: ln N as surveyed and its slope in w; the year's noise e and its slopes in w_t and w_t+1.

    before, after   e_t = ln(e^w_t+1 + H_t+1) − w_t − growth
    during          e_t = ln λ − growth, where λ solves N_t+1 = λ N_t − √λ H_t
    """
    years = data.harvest.size
    seen, seen_slope, noise, by_this, by_next, size = path[0], path[1], path[2], path[3], path[4], path[5]
    for t in range(years):
        size[t] = exp(inner[t])
        seen[t], seen_slope[t] = inner[t], 1.0
        if data.timing != DURING:
            whole = size[t] + data.harvest[t]
            before_cull, slope = log(whole), size[t] / whole
            if data.timing == BEFORE:
                seen[t], seen_slope[t] = before_cull, slope
            if t > 0:
                noise[t - 1], by_this[t - 1], by_next[t - 1] = before_cull - inner[t - 1], -1.0, slope
        elif t > 0:
            taken = data.harvest[t - 1]
            root = sqrt(taken * taken + 4 * size[t - 1] * size[t])
            half = (taken + root) / (2 * size[t - 1])  # √λ
            noise[t - 1], by_this[t - 1], by_next[t - 1] = (
                2 * log(half),
                -2 * size[t - 1] * half / root,
                2 * size[t] / (half * root),
            )
    crowding = outer[GROWTH] * exp(-outer[outer.size - 1]) if data.crowded else 0.0
    for t in range(years - 1):
        noise[t] -= outer[GROWTH] - crowding * size[t]
        by_this[t] += crowding * size[t]


def _squared(value: float, mean: float, sd: float) -> float:
    return ((value - mean) / sd) ** 2


def outer_density(data: Data, outer: Array) -> float:
    """The part of the log density that the inner unknowns do not touch."""
    priors, years = data.priors, data.harvest.size
    total = -_squared(outer[GROWTH], priors[2], priors[3]) / 2 - 2 * (years - 1) * log(outer[PROCESS])
    for at in range(PROCESS, OBSERVATION + data.is_count.size):  # half-normal σ = s², and dσ = 2s ds
        total += log(outer[at]) - _squared(outer[at] ** 2, 0.0, priors[4] if at == PROCESS else priors[5]) / 2
    if data.crowded:
        total -= _squared(outer[outer.size - 1], priors[6], priors[7]) / 2
    for survey in range(data.year.size):
        variance = outer[OBSERVATION + data.which[survey]] ** 4
        if data.is_count[data.which[survey]]:
            total += (
                lgamma(data.value[survey] + 1 / variance) - lgamma(1 / variance) + data.value[survey] * log(variance)
            )
        else:
            total -= log(variance + data.variance[survey]) / 2
    return total


def inner_density(data: Data, outer: Array, inner: Array, path: Array) -> float:
    """The rest of it. The slopes are the Jacobian from (ln N_1, e_1, e_2 …) to w."""
    trace(data, outer, inner, path)
    years, process = data.harvest.size, outer[PROCESS] ** 2
    total, jacobian = -_squared(path[0, 0], data.priors[0], data.priors[1]) / 2, path[1, 0]
    for t in range(years - 1):
        total -= (path[2, t] / process) ** 2 / 2
        jacobian *= path[4, t]
    for series in range(data.scale_mean.size):
        total -= _squared(inner[years + series], data.scale_mean[series], data.scale_sd[series]) / 2
    for survey in range(data.year.size):
        variance, y = outer[OBSERVATION + data.which[survey]] ** 4, data.value[survey]
        expected = path[0, data.year[survey]] + inner[years + data.series[survey]]
        if data.is_count[data.which[survey]]:
            total += y * expected - (y + 1 / variance) * log1p(variance * exp(expected))
        else:
            total -= (y - expected) ** 2 / (variance + data.variance[survey]) / 2
    return total + log(jacobian)


def _linearise(data: Data, outer: Array, fit: Gaussian, path: Array, gradient: Array) -> None:
    """Gauss-Newton at the mean: the precision goes where its factor will be."""
    years, series_count = data.harvest.size, data.scale_mean.size
    trace(data, outer, fit.mean, path)
    for t in range(years):
        fit.diagonal[t] = fit.below[t] = gradient[t] = 0.0
    for j in range(series_count):
        for t in range(years):
            fit.border[j, t] = 0.0
        for other in range(series_count):
            fit.corner[j, other] = 0.0
        fit.corner[j, j] = data.scale_sd[j] ** -2
        gradient[years + j] = (data.scale_mean[j] - fit.mean[years + j]) * fit.corner[j, j]
    fit.diagonal[0] = (path[1, 0] / data.priors[1]) ** 2
    gradient[0] = (data.priors[0] - path[0, 0]) * path[1, 0] / data.priors[1] ** 2
    weight = outer[PROCESS] ** -4
    for t in range(years - 1):
        noise, by_this, by_next = path[2, t], path[3, t], path[4, t]
        fit.diagonal[t] += weight * by_this * by_this
        fit.diagonal[t + 1] += weight * by_next * by_next
        fit.below[t] = weight * by_this * by_next
        gradient[t] -= weight * noise * by_this
        gradient[t + 1] -= weight * noise * by_next
    for survey in range(data.year.size):
        t, j, y = data.year[survey], data.series[survey], data.value[survey]
        variance, expected, slope = (
            outer[OBSERVATION + data.which[survey]] ** 4,
            path[0, t] + fit.mean[years + j],
            path[1, t],
        )
        if data.is_count[data.which[survey]]:
            mean = exp(expected)
            weight, pull = mean / (1 + variance * mean), (y - mean) / (1 + variance * mean)
        else:
            weight = 1 / (variance + data.variance[survey])
            pull = weight * (y - expected)
        fit.diagonal[t] += weight * slope * slope
        fit.border[j, t] += weight * slope
        fit.corner[j, j] += weight
        gradient[t] += pull * slope
        gradient[years + j] += pull
    pin = data.pin  # which is outer, so it is cut loose
    fit.diagonal[pin], fit.below[pin], gradient[pin] = 1.0, 0.0, 0.0
    if pin > 0:
        fit.below[pin - 1] = 0.0
    for j in range(series_count):
        fit.border[j, pin] = 0.0


def _factor_and_solve(fit: Gaussian, vector: Array) -> None:
    """Cholesky in place, and `vector` ← L⁻¹ vector."""
    series_count, years = fit.border.shape
    for t in range(years):
        link = fit.below[t - 1] if t > 0 else 0.0
        fit.diagonal[t] = sqrt(fit.diagonal[t] - link * link)
        inverse = 1 / fit.diagonal[t]
        fit.below[t] *= inverse
        vector[t] = (vector[t] - link * vector[max(t - 1, 0)]) * inverse
        for j in range(series_count):
            fit.border[j, t] = (fit.border[j, t] - link * fit.border[j, max(t - 1, 0)]) * inverse
    for j in range(series_count):
        for other in range(j + 1):
            entry = fit.corner[j, other]
            for t in range(years):
                entry -= fit.border[j, t] * fit.border[other, t]
            for earlier in range(other):
                entry -= fit.corner[j, earlier] * fit.corner[other, earlier]
            fit.corner[j, other] = sqrt(entry) if other == j else entry / fit.corner[other, other]
        for t in range(years):
            vector[years + j] -= fit.border[j, t] * vector[t]
        for earlier in range(j):
            vector[years + j] -= fit.corner[j, earlier] * vector[years + earlier]
        vector[years + j] /= fit.corner[j, j]


def colour(fit: Gaussian, white: Array, inner: Array) -> None:
    """`inner` ← mean + L⁻ᵀ white, which turns standard normals into a draw from the Gaussian."""
    series_count, years = fit.border.shape
    for j in range(series_count - 1, -1, -1):
        rest = white[years + j]
        for later in range(j + 1, series_count):
            rest -= fit.corner[later, j] * inner[years + later]
        inner[years + j] = rest / fit.corner[j, j]
    for t in range(years - 1, -1, -1):
        rest = white[t] - fit.below[t] * (inner[t + 1] if t < years - 1 else 0.0)
        for j in range(series_count):
            rest -= fit.border[j, t] * inner[years + j]
        inner[t] = rest / fit.diagonal[t]
    for at in range(inner.size):
        inner[at] += fit.mean[at]


def approximate(data: Data, outer: Array, guide: Array, fit: Gaussian, path: Array, work: Array) -> float:
    """Fit the Gaussian, and give ln det L. It starts from `guide` each time, so it depends on the outer alone."""
    years, shift = data.harvest.size, outer[PINNED] - guide[data.pin]
    for at in range(guide.size):
        fit.mean[at] = guide[at] + (shift if at < years else -shift)
    step, moved = work[0], work[1]
    for _step in range(MOST_STEPS):
        _linearise(data, outer, fit, path, step)
        _factor_and_solve(fit, step)
        colour(fit, step, moved)
        decrement, longest = 0.0, 1.0
        for at in range(guide.size):
            decrement += step[at] * step[at]
            longest = max(longest, abs(moved[at] - fit.mean[at]))
        for at in range(guide.size):
            fit.mean[at] += (moved[at] - fit.mean[at]) / longest
        if decrement < 1:  # within a standard deviation of the mode, and the last step has closed most of that
            break
    log_determinant = 0.0
    for t in range(years):
        log_determinant += log(fit.diagonal[t])
    for j in range(fit.corner.shape[0]):
        log_determinant += log(fit.corner[j, j])
    return log_determinant
