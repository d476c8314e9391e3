"""The herd sheet: its declaration and its run."""

from dataclasses import replace
from functools import partial

from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.herd import conclusion, tables
from engine.herd.charts import herd_charts
from engine.herd.findings import Finding, best_first, find
from engine.herd.model.life_table import growth_rate
from engine.herd.model.simulate import KERNEL
from engine.herd.pages.chance import chance_page
from engine.herd.pages.herd import herd_page
from engine.herd.pages.nature import nature_page
from engine.herd.pages.plans import plans_page, plans_table, target_page
from engine.herd.plan_actions import cull_sliders
from engine.herd.sensitivity import sensitivity_chart, sensitivity_figures
from engine.herd.study import Study, read_study
from engine.language import _

PREVIEW_RUNS = 3000  # the fewest that show a chance in the same steps as the full set does


def declare() -> Analysis:
    return Analysis(
        key="herd",
        label=_("Herd"),
        question=_("How many should we cull?"),
        description=_("Compares cull plans for a herd by sex and age: where each leads, and the chance that it fails."),
        needs=("size", "rates"),
        caution=_("It is only as good as the count. Plans most often fail because the herd was larger than thought."),
        pages=(herd_page(), plans_page(), target_page(), chance_page(), nature_page()),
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
    study = read_study(inputs)
    scenario = study.scenario
    if scenario.chance.plays_a_part:
        if not KERNEL.is_ready:
            context.partial(lambda: _result(study, find(study, scenario.without_chance(), context)))
            KERNEL.compiled(context)
        if scenario.runs > PREVIEW_RUNS:
            context.partial(lambda: _result(study, find(study, scenario.with_at_most(PREVIEW_RUNS), context.quiet())))
    findings = find(study, scenario, context)
    result = _result(study, findings)
    context.partial(lambda: result)
    ranked = sensitivity_chart(sensitivity_figures(study, best_first(study, findings), context))
    return replace(result, charts=(*result.charts[:-1], ranked))


def _result(study: Study, findings: list[Finding]) -> Result:
    order = best_first(study, findings)
    return Result(
        conclusion=conclusion.conclusion(study, findings, order),
        summary={"growth_rate": growth_rate(study.scenario.herd), "best_plan": findings[order[0]].plan.name},
        tables=(
            tables.risk_table(study, findings),
            tables.projection_table(study, findings),
            tables.risk_by_year_table(study, findings),
        ),
        charts=(*herd_charts(study, findings, order), sensitivity_chart(())),
        warnings=(*study.warnings, *conclusion.outcome_warnings(study, findings)),
        basis=conclusion.basis(study, findings[0].outcome.runs),
        handover=study,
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
            "The risks cover only the uncertainty that was entered. A herd that is larger than its count is the "
            "usual reason why a plan fails, so count again each year and revise the plan."
        ),
    )
