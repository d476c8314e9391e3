"""The search for the quota that does best when it is revised every year. Every trial meets the same runs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from math import ceil, floor, inf, log, sqrt

import numpy as np

from engine.analyses.herd.model.office import OVER_HALF, first_beliefs, steadied, weigh_up
from engine.analyses.herd.model.outcome import Goal, chances
from engine.analyses.herd.model.scenario import Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, simulate
from engine.declare.context import Context
from engine.numerics.rounding import significant

SEARCH_RUNS, PROOF_RUNS = 2000, 10_000
STEP = 1.05  # between the levels, and the first quotas, that are tried
LEVELS, LEANS = range(-12, 16), range(-24, 13)  # in those steps, from the steady rule's own
# Success is nearly flat about its peak, so a plan that leaves the steady rule must pay for it in chance of success:
STEADINESS = 0.15  # × the square of the log of its departure, so that 30% more or less must gain one point
JOLT = 0.5  # × the log of a cut past the yearly limit, which only danger to the floor allows
GRAVE = 0.2  # of the chance of the floor: a quota is halved only to save this much, or if the herd may be there already
NEARLY = 0.01  # as little risk as there can be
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

    scenario, least, most = replace(scenario, years=goal.year), 0.0, steady.most
    if wish.last >= 1:
        least, most = (steadied(steady, wanted, inf, wish.last) for wanted in (0.0, inf))

    def plan_at(point: Point, least: float, floor_level: float = 0.0) -> Plan:
        steering = steady._replace(level=steady.level * STEP ** point[0])
        wanted, there, share = weigh_up(office, steering._replace(floor=floor_level), beliefs, 0, 0, wish.last)
        total = steadied(steering, wanted, inf, wish.last) * (STEP ** point[1] if point[1] > LEANS[0] else 0.0)
        total = floor(min(max(round(significant(total, 3)), ceil(least)), most, there))
        return replace(like, culls=(whole_cull(total, share),), steering=steering)

    def jolt(plan: Plan) -> float:
        return JOLT * log((least + 1) / (min(plan.culls[0].females + plan.culls[0].males, least) + 1))

    @cache
    def risk_from(least: float) -> float:
        gentlest = plan_at((LEVELS[-1], LEANS[0]), least)
        return _judged(scenario.with_at_most(PROOF_RUNS), goal, gentlest, context)[1]

    # The search weighs this season's danger better than the office's rule does. But a herd that may be under the floor
    # already has little more to lose in that reckoning, so there the rule holds too.
    certain, half = risk_from(0.0), min(least, OVER_HALF * wish.last)
    if certain > GRAVE:
        limits = 0.0, steady.floor
    elif risk_from(least) <= max(wish.risk, certain + NEARLY):
        limits = least, 0.0
    else:
        limits = half if risk_from(half) <= certain + GRAVE else 0.0, 0.0
    return _best(scenario, goal, wish, lambda point: plan_at(point, *limits), LEANS, jolt, context)


def best_fixed(scenario: Scenario, goal: Goal, like: Plan, wish: Wish, context: Context) -> Cull:
    """The same each year until the target's, with the sexes as `like` takes them over those years."""
    quotas = simulate(replace(scenario.with_at_most(BATCH), years=goal.year), like, context.quiet()).mean_quota
    mean = quotas.sum() / goal.year

    def plan_at(point: Point) -> Plan:
        total = min(mean * STEP ** -(point[0] * 2), like.steering.most if like.steering else inf)
        return Plan("", (whole_cull(total, quotas[:, 0].sum() / quotas.sum() if mean else 0.5),))

    few = replace(scenario.with_at_most(SEARCH_RUNS), years=goal.year)
    return _best(few, goal, wish, plan_at, range(1), lambda _plan: 0.0, context).culls[0]


def _judged(scenario: Scenario, goal: Goal, plan: Plan, context: Context) -> tuple[float, float]:
    context.check()
    return chances(simulate(scenario, plan, context.quiet()), goal)


def _best(scenario: Scenario, goal: Goal, wish: Wish, plan_at: Callable[[Point], Plan], leans: range,
          jolt: Callable[[Plan], float], context: Context) -> Plan:  # fmt: skip
    """With both ends of a range, the surest plan within the risk, where the floor counts as twice a miss.

    With one end, the plan nearest to it that is sure enough.
    """
    needed = 1.0 if goal.low and goal.high else wish.confidence
    ease = 1 if goal.high else -1  # the way in which the level can give

    @cache
    def judged(plan: Plan, runs: int) -> tuple[float, float]:
        return _judged(scenario.with_at_most(runs), goal, plan, context)

    def merit(point: Point, runs: int) -> float:
        """Where no plan is within the risk, nearly the least risk will do."""
        success, risk = judged(plan_at(point), runs)
        least = judged(plan_at((LEVELS[-1], leans[0])), runs)[1]
        allowed = wish.risk if least <= wish.risk else least + NEARLY
        level, lean = (step * log(STEP) for step in point)
        if risk > allowed:
            return -5 - risk - 1e-3 * (lean - level)
        if success >= needed and needed < 1:
            return 4 + ease * level - abs(lean)
        return success - risk - STEADINESS * (lean**2 + level**2 / 8) - min(jolt(plan_at(point)), 0.9)

    def climbed(point: Point, runs: int) -> Point:
        while True:
            near = [(point[0] + a, point[1] + b) for a, b in ((0, 0), (1, 0), (-1, 0), (0, 2), (0, -2))]
            best = max((one for one in near if one[0] in LEVELS and one[1] in leans), key=lambda one: merit(one, runs))
            if best == point:
                return point
            point = best

    few, many = min(SEARCH_RUNS, scenario.runs), min(PROOF_RUNS, scenario.runs)
    level = max(LEVELS[::3], key=lambda level: merit((level, 0), few))
    point = max(((level, lean) for lean in leans[::6]), key=lambda one: merit(one, few))
    point = climbed(max(((level, point[1]) for level in (level, *LEVELS[::6])), key=lambda one: merit(one, few)), few)
    if merit(point, many) < merit(point, few) - 0.5:  # it kept to a limit only by the luck of the fewer runs
        point = climbed(point, many)
    return plan_at(point)


def arrival(scenario: Scenario, goal: Goal, plan: Plan, context: Context) -> int | None:
    """The step by which the herd has more likely than not come into the target, from the side that it is on now."""
    runs = simulate(replace(scenario.with_at_most(BATCH), years=LONGEST_WAIT), plan, context.quiet())
    sizes = goal.comparable(runs.totals)
    high = goal.high or inf
    there = np.logical_or.accumulate(sizes <= high if np.median(sizes[0]) > high else sizes >= (goal.low or 0))
    return next((step for step, share in enumerate(there.mean(axis=1)) if share >= 0.5), None)
