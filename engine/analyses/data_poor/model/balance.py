"""Recruitment less mortality, and the distance from a fixed fraction of the unexploited size."""

from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist

from engine.numerics.ranges import Estimate


@dataclass(frozen=True)
class Surplus:
    value: float
    error: float | None  # standard error; None if those of the rates are not known

    @property
    def range(self) -> Estimate | None:
        """By the normal approximation."""
        if (error := self.error) is None:
            return None
        return Estimate.of(self.value, lambda level: self.value + error * NormalDist().inv_cdf(level))


def surplus(
    size: float, cv: float, recruitment: float, mortality: float, errors: tuple[float, float] | None
) -> Surplus:
    """N·d, where d = recruitment − mortality.

    With independent errors its variance is N²·[(1 + CV²)·(σ_recruitment² + σ_mortality²) + CV²·d²].
    """
    growth = recruitment - mortality
    if errors is None:
        return Surplus(size * growth, None)
    variance = (1 + cv**2) * (errors[0] ** 2 + errors[1] ** 2) + (cv * growth) ** 2
    return Surplus(size * growth, size * sqrt(variance))


def above_fraction(size: float, unexploited: float, fraction: float) -> float:
    """By what share the population exceeds that fraction of its unexploited size. Negative if it is below."""
    return size / (fraction * unexploited) - 1
