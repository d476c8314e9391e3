"""The quota that was found, and the plans that are offered with it."""

from dataclasses import dataclass, replace
from math import ceil, floor

import numpy as np

from engine.analyses.herd.model.cull import round_to_whole
from engine.analyses.herd.model.outcome import Outcome, chances, judge
from engine.analyses.herd.model.quota import YEARS_AFTER, largest_cull, revised_rule, smallest_cull, with_holding
from engine.analyses.herd.model.scenario import Array, Chance, Cull, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study, generated_names
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _

SAFER = 0.005  # by this much less risk, the revised plan is recommended


@dataclass(frozen=True)
class Offer:
    plan: Plan
    first: Array  # [sex, age]: this season's quota, in whole animals
    outcome: Outcome
    success: float | None
    low_enough: float | None
    risk: float | None  # of the floor
    risk_year: int  # by which that is judged
    arrives: int | None = None  # the year in which a plan that is revised from a survey meets the aim

    @property
    def issued(self) -> tuple[int, int, int]:
        """The older females, the older males and the young."""
        females, males = self.first[:, 1:].sum(axis=1)
        return int(females), int(males), int(self.first[:, 0].sum())

    def misses(self, year: int) -> bool:
        """Whether it reaches the aim only after that year, or never."""
        return self.arrives is None or self.arrives > year


@dataclass(frozen=True)
class Rule:
    """The next quota that a survey can change."""

    survey: str
    survey_year: int
    quota_year: int
    quotas: dict[float, float]  # by the survey's result


@dataclass(frozen=True)
class Quota:
    reduces: bool
    confidence: float
    risk: float  # that the user will bear
    success_rates: tuple[float | None, float | None]  # of a permit, by sex
    fixed: Offer | None = None
    revised: Offer | None = None
    manageable: Offer | None = None  # if the advice is far beyond what hunters have taken
    better_count: Offer | None = None
    anchor: float = 0.0  # the quota that this season's had to stay near
    rule: Rule | None = None
    failure: Problem | None = None  # why there is no quota

    @property
    def offers(self) -> list[Offer]:
        return [offer for offer in (self.fixed, self.revised, self.manageable) if offer]

    @property
    def recommended(self) -> Offer | None:
        fixed, revised = self.fixed, self.revised
        if revised and (revised.plan.steering or not fixed or (revised.risk or 0) < (fixed.risk or 0) - SAFER):
            return revised
        return fixed

    @property
    def is_unsafe(self) -> bool:
        return bool(self.fixed and (self.fixed.risk or 0) > self.risk)


def quota_asked(inputs: Inputs) -> Quota:
    rates = inputs["success_females"], inputs["success_males"]
    return Quota(inputs["aim"] == "reduce", inputs["confidence"], inputs["floor_risk"], rates)


def offer_of(study: Study, scenario: Scenario, plan: Plan, context: Context) -> Offer:
    goal, runs = study.goal, simulate(scenario, plan, context.quiet())
    as_planned = replace(scenario.conditions, cull_achieved=1.0, monitoring_bias=0.0)
    first = simulate(replace(scenario, years=1, chance=Chance(), conditions=as_planned, office=None), plan)
    taken = first.mean_culled[0] + 1e-9 * (np.asarray(scenario.herd.selectivity) > 0)
    animals = (taken / np.maximum(taken.sum(axis=1, keepdims=True), 1e-12) * np.round(first.mean_quota[0])[:, None]).T
    round_to_whole(animals, np.full(2, 0.5))
    outcome = judge(runs, goal)
    success = None if outcome.success is None else float(outcome.success[goal.year])
    low_enough = None if outcome.above_target is None else 1 - float(outcome.above_target[goal.year])
    step = goal.year if study.history else scenario.years  # after that, a herd that is watched gets its next plan
    risk = None if outcome.below_floor is None else float(outcome.below_floor[step])
    return Offer(plan, animals.T, outcome, success, low_enough, risk, study.first_year + step)


def find_quota(study: Study, inputs: Inputs, context: Context) -> Quota:
    """For a herd that was typed in."""
    quota, share = quota_asked(inputs), 0.5 if inputs["female_share"] is None else inputs["female_share"]
    context.progress(0, _("Finding the quota"))
    if quota.reduces:
        return _reduction(study, quota, share, context)
    return _greatest(study, quota, share, context, grows=inputs["aim"] == "grow")


