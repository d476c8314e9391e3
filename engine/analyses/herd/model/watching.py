"""Each run's own surveys, and what its office does with them through the year. (Kernel code.)"""

from math import exp

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import luck
from engine.analyses.herd.model.nature import drawn
from engine.analyses.herd.model.office import LOG_FEMALES, LOG_MALES, Beliefs, look_ahead, see, steadied, weigh_up
from engine.analyses.herd.model.packed import Hunt, Life
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array, Office
from engine.numerics.draws import Dice, normals


def _found(life: Life, office: Office, herd: Array, dice: Dice, year: int) -> Array:
    """What the survey would find of this herd. It has the same error whenever in the year it is made."""
    found = np.zeros(dice.runs)
    for sex in range(2):
        for age in range(herd.shape[1]):
            for i in range(dice.runs):
                found[i] += office.finds[sex, age] * herd[sex, age, i]
    if life.is_drawn:
        scale, error = drawn(life.draws.survey_scale, dice), drawn(life.draws.survey_error, dice)
        z = normals(dice, luck.SURVEY, year, 0)
        for i in range(dice.runs):
            found[i] *= scale[i] * exp(error[i] / office.sharpness * z[i])
    return found


def _learn(office: Office, beliefs: Beliefs, surveyed: Array, bag: Array, year: int) -> None:
    if office.every and year >= office.due and (year - office.due) % office.every == 0:
        weights, variance = office.finds_by_sex, (office.error / office.sharpness) ** 2
        for i in range(beliefs.mean.shape[0]):
            taken = office.culled_first * office.killed * (weights[0] * bag[FEMALES, i] + weights[1] * bag[MALES, i])
            see(beliefs, i, surveyed[i], weights, taken, True, variance)


def before_the_quota(life: Life, hunt: Hunt, herd: Array, beliefs: Beliefs, dice: Dice, year: int) -> Array:
    """Gives the survey as it would be before the cull."""
    office = hunt.office
    surveyed = _found(life, office, herd, dice, year)
    if office.is_in_time:
        _learn(office, beliefs, surveyed, np.zeros((2, dice.runs)), year)
    if office.count_error and year == 0:
        z = normals(dice, luck.SURVEY, year, 1)
        for i in range(beliefs.mean.shape[0]):
            count = herd[:, :, i].sum() * exp(office.count_error * z[i])
            see(beliefs, i, count, (1.0, 1.0), 0.0, False, office.count_error**2)
    return surveyed


def after_the_cull(life: Life, hunt: Hunt, herd: Array, beliefs: Beliefs, surveyed: Array, bag: Array, dice: Dice,
                   year: int) -> None:  # fmt: skip
    """Moves `surveyed` to the survey's own time of year, and the beliefs on to next season."""
    office = hunt.office
    if office.culled_first:
        after = _found(life, office, herd, dice, year)
        for i in range(dice.runs):
            surveyed[i] += office.culled_first * (after[i] - surveyed[i])
    if not office.is_in_time:
        _learn(office, beliefs, surveyed, bag, year)
    for i in range(beliefs.mean.shape[0]):
        look_ahead(office, beliefs, i, bag[FEMALES, i], bag[MALES, i])


def believed(beliefs: Beliefs) -> tuple[Array, Array]:
    return np.exp(beliefs.mean[:, LOG_FEMALES]), np.exp(beliefs.mean[:, LOG_MALES])


def revise(hunt: Hunt, beliefs: Beliefs, quota: Array, severe: NDArray[np.bool_], year: int) -> NDArray[np.int64]:
    """Turns last season's quota [sex, run] into this season's. Gives the band of a plan that names no ages."""
    for i in range(quota.shape[1]):
        last = quota[FEMALES, i] + quota[MALES, i]
        wanted, safe, share = weigh_up(hunt.office, hunt.steering, beliefs, i, year, last)
        total = np.rint(steadied(hunt.steering, wanted, safe, last))
        total = 0.0 if hunt.rest_after_severe and severe[i] else total
        quota[FEMALES, i] = np.rint(share * total)
        quota[MALES, i] = total - quota[FEMALES, i]
    return np.zeros(quota.shape[1], np.int64)
