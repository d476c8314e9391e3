"""The headline, the conclusion and what they rest on, for whichever question the sheet asks."""

from engine.analyses.herd.conclusion.advice import advice_conclusion, advice_headline, advice_rests_on
from engine.analyses.herd.conclusion.plans import conclusion
from engine.analyses.herd.conclusion.quota import quota_conclusion, quota_headline
from engine.analyses.herd.conclusion.review import review_sentences
from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.findings.quota import Quota
from engine.analyses.herd.findings.review import Verdict
from engine.analyses.herd.read.study import Study
from engine.text.language import _


def words(
    study: Study, findings: list[Finding], order: list[int], quota: Quota | None, verdict: Verdict | None
) -> tuple[str, str, tuple[str, ...]]:
    """The review's verdict, if there is one, comes first."""
    rests_on = study.estimate_rests_on or (
        _("The herd and its rates as they were entered. The chances cover only the uncertainty that was entered."),
    )
    is_late = False
    if quota and quota.revised and study.history:
        best = quota.revised
        headline, text = advice_headline(study, quota, best), advice_conclusion(study, best)
        rests_on, is_late = advice_rests_on(study, best), best.arrives != study.target_year
    elif quota:
        headline, text = quota_headline(study, quota), quota_conclusion(study, quota, brief=bool(verdict))
    else:
        headline, text = "", conclusion(study, findings, order)
    if verdict is None:
        return headline, text, rests_on
    reviewed = review_sentences(verdict, study)
    if headline and not (is_late and verdict.is_on_track):  # a plan can go as forecast, and still be too slow
        headline = f"{reviewed[0]} {headline}"
    return headline, " ".join(reviewed) + "\n" + text, rests_on
