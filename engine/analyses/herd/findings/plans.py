"""Every plan's outcome, and what the plans would do if the count were wrong."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.herd.model.outcome import MEDIAN, Outcome, judge
from engine.analyses.herd.model.scenario import Array, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study
from engine.declare.context import Context
from engine.text.language import _

UNSTATED_ERROR = 0.25  # how far the count is supposed wrong when the user gives no range


@dataclass(frozen=True)
class Finding:
    plan: Plan
    outcome: Outcome
    if_fewer: Array  # the total by year with no chance, from the low, stated and high count
    if_as_counted: Array
    if_more: Array

    @property
    def takes_animals(self) -> bool:
        return bool(self.outcome.mean_quota.any())


def find(study: Study, scenario: Scenario, context: Context) -> list[Finding]:
    total, chance = scenario.herd.total, study.scenario.chance
    low, high = (
        total * np.quantile(chance.draws.size, [0.05, 0.95]) if chance.draws else (chance.count_low, chance.count_high)
    )
    starts = (low or total * (1 - UNSTATED_ERROR), total, high or total * (1 + UNSTATED_ERROR))
    findings: list[Finding] = []
    for plan in study.plans:
        context.progress(len(findings) / len(study.plans), _("Running the plans"))
        outcome = judge(simulate(scenario, plan, context.quiet()), study.goal)
        paths = [simulate(scenario.without_chance().with_total(start), plan).totals[:, 0] for start in starts]
        findings.append(Finding(plan, outcome, *paths))
    return findings


def best_first(study: Study, findings: list[Finding]) -> list[int]:
    """The plans' positions, ranked by the chance of the target × the chance of staying off the floor.

    Among equals the median nearest the target wins, and then a plan that takes animals over one that does not.
    """
    goal = study.goal

    def merit(index: int) -> tuple[float, float, bool]:
        outcome = findings[index].outcome
        hit = 1.0 if outcome.in_target is None else outcome.in_target[goal.year]
        crash = 0.0 if outcome.below_floor is None else outcome.below_floor[-1]
        median = outcome.quantiles[goal.year, MEDIAN]
        miss = max((goal.low or 0) - median, median - (median if goal.high is None else goal.high), 0)
        return float(hit * (1 - crash)), -float(miss), findings[index].takes_animals

    return sorted(range(len(findings)), key=merit, reverse=True)
