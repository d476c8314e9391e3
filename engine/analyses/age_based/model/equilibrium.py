"""Total yield in the long run, from a stock-recruit curve and the life of one recruit.

With φ(F) spawners from each recruit, the stock settles where S = φ·R(S), and the yield is R × yield per recruit.
It collapses where a·φ(F) = 1, since even the sparsest stock then fails to replace itself.
"""

from dataclasses import dataclass

import numpy as np

from engine.analyses.age_based.model.per_recruit import (
    Array,
    Life,
    first_fall,
    rates_to_search,
    spawners_per_recruit,
    yield_per_recruit,
)
from engine.analyses.age_based.model.recruitment import Curves


@dataclass(frozen=True)
class Landmarks:
    """A value for each curve. A rate is infinite where no harvest reaches it."""

    msy: Array
    f_msy: Array
    stock_msy: Array
    f_collapse: Array


@dataclass(frozen=True)
class Fishery:
    life: Life
    units: float = 1.0  # the stock's units in one unit of recruits × one of weight

    def spawners(self, f: Array) -> Array:
        return self.units * spawners_per_recruit(self.life, f)

    def steady(self, curves: Curves, f: Array) -> tuple[Array, Array]:
        """Stock and yield, [curve, F]."""
        spawners = self.spawners(f)
        stock = curves.steady_stock(spawners)
        recruits = np.divide(stock, spawners, out=np.zeros_like(stock), where=stock > 0)
        return stock, recruits * self.units * yield_per_recruit(self.life, f)

    def landmarks(self, curves: Curves) -> Landmarks:
        """To about 1%, for many curves at once."""
        rates = rates_to_search(self.life)
        stock, yields = self.steady(curves, rates)
        rows, best = np.arange(len(stock)), np.argmax(yields, axis=1)
        collapse = np.where(stock[:, -1] > 0, np.inf, rates[np.argmax(stock <= 0, axis=1)])
        f_msy = np.where(best == rates.size - 1, np.inf, rates[best])
        return Landmarks(yields[rows, best], f_msy, stock[rows, best], collapse)

    def exact_landmarks(self, curve: Curves) -> Landmarks:
        """For one curve, under which the unharvested stock can replace itself."""
        rates = rates_to_search(self.life)
        for _pass in range(5):
            stock, yields = (values[0] for values in self.steady(curve, rates))
            best = int(np.argmax(yields))
            f_msy = rates[best]
            rates = np.linspace(rates[max(best - 1, 0)], rates[min(best + 1, rates.size - 1)], 65)
        collapse = first_fall(self.life, self.spawners, 1 / curve.a[0])
        has_peak = f_msy < 0.999 * self.life.highest_f
        figures = (yields[best], f_msy if has_peak else np.inf, stock[best], np.inf if collapse is None else collapse)
        return Landmarks(*(np.array([figure]) for figure in figures))
