"""The warnings that come from a herd sheet's runs."""

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.model.nature import MOST_YOUNG
from engine.analyses.herd.model.outcome import MEDIAN, Q95, lacks_females
from engine.analyses.herd.read.study import Study
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import chance_text, quoted

EXPLODED = 1000  # times the starting herd
WORTH_A_WARNING = 0.05  # of the runs


def outcome_warnings(study: Study, findings: list[Finding]) -> list[Problem]:
    warnings = []
    if not study.scenario.chance.plays_a_part:
        text = _("Nothing is left to chance, so this shows no risk. Switch on what is uncertain before you rely on it.")
        warnings.append(Problem(text, Place("count_doubt")))
    follows_counts = any(
        cull.above or cull.female_rate or cull.male_rate for plan in study.plans for cull in plan.culls
    )
    if follows_counts and study.scenario.chance.plays_a_part and not study.scenario.chance.monitoring_spread:
        text = _("Future counts are taken as exact, which flatters a plan that follows them.")
        warnings.append(Problem(text, Place("monitoring")))
    for finding in findings:
        outcome, plan = finding.outcome, quoted(finding.plan.name)
        for chances, sure, unsure in (
            (
                outcome.died_out,
                _("Under {plan} the herd dies out in {year}."),
                _("Under {plan} the chance that the herd dies out by {last} is {chance}."),
            ),
            (
                outcome.short,
                _("Under {plan} too few animals are left to fill the quota in {year}."),
                _("Under {plan} the chance that too few animals are left to fill a quota is {chance}."),
            ),
        ):
            if chances[-1] >= WORTH_A_WARNING:
                text = (sure if outcome.runs == 1 else unsure).format(
                    plan=plan,
                    year=study.years[int(chances.argmax())],
                    last=study.last_year,
                    chance=chance_text(chances[-1], outcome.runs),
                )
                warnings.append(Problem(text))
        if lacks_females(outcome.mean_herd[study.goal.year]):
            text = _("Under {plan} almost no females are left by {year}, so the herd cannot last, whatever its total.")
            warnings.append(Problem(text.format(plan=plan, year=study.target_year)))
        if outcome.quantiles[-1, MEDIAN] > EXPLODED * study.scenario.herd.total:
            text = _("Under {plan} the herd grows over {times:,} times, which no range can feed. Set a capacity.")
            if outcome.quantiles[-1, Q95] >= MOST_YOUNG:
                text += " " + _("Births are held at a million billion a year.")
            warnings.append(Problem(text.format(plan=plan, times=EXPLODED), Place("crowding")))
    return warnings
