"""The median and the ranges of a set of draws, under the keys that results use."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import SupportsFloat

import numpy as np

from engine.numerics.draws import Array

LEVELS = {"q025": 0.025, "q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95, "q975": 0.975}


def ranges(draws: Array) -> dict[str, Array]:
    return dict(zip(LEVELS, np.quantile(draws, list(LEVELS.values()), axis=0), strict=True))


@dataclass(frozen=True)
class Estimate:
    """A figure with its 90% range. `wide` is its 95% range, which scripts were promised and nobody is shown."""

    value: float
    low: float
    high: float
    wide: tuple[float, float]

    @classmethod
    def of(cls, value: SupportsFloat, quantile: Callable[[float], SupportsFloat]) -> "Estimate":
        low, high, *wide = (float(quantile(level)) for level in (0.05, 0.95, 0.025, 0.975))
        return cls(float(value), low, high, (wide[0], wide[1]))

    def through(self, rising: Callable[[float], float]) -> "Estimate":
        value, low, high, *wide = (float(rising(end)) for end in (self.value, self.low, self.high, *self.wide))
        return Estimate(value, low, high, (wide[0], wide[1]))


def ends(draws: Array, axis: int = 0) -> Array:
    """Those of the 90% range, along a new first axis."""
    return np.quantile(draws, (0.05, 0.95), axis=axis)
