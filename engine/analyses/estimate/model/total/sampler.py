"""Fit the model: warm four chains up together, then draw until they agree."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.estimate.model.index import Index, method_of
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.model.total import chain, density
from engine.analyses.estimate.model.total.chain import FREEDOM, Noise, Proposal
from engine.analyses.estimate.model.total.density import GROWTH, OBSERVATION, PINNED, PROCESS, Data
from engine.analyses.estimate.model.total.problem import Array, Priors, Records
from engine.declare.context import Context
from engine.numerics.compiled import Kernel, in_parallel
from engine.numerics.diagnostics import diagnose

CHAINS, DRAWS = 4, 2000
WARM_UP = (200, 200, 300, 500)  # sweeps in each stage
THINNINGS = (3, 9, 30)  # sweeps for each draw that is kept, tried in turn
MOST_R_HAT, FEWEST_EFFECTIVE = 1.01, 1000


@dataclass(frozen=True)
class Posterior:
    """Each array has the draw as its first axis."""

    size: Array  # [draw, year]: N, at the survey
    left: Array  # [draw, year]: e^w
    growth: Array  # r
    process: Array  # σ_p
    observation: Array  # [draw, index]: σ_k
    capacity: Array | None
    scales: tuple[Array, ...]  # for each index, [draw, method]: q
    r_hat: float  # the worst over all of these
    effective: float  # the fewest, in the bulk or the tails

    @property
    def converged(self) -> bool:
        return self.r_hat <= MOST_R_HAT and self.effective >= FEWEST_EFFECTIVE


def pack(records: Records, priors: Priors) -> Data:
    surveys: list[tuple[int, int, int, float, float]] = []
    scales: list[Normal] = []
    for number, index in enumerate(records.indices):
        methods = method_of(index)
        for year in np.flatnonzero(np.isfinite(index.values)).tolist():
            value = index.values[year]
            error = 0 if index.errors is None or index.is_count else np.nan_to_num(index.errors[year]) / value
            surveys.append(
                (
                    year,
                    number,
                    len(scales) + methods[year],
                    value if index.is_count else np.log(value),
                    np.log1p(error**2),
                )
            )
        scales += [VAGUE_SCALE] * len(index.breaks) + [index.detection]
    years, which, series, values, variance = zip(*surveys, strict=True)
    capacity = priors.capacity or Normal(0, 1)
    figures = (
        priors.start.mean,
        priors.start.sd,
        priors.growth.mean,
        priors.growth.sd,
        priors.process_scale,
        priors.observation_scale,
    )
    return Data(
        timing=("before", "after", "during").index(records.timing),
        harvest=np.array(records.harvest, float),
        pin=int(sorted(years)[len(years) // 2]),
        year=np.array(years, np.int64),
        which=np.array(which, np.int64),
        series=np.array(series, np.int64),
        value=np.array(values, float),
        variance=np.array(variance, float),
        is_count=np.array([index.is_count for index in records.indices], np.bool_),
        scale_mean=np.array([scale.mean for scale in scales], float),
        scale_sd=np.array([scale.sd for scale in scales], float),
        priors=np.array([*figures, capacity.mean, capacity.sd], float),
        crowded=priors.capacity is not None,
    )


def _first_proposal(data: Data, priors: Priors) -> Proposal:
    """A level herd of about the prior's size, wide enough that the chains start far apart."""
    level = max(priors.start.mean, np.log1p(data.harvest.mean()))
    roots = np.sqrt([priors.process_scale] + [priors.observation_scale / 2] * len(data.is_count))
    centre, widths = (
        [level, priors.growth.mean, *roots],
        [min(priors.start.sd, 0.5), min(priors.growth.sd, 0.05), *roots / 5],
    )
    if priors.capacity:
        centre, widths = [*centre, priors.capacity.mean], [*widths, min(priors.capacity.sd, 0.3)]
    logs = np.where(data.is_count[data.which], np.log(np.maximum(data.value, 0.5)), data.value)
    scales = [logs[data.series == j].mean() - level if j in data.series else 0 for j in range(len(data.scale_mean))]
    guide = np.array([level] * len(data.harvest) + scales)
    return Proposal(
        np.array(centre), np.diag(widths), np.zeros(3), np.array([1.0, 0.0]), float(data.harvest.mean()), guide, 0.0
    )


def _curve_terms(proposal: Proposal, outer: Array) -> Array:
    pressure = np.log1p(proposal.usual_cull * np.exp(-outer[:, PINNED]))
    return np.column_stack([np.ones(len(outer)), outer[:, PINNED], pressure])


def _straightened(proposal: Proposal, outer: Array) -> Array:
    """With ρ in the place of r."""
    straight, width = outer.copy(), np.sqrt(proposal.width[0] + proposal.width[1] * outer[:, PROCESS] ** 4)
    straight[:, GROWTH] = (outer[:, GROWTH] - _curve_terms(proposal, outer) @ proposal.curve) / width
    return straight


