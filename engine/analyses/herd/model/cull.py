"""Step 1 of the year: the plan sets a quota, and the hunters take what they can. (Kernel code.)

Arrays end in an axis of runs, so that each innermost loop works on a vector.
"""

from math import exp

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import luck
from engine.analyses.herd.model.packed import Hunt
from engine.analyses.herd.model.scenario import Array
from engine.numerics.draws import Dice, normals, uniforms

TINY = 1e-300
NOTICEABLE = 1e-6  # of an animal: a smaller shortfall is rounding


def sum_over_ages(animals: Array) -> Array:
    total = np.zeros(animals.shape[1])
    for age in range(animals.shape[0]):
        for i in range(total.size):
            total[i] += animals[age, i]
    return total


def sum_over_runs(values: Array) -> float:
    """Four running sums, because one would make each addition wait for the last."""
    a = b = c = d = 0.0
    fours = values.size // 4
    for i in range(fours):
        a, b, c, d = a + values[i], b + values[i + fours], c + values[i + 2 * fours], d + values[i + 3 * fours]
    for i in range(4 * fours, values.size):
        a += values[i]
    return a + b + c + d


def _lognormal(mean: float, sigma: float, dice: Dice, source: int, year: int) -> Array:
    factor = np.full(dice.runs, mean)
    if sigma > 0:
        z = normals(dice, source, year, 0)
        for i in range(dice.runs):
            factor[i] *= exp(sigma * z[i] - sigma * sigma / 2)
    return factor


def set_quota(
    hunt: Hunt, by_sex: tuple[Array, Array], severe: NDArray[np.bool_], dice: Dice, year: int
) -> tuple[Array, NDArray[np.int64]]:
    """The quota [sex, run], and the band of the plan that set it. `by_sex` is the herd, or the office's idea of it."""
    stage = hunt.stage[year]
    seen = _lognormal(hunt.monitoring_mean, hunt.monitoring_sigma, dice, luck.MONITORING, year)
    band = np.zeros(dice.runs, np.int64)
    females, males = by_sex
    for level in range(1, hunt.above.shape[1]):
        above = hunt.above[stage, level]
        for i in range(dice.runs):
            band[i] += (females[i] + males[i]) * seen[i] >= above
    if hunt.rest_after_severe:
        for i in range(dice.runs):
            band[i] = 0 if severe[i] else band[i]
    quota = np.empty((2, dice.runs))
    for sex in range(2):
        number, rate, animals = hunt.number[stage, :, sex], hunt.rate[stage, :, sex], by_sex[sex]
        for i in range(dice.runs):
            quota[sex, i] = number[band[i]] + rate[band[i]] * animals[i] * seen[i]
    return quota, band


def effort(hunt: Hunt, quota: Array, dice: Dice, year: int) -> Array:
    """The share of the quota that the hunters would take if the animals were there."""
    share = _lognormal(hunt.achieved_mean, hunt.achieved_sigma, dice, luck.ACHIEVED, year)
    if hunt.ceiling < np.inf:
        for i in range(dice.runs):
            share[i] = min(share[i], hunt.ceiling / max(quota[0, i] + quota[1, i], 1e-9))
    return share


def take_named_ages(animals: Array, taken: Array, wanted: Array, named: Array, band: NDArray[np.int64],
                    share: Array) -> Array:  # fmt: skip
    """Mark for the cull what the plan asks of particular ages. Gives what those ages could not supply."""
    missing = np.zeros(wanted.size)
    for age in range(animals.shape[0]):
        for i in range(wanted.size):
            asked = named[band[i], age] * share[i]
            taken[age, i] = min(asked, animals[age, i])
            wanted[i] = max(wanted[i] - asked, 0.0)
            missing[i] += asked - taken[age, i]
    return missing


def share_out(hunt: Hunt, animals: Array, taken: Array, wanted: Array) -> None:
    """Mark `wanted` animals for the cull: C_a = C · f_a N_a / Σ f_j N_j, and no class gives more than it has.

    The classes that run out are the most sought ones. So when they are served first, what they cannot give
    passes to the rest in one sweep. What is left in `wanted` is the shortfall.
    """
    order = hunt.ages_by_selectivity
    weight = np.zeros((order.size + 1, wanted.size))  # Σ f_j N_j over this class and those after it
    for rank in range(order.size - 1, -1, -1):
        sought, present, marked = hunt.selectivity[order[rank]], animals[order[rank]], taken[order[rank]]
        here, after = weight[rank], weight[rank + 1]
        for i in range(wanted.size):
            here[i] = after[i] + sought * (present[i] - marked[i])
    for rank in range(order.size):
        sought, present, marked = hunt.selectivity[order[rank]], animals[order[rank]], taken[order[rank]]
        here = weight[rank]
        for i in range(wanted.size):
            free = present[i] - marked[i]
            take = min(free, wanted[i] * (sought * free / max(here[i], TINY)))
            marked[i] += take
            wanted[i] -= take


def round_to_whole(numbers: Array, carry: Array) -> None:
    """Round [class, run] to whole animals, without bias and keeping a whole sum exactly.

    The fractions are carried from class to class, starting from `carry`, a uniform draw.
    """
    for group in range(numbers.shape[0]):
        row = numbers[group]
        for i in range(carry.size):
            whole = np.floor(row[i])
            carry[i] += row[i] - whole
            extra = np.floor(carry[i])
            carry[i] -= extra
            row[i] = whole + extra


def remove(animals: Array, taken: Array, whole: bool, dice: Dice, source: int, year: int, sex: int) -> None:
    if whole:
        round_to_whole(taken, uniforms(dice, source, year, sex))
    for age in range(animals.shape[0]):
        present, marked = animals[age], taken[age]
        for i in range(dice.runs):
            present[i] = max(present[i] - marked[i], 0.0)
