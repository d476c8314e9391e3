"""One Markov chain. (Kernel code.)

The inner unknowns are written as mean(outer) + L(outer)⁻ᵀ z, where z is nearly standard normal whatever the outer are.
That removes the funnels at small σ_p and σ_k, and the ridge between q and N. Each sweep moves the outer with z held,
and then z. Both are Metropolis steps against the exact density, so the approximation costs speed only, never accuracy.
The idea is the one-block update of Knorr-Held and Rue (2002).
"""

from math import exp, inf, log, log1p, sqrt
from typing import NamedTuple

import numpy as np

from engine.analyses.estimate.model.total.density import (
    GROWTH,
    OBSERVATION,
    PINNED,
    PROCESS,
    Data,
    Gaussian,
    approximate,
    colour,
    inner_density,
    new_gaussian,
    outer_density,
)
from engine.analyses.estimate.model.total.problem import Array

FREEDOM = 5.0  # of the Student t from which fresh proposals come
SMALLEST_ROOT = 0.02  # of √σ: a spread under 0.04% is no different from none


class Proposal(NamedTuple):
    """Learnt in the warm-up. The chain's position p stands for the outer = centre + factor·p, but for r.

    A smaller herd must grow faster to yield the same cull, so r lies along a curve, and the steadier the herd the
    closer: r = curve·(1, w, ln(1 + usual cull / e^w)) + ρ·√(width·(1, σ_p²)), where ρ stands in r's place.
    """

    centre: Array
    factor: Array
    curve: Array
    width: Array
    usual_cull: float
    guide: Array  # the inner's posterior mean
    fresh_share: float  # of proposals that ignore the present position


class Noise(NamedTuple):
    normals: Array  # [sweep, outer + inner]
    uniforms: Array  # [sweep, 4]
    spreads: Array  # [sweep]: √(ν / χ²), which makes a normal a Student t


def _place(proposal: Proposal, position: Array, outer: Array) -> float:
    """Gives the log of the Jacobian."""
    for row in range(outer.size):
        outer[row] = proposal.centre[row]
        for column in range(row + 1):
            outer[row] += proposal.factor[row, column] * position[column]
    curve, width = proposal.curve, sqrt(proposal.width[0] + proposal.width[1] * outer[PROCESS] ** 4)
    pressure = log1p(proposal.usual_cull * exp(-outer[PINNED]))
    outer[GROWTH] = curve[0] + curve[1] * outer[PINNED] + curve[2] * pressure + width * outer[GROWTH]
    return log(width)


def _outer_weight(data: Data, outer: Array, guide: Array, fit: Gaussian, path: Array, work: Array) -> float:
    for at in range(PROCESS, OBSERVATION + data.is_count.size):
        if outer[at] < SMALLEST_ROOT:
            return -inf
    return outer_density(data, outer) - approximate(data, outer, guide, fit, path, work)


def _inner_weight(data: Data, outer: Array, fit: Gaussian, white: Array, inner: Array, path: Array) -> float:
    colour(fit, white, inner)
    return inner_density(data, outer, inner, path)


def _squares(vector: Array) -> float:
    total = 0.0
    for value in vector:
        total += value * value
    return total


def _student(position: Array) -> float:
    return -(FREEDOM + position.size) / 2 * log1p(_squares(position) / FREEDOM)


def run_chain(data: Data, proposal: Proposal, start: Array, noise: Noise, draws: Array) -> None:
    """Fill `draws` [draw, outer + inner], evenly thinned from the sweeps. A NaN weight loses every comparison."""
    years, series_count, size = data.harvest.size, data.scale_mean.size, start.size
    thinning = noise.spreads.size // draws.shape[0]
    fit, other_fit = new_gaussian(years, series_count), new_gaussian(years, series_count)
    position, other_position, outer, other_outer = start.copy(), np.zeros(size), np.zeros(size), np.zeros(size)
    white, other_white = np.zeros(years + series_count), np.zeros(years + series_count)
    inner, other_inner = np.zeros(years + series_count), np.zeros(years + series_count)
    path, work = np.zeros((6, years)), np.zeros((2, years + series_count))
    outer_part = inner_part = -inf
    for sweep in range(noise.spreads.size):
        normals, uniforms = noise.normals[sweep], noise.uniforms[sweep]
        is_fresh = uniforms[0] < proposal.fresh_share and sweep > 0
        stride = 0.0 if sweep == 0 else 3.4 / sqrt(size) * exp(-1.8 * uniforms[1] ** 2)
        for at in range(size):
            other_position[at] = normals[at] * noise.spreads[sweep] if is_fresh else position[at] + stride * normals[at]
        other_outer_part = _place(proposal, other_position, other_outer)
        other_outer_part += _outer_weight(data, other_outer, proposal.guide, other_fit, path, work)
        if other_outer_part > -inf:
            other_inner_part = _inner_weight(data, other_outer, other_fit, white, other_inner, path)
            correction = _student(position) - _student(other_position) if is_fresh else 0.0
            if log(uniforms[2]) + outer_part + inner_part < other_outer_part + other_inner_part + correction:
                position, other_position, outer, other_outer = other_position, position, other_outer, outer
                fit, other_fit, inner, other_inner = other_fit, fit, other_inner, inner
                outer_part, inner_part = other_outer_part, other_inner_part

        memory = 0.9 if sweep % 3 == 2 else 0.0  # a short step now and then, for where the Gaussian fits poorly
        for at in range(white.size):
            other_white[at] = memory * white[at] + sqrt(1 - memory * memory) * normals[size + at]
        other_white[data.pin] = 0.0
        other_inner_part = _inner_weight(data, outer, fit, other_white, other_inner, path)
        if log(uniforms[3]) + inner_part + _squares(white) / 2 < other_inner_part + _squares(other_white) / 2:
            white, other_white, inner, other_inner, inner_part = (
                other_white,
                white,
                other_inner,
                inner,
                other_inner_part,
            )

        if sweep % thinning == thinning - 1:
            draw = draws[sweep // thinning]
            for at in range(size):
                draw[at] = outer[at]
            for at in range(inner.size):
                draw[size + at] = inner[at]
