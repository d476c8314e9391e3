"""A batch of runs, year by year. (Kernel code: see engine/numerics/compiled.py.)

Matsuda (2014), equations 9.2 to 9.6, with ε a fresh uniform draw on (−1, 1) each time:

    seen    Ñ = N (1 + count_error ε)
    catch   C = min(N, aim (1 + catch_error ε))
    growth  r(t) = ρ r(t−1) + (1 − ρ) r (1 + growth_error ε)
    next    N' = (N − C) exp(r(t) − (r / K)(N − C))

Each step is one plain loop over the runs, so that the processor can take several runs at a time.
"""

from math import exp, expm1, log, sqrt

import numpy as np
from numpy.typing import NDArray

from engine.analyses.rules.model.packed import (
    BELOW_FLOOR,
    CAPACITY,
    CAUGHT,
    CLOSED,
    FINAL,
    LEAN,
    RECOVERED,
    SHAPE,
    START,
    SWING,
    Hunt,
    Ledger,
    R,
    World,
)
from engine.analyses.rules.model.scenario import Array, Kind
from engine.numerics.draws import Dice, normals, uniforms

Flags = NDArray[np.int64]  # 0 or 1, and as wide as the numbers that they stand beside

QUOTA, RATE, RAMP, THRESHOLD, TREND, ROTATION, RESERVE = map(int, Kind)
COUNTING, CATCHING, GROWING, SWINGING = range(4)  # the sources of chance
TINY = 1e-200  # stands in for an empty stock under a division


def run_years(world: World, hunt: Hunt, dice: Dice, ledger: Ledger) -> None:
    runs, parts = dice.runs, hunt.parts.size
    stocks, animals = np.empty((4, runs)), np.empty((parts, runs))
    total, growth = np.empty(runs), np.empty(runs)
    for i in range(runs):
        draw = (dice.first_run + i) % world.stocks.shape[0]
        for column in range(4):
            stocks[column, i] = world.stocks[draw, column]
        total[i], growth[i] = stocks[START, i], stocks[R, i]
        for part in range(parts):
            animals[part, i] = total[i] * hunt.parts[part]
    seen, asked, aim, killed, catch = np.zeros(runs), np.zeros(runs), np.zeros(runs), np.zeros(runs), np.zeros(runs)
    scale = _goal_scales(world, stocks[CAPACITY])
    nothing, signals = np.zeros(runs), np.zeros((hunt.window, runs))
    has_fallen, was_lean = np.zeros(runs, np.int64), np.zeros(runs, np.int64)
    for year in range(world.years):
        _note_stock(world, total, scale, has_fallen, year, dice.first_run, ledger)
        if hunt.kind in (RAMP, THRESHOLD, TREND) or runs == 1:
            error = _errors(world.count_error, world.lognormal, dice, COUNTING, year)
            for i in range(runs):
                seen[i] = total[i] * error[i]
            ledger.seen[year] = seen[0]
        opened = year % parts if hunt.kind == ROTATION else 0
        efficiency = (1 + world.creep) ** year
        if hunt.kind == TREND:
            _follow_trend(hunt, seen, efficiency, signals, year, asked)
        else:
            _ask(hunt, animals[opened], seen, efficiency, asked)
        error = _errors(world.catch_error, world.lognormal, dice, CATCHING, year)
        _take(world, hunt, animals[opened], asked, error, aim, killed)
        _note_catch(world, killed, catch, was_lean, year, dice.first_run, ledger)
        error = _errors(world.growth_error, world.lognormal, dice, GROWING, year)
        memory, r = world.autocorrelation, stocks[R]
        for i in range(runs):
            growth[i] = memory * growth[i] + (1 - memory) * r[i] * error[i]
        for part in range(parts):
            _grow(world, stocks, hunt.parts[part], killed if part == opened else nothing, growth, animals[part])
        if world.swing > 0:
            _swing(_errors(world.swing, True, dice, SWINGING, year), animals)
        _mingle(hunt, animals, total)
    _note_stock(world, total, scale, has_fallen, world.years, dice.first_run, ledger)
    for i in range(runs):
        ledger.sums[FINAL, i] = total[i]


def quick_exp(x: float) -> float:
    """e^x as (e^(x/64))^64 by a series, which unlike the library's can be worked for several runs at once.

    It is good to 13 digits for |x| < 10. Beyond −40 and 20, which no stock survives, x is held there.
    """
    y = min(max(x, -40.0), 20.0) * (1 / 64)
    tail = 1 / 120 + y * (1 / 720 + y * (1 / 5040 + y * (1 / 40320 + y * (1 / 362880))))
    y = 1 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * tail))))
    y *= y
    y *= y
    y *= y
    y *= y
    y *= y
    return y * y


def _errors(size: float, lognormal: bool, dice: Dice, source: int, year: int) -> Array:
    """A factor with mean 1 for each run."""
    if size == 0:
        return np.ones(dice.runs)
    if lognormal:
        factors, spread = normals(dice, source, year, 0), sqrt(log(1 + size * size))
        for i in range(dice.runs):
            factors[i] = quick_exp(spread * (factors[i] - spread / 2))
        return factors
    factors = uniforms(dice, source, year, 0)
    for i in range(dice.runs):
        factors[i] = 1 + size * (2 * factors[i] - 1)
    return factors


