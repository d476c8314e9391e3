"""The region's herd, from its units' draws."""

from collections.abc import Sequence

import numpy as np

from engine.numerics.draws import Array

TREND_YEARS = 5


def added_up(units: Sequence[Array]) -> Array:
    """One draw from each unit, many times over. A unit with fewer draws than the rest uses them again."""
    count = max(map(len, units))
    shuffled = [np.resize(np.random.default_rng(at).permutation(draws), count) for at, draws in enumerate(units)]
    total: Array = np.sum(shuffled, axis=0)
    return total


def yearly_trend(sizes: Array) -> float:
    """The mean yearly change over the last five years."""
    back = min(TREND_YEARS, len(sizes) - 1)
    return float((sizes[-1] / sizes[-1 - back]) ** (1 / back) - 1)
