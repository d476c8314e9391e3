"""Yield against effort for a stock that has settled: the old fit that assumes this, and the economics."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.surplus_production.model.production import Array, Stocks


@dataclass(frozen=True)
class OldFit:
    """Catch per effort U against effort E, as if each year's stock had settled to that year's effort.

    Schaefer: U = a − b E, with MSY = a² / 4b.  Fox: ln U = a − b E, with MSY = e^(a − 1) / b.
    """

    a: float
    b: float
    is_fox: bool

    def per_effort(self, effort: Array) -> Array:
        line = self.a - self.b * effort
        return np.exp(line) if self.is_fox else np.maximum(line, 0)

    @property
    def msy(self) -> float:
        return float(np.exp(self.a - 1)) / self.b if self.is_fox else self.a**2 / (4 * self.b)


def old_fit(effort: Array, catch: Array, *, is_fox: bool) -> OldFit | None:
    """None if catch per effort does not fall as effort rises, so that the curve has no peak."""
    if len(effort) < 3 or effort.std() <= 1e-9 * effort.mean():
        return None
    y = np.log(catch / effort) if is_fox else catch / effort
    b = -float(np.mean((effort - effort.mean()) * (y - y.mean())) / effort.var())
    return OldFit(float(y.mean() + b * effort.mean()), b, is_fox) if b > 0 else None


@dataclass(frozen=True)
class Steady:
    stock: Array
    catch: Array
    effort: Array


def steady(stock: Stocks, catchability: float, biomass: Array) -> Steady:
    """With catch = q E B, a stock holds at B under the effort g(B) / (q B)."""
    catch = np.maximum(stock.surplus(biomass), 0)
    return Steady(biomass, catch, catch / (catchability * biomass))


@dataclass(frozen=True)
class Market:
    """Gordon and Schaefer's fishery: profit = price × catch − cost × effort."""

    price: float
    cost: float

    def profit(self, state: Steady) -> Array:
        return self.price * state.catch - self.cost * state.effort

    def open_access(self, stock: Stocks, catchability: float) -> float:
        """The stock at which profit is nil, cost / (price q); K if even the full stock does not pay."""
        capacity = float(stock.capacity[0])
        return min(max(self.cost / (self.price * catchability), 1e-9 * capacity), capacity)

    def most_profitable(self, stock: Stocks, catchability: float) -> float:
        """The stock of the maximum economic yield, by closing in on the best point of a grid."""
        low, high = self.open_access(stock, catchability), float(stock.capacity[0])
        for _pass in range(3):
            grid = np.linspace(low, high, 1001)
            best = int(self.profit(steady(stock, catchability, grid)).argmax())
            low, high = grid[max(best - 1, 0)], grid[min(best + 1, 1000)]
        return float(grid[best])
