"""A species whose life stages are separate groups, followed in monthly ages as in EwE.

weight at a months   w_a = (1 − exp(−K · a / 12))³
numbers              n_(a+1) = n_a · exp(−Z / 12), with Z the PB of the stage that holds age a
"""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.foodweb.model.web import Array, Indices, Web

MOST_MONTHS = 1200


@dataclass(frozen=True)
class Stanzas:
    groups: tuple[int, ...]  # youngest first
    from_month: tuple[int, ...]  # the age at which each begins; the first is 0
    growth: float  # von Bertalanffy's K, a year
    maturity: float  # weight at maturity / greatest weight
    recruitment_power: float = 1


@dataclass(frozen=True)
class Ages:
    """The stable age structure, for one recruit a month. The last age holds all older fish."""

    group: Indices
    numbers: Array
    weight: Array

    def total(self, of: Array, groups: tuple[int, ...]) -> Array:
        return np.array([(self.numbers * of)[self.group == group].sum() for group in groups])


def stable_ages(species: Stanzas, pb: Array) -> Ages:
    # The last age is one that hardly any adult reaches, or at which they have stopped growing.
    adult_months = 12 * min(9 / pb[species.groups[-1]], 9 / species.growth)
    months = np.arange(min(species.from_month[-1] + 12 + int(adult_months), MOST_MONTHS))
    group = np.array(species.groups)[np.searchsorted(species.from_month, months, side="right") - 1]
    numbers = np.exp(-np.minimum(np.concatenate([[0], np.cumsum(pb[group[:-1]] / 12)]), 200))
    numbers[-1] /= -np.expm1(-pb[group[-1]] / 12)
    return Ages(group, numbers, (-np.expm1(-species.growth * months / 12)) ** 3)


def implied(species: Stanzas, pb: Array) -> tuple[Array, Array]:
    """Each stage's biomass and QB at the stable age structure, up to a factor. A fish eats in step with w^(2/3)."""
    ages = stable_ages(species, pb)
    biomass = ages.total(ages.weight, species.groups)
    return biomass, ages.total(ages.weight ** (2 / 3), species.groups) / biomass


def with_stages_filled(web: Web, species: Stanzas) -> Web:
    """A stage's blank biomass or QB follows from the oldest stage that has one. Every stage must have a PB."""
    groups, filled = list(species.groups), []
    blanks = (np.isnan(web.biomass) & np.isnan(web.ee), np.isnan(web.qb) & np.isnan(web.pq))
    for given, shape, is_blank in zip((web.biomass, web.qb), implied(species, web.pb), blanks, strict=True):
        values = given.copy()
        if len(known := np.flatnonzero(~np.isnan(given[groups]))):
            scaled = shape * given[groups][known[-1]] / shape[known[-1]]
            values[groups] = np.where(is_blank[groups], scaled, given[groups])
        filled.append(values)
    return replace(web, biomass=filled[0], qb=filled[1])
