"""Yield and spawners from one recruit, and the reference rates that follow from them.

    Z = F·selectivity + M        N = 1 at the first age, and N' = N·exp(−Z)
    yield    = Σ N·value·(F·selectivity / Z)·(1 − exp(−Z))
    spawners = Σ N·weight·maturity·exp(−f_before·F·selectivity − m_before·M)

A plus group is endless, so its N is divided by 1 − exp(−Z).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import exp
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

HEAVIEST = 20.0  # the search for a rate stops where the age that is taken most meets this mortality
SPAWNERS_TO_KEEP = 0.4
_STEP = 1e-30


@dataclass(frozen=True)
class Life:
    """Each array has a value for every age, from the first to the last."""

    ages: NDArray[np.int64]
    value: Array  # of one animal in the catch: its weight, or its price
    spawning: Array | None  # weight × maturity
    selectivity: Array
    mortality: Array
    plus_group: bool = False
    f_before_spawning: float = 0.0
    m_before_spawning: float = 0.0

    @property
    def highest_f(self) -> float:
        return HEAVIEST / float(self.selectivity.max())

    def sparing_under(self, age: float) -> "Life":
        return replace(self, selectivity=np.where(self.ages < age, 0.0, self.selectivity))

    def with_mortality_times(self, factor: float) -> "Life":
        return replace(self, mortality=self.mortality * factor)


@dataclass(frozen=True)
class References:
    """None where there is no such rate."""

    f_max: float | None
    f_01: float | None
    f_spr40: float | None


def von_bertalanffy(ages: ArrayLike, limit: float, rate: float, age_zero: float, power: float) -> Array:
    """W = W∞·(1 − exp(−K·(age − t₀)))^power, and 0 before t₀."""
    weights: Array = limit * (-np.expm1(-rate * np.maximum(np.subtract(ages, age_zero), 0))) ** power
    return weights


def _schedule(life: Life, f: ArrayLike) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Numbers, mortality by harvest, and all mortality. Ages run along a new last axis."""
    harvest = np.asarray(f)[..., None] * life.selectivity
    total = harvest + np.maximum(life.mortality, 1e-12)  # so that 0/0 never arises
    numbers = np.exp(total - np.cumsum(total, axis=-1))
    if life.plus_group:
        numbers[..., -1] /= -np.expm1(-total[..., -1])
    return numbers, harvest, total


def numbers_by_age(life: Life, f: ArrayLike) -> Array:
    return _schedule(life, f)[0]


def catch_by_age(life: Life, f: ArrayLike) -> Array:
    numbers, harvest, total = _schedule(life, f)
    caught: Array = numbers * harvest / total * -np.expm1(-total)
    return caught


def yield_per_recruit(life: Life, f: ArrayLike) -> Array:
    return catch_by_age(life, f) @ life.value


def spawners_per_recruit(life: Life, f: ArrayLike) -> Array:
    assert life.spawning is not None
    numbers, harvest, _total = _schedule(life, f)
    alive: Array = numbers * np.exp(-life.f_before_spawning * harvest - life.m_before_spawning * life.mortality)
    return alive @ life.spawning


def spawners_left(life: Life, f: ArrayLike) -> Array:
    """As a share of those with no harvest."""
    return spawners_per_recruit(life, f) / spawners_per_recruit(life, 0.0)


def yield_slope(life: Life, f: ArrayLike) -> Array:
    """dY/dF, by a step along the imaginary axis, which loses no digits to subtraction."""
    return np.imag(yield_per_recruit(life, np.asarray(f) + _STEP * 1j)) / _STEP


def rates_to_search(life: Life) -> Array:
    """From 0 to the highest F, in steps of about 1%."""
    return np.concatenate([[0.0], life.highest_f * np.geomspace(1e-6, 1, 1200)])


def first_fall(life: Life, function: Callable[[Array], Array], level: float) -> float | None:
    """The lowest F at which the function drops under the level. Each pass narrows the bracket 64-fold."""
    rates = rates_to_search(life)
    under = function(rates) < level
    if under[0] or not under.any():
        return None
    for _pass in range(6):
        first = max(int(np.argmax(under)), 1)
        rates = np.linspace(rates[first - 1], rates[first], 65)
        under = function(rates) < level
        under[-1] = True
    return float(rates[np.argmax(under)])


def references(life: Life) -> References:
    at_zero = float(yield_slope(life, 0.0))
    return References(
        # A slope that only rounding has made negative is not a peak.
        f_max=first_fall(life, lambda f: yield_slope(life, f), -1e-12 * at_zero),
        f_01=first_fall(life, lambda f: yield_slope(life, f), at_zero / 10),
        f_spr40=None if life.spawning is None else first_fall(life, lambda f: spawners_left(life, f), SPAWNERS_TO_KEEP),
    )


def share_taken(life: Life, f: float) -> float:
    """In a year, of the age that is taken most."""
    age = int(np.argmax(life.selectivity))
    harvest = f * float(life.selectivity[age])
    total = harvest + float(life.mortality[age])
    return harvest / total * (1 - exp(-total)) if total else 0.0
