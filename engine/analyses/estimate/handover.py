"""What an estimate hands to the sheets that start from it. Draw i of every array belongs to one possible herd."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.species import Species, Words
from engine.numerics.draws import Array

TREND_YEARS = 5


@dataclass(frozen=True, eq=False)
class Watch:
    """The survey that the office can be expected to go on making."""

    key: str
    name: str
    timing: str  # before, during or after the cull, or spring
    covers: tuple[bool, bool, bool]  # the young, the older females, the older males
    every: int  # years
    values: Array  # [year], by season; NaN with no survey, or under an earlier method
    scale: Array  # [draw]: what it finds for each animal that it covers
    error: Array  # [draw]: on the log scale, with what like surveys add allowed for


@dataclass(frozen=True, eq=False)
class WholeDraws:
    """From the model by sex and age. Rates are those of a usual year, with no cull."""

    numbers: Array  # [draw, sex, age], before the next cull
    survival: Array  # [draw, sex, age]
    births: Array  # [draw, age]
    most_young: Array  # [age]
    selectivity: Array  # [age]
    winter: Array  # [draw]: the spread of the yearly shock to the log odds of first-year survival
    winter_weight: Array  # [age]: the share of that shock that each age takes
    spring: Array  # [draw]: and of that to the log odds of a birth
    memory: Array  # [draw]: the correlation of one spring's shock with the next
    next_spring: Array  # [draw]: the shock, in sds, to the births that follow the next cull
    crowding: Array  # [draw]: births are multiplied by 1 − this × the herd


@dataclass(frozen=True, eq=False)
class History:
    """Sizes are just before that year's cull, as the herd sheet counts them."""

    years: NDArray[np.int64]
    culled: Array  # as reported; NaN where not given
    culled_by_sex: Array  # [year, sex]
    culled_young: Array  # where they were counted apart from the sexes; otherwise NaN
    unreported: Array  # [draw]: the share killed on top of what is reported
    past_sizes: Array  # [draw, year]
    next_year: int
    next_sizes: Array  # [draw]
    growth: Array  # [draw]: λ
    yearly_spread: float
    capacity: float | None
    is_approximate: bool
    is_sizeless: bool  # the records cannot give the size
    watch: Watch | None
    surveys: Mapping[str, tuple[str, Array]]  # by key: each one's name and values, as in a Watch
    species: Species | None
    words: Words
    whole: WholeDraws | None = None

    @property
    def sizes(self) -> Array:
        medians: Array = np.median(self.past_sizes, axis=0)
        return medians

    def sizes_in(self, year: int) -> Array:
        return self.next_sizes if year == self.next_year else self.past_sizes[:, year - self.years[0]]

    def recent_change(self) -> tuple[int, Array]:
        """Since which year; and the change from then to the next cull, at its 5%, 50% and 95% points."""
        since = max(int(self.years[0]), self.next_year - TREND_YEARS)
        return since, np.quantile(self.next_sizes / self.sizes_in(since) - 1, [0.05, 0.5, 0.95])
