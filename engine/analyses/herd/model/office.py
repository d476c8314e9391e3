"""The office, in each run: it sees only its surveys and its cull, and sets each quota from them. (Kernel code.)

An extended Kalman filter stands in for the yearly refit of the estimate. It follows the females F and the males M:

    F′ = e^r (s_f + b/2) (F − C_f)
    M′ = e^r (s_m (M − C_m) + b/2 (F − C_f))
    survey = e^κ (w_f F + w_m M), with a lognormal error
"""

from math import exp, isnan, log, sqrt
from typing import NamedTuple

import numpy as np

from engine.analyses.herd.model.scenario import Array, Office, Steering

LOG_FEMALES, LOG_MALES, LOG_BASE, GROWTH, LOG_SCALE = range(5)  # what is believed: ln F, ln M, ln base, r and κ
STATES = 5

SETTLING = 3  # years in which the herd is brought back to its level, once the target's year has passed
CAUTION = 1.645  # the floor is in danger if next year's herd is within this many standard deviations of it
ALARM = 0.674  # and in grave danger within this many, which alone may halve a quota
OVER_HALF = 0.53  # of last season's quota, with room for a cull that fell a little short of it
MOST_OF_A_SEX = 0.6  # of the animals believed to be there, that a quota may ask for
LEAST_LEFT = 0.05  # of the animals believed to be there, that a cull is believed to leave
GROWTH_DRIFT = 0.005**2  # a year, for crowding and changes of age that the filter does not follow
SEX_DRIFT = 0.015**2


class Beliefs(NamedTuple):
    mean: Array  # [run, state]
    doubt: Array  # [run, state, state]: the covariance
    work: Array  # [2, state]


def first_beliefs(office: Office, runs: int) -> Beliefs:
    beliefs = Beliefs(np.empty((runs, STATES)), np.empty((runs, STATES, STATES)), np.zeros((2, STATES)))
    for i in range(runs):
        for j in range(STATES):
            beliefs.mean[i, j] = office.belief[j]
            for k in range(STATES):
                beliefs.doubt[i, j, k] = office.doubt[j, k]
    return beliefs


def see(beliefs: Beliefs, i: int, seen: float, weights: tuple[float, float], taken: float, has_scale: bool,
        variance: float) -> None:  # fmt: skip
    """Learn from `seen`, which stands for w_f F + w_m M − taken."""
    x, doubt, work = beliefs.mean, beliefs.doubt, beliefs.work
    females, males = weights[0] * exp(x[i, LOG_FEMALES]), weights[1] * exp(x[i, LOG_MALES])
    expected = max(females + males - taken, LEAST_LEFT * (females + males))
    by_females, by_males, by_scale = females / expected, males / expected, 1.0 * has_scale
    for j in range(STATES):
        work[0, j] = (
            doubt[i, j, LOG_FEMALES] * by_females
            + doubt[i, j, LOG_MALES] * by_males
            + doubt[i, j, LOG_SCALE] * by_scale
        )
    variance += work[0, LOG_FEMALES] * by_females + work[0, LOG_MALES] * by_males + work[0, LOG_SCALE] * by_scale
    surprise = max(log(max(seen, 1e-300) / expected) - by_scale * x[i, LOG_SCALE], -3.0)
    for j in range(STATES):
        x[i, j] += work[0, j] * surprise / variance
        for k in range(STATES):
            doubt[i, j, k] -= work[0, j] * work[0, k] / variance


def look_ahead(office: Office, beliefs: Beliefs, i: int, culled_females: float, culled_males: float) -> None:
    """From before this cull to before the next."""
    x, doubt, work = beliefs.mean, beliefs.doubt, beliefs.work
    females, males = exp(x[i, LOG_FEMALES]), exp(x[i, LOG_MALES])
    females_left = max(females - office.killed * culled_females, LEAST_LEFT * females)
    males_left = max(males - office.killed * culled_males, LEAST_LEFT * males)
    next_males = office.male_survival * males_left + office.births / 2 * females_left
    x[i, LOG_FEMALES] = max(x[i, GROWTH] + log((office.female_survival + office.births / 2) * females_left), -9.0)
    x[i, LOG_MALES] = max(x[i, GROWTH] + log(next_males), -9.0)

    # The slopes of ln F′ and ln M′, applied to the covariance's rows and then to its columns.
    f_by_f = min(females / females_left, 3.0)
    m_by_f, m_by_m = office.births / 2 * females / next_males, office.male_survival * males / next_males
    m_by_f, m_by_m = min(m_by_f, 3.0), min(m_by_m, 3.0)
    for j in range(STATES):
        work[0, j] = f_by_f * doubt[i, LOG_FEMALES, j] + doubt[i, GROWTH, j]
        work[1, j] = m_by_f * doubt[i, LOG_FEMALES, j] + m_by_m * doubt[i, LOG_MALES, j] + doubt[i, GROWTH, j]
        doubt[i, LOG_FEMALES, j], doubt[i, LOG_MALES, j] = work[0, j], work[1, j]
    for j in range(STATES):
        first = f_by_f * doubt[i, j, LOG_FEMALES] + doubt[i, j, GROWTH]
        second = m_by_f * doubt[i, j, LOG_FEMALES] + m_by_m * doubt[i, j, LOG_MALES] + doubt[i, j, GROWTH]
        doubt[i, j, LOG_FEMALES], doubt[i, j, LOG_MALES] = first, second
    for j in range(2):
        doubt[i, j, j] += SEX_DRIFT
        for k in range(2):
            doubt[i, j, k] += office.yearly_variance
    doubt[i, GROWTH, GROWTH] += GROWTH_DRIFT


