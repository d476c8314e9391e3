"""Every plan's outcome, and what the plans would do if the count were wrong."""

from dataclasses import dataclass

from engine.analyses.herd.model.outcome import MEDIAN, Outcome, judge
from engine.analyses.herd.model.scenario import Array, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study
from engine.declare.context import Context

UNSTATED_ERROR = 0.25  # how far the count is supposed wrong when the user gives no range


@dataclass(frozen=True)
class Finding:
    plan: Plan
    outcome: Outcome
    if_miscounted: tuple[Array, ...]  # the total by year with no chance, from a typed herd's low, stated and high count

    @property
    def takes_animals(self) -> bool:
        return bool(self.outcome.mean_quota.any())


def find(study: Study, scenario: Scenario, plan: Plan, context: Context) -> Finding:
    outcome = judge(simulate(scenario, plan, context.quiet()), study.goal)
    total, chance = scenario.herd.total, study.scenario.chance
    starts = (
        chance.count_low or total * (1 - UNSTATED_ERROR),
        total,
        chance.count_high or total * (1 + UNSTATED_ERROR),
    )
    paths = (simulate(scenario.without_chance().with_total(start), plan).totals[:, 0] for start in starts)
    return Finding(plan, outcome, () if study.history else tuple(paths))


def best_first(study: Study, findings: list[Finding]) -> list[int]:
    """The plans' positions, ranked by the chance of success × the chance of staying off the floor afterwards.

    Among equals the median nearest the target wins, and then a plan that takes animals over one that does not.
    """
    goal = study.goal

    def merit(index: int) -> tuple[float, float, bool]:
        outcome = findings[index].outcome
        hit = 1.0 if outcome.success is None else outcome.success[goal.year]
        crash = 0.0 if outcome.below_floor is None else outcome.below_floor[-1] - outcome.below_floor[goal.year]
        median = outcome.quantiles[goal.year, MEDIAN]
        miss = max((goal.low or 0) - median, median - (median if goal.high is None else goal.high), 0)
        return float(hit * (1 - crash)), -float(miss), findings[index].takes_animals

    return sorted(range(len(findings)), key=merit, reverse=True)
