"""The Gompertz state-space model, by full maximum likelihood with a stationary start.

    X' = a + c·X + process noise          ln count = X + observation noise

Log counts k years apart then have the correlation s·c^k, where s is the share of their variance that is real. Given
c and s, a Kalman filter gives the mean and the variance in closed form, so only those two are searched for. The
likelihood often has several peaks: a grid finds them all, and each is climbed.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from engine.analyses.trend.model.growth import Array
from engine.declare.context import Context
from engine.numerics.bootstrap import bootstrap
from engine.numerics.ranges import Estimate

FEWEST_COUNTS = 10
REACH = 4.0  # c = tanh(u), with u within ±REACH: |c| < 0.9994
EDGE = 1e-4
MOST_STARTS = 8
BATCH = 100


@dataclass(frozen=True)
class Gompertz:
    c: float
    share: float
    mean: float  # of the log counts, in the long run
    variance: float
    log_likelihood: float

    @property
    def a(self) -> float:
        return self.mean * (1 - self.c)

    @property
    def process_variance(self) -> float:
        return self.variance * self.share * (1 - self.c**2)

    @property
    def observation_variance(self) -> float:
        return self.variance * (1 - self.share)

    @property
    def bound(self) -> str | None:
        """The parameter that has run to its limit, if any has."""
        if self.share > 1 - EDGE:
            return "observation"
        if self.share < EDGE or abs(self.c) < EDGE:
            return "process"
        return "c" if abs(self.c) > np.tanh(REACH) - EDGE else None


def profile(gaps: Array, logs: Array, c: Array, share: Array) -> tuple[Array, Array, Array]:
    """The log-likelihood, and the best mean and variance. `logs[i]`, c and share are broadcast together.

    `gaps[i]` is the years from count i to the next. A constant 1 is filtered beside the counts, to find their mean.
    """
    noise, doubt = 1 - share, share + 0 * c
    state = constant = yy = xy = xx = log_sum = np.zeros(())
    for count, gap in zip(logs, (*gaps.tolist(), 1), strict=True):
        total = doubt + noise
        miss, unit_miss = count - state, 1 - constant
        scaled = miss / total
        yy, xy, xx = yy + miss * scaled, xy + unit_miss * scaled, xx + unit_miss**2 / total
        log_sum = log_sum + np.log(total)
        carry = c if gap == 1 else c ** int(gap)
        state, constant = carry * (state + doubt * scaled), carry * (constant + doubt * unit_miss / total)
        doubt = share + carry**2 * (doubt * noise / total - share)
    variance = np.maximum((yy - xy**2 / xx) / len(logs), 1e-300)
    return -(len(logs) * (np.log(2 * np.pi * variance) + 1) + log_sum) / 2, xy / xx, variance


def fit_gompertz(years: Array, logs: Array) -> Gompertz | None:
    """None with too few counts, or if they never vary."""
    if len(logs) < FEWEST_COUNTS or np.ptp(logs) < 1e-9:
        return None
    gaps, centred = np.diff(years), logs - logs.mean()
    us, shares = np.linspace(-REACH, REACH, 80), np.sin(np.linspace(0.03, np.pi / 2, 41)) ** 2
    surface = profile(gaps, centred, np.tanh(us)[:, None], shares)[0]
    around = np.lib.stride_tricks.sliding_window_view(np.pad(surface, 1, constant_values=-np.inf), (3, 3))
    peaks = sorted(np.argwhere(surface >= around.max(axis=(2, 3))).tolist(), key=lambda at: -surface[at[0], at[1]])
    nudges = 1e-6 * np.array([[0, 1, -1, 0, 0], [0, 0, 0, 1, -1]])

    def downhill(point: Array) -> tuple[float, Array]:
        u, share = point[:, None] + nudges
        cost = -profile(gaps, centred, np.tanh(u), share)[0]
        return cost[0], (cost[1::2] - cost[2::2]) / 2e-6

    bounds, options = ((-REACH, REACH), (0, 1)), {"ftol": 1e-14, "gtol": 1e-7, "maxiter": 200}
    climbs = [
        scipy.optimize.minimize(
            downhill, (us[i], shares[j]), jac=True, method="L-BFGS-B", bounds=bounds, options=options
        )
        for i, j in peaks[:MOST_STARTS]
    ]
    u, share = min(climbs, key=lambda climb: climb.fun).x
    # With no odd gap, c and −c fit alike, and the positive one is the one that means something.
    c = np.tanh(u if (gaps % 2).any() else abs(u))
    likelihood, mean, variance = profile(gaps, centred, c, share)
    return Gompertz(float(c), float(share), float(mean + logs.mean()), float(variance), float(likelihood))


def fit_many(years: Array, logs: Array) -> tuple[Array, Array, Array]:
    """c, share and variance for each column of `logs`: the best of a grid, then of ever finer grids around it."""
    gaps, series, each = np.diff(years), (logs - logs.mean(axis=0))[:, :, None], np.arange(logs.shape[1])
    us, shares = (axis.ravel() for axis in np.meshgrid(np.linspace(-REACH, REACH, 40), np.linspace(0.04, 1, 13)))
    best = profile(gaps, series, np.tanh(us), shares)[0].argmax(axis=1)
    u, share = us[best], shares[best]
    across, up = (axis.ravel() for axis in np.meshgrid([-1.0, 0, 1], [-1.0, 0, 1]))
    for scale in 0.75 ** np.arange(14):
        us = np.clip(u[:, None] + 0.15 * scale * across, -REACH, REACH)
        shares = np.clip(share[:, None] + 0.06 * scale * up, 0, 1)
        likelihood, _mean, variance = profile(gaps, series, np.tanh(us), shares)
        best = likelihood.argmax(axis=1)
        u, share = us[each, best], shares[each, best]
    return np.tanh(u), share, variance[each, best]


def simulate(fit: Gompertz, years: Array, runs: int, random: np.random.Generator) -> Array:
    """Log counts in these years, one column for each run."""
    luck, errors = random.standard_normal((2, len(years), runs))
    for index, carry in enumerate(fit.c ** np.diff(years).astype(int), 1):
        luck[index] = carry * luck[index - 1] + np.sqrt(1 - carry**2) * luck[index]
    return np.asarray(fit.mean + np.sqrt(fit.variance * fit.share) * luck + np.sqrt(fit.observation_variance) * errors)


def _parameters(c: Array, share: Array, variance: Array) -> Array:
    return np.array([c, variance * share * (1 - c**2), variance * (1 - share)])


def estimates(fit: Gompertz, years: Array, logs: Array, runs: int, seed: int, context: Context) -> list[Estimate]:
    """c and the process and observation variances, from refits to counts that are simulated from the fit.

    Refits put c too low, so their percentiles alone would claim density dependence that is not there, and can even
    leave out the estimate. They are widened to hold every fit that a likelihood ratio test at that level allows.
    """
    simulated = simulate(fit, years, runs, np.random.default_rng(seed)).T
    refits = _parameters(*bootstrap(lambda rows: fit_many(years, rows.T), simulated, BATCH, context))
    c, share = (axis.ravel() for axis in np.meshgrid(np.tanh(np.linspace(-REACH, REACH, 161)), np.linspace(0, 1, 51)))
    c, share = np.append(c, fit.c), np.append(share, fit.share)
    likelihood, _mean, variance = profile(np.diff(years), logs - logs.mean(), c, share)

    def end(tried: Array, refitted: Array, level: float) -> float:
        likely = tried[likelihood >= fit.log_likelihood - round(scipy.special.ndtri(level) ** 2 / 2, 2)]
        return float((np.min if level < 0.5 else np.max)([*likely, np.quantile(refitted, level)]))

    both = zip(_parameters(c, share, variance), refits, strict=True)
    return [Estimate.of(tried[-1], partial(end, tried, refitted)) for tried, refitted in both]


def smoothed(fit: Gompertz, years: Array, logs: Array, wanted: Array) -> tuple[Array, Array]:
    """The mean and standard deviation of X in the wanted years, given all the counts and the fitted parameters."""

    def covariance(some: Array) -> Array:
        return np.asarray(fit.variance * fit.share * fit.c ** np.abs(some[:, None] - years).astype(int))

    across = covariance(wanted)
    gains = np.linalg.solve(covariance(years) + fit.observation_variance * np.eye(len(years)), across.T).T
    left = fit.variance * fit.share - (gains * across).sum(axis=1)
    return fit.mean + gains @ (logs - fit.mean), np.sqrt(np.maximum(left, 0))
