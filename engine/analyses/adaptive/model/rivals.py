"""Rival accounts of how a hunted population gets from one count to the next.

    N' = correction · N · Σ_g w_g · S_g          harvest = h · N · Σ_g w_g · v_g

The groups g are adult males, adult females, young males and young females; w is each one's number for every animal
counted, and v its vulnerability. With the kill rate k = h·v / (1 − crippling), survival S is s·(1 − k) where hunting
adds to other deaths, and min(s, 1 − k) where it replaces them.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Amount = Array | float

SMALLEST = 1e-30  # stands for a prediction of none, so that its logarithm exists


@dataclass(frozen=True)
class Species:
    """What the rivals agree on. Vulnerabilities are relative to an adult male's."""

    male_share: float = 0.5
    young_males: float = 1  # for each young female
    female_vulnerability: float = 1
    young_male_vulnerability: float = 1
    young_female_vulnerability: float = 1
    crippling: float = 0
    correction: float = 1
    young_correction: float = 1


@dataclass(frozen=True)
class Rival:
    name: str
    compensatory: bool
    survival_female: float
    survival_male: float
    young: float
    crowding: float = 0
    habitat_effect: float = 0
    curve: str = "line"
    survival_young: float | None = None  # None: as the adults of their sex

    def recruitment(self, population: Amount, habitat: Amount) -> Array:
        """Young females for each adult female: a − b·N, a·exp(−b·N) or a / (1 + b·N), with a = young + effect·P."""
        uncrowded = np.maximum(self.young + self.habitat_effect * habitat, 0)
        pressure = self.crowding * population
        if self.curve == "ricker":
            return np.asarray(uncrowded * np.exp(-pressure))
        if self.curve == "beverton_holt":
            return np.asarray(uncrowded / (1 + pressure))
        return np.asarray(np.maximum(uncrowded - pressure, 0))


def step(rival: Rival, species: Species, population: Amount, habitat: Amount, rate: Amount) -> tuple[Array, Array]:
    """Next year's count, and this year's harvest, at the harvest rate `rate` of adult males."""
    females = 1 - species.male_share
    young = females * species.young_correction * rival.recruitment(population, habitat)
    own = rival.survival_young
    groups: tuple[tuple[Amount, float, float], ...] = (
        (species.male_share, 1, rival.survival_male),
        (females, species.female_vulnerability, rival.survival_female),
        (young * species.young_males, species.young_male_vulnerability, rival.survival_male if own is None else own),
        (young, species.young_female_vulnerability, rival.survival_female if own is None else own),
    )
    alive: Amount = 0.0
    killed: Amount = 0.0
    for number, vulnerability, survival in groups:
        kill = np.minimum(rate * vulnerability / (1 - species.crippling), 1)
        alive = alive + number * (np.minimum(survival, 1 - kill) if rival.compensatory else survival * (1 - kill))
        killed = killed + number * kill
    following = np.maximum(species.correction * population * alive, SMALLEST)
    return following, np.asarray(population * killed * (1 - species.crippling))


@dataclass(frozen=True)
class Habitat:
    """P' = constant + carry_over · P + normal noise."""

    constant: float
    carry_over: float = 0
    variance: float = 0

    @property
    def mean(self) -> float:
        return self.constant / (1 - self.carry_over)

    @property
    def spread(self) -> float:
        """The standard deviation over many years."""
        return float(np.sqrt(self.variance / (1 - self.carry_over**2)))


@dataclass(frozen=True)
class System:
    rivals: tuple[Rival, ...]
    species: Species
    variance: float  # of ln(observed / predicted)
    habitat: Habitat

    def steps(self, population: Amount, habitat: Amount, rate: Amount) -> tuple[Array, Array]:
        """`step` for every rival, along a new first axis."""
        both = [step(rival, self.species, population, habitat, rate) for rival in self.rivals]
        return np.array([following for following, _bag in both]), np.array([bag for _following, bag in both])


def as_weights(log_weights: Array) -> Array:
    """Shares that sum to 1 along the first axis. Weights are kept as logarithms, so that none underflows for good."""
    weights = np.exp(log_weights - log_weights.max(axis=0))
    return np.asarray(weights / weights.sum(axis=0))


def logarithms(weights: Array) -> Array:
    with np.errstate(divide="ignore"):
        return np.log(weights)


def reweighted(start: Array, misses: Array, variance: float) -> Array:
    """Bayes' rule. `misses[rival, year]` is ln(observed / predicted), or NaN in a year that tests nobody."""
    evidence = -np.cumsum(np.nan_to_num(misses) ** 2, axis=1) / (2 * variance)
    return as_weights(logarithms(start)[:, None] + evidence)
