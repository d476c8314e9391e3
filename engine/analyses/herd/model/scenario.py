"""What the herd model is told. Every optional effect is off by default."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

FEMALES, MALES = 0, 1


@dataclass(frozen=True)
class Herd:
    """Counted just before the cull, with that year's young as age 0. The last age holds all older animals."""

    numbers: Array  # [sex, age]
    survival: Array  # [sex, age]
    pregnancy: Array  # by age when giving birth
    _: KW_ONLY
    selectivity: Array | float = 1.0
    litter: Array | float = 1.0
    female_births: float = 0.5

    @property
    def total(self) -> float:
        return float(np.sum(self.numbers))


@dataclass(frozen=True, kw_only=True)
class Spread:
    """Standard deviations of the rates, as proportions."""

    young: float = 0.0  # survival at age 0
    adult: float = 0.0  # survival at every other age
    pregnancy: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Event:
    """A severe winter or a strong year class."""

    name: str  # which also picks its random numbers, so other events can come and go without moving it
    chance: float
    survival: Array | float = 1.0  # multipliers [sex, age]
    births: Array | float = 1.0  # multipliers by the mother's age


class Draws(NamedTuple):
    """How each draw of an estimate differs from the herd. Run i takes draw i, going round again if need be."""

    numbers: Array  # [sex, age, draw]: multipliers
    survival: Array  # [sex, age, draw]: added to the log odds
    pregnancy: Array  # [age, draw]: likewise
    winter: Array  # [age, draw]: the spread of a yearly shock to the log odds of survival
    spring: Array  # [draw]: and of another, to those of pregnancy
    memory: Array  # the correlation of one spring's shock with the next
    next_spring: Array  # the first of those shocks, in standard deviations
    crowding: Array  # births are multiplied by 1 − this × the herd that the cull left
    unreported: Array  # as a share of the reported cull
    survey_scale: Array  # a multiplier of what the survey finds
    survey_error: Array  # on the log scale


class Office(NamedTuple):
    """What those who set the quota believe today, and the survey that they will go on making. See office.py."""

    belief: Array  # [state]
    doubt: Array  # [state, state]
    female_survival: float
    male_survival: float
    births: float  # for each female that the cull left
    yearly_variance: float  # of the log of the herd's growth
    killed: float  # for each animal that is reported
    filled: float  # the share of a quota that they expect to be taken
    finds: Array  # [sex, age]: what the survey finds for each animal
    finds_by_sex: tuple[float, float]  # the same, as the office reckons it
    culled_first: float  # the share of the season's cull that comes before the survey
    is_in_time: bool  # a season's survey is known before its quota is set
    due: int  # the first step with a survey
    every: int  # years; 0 if there is no survey
    error: float  # on the log scale, as the office reckons it
    sharpness: float = 1.0  # divides every error of the survey
    count_error: float = 0.0  # if not 0, the whole herd is counted once, this season, with this error


class Steering(NamedTuple):
    """How a quota is revised each year. Sizes are for the median herd of the base year."""

    year: int  # of the target
    level: float  # that is steered for
    settled: float  # and afterwards
    floor: float
    female_share: float  # of the quota; NaN to steer for the ratio
    males_per_female: float  # young included
    most_change: float
    most: float


@dataclass(frozen=True, kw_only=True)
class Chance:
    draws: Draws | None = None
    count_low: float | None = None  # the 5% and 95% points of the true total
    count_high: float | None = None
    rate_error: Spread = field(default_factory=Spread)  # drawn once for a run
    weather: Spread = field(default_factory=Spread)  # drawn each year
    autocorrelation: float = 0.0
    events: tuple[Event, ...] = ()
    demographic: bool = False
    monitoring_spread: float = 0.0  # coefficients of variation
    cull_spread: float = 0.0

    @property
    def plays_a_part(self) -> bool:
        return bool(self.events) or replace(self, autocorrelation=0.0) != Chance()


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """What acts on the herd in the same way in every run."""

    capacity: float | None = None  # at which crowding holds an unhunted herd
    crowding_on_young: bool = False  # it lowers first-year survival, not births
    crowding_shape: float = 1.0
    die_off_above: float | None = None
    die_off_share: float = 0.0
    immigration: float = 0.0  # net, each year
    females_per_male: float | None = None
    male_breeding_age: int = 1
    monitoring_bias: float = 0.0
    cull_achieved: float = 1.0
    unreported: float = 0.0  # as a share of the reported cull
    most_cull: float | None = None


@dataclass(frozen=True)
class Cull:
    """A row of a plan. The rows of one year hold together until the plan's next year."""

    year: int  # steps from the first count
    females: float = 0.0
    males: float = 0.0
    _: KW_ONLY
    female_rate: float = 0.0  # shares of the estimated number of that sex
    male_rate: float = 0.0
    above: float = 0.0  # the row applies from this estimated total up to the next band
    age: int | None = None  # None: shared among the ages by selectivity


@dataclass(frozen=True)
class Plan:
    name: str
    culls: tuple[Cull, ...] = ()
    _: KW_ONLY
    ceiling: float | None = None
    cost: float | None = None  # of one animal
    rest_after_severe: bool = False  # no cull in the year after an event that lowered survival
    is_bag: bool = False  # its numbers are what hunters take, and not a quota that they may miss
    steering: Steering | None = None  # the culls then give only the first season's quota

    @property
    def follows_counts(self) -> bool:
        return bool(self.steering) or any(cull.above or cull.female_rate or cull.male_rate for cull in self.culls)


@dataclass(frozen=True)
class Scenario:
    herd: Herd
    years: int
    _: KW_ONLY
    chance: Chance = field(default_factory=Chance)
    conditions: Conditions = field(default_factory=Conditions)
    runs: int = 10_000
    seed: int = 1
    office: Office | None = None  # with none, a plan sees the true herd through `monitoring_spread`

    def without_chance(self) -> "Scenario":
        return replace(self, chance=Chance())

    def with_total(self, total: float) -> "Scenario":
        """The same herd at another size. The doubt about its count keeps its proportions, and its survey its figure."""
        scale, chance, office = total / self.herd.total, self.chance, self.office
        low, high = (None if limit is None else limit * scale for limit in (chance.count_low, chance.count_high))
        return replace(
            self,
            herd=replace(self.herd, numbers=np.asarray(self.herd.numbers) * scale),
            chance=replace(chance, count_low=low, count_high=high),
            office=office and office._replace(finds=office.finds / scale),
        )

    def with_doubt_halved(self) -> "Scenario":
        """As if the count were twice as sure. Itself, if the count is not in doubt."""
        chance, total = self.chance, self.herd.total
        low, high = (limit and (limit * total) ** 0.5 for limit in (chance.count_low, chance.count_high))
        return replace(self, chance=replace(chance, count_low=low, count_high=high)) if low or high else self

    def with_at_most(self, runs: int) -> "Scenario":
        """The first runs only. They are the same runs as in the full set."""
        return replace(self, runs=min(self.runs, runs))
