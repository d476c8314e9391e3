"""What a run is worth, in money and to the ecosystem."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.foodweb.model.web import Array, Balance


@dataclass(frozen=True)
class Money:
    """In the starting year."""

    value: Array  # [group, fleet]: price × landings
    cost: Array | None = None  # by fleet
    jobs_per_value: Array | None = None

    @property
    def landed_value(self) -> Array:
        return np.asarray(self.value.sum(axis=0))

    def revenue(self, mean: Array, effort: Array) -> Array:
        """[…, year, fleet], from each year's mean y. Prices do not change."""
        return np.asarray(mean @ self.value * effort)

    def buy_back(self, effort: Array, multiple: float) -> Array:
        """By fleet: max(0, 1 − effort) · landed value · multiple."""
        return np.asarray(np.maximum(1 - effort, 0) * self.landed_value * multiple)


def maturity(start: Balance, biomass: Array) -> Array:
    """Σ B / PB over the living groups, as a multiple of the starting one."""
    living = start.web.is_living
    longevity = 1 / start.pb[living]
    return np.asarray(biomass[..., living] @ longevity / (start.biomass[living] @ longevity))


def diversity(start: Balance, biomass: Array) -> Array:
    """Q-90 = 0.8 · S / ln(B90 / B10) over the S living groups. Percentiles are interpolated between ranks."""
    ranked = np.sort(biomass[..., start.web.is_living], axis=-1)
    count = ranked.shape[-1]

    def percentile(share: float) -> Array:
        below, part = divmod(share * (count - 1), 1)
        return np.asarray((1 - part) * ranked[..., int(below)] + part * ranked[..., min(int(below) + 1, count - 1)])

    return np.asarray(0.8 * count / np.maximum(np.log(percentile(0.9) / percentile(0.1)), 1e-6))
