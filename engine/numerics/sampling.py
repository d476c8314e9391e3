"""Adaptive importance sampling, for a model with up to a few dozen unknowns and a likelihood that is cheap in bulk.

The unknowns are standard normal before the data are seen: the model turns them into its parameters. A mixture of
t distributions is moved from that prior to the posterior by weighted EM (Cappé and others 2008), with the weights
tempered while they are still uneven (Korba and Portier 2022). All draws since it settled are weighed together
(Cornuet and others 2012), and judged by their effective number and the tail of their weights.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import lgamma

import numpy as np
from numpy.typing import NDArray

from engine.declare.context import Context
from engine.numerics.diagnostics import effective_number, pareto_shape
from engine.numerics.draws import Array

FREEDOM = 12
MOST_PARTS = 6
SEARCH_STAGES, DRAW_STAGES = 40, 14
SETTLED = 0.1  # the share of a stage's draws that must be effective before they are kept
MOST_PARETO_SHAPE = 0.7


@dataclass(frozen=True)
class Mixture:
    shares: Array  # [part]
    centres: Array  # [part, unknown]
    factors: Array  # [part, unknown, unknown]: Cholesky's, of each part's scale

    def draw(self, count: int, generator: np.random.Generator) -> Array:
        ends = np.round(np.cumsum(self.shares) * count).astype(int)
        noise = generator.standard_normal((count, self.centres.shape[1]))
        noise *= np.sqrt(FREEDOM / generator.chisquare(FREEDOM, (count, 1)))
        pieces = zip(self.centres, self.factors, np.split(noise, ends[:-1]), strict=True)
        return np.concatenate([centre + piece @ factor.T for centre, factor, piece in pieces])

    def log_parts(self, points: Array) -> Array:
        """[part, point]: the log of each part's share × its density."""
        size = points.shape[1]
        standard = (points - self.centres[:, None]) @ np.linalg.inv(self.factors).transpose(0, 2, 1)
        distances = np.einsum("kpi,kpi->kp", standard, standard)
        scale = lgamma((FREEDOM + size) / 2) - lgamma(FREEDOM / 2) - size / 2 * np.log(FREEDOM * np.pi)
        heights = np.log(self.shares) + scale - np.log(np.diagonal(self.factors, axis1=1, axis2=2)).sum(axis=1)
        logs: Array = heights[:, None] - (FREEDOM + size) / 2 * np.log1p(distances / FREEDOM)
        return logs

    def log_density(self, points: Array) -> Array:
        return _log_sum(self.log_parts(points))


@dataclass(frozen=True)
class Sample:
    points: Array  # [draw, unknown], equally weighted and in no order; a point may come more than once
    effective: float  # of those draws, with the repeats allowed for
    pareto_shape: float
    converged: bool  # look at this before using the points
    proposal: Mixture  # a good `start` for a like problem


