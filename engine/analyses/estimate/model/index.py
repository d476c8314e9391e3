"""A survey's results, as both models take them."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.numerics.draws import Array


@dataclass(frozen=True)
class Index:
    name: str
    values: Array  # by year; NaN where there was no survey
    _: KW_ONLY
    errors: Array | None = None  # each survey's own standard error
    is_count: bool = False  # negative binomial, so that zeros are data
    breaks: tuple[int, ...] = ()  # the first year of each new method, counted from 0
    detection: Normal = VAGUE_SCALE  # ln q of its latest method
    key: str = ""  # of its column
    covers: str = "all"
    timing: str | None = None  # if it differs from the other surveys'


def method_of(index: Index) -> np.ndarray:
    """By year: which of the index's methods was in use."""
    return np.searchsorted(sorted(index.breaks), np.arange(len(index.values)), side="right")
