"""How the chance of seeing falls with distance from the line (Buckland and others 2001).

Distances are worked in shares of the truncation w, so μ = ∫g is also the share that was seen.

    half-normal    g = exp(−x²/2σ²)
    with cosine    g = half-normal · (1 + a·cos 2πx) / (1 + a)
    hazard-rate    g = 1 − exp(−(x/σ)^−b),  b ≥ 1
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, floor, log, log10, nan, sqrt

import numpy as np
import scipy

from engine.numerics.draws import Array

HALF_NORMAL, COSINE, HAZARD_RATE = KEYS = ("half-normal", "half-normal-cosine", "hazard-rate")
LOG_SIGMA = (log(0.002), log(30))
BOUNDS = {
    HALF_NORMAL: [LOG_SIGMA],
    COSINE: [LOG_SIGMA, (-0.95, 0.99)],
    HAZARD_RATE: [LOG_SIGMA, (0, log(60))],
}
STARTS = {
    HALF_NORMAL: [[log(0.5)]],
    COSINE: [[log(0.5), 0], [log(0.2), 0.3]],
    HAZARD_RATE: [[log(sigma), log(shape)] for sigma, shape in ((0.08, 1.3), (0.3, 2.5), (0.6, 2.5), (0.85, 8))],
}
KNOTS = np.union1d(np.linspace(0, 1, 41), np.geomspace(1e-4, 0.025, 9))  # closer near the line, where a spike lies
NODES, WEIGHTS = np.polynomial.legendre.leggauss(6)
FEWEST_EXPECTED = 5  # in a bar of the test of fit


def chance_seen(key: str, parameters: Array, x: Array) -> Array:
    scaled = x / np.exp(parameters[0])
    if key == HAZARD_RATE:
        power = -np.exp(parameters[1]) * np.log(np.maximum(scaled, 1e-300))
        return np.asarray(-np.expm1(-np.exp(np.minimum(power, 50))))
    bell = np.exp(-(scaled**2) / 2)
    if key == COSINE:
        bell *= (1 + parameters[1] * np.cos(2 * np.pi * x)) / (1 + parameters[1])
    return np.asarray(bell)


def _integrator(key: str, edges: Array) -> Callable[[Array], Array]:
    """The integral of g between each pair of edges, by Gauss and Legendre's rule."""
    knots = np.union1d(KNOTS, edges)
    half, starts = np.diff(knots) / 2, np.searchsorted(knots, edges[:-1])
    x = knots[:-1, None] + half[:, None] * (NODES + 1)
    return lambda parameters: np.add.reduceat(chance_seen(key, parameters, x) @ WEIGHTS * half, starts)


@dataclass(frozen=True, eq=False)
class Distances:
    x: Array  # from 0 to 1
    bands: Array | None = None  # their edges, from 0 to 1, if distances are known only by band

    def tally(self, edges: Array) -> Array:
        """A distance on an edge belongs to the band that ends there."""
        at = np.clip(np.searchsorted(edges, self.x - 1e-12) - 1, 0, len(edges) - 2)
        return np.bincount(at, minlength=len(edges) - 1).astype(float)

    def bars(self) -> Array:
        """Edges for a histogram. Each lies midway between two recorded distances, so rounding fakes no misfit."""
        if self.bands is not None:
            return self.bands
        values = np.unique(self.x)
        gaps = (values[1:] + values[:-1]) / 2
        even = np.linspace(0, 1, int(np.clip(round(sqrt(len(self.x)) * 2 / 3), 4, 12)) + 1)[1:-1]
        nearest = [gaps[np.abs(gaps - edge).argmin()] for edge in even] if len(gaps) else []
        return np.union1d(nearest, [0, 1])


@dataclass(frozen=True, eq=False)
class Curve:
    key: str
    parameters: Array  # ln σ, then a or ln b
    share_seen: float  # μ / w
    cv: float
    df: int
    aic: float
    fit_p: float  # of the χ² test; NaN if there are too few bars

    def at(self, x: Array) -> Array:
        return chance_seen(self.key, self.parameters, x)

    @property
    def is_spiked(self) -> bool:
        """It has no shoulder: a fifth is lost within a third of the effective half-width."""
        return self.key == HAZARD_RATE and bool(self.at(np.array([self.share_seen / 3]))[0] < 0.8)

    @property
    def rises(self) -> bool:
        """Animals farther off would be easier to see."""
        curve = self.at(np.linspace(0, 1, 101))
        return bool((curve - np.minimum.accumulate(curve)).max() > 0.02)


