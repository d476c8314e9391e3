"""The quota of a typed herd, in words."""

from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.model.scenario import FEMALES, MALES
from engine.analyses.herd.read.study import Study
from engine.text.language import _
from engine.text.wording import chance_text, count_text, share_text


def quota_headline(study: Study, quota: Quota) -> str:
    best = quota.recommended
    if best is None or not best.first.any():
        return ""
    if not quota.reduces:
        text = _("Up to {total} animals can be taken each year")
    elif best is quota.fixed:
        text = _("Cull {total} animals a year until {year}")
    else:
        text = _("Cull {total} animals in {now}, and revise it after each count")
    return text.format(total=count_text(best.first.sum()), year=study.target_year, now=study.first_year)


def quota_conclusion(study: Study, quota: Quota, *, brief: bool = False) -> str:
    """If `brief`, without the remark on the plan that is not recommended."""
    fixed, best = quota.fixed, quota.recommended
    if fixed is None or best is None:
        return _("No quota was found. {reason}").format(reason=quota.failure.text if quota.failure else "")
    runs, first = fixed.outcome.runs, fixed.plan.culls[0]
    words = {
        "females": count_text(first.females),
        "males": count_text(first.males),
        "year": study.target_year,
        "now": study.first_year,
        "last": fixed.risk_year,
        "high": count_text(study.goal.high or 0),
        "floor": count_text(study.goal.floor or 0),
        "sure": share_text(quota.confidence),
        "allowed": share_text(quota.risk),
        "risk": chance_text(fixed.risk or 0, runs),
        "best_risk": chance_text(best.risk or 0, runs),
        "best_females": count_text(best.first[FEMALES].sum()),
        "adults": count_text(best.first[FEMALES, 1:].sum()),
        "best_males": count_text(best.first[MALES].sum()),
    }
    if not quota.reduces:
        sentences = [_("Up to {females} females and {males} males can be taken each year to {last}.")]
        sentences += [_("The chance of falling under {floor} is then within {allowed}.")] * (
            runs > 1 and fixed.risk is not None
        )
    elif not fixed.first.any():
        sentences = [_("No cull is needed for the herd to be at most {high} in {year}.")]
    else:
        sentences = _reduction_sentences(quota, fixed, has_chance=runs > 1)[
            : 3 if brief and best is not fixed else None
        ]
    return " ".join(sentence.format(**words) for sentence in sentences)


def _reduction_sentences(quota: Quota, fixed: Offer, *, has_chance: bool) -> list[str]:
    """The recommended plan comes first."""
    if quota.recommended is fixed:
        sentences = [
            _(
                "Cull {females} females ({adults} of them past their first year) and {males} males a year until "
                "{year}, then change to a holding cull."
            )
        ]
    else:
        sentences = [
            _(
                "In {now}, cull {best_females} females ({adults} of them past their first year) and {best_males} "
                "males, then revise the quota from each year's count."
            )
        ]
    if not has_chance:
        sentences.append(_("That leaves at most {high} animals in {year}."))
        return sentences + [_("But the herd then falls under {floor} by {last}.")] * bool(
            quota.recommended and quota.recommended.risk
        )
    sentences.append(_("That is {sure} sure to leave at most {high} animals in {year}."))
    if fixed.risk is not None:
        sentences.append(
            _("The chance of falling under the floor of {floor}, by then or in the ten years after, is {best_risk}.")
        )
    if quota.is_unsafe and quota.recommended is fixed:
        sentences.append(_("That is more than you accept: no fixed quota is both that sure and safe."))
    elif quota.is_unsafe:
        sentences.append(_("No fixed quota is safe: one large enough for the target makes that chance {risk}."))
    return sentences
