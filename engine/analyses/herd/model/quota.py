"""Searches for a cull. Every trial meets the same runs, so each search is a bisection on a steady curve."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil

import numpy as np

from engine.analyses.herd.model.life_table import growth_rate
from engine.analyses.herd.model.outcome import Goal, lacks_females
from engine.analyses.herd.model.scenario import FEMALES, Array, Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, simulate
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


def _totals(scenario: Scenario, years: int, culls: tuple[Cull, ...], context: Context) -> Array:
    context.check()
    return simulate(replace(scenario, years=years), Plan("", culls), context.quiet()).totals


def _mixed(year: int, total: float, female_share: float) -> Cull:
    return Cull(year, total * female_share, total * (1 - female_share))


def _more_than_any_herd(scenario: Scenario) -> float:
    return 1e4 * scenario.herd.total


def smallest_cull(
    scenario: Scenario, goal: Goal, female_share: float, confidence: float, context: Context
) -> int | None:
    """The same each year, that leaves the herd at or under the target in `confidence` of the runs."""

    def is_enough(total: int) -> bool:
        ends = _totals(scenario, goal.year, (_mixed(0, total, female_share),), context)[-1]
        return bool(np.mean(ends <= goal.high) >= confidence)

    return smallest_whole(is_enough, scenario.herd.total / 5, _more_than_any_herd(scenario))


def largest_cull(scenario: Scenario, goal: Goal, female_share: float, risk: float, context: Context) -> int | None:
    """The same each year, that keeps the chance of the floor within `risk`.

    None if even no cull does, or if no cull of this mix would ever be too many.
    """

    def is_too_many(total: int) -> bool:
        lowest = _totals(scenario, scenario.years, (_mixed(0, total, female_share),), context).min(axis=0)
        return bool(np.mean(lowest < goal.floor) > risk)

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
        return bool(np.median(_totals(few, year + YEARS_AFTER, culls, context)[-1]) <= median)

    total = smallest_whole(is_enough, median / 5, 10 * median + 1) or 0
    return first, Cull(year, round(total * female_share), total - round(total * female_share))


def revised_rule(
    scenario: Scenario, goal: Goal, female_share: float, confidence: float, context: Context
) -> tuple[Cull, ...] | None:
    """A feedback rule with the gentlest reduction that meets the target as surely.

    Over 80% of the way up the target range it reduces; in the range it takes what the herd adds; under it, nothing.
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

    def rule(thousandths: int) -> tuple[Cull, ...]:
        rates = [
            round(min(thousandths / 1000 * part, 0.95), 3)
            for part in (female_share / females, (1 - female_share) / (1 - females))
        ]
        reducing = Cull(
            0, female_rate=rates[0], male_rate=rates[1], above=round(0.2 * low + 0.8 * float(goal.high or 0))
        )
        gentle = Cull(0, female_rate=min(holding, rates[0]), male_rate=min(holding, rates[1]), above=round(low))
        return (reducing, gentle) if gentle.above < reducing.above else (reducing,)

    def is_enough(thousandths: int) -> bool:
        return bool(np.mean(_totals(scenario, goal.year, rule(thousandths), context)[-1] <= goal.high) >= confidence)

    found = smallest_whole(is_enough, 250, 950)
    return None if found is None else rule(found)


def success_map(scenario: Scenario, goal: Goal, most: float, context: Context) -> tuple[Array, Array, Array]:
    """The numbers tried of each sex, and [males, females] the chances of the target and of the floor by its year."""
    few, numbers = (
        scenario.with_at_most(MAP_RUNS),
        np.linspace(0, ceil(most / (MAP_STEPS - 1)) * (MAP_STEPS - 1), MAP_STEPS, dtype=np.float64),
    )

    def chances(pair: tuple[float, float]) -> tuple[float, float]:
        runs = simulate(replace(few, years=goal.year), Plan("", (Cull(0, pair[1], pair[0]),)))
        totals = runs.totals
        hit = (totals[-1] >= max(goal.low or 0, goal.floor or 0)) & (
            totals[-1] <= (np.inf if goal.high is None else goal.high)
        )
        success = np.nan if lacks_females(runs.mean_herd[-1]) else float(hit.mean())
        return success, float(np.mean(totals.min(axis=0) < (goal.floor or 0)))

    found = np.array(
        in_parallel(chances, [(males, females) for males in numbers for females in numbers], context.quiet())
    )
    return numbers, found[:, 0].reshape(MAP_STEPS, -1), found[:, 1].reshape(MAP_STEPS, -1)
