"""What these sheets pass to one another through their links."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.age_based.model.cohort import Catches
from engine.analyses.age_based.model.per_recruit import Array, Life


@dataclass(frozen=True)
class Pairs:
    """Each year's breeding stock with the recruits that it produced, in the order of the years."""

    stock: Array
    recruits: Array
    years: Array | None


@dataclass(frozen=True)
class FromCohort:
    ages: NDArray[np.int64]
    catches: Catches
    recent: slice  # of the years
    spawning: Array | None  # weight × maturity
    recent_f: Array | None  # by age; None if no F could be worked out
    pairs: Pairs | None  # the year classes that the catches settle; None without maturity
    unsettled: tuple[int, ...]  # the years of birth of the others


@dataclass(frozen=True)
class FromYieldPerRecruit:
    life: Life
    current_f: float | None
