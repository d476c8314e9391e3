"""The catch that holds a stock steady, with nothing left to chance."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.rules.model.scenario import Array, Stock
from engine.analyses.surplus_production.model.production import growth_per_head

POINTS = 2001


@dataclass(frozen=True)
class Peak:
    catch: float
    stock: float

    @property
    def rate(self) -> float:
        return self.catch / self.stock


@dataclass(frozen=True)
class Balance:
    stock: float
    is_stable: bool


def steady(stock: Stock, fullness: Array) -> tuple[Array, Array]:
    """Stocks before the catch, and the catches that hold them there, as `fullness` runs from 0 to 1.

    Survivors S = fullness × K grow to N = S exp(r (1 − S/K)). With compensation a = c min(1, N/K), the share h
    that may be taken solves (1 − h)(1 + a h) = S/N.
    """
    if stock.shape is None:
        spare = -np.expm1(-stock.r * (1 - fullness))
        size = fullness / (1 - spare)
    else:
        size, spare = fullness, np.clip(growth_per_head(np.maximum(fullness, 1e-12), stock.r, stock.shape), 0, 1)
    a = stock.compensation * np.minimum(size, 1)
    share = 2 * spare / np.maximum(1 - a + np.sqrt((1 - a) ** 2 + 4 * a * spare), 1e-300)
    return stock.capacity * size, stock.capacity * size * share


def peak(stock: Stock) -> Peak:
    """The maximum sustainable yield, by closing in on the best point of a grid."""
    low, high = 0.0, 1.0
    for _pass in range(3):
        grid = np.linspace(low, high, POINTS)
        sizes, catches = steady(stock, grid)
        best = int(catches.argmax())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, POINTS - 1)]
    return Peak(float(catches[best]), float(sizes[best]))


def balances(stock: Stock, catch: float) -> list[Balance]:
    """Where a fixed catch just equals the growth. A balance is stable if a small push away from it shrinks."""
    sizes, catches = steady(stock, np.linspace(0, 1, POINTS))
    gap = catches - catch
    found = []
    for i in np.flatnonzero((gap[:-1] > 0) != (gap[1:] > 0)):
        size = float(sizes[i] + (sizes[i + 1] - sizes[i]) * gap[i] / (gap[i] - gap[i + 1]))
        push = 1e-6 * stock.capacity
        found.append(Balance(size, abs(_next(stock, size + push, catch) - _next(stock, size, catch)) < push))
    return found


def logistic_balances(stock: Stock, catch: float) -> list[Balance]:
    """The same for dN/dt = r N (1 − N/K) − C, where N = (K/2)(1 ± √(1 − 4C/rK))."""
    room = 1 - 4 * catch / (stock.r * stock.capacity)
    if room < 0:
        return []
    return [Balance(stock.capacity / 2 * (1 + sign * room**0.5), sign > 0 and room > 0) for sign in (-1, 1)]


def _next(stock: Stock, size: float, catch: float) -> float:
    left = (size - catch) * (1 + stock.compensation * catch / max(size, stock.capacity))
    if stock.shape is None:
        return float(left * np.exp(stock.r * (1 - left / stock.capacity)))
    return left + size * float(growth_per_head(np.array(max(size / stock.capacity, 1e-12)), stock.r, stock.shape))
