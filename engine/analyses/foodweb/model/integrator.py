"""Follow the web through the years, with error control: a kernel.

A step may span several years, and ends wherever effort or forcing changes. Each year's biomass, and its mean
through the year, come from the step's own cubic.
"""

from math import exp, floor
from typing import NamedTuple

import numpy as np

from engine.analyses.foodweb.model.cohorts import Stages, pass_month
from engine.analyses.foodweb.model.equations import (
    LOWEST_LOG,
    Flows,
    Rates,
    Season,
    adjust_feeding,
    begin_season,
    jacobian,
    slopes,
)
from engine.analyses.foodweb.model.rosenbrock import BEND, GAMMA, factorise, take_step
from engine.analyses.foodweb.model.web import Array

FINISHED, PAUSED, STUCK, EXPLODED = range(4)
TIME, STEP, SEASON_END, STEPS_TAKEN = range(4)  # places in `Journey.clock`
FIRST_STEP = 0.02  # years
SHORTEST_STEP = 1e-10
HIGHEST_LOG = 25.0
EMPTY = 1e-4  # below this y, detritus is held to an absolute error


class Journey(NamedTuple):
    """A run, which can be paused and taken up again."""

    effort: Array  # [year, fleet]
    forcing: Array  # [year, group]
    clock: Array
    x: Array
    numbers: Array  # by age, of the staged species
    weights: Array
    ends: Array  # the time at which each step ended: written, or with no tolerance, followed
    at_year: Array  # [year, group]: y, with one more row than there are years
    mean: Array  # [year, group]: ∫ y dt


def advance(rates: Rates, stages: Stages, season: Season, journey: Journey, tolerance: float, budget: int) -> int:
    """Take at most `budget` steps.

    With a tolerance of 0 the steps of an earlier run are followed, so that the difference between two runs is a
    smooth function of their inputs.
    """
    x, clock, n = journey.x, journey.clock, len(journey.x)
    flows = Flows(np.zeros(n), np.zeros(n + 1), np.zeros(n), np.zeros(n + 1))
    matrix, lu, k = np.zeros((n, n)), np.zeros((n, n)), np.zeros((6, n))
    slope, after = np.zeros(n), np.zeros(n)
    for _step in range(budget):
        t, taken = clock[TIME], int(clock[STEPS_TAKEN])
        if t >= len(journey.effort):
            return FINISHED
        if taken == len(journey.ends):
            return STUCK
        if t >= clock[SEASON_END]:
            turn_season(rates, stages, season, journey, flows, slope)
        slopes(rates, season, x, flows, slope)
        jacobian(rates, season, flows, matrix)
        while True:
            end = t + clock[STEP] if t + 1.1 * clock[STEP] < clock[SEASON_END] else clock[SEASON_END]
            end = end if tolerance else journey.ends[taken]
            error = np.inf
            if factorise(matrix, 1 / (GAMMA * (end - t)), lu):
                take_step(rates, season, flows, x, slope, end - t, lu, k, after)
                error = largest_error(rates.living, x, after, k)
            if not tolerance:
                if error < 1:
                    break
                return STUCK
            clock[STEP] = (end - t) * min(max(0.85 * (tolerance / (error + 1e-30)) ** 0.25, 0.1), 6.0)
            if error <= tolerance:
                break
            if clock[STEP] < SHORTEST_STEP:
                return STUCK
        record(rates.living, journey, t, end, after, k)
        clock[TIME], clock[STEPS_TAKEN], journey.ends[taken] = end, taken + 1, end
        for i in range(n):
            x[i] = after[i]
            if i < rates.living and x[i] > HIGHEST_LOG:
                return EXPLODED
    return PAUSED


def turn_season(rates: Rates, stages: Stages, season: Season, journey: Journey, flows: Flows, spare: Array) -> None:
    """Take up the year's effort and forcing, and find when they, the ages or the feeding times next change."""
    month = round(12 * journey.clock[TIME])
    year = month // 12
    if rates.is_monthly and month:
        slopes(rates, season, journey.x, flows, spare)
        adjust_feeding(rates, season, flows)
    begin_season(rates, journey.effort[year], journey.forcing[year], season)
    if rates.is_monthly:
        slopes(rates, season, journey.x, flows, spare)
        pass_month(rates, stages, season, flows, journey.x, journey.numbers, journey.weights)
        journey.clock[SEASON_END] = (month + 1) / 12
        return
    end = year + 1
    while end < len(journey.effort) and repeats(journey.effort, end) and repeats(journey.forcing, end):
        end += 1
    journey.clock[SEASON_END] = end
    journey.clock[STEP] = min(journey.clock[STEP], 10 * FIRST_STEP)


def repeats(by_year: Array, year: int) -> bool:
    changes = 0
    for column in range(by_year.shape[1]):
        changes += by_year[year, column] != by_year[year - 1, column]
    return changes == 0


def largest_error(living: int, x: Array, after: Array, k: Array) -> float:
    """As a share of the group's biomass. Infinite if the step gave no number."""
    largest = 0.0
    for i in range(len(x)):
        error = abs(k[5, i]) / (1.0 if i < living else max(abs(x[i]), abs(after[i])) + EMPTY)
        if not error < np.inf:
            return np.inf
        largest = max(largest, error)
    return largest


def record(living: int, journey: Journey, start: float, end: float, after: Array, k: Array) -> None:
    """Add a step to each year that it touches.

    The mean of exp(x) over a piece is exact for a straight line, with a correction for its bulge.
    """
    for i in range(len(after)):
        x, rise, bend, twist = journey.x[i], after[i] - journey.x[i], 0.0, 0.0
        for stage in range(5):
            bend += BEND[0, stage] * k[stage, i]
            twist += BEND[1, stage] * k[stage, i]
        t, left, left_x = start, 0.0, x
        left_y = exp(max(x, LOWEST_LOG)) if i < living else x
        while t < end:
            year = floor(t)
            until = min(year + 1.0, end)
            right = (until - start) / (end - start)
            middle = (left + right) / 2
            right_x = x + right * (rise + (1 - right) * (bend + right * twist))
            bulge = 2 / 3 * (x + middle * (rise + (1 - middle) * (bend + middle * twist)) - (left_x + right_x) / 2)
            if i < living:
                right_y, change = exp(max(right_x, LOWEST_LOG)), right_x - left_x
                mean = (right_y - left_y) / change if abs(change) > 1e-5 else (left_y + right_y) / 2
                mean *= 1 + bulge * (1 + bulge / 2)
            else:
                right_y = max(right_x, 0.0)
                mean = max((left_x + right_x) / 2 + bulge, 0.0)
            journey.mean[year, i] += (until - t) * mean
            journey.at_year[year + 1, i] = right_y
            t, left, left_x, left_y = until, right, right_x, right_y
