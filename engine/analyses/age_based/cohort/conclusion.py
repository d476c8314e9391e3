"""The cohort sheet's conclusion."""

import numpy as np

from engine.analyses.age_based.cohort.findings import Histories, last_settled
from engine.analyses.age_based.cohort.read import Study
from engine.analyses.common.phrases import rough_number_text, whole_share_text
from engine.text.language import _
from engine.text.wording import number_text


def _last_known(histories: Histories) -> int:
    return int(np.flatnonzero(histories.best.total > 0)[-1])


def conclusion(study: Study, histories: Histories) -> str:
    best, settled, last = histories.best, last_settled(histories), _last_known(histories)
    low, high = histories.span("total")
    if settled is None:
        parts = [_("The catches settle the stock in no year: every figure rests on your guess at the last F.")]
    else:
        text = _("The catches settle the stock up to {year}, when it was about {number} and {share} of it was taken.")
        share = whole_share_text(best.taken[settled])
        parts = [text.format(year=study.years[settled], number=rough_number_text(best.total[settled]), share=share)]
    if settled != last:
        text = _("For {year} your last F gives {number}, but double or half that F gives {low} to {high}.")
        figures = {
            "number": rough_number_text(best.total[last]),
            "low": rough_number_text(low[last]),
            "high": rough_number_text(high[last]),
        }
        parts.append(text.format(year=study.years[last], **figures))
    if best.recent_f is not None:
        years, age = study.years[study.recent], study.ages[np.argmax(best.recent_f)]
        text = _("From {first} to {last} the harvest fell hardest on age {age}, at F = {f}.")
        parts.append(text.format(first=years[0], last=years[-1], age=age, f=number_text(best.recent_f.max())))
    return " ".join(parts)
