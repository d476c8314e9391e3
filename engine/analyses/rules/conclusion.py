"""The answer of a sheet of rules in plain words."""

from engine.analyses.common.phrases import rough_number_text, whole_share_text, with_unit
from engine.analyses.rules.findings import Finding, cannot_last, is_safe, starts_too_high
from engine.analyses.rules.model.scenario import Kind, Rule
from engine.analyses.rules.model.simulate import MOST_KEPT
from engine.analyses.rules.read import Study
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import chance_text, list_text, number_text, quoted, share_text


def conclusion(study: Study, findings: list[Finding], order: list[int]) -> str:
    best, floor = findings[order[0]], study.scenario.goal.floor
    score, safe = best.score, sum(is_safe(study, finding) for finding in findings)
    too_high = [quoted(f.rule.name) for f in findings if f.score.risk <= study.risk and starts_too_high(study, f)]
    if study.is_refused:
        sentences = [
            _("The records are too weak to name a safe catch, so no rule is called safe."),
            *(
                []
                if floor is None
                else [_("{rule} is the least risky: its chance of falling under {floor} is {risk}.")]
            ),
        ]
    elif floor is None:
        sentences = [
            _("{rule} gives the greatest mean catch, {catch} a year, and leaves a stock of {final}.")
            if len(findings) > 1
            else _("{rule} gives a mean catch of {catch} a year, and leaves a stock of {final}."),
            _("The greatest sustainable yield is {msy}."),
            _("With no floor set, nothing shows what is safe."),
        ]
    elif not safe and too_high:
        sentences = [_("No rule here is safe.")]
    elif not safe:
        sentences = [
            _("No rule here is safe: under each, the stock falls under {floor}.")
            if score.runs == 1
            else _("No rule here is safe. {rule} comes closest, and its chance of falling under {floor} is {risk}."),
            *([] if study.tunes or _fails_at_once(study) else [_("Lower levels are needed.")]),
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
        if findings[order[-1]].score.risk > study.risk and not study.tunes:
            sentences.append(
                _("The riskiest is {worst}.") if score.runs == 1 else _("Under {worst} it is {worst_risk}.")
            )
    if floor is not None and (grace := study.scenario.goal.floor_from):
        sentences.append(_("The floor counts only after {years} years.").format(years=grace))
    if too_high:
        sentences.append(_("{too_high} would start above the {limit} that the assessment allows."))
    worst = findings[order[-1]]
    words = {
        "rule": quoted(best.rule.name),
        "rule_in_words": _in_words(best.rule, study.unit),
        "catch": with_unit(number_text(score.mean_catch), study.unit),
        "first": _amount(study, best.first_aim),
        "final": with_unit(number_text(score.final_stock), study.unit),
        "msy": with_unit(number_text(study.peak.catch), study.unit),
        "floor": _floor_text(study),
        "too_high": list_text(too_high),
        "limit": _amount(study, (study.fitted and study.fitted.limit) or 0),
        "risk": chance_text(score.risk, score.runs),
        "margin": share_text(best.rule.margin),
        "accepted": share_text(study.risk),
        "worst": quoted(worst.rule.name),
        "worst_risk": chance_text(worst.score.risk, score.runs),
    }
    return " ".join(sentence.format(**words) for sentence in sentences)


def _fails_at_once(study: Study) -> bool:
    return study.is_under_floor and not study.scenario.goal.floor_from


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
    if study.fitted:
        return _("Once tuned, {rule} gives the most, but the limit on the first year's catch still holds.").format(
            rule=quoted(best.rule.name)
        )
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


def _amount(study: Study, value: float) -> str:
    return with_unit(rough_number_text(value), study.unit)


def _floor_text(study: Study) -> str:
    text = _("{amount} ({share} of the unfished stock)")
    return text.format(amount=_amount(study, study.scenario.goal.floor or 0), share=whole_share_text(study.floor_share))


def headline(study: Study, best: Finding) -> str:
    limit = study.fitted.limit if study.fitted else None
    if study.is_refused:
        text = _("The records are too weak to name a safe catch, so no rule is called safe.")
        if study.fitted and study.fitted.is_too_heavy:
            text += " " + _("The last catch was probably too heavy, so cut it.")
    elif not is_safe(study, best):
        text = _("No rule here is safe.")
        text += "" if limit is None else " " + _("Take no more than {catch} in {year}.")
    elif study.scenario.goal.floor is None:
        text = _("{rule} gives the greatest catch, but with no floor its risk is unknown.")
    elif best.score.runs == 1:
        text = _("{rule} holds if nothing goes wrong, but its risk is unknown.")
    elif cannot_last(study, best):
        text = _("{rule} gives the most over {years} years, but its catch cannot last.")
    else:
        text = _("Follow {rule}, starting with a catch of {first}.")
    if study.is_under_floor:
        text = _("The stock is under the floor, at {share} of its unfished size.") + " " + text
    return text.format(
        years=study.scenario.years,
        share=whole_share_text(study.scenario.stock.start / study.scenario.stock.capacity),
        rule=quoted(best.rule.name),
        first=_amount(study, best.first_aim),
        catch=_amount(study, limit or 0),
        year=study.first_year,
    )


def key_figures(study: Study, best: Finding) -> tuple[KeyFigure, ...]:
    score, stock, figures = best.score, study.scenario.stock, []
    if study.fitted and study.fitted.limit is not None:
        beside = _("the assessment allows {amount}").format(amount=_amount(study, study.fitted.limit))
    else:
        beside = _("from a stock of {amount}").format(amount=_amount(study, stock.start))
    if is_safe(study, best):
        lasting = _("greatest lasting yield {amount}").format(amount=_amount(study, study.peak.catch))
        figures += [
            KeyFigure(_("First catch"), _amount(study, best.first_aim), beside),
            KeyFigure(_("Mean catch"), _amount(study, score.mean_catch), lasting),
        ]
    elif starts_too_high(study, best):
        label = _("{rule} starts too high").format(rule=quoted(best.rule.name))
        figures.append(KeyFigure(label, _amount(study, best.first_aim), beside))
    if study.scenario.goal.floor is not None:
        if score.runs > 1:
            label = _("Risk of falling under the floor") if figures else _("Risk under {rule}")
            beside = _("you accept {share}").format(share=share_text(study.risk))
        else:
            label = _("Falls under the floor") if figures else _("{rule} falls under the floor")
            beside = _("if nothing goes wrong")
        figures.append(
            KeyFigure(label.format(rule=quoted(best.rule.name)), chance_text(score.risk, score.runs), beside)
        )
        share = _("{share} of the unfished stock").format(share=whole_share_text(study.floor_share))
        figures.append(KeyFigure(_("Floor"), _amount(study, study.scenario.goal.floor), share))
    best_share = _("{share} yields most").format(share=whole_share_text(study.peak.stock / stock.capacity))
    return (
        *figures,
        KeyFigure(_("Share of the unfished stock now"), whole_share_text(stock.start / stock.capacity), best_share),
    )


def rests_on(study: Study) -> tuple[str, ...]:
    stock, errors = study.scenario.stock, study.scenario.errors
    if study.fitted:
        source = _("A stock fitted to records up to {year}.").format(year=study.fitted.next_year - 1)
    else:
        source = _("A stock that grows at up to {r} a year, to {size}, as entered.").format(
            r=whole_share_text(stock.r), size=_amount(study, stock.capacity)
        )
    missed = _("Counts are out by {count}, and catches miss their aim by {catch}.")
    return (
        source,
        missed.format(count=share_text(errors.count), catch=share_text(errors.catch)),
        _("The rule is kept to for {years} years.").format(years=study.scenario.years),
    )
