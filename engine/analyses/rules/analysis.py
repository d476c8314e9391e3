"""The sheet of harvest rules: its declaration and its run."""

from functools import partial

from engine.analyses.rules import conclusion, doubts, tables
from engine.analyses.rules.actions import sliders
from engine.analyses.rules.charts.outcomes import rules_charts
from engine.analyses.rules.findings import Finding, best_first, find, is_safe, with_tuning
from engine.analyses.rules.model.simulate import KERNEL
from engine.analyses.rules.pages.rules import rules_table
from engine.analyses.rules.pages.settings import pages
from engine.analyses.rules.read import Study, read_study
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _

PREVIEW_RUNS = 1000


def declare() -> Analysis:
    return Analysis(
        key="rules",
        label=_("Harvest rules"),
        question=_("Which harvest rule is safe?"),
        description=_(
            "Tries quotas, rates, thresholds and reserves on the same uncertain years, for catch and for risk."
        ),
        needs=("growth",),
        caution=_(
            "The stock is one number, with a growth curve that never changes. The risks are only as large as the "
            "errors that you enter, and a rule tuned to the limit has no room for any other."
        ),
        pages=pages(),
        run=run,
        method=_method(),
        uses=_uses,
        examples=_examples(),
        sliders=partial(sliders, rules_table()),
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs, context)
    scenario = study.scenario
    if scenario.has_chance:
        if not KERNEL.is_ready:
            context.partial(lambda: _result(study, find(study, scenario.without_chance(), context.quiet())))
            KERNEL.compiled(context)
        if scenario.runs > PREVIEW_RUNS:
            context.partial(lambda: _result(study, find(study, scenario.with_at_most(PREVIEW_RUNS), context.quiet())))
    findings = find(study, scenario, context)
    if not study.tunes:
        return _result(study, findings)
    context.partial(lambda: _result(study, findings))
    return _result(study, with_tuning(study, findings, context), is_tuned=True)


def _result(study: Study, findings: list[Finding], *, is_tuned: bool = False) -> Result:
    order = best_first(study, findings)
    best, text = findings[order[0]], conclusion.conclusion(study, findings, order)
    return Result(
        headline=conclusion.headline(study, best),
        key_figures=conclusion.key_figures(study, best),
        rests_on=conclusion.rests_on(study),
        conclusion=f"{text} {conclusion.tuning_sentence(study, findings)}"
        if is_tuned and not study.is_refused
        else text,
        summary={
            "msy": study.peak.catch,
            "msy_rate": study.peak.rate,
            "msy_stock": study.peak.stock,
            "best_rule": best.rule.name if is_safe(study, best) else None,
        },
        tables=(
            tables.comparison_table(study, findings, order),
            *([tables.tuned_table(findings)] if is_tuned else []),
            tables.projection_table(study, findings),
            tables.one_run_table(study, findings),
        ),
        charts=rules_charts(study, findings, order),
        warnings=(*study.warnings, *doubts.outcome_warnings(study, findings, order)),
        basis=conclusion.basis(study, best.score.runs),
        seed=study.scenario.seed,
    )


def _examples() -> dict[str, Example]:
    simulated = _("Simulated example: not a real stock")
    return {
        "seven-rules": Example(
            _("Seven rules"), _("Example: the stock and its errors from Matsuda (2014), the rules illustrative")
        ),
        "take-the-increase": Example(_("Take the increase"), simulated),
        "room-to-grow": Example(_("Room to grow"), simulated),
        "wrong-growth-rate": Example(_("The wrong growth rate"), simulated),
        "counts-or-catches": Example(_("Counts or catches"), simulated),
        "quota-or-rate": Example(_("Quota or rate"), simulated),
        "slow-cuts": Example(_("Slow cuts"), simulated),
        "safety-margin": Example(_("A safety margin"), simulated),
    }


def _uses(sheet: Sheet) -> dict[str, object]:
    given = sheet.values.get
    has_chance = any(map(given, ("fitted", "count_error", "catch_error", "growth_error")))
    return {
        **dict.fromkeys(("errors", "runs", "seed"), has_chance),
        **dict.fromkeys(("r", "K", "start"), not given("fitted")),
    }


def _method() -> tuple[str, ...]:
    return (
        _(
            "Each year the stock is counted with an error, the rule sets an aim, and the catch misses that aim by "
            "another error. The model follows Matsuda (2014)."
        ),
        OnlyIf(
            lambda sheet: not sheet.values.get("fitted"),
            _("The survivors S grow to S × exp(r(t) − rS/K), where the growth rate r(t) varies from year to year."),
        ),
        OnlyIf(
            lambda sheet: sheet.values.get("fitted"),
            _(
                "The stock keeps the curve that was fitted to its records, "
                "and the runs take in turn the stocks that those allow."
            ),
        ),
        _(
            "Every rule meets the same runs. A rule's risk is the share of runs in which the stock was ever under the "
            "floor before a catch, and the rule is called safe if that is no more than the risk accepted."
        ),
        OnlyIf(
            lambda sheet: sheet.values.get("tune", "tune_lower" in sheet.values),
            _(
                "Tuning searches for the level with the greatest mean catch that is still safe, "
                "before any safety margin."
            ),
        ),
        _(
            "The risks cover only the errors that were entered. Sutherland (2001) explains why a catch that is just "
            "sustainable on paper is likely to fail, and passes on the advice to leave a margin of 25% or more."
        ),
    )
