"""How long dung lasts, from marked groups that were looked for again (Laing and others 2003)."""

from dataclasses import dataclass
from math import sqrt

import numpy as np
import scipy

from engine.numerics.draws import Array

MOST_STEPS = 100


@dataclass(frozen=True)
class Decay:
    intercept: float
    slope: float
    days: float  # the mean persistence
    se: float

    def present(self, ages: Array) -> Array:
        return np.asarray(scipy.special.expit(self.intercept + self.slope * ages))


def fit_decay(ages: Array, present: Array) -> Decay | None:
    """A logistic fit of presence on age, and T = −(1 + e^−β₀)·ln(1 + e^β₀)/β₁ with its error by the delta method.

    None unless the ages of the groups that lasted overlap those of the groups that went, and presence falls with age.
    """
    lasted, gone = ages[present > 0], ages[present == 0]
    if not len(lasted) or not len(gone) or lasted.max() <= gone.min() or lasted.mean() >= gone.mean():
        return None
    design, beta = np.column_stack([np.ones_like(ages), ages / ages.max()]), np.zeros(2)
    for _step in range(MOST_STEPS):
        chance = scipy.special.expit(design @ beta)
        covariance = np.linalg.pinv(design.T * (chance * (1 - chance)) @ design)
        step = covariance @ design.T @ (present - chance)
        beta += step
        if np.abs(step).max() < 1e-8:
            break
    else:
        return None
    softened, odds_against = np.logaddexp(0, beta[0]), np.exp(-beta[0])
    mean = -(1 + odds_against) * softened / beta[1]
    slopes = np.array([(odds_against * softened - 1) / beta[1], -mean / beta[1]])
    unit = float(ages.max())
    return Decay(float(beta[0]), float(beta[1]) / unit, float(mean) * unit, sqrt(slopes @ covariance @ slopes) * unit)
