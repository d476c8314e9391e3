"""A primal-dual interior-point method for a WholePath. It finds a local optimum.

With slacks s and multipliers λ for the margins c, each step is Newton's for ∇W_0 + Jᵀλ = 0, c = s, λ s = μ, and μ
shrinks towards zero. A step is taken if it improves either the barrier's objective or the constraints. Where the
problem is not concave, the Cholesky factoring fails, and the diagonal is raised until it succeeds.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from engine.analyses.predator_prey.model.fishery import Array
from engine.analyses.predator_prey.model.whole_path import Linearised, Point, WholePath

MOST_STEPS = 150
LONGEST_STEP = 1.0  # in ln s
TO_BOUNDARY = 0.995
FEASIBLE = 1e-8
CORRECTIONS = 2
PATIENCE, LEVEL = 15, 1e-4  # so many steps within this share of the best value count as converged


@dataclass(frozen=True)
class Solution:
    point: Point
    converged: bool
    steps: int


@dataclass(frozen=True)
class _Newton:
    """Newton's equations about one point, factored."""

    problem: WholePath
    local: Linearised
    ratios: Array  # λ / s
    factor: Array

    def step(self, force: Array | float, missing: Array) -> tuple[Array, Array]:
        """The changes in y and in the slacks that answer this force, and close the gap `missing` = c − s."""
        problem, slopes = self.problem, self.local.slopes
        step = scipy.linalg.lapack.dpbtrs(self.factor, force - problem.spread(slopes, self.ratios * missing), lower=1)[
            0
        ]
        return step[problem.is_choice].reshape(-1, 2), np.einsum("ij,ij->i", slopes, step[problem.columns]) + missing


def maximise(problem: WholePath, logs: Array, first_barrier: float, last_barrier: float) -> Solution:
    """From the guess `logs`, which need not meet the constraints. A small first barrier keeps it near the guess."""
    with np.errstate(all="ignore"):  # a trial step may leave the model's range, and is then cut back
        return _iterate(problem, problem.at(logs), first_barrier, last_barrier)


def _iterate(problem: WholePath, point: Point, barrier: float, last_barrier: float) -> Solution:
    weights = problem.barrier_weights
    room = np.minimum(min(np.sqrt(barrier), 0.01), barrier * weights / problem.least_multipliers)
    slacks = np.maximum(point.margins, room)
    multipliers, shift, stalls = barrier * weights / slacks, 0.0, 0
    best, history = None, []
    for count in range(MOST_STEPS):
        if point.margins.min() > -FEASIBLE and (best is None or point.value > best.value):
            best = point
        history.append(point.value)
        # Near the present-value state the optimum is degenerate: the path wanders on, and its value does not move.
        if (
            best
            and count > (PATIENCE if problem.is_fair else 3 * PATIENCE)
            and np.ptp([best.value, *history[-PATIENCE:]]) < LEVEL * abs(best.value)
        ):
            return Solution(best, True, count)
        local, missing = problem.linearised(point, multipliers), point.margins - slacks
        error = max(np.abs(local.gradient / problem.unknown_weights).max(), np.abs(missing).max())
        while max(error / 10, np.abs(multipliers * slacks / weights - barrier).max()) < 10 * barrier:
            if barrier <= last_barrier:
                return Solution(point, True, count)
            barrier = max(min(barrier / 5, barrier**1.2), last_barrier)
        ratios, centring = multipliers / slacks, barrier * weights / slacks - multipliers
        factor, shift = _factored(local.band + problem.squared(local.slopes, ratios), local.importance, shift)
        if factor is None:
            break
        newton = _Newton(problem, local, ratios, factor)
        step, slack_step = newton.step(local.gradient + problem.spread(local.slopes, centring), missing)
        if (moved := _search(newton, point, slacks, step, slack_step, barrier)) is None:
            break
        point, slacks, length = moved
        if (stalls := stalls + 1 if length < 1e-3 else 0) > 10:
            break
        dual_step = centring - ratios * slack_step
        multipliers = multipliers + _room(multipliers, dual_step) * dual_step
    return Solution(best or point, False, count)


def _factored(band: Array, importance: Array, last_shift: float) -> tuple[Array | None, float]:
    diagonal, shift = band[0] * (1 + 1e-14), last_shift / 4 if last_shift > 1e-6 else 0.0
    while shift < 1e12:
        band[0] = diagonal + shift * importance
        factor, failed = scipy.linalg.lapack.dpbtrf(band, lower=1)
        if not failed:
            return factor, shift
        shift = max((5 if last_shift else 30) * shift, 1e-4)
    return None, shift


def _room(positive: Array, step: Array) -> float:
    """The longest part of the step, up to all of it, that keeps every entry above zero."""
    return TO_BOUNDARY / max(-float((step / positive).min()), TO_BOUNDARY)


def _search(
    newton: _Newton, point: Point, slacks: Array, step: Array, slack_step: Array, barrier: float
) -> tuple[Point, Array, float] | None:
    problem, missing = newton.problem, point.margins - slacks
    objective, gap = point.value + barrier * problem.barrier_weights @ np.log(slacks), np.abs(missing).sum()
    length = min(_room(slacks, slack_step), LONGEST_STEP / np.abs(step).max())
    for _halving in range(20):
        trial, trial_slacks = problem.at(point.logs + length * step), slacks + length * slack_step
        trial_gap = np.abs(trial.margins - trial_slacks).sum()
        # The constraints curve away from a straight step. Corrections bend it back, and allow far longer ones.
        for _correction in range(CORRECTIONS):
            if not trial_gap > max(gap, FEASIBLE):
                break
            bend, slack_bend = newton.step(0, trial.margins - trial_slacks - (1 - length) * missing)
            share = _room(trial_slacks, slack_bend)
            bent, bent_slacks = problem.at(trial.logs + share * bend), trial_slacks + share * slack_bend
            if not (bent_gap := np.abs(bent.margins - bent_slacks).sum()) < trial_gap:
                break
            trial, trial_slacks, trial_gap = bent, bent_slacks, bent_gap
        gain = trial.value + barrier * problem.barrier_weights @ np.log(trial_slacks) - objective
        if trial_gap < gap or (gain > -1e-12 and trial_gap < max(2 * gap, 0.3)):
            return trial, trial_slacks, length
        length /= 2
    return None
