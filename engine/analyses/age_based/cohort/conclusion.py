"""The cohort sheet's conclusion."""

import numpy as np

from engine.analyses.age_based.cohort.findings import Histories, last_settled
from engine.analyses.age_based.cohort.read import Study
from engine.analyses.common.phrases import rough_number_text, whole_share_text
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import number_text

FALLEN = 0.6  # of the largest stock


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


def headline(study: Study, histories: Histories) -> str:
    if (settled := last_settled(histories)) is None:
        return _("The catches settle the stock in no year: every figure rests on your guess at the last F.")
    total, last = histories.best.total, _last_known(histories)
    peak = int(np.nanargmax(total[: settled + 1]))
    if histories.span("total")[1][last] < FALLEN * total[peak]:
        text = _("The stock has fallen from about {most} in {then} to no more than about {high} in {last}.")
    elif total[settled] < FALLEN * total[peak]:
        text = _("There were about {number} in {year}, down from {most} in {then}.")
    else:
        text = _("There were about {number} in {year}, the last year that the catches settle.")
    return text.format(
        number=rough_number_text(total[settled]),
        year=study.years[settled],
        most=rough_number_text(total[peak]),
        then=study.years[peak],
        high=rough_number_text(histories.span("total")[1][last]),
        last=study.years[last],
    )


def key_figures(study: Study, histories: Histories) -> tuple[KeyFigure, ...]:
    best, last, (low, high) = histories.best, _last_known(histories), histories.span("total")
    first, settled = int(np.flatnonzero(best.total > 0)[0]), last_settled(histories)

    def with_other_guesses(at: int) -> str:
        least, most = rough_number_text(low[at]), rough_number_text(high[at])
        text = _("the same with other guesses") if least == most else _("{low} to {high} with other guesses")
        return text.format(low=least, high=most)

    figures = [
        KeyFigure(
            _("Stock in {year}").format(year=study.years[at]),
            rough_number_text(best.total[at]),
            with_other_guesses(at),
        )
        for at in sorted({first, last if settled is None else settled, last})
    ]
    at = last if settled is None else settled
    earlier = _("{amount} in {year}").format(amount=whole_share_text(best.taken[first]), year=study.years[first])
    return (
        *figures,
        KeyFigure(_("Share taken in {year}").format(year=study.years[at]), whole_share_text(best.taken[at]), earlier),
    )


def rests_on(study: Study) -> tuple[str, ...]:
    text = _("Catches by age from {first} to {last}, taken as complete and rightly aged.")
    return text.format(first=study.years[0], last=study.years[-1]), _(
        "Natural deaths are as entered, and the latest years rest on a guess at the last harvest rate."
    )
