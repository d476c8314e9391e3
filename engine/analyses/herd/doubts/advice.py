"""What a committee must hear about the advised quota, the gravest first."""

from engine.analyses.common.classes import MOST_ANIMALS
from engine.analyses.common.phrases import whole_share_text
from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import chance_text, count_text, share_text

NOISE = 0.005  # by which a chance may pass its limit unremarked, since it is shown rounded


def advice_doubts(study: Study, quota: Quota) -> list[Problem]:
    best = quota.recommended
    if best is None:
        return []
    found = []
    if (best.risk or 0) > quota.risk + NOISE:
        text = _("The chance of falling under the floor is {risk}, which is more than the {allowed} that you accept.")
        risk = chance_text(best.risk or 0, best.outcome.runs)
        found.append(_danger(text.format(risk=risk, allowed=share_text(quota.risk)), "floor_risk"))
    if study.goal.floor is None:
        found.append(
            Problem(_("With no floor, the risk that this quota takes too many is not judged."), Place("floor"))
        )
    if best.plan.steering and study.history:
        found += _hunters(study, quota, best)
        if study.history.watch is None:
            text = _("No survey is running, so a wrong quota would not be noticed. Start one again.")
            found.append(_danger(text, "estimate"))
        if best.first.sum() < (1 - best.plan.steering.most_change) * quota.anchor - 1 and not _is_capped(best):
            text = _("The quota is cut by more than {change}, because the floor is in danger.")
            found.append(_danger(text.format(change=share_text(best.plan.steering.most_change)), "most_change"))
        found += [] if any(one.rank is Rank.DANGER for one in found) else _against_last_season(study, best)
    return found


def _against_last_season(study: Study, best: Offer) -> list[Problem]:
    last, total = study.review.seasons.get(study.first_year - 1), best.first.sum()
    if last is None or not last.culled:
        return []
    if total <= last.culled / 2:
        text = _(
            "That is far under last season's cull of {last}. With the growth and the doubt that the estimate shows, "
            "taking more would put the aim or the floor at risk."
        )
        return [_danger(text.format(last=count_text(last.culled)), "estimate")]
    text = _("That is {times} times last season's cull. Check that the hunters can take it.")
    problem = Problem(text.format(times=f"{total / last.culled:,.1f}"), Place("most_cull"), stands_alone=True)
    return [problem] if total >= 2 * last.culled else []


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
        text = _("That is {times} times the most that hunters have taken. At {largest} a season, {when}.")
        times, when = f"{total / largest:,.1f}", _when(study, quota.manageable)
        return [_danger(text.format(times=times, largest=count_text(largest), when=when), "most_cull")]
    is_late = best.arrives is None or best.arrives > study.target_year
    text, key = _what_holds_it_back(quota, best)
    return [_danger(text.format(most=count_text(min(steering.most, MOST_ANIMALS)), **words), key)] if is_late else []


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
