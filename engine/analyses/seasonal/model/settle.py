"""Where the breeding stock settles under each share shot, and the share that gives the largest bag.

The stock settles where a year's growth factor is 1, which is found by bisection on ln N. If that level is unstable
the stock swings about it, and the means over many years are given instead.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.seasonal.model.year import Array, Year

SCARCE, CROWDED = 1e-20, 1e30  # stocks at which no crowding is felt, and all of it
SHARES = np.linspace(0, 1, 201)
SWING_YEARS = 200  # to settle in, and again to average over


@dataclass(frozen=True)
class Settled:
    """A stock that dies out is 0, and one that grows without end is NaN."""

    stock: Array
    bag: Array
    swings: NDArray[np.bool_]


def settle(year: Year, shares: Array, check: Callable[[], None] = lambda: None, halvings: int = 45) -> Settled:
    lives, endless = year.step(SCARCE, shares)[0] > 1 + 1e-12, year.step(CROWDED, shares)[0] >= 1
    low, width = np.full(lives.shape, np.log(SCARCE)), np.log(CROWDED / SCARCE)
    for _halving in range(halvings):
        check()
        width /= 2
        low += width * (year.step(np.exp(low + width), shares)[0] > 1)
    stock = np.exp(low + width / 2)
    growth, each = year.step(stock, shares)
    bag = stock * each
    # An overshoot is larger than the last when d ln(growth) / d ln N is under −2.
    swings = lives & ~endless & (year.step(stock * 1.001, shares)[0] < growth / 1.001**2)
    if swings.any():
        stocks, bags = _long_run(year, 1.1 * stock, shares, check)
        stock, bag = np.where(swings, stocks, stock), np.where(swings, bags, bag)
    outcome = np.where(endless, np.nan, lives)
    return Settled(stock * outcome, bag * outcome, swings)


def _long_run(year: Year, stock: Array, shares: Array, check: Callable[[], None]) -> tuple[Array, Array]:
    stocks, bags = np.zeros(stock.shape), np.zeros(stock.shape)
    for elapsed in range(2 * SWING_YEARS):
        check()
        growth, each = year.step(stock, shares)
        if elapsed >= SWING_YEARS:
            stocks, bags = stocks + stock, bags + stock * each
        stock = np.minimum(stock * growth, CROWDED)
    return stocks / SWING_YEARS, bags / SWING_YEARS


def best_share(year: Year, curve: Settled, check: Callable[[], None] = lambda: None) -> float | None:
    """From the curve over SHARES, refined about its peak. None if there is no bag, or no limit to the stock."""
    if np.isnan(curve.bag).any() or not curve.bag.any():
        return None
    peak = int(curve.bag.argmax())
    finer = np.linspace(SHARES[max(peak - 1, 0)], SHARES[min(peak + 1, len(SHARES) - 1)], 201)
    return float(finer[settle(year, finer, check).bag.argmax()])


def collapse_share(year: Year) -> float | None:
    """The share from which even a scarce stock cannot grow. None if it outlives any shoot."""
    if year.step(SCARCE, 1.0)[0] > 1:
        return None
    share = 0.0
    for halving in range(1, 41):
        share += 0.5**halving * bool(year.step(SCARCE, share + 0.5**halving)[0] > 1)
    return share


def project(year: Year, start: float, share: float, years: int) -> tuple[Array, Array]:
    """The stock and the bag in each year, from year 0."""
    stocks, bags = [start], []
    for _year in range(years + 1):
        growth, each = year.step(stocks[-1], share)
        bags.append(stocks[-1] * float(each))
        stocks.append(min(stocks[-1] * float(growth), CROWDED))
    return np.array(stocks[:-1]), np.array(bags)
