"""The herd sheet: its declaration and its run."""

from dataclasses import replace
from functools import partial

from engine.analyses.herd import doubts
from engine.analyses.herd.actions.plans import cull_sliders
from engine.analyses.herd.charts.plans import herd_charts
from engine.analyses.herd.charts.quota import quota_chart
from engine.analyses.herd.charts.review import review_chart
from engine.analyses.herd.charts.sensitivity import sensitivity_chart, sensitivity_figures
from engine.analyses.herd.conclusion import plans as conclusion
from engine.analyses.herd.conclusion.quota import quota_conclusion
from engine.analyses.herd.conclusion.review import review_sentences
from engine.analyses.herd.findings.plans import Finding, best_first, find
from engine.analyses.herd.findings.quota import Quota, find_quota
from engine.analyses.herd.findings.review import read_review
from engine.analyses.herd.handover import Answer
from engine.analyses.herd.model.life_table import growth_rate
from engine.analyses.herd.model.scenario import Scenario
from engine.analyses.herd.model.simulate import KERNEL
from engine.analyses.herd.pages.chance import chance_page
from engine.analyses.herd.pages.herd import herd_page
from engine.analyses.herd.pages.nature import nature_page
from engine.analyses.herd.pages.plans import plans_page, plans_table, target_page
from engine.analyses.herd.pages.review import review_page
from engine.analyses.herd.read.study import Study, read_study
from engine.analyses.herd.tables import plans as tables
from engine.analyses.herd.tables.quota import permits_table, quota_summary, quota_table, schedule_table
from engine.analyses.herd.tables.review import review_table
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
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
        sliders=partial(cull_sliders, plans_table()),
    )


def run(inputs: Inputs, context: Context) -> Result:
    """Early results come as they can: without chance, with few runs, with all, and last with the slower charts."""
    study = read_study(inputs, context)
    scenario = study.scenario

    def result_of(scenario: Scenario, quota: Quota | None = None) -> Result:
        whole = replace(study, plans=study.plans + tuple(offer.plan for offer in quota.offers)) if quota else study
        return _result(whole, find(whole, scenario, context), quota, inputs)

    if scenario.chance.plays_a_part:
        if not KERNEL.is_ready:
            context.partial(lambda: result_of(scenario.without_chance()))
            KERNEL.compiled(context)
        if scenario.runs > PREVIEW_RUNS and not inputs["find_quota"]:
            context.partial(lambda: result_of(scenario.with_at_most(PREVIEW_RUNS)))
    quota = find_quota(study, inputs, context) if inputs["find_quota"] else None
    result = result_of(scenario, quota)
    context.partial(lambda: result)
    answer = result.handover
    assert isinstance(answer, Answer)
    order = _order(answer.study, answer.findings, quota)
    slow = {"sensitivity": sensitivity_chart(sensitivity_figures(answer.study, order, context))}
    if quota:
        slow["quota"] = quota_chart(study, quota, context)
    charts = (slow.get(chart.key, chart) for chart in result.charts)
    return replace(result, charts=tuple(chart for chart in charts if chart.figures))


def _order(study: Study, findings: list[Finding], quota: Quota | None) -> list[int]:
    best = quota and quota.recommended
    return sorted(best_first(study, findings), key=lambda index: not best or findings[index].plan is not best.plan)


def _result(study: Study, findings: list[Finding], quota: Quota | None, inputs: Inputs) -> Result:
    order, best = _order(study, findings, quota), quota and quota.recommended
    advice = quota_conclusion(study, quota) if quota else conclusion.conclusion(study, findings, order)
    shown = []
    if quota and best:
        shown = [quota_table(study, quota), permits_table(study, quota, best)]
        shown.append(schedule_table(study, best))
    shown += [make(study, findings) for make in (tables.risk_table, tables.projection_table, tables.risk_by_year_table)]
    shown += [tables.start_table(study, inputs["split"])] if study.history else []
    charts = [*herd_charts(study, findings, order, is_advised=bool(best)), sensitivity_chart(())]
    charts += [quota_chart(study, quota, None)] if quota else []
    if review := read_review(inputs, study.history):
        if reviewed := review_sentences(review, study):
            advice = " ".join(reviewed) + "\n" + (quota_conclusion(study, quota, brief=True) if quota else advice)
        shown.insert(1, review_table(review, study, float(best.first.sum()) if best else None))
        charts.append(review_chart(review, study))
    rejected = [offer.plan for offer in quota.offers if offer is not best] if quota else []  # the table has its risk
    weighed = [finding for finding in findings if all(finding.plan is not plan for plan in rejected)]
    name = findings[order[0]].plan.name
    return Result(
        conclusion=advice,
        summary={"growth_rate": growth_rate(study.scenario.herd), "best_plan": name, **quota_summary(quota)},
        tables=tuple(shown),
        charts=tuple(charts),
        warnings=(*(quota.warnings if quota else ()), *study.warnings, *doubts.outcome_warnings(study, weighed)),
        basis=conclusion.basis(study, findings[0].outcome.runs),
        handover=Answer(study, findings, quota, name),
        seed=study.scenario.seed,
    )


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
            "nine tenths of them. The plan that does best has the highest chance of meeting the target, times its "
            "chance of staying above the floor."
        ),
        _(
            "A herd that starts from an estimate takes one of its draws in each run, with that draw's growth rate: "
            "survival is lowered, or births are raised, until the herd grows at that rate. A quota, where one is "
            "found, is the smallest steady cull that meets the target as surely as was asked. It then changes to a "
            "holding cull, and is judged against the floor for ten years more. The plan that is revised yearly takes "
            "the smallest share of each year's count that meets the target as surely, and is advised if it is safer."
        ),
        _(
            "The risks cover only the uncertainty that was entered. A herd that is larger than its count is the "
            "usual reason why a plan fails, so count again each year and revise the plan."
        ),
    )
