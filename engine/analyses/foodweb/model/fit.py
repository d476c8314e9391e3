"""Fit vulnerabilities to series, by least squares on logs.

    S = Σ weight · (ln observed − ln predicted − ln scale)²        ln scale = the series' weighted mean of the rest
    AICc = n · ln(S / n) + 2k + 2k(k + 1) / (n − k − 1)            k counts the vulnerabilities, scales and variance

Each vulnerability is searched as ln(v − 1), between bounds.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.foodweb.model.simulate import Dynamics, IntegrationError, Run
from engine.analyses.foodweb.model.web import Array, Indices, Mask, ratio
from engine.declare.context import Context
from engine.numerics.compiled import in_parallel
from engine.numerics.draws import Z95
from engine.numerics.ranges import Estimate

LOWEST, HIGHEST = 1.01, 1000.0
BOUNDS = (float(np.log(LOWEST - 1)), float(np.log(HIGHEST - 1)))
TOLERANCE = 1e-4
NUDGE = 1e-4
LEAST_ERROR = 1e-3  # no record is truer than this, and without a floor an exact fit would have an AICc of −∞
RIVALS = 4  # of the candidates that look best to first order, this many are fitted in full at each step
STARTS = (1.2, 5.0, 30.0)


@dataclass(frozen=True)
class Records:
    """Every observation, with the series that it belongs to."""

    series: Indices
    group: Indices
    year: Indices  # from the start
    value: Array
    weight: Array
    is_catch: Mask
    is_scaled: Mask  # its series is an index, whose scale is unknown


@dataclass(frozen=True)
class Fit:
    groups: tuple[int, ...]
    logs: Array  # ln(v − 1) of each
    squares: float
    settled: bool = True

    @property
    def values(self) -> Array:
        return 1 + np.exp(self.logs)


@dataclass(frozen=True)
class History:
    """What the web went through, and what was seen of it."""

    dynamics: Dynamics
    vulnerability: Array  # [prey, predator], before the fit
    by_prey: bool
    effort: Array
    forcing: Array
    records: Records

    @cached_property
    def _catch_rates(self) -> Array:
        return np.asarray(self.effort @ self.dynamics.start.web.catch.T)

    @cached_property
    def scales(self) -> int:
        return len(np.unique(self.records.series[self.records.is_scaled]))

    def matrix(self, groups: Sequence[int], logs: Array) -> Array:
        matrix = self.vulnerability.copy()
        (matrix if self.by_prey else matrix.T)[list(groups)] = 1 + np.exp(logs)[:, None]
        return matrix

    def start_of(self, group: int) -> float:
        """ln(v − 1) before the fit: the mean over the group's links."""
        link = np.s_[group, :] if self.by_prey else np.s_[:, group]
        values = self.vulnerability[link][self.dynamics.start.eaten[link] > 0]
        return float(np.log(np.clip(values, LOWEST, HIGHEST) - 1).mean())

    def run(self, groups: Sequence[int], logs: Array, context: Context, like: Run | None = None) -> Run:
        dynamics = self.dynamics.with_vulnerability(self.matrix(groups, logs))
        return dynamics.run(self.effort, self.forcing, context, tolerance=TOLERANCE, like=like)

    def paths(self, run: Run) -> tuple[Array, Array]:
        """Biomass at the start of each year, and catch through it: each [year, group]."""
        return run.at_year[:-1] * self.dynamics.start.biomass, run.mean * self._catch_rates

    def gaps(self, run: Run) -> tuple[Array, Array]:
        """By observation: ln observed − ln predicted − ln scale, and that ln scale."""
        records, (biomass, catch) = self.records, self.paths(run)
        at = records.year, records.group
        gaps = np.log(records.value) - np.log(np.maximum(np.where(records.is_catch, catch[at], biomass[at]), 1e-300))
        sums, weights = (np.bincount(records.series, part) for part in (gaps * records.weight, records.weight))
        means = sums / weights
        scales = means[records.series] * records.is_scaled
        return gaps - scales, scales

    def residuals(self, run: Run) -> Array:
        return np.asarray(self.gaps(run)[0] * np.sqrt(self.records.weight))

    def slopes(self, groups: Sequence[int], logs: Array, run: Run, context: Context) -> Array:
        """[observation, group]. The nudged runs take the steps of `run`, which must be the one at `logs`."""
        here = self.residuals(run)
        nudged = [self.run(groups, logs + step, context, run) for step in NUDGE * np.eye(len(groups))]
        return np.array([(self.residuals(each) - here) / NUDGE for each in nudged]).reshape(-1, len(here)).T

    def aicc(self, fit: Fit) -> float:
        n, k = len(self.records.value), len(fit.groups) + self.scales + 1
        if n - k - 1 <= 0:
            return np.inf
        return float(n * np.log(max(fit.squares / n, LEAST_ERROR**2)) + 2 * k + 2 * k * (k + 1) / (n - k - 1))


