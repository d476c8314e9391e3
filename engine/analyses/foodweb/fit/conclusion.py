"""The fit in words."""

from engine.analyses.foodweb.fit.findings import Outcome, typical_miss
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted, share_text


def conclusion(outcome: Outcome) -> str:
    fit, groups = outcome.fit, outcome.study.fishery.groups
    before, after = (share_text(round(typical_miss(outcome, each), 3)) for each in (outcome.steps[0], fit))
    if not fit.groups:
        text = _(
            "The records give no reason to change any vulnerability: no change improves the fit by more than chance "
            "would. The web typically misses a figure by {miss}."
        )
        return text.format(miss=before)
    values = [
        _("{value} for {name}").format(value=number_text(value), name=quoted(groups[group]))
        for group, value in zip(fit.groups, fit.values, strict=True)
    ]
    text = _(
        "The records are best matched by a vulnerability of {values}. "
        "The web then typically misses a figure by {after}, where it missed by {before} before."
    )
    return text.format(values=list_text(values, most=4), before=before, after=after)