def weigh_up(office: Office, steering: Steering, beliefs: Beliefs, i: int, year: int,
             last: float) -> tuple[float, float, float]:  # fmt: skip
    """The quota that closes the gap to the aim by an even share each year; the most that is safe; and its females."""
    x = beliefs.mean
    females, males, growth = exp(x[i, LOG_FEMALES]), exp(x[i, LOG_MALES]), exp(x[i, GROWTH])
    herd, is_on_the_way = females + males, year < steering.year
    years_left = steering.year - year if is_on_the_way else SETTLING
    level = (steering.level if is_on_the_way else steering.settled) * exp(x[i, LOG_BASE])
    wished = herd * (level / herd) ** (1 / years_left)

    of_female, of_male = growth * (office.female_survival + office.births), growth * office.male_survival
    share = steering.female_share
    if isnan(share) or not is_on_the_way:
        ratio = males / females
        if isnan(share):
            ratio *= (steering.males_per_female / ratio) ** (1 / max(years_left, SETTLING))
        sons = growth * office.births / 2
        females_left = min(wished / (1 + ratio) / (of_female - sons), females)
        males_left = min(max(wished * ratio / (1 + ratio) - sons * females_left, 0.0) / of_male, males)
        culled = herd - females_left - males_left
        share = (females - females_left) / culled if culled > 1e-6 * herd else females / herd

    unhunted = of_female * females + of_male * males
    lost_for_each = (share * of_female + (1 - share) * of_male) * office.killed * office.filled
    parts = of_female * females, of_male * males
    safe = _surely_spare(office, steering, beliefs, i, parts, CAUTION) / lost_for_each
    if last >= 1 and safe < OVER_HALF * last:
        safe = min(OVER_HALF * last, _surely_spare(office, steering, beliefs, i, parts, ALARM) / lost_for_each)
    there = MOST_OF_A_SEX * min(females / max(share, 1e-9), males / max(1 - share, 1e-9)) / office.filled
    return max((unhunted - wished) / lost_for_each, 0.0), max(min(safe, there), 0.0), share


def _surely_spare(office: Office, steering: Steering, beliefs: Beliefs, i: int, parts: tuple[float, float],
                  caution: float) -> float:  # fmt: skip
    """Next year's herd with no cull, less the floor. Both are in doubt, and are taken at their likeliest bad values."""
    doubt, herd = beliefs.doubt, parts[0] + parts[1]
    floor, f, m = steering.floor * exp(beliefs.mean[i, LOG_BASE]), parts[0] / herd, parts[1] / herd
    of_herd = f * f * doubt[i, 0, 0] + 2 * f * m * doubt[i, 0, 1] + m * m * doubt[i, 1, 1] + office.yearly_variance
    of_floor, shared = doubt[i, LOG_BASE, LOG_BASE], f * doubt[i, 0, LOG_BASE] + m * doubt[i, 1, LOG_BASE]
    step = caution / sqrt(max(herd * herd * of_herd - 2 * herd * floor * shared + floor * floor * of_floor, 1e-12))
    return herd * exp(step * (floor * shared - herd * of_herd)) - floor * exp(step * (floor * of_floor - herd * shared))


def steadied(steering: Steering, wanted: float, safe: float, last: float) -> float:
    """Near last season's quota, unless the floor is in danger or that season was closed."""
    if last >= 1:
        step = max(steering.most_change * last, 1.0)
        wanted = min(max(wanted, last - step), last + step)
        safe = safe if safe > LEAST_LEFT * last else 0.0
    return min(wanted, safe, steering.most)
