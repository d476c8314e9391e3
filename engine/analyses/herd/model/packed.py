"""A scenario and a plan as the arrays that the kernel takes."""

import zlib
from math import hypot, inf, log, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model.life_table import lifetime_daughters
from engine.analyses.herd.model.logit_normal import logit_normal
from engine.analyses.herd.model.office import STATES
from engine.analyses.herd.model.scenario import Array, Draws, Office, Plan, Scenario, Steering
from engine.numerics.draws import Z95

MEAN, CENTRE, PER_YEAR, PER_RUN = range(4)  # a rate is its MEAN, or expit(CENTRE + PER_YEAR·z + PER_RUN·z′)
SURE = 1e-9  # a rate this near to 0 or 1 never varies


class Life(NamedTuple):
    start: Array  # [sex, age]
    is_drawn: bool
    draws: Draws
    spread_below: float  # of the log of the true total
    spread_above: float
    survival: Array  # [sex, age, term]
    pregnancy: Array  # [age, term]
    litter: Array
    female_births: float
    whole: bool
    rates_vary: bool
    autocorrelation: float
    event_keys: NDArray[np.int64]
    event_chances: Array
    event_survival: Array  # [event, sex, age]
    event_births: Array  # [event, age]
    event_is_severe: NDArray[np.bool_]
    capacity: float
    crowding_strength: float
    crowding_shape: float
    crowding_on_young: bool
    die_off_above: float
    die_off_share: float
    immigration: float
    females_per_male: float
    male_breeding_age: int


class Hunt(NamedTuple):
    stage: NDArray[np.int64]  # [year]: which of the plan's years is in force; stage 0 takes nothing
    above: Array  # [stage, band], rising; band 0 takes nothing
    number: Array  # [stage, band, sex], of all ages
    rate: Array  # [stage, band, sex]
    number_by_age: Array  # [stage, band, sex, age]: the part of `number` that names an age
    names_ages: bool
    ceiling: float
    rest_after_severe: bool
    selectivity: Array
    ages_by_selectivity: NDArray[np.int64]  # those that can be taken, the most sought first
    monitoring_mean: float
    monitoring_sigma: float
    achieved_mean: float
    achieved_sigma: float
    unreported: float
    has_office: bool
    office: Office
    office_learns: bool  # the plan depends on what it learns
    is_steered: bool
    steering: Steering


