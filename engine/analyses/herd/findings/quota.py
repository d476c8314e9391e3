"""The quota that was found, and the plans that are offered with it."""

from dataclasses import dataclass, replace
from math import ceil, floor

import numpy as np

from engine.analyses.herd.model.outcome import Outcome, judge
from engine.analyses.herd.model.quota import YEARS_AFTER, largest_cull, revised_rule, smallest_cull, with_holding
from engine.analyses.herd.model.scenario import Array, Chance, Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.declare.sheet import unused_name
from engine.text.language import _

SAFER = 0.005  # by this much less risk, the revised plan is recommended


@dataclass(frozen=True)
class Offer:
    plan: Plan
    first: Array  # [sex, age]: this year's quota
    outcome: Outcome  # to ten years past the target
    success: float | None

    @property
    def risk(self) -> float | None:
        return None if self.outcome.below_floor is None else float(self.outcome.below_floor[-1])


@dataclass(frozen=True)
class Quota:
    reduces: bool
    confidence: float
    risk: float  # that the user will bear
    success_rates: tuple[float | None, float | None]  # of a permit, by sex
    fixed: Offer | None = None
    revised: Offer | None = None
    better_count: Offer | None = None
    warnings: tuple[Problem, ...] = ()

    @property
    def offers(self) -> list[Offer]:
        return [offer for offer in (self.fixed, self.revised) if offer]

    @property
    def recommended(self) -> Offer | None:
        fixed, revised = self.fixed, self.revised
        return revised if revised and (not fixed or (revised.risk or 0) < (fixed.risk or 0) - SAFER) else fixed

    @property
    def is_unsafe(self) -> bool:
        return bool(self.fixed and (self.fixed.risk or 0) > self.risk)


def find_quota(study: Study, inputs: Inputs, context: Context) -> Quota:
    quota = Quota(
        inputs["aim"] == "reduce",
        inputs["confidence"],
        inputs["floor_risk"],
        (inputs["success_females"], inputs["success_males"]),
    )
    context.progress(0, _("Finding the quota"))
    return (_reduction if quota.reduces else _greatest)(study, quota, inputs["female_share"], context)


def _name(study: Study, wanted: str) -> str:
    return unused_name(wanted, (plan.name for plan in study.plans))


def _offer(study: Study, scenario: Scenario, name: str, culls: tuple[Cull, ...], context: Context, years: int) -> Offer:
    plan, goal = Plan(_name(study, name), culls), study.goal
    runs = simulate(replace(scenario, years=years), plan, context.quiet())
    as_planned = replace(scenario.conditions, cull_achieved=1.0, monitoring_bias=0.0)
    first = simulate(replace(scenario, years=1, chance=Chance(), conditions=as_planned), plan)
    taken, asked = first.mean_culled[0], first.mean_quota[0][:, None]
    shares = taken / np.maximum(taken.sum(axis=1, keepdims=True), 1e-12)
    success = None if goal.high is None else float(np.mean(runs.totals[goal.year] <= goal.high))
    return Offer(plan, shares * np.round(asked), judge(runs, goal), success)


def _fixed(study: Study, scenario: Scenario, quota: Quota, share: float, name: str, context: Context) -> Offer | None:
    goal = study.goal
    total = smallest_cull(scenario, goal, share, quota.confidence, context)
    if total is None:
        return None
    first = Cull(0, ceil(round(total * share, 6)), ceil(round(total * (1 - share), 6)))
    return _offer(
        study, scenario, name, with_holding(scenario, goal.year, first, context), context, goal.year + YEARS_AFTER
    )


def _reduction(study: Study, quota: Quota, share: float, context: Context) -> Quota:
    scenario, goal = study.scenario, study.goal
    if goal.high is None:
        raise refuse(_("To find a quota that reduces the herd, enter the most that it may be."), Place("target_high"))
    if goal.year == 0:
        raise refuse(_("No cull comes before this count. Choose a later year."), Place("target_year"))
    quota = replace(quota, fixed=_fixed(study, scenario, quota, share, _("Fixed quota"), context))
    if quota.fixed is None:
        text = _(
            "No cull with this share of females can bring the herd to the target in time. "
            "Take more females, or allow longer."
        )
        return replace(quota, warnings=(Problem(text, Place("female_share")),))
    if not quota.fixed.first.any():
        return quota
    if rule := revised_rule(scenario, goal, share, quota.confidence, context):
        quota = replace(
            quota, revised=_offer(study, scenario, _("Revised yearly"), rule, context, goal.year + YEARS_AFTER)
        )
    if quota.is_unsafe and (surer := scenario.with_doubt_halved()) is not scenario:
        quota = replace(quota, better_count=_fixed(study, surer, quota, share, _("Fixed, if better counted"), context))
    if goal.floor is None:
        quota = replace(
            quota,
            warnings=(
                Problem(_("With no floor, the risk that this quota takes too many is not judged."), Place("floor")),
            ),
        )
    return quota


def _greatest(study: Study, quota: Quota, share: float, context: Context) -> Quota:
    scenario = study.scenario
    if study.goal.floor is None:
        raise refuse(_("To find the largest safe cull, enter the floor that the herd must stay above."), Place("floor"))
    total = largest_cull(scenario, study.goal, share, quota.risk, context)
    if total is None:
        unhunted = judge(simulate(scenario, Plan(""), context.quiet()), study.goal).below_floor
        if unhunted is not None and unhunted[-1] > quota.risk:
            return replace(
                quota,
                warnings=(
                    Problem(
                        _("Even with no cull, the chance of the floor is more than you allow."), Place("floor_risk")
                    ),
                ),
            )
        text = _(
            "With this share of females the floor sets no limit. "
            "Raise the floor, or switch on scarce males under Nature."
        )
        return replace(quota, warnings=(Problem(text, Place("female_share")),))
    cull = Cull(0, floor(round(total * share, 6)), floor(round(total * (1 - share), 6)))
    return replace(quota, fixed=_offer(study, scenario, _("Largest safe cull"), (cull,), context, scenario.years))
