"""Stock-recruit curves, fitted by least squares on ln R. The curve is therefore the median.

    ricker          R = a·S·exp(−b·S)
    beverton-holt   R = a·S / (1 + b·S)
    hockey-stick    R = a·min(S, b)

In each, ln R = ln a + shape(S, b), so ln a is a mean residual and only b has to be found. Every fit takes many rows of
ln R at once, which is what makes the bootstrap quick.
"""

from dataclasses import astuple, dataclass
from enum import Enum
from math import inf, log, sqrt

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from engine.declare.context import Context
from engine.numerics.bootstrap import bootstrap, redrawn

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

RICKER, BEVERTON_HOLT, HOCKEY_STICK = MODELS = ("ricker", "beverton-holt", "hockey-stick")
FEWEST_PAIRS = 5
LEAST_CONTRAST = 1.2  # the largest stock over the smallest
_SLIGHT = 1e-4  # a bend of this size over the whole range of stocks is no bend
_GOLDEN = (sqrt(5) - 1) / 2
_BATCH = 250


class Flaw(Enum):
    """Why the data cannot support a fit."""

    TOO_FEW = "too few"
    NO_CONTRAST = "no contrast"
    STRAIGHT = "straight"  # b is at the bound where recruits stay in proportion to the stock
    FLAT = "flat"  # b is at the bound where recruits do not depend on the stock
    VAGUE = "vague"  # the standard error of a or b is larger than the estimate


@dataclass(frozen=True)
class Curves:
    """One or many curves of a kind."""

    model: str
    a: Array
    b: Array
    is_straight: Mask
    is_flat: Mask

    def recruits(self, stock: ArrayLike) -> Array:
        """[curve, stock]."""
        return self.a[:, None] * _shape(self.model, np.asarray(stock, float), self.b[:, None])

    @property
    def most_recruits(self) -> Array:
        if self.model == HOCKEY_STICK:
            return self.a * self.b
        return self.a / self.b / (np.e if self.model == RICKER else 1)

    def stock_for(self, share: float) -> Array:
        """The smallest stock that gives this share of the most recruits. For Ricker, bS·exp(1 − bS) is that share."""
        if self.model == HOCKEY_STICK:
            return self.b * share
        return (
            float(-scipy.special.lambertw(-share / np.e).real if self.model == RICKER else share / (1 - share)) / self.b
        )

    @property
    def half_stock(self) -> Array:
        return self.stock_for(0.5)

    @property
    def escapement(self) -> Array:
        """The S at which R − S is greatest, where recruits are the next stock. 0 if they never replace it."""
        if self.model == HOCKEY_STICK:
            return np.where(self.a > 1, self.b, 0.0)
        a = np.maximum(self.a, 1)
        stock: Array = (
            np.maximum(1 - scipy.special.lambertw(np.e / a).real if self.model == RICKER else np.sqrt(a) - 1, 0)
            / self.b
        )
        return stock

    @property
    def surplus(self) -> Array:
        """R − S at the escapement."""
        return self.a * _shape(self.model, self.escapement, self.b) - self.escapement

    def steady_stock(self, spawners_per_recruit: Array) -> Array:
        """[curve, harvest]: the S at which S = φ·R(S), and 0 where a·φ ≤ 1."""
        gain, b = self.a[:, None] * spawners_per_recruit, self.b[:, None]
        if self.model == HOCKEY_STICK:
            return np.where(gain > 1, gain * b, 0.0)
        gain = np.maximum(gain, 1)
        stock: Array = (np.log(gain) if self.model == RICKER else gain - 1) / b
        return stock


@dataclass(frozen=True)
class Fit:
    curve: Curves  # just one
    residuals: Array  # of ln R
    a_error: float  # standard errors, as shares of the estimates
    b_error: float

    @property
    def a(self) -> float:
        return float(self.curve.a[0])

    @property
    def b(self) -> float:
        return float(self.curve.b[0])

    @property
    def sigma(self) -> float:
        return sqrt(float(self.residuals @ self.residuals) / (self.residuals.size - 2))

    @property
    def aic(self) -> float:
        """Less a constant, which is the same for all three curves."""
        return self.residuals.size * log(max(self.sigma**2, 1e-24))

    @property
    def flaw(self) -> Flaw | None:
        if self.curve.is_straight[0]:
            return Flaw.STRAIGHT
        if self.curve.is_flat[0]:
            return Flaw.FLAT
        return Flaw.VAGUE if max(self.a_error, self.b_error) > 1 else None


def flaw_in(stock: Array) -> Flaw | None:
    """What rules out a fit before it is tried."""
    if stock.size < FEWEST_PAIRS:
        return Flaw.TOO_FEW
    return Flaw.NO_CONTRAST if stock.max() < LEAST_CONTRAST * stock.min() else None


