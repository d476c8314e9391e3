"""The production model with good and bad years, fitted by Bayes' rule, as in JABBA and SPiCT. With P = B/K:

    P' = (P + g(P) − catch/K) · exp(σ ε − σ²/2)          ln index_k = ln(q_k K P) + τ_k η

The parameters are drawn by importance sampling. For each draw an extended Kalman filter on ln P sums over the good and
bad years, and then draws one history of the stock, backwards from its last year.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from engine.analyses.surplus_production.model.production import Array, Stocks, growth_per_head
from engine.declare.context import Context
from engine.numerics.sampling import Sample, half_normal, sample

SIZE, GROWTH, START, SWING, CREEP, SHAPE, INDICES = range(7)  # the unknowns; each index then has a level and a noise
CAPACITY = (8.0, 1.0)  # the median of K, in largest catches, and the spread of its logarithm
SHAPES = (1.8, 0.4)  # likewise of 1 + p, where the shape is estimated
SWINGS, NOISES = 0.15, 0.3  # the scales of the half-normal σ and τ
LEAST_NOISE = 0.02  # an index that fits exactly would leave the sampler nothing to find
LEVELS = (-0.7, 0.5)  # where the search for an index's mean ln P starts; it is no prior
LEAST_LEFT = 0.05  # of the stock, after a year's catch and growth
STEEPEST = 4.0  # the slope of ln P' against ln P, which has no limit as the catch nears the whole stock


@dataclass(frozen=True)
class Series:
    catch: Array  # [year]
    indices: Array  # [index, year], NaN where there is none. Only the first can creep
    errors: Array  # likewise: the known part of the noise in ln index, or 0

    def without_last(self, years: int) -> "Series":
        indices, errors = self.indices[:, :-years], self.errors[:, :-years]
        kept = np.isfinite(indices).any(axis=1)
        return Series(self.catch[:-years], indices[kept], errors[kept])


@dataclass(frozen=True)
class Beliefs:
    """What is thought before the records are seen. A pair is a median, and the spread of the logarithm."""

    growth: tuple[float, float]  # of Schaefer's r, which is twice the best rate under any curve
    start: tuple[float, float]  # of the first P
    shape: float | None  # None: estimated
    creep: tuple[float, float] = (0.0, 0.0)  # the first index's yearly rise in efficiency lies evenly between these


@dataclass(frozen=True)
class Parameters:
    """Each has a value for each draw."""

    r: Array
    capacity: Array
    shape: Array | float
    start: Array
    swing: Array  # σ
    creep: Array
    levels: Array  # [index, draw]: ln(q K), at the last year's efficiency
    noises: Array  # [index, draw]: τ


@dataclass(frozen=True)
class Posterior:
    stocks: Stocks
    parameters: Parameters
    sample: Sample

    @property
    def middle(self) -> Stocks:
        """One stock with the median K, shape, MSY and B/Bmsy, so that all figures that come from it agree."""
        stocks = self.stocks
        capacity, shape = (np.median(values, keepdims=True) for values in (stocks.capacity, stocks.shape))
        unit = Stocks(np.ones(1), capacity, shape, stocks.biomass)
        ratios = np.median(stocks.biomass / stocks.msy_stock, axis=1, keepdims=True)
        return Stocks(np.median(stocks.msy) / unit.msy, capacity, shape, ratios * unit.msy_stock)


def fit_states(
    series: Series, beliefs: Beliefs, seed: int, context: Context, effective: int = 1000, like: Posterior | None = None
) -> Posterior | None:
    """None if the sampler did not settle. `like` is a fit of much the same problem, to start from."""

    def log_likelihood(points: Array) -> Array:
        flat_levels = (points[:, INDICES::2] ** 2).sum(axis=1) / 2
        logs: Array = filtered(series, parameters_at(series, beliefs, points))[0] + flat_levels
        return logs

    unknowns = INDICES + 2 * len(series.indices)
    start = like.sample.proposal if like and like.sample.points.shape[1] == unknowns else None
    with np.errstate(all="ignore"):  # a draw from far out overflows, and counts as impossible
        found = sample(log_likelihood, unknowns, seed=seed, context=context, effective=effective, start=start)
        if not found.converged:
            found = sample(
                log_likelihood, unknowns, seed=seed + 1, context=context, effective=effective, start=found.proposal
            )
    if not found.converged:
        return None
    drawn = parameters_at(series, beliefs, found.points)
    biomass = drawn.capacity * _histories(series, drawn, np.random.default_rng([seed, 1]))
    stocks = Stocks(drawn.r, drawn.capacity, drawn.shape + 0 * drawn.r, biomass, drawn.swing, seed)
    return Posterior(stocks, drawn, found)


def parameters_at(series: Series, beliefs: Beliefs, points: Array) -> Parameters:
    """From standard normal unknowns, [draw, unknown]."""
    z = points.T

    def lognormal(prior: tuple[float, float], unknown: int) -> Array:
        return np.asarray(prior[0] * np.exp(prior[1] * z[unknown]))

    shape = lognormal(SHAPES, SHAPE) - 1 if beliefs.shape is None else beliefs.shape
    creep = beliefs.creep[0] + (beliefs.creep[1] - beliefs.creep[0]) * scipy.special.ndtr(z[CREEP])
    levels = np.nanmean(np.log(series.indices), axis=1)[:, None] - LEVELS[0] - LEVELS[1] * z[INDICES::2]
    levels[0] += np.log1p(creep) * (len(series.catch) - 1 - np.flatnonzero(np.isfinite(series.indices[0])).mean())
    return Parameters(
        r=lognormal(beliefs.growth, GROWTH) * (1 + shape) / 2,
        capacity=series.catch.max() * lognormal(CAPACITY, SIZE),
        shape=shape,
        start=lognormal(beliefs.start, START),
        swing=SWINGS * half_normal(z[SWING]),
        creep=creep,
        levels=levels,
        noises=np.hypot(NOISES * half_normal(z[INDICES + 1 :: 2]), LEAST_NOISE),
    )


def _step(logs: Array, catch: float, drawn: Parameters) -> tuple[Array, Array]:
    """P'/P in an average year, and the slope of ln P' against ln P."""
    fullness = np.exp(logs)
    growth, taken = growth_per_head(fullness, drawn.r, drawn.shape), catch / (drawn.capacity * fullness)
    factor = 1 + growth - taken
    slope = 1 + (taken - drawn.r + drawn.shape * growth) / np.maximum(factor, LEAST_LEFT)
    return factor, np.clip(slope, -STEEPEST, STEEPEST)


def filtered(series: Series, drawn: Parameters) -> tuple[Array, list[tuple[Array, Array, Array, Array]]]:
    """The log-likelihood; and for each year the mean and variance of ln P so far, next year's mean, and its slope."""
    mean, variance, total, years = np.log(drawn.start), 0 * drawn.start, 0 * drawn.start, []
    logs, luck, creep, last = np.log(series.indices), drawn.swing**2, np.log1p(drawn.creep), len(series.catch) - 1
    for year, catch in enumerate(series.catch.tolist()):
        for index in np.flatnonzero(np.isfinite(logs[:, year])):
            miss = logs[index, year] - drawn.levels[index] - mean + (0 if index else creep * (last - year))
            noise = drawn.noises[index] ** 2 + series.errors[index, year] ** 2
            spread = variance + noise
            total -= (np.log(2 * np.pi * spread) + miss**2 / spread) / 2
            mean, variance = mean + variance / spread * miss, variance * noise / spread
        factor, slope = _step(mean, catch, drawn)
        # A catch that the stock could not have given rules the draw out, but by degrees, to guide the search.
        total -= (np.minimum(factor - LEAST_LEFT, 0) / LEAST_LEFT) ** 2
        following = mean + np.log(np.maximum(factor, LEAST_LEFT)) - luck / 2
        years.append((mean, variance, following, slope))
        mean, variance = following, slope**2 * variance + luck
    return total, years


def _histories(series: Series, drawn: Parameters, random: np.random.Generator) -> Array:
    """P as [year, draw], to the year after the records."""
    *earlier, (mean, variance, _following, _slope) = filtered(series, drawn)[1]
    noise, luck = random.standard_normal((len(earlier) + 2, len(mean))), drawn.swing**2
    logs = [mean + np.sqrt(variance) * noise[-2]]
    factor = np.maximum(_step(logs[0], series.catch[-1], drawn)[0], LEAST_LEFT)
    after = logs[0] + np.log(factor) + drawn.swing * noise[-1] - luck / 2
    for (mean, variance, following, slope), draw in zip(reversed(earlier), noise, strict=False):
        share = variance / (slope**2 * variance + luck + 1e-300)
        logs.append(mean + share * slope * (logs[-1] - following) + np.sqrt(share * luck) * draw)
    return np.exp([*reversed(logs), after])
