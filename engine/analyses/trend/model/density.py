"""The plain regression ln(N'/N) = a + b·N on consecutive years, and Dennis and Taper's test of it.

The regression's own p is far too small, since N stands on both sides. Their test asks instead how often a
random walk, which has no density dependence, gives a t statistic as low.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.analyses.trend.model.growth import SHARES, Array, GrowthFit
from engine.numerics.ranges import Estimate

FEWEST_PAIRS = 5
BATCH = 2500


@dataclass(frozen=True)
class Regression:
    firsts: NDArray[np.intp]  # the first year of each pair, counted from the first count
    counts: Array
    growth: Array
    intercept: float
    slope: float
    t: float

    @property
    def p(self) -> float:
        return float(scipy.special.stdtr(len(self.counts) - 2, self.t))

    @property
    def estimate(self) -> Estimate:
        residuals, spare = self.growth - self.intercept - self.slope * self.counts, len(self.counts) - 2
        error = np.sqrt(residuals @ residuals / spare / len(self.counts)) / self.counts.std()
        return Estimate.of(self.slope, lambda level: self.slope + scipy.special.stdtrit(spare, level) * error)


def t_statistics(logs: Array, firsts: NDArray[np.intp]) -> Array:
    """For each row of log counts. t does not depend on the unit, so rows are scaled to keep clear of overflow."""
    before = logs[:, firsts]
    x, y = np.exp(before - before.max(axis=1, keepdims=True)), logs[:, firsts + 1] - before
    x, y = x - x.mean(axis=1, keepdims=True), y - y.mean(axis=1, keepdims=True)
    xx, xy, yy = (np.einsum("ij,ij->i", a, b) for a, b in ((x, x), (x, y), (y, y)))
    return np.asarray(xy * np.sqrt((len(firsts) - 2) / np.maximum(xx * yy - xy**2, 1e-300)))


def regress(logs: Array, firsts: NDArray[np.intp]) -> Regression | None:
    """`logs` has a place for every year. None with too few pairs, or if the counts or their growth never vary."""
    counts, growth = np.exp(logs[firsts]), logs[firsts + 1] - logs[firsts]
    if len(firsts) < FEWEST_PAIRS or np.ptp(logs[firsts]) < 1e-9 or np.ptp(growth) < 1e-9:
        return None
    centred = counts - counts.mean()
    slope = float(centred @ growth / (centred @ centred))
    t = float(t_statistics(logs[None], firsts)[0])
    return Regression(firsts, counts, growth, float(growth.mean() - slope * counts.mean()), slope, t)


@dataclass(frozen=True)
class WalkTest:
    statistics: Array
    p: float


def walk_test(
    fit: Regression, runs: int, seed: int, check: Callable[[], None], noisy: GrowthFit | None = None
) -> WalkTest:
    """The walks have the pairs' maximum-likelihood drift and variance, and step through years with no count too.

    With `noisy`, they have that fit's drift and variances instead, and are counted with error.
    """
    random, years, statistics = np.random.default_rng(seed), int(fit.firsts[-1]) + 2, []
    for done in range(0, runs, BATCH):
        check()
        size = min(BATCH, runs - done)
        steps = random.standard_normal((size, years))
        if noisy is None:
            logs = np.cumsum(fit.growth.mean() + fit.growth.std() * steps, axis=1)
        else:
            level = random.choice(len(SHARES), (size, 1), p=noisy.weights)
            variance, share = noisy.variances[level], SHARES[level]
            logs = np.cumsum(noisy.coefficients[level, 1] + np.sqrt(variance * share) * steps, axis=1)
            logs += np.sqrt(variance * (1 - share)) * random.standard_normal((size, years))
        statistics.append(t_statistics(logs, fit.firsts))
    simulated = np.concatenate(statistics)
    return WalkTest(simulated, float((simulated <= fit.t).mean()))
