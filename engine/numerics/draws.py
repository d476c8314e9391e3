"""Random numbers that are looked up, not drawn in turn. (Kernel code: see engine/numerics/compiled.py.)

Each number is a function of the seed, the source of chance, the year, a group and the run, through
SplitMix64 (Steele, Lea and Flood 2014). So run i meets the same luck under every plan and after every edit,
whatever the number of runs, threads or batches, and nothing has to be stored.
"""

from math import log, sqrt
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

Z95 = NormalDist().inv_cdf(0.95)

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_STEPS = 4096
_TAIL = 8  # steps at each end, where the curve bends too much for straight lines
_QUANTILES = np.array([NormalDist().inv_cdf(min(max(step, 1), _STEPS - 1) / _STEPS) for step in range(_STEPS + 1)])


class Dice(NamedTuple):
    seed: int
    first_run: int
    runs: int


def _mix(state: np.uint64) -> np.uint64:
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


def uniforms(dice: Dice, source: int, year: int, group: int) -> Array:
    """One number strictly between 0 and 1 for each run."""
    stream = _mix(np.uint64(dice.seed) + _GOLDEN * np.uint64(source + 1))
    stream = _mix(_mix(stream + _GOLDEN * np.uint64(year)) + _GOLDEN * np.uint64(group))
    stream += _GOLDEN * np.uint64(dice.first_run)
    u = np.empty(dice.runs)
    for i in range(dice.runs):
        stream += _GOLDEN
        u[i] = (np.int32(_mix(stream) >> np.uint64(33)) + 0.5) / 2.0**31
    return u


def normal_quantiles(u: Array) -> Array:
    """Φ⁻¹(u) to within 0.001: from a table, and in the far tails by Abramowitz and Stegun's 26.2.23."""
    z = np.empty(u.size)
    for i in range(u.size):
        position = u[i] * _STEPS
        step = np.uint32(position)
        if _TAIL <= step < _STEPS - _TAIL:
            below = _QUANTILES[step]
            z[i] = below + (position - step) * (_QUANTILES[np.uint32(step + 1)] - below)
        else:
            t = sqrt(-2 * log(min(u[i], 1 - u[i])))
            size = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
            z[i] = size if u[i] > 0.5 else -size
    return z


def normals(dice: Dice, source: int, year: int, group: int) -> Array:
    return normal_quantiles(uniforms(dice, source, year, group))
