"""The herd sheet's answer in plain words."""

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95
from engine.analyses.herd.read.study import Study
from engine.text.language import _, pgettext
from engine.text.wording import chance_text, count_text, quoted, rough_count_text, share_text


def target_text(study: Study) -> str:
    goal = study.goal
    low, high = (
        share_text(size / goal.base) if goal.base else count_text(size) for size in (goal.low or 0, goal.high or 0)
    )
    if goal.base:
        texts = (
            _("at least {low} of the herd of {base}"),
            _("at most {high} of the herd of {base}"),
            _("{low} to {high} of the herd of {base}"),
        )
    else:
        texts = _("at least {low} animals"), _("at most {high} animals"), _("{low} to {high} animals")
    return texts[0 if goal.high is None else 2 if goal.low else 1].format(low=low, high=high, base=study.base_year)


def floor_text(study: Study) -> str:
    floor, base = study.goal.floor or 0, study.goal.base
    if base:
        return _("{share} of the herd of {base}").format(share=share_text(floor / base), base=study.base_year)
    return pgettext("animals", "{count}").format(count=count_text(floor))


def conclusion(study: Study, findings: list[Finding], order: list[int]) -> str:
    best = findings[order[0]]
    sentences = _verdict(study, best, has_rivals=len(findings) > 1)
    hunted = next((finding for finding in findings if finding.takes_animals), None)
    if hunted and study.scenario.chance.count_high:
        step, (_fewer, as_counted, more) = study.goal.year, hunted.if_miscounted
        sentences.append(
            _("If the herd is really {high}, {plan} leaves about {then} in {year}, not {expected}.").format(
                high=rough_count_text(more[0]),
                plan=quoted(hunted.plan.name),
                then=rough_count_text(more[step]),
                year=study.target_year,
                expected=rough_count_text(as_counted[step]),
            )
        )
    return " ".join(sentences)


def _verdict(study: Study, best: Finding, *, has_rivals: bool) -> list[str]:
    outcome, goal = best.outcome, study.goal
    herd = outcome.quantiles[goal.year]
    words = {
        "plan": quoted(best.plan.name),
        "year": study.target_year,
        "last": study.last_year,
        "target": target_text(study),
        "floor": floor_text(study),
        "median": rough_count_text(herd[MEDIAN]),
        "low": rough_count_text(herd[Q05]),
        "high": rough_count_text(herd[Q95]),
    }
    hit = outcome.success[goal.year] if goal.has_target and outcome.success is not None else None
    crash = None if outcome.below_floor is None else outcome.below_floor[-1]
    if outcome.runs == 1:
        sentences = [_("With nothing left to chance, {plan} leaves {median} animals in {year}.")]
        if hit is not None:
            sentences.append(
                _("That meets the target of {target}.") if hit else _("That misses the target of {target}.")
            )
        if crash is not None:
            sentences.append(_("The herd falls under {floor}.") if crash else _("The herd never falls under {floor}."))
        return [sentence.format(**words) for sentence in sentences]
    if hit is None:
        sentences = [_("{plan} leaves about {median} animals in {year} (90% range {low} to {high}).")]
    else:
        words["hit"] = chance_text(hit, outcome.runs)
        if min(hit, 1 - (crash or 0)) < 0.5:
            opening = _("No plan is both likely to meet the target and safe; {plan} comes closest.")
            sentences = [opening if has_rivals else _("{plan} is not both likely to meet the target and safe.")]
        else:
            sentences = [
                _("{plan} does best.") if has_rivals else _("{plan} is more likely than not to meet the target.")
            ]
        sentences.append(_("Its chance of leaving {target} in {year} is {hit}."))
    if crash is not None:
        words["crash"] = chance_text(crash, outcome.runs)
        sentences.append(_("Its chance of falling under {floor} by {last} is {crash}."))
    return [sentence.format(**words) for sentence in sentences]


def basis(study: Study, runs: int) -> str:
    if runs > 1:
        return _("From {runs:,} runs, seed {seed}.").format(runs=runs, seed=study.scenario.seed)
    if study.scenario.chance.plays_a_part and study.scenario.runs > 1:
        return _("Without chance for now. The ranges and risks will follow.")
    return _("One projection, with no range.")
