"""The rules sheet's warnings."""

from engine.analyses.rules.findings import Finding, cannot_last, is_safe
from engine.analyses.rules.read import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import number_text, quoted

RUN_DOWN = 0.25  # of the stock that gives the greatest yield


def outcome_warnings(study: Study, findings: list[Finding], order: list[int]) -> list[Problem]:
    warnings, best = [], findings[order[0]]
    if not study.scenario.has_chance:
        text = _("Nothing is left to chance, so this shows no risk. Enter the errors before you rely on it.")
        warnings.append(Problem(text, Place("count_error"), stands_alone=True, rank=Rank.DANGER))
    if is_safe(study, best) and cannot_last(study, best):
        text = _("The mean catch of {rule} is above the sustainable {msy}, so it cannot last. Look further ahead.")
        words = {"rule": quoted(best.rule.name), "msy": number_text(study.peak.catch)}
        warnings.append(Problem(text.format(**words), Place("years"), rank=Rank.DANGER))
    elif is_safe(study, best) and best.score.final_stock < RUN_DOWN * study.peak.stock:
        text = _("{rule} leaves the stock very low. Set a floor that guards against that.")
        warnings.append(Problem(text.format(rule=quoted(best.rule.name)), Place("floor"), rank=Rank.DANGER))
    return warnings
