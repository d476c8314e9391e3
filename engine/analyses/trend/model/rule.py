"""The stated rule by which the take follows the counts."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rule:
    wanted: float  # yearly change in the population
    response: float
    most_rise: float
    most_cut: float

    def change(self, growth: float) -> float:
        """The proportional change in the take: response × (growth − wanted), within the limits."""
        return min(max(self.response * (growth - self.wanted), -self.most_cut), self.most_rise)
