"""The herd's sources of chance, and binomial draws that keep plans comparable. (Kernel code.)"""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model.scenario import Array
from engine.numerics.draws import normal_quantiles

# The sources of chance. Changing a number here changes every saved project's result.
COUNT, RATES, WEATHER, MONITORING, ACHIEVED, ROUNDING, CULL, UNREPORTED = range(8)
SURVIVAL, PREGNANCY, LITTER, SEX, MIGRATION, EVENTS, SPRING, SURVEY = range(8, 16)

EXACT_BELOW = 5.0  # the variance under which a binomial is inverted exactly
_MOST_STEPS = 60  # with so small a variance the mean is under 10, and no draw comes near this


def binomial_quantiles(n: Array, p: Array, u: Array) -> Array:
    """The u-quantile of Binomial(n, p) for each run. It rises with n and p, which keeps plans comparable.

    Where the variance is large this is the Cornish-Fisher expansion to order 1/σ, which is free of
    branches and so runs on vectors. Where it is small the distribution is summed exactly.
    """
    z = normal_quantiles(u)
    k = np.empty(n.size)
    for i in range(n.size):
        pq = p[i] * (1 - p[i])
        sigma = sqrt(max(n[i] * pq, EXACT_BELOW))
        square = z[i] * z[i]
        skew = (2 + 2 * p[i] + (1 - 2 * p[i]) * square) * (1 / 6)
        kurtosis = z[i] * (14 * pq - 2 - (1 + 2 * pq) * square) / (72 * sigma)
        k[i] = min(max(np.floor(n[i] * p[i] + sigma * z[i] + skew + kurtosis), 0.0), n[i])
    small, count = np.empty(n.size, np.uint32), 0
    for i in range(n.size):
        small[count] = i
        count += (n[i] * p[i] * (1 - p[i]) < EXACT_BELOW) & (n[i] > 0)
    if count:
        _sum_exactly(k, small[:count], n, p, u)
    return k


def _sum_exactly(k: Array, small: NDArray[np.uint32], all_n: Array, all_p: Array, all_u: Array) -> None:
    """Count the rarer outcome, taking P(0), P(1) … from u until none is left. All the runs step together."""
    n, odds, u, base = np.empty(small.size), np.empty(small.size), np.empty(small.size), np.empty(small.size)
    exponent, mass, rarer = np.empty(small.size), np.empty(small.size), np.empty(small.size)
    for j in range(small.size):
        p = all_p[small[j]]
        n[j] = exponent[j] = all_n[small[j]]
        u[j] = all_u[small[j]] if p <= 0.5 else 1 - all_u[small[j]]
        base[j] = max(p, 1 - p)
        odds[j], mass[j], rarer[j] = min(p, 1 - p) / base[j], 1.0, 0.0
    busy = 1
    while busy:  # P(0) = (1 − p)^n, by squaring
        busy = 0
        for j in range(small.size):
            half = np.floor(exponent[j] * 0.5)
            mass[j] *= base[j] if exponent[j] > 2 * half else 1.0
            base[j], exponent[j] = base[j] * base[j], half
            busy += half > 0
    for step in range(_MOST_STEPS):
        busy, shrink = 0, 1 / (step + 1)
        for j in range(small.size):
            u[j] -= mass[j]
            goes_on = (u[j] > 0) & (step < n[j])
            rarer[j] += 1.0 if goes_on else 0.0
            mass[j] *= odds[j] * (n[j] - step) * shrink
            busy += goes_on
        if not busy:
            break
    for j in range(small.size):
        k[small[j]] = rarer[j] if all_p[small[j]] <= 0.5 else n[j] - rarer[j]
