"""The herd sheet: its declaration and its run."""

from dataclasses import replace
from functools import partial

from engine.analyses.herd.actions.plans import cull_sliders
from engine.analyses.herd.charts.advice import past_and_future, rule_chart
from engine.analyses.herd.charts.plans import herd_charts, plan_colours
from engine.analyses.herd.charts.quota import quota_chart
from engine.analyses.herd.charts.review import review_chart
from engine.analyses.herd.charts.sensitivity import sensitivity_chart
from engine.analyses.herd.conclusion.figures import plan_figures, quota_figures
from engine.analyses.herd.conclusion.plans import basis
from engine.analyses.herd.conclusion.whole import words
from engine.analyses.herd.doubts.advice import advice_doubts
from engine.analyses.herd.doubts.plans import outcome_warnings
from engine.analyses.herd.findings.advice import advise, with_offers, worth_of_surveys
from engine.analyses.herd.findings.kept import Kept, kept_for
from engine.analyses.herd.findings.plans import Finding, best_first, find
from engine.analyses.herd.findings.quota import Quota, find_quota
from engine.analyses.herd.findings.review import latest_verdict
from engine.analyses.herd.findings.sensitivity import swings
from engine.analyses.herd.handover import Answer
from engine.analyses.herd.model.briefing import briefed
from engine.analyses.herd.model.life_table import growth_rate
from engine.analyses.herd.model.scenario import Scenario
from engine.analyses.herd.model.simulate import KERNEL
from engine.analyses.herd.pages.chance import chance_page
from engine.analyses.herd.pages.herd import herd_page
from engine.analyses.herd.pages.nature import nature_page
from engine.analyses.herd.pages.plans import plans_page, plans_table
from engine.analyses.herd.pages.review import review_page
from engine.analyses.herd.pages.target import target_page
from engine.analyses.herd.read.colours import with_colours_kept
from engine.analyses.herd.read.history import survey_of
from engine.analyses.herd.read.study import Study, read_study
from engine.analyses.herd.tables import plans as tables
from engine.analyses.herd.tables.advice import issued_table, rule_table, surveys_table
from engine.analyses.herd.tables.quota import permits_table, quota_summary, quota_table, schedule_table
from engine.analyses.herd.tables.review import review_table
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.charts import Chart
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result, ResultTable
from engine.text.language import _

PREVIEW_RUNS = 3000  # the fewest that show a chance in the same steps as the full set does


def declare() -> Analysis:
    return Analysis(
        key="herd",
        label=_("Herd"),
        question=_("How many should we cull?"),
        description=_("Compares cull plans for a herd by sex and age: where each leads, and the chance that it fails."),
        needs=("size", "rates"),
        caution=_("It is only as good as the count. Plans most often fail because the herd was larger than thought."),
        pages=(herd_page(), plans_page(), target_page(), chance_page(), nature_page(), review_page()),
        run=run,
        method=_method(),
        examples={
            "goyozan": Example(
                _("Goyozan sika"),
                _("Goyozan example: rates and culls from Matsuda (2014), the rest illustrative"),
            )
        },
        amends=with_colours_kept,
        sliders=partial(cull_sliders, plans_table()),
        first_page=lambda sheet: 2 if "estimate" in sheet.values else 0,  # the aim, since the estimate gives the herd
    )


def run(inputs: Inputs, context: Context) -> Result:
    """Early results come as they can: without chance, with few runs, with all, and last with the slower charts."""
    study = read_study(inputs, context)
    kept, scenario = kept_for(study, inputs), study.scenario

    def preview(scenario: Scenario) -> Result:
        return _result(study, [find(study, scenario, plan, context) for plan in study.plans], None, inputs)

    if history := study.history:
        survey = survey_of(history, scenario.herd)
        kept.office = kept.office or briefed(scenario, study.goal, survey, history.growth, context)
        study = replace(study, scenario=replace(scenario, office=kept.office))
    elif scenario.chance.plays_a_part and not KERNEL.is_ready:
        context.partial(lambda: preview(scenario.without_chance()))
        KERNEL.compiled(context)
    if inputs["find_quota"]:
        kept.quota = kept.quota or (advise if history else find_quota)(study, inputs, context)
        study = with_offers(study, kept.quota)
    if scenario.chance.plays_a_part and scenario.runs > PREVIEW_RUNS and not kept.quota:
        context.partial(lambda: preview(study.scenario.with_at_most(PREVIEW_RUNS)))
    findings = _findings(study, kept, context)
    result = _result(study, findings, kept.quota, inputs)
    return _with_checks(result, study, findings, kept, context) if inputs["checks"] else result


def _findings(study: Study, kept: Kept, context: Context) -> list[Finding]:
    known = kept.findings
    if study.history and kept.quota:  # its offers were run over these very years
        known = {offer.plan: Finding(offer.plan, offer.outcome, ()) for offer in kept.quota.offers} | known
    findings: list[Finding] = []
    for plan in study.plans:
        context.progress(len(findings) / len(study.plans), _("Running the plans"))
        findings.append(known.get(plan) or find(study, study.scenario, plan, context))
    kept.findings = {finding.plan: finding for finding in findings}
    return findings


