"""The stated rule by which the take follows the counts."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Rule:
    wanted: float  # yearly change in the population
    response: float
    most_rise: float
    most_cut: float
    fullness: float = inf  # the population now, over its floor

    def change(self, growth: float) -> float:
        """The proportional change in the take: response × (growth − wanted), within the limits.

        Under the floor nothing is taken. Under twice the floor the take cannot rise, unless a fall is wanted.
        """
        if self.fullness < 1:
            return -1.0
        most_rise = 0.0 if self.holds else self.most_rise
        return min(max(self.response * (growth - self.wanted), -self.most_cut), most_rise)

    @property
    def holds(self) -> bool:
        return self.fullness < 2 and self.wanted >= 0
