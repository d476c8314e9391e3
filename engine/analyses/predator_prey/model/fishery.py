"""Prey x1 and predator x2, fished with efforts z1 and z2 (Clark's model, with constant recruitment of prey).

left       s_j = x_j exp(−q_j z_j)
prey       x1' = s1 (1 − m1 − alpha s2) + r
predator   x2' = s2 (1 − m2 + phi alpha s1)
profit     u = Σ p_j (x_j − s_j) − c_j z_j
"""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Pair = tuple[float, float]  # prey, predator
Stock = TypeVar("Stock", float, Array)

PREY, PREDATOR = 0, 1


@dataclass(frozen=True)
class Fishery:
    m1: float
    m2: float
    r: float
    alpha: float
    phi: float
    q1: float
    q2: float
    beta: float
    p1: float
    p2: float
    c1: float
    c2: float

    @property
    def prices(self) -> Array:
        return np.array([self.p1, self.p2])

    @property
    def catchabilities(self) -> Array:
        return np.array([self.q1, self.q2])

    @property
    def costs(self) -> Array:
        """Of thinning each stock by a factor of e: c / q."""
        return np.array([self.c1 / self.q1, self.c2 / self.q2])

    def prey_survival(self, s2: Stock) -> Stock:
        return 1 - self.m1 - self.alpha * s2

    def predator_growth(self, s1: Stock) -> Stock:
        return 1 - self.m2 + self.phi * self.alpha * s1

    def grown(self, s1: Stock, s2: Stock) -> tuple[Stock, Stock]:
        """Next year's stocks, from what this year's harvest leaves."""
        return s1 * self.prey_survival(s2) + self.r, s2 * self.predator_growth(s1)

    def worth(self, x1: Array, x2: Array) -> Array:
        """R(x) = Σ p_j x_j − (c_j / q_j) ln x_j, by which profit separates: u = R(x) − R(s)."""
        return self.p1 * x1 + self.p2 * x2 - self.c1 / self.q1 * np.log(x1) - self.c2 / self.q2 * np.log(x2)

    @property
    def prey_alone(self) -> float:
        """The unfished prey with no predator: r / m1."""
        return self.r / self.m1

    @property
    def predator_persists(self) -> bool:
        return self.predator_growth(self.prey_alone) > 1

    @property
    def prey_needed(self) -> float:
        """The prey on which the predator just replaces itself: m2 / (phi alpha)."""
        return self.m2 / (self.phi * self.alpha) if self.phi * self.alpha else np.inf

    @property
    def unfished(self) -> Pair:
        if not self.predator_persists:
            return self.prey_alone, 0.0
        return self.prey_needed, (self.r / self.prey_needed - self.m1) / self.alpha

    @property
    def settles_unfished(self) -> bool:
        """Whether the unfished state is stable. Of Jury's conditions, only 1 + trace + determinant > 0 can fail."""
        turnover = self.r / self.unfished[PREY]
        return 4 - 2 * turnover + self.m2 * (turnover - self.m1) > 0


@dataclass(frozen=True)
class LogGrowth:
    """ln x' for rows of y = ln s, with its derivatives by y."""

    stocks: Array  # x'[row, species]
    logs: Array
    slopes: Array  # [row, species, by which]

    def curvature(self, weights: Array) -> Array:
        """Σ_j weights[row, j] ∇² ln x'_j, as [row, 2, 2]."""
        a, b, c = self.slopes[:, PREY, 0], self.slopes[:, PREY, 1], self.slopes[:, PREDATOR, 0]
        out = np.empty_like(self.slopes)
        out[:, 0, 0] = weights[:, PREY] * a * (1 - a) + weights[:, PREDATOR] * c * (1 - c)
        out[:, 0, 1] = out[:, 1, 0] = weights[:, PREY] * b * (1 - a)
        out[:, 1, 1] = weights[:, PREY] * b * (1 - b)
        return out


def log_growth(fishery: Fishery, logs: Array) -> LogGrowth:
    """`logs` is ln s, as [row, species]. It stays exact for a predator that has dwindled past what a float holds."""
    s1, s2 = np.exp(logs).T
    x1, growth = s1 * fishery.prey_survival(s2) + fishery.r, fishery.predator_growth(s1)
    stocks, grown, slopes = np.empty_like(logs), np.empty_like(logs), np.ones((len(logs), 2, 2))
    stocks[:, PREY], stocks[:, PREDATOR] = x1, s2 * growth
    grown[:, PREY], grown[:, PREDATOR] = np.log(x1), logs[:, PREDATOR] + np.log(growth)
    slopes[:, PREY, 0] = 1 - fishery.r / x1
    slopes[:, PREY, 1] = -fishery.alpha * s1 * s2 / x1
    slopes[:, PREDATOR, 0] = 1 - (1 - fishery.m2) / growth
    return LogGrowth(stocks, grown, slopes)
