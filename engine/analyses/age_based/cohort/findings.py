"""The stock's past as the catches tell it, and as they would tell it under other guesses."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.age_based.cohort.read import Study
from engine.analyses.age_based.handover import FromCohort, Pairs
from engine.analyses.age_based.model.cohort import Array, Catches, Mask, Stock, mean_f_by_age, reconstruct, spawners
from engine.declare.context import Context
from engine.declare.problems import Place, refuse
from engine.text.language import _

SETTLED_WITHIN = 0.2  # a figure is settled if halving the terminal F raises it by less than this share
_ABSURD = 1e30


@dataclass(frozen=True)
class History:
    """Each array but `recent_f` runs over the years."""

    stock: Stock
    total: Array
    recruits: Array  # NaN where the year class was never caught
    taken: Array  # the share of all animals
    biomass: Array | None
    spawners: Array | None
    recent_f: Array | None  # by age


@dataclass(frozen=True)
class Histories:
    best: History
    if_f_halved: History
    if_f_doubled: History
    if_m_lower: History
    if_m_higher: History
    by_other_method: History

    def is_settled(self, figure: str) -> Mask:
        settled: Mask = getattr(self.if_f_halved, figure) < (1 + SETTLED_WITHIN) * getattr(self.best, figure)
        return settled

    def span(self, figure: str) -> tuple[Array, Array]:
        """The least and the most, from half the terminal F to double."""
        all_three = [getattr(history, figure) for history in (self.best, self.if_f_halved, self.if_f_doubled)]
        return np.min(all_three, axis=0), np.max(all_three, axis=0)


def work_back(study: Study, context: Context) -> Histories:
    catches = study.catches
    variants = (
        catches,
        catches.scaled(terminal_f=0.5),
        catches.scaled(terminal_f=2),
        catches.scaled(mortality=1 - study.doubt),
        catches.scaled(mortality=1 + study.doubt),
        replace(catches, exact=not catches.exact),
    )
    return Histories(*(_history(study, variant, context) for variant in variants))


def _history(study: Study, catches: Catches, context: Context) -> History:
    context.check()
    with np.errstate(all="ignore"):  # a high M over many years overflows, which is refused just below
        stock = reconstruct(catches)
    numbers = np.nan_to_num(stock.numbers)
    if numbers.max() > _ABSURD or not np.isfinite(stock.f[catches.catch > 0]).all():
        text = _("With this M, so many ages and years would need an impossibly large stock. Lower it.")
        raise refuse(text, Place("natural_mortality"))
    total = np.where(numbers.any(axis=0), numbers.sum(axis=0), np.nan)
    breeding = None
    if study.spawning is not None:
        breeding = spawners(stock, study.spawning, catches.mortality, *study.before_spawning)
    return History(
        stock,
        total,
        stock.numbers[0],
        catches.catch.sum(axis=0) / total,
        None if study.weight is None else study.weight @ numbers,
        breeding,
        mean_f_by_age(stock, study.recent),
    )


def handover(study: Study, histories: Histories) -> FromCohort:
    best, lag = histories.best, int(study.ages[0])
    given = FromCohort(study.ages, study.catches, study.recent, study.spawning, best.recent_f, None, ())
    if best.spawners is None:
        return given
    # The recruits of a year were born as many years before as the first age.
    recruits = best.recruits[lag:]
    years, stock = study.years[: recruits.size], best.spawners[: recruits.size]
    settled = histories.is_settled("recruits")[lag:] & (stock > 0)
    pairs = Pairs(stock[settled], recruits[settled], years[settled].astype(float))
    return replace(given, pairs=pairs, unsettled=tuple(years[~settled].tolist()))


def last_settled(histories: Histories) -> int | None:
    settled = np.flatnonzero(histories.is_settled("total"))
    return int(settled[-1]) if settled.size else None
