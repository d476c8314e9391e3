"""The cohort sheet's conclusion and warnings."""

import numpy as np

from engine.analyses.age_based.cohort.history import Histories, last_settled
from engine.analyses.age_based.cohort.study import Study
from engine.analyses.common.phrases import rough_number_text, whole_share_text, years_text
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import number_text

METHODS_DIFFER = 0.05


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


def warnings(study: Study, histories: Histories) -> list[Problem]:
    best, found = histories.best, []
    if last_settled(histories) is None:
        text = _(
            "There are too few years or ages, or the harvest is too light, for the catches to outweigh this guess."
        )
        found.append(Problem(text, Place("terminal_f")))
    rows, columns = np.nonzero(np.isnan(best.stock.numbers))
    if born := sorted(set((study.years[columns] - study.ages[rows]).tolist())):
        text = _("Nothing was caught of the year classes born in {years}. Their size is unknown, and totals omit them.")
        found.append(Problem(text.format(years=years_text(born)), Place("catch")))
    if best.recent_f is not None:
        usual, given = best.recent_f[0] / best.recent_f.max(), study.catches.terminal_f
        if given[0] / given.max() > 2 * usual and study.catches.catch[0, -1] > 0:
            text = _(
                "Age {age} has met only {share} of the highest F, so the latest year classes come out too small. "
                "Press “Match recent selectivity” on the Ages tab."
            )
            found.append(Problem(text.format(age=study.ages[0], share=whole_share_text(usual)), Place("ages")))
    gap = float(np.nanmax(np.abs(histories.by_other_method.total / best.total - 1)))
    if gap > METHODS_DIFFER:
        text = _("Mortality is so high that the other method changes the stock by up to {share}. Check this choice.")
        found.append(Problem(text.format(share=whole_share_text(gap)), Place("method")))
    return found
