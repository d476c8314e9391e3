"""The stock, what is uncertain about it, and the rules that may be tried on it."""

from dataclasses import dataclass, field, replace
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Kind(IntEnum):
    QUOTA = 0
    RATE = 1
    RAMP = 2
    THRESHOLD = 3
    TREND = 4
    ROTATION = 5
    RESERVE = 6

    @property
    def is_in_numbers(self) -> bool:
        """Whether its level is a catch. Otherwise it is a share."""
        return self in (Kind.QUOTA, Kind.TREND)


@dataclass(frozen=True)
class Rule:
    name: str
    kind: Kind
    level: float
    lower: float = 0.0
    upper: float = 0.0
    margin: float = 0.0  # the share of the aim that is left untaken
    max_cut: float = 1.0  # the largest share by which the aim may fall in a year
    response: float = 2.0  # trend: per cent of aim for each per cent of trend
    window: int = 5  # trend: years
    follows_effort: bool = False  # trend: of catch per effort, not of counts
    areas: int = 3  # rotation
    closed: float = 0.3  # reserve: share of the range
    mixing: float = 0.1  # rotation and reserve: the share of animals that resettle each year


@dataclass(frozen=True)
class Stock:
    """With no `shape` it grows as in Matsuda (2014); with one, as the surplus production model that was fitted."""

    r: float
    capacity: float
    start: float
    shape: float | None = None
    compensation: float = 0.0  # 0: the harvest adds to natural deaths; 1: in a full stock it replaces them
    doubt: Array | None = None  # [draw, (r, capacity, start, shape)]; the runs take these in turn
    swing: float = 0.0  # of a fitted stock: the coefficient of variation that good and bad years give it


@dataclass(frozen=True)
class Errors:
    """Half-widths of uniform errors, or coefficients of variation of lognormal ones."""

    count: float = 0.0
    catch: float = 0.0
    growth: float = 0.0
    autocorrelation: float = 0.0
    lognormal: bool = False


@dataclass(frozen=True)
class Goal:
    floor: float | None = None
    floor_from: int = 0  # the first year in which the floor counts
    recovery: float | None = None
    min_catch: float | None = None
    is_relative: bool = False  # the floor and the recovery level are scaled to each run's own K


@dataclass(frozen=True)
class Scenario:
    stock: Stock
    years: int
    errors: Errors = field(default_factory=Errors)
    goal: Goal = field(default_factory=Goal)
    unreported: float = 0.0  # on top of the reported catch
    creep: float = 0.0  # yearly rise in the catch that one unit of effort takes
    runs: int = 10_000
    seed: int = 1

    @property
    def has_chance(self) -> bool:
        return bool(self.errors.count or self.errors.catch or self.errors.growth) or self.stock.doubt is not None

    def without_chance(self) -> "Scenario":
        return replace(self, errors=Errors(), stock=replace(self.stock, doubt=None, swing=0.0))

    def with_at_most(self, runs: int) -> "Scenario":
        return replace(self, runs=min(self.runs, runs))