def _learn(old: Proposal, draws: Array, fresh_share: float) -> Proposal:
    size = len(old.centre)
    pooled = draws.reshape(-1, draws.shape[2])
    outer, terms = pooled[:, :size], _curve_terms(old, pooled)
    curve = np.linalg.lstsq(terms, outer[:, GROWTH], rcond=1e-4)[0].astype(float)
    misses, variances = (outer[:, GROWTH] - terms @ curve) ** 2 + 1e-12, outer[:, PROCESS] ** 4
    # Of these shares of r's variance owed to σ_p, the likeliest.
    shapes = [np.array([1 - share, share / variances.mean()]) for share in (0, 0.25, 0.5, 0.7, 0.85, 0.95)]
    shape = min(
        shapes,
        key=lambda s: np.log(s[0] + s[1] * variances).mean() + np.log((misses / (s[0] + s[1] * variances)).mean()),
    )
    learnt = old._replace(curve=curve, width=shape, guide=pooled[:, size:].mean(axis=0), fresh_share=fresh_share)
    straight = _straightened(learnt, outer)
    # A little of the old spread keeps a stuck warm-up from shrinking to nothing.
    covariance = np.cov(straight.T) + 1e-3 * np.diag(np.diag(old.factor) ** 2)
    return learnt._replace(centre=straight.mean(axis=0), factor=np.ascontiguousarray(np.linalg.cholesky(covariance)))


class _Chains:
    def __init__(self, data: Data, proposal: Proposal, seed: int, context: Context) -> None:
        self._data, self._context, self._run = data, context, KERNEL.compiled(context)
        self._generators = [np.random.default_rng([seed, number]) for number in range(CHAINS)]
        starts = np.array([generator.uniform(-2, 2, len(proposal.centre)) for generator in self._generators])
        self._outer = proposal.centre + starts @ proposal.factor.T

    def advance(self, proposal: Proposal, count: int, thinning: int = 1) -> Array:
        """[chain, draw, outer + inner]. Each chain goes on from where it was."""
        size, sweeps = len(proposal.centre), count * thinning
        starts = np.linalg.solve(proposal.factor, (_straightened(proposal, self._outer) - proposal.centre).T).T
        draws = np.empty((CHAINS, count, size + len(proposal.guide)))

        def advance_one(number: int) -> None:
            generator = self._generators[number]
            normals, uniforms = generator.standard_normal((sweeps, draws.shape[2])), 1 - generator.random((sweeps, 4))
            noise = Noise(normals, uniforms, np.sqrt(FREEDOM / generator.chisquare(FREEDOM, sweeps)))
            self._run(self._data, proposal, starts[number].copy(), noise, draws[number])

        in_parallel(advance_one, range(CHAINS), self._context.quiet())
        self._outer = draws[:, -1, :size]
        return draws


def fit(records: Records, priors: Priors, seed: int = 1, context: Context | None = None) -> Posterior:
    """Look at `converged` before using it."""
    data, context = pack(records, priors), context or Context()
    proposal = _first_proposal(data, priors)
    chains = _Chains(data, proposal, seed, context)
    for stage, sweeps in enumerate(WARM_UP):
        proposal = _learn(proposal, chains.advance(proposal, sweeps)[:, sweeps // 3 :], 0.5 * (stage > 0))
    for thinning in THINNINGS:
        draws = chains.advance(proposal._replace(fresh_share=0.8 if thinning == THINNINGS[0] else 0.5), DRAWS, thinning)
        posterior = _posterior(records, draws, len(proposal.centre), crowded=data.crowded)
        if posterior.converged:
            break
        proposal = _learn(proposal, draws, 0.5)
    return posterior


def _posterior(records: Records, draws: Array, size: int, *, crowded: bool) -> Posterior:
    """Every reported figure rises or falls with one of the unknowns, and the diagnostics go by rank."""
    checks = np.array(
        [diagnose(draws[:, :, at]) for at in range(1, draws.shape[2])]
    )  # the first is among the inner too
    pooled, years = draws.reshape(-1, draws.shape[2]), len(records.harvest)
    grown = np.exp(np.clip(pooled[:, size:], -200, 200))
    left, ends = grown[:, :years], np.cumsum([len(index.breaks) + 1 for index in records.indices])
    return Posterior(
        size=left + records.harvest * (records.timing == "before"),
        left=left,
        growth=pooled[:, GROWTH].copy(),
        process=pooled[:, PROCESS] ** 2,
        observation=pooled[:, OBSERVATION : OBSERVATION + len(records.indices)] ** 2,
        capacity=np.exp(pooled[:, size - 1]) if crowded else None,
        scales=tuple(np.split(grown[:, years:], ends[:-1], axis=1)),
        r_hat=float(checks[:, 0].max()),
        effective=float(checks[:, 1:].min()),
    )


def next_count(records: Records, posterior: Posterior, seed: int) -> Array:
    """The herd just before the cull of the year after the last record, one for each draw."""
    left = posterior.left[:, -1]
    growth = posterior.growth * (1 if posterior.capacity is None else 1 - left / posterior.capacity)
    factor = np.exp(growth + posterior.process * np.random.default_rng([seed, CHAINS]).standard_normal(len(left)))
    taken = np.sqrt(factor) * records.harvest[-1] * (records.timing == "during")
    count: Array = np.maximum(factor * left - taken, 1)
    return count


def _sample_arguments() -> tuple[Data, Proposal, Array, Noise, Array]:
    priors = Priors(start=Normal(0, 1), growth=Normal(0, 1))
    data = pack(Records(np.ones(2), (Index("", np.ones(2)),), "before"), priors)
    return (
        data,
        _first_proposal(data, priors),
        np.zeros(4),
        Noise(np.zeros((2, 2)), np.zeros((2, 2)), np.zeros(2)),
        np.zeros((2, 2)),
    )


KERNEL = Kernel(chain.run_chain, (chain, density), _sample_arguments)
