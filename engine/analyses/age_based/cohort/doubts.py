"""The cohort sheet's warnings."""

import numpy as np

from engine.analyses.age_based.cohort.findings import Histories, last_settled
from engine.analyses.age_based.cohort.read import Study
from engine.analyses.common.phrases import whole_share_text, years_text
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _

EASED = 2 / 3  # of the share taken in the last settled year
METHODS_DIFFER = 0.05


def warnings(study: Study, histories: Histories) -> list[Problem]:
    best, found = histories.best, []
    if (settled := last_settled(histories)) is None:
        text = _(
            "There are too few years or ages, or the harvest is too light, for the catches to outweigh this guess."
        )
        found.append(Problem(text, Place("terminal_f"), rank=Rank.DANGER))
    elif best.taken[-1] < EASED * best.taken[settled]:
        text = _(
            "Your last F takes only {now} of the stock, where the catches show {then} in {year}. Unless the harvest "
            "has really eased, the latest figures are too high, and may hide a decline."
        )
        now, then = (whole_share_text(best.taken[at]) for at in (-1, settled))
        text = text.format(now=now, then=then, year=study.years[settled])
        found.append(Problem(text, Place("terminal_f"), stands_alone=True, rank=Rank.DANGER))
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
