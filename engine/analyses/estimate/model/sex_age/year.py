"""One year of the herd, and its slopes against the state. (Kernel code: see engine/numerics/compiled.py.)

culled     N (1 − e^−f)                     f = exposure × exp(its group's rate)
survivors  N e^−f expit(s + σ_w k w)        k is 1 for the young and a half for the rest
young      Σ survivors_a most_a expit(b_a + σ_b z), half of each sex
"""

from math import exp, log
from typing import NamedTuple

from engine.analyses.estimate.model.sex_age.packed import (
    IS_CULL,
    RATE,
    SPRING,
    VALUE,
    WINTER,
    YEARLING,
    Data,
)
from engine.numerics.draws import Array

BEFORE, DURING, AFTER, ALIVE, CULLED, DIED, LOST = range(7)  # as problem.Stage
NUMBER, BY_RATE, BY_WINTER = range(3)  # a number of animals, and its slopes
HARDEST = 4.0  # f: a cull of 98%
FEWEST = 1e-6  # animals


class Parameters(NamedTuple):
    """One row for each point of the sampler."""

    start: Array  # [point, class]: ln N
    survival: Array  # [point, class]: log odds
    births: Array  # [point, age]: log odds of births / most_young
    winter: Array  # σ_w
    spring: Array  # σ_b
    memory: Array  # the correlation of one spring's z with the next
    errors: Array  # [point, key]
    hidden: Array  # ln(all killed / recorded)
    crowding: Array  # births are multiplied by 1 − this × the herd that the cull left


def aim_rates(data: Data, hidden: float, year: int, x: Array, herd: Array, rates: Array) -> None:
    """Move x's rates to where they about give this year's recorded culls, since slopes taken far from there mislead."""
    classes = herd.size
    for group in range(3):
        rates[group] = exp(x[classes + RATE + group])
    for _sweep in range(3):
        for at in range(data.first[year], data.first[year + 1]):
            if not data.kinds[at, IS_CULL]:
                break
            expected = FEWEST
            for i in range(classes):
                f = data.exposure[year, i] * rates[data.group[i]]
                expected += data.counted[at, i] * herd[i] * min(f, 3.0) / (1 + min(f, 3.0) * (0.5 + min(f, 3.0) / 12))
            ratio = exp(data.figures[at, VALUE] + hidden) / expected
            for i in (0, 1, classes - 1):
                if data.counted[at, i] and data.exposure[year, i]:
                    rates[data.group[i]] = min(rates[data.group[i]] * ratio, HARDEST / data.exposure[year, i])
    for group in range(3):
        x[classes + RATE + group] = log(rates[group])


def fates(data: Data, given: Parameters, point: int, year: int, x: Array, herd: Array, table: Array) -> None:
    """Fill table[stage, class, number or slope] for the state x, whose animals are `herd`."""
    classes = herd.size
    for i in range(classes):
        rate = x[classes + RATE + data.group[i]] + (
            x[classes + YEARLING + 2 * i // classes] if is_yearling(i, classes) else 0.0
        )
        f = min(data.exposure[year, i] * exp(rate), 2 * HARDEST)
        half = exp(-f / 2)
        left = herd[i] * half * half
        shock = given.winter[point] * data.winter_weight[i]
        survival = 1 / (1 + exp(-given.survival[point, i] - shock * x[classes + WINTER]))
        alive = left * survival
        saved = alive * (1 - survival) * shock
        _put(table, BEFORE, i, herd[i], 0.0, 0.0)
        _put(table, DURING, i, herd[i] * half, -f / 2 * herd[i] * half, 0.0)
        _put(table, AFTER, i, left, -f * left, 0.0)
        _put(table, ALIVE, i, alive, -f * alive, saved)
        _put(table, CULLED, i, herd[i] - left, f * left, 0.0)
        _put(table, DIED, i, left - alive, -f * (left - alive), -saved)
        _put(table, LOST, i, herd[i] - alive, f * alive, -saved)


def is_yearling(i: int, classes: int) -> bool:
    return i == 1 or i == classes // 2 + 1


def _put(table: Array, stage: int, i: int, number: float, by_rate: float, by_winter: float) -> None:
    table[stage, i, NUMBER], table[stage, i, BY_RATE], table[stage, i, BY_WINTER] = number, by_rate, by_winter


def add_slopes(table: Array, stage: int, i: int, weight: float, slopes: Array, row: int) -> None:
    """To slopes[row], add `weight` × the slopes of class i at that stage."""
    classes = table.shape[1]
    sex = 2 * i // classes
    slopes[row, i] += weight * table[stage, i, NUMBER]
    slopes[row, classes + RATE + (1 + sex if i != sex * classes // 2 else 0)] += weight * table[stage, i, BY_RATE]
    slopes[row, classes + WINTER] += weight * table[stage, i, BY_WINTER]
    if is_yearling(i, classes):
        slopes[row, classes + YEARLING + sex] += weight * table[stage, i, BY_RATE]


def log_total(table: Array, stage: int, covers: Array, at: int, sign: float, slopes: Array) -> float:
    """ln of the animals that observation `at` covers. Its slopes, times `sign`, are added to slopes[at]."""
    total = FEWEST
    for i in range(table.shape[1]):
        total += covers[at, i] * table[stage, i, NUMBER]
    for i in range(table.shape[1]):
        if covers[at, i]:
            add_slopes(table, stage, i, sign / total, slopes, at)
    return log(total)


def next_herd(most_young: Array, given: Parameters, point: int, shock: float, table: Array, logs: Array,
              slopes: Array, luck: Array) -> None:  # fmt: skip
    """Next year's ln N, its slopes[class, state], and the variance that the luck of individuals adds to it."""
    classes = table.shape[1]
    ages = classes // 2
    slopes[:] = 0.0
    born, by_shock, left = FEWEST, 0.0, 0.0
    for i in range(classes):
        left += table[AFTER, i, NUMBER]
        if i % ages == 0:
            continue
        sources = range(i - 1, i + (i % ages == ages - 1))
        alive, variance = FEWEST, 0.0
        for j in sources:
            alive += table[ALIVE, j, NUMBER]
            variance += table[ALIVE, j, NUMBER] * table[DIED, j, NUMBER] / (table[AFTER, j, NUMBER] + FEWEST)
        share = 1 / (1 + exp(-given.births[point, i] - given.spring[point] * shock)) if i < ages else 0.0
        young = share * most_young[i % ages]
        born, by_shock = born + alive * young, by_shock + alive * young * (1 - share) * given.spring[point]
        for j in sources:
            add_slopes(table, ALIVE, j, 1 / alive, slopes, i)
            if i < ages:
                add_slopes(table, ALIVE, j, young, slopes, 0)
        luck[i] = variance / (alive * (alive + 1))
        logs[i] = log(alive) - luck[i] / 2
    slopes[0, classes + SPRING] = by_shock
    for k in range(slopes.shape[1]):
        slopes[0, k] /= born
    room = max(1 - given.crowding[point] * left, 0.02)
    for i in range(classes if 0.02 < room < 1 else 0):
        add_slopes(table, AFTER, i, -given.crowding[point] / room, slopes, 0)
    for k in range(slopes.shape[1]):
        slopes[ages, k] = slopes[0, k]
    luck[0] = luck[ages] = 0.6 / (born * room / 2 + 1)
    logs[0] = logs[ages] = log(born * room / 2) - luck[0] / 2
