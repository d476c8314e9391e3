"""Steps 2 to 4 of the year: natural death, ageing and births; then migration. (Kernel code.)"""

from math import exp, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import luck
from engine.analyses.herd.model.cull import TINY, round_to_whole, sum_over_ages
from engine.analyses.herd.model.packed import CENTRE, MEAN, PER_RUN, PER_YEAR, SURE, Life
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array
from engine.numerics.draws import Dice, normals, uniforms

MOST_YOUNG = 1e15  # a herd that explodes is held here, where whole numbers are still exact


class Fortune(NamedTuple):
    """What has befallen each run, apart from the luck of individuals."""

    weather: Array  # standard normal: this year's
    survival_error: Array  # standard normal: the run's own
    pregnancy_error: Array
    spring: Array  # standard normal: this year's, where an estimate gives births their own good and bad years
    events: NDArray[np.bool_]  # [event, run]
    severe: NDArray[np.bool_]


def drawn(draws: Array, dice: Dice) -> Array:
    values, draw = np.empty(dice.runs), dice.first_run % draws.size
    for i in range(dice.runs):
        values[i] = draws[draw]
        draw = draw + 1 if draw + 1 < draws.size else 0
    return values


def starting_herd(life: Life, dice: Dice) -> Array:
    """[sex, age, run]. The true total is lognormal about the count, with its own spread on each side."""
    scale = np.ones(dice.runs)
    if life.spread_below > 0 or life.spread_above > 0:
        z = normals(dice, luck.COUNT, 0, 0)
        for i in range(dice.runs):
            scale[i] *= exp(z[i] * (life.spread_above if z[i] > 0 else life.spread_below))
    herd = np.empty((2, life.start.shape[1], dice.runs))
    for sex in range(2):
        for age in range(herd.shape[1]):
            for i in range(dice.runs):
                herd[sex, age, i] = life.start[sex, age] * scale[i]
            if life.is_drawn:
                _multiply(herd[sex, age], drawn(life.draws.numbers[sex, age], dice))
    if life.whole:
        _round_herd(herd, uniforms(dice, luck.ROUNDING, 0, 0))
    return herd


def _round_herd(herd: Array, carry: Array) -> None:
    round_to_whole(herd[FEMALES], carry)
    round_to_whole(herd[MALES], carry)


def starting_fortune(life: Life, dice: Dice) -> Fortune:
    vary = life.rates_vary
    return Fortune(
        np.zeros(dice.runs),
        normals(dice, luck.RATES, 0, 0) if vary else np.zeros(dice.runs),
        normals(dice, luck.RATES, 0, 1) if vary else np.zeros(dice.runs),
        drawn(life.draws.next_spring, dice),
        np.zeros((life.event_chances.size, dice.runs), np.bool_),
        np.zeros(dice.runs, np.bool_),
    )


def draw_year(life: Life, fortune: Fortune, dice: Dice, year: int) -> None:
    """z_t = ρ z_(t−1) + √(1 − ρ²) ε, so that every year's weather has the same spread; and the events."""
    if life.rates_vary:
        memory = life.autocorrelation if year > 0 else 0.0
        shock = normals(dice, luck.WEATHER, year, 0)
        for i in range(dice.runs):
            fortune.weather[i] = memory * fortune.weather[i] + sqrt(1 - memory * memory) * shock[i]
    if life.is_drawn and year > 0:
        memories, shock = drawn(life.draws.memory, dice), normals(dice, luck.SPRING, year, 0)
        for i in range(dice.runs):
            fortune.spring[i] = memories[i] * fortune.spring[i] + sqrt(1 - memories[i] * memories[i]) * shock[i]
    for i in range(dice.runs):
        fortune.severe[i] = False
    for event in range(life.event_chances.size):
        u = uniforms(dice, luck.EVENTS, year, life.event_keys[event])
        for i in range(dice.runs):
            fortune.events[event, i] = u[i] < life.event_chances[event]
            fortune.severe[i] |= fortune.events[event, i] & life.event_is_severe[event]


