"""A stock that grows by Pella and Tomlinson's curve, of which Schaefer's (p = 1) and Fox's (p = 0) are cases.

B' = B + g(B) − catch        g(B) = (r / p) B (1 − (B/K)^p)
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SCHAEFER, FOX = 1.0, 0.0
_NEAR_FOX = 1e-12  # a shape that gives Fox's curve to rounding error, without dividing by zero


def growth_per_head(fullness: Array, r: Array | float, shape: Array | float) -> Array:
    """g(B) / B, where `fullness` is B/K and is above 0."""
    if isinstance(shape, float) and shape == SCHAEFER:
        return r * (1 - fullness)
    p = np.where(shape == FOX, _NEAR_FOX, shape)
    growth: Array = -r * np.expm1(p * np.log(fullness)) / p
    return growth


def follow(start: Array, r: Array, shape: Array | float, catches: Array, luck: Array | None = None) -> Array:
    """B/K as [year, stock], from `start` through catches[year, stock] that are shares of K. Once 0, it stays 0."""
    path = np.empty((len(catches) + 1, len(start)))
    path[0] = start
    for year, catch in enumerate(catches):
        now = path[year]
        np.maximum(now + now * growth_per_head(np.maximum(now, 1e-100), r, shape) - catch, 0, out=path[year + 1])
        if luck is not None:
            path[year + 1] *= luck[year]
    return path


@dataclass(frozen=True)
class Stocks:
    """One fitted stock, or many that the records allow. Each field has a value for each."""

    r: Array
    capacity: Array
    shape: Array
    biomass: Array  # [year, stock], at the start of each year of the records and of the year after
    swing: Array | None = None  # σ of good and bad years, if the fit has them
    seed: int = 0  # of those to come

    @property
    def msy_stock(self) -> Array:
        """B_MSY = K (1 + p)^(−1/p): K/2 for Schaefer, K/e for Fox."""
        p = np.where(self.shape == FOX, _NEAR_FOX, self.shape)
        stock: Array = self.capacity * np.exp(-np.log1p(p) / p)
        return stock

    @property
    def msy_rate(self) -> Array:
        return self.r / (1 + self.shape)

    @property
    def msy(self) -> Array:
        return self.msy_rate * self.msy_stock

    @property
    def depletion(self) -> Array:
        """B/K at the start of the last year of the records."""
        depletion: Array = self.biomass[-2] / self.capacity
        return depletion

    def surplus(self, biomass: Array) -> Array:
        return biomass * growth_per_head(np.maximum(biomass / self.capacity, 1e-100), self.r, self.shape)

    def projected(self, catch: float, years: int) -> Array:
        """[year, stock] under a fixed catch, from the start of the year after the records."""
        catches, luck = np.tile(catch / self.capacity, (years, 1)), None
        if self.swing is not None:
            noise = np.random.default_rng([self.seed, 2]).standard_normal(catches.shape)
            luck = np.exp(self.swing * (noise - self.swing / 2))
        return self.capacity * follow(self.biomass[-1] / self.capacity, self.r, self.shape, catches, luck)