def sample(
    log_likelihood: Callable[[Array], Array],
    unknowns: int,
    *,
    seed: int,
    context: Context,
    effective: int = 1000,
    start: Mixture | None = None,
) -> Sample:
    """Twice `effective` draws. `log_likelihood` takes [point, unknown], and gives NaN or −inf for the impossible.

    Put first the unknown along which the posterior bends most, such as the size of a stock.
    """
    generator = np.random.default_rng(seed)
    batch = max(50 * unknowns, 300)
    proposal = start or Mixture(np.ones(1), np.zeros((1, unknowns)), np.eye(unknowns)[None])

    def stage(count: int) -> tuple[Array, Array]:
        context.check()
        points = proposal.draw(count, generator)
        logs = log_likelihood(points) - np.einsum("pi,pi->p", points, points) / 2
        return points, np.where(np.isfinite(logs), logs, -np.inf)

    for _stage in range(SEARCH_STAGES):
        points, logs = stage(batch)
        if np.isfinite(logs).sum() < 3 * unknowns:
            return Sample(points, 0, np.inf, False, proposal)
        ratios = logs - proposal.log_density(points)
        if effective_number(_weights(ratios)) >= SETTLED * batch:
            break
        proposal = _fitted(points, _tempered(ratios, 0.25 * batch), 1, widen=1.1)
    used, weights = [(proposal, batch)], _weights(ratios)
    mixed = np.log(batch) + proposal.log_density(points)
    for _stage in range(DRAW_STAGES):
        have = effective_number(weights)
        parts = int(np.clip(have / (12 * unknowns), 1, MOST_PARTS))
        proposal = _fitted(points, _tempered(logs - mixed, 0.25 * batch), parts, widen=1.05)
        count = int(np.clip(2 * (1.4 * effective - have), batch, min(len(points), 8 * batch)))
        new, new_logs = stage(count)
        earlier = _log_sum(np.array([np.log(size) + old.log_density(new) for old, size in used]))
        points, logs = np.concatenate([points, new]), np.concatenate([logs, new_logs])
        mixed = np.logaddexp(np.concatenate([mixed, earlier]), np.log(count) + proposal.log_density(points))
        used.append((proposal, count))
        weights = _weights(logs - mixed)
        chosen = _resampled(weights, 2 * effective, generator)
        kept, shape = effective_number(np.bincount(chosen).astype(float)), pareto_shape(weights)
        if converged := kept >= effective and shape <= MOST_PARETO_SHAPE:
            break
    return Sample(points[generator.permutation(chosen)], kept, shape, converged, proposal)


def half_normal(z: Array) -> Array:
    """The half-normal of scale 1 at the quantile at which a standard normal is z. For a model's spreads."""
    from scipy.special import ndtr, ndtri  # noqa: PLC0415 - too slow to load with a declaration

    spreads: Array = -ndtri(ndtr(-np.clip(z, -30, 30)) / 2)
    return spreads


def _log_sum(logs: Array) -> Array:
    top = logs.max(axis=0)
    total: Array = top + np.log(np.exp(logs - top).sum(axis=0))
    return total


def _weights(logs: Array) -> Array:
    weights: Array = np.exp(logs - logs.max())
    return weights / float(weights.sum())


def _tempered(ratios: Array, least: float) -> Array:
    """The weights, raised to the greatest power up to 1 that leaves this many effective draws."""
    low, high = 1e-12, 1.0
    if effective_number(weights := _weights(ratios)) >= least:
        return weights
    for _step in range(14):
        middle = (low * high) ** 0.5
        low, high = (middle, high) if effective_number(_weights(middle * ratios)) >= least else (low, middle)
    return _weights(low * ratios)


def _fitted(points: Array, weights: Array, parts: int, *, widen: float) -> Mixture:
    """By EM, from equal slices along the first unknown. Each part's scale is shrunk towards that of them all."""
    order = np.argsort(points[:, 0])
    order = order[weights[order] > 1e-3 * weights.mean()]
    points, weights, size = points[order], weights[order], points.shape[1]
    slices = np.minimum((np.cumsum(weights) - weights / 2) * parts, parts - 1).astype(int)
    belongs = (slices == np.arange(parts)[:, None]).astype(float)
    for _step in range(1 if parts == 1 else 4):
        owned = belongs * weights + 1e-300
        shares = owned.sum(axis=1)
        centres = owned @ points / shares[:, None]
        misses = points - centres[:, None]
        scatter = (misses * owned[:, :, None]).transpose(0, 2, 1) @ misses
        known = np.array([effective_number(row / row.sum()) for row in owned])[:, None, None]
        scales = (known * scatter / shares[:, None, None] + 2 * size * scatter.sum(axis=0)) / (known + 2 * size)
        factors = np.linalg.cholesky(widen * (FREEDOM - 1) / FREEDOM * scales + 1e-10 * np.eye(size))
        mixture = Mixture(0.9 * shares / shares.sum() + 0.1 / parts, centres, factors)
        logs = mixture.log_parts(points)
        belongs = np.exp(logs - _log_sum(logs))
    return mixture


def _resampled(weights: Array, count: int, generator: np.random.Generator) -> NDArray[np.intp]:
    """Systematic resampling, which repeats a point no more than its weight asks."""
    return np.searchsorted(np.cumsum(weights)[:-1], (np.arange(count) + generator.random()) / count)
