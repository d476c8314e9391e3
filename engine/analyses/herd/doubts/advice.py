"""What a committee must hear about the advised quota, the gravest first."""

from dataclasses import replace

from engine.analyses.common.classes import MOST_ANIMALS
from engine.analyses.common.phrases import whole_share_text
from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import chance_text, count_text, share_text

NOISE = 0.005  # by which a chance may pass its limit unremarked, since it is shown rounded
FALLEN, ROOMY = 0.5, 1.5  # a recent fall; and a target's top against today's herd


def advice_doubts(study: Study, quota: Quota) -> list[Problem]:
    best = quota.recommended
    if best is None:
        return []
    found = _about_the_aim(study)
    if (best.risk or 0) > quota.risk + NOISE:
        text = _("The chance of falling under the floor is {risk}, which is more than the {allowed} that you accept.")
        text = text.format(risk=chance_text(best.risk or 0, best.outcome.runs), allowed=share_text(quota.risk))
        if study.history and (last := study.season_before.culled) and best.first.sum() <= last / 2:
            cut = _("That is so even with the quota cut to {total}, from last season's cull of {last}.")
            text += " " + cut.format(total=count_text(best.first.sum()), last=count_text(last))
        found.append(_danger(text, "floor_risk"))
    if study.goal.floor is None:
        found.append(
            Problem(_("With no floor, the risk that this quota takes too many is not judged."), Place("floor"))
        )
    if best.plan.steering and study.history:
        found += _after_the_basis(study, _hunters(study, quota, best))
        if study.history.watch is None:
            text = _("No survey is running, so a wrong quota would not be noticed. Start one again.")
            found.append(_danger(text, "estimate"))
        if best.first.sum() < (1 - best.plan.steering.most_change) * quota.anchor - 1 and not _is_capped(best):
            text = _("The quota is cut by more than {change}, because the floor is in danger.")
            found.append(_danger(text.format(change=share_text(best.plan.steering.most_change)), "most_change"))
        if not any(one.rank is Rank.DANGER for one in found):
            found += _after_the_basis(study, _against_last_season(study, best))
        found += _survey_in_time(study)
    return found


def _about_the_aim(study: Study) -> list[Problem]:
    """Only a new one: an aim that was set against an earlier year already counts what has happened since."""
    history, today, goal = study.history, study.scenario.herd.total, study.goal
    if history is None or study.base_year < study.first_year or not goal.high:
        return []
    since, (_low, change, high) = history.recent_change()
    if goal.high > ROOMY * today and not goal.low:
        text = _("The herd is well under the target already, so this quota may let it grow. Check the aim.")
    elif goal.high < today and change <= -FALLEN and high < 0:
        text = _(
            "The herd has already fallen by about {change} since {since}, and this aim cuts it again. Check the aim."
        )
    else:
        return []
    return [_danger(text.format(change=whole_share_text(abs(change)), since=since), "target_high")]


def has_doubtful_basis(study: Study) -> bool:
    return any(problem.rank is Rank.DANGER for problem in study.warnings)


def _after_the_basis(study: Study, problems: list[Problem]) -> list[Problem]:
    """Whether the quota can be taken matters less than whether its estimate can be believed."""
    return [replace(one, rank=Rank.CAUTION) for one in problems] if has_doubtful_basis(study) else problems


def _against_last_season(study: Study, best: Offer) -> list[Problem]:
    last, total = study.season_before.culled, best.first.sum()
    if not last:
        return []
    if total <= last / 2:
        text = _(
            "The quota is far under last season's cull of {last}. With the growth and the doubt that the estimate "
            "shows, taking more would put the aim or the floor at risk."
        )
        return [_danger(text.format(last=count_text(last)), "estimate")]
    text = _("The quota is {times} times last season's cull. Check the estimate, and that the hunters can take it.")
    return [_danger(text.format(times=f"{total / last:,.1f}"), "most_cull")] if total >= 2 * last else []


def _survey_in_time(study: Study) -> list[Problem]:
    """Later seasons are taken to go as this one does, so one survey coming in can move the chance by 20 points."""
    watch, office = study.history and study.history.watch, study.scenario.office
    if not (watch and office and watch.timing == "before"):
        return []
    if office.is_in_time:
        text = _(
            "This season's survey came before its quota, and the chances take every later one to do so too. "
            "If quotas must be set before the survey, the aim is much less sure."
        )
        return [Problem(text, stands_alone=True)]
    text = _(
        "This season's survey is not in, and the chances take every quota to be set without it. "
        "If quotas can wait for the survey, the aim is surer."
    )
    return [Problem(text, stands_alone=True, rank=Rank.NOTE)]


def _danger(text: str, key: str) -> Problem:
    return Problem(text, Place(key), stands_alone=True, rank=Rank.DANGER)


def _is_capped(offer: Offer) -> bool:
    return bool(offer.plan.steering and offer.outcome.mean_quota.sum(axis=1).max() > 0.9 * offer.plan.steering.most)


def _when(study: Study, offer: Offer) -> str:
    if offer.arrives is None:
        return _("the aim is not reached in 30 years")
    if offer.arrives > study.target_year:
        return _("the aim is reached in about {year}").format(year=offer.arrives)
    return _("the chance of the aim is {chance}").format(chance=chance_text(offer.success or 0, offer.outcome.runs))


def _hunters(study: Study, quota: Quota, best: Offer) -> list[Problem]:
    assert best.plan.steering
    total, largest, steering = best.first.sum(), study.review.largest_cull, best.plan.steering
    words = {"when": _when(study, best), "change": share_text(steering.most_change)}
    if missed := study.review.missed(study.first_year):
        text = _("Hunters have lately filled {share} of the quota, so it is not raised. At that rate, {when}.")
        return [_danger(text.format(share=whole_share_text(missed[0]), **words), "forecasts")]
    if quota.manageable:
        text = _("The quota is {times} times the most that hunters have taken. At {largest} a season, {when}.")
        times, when = f"{total / largest:,.1f}", _when(study, quota.manageable)
        return [_danger(text.format(times=times, largest=count_text(largest), when=when), "most_cull")]
    if not best.misses(study.target_year):
        return []
    text, key = _what_holds_it_back(quota, best)
    return [_danger(text.format(most=count_text(min(steering.most, MOST_ANIMALS)), **words), key)]


def _what_holds_it_back(quota: Quota, best: Offer) -> tuple[str, str]:
    """In words, and the input that would ease it."""
    assert best.plan.steering
    total = best.first.sum()
    if _is_capped(best):
        return _("At the hunters' limit of {most} a season, {when}."), "most_cull"
    if quota.anchor and abs(total / quota.anchor - 1) > 0.95 * best.plan.steering.most_change:
        return _("With quotas that change by at most {change} a year, {when}."), "most_change"
    if total == 0:
        return _("Even with no cull this season, {when}."), "target_year"
    if (best.risk or 0) >= quota.risk / 2:
        return _("The herd's size is too unsure for a bolder quota to be safe. With this one, {when}."), "floor_risk"
    return _("With the best quota that was found, {when}."), "target_year"
