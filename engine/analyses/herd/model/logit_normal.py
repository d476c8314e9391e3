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

    Newton's method on the logs of the two moments, which are found by quadrature.
    """
    if mean > 0.5:
        mu, sigma = logit_normal(1 - mean, spread)
        return -mu, sigma
    spread = min(spread, widest_spread(mean))
    mu, sigma = log(mean / (1 - mean)), sqrt(log(1 + (spread / (mean * (1 - mean))) ** 2))
    if sigma < 1e-4:
        return mu, spread / (mean * (1 - mean))
    for _step in range(100):
        rates = 1 / (1 + np.exp(-(mu + sigma * _NODES)))
        found = _WEIGHTS @ rates
        variance = _WEIGHTS @ (rates - found) ** 2
        miss = np.log([mean / found, spread**2 / variance])
        if np.abs(miss).max() < 1e-9:
            return float(mu), float(sigma)
        slopes = _WEIGHTS * rates * (1 - rates) * np.array([np.ones_like(_NODES), _NODES])  # by μ, by σ
        step = np.linalg.solve([slopes.sum(axis=1) / found, slopes @ (2 * (rates - found)) / variance], miss)
        mu, sigma = np.array([mu, sigma]) + step / max(1, 2 * abs(step[1]) / sigma)
    raise ArithmeticError(f"no logit-normal found for {mean} ± {spread}")