def descend(history: History, groups: tuple[int, ...], start: Array, context: Context) -> Fit:
    """Bounded least squares from one start, until S falls by less than a part in 10,000 a step."""
    from scipy.optimize import least_squares  # noqa: PLC0415 - too slow to load with the declaration

    last: dict[bytes, Run] = {}

    def run_at(logs: Array) -> Run:
        if logs.tobytes() not in last:
            last.clear()
            last[logs.tobytes()] = history.run(groups, logs, context)
        return last[logs.tobytes()]

    def residuals(logs: Array) -> Array:
        try:
            return history.residuals(run_at(logs))
        except IntegrationError:  # the solver then shortens its step
            return np.full(len(history.records.value), 1e6)

    with suppress(IntegrationError), np.errstate(all="ignore"):
        run_at(start)
        if not groups:
            return Fit((), start, float(np.sum(residuals(start) ** 2)))
        found = least_squares(
            residuals,
            np.clip(start, *BOUNDS),
            lambda logs: history.slopes(groups, logs, run_at(logs), context),
            bounds=BOUNDS,
            ftol=1e-4,
            xtol=1e-4,
            max_nfev=60,
        )
        return Fit(groups, found.x, 2 * float(found.cost), settled=found.status > 0)
    return Fit(groups, start, np.inf, settled=False)


def _best_of(history: History, tasks: Sequence[tuple[tuple[int, ...], Array]], context: Context) -> Fit:
    quiet = context.quiet()
    return min(in_parallel(lambda task: descend(history, *task, quiet), tasks, quiet), key=lambda fit: fit.squares)


def from_several_starts(history: History, groups: tuple[int, ...], first: Array, context: Context) -> Fit:
    starts = [first, *(np.full(len(groups), np.log(value - 1)) for value in STARTS if groups)]
    return _best_of(history, [(groups, start) for start in starts], context)


def stepwise(
    history: History, candidates: Sequence[int], most: int, context: Context, tell: Callable[[Fit], None]
) -> list[Fit]:
    """Add the vulnerability that helps most, and drop any that no longer does, for as long as AICc falls enough.

    The best of many candidates lowers AICc by chance, so each must earn 2 · ln(candidates), and at least 2.
    """
    price = max(2.0, 2 * float(np.log(max(len(candidates), 1))))

    def cost(fit: Fit) -> float:
        return history.aicc(fit) + price * len(fit.groups)

    steps = [descend(history, (), np.empty(0), context)]
    while len((fit := steps[-1]).groups) < most and (
        others := [group for group in candidates if group not in fit.groups]
    ):
        tasks = [
            ((*fit.groups, group), np.append(fit.logs, start))
            for group in _promising(history, fit, others, context)
            for start in (history.start_of(group), np.log(STARTS[-1] - 1))
        ]
        if not cost(grown := _best_of(history, tasks, context)) < cost(fit):
            break
        steps.append(grown)
        tell(grown)
        if len(grown.groups) > 2:
            fewer = [
                (grown.groups[:out] + grown.groups[out + 1 :], np.delete(grown.logs, out))
                for out in range(len(fit.groups))
            ]
            if cost(pruned := _best_of(history, fewer, context)) < cost(grown):
                steps.append(pruned)
    steps[-1] = from_several_starts(history, steps[-1].groups, steps[-1].logs, context)
    return steps


def _promising(history: History, fit: Fit, others: list[int], context: Context) -> list[int]:
    """The candidates whose slopes best match what is left unexplained."""
    groups, logs = (*fit.groups, *others), np.append(fit.logs, [history.start_of(group) for group in others])
    try:
        run = history.run(groups, logs, context)
        own, new = np.hsplit(history.slopes(groups, logs, run, context), [len(fit.groups)])
    except IntegrationError:
        return others[:RIVALS]
    new = new - own @ np.linalg.lstsq(own, new)[0]
    along, size = history.residuals(run) @ new, (new**2).sum(axis=0)
    step = np.clip(ratio(along, size), -3, 3)  # a slope says little of what lies further off
    return [others[index] for index in np.argsort(step**2 * size - 2 * step * along, kind="stable")[:RIVALS]]


def ranges(history: History, fit: Fit, context: Context) -> list[Estimate]:
    """Each vulnerability. Its range is from the curvature of S, with independent errors, cut at the bounds."""
    slopes = history.slopes(fit.groups, fit.logs, history.run(fit.groups, fit.logs, context), context)
    spare = max(len(slopes) - len(fit.groups) - history.scales, 1)
    variance = max(fit.squares / spare, LEAST_ERROR**2)
    values, vectors = np.linalg.eigh(slopes.T @ slopes / variance)
    errors = np.sqrt(vectors**2 @ (1 / np.maximum(values, 1e-12)))
    logs = (
        Estimate(at, at - Z95 * error, at + Z95 * error, (at - 1.96 * error, at + 1.96 * error))
        for at, error in zip(fit.logs, errors, strict=True)
    )
    return [each.through(lambda value: 1 + np.exp(np.clip(value, *BOUNDS))) for each in logs]
