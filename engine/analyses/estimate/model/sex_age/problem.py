"""What the model is told: the animal's rates, the priors, and the records.

One idea covers every record: it says which animals it counts, and at which stage of their year.
"""

from dataclasses import KW_ONLY, dataclass, field, replace
from enum import IntEnum
from typing import Literal

import numpy as np

from engine.analyses.estimate.model.priors import Normal
from engine.numerics.draws import Array

Kind = Literal["cull", "survey", "seen", "aged", "pregnant", "collars"]


class Stage(IntEnum):
    """Of the animals that are there just before the cull, those that are …"""

    BEFORE = 0
    DURING = 1  # still there half way through it
    AFTER = 2
    SPRING = 3  # alive at the winter's end, before the births
    CULLED = 4
    DIED = 5  # dead of other causes
    LOST = 6  # dead of any cause


class Form(IntEnum):
    LOGNORMAL = 0
    BINOMIAL = 1
    POISSON = 2


@dataclass(frozen=True)
class Animals:
    stage: Stage
    cover: Array  # [sex, age]: 1 for each class that is counted


@dataclass(frozen=True)
class Series:
    """One record, year by year. On the log scale it expects ln(counted) − ln(against) + its scale."""

    name: str
    kind: Kind
    values: Array  # NaN where there is none
    counted: Animals | None  # None: pregnancy, whose log odds are `level` + that year's shock to births
    against: Animals | None = None
    _: KW_ONLY
    form: Form = Form.LOGNORMAL
    trials: Array | None = None  # of a binomial: the values are that many out of these
    variance: Array | float = 0.0  # known, on the log scale
    error: str = ""  # the key of a further spread that is fitted
    scales: tuple[str, ...] = ()  # by year, the key of the unknown that is added; or one for all years
    level: float = 0.0

    def until(self, years: int) -> "Series":
        return replace(
            self,
            values=self.values[:years],
            trials=None if self.trials is None else self.trials[:years],
            variance=np.broadcast_to(self.variance, self.values.shape)[:years],
            scales=self.scales[:years],
        )

    def scale_in(self, year: int) -> str:
        return self.scales[min(year, len(self.scales) - 1)] if self.scales else ""


@dataclass(frozen=True)
class Rates:
    """The centre of the prior. The last of at least three ages holds all older animals."""

    survival: Array  # [sex, age], without the cull
    births: Array  # young alive at the next cull for each female, by her age when giving birth
    most_young: Array  # that a female of each age can rear
    selectivity: Array


@dataclass(frozen=True, kw_only=True)
class Priors:
    start: Normal  # ln N before the first year's cull
    growth: Normal  # r with no cull
    young_survival: Normal = Normal(0, 0.5)  # shifts of the log odds
    survival: Normal = Normal(0, 0.5)
    male_survival: Normal = Normal(0, 0.42)  # beside the females'
    births: Normal = Normal(0, 0.12)  # shift of the log
    winter_scale: float = 0.7  # of the half-normal spread of the yearly shock to the log odds of first-year survival
    spring_scale: float = 0.6  # and of that to the log odds of a birth
    errors: dict[str, float] = field(default_factory=dict)  # the half-normal scale of each Series.error
    scales: dict[str, Normal] = field(default_factory=dict)  # of each of Series.scales
    last_share: Normal | None = None  # ln of the share of the herd that the last cull took
    hidden: Normal = Normal(0, 0)  # ln(all killed / recorded)
    capacity: Normal | None = None  # ln K; None for no crowding


@dataclass(frozen=True)
class Task:
    years: int
    rates: Rates
    priors: Priors
    series: tuple[Series, ...]
    effort: Array | None = None  # by year; the rates of the cull follow it

    @property
    def ages(self) -> int:
        return len(self.rates.births)

    def until(self, years: int) -> "Task":
        effort = None if self.effort is None else self.effort[:years]
        return replace(self, years=years, series=tuple(one.until(years) for one in self.series), effort=effort)

    def of_kind(self, kind: Kind) -> list[Series]:
        return [one for one in self.series if one.kind == kind]


def cover(ages: int, *, females: slice = slice(0), males: slice = slice(0)) -> Array:
    classes = np.zeros((2, ages))
    classes[0, females], classes[1, males] = 1, 1
    return classes


ALL, YOUNG, YEARLINGS, OLDER, ADULTS = slice(None), slice(0, 1), slice(1, 2), slice(1, None), slice(2, None)