def expit(x: float) -> float:
    """1 / (1 + e^−x) to within 1e-7. Padé's (3, 3) form of e^(x/8), squared thrice, runs on vectors; exp does not."""
    y = min(max(x, -32.0), 32.0) / 8
    even, odd = 1 + y * y * 0.1, y * (0.5 + y * y * (1 / 120))
    up, down = even + odd, even - odd
    up, down = up * up, down * down
    up, down = up * up, down * down
    return up * up / (up * up + down * down)


def _own_odds(shifts: Array, spreads: Array, shock: Array, dice: Dice) -> Array:
    """What each run's draw of an estimate adds to a rate's log odds this year."""
    odds, spread = drawn(shifts, dice), drawn(spreads, dice)
    for i in range(dice.runs):
        odds[i] += spread[i] * shock[i]
    return odds


def _this_years_rate(terms: Array, weather: Array, error: Array, own: Array) -> Array:
    rate = np.full(weather.size, terms[MEAN])
    centre, per_year, per_run = terms[CENTRE], terms[PER_YEAR], terms[PER_RUN]
    if own.size and SURE < terms[MEAN] < 1 - SURE:
        for i in range(rate.size):
            rate[i] = expit(centre + per_year * weather[i] + per_run * error[i] + own[i])
    elif per_year > 0 or per_run > 0:
        for i in range(rate.size):
            rate[i] = expit(centre + per_year * weather[i] + per_run * error[i])
    return rate


def _share_of(life: Life, animals: Array, share: Array, dice: Dice, source: int, year: int, group: int) -> Array:
    """That share of the animals; in whole animals, each by its own luck."""
    if life.whole:
        return luck.binomial_quantiles(animals, share, uniforms(dice, source, year, group))
    part = np.empty(animals.size)
    for i in range(part.size):
        part[i] = animals[i] * share[i]
    return part


def _multiply(values: Array, factors: Array) -> None:
    for i in range(values.size):
        values[i] *= factors[i]


def _multiply_where(values: Array, happened: NDArray[np.bool_], factor: float) -> None:
    if factor != 1:
        for i in range(values.size):
            values[i] *= factor if happened[i] else 1.0


def density_effects(life: Life, herd: Array) -> tuple[Array, Array]:
    """The multipliers of crowding and of a die-off, from the herd N that the cull left.

    Crowding is 1 − (1 − 1/R0)(N / K)^θ. At N = K each female leaves one daughter, so the herd stands still.
    """
    crowding, die_off = np.ones(herd.shape[2]), np.ones(herd.shape[2])
    if life.crowding_strength > 0 or life.die_off_above < np.inf:
        females, males = sum_over_ages(herd[FEMALES]), sum_over_ages(herd[MALES])
        for i in range(crowding.size):
            total = females[i] + males[i]
            if life.crowding_strength > 0:
                crowding[i] = max(1 - life.crowding_strength * (total / life.capacity) ** life.crowding_shape, 0.0)
            if total > life.die_off_above:
                die_off[i] = 1 - life.die_off_share
    return crowding, die_off


def mated_share(life: Life, herd: Array) -> Array:
    """min(1, females one male can serve × breeding males / breeding females), among those that the cull left."""
    share = np.ones(herd.shape[2])
    if life.females_per_male > 0:
        last = herd.shape[1] - 1
        for i in range(share.size):
            males = females = 0.0
            for age in range(last + 1):
                males += herd[MALES, age, i] if age >= life.male_breeding_age else 0.0
                females += herd[FEMALES, age, i] if life.pregnancy[min(age + 1, last), MEAN] > 0 else 0.0
            if life.females_per_male * males < females:
                share[i] = life.females_per_male * males / females
    return share


