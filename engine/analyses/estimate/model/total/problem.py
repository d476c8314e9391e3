"""What the model is told: the records and the priors."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import Normal

Array = NDArray[np.float64]
Timing = Literal["before", "after", "during"]  # the survey, against that year's cull


@dataclass(frozen=True)
class Records:
    harvest: Array  # every animal killed, reported or not
    indices: tuple[Index, ...]
    timing: Timing


@dataclass(frozen=True, kw_only=True)
class Priors:
    start: Normal  # ln N in the first year
    growth: Normal  # r
    process_scale: float = 0.1  # of the half-normal σ_p
    observation_scale: float = 0.5  # of each half-normal σ_k
    capacity: Normal | None = None  # ln K; None for no crowding
