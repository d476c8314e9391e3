"""The fuzzy depletion index of Cheung and Sumaila (2008), from 1 (none) to about 90 (extreme).

A species belongs in part to neighbouring levels of intrinsic vulnerability, and of its group's decline. A rule fires
at the smaller of its two memberships, and rules with one conclusion accumulate as m + x · (1 − m). The index is the
mean of the conclusions' centres, weighted by m.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.foodweb.model.web import Array, Indices

DECLINES = ("very_low", "low", "moderate", "high", "very_high", "extreme")
VULNERABILITIES = ("low", "moderate", "high", "very_high")
CONCLUSIONS = ("minimum", "very_low", "low", "moderate", "high", "very_high")

# The paper's rules, as (vulnerability, decline, conclusion). One pair has two conclusions.
_GRID = ((0, 0, 1, 2, 2, 4), (0, 1, 2, 2, 3, 5), (0, 2, 2, 3, 4, 5), (0, 2, 3, 4, 5, 5))
RULES = tuple(sorted([(0, 5, 5), *((v, d, c) for v, row in enumerate(_GRID) for d, c in enumerate(row))]))


@dataclass(frozen=True)
class Scales:
    """The peaks and centres are inferred: the paper gives them only in a figure."""

    decline: tuple[float, ...] = (0, 0.25, 0.5, 0.75, 0.95, 0.99)
    vulnerability: tuple[float, ...] = (20, 40, 60, 80)
    centres: tuple[float, ...] = (1, 10, 30, 50, 70, 90)
    rules: tuple[tuple[int, int, int], ...] = RULES


def memberships(values: Array, peaks: tuple[float, ...]) -> Array:
    """[…, level]: linear between neighbouring peaks, and flat beyond the ends."""
    position = np.interp(values, peaks, np.arange(len(peaks)))
    return np.asarray(np.maximum(1 - np.abs(position[..., None] - np.arange(len(peaks))), 0))


def infer(vulnerability: Array, decline: Array, scales: Scales) -> Array:
    """The index, from memberships of the levels of each."""
    of_vulnerability, of_decline, conclusion = np.array(sorted(scales.rules, key=lambda rule: rule[2])).T
    unfired = 1 - np.minimum(vulnerability[..., of_vulnerability], decline[..., of_decline])
    reached, first = np.unique(conclusion, return_index=True)
    belief = 1 - np.multiply.reduceat(unfired, first, axis=-1)
    return np.asarray(belief @ np.array(scales.centres, float)[reached] / belief.sum(axis=-1))


@dataclass(frozen=True)
class Species:
    group: Indices
    vulnerability: Array  # intrinsic, from 1 to 100
    baseline: Array  # the biomass of each one's group, from which its decline is counted
    scales: Scales = Scales()

    @cached_property
    def _vulnerability(self) -> Array:
        return memberships(self.vulnerability, self.scales.vulnerability)

    def depletion(self, biomass: Array) -> Array:
        """[…, species], from the biomass […, group]."""
        decline = 1 - biomass[..., self.group] / self.baseline
        return infer(self._vulnerability, memberships(decline, self.scales.decline), self.scales)