def survive_and_age(
    life: Life, herd: Array, fortune: Fortune, crowding: Array, die_off: Array, dice: Dice, year: int
) -> None:
    """The share `survival` lives and moves up a class. The last class keeps its own."""
    last, own = herd.shape[1] - 1, np.empty(0)
    for sex in range(2):
        for age in range(last, -1, -1):
            if life.is_drawn:
                own = _own_odds(life.draws.survival[sex, age], life.draws.winter[age], fortune.weather, dice)
            survival = _this_years_rate(life.survival[sex, age], fortune.weather, fortune.survival_error, own)
            for event in range(life.event_chances.size):
                _multiply_where(survival, fortune.events[event], life.event_survival[event, sex, age])
            if age == 0 and life.crowding_on_young:
                _multiply(survival, crowding)
            for i in range(dice.runs):
                survival[i] = min(survival[i], 1.0) * die_off[i]
            here, older = herd[sex, age], herd[sex, min(age + 1, last)]
            alive = _share_of(life, here, survival, dice, luck.SURVIVAL, year, 2 * age + sex)
            for i in range(dice.runs):
                here[i] = 0.0
            for i in range(dice.runs):
                older[i] += alive[i]


def give_birth(life: Life, herd: Array, fortune: Fortune, fertility: Array, dice: Dice, year: int) -> None:
    """Births = Σ pregnancy_a × litter_a × females_a, over the surviving females at their new age."""
    young, own = np.zeros(dice.runs), np.empty(0)
    for age in range(1, herd.shape[1]):
        if life.pregnancy[age, MEAN] == 0:
            continue
        if life.is_drawn:
            own = _own_odds(life.draws.pregnancy[age], life.draws.spring, fortune.spring, dice)
        pregnancy = _this_years_rate(life.pregnancy[age], fortune.weather, fortune.pregnancy_error, own)
        mothers = _share_of(life, herd[FEMALES, age], pregnancy, dice, luck.PREGNANCY, year, age)
        litter = np.full(dice.runs, life.litter[age])
        _multiply(litter, fertility)
        for event in range(life.event_chances.size):
            _multiply_where(litter, fortune.events[event], life.event_births[event, age])
        # A litter of 1.3 is one young for every mother, and a second for 30% of them.
        fractions = 0
        for i in range(dice.runs):
            certain = np.floor(litter[i])
            young[i] += mothers[i] * certain
            litter[i] -= certain
            fractions += litter[i] > 0
        if fractions:
            extra = _share_of(life, mothers, litter, dice, luck.LITTER, year, age)
            for i in range(dice.runs):
                young[i] += extra[i]
    for i in range(dice.runs):
        young[i] = min(young[i], MOST_YOUNG)
    daughters = _share_of(life, young, np.full(dice.runs, life.female_births), dice, luck.SEX, year, 0)
    for i in range(dice.runs):
        herd[FEMALES, 0, i] = daughters[i]
        herd[MALES, 0, i] = young[i] - daughters[i]


def migrate(life: Life, herd: Array, dice: Dice, year: int) -> None:
    """Those who arrive have the starting herd's mix of sex and age. Those who leave have the present one."""
    females, males = sum_over_ages(herd[FEMALES]), sum_over_ages(herd[MALES])
    starting_total = 0.0
    for sex in range(2):
        for age in range(herd.shape[1]):
            starting_total += life.start[sex, age]
    for sex in range(2):
        for age in range(herd.shape[1]):
            arriving = max(life.immigration, 0.0) * life.start[sex, age] / max(starting_total, TINY)
            for i in range(dice.runs):
                total = females[i] + males[i]
                staying = max(total + min(life.immigration, 0.0), 0.0) / max(total, TINY)
                herd[sex, age, i] = herd[sex, age, i] * staying + arriving
    if life.whole:
        _round_herd(herd, uniforms(dice, luck.MIGRATION, year, 0))


def natures_year(life: Life, herd: Array, fortune: Fortune, dice: Dice, year: int) -> None:
    """From just after one cull to just before the next."""
    draw_year(life, fortune, dice, year)
    crowding, die_off = density_effects(life, herd)
    fertility = mated_share(life, herd)
    if life.is_drawn:
        crowded, females, males = drawn(life.draws.crowding, dice), sum_over_ages(herd[0]), sum_over_ages(herd[1])
        for i in range(dice.runs):
            fertility[i] *= max(1 - crowded[i] * (females[i] + males[i]), 0.0)
    if not life.crowding_on_young:
        _multiply(fertility, crowding)
    survive_and_age(life, herd, fortune, crowding, die_off, dice, year)
    give_birth(life, herd, fortune, fertility, dice, year)
    if life.immigration != 0:
        migrate(life, herd, dice, year)
