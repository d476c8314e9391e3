"""What each rule led to."""

from dataclasses import dataclass, replace

from engine.analyses.rules.model.scenario import Rule, Scenario
from engine.analyses.rules.model.simulate import KERNEL, OneRun, Outcome, Score, first_run, simulate
from engine.analyses.rules.model.tuning import Tuned, tune
from engine.analyses.rules.read import Study
from engine.declare.context import Context
from engine.text.language import _

TUNING_RUNS = 20_000
FAR_ABOVE_YIELD = 1.25
ROUNDING = 0.01  # of a first catch, from levels that have three digits


@dataclass(frozen=True)
class Finding:
    rule: Rule
    outcome: Outcome
    one_run: OneRun
    first_aim: float  # next year's catch, if the count is right
    tuned: Tuned | None = None

    @property
    def score(self) -> Score:
        return self.outcome.score


def find(study: Study, scenario: Scenario, context: Context) -> list[Finding]:
    findings, next_year = [], replace(scenario.without_chance(), years=1)
    for done, rule in enumerate(study.rules):
        context.progress(done / len(study.rules), _("Trying the rules"))
        quiet = context.quiet()
        first_aim = float(first_run(next_year, rule, quiet).catch[0])
        if study.fitted and (limit := study.fitted.limit) and abs(first_aim / limit - 1) <= ROUNDING:
            first_aim = limit  # or the two sheets would print one quota as two
        findings.append(Finding(rule, simulate(scenario, rule, quiet), first_run(scenario, rule, quiet), first_aim))
    return findings


def with_tuning(study: Study, findings: list[Finding], context: Context) -> list[Finding]:
    KERNEL.compiled(context)
    scenario, tuned = study.scenario.with_at_most(TUNING_RUNS), []
    for done, finding in enumerate(findings):
        context.progress(done / len(findings), _("Tuning the rules"))
        best = tune(scenario, finding.rule, study.risk, context.quiet(), moves_lower=study.tunes_lower)
        tuned.append(replace(finding, tuned=best))
    return tuned


def is_safe(study: Study, finding: Finding) -> bool:
    """Within the risk accepted, and with a first catch within what the fit allows."""
    return finding.score.risk <= study.risk and not study.is_refused and not starts_too_high(study, finding)


def starts_too_high(study: Study, finding: Finding) -> bool:
    limit = study.fitted.limit if study.fitted else None
    return limit is not None and finding.first_aim > limit


def cannot_last(study: Study, finding: Finding) -> bool:
    return finding.score.mean_catch > FAR_ABOVE_YIELD * study.peak.catch


def best_first(study: Study, findings: list[Finding]) -> list[int]:
    """The safe rules by their catch, then the others by their risk."""

    def rank(index: int) -> tuple[float, float]:
        score = findings[index].score
        return (-1 if is_safe(study, findings[index]) else score.risk), -score.mean_catch

    return sorted(range(len(findings)), key=rank)