# The kernel takes one type for each argument, so these stand where there is nothing.
NO_DRAWS = Draws(*(np.zeros((1,) * axes) for axes in (3, 3, 2, 2, 1, 1, 1, 1, 1, 1, 1)))
NO_OFFICE = Office(
    np.zeros(STATES), np.zeros((STATES, STATES)), 1.0, 1.0, 0.0, 0.0, 1.0, 1.0,
    np.zeros((1, 1)), (0.0, 0.0), 0.0, False, 0, 0, 0.0,
)  # fmt: skip
NO_STEERING = Steering(0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


def pack_life(scenario: Scenario) -> Life:
    herd, chance, conditions = scenario.herd, scenario.chance, scenario.conditions
    ages = len(herd.pregnancy)
    weather, error = chance.weather, chance.rate_error
    spreads = [(weather.young, error.young)] + [(weather.adult, error.adult)] * (ages - 1)
    survival = np.array([[_rate(p, *sd) for p, sd in zip(row, spreads, strict=True)] for row in herd.survival])
    pregnancy = np.array([_rate(p, weather.pregnancy, error.pregnancy) for p in herd.pregnancy])
    event_survival = _floats([np.broadcast_to(event.survival, (2, ages)) for event in chance.events], (-1, 2, ages))
    return Life(
        start=_floats(herd.numbers, (2, ages)),
        is_drawn=chance.draws is not None,
        draws=chance.draws or NO_DRAWS,
        spread_below=log(herd.total / chance.count_low) / Z95 if chance.count_low else 0.0,
        spread_above=log(chance.count_high / herd.total) / Z95 if chance.count_high else 0.0,
        survival=survival,
        pregnancy=pregnancy,
        litter=_floats(np.broadcast_to(herd.litter, ages), (ages,)),
        female_births=float(herd.female_births),
        whole=bool(chance.demographic),
        rates_vary=bool(chance.draws or survival[..., PER_YEAR:].any() or pregnancy[..., PER_YEAR:].any()),
        autocorrelation=float(chance.autocorrelation),
        event_keys=np.array([zlib.crc32(event.name.encode()) for event in chance.events], dtype=np.int64),
        event_chances=_floats([event.chance for event in chance.events], (-1,)),
        event_survival=event_survival,
        event_births=_floats([np.broadcast_to(event.births, ages) for event in chance.events], (-1, ages)),
        event_is_severe=np.array([(factors < 1).any() for factors in event_survival], dtype=np.bool_),
        capacity=float(conditions.capacity or inf),
        crowding_strength=1 - 1 / max(lifetime_daughters(herd), 1) if conditions.capacity else 0.0,
        crowding_shape=float(conditions.crowding_shape),
        crowding_on_young=bool(conditions.crowding_on_young),
        die_off_above=float(conditions.die_off_above or inf),
        die_off_share=float(conditions.die_off_share),
        immigration=float(conditions.immigration),
        females_per_male=float(conditions.females_per_male or 0),
        male_breeding_age=int(conditions.male_breeding_age),
    )


def pack_hunt(scenario: Scenario, plan: Plan) -> Hunt:
    ages = len(scenario.herd.pregnancy)
    years = sorted({cull.year for cull in plan.culls})
    bands = [sorted({cull.above for cull in plan.culls if cull.year == year}) for year in years]
    shape = (len(years) + 1, max(map(len, bands), default=0) + 1)
    above = np.full(shape, inf)
    number, rate, number_by_age = np.zeros((*shape, 2)), np.zeros((*shape, 2)), np.zeros((*shape, 2, ages))
    for cull in plan.culls:
        stage = years.index(cull.year)
        at = (stage + 1, bands[stage].index(cull.above) + 1)
        above[at] = cull.above
        number[at] += cull.females, cull.males
        rate[at] += cull.female_rate, cull.male_rate
        if cull.age is not None:
            number_by_age[at][:, cull.age] += cull.females, cull.males
    selectivity = _floats(np.broadcast_to(scenario.herd.selectivity, ages), (ages,))
    return Hunt(
        stage=np.searchsorted(years, np.arange(scenario.years), side="right").astype(np.int64),
        above=above,
        number=number,
        rate=rate,
        number_by_age=number_by_age,
        names_ages=bool(number_by_age.any()),
        ceiling=float(min(inf if most is None else most for most in (plan.ceiling, scenario.conditions.most_cull))),
        rest_after_severe=bool(plan.rest_after_severe),
        selectivity=selectivity,
        ages_by_selectivity=np.argsort(-selectivity, kind="stable")[: np.count_nonzero(selectivity)].astype(np.int64),
        monitoring_mean=1.0 + scenario.conditions.monitoring_bias,
        monitoring_sigma=sqrt(log(1 + scenario.chance.monitoring_spread**2)),
        achieved_mean=1.0 if plan.is_bag else float(scenario.conditions.cull_achieved),
        achieved_sigma=sqrt(log(1 + scenario.chance.cull_spread**2)),
        unreported=float(scenario.conditions.unreported),
        has_office=scenario.office is not None,
        office=scenario.office or NO_OFFICE,
        office_learns=scenario.office is not None and plan.follows_counts,
        is_steered=scenario.office is not None and plan.steering is not None,
        steering=plan.steering or NO_STEERING,
    )


def _rate(mean: float, per_year: float, per_run: float) -> tuple[float, float, float, float]:
    """The two spreads share the logit's variance as they share the rate's."""
    spread = hypot(per_year, per_run)
    if not SURE < mean < 1 - SURE:
        return float(mean), 0.0, 0.0, 0.0
    if spread == 0:
        return float(mean), log(mean / (1 - mean)), 0.0, 0.0
    centre, sigma = logit_normal(float(mean), spread)
    return float(mean), centre, sigma * per_year / spread, sigma * per_run / spread


def _floats(values: object, shape: tuple[int, ...]) -> Array:
    return np.array(values, dtype=np.float64, order="C").reshape(shape)
