"""Searches for a cull. Every trial meets the same runs, so each search is a bisection on a steady curve."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil

import numpy as np

from engine.analyses.herd.model.life_table import growth_rate
from engine.analyses.herd.model.outcome import Goal, chances
from engine.analyses.herd.model.scenario import FEMALES, Array, Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, Runs, simulate
from engine.declare.context import Context
from engine.numerics.compiled import in_parallel

YEARS_AFTER = 10  # for which a plan is still judged against the floor
MAP_RUNS, MAP_STEPS = 2000, 17


def smallest_whole(is_enough: Callable[[int], bool], guess: float, most: float) -> int | None:
    """The smallest n ≥ 0 that is enough, or None if even `most` is not."""
    if is_enough(0):
        return 0
    low, high = 0, max(ceil(guess), 1)
    while not is_enough(high):
        if high >= most:
            return None
        low, high = high, min(4 * high, ceil(most))
    while high - low > max(1, high * 1e-5):
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def _runs(scenario: Scenario, years: int, culls: tuple[Cull, ...], context: Context) -> Runs:
    context.check()
    return simulate(replace(scenario, years=years), Plan("", culls), context.quiet())


def _is_low_enough(scenario: Scenario, goal: Goal, culls: tuple[Cull, ...], sure: float, context: Context) -> bool:
    ends = goal.comparable(_runs(scenario, goal.year, culls, context).totals)[-1]
    return bool(np.mean(ends <= goal.high) >= sure)


def _mixed(year: int, total: float, female_share: float) -> Cull:
    return Cull(year, total * female_share, total * (1 - female_share))


def _more_than_any_herd(scenario: Scenario) -> float:
    return 1e4 * scenario.herd.total


def smallest_cull(
    scenario: Scenario, goal: Goal, female_share: float, confidence: float, context: Context
) -> int | None:
    """The same each year, that leaves the herd at or under the target in `confidence` of the runs."""

    def is_enough(total: int) -> bool:
        return _is_low_enough(scenario, goal, (_mixed(0, total, female_share),), confidence, context)

    return smallest_whole(is_enough, scenario.herd.total / 5, _more_than_any_herd(scenario))


def largest_cull(
    scenario: Scenario, goal: Goal, female_share: float, risk: float, confidence: float, context: Context
) -> int | None:
    """The same each year, that keeps the chance of the floor within `risk`, and of success at `confidence` or more.

    None if even no cull does, or if no cull of this mix would ever be too many.
    """

    def is_too_many(total: int) -> bool:
        success, fallen = chances(_runs(scenario, scenario.years, (_mixed(0, total, female_share),), context), goal)
        return fallen > risk or success < confidence

    too_many = smallest_whole(is_too_many, scenario.herd.total / 5, _more_than_any_herd(scenario))
    return too_many - 1 if too_many else None


def with_holding(scenario: Scenario, year: int, first: Cull, context: Context) -> tuple[Cull, ...]:
    """`first` until `year`, then the cull that leaves the median herd as it then is ten years later."""
    few = scenario.with_at_most(BATCH)
    reached = simulate(replace(few, years=year), Plan("", (first,)), context.quiet())
    median, herd = float(np.median(reached.totals[-1])), reached.mean_herd[-1]
    female_share = float(herd[FEMALES].sum() / herd.sum()) if herd.sum() > 0 else 0.5

    def is_enough(total: int) -> bool:
        culls = (first, _mixed(year, total, female_share))
        return bool(np.median(_runs(few, year + YEARS_AFTER, culls, context).totals[-1]) <= median)

    total = smallest_whole(is_enough, median / 5, 10 * median + 1) or 0
    return first, Cull(year, round(total * female_share), total - round(total * female_share))


def revised_rule(
    scenario: Scenario, goal: Goal, female_share: float, confidence: float, context: Context
) -> tuple[Cull, ...] | None:
    """A feedback rule with the gentlest reduction that meets the target as surely.

    Over 80% of the way up the target range it reduces; in the range it takes what the herd adds; under it, nothing.
    This season's quota is what the rule asks of the herd as it was counted, in whole animals.
    """
    assert goal.high is not None
    low = min(goal.low or max(goal.high / 2, 1.5 * (goal.floor or 0)), 0.9 * goal.high)
    kept = (
        scenario.conditions.cull_achieved
        * (1 + scenario.conditions.unreported)
        * (1 + scenario.conditions.monitoring_bias)
    )
    holding = round(min(max(1 - 1 / max(growth_rate(scenario.herd), 1e-9), 0) / max(kept, 0.05), 0.9), 3)
    females = min(max(scenario.herd.numbers[FEMALES].sum() / scenario.herd.total, 0.01), 0.99)

    def rule(thousandths: int, year: int) -> tuple[Cull, ...]:
        rates = [
            round(min(thousandths / 1000 * part, 0.95), 3)
            for part in (female_share / females, (1 - female_share) / (1 - females))
        ]
        reducing = Cull(
            year, female_rate=rates[0], male_rate=rates[1], above=round(0.2 * low + 0.8 * float(goal.high or 0))
        )
        gentle = Cull(year, female_rate=min(holding, rates[0]), male_rate=min(holding, rates[1]), above=round(low))
        return (reducing, gentle) if gentle.above < reducing.above else (reducing,)

    def gentlest(culls: Callable[[int], tuple[Cull, ...]]) -> tuple[Cull, ...] | None:
        found = smallest_whole(lambda n: _is_low_enough(scenario, goal, culls(n), confidence, context), 250, 950)
        return None if found is None else culls(found)

    if not (throughout := gentlest(lambda thousandths: rule(thousandths, 0))):
        return None
    as_counted = replace(scenario.without_chance(), conditions=replace(scenario.conditions, monitoring_bias=0.0))
    asked, most = _runs(as_counted, 1, throughout, context).mean_quota[0], scenario.conditions.most_cull
    first = Cull(0, *(np.round(asked) if most is None or asked.sum() <= most else asked * most // asked.sum()).tolist())
    return gentlest(lambda thousandths: (first, *rule(thousandths, 1)))


def success_map(scenario: Scenario, goal: Goal, most: float, context: Context) -> tuple[Array, Array, Array]:
    """The numbers tried of each sex, and [males, females] the chances of success and of the floor by its year."""
    few, numbers = (
        scenario.with_at_most(MAP_RUNS),
        np.linspace(0, ceil(most / (MAP_STEPS - 1)) * (MAP_STEPS - 1), MAP_STEPS, dtype=np.float64),
    )

    def judged(pair: tuple[float, float]) -> tuple[float, float]:
        return chances(simulate(replace(few, years=goal.year), Plan("", (Cull(0, pair[1], pair[0]),))), goal)

    found = np.array(
        in_parallel(judged, [(males, females) for males in numbers for females in numbers], context.quiet())
    )
    return numbers, found[:, 0].reshape(MAP_STEPS, -1), found[:, 1].reshape(MAP_STEPS, -1)
