"""The kernel's entry: a batch of runs, year after year. Count, cull, then nature. (Kernel code.)"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import cull, luck, nature
from engine.analyses.herd.model.packed import Hunt, Life
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array
from engine.numerics.draws import Dice


class Ledger(NamedTuple):
    """Where a batch writes. The first three are shared by all batches, and each fills its own runs."""

    totals: Array  # [year, run]
    culled: Array  # [year, run]
    short: NDArray[np.bool_]  # [year, run]
    herd_sums: Array  # [year, sex, age], summed over this batch
    culled_sums: Array  # [year, sex, age]
    quota_sums: Array  # [year, sex]


def run_years(life: Life, hunt: Hunt, dice: Dice, ledger: Ledger) -> None:
    herd = nature.starting_herd(life, dice)
    fortune = nature.starting_fortune(life, dice)
    for year in range(hunt.stage.size):
        by_sex = _count(herd, dice, year, ledger)
        quota, band = cull.set_quota(hunt, by_sex, fortune.severe, dice, year)
        share = cull.effort(hunt, quota, dice, year)
        for sex in range(2):
            ledger.quota_sums[year, sex] = cull.sum_over_runs(quota[sex])
            if ledger.quota_sums[year, sex] > 0:
                _cull_one_sex(life, hunt, herd[sex], quota[sex], band, share, dice, year, sex, ledger)
        nature.natures_year(life, herd, fortune, dice, year)
    _count(herd, dice, hunt.stage.size, ledger)


def _count(herd: Array, dice: Dice, year: int, ledger: Ledger) -> tuple[Array, Array]:
    females, males = cull.sum_over_ages(herd[FEMALES]), cull.sum_over_ages(herd[MALES])
    totals = ledger.totals[year, dice.first_run :]
    for i in range(dice.runs):
        totals[i] = females[i] + males[i]
    for sex in range(2):
        for age in range(herd.shape[1]):
            ledger.herd_sums[year, sex, age] = cull.sum_over_runs(herd[sex, age])
    return females, males


def _cull_one_sex(life: Life, hunt: Hunt, animals: Array, quota: Array, band: NDArray[np.int64], share: Array,
                  dice: Dice, year: int, sex: int, ledger: Ledger) -> None:  # fmt: skip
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

    bag = cull.sum_over_ages(taken)
    culled, short = ledger.culled[year, dice.first_run :], ledger.short[year, dice.first_run :]
    for i in range(dice.runs):
        culled[i] += bag[i]
        short[i] |= wanted[i] + missing[i] > cull.NOTICEABLE
    for age in range(animals.shape[0]):
        ledger.culled_sums[year, sex, age] = cull.sum_over_runs(taken[age])

    if hunt.unreported > 0:
        taken = np.zeros(animals.shape)
        for i in range(dice.runs):
            wanted[i] = bag[i] * hunt.unreported
        cull.share_out(hunt, animals, taken, wanted)
        cull.remove(animals, taken, life.whole, dice, luck.UNREPORTED, year, sex)
