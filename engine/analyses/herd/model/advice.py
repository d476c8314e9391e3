"""The search for the quota that does best when it is revised every year. Every trial meets the same runs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from math import ceil, floor, inf, log, sqrt

import numpy as np

from engine.analyses.herd.model.office import first_beliefs, steadied, weigh_up
from engine.analyses.herd.model.outcome import Goal, chances
from engine.analyses.herd.model.scenario import Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, simulate
from engine.declare.context import Context

SEARCH_RUNS, PROOF_RUNS = 2000, 10_000
STEP = 1.05  # between the levels, and the first quotas, that are tried
LEVELS, LEANS = range(-12, 16), range(-24, 13)  # in those steps, from the steady rule's own
STEADINESS = 0.08  # × the square of the log of a departure from the steady rule: 40% must gain a point of success
LONGEST_WAIT = 30  # years, in which the aim is looked for

Point = tuple[int, int]  # a level and a lean


@dataclass(frozen=True)
class Wish:
    """What the advice must keep to."""

    confidence: float
    risk: float  # of the floor
    last: float = 0.0  # the quota that this season's must stay near; 0 if it is free


def centre_of(goal: Goal) -> float:
    """A size well inside the target."""
    if goal.low and goal.high:
        return sqrt(goal.low * goal.high)
    return 0.8 * goal.high if goal.high else 1.25 * (goal.low or 0)


def whole_cull(total: float, female_share: float) -> Cull:
    females = round(round(total) * female_share)
    return Cull(0, females, round(total) - females)


def best_revised(scenario: Scenario, goal: Goal, like: Plan, wish: Wish, context: Context) -> Plan:
    """`like`, with the best quota for this season, and the best level for later seasons to steer for."""
    office, steady = scenario.office, like.steering
    assert office is not None
    assert steady is not None
    beliefs = first_beliefs(office, 1)

    def plan_at(point: Point, *, is_steady: bool) -> Plan:
        steering = steady._replace(level=steady.level * STEP ** point[0])
        wanted, safe, share = weigh_up(office, steering, beliefs, 0, 0)
        total = steadied(steering, wanted * STEP ** point[1], safe, wish.last)
        if not is_steady:
            total = min(total, wanted * STEP ** point[1])
        # Rounding must not carry it past a limit.
        total = min(floor(total) if total > wish.last else ceil(total), floor(min(steering.most, 1e15)))
        return replace(like, culls=(whole_cull(total, share),), steering=steering)

    gentlest = plan_at((LEVELS[-1], LEANS[0]), is_steady=True)
    is_steady = _judged(scenario.with_at_most(SEARCH_RUNS), goal, gentlest, context)[1] <= wish.risk
    return _best(scenario, goal, wish, lambda point: plan_at(point, is_steady=is_steady), LEANS, context)


def best_fixed(scenario: Scenario, goal: Goal, like: Plan, wish: Wish, context: Context) -> Cull:
    """The same each year until the target's, with the sexes as `like` takes them over those years."""
    quotas = simulate(replace(scenario.with_at_most(BATCH), years=goal.year), like, context.quiet()).mean_quota
    mean = quotas.sum() / goal.year

    def plan_at(point: Point) -> Plan:
        total = min(mean * STEP ** -(point[0] * 2), like.steering.most if like.steering else inf)
        return Plan("", (whole_cull(total, quotas[:, 0].sum() / quotas.sum() if mean else 0.5),))

    few = replace(scenario.with_at_most(SEARCH_RUNS), years=goal.year)
    return _best(few, goal, wish, plan_at, range(1), context).culls[0]


def _judged(scenario: Scenario, goal: Goal, plan: Plan, context: Context) -> tuple[float, float]:
    context.check()
    return chances(simulate(scenario, plan, context.quiet()), goal)


def _best(
    scenario: Scenario, goal: Goal, wish: Wish, plan_at: Callable[[Point], Plan], leans: range, context: Context
) -> Plan:
    """With both ends of a range, the surest plan within the risk. With one, the least extreme that is sure enough."""
    needed = 1.0 if goal.low and goal.high else wish.confidence
    ease = 1 if goal.high else -1  # the way in which the level can give

    @cache
    def judged(plan: Plan, runs: int) -> tuple[float, float]:
        return _judged(scenario.with_at_most(runs), goal, plan, context)

    def merit(point: Point, runs: int) -> float:
        """Where no plan is within the risk, nearly the least risk will do."""
        success, risk = judged(plan_at(point), runs)
        least = judged(plan_at((LEVELS[-1], leans[0])), runs)[1]
        allowed = wish.risk if least <= wish.risk else least + 0.01
        level, lean = (step * log(STEP) for step in point)
        if risk > allowed:
            return -1 - risk - 1e-3 * (lean - level)
        if success >= needed and needed < 1:
            return 2 + ease * level - 10 * abs(lean)
        return success - STEADINESS * (lean**2 + level**2 / 4)

    def climbed(point: Point, runs: int) -> Point:
        while True:
            near = [(point[0] + a, point[1] + b) for a, b in ((0, 0), (1, 0), (-1, 0), (0, 2), (0, -2))]
            best = max((one for one in near if one[0] in LEVELS and one[1] in leans), key=lambda one: merit(one, runs))
            if best == point:
                return point
            point = best

    few, many = min(SEARCH_RUNS, scenario.runs), min(PROOF_RUNS, scenario.runs)
    level = max(LEVELS[::3], key=lambda level: merit((level, 0), few))
    point = climbed(max(((level, lean) for lean in leans[::6]), key=lambda one: merit(one, few)), few)
    if floor(merit(point, many)) < floor(merit(point, few)):  # it kept to a limit only by the luck of the fewer runs
        point = climbed(point, many)
    return plan_at(point)


def arrival(scenario: Scenario, goal: Goal, plan: Plan, context: Context) -> int | None:
    """The step by which the herd has more likely than not come into the target, from the side that it is on now."""
    runs = simulate(replace(scenario.with_at_most(BATCH), years=LONGEST_WAIT), plan, context.quiet())
    sizes = goal.comparable(runs.totals)
    high = goal.high or inf
    there = np.logical_or.accumulate(sizes <= high if np.median(sizes[0]) > high else sizes >= (goal.low or 0))
    return next((step for step, share in enumerate(there.mean(axis=1)) if share >= 0.5), None)
