"""Rates that vary on the logit scale, yet keep the mean and the spread that the user stated."""

from functools import lru_cache
from math import log, sqrt

import numpy as np

_NODES = np.linspace(-8, 8, 161)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()


def widest_spread(mean: float) -> float:
    """A rate with mean p cannot vary more than one that is always 0 or 1, whose deviation is √(p(1 − p)).

    Near that limit the logit's spread runs to infinity. This one keeps it under 3.
    """
    variance = mean * (1 - mean)
    return min(0.7 * sqrt(variance), 5 * variance)


@lru_cache(maxsize=4096)
def logit_normal(mean: float, spread: float) -> tuple[float, float]:
    """μ and σ such that expit(μ + σz) has this mean and standard deviation, for 0 < mean < 1.

    Both are rescaled in turn towards their moments, which are found by quadrature.
    """
    spread = min(spread, widest_spread(mean))
    target = log(mean / (1 - mean))
    mu, sigma = target, min(spread / (mean * (1 - mean)), 1.0)
    if sigma < 1e-6:
        return mu, sigma
    for _step in range(500):
        rates = 1 / (1 + np.exp(-(mu + sigma * _NODES)))
        found = float(_WEIGHTS @ rates)
        miss = target - log(found / (1 - found))
        ratio = spread / sqrt(float(_WEIGHTS @ (rates - found) ** 2) or spread**2)
        # Compare the spreads at equal means, or a wrong mean would pull σ astray.
        ratio *= (found * (1 - found) / (mean * (1 - mean))) ** 0.5
        if abs(miss) < 1e-9 and abs(ratio - 1) < 1e-9:
            break
        mu, sigma = mu + miss, sigma * min(ratio, 1.5) ** 0.5
    return mu, sigma
