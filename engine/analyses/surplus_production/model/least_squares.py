"""Many small least-squares problems at once, by Levenberg and Marquardt's method within bounds.

A stock has to be followed year by year, so one problem alone is all Python overhead. A thousand side by side cost
little more, and need no compiler.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.surplus_production.model.production import Array

# (parameters[row, k], the problem of each row) → residuals[row, n], NaN where the parameters are impossible
Residuals = Callable[[Array, NDArray[np.intp]], Array]

MOST_STEPS = 150
NUDGE = 1e-7
SETTLED = 1e-9  # of the sum of squares: what a further step could still gain
DAMPINGS = np.array([0.03, 1.0, 30.0])  # tried side by side in each step


@dataclass(frozen=True)
class Solved:
    parameters: Array  # [problem, k]
    squares: Array  # [problem]
    converged: NDArray[np.bool_]


def squares_of(residuals: Array) -> Array:
    total: Array = np.einsum("ij,ij->i", residuals, residuals)
    return np.where(np.isnan(total), np.inf, total)


def slopes(residuals: Residuals, at: Array, problems: NDArray[np.intp]) -> tuple[Array, Array]:
    """The residuals [problem, n], and their forward differences [problem, k, n]."""
    count, size = at.shape
    nudged = at[:, None, :] + NUDGE * np.eye(size + 1, size, -1)
    values = residuals(nudged.reshape(-1, size), np.repeat(problems, size + 1)).reshape(count, size + 1, -1)
    return values[:, 0], np.nan_to_num((values[:, 1:] - values[:, :1]) / NUDGE)


def solve(residuals: Residuals, starts: Array, low: Array, high: Array, check: Callable[[], None]) -> Solved:
    """Each start must be possible. A problem has converged when an undamped step promises next to nothing."""
    at, (count, size) = starts.copy(), starts.shape
    squares, damping = squares_of(residuals(at, np.arange(count))), np.full(count, 1e-3)
    converged, active = np.zeros(count, bool), np.arange(count)
    for _step in range(MOST_STEPS):
        check()
        here = at[active]
        values, jacobian = slopes(residuals, here, active)
        gradient = np.einsum("ikn,in->ik", jacobian, values)
        is_free = ~(((here <= low) & (gradient > 0)) | ((here >= high) & (gradient < 0)))
        jacobian, gradient = jacobian * is_free[:, :, None], gradient * is_free
        curvatures, axes = np.linalg.eigh(jacobian @ jacobian.transpose(0, 2, 1))
        curvatures, pull = np.maximum(curvatures, 0) + 1e-14, np.einsum("ikj,ik->ij", axes, gradient)
        promised = (pull**2 / curvatures).sum(axis=1)
        dampings = damping[active, None] * DAMPINGS
        steps = np.einsum("ikj,idj->idk", axes, -pull[:, None] / (curvatures[:, None] + dampings[:, :, None]))
        steps /= np.maximum(np.abs(steps).max(axis=2, keepdims=True), 1)
        trials = np.clip(here[:, None] + steps, low, high)
        tried = squares_of(residuals(trials.reshape(-1, size), np.repeat(active, len(DAMPINGS)))).reshape(len(here), -1)
        rows, best = np.arange(len(here)), tried.argmin(axis=1)
        is_better = tried[rows, best] < squares[active]
        at[active[is_better]], squares[active[is_better]] = trials[rows, best][is_better], tried[rows, best][is_better]
        damping[active] = np.where(is_better, np.maximum(dampings[rows, best] / 2, 1e-12), 1000 * damping[active])
        is_stuck = damping[active] > 1e12  # the slopes are only so exact, and nothing nearby is better
        converged[active] = promised <= np.where(is_stuck, 1e-4, SETTLED) * squares[active] + 1e-16
        active = active[~(converged[active] | is_stuck)]
        if not active.size:
            break
    return Solved(at, squares, converged)
