"""A scenario and a rule in the plain types that the kernel takes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.rules.model.scenario import Array, Kind, Rule, Scenario

R, CAPACITY, START, SHAPE = range(4)  # columns of World.stocks
BELOW_FLOOR, RECOVERED, LEAN, CLOSED = range(4)  # rows of Ledger.tallies
CAUGHT, FINAL, SWING = range(3)  # rows of Ledger.sums


class World(NamedTuple):
    stocks: Array
    is_fitted: bool
    compensation: float
    swing: float
    years: int
    count_error: float
    catch_error: float
    growth_error: float
    autocorrelation: float
    lognormal: bool
    unreported: float
    creep: float
    floor: float
    floor_from: int
    recovery: float
    min_catch: float
    goals_for: float  # the K that the floor and the recovery level are set for; 0 if they hold for any


class Hunt(NamedTuple):
    kind: int
    level: float
    lower: float
    upper: float
    margin: float
    max_cut: float
    response: float
    window: int
    follows_effort: bool
    parts: Array  # each one's share of the range
    mixing: float


class Ledger(NamedTuple):
    stock: NDArray[np.float32]  # [year, run], for as many runs as it has room for
    catch: NDArray[np.float32]
    seen: Array  # [year], in a batch of one run
    tallies: NDArray[np.int64]  # [what, year]: how many runs
    sums: Array  # [what, run of the batch]


def pack_world(scenario: Scenario) -> World:
    stock, errors, goal = scenario.stock, scenario.errors, scenario.goal
    stocks = [[stock.r, stock.capacity, stock.start, stock.shape or 0]] if stock.doubt is None else stock.doubt
    return World(
        stocks=np.array(stocks, float, order="C"),
        is_fitted=stock.shape is not None,
        compensation=float(stock.compensation),
        swing=float(stock.swing),
        years=int(scenario.years),
        count_error=float(errors.count),
        catch_error=float(errors.catch),
        growth_error=float(errors.growth),
        autocorrelation=float(errors.autocorrelation),
        lognormal=bool(errors.lognormal),
        unreported=float(scenario.unreported),
        creep=float(scenario.creep),
        floor=float(goal.floor or 0),
        floor_from=int(goal.floor_from),
        recovery=float(goal.recovery or 0),
        min_catch=float(goal.min_catch or 0),
        goals_for=float(stock.capacity * goal.is_relative),
    )


def pack_hunt(rule: Rule) -> Hunt:
    parts = {Kind.ROTATION: [1 / rule.areas] * rule.areas, Kind.RESERVE: [1 - rule.closed, rule.closed]}
    return Hunt(
        kind=int(rule.kind),
        level=float(rule.level),
        lower=float(rule.lower),
        upper=float(rule.upper),
        margin=float(rule.margin),
        max_cut=float(rule.max_cut),
        response=float(rule.response),
        window=int(rule.window),
        follows_effort=bool(rule.follows_effort),
        parts=np.array([part for part in parts.get(rule.kind, [1.0]) if part > 0], float),
        mixing=float(rule.mixing),
    )
