"""A month in the life of the staged species: a kernel.

    n'_(a+1) = n_a · exp(−Z / 12)                  Z: all deaths in the stage, at the start of the month
    w'_(a+1) = ρ · w_a + g · gain_a                g: the stage's ration, as a share of the starting one
    n'_0 = (eggs / eggs(0))^power                  eggs = Σ n_a · max(0, w_a − weight at maturity)

A fish eats in step with its gain_a, which goes as w^(2/3), so a stage grows in step with what it eats. The rest of
the web sees each stage's biomass move to its new value through the month.
"""

from math import exp, log
from typing import NamedTuple

from engine.analyses.foodweb.model.equations import Flows, Rates, Season
from engine.analyses.foodweb.model.web import Array, Indices

TINY = 1e-100


class Stages(NamedTuple):
    """Every species' ages, end to end."""

    first_stage: Indices  # of each species, and one more to end the last
    first_age: Indices  # of each stage, likewise
    group: Indices  # by stage
    ration: Array  # by stage: what it eats at the start
    biomass_share: Array  # by stage: 1 / Σ n·w at the start
    appetite: Array  # by age: `gain`, scaled so that Σ n · appetite starts at 1 in each stage
    gain: Array  # by age: the weight that the starting ration adds
    kept: Array  # by species: ρ = exp(−3K / 12)
    maturity: Array  # by species
    eggs: Array  # by species, at the start
    power: Array  # by species


def pass_month(
    rates: Rates, stages: Stages, season: Season, flows: Flows, x: Array, numbers: Array, weights: Array
) -> None:
    """Age the fish, and set each stage's slope and appetite for the month. `flows` must be those at `x`."""
    for species in range(len(stages.kept)):
        first, last = stages.first_stage[species], stages.first_stage[species + 1] - 1
        rising_weight, eggs = 0.0, 0.0
        for age in range(stages.first_age[first], stages.first_age[last + 1]):
            eggs += numbers[age] * max(weights[age] - stages.maturity[species], 0.0)
        rising = (eggs / stages.eggs[species]) ** stages.power[species]
        for stage in range(first, last + 1):
            i, end = stages.group[stage], stages.first_age[stage + 1]
            survival = exp(-(season.loss[i] + flows.eaten[i] * rates.per_biomass[i] / flows.y[i]) / 12)
            fed = flows.eats[i] / (stages.ration[stage] * flows.y[i] * season.appetite[i])
            biomass, appetite = TINY, TINY
            for age in range(stages.first_age[stage], end):
                left = numbers[age] * survival
                grown = stages.kept[species] * weights[age] + fed * stages.gain[age]
                if stage == last and age == end - 1:
                    rising_weight = (rising * rising_weight + left * grown) / (rising + left + TINY)
                    rising += left
                numbers[age], weights[age] = rising if rising > TINY else 0.0, rising_weight
                biomass += rising * rising_weight * stages.biomass_share[stage]
                appetite += rising * stages.appetite[age]
                rising, rising_weight = left, grown
            season.slope[i] = 12 * (log(biomass) - x[i])
            season.appetite[i] = appetite / biomass
