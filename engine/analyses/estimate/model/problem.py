"""What the model is told: the records and the priors."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Timing = Literal["before", "after", "during"]  # the survey, against that year's cull


@dataclass(frozen=True)
class Normal:
    mean: float
    sd: float


VAGUE_SCALE = Normal(0, 10)  # of ln q, for an index that could be in any units


@dataclass(frozen=True)
class Index:
    name: str
    values: Array  # by year; NaN where there was no survey
    _: KW_ONLY
    errors: Array | None = None  # each survey's own standard error
    is_count: bool = False  # negative binomial, so that zeros are data
    breaks: tuple[int, ...] = ()  # the first year of each new method, counted from 0
    detection: Normal = VAGUE_SCALE  # ln q of its latest method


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