def fit(model: str, stock: Array, recruits: Array) -> Fit:
    """Stock and recruits must be above 0, and `flaw_in` must have found nothing."""
    curve = _fit_rows(model, stock, np.log(recruits)[None])
    b = curve.b[0]
    residuals = np.log(recruits / curve.a[0]) - _log_shape(model, stock, b)
    # The errors of ln a and ln b are those of a regression on the slope of ln R against ln b.
    slope = {RICKER: b * stock, BEVERTON_HOLT: b * stock / (1 + b * stock), HOCKEY_STICK: 1.0 * (stock > b)}[model]
    variance, spread = residuals @ residuals / (stock.size - 2), float(np.var(slope)) * stock.size
    if spread == 0:
        return Fit(curve, residuals, inf, inf)
    return Fit(curve, residuals, sqrt(variance * np.mean(slope**2) / spread), sqrt(variance / spread))


def refitted(best: Fit, stock: Array, count: int, seed: int, context: Context) -> Curves:
    """The bootstrap: refits to the curve plus its own residuals."""
    model = best.curve.model
    rows = log(best.a) + _log_shape(model, stock, best.b) + redrawn(best.residuals, 2, count, seed)
    return Curves(model, *bootstrap(lambda logs: astuple(_fit_rows(model, stock, logs))[1:], rows, _BATCH, context))


def serial_correlation(residuals: Array, years: Array) -> tuple[float, int]:
    """Between the residuals of consecutive years, and the number of such pairs."""
    follows = np.diff(years) == 1
    variance = float(np.mean(residuals**2))
    if not follows.any() or variance < 1e-18:
        return 0.0, 0
    return float(np.mean((residuals[1:] * residuals[:-1])[follows])) / variance, int(follows.sum())


def _shape(model: str, stock: Array, b: Array) -> Array:
    if model == HOCKEY_STICK:
        return np.minimum(stock, b)
    return stock * np.exp(-b * stock) if model == RICKER else stock / (1 + b * stock)


def _log_shape(model: str, stock: Array, b: Array | float) -> Array:
    if model == HOCKEY_STICK:
        return np.log(np.minimum(stock, b))
    return np.log(stock) - (b * stock if model == RICKER else np.log1p(b * stock))


def _centred(rows: Array) -> Array:
    return rows - np.mean(rows, axis=-1, keepdims=True)  # type: ignore[no-any-return]


def _fit_rows(model: str, stock: Array, log_recruits: Array) -> Curves:
    find = {RICKER: _ricker, BEVERTON_HOLT: _beverton_holt, HOCKEY_STICK: _hockey_stick}[model]
    b, is_straight, is_flat = find(stock, log_recruits)
    log_a = np.mean(log_recruits - _log_shape(model, stock, b[:, None]), axis=1)
    return Curves(model, np.exp(np.minimum(log_a, 200)), b, is_straight, is_flat)  # more would overflow later


def _ricker(stock: Array, log_recruits: Array) -> tuple[Array, Mask, Mask]:
    """The regression of ln(R / S) on S."""
    spread, least = _centred(stock), _SLIGHT / stock.max()
    b = -(log_recruits - np.log(stock)) @ spread / (spread @ spread)
    return np.maximum(b, least), b <= least, np.zeros(b.size, bool)


def _beverton_holt(stock: Array, log_recruits: Array) -> tuple[Array, Mask, Mask]:
    """The best of a grid of ln b, then a golden-section search between its neighbours."""
    observed = _centred(log_recruits)

    def shapes(log_b: Array) -> Array:
        return _centred(_log_shape(BEVERTON_HOLT, stock, np.exp(log_b)[:, None]))

    def misfit(log_b: Array) -> Array:
        squares: Array = np.sum((observed - shapes(log_b)) ** 2, axis=1)
        return squares

    grid = np.linspace(log(_SLIGHT / stock.max()), -log(_SLIGHT * stock.min()), 200)
    on_grid = shapes(grid)
    best = np.argmin(np.sum(on_grid**2, axis=1) - 2 * observed @ on_grid.T, axis=1)
    low, high = grid[np.maximum(best - 1, 0)], grid[np.minimum(best + 1, grid.size - 1)]
    for _step in range(32):
        left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
        goes_left = misfit(left) < misfit(right)
        low, high = np.where(goes_left, low, left), np.where(goes_left, right, high)
    return np.exp((low + high) / 2), best == 0, best == grid.size - 1


def _hockey_stick(stock: Array, log_recruits: Array) -> tuple[Array, Mask, Mask]:
    """Exact. Between two neighbouring stocks the misfit is a parabola in ln b, so each gap has one best break."""
    order = np.argsort(stock)
    x, y, size = np.log(stock[order]), log_recruits[:, order], stock.size
    below = np.arange(1, size)
    rising = np.cumsum(y - x, axis=1)[:, :-1] / below  # the mean of ln(R / S) under the break
    level = (y.sum(axis=1, keepdims=True) - np.cumsum(y, axis=1)[:, :-1]) / (size - below)  # and of ln R over it
    squares = np.cumsum((y - x) ** 2 - y**2, axis=1)[:, :-1]  # less Σy², which is the same for every gap
    breaks = np.clip(level - rising, x[:-1], x[1:])
    misfit = squares - below * rising**2 - (size - below) * level**2
    misfit += below * (size - below) / size * (level - rising - breaks) ** 2
    log_b = breaks[np.arange(len(y)), np.argmin(misfit, axis=1)]
    return np.exp(log_b), log_b >= x[-1] - 1e-9, log_b <= x[0] + 1e-9
