"""The dynamics of Ecosim and their exact Jacobian: a kernel. With y = B / B(0), prey i and predator j:

    Q_ij = Q_ij(0) · y_i · y_j · v/(v − 1 + y_j) · D/(D − 1 + y_i)
    consumer   dB/dt = (PB/QB) · Σ eaten − Σ eaten by others − (M0 + F) · B
    producer   dB/dt = forcing · PB · B(0) · 2y/(1 + y) − Σ eaten by others − (M0 + F) · B
    detritus   dB/dt = received − Σ eaten by others − (M0 + F) · B

Where a group adjusts its feeding time T, which starts at 1, y_j becomes y_j · T_j. As prey it is then exposed in step
with T_i: Q_ij is multiplied by T_i, and v − 1 by (1 + T_i)/2. A share of its M0 follows T too.

The state x is ln y for a living group, which keeps it positive and makes a collapse a straight line. For detritus,
which can be refilled from nothing, it is y. Living groups come first.
"""

from math import exp
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.foodweb.model.web import Array, Mask

HANDLING = 1000.0  # D: a predator can eat at most this many times its starting ration
ADJUSTMENT, LONGEST_TIME, RISKY = range(3)  # rows of Rates.feeding
SHORTEST_TIME = 0.1
LOWEST_LOG = -300.0  # the product of two biomasses must not underflow


class Rates(NamedTuple):
    """A balanced web, laid out for the kernel."""

    living: int
    first_link: NDArray[np.uint32]  # of each predator, and one more to end the last
    prey: NDArray[np.uint32]  # by link; imported food has the number after the last group
    flow: Array  # by link: Q(0)
    vulnerability: Array  # by link
    per_biomass: Array  # 1 / B(0)
    growth: Array  # the gain in y for each unit eaten
    production: Array  # PB of a producer, and 0 for the rest
    other_deaths: Array  # M0
    inflow: Array  # [detritus]
    waste: Array  # [detritus, group]: the share of what the group eats that arrives
    carrion: Array  # [detritus, group]: what arrives from M0, at y = 1
    fishing: Array  # [fleet, group]: F at an effort of 1
    dumped: Array  # [fleet, detritus, group]: discards that arrive, at an effort of 1 and y = 1
    is_staged: Mask  # it is followed by age, a month at a time
    feeding: Array  # [(rate of adjustment, longest time, share of M0 that follows it), group]
    ration: Array  # what each group eats at the start
    is_monthly: bool  # some group is staged, or adjusts its feeding time


class Season(NamedTuple):
    """What holds still between two changes of effort or forcing."""

    loss: Array  # M0 + F
    production: Array
    arrivals: Array  # [detritus, group], at y = 1
    appetite: Array  # as a predator, for each unit of y: 1, but for a staged group it follows its ages
    slope: Array  # of x, for a staged group
    time: Array  # spent feeding, T; imported food has a last 1


class Flows(NamedTuple):
    """What `slopes` finds on its way."""

    y: Array
    food: Array  # T · y · D/(D − 1 + y)
    eats: Array
    eaten: Array


def begin_season(rates: Rates, effort: Array, forcing: Array, season: Season) -> None:
    for i in range(len(season.loss)):
        risk = 1 + rates.feeding[RISKY, i] * (season.time[i] - 1)
        season.loss[i] = rates.other_deaths[i] * risk
        season.production[i] = rates.production[i] * forcing[i]
        for fleet in range(len(effort)):
            season.loss[i] += effort[fleet] * rates.fishing[fleet, i]
        for d in range(len(rates.inflow)):
            season.arrivals[d, i] = rates.carrion[d, i] * risk
            for fleet in range(len(effort)):
                season.arrivals[d, i] += effort[fleet] * rates.dumped[fleet, d, i]


