"""The answer of a sheet of rules in plain words."""

from engine.analyses.common.phrases import with_unit
from engine.analyses.rules.findings import Finding
from engine.analyses.rules.model.scenario import Kind, Rule
from engine.analyses.rules.model.simulate import MOST_KEPT
from engine.analyses.rules.read import Study
from engine.text.language import _
from engine.text.wording import chance_text, number_text, quoted, share_text


def conclusion(study: Study, findings: list[Finding], order: list[int]) -> str:
    best, floor = findings[order[0]], study.scenario.goal.floor
    score, safe = best.score, sum(finding.score.risk <= study.risk for finding in findings)
    if floor is None:
        sentences = [
            _("{rule} gives the greatest mean catch, {catch} a year, and leaves a stock of {final}.")
            if len(findings) > 1
            else _("{rule} gives a mean catch of {catch} a year, and leaves a stock of {final}."),
            _("The greatest sustainable yield is {msy}."),
            _("Enter a floor on the Goals tab to see what is safe."),
        ]
    elif not safe:
        sentences = [
            _("No rule here is safe: under each, the stock falls under {floor}.")
            if score.runs == 1
            else _("No rule here is safe. {rule} comes closest, and its chance of falling under {floor} is {risk}."),
            *([] if study.tunes else [_("Lower the levels, or tick “Tune each rule”.")]),
        ]
    else:
        sentences = [
            _("{rule} gives the greatest catch that is safe: {catch} a year on average, starting at {first}.")
            if len(findings) > 1
            else _("{rule} is safe, and gives {catch} a year on average, starting at {first}."),
            "{rule_in_words}",
            *([_("That is its level less the {margin} safety margin.")] if best.rule.margin else []),
            _("With nothing left to chance, it never takes the stock under {floor}.")
            if score.runs == 1
            else _("Its chance of ever taking the stock under {floor} is {risk} (you accept {accepted})."),
        ]
        if safe < len(findings) and not study.tunes:
            sentences.append(
                _("The riskiest is {worst}.") if score.runs == 1 else _("Under {worst} it is {worst_risk}.")
            )
    worst = findings[order[-1]]
    words = {
        "rule": quoted(best.rule.name),
        "rule_in_words": _in_words(best.rule, study.unit),
        "catch": with_unit(number_text(score.mean_catch), study.unit),
        "first": with_unit(number_text(best.first_aim), study.unit),
        "final": with_unit(number_text(score.final_stock), study.unit),
        "msy": with_unit(number_text(study.peak.catch), study.unit),
        "floor": with_unit(number_text(floor or 0), study.unit),
        "risk": chance_text(score.risk, score.runs),
        "margin": share_text(best.rule.margin),
        "accepted": share_text(study.risk),
        "worst": quoted(worst.rule.name),
        "worst_risk": chance_text(worst.score.risk, score.runs),
    }
    return " ".join(sentence.format(**words) for sentence in sentences)


def _in_words(rule: Rule, unit: str) -> str:
    """What the rule tells the officer to do, with its margin taken off."""
    level = rule.level * (1 - rule.margin)
    return {
        Kind.QUOTA: _("It takes {level} each year."),
        Kind.RATE: _("It takes {share} of the stock each year."),
        Kind.RAMP: _("It takes {share} of an estimated stock of {upper} or more, easing to nothing at {lower}."),
        Kind.THRESHOLD: _("It takes {share} of the estimated stock above {lower}."),
        Kind.TREND: _("It raises or cuts the catch with the trend of the last {window} years."),
        Kind.ROTATION: _("It takes {share} from one of {areas} areas in turn."),
        Kind.RESERVE: _("It closes {closed} of the range, and takes {share} from the rest."),
    }[rule.kind].format(
        level=with_unit(number_text(level), unit),
        share=share_text(level),
        lower=with_unit(number_text(rule.lower), unit),
        upper=with_unit(number_text(rule.upper), unit),
        window=rule.window,
        areas=rule.areas,
        closed=share_text(rule.closed),
    )


def tuning_sentence(study: Study, findings: list[Finding]) -> str:
    tuned = [finding.tuned for finding in findings if finding.tuned]
    if not tuned and any(finding.score.risk <= study.risk for finding in findings):
        return _("Tuning cannot help: good and bad years alone bring about as much risk as you accept.")
    if not tuned:
        return _(
            "Tuning cannot help: the risk is too great even with no catch. Check the floor, and how much growth varies."
        )
    best = max(tuned, key=lambda each: each.score.mean_catch)
    return _("Once tuned, {rule} gives the most: {catch} a year at level {level}, before any safety margin.").format(
        rule=quoted(best.rule.name),
        catch=with_unit(number_text(best.score.mean_catch), study.unit),
        level=number_text(best.rule.level),
    )


def basis(study: Study, runs: int) -> str:
    scenario = study.scenario
    if runs == 1 and scenario.has_chance and scenario.runs > 1:
        return _("Without chance for now. The ranges and risks will follow.")
    if runs == 1:
        return _("One projection, with no range.")
    text = _("From {runs:,} runs, seed {seed}.").format(runs=runs, seed=scenario.seed)
    return text + (
        " " + _("The ranges are from the first {runs:,}.").format(runs=MOST_KEPT) if runs > MOST_KEPT else ""
    )
