"""What the herd model is told. Every optional effect is off by default."""

from dataclasses import KW_ONLY, dataclass, field, replace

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


@dataclass(frozen=True, eq=False)
class Draws:
    """From an estimate. Run i takes draw i, going round again if there are more runs than draws."""

    size: Array  # multipliers of the herd
    survival: Array  # and of its rates, which give it that draw's growth
    births: Array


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


@dataclass(frozen=True)
class Scenario:
    herd: Herd
    years: int
    _: KW_ONLY
    chance: Chance = field(default_factory=Chance)
    conditions: Conditions = field(default_factory=Conditions)
    runs: int = 10_000
    seed: int = 1

    def without_chance(self) -> "Scenario":
        return replace(self, chance=Chance())

    def with_total(self, total: float) -> "Scenario":
        """The same herd at another size. The doubt about its count keeps its proportions."""
        scale, chance = total / self.herd.total, self.chance
        low, high = (None if limit is None else limit * scale for limit in (chance.count_low, chance.count_high))
        return replace(
            self,
            herd=replace(self.herd, numbers=np.asarray(self.herd.numbers) * scale),
            chance=replace(chance, count_low=low, count_high=high),
        )

    def with_doubt_halved(self) -> "Scenario":
        """As if the count were twice as sure. Itself, if the count is not in doubt."""
        chance, total = self.chance, self.herd.total
        low, high = (limit and (limit * total) ** 0.5 for limit in (chance.count_low, chance.count_high))
        draws = chance.draws and Draws(*map(np.sqrt, (chance.draws.size, chance.draws.survival, chance.draws.births)))
        return (
            replace(self, chance=replace(chance, count_low=low, count_high=high, draws=draws))
            if low or high or draws
            else self
        )

    def with_at_most(self, runs: int) -> "Scenario":
        """The first runs only. They are the same runs as in the full set."""
        return replace(self, runs=min(self.runs, runs))
