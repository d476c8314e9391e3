"""The rates that suit the life of one recruit."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.age_based.model.per_recruit import (
    Life,
    References,
    references,
)
from engine.analyses.age_based.read import in_age_order, mortality_by_age
from engine.analyses.age_based.yield_per_recruit.read import read_harvest, read_worth, refuse_if_barren
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _

LEAST_PLUS_MORTALITY = 0.001


@dataclass(frozen=True)
class Study:
    life: Life
    unspared: Life  # before `first_capture` is applied
    first_capture: int | None
    current_f: float | None
    doubt: float  # of M
    rates: References
    rates_if_wrong: tuple[References, References]  # with M lower, and higher
    warnings: tuple[Problem, ...]


def find(inputs: Inputs, context: Context) -> Study:
    records = in_age_order(inputs["ages"])
    ages = np.array([record["age"] for record in records])
    warnings: list[Problem] = []
    mortality = mortality_by_age(inputs, [record["mortality"] for record in records])
    if inputs["plus_group"] and mortality[-1] < LEAST_PLUS_MORTALITY:
        text = _("With no natural deaths, the last age would pile up for ever. Enter an M of at least {least}.")
        place = Place("natural_mortality") if records[-1]["mortality"] is None else records[-1].place("mortality")
        raise refuse(text.format(least=LEAST_PLUS_MORTALITY), place)
    value, spawning = read_worth(inputs, records, ages, warnings)
    selectivity, current_f = read_harvest(inputs, records, mortality, context, warnings)
    timing = (inputs["f_before_spawning"], inputs["m_before_spawning"])
    unspared = Life(ages, value, spawning, selectivity, mortality, inputs["plus_group"], *timing)
    life = unspared.sparing_under(inputs["first_capture"] or 0)
    doubt = inputs["mortality_doubt"]
    lower, higher = life.with_mortality_times(1 - doubt), life.with_mortality_times(1 + doubt)
    refuse_if_barren(unspared, higher)
    if_wrong = (references(lower), references(higher))
    return Study(life, unspared, inputs["first_capture"], current_f, doubt, references(life), if_wrong, tuple(warnings))
