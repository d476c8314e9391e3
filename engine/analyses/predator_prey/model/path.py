"""A path of efforts, simulated with the exact equations. Every value that is reported comes from here."""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, log

import numpy as np

from engine.analyses.predator_prey.model.fishery import Array, Fishery, Pair

LONGEST_TAIL = 2000  # years for which the last efforts are followed, if the stocks have not settled before
SETTLED = 1e-10
REBUILDING = 0.95  # of what no fishing would leave, while a stock is under its least
FALL_ALLOWED = 1e-5  # of the value: what rounding in a solver may leave

Rule = Callable[[int, Pair], Pair]  # the year and the stocks → the most to leave of each


@dataclass(frozen=True)
class Path:
    """Rows are years, and columns are prey and predator. The last efforts go on for ever."""

    stocks: Array
    efforts: Array
    harvests: Array
    profits: Array
    all_values: Array  # W_t = Σ beta^k u_{t+k}, on past the last row until the stocks have settled

    @property
    def values(self) -> Array:
        return self.all_values[: len(self.profits)]

    @property
    def value(self) -> float:
        return float(self.all_values[0])

    @property
    def left(self) -> Array:
        return self.stocks - self.harvests

    def worst_fall(self, generation: int = 1) -> float:
        """The most that a generation's value lies under that of any before it, as a share of the earlier."""
        values = np.append(self.all_values[::generation], self.all_values[-1])
        peaks = np.maximum.accumulate(values)
        return float(np.max((peaks - values) / np.maximum(np.abs(peaks), 1e-300)))

    def is_sustainable(self, generation: int = 1, least: Array | None = None) -> bool:
        """`least` is what must be left, as [year, species]."""
        is_kept = least is None or bool((self.left >= (1 - 10 * FALL_ALLOWED) * least).all())
        return is_kept and self.worst_fall(generation) <= FALL_ALLOWED


def simulate(fishery: Fishery, start: Pair, efforts: Array) -> Path | None:
    """None if a stock turns negative or runs away."""
    f, years = fishery, len(efforts)
    spared = np.exp(-efforts * f.catchabilities)
    shares, (x1, x2), rows = spared.tolist(), start, []
    for year in range(years + LONGEST_TAIL):
        rows.append((x1, x2))
        a1, a2 = shares[min(year, years - 1)]
        before1, before2 = x1, x2
        x1, x2 = f.grown(a1 * x1, a2 * x2)
        if not (0 < x1 < 1e100 and 0 <= x2 < 1e100):
            return None
        # A predator that is dying out never settles in proportion, but soon counts for nothing.
        is_gone = x2 < before2 and f.alpha * x2 < SETTLED and a2 == 1
        if year >= years - 1 and abs(x1 - before1) <= SETTLED * x1 and (is_gone or abs(x2 - before2) <= SETTLED * x2):
            break
    stocks = np.array(rows)
    row_of = np.minimum(np.arange(len(stocks)), years - 1)
    harvests = stocks * (1 - spared[row_of])
    profits = harvests @ f.prices - efforts[row_of] @ np.array([f.c1, f.c2])
    value, values = profits[-1] / (1 - f.beta), []
    for profit in profits[::-1].tolist():
        value = profit + f.beta * value
        values.append(value)
    return Path(stocks[:years], efforts, harvests[:years], profits[:years], np.array(values[::-1]))


def efforts_under(fishery: Fishery, start: Pair, rule: Rule, years: int) -> Array:
    """The efforts that take whatever stands above the rule's levels. They stop where a stock would turn negative."""
    stocks, efforts = start, np.zeros((years, 2))
    for year in range(years):
        if not (stocks[0] > 0 and stocks[1] > 0):
            break
        most = rule(year, stocks)
        thinned1, thinned2 = (log(x / s) if 0 < s < x else 0.0 for x, s in zip(stocks, most, strict=True))
        efforts[year] = thinned1, thinned2
        stocks = fishery.grown(stocks[0] * exp(-thinned1), stocks[1] * exp(-thinned2))
    return efforts / fishery.catchabilities


def horizon(fishery: Fishery, generation: int = 1) -> int:
    """The year from which efforts stay as they are: 120, or up to 300 at low discount rates, in whole generations."""
    years = min(max(log(1e-4) / log(fishery.beta), 120), 300)
    return generation * int(np.ceil(years / generation))


def least_by_year(fishery: Fishery, start: Pair, least: Pair, years: int) -> Array | None:
    """What must be left. A stock that cannot be at its least yet must rebuild nearly as fast as it would unfished."""
    unfished = simulate(fishery, start, np.zeros((years + 1, 2))) if any(least) else None
    return None if unfished is None else np.minimum(least, REBUILDING * unfished.stocks)