def _ask(hunt: Hunt, open_stock: Array, seen: Array, efficiency: float, asked: Array) -> None:
    """What the rule asks for. A rule that sets effort takes more as the hunters grow more efficient."""
    level, lower, rate = hunt.level, hunt.lower, hunt.level * efficiency
    if hunt.kind == QUOTA:
        for i in range(asked.size):
            asked[i] = level
    elif hunt.kind == THRESHOLD:
        for i in range(asked.size):
            asked[i] = level * max(seen[i] - lower, 0.0)
    elif hunt.kind == RAMP:
        slope = 1 / (hunt.upper - lower)
        for i in range(asked.size):
            asked[i] = rate * min(max((seen[i] - lower) * slope, 0.0), 1.0) * open_stock[i]
    else:
        for i in range(asked.size):
            asked[i] = rate * open_stock[i]


def _follow_trend(hunt: Hunt, seen: Array, efficiency: float, signals: Array, year: int, asked: Array) -> None:
    """aim = last aim × exp(response × b), with b the least-squares slope of ln(signal) over the last `window` years."""
    window, gain = hunt.window, efficiency if hunt.follows_effort else 1.0
    for i in range(asked.size):
        signals[year % window, i] = log(max(seen[i] * gain, TINY))
    if year < window - 1:
        for i in range(asked.size):
            asked[i] = hunt.level
        return
    slope = np.zeros(asked.size)
    for age in range(window):
        weight = ((window - 1) / 2 - age) * 12 / (window * (window * window - 1))
        signal = signals[(year - age) % window]
        for i in range(asked.size):
            slope[i] += weight * signal[i]
    for i in range(asked.size):
        asked[i] = min(asked[i] * quick_exp(hunt.response * slope[i]), 1 / TINY)


def _take(world: World, hunt: Hunt, open_stock: Array, asked: Array, error: Array, aim: Array, killed: Array) -> None:
    after_margin, least, with_unreported = 1 - hunt.margin, 1 - hunt.max_cut, 1 + world.unreported
    for i in range(aim.size):
        aim[i] = max(after_margin * asked[i], least * aim[i])
        killed[i] = min(open_stock[i], aim[i] * error[i] * with_unreported)


def _grow(world: World, stocks: Array, part: float, killed: Array, growth: Array, animals: Array) -> None:
    """With compensation c, a harvest of the share h leaves S = N (1 − h)(1 + c h min(1, N/K)).

    A fitted stock keeps the equation that it was fitted with: N' = (S + g(N)) exp(r(t) − r), unless S is 0.
    """
    r, capacity, shape = stocks[R], stocks[CAPACITY], stocks[SHAPE]
    left = np.empty(animals.size)
    for i in range(animals.size):
        left[i] = animals[i] - killed[i]
    if world.compensation > 0:
        for i in range(animals.size):
            left[i] *= 1 + world.compensation * killed[i] / max(animals[i], part * capacity[i])
    if not world.is_fitted:
        for i in range(animals.size):
            animals[i] = left[i] * quick_exp(growth[i] - r[i] * left[i] / (part * capacity[i]))
        return
    for i in range(animals.size):
        fullness = max(animals[i] / (part * capacity[i]), TINY)
        if shape[i] == 1:
            room = 1 - fullness
        else:
            room = -log(fullness) if shape[i] == 0 else -expm1(shape[i] * log(fullness)) / shape[i]
        grown = max(left[i] + r[i] * animals[i] * room, 0.0) if left[i] > 0 else 0.0
        animals[i] = grown * exp(min(growth[i] - r[i], 20.0))


def _swing(luck: Array, animals: Array) -> None:
    for part in range(animals.shape[0]):
        for i in range(luck.size):
            animals[part, i] *= luck[i]


def _goal_scales(world: World, capacity: Array) -> Array:
    scale = np.ones(capacity.size)
    if world.goals_for > 0:
        for i in range(scale.size):
            scale[i] = capacity[i] / world.goals_for
    return scale


def _mingle(hunt: Hunt, animals: Array, total: Array) -> None:
    """The share `mixing` of every part's animals resettles evenly over the whole range."""
    first = animals[0]
    for i in range(total.size):
        total[i] = first[i]
    if hunt.parts.size == 1:
        return
    for part in range(1, hunt.parts.size):
        here = animals[part]
        for i in range(total.size):
            total[i] += here[i]
    for part in range(hunt.parts.size):
        here, share = animals[part], hunt.parts[part]
        for i in range(total.size):
            here[i] += hunt.mixing * (share * total[i] - here[i])


def _note_stock(
    world: World, total: Array, scale: Array, has_fallen: Flags, year: int, first_run: int, ledger: Ledger
) -> None:
    floor, recovery = world.floor if year >= world.floor_from else 0.0, world.recovery
    fallen = recovered = 0
    for i in range(total.size):
        has_fallen[i] |= total[i] < floor * scale[i]
        fallen += has_fallen[i]
        recovered += total[i] >= recovery * scale[i]
    ledger.tallies[BELOW_FLOOR, year], ledger.tallies[RECOVERED, year] = fallen, recovered
    kept = ledger.stock[year, first_run : first_run + total.size]
    for i in range(kept.size):
        kept[i] = total[i]


def _note_catch(
    world: World, killed: Array, catch: Array, was_lean: Flags, year: int, first_run: int, ledger: Ledger
) -> None:
    reported, min_catch, has_past = 1 / (1 + world.unreported), world.min_catch, min(year, 1)
    caught, swing = ledger.sums[CAUGHT], ledger.sums[SWING]
    for i in range(catch.size):
        now = killed[i] * reported
        swing[i] += has_past * abs(now - catch[i])
        caught[i] += now
        catch[i] = now
    lean = closed = 0
    for i in range(catch.size):
        was_lean[i] |= catch[i] < min_catch
        lean += was_lean[i]
        closed += catch[i] <= 0
    ledger.tallies[LEAN, year], ledger.tallies[CLOSED, year] = lean, closed
    kept = ledger.catch[year, first_run : first_run + catch.size]
    for i in range(kept.size):
        kept[i] = catch[i]
