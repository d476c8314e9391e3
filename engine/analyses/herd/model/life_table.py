"""What follows from the rates alone, with no cull, crowding or chance."""

from dataclasses import replace
from math import exp

import numpy as np

from engine.analyses.herd.model.scenario import FEMALES, MALES, Array, Herd

MOST_SHIFT = 4.0  # of the log odds: it takes a rate of 50% to 98%


def _ageing(survival: Array) -> Array:
    """Survivors move up a class, and the last class keeps its own."""
    step = np.diag(survival[:-1], k=-1)
    step[-1, -1] += survival[-1]
    return step


def _daughters(herd: Herd) -> Array:
    """Daughters at the next count for each female now of age a: she survives, ages, then gives birth."""
    births = herd.female_births * np.asarray(herd.pregnancy) * herd.litter
    daughters: Array = births @ _ageing(np.asarray(herd.survival[FEMALES], dtype=float))
    return daughters


def leslie_matrix(herd: Herd) -> Array:
    """One year's step for the females."""
    step = _ageing(np.asarray(herd.survival[FEMALES], dtype=float))
    step[0] += _daughters(herd)
    return step


def growth_rate(herd: Herd) -> float:
    """The dominant eigenvalue of the females' step: 1.13 is growth of 13% a year."""
    return float(np.max(np.abs(np.linalg.eigvals(leslie_matrix(herd)))))


def _age_profile(survival: Array, growth: float) -> Array:
    """Numbers by age for each newborn, in a herd that has long grown at this rate.

    n_a = n_(a−1) s_(a−1) / λ, and the last class sums the series: n_A = n_(A−1) s_(A−1) / (λ − s_A).
    """
    profile = np.concatenate([[1.0], np.cumprod(survival[:-1] / growth)])
    profile[-1] /= max(1 - survival[-1] / growth, 1e-12)
    return profile


def lifetime_daughters(herd: Herd) -> float:
    """R0, the daughters that a newborn female can expect. Dividing the births by it holds the herd steady."""
    return float(_daughters(herd) @ _age_profile(np.asarray(herd.survival[FEMALES]), 1.0))


def stable_structure(herd: Herd) -> Array:
    """The shares [sex, age] that an unhunted herd settles to."""
    growth = max(growth_rate(herd), 1e-9)
    born = (herd.female_births, 1 - herd.female_births)
    numbers = np.array([born[sex] * _age_profile(np.asarray(herd.survival[sex]), growth) for sex in (FEMALES, MALES)])
    shares: Array = numbers / numbers.sum()
    return shares


def shifted(herd: Herd, odds: float) -> Herd:
    """With `odds` added to the log odds of every survival and pregnancy, so that none can pass 100%."""

    def moved(rates: Array) -> Array:
        return rates / (rates + (1 - rates) * exp(-odds))

    return replace(herd, survival=moved(herd.survival), pregnancy=moved(herd.pregnancy))


def shifts_for(herd: Herd, growth: Array) -> Array:
    """The shifts that give the herd these growth rates, or the nearest that its litters allow."""
    tried = np.linspace(-MOST_SHIFT, MOST_SHIFT, 161)
    shifts: Array = np.interp(growth, [growth_rate(shifted(herd, odds)) for odds in tried], tried)
    return shifts
