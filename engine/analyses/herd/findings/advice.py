"""The advice for a herd that starts from an estimate: a quota that is revised from each year's survey."""

from dataclasses import replace

import numpy as np

from engine.analyses.herd.findings.quota import Offer, Quota, Rule, offer_of, quota_asked
from engine.analyses.herd.model.advice import PROOF_RUNS, Wish, arrival, best_fixed, best_revised
from engine.analyses.herd.model.outcome import MEDIAN, chances
from engine.analyses.herd.model.quota import with_holding
from engine.analyses.herd.model.scenario import Plan
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study, generated_names
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, refuse
from engine.text.language import _

FAR_BEYOND = 1.25  # times the largest cull ever taken
RULE_POINTS = (0.05, 0.25, 0.5, 0.75, 0.95)  # of next year's survey
COUNT_ERROR = 0.1  # of a whole count


def advise(study: Study, inputs: Inputs, context: Context) -> Quota:
    goal, scenario, names = study.goal, study.scenario, generated_names(study.plans)
    if not (goal.low or goal.high):
        if inputs["aim"] == "grow":
            raise refuse(_("To let the herd grow, enter the least that it should be."), Place("target_low"))
        raise refuse(_("To find a quota that reduces the herd, enter the most that it may be."), Place("target_high"))
    quota = quota_asked(inputs)
    wish = Wish(quota.confidence, quota.risk, _anchor(study, inputs))
    context.progress(0, _("Finding the quota"))

    def revised(name: str, wish: Wish, most: float | None = None) -> Offer:
        like = study.with_options(Plan(name, ceiling=most, steering=study.steady))
        found = best_revised(scenario, goal, like, wish, context)
        offer = offer_of(study, scenario, found, context)
        median = goal.base * offer.outcome.relative if goal.base and offer.outcome.relative is not None else None
        end = (offer.outcome.quantiles if median is None else median)[goal.year, MEDIAN]
        is_late = not (goal.low or 0) <= end <= (goal.high or np.inf)
        step = arrival(scenario, goal, found, context) if is_late else goal.year
        return replace(offer, arrives=None if step is None else study.first_year + step)

    advised, largest = revised(names["revised"], wish), study.review.largest_cull
    steady = best_fixed(scenario, goal, advised.plan, wish, context)
    fixed = study.with_options(Plan(names["fixed"], with_holding(scenario, goal.year, steady, context)))
    is_beyond = largest > 0 and inputs["most_cull"] is None and advised.first.sum() > FAR_BEYOND * largest
    return replace(
        quota,
        revised=advised,
        fixed=offer_of(study, scenario, fixed, context),
        manageable=revised(names["manageable"], wish, largest) if is_beyond else None,
        anchor=wish.last,
        rule=_rule(study, advised.plan, context),
    )


def with_offers(study: Study, quota: Quota) -> Study:
    """With the quota's plans among its own. A user's plan that is revised steers for the same level as the advice."""
    own, advised = study.plans, quota.revised and quota.revised.plan.steering
    if advised:
        own = tuple(
            replace(plan, steering=plan.steering._replace(level=advised.level)) if plan.steering else plan
            for plan in own
        )
    return replace(study, plans=(*own, *(offer.plan for offer in quota.offers)))


def _anchor(study: Study, inputs: Inputs) -> float:
    """Last season's quota, or else its cull, once a plan is under way or where the herd's size is not known."""
    last, history = study.season_before, study.history
    is_bound = (inputs["base_year"] or study.first_year) < study.first_year or (history and history.is_sizeless)
    return last.quota if last.quota is not None else (last.culled or 0.0) if is_bound else 0.0


def _rule(study: Study, plan: Plan, context: Context) -> Rule | None:
    """The quota that follows each result of the next survey, read from the runs that came nearest to it."""
    office = study.scenario.office
    if office is None or not office.every or not (watch := study.history and study.history.watch):
        return None
    step = office.due + (not office.is_in_time)
    runs = simulate(replace(study.scenario.with_at_most(PROOF_RUNS), years=step + 1), plan, context.quiet())
    surveys = runs.surveys[office.due]
    points = [float(f"{point:.2g}") for point in np.quantile(surveys, RULE_POINTS)]
    nearest = [np.argsort(abs(surveys - point))[: len(surveys) // 40 + 1] for point in points]
    quotas = {point: float(np.median(runs.quotas[step, near])) for point, near in zip(points, nearest, strict=True)}
    return Rule(watch.name, study.first_year + office.due, study.first_year + step, quotas)


def worth_of_surveys(study: Study, advised: Offer, context: Context) -> dict[str, tuple[float, float]]:
    """The chances of success and of the floor under the same plan, for each way of surveying."""
    office = study.scenario.office
    assert office is not None
    ways = {_("As now"): office}
    if office.every:
        ways[_("Twice as precise")] = office._replace(sharpness=2.0)
        ways[_("Every second year") if office.every == 1 else _("Every year")] = (
            office._replace(every=2, due=office.due + 1)
            if office.every == 1
            else office._replace(every=1, due=int(office.is_in_time))
        )
    ways[_("With one whole count this season, good to 10%")] = office._replace(count_error=COUNT_ERROR)
    return {
        way: chances(
            simulate(replace(study.scenario, years=study.goal.year, office=one), advised.plan, context.quiet()),
            study.goal,
        )
        for way, one in ways.items()
    }