def _under(study: Study, scenario: Scenario, name: str) -> tuple[Plan, Scenario]:
    """The plan with its options, and a scenario in which every plan that is tried has its ceiling."""
    plan = study.with_options(Plan(generated_names(study.plans)[name], ceiling=scenario.conditions.most_cull))
    return plan, replace(scenario, conditions=replace(scenario.conditions, most_cull=plan.ceiling))


def _with_years_after(study: Study, scenario: Scenario, plan: Plan, context: Context) -> Offer:
    return offer_of(study, replace(scenario, years=study.goal.year + YEARS_AFTER), plan, context)


def _fixed(study: Study, scenario: Scenario, quota: Quota, share: float, name: str, context: Context) -> Offer | None:
    plan, scenario = _under(study, scenario, name)
    total = smallest_cull(scenario, study.goal, share, quota.confidence, context)
    if total is None:
        return None
    first = Cull(0, ceil(round(total * share, 6)), ceil(round(total * (1 - share), 6)))
    culls = with_holding(scenario, study.goal.year, first, context)
    return _with_years_after(study, scenario, replace(plan, culls=culls), context)


def _failed(quota: Quota, text: str, key: str) -> Quota:
    return replace(quota, failure=Problem(text, Place(key), stands_alone=True, rank=Rank.DANGER))


def _reduction(study: Study, quota: Quota, share: float, context: Context) -> Quota:
    scenario, goal = study.scenario, study.goal
    if goal.high is None:
        raise refuse(_("To find a quota that reduces the herd, enter the most that it may be."), Place("target_high"))
    if goal.year == 0:
        raise refuse(_("No cull comes before this count. Choose a later year."), Place("target_year"))
    quota = replace(quota, fixed=_fixed(study, scenario, quota, share, "fixed", context))
    if quota.fixed is None and _under(study, scenario, "fixed")[0].ceiling is not None:
        text = _("No cull within the hunters' limit can bring the herd to the target in time. Allow more, or longer.")
        return _failed(quota, text, "most_cull")
    if quota.fixed is None:
        text = _(
            "No cull with this share of females can bring the herd to the target in time. "
            "Take more females, or allow longer."
        )
        return _failed(quota, text, "female_share")
    if not quota.fixed.first.any():
        return quota
    plan, limited = _under(study, scenario, "revised")
    if rule := revised_rule(limited, goal, share, quota.confidence, context):
        quota = replace(quota, revised=_with_years_after(study, limited, replace(plan, culls=rule), context))
    if quota.is_unsafe and (surer := scenario.with_doubt_halved()) is not scenario:
        quota = replace(quota, better_count=_fixed(study, surer, quota, share, "surer", context))
    return quota


def _greatest(study: Study, quota: Quota, share: float, context: Context, *, grows: bool) -> Quota:
    plan, scenario = _under(study, study.scenario, "greatest")
    goal, sure = replace(study.goal, high=None), quota.confidence if grows else 0.0
    if grows and not goal.low:
        raise refuse(_("To let the herd grow, enter the least that it should be."), Place("target_low"))
    if not grows and goal.floor is None:
        raise refuse(_("To find the largest safe cull, enter the floor that the herd must stay above."), Place("floor"))
    total = largest_cull(scenario, goal, share, quota.risk, sure, context)
    if total is None:
        success, risk = chances(simulate(scenario, Plan(""), context.quiet()), goal)
        if risk > quota.risk:
            return _failed(quota, _("Even with no cull, the chance of the floor is more than you allow."), "floor_risk")
        if success < sure:
            return _failed(quota, _("Even with no cull, the herd is not sure to grow so much in time."), "target_year")
        if plan.ceiling is None:
            text = _(
                "With this share of females the floor sets no limit. "
                "Raise the floor, or switch on scarce males under Nature."
            )
            return _failed(quota, text, "female_share")
        total = floor(plan.ceiling)
    cull = Cull(0, floor(round(total * share, 6)), floor(round(total * (1 - share), 6)))
    return replace(quota, fixed=offer_of(study, scenario, replace(plan, culls=(cull,)), context))