def adjust_feeding(rates: Rates, season: Season, flows: Flows) -> None:
    """EwE's monthly step: a group that eats less than its starting ration feeds for longer, and the reverse."""
    for i in range(rates.living):
        rate = rates.feeding[ADJUSTMENT, i]
        if rate > 0 and flows.eats[i] > 0:
            hunger = rates.ration[i] * flows.y[i] * season.appetite[i] / flows.eats[i]
            time = SHORTEST_TIME + (1 - SHORTEST_TIME) * season.time[i] * (1 - rate + rate * hunger)
            season.time[i] = min(time, rates.feeding[LONGEST_TIME, i])


def slopes(rates: Rates, season: Season, x: Array, flows: Flows, out: Array) -> None:
    """dx/dt."""
    n, living = len(x), rates.living
    y, food, eats, eaten = flows
    for i in range(n):
        y[i] = exp(max(x[i], LOWEST_LOG)) if i < living else x[i]
    for i in range(n):
        food[i] = season.time[i] * y[i] * HANDLING / (HANDLING - 1 + y[i])
        eaten[i] = 0.0
    food[n], eaten[n] = 1.0, 0.0
    for j in range(living):
        hunters, total = y[j] * season.appetite[j] * season.time[j], 0.0
        for link in range(rates.first_link[j], rates.first_link[j + 1]):
            prey, v = rates.prey[link], rates.vulnerability[link]
            q = rates.flow[link] * food[prey] * hunters * v / ((v - 1) * (1 + season.time[prey]) / 2 + hunters)
            eaten[prey] += q
            total += q
        eats[j] = total
    for i in range(living):
        net = (rates.growth[i] * eats[i] - rates.per_biomass[i] * eaten[i]) / y[i]
        out[i] = season.slope[i] if rates.is_staged[i] else net + season.production[i] * 2 / (1 + y[i]) - season.loss[i]
    for i in range(living, n):
        received = rates.inflow[i - living]
        for j in range(n):
            received += season.arrivals[i - living, j] * y[j] + rates.waste[i - living, j] * eats[j]
        out[i] = (received - eaten[i]) * rates.per_biomass[i] - season.loss[i] * y[i]


def jacobian(rates: Rates, season: Season, flows: Flows, out: Array) -> None:
    """out[j, i] = ∂(dx_i/dt)/∂x_j, at the state for which `slopes` was last called."""
    n, living = len(season.loss), rates.living
    y, food, eats, eaten = flows
    for j in range(n):
        for i in range(n):
            out[j, i] = 0.0
    for j in range(living):
        hunters, by_own = y[j] * season.appetite[j] * season.time[j], 0.0
        for link in range(rates.first_link[j], rates.first_link[j + 1]):
            prey, v = rates.prey[link], rates.vulnerability[link]
            refuge = (v - 1) * (1 + season.time[prey]) / 2
            crowding = 1 / (refuge + hunters)
            reach = rates.flow[link] * hunters * v * crowding
            by_predator = reach * food[prey] * refuge * crowding
            by_own += by_predator
            if prey < n:
                by_prey = reach * season.time[prey] * HANDLING * (HANDLING - 1) / (HANDLING - 1 + y[prey]) ** 2
                by_prey *= y[prey] if prey < living else 1.0
                out[j, prey] -= rates.per_biomass[prey] * by_predator
                out[prey, prey] -= rates.per_biomass[prey] * by_prey
                out[prey, j] += rates.growth[j] * by_prey
                for d in range(living, n):
                    out[prey, d] += rates.per_biomass[d] * rates.waste[d - living, j] * by_prey
        out[j, j] += rates.growth[j] * by_own
        for d in range(living, n):
            out[j, d] += rates.per_biomass[d] * rates.waste[d - living, j] * by_own
    for i in range(living):
        out[i, i] -= rates.growth[i] * eats[i] - rates.per_biomass[i] * eaten[i]
        out[i, i] -= season.production[i] * 2 * (y[i] / (1 + y[i])) ** 2
        scale = 0.0 if rates.is_staged[i] else 1 / y[i]
        for j in range(n):
            out[j, i] *= scale
    for d in range(living, n):
        out[d, d] -= season.loss[d]
        for j in range(n):
            out[j, d] += rates.per_biomass[d] * season.arrivals[d - living, j] * (y[j] if j < living else 1.0)
