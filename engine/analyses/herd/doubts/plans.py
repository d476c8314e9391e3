"""The warnings that come from each plan's runs."""

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.model.nature import MOST_YOUNG
from engine.analyses.herd.model.outcome import MEDIAN, Q95
from engine.analyses.herd.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import chance_text, quoted

EXPLODED = 1000  # times the starting herd
WORTH_A_WARNING = 0.05  # of the runs


def outcome_warnings(study: Study, findings: list[Finding], best: Finding) -> list[Problem]:
    """What befalls the plan that does best is a danger. What befalls another is a note."""
    warnings, chance = [], study.scenario.chance
    if not chance.plays_a_part:
        text = _("Nothing is left to chance, so this shows no risk. Switch on what is uncertain before you rely on it.")
        warnings.append(Problem(text, Place("count_doubt"), stands_alone=True, rank=Rank.DANGER))
    is_unwatched = chance.plays_a_part and not chance.monitoring_spread and not study.history
    if is_unwatched and any(plan.follows_counts for plan in study.plans):
        text = _("Future counts are taken as exact, which flatters a plan that follows them.")
        warnings.append(Problem(text, Place("monitoring")))
    for finding in findings:
        rank = Rank.DANGER if finding is best else Rank.NOTE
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
                warnings.append(Problem(text, rank=rank))
        if outcome.living[study.goal.year] + outcome.died_out[study.goal.year] < 1 - 4 * WORTH_A_WARNING:
            text = _(
                "Under {plan} too few of one sex may be left to breed by {year}, whatever the total. "
                "Change the share of females."
            )
            warnings.append(Problem(text.format(plan=plan, year=study.target_year), rank=rank))
        if outcome.quantiles[-1, MEDIAN] > EXPLODED * study.scenario.herd.total:
            text = _("Under {plan} the herd grows over {times:,} times, which no range can feed. Set a capacity.")
            if outcome.quantiles[-1, Q95] >= MOST_YOUNG:
                text += " " + _("Births are held at a million billion a year.")
            warnings.append(Problem(text.format(plan=plan, times=EXPLODED), Place("crowding")))
    return warnings
