"""Whether draws can be trusted.

For chains: split R-hat and effective size, as Vehtari and others (2021) define them and ArviZ computes them.
For weighted draws: their effective number, and the shape of the weights' tail.
"""

from functools import lru_cache
from statistics import NormalDist

import numpy as np

from engine.numerics.draws import Array


def _split(draws: Array) -> Array:
    half = draws.shape[1] // 2
    return np.concatenate([draws[:, :half], draws[:, -half:]])


@lru_cache(maxsize=4)
def _normal_scores(count: int) -> Array:
    """For the ranks 1, 1.5, 2 …, since ties share their mean rank."""
    return np.array([NormalDist().inv_cdf((rank - 3 / 8) / (count + 1 / 4)) for rank in np.arange(1, count + 0.5, 0.5)])


def _rank_normalised(draws: Array) -> Array:
    _values, which, counts = np.unique(draws, return_inverse=True, return_counts=True)
    scores: Array = _normal_scores(draws.size)[2 * np.cumsum(counts) - counts - 1][which].reshape(draws.shape)
    return scores


def _plain_r_hat(chains: Array) -> float:
    length, within = chains.shape[1], chains.var(axis=1, ddof=1).mean()
    return float(np.sqrt((length - 1) / length + chains.mean(axis=1).var(ddof=1) / within)) if within > 0 else np.inf


def _plain_size(chains: Array) -> float:
    """Draws / (1 + 2 Σρ), with the autocorrelations summed in pairs while those stay positive and falling."""
    length = chains.shape[1]
    spectrum = np.abs(np.fft.rfft(chains - chains.mean(axis=1, keepdims=True), 2 * length)) ** 2
    covariance = np.fft.irfft(spectrum.mean(axis=0))[:length] / length
    pooled = covariance[0] + chains.mean(axis=1).var(ddof=1)
    if pooled <= 0:
        return 0.0
    correlation = 1 - (covariance[0] * length / (length - 1) - covariance) / pooled
    correlation[0] = 1
    pairs = correlation[: length - 2 - length % 2].reshape(-1, 2).sum(axis=1)
    end = int(np.argmax(pairs <= 0)) if (pairs <= 0).any() else len(pairs) - 1
    time = -1 + 2 * np.minimum.accumulate(pairs[:end]).sum() + max(correlation[2 * end], 0)
    return float(chains.size / max(time, 1 / np.log10(chains.size)))


def diagnose(draws: Array) -> tuple[float, float, float]:
    """Of one quantity's draws [chain, draw]: R-hat, the bulk effective size, and the tail effective size."""
    halves = _split(draws)
    scores = _rank_normalised(halves)
    r_hat = max(_plain_r_hat(scores), _plain_r_hat(_rank_normalised(np.abs(halves - np.median(halves)))))
    tail = min(_plain_size((halves <= limit).astype(float)) for limit in np.quantile(draws, [0.05, 0.95]))
    return r_hat, _plain_size(scores), tail


def effective_number(weights: Array) -> float:
    """Kish's (Σw)² / Σw²."""
    return float(weights.sum() ** 2 / (weights @ weights))


def pareto_shape(weights: Array) -> float:
    """k of a generalised Pareto fitted to the largest weights, by Zhang and Stephens's (2009) method.

    Past 0.7 the weights' tail is so heavy that their effective number means little (Vehtari and others 2024).
    """
    count = int(min(len(weights) / 5, 3 * len(weights) ** 0.5))
    ordered = np.sort(weights)[-count - 1 :]
    tail = ordered[1:] - ordered[0]
    if tail[count // 4] <= 0:
        return 0.0 if tail[-1] <= 0 else np.inf
    grid = 30 + int(count**0.5)
    thetas = 1 / tail[-1] + (1 - np.sqrt(grid / (np.arange(grid) + 0.5))) / (3 * tail[count // 4])
    shapes = np.log1p(-thetas[:, None] * tail).mean(axis=1)
    profile = count * (np.log(-thetas / shapes) - shapes - 1)
    theta = np.average(thetas, weights=np.exp(profile - profile.max()))
    return float(np.log1p(-theta * tail).mean())
