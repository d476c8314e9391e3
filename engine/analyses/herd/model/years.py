"""The kernel's entry: a batch of runs, year after year. Count, cull, then nature. (Kernel code.)"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import cull, luck, nature, watching
from engine.analyses.herd.model.office import first_beliefs
from engine.analyses.herd.model.packed import Hunt, Life
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array
from engine.numerics.draws import Dice

FEWEST_MOTHERS = 0.05  # of the herd, that must be females past their first year if it is to count as living
MOST_PER_MALE = 50  # such females, for each such male


class Ledger(NamedTuple):
    """Where a batch writes. Those by run are shared by all batches, and each fills its own runs."""

    totals: Array  # [year, run]
    culled: Array  # [year, run]
    short: NDArray[np.bool_]  # [year, run]
    living: NDArray[np.bool_]  # [year, run]
    quotas: Array  # [year, run]; with no office, no runs
    surveys: Array  # likewise
    herd_sums: Array  # [year, sex, age], summed over this batch
    culled_sums: Array  # [year, sex, age]
    quota_sums: Array  # [year, sex]


def run_years(life: Life, hunt: Hunt, dice: Dice, ledger: Ledger) -> None:
    herd = nature.starting_herd(life, dice)
    fortune = nature.starting_fortune(life, dice)
    beliefs = first_beliefs(hunt.office, dice.runs if hunt.office_learns else 0)
    quota, bag, surveyed = np.zeros((2, dice.runs)), np.zeros((2, dice.runs)), np.zeros(dice.runs)
    for year in range(hunt.stage.size):
        by_sex = _count(life, herd, dice, year, ledger)
        if hunt.has_office:
            surveyed = watching.before_the_quota(life, hunt, herd, beliefs, dice, year)
        if hunt.is_steered and year > 0:
            band = watching.revise(hunt, beliefs, quota, fortune.severe, year)
        else:
            basis = watching.believed(beliefs) if hunt.office_learns else by_sex
            quota, band = cull.set_quota(hunt, basis, fortune.severe, dice, year)
        share = cull.effort(hunt, quota, dice, year)
        for sex in range(2):
            ledger.quota_sums[year, sex] = cull.sum_over_runs(quota[sex])
            bag[sex] = 0.0
            if ledger.quota_sums[year, sex] > 0:
                _cull_one_sex(life, hunt, herd[sex], quota[sex], band, share, dice, year, sex, ledger, bag[sex])
        if hunt.has_office:
            watching.after_the_cull(life, hunt, herd, beliefs, surveyed, bag, dice, year)
            for i in range(dice.runs):
                ledger.quotas[year, dice.first_run + i] = quota[FEMALES, i] + quota[MALES, i]
                ledger.surveys[year, dice.first_run + i] = surveyed[i]
        nature.natures_year(life, herd, fortune, dice, year)
    _count(life, herd, dice, hunt.stage.size, ledger)


def _count(life: Life, herd: Array, dice: Dice, year: int, ledger: Ledger) -> tuple[Array, Array]:
    females, males = cull.sum_over_ages(herd[FEMALES]), cull.sum_over_ages(herd[MALES])
    totals, living = ledger.totals[year, dice.first_run :], ledger.living[year, dice.first_run :]
    needs_males = cull.sum_over_runs(life.start[MALES]) > 0  # some offices follow only the females
    for i in range(dice.runs):
        totals[i] = females[i] + males[i]
        mothers, fathers = females[i] - herd[FEMALES, 0, i], males[i] - herd[MALES, 0, i]
        has_fathers = (fathers >= max(mothers / MOST_PER_MALE, 1.0)) | (not needs_males)
        living[i] = (mothers >= max(FEWEST_MOTHERS * totals[i], 1.0)) & has_fathers
    for sex in range(2):
        for age in range(herd.shape[1]):
            ledger.herd_sums[year, sex, age] = cull.sum_over_runs(herd[sex, age])
    return females, males


def _cull_one_sex(life: Life, hunt: Hunt, animals: Array, quota: Array, band: NDArray[np.int64], share: Array,
                  dice: Dice, year: int, sex: int, ledger: Ledger, bag: Array) -> None:  # fmt: skip
    taken = np.zeros(animals.shape)
    wanted = np.empty(dice.runs)
    for i in range(dice.runs):
        wanted[i] = quota[i] * share[i]
    if hunt.names_ages:
        missing = cull.take_named_ages(
            animals, taken, wanted, hunt.number_by_age[hunt.stage[year], :, sex], band, share
        )
    else:
        missing = np.zeros(dice.runs)
    cull.share_out(hunt, animals, taken, wanted)
    cull.remove(animals, taken, life.whole, dice, luck.CULL, year, sex)

    reported = cull.sum_over_ages(taken)
    culled, short = ledger.culled[year, dice.first_run :], ledger.short[year, dice.first_run :]
    for i in range(dice.runs):
        bag[i] = reported[i]
        culled[i] += bag[i]
        short[i] |= wanted[i] + missing[i] > cull.NOTICEABLE
    for age in range(animals.shape[0]):
        ledger.culled_sums[year, sex, age] = cull.sum_over_runs(taken[age])

    unreported = nature.drawn(life.draws.unreported, dice)
    if hunt.unreported > 0 or cull.sum_over_runs(unreported) > 0:
        taken = np.zeros(animals.shape)
        for i in range(dice.runs):
            wanted[i] = bag[i] * (hunt.unreported + unreported[i])
        cull.share_out(hunt, animals, taken, wanted)
        cull.remove(animals, taken, life.whole, dice, luck.UNREPORTED, year, sex)