def _with_checks(result: Result, study: Study, findings: list[Finding], kept: Kept, context: Context) -> Result:
    quota = kept.quota
    to_come = (sensitivity_chart(study, {}), *([quota_chart(study, quota, None)] if quota else ()))
    context.partial(lambda: replace(result, charts=(*result.charts, *to_come)))
    tables = result.tables
    if quota and quota.revised and study.history:
        kept.surveys = kept.surveys or worth_of_surveys(study, quota.revised, context)
        tables = (*tables, surveys_table(study, kept.surveys))
    plans = [findings[index].plan for index in _order(study, findings, quota)]
    kept.swings = ranked = {plan: kept.swings.get(plan) or swings(study, plan, context) for plan in plans}
    charts = [*result.charts, sensitivity_chart(study, ranked)]
    if quota:
        kept.quota_chart = kept.quota_chart or quota_chart(study, quota, context)
        charts.append(kept.quota_chart)
    return replace(result, tables=tables, charts=tuple(chart for chart in charts if chart.figures))


def _order(study: Study, findings: list[Finding], quota: Quota | None) -> list[int]:
    best = quota and quota.recommended
    return sorted(best_first(study, findings), key=lambda index: not best or findings[index].plan != best.plan)


def _result(study: Study, findings: list[Finding], quota: Quota | None, inputs: Inputs) -> Result:
    order, best, verdict = _order(study, findings, quota), quota and quota.recommended, latest_verdict(study)
    rejected = [offer.plan for offer in quota.offers if offer is not best] if quota else []  # the table has its risk
    weighed, leader = [finding for finding in findings if finding.plan not in rejected], findings[order[0]]
    of_the_quota = ([quota.failure] if quota.failure else advice_doubts(study, quota)) if quota else []
    headline, sentences, rests_on = words(study, findings, order, quota, verdict)
    return Result(
        headline=headline,
        key_figures=quota_figures(study, best) if best else () if quota else plan_figures(study, leader),
        conclusion=sentences,
        rests_on=rests_on,
        summary={
            "growth_rate": growth_rate(study.scenario.herd),
            "best_plan": leader.plan.name,
            **quota_summary(study, quota),
            "on_track": verdict.is_on_track if verdict else None,
        },
        tables=_tables(study, findings, quota, inputs),
        charts=_charts(study, findings, order, quota),
        warnings=(*of_the_quota, *study.warnings, *outcome_warnings(study, weighed, leader)),
        basis=basis(study, leader.outcome.runs),
        handover=Answer(study, findings, quota, leader.plan.name),
        seed=study.scenario.seed,
    )


def _tables(study: Study, findings: list[Finding], quota: Quota | None, inputs: Inputs) -> tuple[ResultTable, ...]:
    shown, best = [], quota and quota.recommended
    if quota and best:
        permits = permits_table(study, quota, best)
        shown = [quota_table(study, quota), issued_table(study, best, permits), permits, schedule_table(study, best)]
        shown += [rule_table(quota.rule)] if quota.rule else []
    shown += [make(study, findings) for make in (tables.risk_table, tables.projection_table, tables.risk_by_year_table)]
    shown += [tables.start_table(study, inputs["split"])] if study.history else []
    if study.review.adoptions:
        shown.insert(1, review_table(study, float(best.first.sum()) if best else None))
    return tuple(shown)


def _charts(study: Study, findings: list[Finding], order: list[int], quota: Quota | None) -> tuple[Chart, ...]:
    aside = (_("No cull"), quota and quota.fixed and quota.fixed.plan.name)
    shown = [findings[index] for index in order if index == order[0] or findings[index].plan.name not in aside]
    first = past_and_future(study, shown, plan_colours(study)) if study.history else []
    size, *others = herd_charts(study, findings, order, first, is_advised=bool(quota and quota.recommended))
    rule = [rule_chart(quota.rule)] if quota and quota.rule else []
    return (size, *rule, *([review_chart(study)] if study.review.adoptions else []), *others)


def _method() -> tuple[str, ...]:
    return (
        _(
            "The herd is followed by sex and age, and counted just before each cull. In each year the quota is "
            "shared among the ages in proportion to their numbers and selectivity, and no age gives more than it "
            "has. Of those left, the stated share survives and grows a year older. The surviving females then give "
            "birth at the rates for their new age. The model follows Matsuda (2014), who describes the Simbambi "
            "deer workbook."
        ),
        _(
            "Each source of uncertainty that is switched on is drawn afresh in every run, and every plan meets the "
            "same runs. A chance is the share of runs in which something happened, and a 90% range holds the middle "
            "nine tenths of them. A plan succeeds if the herd is in the target range, has never been under the floor, "
            "and has both sexes left to breed."
        ),
        OnlyIf(
            lambda sheet: sheet.values.get("estimate"),
            _(
                "Each run takes its animals, rates and survey errors from one draw of the estimate. This season's "
                "quota is the same in every run. In later years each run makes its own surveys, a Kalman filter stands "
                "in for the yearly refit, and the quota is set to close the gap to the aim by an even share, within "
                "the limits given. The advice is the first quota, and the level steered for, that do best under this "
                "procedure within the risk accepted."
            ),
        ),
        OnlyIf(
            lambda sheet: sheet.values.get("find_quota") and not sheet.values.get("estimate"),
            _(
                "The fixed quota is the smallest steady cull that meets the target as surely as was asked. It then "
                "changes to a holding cull, and is judged against the floor for ten years more. The plan that is "
                "revised yearly takes the smallest share of each year's count that meets the target as surely, and is "
                "advised if it is safer."
            ),
        ),
        _(
            "The risks cover only the uncertainty that was entered. A herd that is larger than its count is the "
            "usual reason why a plan fails, so count again each year and revise the plan."
        ),
    )
