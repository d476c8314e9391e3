"""What an estimate hands to the sheets that start from it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.numerics.draws import Array


@dataclass(frozen=True, eq=False)
class History:
    """Sizes are just before that year's cull, as the herd sheet counts them."""

    years: NDArray[np.int64]
    culled: Array  # as reported; NaN where not given
    culled_by_sex: Array  # [year, sex]
    culled_young: Array  # where they were counted apart from the sexes; otherwise NaN
    unreported: float
    sizes: Array  # medians
    counts: Array  # what that year's surveys alone imply; NaN with no survey
    next_year: int
    next_sizes: Array  # [draw]
    growth: Array  # [draw]: λ
    yearly_spread: float
    capacity: float | None
    is_approximate: bool