def fit_curve(key: str, distances: Distances) -> Curve | None:
    """By maximum likelihood, the best of several starts. None if the data cannot fix its parameters.

    Their covariance is the inverse of the summed outer products of the scores, as in mrds.
    """
    bands, size = distances.bands, len(BOUNDS[key])
    values, times = np.unique(distances.x, return_counts=True) if bands is None else (bands, distances.tally(bands))
    if (len(times) if bands is None else len(bands) - 1) <= size or np.count_nonzero(times) < 2:
        return None
    integral = _integrator(key, np.array([0.0, 1.0]) if bands is None else bands)

    def logs(parameters: Array) -> Array:
        areas = integral(parameters)
        heights = chance_seen(key, parameters, values) if bands is None else areas
        return np.asarray(np.log(np.maximum(heights, 1e-300) / areas.sum()))

    shares, options = times / times.sum(), {"ftol": 1e-13, "gtol": 1e-7}
    fits = [
        scipy.optimize.minimize(lambda at: -shares @ logs(at), start, bounds=BOUNDS[key], options=options)
        for start in STARTS[key]
    ]
    best = min(fits, key=lambda fit: fit.fun)
    scores = _slopes(logs, best.x)
    slope = _slopes(lambda at: np.log(integral(at).sum(keepdims=True)), best.x)[:, 0]
    variance = float(slope @ np.linalg.pinv((scores * times) @ scores.T, rcond=1e-12) @ slope)
    if best.status == 1 or not 0 < variance < np.inf:
        return None
    return Curve(
        key=key,
        parameters=best.x,
        share_seen=float(integral(best.x).sum()),
        cv=sqrt(variance),
        df=max(len(distances.x) - size, 1),
        aic=2 * size + 2 * float(best.fun) * len(distances.x),
        fit_p=_test_of_fit(key, best.x, distances),
    )


def _slopes(function: Callable[[Array], Array], at: Array, step: float = 1e-4) -> Array:
    return np.array([function(at + move) - function(at - move) for move in step * np.eye(len(at))]) / (2 * step)


def _test_of_fit(key: str, parameters: Array, distances: Distances) -> float:
    """Pearson's χ² over the histogram's bars, with the thin ones at the far end joined."""
    edges = distances.bars()
    observed, areas = list(distances.tally(edges)), _integrator(key, edges)(parameters)
    expected = list(areas / areas.sum() * len(distances.x))
    while len(expected) > 1 and expected[-1] < FEWEST_EXPECTED:
        observed[-2:], expected[-2:] = [sum(observed[-2:])], [sum(expected[-2:])]
    df = len(expected) - 1 - len(parameters)
    statistic = sum((one - other) ** 2 / other for one, other in zip(observed, expected, strict=True))
    return float(scipy.special.chdtrc(df, statistic)) if df > 0 else nan


def is_heaped(distances: Distances, half_normal: Curve) -> bool:
    """Whether far more lie on the line itself than a smooth curve and the rounding of distances would put there."""
    if distances.bands is not None:
        return False
    step = float(np.diff(np.unique(distances.x)).min())
    near = max(step / 2, half_normal.share_seen / 50)
    observed, expected = int((distances.x <= near).sum()), len(distances.x) * near / half_normal.share_seen
    return observed > 2 * expected and bool(scipy.special.pdtrc(observed - 1, expected) < 0.005)


def best_curve(curves: list[Curve], *, heaped: bool) -> Curve:
    """The lowest AIC, but not a curve that rises or that chases a spike at the line."""
    sound = [one for one in curves if not (one.rises or one.is_spiked or (heaped and one.key == HAZARD_RATE))]
    return min(sound or curves, key=lambda curve: curve.aic)


def cv_with_choice(chosen: Curve, curves: list[Curve]) -> float:
    """Choosing a curve by the data is a further error: each rival adds its gap, by its Akaike weight.

    After Buckland, Burnham and Augustin (1997). Curves that rise or are spiked are no rivals.
    """
    rivals = [one for one in curves if one is chosen or not (one.rises or one.is_spiked)]
    weights = scipy.special.softmax([-one.aic / 2 for one in rivals])
    return max(chosen.cv, sqrt(weights @ [one.cv**2 + log(one.share_seen / chosen.share_seen) ** 2 for one in rivals]))


def suggested_truncation(metres: Array) -> float:
    """The distance that leaves out the farthest 5%, rounded up to two figures."""
    far = float(np.quantile(metres, 0.95))
    if far <= 0:
        return nan
    step = 10.0 ** (floor(log10(far)) - 1)
    return float(f"{ceil(far / step - 1e-9) * step:.2g}")


def size_bias(x: Array, sizes: Array) -> float:
    """By what share the mean group is larger than at the line, by regression; 0 unless that is clear."""
    if len(x) < 10 or not np.ptp(sizes) or not np.ptp(x):
        return 0.0
    correlation = float(np.corrcoef(x, np.log(sizes))[0, 1])
    slope = correlation * np.log(sizes).std() / x.std()
    return float(np.expm1(slope * x.mean())) if correlation * sqrt(len(x)) > 2.33 else 0.0
