"""A food web in its starting year."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Web:
    """What is known of each group. NaN marks a figure that the balance must estimate."""

    is_producer: Mask
    is_detritus: Mask
    biomass: Array
    pb: Array  # production / biomass, a year
    qb: Array  # consumption / biomass, a year
    ee: Array  # ecotrophic efficiency: the share of production that is eaten, caught or accumulated
    pq: Array  # production / consumption
    accumulation: Array
    unassimilated: Array
    inflow: Array  # detritus that comes from outside
    diet: Array  # [prey, predator]; the last row is imported food
    landings: Array  # [group, fleet]
    discards: Array  # [group, fleet]
    fate: Array  # [group, detritus group]: where its dead matter goes
    discard_fate: Array  # [fleet, detritus group]

    @property
    def size(self) -> int:
        return len(self.biomass)

    @property
    def fleets(self) -> int:
        return int(self.landings.shape[1])

    @property
    def is_living(self) -> Mask:
        return ~self.is_detritus

    @property
    def is_consumer(self) -> Mask:
        return ~(self.is_producer | self.is_detritus)

    @property
    def catch(self) -> Array:
        """[group, fleet]. A discard is dead whatever its fate."""
        return self.landings + self.discards


@dataclass(frozen=True)
class Balance:
    """The web with every blank filled."""

    web: Web  # as it was given
    biomass: Array
    pb: Array  # of detritus: what it receives / biomass
    qb: Array
    ee: Array
    accumulation: Array
    trophic_level: Array

    @property
    def eaten(self) -> Array:
        """[prey, predator], a year; the last row is imported food."""
        return self.web.diet * (self.biomass * self.qb)

    @property
    def production(self) -> Array:
        return self.biomass * self.pb


def ratio(top: Array, bottom: Array, otherwise: float = 0.0) -> Array:
    """top / bottom, where the bottom is not 0."""
    top, bottom = np.broadcast_arrays(top, bottom)
    out: Array = np.divide(top, bottom, out=np.full(top.shape, float(otherwise)), where=bottom != 0)
    return out
