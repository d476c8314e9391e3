"""A year as a list of stages, from one breeding stock to the next.

Each stage has a rate that may fall with the density D at its start:

    rate(D) = rate / (1 + (D / half)^steepness)

Breeding adds rate × adults young. Survival multiplies its group by the rate. A shoot bags share × rate of its group,
and kills that divided by (1 − crippling). At the year's end the young join the adults.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Amount = Array | float


@dataclass(frozen=True)
class Stage:
    """`rate` and `half` may be arrays, one value for each draw."""

    name: str
    kind: str  # "breeding", "survival" or "shoot"
    rate: Amount
    acts_on: str = "all"  # or "adults" or "young"
    half: Amount | None = None
    steepness: float = 1
    crowded_by: str = "all"
    doubt: float = 0  # a coefficient of variation


@dataclass(frozen=True)
class Year:
    stages: tuple[Stage, ...]
    crippling: float = 0

    def walk(self, stock: Amount, share: Amount) -> Iterator[tuple[Amount, Amount, Amount]]:
        """Adults, young and the bag so far after each stage, all for each animal of the breeding stock."""
        adults: Amount = 1.0
        young: Amount = 0.0
        bag: Amount = 0.0
        for stage in self.stages:
            rate = stage.rate
            if stage.half is not None:
                crowd = stock * _group(stage.crowded_by, adults, young) / stage.half
                rate = rate / (1 + np.minimum(crowd, 1e15) ** stage.steepness)
            if stage.kind == "breeding":
                young = young + rate * adults
            else:
                if stage.kind == "shoot":
                    killed = np.minimum(share * rate / (1 - self.crippling), 1)
                    bag = bag + killed * (1 - self.crippling) * _group(stage.acts_on, adults, young)
                    rate = 1 - killed
                adults = adults if stage.acts_on == "young" else adults * rate
                young = young if stage.acts_on == "adults" else young * rate
            yield adults, young, bag

    def step(self, stock: Amount, share: Amount) -> tuple[Array, Array]:
        """The factor by which the stock grows in a year, and the bag for each animal of the stock."""
        *_earlier, (adults, young, bag) = self.walk(stock, share)
        growth, each, _stock, _share = np.broadcast_arrays(adults + young, bag, stock, share)
        return growth, each

    def drawn(self, draws: int, seed: int) -> "Year":
        """With each doubted stage drawn afresh, along a first axis. A stage has the same luck under every option.

        Survival is drawn on the logit scale, and other rates and half densities on the log scale, about their medians.
        """
        stages = []
        for index, stage in enumerate(self.stages):
            luck = stage.doubt * np.random.default_rng((seed, index)).standard_normal((2, draws, 1))
            if stage.kind == "survival":
                odds = np.exp(luck[0] / np.maximum(1 - stage.rate, 0.2))
                rate = stage.rate * odds / (1 - stage.rate + stage.rate * odds)
            else:
                rate = stage.rate * np.exp(luck[0])
            stages.append(replace(stage, rate=rate, half=None if stage.half is None else stage.half * np.exp(luck[1])))
        return replace(self, stages=tuple(stages))


def _group(which: str, adults: Amount, young: Amount) -> Amount:
    return adults if which == "adults" else young if which == "young" else adults + young
