"""The advice for a herd that starts from an estimate, in words."""

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.herd.conclusion.plans import floor_text, target_text
from engine.analyses.herd.doubts.advice import has_doubtful_basis
from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.read.study import Study
from engine.text.language import _
from engine.text.wording import chance_text, closed_up, count_text, quoted, rough_count_text, share_text


def advice_headline(study: Study, quota: Quota, best: Offer) -> str:
    assert study.history
    words = {"total": count_text(best.first.sum()), "animals": study.words.animals, "year": study.first_year}
    words |= {"chance": chance_text(best.success or 0, best.outcome.runs)}
    if study.history.is_sizeless:
        text = _("A guess, since the records cannot give the herd's size: cull {total} {animals} in {year}")
        return text.format(**words)
    if not best.first.any():
        decision = _("Take no {animals} in {year}, and decide again after the next survey")
    else:
        decision = _("Cull {total} {animals} in {year}, and revise it after each survey")
    if has_doubtful_basis(study):
        doubt = _("The estimate behind it is doubtful")
    elif best.misses(study.target_year):
        doubt = _("The aim is unlikely to be met in time")
    elif round(best.success or 0, 2) < quota.confidence:
        doubt = _("The aim is only {chance} sure")
    else:
        return decision.format(**words)
    return _("{decision}. {doubt}").format(decision=decision.format(**words), doubt=doubt.format(**words))


def advice_conclusion(study: Study, best: Offer) -> str:
    females, males, young = map(count_text, best.issued)
    runs, words = best.outcome.runs, study.words
    aim = (
        _("The aim is {target} in {year}. If the quota is revised each year, the chance of that is {chance}.")
        if study.history and study.history.watch
        else _("The aim is {target} in {year}. With no survey to correct the quota, the chance of that is {chance}.")
    )
    sentences = [
        _("In {year}, cull {females} {hinds}, {males} {stags} and {young} {calves}.").format(
            year=study.first_year, females=females, males=males, young=young,
            hinds=words.females, stags=words.males, calves=words.young,
        ) if best.first.any() else _("Take none in {year}.").format(year=study.first_year),
        _beside_the_past(study),
        _herd_today(study),
        aim.format(target=target_text(study), year=study.target_year, chance=chance_text(best.success or 0, runs)),
    ]  # fmt: skip
    if best.risk is not None:
        text = _("The chance of falling under {floor} by {last} is {risk}.")
        sentences.append(text.format(floor=floor_text(study), last=best.risk_year, risk=chance_text(best.risk, runs)))
    return " ".join(filter(None, sentences))


def _beside_the_past(study: Study) -> str:
    last = study.season_before
    if last.culled is None:
        return ""
    text = _("Last season's cull was {last}, and the largest on record is {largest}.")
    return text.format(last=count_text(last.culled), largest=count_text(study.review.largest_cull))


def _herd_today(study: Study) -> str:
    history = study.history
    assert history
    since, (low, change, high) = history.recent_change()
    if low > 0:
        text = _("The herd is about {herd}, and has grown by about {change} since {since}.")
    elif high < 0:
        text = _("The herd is about {herd}, and has fallen by about {change} since {since}.")
    else:
        text = _("The herd is about {herd}, and has not clearly risen or fallen since {since}.")
    return text.format(
        herd=rough_count_text(study.scenario.herd.total), change=whole_share_text(abs(change)), since=since
    )


def advice_rests_on(study: Study, best: Offer) -> tuple[str, ...]:
    assert study.history
    assert best.plan.steering
    watch, change = study.history.watch, share_text(best.plan.steering.most_change)
    filled = study.scenario.conditions.cull_achieved
    hunters = _("Hunters fill each quota.") if filled == 1 else _("Hunters fill {share} of each quota.")
    revising = (
        _("{survey} goes on, and each quota is revised from it, by at most {change} unless the floor is in danger.")
        if watch
        else _("No survey is running, so later quotas cannot be corrected.")
    )
    if watch and watch.timing == "before" and (office := study.scenario.office):
        waits = _("Each quota waits for its own season's survey.")
        revising += " " + (waits if office.is_in_time else _("Each quota is set before its own season's survey."))
    procedure = f"{hunters} {revising}".format(
        share=whole_share_text(filled), survey=quoted(watch and watch.name), change=change
    )
    return (*study.estimate_rests_on[:2], closed_up(procedure))
